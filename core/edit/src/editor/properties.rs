//! Renames and removes the properties of one owner.

use steplens_base::{Language, Message, message};
use steplens_model::{
    dictionary::attribute,
    entities::{property::Property, representation::Representation},
    population::{Instance, View},
    wording::{Entry, Words, exactly_one, items, numbers},
};
use steplens_p21::spelling::string;

use super::{
    pass::{Claim, EditPass, NewSide, NotApplied},
    patch::copy_of,
    values::ItemChange,
};
use crate::{
    changes::{ChangeKind, Side, Topic},
    write::require_name,
};

/// What a name stands for.
struct Found<'a> {
    /// The values, which all belong to one property.
    entries: Vec<Entry<'a>>,
    /// Whether the whole property is meant, and not one of its several values.
    is_whole: bool,
}

impl<'a> EditPass<'a> {
    pub fn remove(&mut self, owner: Instance<'a>, name: &str) -> Result<(), NotApplied> {
        let found = self.claim_property(owner, name, None)?;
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
        let found = self.claim_property(owner, name, Some(to))?;
        let Entry { property, value, ref heading } = found.entries[0];
        self.require_listed(to)?;
        if self.typing.entries_called(owner, to).iter().any(|other| other.property != property) {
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
            let general = match self.typing.catalogue.find(name) {
                listed @ Some(_) => self.patch.writer.type_of_property(name, listed),
                None => {
                    let record = copy_of(old, vec![(id, string(new_id)), (own, string(name))]);
                    self.patch.writer.general_property(name, record)
                }
            };
            self.patch.set(association, vec![(base, general.to_string())]);
        }
    }

    /// Fails if the catalogue is closed, and has no property of this name.
    pub fn require_listed(&self, name: &str) -> Result<(), Message> {
        let catalogue = self.typing.catalogue;
        match catalogue.is_closed && catalogue.find(name).is_none() {
            true => Err(message!("not-in-catalogue", cause = catalogue.unlisted(name))),
            false => Ok(()),
        }
    }

    /// Finds a property and claims it for this pass, along with the `new_name` that it is about to get.
    fn claim_property(
        &mut self,
        owner: Instance<'a>,
        name: &str,
        new_name: Option<&str>,
    ) -> Result<Found<'a>, NotApplied> {
        let mut entries = self.typing.entries_called(owner, name);
        if entries.is_empty() {
            entries = self.typing.subject(owner, name, None).entries;
        }
        let headings = entries.iter().map(|entry| &*entry.heading);
        let names = headings.chain([name]).chain(new_name).map(|name| Claim::name(owner, name));
        self.claim(names.chain(entries.iter().map(|it| Claim::Record(it.property.row()))))?;
        let property = only_property(name, &entries)?;
        let is_whole = self.words().entries(property).nth(entries.len()).is_none();
        if !is_whole && entries.len() > 1 {
            return Err(several_values(name, &entries).into());
        }
        Ok(Found { entries, is_whole })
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

/// The one property that all the entries belong to.
pub fn only_property<'a>(name: &str, entries: &[Entry<'a>]) -> Result<Property<'a>, Message> {
    let mut properties = Vec::from_iter(entries.iter().map(|entry| *entry.property));
    properties.dedup();
    match properties[..] {
        [] => Err(message!("unknown-property", name = name)),
        [property] => Ok(Property::wrap(property)),
        _ => Err(message!("ambiguous-property", name = name, numbers = numbers(properties))),
    }
}

pub fn several_values(name: &str, entries: &[Entry]) -> Message {
    let items = entries.iter().filter_map(|entry| Some(*entry.value?.0));
    message!("several-values", name = name, numbers = numbers(items))
}
