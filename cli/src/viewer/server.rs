//! Serves one page on loopback.

use std::{
    io,
    net::{Ipv4Addr, TcpListener},
    thread,
};

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use tiny_http::{Header, Request, Response};

use super::page::Page;

pub struct Server {
    pub url: String,
    /// A random path, which keeps the model from other users of the machine and from web pages.
    path: String,
    server: tiny_http::Server,
}

impl Server {
    /// Port 0 stands for any free port.
    pub fn bind(port: u16) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        let mut secret = [0; 18];
        getrandom::fill(&mut secret).map_err(|error| io::Error::other(error.to_string()))?;
        let path = format!("/{}/", BASE64_URL_SAFE_NO_PAD.encode(secret));
        let url = format!("http://{}{path}", listener.local_addr()?);
        let server = tiny_http::Server::from_listener(listener, None).map_err(io::Error::other)?;
        Ok(Self { url, path, server })
    }

    /// Runs until the command is stopped.
    pub fn serve(&self, page: &Page) {
        let html = page.linked();
        thread::scope(|scope| {
            for request in self.server.incoming_requests() {
                let found = match request.url().strip_prefix(&self.path) {
                    Some("") => Some(("text/html; charset=utf-8", html.as_bytes())),
                    rest => (rest.and_then(|index| page.parts.get(index.parse::<usize>().ok()?)))
                        .map(|part| ("application/octet-stream", part.bytes.as_slice())),
                };
                // A tab that stops reading must not hold up the others.
                let _ = thread::Builder::new().spawn_scoped(scope, move || respond(request, found));
            }
        });
    }
}

fn respond(request: Request, found: Option<(&str, &[u8])>) -> io::Result<()> {
    let Some((media_type, bytes)) = found else { return request.respond(Response::empty(404)) };
    let headers = [
        ("Content-Type", media_type),
        ("Cache-Control", "no-store"),
        ("X-Content-Type-Options", "nosniff"),
    ];
    let headers =
        headers.into_iter().filter_map(|(name, value)| Header::from_bytes(name, value).ok());
    request.respond(Response::new(200.into(), headers.collect(), bytes, Some(bytes.len()), None))
}
