//! Output for a person at a terminal: its language, its colours, and the escaping of control
//! characters.

use std::{fmt, io::Write};

use anstyle::{AnsiColor, Style};
use steplens_base::{Language, Localize, say};
use steplens_p21::Severity;
use steplens_report::Problem;

pub const HEADING: Style = Style::new().bold();
pub const MUTED: Style = Style::new().dimmed();
pub const VALUE: Style = AnsiColor::Cyan.on_default();
pub const WARNING: Style = AnsiColor::Yellow.on_default();
pub const PASSING: Style = AnsiColor::Green.on_default();
pub const REMOVED: Style = AnsiColor::Red.on_default();
pub const ERROR: Style = AnsiColor::Red.on_default().bold();

#[derive(Clone, Copy)]
pub struct Terminal {
    pub language: Language,
}

impl Localize for Terminal {
    fn language(self) -> Language {
        self.language
    }
}

impl Terminal {
    pub fn severity(self, severity: Severity) -> String {
        match severity {
            Severity::Error => say!(self, "error"),
            Severity::Warning => say!(self, "warning"),
            _ => say!(self, "note"),
        }
    }

    pub fn error(self, file: &str, line: Option<usize>, text: &str) {
        print_diagnostic(ERROR, &say!(self, "error"), file, line, text);
    }

    /// A problem of reading, as an error or a warning.
    pub fn problem(self, file: &str, problem: &Problem) {
        let report =
            if problem.severity == Severity::Warning { Self::warning } else { Self::error };
        report(self, file, problem.line, &problem.message);
    }

    pub fn warning(self, file: &str, line: Option<usize>, text: &str) {
        print_diagnostic(WARNING.bold(), &say!(self, "warning"), file, line, text);
    }

    /// Says what was done, where standard output has the report.
    pub fn tell(self, text: &str) {
        let _ = writeln!(anstream::stderr(), "{}", Escaped(text));
    }
}

/// Prints `file:line: error: text`, which editors know how to follow.
fn print_diagnostic(style: Style, level: &str, file: &str, line: Option<usize>, text: &str) {
    let line = line.map(|line| format!(":{line}")).unwrap_or_default();
    // With standard error gone, there is nowhere left to complain.
    let _ = writeln!(
        anstream::stderr(),
        "{}{line}: {style}{level}{style:#}: {}",
        Escaped(file),
        Escaped(text)
    );
}

/// Whether a character could control a terminal, or reorder the text that it shows.
pub fn needs_escaping(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Text from a file, which is displayed with its control characters escaped.
pub struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if needs_escaping(c) { c.escape_default().fmt(f) } else { fmt::Write::write_char(f, c) }
        })
    }
}
