//! Loads the EXPRESS schema that `--schema` names.

use steplens_base::message;
use steplens_check::Schema;

use crate::{error::InputError, inputs, shared_args::SchemaArgs, terminal::Terminal};

pub fn open(schemas: &SchemaArgs, terminal: Terminal) -> Result<Option<Schema>, InputError> {
    load(&read(schemas)?, terminal)
}

/// The path and the bytes of each file. A folder stands for the `.exp` files in it, at any depth.
pub fn read(schemas: &SchemaArgs) -> Result<Vec<(String, Vec<u8>)>, InputError> {
    let mut files = Vec::new();
    for path in &schemas.schema_paths {
        let earlier = files.len();
        for entry in walkdir::WalkDir::new(path).sort_by_file_name() {
            let entry = entry.map_err(|error| InputError::unreadable(path, &error.into()))?;
            let is_express =
                entry.path().extension().is_some_and(|it| it.eq_ignore_ascii_case("exp"));
            if !entry.path().is_dir() && (entry.depth() == 0 || is_express) {
                let bytes = inputs::read(entry.path());
                let bytes = bytes.map_err(|error| InputError::unreadable(entry.path(), &error))?;
                files.push((entry.path().display().to_string(), bytes));
            }
        }
        if files.len() == earlier {
            return Err(InputError::new(path.as_path(), message!("no-schemas")));
        }
    }
    Ok(files)
}

/// Compiles the schema, and prints its errors or warnings. There is no schema if there are no files.
pub fn load(files: &[(String, Vec<u8>)], terminal: Terminal) -> Result<Option<Schema>, InputError> {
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
    loaded.map(Some).map_err(|_| InputError::of_command(message!("schema-not-loaded")))
}
