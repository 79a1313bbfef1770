//! Reads the generated tables. `docs/dictionary.md` gives their format.

use std::{cmp::Ordering, sync::LazyLock};

use foldhash::HashMap;

use super::Protocol;

pub const ENTITIES: &str = include_str!("table/entities.tsv");
const TYPES: &str = include_str!("table/types.tsv");
const RULES: &str = include_str!("table/rules.tsv");
const ABBREVIATIONS: &str = include_str!("table/abbreviations.tsv");

/// Indexes of the two tables whose lines are too long for [`lines`] to search at run time.
static ENTITY_INDEX: LazyLock<Index> = LazyLock::new(|| Index::new(ENTITIES));
static TYPE_INDEX: LazyLock<Index> = LazyLock::new(|| Index::new(TYPES));

/// Long entity names by short name. It is built only when a file has a name that is not a long one.
static LONG_NAMES: LazyLock<Index> = LazyLock::new(|| {
    let (mut index, mut rest) = (HashMap::default(), ENTITIES);
    for short in ABBREVIATIONS.split_inclusive('\n') {
        let long = &rest[..rest.find('\t').unwrap_or(0)];
        rest = &rest[ENTITY_INDEX.0.get(long).map_or(0, |lines| lines.len())..];
        if short.len() > 1 {
            index.insert(&short[..short.len() - 1], long);
        }
    }
    Index(index)
});

/// The lines of a sorted table, by their first column.
pub struct Index(HashMap<&'static str, &'static str>);

impl Index {
    pub fn new(table: &'static str) -> Self {
        let mut index = HashMap::default();
        let mut end = 0;
        for line in table.split_inclusive('\n') {
            end += line.len();
            let lines: &mut &str = index.entry(&line[..line.find('\t').unwrap_or(0)]).or_default();
            *lines = &table[end - line.len() - lines.len()..end];
        }
        Self(index)
    }

    fn lines(&self, key: &str) -> std::str::Lines<'static> {
        self.0.get(key).unwrap_or(&"").lines()
    }
}

/// An entity as one or more schemas declare it.
#[derive(Debug, Clone, Copy)]
pub struct Declaration {
    pub name: &'static str,
    schemas: &'static str,
    supertypes: &'static str,
    attributes: &'static str,
    redeclarations: &'static str,
    constraints: &'static str,
}

/// An explicit attribute, or a subtype's redeclaration of one.
#[derive(Debug, Clone, Copy)]
pub struct AttributeDeclaration {
    /// The entity that first declares the attribute.
    pub entity: &'static str,
    pub name: &'static str,
    /// The type as the table writes it, or `*` where a redeclaration derives the attribute.
    pub notation: &'static str,
}

impl Declaration {
    pub fn parse(line: &'static str) -> Option<Self> {
        let mut columns = line.split('\t').chain(std::iter::repeat(""));
        let mut column = || columns.next();
        Some(Self {
            name: column()?,
            schemas: column()?,
            supertypes: column()?,
            attributes: column()?,
            redeclarations: column()?,
            constraints: column()?,
        })
    }

    /// The entity of this long name in `protocol`.
    pub fn find(name: &str, protocol: Protocol) -> Option<Self> {
        let index =
            if let Protocol::User(given) = protocol { &given.entities } else { &*ENTITY_INDEX };
        index
            .lines(name)
            .filter_map(Self::parse)
            .find(|found| protocol.is_in_schemas(found.schemas))
    }

    /// Every entity of `protocol`, in no order.
    pub fn all(protocol: Protocol) -> impl Iterator<Item = Self> {
        let index =
            if let Protocol::User(given) = protocol { &given.entities } else { &*ENTITY_INDEX };
        index.0.keys().filter_map(move |name| Self::find(name, protocol))
    }

    pub fn supertypes(self) -> impl Iterator<Item = &'static str> {
        self.supertypes.split_ascii_whitespace()
    }

    /// The explicit attributes that the entity itself declares.
    pub fn attributes(self) -> impl Iterator<Item = AttributeDeclaration> {
        self.attributes.split_ascii_whitespace().filter_map(move |attribute| {
            let (name, notation) = attribute.split_once(':')?;
            Some(AttributeDeclaration { entity: self.name, name, notation })
        })
    }

    /// The inherited attributes that the entity narrows or derives.
    pub fn redeclarations(self) -> impl Iterator<Item = AttributeDeclaration> {
        self.redeclarations.split_ascii_whitespace().filter_map(|redeclaration| {
            let (entity, rest) = redeclaration.split_once('.')?;
            let (name, notation) = rest.split_once(':')?;
            Some(AttributeDeclaration { entity, name, notation })
        })
    }

    /// The supertype constraints: `abstract`, and expressions such as `andor(oneof(a,b),c)`.
    pub fn constraints(self) -> impl Iterator<Item = &'static str> {
        self.constraints.split_ascii_whitespace()
    }
}

/// The long form of a short name, or `name` itself.
pub fn long_name(name: &str) -> &str {
    if ENTITY_INDEX.0.contains_key(name) { name } else { LONG_NAMES.0.get(name).unwrap_or(&name) }
}

/// [`long_name`], unless the user's schema has an entity of exactly that name.
pub fn long_name_in(name: &str, protocol: Option<Protocol>) -> &str {
    if protocol.is_some_and(|it| it.is_user_schema() && it.has_entity(name)) {
        name
    } else {
        long_name(name)
    }
}

/// What a defined type is made of. Members are separated by spaces.
#[derive(Debug, Clone, Copy)]
pub enum DefinedType {
    Alias(&'static str),
    Select(&'static str),
    Enumeration(&'static str),
}

impl DefinedType {
    pub fn find(name: &str, protocol: Protocol) -> Option<Self> {
        let index = if let Protocol::User(given) = protocol { &given.types } else { &*TYPE_INDEX };
        index.lines(name).find_map(|line| {
            let mut columns = line.split('\t').skip(1);
            columns.next().filter(|schemas| protocol.is_in_schemas(schemas))?;
            Some(match (columns.next()?, columns.next().unwrap_or_default()) {
                ("alias", underlying) => Self::Alias(underlying),
                ("select", members) => Self::Select(members),
                (_, items) => Self::Enumeration(items),
            })
        })
    }
}

/// The members of a select or an enumeration in `protocol`.
pub fn choices(
    name: &str,
    protocol: Protocol,
) -> Option<impl Iterator<Item = &'static str> + use<>> {
    match DefinedType::find(name, protocol)? {
        DefinedType::Select(members) | DefinedType::Enumeration(members) => {
            Some(members.split_ascii_whitespace())
        }
        DefinedType::Alias(_) => None,
    }
}

impl Protocol {
    pub fn has_entity(self, name: &str) -> bool {
        Declaration::find(name, self).is_some()
    }

    pub fn has_type(self, name: &str) -> bool {
        DefinedType::find(name, self).is_some()
    }

    /// Whether its schema has the formal rule of this id.
    pub fn has_rule(self, id: &str) -> bool {
        if let Self::User(given) = self {
            return given.rules.lines(&id.to_ascii_lowercase()).next().is_some();
        }
        lines(RULES, id).split_once('\t').is_some_and(|(_, schemas)| self.is_in_schemas(schemas))
    }
}

/// The lines of a sorted table whose first column is `key`. It is `const`, for the macros that check
/// names.
pub const fn lines(table: &'static str, key: &str) -> &'static str {
    let bytes = table.as_bytes();
    let (mut low, mut high) = (0, bytes.len());
    while low < high {
        let mut line = low + (high - low) / 2;
        while line > low && bytes[line - 1] != b'\n' {
            line -= 1;
        }
        if compare(bytes, line, key, b'\t').is_lt() {
            low = next_line(bytes, line);
        } else {
            high = line;
        }
    }
    while high < bytes.len() && compare(bytes, high, key, b'\t').is_eq() {
        high = next_line(bytes, high);
    }
    table.split_at(high).0.split_at(low).1
}

pub const fn declares_attribute(entity: &str, name: &str) -> bool {
    let bytes = lines(ENTITIES, entity).as_bytes();
    let mut at = 1;
    while at < bytes.len() {
        if matches!(bytes[at - 1], b'\t' | b' ') && compare(bytes, at, name, b':').is_eq() {
            return true;
        }
        at += 1;
    }
    false
}

const fn next_line(bytes: &[u8], mut at: usize) -> usize {
    while bytes[at] != b'\n' {
        at += 1;
    }
    at + 1
}

/// Compares the text at `at` with `key` followed by `end`. Slices cannot be compared in a `const fn`.
const fn compare(bytes: &[u8], at: usize, key: &str, end: u8) -> Ordering {
    let mut index = 0;
    while index < key.len() && bytes[at + index] == key.as_bytes()[index] {
        index += 1;
    }
    let wanted = if index < key.len() { key.as_bytes()[index] } else { end };
    match bytes[at + index] {
        found if found < wanted => Ordering::Less,
        found if found > wanted => Ordering::Greater,
        _ => Ordering::Equal,
    }
}

#[test]
fn the_search_finds_every_line_of_every_table_and_nothing_else() {
    for table in [ENTITIES, TYPES, RULES] {
        let index = Index::new(table);
        for line in table.lines() {
            let (key, _) = line.split_once('\t').unwrap();
            assert!(index.lines(key).eq(lines(table, key).lines()));
            assert!(lines(table, key).lines().any(|found| found == line), "{key}");
            assert!(lines(table, key).lines().all(|found| found.starts_with(&format!("{key}\t"))));
        }
        assert_eq!([lines(table, ""), lines(table, "product_"), lines(table, "zzz")], ["", "", ""]);
    }
}
