//! Lists of changes: those that the edits have made, and those between two models.

use std::rc::Rc;

use steplens_base::Language;
use steplens_brep::Measure;
use steplens_edit::{
    DiffOptions,
    changes::{Change, heading, label},
    diff_computed,
};
use steplens_model::{
    Address, Model,
    computed::{Computed, Measuring},
};
use steplens_web_protocol::{
    editing::{ChangeList, ChangeRow, Comparison, ViewState},
    kernel::{BodyBatch, Encoded},
};

use crate::measuring::{BodyList, add_up};

/// How many other differences between the records are listed. Their heading counts them all.
const LISTED_OTHERS: usize = 1_000;

/// A side of a change.
#[derive(Clone, Copy)]
pub enum Side {
    Old,
    New,
}

/// The model that the open one is compared with.
pub struct OtherModel {
    path: String,
    model: Model,
    bodies: BodyList,
    measuring: Measuring,
    /// The side that the open model is on.
    open_side: Side,
    /// The last result, with the language that it is in and the open model's facts that it used.
    differences: Option<(Language, Rc<Computed>, Vec<Change>)>,
}

impl OtherModel {
    pub fn new(path: String, model: Model) -> Self {
        Self {
            path,
            model,
            bodies: BodyList::default(),
            measuring: Measuring::UnderWay,
            open_side: Side::Old,
            differences: None,
        }
    }

    pub fn bodies_to_measure(&mut self, from: usize) -> BodyBatch {
        self.bodies.batch(&self.model, from)
    }

    /// Until both models are measured, the differences have no sizes, volumes and masses.
    pub fn set_measures(&mut self, measures: Vec<(Address, Encoded<Measure>)>) {
        self.measuring = Measuring::from(&add_up(&self.model, measures));
        self.forget_differences();
    }

    pub fn swap_sides(&mut self) {
        self.open_side = match self.open_side {
            Side::Old => Side::New,
            Side::New => Side::Old,
        };
        self.forget_differences();
    }

    pub fn forget_differences(&mut self) {
        self.differences = None;
    }

    pub fn compare(
        &mut self,
        open: &Model,
        open_path: &str,
        computed: &Rc<Computed>,
        view: &ViewState,
    ) -> Comparison {
        let language = view.display.language;
        let ((old, old_name), (new, new_name)) = match self.open_side {
            Side::Old => ((open, open_path), (&self.model, self.path.as_str())),
            Side::New => ((&self.model, self.path.as_str()), (open, open_path)),
        };
        self.differences
            .take_if(|(cached, used, _)| *cached != language || !Rc::ptr_eq(used, computed));
        let (.., differences) = self.differences.get_or_insert_with(|| {
            let other =
                Computed::new(&self.model, self.measuring.clone(), computed.densities().clone());
            let both = match self.open_side {
                Side::Old => [&**computed, &other],
                Side::New => [&other, &**computed],
            };
            let options = DiffOptions { language, listed_others: LISTED_OTHERS };
            (language, Rc::clone(computed), diff_computed(old, new, both, options).changes)
        });
        let differences: Vec<_> = differences.iter().collect();
        Comparison {
            old_name: old_name.to_owned(),
            new_name: new_name.to_owned(),
            differences: change_list(
                &differences,
                view.max_differences,
                language,
                Some(self.open_side),
            ),
        }
    }
}

/// `open_side` is the side whose instance numbers are those of the open model, if either's are.
pub fn change_list(
    changes: &[&Change],
    max_rows: usize,
    language: Language,
    open_side: Option<Side>,
) -> ChangeList {
    let row = |change: &&Change| {
        let in_open_model = match open_side {
            Some(Side::Old) => &change.old,
            Some(Side::New) => &change.new,
            None => &None,
        };
        ChangeRow {
            heading: heading(change).to_owned(),
            label: label(change, language),
            kind: change.kind,
            old_text: change.old.as_ref().map(|side| side.text.clone()),
            new_text: change.new.as_ref().map(|side| side.text.clone()),
            new_type: change
                .new
                .as_ref()
                .and_then(|it| Some(it.value_type?.label().text(language))),
            address: in_open_model.as_ref().and_then(|side| side.instance).map(Address::from),
        }
    };
    ChangeList { total: changes.len(), rows: changes.iter().take(max_rows).map(row).collect() }
}
