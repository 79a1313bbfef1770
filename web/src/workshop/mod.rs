//! Editing and comparing: what the page orders, what the worker says back, and what is drawn of it.
//!
//! Each outcome has all that is shown, so the page keeps no state of the workshop's but the last.

mod bar;
mod list;

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use steplens::{
    Address, Language,
    edit::form::{Form, Submission},
    report::ChangeKind,
};

use crate::{app::Deed, protocol::Failure};
pub use bar::{EditBar, FIRST_INPUT};
pub use list::change_list;

/// How many changes are listed at first, and how many more at each asking.
pub const LISTED_CHANGES: usize = 500;

#[derive(Serialize, Deserialize)]
pub struct Order {
    pub command: Command,
    pub sight: Sight,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Command {
    Look,
    Submit(Submission),
    Undo,
    Redo,
    Fix,
    Save,
    /// With the files that come with the order. None ends the comparison.
    Compare,
    Swap,
}

/// What the user is looking at.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Sight {
    pub language: Language,
    pub selected: Option<Address>,
    /// That of the active cell, in the table of parts.
    pub column: Option<String>,
    /// How many of the changes, and of the differences.
    pub listed: [usize; 2],
}

#[derive(Default, Serialize, Deserialize)]
pub struct Outcome {
    pub status: Status,
    pub is_revised: bool,
    pub refusal: Option<Failure>,
    /// The bytes to save.
    pub file: Option<Vec<u8>>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct Status {
    /// What it is for. The user may have moved on since.
    pub sight: Sight,
    pub form: Form,
    /// How many steps can be undone, and how many redone.
    pub reach: [usize; 2],
    pub is_unsaved: bool,
    /// What the last command has to add.
    pub remark: String,
    pub changes: List,
    /// With the names of the old file and the new.
    pub comparison: Option<(List, [String; 2])>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct List {
    pub total: usize,
    pub lines: Vec<Line>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub heading: String,
    pub label: String,
    pub kind: ChangeKind,
    /// The old text and the new.
    pub texts: [Option<String>; 2],
    /// Its record in the open model.
    pub address: Option<Address>,
}

/// The page's side of a workshop.
#[derive(Default)]
pub struct Bench {
    /// Only such a model can be edited.
    pub is_of_one_file: bool,
    /// What the user asked for while there was no workshop yet.
    pub first: Option<Deed>,
    pub is_editing: bool,
    pub column: Option<String>,
    /// How many times more of a list has been asked for.
    pub pages: usize,
    /// That of the last order.
    pub sight: Option<Sight>,
    pub status: Rc<Status>,
    pub refusal: Option<Failure>,
}

impl Bench {
    /// Those of the Changes and the Comparison tabs, where they are shown.
    pub fn counts(&self) -> [Option<usize>; 2] {
        let changes = self.status.changes.total;
        let differences = self.status.comparison.as_ref().map(|(list, _)| list.total);
        [(self.is_editing || changes > 0).then_some(changes), differences]
    }
}
