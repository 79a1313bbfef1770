//! The form for editing the selected thing, and the edits that its submission makes.

use serde::{Deserialize, Serialize};
use steplens_base::{Language, say};
use steplens_edit::{Edit, Field, PropertyIndex, fact_of};
use steplens_model::{
    Address, Model,
    entities::{
        item::{Datum, Item},
        product::Definition,
        property::{Property, ShapeAspect},
        structure::Usage,
    },
    population::Instance,
    wording::{Entry, Words, exactly_one},
};

use crate::table::{Column, Role};

/// The most values of one property that get an input. If there are more, the user selects the one
/// to edit.
const MAX_VALUE_INPUTS: usize = 4;

/// The part of a [`FormBinding`] that the page shows.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Form {
    /// The label and the text of each input. The input that is most often changed comes last.
    pub inputs: Vec<(String, String)>,
    pub can_remove: bool,
    /// A button label for each object that a new property can be added to.
    pub owners: Vec<String>,
}

/// What the user does with a form.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Submission {
    /// The texts of the form's inputs.
    Apply(Vec<String>),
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
        model: &Model,
        selected: Address,
        column: Option<&Column>,
        language: Language,
    ) -> Self {
        let (words, mut binding) = (Words::new(model, language), Self::default());
        let Some(instance) = model.instance(selected) else { return binding };
        let usage = instance.cast::<Usage>();
        let part = instance.cast::<Definition>().or_else(|| usage?.component());
        let of_item = || {
            let item = instance.cast::<Item>()?;
            Some((exactly_one(item.representations().flat_map(|it| it.properties()))?, Some(item)))
        };
        let property = instance.cast::<Property>().map(|it| (it, None)).or_else(of_item);
        match (part, column, property) {
            (Some(part), Some(column), _) => binding.cell(words, part, column),
            (Some(part), None, _) => {
                binding.field(words, part, Field::Id);
                binding.field(words, part, Field::Name);
            }
            (None, _, Some((property, item))) => binding.property(words, property, item),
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
        binding
    }

    pub fn edits(&self, submission: Submission) -> Vec<Edit> {
        match submission {
            Submission::Apply(texts) => {
                // An input drops the line breaks of a text that nobody has touched.
                let single_line = |text: &str| text.replace(['\r', '\n'], "");
                let inputs = self.form.inputs.iter().zip(&texts).zip(&self.edits);
                let changed =
                    inputs.filter(|(((_, old), new), _)| single_line(old) != single_line(new));
                changed.map(|((_, text), edit)| edit(text)).collect()
            }
            Submission::Remove => Vec::from_iter(self.removal.clone()),
            Submission::Add { owner, name, value } => {
                let add = |of: &String| Edit::Add { of: of.clone(), name, value: (&*value).into() };
                Vec::from_iter(self.owners.get(owner).map(add))
            }
        }
    }

    fn input(&mut self, label: String, text: String, edit: impl Fn(&str) -> Edit + 'static) {
        self.form.inputs.push((label, text));
        self.edits.push(Box::new(edit));
    }

    fn field<'a>(&mut self, words: Words<'a>, part: Definition<'a>, field: Field) {
        let fact = fact_of(field);
        let Some(value) = fact.of(words, part) else { return };
        let of = reference(value.record);
        let edit = move |text: &str| Edit::SetField { of: of.clone(), field, text: text.into() };
        self.input(fact.label().text(words), value.text(words), edit);
    }

    fn cell<'a>(&mut self, words: Words<'a>, part: Definition<'a>, column: &Column) {
        let (role, heading) = Role::of(column, words.language);
        if let Some(field) = role.field() {
            return self.field(words, part, field);
        }
        let (of, name) = (reference(*part), role.property(words.model, *part, &heading));
        match &PropertyIndex::new(words.model, *part).find(&name)[..] {
            _ if role.is_fixed() => {}
            [] => self.input(heading, String::new(), move |text| Edit::set(&of, &name, text)),
            entries => {
                entries
                    .iter()
                    .take(MAX_VALUE_INPUTS)
                    .for_each(|it| self.value(words, *part, it, it.heading.clone()));
                self.offer_removal(of, name);
            }
        }
    }

    /// Adds the inputs for a property's name and values. With `item`, only that value gets one.
    fn property<'a>(&mut self, words: Words<'a>, property: Property<'a>, item: Option<Item<'a>>) {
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
            [entry] => self.value(words, owner, entry, say!(words, "form-value")),
            all if all.len() > MAX_VALUE_INPUTS => {}
            all => {
                all.iter().for_each(|entry| self.value(words, owner, entry, entry.heading.clone()))
            }
        }
    }

    fn value<'a>(&mut self, words: Words<'a>, owner: Instance, entry: &Entry<'a>, label: String) {
        let (of, mut name) = (reference(owner), reference(*entry.property));
        let mut text = String::new();
        if let Some((item, holder)) = entry.value {
            let Some(quantity) = item.quantity(words.model, holder.context()) else { return };
            name = format!("{name}/{}", reference(*item));
            text = match &quantity.datum {
                Datum::Text(text) => text.to_string(),
                _ => words.quantity(&quantity),
            };
        }
        self.input(label, text, move |text| Edit::set(&of, &name, text));
    }

    fn offer_removal(&mut self, of: String, name: String) {
        (self.removal, self.form.can_remove) = (Some(Edit::Remove { of, name }), true);
    }
}
