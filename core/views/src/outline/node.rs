//! What can be a row of a tree.

use steplens_model::{
    Model,
    entities::{
        annotation::Annotation,
        item::Item,
        layer::Layer,
        link::{Link, MappedItem, Placement},
        product::Definition,
        property::Property,
        representation::{Context, Representation},
        statement::Statement,
        structure::Usage,
    },
    facts::PartFact,
    population::Instance,
};

use super::{View, review, search::Group};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Node<'a> {
    /// The parent of the roots of a view. It is never shown.
    Top(View),
    Folder(Folder<'a>),

    /// A root of the structure.
    Part(Definition<'a>),
    /// The only usage of a component in its assembly.
    Component(Usage<'a>),
    /// A component that its assembly uses this many times, identified by its first usage.
    Repeated(Usage<'a>, usize),
    /// One usage of a repeated component.
    Occurrence(Usage<'a>),
    /// A computed fact of a part, such as its size.
    Fact(Definition<'a>, &'static PartFact),
    /// Any other object, with its properties below it.
    Object(Instance<'a>),
    Shape(Property<'a>),
    Property(Property<'a>),
    Representation(Representation<'a>),
    /// An item, and the representation that it is shown in.
    Item(Item<'a>, Representation<'a>),

    /// A property under its general property, where it is labelled with its owner.
    PropertyByOwner(Property<'a>),
    Statement(Statement<'a>),
    Annotation(Annotation<'a>),
    /// The layers of one name, identified by the first of them.
    Layer(Layer<'a>),

    Context(Context<'a>),

    /// An assembly, with the placements of its components below it.
    Assembly(Definition<'a>),
    Link(Link<'a>),
    Mapping(MappedItem<'a>, Usage<'a>),
    /// A mapped item that places a shape in another, with no usage.
    LoneMapping(MappedItem<'a>),
    Unplaced(Usage<'a>),

    /// A row of the findings, and the record that it leads to. Its [`review::Review`] knows the rest.
    Review(review::Entry, Option<Instance<'a>>),

    /// A group of what a search found, and its size. The search knows its rows.
    Hits(Group, usize),
    Hit(Instance<'a>),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Folder<'a> {
    Properties(Definition<'a>),
    UsageProperties(Usage<'a>),
    Aspects(Property<'a>),
    Annotations(Property<'a>),
    Management(Definition<'a>),
    /// The placeholders and validation counts of a root.
    Placeholders(Definition<'a>),
    /// Those of a component and of its usages in one assembly, identified by the first usage.
    UsagePlaceholders(Usage<'a>),
    /// Owners of properties that have no place in the product structure.
    OtherObjects,
    /// The other objects that only carry validation counts.
    Plumbing,
    /// The other objects of one entity, identified by the first of them, and whether they are plumbing.
    ObjectsLike(Instance<'a>, bool),
    Catalogue,
    /// The solids and sheets that belong to no product.
    UnownedBodies,
    /// The items that are in no representation.
    UnownedValues,
    Layers,
    Contexts(ContextKind),
    /// Links about something other than a usage, and shapes that are placed with none.
    OtherLinks,
    /// Every instance of an entity, identified by one of them.
    Instances(Instance<'a>),
}

/// The kind of a context. Contexts are grouped by it, since a B-rep may bring thousands of
/// parameter spaces.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ContextKind {
    Geometric,
    NotGeometric,
    Parametric,
}

impl ContextKind {
    pub const ALL: [Self; 3] = [Self::Geometric, Self::NotGeometric, Self::Parametric];

    pub fn of(context: Context) -> Self {
        match context.dimension() {
            _ if context.is_parametric() => Self::Parametric,
            Some(_) => Self::Geometric,
            None => Self::NotGeometric,
        }
    }
}

impl<'a> Node<'a> {
    /// The instance that selecting the row shows.
    pub fn subject(self) -> Option<Instance<'a>> {
        Some(match self {
            Self::Part(definition)
            | Self::Assembly(definition)
            | Self::Fact(definition, _)
            | Self::Folder(
                Folder::Properties(definition)
                | Folder::Management(definition)
                | Folder::Placeholders(definition),
            ) => *definition,
            Self::Repeated(usage, _) | Self::Folder(Folder::UsagePlaceholders(usage)) => {
                usage.component().map_or(*usage, |component| *component)
            }
            Self::Component(usage)
            | Self::Occurrence(usage)
            | Self::Unplaced(usage)
            | Self::Folder(Folder::UsageProperties(usage)) => *usage,
            Self::Shape(property)
            | Self::Property(property)
            | Self::PropertyByOwner(property)
            | Self::Folder(Folder::Aspects(property) | Folder::Annotations(property)) => *property,
            Self::Object(instance) | Self::Hit(instance) => instance,
            Self::Statement(statement) => statement.record,
            Self::Annotation(annotation) => *annotation,
            Self::Layer(layer) => *layer,
            Self::Representation(representation) => *representation,
            Self::Item(item, _) => *item,
            Self::Context(context) => *context,
            Self::Link(link) => *link,
            Self::Mapping(item, _) | Self::LoneMapping(item) => *item,
            Self::Review(_, record) => record?,
            Self::Top(_) | Self::Folder(_) | Self::Hits(..) => return None,
        })
    }

    /// The step that the row adds to the path of an occurrence.
    pub fn usage(self) -> Option<Usage<'a>> {
        match self {
            Self::Component(usage) | Self::Occurrence(usage) => Some(usage),
            _ => None,
        }
    }

    pub fn placing(source: Instance<'a>, usage: Usage<'a>) -> Option<Self> {
        source.cast().map(Self::Link).or_else(|| Some(Self::Mapping(source.cast()?, usage)))
    }

    pub fn placement(self, model: &'a Model) -> Option<Placement<'a>> {
        match self {
            Self::Link(link) => Some(link.placement(model)),
            Self::Mapping(item, usage) => {
                usage.placements(model).find(|placement| placement.source == *item)
            }
            Self::LoneMapping(item) => Some(item.placement(model, None, item.parents().next())),
            _ => None,
        }
    }
}
