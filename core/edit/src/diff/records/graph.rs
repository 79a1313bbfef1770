//! The records of one model as a graph: what each holds, and what it refers to.

use steplens_base::{
    digest::{digest, digest_unordered},
    threads::{BATCH, in_batches},
};
use steplens_model::{
    Model,
    dictionary::Layout,
    entities::{content::is_set_type, external::resource},
    population::{Instance, Row},
};
use steplens_p21::Value;

/// The number of records that a thread reads at a time.
const BATCH_RECORDS: usize = 16 * BATCH;

/// How much of a record a digest covers.
#[derive(Clone, Copy)]
pub enum Detail {
    /// All that it holds.
    Exact,
    /// The same with its reals rounded, so that noise seldom changes it.
    Rounded,
    /// Only its entity.
    Entity,
}

/// A reference. Its label tells the attribute, and the place in an ordered list.
#[derive(Clone, Copy)]
pub struct Edge {
    pub target: Row,
    pub label: u32,
}

#[derive(Default)]
pub struct RecordGraph {
    /// For each record, its digest at each [`Detail`], without its references.
    digests: Vec<[u64; 3]>,
    /// The index in `edges` at which each record's references end.
    ends: Vec<u32>,
    edges: Vec<Edge>,
}

impl RecordGraph {
    pub fn new(model: &Model) -> Self {
        let count = model.population.record_count();
        let starts = Vec::from_iter((0..count).step_by(BATCH_RECORDS));
        let pieces = in_batches(&starts, 1, |starts| {
            let (mut piece, mut entities) =
                (Self::default(), foldhash::HashMap::<*const Layout, u64>::default());
            for row in starts.iter().flat_map(|&start| start..count.min(start + BATCH_RECORDS)) {
                let record = model.at(row as Row);
                let entity = entities
                    .entry(record.layout())
                    .or_insert_with(|| entity_digest(record.layout()));
                piece.add(record, *entity);
            }
            vec![piece]
        });
        let mut graph = Self {
            digests: Vec::with_capacity(count),
            ends: Vec::with_capacity(count),
            edges: Vec::with_capacity(pieces.iter().map(|it| it.edges.len()).sum()),
        };
        for Self { digests, ends, edges } in pieces {
            let earlier = graph.edges.len() as u32;
            graph.digests.extend(digests);
            graph.ends.extend(ends.iter().map(|end| earlier + end));
            graph.edges.extend(edges);
        }
        graph
    }

    fn add(&mut self, record: Instance, entity: u64) {
        let mut reader = ValueReader::new(record, &mut self.edges);
        attributes(record).for_each(|attribute| reader.attribute(attribute));
        let text = (!record.record().is_instance()).then(|| digest(unparsed_text(record)));
        let [exact, rounded] = reader.digests.map(|literals| digest((entity, literals, text)));
        self.digests.push([exact, rounded, entity]);
        self.ends.push(self.edges.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn digest(&self, row: Row, detail: Detail) -> u64 {
        self.digests[row as usize][detail as usize]
    }

    pub fn edges(&self, row: Row) -> &[Edge] {
        let start = row.checked_sub(1).map_or(0, |previous| self.ends[previous as usize]);
        &self.edges[start as usize..self.ends[row as usize] as usize]
    }

    /// The rows, each after those that it refers to, and for each row whether it is on or above a cycle.
    pub fn bottom_up(&self) -> (Vec<Row>, Vec<bool>) {
        // A record counts as cyclic while the walk is inside it.
        let (mut is_cyclic, mut is_entered) = (vec![true; self.len()], vec![false; self.len()]);
        let (mut order, mut path) = (Vec::with_capacity(self.len()), Vec::new());
        for root in 0..self.len() as Row {
            if !std::mem::replace(&mut is_entered[root as usize], true) {
                path.push((root, self.edges(root).iter()));
            }
            while let Some((row, edges)) = path.last_mut() {
                match edges.find(|it| !std::mem::replace(&mut is_entered[it.target as usize], true))
                {
                    Some(&Edge { target, .. }) => path.push((target, self.edges(target).iter())),
                    None => {
                        is_cyclic[*row as usize] =
                            self.edges(*row).iter().any(|it| is_cyclic[it.target as usize]);
                        order.push(*row);
                        path.pop();
                    }
                }
            }
        }
        (order, is_cyclic)
    }
}

/// A digest of the entities, whatever the order and the spelling of their names.
fn entity_digest(layout: &Layout) -> u64 {
    digest_unordered(layout.name.split(" + ").map(digest))
}

/// The text of a record that has no attributes to read: a damaged one, or a reference to another file.
pub fn unparsed_text(record: Instance) -> String {
    if let Some((file, anchor)) = resource(record) {
        return format!("<{file}#{}>", anchor.unwrap_or_default());
    }
    let exchange = &record.file().exchange;
    let text = exchange.verbatim(&exchange.text()[exchange.span(record.index())]);
    text.split_once('=').map_or(&*text, |(_, body)| body).trim().to_owned()
}

/// One value of a record.
#[derive(Clone)]
pub struct Attribute<'a> {
    /// What tells it from the record's others, whatever the order of a complex instance's parts.
    pub key: u64,
    /// Its name, or else its position from 1.
    pub name: Result<&'static str, usize>,
    is_ordered: bool,
    pub value: Value<'a>,
}

pub fn attributes(record: Instance<'_>) -> impl Iterator<Item = Attribute<'_>> {
    let parts =
        record.record().is_instance().then(|| record.file().exchange.parts(record.record()));
    parts.into_iter().flatten().enumerate().flat_map(move |(part, (entity, values))| {
        values.enumerate().map(move |(position, value)| {
            let slot = record.layout().slot_at(part, position);
            Attribute {
                key: slot.map_or_else(
                    || digest((entity.as_written().to_lowercase(), position)),
                    |it| digest(it.attribute),
                ),
                name: slot.map(|it| it.name).ok_or(position + 1),
                is_ordered: slot.is_none_or(|it| !it.is_unordered()),
                value,
            }
        })
    })
}

/// Splits values into literals, which it digests, and references, which it lists.
pub struct ValueReader<'a, 'e> {
    record: Instance<'a>,
    /// The digests of the literals: exact, and rounded.
    pub digests: [u64; 2],
    edges: &'e mut Vec<Edge>,
}

impl<'a, 'e> ValueReader<'a, 'e> {
    pub fn new(record: Instance<'a>, edges: &'e mut Vec<Edge>) -> Self {
        Self { record, digests: [0; 2], edges }
    }

    pub fn attribute(&mut self, Attribute { key, is_ordered, value, .. }: Attribute<'a>) {
        self.value(key, is_ordered, value);
    }

    fn value(&mut self, place: u64, is_ordered: bool, value: Value<'a>) {
        let lower_case = |word: steplens_p21::Word| digest(word.as_written().to_ascii_lowercase());
        let is_set = is_set_type(&value);
        let literal = match value {
            Value::List(members) => {
                for (index, member) in members.enumerate() {
                    self.value(digest((place, if is_ordered { index } else { 0 })), true, member);
                }
                digest("list")
            }
            Value::Typed(name, members) => {
                members.for_each(|member| self.value(digest(place), is_ordered && !is_set, member));
                lower_case(name)
            }
            reference @ Value::Reference(_) => match self.record.resolve::<Instance>(reference) {
                Some(target) if target == self.record => digest("itself"),
                Some(target) => {
                    return self.edges.push(Edge { target: target.row(), label: place as u32 });
                }
                None => digest("dangling"),
            },
            Value::Number(number) => match number.value() {
                // A double may not hold all the digits of a long whole number.
                Some(value) if number.long_digits().is_none() => {
                    let rounded =
                        if value.abs() < 1e-9 { 0 } else { (value as f32).to_bits() >> 6 };
                    return self.add(place, [(value + 0.0).to_bits(), rounded.into()]);
                }
                _ => digest(number.long_digits().unwrap_or_else(|| number.as_written())),
            },
            text @ Value::String(_) => digest(self.record.file().exchange.string(text)),
            Value::Enumeration(word) | Value::Other(word) => lower_case(word),
            Value::Unset => digest("$"),
            Value::Derived => digest("*"),
        };
        self.add(place, [literal; 2]);
    }

    fn add(&mut self, place: u64, literals: [u64; 2]) {
        for (sum, literal) in self.digests.iter_mut().zip(literals) {
            *sum = digest_unordered([*sum, digest((place, literal))]);
        }
    }
}
