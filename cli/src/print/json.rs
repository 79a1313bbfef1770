//! One line of JSON, which is safe to show in a terminal.

use std::io::{self, BufWriter, Write};

use serde::Serialize;

use crate::terminal::needs_escaping;

pub fn json(report: &impl Serialize) -> io::Result<()> {
    json_to(io::stdout().lock(), report)
}

pub fn json_to(out: impl Write, report: &impl Serialize) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, Escaping(out));
    serde_json::to_writer(&mut out, report)?;
    writeln!(out).and_then(|()| out.flush())
}

/// JSON must escape only the controls below U+0020. This writer escapes the others too.
/// Each write must hold whole characters.
struct Escaping<W>(W);

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut written = 0;
        for at in memchr::memchr3_iter(0x7f, 0xc2, 0xe2, bytes) {
            let next = bytes[at..bytes.len().min(at + 3)].utf8_chunks().next();
            if let Some(c) =
                next.and_then(|it| it.valid().chars().next()).filter(|&c| needs_escaping(c))
            {
                self.0.write_all(&bytes[written..at])?;
                write!(self.0, "\\u{:04x}", u32::from(c))?;
                written = at + c.len_utf8();
            }
        }
        self.0.write_all(&bytes[written..]).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
