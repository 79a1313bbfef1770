//! Answers `using_representations` and `item_in_context` from the index, visiting each item once.

use foldhash::HashSet;

use super::{Datum, Evaluated, Evaluator, Halt, Value, attributes::instances, calls::MemoKey};
use crate::{
    ast::BinaryOperator,
    ids::{AttributeId, Collection, EntityId, RoutineId},
    ir::{Founding, Shortcut},
    population::Id,
};

/// Items above an item that are followed by recursion. A cycle or a longer chain is walked instead.
const MAX_RECURSION: usize = 48;

impl Evaluator<'_> {
    /// The result from the index, or `None` if the function must be run. Its arguments begin at `base`.
    #[inline]
    pub(super) fn shortcut(&mut self, id: RoutineId, base: usize) -> Evaluated<Option<Value>> {
        let Some(shortcut) = &self.schema[id].shortcut else { return Ok(None) };
        let Some(item) = self.stack[base].instance() else { return Ok(None) };
        let representations = self.representations(id, item)?;
        let Shortcut::ItemInContext(_, in_context) = shortcut else {
            return Ok(Some(representations));
        };
        let context = self.stack[base + 1].clone();
        let of_context = self.attribute(&context, *in_context)?;
        let common = self.binary(BinaryOperator::Multiply, representations, of_context)?;
        Ok(Some(common.aggregate().is_some_and(|it| !it.members.is_empty()).into()))
    }

    /// The instances of `entity` that are the `context` of a representation that has `item`.
    pub(super) fn contexts(
        &mut self,
        function: RoutineId,
        item: &Value,
        entity: EntityId,
        context: AttributeId,
    ) -> Evaluated<Vec<Id>> {
        let representations =
            self.representations(function, item.instance().ok_or(Halt::Operands)?)?;
        let mut contexts = Vec::new();
        for representation in members(&representations) {
            self.spend(1)?;
            let found = self.attribute_by_id(&Datum::Instance(representation).into(), context)?;
            contexts.extend(found.instance().filter(|&it| self.store.is_a(it, entity)));
        }
        contexts.sort_unstable();
        contexts.dedup();
        Ok(contexts)
    }

    fn representations(&mut self, function: RoutineId, item: Id) -> Evaluated {
        let (Some(Shortcut::UsingRepresentations(founding))
        | Some(Shortcut::ItemInContext(founding, _))) = &self.schema[function].shortcut
        else {
            return Err(Halt::InvalidSchema);
        };
        match self.by_recursion(function, founding, item, 0) {
            Err(Halt::Depth) => {
                self.memoised(key(function, item), |it| it.by_walking(founding, item))
            }
            outcome => outcome,
        }
    }

    fn by_recursion(
        &mut self,
        function: RoutineId,
        founding: &Founding,
        item: Id,
        height: usize,
    ) -> Evaluated {
        if height == MAX_RECURSION {
            return Err(Halt::Depth);
        }
        self.memoised(key(function, item), |evaluator| {
            let (mut all, parents) = evaluator.direct_users(founding, item)?;
            let mut first = Value::INDETERMINATE;
            for parent in parents {
                let found = evaluator.by_recursion(function, founding, parent, height + 1)?;
                // Most items are in the same representations as all their parents, and share one set with them.
                match (&first.datum, &found.datum) {
                    (Datum::Indeterminate, _) => first = found,
                    (Datum::Aggregate(a), Datum::Aggregate(b)) if std::rc::Rc::ptr_eq(a, b) => {}
                    _ => {
                        let before = all.len();
                        all.extend(members(&found));
                        evaluator.spend(all.len() - before)?;
                    }
                }
            }
            let shared = first.aggregate();
            if shared.is_some_and(|it| all.iter().all(|&id| it.members.has_instance(id))) {
                return Ok(first);
            }
            all.extend(members(&first));
            evaluator.spend(all.len()).map(|()| set(all))
        })
    }

    fn by_walking(&mut self, founding: &Founding, item: Id) -> Evaluated {
        let (mut all, mut pending, mut seen) = (Vec::new(), vec![item], HashSet::from_iter([item]));
        while let Some(item) = pending.pop() {
            let (representations, parents) = self.direct_users(founding, item)?;
            all.extend(representations);
            pending.extend(parents.into_iter().filter(|&it| seen.insert(it)));
        }
        Ok(set(all))
    }

    /// The representations that list an item, and the items that refer to it.
    fn direct_users(&mut self, founding: &Founding, item: Id) -> Evaluated<(Vec<Id>, Vec<Id>)> {
        let (item, store) = (Datum::Instance(item).into(), self.store);
        let is_parent = |&user: &Id| founding.parents.iter().any(|&it| store.is_a(user, it));
        let parents = self.all_uses(&item)?.into_iter().map(|(_, user)| user).filter(is_parent);
        Ok((self.users(&item, founding.items)?, parents.collect()))
    }
}

fn key(function: RoutineId, item: Id) -> Option<MemoKey> {
    MemoKey::of_call(function, &[Datum::Instance(item).into()])
}

fn members(set: &Value) -> impl Iterator<Item = Id> {
    set.aggregate().into_iter().flat_map(|it| it.members.iter()).filter_map(Value::instance)
}

fn set(mut all: Vec<Id>) -> Value {
    all.sort_unstable();
    all.dedup();
    instances(Collection::Set, all)
}
