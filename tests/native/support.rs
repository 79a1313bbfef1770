//! Builds small exchange files, and looks into their reports.

use std::{
    collections::BTreeMap,
    env, fs,
    path::{Path, PathBuf},
};

use proptest::{
    strategy::Strategy,
    test_runner::{Config, RngSeed, TestRunner},
};
use serde_json::Value;
use steplens::{
    Language::English,
    Model,
    outline::{self, View},
    report::{Change, Changes},
};

pub const AP242: &str = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 4 1 4 }";

pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

pub fn sample(name: &str) -> Vec<u8> {
    fs::read(path("www/samples").join(name)).unwrap()
}

pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<PathBuf> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries
        .into_iter()
        .flat_map(|entry| if entry.is_dir() { files_under(&entry) } else { vec![entry] })
        .collect()
}

/// The folder of real exports, which are other people's files and so are not in the project.
pub fn corpus() -> PathBuf {
    PathBuf::from(env::var_os("STEPLENS_CORPUS").unwrap())
}

pub fn real_files(most_bytes: u64) -> Vec<PathBuf> {
    let mut files = files_under(&corpus());
    files.retain(|file| file.extension().is_none_or(|extension| extension != "json"));
    files.retain(|file| file.metadata().unwrap().len() <= most_bytes);
    assert!(!files.is_empty());
    files
}

/// How many times over the seeded tests run.
pub fn rounds() -> u64 {
    env::var("STEPLENS_ROUNDS").map_or(1, |count| count.parse().unwrap())
}

pub fn for_all<S: Strategy>(cases: u64, inputs: S, test: impl Fn(S::Value)) {
    let config = Config {
        cases: (cases * rounds()) as u32,
        rng_seed: RngSeed::Fixed(10303),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        test(input);
        Ok(())
    });
    assert!(outcome.is_ok(), "{:.2000}", outcome.unwrap_err().to_string());
}

/// `subject | label: old → new`, for each change.
pub fn told(changes: Changes) -> Vec<String> {
    let line = |it: &Change| {
        let sides = [&it.old, &it.new].map(|side| side.as_ref().map_or("∅", |side| &side.text));
        format!("{} | {}: {}", it.subject, it.label(English), sides.join(" → "))
    };
    changes.changes.iter().map(line).collect()
}

/// How many findings each rule has.
pub fn finding_counts(model: &Model) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    for finding in model.check(&Default::default(), English).findings {
        *counts.entry(format!("{} {:?}", finding.rule, finding.severity)).or_default() += 1;
    }
    counts
}

/// The rules that have more findings in `new`.
pub fn new_findings(old: &Model, new: &Model) -> Vec<String> {
    let (old, mut new) = (finding_counts(old), finding_counts(new));
    new.retain(|rule, count| old.get(rule).is_none_or(|old| old < count));
    new.into_keys().collect()
}

/// A whole file. `data` begins on line 8.
pub fn file_in(schema: &str, data: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
         FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

pub fn file(data: &str) -> String {
    file_in(AP242, data)
}

pub fn open(data: &str) -> Model {
    Model::open(file(&format!("{COMMON}{data}")).into()).unwrap()
}

/// The report of `data` after [`COMMON`], which must read without a problem.
pub fn report(data: &str) -> Value {
    let report = json_of(&open(data));
    assert_eq!(report["problems"], Value::Array(Vec::new()));
    report
}

pub fn inspect(bytes: impl Into<Vec<u8>>) -> Value {
    json_of(&Model::open(bytes.into()).unwrap())
}

pub fn json_of(model: &Model) -> Value {
    serde_json::to_value(model.inspect(English).unwrap()).unwrap()
}

/// The rows of a view, as `label: value ⚠ warning`.
pub fn rows(model: &Model, view: View) -> Vec<String> {
    let line = |row: outline::Row| {
        let warnings: String =
            row.caption.warnings.iter().map(|warning| format!(" ⚠ {warning}")).collect();
        format!("{}: {}{warnings}", row.caption.label, row.caption.value)
    };
    let mut listing = outline::listing(model, view, English.into());
    let rows = listing.by_ref().take(1_000_000).map(line).collect();
    assert!(listing.next().is_none(), "the listing does not end");
    rows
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

/// `check!(value, JSON)`: [`assert_matches`] with a literal.
macro_rules! check {
    ($got:expr, $($wanted:tt)+) => { $crate::support::assert_matches(&$got, &serde_json::json!($($wanted)+)) };
}
pub(crate) use check;

/// Units: #1 mm, #2 inch. Directions: #5 X, #6 Y, #7 Z. #9 is a context for values, #11 the origin's frame.
pub const COMMON: &str = "
    #1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
    #2=(CONVERSION_BASED_UNIT('INCH',#3)LENGTH_UNIT()NAMED_UNIT(#4));
    #3=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1); #4=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
    #5=DIRECTION('',(1.,0.,0.)); #6=DIRECTION('',(0.,1.,0.)); #7=DIRECTION('',(0.,0.,1.));
    #8=PRODUCT_DEFINITION_CONTEXT('part definition',$,'design'); #9=REPRESENTATION_CONTEXT('','values');
    #10=CARTESIAN_POINT('',(0.,0.,0.)); #11=AXIS2_PLACEMENT_3D('',#10,$,$);";

/// A definition #n with its product #n+1, version #n+2 and shape #n+3.
pub fn part(n: u64, name: &str) -> String {
    let [product, version, shape] = [n + 1, n + 2, n + 3];
    format!(
        "#{n}=PRODUCT_DEFINITION('design',$,#{version},#8); #{product}=PRODUCT('{name}','{name}',$,());
         #{version}=PRODUCT_DEFINITION_FORMATION('A',$,#{product}); #{shape}=PRODUCT_DEFINITION_SHAPE('',$,#{n});"
    )
}

/// A [`part`] with the representation #n+4 of `items`, in the context #n+5 of `units`.
pub fn shaped_part(n: u64, name: &str, items: &str, units: &str) -> String {
    format!(
        "{}{} #{}=SHAPE_DEFINITION_REPRESENTATION(#{},#{});",
        part(n, name),
        shape(n + 4, items, units),
        n + 6,
        n + 3,
        n + 4
    )
}

/// A representation #n in a context #n+1 of its own.
pub fn shape(n: u64, items: &str, units: &str) -> String {
    let context = n + 1;
    format!(
        "#{n}=SHAPE_REPRESENTATION('',({items}),#{context});
         #{context}=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({units}))REPRESENTATION_CONTEXT('',''));"
    )
}

/// A usage #n with its shape #n+1.
pub fn usage(n: u64, assembly: u64, component: u64) -> String {
    format!(
        "#{n}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#{assembly},#{component},$); #{}=PRODUCT_DEFINITION_SHAPE('',$,#{n});",
        n + 1
    )
}

/// The link #usage+2 and its relationship #usage+3.
pub fn link(usage: u64, rep_1: u64, rep_2: u64, operator: &str) -> String {
    let [shape, link, tie] = [usage + 1, usage + 2, usage + 3];
    format!(
        "#{link}=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{tie},#{shape}); #{tie}=(REPRESENTATION_RELATIONSHIP('',$,#{rep_1},#{rep_2})
         REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({operator})SHAPE_REPRESENTATION_RELATIONSHIP());"
    )
}

/// A property #n of `owner`, with the representation #n+1 of `items`.
pub fn property(n: u64, name: &str, owner: u64, items: &str) -> String {
    let [representation, tie] = [n + 1, n + 2];
    format!(
        "#{n}=PROPERTY_DEFINITION('{name}',$,#{owner}); #{representation}=REPRESENTATION('',({items}),#9);
         #{tie}=PROPERTY_DEFINITION_REPRESENTATION(#{n},#{representation});"
    )
}

/// The statements about one object, as `label: text`.
pub fn said_of(report: &Value, object: u64) -> Vec<String> {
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
