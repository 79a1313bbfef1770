//! The types of attributes, resolved far enough to check a value against.

use foldhash::{HashMap, HashSet};
use steplens_base::order::Order;

use super::{Entity, Layout, Protocol, table::DefinedType};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct DomainId(u32);

impl DomainId {
    /// The type that accepts every value.
    pub const ANY: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub struct Domain {
    /// The type as the table writes it: a name, or an aggregate such as `set[1:?]unit`.
    notation: &'static str,
    pub kind: Kind,
}

#[derive(Debug)]
pub enum Kind {
    Any,
    /// A simple type, with the defined types that lead down to it, the most specific first.
    Simple(Simple, Vec<&'static str>),
    Entity(Entity),
    /// The items of an enumeration, separated by spaces.
    Enumeration(&'static str),
    Select(Select),
    Aggregate(Aggregate),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Simple {
    String,
    Integer,
    Real,
    Number,
    Binary,
}

/// A select type, with its nested selects flattened.
#[derive(Debug, Default)]
pub struct Select {
    /// The entities among the members, sorted.
    entities: Vec<Entity>,
    /// The members whose values are written with their type's name.
    pub types: Vec<(&'static str, DomainId)>,
}

#[derive(Debug, Clone, Copy)]
pub struct Aggregate {
    pub min_len: usize,
    pub max_len: Option<usize>,
    pub is_unique: bool,
    pub has_optional_members: bool,
    pub member: DomainId,
}

impl Domain {
    /// The type as EXPRESS would write it.
    pub fn name(&self) -> String {
        to_express(self.notation)
    }
}

pub(super) fn to_express(notation: &str) -> String {
    notation.replace('[', " [").replace(']', "] of ").replace(" ?", " optional ").replace('-', " ")
}

impl Kind {
    /// Whether an instance with `layout` is of this type. An instance of an unknown entity may be
    /// anything.
    pub fn admits(&self, layout: &Layout) -> bool {
        match self {
            Self::Entity(entity) => layout.is_a(*entity) || !layout.is_fully_known,
            Self::Select(select) => select.admits(layout) || !layout.is_fully_known,
            kind => matches!(kind, Self::Any),
        }
    }
}

impl Select {
    fn admits(&self, layout: &Layout) -> bool {
        layout.entities().iter().any(|entity| self.entities.binary_search(entity).is_ok())
    }
}

/// The types that have been asked for. They refer to one another by id, since some are recursive.
pub struct Domains {
    all: Vec<Domain>,
    ids: HashMap<(&'static str, Protocol), DomainId>,
    /// The types whose kind is not yet resolved. A user's schema may chain too many for recursion.
    pending: Vec<(DomainId, Protocol)>,
}

impl Default for Domains {
    fn default() -> Self {
        Self {
            all: vec![Domain { notation: "generic", kind: Kind::Any }],
            ids: HashMap::default(),
            pending: Vec::new(),
        }
    }
}

impl std::ops::Index<DomainId> for Domains {
    type Output = Domain;

    fn index(&self, id: DomainId) -> &Domain {
        &self.all[id.index()]
    }
}

impl Domains {
    /// The types in the order of their ids.
    pub fn iter(&self) -> impl Iterator<Item = &Domain> {
        self.all.iter()
    }

    pub(super) fn resolve(&mut self, notation: &'static str, protocol: Protocol) -> DomainId {
        let id = self.id(notation, protocol);
        while let Some((next, protocol)) = self.pending.pop() {
            self.all[next.index()].kind = self.kind(self[next].notation, protocol, Vec::new());
        }
        id
    }

    fn id(&mut self, notation: &'static str, protocol: Protocol) -> DomainId {
        if let Some(&id) = self.ids.get(&(notation, protocol)) {
            return id;
        }
        let id = DomainId(self.all.len() as u32);
        self.ids.insert((notation, protocol), id);
        self.all.push(Domain { notation, kind: Kind::Any });
        self.pending.push((id, protocol));
        id
    }

    fn kind(
        &mut self,
        notation: &'static str,
        protocol: Protocol,
        mut aliases: Vec<&'static str>,
    ) -> Kind {
        if let Some(aggregate) = self.aggregate(notation, protocol) {
            return Kind::Aggregate(aggregate);
        }
        match notation {
            "string" => Kind::Simple(Simple::String, aliases),
            "integer" => Kind::Simple(Simple::Integer, aliases),
            "real" => Kind::Simple(Simple::Real, aliases),
            "number" => Kind::Simple(Simple::Number, aliases),
            "binary" => Kind::Simple(Simple::Binary, aliases),
            "boolean" => Kind::Enumeration("t f"),
            "logical" => Kind::Enumeration("t f u"),
            "generic" => Kind::Any,
            name => match DefinedType::find(name, protocol) {
                Some(DefinedType::Alias(underlying)) => {
                    aliases.push(name);
                    self.kind(underlying, protocol, aliases)
                }
                Some(DefinedType::Enumeration(items)) => Kind::Enumeration(items),
                Some(DefinedType::Select(members)) => Kind::Select(self.select(members, protocol)),
                None => Kind::Entity(Entity::named(name)),
            },
        }
    }

    fn aggregate(&mut self, notation: &'static str, protocol: Protocol) -> Option<Aggregate> {
        let (kind, rest) = notation.split_once('[')?;
        let (bounds, member) = rest.split_once(']')?;
        let (low, high) = bounds.split_once(':')?;
        let (low, high) = (low.parse::<usize>().ok(), high.parse::<usize>().ok());
        // An array's bounds are those of its index, and so fix its size.
        let size = low.zip(high).and_then(|(low, high)| high.checked_add(1)?.checked_sub(low));
        let (fewest, most) = if kind == "array" { (size, size) } else { (low, high) };
        let required = member.trim_start_matches('?');
        Some(Aggregate {
            min_len: fewest.unwrap_or(0),
            max_len: most,
            is_unique: kind == "set" || required.starts_with("unique-"),
            has_optional_members: member.starts_with('?'),
            member: self.id(required.trim_start_matches("unique-"), protocol),
        })
    }

    fn select(&mut self, members: &'static str, protocol: Protocol) -> Select {
        let mut select = Select::default();
        let mut pending: Vec<&str> = members.split_ascii_whitespace().collect();
        let mut seen = HashSet::default();
        while let Some(name) = pending.pop() {
            match DefinedType::find(name, protocol) {
                _ if !seen.insert(name) => {}
                None => select.entities.push(Entity::named(name)),
                Some(DefinedType::Select(inner)) => pending.extend(inner.split_ascii_whitespace()),
                Some(DefinedType::Alias(underlying)) if is_select(underlying, protocol) => {
                    pending.push(underlying)
                }
                Some(_) => select.types.push((name, self.id(name, protocol))),
            }
        }
        select.entities.order();
        select
    }
}

fn is_select(name: &str, protocol: Protocol) -> bool {
    match DefinedType::find(name, protocol) {
        Some(DefinedType::Alias(underlying)) => is_select(underlying, protocol),
        defined => matches!(defined, Some(DefinedType::Select(_))),
    }
}

#[test]
fn every_type_of_every_protocol_resolves_to_what_that_protocol_declares() {
    use super::table::{Declaration, ENTITIES};

    for protocol in Protocol::FALLBACKS {
        let mut domains = Domains::default();
        let names = ENTITIES.lines().filter_map(Declaration::parse).map(|entity| entity.name);
        for entity in names.filter_map(|name| Declaration::find(name, protocol)) {
            for attribute in entity.attributes() {
                domains.resolve(attribute.notation.trim_start_matches('?'), protocol);
            }
        }
        for domain in domains.iter().filter(|domain| matches!(domain.kind, Kind::Entity(_))) {
            let is_alias = DefinedType::find(domain.notation, protocol).is_some();
            assert!(is_alias || protocol.has_entity(domain.notation), "{protocol:?} {domain:?}");
        }
    }
}
