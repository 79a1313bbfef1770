//! The supported languages, and how each writes numbers.

use std::ops::Index;

use serde::{Deserialize, Serialize};

/// Every language, in the order of [`Language`].
pub const LANGUAGES: [Language; 2] = [Language::English, Language::Russian];

/// The language of messages.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Language {
    /// `en`
    #[default]
    #[serde(rename = "en")]
    English,
    /// `ru`
    #[serde(rename = "ru")]
    Russian,
}

impl Language {
    /// The language of a tag or locale name such as `en`, `ru-RU` or `ru_RU.UTF-8`.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let code = tag.split(['-', '_', '.']).next()?;
        LANGUAGES.into_iter().find(|known| known.code().eq_ignore_ascii_case(code))
    }

    /// The two-letter code.
    pub fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Russian => "ru",
        }
    }
}

/// Formats numbers for a language. Display options that hold a language implement it too.
pub trait Localize: Copy {
    fn language(self) -> Language;

    /// `value` to ten significant digits, which hides binary noise. Whole digits are never rounded away.
    fn number(self, value: f64) -> String {
        // Rounding is slow, and most numbers are short as they are.
        let exact = (1e-4..1e9).contains(&value.abs()).then(|| value.to_string());
        let text = exact.filter(|text| text.len() <= 10).unwrap_or_else(|| rounded(value));
        match self.language() {
            Language::English => text,
            Language::Russian => text.replace('.', ","),
        }
    }

    /// A number with exactly so many decimal places.
    fn fixed(self, value: f64, decimals: usize) -> String {
        let text = format!("{value:.decimals$}");
        match self.language() {
            Language::English => text,
            Language::Russian => text.replace('.', ","),
        }
    }

    /// What goes between numbers. Where the comma marks decimals, it is a semicolon.
    fn separator(self) -> &'static str {
        match self.language() {
            Language::English => ", ",
            Language::Russian => "; ",
        }
    }

    /// A tuple such as `(1, 2.5, 3)`.
    fn tuple(self, values: impl IntoIterator<Item = f64>) -> String {
        let numbers: Vec<String> = values.into_iter().map(|value| self.number(value)).collect();
        format!("({})", numbers.join(self.separator()))
    }
}

impl Localize for Language {
    fn language(self) -> Language {
        self
    }
}

/// The symbol of a unit: the international one, and the Russian one of GOST 8.417.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct UnitSymbol {
    international: String,
    russian: String,
}

impl UnitSymbol {
    pub fn new(international: impl Into<String>, russian: impl Into<String>) -> Self {
        Self { international: international.into(), russian: russian.into() }
    }

    pub fn from_fn(symbol: impl Fn(Language) -> String) -> Self {
        Self::new(symbol(Language::English), symbol(Language::Russian))
    }

    pub fn text(&self, language: Language) -> &str {
        match language {
            Language::English => &self.international,
            Language::Russian => &self.russian,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.international.is_empty()
    }
}

/// A value for each language, for text that quotes a model and outlives it.
/// Prefer a `Message` wherever one will do.
#[derive(Debug, Clone)]
pub struct PerLanguage<T>([T; LANGUAGES.len()]);

impl<T> PerLanguage<T> {
    pub fn from_fn(value: impl FnMut(Language) -> T) -> Self {
        Self(LANGUAGES.map(value))
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = (Language, &mut T)> {
        LANGUAGES.into_iter().zip(&mut self.0)
    }
}

impl<T> Index<Language> for PerLanguage<T> {
    type Output = T;

    fn index(&self, language: Language) -> &T {
        &self.0[language as usize]
    }
}

fn rounded(value: f64) -> String {
    let rounded: f64 = format!("{value:.9e}").parse().unwrap_or(value);
    match rounded.abs() {
        0.0 => "0".to_owned(),
        1e-4..1e9 => rounded.to_string(),
        1e9..9.007e15 => value.round().to_string(),
        _ => format!("{rounded:e}"),
    }
}

#[cfg(test)]
mod tests {
    use super::{
        Language::{self, English, Russian},
        Localize,
    };

    #[test]
    fn numbers_are_short_and_local() {
        let shown =
            [0.1 + 0.2, -0.0, 250.0, 1e-7, 123_456_789_012.0, 2.5e20].map(|n| English.number(n));
        assert_eq!(shown, ["0.3", "0", "250", "1e-7", "123456789012", "2.5e20"]);
        assert_eq!(Russian.tuple([1.5, -2.0]), "(1,5; -2)");
    }

    #[test]
    fn locale_names_give_their_language() {
        assert_eq!(
            ["ru_RU.UTF-8", "EN-gb", "de"].map(Language::from_tag),
            [Some(Russian), Some(English), None]
        );
    }
}
