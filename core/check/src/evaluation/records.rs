//! The records of one file, as the population that the EXPRESS engine reads.

use std::borrow::Cow;

use steplens_base::Argument;
use steplens_express::{Form, Id, Parameter, Population};
use steplens_model::{
    Model,
    dictionary::{Layout, Slot, long_name_in},
    population::{File, Instance},
};
use steplens_p21::{Number, SignatureId, Value, Word};

pub struct Records<'a> {
    model: &'a Model,
    file: &'a File,
    /// For each signature that only another protocol has, its supertypes that the schema has too.
    borrowed: Vec<Option<Vec<&'static str>>>,
}

impl<'a> Records<'a> {
    pub fn new(model: &'a Model, file: &'a File) -> Self {
        let supertypes = |layout: &Layout| {
            let own = file.protocol.filter(|&own| layout.is_fully_known && !layout.is_in(own))?;
            Some(
                layout.entity_names().iter().copied().filter(|name| own.has_entity(name)).collect(),
            )
        };
        Self { model, file, borrowed: file.layouts().iter().map(supertypes).collect() }
    }

    pub fn instance(&self, id: Id) -> Instance<'a> {
        self.model.at(self.file.first_row + id)
    }

    fn parameter(&self, value: Value<'a>) -> Option<Parameter<'a>> {
        Some(match value {
            Value::Unset | Value::Derived => Parameter::Unset,
            Value::Number(written) => number(written)?,
            Value::String(_) => Parameter::String(self.file.exchange.string(value)?),
            Value::Enumeration(item) => Parameter::Item(word(item)),
            Value::Reference(number) => {
                Parameter::Reference(self.file.find(number?)?.0 - self.file.first_row)
            }
            Value::List(members) => Parameter::List(self.all(members)),
            Value::Typed(name, mut inner) => {
                Parameter::Typed(word(name), self.parameter(inner.next()?)?.into())
            }
            Value::Other(written) => Parameter::Binary(bits(&word(written))?),
        })
    }

    fn all(&self, values: impl Iterator<Item = Value<'a>>) -> Vec<Parameter<'a>> {
        values.map(|value| self.parameter(value).unwrap_or(Parameter::Unreadable)).collect()
    }
}

impl Population for Records<'_> {
    fn forms(&self) -> Vec<Form> {
        let signatures = self.file.exchange.contents.signatures.iter();
        let forms = signatures.zip(&self.borrowed).map(|(signature, borrowed)| {
            let own = signature.names.iter().map(|name| long_name_in(name, self.file.protocol));
            let names = borrowed.clone().unwrap_or_else(|| own.collect());
            Form {
                names: names.into_iter().map(str::to_owned).collect(),
                is_complex: signature.is_complex || borrowed.is_some(),
                is_borrowed: borrowed.is_some(),
            }
        });
        forms.collect()
    }

    fn count(&self) -> Id {
        self.file.records().len() as Id
    }

    /// A record whose number another has taken is as good as damaged.
    fn form(&self, id: Id) -> usize {
        let own = self.file.records().signatures()[id as usize];
        if self.instance(id).is_duplicate() { SignatureId::DAMAGED } else { own }.index()
    }

    fn parameters(&self, id: Id) -> Vec<Vec<Parameter<'_>>> {
        let instance = self.instance(id);
        let written = instance.parts().map(|values| self.all(values)).collect();
        match &self.borrowed[self.form(id)] {
            Some(supertypes) => regrouped(written, instance.layout(), supertypes),
            None => written,
        }
    }

    fn label(&self, id: Id) -> String {
        match self.instance(id).into() {
            Argument::Text(label) => label,
            _ => String::new(),
        }
    }

    fn is_complete(&self) -> bool {
        !self.file.has_lost_records()
    }
}

/// A list of each of these entities' own attributes, and then one of the rest.
fn regrouped<'a>(
    mut written: Vec<Vec<Parameter<'a>>>,
    layout: &Layout,
    entities: &[&str],
) -> Vec<Vec<Parameter<'a>>> {
    let mut parts = Vec::from_iter(entities.iter().map(|&entity| {
        let slots = layout.slots().iter().filter(|slot| slot.entity == entity);
        let mut take = |slot: &Slot| {
            let value = written.get_mut(slot.part)?.get_mut(slot.position)?;
            Some(std::mem::replace(value, Parameter::Unset))
        };
        Vec::from_iter(slots.filter_map(&mut take))
    }));
    parts.push(written.into_iter().flatten().collect());
    parts
}

fn number(written: Number) -> Option<Parameter<'static>> {
    let is_whole = !written.0.iter().any(|byte| matches!(byte, b'.' | b'E' | b'e'));
    let whole = is_whole.then(|| word(Word(written.0)).parse().ok()).flatten();
    whole.map(Parameter::Integer).or_else(|| written.value().map(Parameter::Real))
}

/// The text of a word, without any line break in the middle of it.
fn word(written: Word<'_>) -> Cow<'_, str> {
    let plain = str::from_utf8(written.0).ok().filter(|it| it.bytes().all(|byte| byte > b' '));
    plain.map_or_else(|| written.as_written().into(), Cow::Borrowed)
}

/// The first digit of a binary says how many of the leading bits are padding.
fn bits(written: &str) -> Option<Vec<bool>> {
    let mut digits =
        written.strip_prefix('"')?.strip_suffix('"')?.chars().map(|it| it.to_digit(16));
    let padding = digits.next()?? as usize;
    let digits: Vec<u32> = digits.collect::<Option<_>>()?;
    Some(
        digits
            .iter()
            .flat_map(|digit| [8, 4, 2, 1].map(|bit| digit & bit != 0))
            .skip(padding)
            .collect(),
    )
}
