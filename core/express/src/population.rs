//! The interface through which the evaluator reads the instances that it checks.

use std::borrow::Cow;

/// The index of an instance in its population.
pub type Id = u32;

/// The entities that an instance is written with, as in ISO 10303-21.
#[derive(Debug, Clone, Default)]
pub struct Form {
    /// The entity names, in lower case. A record that cannot be read has none.
    pub names: Vec<String>,
    /// Whether each entity has a list of its own attributes. Otherwise there is one list with all.
    pub is_complex: bool,
    /// Whether its entity is one that the schema lacks. `names` then lists the supertypes that the
    /// schema has. One more list follows theirs, with all its other values.
    pub is_borrowed: bool,
}

/// A value as it is written. The schema says what it means.
#[derive(Debug, Clone)]
pub enum Parameter<'a> {
    Unset,
    Integer(i64),
    Real(f64),
    String(Cow<'a, str>),
    Binary(Vec<bool>),
    /// An item of an enumeration or a logical value, in any letter case.
    Item(Cow<'a, str>),
    Reference(Id),
    List(Vec<Self>),
    /// A value with the name of its type, in any letter case.
    Typed(Cow<'a, str>, Box<Self>),
    /// A reference to nothing, or anything else that has no value to give.
    Unreadable,
}

pub trait Population: Sync {
    fn forms(&self) -> Vec<Form>;

    fn count(&self) -> Id;

    /// An index in [`forms`](Self::forms).
    fn form(&self, instance: Id) -> usize;

    /// A list for each name of the instance's form.
    fn parameters(&self, instance: Id) -> Vec<Vec<Parameter<'_>>>;

    /// The instance's name in a message, such as `#12`.
    fn label(&self, instance: Id) -> String;

    /// Whether every record could be read, so that a rule may rely on the absence of an instance.
    fn is_complete(&self) -> bool;
}
