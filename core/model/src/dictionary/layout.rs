//! The layout of a signature: which entities its instances are, and where each attribute is.
//!
//! Subtypes, complex instances, short names and editions are all dealt with here, once.

use steplens_base::order::Order;

use super::{Attribute, Entity, Protocol, domain, lineage::Lineage, table};

#[derive(Debug, Default)]
pub struct Layout {
    /// The names that no other part is a subtype of, such as `length_unit + si_unit`.
    pub name: String,
    /// Whether the dictionary has any of the names.
    pub is_known: bool,
    /// Whether the dictionary has all of the names, so that a false `is_a` can be trusted.
    pub is_fully_known: bool,
    entities: Vec<Entity>,
    entity_names: Vec<&'static str>,
    slots: Vec<Slot>,
}

/// The position of one attribute in a record.
#[derive(Debug)]
pub struct Slot {
    pub attribute: Attribute,
    pub name: &'static str,
    pub entity: &'static str,
    pub part: usize,
    pub position: usize,
    notation: &'static str,
    protocol: Protocol,
}

/// A type of the table as EXPRESS would write it.
pub(super) fn declared_type(notation: &str) -> String {
    let (optional, required) =
        notation.strip_prefix('?').map_or(("", notation), |rest| ("optional ", rest));
    format!("{optional}{}", domain::to_express(required))
}

impl Slot {
    /// The attribute's type as EXPRESS would write it.
    pub fn domain(&self) -> String {
        declared_type(self.notation)
    }

    /// Whether it is a set or a bag, whose order means nothing.
    pub fn is_unordered(&self) -> bool {
        ["set[", "bag["].iter().any(|kind| self.notation.trim_start_matches('?').starts_with(kind))
    }

    /// Whether its numbers are of a type such as `length_measure`, or of a subtype of that.
    pub fn is_measured_as(&self, measure: &str) -> bool {
        self.notation.ends_with(measure)
    }

    /// The members of the attribute's type, if that is a select or an enumeration.
    pub fn choices(&self) -> Option<impl Iterator<Item = &'static str>> {
        table::choices(self.notation.rsplit([']', '?', '-']).next()?, self.protocol)
    }
}

impl Layout {
    /// Builds a layout from each name of a signature and the number of values that an instance has for
    /// it.
    pub fn new<'a>(
        parts: impl Iterator<Item = (&'a str, usize)>,
        is_complex: bool,
        declared: Option<Protocol>,
    ) -> Self {
        let mut layout = Self::default();
        let (mut names, mut supertypes, mut lineages) = (Vec::new(), Vec::new(), Vec::new());
        for (part, (name, count)) in parts.enumerate() {
            let name = table::long_name_in(name, declared);
            names.push(name);
            let Some(lineage) = Lineage::best_fit(name, is_complex, count, declared) else {
                continue;
            };
            layout.add(part, &lineage, is_complex);
            supertypes.extend(lineage.entities.iter().flat_map(|entity| entity.supertypes()));
            lineages.push((name, lineage));
        }
        layout.is_known = !lineages.is_empty();
        layout.is_fully_known = layout.is_known && lineages.len() == names.len();
        names.retain(|name| !supertypes.contains(name));
        layout.name = names.join(" + ");
        if is_complex {
            let leaves = lineages.iter().filter(|(name, _)| names.contains(name));
            let order = Vec::from_iter(leaves.flat_map(|(_, lineage)| &lineage.entities));
            layout.slots.order_by_key(|slot| order.iter().position(|it| it.name == slot.entity));
        }
        layout
    }

    fn add(&mut self, part: usize, lineage: &Lineage, is_complex: bool) {
        for name in lineage.entities.iter().map(|entity| entity.name) {
            let entity = Entity::named(name);
            if !self.is_a(entity) {
                self.entities.push(entity);
                self.entity_names.push(name);
            }
        }
        for (position, declaration) in lineage.attributes(is_complex).enumerate() {
            let table::AttributeDeclaration { entity, name, notation } = declaration;
            let attribute = Attribute::named(entity, name);
            self.slots.push(Slot {
                attribute,
                name,
                entity,
                part,
                position,
                notation,
                protocol: lineage.protocol,
            });
        }
    }

    pub fn is_a(&self, entity: Entity) -> bool {
        self.entities.contains(&entity)
    }

    /// [`is_a`](Self::is_a) for a name that is known only at run time.
    pub fn is_named(&self, name: &str) -> bool {
        self.is_a(Entity::named(name))
    }

    /// Whether `protocol` has every entity of its name.
    pub fn is_in(&self, protocol: Protocol) -> bool {
        self.name.split(" + ").all(|name| protocol.has_entity(name))
    }

    pub fn entities(&self) -> &[Entity] {
        &self.entities
    }

    pub fn entity_names(&self) -> &[&'static str] {
        &self.entity_names
    }

    pub fn slot(&self, attribute: Attribute) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.attribute == attribute)
    }

    /// The attribute at a position of one partial entity of a record.
    pub fn slot_at(&self, part: usize, position: usize) -> Option<&Slot> {
        self.slots.iter().find(|slot| (slot.part, slot.position) == (part, position))
    }

    /// The attributes, supertypes first as in a simple instance, whatever the order of the parts.
    pub fn slots(&self) -> &[Slot] {
        &self.slots
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dictionary::{attribute, entity};

    fn simple(name: &str, count: usize, protocol: Protocol) -> Layout {
        Layout::new([(name, count)].into_iter(), false, Some(protocol))
    }

    fn part_and_position(layout: &Layout, attribute: Attribute) -> Option<(usize, usize)> {
        layout.slot(attribute).map(|slot| (slot.part, slot.position))
    }

    #[test]
    fn a_supertype_reached_twice_gives_its_attributes_once() {
        let newton = simple("si_force_unit", 4, Protocol::Ap242Edition4);
        let names: Vec<_> = newton.slots().iter().map(|slot| slot.name).collect();
        assert_eq!(names, ["elements", "dimensions", "prefix", "name"]);
        assert!(newton.is_a(entity!(derived_unit)) && !newton.is_a(entity!(length_unit)));
    }

    #[test]
    fn parts_are_found_by_long_or_short_name_in_any_order() {
        let gram =
            Layout::new([("sunt", 2), ("named_unit", 1), ("mass_unit", 0)].into_iter(), true, None);
        assert_eq!(gram.name, "si_unit + mass_unit");
        assert_eq!(part_and_position(&gram, attribute!(si_unit.name)), Some((0, 1)));
        assert_eq!(part_and_position(&gram, attribute!(named_unit.dimensions)), Some((1, 0)));
    }

    #[test]
    fn each_protocol_keeps_its_own_supertypes() {
        assert!(simple("area_unit", 1, Protocol::Ap203Edition1).is_a(entity!(named_unit)));
        assert!(simple("area_unit", 1, Protocol::Ap214).is_a(entity!(derived_unit)));
    }

    #[test]
    fn an_entity_outside_the_schema_is_borrowed_and_an_unknown_one_keeps_its_name() {
        assert!(simple("colour_rgb", 4, Protocol::Ap203Edition1).is_a(entity!(colour)));
        let unknown = simple("acme_widget", 2, Protocol::Ap214);
        assert_eq!((unknown.name.as_str(), unknown.is_known), ("acme_widget", false));
    }

    #[test]
    fn types_read_as_in_express() {
        let product = simple("product", 4, Protocol::Ap214);
        let domains: Vec<_> = product.slots().iter().map(Slot::domain).collect();
        assert_eq!(
            domains,
            ["identifier", "label", "optional text", "set [1:?] of product_context"]
        );
        let context = simple("global_unit_assigned_context", 3, Protocol::Ap214);
        assert_eq!(
            context.slots()[2].choices().unwrap().collect::<Vec<_>>(),
            ["derived_unit", "named_unit"]
        );
    }
}
