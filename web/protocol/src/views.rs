//! The questions of the views, where the library has no query type of its own for them.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use steplens_base::Language;
use steplens_check::Profile;
use steplens_model::{Address, computed::Density};
use steplens_views::outline::{OpenRows, View};
use steplens_views::{
    DisplayOptions,
    table::{Format, Kind},
};

/// Asks for the rows of a file's text that are on the screen.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SourceQuery {
    /// The index of the file in the model.
    pub file: usize,
    pub window: Range<usize>,
    /// The rows that a page key moves by.
    pub screenful: usize,
    pub selected: Option<Address>,
    pub display: DisplayOptions,
}

/// Asks what is open in the trees.
#[derive(Serialize, Deserialize)]
pub struct ListOpenRows;

/// Opens the rows that another worker has open in the same file.
#[derive(Serialize, Deserialize)]
pub struct OpenLike(pub Vec<(View, OpenRows)>);

/// Selects the part in a row of a table that the page has not been sent yet.
#[derive(Serialize, Deserialize)]
pub struct SelectRow {
    pub table: Kind,
    pub row: usize,
}

/// Asks for a table, or the findings, as a file.
#[derive(Serialize, Deserialize)]
pub struct Export {
    pub subject: ExportSubject,
    pub format: Format,
    pub language: Language,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum ExportSubject {
    Table(Kind),
    Findings,
}

#[derive(Serialize, Deserialize)]
pub struct ExportedFile {
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// Asks the full worker for the model's shapes as a file. It reports its progress until it has meshed them all.
#[derive(Serialize, Deserialize)]
pub struct ExportShapes {
    pub format: ShapeFormat,
    pub language: Language,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum ShapeFormat {
    Glb,
    Stl,
    /// One part or usage, with all that is in it.
    Step(Address),
}

impl ShapeFormat {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Glb => "glb",
            Self::Stl => "stl",
            Self::Step(_) => "stp",
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct ExportedShapes {
    /// `None` if the model has nothing that the format can show.
    pub file: Option<ExportedFile>,
    /// What was left out or assumed, in words.
    pub omissions: Vec<String>,
}

/// Starts a check of the model, which [`ContinueCheck`] carries out.
#[derive(Serialize, Deserialize)]
pub struct Check {
    /// The bytes of some `steplens.toml` files. The first valid one is used, or else the defaults.
    pub settings: Vec<Vec<u8>>,
    /// The user's choice. Without one it is that of the settings, or `standard` with a schema, or else `import`.
    pub profile: Option<Profile>,
}

/// Asks for the next slice of the check. Other questions are answered between two slices.
#[derive(Serialize, Deserialize)]
pub struct ContinueCheck;

#[derive(Serialize, Deserialize)]
pub enum CheckState {
    /// No check was under way.
    Idle,
    Unfinished,
    /// The trees have the new findings.
    Finished,
}

/// Gives a density to the parts that have no other, or takes it away.
#[derive(Serialize, Deserialize)]
pub struct AssumeDensity(pub Option<Density>);
