//! What the format of a cell adds to its number (ECMA-376, 18.8.31).

use steplens_model::{entities::unit::round_off, typed::UnitSpelling};

use super::SheetCell;

/// The cell that `number` is under the format `code`.
pub fn formatted(number: f64, code: &str) -> SheetCell {
    let (mut pattern, mut literal) = (String::new(), String::new());
    let mut characters = code.chars();
    while let Some(character) = characters.next() {
        match character {
            '"' => literal.extend(characters.by_ref().take_while(|&it| it != '"')),
            '\\' => literal.extend(characters.next()),
            '[' => _ = characters.by_ref().find(|&it| it == ']'),
            '_' | '*' => _ = characters.next(),
            ';' => break,
            other => pattern.push(other),
        }
    }
    let (whole, decimals) = pattern.trim().split_once('.').unwrap_or((pattern.trim(), ""));
    let is_padded = !whole.is_empty() && whole.chars().chain(decimals.chars()).all(|it| it == '0');
    if pattern.contains('%') {
        SheetCell::Measure(round_off(number * 100.0), "%".to_owned())
    } else if UnitSpelling::parse(literal.trim()).is_some() {
        SheetCell::Measure(number, literal.trim().to_owned())
    } else {
        let width = pattern.trim().len().min(MAX_DIGITS);
        let shown = || format!("{number:0width$.0$}", decimals.len().min(MAX_DIGITS));
        // A format that rounds hides digits, and those are still the cell's.
        SheetCell::Number(number, is_padded.then(shown).filter(|it| it.parse() == Ok(number)))
    }
}

/// Excel pads to no more than this.
const MAX_DIGITS: usize = 255;

#[test]
fn a_cell_is_what_its_format_shows() {
    let measure = |number, unit: &str| SheetCell::Measure(number, unit.to_owned());
    for (number, code, wanted) in [
        (0.07, "0.0%", measure(7.0, "%")),
        (7.0, "0\"%\"", measure(7.0, "%")),
        (2.5, "[Red]0.00\\ \"кг\";-0", measure(2.5, "кг")),
        (7.0, "000", SheetCell::Number(7.0, Some("007".into()))),
        (1.1, "0.00", SheetCell::Number(1.1, Some("1.10".into()))),
        (1.125, "0.0", SheetCell::Number(1.125, None)),
        (1250.0, "#,##0", SheetCell::Number(1250.0, None)),
    ] {
        assert_eq!(formatted(number, code), wanted, "{code}");
    }
}
