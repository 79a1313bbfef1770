//! Files read and checked by the user's own EXPRESS schema.

use std::fs;

use steplens_base::Language::{English, Russian};
use steplens_check::{
    Schema, Settings,
    report::{self, Check},
};
use steplens_model::{Model, Reader};
use steplens_p21::Severity;
use steplens_test_support::*;

fn fasteners() -> Schema {
    let names = ["fasteners.exp", "fastener_measures.exp"];
    Schema::load(&names.map(|name| (name, fs::read(path("tests/schemas").join(name)).unwrap())))
        .unwrap()
}

fn schema(body: &str) -> Schema {
    Schema::load(&[("s.exp", format!("SCHEMA s; {body} END_SCHEMA;"))]).unwrap()
}

fn read(schema: &Schema, bytes: impl Into<Vec<u8>>) -> Model {
    Reader { protocol: Some(schema.protocol()), ..Reader::default() }.read(bytes.into()).unwrap()
}

fn check_with(schema: &Schema, data: &str, config: &str) -> Check {
    let mut settings =
        Settings::for_schema(format!("[rules]\n{config}").as_bytes(), Some(schema)).unwrap();
    settings.ignore("syntax.time_stamp").unwrap();
    report::check(&read(schema, file_in(schema.name(), data)), &settings, Some(schema), English)
}

fn check(schema: &Schema, data: &str) -> Check {
    check_with(schema, data, "")
}

/// `#instance rule`, for each finding.
fn broken(schema: &Schema, data: &str) -> Vec<String> {
    check(schema, data)
        .findings
        .iter()
        .map(|it| format!("#{} {}", it.instance.unwrap_or(0), it.rule))
        .collect()
}

fn halted(check: &Check) -> Vec<String> {
    let halted = check.files[0].evaluations.as_ref().unwrap().halted.iter();
    halted.map(|it| format!("{} × {}: {}", it.rule, it.count, it.reason)).collect()
}

const SOUND: &str =
    "#1=BOLT('M10x30',10.,.ZINC.,30.); #2=NUT('M10',10.,$); #3=JOINT(#1,(#2),(6.,8.));";

#[test]
fn a_finding_has_the_rules_text_its_line_and_the_values() {
    let schema = fasteners();
    let model = read(&schema, fs::read(path("tests/schemas/joint.stp")).unwrap());
    let [english, russian] =
        [English, Russian].map(|it| report::check(&model, &Settings::default(), Some(&schema), it));

    let [finding] = &english.findings[..] else { panic!("{:?}", english.findings) };
    assert_eq!(
        (&*finding.rule, finding.severity, finding.line),
        ("joint.WR2", Severity::Error, Some(10))
    );
    assert_eq!(
        finding.message,
        "the schema's rule is false, with screw.shank = 20.0; grip(SELF) = 22.0"
    );
    assert_eq!(finding.mend, "Make this true: screw.shank >= grip(SELF)");
    assert_eq!(finding.clause, "fasteners.exp, line 36");
    assert_eq!(russian.findings[0].clause, "fasteners.exp, строка 36");
    assert_eq!(english.files[0].schema.as_deref(), Some("FASTENERS"));
    assert_eq!(english.files[0].evaluations.as_ref().unwrap().completed, 12);
}

#[test]
fn each_kind_of_rule_is_broken_by_its_own_fault() {
    let schema = fasteners();
    assert_eq!(broken(&schema, SOUND), [""; 0]);
    for (from, to, wanted) in [
        ("'M10',10.", "'M10',8.", &["#3 joint.WR1"][..]),
        ("'M10x30'", "'M10'", &["#1 fastener.UR1", "#2 fastener.UR1"]),
        ("'M10x30'", "'M10x30 class 8.8'", &["#1 fastener.code"]),
        ("#3=", "#4=BOLT('M8',8.,$,9.); #3=", &["#4 bolt.joints"]),
        (
            "#3=",
            "#4=NUT('M0',0.,$); #3=",
            &["#4 diameter.WR1", "#4 fastener.WR1", "#4 every_nut_is_used.WR1"],
        ),
        (".ZINC.", ".GOLD.", &["#1 structure.enumeration"]),
        ("(6.,8.)", "(6.)", &["#3 structure.aggregate_size"]),
        ("#3=", "#4=FASTENER('F',8.,$); #3=", &["#4 structure.abstract"]),
        ("#3=", "#4=WASHER(); #3=", &["#4 structure.unknown_entity"]),
    ] {
        let (mut got, mut wanted) = (broken(&schema, &SOUND.replace(from, to)), wanted.to_vec());
        got.sort();
        wanted.sort();
        assert_eq!(got, wanted);
    }
}

#[test]
fn the_rule_of_a_type_marks_the_attribute() {
    let check = check_with(
        &fasteners(),
        &SOUND.replace("'M10',10.", "'M10',-1."),
        "select = ['diameter.*']",
    );
    let [finding] = &check.findings[..] else { panic!("{:?}", check.findings) };
    assert_eq!(
        (finding.attribute.as_deref(), &*finding.excerpt.as_ref().unwrap().marked),
        (Some("thread"), "-1.")
    );
}

#[test]
fn settings_name_the_schemas_rules() {
    let (schema, short) = (fasteners(), SOUND.replace("30.)", "9.)"));
    assert!(check_with(&schema, &short, "ignore = ['joint.wr2']").findings.is_empty());
    assert_eq!(check_with(&schema, &short, "note = ['joint.*']").files[0].notes, 1);
    assert!(Settings::for_schema(b"[rules]\nignore = ['joint.WR9']", Some(&schema)).is_err());
}

#[test]
fn a_rule_that_cannot_be_evaluated_is_neither_passed_nor_broken() {
    let schema = fasteners();
    for (from, to, wanted) in [
        (
            "JOINT(#1",
            "JOINT(#9",
            "joint.WR1 × 1: it depends on a value of #3 (joint) that is not as the schema declares",
        ),
        (
            "#2=NUT(",
            "#2=WING_NUT(",
            "joint.WR1 × 1: it depends on #2 (wing_nut), which is not of the schema's entities",
        ),
        (
            "#3=JOINT(",
            "#3=CLAMP(",
            "bolt.joints × 1: it depends on #3 (clamp), which is not of the schema's entities",
        ),
        (
            "(6.,8.)",
            "(6.,8.",
            "bolt.joints × 1: it goes by what the file lacks, and records were lost",
        ),
    ] {
        let check = check(&schema, &SOUND.replace(from, to));
        let (rule, _) = wanted.split_once(' ').unwrap();
        assert!(halted(&check).contains(&wanted.to_owned()), "{:?}", halted(&check));
        assert!(check.files[0].unchecked.iter().any(|it| it == rule));
        assert!(check.findings.iter().all(|it| it.rule != rule));
    }
}

#[test]
fn one_rule_beyond_its_budget_costs_the_others_nothing() {
    let schema = schema(
        "ENTITY node; next : node; DERIVE depth : INTEGER := next.depth + 1;
           WHERE wr1: depth > 0; wr2: spin(SELF); wr3: next :<>: SELF; END_ENTITY;
         FUNCTION spin(x : node) : BOOLEAN; REPEAT; ; END_REPEAT; END_FUNCTION;",
    );
    let check = check(&schema, "#1=NODE(#2); #2=NODE(#1); #3=NODE(#3);");
    assert_eq!(
        halted(&check),
        [
            "node.WR1 × 3: its calls go too deep, as they do on instances that refer to themselves",
            "node.WR2 × 3: it used up its steps, in `spin`"
        ]
    );
    assert_eq!(Vec::from_iter(check.findings.iter().map(|it| it.instance)), [Some(3)]);
}

#[test]
fn a_halt_names_the_function_that_it_is_in() {
    let schema = schema(
        "FUNCTION share(x : REAL) : REAL; RETURN (1 / x); END_FUNCTION;
         FUNCTION half(x : REAL) : REAL; RETURN (share(x) / 2); END_FUNCTION;
         ENTITY a; x : REAL; WHERE wr1: half(x) > 0; wr2: x > 'a'; END_ENTITY;",
    );
    assert_eq!(
        halted(&check(&schema, "#1=A(0.);")),
        [
            "a.WR1 × 1: it divides by zero, overflows, or leaves the domain of a function, in `share`",
            "a.WR2 × 1: the schema applies an operation to a value of the wrong type",
        ]
    );
}

#[test]
fn bounds_are_computed_from_constants_functions_and_attributes() {
    let schema = schema(
        "CONSTANT most : INTEGER := 3; END_CONSTANT;
         FUNCTION first : INTEGER; RETURN (most - 1); END_FUNCTION;
         TYPE pair = ARRAY [first : most] OF INTEGER; WHERE wr1: SELF[2] < SELF[3]; END_TYPE;
         TYPE choice = SELECT (pair); END_TYPE;
         ENTITY a; n : INTEGER; row : ARRAY [n : n + 1] OF INTEGER; all : LIST [1 : most] OF choice;
           WHERE wr1: row[5] = 1; wr2: all[1][3] = HIBOUND(all); END_ENTITY;
         ENTITY b; xs : LIST [1 : size] OF INTEGER; DERIVE size : INTEGER := SIZEOF(xs);
           WHERE wr1: HIBOUND(xs) = 2; END_ENTITY;
         ENTITY c; xs : ARRAY [-1 : 1] OF INTEGER; END_ENTITY;",
    );
    let sound = "#1=A(5,(1,2),(PAIR((1,3)))); #2=B((7,8)); #3=C((1,2,3));";
    assert_eq!((broken(&schema, sound), halted(&check(&schema, sound))), (vec![], vec![]));
    assert_eq!(
        broken(&schema, "#1=A(4,(1,2),(PAIR((5,4)))); #2=B((7)); #3=C((1,2));"),
        ["#1 a.WR1", "#1 a.WR2", "#1 pair.WR1", "#2 b.WR1", "#3 c.xs"]
    );
}

#[test]
fn a_derived_value_keeps_the_rules_of_its_type() {
    let schema = schema(
        "TYPE positive = REAL; WHERE wr1: SELF > 0; END_TYPE; TYPE gap = positive; END_TYPE;
         ENTITY fit; hole, shaft : REAL; DERIVE play : gap := hole - shaft;
           ratios : LIST OF positive := [hole, 1 / shaft]; END_ENTITY;",
    );
    let messages =
        |data| Vec::from_iter(check(&schema, data).findings.into_iter().map(|it| it.message));
    assert_eq!(messages("#1=FIT(10.,9.);"), [""; 0]);
    assert_eq!(messages("#1=FIT(10.,12.);"), ["the schema's rule is false, with play = -2.0"]);
    assert_eq!(messages("#1=FIT(10.,-4.);"), ["the schema's rule is false, with ratios = -0.25"]);
    assert_eq!(halted(&check(&schema, "#1=FIT(10.,0.);")).len(), 1);
}

#[test]
fn instances_are_equal_by_value_even_in_a_ring() {
    let schema = schema(
        "ENTITY node; name : STRING; next : node; END_ENTITY;
         ENTITY pair; a, b : node; WHERE alike: a = b; apart: a :<>: b; END_ENTITY;",
    );
    let nodes = "#1=NODE('x',#2); #2=NODE('x',#1); #3=NODE('x',#4); #4=NODE('y',#3);";
    let data = format!("{nodes} #5=PAIR(#1,#2); #6=PAIR(#1,#3); #7=PAIR(#1,#1);");
    assert_eq!(broken(&schema, &data), ["#6 pair.alike", "#7 pair.apart"]);
}

#[test]
fn users_are_found_by_role() {
    let schema = schema(
        "ENTITY hub; INVERSE spokes : BAG [0:2] OF spoke FOR ends;
           WHERE wr1: [SIZEOF(USEDIN(SELF, '')), SIZEOF(USEDIN(SELF, 'S.STAY.ENDS'))] = [3, 1];
                 wr2: ROLESOF(SELF) = ['S.SPOKE.ENDS', 'S.STAY.ANCHOR']; END_ENTITY;
         ENTITY spoke; ends : LIST OF hub; END_ENTITY;
         ENTITY stay SUBTYPE OF (spoke); anchor : hub; END_ENTITY;",
    );
    assert_eq!(broken(&schema, "#1=HUB(); #2=SPOKE((#1)); #3=STAY((#1),#1);"), [""; 0]);
    assert_eq!(
        broken(&schema, "#1=HUB(); #2=SPOKE((#1,#1)); #3=STAY((#1),#1);"),
        ["#1 hub.spokes"]
    );
    assert_eq!(broken(&schema, "#1=HUB(); #2=SPOKE((#1));"), ["#1 hub.WR1", "#1 hub.WR2"]);
}

#[test]
fn selects_are_extended_restricted_and_told_apart() {
    let schema = schema(
        "TYPE wide = REAL; END_TYPE; TYPE high = REAL; WHERE wr1: SELF > 0; END_TYPE;
         TYPE base = EXTENSIBLE SELECT (wide, crate); END_TYPE;
         TYPE more = SELECT BASED_ON base WITH (high); END_TYPE;
         TYPE sizes = base; WHERE wr1: NOT ('S.CRATE' IN TYPEOF(SELF)); END_TYPE;
         ENTITY crate; all : LIST OF sizes; WHERE wr1: SIZEOF(all - all[1]) = SIZEOF(QUERY(x <* all | x :<>: all[1])); END_ENTITY;",
    );
    assert_eq!(broken(&schema, "#1=CRATE((WIDE(2.),HIGH(2.)));"), [""; 0]);
    assert_eq!(broken(&schema, "#1=CRATE((HIGH(2.),HIGH(2.)));"), ["#1 crate.WR1"]);
    assert_eq!(broken(&schema, "#1=CRATE((HIGH(0.),HIGH(-1.)));"), ["#1 high.WR1"]);
    assert_eq!(broken(&schema, "#1=CRATE((#1));"), ["#1 sizes.WR1"]);
}

#[test]
fn complex_instances_keep_the_constraints_of_subtypes() {
    let schema = schema(
        r#"ENTITY a SUPERTYPE OF (b AND c); n : INTEGER; bits : BINARY(3) FIXED; END_ENTITY;
         ENTITY b SUBTYPE OF (a); DERIVE SELF\a.n : INTEGER := 2; END_ENTITY;
         ENTITY c SUBTYPE OF (a); xs : LIST [n:n] OF LOGICAL; END_ENTITY;
         SUBTYPE_CONSTRAINT whole FOR a; TOTAL_OVER (b, c); END_SUBTYPE_CONSTRAINT;"#,
    );
    assert_eq!(broken(&schema, r#"#1=(A(*,"15")B()C((.T.,.U.)));"#), [""; 0]);
    assert_eq!(broken(&schema, r#"#1=(A(*,"05")B()C((.T.)));"#), ["#1 a.bits", "#1 c.xs"]);
    assert_eq!(
        broken(&schema, r#"#1=B(*,"15"); #2=A(1,"15");"#),
        ["#1 a.AND", "#2 whole.TOTAL_OVER"]
    );
}

#[test]
fn a_global_rule_blames_the_instances_that_it_can() {
    let schema = schema(
        "ENTITY gear; teeth : INTEGER; END_ENTITY;
         RULE train FOR (gear); LOCAL total : INTEGER := 0; END_LOCAL;
           REPEAT i := 1 TO SIZEOF(gear); total := total + gear[i].teeth; END_REPEAT;
         WHERE wr1: total < 50; wr2: SIZEOF(QUERY(g <* gear | 2 * g.teeth > total)) = 0; END_RULE;",
    );
    let data = "#1=GEAR(10); #2=GEAR(45);";
    assert_eq!(broken(&schema, data), ["#0 train.WR1", "#2 train.WR2"]);
    assert!(check(&schema, data).findings[0].message.ends_with("total = 55"));
}

#[test]
fn what_a_built_in_rule_finds_too_is_told_once_in_its_words() {
    let with = |condition| {
        let text = format!(
            "ENTITY person; id : STRING; last_name, first_name : OPTIONAL STRING; WHERE wr1: {condition}; END_ENTITY;"
        );
        check(&schema(&text), "#1=PERSON('7',$,$);").findings
    };
    let [same] = &with("EXISTS(last_name) OR EXISTS(first_name)")[..] else { panic!() };
    assert_eq!((&*same.rule, same.severity), ("person.WR1", Severity::Error));
    assert!(same.clause.starts_with("ISO 10303-41"), "{}", same.clause);

    let [relaxed] = &with("id <> ''")[..] else { panic!() };
    assert_eq!(relaxed.severity, Severity::Warning);
    assert!(relaxed.note.as_ref().unwrap().starts_with("The given schema has this rule too"));
}

#[test]
fn an_entity_of_another_protocol_is_read_as_the_supertypes_that_the_schema_has() {
    let schema = schema(
        "ENTITY approval; level : STRING;
           WHERE wr1: SIZEOF(USEDIN(SELF, 'S.APPROVAL_ASSIGNMENT.ASSIGNED_APPROVAL')) = 1; END_ENTITY;
         ENTITY approval_assignment; assigned_approval : approval;
           WHERE wr1: assigned_approval.level <> 'draft'; END_ENTITY;
         ENTITY sheet; WHERE
           wr1: SIZEOF(USEDIN(SELF, '')) = 1;
           wr2: SIZEOF(USEDIN(SELF, 'S.FOLDER.SHEETS')) = 1;
           wr3: SIZEOF(ROLESOF(SELF)) = 1; END_ENTITY;
         ENTITY folder; sheets : SET OF sheet; END_ENTITY;",
    );
    let data = "#1=APPROVAL('draft'); #2=CC_DESIGN_APPROVAL(#1,(#3)); #3=SHEET();";
    assert_eq!(
        broken(&schema, data),
        [
            "#2 1345.only_imported_types",
            "#2 structure.attribute_type",
            "#2 approval_assignment.WR1",
            "#3 sheet.WR2"
        ]
    );
    assert_eq!(
        halted(&check(&schema, data)),
        [
            "sheet.WR3 × 1: it depends on #2 (cc_design_approval), which is not of the schema's entities"
        ]
    );
}

#[test]
fn an_entity_is_not_taken_for_the_short_name_of_another() {
    let schema = schema("ENTITY crtpnt; n : INTEGER; WHERE wr1: n > 0; END_ENTITY;");
    assert_eq!(broken(&schema, "#1=CRTPNT(0);"), ["#1 crtpnt.WR1"]);
}

#[test]
fn a_schema_is_read_as_editors_save_it() {
    let text = "SCHEMA s; -- Болт\r\nENTITY bolt;\r\n  размер : REAL;\r\nEND_ENTITY; END_SCHEMA;\r\n\u{1a}";
    let wide = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let legacy = encoding_rs::WINDOWS_1251.encode(text).0.into_owned();
    for bytes in [text.into(), format!("\u{feff}{text}").into_bytes(), wide, legacy] {
        let mistakes = Schema::load(&[("s.exp", bytes)]).err().unwrap();
        let messages = Vec::from_iter(mistakes.iter().map(|it| it.message(Russian)));
        assert_eq!(messages, ["s.exp:3: знак «р» (U+0440) в языке EXPRESS не используется"]);
    }
}

#[test]
fn a_long_chain_of_types_overflows_no_stack() {
    let link = |n: usize| {
        let renamings: String =
            (0..150).map(|k| format!("TYPE r{n}_{k} = r{n}_{}; END_TYPE;", k + 1)).collect();
        format!(
            "TYPE s{n} = SELECT (r{n}_0); END_TYPE; {renamings} TYPE r{n}_150 = LIST OF s{}; WHERE TRUE; END_TYPE;",
            n + 1
        )
    };
    let chain: String = (0..300).map(link).collect();
    let schema =
        schema(&format!("{chain} TYPE s300 = REAL; END_TYPE; ENTITY e; x : s0; END_ENTITY;"));
    let value = (0..60).rev().fold(String::new(), |inner, n| format!("R{n}_0(({inner}))"));
    assert_eq!(
        check(&schema, &format!("#1=E({value});")).files[0].evaluations.as_ref().unwrap().completed,
        60
    );
}
