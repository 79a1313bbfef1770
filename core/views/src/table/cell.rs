//! One value in a table, and where it falls when its column is sorted.

use std::cmp::Ordering;

use steplens_base::{Language, Localize};
use steplens_model::{
    computed::{self, DisplayUnit},
    dictionary::entity,
    entities::{
        item::{Datum, Item, Quantity},
        representation::Context,
        unit::Unit,
    },
    population::Instance,
    wording::{Sign, Words},
};

#[derive(Debug, Clone, PartialEq)]
pub struct Cell {
    /// The text that a person reads, with its unit.
    pub text: String,
    /// The number that a spreadsheet computes with. Digits in a text do not count: `007` stays `007`.
    pub(super) number: Option<Box<Number>>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Number {
    pub shown: Amount,
    pub si: Option<Amount>,
    /// The value as the file has it, which is what JSON gives.
    pub written_value: f64,
    /// The international symbol of that value's unit.
    pub written_unit: Option<String>,
    /// The sides of a size, in the shown unit. The other values are then those of the longest.
    pub sides: Option<[f64; 3]>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Amount {
    pub value: f64,
    /// Empty for a bare number.
    pub unit: String,
}

impl Cell {
    /// Blank text is a gap.
    pub(super) fn text(text: &str) -> Option<Self> {
        let text = text.trim();
        (!text.is_empty()).then(|| Self { text: text.to_owned(), number: None })
    }

    /// A number that is never converted.
    pub(super) fn amount(value: f64, unit: &str, language: Language) -> Self {
        let text = format!("{} {unit}", language.number(value)).trim_end().to_owned();
        let shown = Amount { value, unit: unit.to_owned() };
        let number = Number { shown, written_value: value, ..Number::default() };
        Self { text, number: value.is_finite().then(|| number.into()) }
    }

    /// A computed figure, in the one unit of its column.
    pub(super) fn of_figure(words: Words, sign: Sign, figure: computed::Amount) -> Self {
        let (own, si) = (figure.column_unit(), figure.si_unit());
        let unit = if words.is_in_si { si } else { own };
        let amount = |unit: DisplayUnit| Amount {
            value: figure.value_in(unit),
            unit: unit.symbol(words.language).to_owned(),
        };
        let number = Number {
            shown: amount(unit),
            si: Some(amount(si)),
            written_value: figure.value_in(unit),
            written_unit: Some(unit.symbol(Language::English).to_owned()),
            sides: Vec::from_iter(figure.values_in(unit)).try_into().ok(),
        };
        Self {
            text: words.amount_in(sign, figure, unit),
            number: figure.value().is_finite().then(|| number.into()),
        }
    }

    pub(super) fn of_item<'a>(
        words: Words<'a>,
        item: Item<'a>,
        context: Option<Context<'a>>,
    ) -> Option<Self> {
        let quantity = item.quantity(words.model, context);
        if let Some(Quantity { datum: Datum::Text(text), .. }) = &quantity
            && text.trim().is_empty()
        {
            return None;
        }
        let words = quantity.as_ref().map_or(words, |quantity| words_for(words, quantity));
        // "5 mm (maximum)" says more than its number does.
        let says_more = |it: Instance<'a>| {
            !it.is_a(entity!(value_format_type_qualifier)) && words.qualifier(it).is_some()
        };
        let is_plain = !item.qualifiers().any(says_more) && item.value_attribute().is_some();
        let number = quantity.filter(|_| is_plain).and_then(|it| Number::of(words, &it));
        Some(Self { number: number.map(Box::new), ..Self::text(&words.item(item, context))? })
    }

    pub(super) fn of_quantity(words: Words, quantity: &Quantity) -> Option<Self> {
        Some(Self {
            number: Number::of(words, quantity).map(Box::new),
            ..Self::text(&words.quantity(quantity))?
        })
    }

    /// Adds a further value, unless it repeats the last. A cell of several values has no number.
    pub(super) fn join(&mut self, other: &Self) {
        let before = self.text.strip_suffix(&other.text);
        if !before.is_some_and(|before| before.is_empty() || before.ends_with("; ")) {
            self.text.extend(["; ", &other.text]);
            self.number = None;
        }
    }

    pub(super) fn sort_key(&self) -> SortKey {
        let measured = self.number.as_ref().map(|it| it.si.as_ref().unwrap_or(&it.shown));
        // Many systems write every attribute as text, and 0.25 must still come before 0.3.
        let parsed = || self.text.replace(',', ".").parse().ok().filter(|it: &f64| it.is_finite());
        // In Unicode ё comes after я.
        let alphabetic = || self.text.to_lowercase().replace('ё', "е");
        match measured.map(|it| (it.value, it.unit.clone())) {
            Some((value, unit)) => SortKey { is_text: false, text: unit, value },
            None => match parsed() {
                Some(value) => SortKey { is_text: false, text: String::new(), value },
                None => {
                    SortKey { is_text: true, text: natural_sort_key(&alphabetic()), value: 0.0 }
                }
            },
        }
    }
}

/// A value to edit keeps its unit where SI has none. 0.05 in place of 5 % would come back as 0.05 %.
pub fn words_for<'a>(words: Words<'a>, quantity: &Quantity) -> Words<'a> {
    let has_si_unit = || Some(!quantity.unit.as_ref()?.coherent()?.symbols.is_empty());
    Words { is_in_si: words.is_in_si && has_si_unit().unwrap_or(true), ..words }
}

impl Number {
    fn of(words: Words, quantity: &Quantity) -> Option<Self> {
        let value = quantity.number().filter(|value| value.is_finite())?;
        let unit = quantity.unit.as_deref();
        let symbol = |unit: &Unit| unit.symbol(words.language).to_owned();
        let coherent = unit.and_then(|unit| unit.coherent());
        let si = quantity.si().zip(coherent).map(|(value, it)| Amount { value, unit: symbol(&it) });
        let own = || Amount { value, unit: unit.map(symbol).unwrap_or_default() };
        // As in the text, a value that SI leaves as it is keeps the name of its unit.
        let converted = si.clone().filter(|si| words.is_in_si && si.value != value);
        Some(Self {
            shown: converted.unwrap_or_else(own),
            si,
            written_value: value,
            written_unit: quantity.symbol(),
            sides: None,
        })
    }
}

/// Numbers come first, by their SI unit and then their size in it, and texts after them.
pub(super) struct SortKey {
    is_text: bool,
    text: String,
    value: f64,
}

impl SortKey {
    pub fn compare(&self, other: &Self) -> Ordering {
        let kinds = (self.is_text, &self.text).cmp(&(other.is_text, &other.text));
        kinds.then(self.value.total_cmp(&other.value))
    }
}

/// About how many digits would be as wide as `text` in a proportional font.
pub fn width(text: &str) -> usize {
    let tenths = |c: char| match c {
        ' ' | '.' | ',' | '-' | '(' | ')' | '/' | 'i' | 'l' => 6,
        'm' | 'w' | 'ж' | 'ш' | 'щ' | 'ю' => 15,
        '\u{2e80}'.. => 18,
        _ if c.is_uppercase() => 13,
        _ => 10,
    };
    text.chars().map(tenths).sum::<usize>().div_ceil(10)
}

/// Puts its length before each run of digits, so that plain order has M8 before M10.
pub(super) fn natural_sort_key(mut text: &str) -> String {
    let mut key = String::with_capacity(text.len() + 4);
    while let Some(start) = text.find(|c: char| c.is_ascii_digit()) {
        let (before, rest) = text.split_at(start);
        text = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = rest[..rest.len() - text.len()].trim_start_matches('0');
        key.push_str(before);
        key.extend(['0', char::from(u8::try_from(digits.len()).unwrap_or(u8::MAX))]);
        key.push_str(digits);
    }
    key + text
}
