//! The sample whose solids are too long to write by hand.

mod hatch;
mod product;
mod solid;

use crate::Generated;

pub fn generate() -> Vec<Generated> {
    vec![("www/samples/hatch.stp".into(), hatch::write())]
}
