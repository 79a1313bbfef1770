//! Reads files into their JSON reports, and looks into those.

use serde_json::Value;
use steplens_base::Language::English;
use steplens_model::Model;

use crate::records::{COMMON, file};

/// The model of `data` after [`COMMON`].
pub fn open(data: &str) -> Model {
    Model::open(file(&format!("{COMMON}{data}")).into()).unwrap()
}

/// The report of `data` after [`COMMON`], which must read without a problem.
pub fn report(data: &str) -> Value {
    let report = json_of(&open(data));
    assert_eq!(report["problems"], Value::Array(Vec::new()));
    report
}

pub fn report_of_file(bytes: impl Into<Vec<u8>>) -> Value {
    json_of(&Model::open(bytes.into()).unwrap())
}

/// The model's report, in English.
pub fn json_of(model: &Model) -> Value {
    serde_json::to_value(steplens_report::inspect(model, English).unwrap()).unwrap()
}

/// The entry of a list that has this `instance`.
pub fn entry(list: &Value, instance: u64) -> &Value {
    list.as_array()
        .unwrap()
        .iter()
        .find(|entry| entry["instance"] == instance)
        .unwrap_or_else(|| panic!("no #{instance} in {list}"))
}

/// One field of every entry of a list.
pub fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|entry| entry[field].clone()).collect()
}

/// The statements about one object, as `label: text`.
pub fn statements_about(report: &Value, object: u64) -> Vec<String> {
    let about = report["statements"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|statement| statement["of"] == object && statement["topic"] != "context");
    about
        .map(|statement| {
            format!(
                "{}: {}",
                statement["label"].as_str().unwrap(),
                statement["text"].as_str().unwrap()
            )
        })
        .collect()
}

fn is_close(got: &Value, wanted: &Value) -> bool {
    match (got, wanted) {
        (Value::Number(got), Value::Number(wanted)) if got.is_f64() || wanted.is_f64() => {
            let (got, wanted) = (got.as_f64().unwrap(), wanted.as_f64().unwrap());
            (got - wanted).abs() <= if wanted == 0.0 { 1e-12 } else { 1e-11 * wanted.abs() }
        }
        (Value::Array(got), Value::Array(wanted)) => {
            got.len() == wanted.len() && got.iter().zip(wanted).all(|(a, b)| is_close(a, b))
        }
        (Value::Object(got), Value::Object(wanted)) => {
            wanted.iter().all(|(key, b)| got.get(key).is_some_and(|a| is_close(a, b)))
        }
        _ => got == wanted,
    }
}

/// Reals may differ by rounding, and objects may have more fields than `wanted` names.
#[track_caller]
pub fn assert_matches(got: &Value, wanted: &Value) {
    assert!(is_close(got, wanted), "\n   got {got}\nwanted {wanted}");
}

/// `assert_json!(value, JSON)`: [`assert_matches`] with a literal.
#[macro_export]
macro_rules! assert_json {
    ($got:expr, $($wanted:tt)+) => { $crate::assert_matches(&$got, &serde_json::json!($($wanted)+)) };
}
