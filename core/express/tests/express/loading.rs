//! Names, interfaces, and the mistakes that a schema can have.

use steplens_express::{Error, ErrorKind, Schema, Source, limits};

fn load(texts: &[&str]) -> Result<Schema, Vec<Error>> {
    Schema::load(&Vec::from_iter(texts.iter().map(|text| Source { text })))
}

fn messages(errors: &[Error]) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}

/// The error messages for a schema with this body, which begins on line 1.
fn mistakes(body: &str) -> Vec<String> {
    messages(&load(&[&format!("SCHEMA s; {body} END_SCHEMA;")]).unwrap_err())
}

fn entities(schema: &Schema) -> Vec<String> {
    schema
        .entity_rows()
        .map(|row| format!("{} {}", row.name, row.columns.replace('\t', "|")))
        .collect()
}

#[test]
fn each_declaration_with_a_syntax_error_gets_its_own_message() {
    let body = "TYPE choice = SELECT (a,
        END_TYPE;
        ENTITY sound; END_ENTITY;
        FUNCTION outer : REAL; FUNCTION inner : REAL; RETURN (1 +); END_FUNCTION; RETURN (1); END_FUNCTION;
        ENTITY болт; END_ENTITY;
        ENTITY nut; type : STRING; END_ENTITY;
        Figure 3
        RULE r FOR (nut); WHERE wr1 : TRUE END_RULE;";
    assert_eq!(
        mistakes(body),
        [
            "line 2: expected a name, found `end_type`",
            "line 4: expected an expression, found `)`",
            "line 5: the character 'б' has no meaning in EXPRESS",
            "line 6: expected a name, found `type`",
            "line 7: expected `END_SCHEMA`, found `figure`",
            "line 8: expected `;`, found `end_rule`",
        ]
    );
}

#[test]
fn prose_between_schemas_hides_no_later_mistake() {
    assert_eq!(
        mistakes("END_SCHEMA;\nA.2 The next one\nSCHEMA t; ENTITY; END_ENTITY;"),
        ["line 2: expected `SCHEMA`, found `a`", "line 3: expected a name, found `;`"]
    );
}

#[test]
fn a_missing_end_is_reported_unless_another_mistake_swallowed_it() {
    let errors = |text| messages(&load(&[text]).unwrap_err());
    assert_eq!(
        errors("SCHEMA s; ENTITY; END_ENTITY;\nENTITY a; END_ENTITY;"),
        [
            "line 1: expected a name, found `;`",
            "line 2: expected `END_SCHEMA`, found the end of the text"
        ]
    );
    assert_eq!(errors("SCHEMA s; FUNCTION f; ENTITY a;"), ["line 1: expected `:`, found `;`"]);
}

#[test]
fn lines_are_counted_whatever_ends_them() {
    for end in ["\n", "\r\n", "\r"] {
        let body =
            ["-- a remark", "ENTITY nut;", "size : REAL;", "kind : sort;", "END_ENTITY;"].join(end);
        assert_eq!(mistakes(&body), ["line 4: `sort` is not declared"]);
    }
}

#[test]
fn a_mistake_in_a_declaration_stops_the_load() {
    for (body, message) in [
        ("ENTITY a; END_ENTITY;\nTYPE a = REAL; END_TYPE;", "line 2: `a` is declared twice"),
        ("ENTITY a; x : REAL;\nx : REAL; END_ENTITY;", "line 2: `x` is declared twice"),
        (
            "TYPE t = REAL; END_TYPE;\nENTITY a\nSUBTYPE OF (t); END_ENTITY;",
            "line 3: `t` is not an entity",
        ),
        (
            "ENTITY a SUBTYPE OF (a); END_ENTITY;",
            "line 1: `a` is defined through itself, or through too many others",
        ),
        (
            "TYPE t = LIST OF t; END_TYPE;",
            "line 1: `t` is defined through itself, or through too many others",
        ),
        (
            "ENTITY a; END_ENTITY; ENTITY b SUBTYPE OF (a);\nSELF\\a.x : REAL; END_ENTITY;",
            "line 2: `a` has no attribute `x`",
        ),
        (
            "ENTITY a; INVERSE users : SET OF a\nFOR x; END_ENTITY;",
            "line 2: `a` has no attribute `x`",
        ),
        (
            "TYPE e = ENUMERATION OF (x); END_TYPE; TYPE t = SELECT BASED_ON e; END_TYPE;",
            "line 1: `e` is not a type",
        ),
        ("USE FROM\nother;", "line 2: the schema `other` was not given"),
    ] {
        assert_eq!(mistakes(body), [message]);
    }
}

#[test]
fn a_mistake_in_an_expression_is_a_warning() {
    let schema = load(&["SCHEMA s; ENTITY nut; size : REAL; WHERE
        wr1: size >
             least;
        wr2: twice(size, 2) > SELF\\bolt.size; END_ENTITY;
        FUNCTION twice(x : REAL) : REAL; y := x;
          RETURN (SIZEOF()); END_FUNCTION; END_SCHEMA;"]);
    assert_eq!(
        messages(schema.unwrap().warnings()),
        [
            "line 3: `least` is not declared",
            "line 4: `twice` takes 1 arguments, and is given 2",
            "line 4: `bolt` is not declared",
            "line 5: `y` is not declared",
            "line 6: `sizeof` takes 1 arguments, and is given 0",
        ]
    );
}

#[test]
fn an_attribute_that_no_instance_of_the_entity_can_have_is_a_warning() {
    let schema =
        load(&["SCHEMA s; ENTITY part; END_ENTITY; ENTITY plated; coat : STRING; END_ENTITY;
        ENTITY nut SUBTYPE OF (part, plated); size : REAL; END_ENTITY;
        ENTITY box; holds : part; colour : STRING; WHERE
          wr1: (holds.size > 0) AND (holds.coat <> '');
          wr2: holds.colour = colour; END_ENTITY; END_SCHEMA;"]);
    assert_eq!(messages(schema.unwrap().warnings()), ["line 5: `part` has no attribute `colour`"]);
}

const BASE: &str = "SCHEMA base; REFERENCE FROM top (washer);
    ENTITY part; id : STRING; spare : OPTIONAL washer; END_ENTITY;
    FUNCTION one : INTEGER; RETURN (1); END_FUNCTION; END_SCHEMA;";

#[test]
fn names_pass_through_use_and_stop_at_reference() {
    let top =
        "SCHEMA top; USE FROM middle; ENTITY washer SUBTYPE OF (item); END_ENTITY; END_SCHEMA;";
    let schema =
        load(&[top, BASE, "SCHEMA middle; USE FROM base (part AS item); END_SCHEMA;"]).unwrap();
    assert_eq!(entities(&schema), ["washer item", "item |id:string spare:?washer"]);

    let errors = load(&[BASE, "SCHEMA middle; REFERENCE FROM base; END_SCHEMA;", top]).unwrap_err();
    assert_eq!(
        (messages(&errors), errors[0].source_index),
        (vec!["line 1: `item` is not declared".into()], 2)
    );
    let errors =
        load(&[top, BASE, "SCHEMA middle; USE FROM base (part AS item,\none); END_SCHEMA;"])
            .unwrap_err();
    assert_eq!(messages(&errors), ["line 2: `one` is not in the schema `base`"]);
}

#[test]
fn two_protocols_at_once_are_refused() {
    let protocols =
        ["a", "b"].map(|name| format!("SCHEMA {name}; ENTITY part; END_ENTITY; END_SCHEMA;"));
    assert_eq!(
        messages(&load(&[&protocols[0], &protocols[1]]).unwrap_err()),
        ["line 1: `part` is declared twice"]
    );
}

#[test]
fn every_kind_of_constraint_becomes_a_rule() {
    let schema = load(&["SCHEMA s;
        TYPE code = STRING(3) FIXED; WHERE SELF <> ''; END_TYPE;
        ENTITY a SUPERTYPE OF (b AND c); n : INTEGER; xs : LIST [1:n] OF code; next : a;
          INVERSE any : SET OF a FOR next; one : a FOR next;
          UNIQUE ur1 : n; WHERE positive : n > -- at least one
            0; END_ENTITY;
        ENTITY b SUBTYPE OF (a); END_ENTITY; ENTITY c SUBTYPE OF (a); END_ENTITY;
        SUBTYPE_CONSTRAINT whole FOR a; TOTAL_OVER (b, c); END_SUBTYPE_CONSTRAINT;
        RULE few FOR (a); WHERE wr1 : SIZEOF(a) < 9; END_RULE; END_SCHEMA;"]);
    assert_eq!(
        Vec::from_iter(
            schema.unwrap().rules().iter().map(|it| format!("{} {}: {}", it.line, it.id, it.text))
        ),
        [
            "5 a.positive: n > 0",
            "3 a.AND: (b) AND (c)",
            "3 a.xs: (SIZEOF(xs) >= 1) AND (SIZEOF(xs) <= n)",
            "4 a.one: INVERSE one : a FOR next",
            "5 a.UR1: UNIQUE n",
            "2 code.SIZE: LENGTH(SELF) = 3",
            "2 code.WHERE1: SELF <> ''",
            "9 few.WR1: SIZEOF(a) < 9",
            "8 whole.TOTAL_OVER: TOTAL_OVER (b, c)",
        ]
    );
}

#[test]
fn exceeding_a_limit_gives_an_error() {
    let first = |body: String| {
        load(&[&format!("SCHEMA s; {body} END_SCHEMA;")]).unwrap_err().remove(0).kind
    };
    let many =
        |count: usize, each: &dyn Fn(usize) -> String| (0..count).map(each).collect::<String>();

    assert_eq!(first(" ".repeat(limits::SOURCE_BYTES)), ErrorKind::TooLarge);
    let attributes = many(limits::ATTRIBUTES + 1, &|n| format!("a{n} : REAL;"));
    assert_eq!(first(format!("ENTITY e; {attributes} END_ENTITY;")), ErrorKind::TooLarge);
    let chain = many(5_000, &|n| format!("ENTITY e{} SUBTYPE OF (e{n}); END_ENTITY;", n + 1));
    assert!(matches!(first(chain + "ENTITY e0; END_ENTITY;"), ErrorKind::Circular(_)));
    let items = many(2_000, &|n| format!("i{n},"));
    let extensions = many(2_000, &|n| format!("TYPE t{n} = ENUMERATION BASED_ON t; END_TYPE;"));
    let base = format!("TYPE t = EXTENSIBLE ENUMERATION OF ({items} last); END_TYPE;");
    assert_eq!(first(base + &extensions), ErrorKind::TooLarge);
    assert_eq!(mistakes(&"TYPE ; END_TYPE;\n".repeat(1_000)).len(), limits::MISTAKES);
}
