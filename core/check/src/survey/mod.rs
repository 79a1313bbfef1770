//! One pass over every record, which checks it against the dictionary and notes what it refers to.

pub mod bounds;
mod classify;
mod signatures;
mod walker;

use std::ops::Range;

use foldhash::HashMap;
use steplens_base::threads::{in_batches, join};
use steplens_model::{
    Model,
    dictionary::{DomainId, Domains, Form, Protocol},
    population::{File, Graph, Row},
};

use crate::breach::Breach;
use bounds::Bound;
use classify::Classifier;
use walker::Walker;

/// The records that a thread takes at a time.
const BATCH_RECORDS: usize = 32_768;

/// What the survey has found in a model.
pub struct Survey {
    /// What each record refers to.
    pub references: Graph,
    /// The breaches, by the id of their rule.
    pub breaches: HashMap<String, Vec<Breach>>,
}

/// What one thread has found in its batch of records.
struct Batch {
    references: Graph,
    /// The index of each record that has faults, and the faults.
    faulty: Vec<(usize, Vec<Fault>)>,
}

/// Something wrong at one place of a record, before it is known which rule that breaks.
#[derive(Debug, Clone)]
struct Fault {
    span: Range<usize>,
    attribute: AttributeName,
    kind: FaultKind,
}

/// An attribute, and the entity that declares it. Both names are empty outside any attribute.
#[derive(Debug, Clone, Copy, Default)]
struct AttributeName {
    entity: &'static str,
    name: &'static str,
}

#[derive(Debug, Clone, PartialEq)]
enum FaultKind {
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

impl FaultKind {
    /// Whether it is about spelling. A record gets one such fault, however many of its tokens have it.
    fn is_about_spelling(&self) -> bool {
        matches!(self, Self::NumberForm { .. } | Self::LowerCase | Self::RawText | Self::Escape)
    }

    /// Whether it depends on the schema that the record is checked against.
    fn depends_on_schema(&self) -> bool {
        !self.is_about_spelling() && *self != Self::Dangling
    }
}

/// A survey under way.
pub struct Surveyor {
    found: Survey,
    domains: Domains,
    /// Says whether there is a rule with an id.
    is_rule: fn(&str) -> bool,
    /// The index of the file that is next, and how far that has been read.
    file: usize,
    current: Option<FileSurvey>,
}

struct FileSurvey {
    forms: Vec<Option<Form>>,
    bounds: Vec<Vec<&'static Bound>>,
    next_record: usize,
    batches: Vec<Batch>,
}

impl Surveyor {
    pub fn new(is_rule: fn(&str) -> bool) -> Self {
        let found = Survey { references: Graph::default(), breaches: HashMap::default() };
        Self { found, domains: Domains::default(), is_rule, file: 0, current: None }
    }

    /// Reads up to so many batches of records of one file. Returns `false` if none was left.
    pub fn advance(&mut self, model: &Model, batches: usize) -> bool {
        let Some(file) = model.files().get(self.file) else { return false };
        let mut current = self.current.take().unwrap_or_else(|| {
            let forms = forms(file, &mut self.domains);
            FileSurvey {
                forms,
                bounds: Bound::by_domain(&self.domains),
                next_record: 0,
                batches: Vec::new(),
            }
        });
        let count = file.records().len();
        let starts =
            Vec::from_iter((current.next_record..count).step_by(BATCH_RECORDS).take(batches));
        let read = in_batches(&starts, 1, |starts| {
            let records = starts.first().zip(starts.last());
            let records =
                records.map_or(0..0, |(&first, last)| first..count.min(last + BATCH_RECORDS));
            vec![walk_all(file, records, &current.forms, &self.domains, &current.bounds)]
        });
        current.batches.extend(read);
        current.next_record += starts.len() * BATCH_RECORDS;
        if current.next_record < count {
            self.current = Some(current);
        } else {
            self.end_file(model, current);
        }
        true
    }

    fn end_file(&mut self, model: &Model, FileSurvey { forms, batches, .. }: FileSurvey) {
        let (file, Survey { references: graph, breaches }) =
            (&model.files()[self.file], &mut self.found);
        let (references, faulty): (Vec<_>, Vec<_>) =
            batches.into_iter().map(|batch| (batch.references, batch.faulty)).unzip();
        let classify = || {
            let mut classifier =
                Classifier::new(model, self.file, &mut self.domains, breaches, self.is_rule);
            for (record, faults) in faulty.into_iter().flatten() {
                let form = forms[file.records().at(record).signature.index()].as_ref();
                classifier.record(model.at(file.first_row + record as Row), form, faults);
            }
            classifier.signatures(&forms);
            classifier.header();
        };
        join(|| graph.extend(references), classify);
        self.file += 1;
    }

    /// Reads all the records that are left.
    pub fn finish(mut self, model: &Model) -> Survey {
        while self.advance(model, usize::MAX) {}
        self.found
    }
}

/// For each signature, its form in the file's own schema, or else in the first that has its entities.
fn forms(file: &File, domains: &mut Domains) -> Vec<Option<Form>> {
    let forms = file.exchange.contents.signatures.iter().map(|signature| {
        (file.protocol.into_iter().chain(Protocol::FALLBACKS))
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
) -> Batch {
    let (mut ends, mut faulty) = (Vec::with_capacity(records.len()), Vec::new());
    let mut walker = Walker::new(file, domains, bounds);
    for index in records {
        let record = file.records().at(index);
        if record.is_instance() {
            walker.record(record, forms[record.signature.index()].as_ref());
            if !walker.faults.is_empty() {
                faulty.push((index, walker.faults.clone()));
            }
        }
        ends.push(walker.targets.len() as u32);
    }
    Batch { references: Graph::new(ends, walker.targets), faulty }
}
