//! The samples whose solids are too long to write by hand.

mod bushing;
mod hatch;
mod lettering;
mod pmi;
mod product;
mod solid;

use crate::generated::Generated;

pub fn generate() -> Vec<Generated> {
    vec![
        Generated { path: "www/samples/hatch.stp".into(), content: hatch::write() },
        Generated { path: "www/samples/bushing.stp".into(), content: bushing::write() },
    ]
}
