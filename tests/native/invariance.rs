//! Property-based tests: what a file says does not depend on how it is written down.

use std::{collections::HashMap, fs, path::Path, sync::LazyLock};

use glam::{DAffine3, DMat4, DVec3};
use proptest::prelude::*;
use serde_json::{Value, json};
use steplens_base::Language::English;
use steplens_check::report;
use steplens_model::{Model, computed::Computed};
use steplens_report::BillOptions;
use steplens_test_support::*;

fn shuffled(count: usize) -> impl Strategy<Value = Vec<usize>> {
    Just(Vec::from_iter(0..count)).prop_shuffle()
}

/// New numbers start here, where no other number of a report is.
const RENUMBERED: u64 = 7_770_000_000_000;

/// The report, the flat bill and the findings, with `old` numbers for new ones and each list sorted.
fn results(document: &Document, old: &HashMap<u64, u64>) -> Value {
    let model = Model::open(document.bytes()).unwrap();
    let mut flat = BillOptions::default();
    flat.flat = true;
    // Which record stands for its repeats depends on the order.
    let mut settings = steplens_check::Settings::default();
    settings.keeps_repeats = true;
    let findings = report::check(&model, &settings, None, English).findings;
    let findings = Vec::from_iter(findings.iter().map(|it| (&it.rule, it.instance, it.severity)));
    let all = json!([
        json_of(&model),
        steplens_report::bill(&model, Computed::none(), &flat, English).unwrap(),
        findings
    ])
    .to_string();
    let mut restored = String::new();
    for run in all.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let run = str::from_utf8(run).unwrap();
        restored +=
            &run.parse().ok().and_then(|it| old.get(&it)).map_or(run.into(), u64::to_string);
    }
    let mut results: Value = serde_json::from_str(&restored).unwrap();
    name_islands_by_their_lowest(results[0]["contexts"].as_array_mut().unwrap());
    results
}

/// The report names an island by the context that comes first in the file.
fn name_islands_by_their_lowest(contexts: &mut [Value]) {
    contexts.sort_by_key(|context| context["instance"].as_u64());
    let mut lowest = HashMap::new();
    for context in contexts {
        let name = lowest.entry(context["island"].as_u64()).or_insert(context["instance"].clone());
        context["island"] = name.clone();
    }
}

/// Each fact as a line, without the order of lists and the places in the text.
fn facts(value: &Value, path: &str) -> Vec<String> {
    match value {
        Value::Object(fields) => {
            let kept = fields.iter().filter(|(key, _)| !["line", "files"].contains(&key.as_str()));
            let path = format!(
                "{path}{}",
                fields.get("instance").map_or(String::new(), |it| format!("#{it}"))
            );
            kept.flat_map(|(key, value)| facts(value, &format!("{path}.{key}"))).collect()
        }
        Value::Array(members) if !members.iter().any(Value::is_f64) => {
            members.iter().flat_map(|member| facts(member, path)).collect()
        }
        _ => vec![format!("{path} = {value}")],
    }
}

#[track_caller]
fn assert_same(got: &Value, wanted: &Value, name: &Path) {
    let mut surplus = HashMap::<String, i32>::new();
    for (side, sign) in [(got, 1), (wanted, -1)] {
        facts(side, "").into_iter().for_each(|fact| *surplus.entry(fact).or_default() += sign);
    }
    let mut different = Vec::from_iter(surplus.iter().filter(|(_, count)| **count != 0));
    different.sort();
    assert!(different.is_empty(), "{name:?}: {:#?}", &different[..different.len().min(12)]);
}

fn renumbering_changes_nothing(name: &Path, cases: u64) {
    let sound = Document::new(&fs::read(name).unwrap());
    let wanted = results(&sound, &HashMap::new());
    for_all(cases, shuffled(sound.records.len()), |order| {
        let pairs =
            sound.records.iter().zip(order).map(|(it, at)| (it.number, RENUMBERED + at as u64));
        let new = HashMap::<u64, u64>::from_iter(pairs);
        let mut document = sound.clone();
        for record in &mut document.records {
            record.number = new[&record.number];
            record.references().into_iter().for_each(|it| *it = *new.get(it).unwrap_or(it));
        }
        assert_same(
            &results(&document, &new.iter().map(|(&old, &new)| (new, old)).collect()),
            &wanted,
            name,
        );
    });
}

fn reordering_changes_nothing(name: &Path, cases: u64) {
    let sound = Document::new(&fs::read(name).unwrap());
    let wanted = results(&sound, &HashMap::new());
    for_all(cases, shuffled(sound.records.len()), |order| {
        let records = order.into_iter().map(|at| sound.records[at].clone()).collect();
        assert_same(
            &results(&Document { records, ..sound.clone() }, &HashMap::new()),
            &wanted,
            name,
        );
    });
}

/// The supertypes of each entity of AP242, and how many attributes it declares.
static ENTITIES: LazyLock<HashMap<String, (Vec<String>, usize)>> = LazyLock::new(|| {
    let table = fs::read_to_string(path("core/model/src/dictionary/table/entities.tsv")).unwrap();
    let rows = table.lines().map(|line| Vec::from_iter(line.split('\t').chain(["", ""])));
    let entry = |row: Vec<&str>| {
        let supertypes = row[2].split_whitespace().map(str::to_uppercase).collect();
        (row[0].to_uppercase(), (supertypes, row[3].split_whitespace().count()))
    };
    rows.filter(|row| row[1].contains('h')).map(entry).collect()
});

/// An entity after its supertypes, which is the order of a simple instance's values.
fn lineage(entity: &str, all: &mut Vec<(String, usize)>) -> Option<()> {
    let (supertypes, attributes) = ENTITIES.get(entity)?;
    supertypes.iter().try_for_each(|it| lineage(it, all))?;
    if all.iter().all(|(name, _)| name != entity) {
        all.push((entity.to_owned(), *attributes));
    }
    Some(())
}

/// The body of a simple instance, with a partial entity for each supertype.
fn complex_form(record: &Record) -> Option<Vec<Piece>> {
    let [Piece::Word(entity), _, inside @ .., _] = &record.body[..] else { return None };
    let mut depth = 0;
    let mut values = inside.split(|piece| {
        depth += i32::from(*piece == Piece::Mark('(')) - i32::from(*piece == Piece::Mark(')'));
        depth == 0 && *piece == Piece::Mark(',')
    });
    let mut entities = Vec::new();
    lineage(entity, &mut entities)?;
    let mut parts = Vec::new();
    for (name, count) in entities {
        let own: Option<Vec<_>> = (0..count).map(|_| values.next()).collect();
        parts.push((name, own?.join(&Piece::Mark(','))));
    }
    parts.sort_by(|a, b| a.0.cmp(&b.0));
    let enclosed = |pieces| [vec![Piece::Mark('(')], pieces, vec![Piece::Mark(')')]].concat();
    let part = |(name, values)| [vec![Piece::Word(name)], enclosed(values)].concat();
    (values.next().is_none() && parts.len() > 1)
        .then(|| enclosed(parts.into_iter().flat_map(part).collect()))
}

fn the_form_changes_nothing(name: &Path, cases: u64) -> usize {
    let sound = Document::new(&fs::read(name).unwrap());
    let wanted = results(&sound, &HashMap::new());
    let forms = Vec::from_iter(sound.records.iter().map(complex_form));
    for_all(cases, prop::collection::vec(any::<bool>(), forms.len()), |chosen| {
        let mut document = sound.clone();
        for ((record, form), is_chosen) in document.records.iter_mut().zip(&forms).zip(chosen) {
            form.iter().filter(|_| is_chosen).for_each(|form| record.body.clone_from(form));
        }
        assert_same(&results(&document, &HashMap::new()), &wanted, name);
    });
    forms.iter().flatten().count()
}

#[test]
fn renumbering_changes_nothing_but_numbers() {
    own_files().iter().for_each(|file| renumbering_changes_nothing(file, 4));
}

#[test]
fn the_order_of_records_changes_nothing_but_the_order_of_lists() {
    own_files().iter().for_each(|file| reordering_changes_nothing(file, 4));
}

#[test]
fn an_instance_says_the_same_in_simple_and_in_complex_form() {
    assert!(
        own_files().iter().map(|file| the_form_changes_nothing(file, 4)).sum::<usize>() > 1_000
    );
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn so_it_is_with_real_files() {
    for file in real_files(250_000).iter().filter(|it| it.extension().is_none_or(|it| it != "gz")) {
        renumbering_changes_nothing(file, 1);
        reordering_changes_nothing(file, 1);
        the_form_changes_nothing(file, 1);
    }
}

/// An origin, an axis, and a direction that is not along it.
fn frames() -> impl Strategy<Value = [DVec3; 3]> {
    let vector = |reach: f64| prop::array::uniform3(-reach..reach).prop_map(DVec3::from);
    [vector(1e4), vector(1.0), vector(1.0)]
        .prop_filter("flat", |[_, axis, hint]| axis.cross(*hint).length() > 0.01)
}

/// The frame #n, with its point and directions #n+1 to #n+3.
fn frame(n: u64, [origin, axis, hint]: [DVec3; 3]) -> String {
    let numbers = |it: DVec3| format!("({:.12},{:.12},{:.12})", it.x, it.y, it.z);
    let [point, z, x] = [n + 1, n + 2, n + 3];
    format!(
        "#{n}=AXIS2_PLACEMENT_3D('',#{point},#{z},#{x}); #{point}=CARTESIAN_POINT('',{});
         #{z}=DIRECTION('',{}); #{x}=DIRECTION('',{});",
        numbers(origin),
        numbers(axis),
        numbers(hint)
    )
}

fn affine(rows: [f64; 12]) -> DAffine3 {
    DAffine3::from_mat4(
        DMat4::from_cols_slice(&[&rows[..], &[0., 0., 0., 1.]].concat()).transpose(),
    )
}

#[test]
fn a_transformation_and_its_inverse_make_the_identity() {
    for_all(128, (frames(), frames(), prop::option::of(0.01..100.0_f64)), |(from, to, scale)| {
        // The bolt is in inches and the bracket in millimetres. An operator may mirror and scale.
        let operator = match scale {
            None => "#80=ITEM_DEFINED_TRANSFORMATION('',$,#60,#70);".to_owned(),
            Some(scale) => format!(
                "#80=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,#73,#62,#71,{scale:.6},#72);"
            ),
        };
        let rest = [frame(60, from), frame(70, to), operator, link(50, 24, 34, "#80")].concat();
        let model = open(&bolt_in_bracket("#70", &rest).replace("(#40),", "(#60),"));
        let way = |first: u64, second: u64| {
            affine(
                steplens_report::relate(&model, first, second).unwrap().answers[0]
                    .transformation
                    .unwrap(),
            )
        };
        let (there, back) = (way(60, 70), way(70, 60));
        assert!(!there.abs_diff_eq(DAffine3::IDENTITY, 1e-3));
        assert!((back * there).abs_diff_eq(DAffine3::IDENTITY, 1e-6), "{there} and {back}");
        assert_eq!(
            steplens_report::inspect(&model, English).unwrap().occurrences[0].world.map(affine),
            Some(there)
        );
    });
}
