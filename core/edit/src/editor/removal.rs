//! Removes records, along with the records that depend on them and those that only they used.

use foldhash::{HashMap, HashSet};
use steplens_base::{Message, message};
use steplens_model::{
    Model,
    dictionary::{Attribute, Entity, entity},
    entities::statement::is_primary_object,
    population::Instance,
};
use steplens_p21::{SignatureId, Value, spelling};

use super::patch::{Values, mentions};
use crate::write::Id;

/// Entities that exist only to serve a value or a property. An owner, an approval and the like stay even if unused.
const SUPPORTING_ENTITIES: [Entity; 12] = [
    entity!(general_property),
    entity!(named_unit),
    entity!(derived_unit),
    entity!(derived_unit_element),
    entity!(dimensional_exponents),
    entity!(measure_with_unit),
    entity!(type_qualifier),
    entity!(precision_qualifier),
    entity!(uncertainty_qualifier),
    entity!(value_format_type_qualifier),
    entity!(founded_item),
    entity!(representation_map),
];

pub struct Removal<'a> {
    model: &'a Model,
    removed: HashSet<Instance<'a>>,
    /// Records that list a removed record among others.
    shortened: HashSet<Instance<'a>>,
    /// For each record, the records that have stopped referring to it.
    released: HashMap<Instance<'a>, HashSet<Instance<'a>>>,
    /// Numbers that new text refers to.
    kept: HashSet<u64>,
    /// Numbers that an anchor or a damaged record names, where they cannot be taken out.
    pinned: HashSet<u64>,
}

impl<'a> Removal<'a> {
    pub fn new(model: &'a Model) -> Self {
        let (file, exchange) = (&model.files()[0], model.exchange());
        let anchors = exchange.contents.anchors.iter().map(|anchor| anchor.value.clone());
        let damaged = file.records_of(SignatureId::DAMAGED).iter();
        let spans = anchors.chain(damaged.map(|&index| exchange.span(index as usize)));
        let pinned = spans.flat_map(|it| mentions(exchange.text(), it)).collect();
        let (removed, shortened, released, kept) = Default::default();
        Self { model, removed, shortened, released, kept, pinned }
    }

    pub fn has(&self, instance: Instance<'a>) -> bool {
        self.removed.contains(&instance)
    }

    /// Whether anything but `user` needs it as it is.
    pub fn is_shared(&self, instance: Instance<'a>, user: Instance<'a>) -> bool {
        // AP210's parameter_assignment refers to itself, and a relationship follows the representation.
        let needs_it = |other: Instance<'a>| {
            ![user, instance].contains(&other)
                && !only_describes(other)
                && !other.is_a(entity!(representation_relationship))
        };
        self.pinned.contains(&instance.number()) || instance.referrers().any(needs_it)
    }

    /// Removes a record and the links to it, and returns them all. On an error it removes nothing.
    pub fn remove(&mut self, instance: Instance<'a>) -> Result<Vec<Instance<'a>>, Message> {
        let (mut removed, mut next) = (vec![instance], 0);
        self.removed.insert(instance);
        while let Some(&instance) = removed.get(next) {
            next += 1;
            if let Err(cause) = self.detach(instance, &mut removed) {
                removed.iter().for_each(|it| _ = self.removed.remove(it));
                return Err(cause);
            }
        }
        Ok(removed)
    }

    /// Removes the records that depend on `instance`, and adds them to `removed`.
    fn detach(
        &mut self,
        instance: Instance<'a>,
        removed: &mut Vec<Instance<'a>>,
    ) -> Result<(), Message> {
        let number = instance.number();
        if self.pinned.contains(&number) {
            return Err(message!("named-outside", number = number));
        }
        for user in instance.referrers() {
            if self.has(user) || self.has_released(user, instance) {
                continue;
            } else if self.lists_to_shorten(user).is_some() {
                self.shortened.insert(user);
            } else if is_primary_object(user) && !is_representation_link(user) {
                return Err(message!("still-needed", number = number, user = user));
            } else {
                self.removed.insert(user);
                removed.push(user);
            }
        }
        Ok(())
    }

    fn has_released(&self, user: Instance<'a>, instance: Instance<'a>) -> bool {
        self.released.get(&instance).is_some_and(|users| users.contains(&user))
    }

    /// The lists of `user` without the removed members. `None` if it cannot do without them.
    fn lists_to_shorten(&self, user: Instance<'a>) -> Option<Vec<(Attribute, Vec<Id>)>> {
        let is_removed = |value: &Value<'a>| {
            user.resolve(value.clone().untyped()).is_some_and(|it: Instance| self.has(it))
        };
        let mut lists = Vec::new();
        for attribute in user.layout().slots().iter().map(|slot| slot.attribute) {
            if user.members(attribute).any(|member| is_removed(&member)) {
                let Some(Value::List(members)) = user.get(attribute) else { return None };
                let rest = members.filter(|it| !is_removed(it)).map(|it| match it {
                    Value::Reference(number) => number.map(Id),
                    _ => None,
                });
                lists.push((
                    attribute,
                    rest.collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())?,
                ));
            }
        }
        Some(lists).filter(|lists| !lists.is_empty())
    }

    pub fn shortened_lists(&self) -> Vec<(Instance<'a>, Values)> {
        let spelled = |(attribute, members)| (attribute, spelling::list::<Id>(members));
        let lists = |&user| Some((user, self.lists_to_shorten(user)?.into_iter().map(spelled)));
        self.shortened
            .difference(&self.removed)
            .filter_map(lists)
            .map(|(user, it)| (user, it.collect()))
            .collect()
    }

    /// Notes that `user` no longer refers to these numbers.
    pub fn release(&mut self, user: Instance<'a>, numbers: impl Iterator<Item = u64>) {
        for target in numbers.filter_map(|number| self.model.instance(number.into())) {
            self.released.entry(target).or_default().insert(user);
        }
    }

    pub fn keep(&mut self, numbers: impl Iterator<Item = u64>) {
        self.kept.extend(numbers);
    }

    /// Also removes whatever has lost its last user.
    pub fn sweep(&mut self) {
        // A link to an annotation, say, does not own the annotation. A property's link owns its representation.
        let owned = |user: Instance<'a>| {
            let owns_all = is_representation_link(user) || is_value(user);
            targets(user).into_iter().filter(move |&it| owns_all || !is_primary_object(it))
        };
        let mut candidates: HashSet<Instance> =
            self.all().flat_map(owned).chain(self.released.keys().copied()).collect();
        while !candidates.is_empty() {
            for instance in Vec::from_iter(candidates.drain().filter(|&it| self.is_unused(it))) {
                candidates
                    .extend(self.remove(instance).unwrap_or_default().into_iter().flat_map(owned));
            }
        }
    }

    pub fn all(&self) -> impl ExactSizeIterator<Item = Instance<'a>> {
        self.removed.iter().copied()
    }

    fn is_unused(&self, instance: Instance<'a>) -> bool {
        // What is said of a value means nothing without it. A general property may be there for that alone.
        let goes_along = |user| is_label(user) || is_value(instance) && only_describes(user);
        let needs_it =
            |user| !(self.has(user) || self.has_released(user, instance) || goes_along(user));
        (is_value(instance) || SUPPORTING_ENTITIES.into_iter().any(|kind| instance.is_a(kind)))
            && !(self.has(instance) || self.kept.contains(&instance.number()))
            && !instance.referrers().any(needs_it)
    }
}

/// Whether it is a part of a property's value.
fn is_value(instance: Instance) -> bool {
    let kinds =
        [entity!(representation), entity!(representation_item), entity!(representation_context)];
    kinds.into_iter().any(|kind| instance.is_a(kind))
}

/// Whether it says something about what it refers to, as an assignment does, and makes no use of it.
fn only_describes(instance: Instance) -> bool {
    let has_items = instance.layout().slots().iter().any(|slot| slot.name == "items");
    is_label(instance)
        || instance.is_a(entity!(measure_qualification))
        || has_items && !is_primary_object(instance)
}

/// Whether it only gives an id, a name or a description to the one record that it refers to.
fn is_label(instance: Instance) -> bool {
    let kinds = [entity!(id_attribute), entity!(name_attribute), entity!(description_attribute)];
    kinds.into_iter().any(|kind| instance.is_a(kind))
}

fn is_representation_link(instance: Instance) -> bool {
    instance.is_a(entity!(property_definition_representation))
}

fn targets(instance: Instance<'_>) -> Vec<Instance<'_>> {
    let mut numbers = Vec::new();
    instance.parts().flatten().for_each(|value| value.each_reference(&mut |it| numbers.push(it)));
    numbers.into_iter().filter_map(|it| instance.resolve(Value::Reference(Some(it)))).collect()
}
