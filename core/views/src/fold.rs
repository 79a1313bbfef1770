//! Folds text for searching and filtering, so that letters that look alike compare equal.

/// The first letter of each string replaces the others. Russian designations mix the two alphabets
/// freely: the thread М8 is typed with either M.
#[rustfmt::skip]
const LOOKALIKES: [&str; 23] = [
    "aаàáâãäåāăą", "bв", "cсçćč", "dďđ", "eеёèéêëēėęě", "gğ", "hн", "iіїìíîïīı", "kк", "lł", "mм", "nñńň",
    "oоòóôõöøő", "pр", "rř", "sśşšș", "tтţťț", "uùúûüūůű", "xх×", "yуýÿ", "zźżž", "σς", "μµ",
];

/// The distance from the full-width forms of East Asian text to ASCII.
const FULL_WIDTH_SHIFT: u32 = '！' as u32 - '!' as u32;

/// `text` without letter case, accents, or the difference between a decimal comma and a point.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for letter in text.chars().flat_map(char::to_lowercase) {
        match letter {
            ',' => folded.push('.'),
            '\u{a0}' | '\u{202f}' | '\u{3000}' | '\n' | '\t' => folded.push(' '),
            _ if letter.is_ascii() => folded.push(letter),
            '−' | '–' | '—' => folded.push('-'),
            'ß' => folded.push_str("ss"),
            // macOS spells й as и and a breve.
            '\u{306}' if folded.ends_with('и') => {
                folded.pop();
                folded.push('й');
            }
            '\u{300}'..='\u{36f}' => {}
            '！'..='～' => folded.extend(char::from_u32(letter as u32 - FULL_WIDTH_SHIFT)),
            _ => {
                let alike = LOOKALIKES.iter().find(|letters| letters.contains(letter));
                folded.push(alike.and_then(|letters| letters.chars().next()).unwrap_or(letter));
            }
        }
    }
    folded
}

#[test]
fn what_looks_alike_folds_alike() {
    for [a, b] in [
        ["БОЛТ М8×1,25", "болт m8x1.25"],
        ["Ёмкость", "емкость"],
        ["Гаи\u{306}ка", "ГАЙКА"],
        ["Gehäuse Größe", "GEHAUSE GROSSE"],
        ["İSTANBUL", "istanbul"],
        ["ΟΔΟΣ", "οδος"],
        ["ＡＢ－１", "ab-1"],
    ] {
        assert_eq!(fold(a), fold(b), "{a}");
    }
    assert_ne!(fold("гайка"), fold("гаика"));
}
