//! One place where a rule does not hold, with the values that its message needs.

use std::ops::Range;

use steplens_base::{Argument, Message};
use steplens_model::{
    dictionary::Attribute,
    population::{Instance, Row},
};

#[derive(Debug, Clone, Default)]
pub struct Breach {
    pub file: usize,
    pub row: Option<Row>,
    /// What to underline. Without it, that is the name of the record's entity.
    pub span: Option<Range<usize>>,
    /// The name of the attribute at fault. It is empty if the whole record is.
    pub attribute: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
    pub cause: Option<Cause>,
    /// Why this breach is no more than a warning.
    pub downgrade: Option<Message>,
}

/// The place whose finding may explain a breach. If nothing was found there, the breach stands alone.
#[derive(Debug, Clone, Copy)]
pub enum Cause {
    Record(Row),
    /// The first finding of this rule in the same file.
    Rule(&'static str),
    /// An error in a record that this one refers to, directly or through others.
    Within(Row),
}

impl Breach {
    pub fn of(instance: Instance) -> Self {
        Self { file: instance.address().file, row: Some(instance.row()), ..Self::default() }
    }

    pub fn at(instance: Instance, attribute: Attribute) -> Self {
        let name = instance.layout().slot(attribute).map_or("", |slot| slot.name);
        Self { span: instance.span_of(attribute), attribute: name, ..Self::of(instance) }
    }

    /// A breach outside the instances, such as in the header.
    pub fn in_file(file: usize, span: Option<Range<usize>>) -> Self {
        Self { file, span, ..Self::default() }
    }

    pub fn with(mut self, name: &'static str, value: impl Into<Argument>) -> Self {
        self.arguments.push((name, value.into()));
        self
    }

    /// Makes it a consequence of any error in what `instance` is made of.
    pub fn caused_within(self, instance: Instance) -> Self {
        Self { cause: Some(Cause::Within(instance.row())), ..self }
    }

    /// Makes it a consequence of whatever is found wrong with `instance`.
    pub fn caused_by(self, instance: Instance) -> Self {
        Self { cause: Some(Cause::Record(instance.row())), ..self }
    }
}
