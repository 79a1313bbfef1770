//! The HTML that starts the viewer. `web/js/report.js` reads its links.

use std::io::{self, Write};

use base64::{Engine, prelude::BASE64_STANDARD};
use flate2::{Compression, write::GzEncoder};
use html_escape::encode_safe;
use sha2::{Digest, Sha256};

pub struct Page {
    pub script: &'static str,
    pub parts: Vec<Part>,
    pub preferences: Vec<(&'static str, String)>,
}

/// A file that the script loads.
pub struct Part {
    role: Role,
    name: String,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// A module has two parts: its wasm, and then its worker's script.
    Viewer,
    /// The full module, in a page that offers editing.
    Editor,
    /// The full module, in a page that only checks against a schema.
    Checker,
    File,
}

impl Part {
    pub fn new(role: Role, name: &str, bytes: &[u8]) -> Self {
        Self { role, name: name.to_owned(), bytes: bytes.to_vec() }
    }

    fn data_url(&self) -> io::Result<String> {
        let mut packer = GzEncoder::new(Vec::new(), Compression::default());
        packer.write_all(&self.bytes)?;
        Ok(format!("data:application/gzip;base64,{}", BASE64_STANDARD.encode(packer.finish()?)))
    }
}

impl Page {
    pub fn self_contained(&self) -> io::Result<String> {
        let urls: Vec<String> = self.parts.iter().map(Part::data_url).collect::<Result<_, _>>()?;
        Ok(self.html(urls, "data:"))
    }

    /// The page for the server, where the URL of each part is its index.
    pub fn linked(&self) -> String {
        self.html((0..self.parts.len()).map(|index| index.to_string()), "'self'")
    }

    /// The policy lets the page run its one script, and reach nothing but `source`.
    fn html(&self, urls: impl IntoIterator<Item = String>, source: &str) -> String {
        let link = |(part, url): (&Part, String)| {
            let role = ["viewer", "editor", "checker", "file"][part.role as usize];
            format!(
                "<link rel=\"steplens-{role}\" title=\"{}\" href=\"{url}\">\n",
                encode_safe(&part.name)
            )
        };
        let links: String = self.parts.iter().zip(urls).map(link).collect();
        let preference =
            |(name, value): &(&str, String)| format!(" data-{name}=\"{}\"", encode_safe(value));
        let preferences: String = self.preferences.iter().map(preference).collect();
        let first_file = self.parts.iter().find(|part| part.role == Role::File);
        let title = encode_safe(first_file.map_or("", |part| &part.name));
        let (script, hash) = (self.script, BASE64_STANDARD.encode(Sha256::digest(self.script)));
        format!(
            r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-{hash}' 'wasm-unsafe-eval'; worker-src blob:; connect-src {source}; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{title} — steplens</title>
<link rel="icon" href="data:,">
<script type="module">{script}</script>
{links}</head>
<body{preferences}>
<noscript><p>Save this page, and open it in a browser: a preview does not run it.</p>
<p lang="ru">Сохраните эту страницу и откройте её в браузере: в предварительном просмотре она не работает.</p></noscript>
</body>
</html>
"#
        )
    }
}
