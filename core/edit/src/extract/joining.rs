//! Joins the files of an assembly: each part's original takes the place of what stands in for it.

use foldhash::HashMap;
use steplens_base::{Message, message};
use steplens_model::{
    Model,
    dictionary::{attribute, entity},
    entities::{
        product::Definition, property::Property, representation::Representation,
        transformation::point,
    },
    population::{Instance, Row},
};

#[derive(Default)]
pub struct Joining<'a> {
    /// For the definition, the version, the product and the shapes of each stand-in, the original's.
    originals: HashMap<Row, Instance<'a>>,
    /// The frames that links name in the shapes of stand-ins, by the shape that must now list them.
    frames: HashMap<Row, Vec<Instance<'a>>>,
    /// The records that name the files, or that the originals have too.
    pub superfluous: Vec<Instance<'a>>,
}

impl<'a> Joining<'a> {
    pub fn new(model: &'a Model, parts: &[Definition<'a>]) -> Result<Self, Message> {
        let mut joining = Self::default();
        for &stand_in in parts {
            if let Some(original) = stand_in.original().cast().filter(|&it| it != stand_in) {
                joining.add(model, stand_in, original)?;
            }
        }
        Ok(joining)
    }

    fn add(
        &mut self,
        model: &'a Model,
        stand_in: Definition<'a>,
        original: Definition<'a>,
    ) -> Result<(), Message> {
        let records = |it: Definition<'a>| {
            let shape = Property::shapes_of(*it).next().map(|it| *it);
            [Some(*it), it.version().map(|it| *it), it.product().map(|it| *it), shape]
        };
        let pairs = records(stand_in).into_iter().zip(records(original));
        self.originals.extend(pairs.filter_map(|(old, new)| Some((old?.row(), new?))));
        self.superfluous
            .extend(stand_in.external_file().map(|it| it.1).filter(|&it| it != *stand_in));

        let Some(shape) = original.shapes().next() else { return Ok(()) };
        for old in stand_in.shapes() {
            let frames =
                Vec::from_iter(old.items().map(|it| *it).filter(|it| it.is_a(entity!(placement))));
            let is_shifted = |it: &Instance| {
                it.follow(attribute!(placement.location))
                    .and_then(point)
                    .is_some_and(|it| it.length() > 0.0)
            };
            if old.millimetres(model) != shape.millimetres(model) && frames.iter().any(is_shifted) {
                return Err(message!("extract-mixed-units", number = stand_in.number()));
            }
            self.originals.insert(old.row(), *shape);
            let listed = self.frames.entry(shape.row()).or_default();
            listed.extend(frames);
            listed.sort_by_key(|it| it.row());
            listed.dedup();
            self.superfluous.extend(ties(old));
        }
        Ok(())
    }

    /// The record that takes the place of this one, if any does.
    pub fn original(&self, record: Instance) -> Option<Instance<'a>> {
        self.originals.get(&record.row()).copied()
    }

    pub fn frames(&self, shape: Instance) -> &[Instance<'a>] {
        self.frames.get(&shape.row()).map_or(&[], Vec::as_slice)
    }
}

fn ties(shape: Representation<'_>) -> impl Iterator<Item = Instance<'_>> {
    shape.used_in(attribute!(property_definition_representation.used_representation))
}
