//! The built-in functions (clause 15).

use super::{
    Datum, Equality, Evaluated, Evaluator, Halt, Value,
    attributes::instances,
    numbers,
    store::{BORROWED_ATTRIBUTE, Use},
    text,
    value::{Aggregate, Members},
};
use crate::{
    builtin::Builtin,
    ids::{Collection, Simple, TypeRef},
    ir::{Domain, Expr},
    schema::{Attribute, Underlying},
};

impl<'a> Evaluator<'a> {
    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &'a [Expr]) -> Evaluated {
        match arguments {
            [only] => {
                let only = self.eval(only)?;
                self.unary_builtin(builtin, &only)
            }
            [first, second] => {
                let first = self.eval(first)?;
                if builtin == Builtin::Nvl && !first.is_indeterminate() {
                    return Ok(first);
                }
                let second = self.eval(second)?;
                self.binary_builtin(builtin, &first, second)
            }
            _ => Err(Halt::InvalidSchema),
        }
    }

    fn unary_builtin(&mut self, builtin: Builtin, argument: &Value) -> Evaluated {
        use Builtin::*;
        Ok(match (builtin, &argument.datum) {
            (Exists, _) => (!argument.is_indeterminate()).into(),
            (TypeOf, _) => self.type_of(argument)?,
            (RolesOf, _) => self.roles_of(argument)?,
            (Odd, _) => argument.integer()?.map(|it| it % 2 != 0).into(),
            (ValueUnique, Datum::Indeterminate) => Datum::Logical(None).into(),
            (_, Datum::Indeterminate) => Datum::Indeterminate.into(),
            (SizeOf, Datum::Aggregate(it)) => it.members.len().into(),
            (LoIndex, Datum::Aggregate(it)) => it.first_index().into(),
            (HiIndex, Datum::Aggregate(it)) => {
                it.first_index().saturating_add(it.members.len() as i64 - 1).into()
            }
            (LoBound, Datum::Aggregate(it)) => it.low.into(),
            (HiBound, Datum::Aggregate(it)) => it.high.map(Into::into).unwrap_or_default(),
            (ValueUnique, Datum::Aggregate(it)) => self.are_unique(&it.members)?.into(),
            (Length, Datum::String(it)) => {
                self.spend(it.len() / 16).map(|()| it.chars().count().into())?
            }
            (Value, Datum::String(it)) => self.spend(it.len()).map(|()| text::number(it))?,
            (Blength, Datum::Binary(bits)) => bits.len().into(),
            _ => numbers::function(builtin, argument)?,
        })
    }

    fn binary_builtin(&mut self, builtin: Builtin, first: &Value, second: Value) -> Evaluated {
        match (builtin, &second.datum) {
            (Builtin::Nvl, _) => Ok(second),
            (Builtin::ValueIn, _) => {
                self.is_member(&second, first, Equality::Value).map(Value::from)
            }
            (Builtin::UsedIn, Datum::String(role)) => self.used_in_named(first, role),
            (Builtin::UsedIn, Datum::Indeterminate) => Ok(instances(Collection::Bag, Vec::new())),
            _ if first.is_indeterminate() || second.is_indeterminate() => Ok(Value::INDETERMINATE),
            (Builtin::Atan, _) => numbers::arc_tangent(first, &second),
            (Builtin::Format, Datum::String(format)) => {
                let formatted = text::format(first, format).ok_or(Halt::Operands)?;
                self.spend(formatted.len()).map(|()| formatted.into())
            }
            _ => Err(Halt::Operands),
        }
    }

    fn are_unique(&mut self, members: &Members) -> Evaluated<Option<bool>> {
        let mut all = (!members.has_gaps()).then_some(true);
        for (position, member) in members.iter().enumerate() {
            match self.search(&members[..position], member, Equality::Value)? {
                Some(true) => return Ok(Some(false)),
                found => all = found.and(all),
            }
        }
        Ok(all)
    }

    /// USEDIN with a computed role. An empty role matches every use, and an unknown one none.
    fn used_in_named(&mut self, target: &Value, role: &str) -> Evaluated {
        self.spend(role.len())?;
        let users = match self.schema.role(role) {
            Some(role) => self.users(target, role)?,
            None if role.is_empty() => {
                self.all_uses(target)?.iter().map(|&(_, user)| user).collect()
            }
            None => Vec::new(),
        };
        Ok(instances(Collection::Bag, users))
    }

    /// The uses of `target`, with each user once for each role.
    pub(super) fn all_uses(&mut self, target: &Value) -> Evaluated<Vec<Use>> {
        let (uses, uncertainty) =
            target.instance().map(|id| self.store.uses(id)).unwrap_or_default();
        // The user's own schema may have counted this use differently.
        let borrowed = uses.last().filter(|(attribute, _)| *attribute == BORROWED_ATTRIBUTE);
        self.uncertainty =
            self.uncertainty.or(uncertainty).or(borrowed.map(|&(_, user)| Halt::Foreign(user)));
        self.spend(uses.len())?;
        let mut uses = uses.to_vec();
        uses.dedup();
        Ok(uses)
    }

    fn roles_of(&mut self, target: &Value) -> Evaluated {
        let (mut uses, schema) = (self.all_uses(target)?, self.schema);
        uses.dedup_by_key(|(attribute, _)| *attribute);
        uses.pop_if(|(attribute, _)| *attribute == BORROWED_ATTRIBUTE);
        let roles = uses.iter().flat_map(|&(attribute, _)| {
            let Attribute { owner, name } = schema[attribute];
            let qualified_names = schema[owner].info.qualified_names.iter();
            qualified_names.map(move |qualified_name| {
                format!("{qualified_name}.{}", schema[name].to_ascii_uppercase())
            })
        });
        self.strings(roles)
    }

    fn strings(&mut self, all: impl Iterator<Item = String>) -> Evaluated {
        let members = Members::new(all.map(Value::from).collect())?;
        self.spend(4 * members.len())?;
        Ok(Aggregate::new(Collection::Set, members).into())
    }

    fn type_of(&mut self, value: &Value) -> Evaluated {
        let schema = self.schema;
        let Some(layout) = self.layout_of(value)? else {
            let defined = value.tag.iter().flat_map(|&tag| schema.generalisations(tag));
            let qualified_names = defined.flat_map(|&id| &schema[id].info.qualified_names).cloned();
            let keywords =
                Vec::from_iter(TypeRef::built_in().filter(|&(_, it)| self.is_built_in(value, it)));
            return self
                .strings(qualified_names.chain(keywords.into_iter().map(|(it, _)| it.to_owned())));
        };
        if let Some(known) = self.type_names.get(&layout.entities) {
            return Ok(known.clone());
        }
        let entities = || layout.entities.iter().map(|&id| &schema[id].info);
        let selects = schema.selects_of(entities()).into_iter().map(|id| &schema[id].info);
        let names =
            self.strings(entities().chain(selects).flat_map(|it| &it.qualified_names).cloned())?;
        self.type_names.insert(layout.entities.clone(), names.clone());
        Ok(names)
    }

    /// Whether TYPEOF would give this type.
    #[inline]
    pub fn is_a(&self, value: &Value, named: TypeRef) -> Evaluated<bool> {
        Ok(match (self.layout_of(value)?, named, value.tag) {
            (Some(layout), ..) => layout.is_a(named),
            (None, TypeRef::Type(id), Some(tag)) => {
                self.schema.generalisations(tag).binary_search(&id).is_ok()
            }
            _ => self.is_built_in(value, named),
        })
    }

    fn is_built_in(&self, value: &Value, named: TypeRef) -> bool {
        use Simple::*;
        let is_declared = |simple| {
            let root = value.tag.map(|tag| self.schema.resolve_alias(tag));
            matches!(root, Some(Underlying::Alias(Domain::Simple(it))) if *it == simple)
        };
        match (&value.datum, named) {
            (Datum::Integer(_), TypeRef::Simple(Integer)) => !is_declared(Real),
            (Datum::Integer(_) | Datum::Real(_), TypeRef::Simple(Real | Number))
            | (Datum::Logical(_), TypeRef::Simple(Logical))
            | (Datum::Logical(Some(_)), TypeRef::Simple(Boolean))
            | (Datum::String(_), TypeRef::Simple(String))
            | (Datum::Binary(_), TypeRef::Simple(Binary)) => true,
            (Datum::Aggregate(it), TypeRef::Aggregate(asked)) => {
                it.collection == asked
                    || (it.collection, asked) == (Collection::Set, Collection::Bag)
            }
            _ => false,
        }
    }
}
