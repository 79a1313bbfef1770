//! The worker that only reads.

use std::sync::Arc;

use steplens_web_protocol::{
    error::WorkerError,
    opening::{Open, Sources},
    requests::{Request, Response},
};

use crate::{answers::answer, loading::Loader, session::OwnedSession};

/// Holds one model, and never changes it.
#[derive(Default)]
pub struct ReadWorker {
    session: Option<OwnedSession>,
}

impl ReadWorker {
    pub fn handle(&mut self, request: Request) -> Response {
        match (request, &mut self.session) {
            (Request::Open(Open { sources, for_editing: false }), None)
                if sources.schemas.is_empty() =>
            {
                Response::Opened(self.open(&sources))
            }
            (request, Some(session)) => answer(session, request),
            _ => Response::Unsupported,
        }
    }

    fn open(&mut self, Sources { files, encoding, .. }: &Sources) -> Result<(), WorkerError> {
        let model = Loader { files, encoding: encoding.as_deref(), schema: None }.model()?;
        self.session = Some(OwnedSession::start(Arc::new(model), files));
        Ok(())
    }
}
