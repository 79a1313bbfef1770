//! A model, and the state that its views keep between questions.

use std::{mem, sync::Arc};

use self_cell::self_cell;
use steplens_check::SchemaEvaluation;
use steplens_model::{Address, Model};
use steplens_shape::Scene;
use steplens_views::{
    outline::{Explorer, Map, SourceRows},
    table::{Browser, Kind},
};
use steplens_web_protocol::files::InputFile;

/// The state of the views of one model.
pub struct Session<'a> {
    pub model: &'a Model,
    /// The path of the model's root file.
    pub path: String,
    pub explorer: Explorer<'a>,
    pub scene: Scene<'a>,
    pub tables: Tables,
    /// The layout of the map of contexts, once that has been shown.
    pub map: Option<Map<'a>>,
    /// The rows of the file whose text was last shown.
    pub source: Option<SourceRows>,
    /// What the rules of the user's schema come to. Only the full worker can work that out.
    pub schema_evaluation: Option<SchemaEvaluation>,
}

#[derive(Default)]
pub struct Tables {
    pub parts: Browser,
    pub bill: Browser,
}

impl Tables {
    pub fn get_mut(&mut self, kind: Kind) -> &mut Browser {
        match kind {
            Kind::Parts => &mut self.parts,
            Kind::Bill => &mut self.bill,
        }
    }
}

self_cell!(
    /// A [`Session`] together with the model that it borrows.
    pub struct OwnedSession {
        owner: Arc<Model>,
        #[not_covariant]
        dependent: Session,
    }
);

impl OwnedSession {
    /// `files` are those that the model was read from.
    pub fn start(model: Arc<Model>, files: &[InputFile]) -> Self {
        Self::new(model, |model| Session {
            model,
            path: root_path(model, files),
            explorer: Explorer::new(model),
            scene: Scene::new(model),
            tables: Tables::default(),
            map: None,
            source: None,
            schema_evaluation: None,
        })
    }

    /// Moves on to an edited model. What was open, selected and sorted stays so, unless there is a
    /// new instance to `select`.
    pub fn carry_over(&mut self, edited: Arc<Model>, select: Option<Address>) {
        *self = Self::new(edited, |model| {
            self.with_dependent_mut(|_, old| {
                let mut explorer = old.explorer.carry_over(model);
                if let Some(address) = select {
                    explorer.select_in_occurrence(address);
                }
                let mut tables = mem::take(&mut old.tables);
                tables.parts.invalidate();
                tables.bill.invalidate();
                let scene = old.scene.carry_over(model);
                let path = mem::take(&mut old.path);
                Session {
                    model,
                    path,
                    explorer,
                    scene,
                    tables,
                    map: None,
                    source: None,
                    schema_evaluation: None,
                }
            })
        });
    }
}

/// The path of the root file of an assembly. A model that was read from one file does not know it.
pub fn root_path(model: &Model, files: &[InputFile]) -> String {
    let known = model.file_name(0).filter(|name| !name.is_empty());
    known.or(files.first().map(|file| file.path.as_str())).unwrap_or_default().to_owned()
}
