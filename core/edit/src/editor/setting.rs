//! Gives a property a value, and adds the property if its owner lacks it.

use steplens_base::{Language, Message, message};
use steplens_model::{
    dictionary::{Entity, attribute, entity},
    entities::{
        item::LIMITS,
        physical::Meaning,
        product::Definition,
        property::{Property, ShapeAspect},
        representation::Representation,
        structure::Relationship,
    },
    facts::{MATERIAL, PartFact},
    population::Instance,
    typed::PropertyValue,
    wording::{Entry, exactly_one},
};
use steplens_p21::spelling::string;

use super::{
    pass::{Claim, EditPass, NewSide, NotApplied},
    properties::{only_property, several_values},
    values::ItemChange,
};
use crate::{
    changes::{ChangeKind, Side, Topic},
    typing::{Subject, Understood},
    write::{Id, Literal, Value, numbers_in, require_name},
};

/// The select characterized_definition, as every protocol has it.
const OWNERS: [Entity; 5] = [
    entity!(product_definition),
    entity!(product_definition_relationship),
    entity!(product_definition_shape),
    entity!(shape_aspect),
    entity!(shape_aspect_relationship),
];

impl<'a> EditPass<'a> {
    pub fn set(
        &mut self,
        owner: Instance<'a>,
        name: &str,
        value: &Value,
        may_exist: bool,
    ) -> Result<(), NotApplied> {
        let subject = self.typing.subject(owner, name, Some(value));
        self.claim_subject(owner, name, &subject)?;
        if subject.entries.is_empty() && numbers_in(name).is_none() {
            return Ok(self.add(owner, &subject, value)?);
        }
        only_property(name, &subject.entries)?;
        if !may_exist {
            return Err(message!("property-exists", name = subject.name).into());
        }
        let values = match &subject.entries[..] {
            [entry] => {
                let all = [entry].into_iter().chain(&subject.namesakes);
                let read = |it| Ok((it, self.typing.expected(&subject, Some(it)).read(value)?));
                all.map(read).collect::<Result<_, Message>>()?
            }
            _ => self.limits(name, &subject, value)?,
        };
        for (entry, understood) in values {
            self.change(owner, &subject, entry, &understood)?;
        }
        Ok(())
    }

    /// Edits of different values of one property share a pass, unless its representation must be copied.
    fn claim_subject(
        &mut self,
        owner: Instance<'a>,
        name: &str,
        subject: &Subject<'a>,
    ) -> Result<(), NotApplied> {
        let meaning = subject.meaning.map(|it| PartFact::of_meaning(it).key);
        let listed = subject.listed.map(|it| &*it.name);
        let is_new = subject.entries.is_empty();
        let names = [name, &subject.name].into_iter().chain(meaning.or(listed).filter(|_| is_new));
        let mut claims = Vec::from_iter(names.map(|name| Claim::name(owner, name)));
        for Entry { property, value, .. } in subject.entries.iter().chain(&subject.namesakes) {
            match value.filter(|&(item, it)| !self.is_shared(*property, it, item)) {
                Some((item, _)) => {
                    claims.extend([Claim::Values(property.row()), Claim::Record(item.row())])
                }
                None => claims.push(Claim::Record(property.row())),
            }
        }
        self.claim(claims)
    }

    /// The two limits of a range, for a property that has an item for each.
    fn limits<'s>(
        &self,
        name: &str,
        subject: &'s Subject<'a>,
        value: &Value,
    ) -> Result<Vec<(&'s Entry<'a>, Understood)>, Message> {
        let limit = |wanted: &str| {
            let is_it =
                |it: &&Entry| it.value.is_some_and(|(item, _)| item.name().trim() == wanted);
            subject.entries.iter().find(is_it).filter(|_| subject.entries.len() == LIMITS.len())
        };
        let several = || several_values(name, &subject.entries);
        let [Some(lower), Some(upper)] = LIMITS.map(limit) else { return Err(several()) };
        let whole = self.typing.expected(subject, Some(lower)).read(value)?;
        let PropertyValue::Range(limits, unit) = whole.value else { return Err(several()) };
        // The catalogue has judged the range, and would refuse half of one.
        let half = Subject { listed: None, ..subject.clone() };
        let read = |(entry, limit): (&'s Entry<'a>, f64)| {
            let value = Value::Measure(limit, unit.symbol(Language::English).to_owned());
            Ok((entry, self.typing.expected(&half, Some(entry)).read(&value)?))
        };
        [lower, upper].into_iter().zip(limits).map(read).collect()
    }

    fn change(
        &mut self,
        owner: Instance<'a>,
        subject: &Subject<'a>,
        entry: &Entry<'a>,
        new: &Understood,
    ) -> Result<(), Message> {
        let property = Id::from(*entry.property);
        let ids = match entry.value {
            Some((item, representation)) => {
                match self.new_value(entry, item, representation, new)? {
                    ItemChange::Kept => return Ok(()),
                    change => {
                        self.change_item(entry.property, representation, (item, change), None)
                    }
                }
            }
            None => {
                let context = self.context_of(owner);
                self.patch.writer.represent(property, ["", &entry.heading], &new.literal, context)
            }
        };
        // A general property must have the very name of its properties.
        if let Some(listed) = subject.listed.filter(|it| it.name == entry.property.name())
            && entry.property.general_property().is_none()
            && self.claim([Claim::GeneralProperty(entry.property.row())]).is_ok()
        {
            let general = self.patch.writer.type_of_property(&listed.name, Some(listed));
            self.patch.writer.associate(general, property);
        }
        let (what, old) =
            ((Topic::Property, ChangeKind::Changed), |it| Some(Side::of_entry(it, entry)));
        let new_side = NewSide::Value(property, ids, new.value_type);
        self.record_change(what, owner, Some(&entry.heading), old, new_side);
        Ok(())
    }

    fn add(
        &mut self,
        owner: Instance<'a>,
        subject: &Subject<'a>,
        value: &Value,
    ) -> Result<(), Message> {
        let name = subject.name.as_str();
        require_name(name)?;
        if !OWNERS.into_iter().any(|kind| owner.is_a(kind)) {
            return Err(message!("cannot-own", record = owner));
        }
        self.require_listed(name)?;
        let Understood { literal, value_type, .. } =
            self.typing.expected(subject, None).read(value)?;
        let grade = match (subject.meaning, &literal) {
            (Some(Meaning::Material), Literal::Text(grade)) => Some(grade.as_str()),
            _ => None,
        };
        if let Some((designation, grade)) = own_designation(owner).zip(grade) {
            self.designate(owner, designation, grade);
            return Ok(());
        }
        let (context, writer) = (self.context_of(owner), &mut self.patch.writer);
        let (property, names) =
            if subject.listed.is_none() && self.typing.follows_material_practice(subject) {
                (
                    writer.material_property(owner.into(), name),
                    [name, grade.unwrap_or("density measure")],
                )
            } else {
                // The bill goes by names, and may not know the catalogue's.
                let hint = subject.meaning.filter(|&it| Meaning::of_name(name) != Some(it));
                let item_name = hint.map_or(name, |it| PartFact::of_meaning(it).key);
                (writer.property(owner.into(), name, subject.listed), ["", item_name])
            };
        let new_side = NewSide::Value(
            property,
            writer.represent(property, names, &literal, context),
            value_type,
        );
        self.record_change(
            (Topic::Property, ChangeKind::Added),
            owner,
            Some(name),
            |_| None,
            new_side,
        );
        Ok(())
    }

    fn designate(&mut self, owner: Instance<'a>, designation: Instance<'a>, grade: &str) {
        let name = attribute!(material_designation.name);
        let old = designation.text(name);
        if old != grade {
            self.patch.set(designation, vec![(name, string(grade))]);
            let old = |_| Some(Side::at(designation, old.to_string()));
            let new_side = NewSide::Text(designation.into(), grade.to_owned());
            let what = (Topic::Property, ChangeKind::Changed);
            self.record_change(what, owner, Some(MATERIAL.key), old, new_side);
        }
    }

    /// The context for a new value, which by the CAx-IF practice is that of its part's shape.
    fn context_of(&mut self, owner: Instance<'a>) -> Option<Id> {
        let find = || {
            let mut contexts = part_of(owner)?.shapes().filter_map(Representation::context);
            contexts
                .find(|it| it.is_a(entity!(global_unit_assigned_context)))
                .map(|it| (*it).into())
        };
        self.context.take_if(|(last, _)| *last != owner);
        self.context.get_or_insert_with(|| (owner, find())).1
    }
}

/// The part that `owner` is, or is an aspect of. For a usage, it is the assembly.
pub fn part_of(owner: Instance<'_>) -> Option<Definition<'_>> {
    let shape = owner.cast().and_then(ShapeAspect::shape).or(owner.cast());
    let host = shape.and_then(Property::owner).unwrap_or(owner);
    host.cast().or_else(|| host.cast::<Relationship>()?.assembly())
}

/// The material_designation that the bill reads for `owner`, unless other parts share it.
fn own_designation(owner: Instance<'_>) -> Option<Instance<'_>> {
    let definitions = attribute!(material_designation.definitions);
    let designation: Instance = owner.used_in(definitions).next()?;
    exactly_one(designation.follow_all::<Instance>(definitions)).map(|_| designation)
}
