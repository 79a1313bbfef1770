//! `view` and `report`: the browser's viewer, served or packed together with a model.

mod page;
mod server;

use std::{
    fs,
    io::{self, Write},
    path::Path,
};

use steplens::{Language, say};

use crate::{
    arguments::Showing,
    check::settings,
    failure::{Failure, Refusal},
    input::Source,
    terminal::Terminal,
};
use page::{Page, Part, Role};

/// The page's script, and then the wasm and the worker's script of the viewer and of the editor.
type Site = (&'static str, [&'static [u8]; 2], [&'static [u8]; 2]);

#[cfg(has_viewer)]
const SITE: Option<Site> = Some((
    include_str!(concat!(env!("SITE"), "/report.js")),
    [
        include_bytes!(concat!(env!("SITE"), "/viewer.wasm.xz")),
        include_bytes!(concat!(env!("SITE"), "/worker.js")),
    ],
    [
        include_bytes!(concat!(env!("SITE"), "/editor.wasm.xz")),
        include_bytes!(concat!(env!("SITE"), "/editor.js")),
    ],
));
#[cfg(not(has_viewer))]
const SITE: Option<Site> = None;

/// `language` is the one that the user asked for. Without it, the reader's browser decides.
pub fn view(
    showing: &Showing,
    port: u16,
    opens: bool,
    language: Option<Language>,
    terminal: Terminal,
) -> Result<(), Failure> {
    let mut page = gather(showing, language, terminal)?;
    // A report is only for reading, and the editor would double its size.
    let editor = SITE.iter().flat_map(|(.., editor)| editor);
    page.parts.extend(editor.map(|bytes| Part::new(Role::Editor, "", bytes)));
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
    let html = gather(showing, language, terminal)?.self_contained()?;
    Ok(if output.as_os_str() == "-" {
        io::stdout().write_all(html.as_bytes())
    } else {
        fs::write(output, html)
    }?)
}

/// The model is read here too, so that a file that cannot be shown is refused at once.
fn gather(
    showing: &Showing,
    language: Option<Language>,
    terminal: Terminal,
) -> Result<Page, Refusal> {
    let (script, viewer, _) =
        SITE.ok_or_else(|| Refusal::of_command(say!(terminal, "no-viewer")))?;
    let source = Source { file: &showing.file, reading: &showing.reading };
    let mut parts = Vec::from(viewer.map(|bytes| Part::new(Role::Viewer, "", bytes)));
    let model = source
        .open_keeping(terminal, |path, bytes| parts.push(Part::new(Role::File, path, bytes)))?;
    source.report_problems(&model, terminal);
    if let Some((_, bytes)) = settings::read_file(&showing.config, terminal)? {
        parts.push(Part::new(Role::File, "steplens.toml", &bytes));
    }
    let preferences = [
        language.map(|language| ("language", language.code().to_owned())),
        showing.reading.encoding.map(|encoding| ("encoding", encoding.to_string())),
    ];
    Ok(Page { script, parts, preferences: preferences.into_iter().flatten().collect() })
}
