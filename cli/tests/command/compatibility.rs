//! The commands, JSON, rule ids and tables of a release still work. See `tests/compatibility`.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs::{self, File},
    path::Path,
    process::{Command, Output},
};

use serde_json::Value;

const RELEASE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/compatibility/v0_1");

/// The JSON types that were seen at each path, such as `check.files[].path`.
type Keys = BTreeMap<String, BTreeSet<&'static str>>;

fn read(name: &str) -> String {
    fs::read_to_string(Path::new(RELEASE).join(name)).unwrap()
}

/// A copy of the release's files, for commands to write beside.
fn working_folder() -> tempfile::TempDir {
    let copy = tempfile::tempdir().unwrap();
    for folder in ["inputs", "stored"] {
        fs::create_dir(copy.path().join(folder)).unwrap();
        for file in fs::read_dir(Path::new(RELEASE).join(folder)).unwrap().map(Result::unwrap) {
            fs::copy(file.path(), copy.path().join(folder).join(file.file_name())).unwrap();
        }
    }
    copy
}

fn run_in(folder: impl AsRef<Path>, arguments: &str) -> Output {
    let input = File::open(Path::new(RELEASE).join("inputs/shackle.stp")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_steplens"));
    command.args(arguments.split(' ')).env("LC_ALL", "C").current_dir(folder).stdin(input);
    command.output().unwrap()
}

fn json_of(output: &Output) -> Value {
    let errors = String::from_utf8_lossy(&output.stderr);
    serde_json::from_slice(&output.stdout).unwrap_or_else(|error| panic!("{error}: {errors}"))
}

fn gather(keys: &mut Keys, path: &str, value: &Value) {
    let kind = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(items) => {
            items.iter().for_each(|item| gather(keys, &format!("{path}[]"), item));
            "array"
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(key, field)| gather(keys, &format!("{path}.{key}"), field));
            "object"
        }
    };
    keys.entry(path.to_owned()).or_default().insert(kind);
}

#[test]
fn each_command_has_its_status_and_its_json_keys() {
    let (folder, mut keys) = (working_folder(), Keys::new());
    for line in read("commands.txt").lines().filter(|it| !it.is_empty() && !it.starts_with('#')) {
        let (status, arguments) = line.split_once(' ').unwrap();
        let output = run_in(&folder, arguments);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), status.parse().ok(), "steplens {arguments}\n{errors}");
        if ["--json", "--format json", "--format sarif"].iter().any(|it| arguments.contains(it)) {
            gather(&mut keys, arguments.split(' ').next().unwrap(), &json_of(&output));
        }
    }

    // The next release freezes this list as its own.
    let list = keys.iter().map(|(path, kinds)| {
        format!("{path}: {}\n", Vec::from_iter(kinds.iter().copied()).join(" "))
    });
    let list_path = concat!(env!("CARGO_TARGET_TMPDIR"), "/json-keys.txt");
    fs::write(list_path, String::from_iter(list)).unwrap();

    for line in read("json-keys.txt").lines() {
        let (path, released) = line.rsplit_once(": ").unwrap();
        let released = BTreeSet::from_iter(released.split(' '));
        let mut kinds = keys.remove(path).unwrap_or_else(|| panic!("{path} is gone"));
        // A new rule or entity may give null where the types always allowed it.
        kinds.retain(|&kind| kind != "null" || released.contains(kind));
        assert_eq!(kinds, released, "{path}");
    }
}

#[test]
fn each_rule_id_is_known() {
    let report = json_of(&run_in(RELEASE, "rules --json"));
    let rules = report["rules"].as_array().unwrap();
    let known = BTreeSet::from_iter(rules.iter().map(|rule| rule["id"].as_str().unwrap()));
    let released = read("rule-ids.txt");
    assert_eq!(Vec::from_iter(released.lines().filter(|id| !known.contains(id))), [""; 0]);
}

/// The tables are all of `edited.stp`, so each must give a bare part every cell of that file's row.
#[test]
fn each_exported_table_is_imported_whole() {
    let folder = working_folder();
    let cells = |file: &str| {
        let mut table = json_of(&run_in(&folder, &format!("table {file} --json")));
        let mut cells = table["rows"][0]["cells"].take();
        // A table has the truth value as a word of its own language.
        assert!(cells["tested"].take().is_object(), "{file}");
        cells
    };
    let mut wanted = cells("stored/edited.stp");
    // The release took a material's description for its grade, so that is all that its tables have.
    wanted["material"]["text"] = "Stainless steel 316".into();
    assert!(wanted.as_object_mut().unwrap().remove("material name").is_some());
    assert_eq!(wanted["mass"]["si"], 0.3);

    let tables = [
        "comma-point.csv",
        "comma-comma.csv",
        "semicolon-point.csv",
        "semicolon-comma.csv",
        "tab-point.csv",
        "tab-comma.csv",
        "ru.csv",
        "en.xlsx",
        "ru.xlsx",
        "viewer.xlsx",
    ];
    for table in tables {
        let edit = |file: &str| {
            let line = format!("edit {file} --from stored/parts-{table} -o out.stp --json");
            json_of(&run_in(&folder, &line))["changes"].take()
        };
        assert_eq!(edit("stored/edited.stp"), Value::Array(Vec::new()), "{table}");
        edit("inputs/bare.stp");
        assert_eq!(cells("out.stp"), wanted, "{table}");
    }
}
