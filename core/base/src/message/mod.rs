//! A message is a key and arguments. It is formatted only when it is shown.

mod catalog;
mod detached;

use serde::{Deserialize, Serialize};

use crate::language::{Language, Localize, UnitSymbol};
pub use catalog::Catalog;
pub use detached::DetachedMessage;

/// Builds a [`Message`] of the calling crate's [`catalog!`](crate::catalog): `message!("key", name = value)`.
#[macro_export]
#[expect(clippy::crate_in_macro_def, reason = "the catalog is the caller's")]
macro_rules! message {
    ($key:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Message {
            catalog: &crate::CATALOG,
            key: $key,
            arguments: vec![$((stringify!($name), $value.into())),*],
        }
    };
}

/// Formats a message at once: `say!(language, "key", name = value)`.
#[macro_export]
macro_rules! say {
    ($locale:expr, $($message:tt)+) => { $crate::message!($($message)+).text($locale) };
}

#[derive(Debug, Clone, PartialEq)]
pub struct Message {
    pub catalog: &'static Catalog,
    pub key: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
}

impl Message {
    pub fn with(mut self, name: &'static str, value: impl Into<Argument>) -> Self {
        self.arguments.push((name, value.into()));
        self
    }

    /// The message in words. A key that the catalog lacks comes back as itself.
    pub fn text(&self, locale: impl Localize) -> String {
        self.catalog
            .format(locale.language(), self.key, &self.arguments)
            .unwrap_or_else(|| self.key.to_owned())
    }
}

/// An argument of a message. `M` is the type of a nested message.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Argument<M = Message> {
    Text(String),
    /// A whole number, which selects a plural form.
    Count(usize),
    /// A number, which takes the language's decimal mark.
    Number(f64),
    Unit(UnitSymbol),
    Message(M),
    /// Several values, with nothing between them.
    Sequence(Vec<Self>),
}

impl Argument {
    /// A number and its unit, such as `2.5 kg`.
    pub fn measure(number: impl Into<Self>, unit: &UnitSymbol) -> Self {
        if unit.is_empty() {
            return number.into();
        }
        Self::Sequence(vec![number.into(), " ".into(), Self::Unit(unit.clone())])
    }
}

impl<M> Argument<M> {
    fn text(&self, language: Language, format_nested: &impl Fn(&M) -> String) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Count(count) => count.to_string(),
            Self::Number(number) => language.number(*number),
            Self::Unit(symbol) => symbol.text(language).to_owned(),
            Self::Message(message) => format_nested(message),
            Self::Sequence(values) => {
                values.iter().map(|value| value.text(language, format_nested)).collect()
            }
        }
    }
}

impl From<f64> for Argument {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&UnitSymbol> for Argument {
    fn from(symbol: &UnitSymbol) -> Self {
        Self::Unit(symbol.clone())
    }
}

impl From<String> for Argument {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Argument {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<usize> for Argument {
    fn from(count: usize) -> Self {
        Self::Count(count)
    }
}

/// Instance numbers and limits go as text: a floating-point count would round them.
impl From<u64> for Argument {
    fn from(number: u64) -> Self {
        Self::Text(number.to_string())
    }
}

impl From<Message> for Argument {
    fn from(message: Message) -> Self {
        Self::Message(message)
    }
}
