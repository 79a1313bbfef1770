//! Decodes the parameters of a record into values, by the types of its attributes.

use std::rc::Rc;

use super::{
    CACHE_ENTRIES, Datum, Evaluated, Evaluator, Halt, Value,
    calls::MemoKey,
    store::fits,
    value::{Aggregate, ComputedBounds, Members},
};
use crate::{
    ids::{Collection, RoutineId, Simple},
    ir::{AggregateDomain, Domain, Expr},
    population::{Id, Parameter},
    schema::{Schema, Underlying},
};

impl Evaluator<'_> {
    /// The value in one field of an instance.
    pub(super) fn field(&mut self, id: Id, position: usize) -> Evaluated {
        let value = self.decoded(id, position)?;
        if value.is_indeterminate() && !self.store.layout(id)?.fields[position].is_optional {
            self.uncertainty = self.uncertainty.or(Some(Halt::Unreadable(id)));
        }
        // A bound may depend on the aggregate itself, as with `SIZEOF`.
        if !value.lacks_bounds() || self.bounds_in_progress.contains(&(id, position)) {
            return Ok(value);
        }
        let (owner, attribute) =
            (Datum::Instance(id).into(), self.store.layout(id)?.fields[position].attribute);
        self.bounds_in_progress.push((id, position));
        let bounded =
            self.memoised(MemoKey::of_attribute(attribute, &owner), |it| it.bounded(value, &owner));
        self.bounds_in_progress.pop();
        bounded
    }

    /// Fills in the computed bounds of `value`, which may depend on the attributes of `owner`.
    pub(super) fn bounded(&mut self, value: Value, owner: &Value) -> Evaluated {
        let Some((given, ComputedBounds { low, high })) =
            value.aggregate().and_then(|it| Some((it, it.computed?)))
        else {
            return Ok(value);
        };
        let mut bound = |routine: Option<RoutineId>, literal| match routine {
            Some(routine) => self.call_with(routine, owner.clone())?.integer(),
            None => Ok(literal),
        };
        let (low, high) = (bound(low, Some(given.low))?, bound(high, given.high)?);
        // An array cannot be indexed without its first index.
        let low =
            low.or((given.collection != Collection::Array).then_some(0)).ok_or(Halt::Operands)?;
        self.spend(given.members.len())?;
        let members = given.members.iter().map(|it| self.bounded(it.clone(), owner));
        let members = Members::new(members.collect::<Evaluated<_>>()?)?;
        let bounded = Aggregate { low, high, ..Aggregate::new(given.collection, members) };
        Ok(Value { datum: Datum::Aggregate(bounded.into()), ..value })
    }

    /// A field's value without computed bounds. It costs no steps, so that caching changes no result.
    pub fn decoded(&mut self, id: Id, position: usize) -> Evaluated {
        let pick = |record: &[Option<Value>]| {
            record.get(position).cloned().flatten().ok_or(Halt::Unreadable(id))
        };
        if let Some(record) = self.records.get(&id) {
            return pick(record);
        }
        let (layout, parts) = (self.store.layout(id)?, self.store.population.parameters(id));
        let count = if fits(layout, &parts) { layout.fields.len() } else { 0 };
        let record: Rc<[_]> = (layout.fields[..count].iter().zip(parts.into_iter().flatten()))
            .map(|(field, parameter)| decode(self.schema, parameter, field.domains.last()?))
            .collect();
        if self.records.len() == CACHE_ENTRIES {
            self.records.clear();
        }
        pick(self.records.entry(id).or_insert(record))
    }
}

/// The value, or `None` if it does not fit `domain`. The entity of a reference is not checked.
fn decode(schema: &Schema, parameter: Parameter, domain: &Domain) -> Option<Value> {
    let (unaliased, tag) = (schema.unaliased(domain), schema.tag(domain));
    let is_open = matches!(unaliased, Domain::Any)
        || matches!(unaliased, Domain::Defined(_)) && tag.is_none();
    let admits = |simples: &[Simple]| {
        is_open || matches!(unaliased, Domain::Simple(it) if simples.contains(it))
    };
    let datum = match parameter {
        Parameter::Unset => return Some(Value::INDETERMINATE),
        Parameter::Typed(name, inner) => {
            let value = decode(schema, *inner, &Domain::Defined(schema.defined_type(&name)?))?;
            return Some(Value { is_selected: true, ..value });
        }
        Parameter::Reference(id) if is_open || matches!(unaliased, Domain::Entity(_)) => {
            Datum::Instance(id)
        }
        Parameter::Integer(value) if admits(&[Simple::Integer, Simple::Number]) => {
            Datum::Integer(value)
        }
        Parameter::Integer(value) if admits(&[Simple::Real]) => Datum::Real(value as f64),
        Parameter::Real(value) if admits(&[Simple::Real, Simple::Number, Simple::Integer]) => {
            Datum::Real(value)
        }
        Parameter::String(text) if admits(&[Simple::String]) => {
            Datum::String(text.into_owned().into())
        }
        Parameter::Binary(bits) if admits(&[Simple::Binary]) => Datum::Binary(bits.into()),
        Parameter::Item(name) => item(schema, &name, unaliased)?,
        Parameter::List(members) => match unaliased {
            Domain::Aggregate(declared) => {
                Datum::Aggregate(aggregate(schema, members, declared)?.into())
            }
            _ => return None,
        },
        _ => return None,
    };
    Some(Value::new(datum, tag))
}

fn item(schema: &Schema, name: &str, unaliased: &Domain) -> Option<Datum> {
    if let Domain::Defined(id) = unaliased
        && let Underlying::Enumeration(items) = schema.resolve_alias(*id)
    {
        return schema.symbol(name).filter(|it| items.contains(it)).map(Datum::Item);
    }
    let truth = [("t", Some(true)), ("f", Some(false)), ("u", None)];
    let (_, value) = truth.into_iter().find(|(letter, _)| name.eq_ignore_ascii_case(letter))?;
    matches!(unaliased, Domain::Simple(Simple::Boolean | Simple::Logical))
        .then_some(Datum::Logical(value))
}

fn aggregate(
    schema: &Schema,
    members: Vec<Parameter>,
    declared: &AggregateDomain,
) -> Option<Aggregate> {
    let mut values = Vec::with_capacity(members.len());
    for member in members {
        values.push(decode(schema, member, &declared.member)?);
    }
    let bounds = [&declared.low, &declared.high];
    let [low, high] =
        bounds.map(|it| if let Expr::Integer(value) = it { Some(*value) } else { None });
    let routine = |it: &Expr| if let Expr::Call(id, _) = it { Some(*id) } else { None };
    let routines = ComputedBounds { low: routine(&declared.low), high: routine(&declared.high) };
    let computed = (routines.low.or(routines.high).is_some()
        || values.iter().any(Value::lacks_bounds))
    .then_some(routines);
    let plain = Aggregate::new(declared.collection, Members::new(values).ok()?);
    Some(Aggregate { low: low.unwrap_or(plain.low), high, computed, ..plain })
}
