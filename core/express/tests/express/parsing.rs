//! The grammar.

use steplens_express::{ErrorKind, ast::*, parse};

fn declarations(body: &str) -> Declarations {
    parse(&format!("SCHEMA s; {body} END_SCHEMA;")).unwrap().remove(0).declarations
}

fn expression(text: &str) -> Expression {
    let mut all = declarations(&format!("CONSTANT c : REAL := {text}; END_CONSTANT;"));
    all.constants.remove(0).value.unwrap()
}

fn name(text: &str) -> Expression {
    Expression::Name(text.into())
}

fn error(source: &str) -> String {
    parse(source).unwrap_err()[0].to_string()
}

#[test]
fn operators_bind_as_clause_12_says() {
    for (bare, bracketed) in [
        ("a + b * c ** d", "a + (b * (c ** d))"),
        ("a OR b AND c", "a OR (b AND c)"),
        ("NOT a AND b", "(NOT a) AND b"),
        ("a + b IN c * d", "(a + b) IN (c * d)"),
        ("-a.b ** 2", "(-(a.b)) ** 2"),
    ] {
        assert_eq!(expression(bare), expression(bracketed), "{bare}");
    }
    assert_ne!(expression("a - b - c"), expression("a - (b - c)"));
}

#[test]
fn literals_have_their_values() {
    assert_eq!(expression("1.5E-3"), Expression::Real(0.0015));
    assert_eq!(expression("2."), Expression::Real(2.0));
    assert_eq!(expression("'it''s'"), Expression::String("it's".into()));
    assert_eq!(expression("\"0000041600000041\""), Expression::String("ЖA".into()));
    assert_eq!(expression("%10"), Expression::Binary(vec![true, false]));
    assert_eq!(expression("Unknown"), Expression::Logical(None));
    assert_eq!(expression("(* a (* nested *) remark *) ? -- tail\n"), Expression::Indeterminate);
}

#[test]
fn qualifiers_queries_and_intervals() {
    let qualifiers = vec![
        Qualifier::Group("part".into()),
        Qualifier::Attribute("holes".into()),
        Qualifier::Index(Expression::Integer(1), Some(name("n"))),
    ];
    let base = Box::new(Expression::SelfValue);
    assert_eq!(expression(r"SELF\Part.holes[1:n]"), Expression::Qualified { base, qualifiers });

    let Expression::Query { variable, source, condition } =
        expression("QUERY(h <* holes | {0 < h <= 9})")
    else {
        panic!("not a query")
    };
    assert_eq!((variable.as_str(), *source), ("h", name("holes")));
    assert!(matches!(*condition, Expression::Interval(i) if !i.includes_low && i.includes_high));
}

#[test]
fn an_entity_keeps_every_clause() {
    let source = r"SCHEMA s; ENTITY bolt ABSTRACT SUPERTYPE OF (ONEOF(hex, cap) ANDOR long AND thin)
          SUBTYPE OF (part, stock);
          size, pitch : OPTIONAL REAL;
          SELF\part.id RENAMED code : STRING(8) FIXED;
        DERIVE turns : REAL := size / pitch;
        INVERSE joints : SET [0:?] OF joint FOR joint.fastener;
        UNIQUE ur1: size, SELF\part.id;
        WHERE wr1: size > 0; pitch > 0;
        END_ENTITY; END_SCHEMA;";
    let bolt = parse(source).unwrap().remove(0).declarations.entities.remove(0);
    let leaf = |text: &str| SubtypeExpression::Entity(text.into());

    assert!(bolt.is_abstract);
    assert_eq!(bolt.supertypes, ["part", "stock"]);
    let one_of = SubtypeExpression::OneOf(vec![leaf("hex"), leaf("cap")]);
    let both = SubtypeExpression::And(vec![leaf("long"), leaf("thin")]);
    assert_eq!(bolt.subtypes, Some(SubtypeExpression::AndOr(vec![one_of, both])));
    let attributes: Vec<_> =
        bolt.explicit.iter().map(|a| (a.name.name.as_str(), a.optional)).collect();
    assert_eq!(attributes, [("size", true), ("pitch", true), ("id", false)]);
    assert_eq!(bolt.explicit[2].name.renamed.as_deref(), Some("code"));
    assert_eq!(bolt.derived[0].value, expression("size / pitch"));
    assert_eq!(bolt.inverse[0].for_attribute, "fastener");
    assert_eq!(bolt.unique_rules[0].attributes[1].supertype.as_deref(), Some("part"));
    assert_eq!(&source[bolt.where_rules[0].span.clone()], "size > 0");
    assert_eq!(bolt.where_rules[1].label, None);
}

#[test]
fn constructs_of_the_2004_edition() {
    let schemas = parse(
        "SCHEMA a 'v2'; USE FROM b (nut AS lock); REFERENCE FROM c;
           TYPE item = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;
           TYPE more = SELECT BASED_ON item WITH (lock); END_TYPE;
           TYPE hand = EXTENSIBLE ENUMERATION OF (left, right); END_TYPE;
           SUBTYPE_CONSTRAINT k FOR lock; ABSTRACT SUPERTYPE; TOTAL_OVER (x, y); ONEOF (x, y);
           END_SUBTYPE_CONSTRAINT;
         END_SCHEMA; SCHEMA b; END_SCHEMA;",
    )
    .unwrap();
    let [first, _] = schemas.as_slice() else { panic!("not two schemas") };

    assert_eq!(first.version.as_deref(), Some("v2"));
    assert_eq!(first.interfaces[0].items, [("nut".into(), Some("lock".into()))]);
    assert!(!first.interfaces[1].is_use);
    let types: Vec<_> = first.declarations.types.iter().map(|t| &t.underlying).collect();
    assert!(matches!(types[0], Underlying::Select(c) if c.extensible && c.entities_only));
    assert!(matches!(types[1], Underlying::Select(c) if c.based_on.as_deref() == Some("item")));
    assert!(matches!(types[2], Underlying::Enumeration(c) if c.members == ["left", "right"]));
    assert_eq!(first.declarations.subtype_constraints[0].total_over, ["x", "y"]);
}

#[test]
fn algorithms_keep_every_statement() {
    let all = declarations(
        "FUNCTION total (sizes : AGGREGATE:t OF GENERIC:g; a, b : INTEGER) : REAL;
           PROCEDURE bump (VAR n : REAL); n := n + 1; END_PROCEDURE;
           LOCAL sum, spare : REAL := 0; END_LOCAL;
           REPEAT i := 1 TO 9 BY 2 WHILE a < b UNTIL sum > 5;
             IF i = 3 THEN SKIP; ELSE ESCAPE; ; END_IF;
           END_REPEAT;
           CASE a OF 1, 2 : bump(sum); OTHERWISE : BEGIN sum := 0; END; END_CASE;
           ALIAS s FOR sizes[1]; s.x := [1, 2 : 3]; END_ALIAS;
           RETURN (sum);
         END_FUNCTION;
         RULE few FOR (bolt); WHERE wr1: SIZEOF(bolt) < 9; END_RULE;",
    );
    let total = &all.functions[0];

    assert_eq!((total.parameters.len(), total.body.locals.len()), (3, 2));
    assert!(total.body.declarations.functions[0].parameters[0].by_reference);
    let [
        Statement::Repeat(repeat),
        Statement::Case { arms, otherwise, .. },
        Statement::Alias { .. },
        last,
    ] = total.body.statements.as_slice()
    else {
        panic!("{:?}", total.body.statements)
    };
    let (then, otherwise_branch) =
        (vec![Statement::Skip], vec![Statement::Escape, Statement::Null]);
    assert_eq!(
        repeat.body,
        [Statement::If { condition: expression("i = 3"), then, otherwise: otherwise_branch }]
    );
    assert_eq!((arms[0].0.len(), otherwise.is_some()), (2, true));
    assert_eq!(*last, Statement::Return(Some(name("sum"))));
    assert_eq!(all.rules[0].entities, ["bolt"]);
}

#[test]
fn a_mistake_names_its_line() {
    assert_eq!(error("SCHEMA s;\nENTITY e;\n a : ;\n"), "line 3: expected a type, found `;`");
    assert_eq!(error("SCHEMA s;\n(* open\n\n"), "line 2: this remark is never closed");
    assert_eq!(error("SCHEMA s;\n\n€"), "line 3: the character '€' has no meaning in EXPRESS");
    assert_eq!(error(""), "line 1: expected `SCHEMA`, found the end of the text");
}

#[test]
fn deep_nesting_is_refused_and_long_chains_are_not() {
    for opener in ["(", "[", "-", "f("] {
        let source =
            format!("SCHEMA s; CONSTANT c : REAL := {}", format!("{opener} ").repeat(100_000));
        assert_eq!(parse(&source).unwrap_err()[0].kind, ErrorKind::TooDeep);
    }
    let sum = expression(&["1"; 100_000].join("+"));
    assert!(matches!(sum, Expression::Chain { rest, .. } if rest.len() == 99_999));
}
