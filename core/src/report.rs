//! What [`Model::inspect`](crate::Model::inspect) and the other questions give: plain data, the same in Rust, in JavaScript and in `--json`.
//!
//! Fields such as `instance`, `of` and `path` hold the file's own instance numbers. Where several
//! files were read, an entry's `file` says whose they are.
//! A string that the file leaves unset is empty.

pub use steplens_check::report::{
    Check, CheckedFile, Evaluations, Example, Excerpt, Finding, Halted, Outcome, Owner, Recomputed,
    Rule, Rules, Validation, Verdict,
};
pub use steplens_edit::changes::{Change, ChangeKind, Changes, Side, Topic};
pub use steplens_model::{
    computed::{DensitySource, MassBasis, MassSource},
    entities::{
        founding::UncertaintyLevel, link::LinkKind, physical::Meaning, spaces::Joint,
        usage::RelationshipKind,
    },
    typed::ValueType,
};
pub use steplens_p21::{Container, Severity};
pub use steplens_report::{
    Amount, Annotation, Answer, Bill, BillOptions, BillRow, Body, Characteristic, ComputedFacts,
    Connection, Context, DatumReference, Declaration, DeclaredAttribute, Definition, Dimension,
    Entry, Fit, Founding, GeneralProperty, Header, Inspection, InspectionList, InstanceAttribute,
    InstanceReport, ItemReport, ItemUncertainty, Layer, Link, LinkEnd, Matrix, Measure, Modifier,
    NamedValue, Neighbour, Occurrence, OtherRecord, Part, Problem, Product, Property, Relation,
    RelationStep, Relationship, Representation, Scalar, Sections, ShapeAspect, SourceFile,
    Statement, Tolerance, ToleranceRelation, Uncertainty, Unit, UnitBasis, UnownedValue, Usage,
    Value, ValueKind, Version, Written,
};
pub use steplens_shape::report::{BodyMeasures, Measures, NamedPart, PartMeasures, Remark};
pub use steplens_views::table::{PartCell, PartColumn, PartRow, PartTable};
