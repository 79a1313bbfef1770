//! The details of properties, representations, items and contexts.

use steplens_base::{Localize, say};
use steplens_model::{
    entities::{
        annotation::Annotation,
        bodies::Bodies,
        item::{Item, Measure},
        presentation::Callout,
        property::{GeneralProperty, Property},
        representation::{Context, Representation, representations_of},
        unit::Unit,
    },
    population::Instance,
    wording::meaningful,
};

use super::{DetailBuilder, Fact, Span};
use crate::outline::{
    Caption,
    caption::Captions,
    node::Node,
    owners::{part_of_face, property_node},
};

impl<'a> Captions<'a> {
    fn value_fact(self, item: Item<'a>, context: Option<Context<'a>>) -> Fact {
        let mut fact = Fact::linked(
            self.name(*item),
            self.item(item, context),
            item.stands_for().unwrap_or(*item),
        );
        if let Some(si) = item
            .quantity(self.model, context)
            .filter(|_| !self.is_in_si)
            .and_then(|quantity| self.in_si(&quantity))
        {
            fact.value.insert(1, Span::muted(format!(" = {si}")));
        }
        fact
    }

    /// A unit with its size in SI, such as "in = 0.0254 m".
    fn unit_size(self, unit: &Unit) -> String {
        let symbol = unit.symbol(self.language);
        match unit.scale.filter(|&scale| scale != 1.0).zip(unit.coherent()) {
            Some((scale, si)) => {
                format!("{symbol} = {} {}", self.language.number(scale), si.symbol(self.language))
            }
            None => symbol.to_owned(),
        }
    }

    pub(super) fn context_fact(self, representation: Representation<'a>) -> Fact {
        let fact = |context: Context<'a>| {
            let summary = meaningful(self.context(context))
                .unwrap_or_else(|| self.context_caption(context).label);
            Fact::linked(say!(self, "context"), summary, *context)
        };
        representation.context().map(fact).unwrap_or_default()
    }

    fn representation_fact(self, representation: Representation<'a>) -> Fact {
        let caption = self.representation(representation);
        Fact::linked(caption.label, caption.value, *representation)
    }
}

impl<'a> DetailBuilder<'a> {
    pub(super) fn properties(
        &mut self,
        heading: String,
        properties: impl Iterator<Item = Property<'a>>,
    ) {
        let words = self.words;
        let fact = |property: Property<'a>| {
            let caption = words.caption(property_node(property));
            Fact { hint: caption.note, ..Fact::linked(caption.label, caption.value, *property) }
        };
        self.facts_or_placeholders(heading, properties, |it| it.is_placeholder(), fact);
    }

    pub(super) fn property(&mut self, property: Property<'a>) -> Caption {
        let words = self.words;
        let representations = if property.is_shape() {
            Bodies::of_shape(property).into_representations()
        } else {
            property.representations().collect()
        };
        let items = representations
            .iter()
            .flat_map(|holder| holder.items().map(|item| (item, holder.context())));
        let values = items.filter(|(item, _)| !property.is_shape() || !item.is_geometric());
        self.facts(
            say!(words, "values"),
            values.map(|(item, context)| words.value_fact(item, context)),
        );

        // "Of the shape of Bracket" says no more than "of Bracket".
        let owner = property.owner().map(|owner| {
            (owner.cast::<Property>().and_then(Property::owner).unwrap_or(owner), owner)
        });
        let facts = [
            Fact::name(say!(words, "name"), property.name()),
            Fact::name(say!(words, "description"), property.description()),
            owner
                .map(|(named, owner)| Fact::linked(say!(words, "owner"), words.name(named), owner))
                .unwrap_or_default(),
            words.link_fact(
                say!(words, "general-property"),
                property.general_property().map(|general| *general),
            ),
        ];
        self.facts(
            say!(words, "property"),
            facts.into_iter().chain(
                property
                    .is_defining()
                    .then(|| Fact::text(say!(words, "defining"), say!(words, "defining-means"))),
            ),
        );
        self.facts(
            say!(words, "representations"),
            representations.iter().map(|&it| words.representation_fact(it)),
        );
        words.caption(property_node(property))
    }

    pub(super) fn representation(&mut self, representation: Representation<'a>) -> Caption {
        let words = self.words;
        let uncertainties = representation
            .uncertainties()
            .map(|it| Fact::linked(say!(words, "uncertainty"), words.uncertainty(it), *it));
        let shape_of = words.link_fact(
            say!(words, "shape-of"),
            words.model.shape_owner(representation).map(|part| *part),
        );
        let properties = representation.properties().filter(|property| !property.is_shape());
        let value_of = properties.map(|property| {
            Fact::linked(say!(words, "value-of"), words.property(property).label, *property)
        });
        self.facts(
            say!(words, "representation"),
            [words.context_fact(representation), shape_of]
                .into_iter()
                .chain(uncertainties)
                .chain(value_of),
        );
        self.edges_section(say!(words, "related-representations"), |edge, end| {
            edge.ends[end] == representation.row()
        });

        let items =
            representation.items().map(|item| words.value_fact(item, representation.context()));
        self.facts(say!(words, "representation-items"), items);
        words.representation(representation)
    }

    pub(super) fn item(&mut self, item: Item<'a>, row: Option<Node<'a>>) -> Caption {
        let words = self.words;
        let context = match row {
            Some(Node::Item(_, holder)) => holder.context(),
            _ => item.foundings().first().and_then(|founding| founding.representation.context()),
        };
        let unit = item.cast().and_then(Measure::unit_instance).and_then(|instance| {
            Some(Fact::linked(
                say!(words, "unit"),
                words.unit_size(words.model.unit(instance)?),
                instance,
            ))
        });
        self.body_figures(item);
        self.gauge(item);
        let in_si = item.quantity(words.model, context).and_then(|quantity| words.in_si(&quantity));
        let own = [
            Fact::text(say!(words, "value"), words.item(item, context)),
            Fact::text(say!(words, "in-si"), in_si.unwrap_or_default()),
        ];
        let proxy = words.link_fact(say!(words, "stands-for"), item.stands_for());
        let part = part_of_face(words.model, item).map(|part| *part);
        let part = words.link_fact(say!(words, "in-part"), part);
        self.facts(
            say!(words, "representation-item"),
            own.into_iter().chain(unit).chain([proxy, part]),
        );
        let shown = item.cast().map(Callout::annotations).unwrap_or_default();
        self.annotations(shown.into_iter());
        self.foundings(item);
        words.item_caption(item, context)
    }

    pub(super) fn context(&mut self, context: Context<'a>) -> Caption {
        let words = self.words;
        let own = [
            Fact::name(say!(words, "identifier"), context.identifier()),
            Fact::name(say!(words, "context-type"), context.context_type()),
            Fact::text(
                say!(words, "dimension"),
                context.dimension().map(|count| count.to_string()).unwrap_or_default(),
            ),
        ];
        let units = context.units(words.model).map(|(instance, unit)| {
            Fact::linked(say!(words, "unit"), words.unit_size(unit), instance)
        });
        let uncertainties = context.uncertainties().map(|uncertainty| Fact {
            hint: uncertainty.name().into(),
            ..Fact::linked(say!(words, "uncertainty"), words.uncertainty(uncertainty), *uncertainty)
        });
        self.facts(say!(words, "context"), own.into_iter().chain(units).chain(uncertainties));
        self.related_contexts(context);
        self.facts(
            say!(words, "representations"),
            context.representations().map(|it| words.representation_fact(it)),
        );
        words.context_caption(context)
    }

    fn annotations(&mut self, annotations: impl Iterator<Item = Annotation<'a>>) {
        let words = self.words;
        let fact = |annotation| {
            let Caption { label, value, note, .. } = words.caption(Node::Annotation(annotation));
            Fact { hint: note, ..Fact::linked(label, value, *annotation) }
        };
        self.facts(say!(words, "annotations"), annotations.map(fact));
    }

    /// The detail of an instance of any other entity.
    pub(super) fn object(&mut self, object: Instance<'a>) -> Caption {
        let words = self.words;
        self.properties(say!(words, "properties"), Property::all_of(object));
        let holders = representations_of(object).filter(|holder| holder.has_values());
        let values = holders.flat_map(|holder| {
            holder.items().map(move |it| words.value_fact(it, holder.context()))
        });
        self.facts(say!(words, "values"), values);
        if let Some(general) = object.cast::<GeneralProperty>() {
            let fact = |property: Property<'a>| {
                let owner = property.owner().map(|owner| words.name(owner)).unwrap_or_default();
                Fact::linked(owner, words.property(property).value, *property)
            };
            self.facts(say!(words, "objects-with-property"), general.properties().map(fact));
        }
        self.annotations(Annotation::all_on(object));
        // Only management data reads as a sentence. A style's would be a row of stray numbers.
        let described = || {
            let mut describer = words.describer();
            let is_managed =
                words.model.is_stated(object) || words.model.statements(object).next().is_some();
            let text =
                if is_managed { describer.describe(object) } else { describer.phrase(object)? };
            (text != words.name(object)).then_some(text)
        };
        let value = words
            .model
            .unit(object)
            .map(|unit| words.unit_size(unit))
            .or_else(described)
            .unwrap_or_default();
        self.facts(String::new(), [Fact::text(say!(words, "value"), value)]);
        words.object(object)
    }
}
