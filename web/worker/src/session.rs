//! A model, and the state that its views keep between questions.

use std::{mem, rc::Rc, sync::Arc};

use js_sys::Date;
use self_cell::self_cell;
use steplens_brep::Measure;
use steplens_check::{SchemaEvaluation, Settings, SlicedRun};
use steplens_model::{
    Address, Model,
    computed::{Computed, Densities, Density, Measuring},
};
use steplens_shape::{Measurements, Scene, may_have_bodies};
use steplens_views::{
    outline::{Explorer, Map, SourceRows},
    table::{Browser, Kind},
};
use steplens_web_protocol::{
    files::InputFile,
    kernel::{BodyBatch, Encoded},
    views::CheckState,
};

use crate::measuring::{BodyList, add_up};

/// How long a check runs before the worker looks for other questions.
const SLICE_MILLISECONDS: f64 = 25.0;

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
    /// What the computed facts of all the views rest on.
    pub computed: Rc<Computed>,
    bodies: BodyList,
    /// The settings of the last check, if there was one.
    settings: Option<Settings>,
    /// The check that is under way.
    check: Option<SlicedRun<'a>>,
    /// The density that the user gave for the parts that have no other.
    default_density: Option<Density>,
}

impl Session<'_> {
    /// Shows the figures of the shapes in every view. What is open and selected stays so, and the
    /// figures outlive edits. The page has to ask again for what it shows.
    ///
    /// The views say that measuring is under way until this is called, so call it even if some bodies
    /// could not be measured.
    fn set_measurements(&mut self, measurements: Measurements) {
        self.compute(Measuring::from(&measurements), self.densities());
        self.check_computed_facts();
    }

    pub fn bodies_to_measure(&mut self, from: usize) -> BodyBatch {
        match self.computed.is_measuring() {
            true => self.bodies.batch(self.model, from),
            false => BodyBatch::default(),
        }
    }

    /// Returns whether the figures were awaited.
    pub fn set_measures(&mut self, measures: Vec<(Address, Encoded<Measure>)>) -> bool {
        let is_awaited = self.computed.is_measuring();
        if is_awaited {
            self.set_measurements(add_up(self.model, measures));
        }
        is_awaited
    }

    pub fn set_default_density(&mut self, density: Option<Density>) {
        self.default_density = density;
        if self.apply_densities() {
            self.check_computed_facts();
        }
    }

    /// Takes the densities of `settings`, and starts to check the model by them.
    pub fn check_by(&mut self, settings: Settings) {
        self.tables.parts.use_catalogue(&settings.catalogue);
        self.settings = Some(settings);
        self.apply_densities();
        self.check = Some(SlicedRun::new(self.model));
    }

    fn densities(&self) -> Densities {
        let mut densities =
            self.settings.as_ref().map(|it| it.densities.clone()).unwrap_or_default();
        densities.set_default(self.default_density);
        densities
    }

    /// Computes the facts anew if the densities have changed, and returns whether they have.
    fn apply_densities(&mut self) -> bool {
        let densities = self.densities();
        let have_changed = densities != *self.computed.densities();
        if have_changed {
            self.compute(self.computed.measuring().clone(), densities);
        }
        have_changed
    }

    fn compute(&mut self, measuring: Measuring, densities: Densities) {
        self.computed = Rc::new(Computed::new(self.model, measuring, densities));
        self.explorer.show_computed(Rc::clone(&self.computed));
        self.tables.invalidate();
    }

    /// Checks again, if a requirement is about a computed fact.
    fn check_computed_facts(&mut self) {
        if self.settings.as_ref().is_some_and(Settings::needs_computed_facts) {
            self.check = Some(SlicedRun::new(self.model));
        }
    }

    pub fn check_one_slice(&mut self) -> CheckState {
        let Some((check, settings)) = self.check.as_mut().zip(self.settings.as_ref()) else {
            return CheckState::Idle;
        };
        let end = Date::now() + SLICE_MILLISECONDS;
        loop {
            if let Some(findings) =
                check.step(&self.computed, settings, self.schema_evaluation.as_ref())
            {
                self.check = None;
                self.explorer.show_findings(findings);
                return CheckState::Finished;
            } else if Date::now() >= end {
                return CheckState::Unfinished;
            }
        }
    }
}

#[derive(Default)]
pub struct Tables {
    pub parts: Browser,
    pub bill: Browser,
    pub inspection: Browser,
}

impl Tables {
    pub fn get_mut(&mut self, kind: Kind) -> &mut Browser {
        match kind {
            Kind::Parts => &mut self.parts,
            Kind::Bill => &mut self.bill,
            Kind::Inspection => &mut self.inspection,
        }
    }

    fn invalidate(&mut self) {
        self.parts.invalidate();
        self.bill.invalidate();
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
        Self::new(model, |model| {
            let mut session = Session {
                model,
                path: root_path(model, files),
                explorer: Explorer::new(model),
                scene: Scene::new(model),
                tables: Tables::default(),
                map: None,
                source: None,
                schema_evaluation: None,
                computed: Rc::default(),
                bodies: BodyList::default(),
                settings: None,
                check: None,
                default_density: None,
            };
            session.compute(first_state(model), Densities::default());
            session
        })
    }

    /// Moves on to an edited model. What was open, selected and sorted stays so, unless there is a
    /// new instance to `select`.
    pub fn carry_over(&mut self, edited: Arc<Model>, select: Option<Address>) {
        *self = Self::new(edited, |model| {
            self.with_dependent_mut(|_, old| {
                let measuring = old.computed.measuring().clone();
                let computed = Rc::new(Computed::new(model, measuring, old.densities()));
                let mut explorer = old.explorer.carry_over(model, Rc::clone(&computed));
                if let Some(address) = select {
                    explorer.select_in_occurrence(address);
                }
                let mut tables = mem::take(&mut old.tables);
                tables.parts.follow_edit();
                tables.bill.follow_edit();
                tables.inspection.follow_edit();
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
                    computed,
                    bodies: BodyList::default(),
                    settings: old.settings.take(),
                    check: None,
                    default_density: old.default_density,
                }
            })
        });
    }
}

/// A model without bodies has nothing to wait for. Listing them here would delay the first tree.
fn first_state(model: &Model) -> Measuring {
    match may_have_bodies(model) {
        true => Measuring::UnderWay,
        false => Measuring::from(&Measurements::default()),
    }
}

/// The path of the root file of an assembly. A model that was read from one file does not know it.
pub fn root_path(model: &Model, files: &[InputFile]) -> String {
    let known = model.file_name(0).filter(|name| !name.is_empty());
    known.or(files.first().map(|file| file.path.as_str())).unwrap_or_default().to_owned()
}
