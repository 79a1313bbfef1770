//! CSV that Excel opens correctly with a double click: RFC 4180 in UTF-8, with the locale's separators.

use serde::{Deserialize, Serialize};
use steplens_base::Language;

use super::{ExportColumn, Value, format_number};

/// Without the mark, Excel reads the system's code page. A `sep=` line would make it ignore the mark.
const BYTE_ORDER_MARK: char = '\u{feff}';

/// The signs that start a formula, also in the full-width forms of East Asian keyboards.
pub const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// The signs that, with digits, can spell a number, a date, a time, a fraction or a sum of money.
const NUMERIC_SIGNS: &str = " \u{a0}.,-+/:%()$€£₽";

/// The letters that may stand in such a value: an exponent, a half of the day, or a currency.
const NUMERIC_WORDS: &str = "e a p am pm р";

/// The names of months. Three or more letters of one make a date of the digits beside them.
const MONTHS: &str = "january february march april may june july august september october \
    november december январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь \
    декабрь января февраля марта апреля мая июня июля августа сентября октября ноября декабря";

const EXCEL_CONSTANTS: &str = "true false истина ложь #n/a #н/д";

/// Excel shows a longer whole number with an exponent.
const MAX_PLAIN_DIGITS: usize = 11;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dialect {
    pub separator: char,
    pub decimal: char,
    /// Whether it is for programs: texts are exactly as they are, and there is no byte order mark.
    pub is_raw: bool,
}

impl From<Language> for Dialect {
    fn from(language: Language) -> Self {
        match language {
            Language::Russian => Self { separator: ';', decimal: ',', is_raw: false },
            _ => Self { separator: ',', decimal: '.', is_raw: false },
        }
    }
}

pub(super) fn write(columns: &[ExportColumn], rows: &[usize], dialect: Dialect) -> String {
    let mut out = String::from_iter((!dialect.is_raw).then_some(BYTE_ORDER_MARK));
    for row in [None].into_iter().chain(rows.iter().map(Some)) {
        for (index, column) in columns.iter().enumerate() {
            if index > 0 {
                out.push(dialect.separator);
            }
            let text = match row.map_or(Some(Value::Text(&column.heading)), |&it| column.value(it))
            {
                Some(Value::Text(text)) if dialect.is_raw => text.to_owned(),
                Some(Value::Text(text)) => guarded(text),
                Some(Value::Number(value)) => {
                    format_number(value).replace('.', dialect.decimal.encode_utf8(&mut [0; 4]))
                }
                None => continue,
            };
            if text.contains([dialect.separator, ';', '\t', '"', '\r', '\n']) {
                out.extend(["\"", &text.replace('"', "\"\""), "\""]);
            } else {
                out.push_str(&text);
            }
        }
        out.push_str("\r\n");
    }
    out
}

/// Guards a text against conversion, which quotes do not prevent. A leading apostrophe stops a
/// formula, and an invisible trailing tab keeps `007` or `1-2` from becoming a number or a date.
fn guarded(text: &str) -> String {
    let visible = text.trim_start_matches(|c: char| c.is_whitespace() || c.is_control());
    if visible.starts_with(FORMULA_SIGNS) || text.starts_with(['\t', '\r']) {
        format!("'{text}")
    } else if would_be_converted(text) {
        format!("{text}\t")
    } else {
        text.to_owned()
    }
}

fn would_be_converted(text: &str) -> bool {
    let text = text.to_lowercase();
    let is_among = |words: &str, word: &str| words.split(' ').any(|known| known == word);
    if !text.contains(|c: char| c.is_ascii_digit()) {
        return is_among(EXCEL_CONSTANTS, &text);
    }
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return text.len() > MAX_PLAIN_DIGITS || (text.len() > 1 && text.starts_with('0'));
    }
    let is_month = |word: &str| {
        word.chars().count() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(word))
    };
    // "A-1" is a designation, and "1 a" is one in the morning.
    let is_after_digit = text.starts_with(|c: char| !c.is_alphabetic());
    let mut words = text.split(|c: char| c.is_ascii_digit() || NUMERIC_SIGNS.contains(c));
    words.all(|it| it.is_empty() || is_month(it) || (is_after_digit && is_among(NUMERIC_WORDS, it)))
}

#[cfg(test)]
mod tests {
    use super::guarded;

    #[test]
    fn what_would_be_computed_gets_an_apostrophe() {
        for text in ["=1+1", "+7", "-x", "@A1", "\t=1", "\rx", " =1", "\0=1", "＝1"] {
            assert_eq!(guarded(text), format!("'{text}"));
        }
    }

    #[test]
    fn what_would_be_converted_gets_a_tab() {
        let texts =
            "007|1.10|1,5|1-2|1/2|12:30|1E5|2e-3|5%|(12)|123456789012|MAR-1|SEPT2|3 мая|TRUE|1 PM";
        for text in texts.split('|') {
            assert_eq!(guarded(text), format!("{text}\t"));
        }
    }

    #[test]
    fn other_text_is_left_alone() {
        for text in
            ["Bolt", "0", "12345", "M8", "A-1", "E5", "#12", "May", "АБВГ.301111.001", "a=b"]
        {
            assert_eq!(guarded(text), text);
        }
    }
}
