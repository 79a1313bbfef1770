//! Sets, adds, renames and removes the properties of one owner.

use steplens_base::{Language, Message, message};
use steplens_model::{
    dictionary::{Entity, attribute, entity},
    entities::{
        product::Definition,
        property::{Property, ShapeAspect},
        representation::Representation,
        structure::Relationship,
    },
    population::{Instance, View},
    wording::{Entry, Words, exactly_one, items, numbers},
};
use steplens_p21::spelling::string;

use super::{
    pass::{Claim, EditPass, NewSide, NotApplied},
    patch::copy_of,
    property_index::PropertyIndex,
    values::ItemChange,
};
use crate::{
    changes::{ChangeKind, Side, Topic},
    write::{Existing, Id, Value, numbers_in, require_name},
};

/// The select characterized_definition, as every protocol has it.
const OWNERS: [Entity; 5] = [
    entity!(product_definition),
    entity!(product_definition_relationship),
    entity!(product_definition_shape),
    entity!(shape_aspect),
    entity!(shape_aspect_relationship),
];

/// What a name stands for.
struct Found<'a> {
    /// The values, which all belong to one property.
    entries: Vec<Entry<'a>>,
    /// Whether the whole property is meant, and not one of its several values.
    is_whole: bool,
}

impl<'a> EditPass<'a> {
    pub fn set(
        &mut self,
        owner: Instance<'a>,
        name: &str,
        value: &Value,
        may_exist: bool,
    ) -> Result<(), NotApplied> {
        let Some(Found { entries, .. }) = self.claim_property(owner, name, None)? else {
            return Ok(self.add(owner, name.trim(), value)?);
        };
        let entry = match &entries[..] {
            _ if !may_exist => return Err(message!("property-exists", name = name).into()),
            [entry] => entry,
            _ => return Err(several_values(name, &entries).into()),
        };
        let ids = match entry.value {
            Some((item, representation)) => {
                match self.new_value(entry, item, representation, value)? {
                    ItemChange::Kept => return Ok(()),
                    change => {
                        self.change_item(entry.property, representation, (item, change), None)
                    }
                }
            }
            None => {
                let literal = value.literal(Existing { value: None, units: &self.units })?;
                let (property, context) = ((*entry.property).into(), context_of(owner));
                self.patch.writer.represent(property, &entry.heading, &literal, context)
            }
        };
        let old = |words| Some(Side::of_entry(words, entry));
        let new_side = NewSide::Value((*entry.property).into(), ids);
        self.record_change(
            (Topic::Property, ChangeKind::Changed),
            owner,
            Some(&entry.heading),
            old,
            new_side,
        );
        Ok(())
    }

    fn add(&mut self, owner: Instance<'a>, name: &str, value: &Value) -> Result<(), Message> {
        require_name(name)?;
        if !OWNERS.into_iter().any(|kind| owner.is_a(kind)) {
            return Err(message!("cannot-own", record = owner));
        }
        let literal = value.literal(Existing { value: None, units: &self.units })?;
        let property = self.patch.writer.property(owner.into(), name);
        let ids = self.patch.writer.represent(property, name, &literal, context_of(owner));
        let new_side = NewSide::Value(property, ids);
        self.record_change(
            (Topic::Property, ChangeKind::Added),
            owner,
            Some(name),
            |_| None,
            new_side,
        );
        Ok(())
    }

    pub fn remove(&mut self, owner: Instance<'a>, name: &str) -> Result<(), NotApplied> {
        let found = self.claim_property(owner, name, None)?.ok_or_else(|| unknown(name))?;
        match found.entries[..] {
            [Entry { property, value: Some((item, representation)), .. }] if !found.is_whole => {
                if representation.items().any(|other| other != item) {
                    self.change_item(property, representation, (item, ItemChange::Dropped), None);
                } else {
                    representation_links(property, representation)
                        .try_for_each(|link| self.patch.removal.remove(link).map(drop))?;
                }
            }
            _ => _ = self.patch.removal.remove(*found.entries[0].property)?,
        }
        for entry in &found.entries {
            let (old, name) = (|words| Some(Side::of_entry(words, entry)), Some(&*entry.heading));
            self.record_change(
                (Topic::Property, ChangeKind::Removed),
                owner,
                name,
                old,
                NewSide::Nothing,
            );
        }
        Ok(())
    }

    pub fn rename(&mut self, owner: Instance<'a>, name: &str, to: &str) -> Result<(), NotApplied> {
        let to = to.trim();
        require_name(to)?;
        let found = self.claim_property(owner, name, Some(to))?.ok_or_else(|| unknown(name))?;
        let Entry { property, value, ref heading } = found.entries[0];
        if self.entries_called(owner, to).iter().any(|other| other.property != property) {
            return Err(message!("property-exists", name = to).into());
        }
        let label = self.words().property_name(property).0;
        let old = if found.is_whole { &label } else { heading };
        match value.filter(|_| !found.is_whole) {
            _ if old == to => return Ok(()),
            Some((item, representation)) => {
                let own = to.strip_prefix(&format!("{label}: ")).unwrap_or(to);
                let values = vec![(attribute!(representation_item.name), string(own))];
                self.change_item(
                    property,
                    representation,
                    (item, ItemChange::Altered(values)),
                    None,
                );
            }
            None => self.rename_whole(property, &label, to),
        }
        let old = |_| Some(Side::at(*property, old.clone()));
        let new_side = NewSide::Text((*property).into(), to.to_owned());
        self.record_change((Topic::Property, ChangeKind::Renamed), owner, Some(to), old, new_side);
        Ok(())
    }

    /// Writers repeat the name in the representation and the item, and some have it only there.
    fn rename_whole(&mut self, property: Property<'a>, old: &str, new: &str) {
        let only_item = exactly_one(items(property)).map(|(item, _)| item);
        let only_item = only_item.filter(|item| item.name().trim() == old);
        let is_named_below = only_item.is_some()
            || exactly_one(property.representations()).is_some_and(|it| it.name().trim() == old);
        let is_renamed = property.name().trim() == old || !is_named_below;
        let is_retyped = is_renamed && property.general_property().is_some();
        let mut representations = Vec::from_iter(property.representations());
        representations.dedup();
        for representation in representations {
            let Some(item) =
                only_item.filter(|&it| representation.lists(*it)).or(representation.items().next())
            else {
                continue;
            };
            let change = match only_item == Some(item) {
                true => {
                    ItemChange::Altered(vec![(attribute!(representation_item.name), string(new))])
                }
                false => ItemChange::Kept,
            };
            // Properties of two types must not share a representation.
            let own = representation.name();
            let name = if own.trim() == old { Some(new) } else { is_retyped.then_some(&*own) };
            self.change_item(property, representation, (item, change), name);
        }
        if is_renamed {
            self.patch.set(*property, vec![(attribute!(property_definition.name), string(new))]);
            self.rename_general_property(property, new);
        }
    }

    /// A property and its general property have one name, and others may still be of the old one.
    fn rename_general_property(&mut self, property: Property<'a>, name: &str) {
        let base = attribute!(general_property_association.base_definition);
        let derived = attribute!(general_property_association.derived_definition);
        for association in property.used_in::<Instance>(derived) {
            let Some(old) = association.follow::<Instance>(base) else { continue };
            let (id, own) = (attribute!(general_property.id), attribute!(general_property.name));
            let new_id = if old.text(id) == old.text(own) { name } else { "" };
            let record = copy_of(old, vec![(id, string(new_id)), (own, string(name))]);
            let general = self.patch.writer.general_property(name, record);
            self.patch.set(association, vec![(base, general.to_string())]);
        }
    }

    /// Finds a property and claims it for this pass, along with the `new_name` that it is about to get.
    fn claim_property(
        &mut self,
        owner: Instance<'a>,
        name: &str,
        new_name: Option<&str>,
    ) -> Result<Option<Found<'a>>, NotApplied> {
        let entries = self.entries_called(owner, name);
        let headings = entries.iter().map(|entry| &*entry.heading);
        let names = headings.chain([name]).chain(new_name);
        let names = names.map(|name| Claim::Name(owner.row(), name.trim().to_lowercase()));
        let mut properties = Vec::from_iter(entries.iter().map(|entry| *entry.property));
        properties.dedup();
        self.claim(names.chain(properties.iter().map(|it| Claim::Property(it.row()))))?;
        let property = match properties[..] {
            [] if numbers_in(name).is_some() => return Err(unknown(name).into()),
            [] => return Ok(None),
            [property] => Property::wrap(property),
            _ => {
                let numbers = numbers(properties);
                return Err(message!("ambiguous-property", name = name, numbers = numbers).into());
            }
        };
        let is_whole = self.words().entries(property).nth(entries.len()).is_none();
        if !is_whole && entries.len() > 1 {
            return Err(several_values(name, &entries).into());
        }
        Ok(Some(Found { entries, is_whole }))
    }

    /// The edits of one owner come in a row, so its index is kept.
    fn entries_called(&mut self, owner: Instance<'a>, name: &str) -> Vec<Entry<'a>> {
        self.properties.take_if(|properties| properties.owner != owner);
        self.properties.get_or_insert_with(|| PropertyIndex::new(self.model, owner)).find(name)
    }

    fn words(&self) -> Words<'a> {
        Words::new(self.model, Language::English)
    }
}

/// The records that give `property` this representation.
pub fn representation_links<'a>(
    property: Property<'a>,
    representation: Representation<'a>,
) -> impl Iterator<Item = Instance<'a>> {
    let used = attribute!(property_definition_representation.used_representation);
    let all = property.used_in(attribute!(property_definition_representation.definition));
    all.filter(move |&link: &Instance| link.follow(used).unwrap_or(link) == *representation)
}

/// The context for a new value, which by the CAx-IF practice is that of its part's shape.
fn context_of(owner: Instance) -> Option<Id> {
    let shape = owner.cast().and_then(ShapeAspect::shape).or(owner.cast());
    let host = shape.and_then(Property::owner).unwrap_or(owner);
    let part: Definition = host.cast().or_else(|| host.cast::<Relationship>()?.assembly())?;
    let mut contexts = part.shapes().filter_map(Representation::context);
    contexts.find(|it| it.is_a(entity!(global_unit_assigned_context))).map(|it| (*it).into())
}

fn unknown(name: &str) -> Message {
    message!("unknown-property", name = name)
}

fn several_values(name: &str, entries: &[Entry]) -> Message {
    let items = entries.iter().filter_map(|entry| Some(*entry.value?.0));
    message!("several-values", name = name, numbers = numbers(items))
}
