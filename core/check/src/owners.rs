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

const NOBODY: Row = Row::MAX;
const SHARED: Row = Row::MAX - 1;

/// For each row, that of a definition, or of a product that has none.
pub struct Owners(Vec<Row>);

impl Owners {
    pub fn new(model: &Model) -> Self {
        let references = model.population.references();
        let mut owners = Self(vec![NOBODY; model.population.record_count()]);
        for product in model.all::<Product>() {
            let first = product.definitions().next().map_or(product.row(), |it| it.row());
            owners.give(product.row(), first);
            product.versions().for_each(|version| owners.give(version.row(), first));
            product.definitions().for_each(|it| owners.give(it.row(), it.row()));
        }
        for usage in model.all::<Usage>() {
            let owner = usage.relationship().component().or(usage.assembly());
            owner.into_iter().for_each(|owner| owners.give(usage.row(), owner.row()));
        }
        let (forward, backward) = (references.forward(), references.backward());
        let (up, down) = ([backward, forward], [forward, backward]);
        owners.spread(up, |_| true);
        for shape in model.all::<Representation>() {
            model.shape_owner(shape).into_iter().for_each(|it| owners.give(shape.row(), it.row()));
        }
        // A transformation is the component's, but one of its two frames is the assembly's.
        let passes_on = model.population.mask(|it| !it.is_a(entity!(item_defined_transformation)));
        owners.spread(down, |row| passes_on[row as usize]);
        // Styles and annotations refer to geometry, and not the other way round.
        let is_item = model.population.mask(|it| it.is_a(entity!(representation_item)));
        owners.spread(up, |row| is_item[row as usize]);
        owners.spread(down, |_| true);
        owners
    }

    pub fn of(&self, row: Row) -> Option<Row> {
        Some(self.0[row as usize]).filter(|&owner| owner < SHARED)
    }

    fn give(&mut self, row: Row, owner: Row) {
        self.0[row as usize] = owner;
    }

    /// Carries owners along `edges` to the rows that had none. A row changes twice at most.
    fn spread(&mut self, [edges, reversed]: [&Graph; 2], passes_on: impl Fn(Row) -> bool) {
        let is_open: Vec<bool> = self.0.iter().map(|&owner| owner == NOBODY).collect();
        let mut pending = Vec::new();
        for start in border(&is_open, reversed) {
            pending.extend(self.of(start).map(|_| start));
            while let Some(row) = pending.pop() {
                let owner = self.0[row as usize];
                for &next in edges.from(row).iter().filter(|&&next| is_open[next as usize]) {
                    let held = &mut self.0[next as usize];
                    if *held != owner && *held != SHARED && passes_on(row) {
                        *held = if *held == NOBODY { owner } else { SHARED };
                        pending.push(next);
                    }
                }
            }
        }
    }
}

/// The closed rows that may lead to an open one. It is found from the side that has fewer.
fn border(is_open: &[bool], reversed: &Graph) -> Vec<Row> {
    let rows =
        |wanted| (0..).zip(is_open).filter(move |&(_, &is)| is == wanted).map(|(row, _)| row);
    if is_open.iter().filter(|&&is| is).count() > is_open.len() / 2 {
        return rows(false).collect();
    }
    let mut is_passed = is_open.to_vec();
    let neighbours = rows(true).flat_map(|row| reversed.from(row)).copied();
    neighbours.filter(|&row| !std::mem::replace(&mut is_passed[row as usize], true)).collect()
}
