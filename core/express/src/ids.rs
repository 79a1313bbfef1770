//! Handles for the things that a schema declares, and for the built-in types.
//!
//! Compiled code refers to the schema only through these, and so does not depend on its tables.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)+) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )+};
}

ids! {
    EntityId,
    TypeId,
    /// An attribute, through all its redeclarations.
    AttributeId,
    RoutineId,
    RuleId,
    /// The interned name of an attribute or of an enumeration's item.
    Symbol,
}

/// An attribute of the instances of one entity, which may have inherited it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Role {
    pub entity: EntityId,
    pub attribute: AttributeId,
}

/// A type that TYPEOF can name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TypeRef {
    Entity(EntityId),
    Type(TypeId),
    Simple(Simple),
    Aggregate(Collection),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Simple {
    Binary,
    Boolean,
    Integer,
    Logical,
    Number,
    Real,
    String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Collection {
    Array,
    Bag,
    List,
    Set,
    /// The kind of an `AGGREGATE` parameter, or of `[…]` until its use decides.
    Unspecified,
}

const BUILT_IN_TYPES: [(&str, TypeRef); 11] = [
    ("BINARY", TypeRef::Simple(Simple::Binary)),
    ("BOOLEAN", TypeRef::Simple(Simple::Boolean)),
    ("INTEGER", TypeRef::Simple(Simple::Integer)),
    ("LOGICAL", TypeRef::Simple(Simple::Logical)),
    ("NUMBER", TypeRef::Simple(Simple::Number)),
    ("REAL", TypeRef::Simple(Simple::Real)),
    ("STRING", TypeRef::Simple(Simple::String)),
    ("ARRAY", TypeRef::Aggregate(Collection::Array)),
    ("BAG", TypeRef::Aggregate(Collection::Bag)),
    ("LIST", TypeRef::Aggregate(Collection::List)),
    ("SET", TypeRef::Aggregate(Collection::Set)),
];

impl TypeRef {
    /// Its keyword, if it is a type of the language.
    pub fn keyword(self) -> Option<&'static str> {
        BUILT_IN_TYPES.iter().find(|(_, it)| *it == self).map(|(keyword, _)| *keyword)
    }

    pub fn built_in() -> impl Iterator<Item = (&'static str, Self)> {
        BUILT_IN_TYPES.into_iter()
    }
}
