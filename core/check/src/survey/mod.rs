//! One pass over every record, which holds it against the dictionary and notes what it refers to.

pub mod bounds;
mod signatures;
mod verdicts;
mod walk;

use std::ops::Range;

use foldhash::HashMap;
use steplens_base::threads::in_batches;
use steplens_model::{
    Model,
    dictionary::{DomainId, Domains, Form, Protocol},
    population::{File, Graph, Row},
};

use crate::breach::Breach;
use bounds::Bound;
use verdicts::Judge;
use walk::Walk;

/// The records that a thread takes at a time.
const STRETCH: usize = 32_768;

#[derive(Debug, Clone)]
struct Fault {
    span: Range<usize>,
    /// The entity that declares the attribute, and its name. Both are empty outside any attribute.
    attribute: (&'static str, &'static str),
    defect: Defect,
}

#[derive(Debug, Clone, PartialEq)]
enum Defect {
    Count { names: Vec<&'static str>, found: usize },
    Missing,
    NotDerived,
    Derived { by: &'static str, has_value: bool },
    Type { expected: DomainId, target: Option<Row> },
    Narrowing { by: &'static str, domain: DomainId },
    Untyped(DomainId),
    Enumeration(&'static str),
    Size { expected: DomainId, found: usize },
    Duplicate,
    Range(&'static Bound),
    Dangling,
    NumberForm { is_integer: bool },
    LowerCase,
    RawText,
    Escape,
}

impl Defect {
    /// One of these is enough for a record, however many of its tokens have it.
    fn is_of_spelling(&self) -> bool {
        matches!(self, Self::NumberForm { .. } | Self::LowerCase | Self::RawText | Self::Escape)
    }

    /// Whether it depends on the schema that the record is held against.
    fn is_of_schema(&self) -> bool {
        !self.is_of_spelling() && *self != Self::Dangling
    }
}

/// The references of the model, and the breaches by the id of their rule.
pub fn survey(model: &Model) -> (Graph, HashMap<String, Vec<Breach>>) {
    let (mut graph, mut breaches) = (Graph::default(), HashMap::default());
    let mut domains = Domains::default();
    for (index, file) in model.files().iter().enumerate() {
        let forms = forms(file, &mut domains);
        let bounds = Bound::by_domain(&domains);
        let count = file.records().len();
        let starts = Vec::from_iter((0..count).step_by(STRETCH));
        let stretches = in_batches(&starts, 1, |starts| {
            let records = starts.first().zip(starts.last());
            let records = records.map_or(0..0, |(&first, last)| first..count.min(last + STRETCH));
            vec![walk_all(file, records, &forms, &domains, &bounds)]
        });
        graph.reserve_for(stretches.iter().map(|(references, _)| references));
        let mut judge = Judge::new(model, index, &mut domains, &mut breaches);
        for (references, faulty) in stretches {
            graph.append(references);
            for (record, faults) in faulty {
                let form = forms[file.records().at(record).signature.index()].as_ref();
                judge.record(model.at(file.first_row + record as Row), form, faults);
            }
        }
        judge.signatures(&forms);
        judge.header();
    }
    (graph, breaches)
}

/// For each signature, its form in the file's own schema, or else in the first that has its entities.
fn forms(file: &File, domains: &mut Domains) -> Vec<Option<Form>> {
    let forms = file.exchange.contents.signatures.iter().map(|signature| {
        (file.protocol.into_iter().chain(Protocol::LENDERS))
            .find_map(|it| Form::new(&signature.names, signature.is_complex, it, domains))
    });
    forms.collect()
}

fn walk_all(
    file: &File,
    records: Range<usize>,
    forms: &[Option<Form>],
    domains: &Domains,
    bounds: &[Vec<&'static Bound>],
) -> (Graph, Vec<(usize, Vec<Fault>)>) {
    let (mut ends, mut faulty) = (Vec::with_capacity(records.len()), Vec::new());
    let mut walk = Walk::new(file, domains, bounds);
    for index in records {
        let record = file.records().at(index);
        if record.is_instance() {
            walk.record(record, forms[record.signature.index()].as_ref());
            if !walk.faults.is_empty() {
                faulty.push((index, walk.faults.clone()));
            }
        }
        ends.push(walk.targets.len() as u32);
    }
    (Graph::new(ends, walk.targets), faulty)
}
