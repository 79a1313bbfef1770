//! Matches names against patterns such as `Steel*`.

/// Whether `text` is `pattern`, in any letter case, with any text for each `*`.
pub fn matches(pattern: &str, text: &str) -> bool {
    let (pattern, text) = (pattern.to_lowercase(), text.to_lowercase());
    let Some((pieces, last)) = pattern.rsplit_once('*') else { return pattern == text };
    let mut pieces = pieces.split('*');
    let after_first = text.strip_prefix(pieces.next().unwrap_or_default());
    let rest =
        after_first.and_then(|rest| pieces.try_fold(rest, |rest, it| Some(rest.split_once(it)?.1)));
    rest.is_some_and(|rest| rest.ends_with(last))
}

/// A key by which the more exact of two patterns sorts later.
pub fn exactness(pattern: &str) -> (bool, usize) {
    (!pattern.contains('*'), pattern.len())
}

#[test]
fn a_star_stands_for_any_text() {
    let fits = |pattern| matches(pattern, "si_unit.WR1");
    assert_eq!(["si_unit.wr1", "*", "si_*", "*.WR1", "s*unit*1"].map(fits), [true; 5]);
    assert_eq!(["si_unit", "unit.*", "*.WR", "si_unit.WR1*1", ""].map(fits), [false; 5]);
}
