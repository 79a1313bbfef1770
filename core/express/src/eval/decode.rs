//! Turns what a record has into values, by the types of its attributes.

use std::rc::Rc;

use super::{
    Datum, Evaluated, Halt, KEPT, Machine, Value,
    calls::Key,
    store::fits,
    value::{Aggregate, Members},
};
use crate::{
    Id, Parameter,
    code::Expr,
    schema::{AggregateDomain, Collection, Domain, RoutineId, Schema, Simple, Underlying},
};

impl Machine<'_> {
    /// The value in one field of an instance.
    pub(super) fn field(&mut self, id: Id, place: usize) -> Evaluated {
        let value = self.decoded(id, place)?;
        if value.is_indeterminate() && !self.store.kind(id)?.fields[place].is_optional {
            self.doubt = self.doubt.or(Some(Halt::Unreadable(id)));
        }
        // A bound may go by the very aggregate, as `SIZEOF` of it does.
        if !value.lacks_bounds() || self.bounding.contains(&(id, place)) {
            return Ok(value);
        }
        let (owner, attribute) =
            (Datum::Instance(id).into(), self.store.kind(id)?.fields[place].attribute);
        self.bounding.push((id, place));
        let bounded =
            self.memoised(Key::of_attribute(attribute, &owner), |it| it.bounded(value, &owner));
        self.bounding.pop();
        bounded
    }

    /// With the bounds that its type computes, which may go by the attributes of `owner`.
    pub(super) fn bounded(&mut self, value: Value, owner: &Value) -> Evaluated {
        let Some((given, [low, high])) = value.aggregate().and_then(|it| Some((it, it.computed?)))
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

    /// Without computed bounds. Decoding costs no steps, since it may or may not be kept.
    pub fn decoded(&mut self, id: Id, place: usize) -> Evaluated {
        let pick = |record: &[Option<Value>]| {
            record.get(place).cloned().flatten().ok_or(Halt::Unreadable(id))
        };
        if let Some(record) = self.records.get(&id) {
            return pick(record);
        }
        let (kind, parts) = (self.store.kind(id)?, self.store.population.parameters(id));
        let count = if fits(kind, &parts) { kind.fields.len() } else { 0 };
        let record: Rc<[_]> = (kind.fields[..count].iter().zip(parts.into_iter().flatten()))
            .map(|(field, parameter)| decode(self.schema, parameter, field.domains.last()?))
            .collect();
        if self.records.len() == KEPT {
            self.records.clear();
        }
        pick(self.records.entry(id).or_insert(record))
    }
}

/// `None` if it cannot be a value of `domain`. Whether a reference is of the right entity is not asked.
fn decode(schema: &Schema, parameter: Parameter, domain: &Domain) -> Option<Value> {
    let (bare, tag) = (schema.bare(domain), schema.tag(domain));
    let is_open =
        matches!(bare, Domain::Any) || matches!(bare, Domain::Defined(_)) && tag.is_none();
    let admits =
        |simples: &[Simple]| is_open || matches!(bare, Domain::Simple(it) if simples.contains(it));
    let datum = match parameter {
        Parameter::Unset => return Some(Value::INDETERMINATE),
        Parameter::Typed(name, inner) => {
            let value = decode(schema, *inner, &Domain::Defined(schema.defined_type(&name)?))?;
            return Some(Value { is_selected: true, ..value });
        }
        Parameter::Reference(id) if is_open || matches!(bare, Domain::Entity(_)) => {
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
        Parameter::Item(name) => item(schema, &name, bare)?,
        Parameter::List(members) => match bare {
            Domain::Aggregate(declared) => {
                Datum::Aggregate(aggregate(schema, members, declared)?.into())
            }
            _ => return None,
        },
        _ => return None,
    };
    Some(Value::new(datum, tag))
}

fn item(schema: &Schema, name: &str, bare: &Domain) -> Option<Datum> {
    if let Domain::Defined(id) = bare
        && let Underlying::Enumeration(items) = schema.root(*id)
    {
        return schema.item(name).filter(|it| items.contains(it)).map(Datum::Item);
    }
    let truth = [("t", Some(true)), ("f", Some(false)), ("u", None)];
    let (_, value) = truth.into_iter().find(|(letter, _)| name.eq_ignore_ascii_case(letter))?;
    matches!(bare, Domain::Simple(Simple::Boolean | Simple::Logical))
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
    let routines =
        bounds.map(|it| if let Expr::Call(routine, _) = it { Some(*routine) } else { None });
    let computed =
        (routines != [None; 2] || values.iter().any(Value::lacks_bounds)).then_some(routines);
    let plain = Aggregate::new(declared.collection, Members::new(values).ok()?);
    Some(Aggregate { low: low.unwrap_or(plain.low), high, computed, ..plain })
}
