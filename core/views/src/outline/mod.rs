//! The model as trees of rows in words, for the viewer and the terminal.
//!
//! Every tree is lazy: a node works out its children when it is opened, and its words when it is
//! shown. The viewer asks an [`Explorer`] for the rows in sight, and so needs no STEP logic.

mod caption;
mod carry_over;
mod children;
mod detail;
mod explorer;
mod listing;
mod locate;
mod map;
mod node;
mod owners;
mod placeholders;
mod review;
mod search;
mod source;
mod summary;
mod tree;

use serde::{Deserialize, Serialize};
use steplens_model::{Address, Place};
use steplens_p21::Severity;

pub use carry_over::OpenRows;
pub use detail::{Content, Detail, Fact, Section, Source, Span, Style, diagram};
pub use explorer::{Action, Answer, Explorer, Page, Query};
pub use listing::{ListingOptions, listing};
pub use map::{Line, Map, MapNode, MapPage, MapQuery, MapRow, NodeKind, RelationKind, UnitMark};
pub(crate) use owners::tree_owner;
pub use review::{Badge, BySeverity, Card, CardFinding, CheckSummary};

pub use source::{Neighbours, SourcePage, SourceRow, SourceRows};
pub use summary::{Notice, Summary};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum View {
    #[default]
    Properties,
    Contexts,
    Links,
    Findings,
    Search,
}

impl View {
    /// The views that show the model, and need no check.
    pub const OF_MODEL: [Self; 3] = [Self::Properties, Self::Contexts, Self::Links];
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Icon {
    File,
    Assembly,
    Part,
    Folder,
    Property,
    Value,
    Shape,
    Representation,
    Context,
    Link,
    Statement,
    Annotation,
    Finding(Severity),
    /// A rule that gave no finding.
    Passed,
    #[default]
    Record,
}

/// What a row says.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Caption {
    pub icon: Icon,
    pub label: String,
    /// `×4`, or the size of a folder.
    pub count: String,
    /// Secondary words, such as a designation.
    pub note: String,
    pub value: String,
    pub number: Option<u64>,
    pub warnings: Vec<String>,
}

/// A caption at its place in a tree.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub caption: Caption,
    /// The depth in the tree, which is zero for a root.
    pub depth: u32,
    /// The position among its siblings, counted from 1.
    pub position: u32,
    pub siblings: u32,
    /// Whether the row is expanded; `None` for a leaf.
    pub is_open: Option<bool>,
    pub badge: Option<Badge>,
    /// The part or the usage that the row is, in a tree of properties.
    pub part: Option<RowPart>,
}

/// What hiding a row hides.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct RowPart {
    pub place: Place,
    /// The definitions and the usages from the root down to the row.
    pub chain: Vec<Address>,
}
