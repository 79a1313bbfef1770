//! The full worker.

use std::sync::Arc;

use steplens_web_protocol::{
    error::WorkerError,
    kernel::{BodiesToMeasure, SetMeasures, Subject},
    opening::{Open, Sources},
    requests::{Request, Response, ViewQuestion},
};

use crate::{
    answers::answer,
    editing::EditableModel,
    export::export_shapes,
    loading::{Loader, load_schema, report_rule_progress},
    session::OwnedSession,
};

/// Holds one model, which it can edit, compare with another, check against an EXPRESS schema, and export.
#[derive(Default)]
pub struct EditWorker {
    model: Option<EditableModel>,
}

impl EditWorker {
    pub fn handle(&mut self, request: Request) -> Response {
        match (request, &mut self.model) {
            (Request::Open(open), None) => Response::Opened(self.open(&open)),
            (Request::Edit(request), Some(model)) => {
                Response::Edited(Box::new(model.handle(request)))
            }
            (Request::ExportShapes(request), Some(model)) => Response::ShapesExported(
                model.session.with_dependent(|_, session| export_shapes(session, request)),
            ),
            // The comparison may have stopped since the page asked.
            (
                Request::BodiesToMeasure(BodiesToMeasure { subject: Subject::Compared, from }),
                Some(model),
            ) => Response::Bodies(
                model.other.as_mut().map(|it| it.bodies_to_measure(from)).unwrap_or_default(),
            ),
            (
                Request::SetMeasures(SetMeasures { subject: Subject::Compared, measures }),
                Some(model),
            ) => Response::MeasuresSet(
                model.other.as_mut().map(|it| it.set_measures(measures)).is_some(),
            ),
            (request, Some(model)) => {
                if matches!(&request, Request::View(it) if matches!(it.decode(), Some(ViewQuestion::Check(_))))
                {
                    model.evaluate_schema(&|_| {});
                }
                answer(&mut model.session, request)
            }
            _ => Response::Unsupported,
        }
    }

    fn open(&mut self, Open { sources, for_editing }: &Open) -> Result<(), WorkerError> {
        let Sources { files, encoding, schemas, .. } = sources;
        let schema = load_schema(schemas)?;
        if files.is_empty() {
            return Ok(());
        }
        let loader = Loader { files, encoding: encoding.as_deref(), schema: schema.as_ref() };
        let editor = for_editing.then(|| loader.editor()).transpose()?;
        let model = match &editor {
            Some(editor) => editor.shared_model(),
            None => Arc::new(loader.model()?),
        };
        let model =
            EditableModel::new(OwnedSession::start(model, files), editor, schema, encoding.clone());
        // As a part of opening, this has the page's progress bar and can be cancelled.
        self.model.insert(model).evaluate_schema(&report_rule_progress);
        Ok(())
    }
}
