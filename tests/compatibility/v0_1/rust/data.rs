//! The reports' types: every field, every variant and every trait.

use std::{collections::BTreeMap, hash::Hash};

use schemars::JsonSchema;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{from_value, json, to_value};
use steplens::{
    Address, Language,
    report::{
        Amount, Annotation, Answer, Bill, BillOptions, BillRow, Change, ChangeKind, Changes, Check,
        CheckedFile, Connection, Container, Context, Definition, Entry, Evaluations, Example,
        Excerpt, Finding, Founding, GeneralProperty, Halted, Header, Inspection, ItemReport,
        ItemUncertainty, Joint, Link, LinkEnd, LinkKind, MassSource, Matrix, Meaning, Occurrence,
        Owner, Problem, Product, Property, Relation, RelationStep, Relationship, RelationshipKind,
        Representation, Rule, Rules, Scalar, Sections, Severity, ShapeAspect, Side, SourceFile,
        Statement, Topic, Uncertainty, UncertaintyLevel, Unit, Usage, Value, ValueKind, Version,
    },
};

use super::signatures::{Plain, implements};

trait Report: Plain + Serialize + JsonSchema {}
impl<T: Plain + Serialize + JsonSchema> Report for T {}

/// Compiles only if each struct has these traits, and each field can be set and taken as this type.
macro_rules! structs {
    ($($name:ident: $($bound:path),+ { $($field:ident: $type:ty,)+ })+) => {$(
        implements!($name: $($bound),+);
        $(const _: fn($name, $type) -> $type = |mut it, value| {
            it.$field = value;
            it.$field
        };)+
    )+};
}

/// Asserts that each enum has these traits, and each variant this name in JSON.
macro_rules! enums {
    ($($name:ident: $($bound:path),+ { $($variant:ident => $json:literal,)+ })+) => {$(
        implements!($name: $($bound),+);
        $(assert_eq!(to_value($name::$variant).unwrap(), $json);)+
    )+};
}

structs! {
    Check: Report, FromIterator<Check> {
        format: u32, files: Vec<CheckedFile>, findings: Vec<Finding>,
    }
    CheckedFile: Report, Default {
        path: String, unreadable: Option<String>, schema: Option<String>, errors: usize,
        warnings: usize, notes: usize, checked: usize, unchecked: Vec<String>,
        evaluations: Option<Evaluations>,
    }
    Evaluations: Report, Eq {
        completed: u64, halted: Vec<Halted>,
    }
    Example: Report, Eq {
        difference: Vec<String>, failing: String, passing: String,
    }
    Excerpt: Report, Eq, DeserializeOwned {
        line: usize, column: Option<usize>, before: String, marked: String, after: String,
    }
    Finding: Report {
        rule: String, severity: Severity, path: String, instance: Option<u64>, line: Option<usize>,
        message: String, attribute: Option<String>, product: Option<Owner>, clause: String,
        mend: String, note: Option<String>, excerpt: Option<Excerpt>, group: usize,
        consequence: bool,
    }
    Halted: Report, Eq {
        rule: String, count: u64, instance: Option<u64>, reason: String,
    }
    Owner: Report, Eq {
        instance: u64, id: String, name: String,
    }
    Rule: Report, Eq {
        id: String, source: String, meaning: String, mend: String, severity: Severity, formal: bool,
        checked_as: Option<String>,
    }
    Rules: Report, Eq {
        format: u32, rules: Vec<Rule>,
    }
    Inspection: Report {
        format: u32, files: Vec<SourceFile>, encoding: String, container: Option<Container>,
        instances: usize, header: Header, sections: Sections, problems: Vec<Problem>,
        products: Vec<Product>, roots: Vec<u64>, usages: Vec<Usage>, occurrences: Vec<Occurrence>,
        relationships: Vec<Relationship>, general_properties: Vec<GeneralProperty>,
        properties: Vec<Property>, shape_aspects: Vec<ShapeAspect>, annotations: Vec<Annotation>,
        statements: Vec<Statement>, representations: Vec<Representation>,
        connections: Vec<Connection>, contexts: Vec<Context>, links: Vec<Link>,
    }
    BillOptions: Plain, Default, Eq, Serialize, DeserializeOwned {
        flat: bool, columns: Vec<String>, date: Option<String>, serial: Option<String>,
        lot: Option<String>, si: bool,
    }
    Bill: Report {
        format: u32, rows: Vec<BillRow>, mass: Option<f64>, without_mass: Vec<BillRow>,
    }
    BillRow: Report {
        level: usize, definition: u64, file: usize, id: String, name: String, quantity: f64,
        unit: Option<String>, designators: Vec<String>, material: Option<String>, mass: Option<f64>,
        total_mass: Option<f64>, mass_source: Option<MassSource>, stated_mass: Option<f64>,
        properties: BTreeMap<String, String>,
    }
    Changes: Report, Default, DeserializeOwned, From<Vec<Change>> {
        format: u32, changes: Vec<Change>,
    }
    Change: Report, DeserializeOwned {
        topic: Topic, kind: ChangeKind, product: String, subject: String, name: String,
        old: Option<Side>, new: Option<Side>,
    }
    Side: Report, Default, DeserializeOwned {
        text: String, si: Option<f64>, instance: Option<u64>, line: Option<usize>,
    }
    SourceFile: Report, Eq {
        name: String, encoding: String, instances: usize,
    }
    Header: Report, Eq {
        schemas: Vec<String>, protocol: Option<String>, description: Vec<String>,
        implementation_level: String, name: String, time_stamp: String, author: Vec<String>,
        organization: Vec<String>, preprocessor_version: String, originating_system: String,
        authorization: String,
    }
    Sections: Report, Eq {
        data: Vec<String>, anchors: Vec<Entry>, references: Vec<Entry>, signatures: usize,
    }
    Entry: Report, Eq {
        name: String, value: String,
    }
    Problem: Report, Eq, DeserializeOwned {
        severity: Severity, code: String, file: usize, line: Option<usize>, instance: Option<u64>,
        message: String,
    }
    Product: Report {
        instance: u64, file: usize, id: String, name: String, description: String,
        categories: Vec<String>, versions: Vec<Version>, definitions: Vec<Definition>,
    }
    Version: Report, Eq {
        instance: u64, id: String, description: String,
    }
    Definition: Report {
        instance: u64, id: String, description: String, version: u64, context: String,
        life_cycle_stage: String, further_contexts: Vec<String>, material: Option<String>,
        mass: Option<f64>, density: Option<f64>, external_file: Option<String>,
        original: Option<Address>,
    }
    Usage: Report {
        instance: u64, file: usize, id: String, name: String, designator: String,
        assembly: Option<u64>, component: Option<u64>, quantity: Option<Amount>,
        selection: Option<[f64; 2]>, placed_by: Option<u64>, transformation: Option<Matrix>,
        unit_assumed: bool, cyclic: bool,
    }
    Amount: Report {
        value: Option<f64>, unit: Option<String>, si: Option<f64>,
    }
    Relationship: Report {
        instance: u64, file: usize, kind: RelationshipKind, name: String, relating: Option<u64>,
        related: Option<u64>, designator: String, quantity: Option<Amount>, path: Vec<u64>,
    }
    Occurrence: Report {
        path: Vec<u64>, definition: Option<u64>, world: Option<Matrix>, files: Vec<usize>,
    }
    GeneralProperty: Report {
        instance: u64, file: usize, id: String, name: String, description: String,
        properties: Vec<u64>, objects: Vec<u64>, values: Vec<Value>,
    }
    Property: Report {
        instance: u64, file: usize, entity: String, name: String, description: String,
        of: Option<u64>, general_property: Option<u64>, meaning: Option<Meaning>, defining: bool,
        members: Vec<u64>, representations: Vec<u64>, values: Vec<Value>,
    }
    Value: Report {
        item: u64, name: String, kind: ValueKind, value: Option<Scalar>, unit: Option<String>,
        si: Option<f64>, dimensions: Option<[f64; 7]>, text: String, qualifiers: Vec<String>,
        uncertainty: Option<ItemUncertainty>, stands_for: Option<u64>, within: Option<u64>,
        false_density: bool,
    }
    ItemReport: Report {
        format: u32, instance: u64, entity: String, name: String, founded_in: Vec<Founding>,
    }
    Founding: Report {
        representation: u64, context: Option<u64>, through: Vec<u64>,
        uncertainty: Option<ItemUncertainty>,
    }
    ItemUncertainty: Report {
        level: UncertaintyLevel, instance: u64, value: Option<f64>, unit: Option<String>,
        si: Option<f64>,
    }
    Relation: Report {
        format: u32, related: bool, comparable: bool, answers: Vec<Answer>, cut_short: bool,
    }
    Answer: Report {
        representations: [u64; 2], contexts: Vec<u64>, steps: Vec<RelationStep>,
        transformation: Option<Matrix>, position: Option<[f64; 3]>, distance: Option<f64>,
    }
    RelationStep: Report, Eq {
        via: Address, kind: Joint, usage: Option<u64>, inverted: bool,
    }
    Representation: Report {
        instance: u64, file: usize, entity: String, name: String, context: Option<u64>,
        shape_of: Option<u64>, uncertainties: Vec<Uncertainty>,
    }
    Connection: Report {
        instance: u64, file: usize, kind: Joint, definitional: bool,
        representations: [Option<u64>; 2], contexts: [Option<u64>; 2], operator: Option<u64>,
        transformation: Option<Matrix>, pairs: Vec<[Option<u64>; 2]>,
    }
    Context: Report {
        instance: u64, file: usize, identifier: String, context_type: String,
        dimension: Option<u32>, length_unit: Option<Unit>, units: Vec<Unit>,
        uncertainties: Vec<Uncertainty>, representations: Vec<u64>, island: u64,
    }
    Unit: Report {
        instance: u64, symbol: String, si: Option<f64>,
    }
    Uncertainty: Report {
        instance: u64, name: String, value: Option<f64>, unit: Option<String>, si: Option<f64>,
    }
    Link: Report {
        instance: u64, file: usize, usage: Option<u64>, kind: LinkKind, definitional: bool,
        sub_element: Option<u64>, reversed: bool, items_swapped: bool, relationship: Option<u64>,
        component: LinkEnd, assembly: LinkEnd, transformation: Option<Matrix>,
    }
    LinkEnd: Report {
        representation: Option<u64>, context: Option<u64>, item: Option<u64>, frame: Option<Matrix>,
        unit_assumed: bool,
    }
    Statement: Report, Eq {
        instance: u64, file: usize, of: u64, topic: String, role: String, label: String,
        text: String, subject: Option<u64>, sources: Vec<u64>,
    }
    ShapeAspect: Report, Eq {
        instance: u64, file: usize, entity: String, name: String, of: Option<u64>,
        on_boundary: Option<bool>, items: Vec<u64>,
    }
    Annotation: Report {
        instance: u64, file: usize, characteristic: String, text: String, of: Option<u64>,
        targets: Vec<u64>, si: Option<f64>, limits: Option<[f64; 2]>, datums: Vec<String>,
    }
    Address: Report, Copy, Eq, Hash, DeserializeOwned, From<u64> {
        file: usize, number: u64,
    }
}

const _: Matrix = [0.0_f64; 12];

#[test]
fn each_variant_has_its_name_in_json() {
    enums! {
        Container: Report, Copy, Eq {
            Gzip => "gzip", Zip => "zip",
        }
        Severity: Report, Copy, Eq, Ord, Hash, DeserializeOwned {
            Error => "error", Warning => "warning", Note => "note",
        }
        MassSource: Report, Copy, Eq {
            Stated => "stated", Computed => "computed", RolledUp => "rolled_up",
            Partial => "partial",
        }
        UncertaintyLevel: Report, Copy, Eq {
            Item => "item", Representation => "representation", Context => "context",
        }
        LinkKind: Report, Copy, Eq {
            Transformation => "transformation", Association => "association",
            Relationship => "relationship",
        }
        Joint: Report, Copy, Eq {
            Transformation => "transformation", Mapping => "mapping", SameShape => "same_shape",
            Association => "association", Relationship => "relationship",
        }
        Meaning: Report, Copy, Eq {
            Material => "material", Density => "density", Volume => "volume", Mass => "mass",
        }
        RelationshipKind: Report, Copy, Eq {
            Next => "next", Promissory => "promissory", Higher => "higher",
            Geometrical => "geometrical", Replacement => "replacement", Tool => "tool",
            MakeFrom => "make_from", Other => "other",
        }
        Topic: Report, Copy, Eq, Ord, Hash, DeserializeOwned {
            Part => "part", Id => "id", Name => "name", Description => "description",
            Version => "version", Property => "property", Annotation => "annotation",
            Unit => "unit", Management => "management", Geometry => "geometry",
            Quantity => "quantity", Placement => "placement", Schema => "schema", Mend => "mend",
        }
        ChangeKind: Report, Copy, Eq, DeserializeOwned {
            Added => "added", Removed => "removed", Changed => "changed", Renamed => "renamed",
        }
        ValueKind: Report, Copy, Eq {
            Number => "number", Text => "text", Logical => "logical", Compound => "compound",
            Range => "range", Proxy => "proxy", Other => "other",
        }
        Language: Plain, Copy, Default, Eq, Serialize, DeserializeOwned {
            English => "en", Russian => "ru",
        }
    }
}

#[test]
fn severities_and_topics_keep_their_order() {
    use Topic::*;
    assert!([Severity::Error, Severity::Warning, Severity::Note].is_sorted());
    let of_a_part = [Part, Id, Name, Description, Version, Property, Annotation, Unit];
    let others = [Management, Geometry, Quantity, Placement, Schema, Mend];
    assert!(of_a_part.iter().chain(&others).is_sorted());
}

/// `Scalar` and `Address` are the two types that are not `non_exhaustive`, so they cannot grow.
#[test]
fn a_scalar_and_an_address_are_matched_exhaustively() {
    implements!(Scalar: Report);
    let shown = [Scalar::Number(2.5_f64), Scalar::Text(String::from("zinc"))].map(|it| match it {
        Scalar::Number(number) => number.to_string(),
        Scalar::Text(text) => text,
    });
    assert_eq!(shown, ["2.5", "zinc"]);

    let Address { file, number } = Address::from(12);
    assert_eq!(to_value(Address { file, number }).unwrap(), json!({ "file": 0, "number": 12 }));
}

#[test]
fn json_of_the_release_is_deserialized() {
    let side = json!({ "text": "250 g", "si": 0.25, "instance": 41, "line": 48 });
    let change = json!({
        "topic": "property", "kind": "removed", "product": "L-1", "subject": "L-1 Leg",
        "name": "mass", "old": side, "new": null,
    });
    let changes: Changes = from_value(json!({ "format": 1, "changes": [change] })).unwrap();
    assert_eq!(changes.changes[0].old.as_ref().unwrap().si, Some(0.25));
    assert_eq!(Changes::from(changes.changes.clone()), changes);

    let problem =
        json!({ "severity": "note", "code": "c", "line": 3, "instance": null, "message": "m" });
    assert_eq!(from_value::<Problem>(problem).unwrap().severity, Severity::Note);
    let excerpt = json!({ "line": 3, "column": 4, "before": "#3=", "marked": "A", "after": "();" });
    assert_eq!(from_value::<Excerpt>(excerpt).unwrap().column, Some(4));
    assert_eq!(from_value::<Address>(json!({ "file": 1, "number": 2 })).unwrap().file, 1);
    assert!(from_value::<BillOptions>(json!({ "flat": true })).unwrap().flat);
}
