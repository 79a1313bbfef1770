//! Random edits, undos and redos, against a plain map of the properties.

use std::collections::BTreeMap;

use proptest::prelude::*;
use steplens_base::Language::English;
use steplens_edit::{Edit, Editor, Value};
use steplens_model::Model;
use steplens_test_support::*;

use crate::support::{new_findings, remove, rename};

/// The two parts, a usage and a shape aspect.
const OWNERS: [u64; 4] = [20, 30, 40, 45];
const NAMES: [&str; 4] = ["finish", "size", "длина", "it's"];

/// The text of each value by its owner and its name.
type Properties = BTreeMap<(u64, String), String>;

#[derive(Debug, Clone)]
enum Operation {
    Set(Value, String),
    Add(Value, String),
    Rename(&'static str),
    Remove,
}

#[derive(Debug, Clone)]
enum Step {
    Apply(Vec<(u64, &'static str, Operation)>),
    Undo,
    Redo,
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    let name = || prop::sample::select(&NAMES[..]);
    let unit = prop::sample::select(&["mm", "in", "µm", "ft"][..]);
    // A text and a length may take each other's place. Other types would be refused.
    let value = prop_oneof![
        "[a-cя'\\\\]{1,3}".prop_map(|text| (Value::Text(text.clone()), text)),
        (-2..3i32, unit)
            .prop_map(|(n, unit)| (Value::Measure(n.into(), unit.into()), format!("{n} {unit}"))),
    ];
    let operation = prop_oneof![
        6 => value.clone().prop_map(|(value, text)| Operation::Set(value, text)),
        1 => value.prop_map(|(value, text)| Operation::Add(value, text)),
        2 => name().prop_map(Operation::Rename),
        2 => Just(Operation::Remove),
    ];
    let edits = prop::collection::vec((prop::sample::select(&OWNERS[..]), name(), operation), 1..4);
    prop::collection::vec(
        prop_oneof![5 => edits.prop_map(Step::Apply), 2 => Just(Step::Undo), 1 => Just(Step::Redo)],
        30,
    )
}

/// Every owner has `finish` from one representation, and `size` from one item.
fn start() -> String {
    let mut data =
        shaped_part(20, "A", "#11", "#1") + &shaped_part(30, "B", "#11", "#1") + &usage(40, 20, 30);
    data += "#45=SHAPE_ASPECT('bore',$,#33,.T.); #50=DESCRIPTIVE_REPRESENTATION_ITEM('finish','zinc');
             #51=REPRESENTATION('',(#50),#9); #52=MEASURE_REPRESENTATION_ITEM('size',LENGTH_MEASURE(1.),#2);\n";
    for (n, owner) in (100..).step_by(10).zip(OWNERS) {
        data += &format!("#{n}=PROPERTY_DEFINITION('finish',$,#{owner});\n");
        data += &format!("#{}=PROPERTY_DEFINITION_REPRESENTATION(#{n},#51);\n", n + 1);
        data += &property(n + 2, "size", owner, "#52");
    }
    file(&format!("{COMMON}{data}"))
}

/// The properties according to `inspect`, which shares no code with the editor's search.
fn properties(model: &Model) -> Properties {
    let report = json_of(model);
    let plain = report["properties"].as_array().unwrap().iter().filter(|it| it["name"] != "");
    let entry = |property: &serde_json::Value| {
        let [value] = &property["values"].as_array().unwrap()[..] else { panic!("{property}") };
        let text = match (&value["value"], value["unit"].as_str()) {
            (number, Some(unit)) => format!("{} {unit}", number.as_f64().unwrap()),
            (text, _) => text.as_str().unwrap().to_owned(),
        };
        ((property["of"].as_u64().unwrap(), property["name"].as_str().unwrap().to_owned()), text)
    };
    let all = Properties::from_iter(plain.clone().map(entry));
    assert_eq!(all.len(), plain.count(), "a property is there twice");
    all
}

/// The properties after `edits`, or `None` if any edit must be refused.
fn expected(mut all: Properties, edits: &[(u64, &str, Operation)]) -> Option<Properties> {
    for (owner, name, operation) in edits {
        let key = (*owner, (*name).to_owned());
        match operation {
            Operation::Set(_, text) => _ = all.insert(key, text.clone()),
            Operation::Add(_, text) => all.insert(key, text.clone()).is_none().then_some(())?,
            Operation::Remove => _ = all.remove(&key)?,
            Operation::Rename(to) => {
                let text = all.remove(&key)?;
                all.insert((*owner, (*to).to_owned()), text).is_none().then_some(())?;
            }
        }
    }
    Some(all)
}

fn edit((owner, name, operation): &(u64, &str, Operation)) -> Edit {
    let of = format!("#{owner}");
    match operation {
        Operation::Set(value, _) => Edit::set(&of, name, value.clone()),
        Operation::Add(value, _) => Edit::Add { of, name: (*name).into(), value: value.clone() },
        Operation::Rename(to) => rename(&of, name, to),
        Operation::Remove => remove(&of, name),
    }
}

#[test]
fn the_file_always_says_what_the_map_says() {
    let original = Model::open(start().into()).unwrap();
    for_all(40, steps(), |steps| {
        let mut editor = Editor::open(start().into()).unwrap();
        let (mut history, mut at) = (vec![(properties(&original), start().into_bytes())], 0);
        for step in &steps {
            match step {
                Step::Undo => {
                    assert_eq!(editor.undo().unwrap(), at > 0);
                    at -= usize::from(at > 0);
                }
                Step::Redo => {
                    assert_eq!(editor.redo().unwrap(), at + 1 < history.len());
                    at += usize::from(at + 1 < history.len());
                }
                Step::Apply(edits) => {
                    let outcome = editor.apply(&Vec::from_iter(edits.iter().map(edit)));
                    let wanted = expected(history[at].0.clone(), edits);
                    assert_eq!(outcome.is_ok(), wanted.is_some(), "{edits:?}: {outcome:?}");
                    if editor.undoable_steps() > at {
                        at += 1;
                        history.splice(at.., [(wanted.unwrap(), editor.save().unwrap())]);
                    } else {
                        assert!(wanted.is_none_or(|it| it == history[at].0), "{edits:?}");
                    }
                }
            }
            assert!(editor.save().unwrap() == history[at].1, "{step:?}");
            assert_eq!(
                properties(&Model::open(editor.save().unwrap()).unwrap()),
                history[at].0,
                "{step:?}"
            );
        }
        assert_eq!(new_findings(&original, editor.model()), [""; 0]);

        let all = history[at].0.keys().map(|(owner, name)| remove(&format!("#{owner}"), name));
        editor.apply(&Vec::from_iter(all)).unwrap();
        let left = String::from_utf8(editor.save().unwrap()).unwrap();
        let leftovers = ["PROPERTY", "_ITEM", "=REPRESENTATION(", "MASS_UNIT", "DERIVED", "PASCAL"];
        assert!(!leftovers.iter().any(|it| left.contains(it)), "{left}");
        assert!(steplens_report::problems(editor.model(), English).is_empty());
    });
}
