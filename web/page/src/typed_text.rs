//! What the user has typed in the edit bar, and the file does not have yet.

use steplens_model::Address;
use steplens_views::form::Submission;

use crate::failure::Failure;

/// An input of the edit bar.
#[derive(Clone, Copy)]
pub enum InputId {
    /// One of the selection's form, counted from the last.
    FromEnd(usize),
    NewName,
    NewValue,
}

/// The selection and the column that a form is for.
pub type FormPlace = (Option<Address>, Option<String>);

#[derive(Clone, Default, PartialEq)]
pub struct TypedText {
    /// The text of each input that was typed in, from the last to the first.
    inputs: Vec<Option<String>>,
    pub new_name: String,
    pub new_value: String,
    /// What the editor would not take. The user may have moved on by then, so it stays until it is
    /// corrected or dismissed.
    pub refusals: Vec<Refusal>,
}

#[derive(Clone, PartialEq)]
pub struct Refusal {
    pub place: FormPlace,
    /// The name of the selection.
    pub subject: String,
    pub submission: Submission,
    pub failure: Failure,
}

impl Refusal {
    pub fn text(&self) -> String {
        match &self.submission {
            Submission::Apply(texts) => {
                Vec::from_iter(texts.iter().rev().flatten().cloned()).join("; ")
            }
            Submission::Add { name, value, .. } => format!("{name}: {value}"),
            Submission::Remove => String::new(),
        }
    }

    fn is_of(&self, place: &FormPlace, submission: &Submission) -> bool {
        self.place == *place
            && std::mem::discriminant(&self.submission) == std::mem::discriminant(submission)
    }
}

impl TypedText {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn has_form_text(&self) -> bool {
        !self.inputs.is_empty()
    }

    pub fn type_in(&mut self, input: InputId, text: String) {
        match input {
            InputId::FromEnd(index) => {
                self.inputs.resize(self.inputs.len().max(index + 1), None);
                self.inputs[index] = Some(text);
            }
            InputId::NewName => self.new_name = text,
            InputId::NewValue => self.new_value = text,
        }
    }

    /// The text in an input of the form at `place`: what is being typed, or else what was refused there.
    pub fn in_form(&self, place: &FormPlace, from_end: usize) -> Option<&String> {
        let all = [&self.inputs[..], self.refused_at(place)];
        all.into_iter().find_map(|texts| texts.get(from_end)?.as_ref())
    }

    fn refused_at(&self, place: &FormPlace) -> &[Option<String>] {
        let texts = self.refusals.iter().find_map(|refusal| match &refusal.submission {
            Submission::Apply(texts) if refusal.place == *place => Some(&texts[..]),
            _ => None,
        });
        texts.unwrap_or_default()
    }

    /// Takes what is typed in the form, with the rest of what was refused at its `place`.
    pub fn take_form(&mut self, place: Option<&FormPlace>) -> Submission {
        let mut texts = std::mem::take(&mut self.inputs);
        let refused = place.map(|place| self.refused_at(place)).unwrap_or_default();
        texts.resize(texts.len().max(refused.len()), None);
        for (text, refused) in texts.iter_mut().zip(refused) {
            *text = text.take().or(refused.clone());
        }
        Submission::Apply(texts)
    }

    /// Takes the new property. A second click on its button finds nothing.
    pub fn take_new_property(&mut self, owner: usize) -> Option<Submission> {
        let (name, value) =
            (std::mem::take(&mut self.new_name), std::mem::take(&mut self.new_value));
        (!name.is_empty() || !value.is_empty()).then_some(Submission::Add { owner, name, value })
    }

    /// Gives up all that the bar shows for `place`.
    pub fn cancel(&mut self, place: &FormPlace) {
        self.refusals.retain(|refusal| refusal.place != *place);
        *self = Self { refusals: std::mem::take(&mut self.refusals), ..Self::default() };
    }

    /// Notes what became of a submission, which settles any earlier one of its form.
    pub fn settle(
        &mut self,
        place: FormPlace,
        subject: String,
        submission: Submission,
        failure: Option<Failure>,
    ) {
        self.refusals.retain(|earlier| !earlier.is_of(&place, &submission));
        let Some(failure) = failure else { return };
        if let Submission::Add { name, value, .. } = &submission
            && self.new_name.is_empty()
            && self.new_value.is_empty()
        {
            (self.new_name, self.new_value) = (name.clone(), value.clone());
        }
        self.refusals.push(Refusal { place, subject, submission, failure });
    }
}
