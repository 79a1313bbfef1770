//! Every cap on what a file may ask of the reader. `docs/reading.md` lists them for users.

use crate::{error::Error, message};

/// Bytes of text, also after decompression. Offsets are stored in 32 bits.
pub const TEXT_BYTES: usize = 4_000_000_000;

/// The highest compression ratio. Real exports stay under 10, and a zip bomb reaches 1,000.
pub const PACKING_RATIO: usize = 200;

/// Bytes that are unpacked whatever that ratio is.
pub const FREELY_UNPACKED_BYTES: usize = 64 << 20;

/// Bytes of other text, such as a mail header, that may come before `ISO-10303-21;`.
pub const PREAMBLE_BYTES: usize = 1 << 20;

/// Lists within lists in one record.
pub const NESTING: usize = 128;

/// Bytes of one string. The standard allows 32,769, and some writers embed whole files.
pub const STRING_BYTES: usize = 16 << 20;

/// Partial entities in one complex instance.
pub const COMPLEX_PARTS: usize = 256;

/// Distinct entity names and combinations of them.
pub const SIGNATURES: usize = 65_536;

/// Problems listed one by one. The rest are counted.
pub const LISTED_PROBLEMS: usize = 1_000;

/// Units defined through other units.
pub const UNIT_CHAIN: usize = 32;

/// Occurrences in a full listing. A tree is lazy and has no such limit.
pub const LISTED_OCCURRENCES: u64 = 5_000_000;

/// Usages in all the paths of a full listing together.
pub const LISTED_PATH_STEPS: u64 = 100_000_000;

/// Links in a chain of references, such as placeholders, replacements or higher usages.
pub const REFERENCE_CHAIN: usize = 256;

/// Files in one assembly.
pub const FOLLOWED_FILES: usize = 100_000;

/// Rows in an indented bill of materials. A flat one multiplies, and has no such limit.
pub const BILL_ROWS: usize = 1_000_000;

/// Bytes that the values in the table of parts may take.
pub const TABLE_BYTES: usize = 1_000_000_000;

/// Columns that a table shows unless others are chosen.
pub const TABLE_COLUMNS: usize = 1_000;

/// Paths between two related items that are listed.
pub const LISTED_PATHS: usize = 10_000;

/// Steps that the search for those paths may take.
pub const RELATION_STEPS: usize = 5_000_000;

/// Coordinate spaces of one item that the search starts from.
pub const ITEM_SPACES: usize = 16;

/// Contexts side by side on the map. A longer chain goes on below, as a line of text does.
pub const MAP_DEPTH: u32 = 7;

/// Occurrences in the 3D pane.
pub const SCENE_OCCURRENCES: usize = 500_000;

/// Faces that the 3D pane meshes finely, where each copy counts. More are meshed coarsely.
pub const FINE_FACES: usize = 20_000;

/// Faces that the 3D pane draws at all, where each copy counts.
pub const DRAWN_FACES: usize = 3_000_000;

/// Vertices of all the wireframes and callouts in the 3D pane, each shape counted once.
pub const SCENE_VERTICES: usize = 6_000_000;

/// Vertices that the GPU draws for one frame, where each occurrence of a shape counts.
pub const DRAWN_VERTICES: usize = 24_000_000;

/// Curves within curves.
pub const CURVE_NESTING: usize = 16;

/// Curves read and points made for one composite curve.
pub const CURVE_WORK: usize = 1_000_000;

/// Replicas and repositioned items in one shape.
pub const SHAPE_REPLICAS: usize = 10_000;

/// Points and placements that are looked at for the boxes around all of a model's assemblies.
pub const REACH_STEPS: usize = 2_000_000_000;

/// Shape aspects and items that one selection highlights.
pub const HIGHLIGHTED_ASPECTS: usize = 10_000;

/// Representations that the highlighted items may be in.
pub const HIGHLIGHTED_SHAPES: usize = 64;

/// The work that one highlight may take, in batches of the scene.
pub const HIGHLIGHT_BATCHES: usize = 4;

/// Batches of work that all the callouts of a model may take.
pub const CALLOUT_BATCHES: usize = 24;

/// Faces of a component's own shape that are shaded beside the shape that its usage gives it.
pub const GHOST_FACES: usize = 2_000;

/// Pairs of occurrences between which two faces or edges are measured.
pub const MEASURED_PATHS: usize = 100;

/// Copies of bodies in an export, which also has at most [`SCENE_OCCURRENCES`].
pub const EXPORTED_BODIES: usize = 2_000_000;

/// Triangles in an export. GLB counts each body once, and STL and PNG count every copy.
pub const EXPORTED_TRIANGLES: usize = 40_000_000;

/// Bytes of names and properties in a GLB, where every occurrence repeats those of its part.
pub const EXPORTED_TEXT_BYTES: usize = 250_000_000;

/// The finest tolerance of an export, as a share of a body's diagonal. Single precision holds no more.
pub const FINEST_TOLERANCE: f64 = 1e-6;

/// Pixels along each side of a picture.
pub const PICTURE_SIDES: std::ops::RangeInclusive<usize> = 16..=8_192;

/// Faces behind one another in a picture, on average over a band of it.
pub const PICTURE_LAYERS: usize = 1_000;

/// Records that the text of one statement is taken from.
pub const STATEMENT_SOURCES: usize = 64;

/// Steps that the searches for the representations of items may take for one rule.
pub const FOUNDING_STEPS: usize = 25_000_000;

/// Bytes that a finding quotes of the marked text, and on each side of it.
pub const EXCERPT_BYTES: usize = 240;

/// Bytes of a string that is written, with its escapes and apostrophes: the most that ISO 10303-21 allows.
pub const WRITTEN_STRING_BYTES: usize = 32_769;

/// The error of a text beyond [`TEXT_BYTES`].
pub fn too_large() -> Error {
    message!("too-large", gigabytes = TEXT_BYTES / 1_000_000_000).into()
}

pub fn out_of_memory() -> Error {
    message!("out-of-memory").into()
}

/// The most values that are read of one record that has no typed view, with those that it refers to.
pub const CONTENT_VALUES: usize = 4_096;

/// The longest chain of references that is followed from such a record.
pub const CONTENT_DEPTH: usize = 8;

/// The most aspects that one dimension or tolerance is traced through to its faces.
pub const ANNOTATED_ASPECTS: usize = 100_000;
