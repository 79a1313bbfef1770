//! A population indexed by a schema: the layout of each instance, and who uses it in which role.

use std::sync::OnceLock;

use super::{Evaluated, Halt, Layout};
use crate::{
    host::CheckHost,
    ids::{AttributeId, EntityId, TypeRef},
    population::{Id, Parameter, Population},
    schema::Schema,
};

/// The number of instances whose references one job collects.
const CHUNK: usize = 16_384;

/// A placeholder for the attributes of an instance that the schema cannot read. It sorts last.
const UNKNOWN_ATTRIBUTE: AttributeId = AttributeId(u32::MAX);

/// A placeholder for the attributes that a borrowed instance has beyond the schema's.
pub const BORROWED_ATTRIBUTE: AttributeId = AttributeId(u32::MAX - 1);

/// An attribute of one instance that refers to another.
pub type Use = (AttributeId, Id);

pub struct Store<'a> {
    pub schema: &'a Schema,
    pub population: &'a dyn Population,
    /// The layout of each form. A form with an entity that the schema lacks has none.
    pub layouts: Vec<Option<Layout>>,
    /// The instances of each form.
    instances: Vec<Vec<Id>>,
    pub forms: Vec<u32>,
    /// The end of each instance's run in `uses`.
    ends: Vec<u32>,
    /// All uses, grouped by the instance that is used and sorted within each group.
    uses: Vec<Use>,
    /// The halt that casts doubt on any search for users, if some records could not be read.
    pub incomplete: Option<Halt>,
}

impl<'a> Store<'a> {
    pub fn new(schema: &'a Schema, population: &'a dyn Population, host: &dyn CheckHost) -> Self {
        let layouts = Vec::from_iter(population.forms().iter().map(|form| {
            let parts = form.names.iter().map(|name| match schema.by_name.get(name)? {
                TypeRef::Entity(id) => Some(*id),
                _ => None,
            });
            let parts = parts.collect::<Option<Vec<_>>>()?;
            (form.is_borrowed || !parts.is_empty()).then(|| Layout::of_form(schema, parts, form))
        }));
        let forms = Vec::from_iter((0..population.count()).map(|id| population.form(id) as u32));
        let mut instances = vec![Vec::new(); layouts.len()];
        (0..).zip(&forms).for_each(|(id, &form)| instances[form as usize].push(id));
        let incomplete = (!population.is_complete()).then_some(Halt::Incomplete);
        let (ends, uses) = Default::default();
        let mut store =
            Self { schema, population, layouts, instances, forms, ends, uses, incomplete };
        store.index(host);
        store
    }

    fn index(&mut self, host: &dyn CheckHost) {
        let count = self.forms.len();
        let chunks = vec![OnceLock::new(); count.div_ceil(CHUNK)];
        host.run_parallel(chunks.len(), &|chunk| {
            let mut found = Vec::new();
            let ids = chunk * CHUNK..count.min((chunk + 1) * CHUNK);
            ids.for_each(|id| self.collect_uses(id as Id, &mut found));
            let _ = chunks[chunk].set(found);
        });
        let all = || chunks.iter().filter_map(OnceLock::get).flatten();

        // A counting sort: each end starts at the beginning of its run, and moves on as that fills.
        self.ends = vec![0; count];
        all().for_each(|&(target, _)| self.ends[target as usize] += 1);
        let total =
            self.ends.iter_mut().fold(0, |start, end| start + std::mem::replace(end, start));
        self.uses = vec![(UNKNOWN_ATTRIBUTE, 0); total as usize];
        for &(target, found) in all() {
            self.uses[self.ends[target as usize] as usize] = found;
            self.ends[target as usize] += 1;
        }
        let mut start = 0;
        for &end in &self.ends {
            self.uses[std::mem::replace(&mut start, end as usize)..end as usize].sort_unstable();
        }
    }

    fn collect_uses(&self, id: Id, found: &mut Vec<(Id, Use)>) {
        let parts = self.population.parameters(id);
        let layout = self.layout(id).ok().filter(|layout| fits(layout, &parts));
        for (position, parameter) in parts.iter().flatten().enumerate() {
            let attribute = match layout.map(|layout| layout.fields.get(position)) {
                Some(Some(field)) if field.is_derived => continue,
                Some(Some(field)) => field.attribute,
                Some(None) => BORROWED_ATTRIBUTE,
                None => UNKNOWN_ATTRIBUTE,
            };
            each_reference(parameter, &mut |target| found.push((target, (attribute, id))));
        }
    }

    #[inline]
    pub fn layout(&self, id: Id) -> Evaluated<&Layout> {
        self.layouts[self.forms[id as usize] as usize].as_ref().ok_or(Halt::Foreign(id))
    }

    #[inline]
    pub fn is_a(&self, id: Id, entity: EntityId) -> bool {
        self.layout(id).is_ok_and(|layout| layout.has(entity))
    }

    /// Every instance of an entity, in order.
    pub fn extent(&self, entity: EntityId) -> Vec<Id> {
        let is_of_entity =
            |layout: &Option<Layout>| layout.as_ref().is_some_and(|it| it.has(entity));
        let runs =
            self.layouts.iter().zip(&self.instances).filter(|(layout, _)| is_of_entity(layout));
        let mut all = Vec::from_iter(runs.flat_map(|(_, run)| run).copied());
        all.sort();
        all
    }

    /// The uses of an instance, and why there may be others.
    pub fn uses(&self, target: Id) -> (&[Use], Option<Halt>) {
        let start = target.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        let all = &self.uses[start as usize..self.ends[target as usize] as usize];
        let Some(&(UNKNOWN_ATTRIBUTE, user)) = all.last() else { return (all, self.incomplete) };
        let known = all.partition_point(|&(attribute, _)| attribute < UNKNOWN_ATTRIBUTE);
        (&all[..known], Some(self.layout(user).err().unwrap_or(Halt::Unreadable(user))))
    }
}

/// Whether a record has as many values as its entities have attributes.
pub fn fits(layout: &Layout, parts: &[Vec<Parameter>]) -> bool {
    let declared = parts.len().saturating_sub(layout.is_borrowed.into());
    parts[..declared].iter().map(Vec::len).eq(layout.sizes.iter().copied())
}

fn each_reference(parameter: &Parameter, found: &mut impl FnMut(Id)) {
    match parameter {
        Parameter::Reference(target) => found(*target),
        Parameter::List(members) => members.iter().for_each(|it| each_reference(it, found)),
        Parameter::Typed(_, inner) => each_reference(inner, found),
        _ => {}
    }
}
