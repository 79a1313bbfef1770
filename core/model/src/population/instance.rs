//! One row of the table, and the typed views that wrap it.

use std::{
    borrow::Cow,
    fmt,
    hash::{Hash, Hasher},
    ops::Range,
};

use steplens_p21::{Record, Value, Values};

use super::{Address, File, Population, Row};
use crate::dictionary::{Attribute, Entity, Layout, Slot};

/// An instance as a certain entity. `view!` declares one.
pub trait View<'a>: Copy {
    fn accepts(layout: &Layout) -> bool;

    /// Wraps `instance` without a check. The caller knows that the view accepts its layout.
    fn wrap(instance: Instance<'a>) -> Self;
}

/// `view!(Product = product)` declares `Product<'a>` for the instances of an entity and its subtypes.
macro_rules! view {
    ($(#[$doc:meta])* $name:ident = $($entity:ident)|+) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub struct $name<'a>($crate::population::Instance<'a>);

        impl<'a> $crate::population::View<'a> for $name<'a> {
            fn accepts(layout: &$crate::dictionary::Layout) -> bool {
                $(layout.is_a($crate::dictionary::entity!($entity)))||+
            }

            fn wrap(instance: $crate::population::Instance<'a>) -> Self {
                Self(instance)
            }
        }

        impl<'a> std::ops::Deref for $name<'a> {
            type Target = $crate::population::Instance<'a>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }
    };
}

pub(crate) use view;

/// A handle to one row. Every accessor is lenient: a value that is unset, dangling or of another type is
/// simply absent.
#[derive(Clone, Copy)]
pub struct Instance<'a> {
    population: &'a Population,
    file: u32,
    row: Row,
}

impl<'a> View<'a> for Instance<'a> {
    fn accepts(_: &Layout) -> bool {
        true
    }

    fn wrap(instance: Self) -> Self {
        instance
    }
}

impl<'a> Instance<'a> {
    pub(super) fn new(population: &'a Population, file: usize, row: Row) -> Self {
        Self { population, file: file as u32, row }
    }

    pub fn file(self) -> &'a File {
        &self.population.files[self.file as usize]
    }

    pub fn address(self) -> Address {
        Address { file: self.file as usize, number: self.number() }
    }

    /// The index of its record within its own file.
    pub fn index(self) -> usize {
        (self.row - self.file().first_row) as usize
    }

    pub fn population(self) -> &'a Population {
        self.population
    }

    pub fn row(self) -> Row {
        self.row
    }

    pub fn record(self) -> Record {
        self.file().records().at(self.index())
    }

    pub fn number(self) -> u64 {
        self.file().records().number(self.index())
    }

    /// Whether the record is a duplicate, whose instance number resolves to another record.
    pub fn is_duplicate(self) -> bool {
        self.file().row(self.number()) != Some(self.row)
    }

    pub fn layout(self) -> &'a Layout {
        self.file().layout(self.file().records().signatures()[self.index()])
    }

    pub fn is_a(self, entity: Entity) -> bool {
        self.layout().is_a(entity)
    }

    /// Whether the instance is known not to be an `entity`. A damaged or unknown instance might be one.
    pub fn is_surely_not(self, entity: Entity) -> bool {
        self.layout().is_fully_known && !self.is_a(entity)
    }

    pub fn cast<V: View<'a>>(self) -> Option<V> {
        V::accepts(self.layout()).then(|| V::wrap(self))
    }

    /// The values of each partial entity; none if the record is damaged.
    pub fn parts(self) -> impl Iterator<Item = Values<'a>> {
        let parts = self.record().is_instance().then(|| self.file().exchange.parts(self.record()));
        parts.into_iter().flatten().map(|(_, values)| values)
    }

    /// Every value of the record, with its slot if the dictionary has one.
    pub fn attributes(self) -> impl Iterator<Item = (Option<&'a Slot>, Value<'a>)> {
        self.parts().enumerate().flat_map(move |(part, values)| {
            values
                .enumerate()
                .map(move |(position, value)| (self.layout().slot_at(part, position), value))
        })
    }

    pub fn get(self, attribute: Attribute) -> Option<Value<'a>> {
        let slot = self.layout().slot(attribute)?;
        self.file().exchange.part(self.record(), slot.part).nth(slot.position)
    }

    /// Whether the attribute has a value: EXPRESS's EXISTS.
    pub fn has(self, attribute: Attribute) -> bool {
        self.get(attribute).is_some_and(|value| !matches!(value, Value::Unset))
    }

    /// The byte range of the attribute's value in the text.
    pub fn span_of(self, attribute: Attribute) -> Option<Range<usize>> {
        let slot = self.layout().slot(attribute)?;
        self.file().exchange.part(self.record(), slot.part).span_of(slot.position)
    }

    /// The string, even if it is empty.
    pub fn string(self, attribute: Attribute) -> Option<Cow<'a, str>> {
        self.file().exchange.string(self.get(attribute)?)
    }

    /// The string, or an empty one: writers use `''` and `$` alike for a name they do not have.
    pub fn text(self, attribute: Attribute) -> Cow<'a, str> {
        self.string(attribute).unwrap_or_default()
    }

    pub fn real(self, attribute: Attribute) -> Option<f64> {
        self.get(attribute)?.number()
    }

    pub fn members(self, attribute: Attribute) -> impl Iterator<Item = Value<'a>> {
        self.get(attribute).into_iter().flat_map(Value::members)
    }

    /// The instance that `value` refers to, if the view accepts it.
    pub fn resolve<V: View<'a>>(self, value: Value<'a>) -> Option<V> {
        match value {
            Value::Reference(number) => {
                let row = self.file().row(number?)?;
                match self.population.target(row) {
                    same if same == row => Self { row, ..self }.cast(),
                    elsewhere => self.population.at(elsewhere).cast(),
                }
            }
            _ => None,
        }
    }

    /// The instance that `attribute` refers to, if the view accepts it.
    pub fn follow<V: View<'a>>(self, attribute: Attribute) -> Option<V> {
        self.resolve(self.get(attribute)?.untyped())
    }

    pub fn follow_all<V: View<'a>>(
        self,
        attribute: Attribute,
    ) -> impl Iterator<Item = V> + use<'a, V> {
        self.members(attribute).filter_map(move |member| self.resolve(member))
    }

    /// [`follow`](Self::follow) through an index, for an attribute that stands behind a long list.
    pub fn follow_indexed<V: View<'a>>(self, attribute: Attribute) -> Option<V> {
        self.population.at(self.population.index_of(attribute)?.targets(self.row).next()?).cast()
    }

    /// The instances whose `attribute` refers to this one, in the order of the file: EXPRESS's USEDIN.
    pub fn used_in<V: View<'a>>(
        self,
        attribute: Attribute,
    ) -> impl Iterator<Item = V> + use<'a, V> {
        let sources = self
            .population
            .index_of(attribute)
            .into_iter()
            .flat_map(move |all| all.sources(self.row));
        sources.filter_map(move |row| self.population.at(row).cast())
    }

    /// Whether this instance's `attribute` holds `target`, without reading the list.
    pub fn refers_to(self, attribute: Attribute, target: Self) -> bool {
        self.population.index_of(attribute).is_some_and(|all| all.contains(self.row, target.row))
    }
}

impl PartialEq for Instance<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.row == other.row && std::ptr::eq(self.population, other.population)
    }
}

impl Eq for Instance<'_> {}

impl Hash for Instance<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.row.hash(state);
    }
}

impl fmt::Debug for Instance<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{} {}", self.number(), self.layout().name)
    }
}
