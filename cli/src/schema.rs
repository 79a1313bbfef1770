//! From the `--schema` arguments to a schema.

use std::fs;

use steplens_base::say;
use steplens_check::Schema;

use crate::{arguments::Schemas, failure::Refusal, terminal::Terminal};

pub fn open(schemas: &Schemas, terminal: Terminal) -> Result<Option<Schema>, Refusal> {
    load(&read(schemas, terminal)?, terminal)
}

/// Each file with its bytes. A folder stands for the `.exp` files in it, at any depth.
pub fn read(schemas: &Schemas, terminal: Terminal) -> Result<Vec<(String, Vec<u8>)>, Refusal> {
    let mut files = Vec::new();
    for path in &schemas.schema_paths {
        let earlier = files.len();
        for entry in walkdir::WalkDir::new(path).sort_by_file_name() {
            let entry = entry.map_err(|error| Refusal::of_file(path, &error.into(), terminal))?;
            let is_express =
                entry.path().extension().is_some_and(|it| it.eq_ignore_ascii_case("exp"));
            if !entry.path().is_dir() && (entry.depth() == 0 || is_express) {
                let bytes = fs::read(entry.path());
                let bytes =
                    bytes.map_err(|error| Refusal::of_file(entry.path(), &error, terminal))?;
                files.push((entry.path().display().to_string(), bytes));
            }
        }
        if files.len() == earlier {
            let name = path.display().to_string();
            return Err(Refusal { name, line: None, cause: say!(terminal, "no-schemas") });
        }
    }
    Ok(files)
}

/// Prints the schema's mistakes. There is no schema if there are no files.
pub fn load(files: &[(String, Vec<u8>)], terminal: Terminal) -> Result<Option<Schema>, Refusal> {
    if files.is_empty() {
        return Ok(None);
    }
    let loaded = Schema::load(files);
    let (mistakes, report): (_, fn(_, &_, _, &_)) = match &loaded {
        Ok(schema) => (schema.warnings(), Terminal::warning),
        Err(errors) => (errors.clone(), Terminal::error),
    };
    for mistake in mistakes {
        report(terminal, mistake.file(), Some(mistake.line()), &mistake.cause(terminal.language));
    }
    loaded.map(Some).map_err(|_| Refusal::of_command(say!(terminal, "schema-not-loaded")))
}
