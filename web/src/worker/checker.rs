//! The worker that also has the engine for the user's EXPRESS schema.

use js_sys::Array;
use steplens::Schema;
use wasm_bindgen::{JsCast, JsValue};

use super::{Workshop, loading};
use crate::{
    files::Given,
    protocol::{Failure, encode},
};

#[derive(Default)]
pub struct Checker(Workshop);

impl Checker {
    /// The reply to a message of the page.
    pub fn reply(&mut self, message: &JsValue) -> JsValue {
        if self.0.reading.held.is_some() {
            return self.0.reply(message);
        }
        let opening: &Array = message.unchecked_ref();
        let [files, schemas] = [0, 3].map(|at| Given::all_from_js(opening.get(at).unchecked_ref()));
        match load(&schemas) {
            Ok(schema) if !files.is_empty() => self.0.reading.schema = Some(schema),
            // Without a file, the page only asks whether the schema loads.
            outcome => return encode(&outcome.map(drop)),
        }
        let reply = self.0.reply(message);
        // As a part of opening, it has the page's progress bar and can be cancelled.
        if let Some(held) = &self.0.reading.held {
            let share = loading::SHARE_BEFORE_RULES;
            held.borrow_owner()
                .evaluate_ahead(&|done| loading::report(share + (1.0 - share) * done));
        }
        reply
    }
}

fn load(files: &[Given]) -> Result<Schema, Failure> {
    loading::report(0.0);
    let read = |given: &Given| Ok((given.path.clone(), loading::read_file(&given.file, |_| {})?));
    let files = files.iter().map(read).collect::<Result<Vec<_>, Failure>>()?;
    Schema::load(&files).map_err(|mistakes| Failure::of_schema(&mistakes))
}
