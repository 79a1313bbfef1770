//! Contexts, their length units, and the relations between them with parallel ones merged.

use foldhash::{HashMap, HashSet};
use steplens_model::{
    Model,
    entities::{representation::Context, spaces::Edge},
    population::Row,
};

use super::Tie;
use crate::outline::node::Space;

/// Units that have a colour of their own. The last colour is that of all the rest.
pub const TONES: u32 = 6;

/// The unit of a context that has no length unit of a known size.
pub const NO_UNIT: u32 = 0;

/// Millimetres and inches are units 1 and 2 in every file, and so keep their colours.
const CUSTOMARY_METRES: [f64; 2] = [0.001, 0.0254];

pub struct Vertex {
    pub row: Row,
    /// Equal for length units of one size, whatever they are called.
    pub unit: u32,
    /// Placements from the context into itself. KOMPAS puts a whole assembly in one.
    pub inner_placements: u32,
    pub bundles: Vec<u32>,
}

impl Vertex {
    pub fn tone(&self) -> u32 {
        self.unit.min(TONES - 1)
    }
}

/// All the relations of one kind between two contexts.
#[derive(Clone, Copy)]
pub struct Bundle {
    /// The component's and then the assembly's, if they are placements.
    pub ends: [u32; 2],
    pub tie: Tie,
    pub count: u32,
}

/// The contexts of one tone.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub count: usize,
    pub first: u32,
    /// They have several units.
    pub is_mixed: bool,
}

#[derive(Default)]
pub struct Graph {
    pub vertices: Vec<Vertex>,
    pub bundles: Vec<Bundle>,
    pub tones: [Tally; TONES as usize],
    /// The relations of each [`Tie`], and those of any that join different units.
    pub relations: [u32; 3],
    pub crossings: u32,
    /// Contexts that are no coordinate space and are related to nothing are only counted.
    pub parametric: usize,
    pub not_geometric: usize,
    by_row: HashMap<Row, u32>,
    /// By the bits of a size in metres. Single precision forgives how a writer rounds its inch.
    units: HashMap<u32, u32>,
}

impl Graph {
    pub fn new(model: &Model) -> Self {
        let mut graph = Self::default();
        for metres in CUSTOMARY_METRES {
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
            match Space::of(context) {
                _ if related.contains(&context.row()) => graph.add(model, context),
                Space::Geometric => graph.add(model, context),
                Space::Parametric => graph.parametric += 1,
                Space::NotGeometric => graph.not_geometric += 1,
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
        let (index, tally) = (self.vertices.len() as u32, &mut self.tones[vertex.tone() as usize]);
        if tally.count == 0 {
            tally.first = index;
        }
        tally.count += 1;
        tally.is_mixed |= unit >= TONES;
        self.by_row.insert(vertex.row, index);
        self.vertices.push(vertex);
    }

    fn bundle(&mut self, edges: &[Edge]) {
        let mut relations = Vec::new();
        for edge in edges {
            let [Some(from), Some(to)] = contexts(edge).map(|row| self.find(row)) else { continue };
            match Tie::of(edge) {
                Tie::Placing if from == to => self.vertices[to as usize].inner_placements += 1,
                _ if from == to => {}
                Tie::Placing => relations.push([from, to, Tie::Placing as u32]),
                tie => relations.push([from.min(to), from.max(to), tie as u32]),
            }
        }
        relations.sort();
        for alike in relations.chunk_by(|a, b| a == b) {
            let [from, to, tie] = alike[0];
            for end in [from, to] {
                self.vertices[end as usize].bundles.push(self.bundles.len() as u32);
            }
            let (tie, count) = (Tie::ALL[tie as usize], alike.len() as u32);
            let bundle = Bundle { ends: [from, to], tie, count };
            self.relations[tie as usize] += count;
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
    edge.spaces.map(|(context, _)| context)
}

impl Tie {
    pub const ALL: [Self; 3] = [Self::Placing, Self::Comparing, Self::Relating];

    fn of(edge: &Edge) -> Self {
        match edge.transformation {
            _ if edge.is_placement => Self::Placing,
            Some(_) => Self::Comparing,
            None => Self::Relating,
        }
    }
}
