//! Runs the command in the folder of the samples.

use std::{
    fs,
    io::Write,
    path::Path,
    process::{Child, Command, Stdio},
};

use tempfile::TempDir;

pub const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../www/samples");

pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

impl Outcome {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}", self.errors))
    }
}

pub fn start(arguments: &[&str], locale: &str) -> Child {
    start_in(SAMPLES.as_ref(), arguments, locale)
}

fn start_in(folder: &Path, arguments: &[&str], locale: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_steplens"));
    command.args(arguments).env("LC_ALL", locale).current_dir(folder);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub fn finish(mut child: Child, input: &[u8]) -> Outcome {
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        errors: text(output.stderr),
    }
}

pub fn run(arguments: &[&str], input: &[u8]) -> Outcome {
    finish(start(arguments, "C"), input)
}

/// A folder with a copy of a sample.
pub struct Desk(pub TempDir);

impl Desk {
    pub fn with(sample: &str) -> Self {
        let desk = Self(TempDir::new().unwrap());
        fs::write(desk.path("old.stp"), fs::read(Path::new(SAMPLES).join(sample)).unwrap())
            .unwrap();
        desk
    }

    /// Adds a file, and the folders that its name has.
    pub fn put(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    /// An argument that starts with `@` is a file of the folder.
    pub fn run(&self, arguments: &[&str]) -> Outcome {
        let paths = arguments
            .iter()
            .map(|it| it.strip_prefix('@').map_or((*it).into(), |it| self.path(it)));
        let paths = Vec::from_iter(paths);
        let outcome = run(&Vec::from_iter(paths.iter().map(String::as_str)), b"");
        Outcome { errors: outcome.errors.replace(&self.path(""), ""), ..outcome }
    }

    /// Runs a line of arguments in the folder.
    pub fn inside(&self, line: &str) -> Outcome {
        finish(start_in(self.0.path(), &Vec::from_iter(line.split(' ')), "C"), b"")
    }

    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|it| it.unwrap().file_name().into_string().unwrap()));
        names.sort();
        names
    }
}

#[track_caller]
pub fn assert_snapshot(name: &str, text: &str) {
    insta::with_settings!({ snapshot_path => "../../../tests/snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}
