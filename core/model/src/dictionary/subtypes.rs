//! Evaluates a supertype expression of the table, such as `andor(oneof(a,b),c)` (ISO 10303-11, 9.2.5).

type Names = Vec<&'static str>;

/// Two present subtypes that a ONEOF in `expression` forbids together.
pub fn oneof_conflict(
    mut expression: &'static str,
    is_present: &impl Fn(&str) -> bool,
) -> Option<[&'static str; 2]> {
    present_subtypes(&mut expression, is_present).err()
}

/// Parses one operand off `rest`, and returns its subtypes that are present, or else a conflict.
fn present_subtypes(
    rest: &mut &'static str,
    is_present: &impl Fn(&str) -> bool,
) -> Result<Names, [&'static str; 2]> {
    let word;
    (word, *rest) = rest.split_at(rest.find(['(', ',', ')']).unwrap_or(rest.len()));
    if !rest.starts_with('(') {
        return Ok(Names::from_iter(is_present(word).then_some(word)));
    }
    let mut operands = Vec::new();
    while let Some(inner) = rest.strip_prefix(['(', ',']) {
        *rest = inner;
        operands.push(present_subtypes(rest, is_present)?);
    }
    *rest = rest.strip_prefix(')').unwrap_or(rest);

    // A subtype may stand in several operands, so it is enough that one of them holds them all.
    let fullest = operands.iter().max_by_key(|names| names.len()).cloned().unwrap_or_default();
    let all = operands.concat();
    match all.iter().find(|name| !fullest.contains(name)) {
        Some(outsider) if word == "oneof" => Err([outsider, fullest[0]]),
        _ => Ok(all),
    }
}

#[test]
fn only_subtypes_from_different_operands_of_a_oneof_clash() {
    let conflict =
        |expression, present: &str| oneof_conflict(expression, &|name| present.contains(name));
    assert_eq!(conflict("andor(oneof(a,b),oneof(c,d))", "ac"), None);
    assert_eq!(conflict("andor(oneof(a,b),oneof(c,d))", "acd"), Some(["c", "d"]));
    assert_eq!(conflict("oneof(and(a,b),a,b,c)", "ab"), None);
    assert_eq!(conflict("oneof(andor(a,b),c)", "abc"), Some(["c", "a"]));
    assert_eq!(conflict("abstract", ""), None);
}
