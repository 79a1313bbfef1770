//! `view` and `report`: the browser's viewer, served or packed together with a model.

mod args;
mod page;
mod server;

use std::{
    io::{self, Write},
    path::Path,
};

use steplens_base::{Language, message, say};

use crate::{
    check::settings,
    destination,
    error::{CommandError, InputError},
    input::Source,
    schema,
    terminal::Terminal,
};
pub use args::ViewerArgs;
use page::{Page, Part, Role};

/// What `scripts/package` has built.
struct Site {
    script: &'static str,
    viewer: Module,
    /// The module that also edits, and evaluates a schema.
    full: Module,
}

/// The wasm, and its worker's script.
type Module = [&'static [u8]; 2];

#[cfg(has_viewer)]
const SITE: Option<Site> = {
    macro_rules! built {
        ($($name:literal),+) => { [$(include_bytes!(concat!(env!("SITE"), "/", $name))),+] };
    }
    Some(Site {
        script: include_str!(concat!(env!("SITE"), "/report.js")),
        viewer: built!["viewer.wasm.xz", "worker.js"],
        full: built!["checker.wasm.xz", "checker.js"],
    })
};
#[cfg(not(has_viewer))]
const SITE: Option<Site> = None;

#[derive(PartialEq)]
enum Purpose {
    /// The full module would double a report's size, so a report has it only for a schema.
    Reading,
    Work,
}

/// `language` is the one that the user asked for. Without it, the reader's browser decides.
pub fn view(
    args: &ViewerArgs,
    port: u16,
    opens_browser: bool,
    language: Option<Language>,
    terminal: Terminal,
) -> Result<(), CommandError> {
    let page = build_page(args, Purpose::Work, language, terminal)?;
    let cannot_serve = |error: io::Error| {
        InputError::of_command(message!(
            "cannot-serve",
            port = port.to_string(),
            cause = error.to_string()
        ))
    };
    let server = server::Server::bind(port).map_err(cannot_serve)?;
    writeln!(io::stdout(), "{}", server.url)?;
    let _ = writeln!(io::stderr(), "{}", say!(terminal, "serving"));
    if opens_browser {
        // Where there is no browser to open, the address above is enough.
        let _ = open::that_detached(&server.url);
    }
    server.serve(&page);
    Ok(())
}

pub fn report(
    args: &ViewerArgs,
    output: &Path,
    language: Option<Language>,
    terminal: Terminal,
) -> Result<(), CommandError> {
    destination::require_safe_for_report(output)?;
    let html = build_page(args, Purpose::Reading, language, terminal)?.self_contained()?;
    destination::write_report(output, terminal, |out| out.write_all(html.as_bytes()))
}

/// The model is read here too, so that a file that cannot be shown gives an error at once.
fn build_page(
    args: &ViewerArgs,
    purpose: Purpose,
    language: Option<Language>,
    terminal: Terminal,
) -> Result<Page, InputError> {
    let site = SITE.ok_or_else(|| InputError::of_command(message!("no-viewer")))?;
    let schema_files = schema::read(&args.schemas)?;
    let schema = schema::load(&schema_files, terminal)?;
    let schema = schema.as_ref();
    let full_role = match purpose {
        Purpose::Work => Some(Role::Editor),
        Purpose::Reading => schema.and(Some(Role::Checker)),
    };
    let mut parts = Vec::from(site.viewer.map(|bytes| Part::new(Role::Viewer, "", bytes)));
    if let Some(role) = full_role {
        parts.extend(site.full.map(|bytes| Part::new(role, "", bytes)));
    }
    let source = Source { file: &args.file, reading: &args.reading, schema };
    let model = source.open_with(|path, bytes| parts.push(Part::new(Role::File, path, bytes)))?;
    source.report_problems(&model, terminal);
    if let (_, Some(bytes)) = settings::read_file(&args.config, schema)? {
        parts.push(Part::new(Role::File, "steplens.toml", &bytes));
    }
    for (path, bytes) in &schema_files {
        // The viewer knows a schema by its extension. The sender's folder names are left out of the
        // page.
        let name = Path::new(path).with_extension("exp");
        parts.push(Part::new(
            Role::File,
            &name.file_name().unwrap_or_default().to_string_lossy(),
            bytes,
        ));
    }
    let preferences = [
        language.map(|language| ("language", language.code().to_owned())),
        args.reading.encoding.map(|encoding| ("encoding", encoding.to_string())),
    ];
    Ok(Page {
        script: site.script,
        parts,
        preferences: preferences.into_iter().flatten().collect(),
    })
}
