//! The languages that steplens speaks, and how each writes numbers.

use serde::{Deserialize, Serialize};

use super::{Catalog, Message};

static MESSAGES: Catalog = Catalog::new(
    concat!(
        include_str!("../../locales/en.ftl"),
        include_str!("../../locales/diagram/en.ftl"),
        include_str!("../../locales/edit/en.ftl"),
        include_str!("../../locales/table/en.ftl")
    ),
    concat!(
        include_str!("../../locales/ru.ftl"),
        include_str!("../../locales/diagram/ru.ftl"),
        include_str!("../../locales/edit/ru.ftl"),
        include_str!("../../locales/table/ru.ftl")
    ),
);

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
    /// In the order in which a pair of texts has them.
    #[doc(hidden)]
    pub const ALL: [Self; 2] = [Self::English, Self::Russian];

    /// The language of a tag or locale name such as `en`, `ru-RU` or `ru_RU.UTF-8`.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let code = tag.split(['-', '_', '.']).next()?;
        Self::ALL.into_iter().find(|known| known.code().eq_ignore_ascii_case(code))
    }

    /// The two-letter code.
    pub fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Russian => "ru",
        }
    }

    #[doc(hidden)]
    pub fn say(self, message: &Message) -> String {
        MESSAGES.say(self, message)
    }

    /// The message `family-name`, for a name that is known only at run time.
    pub(crate) fn lookup(self, family: &str, name: &str) -> Option<String> {
        MESSAGES.format(
            self,
            &format!("{family}-{}", name.trim().to_ascii_lowercase().replace([' ', '_'], "-")),
            &[],
        )
    }

    /// `value` to ten significant digits, which hides binary noise. Whole digits are never rounded away.
    #[doc(hidden)]
    pub fn number(self, value: f64) -> String {
        // Rounding is slow, and most numbers are short as they are.
        let exact = (1e-4..1e9).contains(&value.abs()).then(|| value.to_string());
        let text = exact.filter(|text| text.len() <= 10).unwrap_or_else(|| rounded(value));
        match self {
            Self::English => text,
            Self::Russian => text.replace('.', ","),
        }
    }

    /// `(1, 2.5, 3)`; where the comma marks decimals, semicolons separate.
    pub(crate) fn tuple(self, values: impl IntoIterator<Item = f64>) -> String {
        let separator = match self {
            Self::English => ", ",
            Self::Russian => "; ",
        };
        let numbers: Vec<String> = values.into_iter().map(|value| self.number(value)).collect();
        format!("({})", numbers.join(separator))
    }
}

fn rounded(value: f64) -> String {
    let rounded: f64 = format!("{value:.9e}").parse().unwrap_or(value);
    match rounded.abs() {
        0.0 => "0".to_owned(),
        1e-4..1e9 => rounded.to_string(),
        1e9..1e15 => value.round().to_string(),
        _ => format!("{rounded:e}"),
    }
}

#[cfg(test)]
mod tests {
    use super::Language::{self, English, Russian};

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
