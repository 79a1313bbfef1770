//! What a file says about an object besides its properties: the management data of ISO 10303-41,
//! and the relationships of anything with anything.
//!
//! Nearly all of it follows one pattern: a tie names a subject, a role, and the objects that it is
//! about. [`TOPICS`] has a row for each kind of tie, so no kind needs code of its own.

use foldhash::{HashMap, HashSet};

use super::{Model, structure::Usage};
use crate::{
    dictionary::{Attribute, Entity, Layout, attribute, entity},
    population::{Instance, Population, Row},
};

/// Which objects a tie is about.
#[derive(Debug, PartialEq)]
enum About {
    /// Those in the `items` or `item` that each protocol's own subtype of an assignment adds.
    Items,
    Attribute(Attribute),
    /// The tie is the object, and merely has the subject as an attribute.
    Itself,
    /// The `relating…` end of any relationship; the other end is the subject.
    Relating,
    Related,
}

#[derive(Debug, PartialEq)]
pub struct Topic {
    /// Its name in the report. With `topic-` before it, it is the key of its label.
    pub name: &'static str,
    tie: Option<Entity>,
    about: About,
    /// Without one, the tie's own attributes are what it says.
    subject: Option<Attribute>,
    /// Nearly every object has one, so the trees leave it to the detail pane.
    pub is_routine: bool,
}

/// `topic!("name", tie.subject, about)`, where `about` is an [`About`] or an attribute of the tie.
macro_rules! topic {
    ($name:literal, $tie:ident $(. $subject:ident)?, $($about:tt)+) => {
        Topic { name: $name, tie: Some(entity!($tie)), about: topic!(@about $tie $($about)+), subject: topic!(@subject $tie $($subject)?), is_routine: false }
    };
    (@about $tie:ident Items) => { About::Items };
    (@about $tie:ident Itself) => { About::Itself };
    (@about $tie:ident $attribute:ident) => { About::Attribute(attribute!($tie.$attribute)) };
    (@subject $tie:ident) => { None };
    (@subject $tie:ident $subject:ident) => { Some(attribute!($tie.$subject)) };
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
    Topic { name: "relating", tie: None, about: About::Relating, subject: None, is_routine: false },
    Topic { name: "related", tie: None, about: About::Related, subject: None, is_routine: false },
];

impl Topic {
    /// The attribute of this layout that holds the objects; `Some(None)` if the tie is itself the object.
    fn objects_in(&self, layout: &Layout) -> Option<Option<Attribute>> {
        if self.tie.is_some_and(|tie| !layout.is_a(tie)) {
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
        self.tie.is_none()
    }
}

/// Whether it is one of the things that the model is about, and not data about one of them.
pub fn has_own_place(instance: Instance) -> bool {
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

/// One thing that a tie says about one object.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Statement<'a> {
    pub topic: &'static Topic,
    pub tie: Instance<'a>,
    pub object: Instance<'a>,
}

impl<'a> Statement<'a> {
    /// One assignment often names a product, its version and its definition. It is said once.
    pub fn distinct(statements: impl Iterator<Item = Self>) -> impl Iterator<Item = Self> {
        let mut seen = HashSet::default();
        statements
            .filter(move |it| it.topic.is_relationship() || seen.insert((it.tie, it.topic.name)))
    }

    /// The attribute of the tie that holds what is said.
    pub fn subject_attribute(self) -> Option<Attribute> {
        if self.topic.is_relationship() {
            self.topic.ends(self.tie.layout()).map(|[_, other]| other)
        } else {
            self.topic.subject
        }
    }

    /// The attribute of the tie that leads back to the object.
    pub fn object_attribute(self) -> Option<Attribute> {
        self.topic.objects_in(self.tie.layout()).flatten()
    }

    pub fn subject(self) -> Option<Instance<'a>> {
        self.subject_attribute()
            .map_or(Some(self.tie), |attribute| self.tie.follow_all(attribute).next())
    }

    pub fn role_attribute(self) -> Option<Attribute> {
        slot(self.tie.layout(), |name| name == "role")
    }

    /// An assignment that has no role of its own may be given one from outside.
    pub fn role(self) -> Option<(Instance<'a>, Option<Instance<'a>>)> {
        let own = self.role_attribute().and_then(|role| self.tie.follow(role));
        let mut associations = self.tie.used_in(attribute!(role_association.item_with_role));
        let associated = || {
            associations.find_map(|it: Instance<'a>| {
                Some((it.follow(attribute!(role_association.role))?, Some(it)))
            })
        };
        own.map(|role| (role, None)).or_else(associated)
    }
}

/// `(object, tie, index of the topic)`, sorted.
pub struct Statements {
    all: Vec<(Row, Row, u16)>,
    subjects: HashSet<Row>,
}

impl Statements {
    fn new(population: &Population) -> Self {
        let (mut all, mut subjects) = (Vec::new(), HashSet::default());
        let mut topics_by_layout: HashMap<*const Layout, Vec<_>> = HashMap::default();
        for tie in population
            .select(|layout| TOPICS.iter().any(|topic| topic.objects_in(layout).is_some()))
        {
            let find = || {
                TOPICS
                    .iter()
                    .zip(0..)
                    .filter_map(|(topic, index)| {
                        Some((topic, index, topic.objects_in(tie.layout())?))
                    })
                    .collect()
            };
            // A usage is an edge of the tree, which says it better.
            let is_told = |topic: &Topic| {
                !topic.is_relationship() || !tie.cast().is_some_and(Usage::is_direct)
            };
            for &(topic, index, objects) in topics_by_layout
                .entry(tie.layout())
                .or_insert_with(find)
                .iter()
                .filter(|it| is_told(it.0))
            {
                match objects {
                    Some(attribute) => all.extend(
                        tie.follow_all(attribute)
                            .map(|object: Instance| (object.row(), tie.row(), index)),
                    ),
                    None => all.push((tie.row(), tie.row(), index)),
                }
                let subject = Statement { topic, tie, object: tie }
                    .subject()
                    .filter(|_| !topic.is_relationship());
                let ties =
                    objects.filter(|_| !topic.is_relationship() && !topic.is_routine).map(|_| tie);
                subjects.extend(subject.into_iter().chain(ties).map(Instance::row));
            }
        }
        // What a subject is made of is seen with it, and so is whoever gave an approval.
        let approvers =
            population.select(|layout| layout.is_a(entity!(approval_person_organization)));
        let mut pending: Vec<Instance> =
            subjects.iter().map(|&row| population.at(row)).chain(approvers).collect();
        while let Some(subject) = pending.pop() {
            let leads = subject.parts().flatten().filter(|_| !has_own_place(subject));
            pending.extend(
                leads
                    .filter_map(|value| subject.resolve::<Instance>(value))
                    .filter(|part| subjects.insert(part.row())),
            );
        }
        all.sort_unstable_by_key(|&(object, tie, topic)| (object, topic, tie));
        all.dedup();
        Self { all, subjects }
    }
}

impl Model {
    fn statement_index(&self) -> &Statements {
        self.statements.get_or_init(|| Statements::new(&self.population))
    }

    fn statement(&self, &(object, tie, topic): &(Row, Row, u16)) -> Statement<'_> {
        Statement {
            topic: &TOPICS[usize::from(topic)],
            tie: self.population.at(tie),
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
        let first = all.partition_point(|entry| entry.0 < row);
        all[first..]
            .iter()
            .take_while(move |entry| entry.0 == row)
            .map(|entry| self.statement(entry))
    }

    /// Whether the instance is said of some object, and so is seen under it.
    pub fn is_stated(&self, instance: Instance) -> bool {
        self.statement_index().subjects.contains(&instance.row())
    }
}
