//! The sample whose solids are too long to write by hand.

mod hatch;
mod product;
mod solid;

use crate::generated::Generated;

pub fn generate() -> Vec<Generated> {
    vec![Generated { path: "www/samples/hatch.stp".into(), content: hatch::write() }]
}
