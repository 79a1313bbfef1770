//! Entity values: their attributes, their users, and their construction (clauses 12.7 and 12.10).

use std::rc::Rc;

use super::{
    Datum, Evaluated, Evaluator, Halt, Layout, Value,
    calls::MemoKey,
    layout::Access,
    value::{Aggregate, Constructed, Members},
};
use crate::{
    ids::{AttributeId, Collection, EntityId, Role},
    ir::Selector,
    population::Id,
    schema::AttributeKind,
};

impl<'a> Evaluator<'a> {
    /// The layout of an entity value, or `None` for any other value.
    #[inline]
    pub(super) fn layout_of<'v>(&self, value: &'v Value) -> Evaluated<Option<&'v Layout>>
    where
        'a: 'v,
    {
        match &value.datum {
            Datum::Instance(id) => self.store.layout(*id).map(Some),
            Datum::Constructed(constructed) => Ok(Some(&constructed.layout)),
            _ => Ok(None),
        }
    }

    /// The value of an attribute. It is indeterminate if `owner` has no such attribute.
    pub(super) fn attribute(&mut self, owner: &Value, selector: Selector) -> Evaluated {
        let Some(layout) = self.layout_of(owner)? else { return Ok(Value::INDETERMINATE) };
        match (layout.select(selector)?, selector, &owner.datum) {
            (Some(access), ..) => self.access(owner, access),
            // A complex instance lacks the part that should hold it.
            (None, Selector::Within(role), Datum::Instance(id)) if layout.has(role.entity) => {
                Err(Halt::Unreadable(*id))
            }
            _ => Ok(Value::INDETERMINATE),
        }
    }

    pub fn attribute_by_id(&mut self, owner: &Value, attribute: AttributeId) -> Evaluated {
        let entity = self.schema[attribute].owner;
        self.attribute(owner, Selector::Within(Role { entity, attribute }))
    }

    fn access(&mut self, owner: &Value, access: Access) -> Evaluated {
        let member = match (access, &owner.datum) {
            (Access::Field(position), Datum::Instance(id)) => return self.field(*id, position),
            (Access::Field(position), Datum::Constructed(constructed)) => {
                return Ok(constructed.values[position].clone());
            }
            (Access::Field(_), _) => return Err(Halt::Operands),
            (Access::Computed(entity, position), _) => &self.schema[entity].members[position],
        };
        match (member.kind, self.schema.aggregate(&member.domain)) {
            (AttributeKind::Derived(routine), _) => self.call_with(routine, owner.clone()),
            (AttributeKind::Inverse(role), Some(declared)) => {
                let key = MemoKey::of_attribute(member.attribute, owner);
                self.memoised(key, |it| it.used_in(owner, role, declared.collection))
            }
            (AttributeKind::Inverse(role), None) => Ok(match self.users(owner, role)?[..] {
                [only] => Datum::Instance(only).into(),
                _ => Value::INDETERMINATE,
            }),
            (AttributeKind::Explicit { .. }, _) => Err(Halt::Operands),
        }
    }

    /// The users of `target` in this role, in order, each once for every reference.
    fn uses_in(&mut self, target: &Value, role: Role) -> Evaluated<Vec<Id>> {
        let Some(target) = target.instance() else { return Ok(Vec::new()) };
        let (uses, uncertainty) = self.store.uses(target);
        self.uncertainty = self.uncertainty.or(uncertainty);
        let uses = &uses[uses.partition_point(|&(attribute, _)| attribute < role.attribute)..];
        let uses = &uses[..uses.partition_point(|&(attribute, _)| attribute == role.attribute)];
        self.spend(uses.len())?;
        Ok(uses
            .iter()
            .map(|&(_, user)| user)
            .filter(|&it| self.store.is_a(it, role.entity))
            .collect())
    }

    /// The users of `target` in this role, in order and without repeats.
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
        self.uncertainty = self.uncertainty.or(self.store.incomplete);
        let all = || instances(Collection::Set, self.store.extent(entity));
        self.extents.entry(entity).or_insert_with(all).clone()
    }

    pub(super) fn build(
        &mut self,
        parts: &[EntityId],
        values: Vec<Value>,
    ) -> Evaluated<Constructed> {
        let layout = match self.layouts.get(parts) {
            Some(layout) => Rc::clone(layout),
            None => {
                self.spend(self.schema.entities.len() + self.schema.types.len())?;
                let layout = Rc::new(Layout::new(self.schema, parts.to_vec(), true));
                self.layouts.insert(parts.to_vec(), Rc::clone(&layout));
                layout
            }
        };
        Ok(Constructed { layout, values: Members::new(values)? })
    }

    pub(super) fn construct(&mut self, entity: EntityId, mut values: Vec<Value>) -> Evaluated {
        for (value, member) in
            values.iter_mut().zip(self.schema[entity].members.iter().filter(|it| it.is_written()))
        {
            self.conform(value, &member.domain)?;
        }
        Ok(Datum::Constructed(self.build(&[entity], values)?.into()).into())
    }

    /// An entity value that can be changed. An instance is copied: no rule alters the population.
    pub(super) fn make_constructed(&mut self, value: Value) -> Evaluated<Rc<Constructed>> {
        let id = match value.datum {
            Datum::Constructed(constructed) => return Ok(constructed),
            Datum::Instance(id) => id,
            _ => return Err(Halt::Operands),
        };
        self.copy(&value, &self.store.layout(id)?.entities)
    }

    /// The partial value `whole\entity`. `whole` is of that entity, or else indeterminate.
    pub(super) fn partial(&mut self, whole: &Value, entity: EntityId) -> Evaluated {
        if whole.is_indeterminate() {
            return Ok(Value::INDETERMINATE);
        }
        Ok(Datum::Constructed(self.copy(whole, &[entity])?).into())
    }

    fn copy(&mut self, whole: &Value, parts: &[EntityId]) -> Evaluated<Rc<Constructed>> {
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
        let (left, right) = (self.make_constructed(left)?, self.make_constructed(right)?);
        if right.layout.parts.iter().any(|part| left.layout.parts.contains(part)) {
            return Err(Halt::Operands);
        }
        let parts = [&left.layout.parts[..], &right.layout.parts].concat();
        let values = [&left.values[..], &right.values].concat();
        self.spend(values.len())?;
        Ok(Datum::Constructed(self.build(&parts, values)?.into()).into())
    }
}

pub fn instances(collection: Collection, all: Vec<Id>) -> Value {
    Aggregate::new(collection, Members::of_instances(all.into_iter())).into()
}
