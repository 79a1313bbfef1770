//! The questions of the 3D pane.

use serde::{Deserialize, Serialize};
use steplens_model::Place;
use steplens_shape::{Bookmark, Click, Hit, Piece};
use steplens_views::{DisplayOptions, outline::Section, table::Legend};

/// Asks for the batch of the 3D scene that starts at a bookmark.
#[derive(Serialize, Deserialize)]
pub struct NextBatch(pub Bookmark);

/// Asks what to highlight in the 3D scene for a selection.
#[derive(Serialize, Deserialize)]
pub struct HighlightOf(pub Place);

/// Asks what to select for an occurrence that was clicked in the 3D scene.
#[derive(Serialize, Deserialize)]
pub struct PlaceOf {
    pub occurrence: u32,
    pub hit: Hit,
}

/// Asks for the ranges of occurrences that each of these parts and usages stands for.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct OccurrencesOf(pub Vec<Place>);

/// Asks for the callouts, the labels and the saved views.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CalloutsIn(pub DisplayOptions);

/// Asks what one click measures, or two.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MeasureClicks {
    pub clicks: Vec<Click>,
    pub display: DisplayOptions,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Measurement {
    /// Whether a click is on something that cannot be read. All else is then empty.
    pub is_unreadable: bool,
    pub sections: Vec<Section>,
    /// The faces, edges and corners that the clicks mean.
    pub pieces: Vec<Piece>,
    /// The two points at which they are nearest, in the world.
    pub ends: Option<[[f64; 3]; 2]>,
}

/// Asks for the classes of the parts by a column of their table. An unknown key means the material, or
/// else the first column.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ColourBy {
    pub key: String,
    pub display: DisplayOptions,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Colouring {
    /// The key and the heading of each column that there is to choose, and the index of the chosen one.
    pub columns: Vec<(String, String)>,
    pub chosen: usize,
    pub legend: Legend,
    /// The class of each occurrence whose part has a value.
    pub classes: Vec<Option<u8>>,
}
