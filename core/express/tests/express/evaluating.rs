//! The results of expressions and statements, clause by clause of ISO 10303-11.

use steplens_express::{CheckHost, Form, Id, Parameter, Population, Schema, Source};

struct EmptyPopulation;

impl CheckHost for EmptyPopulation {}

impl Population for EmptyPopulation {
    fn forms(&self) -> Vec<Form> {
        Vec::new()
    }

    fn count(&self) -> Id {
        0
    }

    fn form(&self, _: Id) -> usize {
        unreachable!()
    }

    fn parameters(&self, _: Id) -> Vec<Vec<Parameter<'_>>> {
        unreachable!()
    }

    fn label(&self, _: Id) -> String {
        unreachable!()
    }

    fn is_complete(&self) -> bool {
        true
    }
}

const DECLARATIONS: &str = "
    CONSTANT origin : point := item('o') || point([0, 0]); moved : point := item('o') || point([1]);
      ring : INTEGER := ring + 1; END_CONSTANT;
    TYPE size = ENUMERATION OF (small, medium, large); END_TYPE;
    TYPE distance = REAL; END_TYPE; TYPE span = distance; END_TYPE;
    TYPE shape = SELECT (point, distance); END_TYPE;
    ENTITY item; name : STRING; END_ENTITY;
    ENTITY point SUBTYPE OF (item); at : LIST [1:3] OF distance; DERIVE dim : INTEGER := SIZEOF(at); END_ENTITY;
    ENTITY tag; name : STRING; END_ENTITY;
    FUNCTION a_set(x : SET OF GENERIC) : SET OF GENERIC; RETURN (x); END_FUNCTION;
    FUNCTION a_bag(x : BAG OF GENERIC) : BAG OF GENERIC; RETURN (x); END_FUNCTION;
    FUNCTION a_list(x : LIST [1:5] OF GENERIC) : LIST OF GENERIC; RETURN (x); END_FUNCTION;
    FUNCTION an_array(x : ARRAY [-1:1] OF GENERIC) : GENERIC; RETURN (x); END_FUNCTION;
    FUNCTION a_span(x : REAL) : span; RETURN (x); END_FUNCTION;
    FUNCTION fibonacci(n : INTEGER) : INTEGER;
      IF n < 2 THEN RETURN (n); END_IF; RETURN (fibonacci(n - 1) + fibonacci(n - 2)); END_FUNCTION;
    PROCEDURE swap(VAR a, b : GENERIC); LOCAL c : GENERIC := a; END_LOCAL; a := b; b := c; END_PROCEDURE;";

/// The value that a function with this body returns, or the reason that it halts.
fn run(body: &str) -> String {
    let text = format!(
        "SCHEMA s; {DECLARATIONS} FUNCTION probe : GENERIC; {body} END_FUNCTION;
         RULE shown FOR (tag); WHERE wr1: EXISTS(probe) AND FALSE; END_RULE; END_SCHEMA;"
    );
    let schema = Schema::load(&[Source { text: &text }]).unwrap();
    let mut outcome = schema.check(&EmptyPopulation, &EmptyPopulation);
    match &outcome.tallies[0].first_halt {
        Some(stop) => format!("{:?}", stop.halt),
        None => outcome.violations.remove(0).witnesses.remove(0).value,
    }
}

/// Checks a table in which each line is `expression → value`.
#[track_caller]
fn assert_values(table: &str) {
    let cases = table.lines().map(|line| line.trim().split_once(" → ").unwrap());
    let results = cases.map(|(expression, expected)| {
        (expression, run(&format!("RETURN ({expression});")), expected)
    });
    assert_eq!(Vec::from_iter(results.filter(|(_, got, expected)| got != expected)), []);
}

#[test]
fn logic_has_three_values() {
    let values = ["FALSE", "UNKNOWN", "TRUE"];
    for (left, right) in (0..9).map(|pair| (pair / 3, pair % 3)) {
        let of =
            |operator| run(&format!("RETURN ({} {operator} {});", values[left], values[right]));
        let exclusive = if left == 1 || right == 1 { 1 } else { 2 * usize::from(left != right) };
        assert_eq!(
            ["AND", "OR", "XOR"].map(of),
            [left.min(right), left.max(right), exclusive].map(|it| values[it])
        );
    }
    assert_values(
        "NOT UNKNOWN → UNKNOWN
         ? AND FALSE → FALSE
         ? OR FALSE → UNKNOWN
         FALSE < UNKNOWN → TRUE
         UNKNOWN = UNKNOWN → TRUE
         1 AND TRUE → Operands",
    );
}

#[test]
fn an_indeterminate_value_spreads() {
    assert_values(
        "1 + ? → ?
         'a' + ? → ?
         [1] + ? → ?
         ? = ? → UNKNOWN
         {1 < ? <= 0} → UNKNOWN
         ? IN [1] → UNKNOWN
         2 IN [1, ?] → UNKNOWN
         1 IN [1, ?] → TRUE
         a_list([1, 2])[3] → ?
         SIZEOF(?) → ?
         QUERY(x <* ? | TRUE) → ?
         TYPEOF(?) → []
         USEDIN(?, '') → []
         EXISTS(?) → FALSE
         NVL(?, 2) → 2
         NVL(1, 1 / 0) → 1",
    );
}

#[test]
fn numbers() {
    assert_values(
        "7 / 2 → 3.5
         7 DIV 2 → 3
         7 MOD 2 → 1
         2 ** 10 → 1024
         2 ** -1 → 0.5
         2 = 2.0 → TRUE
         {1 <= 1 < 2} → TRUE
         {1 < 1 < 2} → FALSE
         9223372036854775807 + 1 → 9.223372036854776e18
         1 / 0 → Arithmetic
         1 DIV 0 → Arithmetic
         SQRT(-1) → Arithmetic
         1 + 'a' → Operands
         1 < 'a' → Operands
         [ABS(-2), ABS(-2.5), SQRT(9), ODD(3)] → [2, 2.5, 3.0, TRUE]
         [LOG(CONST_E), LOG2(8), LOG10(100), EXP(0)] → [1.0, 3.0, 2.0, 1.0]
         [SIN(PI / 2), COS(0), TAN(0), ACOS(1)] → [1.0, 1.0, 0.0, 0.0]
         [ASIN(1), ATAN(1, 0), 2 * ATAN(-1, -1)] = [PI / 2 : 3] → TRUE
         [VALUE('12'), VALUE('-1.5E1'), VALUE('1 m')] → [12, -15.0, ?]",
    );
}

#[test]
fn strings_and_binaries() {
    assert_values(
        r#"'it''s' + "00000416" → 'it''sЖ'
         LENGTH("0000041600000416") → 2
         'bracket'[2:4] + 'bracket'[1] → 'racb'
         'abc'[3:4] → ?
         'ab' < 'b' → TRUE
         %101 + %0 → %1010
         BLENGTH(%101) → 3
         'M8x1' LIKE '^#@?' → TRUE
         'm8x1' LIKE '^*' → FALSE
         'hex bolt' LIKE '$ b&' → TRUE
         'hex bolt' LIKE '$' → FALSE
         'a*' LIKE 'a\*' → TRUE
         'ab' LIKE 'a\*' → FALSE
         'a1' LIKE '!#!@' → TRUE
         FORMAT(10, '+7I') → '    +10'
         FORMAT(10, '+07I') → '+000010'
         FORMAT(123.456789, '8.2F') → '  123.46'
         FORMAT(123.456789, '8.2E') → ' 1.23E+02'
         FORMAT(7123.456, '###,###.##') → '  7,123.46'
         FORMAT(-10, '(###)') → '( 10)'
         FORMAT(1, '99999999I') → Operands"#,
    );
}

#[test]
fn aggregates() {
    assert_values(
        "[1, 2 : 2] → [1, 2, 2]
         a_set([1, 2, 1]) + 2 + 3 → [1, 2, 3]
         a_bag([1, 2]) + a_bag([2]) → [1, 2, 2]
         0 + a_list([1]) + [2] → [0, 1, 2]
         a_list([[1], [2]]) + [3] → [[1], [2], [3]]
         a_bag([1, 1, 2]) - 1 → [1, 2]
         a_bag([1, 1, 2]) * a_bag([1, 1, 1]) → [1, 1]
         a_bag([1, 1, 2]) * a_set([1, 3]) → [1]
         a_bag([1, 1]) <= a_bag([1, 2]) → FALSE
         a_set([1, 2]) >= [2] → TRUE
         a_set([1, 2]) = a_set([2, 1]) → TRUE
         a_list([1, 2]) = a_list([2, 1]) → FALSE
         QUERY(x <* [1, 2, 3] | ODD(x)) → [1, 3]
         QUERY(x <* an_array([1, 2, 3]) | ODD(x)) → [1, ?, 3]
         an_array([7, 8, 9])[-1] → 7
         [LOINDEX(an_array([7, 8, 9])), HIINDEX(an_array([7, 8, 9]))] → [-1, 1]
         [LOBOUND(a_list([7])), HIBOUND(a_list([7])), HIINDEX(a_list([7]))] → [1, 5, 1]
         [VALUE_UNIQUE([1, 2]), VALUE_UNIQUE([1, 1.0]), VALUE_UNIQUE([1, ?])] → [TRUE, FALSE, UNKNOWN]",
    );
}

#[test]
fn entities_and_types() {
    assert_values(
        r"origin → point('o', [0, 0])
         [origin.name, origin\item.name, origin.dim] → ['o', 'o', 2]
         origin\tag.name → ?
         origin = item('o') || point([0, 0]) → TRUE
         origin = item('o') || point([0, 1]) → FALSE
         origin :=: item('o') || point([0, 0]) → FALSE
         origin :=: origin → TRUE
         [tag('a') IN [tag('a')], VALUE_IN([tag('a')], tag('a'))] → [FALSE, TRUE]
         item('a') || item('b') → Operands
         origin\item || tag('b') → tag('o', 'b')
         TYPEOF(origin\item || origin\point) = TYPEOF(origin) → TRUE
         origin\tag || item('a') → ?
         origin\item = moved\item → TRUE
         origin\point <> moved\point → TRUE
         origin\item :=: origin\point → TRUE
         (item('a') || tag('b'))\tag.name → 'b'
         (item('a') || tag('b')).name → Ambiguous
         TYPEOF(origin) → ['S.ITEM', 'S.POINT', 'S.SHAPE']
         TYPEOF(a_span(1.5)) → ['S.DISTANCE', 'S.SPAN', 'S.SHAPE', 'NUMBER', 'REAL']
         TYPEOF(a_list([1])) → ['LIST']
         'S.' + 'DISTANCE' IN TYPEOF(origin.at[1]) → TRUE
         's.Point' IN TYPEOF(origin) → TRUE
         ['s.Point', 'S.POINT'] * TYPEOF(origin) → ['S.POINT']
         'OTHER.POINT' IN TYPEOF(origin) → FALSE
         ['S.TAG', 'S.POINT', 'S.NOTHING'] * TYPEOF(origin) → ['S.POINT']
         [small < large, size.large > medium, small = size.small] → [TRUE, TRUE, TRUE]",
    );
}

#[test]
fn statements() {
    for (body, expected) in [
        (
            "REPEAT i := 9 TO 1 BY -2; IF i = 7 THEN SKIP; END_IF; IF i = 1 THEN ESCAPE; END_IF; xs := xs + i; END_REPEAT;",
            "[9, 5, 3]",
        ),
        ("REPEAT WHILE n < 5 UNTIL n = 2; n := n + 1; xs := xs + n; END_REPEAT;", "[1, 2]"),
        ("REPEAT i := 1 TO ?; xs := xs + i; END_REPEAT;", "[]"),
        ("IF UNKNOWN THEN xs := [1]; ELSE xs := [2]; END_IF;", "[2]"),
        (
            "CASE medium OF small : xs := [1]; large, medium : BEGIN xs := [2]; END; OTHERWISE : xs := [3]; END_CASE;",
            "[2]",
        ),
        ("CASE ? OF 1 : xs := [1]; OTHERWISE : xs := [3]; END_CASE;", "[3]"),
        ("xs := [1, 2]; INSERT(xs, 9, 0); INSERT(xs, 8, 3); REMOVE(xs, 2);", "[9, 2, 8]"),
        ("xs := [1]; REMOVE(xs, 2);", "Operands"),
        ("xs := [1, 2]; swap(xs[1], xs[2]);", "[2, 1]"),
        ("xs := [[1], [2]]; ALIAS last FOR xs[2]; last[1] := 5; END_ALIAS;", "[[1], [5]]"),
        ("p.at[2] := 4; xs := [p.at, origin.at];", "[[0, 4], [0, 0]]"),
        ("n := 3; xs := [scaled(2)]; n := 4; xs := xs + scaled(2);", "[6, 8]"),
    ] {
        let head =
            "FUNCTION scaled(x : INTEGER) : INTEGER; RETURN (fibonacci(1) * x * n); END_FUNCTION;
            LOCAL xs : LIST OF GENERIC := []; n : INTEGER := 0; p : point := origin; END_LOCAL;";
        assert_eq!(run(&format!("{head} {body} RETURN (xs);")), expected, "{body}");
    }
}

#[test]
fn a_pure_function_is_evaluated_once_for_each_argument() {
    assert_values("fibonacci(90) → 2880067194370816120");
}

#[test]
fn nothing_runs_for_ever_or_fills_the_memory() {
    let repeated = |statement| {
        run(&format!("LOCAL x : GENERIC := 'a'; END_LOCAL; REPEAT; {statement}; END_REPEAT;"))
    };
    assert_eq!(
        ["", "x := x + x", "x := [x, x]", "x := tag(x)"].map(repeated),
        ["Steps", "Steps", "Depth", "Depth"]
    );
    assert_values(
        "probe → Depth
         ring → Depth
         [0 : 9000000000000] → Steps
         undeclared → InvalidSchema",
    );
}
