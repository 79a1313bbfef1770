//! What a file says about an object besides its properties: the management data of ISO 10303-41,
//! and the relationships of anything with anything.
//!
//! Nearly all of it follows one pattern: an assignment or a relationship names a subject, a role, and
//! the objects that it is about. [`TOPICS`] has a row for each kind of such record, so no kind needs
//! code of its own.

use foldhash::{HashMap, HashSet};
use steplens_base::order::Order;

use super::{Model, structure::Usage};
use crate::{
    dictionary::{Attribute, Entity, Layout, attribute, entity},
    population::{Instance, Population, Row},
};

/// Where a record names the objects that it is about.
#[derive(Debug, PartialEq)]
enum About {
    /// The `items` or `item` attribute, which each protocol's own subtype of an assignment adds.
    Items,
    Attribute(Attribute),
    /// The record is itself the object, and merely has the subject as an attribute.
    Itself,
    /// The `relating…` end of any relationship; the other end is the subject.
    Relating,
    Related,
}

/// One kind of statement, and how to read it from its records.
#[derive(Debug, PartialEq)]
pub struct Topic {
    /// Its name in the report. With `topic-` before it, it is the key of its label.
    pub name: &'static str,
    /// The entity of its records; `None` for the two topics that take any relationship.
    entity: Option<Entity>,
    about: About,
    /// The attribute that holds the subject. Without one, the record's own attributes are the subject.
    subject: Option<Attribute>,
    /// Whether nearly every object has such a statement, so that the trees leave it to the detail pane.
    pub is_routine: bool,
}

/// `topic!("name", entity.subject, about)`, where `about` is an [`About`] or an attribute of the entity.
macro_rules! topic {
    ($name:literal, $entity:ident $(. $subject:ident)?, $($about:tt)+) => {
        Topic { name: $name, entity: Some(entity!($entity)), about: topic!(@about $entity $($about)+), subject: topic!(@subject $entity $($subject)?), is_routine: false }
    };
    (@about $entity:ident Items) => { About::Items };
    (@about $entity:ident Itself) => { About::Itself };
    (@about $entity:ident $attribute:ident) => { About::Attribute(attribute!($entity.$attribute)) };
    (@subject $entity:ident) => { None };
    (@subject $entity:ident $subject:ident) => { Some(attribute!($entity.$subject)) };
}

const fn routine(topic: Topic) -> Topic {
    Topic { is_routine: true, ..topic }
}

#[rustfmt::skip]
pub static TOPICS: &[Topic] = &[
    topic!("approval", approval_assignment.assigned_approval, Items),
    topic!("person", person_assignment.assigned_person, Items),
    topic!("person", person_and_organization_assignment.assigned_person_and_organization, Items),
    topic!("organization", organization_assignment.assigned_organization, Items),
    topic!("project", organizational_project_assignment.assigned_organizational_project, Items),
    topic!("date", date_assignment.assigned_date, Items),
    topic!("date", date_and_time_assignment.assigned_date_and_time, Items),
    topic!("time", time_assignment.assigned_time, Items),
    topic!("period", time_interval_assignment.assigned_time_interval, Items),
    topic!("event", event_occurrence_assignment.assigned_event_occurrence, Items),
    topic!("event", event_occurrence_context_assignment.assigned_event_occurrence_assignment, Items),
    topic!("document", document_reference.assigned_document, Items),
    topic!("document", document_usage_constraint_assignment.assigned_document_usage, Items),
    topic!("document", document_product_association.relating_document, related_product),
    topic!("document", product_definition_with_associated_documents.documentation_ids, Itself),
    topic!("medium", document_representation_type, represented_document),
    topic!("security", security_classification_assignment.assigned_security_classification, Items),
    topic!("certification", certification_assignment.assigned_certification, Items),
    topic!("contract", contract_assignment.assigned_contract, Items),
    topic!("action", action_assignment.assigned_action, Items),
    topic!("action", directed_action_assignment.assigned_directed_action, Items),
    topic!("method", action_method_assignment.assigned_action_method, Items),
    topic!("request", action_request_assignment.assigned_action_request, Items),
    topic!("solution", action_request_solution.method, request),
    topic!("status", action_status, assigned_action),
    topic!("status", action_request_status, assigned_request),
    topic!("resource", action_resource, usage),
    topic!("effectivity", effectivity_assignment.assigned_effectivity, Items),
    topic!("effectivity", product_definition_effectivity, usage),
    topic!("effectivity", effectivity_context_assignment.assigned_effectivity_assignment, Items),
    topic!("substitute", product_definition_substitute.substitute_definition, context_relationship),
    topic!("substitute", assembly_component_usage_substitute.substitute, base),
    topic!("group", group_assignment.assigned_group, Items),
    topic!("class", classification_assignment.assigned_class, Items),
    topic!("class", attribute_classification_assignment.assigned_class, Items),
    topic!("translation", attribute_value_assignment.attribute_value, Items),
    topic!("identifier", identification_assignment.assigned_id, Items),
    topic!("identifier", product_definition_reference.product_id, Itself),
    topic!("name", name_assignment.assigned_name, Items),
    topic!("external-name", external_referent_assignment.assigned_name, Items),
    topic!("external-definition", externally_defined_item.item_id, Itself),
    topic!("external-definition", generic_product_definition_reference.source, Itself),
    topic!("attribute", generic_attribute_assignment.attribute, item_with_attribute),
    topic!("attribute", generic_attribute_list_assignment.attributes, item_with_attribute),
    topic!("location", location_assignment.assigned_location, Items),
    topic!("location", location_representation_assignment.represented_location, Items),
    topic!("address", organizational_address, organizations),
    topic!("address", personal_address, people),
    topic!("type", organization_type_assignment.assigned_organization_type, Items),
    topic!("type", person_type_assignment.assigned_person_type, Items),
    topic!("type", person_type_definition_assignment.assigned_person_type_definition, Items),
    topic!("position", position_in_organization_assignment.assigned_position_in_organization, Items),
    topic!("position", position_in_organization_type_assignment.assigned_position_in_organization_type, Items),
    topic!("experience", experience_assignment.assigned_experience, Items),
    topic!("experience", experience_type_assignment.assigned_experience_type, Items),
    topic!("qualification", qualification_assignment.assigned_qualification, Items),
    topic!("qualification", qualification_type_assignment.assigned_qualification_type, Items),
    topic!("material", material_designation, definitions),
    topic!("status", final_solution.status, Itself),
    topic!("occurrence-of", shape_aspect_occurrence.definition, Itself),
    topic!("part-of", constituent_shape_aspect.parent, Itself),
    topic!("occurrence-of", component_path_shape_aspect.component_shape_aspect, Itself),
    topic!("identified-item", characterized_item_within_representation.item, Itself),
    routine(topic!("identified-item", item_identified_representation_usage.identified_item, definition)),
    routine(topic!("identifier", id_attribute.attribute_value, identified_item)),
    routine(topic!("identifier", aggregate_id_attribute.attribute_value, identified_item)),
    routine(topic!("name", name_attribute.attribute_value, named_item)),
    routine(topic!("description", description_attribute.attribute_value, described_item)),
    routine(topic!("source", product_definition_formation_with_specified_source.make_or_buy, Itself)),
    routine(topic!("category", product_related_product_category, products)),
    routine(topic!("category", product_category_relationship.category, sub_category)),
    routine(topic!("context", product.frame_of_reference, Itself)),
    routine(topic!("context", product_definition.frame_of_reference, Itself)),
    routine(topic!("context", product_definition_context_association.frame_of_reference, definition)),
    routine(topic!("context", product_concept.market_context, Itself)),
    routine(topic!("protocol", application_protocol_definition, application)),
    Topic { name: "relating", entity: None, about: About::Relating, subject: None, is_routine: false },
    Topic { name: "related", entity: None, about: About::Related, subject: None, is_routine: false },
];

impl Topic {
    /// The attribute that holds the objects: `Some(None)` if the record is itself the object, and `None`
    /// if the layout is not of this topic.
    fn objects_in(&self, layout: &Layout) -> Option<Option<Attribute>> {
        if self.entity.is_some_and(|entity| !layout.is_a(entity)) {
            return None;
        }
        match self.about {
            About::Itself => Some(None),
            About::Attribute(attribute) => Some(Some(attribute)),
            About::Items => slot(layout, |name| matches!(name, "items" | "item")).map(Some),
            About::Relating | About::Related => self.ends(layout).map(|[own, _]| Some(own)),
        }
    }

    /// The end that a relationship's statement is about, and the other. Dimensions are read as PMI.
    fn ends(&self, layout: &Layout) -> Option<[Attribute; 2]> {
        let [relating, related] =
            ["relating", "related"].map(|start| slot(layout, |name| name.starts_with(start)));
        let ends = if self.about == About::Relating {
            [relating?, related?]
        } else {
            [related?, relating?]
        };
        (!layout.is_a(entity!(dimensional_location))).then_some(ends)
    }

    pub fn is_relationship(&self) -> bool {
        self.entity.is_none()
    }
}

/// Whether the instance is a primary object, such as a product or a shape, and not data about one.
pub fn is_primary_object(instance: Instance) -> bool {
    let kinds = [
        entity!(product),
        entity!(product_definition_formation),
        entity!(product_definition),
        entity!(product_definition_relationship),
        entity!(property_definition),
        entity!(shape_aspect),
        entity!(representation),
        entity!(representation_item),
        entity!(representation_context),
    ];
    kinds.into_iter().any(|kind| instance.is_a(kind))
}

fn slot(layout: &Layout, is_wanted: impl Fn(&str) -> bool) -> Option<Attribute> {
    layout.slots().iter().find(|slot| is_wanted(slot.name)).map(|slot| slot.attribute)
}

/// One thing that a record says about one object.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Statement<'a> {
    pub topic: &'static Topic,
    /// The assignment or the relationship that says it.
    pub record: Instance<'a>,
    pub object: Instance<'a>,
}

impl<'a> Statement<'a> {
    /// Drops repeats, since one assignment often names a product, its version and its definition.
    pub fn distinct(statements: impl Iterator<Item = Self>) -> impl Iterator<Item = Self> {
        let mut seen = HashSet::default();
        statements
            .filter(move |it| it.topic.is_relationship() || seen.insert((it.record, it.topic.name)))
    }

    /// The attribute of the record that holds the subject.
    pub fn subject_attribute(self) -> Option<Attribute> {
        if self.topic.is_relationship() {
            self.topic.ends(self.record.layout()).map(|[_, other]| other)
        } else {
            self.topic.subject
        }
    }

    /// The attribute of the record that refers to the object.
    pub fn object_attribute(self) -> Option<Attribute> {
        self.topic.objects_in(self.record.layout()).flatten()
    }

    pub fn subject(self) -> Option<Instance<'a>> {
        self.subject_attribute()
            .map_or(Some(self.record), |attribute| self.record.follow_all(attribute).next())
    }

    pub fn role_attribute(self) -> Option<Attribute> {
        slot(self.record.layout(), |name| name == "role")
    }

    /// The role, with the role_association that gives it if the assignment has none of its own.
    pub fn role(self) -> Option<(Instance<'a>, Option<Instance<'a>>)> {
        let own = self.role_attribute().and_then(|role| self.record.follow(role));
        let mut associations = self.record.used_in(attribute!(role_association.item_with_role));
        let associated = || {
            associations.find_map(|it: Instance<'a>| {
                Some((it.follow(attribute!(role_association.role))?, Some(it)))
            })
        };
        own.map(|role| (role, None)).or_else(associated)
    }
}

/// A statement by its rows. The fields are in the order of sorting.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct IndexEntry {
    object: Row,
    /// An index into [`TOPICS`].
    topic: u16,
    record: Row,
}

pub(super) struct StatementIndex {
    /// Every statement, sorted.
    all: Vec<IndexEntry>,
    /// The records that are shown as part of some statement.
    subjects: HashSet<Row>,
}

impl StatementIndex {
    fn new(population: &Population) -> Self {
        let (mut all, mut subjects) = (Vec::new(), HashSet::default());
        let mut topics_by_layout: HashMap<*const Layout, Vec<_>> = HashMap::default();
        let has_topic = |layout: &Layout| TOPICS.iter().any(|it| it.objects_in(layout).is_some());
        for record in population.select(has_topic) {
            let topics = topics_by_layout.entry(record.layout()).or_insert_with(|| {
                let indexed = TOPICS.iter().zip(0..);
                indexed
                    .filter_map(|(topic, index)| {
                        Some((topic, index, topic.objects_in(record.layout())?))
                    })
                    .collect()
            });
            for &(topic, index, objects) in &*topics {
                // A direct usage is shown as an edge of the tree, and needs no statement.
                if topic.is_relationship() && record.cast().is_some_and(Usage::is_direct) {
                    continue;
                }
                let entry = |object: Instance| IndexEntry {
                    object: object.row(),
                    topic: index,
                    record: record.row(),
                };
                match objects {
                    Some(attribute) => all.extend(record.follow_all(attribute).map(entry)),
                    None => all.push(entry(record)),
                }
                if !topic.is_relationship() {
                    let subject = Statement { topic, record, object: record }.subject();
                    subjects.extend(subject.map(Instance::row));
                    if objects.is_some() && !topic.is_routine {
                        subjects.insert(record.row());
                    }
                }
            }
        }
        // The records that a subject refers to are shown with it, and so is whoever gave an approval.
        let approvers =
            population.select(|layout| layout.is_a(entity!(approval_person_organization)));
        let mut pending: Vec<Instance> =
            subjects.iter().map(|&row| population.at(row)).chain(approvers).collect();
        while let Some(subject) = pending.pop() {
            let values = subject.parts().flatten().filter(|_| !is_primary_object(subject));
            pending.extend(
                values
                    .filter_map(|value| subject.resolve::<Instance>(value))
                    .filter(|part| subjects.insert(part.row())),
            );
        }
        all.order();
        all.dedup();
        Self { all, subjects }
    }
}

impl Model {
    fn statement_index(&self) -> &StatementIndex {
        self.statements.get_or_init(|| StatementIndex::new(&self.population))
    }

    fn statement(&self, &IndexEntry { object, topic, record }: &IndexEntry) -> Statement<'_> {
        Statement {
            topic: &TOPICS[usize::from(topic)],
            record: self.population.at(record),
            object: self.population.at(object),
        }
    }

    pub fn all_statements(&self) -> impl Iterator<Item = Statement<'_>> {
        self.statement_index().all.iter().map(|entry| self.statement(entry))
    }

    pub fn statements<'a>(
        &'a self,
        object: Instance,
    ) -> impl Iterator<Item = Statement<'a>> + use<'a> {
        let (all, row) = (&self.statement_index().all, object.row());
        let first = all.partition_point(|entry| entry.object < row);
        all[first..]
            .iter()
            .take_while(move |entry| entry.object == row)
            .map(|entry| self.statement(entry))
    }

    /// Whether the instance is part of a statement, and so is shown under that statement's object.
    pub fn is_stated(&self, instance: Instance) -> bool {
        self.statement_index().subjects.contains(&instance.row())
    }
}
