//! Value comparison and instance comparison (clauses 12.2.1 and 12.2.2).

use std::{
    cmp::Ordering,
    hash::{BuildHasher, Hash, Hasher},
    rc::Rc,
};

use foldhash::quality::FixedState;

use super::{Datum, Evaluated, Evaluator, Halt, Value, value::Aggregate};
use crate::{ast::BinaryOperator, ids::Symbol, population::Id, schema::Underlying};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Equality {
    /// `=`, under which two entity values are equal if their attributes are.
    Value,
    /// `:=:`, under which an entity value equals itself alone.
    Instance,
}

impl Evaluator<'_> {
    #[inline]
    pub fn equal(
        &mut self,
        left: &Value,
        right: &Value,
        equality: Equality,
    ) -> Evaluated<Option<bool>> {
        self.equal_assuming(left, right, equality, &mut Vec::new())
    }

    /// Compares two values. The pairs in `assumed` are being compared further up, which ends a cycle.
    fn equal_assuming(
        &mut self,
        left: &Value,
        right: &Value,
        equality: Equality,
        assumed: &mut Vec<(Id, Id)>,
    ) -> Evaluated<Option<bool>> {
        use Datum::*;
        Ok(Some(match (&left.datum, &right.datum) {
            (Indeterminate, _) | (_, Indeterminate) => return Ok(None),
            _ if equality == Equality::Instance && self.are_unrelated_selections(left, right) => {
                false
            }
            (Instance(left), Instance(right))
                if left == right || assumed.contains(&(*left, *right)) =>
            {
                true
            }
            (Constructed(left), Constructed(right)) if Rc::ptr_eq(left, right) => true,
            (Instance(_) | Constructed(_), Instance(_) | Constructed(_))
                if equality == Equality::Value =>
            {
                return self.nested(|it| it.equal_entities(left, right, assumed));
            }
            (Aggregate(left), Aggregate(right)) => {
                return self.nested(|it| it.equal_aggregates(left, right, equality, assumed));
            }
            (Item(left), Item(right)) => left == right,
            (String(left), String(right)) => self.spend(left.len() / 64).map(|()| left == right)?,
            _ => self.order(left, right)? == Some(Ordering::Equal),
        }))
    }

    /// Whether both are values of selects, and of unrelated types.
    fn are_unrelated_selections(&self, left: &Value, right: &Value) -> bool {
        let is_a = |own, other| self.schema.generalisations(own).contains(&other);
        left.is_selected
            && right.is_selected
            && left
                .tag
                .zip(right.tag)
                .is_some_and(|(left, right)| !is_a(left, right) && !is_a(right, left))
    }

    fn equal_entities(
        &mut self,
        left: &Value,
        right: &Value,
        assumed: &mut Vec<(Id, Id)>,
    ) -> Evaluated<Option<bool>> {
        let Some((layout, other)) = self.layout_of(left)?.zip(self.layout_of(right)?) else {
            return Ok(None);
        };
        if layout.entities != other.entities {
            return Ok(Some(false));
        }
        let (earlier, mut all) = (assumed.len(), Some(true));
        assumed.extend(left.instance().zip(right.instance()));
        for field in layout.fields.iter().filter(|field| !field.is_derived) {
            let own = self.attribute_by_id(left, field.attribute)?;
            let others = self.attribute_by_id(right, field.attribute)?;
            self.spend(1 + earlier / 16)?;
            match self.equal_assuming(&own, &others, Equality::Value, assumed)? {
                Some(false) => all = Some(false),
                equal => all = all.and(equal),
            }
            if all == Some(false) {
                break;
            }
        }
        assumed.truncate(earlier);
        Ok(all)
    }

    fn equal_aggregates(
        &mut self,
        left: &Aggregate,
        right: &Aggregate,
        equality: Equality,
        assumed: &mut Vec<(Id, Id)>,
    ) -> Evaluated<Option<bool>> {
        if left.members.len() != right.members.len() {
            return Ok(Some(false));
        }
        if !left.is_unordered() && !right.is_unordered() {
            let mut all = Some(true);
            for (left, right) in left.members.iter().zip(right.members.iter()) {
                self.spend(1)?;
                match self.equal_assuming(left, right, equality, assumed)? {
                    Some(false) => return Ok(Some(false)),
                    equal => all = all.and(equal),
                }
            }
            return Ok(all);
        }
        if self.is_subset(left, right)? {
            return Ok(Some(true));
        }
        let mut unmatched = Vec::from_iter(right.members.iter());
        for member in left.members.iter() {
            if equality == Equality::Instance
                || !self.take_equal(&mut unmatched, member, equality)?
            {
                return Ok((!left.members.has_gaps() && !right.members.has_gaps()).then_some(false));
            }
        }
        Ok(Some(true))
    }

    /// `<`, `<=`, `>` and `>=`. On aggregates, `<=` and `>=` test for a subset and a superset.
    pub(super) fn ordered(
        &mut self,
        operator: BinaryOperator,
        left: &Value,
        right: &Value,
    ) -> Evaluated<Option<bool>> {
        if left.is_indeterminate() || right.is_indeterminate() {
            return Ok(None);
        }
        let holds = match (operator, left.aggregate().zip(right.aggregate())) {
            (BinaryOperator::LessOrEqual, Some((part, whole)))
            | (BinaryOperator::GreaterOrEqual, Some((whole, part))) => {
                return self.is_subset(part, whole).map(Some);
            }
            (BinaryOperator::Less, _) => Ordering::is_lt,
            (BinaryOperator::LessOrEqual, _) => Ordering::is_le,
            (BinaryOperator::Greater, _) => Ordering::is_gt,
            _ => Ordering::is_ge,
        };
        self.order(left, right)?.map(|order| Some(holds(order))).ok_or(Halt::Operands)
    }

    /// The order of two values, or `None` if they are not comparable.
    fn order(&mut self, left: &Value, right: &Value) -> Evaluated<Option<Ordering>> {
        let rank = |truth: Option<bool>| truth.map_or(1, |it| 2 * u8::from(it));
        Ok(match (&left.datum, &right.datum) {
            (Datum::Integer(left), Datum::Integer(right)) => Some(left.cmp(right)),
            (Datum::Logical(left), Datum::Logical(right)) => Some(rank(*left).cmp(&rank(*right))),
            (Datum::String(left), Datum::String(right)) => {
                self.spend(left.len() / 64).map(|()| Some(left.cmp(right)))?
            }
            (Datum::Binary(left), Datum::Binary(right)) => {
                self.spend(left.len() / 64).map(|()| Some(left.cmp(right)))?
            }
            (Datum::Item(first), Datum::Item(second)) => {
                left.tag.iter().chain(&right.tag).find_map(|&tag| {
                    let Underlying::Enumeration(items) = self.schema.resolve_alias(tag) else {
                        return None;
                    };
                    let position = |item| items.iter().position(|it| it == item);
                    Some(position(first)?.cmp(&position(second)?))
                })
            }
            _ => left.real().zip(right.real()).and_then(|(left, right)| left.partial_cmp(&right)),
        })
    }

    /// A hash that is the same for values that are instance equal.
    pub fn digest(&mut self, value: &Value) -> Evaluated<u64> {
        let mut hasher = FixedState::default().build_hasher();
        match &value.datum {
            Datum::Instance(id) | Datum::Item(Symbol(id)) => id.hash(&mut hasher),
            Datum::String(text) => self.spend(text.len() / 64).map(|()| text.hash(&mut hasher))?,
            Datum::Binary(bits) => self.spend(bits.len() / 64).map(|()| bits.hash(&mut hasher))?,
            Datum::Logical(truth) => truth.hash(&mut hasher),
            Datum::Aggregate(aggregate) => {
                let mut members = aggregate
                    .members
                    .iter()
                    .map(|it| self.nested(|evaluator| evaluator.digest(it)));
                members.try_fold(0u64, |sum, it| Ok(sum.wrapping_add(it?)))?.hash(&mut hasher);
            }
            // Adding zero makes a negative zero positive.
            _ => value.real().map(|it| (it + 0.0).to_bits()).hash(&mut hasher),
        }
        Ok(hasher.finish())
    }
}
