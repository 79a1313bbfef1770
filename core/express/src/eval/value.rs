//! The values of EXPRESS.

use std::{cell::OnceCell, rc::Rc};

use foldhash::HashSet;

use super::{Evaluated, Halt, Layout};
use crate::{
    ids::{Collection, RoutineId, Symbol, TypeId},
    limits,
    population::Id,
};

#[derive(Debug, Clone, Default)]
pub struct Value {
    pub datum: Datum,
    /// The value's defined type, for TYPEOF.
    pub tag: Option<TypeId>,
    /// Whether it is the value of a select, and so differs from an equal value of another member type.
    pub is_selected: bool,
}

#[derive(Debug, Clone, Default)]
pub enum Datum {
    #[default]
    Indeterminate,
    /// `None` is UNKNOWN.
    Logical(Option<bool>),
    Integer(i64),
    Real(f64),
    Item(Symbol),
    Instance(Id),
    String(Rc<String>),
    Binary(Rc<Vec<bool>>),
    Constructed(Rc<Constructed>),
    Aggregate(Rc<Aggregate>),
}

/// An entity value that a constructor has made, and that is in no population.
#[derive(Debug, Clone)]
pub struct Constructed {
    pub layout: Rc<Layout>,
    /// A value for each field of the layout.
    pub values: Members,
}

#[derive(Debug, Clone)]
pub struct Aggregate {
    pub collection: Collection,
    /// The declared bounds. An array's low bound is its first index.
    pub low: i64,
    pub high: Option<i64>,
    /// The bounds that are yet to be computed. It is also set if only a member has such bounds.
    pub computed: Option<ComputedBounds>,
    pub members: Members,
}

/// The routines that compute the bounds of an aggregate. A literal bound has none.
#[derive(Debug, Clone, Copy)]
pub struct ComputedBounds {
    pub low: Option<RoutineId>,
    pub high: Option<RoutineId>,
}

/// The members of a value. Their nesting is tracked and capped, since dropping them recurses.
#[derive(Debug, Clone, Default)]
pub struct Members {
    all: Vec<Value>,
    nesting: u8,
    /// The number of indeterminate members.
    indeterminates: u32,
    /// An index of the instances, built when a long aggregate is first searched.
    instances: OnceCell<HashSet<Id>>,
}

/// With fewer members, looking at each is faster than hashing.
const MIN_INDEXED_MEMBERS: usize = 24;

impl Members {
    pub fn new(all: Vec<Value>) -> Evaluated<Self> {
        let mut members = Self::default();
        all.iter().try_for_each(|member| members.account_for(member))?;
        Ok(Self { all, ..members })
    }

    pub fn of_instances(instances: impl Iterator<Item = Id>) -> Self {
        Self { all: instances.map(|id| Datum::Instance(id).into()).collect(), ..Self::default() }
    }

    fn account_for(&mut self, member: &Value) -> Evaluated<()> {
        let inner = match &member.datum {
            Datum::Aggregate(aggregate) => &aggregate.members,
            Datum::Constructed(constructed) => &constructed.values,
            other => {
                self.indeterminates += u32::from(matches!(other, Datum::Indeterminate));
                return Ok(());
            }
        };
        self.nesting = self.nesting.max(inner.nesting + 1);
        if self.nesting > limits::VALUE_NESTING { Err(Halt::Depth) } else { Ok(()) }
    }

    pub fn push(&mut self, member: Value) -> Evaluated<()> {
        self.account_for(&member)?;
        if let (Datum::Instance(id), Some(index)) = (&member.datum, self.instances.get_mut()) {
            index.insert(*id);
        }
        self.all.push(member);
        Ok(())
    }

    /// Replaces a member by what `change` makes of it.
    pub fn update(
        &mut self,
        position: usize,
        change: impl FnOnce(Value) -> Evaluated,
    ) -> Evaluated<()> {
        self.instances.take();
        self.indeterminates -= u32::from(self.all[position].is_indeterminate());
        let member = change(std::mem::take(&mut self.all[position]))?;
        self.account_for(&member)?;
        self.all[position] = member;
        Ok(())
    }

    pub fn has_gaps(&self) -> bool {
        self.indeterminates > 0
    }

    /// The steps that [`has_instance`](Self::has_instance) will take.
    pub fn search_cost(&self) -> usize {
        1 + if self.instances.get().is_some() { 0 } else { self.all.len() / 4 }
    }

    pub fn has_instance(&self, id: Id) -> bool {
        let mut instances = self.all.iter().filter_map(Value::instance);
        if self.all.len() < MIN_INDEXED_MEMBERS {
            return instances.any(|it| it == id);
        }
        self.instances.get_or_init(|| instances.collect()).contains(&id)
    }
}

impl std::ops::Deref for Members {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.all
    }
}

impl Aggregate {
    pub fn new(collection: Collection, members: Members) -> Self {
        Self {
            collection,
            low: (collection == Collection::Array).into(),
            high: None,
            computed: None,
            members,
        }
    }

    /// An aggregate of the same type with other members.
    pub fn with(&self, members: Members) -> Self {
        Self { members, ..*self }
    }

    pub fn first_index(&self) -> i64 {
        if self.collection == Collection::Array { self.low } else { 1 }
    }

    /// The position in `members` for an EXPRESS index. It may be beyond the end.
    pub fn position_of(&self, index: i64) -> Option<usize> {
        index.checked_sub(self.first_index())?.try_into().ok()
    }

    pub fn is_unordered(&self) -> bool {
        matches!(self.collection, Collection::Bag | Collection::Set)
    }
}

impl Value {
    pub const INDETERMINATE: Self =
        Self { datum: Datum::Indeterminate, tag: None, is_selected: false };

    pub fn new(datum: Datum, tag: Option<TypeId>) -> Self {
        Self { datum, tag, is_selected: false }
    }

    pub fn is_indeterminate(&self) -> bool {
        matches!(self.datum, Datum::Indeterminate)
    }

    pub fn instance(&self) -> Option<Id> {
        match self.datum {
            Datum::Instance(id) => Some(id),
            _ => None,
        }
    }

    pub fn aggregate(&self) -> Option<&Aggregate> {
        match &self.datum {
            Datum::Aggregate(aggregate) => Some(aggregate),
            _ => None,
        }
    }

    pub fn lacks_bounds(&self) -> bool {
        self.aggregate().is_some_and(|it| it.computed.is_some())
    }

    pub fn real(&self) -> Option<f64> {
        match self.datum {
            Datum::Integer(value) => Some(value as f64),
            Datum::Real(value) => Some(value),
            _ => None,
        }
    }

    /// The integer, or `None` if indeterminate. A real counts if it is whole, as after a division.
    pub fn integer(&self) -> Evaluated<Option<i64>> {
        match self.datum {
            Datum::Indeterminate => Ok(None),
            Datum::Integer(value) => Ok(Some(value)),
            Datum::Real(value) if value.fract() == 0.0 => Ok(Some(value as i64)),
            _ => Err(Halt::Operands),
        }
    }

    /// The logical value. An indeterminate value counts as UNKNOWN.
    #[inline]
    pub fn logical(&self) -> Evaluated<Option<bool>> {
        match self.datum {
            Datum::Logical(value) => Ok(value),
            Datum::Indeterminate => Ok(None),
            _ => Err(Halt::Operands),
        }
    }
}

macro_rules! conversions {
    ($($from:ty => |$value:ident| $datum:expr,)+) => {$(
        impl From<$from> for Value {
            #[inline]
            fn from($value: $from) -> Self {
                Self::new($datum, None)
            }
        }
    )+};
}

conversions! {
    Datum => |datum| datum,
    bool => |value| Datum::Logical(Some(value)),
    Option<bool> => |value| Datum::Logical(value),
    i64 => |value| Datum::Integer(value),
    usize => |count| Datum::Integer(count as i64),
    String => |text| Datum::String(text.into()),
    Vec<bool> => |bits| Datum::Binary(bits.into()),
    Aggregate => |aggregate| Datum::Aggregate(aggregate.into()),
}
