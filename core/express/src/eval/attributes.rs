//! Entity values: their attributes, their users, and their construction (clauses 12.7 and 12.10).

use std::rc::Rc;

use super::{
    Datum, Evaluated, Halt, Kind, Machine, Value,
    calls::Key,
    kind::Access,
    value::{Aggregate, Built, Members},
};
use crate::{
    Id,
    code::{Role, Selector},
    schema::{AttributeId, Collection, EntityId, Origin},
};

impl<'a> Machine<'a> {
    /// `None` for a value that is no entity.
    #[inline]
    pub(super) fn kind_of<'v>(&self, value: &'v Value) -> Evaluated<Option<&'v Kind>>
    where
        'a: 'v,
    {
        match &value.datum {
            Datum::Instance(id) => self.store.kind(*id).map(Some),
            Datum::Built(built) => Ok(Some(&built.kind)),
            _ => Ok(None),
        }
    }

    /// It is indeterminate for a value that has no such attribute.
    pub(super) fn attribute(&mut self, owner: &Value, selector: Selector) -> Evaluated {
        let Some(kind) = self.kind_of(owner)? else { return Ok(Value::INDETERMINATE) };
        match (kind.select(selector)?, selector, &owner.datum) {
            (Some(access), ..) => self.access(owner, access),
            // A complex instance lacks the part that should hold it.
            (None, Selector::Within(role), Datum::Instance(id)) if kind.has(role.entity) => {
                Err(Halt::Unreadable(*id))
            }
            _ => Ok(Value::INDETERMINATE),
        }
    }

    pub fn attribute_by_id(&mut self, owner: &Value, attribute: AttributeId) -> Evaluated {
        let entity = self.schema[attribute].0;
        self.attribute(owner, Selector::Within(Role { entity, attribute }))
    }

    fn access(&mut self, owner: &Value, access: Access) -> Evaluated {
        let member = match (access, &owner.datum) {
            (Access::Field(place), Datum::Instance(id)) => return self.field(*id, place),
            (Access::Field(place), Datum::Built(built)) => return Ok(built.values[place].clone()),
            (Access::Field(_), _) => return Err(Halt::Operands),
            (Access::Computed(entity, place), _) => &self.schema[entity].members[place],
        };
        match (member.origin, self.schema.aggregate(&member.domain)) {
            (Origin::Derived(routine), _) => self.call_with(routine, owner.clone()),
            (Origin::Inverse(role), Some(declared)) => {
                let key = Key::of_attribute(member.attribute, owner);
                self.memoised(key, |it| it.used_in(owner, role, declared.collection))
            }
            (Origin::Inverse(role), None) => Ok(match self.users(owner, role)?[..] {
                [only] => Datum::Instance(only).into(),
                _ => Value::INDETERMINATE,
            }),
            (Origin::Explicit { .. }, _) => Err(Halt::Operands),
        }
    }

    /// In order, and each as often as it refers to `target`.
    fn uses_in(&mut self, target: &Value, role: Role) -> Evaluated<Vec<Id>> {
        let Some(target) = target.instance() else { return Ok(Vec::new()) };
        let (uses, doubt) = self.store.uses(target);
        self.doubt = self.doubt.or(doubt);
        let uses = &uses[uses.partition_point(|&(attribute, _)| attribute < role.attribute)..];
        let uses = &uses[..uses.partition_point(|&(attribute, _)| attribute == role.attribute)];
        self.spend(uses.len())?;
        Ok(uses
            .iter()
            .map(|&(_, user)| user)
            .filter(|&it| self.store.is_a(it, role.entity))
            .collect())
    }

    /// In order, and each once.
    pub(super) fn users(&mut self, target: &Value, role: Role) -> Evaluated<Vec<Id>> {
        let mut users = self.uses_in(target, role)?;
        users.dedup();
        Ok(users)
    }

    fn used_in(&mut self, target: &Value, role: Role, collection: Collection) -> Evaluated {
        let is_bag = collection == Collection::Bag;
        let users = if is_bag { self.uses_in(target, role)? } else { self.users(target, role)? };
        Ok(instances(collection, users))
    }

    pub(super) fn extent(&mut self, entity: EntityId) -> Value {
        self.doubt = self.doubt.or(self.store.loss);
        let all = || instances(Collection::Set, self.store.extent(entity));
        self.extents.entry(entity).or_insert_with(all).clone()
    }

    pub(super) fn build(&mut self, parts: &[EntityId], values: Vec<Value>) -> Evaluated<Built> {
        let kind = match self.kinds.get(parts) {
            Some(kind) => Rc::clone(kind),
            None => {
                self.spend(self.schema.entities.len() + self.schema.types.len())?;
                let kind = Rc::new(Kind::new(self.schema, parts.to_vec(), true));
                self.kinds.insert(parts.to_vec(), Rc::clone(&kind));
                kind
            }
        };
        Ok(Built { kind, values: Members::new(values)? })
    }

    pub(super) fn construct(&mut self, entity: EntityId, mut values: Vec<Value>) -> Evaluated {
        for (value, member) in
            values.iter_mut().zip(self.schema[entity].members.iter().filter(|it| it.is_written()))
        {
            self.conform(value, &member.domain)?;
        }
        Ok(Datum::Built(self.build(&[entity], values)?.into()).into())
    }

    /// An entity value that can be changed. An instance is copied: no rule alters the population.
    pub(super) fn detached(&mut self, value: Value) -> Evaluated<Rc<Built>> {
        let id = match value.datum {
            Datum::Built(built) => return Ok(built),
            Datum::Instance(id) => id,
            _ => return Err(Halt::Operands),
        };
        self.copy(&value, &self.store.kind(id)?.entities)
    }

    /// `whole` is of the entity, or else indeterminate.
    pub(super) fn partial(&mut self, whole: &Value, entity: EntityId) -> Evaluated {
        if whole.is_indeterminate() {
            return Ok(Value::INDETERMINATE);
        }
        Ok(Datum::Built(self.copy(whole, &[entity])?).into())
    }

    fn copy(&mut self, whole: &Value, parts: &[EntityId]) -> Evaluated<Rc<Built>> {
        let schema = self.schema;
        let written = parts.iter().flat_map(|&it| &schema[it].members).filter(|it| it.is_written());
        let values: Vec<Value> = written
            .map(|it| self.attribute_by_id(whole, it.attribute))
            .collect::<Evaluated<_>>()?;
        self.spend(values.len())?;
        Ok(self.build(parts, values)?.into())
    }

    /// `left || right`
    pub(super) fn combine(&mut self, left: Value, right: Value) -> Evaluated {
        if left.is_indeterminate() || right.is_indeterminate() {
            return Ok(Value::INDETERMINATE);
        }
        let (left, right) = (self.detached(left)?, self.detached(right)?);
        if right.kind.parts.iter().any(|part| left.kind.parts.contains(part)) {
            return Err(Halt::Operands);
        }
        let parts = [&left.kind.parts[..], &right.kind.parts].concat();
        let values = [&left.values[..], &right.values].concat();
        self.spend(values.len())?;
        Ok(Datum::Built(self.build(&parts, values)?.into()).into())
    }
}

pub fn instances(collection: Collection, all: Vec<Id>) -> Value {
    Aggregate::new(collection, Members::of_instances(all.into_iter())).into()
}
