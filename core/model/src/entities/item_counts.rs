//! Counts the solids, faces and other items of a shape, without reading their geometry.

use foldhash::HashSet;

use super::item::Item;
use crate::{
    dictionary::{Attribute, attribute, entity},
    population::Instance,
};

const FACES: Attribute = attribute!(connected_face_set.cfs_faces);

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct ItemCounts {
    pub solids: usize,
    /// Shells and meshes that bound no solid.
    pub surfaces: usize,
    pub faces: usize,
    pub curves: usize,
    pub points: usize,
    pub frames: usize,
    pub mapped_items: usize,
    pub others: usize,
}

impl ItemCounts {
    pub fn of<'a>(items: impl Iterator<Item = Item<'a>>) -> Self {
        let mut counts = Self::default();
        let mut seen = HashSet::default();
        for item in items.filter(|&item| seen.insert(item)) {
            if item.is_a(entity!(geometric_set)) {
                item.follow_all(attribute!(geometric_set.elements))
                    .for_each(|element| counts.add(element));
            } else {
                counts.add(*item);
            }
        }
        counts
    }

    /// Whether there is anything to see. Frames and values are not.
    pub fn has_geometry(self) -> bool {
        self.solids + self.surfaces + self.faces + self.curves + self.points + self.mapped_items > 0
    }

    fn add(&mut self, item: Instance) {
        let is_any = |entities: &[_]| entities.iter().any(|&entity| item.is_a(entity));
        let counter = if is_any(&[entity!(solid_model), entity!(tessellated_solid)]) {
            &mut self.solids
        } else if is_any(&[
            entity!(shell_based_surface_model),
            entity!(tessellated_shell),
            entity!(surface),
        ]) {
            &mut self.surfaces
        } else if is_face(item) {
            &mut self.faces
        } else if item.is_a(entity!(curve)) {
            &mut self.curves
        } else if item.is_a(entity!(point)) {
            &mut self.points
        } else if item.is_a(entity!(placement)) {
            &mut self.frames
        } else if item.is_a(entity!(mapped_item)) {
            &mut self.mapped_items
        } else {
            &mut self.others
        };
        *counter += 1;
        self.faces += face_count(item);
    }
}

pub fn is_face(item: Instance) -> bool {
    item.is_a(entity!(face)) || item.is_a(entity!(tessellated_face))
}

/// The faces of a solid or a sheet.
pub fn faces(body: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    shells(body).flat_map(|shell| shell.follow_all(FACES)).chain(tessellated_faces(body))
}

/// The count of [`faces`], which is found without looking each one up.
fn face_count(body: Instance) -> usize {
    shells(body).map(|shell| shell.members(FACES).count()).sum::<usize>()
        + tessellated_faces(body).count()
}

fn shells(body: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let lists = [
        attribute!(manifold_solid_brep.outer),
        attribute!(brep_with_voids.voids),
        attribute!(shell_based_surface_model.sbsm_boundary),
    ];
    let shells = lists.into_iter().flat_map(move |list| body.follow_all::<Instance>(list));
    shells.map(|shell| {
        shell.follow(attribute!(oriented_closed_shell.closed_shell_element)).unwrap_or(shell)
    })
}

fn tessellated_faces(body: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let lists = [attribute!(tessellated_solid.items), attribute!(tessellated_shell.items)];
    lists.into_iter().flat_map(move |list| body.follow_all(list)).filter(|&piece| is_face(piece))
}
