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

/// The script, the worker's script and the wasm.
#[cfg(has_viewer)]
const VIEWER: Option<(&str, &[u8], &[u8])> = Some((
    include_str!(concat!(env!("SITE"), "/report.js")),
    include_bytes!(concat!(env!("SITE"), "/worker.js")),
    include_bytes!(concat!(env!("SITE"), "/viewer.wasm.xz")),
));
#[cfg(not(has_viewer))]
const VIEWER: Option<(&str, &[u8], &[u8])> = None;

/// `language` is the one that the user asked for. Without it, the reader's browser decides.
pub fn view(
    showing: &Showing,
    port: u16,
    opens: bool,
    language: Option<Language>,
    terminal: Terminal,
) -> Result<(), Failure> {
    let page = gather(showing, language, terminal)?;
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
    let (script, worker, wasm) =
        VIEWER.ok_or_else(|| Refusal::of_command(say!(terminal, "no-viewer")))?;
    let source = Source { file: &showing.file, reading: &showing.reading };
    let mut parts = vec![Part::new(Role::Wasm, "", wasm), Part::new(Role::Worker, "", worker)];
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
