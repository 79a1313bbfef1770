//! Messages are data: a key and arguments, put into words only when a language is known.

mod catalog;
mod language;

pub use catalog::Catalog;
pub use language::Language;

/// Builds a [`Message`]: `message!("key", name = value)`.
#[doc(hidden)]
#[macro_export]
macro_rules! message {
    ($key:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::message::Message { key: $key, arguments: vec![$((stringify!($name), $value.into())),*] }
    };
}

/// Puts a message into words at once: `say!(language, "key", name = value)`.
#[doc(hidden)]
#[macro_export]
macro_rules! say {
    ($speaker:expr, $($message:tt)+) => { $speaker.say(&$crate::message!($($message)+)) };
}

#[derive(Debug, Clone, PartialEq)]
pub struct Message {
    pub key: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
}

impl Message {
    /// One with no arguments, for a key that comes from a table.
    pub fn bare(key: &'static str) -> Self {
        Self { key, arguments: Vec::new() }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Argument {
    Text(String),
    /// A number that selects a plural form.
    Count(usize),
    Message(Message),
    /// Text that is already in each [`Language`].
    Translated(Box<[String; 2]>),
}

impl Argument {
    pub fn translated(words: impl FnMut(Language) -> String) -> Self {
        Self::Translated(Box::new(Language::ALL.map(words)))
    }
}

impl From<f64> for Argument {
    fn from(number: f64) -> Self {
        Self::translated(|language| language.number(number))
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
