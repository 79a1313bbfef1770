//! Tells from a sheet's own numbers whether the comma of `1,250` marks decimals or thousands.

use steplens_base::{Language, Message};
use steplens_model::typed::{DecimalMark, grouped_number, may_be_thousands};

use super::headings::Heading;
use crate::{
    sheet::{SheetCell, SheetRow},
    table::export::format_number,
};

pub struct Decimals {
    mark: DecimalMark,
    /// Whether its other numbers have decimal commas and no points, so that `1.250` may be a thousand and more.
    has_only_commas: bool,
}

impl Decimals {
    /// Where no number settles it, the separator of CSV does, and then the language.
    pub fn of(
        separator: Option<u8>,
        language: Language,
        body: &[SheetRow],
        headings: &[Heading],
    ) -> Self {
        let (mut has_commas, mut has_points) = (false, false);
        for (column, cell) in body.iter().flat_map(|row| &row.cells) {
            if let SheetCell::Field(text) = cell
                && headings.get(*column).is_some_and(|heading| heading.may_have_numbers)
                && !cell.is_text()
                && let Ok(Some((number, ""))) = grouped_number(text.trim(), DecimalMark::Unknown)
                && may_be_thousands(text.trim(), '.').is_none()
                && number.fract() != 0.0
            {
                has_commas |= text.rfind(',') > text.rfind('.');
                has_points |= text.rfind('.') > text.rfind(',');
            }
        }
        let mark = match (has_commas, has_points, separator) {
            (true, true, _) => DecimalMark::Unknown,
            (true, false, _) | (false, false, Some(b';')) => DecimalMark::Comma,
            (false, true, _) | (false, false, Some(b',')) => DecimalMark::Point,
            (false, false, _) => language.into(),
        };
        Self { mark, has_only_commas: has_commas && !has_points }
    }

    /// Whether `text` opens with a number that this sheet would have grouped by commas.
    pub fn has_thousands(&self, text: &str) -> bool {
        self.mark != DecimalMark::Comma && may_be_thousands(text, ',').is_some()
    }

    /// `text` with the number that opens it spelled plainly.
    ///
    /// # Errors
    /// When that may be read in two ways.
    pub fn plain(&self, text: &str) -> Result<String, Message> {
        if let Some(question) = may_be_thousands(text, '.').filter(|_| self.has_only_commas) {
            return Err(question);
        }
        Ok(match grouped_number(text, self.mark)? {
            // The point of `40..45` is half of the range's sign.
            Some((number, rest)) if !rest.starts_with('.') => format_number(number) + rest,
            _ => text.to_owned(),
        })
    }
}
