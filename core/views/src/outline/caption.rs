//! What the row of each node says.

use std::ops::Deref;

use foldhash::HashSet;
use steplens_base::{Language, Localize, order::Order, say};
use steplens_model::{
    Model,
    computed::{Computed, Physical},
    entities::{
        bodies::Bodies,
        external::resource,
        item::Item,
        item_counts::ItemCounts,
        layer::Layer,
        link::{Link, Placement},
        product::Definition,
        property::{GeneralProperty, Property},
        representation::{Context, Representation},
        statement::is_primary_object,
        structure::Usage,
        used_amount::UsedAmount,
    },
    facts::{self, PartFact},
    population::{Instance, View},
    wording::{
        AnnotationText, PREVIEWED_VALUES, Words, exactly_one, items, joined, listed, meaningful,
    },
};

use super::{
    Caption, Icon,
    children::lone_value,
    node::{ContextKind, Folder, Node},
    owners::other_objects,
    placeholders::is_plumbing,
};
use crate::display::DisplayOptions;

/// Names that the recommended practices give to every usage alike.
const GENERIC_USAGE_NAMES: [&str; 3] =
    ["next assembly relationship", "single instance usage", "assembly composition"];

/// Words the rows and the details. It extends the model's [`Words`], to which it dereferences.
#[derive(Clone, Copy)]
pub struct Captions<'a>(Words<'a>);

impl<'a> Deref for Captions<'a> {
    type Target = Words<'a>;

    fn deref(&self) -> &Words<'a> {
        &self.0
    }
}

impl Localize for Captions<'_> {
    fn language(self) -> Language {
        self.language
    }
}

impl<'a> Captions<'a> {
    pub fn new(model: &'a Model, display: DisplayOptions) -> Self {
        Self(display.words(model))
    }

    /// The same, with computed facts.
    pub fn with(self, computed: &'a Computed) -> Self {
        Self(Words { computed, ..self.0 })
    }

    pub fn physical(self, part: Definition<'a>) -> Physical<'a> {
        Physical::of(self.model, self.computed, part)
    }

    pub fn caption(self, node: Node<'a>) -> Caption {
        let caption = match node {
            Node::Top(_) | Node::Review(..) => Caption::default(),
            Node::Folder(folder) => return self.folder(folder),
            Node::Fact(part, fact) => return self.fact(part, fact),
            Node::Hits(group, count) => self.hits(group, count),
            Node::Hit(instance) => self.hit(instance),
            Node::Part(part) => self.part_caption(Some(part)),
            Node::Component(usage) => {
                Caption { count: self.amount([usage].into_iter()), ..self.placed_usage(usage) }
            }
            Node::Repeated(first, _) => Caption {
                count: self.amount(self.model.structure().usages_like(first)),
                ..self.usage_caption(first)
            },
            Node::Occurrence(usage) => self.occurrence(usage),
            Node::Object(object) => self.object(object),
            Node::PropertyByOwner(property) => {
                let owner = property
                    .owner()
                    .map(|owner| owner.cast().and_then(Property::owner).unwrap_or(owner));
                Caption {
                    label: owner.map(|owner| self.name(owner)).unwrap_or_default(),
                    note: String::new(),
                    ..self.property(property)
                }
            }
            Node::Statement(statement) => {
                let wording = self.statement(statement);
                // Under an approval, an address must say whose it is.
                let subject = self
                    .own_name(statement.object)
                    .filter(|_| !is_primary_object(statement.object));
                let note = joined(
                    [
                        Some(wording.topic).filter(|topic| !wording.label.starts_with(topic)),
                        subject,
                    ]
                    .into_iter()
                    .flatten(),
                    " · ",
                );
                Caption {
                    icon: Icon::Statement,
                    label: wording.label,
                    note,
                    value: wording.text,
                    ..Caption::default()
                }
            }
            Node::Annotation(annotation) => {
                let AnnotationText { label, text, notes } = self.annotation(annotation);
                let name = self.own_name(*annotation).filter(|name| {
                    !text.split(", ").chain([&*label]).any(|it| it == self.term(name) || it == name)
                });
                let note = joined(name.into_iter().chain(notes), " · ");
                Caption { icon: Icon::Annotation, label, note, value: text, ..Caption::default() }
            }
            Node::Layer(first) => self.layer(first),
            Node::Shape(shape) => self.shape(shape),
            Node::Property(property) => self.property(property),
            Node::Representation(representation) => self.representation(representation),
            Node::Item(item, holder) => self.item_caption(item, holder.context()),
            Node::Context(context) => self.context_caption(context),
            Node::Assembly(assembly) => Caption {
                count: self.model.structure().usages(assembly).len().to_string(),
                value: String::new(),
                warnings: Vec::new(),
                ..self.part_caption(Some(assembly))
            },
            Node::Link(_) | Node::Mapping(..) | Node::LoneMapping(_) => {
                node.placement(self.model).map(|it| self.placement(&it)).unwrap_or_default()
            }
            Node::Unplaced(usage) => {
                let (label, _) = self.component(usage.component());
                Caption {
                    icon: Icon::Link,
                    label,
                    value: say!(self, "not-placed"),
                    ..Caption::default()
                }
            }
        };
        Caption { number: node.subject().map(Instance::number), ..caption }
    }

    fn folder(self, folder: Folder<'a>) -> Caption {
        let label = match folder {
            Folder::Properties(_) => say!(self, "properties"),
            Folder::UsageProperties(_) => say!(self, "usage-properties"),
            Folder::Annotations(_) => say!(self, "annotations"),
            Folder::Management(_) => say!(self, "management"),
            Folder::Aspects(_) => say!(self, "shape-aspects"),
            Folder::OtherObjects => say!(self, "other-objects"),
            Folder::Placeholders(_) | Folder::UsagePlaceholders(_) | Folder::Plumbing => {
                say!(self, "placeholders")
            }
            Folder::ObjectsLike(first, _) | Folder::Instances(first) => self.entity(first),
            Folder::UnownedBodies => say!(self, "unowned-bodies"),
            Folder::UnownedValues => say!(self, "unowned-values"),
            Folder::Layers => say!(self, "layers"),
            Folder::Catalogue => say!(self, "general-properties"),
            Folder::Contexts(ContextKind::Geometric) => say!(self, "geometric-contexts"),
            Folder::Contexts(ContextKind::NotGeometric) => say!(self, "other-contexts"),
            Folder::Contexts(ContextKind::Parametric) => say!(self, "parametric-contexts"),
            Folder::OtherLinks => say!(self, "other-links"),
        };
        let count = match folder {
            Folder::OtherObjects => String::new(),
            Folder::Plumbing => other_objects(self.model)
                .filter(|&it| is_plumbing(self.model, it))
                .count()
                .to_string(),
            _ => Node::Folder(folder).children(self.model).count().to_string(),
        };
        let bodies =
            (folder == Folder::UnownedBodies).then(|| ItemCounts::of(self.model.unowned_bodies()));
        let value = bodies.map(|counts| self.item_counts(counts)).unwrap_or_default();
        Caption { icon: Icon::Folder, label, count, value, ..Caption::default() }
    }

    fn layer(self, first: Layer<'a>) -> Caption {
        let layers = || self.model.layers_like(first);
        let mut notes =
            Vec::from_iter(layers().filter_map(|layer| meaningful(layer.description())));
        notes.order();
        notes.dedup();
        notes.extend(layers().all(Layer::is_hidden).then(|| say!(self, "hidden-layer")));
        Caption {
            icon: Icon::Shape,
            label: meaningful(first.name()).unwrap_or_else(|| say!(self, "unnamed-layer")),
            note: listed(notes),
            value: self
                .item_counts(ItemCounts::of(layers().flat_map(Layer::items).map(Item::wrap))),
            ..Caption::default()
        }
    }

    pub fn part_caption(self, part: Option<Definition<'a>>) -> Caption {
        let (label, note) = self.component(part);
        let physical = part.map(|part| self.physical(part));
        let is_assembly = physical.as_ref().is_some_and(|it| it.is_assembly);
        let disagreements = physical.iter().flat_map(Physical::disagreements);
        // A file has a name only if the files that it refers to were looked for.
        let missing =
            part.filter(|it| !it.file().name.is_empty()).and_then(|it| it.unread_file(self.model));
        let missing = missing.map(|name| say!(self, "file-not-found", name = name));
        Caption {
            icon: if is_assembly { Icon::Assembly } else { Icon::Part },
            label,
            note,
            warnings: disagreements.map(|it| self.disagreement(it)).chain(missing).collect(),
            value: part.zip(physical).map(|(part, it)| self.overview(part, it)).unwrap_or_default(),
            ..Caption::default()
        }
    }

    /// What an engineer asks first: the material, the mass and the size, or which file has them. The
    /// volume stands in for a mass that is not known.
    fn overview(self, part: Definition<'a>, physical: Physical<'a>) -> String {
        let [size, volume, mass] = facts::SHAPE_FACTS.map(|fact| fact.figure(&physical));
        let [size, volume] = [size, volume].map(|it| it.estimate().map(|it| it.text(*self)));
        let mass = (mass.stated.is_some() || mass.computed.is_some()).then(|| mass.text(*self));
        let elsewhere = part.external_file().filter(|_| part.stand_ins().next().is_none());
        let elsewhere = elsewhere.map(|(name, _)| say!(self, "in-file", name = name));
        let volume = volume.filter(|_| mass.is_none());
        let pieces = [physical.stated.material, mass, size, volume, elsewhere];
        joined(pieces.into_iter().flatten(), " · ")
    }

    fn fact(self, part: Definition<'a>, fact: &PartFact) -> Caption {
        let figure = fact.figure(&self.physical(part));
        Caption {
            icon: Icon::Value,
            label: fact.label().text(self),
            note: figure.note(*self),
            value: figure.text(*self),
            warnings: Vec::from_iter(figure.disagreement.map(|it| self.disagreement(it))),
            ..Caption::default()
        }
    }

    /// "×5" or "×0.5 mL" for some usages of one part; nothing for a single piece.
    fn amount(self, usages: impl Iterator<Item = Usage<'a>>) -> String {
        match UsedAmount::totals(usages.map(|it| it.relationship().amount(self.model)))[..] {
            [only] if only == UsedAmount::ONE => String::new(),
            ref totals => {
                format!("×{}", joined(totals.iter().map(|&it| self.used_amount(it)), " + "))
            }
        }
    }

    fn usage_caption(self, usage: Usage<'a>) -> Caption {
        let warnings = [
            self.model.structure().is_cyclic(usage).then(|| say!(self, "cyclic-usage")),
            usage
                .component()
                .is_none_or(|part| !part.record().is_instance() && resource(*part).is_none())
                .then(|| say!(self, "lost-component")),
            usage.as_mapped_item().map(|_| say!(self, "usage-from-mapping")),
        ];
        let mut caption = self.part_caption(usage.component());
        caption.warnings.extend(warnings.into_iter().flatten());
        caption
    }

    /// The name that tells a usage from the others of its component. Some writers give the
    /// assembly's name.
    pub fn usage_name(self, usage: Usage<'a>) -> String {
        let relationship = usage.relationship();
        let parts = [usage.component(), usage.assembly()].map(|part| self.component(part).0);
        let names = [relationship.designator(), relationship.name(), relationship.id()]
            .into_iter()
            .filter_map(meaningful);
        names
            .into_iter()
            .find(|name| {
                !parts.contains(name)
                    && !GENERIC_USAGE_NAMES.contains(&name.to_lowercase().as_str())
            })
            .unwrap_or_default()
    }

    /// The caption of a usage, with the doubts about its place. What was put right is said with its link.
    pub fn placed_usage(self, usage: Usage<'a>) -> Caption {
        let mut caption = self.usage_caption(usage);
        caption
            .warnings
            .extend(usage.placements(self.model).flat_map(|it| self.placement_doubts(&it)));
        caption
    }

    /// The row above names the part, so an occurrence is labelled with the usage's own name.
    fn occurrence(self, usage: Usage<'a>) -> Caption {
        let motion = usage.placement(self.model).and_then(|it| self.placement_motion(&it));
        let value = motion.unwrap_or_else(|| say!(self, "not-placed"));
        let part = self.placed_usage(usage);
        let name = Some(self.usage_name(usage)).filter(|name| name.contains(char::is_alphabetic));
        Caption { label: name.unwrap_or(part.label), note: String::new(), value, ..part }
    }

    pub fn object(self, object: Instance<'a>) -> Caption {
        let (label, entity) = (self.name(object), self.entity(object));
        let icon =
            if object.cast::<GeneralProperty>().is_some() { Icon::Property } else { Icon::Record };
        let note = if label == entity || icon == Icon::Property { String::new() } else { entity };
        Caption { icon, label, note, ..Caption::default() }
    }

    /// What a shape is made of, such as "1 solid, 12 faces".
    pub fn geometry(self, bodies: &Bodies<'a>) -> String {
        self.item_counts(ItemCounts::of(bodies.items()))
    }

    fn shape(self, shape: Property<'a>) -> Caption {
        let bodies = Bodies::of_shape(shape);
        let value = match bodies.representations() {
            [] => say!(self, "no-representation"),
            _ if bodies.items().all(|item| !item.is_geometric()) => say!(self, "no-geometry"),
            _ => self.geometry(&bodies),
        };
        // A part has a shape of its own in each file that uses it.
        let is_stand_in = shape.owner().is_some_and(|owner| owner.original() != owner);
        let note = is_stand_in.then(|| say!(self, "in-file", name = shape.file().name.as_str()));
        // Several bodies have a row each.
        let name = exactly_one(bodies.items().filter(|it| it.is_body())).and_then(Item::body_name);
        let name = name.filter(|name| shape.owner().is_none_or(|owner| self.name(owner) != *name));
        let (label, note) = (say!(self, "shape"), joined(name.into_iter().chain(note), " · "));
        Caption { icon: Icon::Shape, label, note, value, ..Caption::default() }
    }

    pub fn property(self, property: Property<'a>) -> Caption {
        let (label, note) = self.property_name(property);
        let is_bare =
            property.representations().next().is_none() && property.members().next().is_none();
        Caption {
            icon: Icon::Property,
            label,
            note: joined(
                [
                    property.is_defining().then(|| say!(self, "defining")),
                    note,
                    self.lone_item_name(property),
                ]
                .into_iter()
                .flatten(),
                " · ",
            ),
            value: if is_bare { say!(self, "no-value") } else { self.property_value(property) },
            warnings: items(property)
                .take(PREVIEWED_VALUES)
                .filter_map(|(item, context)| self.item_warning(item, context))
                .collect(),
            ..Caption::default()
        }
    }

    pub fn representation(self, representation: Representation<'a>) -> Caption {
        let (plain, context) = (self.object(*representation), representation.context());
        let Some(item) = lone_value(representation) else {
            let value = self.item_counts(ItemCounts::of(representation.items()));
            return Caption { icon: Icon::Representation, value, ..plain };
        };
        let name = meaningful(item.name()).filter(|name| *name != plain.label);
        Caption {
            icon: Icon::Representation,
            value: self.item(item, context),
            note: joined(name.into_iter().chain([plain.note.clone()]), " · "),
            warnings: Vec::from_iter(self.item_warning(item, context)),
            ..plain
        }
    }

    pub fn item_caption(self, item: Item<'a>, context: Option<Context<'a>>) -> Caption {
        let plain = self.object(*item);
        Caption {
            icon: if item.is_geometric() { Icon::Shape } else { Icon::Value },
            note: if item.is_geometric() { plain.note } else { String::new() },
            value: self.item(item, context),
            warnings: self.item_warning(item, context).into_iter().collect(),
            ..plain
        }
    }

    /// Writers seldom name a context, so it is labelled with the part whose shape is in it.
    pub fn context_caption(self, context: Context<'a>) -> Caption {
        let owners: HashSet<_> =
            context.representations().filter_map(|it| self.model.shape_owner(it)).collect();
        let owner = match exactly_one(owners.iter()) {
            Some(&only) => Some(self.part(only).0),
            None => {
                (!owners.is_empty()).then(|| say!(self, "shared-context", count = owners.len()))
            }
        };
        let names = [owner, meaningful(context.identifier()), meaningful(context.context_type())];
        let mut names: Vec<String> =
            names.into_iter().flatten().filter(|name| name != "3D").collect();
        names.dedup();
        let mut names = names.into_iter();
        Caption {
            icon: Icon::Context,
            label: names.next().unwrap_or_else(|| say!(self, "context")),
            note: names.next().unwrap_or_default(),
            value: self.context(context),
            ..Caption::default()
        }
    }

    pub fn placement(self, placement: &Placement<'a>) -> Caption {
        let usage = placement.usage.and_then(|usage| usage.cast());
        let path = placement.source.cast().map(|link: Link<'a>| link.specified_path(self.model));
        let path = path.filter(|path| !path.is_empty()).map(|path| {
            let steps = path.into_iter().map(|usage| self.usage(usage));
            say!(self, "only-occurrence", path = joined(steps, " / "))
        });
        let mut warnings = self.placement_warnings(placement);
        let is_lost = placement.is_of_sub_element() && path.is_none();
        warnings.extend(is_lost.then(|| say!(self, "lost-sub-element")));
        Caption {
            icon: Icon::Link,
            label: match (placement.component.definition, placement.component.representation) {
                (None, Some(shape)) if placement.usage.is_none() => self.name(*shape),
                (part, _) => self.component(part).0,
            },
            note: path.or(usage.map(|usage| self.usage_name(usage))).unwrap_or_default(),
            value: self.placement_motion(placement).unwrap_or_else(|| self.link_kind(placement)),
            warnings,
            ..Caption::default()
        }
    }
}
