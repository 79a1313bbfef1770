//! `view` and `report`: the browser's viewer, served or packed together with a model.

mod page;
mod server;

use std::{
    fs,
    io::{self, Write},
    path::Path,
};

use steplens::{Language, Schema, say};

use crate::{
    arguments::{Schemas, Showing},
    check::settings,
    failure::{Failure, Refusal},
    input::Source,
    schema,
    terminal::Terminal,
};
use page::{Page, Part, Role};

/// The page's script, and then the wasm and the worker's script of each module, the viewer's first.
type Site = (&'static str, [(Role, [&'static [u8]; 2]); 3]);

#[cfg(has_viewer)]
const SITE: Option<Site> = {
    macro_rules! built {
        ($($name:literal),+) => { [$(include_bytes!(concat!(env!("SITE"), "/", $name))),+] };
    }
    Some((
        include_str!(concat!(env!("SITE"), "/report.js")),
        [
            (Role::Viewer, built!["viewer.wasm.xz", "worker.js"]),
            (Role::Editor, built!["editor.wasm.xz", "editor.js"]),
            (Role::Checker, built!["checker.wasm.xz", "checker.js"]),
        ],
    ))
};
#[cfg(not(has_viewer))]
const SITE: Option<Site> = None;

/// `language` is the one that the user asked for. Without it, the reader's browser decides.
pub fn view(
    showing: &Showing,
    schemas: &Schemas,
    port: u16,
    opens: bool,
    language: Option<Language>,
    terminal: Terminal,
) -> Result<(), Failure> {
    let schemas = schema::read(&schemas.schema_paths, terminal)?;
    let mut page = gather(showing, schema::load(&schemas, terminal)?.as_ref(), language, terminal)?;
    // The viewer knows a schema by its extension.
    let name = |path: &str| Path::new(path).with_extension("exp").display().to_string();
    page.parts
        .extend(schemas.iter().map(|(path, bytes)| Part::new(Role::File, &name(path), bytes)));
    // A report is only for reading, and these would treble its size.
    for (role, module) in SITE.iter().flat_map(|(_, modules)| &modules[1..]) {
        page.parts.extend(module.map(|bytes| Part::new(*role, "", bytes)));
    }
    let refuse = |error: io::Error| {
        Refusal::of_command(say!(
            terminal,
            "cannot-serve",
            port = port.to_string(),
            cause = error.to_string()
        ))
    };
    let server = server::Server::bind(port).map_err(refuse)?;
    writeln!(io::stdout(), "{}", server.url)?;
    let _ = writeln!(io::stderr(), "{}", say!(terminal, "serving"));
    if opens {
        // Where there is no browser to open, the address above is enough.
        let _ = open::that_detached(&server.url);
    }
    server.serve(&page);
    Ok(())
}

pub fn report(
    showing: &Showing,
    output: &Path,
    language: Option<Language>,
    terminal: Terminal,
) -> Result<(), Failure> {
    let is_input =
        fs::canonicalize(output).is_ok_and(|it| fs::canonicalize(&showing.file).ok() == Some(it));
    if is_input {
        return Err(Refusal::of_command(say!(terminal, "output-is-input")).into());
    }
    let html = gather(showing, None, language, terminal)?.self_contained()?;
    Ok(if output.as_os_str() == "-" {
        io::stdout().write_all(html.as_bytes())
    } else {
        fs::write(output, html)
    }?)
}

/// The model is read here too, so that a file that cannot be shown is refused at once.
fn gather(
    showing: &Showing,
    schema: Option<&Schema>,
    language: Option<Language>,
    terminal: Terminal,
) -> Result<Page, Refusal> {
    let (script, [(_, viewer), ..]) =
        SITE.ok_or_else(|| Refusal::of_command(say!(terminal, "no-viewer")))?;
    let source = Source { file: &showing.file, reading: &showing.reading, schema };
    let mut parts = Vec::from(viewer.map(|bytes| Part::new(Role::Viewer, "", bytes)));
    let model = source
        .open_keeping(terminal, |path, bytes| parts.push(Part::new(Role::File, path, bytes)))?;
    source.report_problems(&model, terminal);
    if let (_, Some(bytes)) = settings::read_file(&showing.config, schema, terminal)? {
        parts.push(Part::new(Role::File, "steplens.toml", &bytes));
    }
    let preferences = [
        language.map(|language| ("language", language.code().to_owned())),
        showing.reading.encoding.map(|encoding| ("encoding", encoding.to_string())),
    ];
    Ok(Page { script, parts, preferences: preferences.into_iter().flatten().collect() })
}
