//! Evaluates a supertype expression of the table, such as `andor(oneof(a,b),c)` (ISO 10303-11, 9.2.5).

type Names = Vec<&'static str>;

/// Two of the subtypes that are present which a ONEOF in `expression` keeps apart.
pub fn clash(
    mut expression: &'static str,
    is_present: &dyn Fn(&str) -> bool,
) -> Option<[&'static str; 2]> {
    present(&mut expression, is_present).err()
}

/// Takes one operand off `rest`, and gives those of its subtypes that are present.
fn present(
    rest: &mut &'static str,
    is_present: &dyn Fn(&str) -> bool,
) -> Result<Names, [&'static str; 2]> {
    let word;
    (word, *rest) = rest.split_at(rest.find(['(', ',', ')']).unwrap_or(rest.len()));
    if !rest.starts_with('(') {
        return Ok(Names::from_iter(is_present(word).then_some(word)));
    }
    let mut operands = Vec::new();
    while let Some(inner) = rest.strip_prefix(['(', ',']) {
        *rest = inner;
        operands.push(present(rest, is_present)?);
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
    let clash_of = |expression, present: &str| clash(expression, &|name| present.contains(name));
    assert_eq!(clash_of("andor(oneof(a,b),oneof(c,d))", "ac"), None);
    assert_eq!(clash_of("andor(oneof(a,b),oneof(c,d))", "acd"), Some(["c", "d"]));
    assert_eq!(clash_of("oneof(and(a,b),a,b,c)", "ab"), None);
    assert_eq!(clash_of("oneof(andor(a,b),c)", "abc"), Some(["c", "a"]));
    assert_eq!(clash_of("abstract", ""), None);
}
