//! Counts the solids, faces and other items of a shape, without reading their geometry.

use foldhash::HashSet;

use super::item::Item;
use crate::{
    dictionary::{attribute, entity},
    population::Instance,
};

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
        self.faces += faces(item);
    }
}

fn faces(item: Instance) -> usize {
    let shell_lists = [
        attribute!(manifold_solid_brep.outer),
        attribute!(brep_with_voids.voids),
        attribute!(shell_based_surface_model.sbsm_boundary),
    ];
    let shells = shell_lists.into_iter().flat_map(|list| item.follow_all::<Instance>(list));
    let shells = shells.map(|shell| {
        shell.follow(attribute!(oriented_closed_shell.closed_shell_element)).unwrap_or(shell)
    });
    let exact: usize =
        shells.map(|shell| shell.members(attribute!(connected_face_set.cfs_faces)).count()).sum();

    let meshes = [attribute!(tessellated_solid.items), attribute!(tessellated_shell.items)];
    let pieces = meshes.into_iter().flat_map(|list| item.follow_all::<Instance>(list));
    exact + pieces.filter(|piece| piece.is_a(entity!(tessellated_face))).count()
}
