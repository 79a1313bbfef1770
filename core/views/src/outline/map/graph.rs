//! Contexts, their length units, and the relations between them with parallel ones merged.

use foldhash::{HashMap, HashSet};
use steplens_base::order::Order;
use steplens_model::{
    Model,
    entities::{representation::Context, spaces::Edge},
    population::Row,
};

use super::RelationKind;
use crate::outline::node::ContextKind;

/// The number of colours for units. The last is shared by all units that have none of their own.
pub const COLOURS: u32 = 6;

/// The unit of a context that has no length unit of a known size.
pub const NO_UNIT: u32 = 0;

/// Millimetres and inches are units 1 and 2 in every file, and so keep their colours.
const COMMON_UNIT_METRES: [f64; 2] = [0.001, 0.0254];

pub struct Vertex {
    pub row: Row,
    /// The id of the length unit. It is equal for units of one size, whatever they are called.
    pub unit: u32,
    /// Placements from the context into itself. KOMPAS puts a whole assembly in one.
    pub inner_placements: u32,
    pub bundles: Vec<u32>,
}

impl Vertex {
    pub fn colour(&self) -> u32 {
        self.unit.min(COLOURS - 1)
    }
}

/// All the relations of one kind between two contexts.
#[derive(Clone, Copy)]
pub struct Bundle {
    /// The two vertices. For placements, the component's comes first and the assembly's second.
    pub ends: [u32; 2],
    pub kind: RelationKind,
    pub count: u32,
}

/// The contexts of one colour.
#[derive(Clone, Copy, Default)]
pub struct ColourUse {
    pub count: usize,
    pub first: u32,
    /// The contexts have several units.
    pub is_mixed: bool,
}

#[derive(Default)]
pub struct Graph {
    pub vertices: Vec<Vertex>,
    pub bundles: Vec<Bundle>,
    pub colours: [ColourUse; COLOURS as usize],
    /// The number of relations of each [`RelationKind`].
    pub relations: [u32; RelationKind::ALL.len()],
    /// The number of relations that join different units.
    pub crossings: u32,
    /// Contexts that are no coordinate space and are related to nothing are only counted.
    pub parametric: usize,
    pub not_geometric: usize,
    by_row: HashMap<Row, u32>,
    /// The id of each unit, by the bits of its size in metres.
    /// Single precision forgives how a writer rounds its inch.
    units: HashMap<u32, u32>,
}

impl Graph {
    pub fn new(model: &Model) -> Self {
        let mut graph = Self::default();
        for metres in COMMON_UNIT_METRES {
            graph.unit(metres);
        }
        let edges = &model.spaces().edges;
        let related: HashSet<Row> = edges
            .iter()
            .map(contexts)
            .filter(|[first, second]| first != second)
            .flatten()
            .collect();
        for context in model.all::<Context>() {
            match ContextKind::of(context) {
                _ if related.contains(&context.row()) => graph.add(model, context),
                ContextKind::Geometric => graph.add(model, context),
                ContextKind::Parametric => graph.parametric += 1,
                ContextKind::NotGeometric => graph.not_geometric += 1,
            }
        }
        graph.bundle(edges);
        graph
    }

    fn unit(&mut self, metres: f64) -> u32 {
        let next = self.units.len() as u32 + 1;
        *self.units.entry((metres as f32).to_bits()).or_insert(next)
    }

    fn add(&mut self, model: &Model, context: Context) {
        let metres = context.length_unit(model).and_then(|(_, unit)| unit.scale);
        let unit = metres.map_or(NO_UNIT, |metres| self.unit(metres));
        let vertex = Vertex { row: context.row(), unit, inner_placements: 0, bundles: Vec::new() };
        let (index, usage) =
            (self.vertices.len() as u32, &mut self.colours[vertex.colour() as usize]);
        if usage.count == 0 {
            usage.first = index;
        }
        usage.count += 1;
        usage.is_mixed |= unit >= COLOURS;
        self.by_row.insert(vertex.row, index);
        self.vertices.push(vertex);
    }

    fn bundle(&mut self, edges: &[Edge]) {
        let mut relations = Vec::new();
        for edge in edges {
            let [Some(from), Some(to)] = contexts(edge).map(|row| self.find(row)) else { continue };
            match RelationKind::of(edge) {
                RelationKind::Placing if from == to => {
                    self.vertices[to as usize].inner_placements += 1
                }
                _ if from == to => {}
                RelationKind::Placing => relations.push((from, to, RelationKind::Placing)),
                kind => relations.push((from.min(to), from.max(to), kind)),
            }
        }
        relations.order();
        for alike in relations.chunk_by(|a, b| a == b) {
            let (from, to, kind) = alike[0];
            for end in [from, to] {
                self.vertices[end as usize].bundles.push(self.bundles.len() as u32);
            }
            let count = alike.len() as u32;
            let bundle = Bundle { ends: [from, to], kind, count };
            self.relations[kind as usize] += count;
            self.crossings += if self.crosses_units(bundle) { count } else { 0 };
            self.bundles.push(bundle);
        }
    }

    pub fn find(&self, context: Row) -> Option<u32> {
        self.by_row.get(&context).copied()
    }

    pub fn vertex(&self, index: u32) -> &Vertex {
        &self.vertices[index as usize]
    }

    pub fn crosses_units(&self, bundle: Bundle) -> bool {
        let [first, second] = bundle.ends.map(|end| self.vertex(end).unit);
        first != second && first != NO_UNIT && second != NO_UNIT
    }
}

fn contexts(edge: &Edge) -> [Row; 2] {
    edge.spaces.map(|space| space.context)
}

impl RelationKind {
    pub const ALL: [Self; 3] = [Self::Placing, Self::Comparing, Self::Relating];

    fn of(edge: &Edge) -> Self {
        match edge.transformation {
            _ if edge.is_placement => Self::Placing,
            Some(_) => Self::Comparing,
            None => Self::Relating,
        }
    }
}
