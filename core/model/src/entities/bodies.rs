//! Which geometry is a part's own. The tree, `diff` and the 3D pane all go by this.
//!
//! Writers seldom list a part's solids in its shape_representation. They hang further representations
//! off that by plain relationships. The same kind of relationship may also lead to the shape of another
//! part or to a saved view, and those are not followed.

use foldhash::HashSet;

use super::{item::Item, product::Definition, property::Property, representation::Representation};
use crate::dictionary::entity;

/// The representations that together are one shape, those that it was found from first.
pub struct Bodies<'a>(Vec<Representation<'a>>);

impl<'a> Bodies<'a> {
    pub fn of_part(part: Definition<'a>) -> Self {
        Self::gather(part.shapes(), Some(part))
    }

    /// The bodies of one product_definition_shape, which may also be a usage's.
    pub fn of_shape(shape: Property<'a>) -> Self {
        Self::gather(shape.representations(), part_of(shape))
    }

    /// The bodies of a representation that a link or a mapped item places.
    pub fn of_representation(representation: Representation<'a>) -> Self {
        Self::gather([representation].into_iter(), parts_shaped_by(representation).next())
    }

    fn gather(
        starts: impl Iterator<Item = Representation<'a>>,
        part: Option<Definition<'a>>,
    ) -> Self {
        let mut visited = HashSet::default();
        let mut found = Vec::from_iter(starts.filter(|&start| visited.insert(start)));
        let mut next = 0;
        while let Some(&representation) = found.get(next) {
            let ends = plainly_related(representation);
            found.extend(ends.filter(|&end| visited.insert(end) && may_belong_to(end, part)));
            next += 1;
        }
        Self(found)
    }

    pub fn representations(&self) -> &[Representation<'a>] {
        &self.0
    }

    pub fn into_representations(self) -> Vec<Representation<'a>> {
        self.0
    }

    /// What the representations list. An item that several of them list comes as often.
    pub fn items(&self) -> impl Iterator<Item = Item<'a>> {
        self.0.iter().flat_map(|representation| representation.items())
    }
}

/// The part whose shape has `representation`: directly, or else through plain relationships.
pub fn part_shaped_by(representation: Representation<'_>) -> Option<Definition<'_>> {
    parts_shaped_by(representation).next().or_else(|| {
        let unowned = Bodies::gather([representation].into_iter(), None).0.into_iter();
        unowned.flat_map(plainly_related).flat_map(parts_shaped_by).next()
    })
}

/// Both ends of each plain shape_representation_relationship of `representation`.
fn plainly_related(representation: Representation<'_>) -> impl Iterator<Item = Representation<'_>> {
    let relationships = representation.relationships().filter(|relationship| {
        relationship.is_a(entity!(shape_representation_relationship)) && relationship.is_plain()
    });
    relationships.flat_map(|relationship| relationship.ends()).flatten()
}

fn part_of(shape: Property<'_>) -> Option<Definition<'_>> {
    shape.owner()?.cast()
}

/// The parts whose shape has `representation` directly.
fn parts_shaped_by(representation: Representation<'_>) -> impl Iterator<Item = Definition<'_>> {
    representation.properties().filter(|property| property.is_shape()).filter_map(part_of)
}

fn may_belong_to(representation: Representation, part: Option<Definition>) -> bool {
    !representation.is_a(entity!(draughting_model))
        && parts_shaped_by(representation).all(|owner| Some(owner) == part)
}
