//! Which product each record belongs to, as far as the references tell.
//!
//! What refers to a product is the product's, and so is what those records refer to in turn.
//! A record that two products reach, such as a shared unit, belongs to neither.

use steplens_model::{
    Model,
    dictionary::entity,
    entities::{product::Product, representation::Representation, structure::Usage},
    population::{Graph, Row},
};

const UNOWNED: Row = Row::MAX;
const SHARED: Row = Row::MAX - 1;

/// The owner of each row: the row of a definition, or of a product that has none.
pub struct Owners(Vec<Row>);

impl Owners {
    pub fn new(model: &Model) -> Self {
        let references = model.population.references();
        let mut owners = Self(vec![UNOWNED; model.population.record_count()]);
        for product in model.all::<Product>() {
            let first = product.definitions().next().map_or(product.row(), |it| it.row());
            owners.set(product.row(), first);
            product.versions().for_each(|version| owners.set(version.row(), first));
            product.definitions().for_each(|it| owners.set(it.row(), it.row()));
        }
        for usage in model.all::<Usage>() {
            let owner = usage.relationship().component().or(usage.assembly());
            owner.into_iter().for_each(|owner| owners.set(usage.row(), owner.row()));
        }
        let (forward, backward) = (references.forward(), references.backward());
        let (up, down) = ([backward, forward], [forward, backward]);
        owners.propagate(up, |_| true);
        for shape in model.all::<Representation>() {
            model.shape_owner(shape).into_iter().for_each(|it| owners.set(shape.row(), it.row()));
        }
        // A transformation is the component's, but one of its two frames is the assembly's.
        let passes_on = model.population.mask(|it| !it.is_a(entity!(item_defined_transformation)));
        owners.propagate(down, |row| passes_on[row as usize]);
        // Styles and annotations refer to geometry, and not the other way round.
        let is_item = model.population.mask(|it| it.is_a(entity!(representation_item)));
        owners.propagate(up, |row| is_item[row as usize]);
        owners.propagate(down, |_| true);
        owners
    }

    pub fn of(&self, row: Row) -> Option<Row> {
        Some(self.0[row as usize]).filter(|&owner| owner < SHARED)
    }

    fn set(&mut self, row: Row, owner: Row) {
        self.0[row as usize] = owner;
    }

    /// Carries owners along `edges` to the rows that had none. A row changes twice at most.
    fn propagate(&mut self, [edges, reversed]: [&Graph; 2], passes_on: impl Fn(Row) -> bool) {
        let is_unowned: Vec<bool> = self.0.iter().map(|&owner| owner == UNOWNED).collect();
        let mut pending = Vec::new();
        for start in frontier(&is_unowned, reversed) {
            pending.extend(self.of(start).map(|_| start));
            while let Some(row) = pending.pop() {
                let owner = self.0[row as usize];
                for &next in edges.neighbours(row).iter().filter(|&&next| is_unowned[next as usize])
                {
                    let current = &mut self.0[next as usize];
                    if *current != owner && *current != SHARED && passes_on(row) {
                        *current = if *current == UNOWNED { owner } else { SHARED };
                        pending.push(next);
                    }
                }
            }
        }
    }
}

/// The owned rows that may lead to an unowned one. The search starts from the smaller side.
fn frontier(is_unowned: &[bool], reversed: &Graph) -> Vec<Row> {
    let rows =
        |wanted| (0..).zip(is_unowned).filter(move |&(_, &is)| is == wanted).map(|(row, _)| row);
    if is_unowned.iter().filter(|&&is| is).count() > is_unowned.len() / 2 {
        return rows(false).collect();
    }
    let mut is_visited = is_unowned.to_vec();
    let neighbours = rows(true).flat_map(|row| reversed.neighbours(row)).copied();
    neighbours.filter(|&row| !std::mem::replace(&mut is_visited[row as usize], true)).collect()
}
