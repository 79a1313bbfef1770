//! The form of FILE_NAME's time stamp (ISO 10303-21, 8.2.3).

use regex_lite::Regex;

/// Whether `text` is a date and a time in the extended format of ISO 8601.
pub fn is_time_stamp(text: &str) -> bool {
    const EXTENDED: &str = r"^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T([01]\d|2[0-4]):[0-5]\d:[0-6]\d([.,]\d+)?(Z|[+-]\d\d(:\d\d)?)?$";
    Regex::new(EXTENDED).is_ok_and(|extended| extended.is_match(text))
}
