//! What a model says, as plain data that is the same in Rust, in JavaScript and in `--json`.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

mod annotations;
mod aspects;
mod assembly;
mod bill;
mod computed;
mod contexts;
mod declaration;
mod file;
mod inspection;
mod instance;
mod items;
mod links;
mod matrix;
mod part;
mod pmi;
mod products;
mod properties;
mod records;
mod relation;
mod representations;
mod statements;

pub use annotations::{
    Annotation, DatumReference, Dimension, Fit, Measure, Modifier, Tolerance, ToleranceRelation,
    UnitBasis,
};
pub use aspects::{Layer, ShapeAspect};
pub use assembly::{Amount, Occurrence, Relationship, Usage};
pub use bill::{Bill, BillOptions, BillRow, bill, merged_bill};
pub use computed::{ComputedFacts, computed_facts};
pub use contexts::{Context, Uncertainty, Unit};
pub use declaration::{Declaration, DeclaredAttribute, declaration};
pub use file::{Entry, Header, Problem, Sections, SourceFile, header, problems, sections};
pub use inspection::{Inspection, inspect, inspect_computed};
pub use instance::{InstanceAttribute, InstanceReport, Neighbour, Written, instance};
pub use items::{Founding, ItemReport, ItemUncertainty, item, require_item};
pub use links::{Link, LinkEnd};
pub use matrix::{Matrix, row_major};
pub use part::{Part, part};
pub use pmi::{Characteristic, InspectionList, pmi};
pub use products::{Definition, Product, Version};
pub use properties::{GeneralProperty, Property, UnownedValue, Value, ValueKind};
pub use records::{NamedValue, OtherRecord, Scalar};
pub use relation::{Answer, Relation, RelationStep, relate, relate_places};
pub use representations::{Body, Connection, Representation};
pub use statements::Statement;

steplens_base::catalog!(steplens_model);
