//! The form for editing the selected thing, and the edits that its submission makes.

use serde::{Deserialize, Serialize};
use steplens_base::{Message, message, say};
use steplens_check::PropertyType;
use steplens_edit::{
    Edit, Editor, Field, fact_of,
    typing::{Subject, Typing, with_unit},
};
use steplens_model::{
    Address,
    entities::{
        item::{Datum, Item, Quantity},
        product::Definition,
        property::{Property, ShapeAspect},
        structure::Usage,
    },
    population::Instance,
    typed::ValueType,
    wording::{Entry, Words, exactly_one},
};

use crate::{
    display::DisplayOptions,
    table::{Column, Role, part_of, words_for},
};

/// The most values of one property that get an input. If there are more, the user selects the one
/// to edit.
const MAX_VALUE_INPUTS: usize = 4;

/// The part of a [`FormBinding`] that the page shows.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Form {
    /// The input that is most often changed comes last.
    pub inputs: Vec<Input>,
    pub can_remove: bool,
    /// A button label for each object that a new property can be added to.
    pub owners: Vec<String>,
    /// The properties of the catalogue that could be added, each labelled with its name.
    pub offers: Vec<Input>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Input {
    pub label: String,
    pub text: String,
    /// The unit of a number that is typed without one. It may be empty.
    pub unit: String,
    /// The values that the catalogue allows.
    pub choices: Vec<String>,
}

/// What the user does with a form.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Submission {
    /// What was typed in each input, from the last to the first. The user may type in the last before
    /// the form has come.
    Apply(Vec<Option<String>>),
    Remove,
    Add {
        owner: usize,
        name: String,
        value: String,
    },
}

/// Gives the edit that a new text makes.
type EditOfText = Box<dyn Fn(&str) -> Edit>;

/// A [`Form`], and the edits behind its inputs and buttons.
#[derive(Default)]
pub struct FormBinding {
    pub form: Form,
    /// The edit of each input.
    edits: Vec<EditOfText>,
    removal: Option<Edit>,
    owners: Vec<String>,
}

/// `#12`, by which an edit names an instance.
fn reference(instance: Instance) -> String {
    format!("#{}", instance.number())
}

impl FormBinding {
    /// `column` is the active cell's column, if the selection is a row of the table of parts.
    pub fn new(
        editor: &Editor,
        selected: Address,
        column: Option<&Column>,
        display: DisplayOptions,
    ) -> Self {
        let (model, typing) = (editor.model(), &mut editor.typing());
        let (words, mut binding) = (display.words(model), Self::default());
        // The table shows the row of the part that the selection belongs to.
        let selected = column.and_then(|_| part_of(model, selected)).unwrap_or(selected);
        let Some(instance) = model.instance(selected) else { return binding };
        let usage = instance.cast::<Usage>();
        let part = instance.cast::<Definition>().or_else(|| usage?.component());
        let of_item = || {
            let item = instance.cast::<Item>()?;
            Some((exactly_one(item.representations().flat_map(|it| it.properties()))?, Some(item)))
        };
        let property = instance.cast::<Property>().map(|it| (it, None)).or_else(of_item);
        match (part, column, property) {
            (Some(part), Some(column), _) => binding.cell(words, typing, part, column),
            (Some(part), None, _) => {
                binding.field(words, part, Field::Id);
                binding.field(words, part, Field::Name);
            }
            (None, _, Some((property, item))) => binding.property(words, typing, property, item),
            (None, _, None) => {}
        }
        // Beside a property, another can be added.
        let subject = property.and_then(|(property, _)| property.owner()).unwrap_or(instance);
        let (part, usage) = (part.or(subject.cast()), subject.cast::<Usage>());
        let mut offer_to = |owner: Option<Instance>, label: String| {
            binding.form.owners.extend(owner.map(|_| label));
            binding.owners.extend(owner.map(reference));
        };
        offer_to(part.map(|it| *it), say!(words, "add-to-part"));
        offer_to(usage.map(|it| *it), say!(words, "add-to-usage"));
        offer_to(subject.cast().map(|it: ShapeAspect| *it), say!(words, "add-to-aspect"));
        let offer = |listed: &PropertyType| Input {
            label: listed.name.clone(),
            unit: listed.unit().map(|it| it.symbol(words.language).to_owned()).unwrap_or_default(),
            choices: choices(words, Some(listed)),
            ..Input::default()
        };
        let owner = part.filter(|_| usage.is_none()).map_or(subject, |part| *part);
        let is_lacking =
            |it: &&PropertyType| typing.subject(owner, &it.name, None).entries.is_empty();
        binding.form.offers =
            editor.catalogue.types().iter().filter(is_lacking).map(offer).collect();
        binding
    }

    pub fn edits(&self, submission: Submission) -> Result<Vec<Edit>, Message> {
        match submission {
            Submission::Apply(texts) => {
                // An input drops the line breaks of a text, which is no change to it.
                let single_line = |text: &str| text.replace(['\r', '\n'], "");
                let mut edits = Vec::new();
                for (from_end, text) in texts.iter().enumerate().rev() {
                    let Some(text) = text else { continue };
                    let index = self.edits.len().checked_sub(from_end + 1);
                    let index = index.ok_or_else(|| message!("no-input-here"))?;
                    if single_line(&self.form.inputs[index].text) != single_line(text) {
                        edits.push(self.edits[index](text));
                    }
                }
                Ok(edits)
            }
            Submission::Remove => Ok(Vec::from_iter(self.removal.clone())),
            Submission::Add { name, value, .. }
                if name.trim().is_empty() || value.trim().is_empty() =>
            {
                Err(message!("no-new-value"))
            }
            Submission::Add { owner, name, value } => {
                let of = self.owners.get(owner).ok_or_else(|| message!("no-input-here"))?.clone();
                Ok(vec![Edit::Add { of, name, value: (&*value).into() }])
            }
        }
    }

    fn input(&mut self, label: String, text: String, edit: impl Fn(&str) -> Edit + 'static) {
        self.form.inputs.push(Input { label, text, ..Input::default() });
        self.edits.push(Box::new(edit));
    }

    /// Adds the input of a property's value. A bare number is in the unit that the user sees.
    fn value_input(&mut self, input: Input, owner: Instance, name: String) {
        let (of, unit) = (reference(owner), input.unit.clone());
        self.form.inputs.push(input);
        self.edits.push(Box::new(move |text| Edit::set(&of, &name, with_unit(text, &unit))));
    }

    fn field<'a>(&mut self, words: Words<'a>, part: Definition<'a>, field: Field) {
        let fact = fact_of(field);
        let Some(value) = fact.of(words, part) else { return };
        let of = reference(value.record);
        let edit = move |text: &str| Edit::SetField { of: of.clone(), field, text: text.into() };
        self.input(fact.label().text(words), value.text(words), edit);
    }

    fn cell<'a>(
        &mut self,
        words: Words<'a>,
        typing: &mut Typing<'a>,
        part: Definition<'a>,
        column: &Column,
    ) {
        let (role, heading) = Role::of(column, words.language);
        if let Some(field) = role.field() {
            return self.field(words, part, field);
        }
        if role.is_fixed() {
            return;
        }
        let (subject, named) =
            (typing.subject(*part, &heading, None), typing.entries_called(*part, &heading));
        // A column of one property shows that one, and not another of the same meaning.
        let entries =
            if role == Role::Property && !named.is_empty() { &named } else { &subject.entries };
        for entry in entries.iter().take(MAX_VALUE_INPUTS) {
            self.value(words, typing, *part, entry, entry.heading.clone());
        }
        match &entries[..] {
            [] => {
                let mut input = described(words, typing, &subject, heading.clone());
                column.unit().into_iter().for_each(|unit| unit.clone_into(&mut input.unit));
                self.value_input(input, *part, heading);
            }
            [entry] => self.offer_removal(reference(*part), entry.numbers()),
            _ => self.offer_removal(reference(*part), heading),
        }
    }

    /// Adds the inputs for a property's name and values. With `item`, only that value gets one.
    fn property<'a>(
        &mut self,
        words: Words<'a>,
        typing: &mut Typing<'a>,
        property: Property<'a>,
        item: Option<Item<'a>>,
    ) {
        let Some(owner) = property.owner().filter(|_| !property.is_shape()) else { return };
        let mut entries = Vec::from_iter(words.entries(property));
        entries.retain(|entry| item.is_none_or(|item| entry.value.is_some_and(|it| it.0 == item)));
        let (of, name) =
            (reference(owner), [Some(*property), item.map(|it| *it)].into_iter().flatten());
        let name = Vec::from_iter(name.map(reference)).join("/");
        let old = match (&entries[..], item) {
            ([entry], Some(_)) => entry.heading.clone(),
            _ => words.property_name(property).0,
        };
        self.offer_removal(of.clone(), name.clone());
        let rename =
            move |to: &str| Edit::Rename { of: of.clone(), name: name.clone(), to: to.into() };
        self.input(say!(words, "form-property"), old, rename);
        match &entries[..] {
            [entry] => self.value(words, typing, owner, entry, say!(words, "form-value")),
            all if all.len() > MAX_VALUE_INPUTS => {}
            all => all
                .iter()
                .for_each(|entry| self.value(words, typing, owner, entry, entry.heading.clone())),
        }
    }

    fn value<'a>(
        &mut self,
        words: Words<'a>,
        typing: &mut Typing<'a>,
        owner: Instance<'a>,
        entry: &Entry<'a>,
        label: String,
    ) {
        let subject = typing.subject(owner, &entry.numbers(), None);
        let mut input = described(words, typing, &subject, label);
        if let Some((item, holder)) = entry.value {
            let first = item.range().map_or(item, |[lower, _]| lower);
            let Some(quantity) = first.quantity(words.model, holder.context()) else { return };
            let words = words_for(words, &quantity);
            input.text = match &quantity.datum {
                _ if first != item => words.item(item, holder.context()),
                Datum::Text(text) => text.to_string(),
                _ => words.quantity(&quantity),
            };
            shown_unit(words, &quantity).into_iter().for_each(|unit| input.unit = unit);
        }
        self.value_input(input, owner, entry.numbers());
    }

    fn offer_removal(&mut self, of: String, name: String) {
        (self.removal, self.form.can_remove) = (Some(Edit::Remove { of, name }), true);
    }
}

/// An empty input, with what the property's type says of its values.
fn described<'a>(words: Words, typing: &Typing<'a>, subject: &Subject<'a>, label: String) -> Input {
    let expected = typing.expected(subject, subject.entries.first());
    let unit = expected.unit().map(|it| it.symbol(words.language).to_owned()).unwrap_or_default();
    Input { label, text: String::new(), unit, choices: choices(words, subject.listed) }
}

fn choices(words: Words, listed: Option<&PropertyType>) -> Vec<String> {
    match listed {
        Some(listed) if listed.value_type == ValueType::Boolean => {
            vec![say!(words, "true"), say!(words, "false")]
        }
        _ => listed.into_iter().flat_map(PropertyType::choices).collect(),
    }
}

fn shown_unit(words: Words, quantity: &Quantity) -> Option<String> {
    let own = quantity.unit.as_deref().filter(|_| quantity.number().is_some())?;
    let si = own.coherent().filter(|_| words.is_in_si && words.in_si(quantity).is_some());
    Some(si.as_ref().unwrap_or(own).symbol(words.language).to_owned())
}
