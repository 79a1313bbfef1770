//! Reads a sample while the user looks for a file. A browser compiles each wasm function when it is
//! first called, and optimises it once it is hot, which would otherwise delay the first tree.

use steplens_model::Model;
use steplens_views::{
    DisplayOptions,
    outline::{Action, Explorer, Query, View},
};

const SAMPLE: &str = include_str!("../../../www/samples/shackle.stp");

/// Enough records to make the scanner hot.
const POINTS: usize = 20_000;

/// A record in Windows-1251, so that an encoding has to be guessed.
const LEGACY_RECORD: &[u8] = b"#999=CARTESIAN_POINT('\xcd\xe0\xf7\xe0\xeb\xee',(0.,0.,0.));\n";

pub fn warm_up() -> Option<()> {
    let (start, end) = SAMPLE.split_at(SAMPLE.rfind("ENDSEC")?);
    let point = |number| format!("#{}=CARTESIAN_POINT('',(0.,-1.5,2.E-3));\n", 1_000 + number);
    let points: String = (0..POINTS).map(point).collect();
    let model =
        Model::open([start.as_bytes(), LEGACY_RECORD, points.as_bytes(), end.as_bytes()].concat())
            .ok()?;
    for language in steplens_base::LANGUAGES {
        let display = DisplayOptions { language, is_in_si: false };
        let query =
            Query { display, view: View::default(), window: 0..64, action: Action::Refresh };
        Explorer::new(&model).query(query);
    }
    Some(())
}
