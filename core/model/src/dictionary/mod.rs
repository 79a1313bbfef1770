//! The dictionary: what the application protocols say about entities. It knows no file.
//!
//! Its tables are generated (`cargo xtask dictionary`) and sorted by name. They are searched in
//! place, so they cost nothing at start-up, and the compiler checks every name that the code uses.

mod domain;
mod form;
mod layout;
mod lineage;
mod protocol;
mod subtypes;
mod synopsis;
mod table;
mod user_schema;

pub use domain::{Aggregate, DomainId, Domains, Kind, Select, Simple};
pub use form::{Field, Flaw, Form};
pub use layout::{Layout, Slot};
pub use protocol::Protocol;
pub use synopsis::Synopsis;
pub use table::{long_name, long_name_in};
pub use user_schema::{Dictionary, Tables};

/// An entity, whichever schema declares it. Make one with [`entity!`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Entity(u64);

/// An explicit attribute, named by the entity that declares it. Make one with [`attribute!`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Attribute(u64);

/// `entity!(product)`. A name that no schema has does not compile.
#[macro_export]
macro_rules! entity {
    ($name:ident) => {
        const { $crate::dictionary::Entity::declared(stringify!($name)) }
    };
}

/// `attribute!(product.id)`. An attribute that this very entity does not declare does not compile.
#[macro_export]
macro_rules! attribute {
    ($entity:ident . $name:ident) => {
        const { $crate::dictionary::Attribute::declared(stringify!($entity), stringify!($name)) }
    };
}

pub use attribute;
pub use entity;

impl Entity {
    /// The entity of a name that is known only at run time. A name that no schema has matches nothing.
    pub const fn named(name: &str) -> Self {
        Self(hash(0xcbf2_9ce4_8422_2325, name))
    }

    /// The entity of a checked name. Only [`entity!`] calls this, so that its panic is a compile error.
    pub const fn declared(name: &str) -> Self {
        assert!(!table::lines(table::ENTITIES, name).is_empty(), "no schema declares this entity");
        Self::named(name)
    }
}

impl Attribute {
    /// The attribute of names that are known only at run time, as with [`Entity::named`].
    pub const fn named(entity: &str, name: &str) -> Self {
        Self(hash(hash(Entity::named(entity).0, "."), name))
    }

    /// The attribute of checked names. Only [`attribute!`] calls this, so that its panic is a compile
    /// error.
    pub const fn declared(entity: &str, name: &str) -> Self {
        assert!(
            table::declares_attribute(entity, name),
            "this entity does not declare this attribute"
        );
        Self::named(entity, name)
    }
}

/// FNV-1a. A name's hash is its identity, so the code's constants fit any table.
const fn hash(mut state: u64, text: &str) -> u64 {
    let mut index = 0;
    while index < text.len() {
        state = (state ^ text.as_bytes()[index] as u64).wrapping_mul(0x0100_0000_01b3);
        index += 1;
    }
    state
}

#[test]
fn no_two_names_share_a_hash() {
    let mut names = std::collections::HashMap::new();
    for declaration in table::ENTITIES.lines().filter_map(table::Declaration::parse) {
        let entity = (Entity::named(declaration.name).0, (declaration.name, ""));
        let own = declaration.attributes().map(|table::AttributeDeclaration { name, .. }| {
            (Attribute::named(declaration.name, name).0, (declaration.name, name))
        });
        for (hash, name) in own.chain([entity]) {
            assert_eq!(*names.entry(hash).or_insert(name), name);
        }
    }
    assert!(names.len() > 4000);
}
