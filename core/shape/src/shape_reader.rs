//! Reads the shapes of a scene one after another, within the limits on its size.

use foldhash::{HashMap, HashSet};
use steplens_base::limits;
use steplens_brep::{Chord, Tolerance};
use steplens_model::{
    Address, Model,
    dictionary::entity,
    population::{Instance, Row},
};

use crate::{
    batch::Batch,
    body::{BodySource, HeldBodies, HeldBody, ReadBody},
    occurrences::OccurrenceTree,
    piece::Piece,
    placed_body::{BodyLayout, PlacedBody},
    style::is_hidden,
    walker::{RECORD_WORK, ShapeWalker},
};

/// The cost of reading a face with its loops, edges and geometry.
const FACE_WORK: usize = 25 * RECORD_WORK;

/// The work that a microsecond of a body's cost adds. What is costly to mesh has many points to read.
const COST_WORK: usize = 3;

/// The faces of a box. A copy of a body with fewer still counts as so many, for its placement.
const MIN_COPY_FACES: usize = 6;

/// The tolerance of a fine mesh. The chord is about a pixel when its body fills the pane, and gives large
/// circles 36 steps or more. The angle gives the smallest 13, which smooth normals make look round.
const CHORD: f64 = 1e-3;
const ANGLE: f64 = 0.5;

/// The greatest step of a coarse mesh, as a multiple of a fine one's. A circle then has six chords.
const MAX_COARSENESS: f64 = 2.2;

pub struct ShapeReader<'a> {
    model: &'a Model,
    /// The faces of the bodies that have been read.
    pub meshed_faces: HashSet<Address>,
    /// The number of faces in the model, once they have been counted.
    model_faces: Option<usize>,
    /// For the item of each body, the index of the first shape that holds it.
    first_shape: HashMap<Row, usize>,
    /// The index of the shape that is being read, and what is left of it.
    index: usize,
    current: Option<Remainder<'a>>,
    /// Faces so far, counted once for each body, and once for each copy.
    stored_faces: usize,
    drawn_faces: usize,
    /// Vertices of pieces so far, counted in the same two ways.
    stored_vertices: usize,
    drawn_vertices: usize,
    is_truncated: bool,
    is_coarse: bool,
}

/// What is still to be read of one shape.
struct Remainder<'a> {
    /// For each body, last first, the ways in which the shape holds it.
    bodies: Vec<Vec<HeldBody<'a>>>,
    /// The items of those bodies and of unread solids, which the walker leaves alone.
    held: HashSet<Row>,
    walker: ShapeWalker<'a>,
}

impl<'a> ShapeReader<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self {
            model,
            meshed_faces: HashSet::default(),
            model_faces: None,
            first_shape: HashMap::default(),
            index: 0,
            current: None,
            stored_faces: 0,
            drawn_faces: 0,
            stored_vertices: 0,
            drawn_vertices: 0,
            is_truncated: false,
            is_coarse: false,
        }
    }

    /// Fills `batch` until `budget` is spent. Returns whether every shape of `tree` has been read.
    pub fn advance(
        &mut self,
        tree: &OccurrenceTree<'a>,
        budget: &mut usize,
        batch: &mut Batch,
    ) -> bool {
        let kinds = [entity!(face), entity!(tessellated_face)];
        let count = || kinds.iter().map(|&kind| self.model.all_of(kind).count()).sum();
        batch.model_faces = *self.model_faces.get_or_insert_with(count);
        while *budget > 0
            && let Some(shown) = tree.bodies.get(self.index)
        {
            let mut rest = self.current.take().unwrap_or_else(|| self.begin(tree, batch));
            let has_more = match rest.bodies.pop() {
                Some(held) => {
                    self.add_body(tree, &shown.occurrences, &held, budget, batch);
                    true
                }
                None => self.add_piece(tree, &shown.occurrences, &mut rest, budget, batch),
            };
            *budget = budget.saturating_sub(shown.occurrences.len() + 8 * RECORD_WORK);
            self.index += usize::from(!has_more);
            self.current = has_more.then_some(rest);
        }
        batch.omissions.is_truncated |= self.is_truncated;
        batch.omissions.is_coarse = self.is_coarse;
        self.index == tree.bodies.len()
    }

    fn begin(&mut self, tree: &OccurrenceTree<'a>, batch: &mut Batch) -> Remainder<'a> {
        let shape = tree.bodies[self.index].shape;
        let HeldBodies { bodies: held, unread, is_truncated } = HeldBodies::of(self.model, shape);
        self.is_truncated |= is_truncated;
        batch.unread_solids.extend(unread.iter().map(|item| item.address()));
        let (mut bodies, mut index_of) = (Vec::<Vec<_>>::new(), HashMap::default());
        for body in held {
            let index = *index_of.entry(body.source.item.row()).or_insert_with(|| {
                bodies.push(Vec::new());
                bodies.len() - 1
            });
            bodies[index].push(body);
        }
        // Two shapes of one part may list the same solid, which is still one solid.
        let occurrences = |index: usize| &tree.bodies[index].occurrences;
        bodies.retain(|held| {
            let first = *self.first_shape.entry(held[0].source.item.row()).or_insert(self.index);
            first == self.index
                || !held[0].holders.is_empty()
                || occurrences(first) != occurrences(self.index)
        });
        bodies.reverse();
        let walker = ShapeWalker::of_shape(self.model, shape);
        let held = index_of.into_keys().chain(unread.iter().map(|item| item.row())).collect();
        Remainder { bodies, held, walker }
    }

    fn add_body(
        &mut self,
        tree: &OccurrenceTree<'a>,
        occurrences: &[u32],
        held: &[HeldBody<'a>],
        budget: &mut usize,
        batch: &mut Batch,
    ) {
        let ReadBody { body, faces } = held[0].source.read(self.model);
        *budget = budget.saturating_sub(FACE_WORK * faces.len() + COST_WORK * body.cost());
        let (size, wanted) =
            (faces.len().max(MIN_COPY_FACES), held.len().saturating_mul(occurrences.len()));
        let copies = ((limits::DRAWN_FACES - self.drawn_faces) / size).min(wanted);
        self.is_truncated |= copies < wanted;
        if copies == 0 {
            return;
        }
        self.stored_faces += size;
        self.drawn_faces += copies * size;
        self.meshed_faces.extend(faces.iter().map(|it| it.face.address()));
        // The further copies of later bodies are not known yet.
        let tolerance = tolerance(batch.model_faces + self.drawn_faces - self.stored_faces);
        self.is_coarse |= tolerance.angle > ANGLE;
        let layout = BodyLayout::new(tree, occurrences, held, &faces, copies);
        batch.bodies.push(PlacedBody { body, tolerance, layout });
    }

    /// Adds the next piece of what is not a body. Returns whether more are to come.
    fn add_piece(
        &mut self,
        tree: &OccurrenceTree<'a>,
        occurrences: &[u32],
        Remainder { walker, held, .. }: &mut Remainder<'a>,
        budget: &mut usize,
        batch: &mut Batch,
    ) -> bool {
        let builder = walker.advance(budget, |item: Instance| {
            held.contains(&item.row()) || (BodySource::accepts(item) && is_hidden(item))
        });
        batch.failed_curves.append(&mut walker.failed_curves);
        self.is_truncated |= walker.is_truncated;
        let size = builder.mesh.size();
        if size == 0 {
            return !walker.is_done();
        }
        let copies = if self.stored_vertices + size > limits::SCENE_VERTICES {
            0
        } else {
            ((limits::DRAWN_VERTICES - self.drawn_vertices) / size).min(occurrences.len())
        };
        self.is_truncated |= copies < occurrences.len();
        self.drawn_vertices += copies * size;
        self.stored_vertices += size + 4 * copies;
        batch.pieces.extend(Piece::new(builder, tree, &occurrences[..copies]));
        copies > 0 && !walker.is_done()
    }
}

/// The tolerance for a scene that draws so many faces. Beyond the limit, steps grow as the square root of
/// the number, so that the triangles of doubly curved faces stay as many.
fn tolerance(faces: usize) -> Tolerance {
    let coarseness = (faces as f64 / limits::FINE_FACES as f64).sqrt().clamp(1.0, MAX_COARSENESS);
    Tolerance { chord: Chord::Relative(CHORD * coarseness * coarseness), angle: ANGLE * coarseness }
}
