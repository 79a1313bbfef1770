//! Decides which records belong to some parts.
//!
//! References in STEP point both ways: a shape refers to its faces, but a colour refers to its face. So a
//! record is taken if a taken one refers to it, or if it is about a taken one and about nothing foreign.

use foldhash::HashMap;
use steplens_model::{
    Model,
    dictionary::{Attribute, Entity, attribute, entity},
    entities::{
        bodies::Bodies,
        product::{Definition, Product, Version},
        statement::is_primary_object,
    },
    population::{Instance, Row},
};

use super::joining::Joining;

/// The lists in which assignments, categories and layers name their objects, of whichever part.
const SHARED_LISTS: [&str; 5] =
    ["items", "products", "assigned_items", "invisible_items", "definitions"];

/// What any number of parts may use, so that its other users say nothing about this one.
const COMMON_ITEMS: [Entity; 7] = [
    entity!(representation_context),
    entity!(point),
    entity!(direction),
    entity!(vector),
    entity!(placement),
    entity!(measure_with_unit),
    entity!(descriptive_representation_item),
];

/// What further records are about, besides products, properties and shapes.
const SUBJECTS: [Entity; 16] = [
    entity!(general_property),
    entity!(shape_aspect_relationship),
    entity!(representation_relationship),
    entity!(representation_map),
    entity!(property_definition_representation),
    entity!(item_identified_representation_usage),
    entity!(characterized_object),
    entity!(product_definition_occurrence),
    entity!(dimensional_size),
    entity!(geometric_tolerance),
    entity!(presentation_layer_assignment),
    entity!(presentation_set),
    entity!(approval),
    entity!(approval_person_organization),
    entity!(document),
    entity!(effectivity),
];

/// The attributes by which records give any other its id, its name, its description or its role.
const LABELLED: [Attribute; 4] = [
    attribute!(id_attribute.identified_item),
    attribute!(name_attribute.named_item),
    attribute!(description_attribute.described_item),
    attribute!(role_association.item_with_role),
];

/// The items that are about other items, where all others are made of them.
const DECORATIONS: [Entity; 3] =
    [entity!(styled_item), entity!(draughting_callout), entity!(mapped_item)];

pub struct Selection<'a> {
    model: &'a Model,
    joining: &'a Joining<'a>,
    /// What the parts cannot do without: themselves, their usages and their shapes.
    is_needed: Vec<bool>,
    /// What is another part's, or is about something that is.
    is_foreign: Vec<bool>,
    is_taken: Vec<bool>,
    /// For the records with a shared list, what they refer to outside it.
    outside_lists: HashMap<Row, Vec<Instance<'a>>>,
}

impl<'a> Selection<'a> {
    pub fn new(model: &'a Model, parts: &[Definition<'a>], joining: &'a Joining<'a>) -> Self {
        let none = vec![false; model.population.record_count()];
        let mut selection = Self {
            model,
            joining,
            is_needed: none.clone(),
            is_foreign: none.clone(),
            is_taken: none,
            outside_lists: HashMap::default(),
        };
        let own = Vec::from_iter(parts.iter().flat_map(|&part| {
            model.structure().usages(part).map(|it| *it).chain(shapes(part)).chain([*part])
        }));
        selection.is_needed = selection.reach(own.clone(), |_| true);
        let mut foreign = selection.other_parts();
        foreign.extend(&joining.superfluous);
        // A list may turn out to have nothing of these parts. Then it goes, with all that is about it.
        loop {
            selection.mark_foreign(foreign);
            selection.mark_foreign(selection.foreign_callouts());
            selection.take(own.clone());
            let is_empty =
                |&it: &Instance| selection.shortened(it).is_some_and(|(_, left)| left.is_empty());
            foreign = selection
                .records()
                .filter(|it| !selection.is_needed[it.row() as usize])
                .filter(is_empty)
                .collect();
            if foreign.is_empty() {
                return selection;
            }
        }
    }

    pub fn has(&self, record: Instance) -> bool {
        self.is_taken[record.row() as usize]
    }

    /// The records that are taken, in the order of the file.
    pub fn records(&self) -> impl Iterator<Item = Instance<'a>> {
        self.model
            .population
            .records()
            .filter(|&it| self.has(it) && self.joining.original(it).is_none())
    }

    /// A record's shared list with the members that are taken, unless those are all.
    pub fn shortened<'b>(&self, record: Instance<'b>) -> Option<(Attribute, Vec<Instance<'b>>)> {
        let list = shared_list(record)?;
        let (left, gone): (Vec<_>, Vec<_>) = record.follow_all(list).partition(|&it| self.has(it));
        (!gone.is_empty()).then_some((list, left))
    }

    fn is_foreign(&self, record: Instance) -> bool {
        self.is_foreign[record.row() as usize]
    }

    fn targets(&self, record: Instance) -> impl Iterator<Item = Instance<'a>> + use<'a> {
        let model = self.model;
        model
            .population
            .references()
            .forward()
            .neighbours(record.row())
            .iter()
            .map(|&row| model.at(row))
    }

    /// For each row, whether references lead to it from `pending` through records that `passes` holds for.
    fn reach(
        &self,
        mut pending: Vec<Instance<'a>>,
        passes: impl Fn(Instance) -> bool,
    ) -> Vec<bool> {
        let mut is_reached = vec![false; self.is_taken.len()];
        while let Some(record) = pending.pop() {
            if passes(record) && !std::mem::replace(&mut is_reached[record.row() as usize], true) {
                pending.extend(self.targets(record));
            }
        }
        is_reached
    }

    /// The other parts and their geometry. Documents and stock go with whichever part they serve.
    fn other_parts(&self) -> Vec<Instance<'a>> {
        let is_unneeded = |it: Instance| !self.is_needed[it.row() as usize];
        let is_other = |it: Definition| is_unneeded(*it) && !it.is_document() && !it.is_stock();
        let parts = Vec::from_iter(self.model.all().filter(|&it| is_other(it)));
        let versions = self.model.all::<Version>().filter(|it| it.definitions().all(is_other));
        let products = self.model.all::<Product>().filter(|it| it.definitions().all(is_other));
        let is_document = |it: &Product| it.categories().any(|name| name == "document");
        let versions =
            versions.filter(|it| !it.product().is_some_and(|it| is_document(&it))).map(|it| *it);
        let products = products.filter(|it| !is_document(it)).map(|it| *it);

        let is_geometry = |it: Instance| is_unneeded(it) && is_primary_object(it) && !is_common(it);
        let is_reached = self.reach(parts.iter().flat_map(|&it| shapes(it)).collect(), is_geometry);
        let geometry = self.model.population.records().filter(|it| is_reached[it.row() as usize]);
        parts.iter().map(|it| **it).chain(versions).chain(products).chain(geometry).collect()
    }

    /// The callouts that show only foreign annotations.
    fn foreign_callouts(&self) -> Vec<Instance<'a>> {
        let shown = attribute!(item_identified_representation_usage.identified_item);
        let ties = self
            .model
            .all_of(entity!(draughting_model_item_association))
            .filter(|&it| self.is_foreign(it));
        let callouts = ties.flat_map(|tie| tie.follow_all::<Instance>(shown));
        callouts
            .filter(|it| it.used_in(shown).all(|tie| self.is_foreign(tie)) && is_annotation(*it))
            .collect()
    }

    /// Marks these records, and all that cannot stand without one of them.
    fn mark_foreign(&mut self, mut pending: Vec<Instance<'a>>) {
        while let Some(record) = pending.pop() {
            let row = record.row() as usize;
            if !self.is_needed[row] && !std::mem::replace(&mut self.is_foreign[row], true) {
                let needs_it = |&user: &Instance<'a>| {
                    self.outside_list(user).is_none_or(|it| it.contains(&record))
                };
                pending.extend(record.referrers().filter(needs_it));
            }
        }
    }

    /// What a record refers to outside its shared list, if it has one.
    fn outside_list(&mut self, record: Instance<'a>) -> Option<&[Instance<'a>]> {
        let list = shared_list(record)?;
        Some(self.outside_lists.entry(record.row()).or_insert_with(|| {
            let others = record.layout().slots().iter().filter(|slot| slot.attribute != list);
            others.flat_map(|slot| record.follow_all(slot.attribute)).collect()
        }))
    }

    fn take(&mut self, mut pending: Vec<Instance<'a>>) {
        self.is_taken.fill(false);
        while let Some(record) = pending.pop() {
            if std::mem::replace(&mut self.is_taken[record.row() as usize], true) {
                continue;
            }
            let original = self.joining.original(record).map(|it| vec![it]);
            pending.extend(self.joining.frames(record));
            match original.or_else(|| self.outside_list(record).map(<[_]>::to_vec)) {
                Some(targets) => {
                    pending.extend(targets.into_iter().chain(self.own_members(record)))
                }
                None => pending.extend(self.targets(record)),
            }
            let statements = self.model.statements(record).filter(|it| !it.topic.is_relationship());
            let users = record.referrers().filter(|&user| self.is_about(user, record));
            pending.extend(
                statements.map(|it| it.record).chain(users).filter(|&it| !self.is_foreign(it)),
            );
        }
    }

    /// The members that come with a list: the cameras and notes of a view in which nothing is foreign. A
    /// colour comes with what it colours.
    fn own_members(&self, holder: Instance<'a>) -> Vec<Instance<'a>> {
        let mut neighbours = self.targets(holder).chain(holder.referrers());
        let is_own = is_primary_object(holder) && !neighbours.any(|it| self.is_foreign(it));
        let members =
            shared_list(holder).filter(|_| is_own).into_iter().flat_map(|it| holder.follow_all(it));
        members
            .filter(|&it: &Instance| !it.is_a(entity!(styled_item)) || is_annotation(it))
            .collect()
    }

    /// Whether `user`, which refers to `record`, is about it and does not merely use it.
    fn is_about(&self, user: Instance, record: Instance) -> bool {
        let is_any = |it: Instance, kinds: &[Entity]| kinds.iter().any(|&kind| it.is_a(kind));
        if LABELLED.into_iter().any(|it| user.follow(it) == Some(record)) {
            return true;
        } else if is_common(record) {
            let styles = [
                entity!(styled_item),
                entity!(presentation_layer_assignment),
                entity!(invisibility),
            ];
            return is_any(user, &styles) && !is_annotation(user)
                || user.is_a(entity!(measure_qualification));
        } else if user.is_a(entity!(representation_map)) {
            return user.referrers().any(|it| !self.is_foreign(it));
        }
        (is_primary_object(record) || is_any(record, &SUBJECTS) || !record.layout().is_known)
            && (!user.is_a(entity!(representation_item)) || is_any(user, &DECORATIONS))
    }
}

fn shapes(part: Definition<'_>) -> impl Iterator<Item = Instance<'_>> {
    Bodies::of_part(part).into_representations().into_iter().map(|it| *it)
}

fn is_common(record: Instance) -> bool {
    COMMON_ITEMS.into_iter().any(|kind| record.is_a(kind))
}

fn is_annotation(record: Instance) -> bool {
    record.is_a(entity!(annotation_occurrence)) || record.is_a(entity!(draughting_callout))
}

/// The attribute in which a record may list things of several parts.
fn shared_list(record: Instance) -> Option<Attribute> {
    let views = [
        entity!(draughting_model),
        entity!(presentation_representation),
        entity!(mechanical_design_geometric_presentation_representation),
    ];
    if views.into_iter().any(|kind| record.is_a(kind)) {
        Some(attribute!(representation.items))
    } else if record.is_a(entity!(annotation_plane)) {
        Some(attribute!(annotation_plane.elements))
    } else if is_primary_object(record) {
        None
    } else {
        let mut slots = record.layout().slots().iter();
        slots.find(|slot| SHARED_LISTS.contains(&slot.name)).map(|slot| slot.attribute)
    }
}
