//! Carries out as many edits as can be made against one reading of the text.

use foldhash::HashSet;
use steplens_base::{Language, Message, PerLanguage, message};
use steplens_model::{
    Model,
    entities::{
        product::{Product, Version},
        property::Property,
    },
    population::{Instance, Row, View},
    typed::ValueType,
    wording::{Entry, Words},
};
use steplens_p21::spelling::{require_writable, string};

use super::{
    Edit, Field, fact_of,
    patch::{Outcome, Patch},
};
use crate::{
    changes::{Change, ChangeKind, Side, Topic, topic_name, topic_of},
    typing::Typing,
    write::{Id, ValueIds},
};

pub struct EditPass<'a> {
    pub model: &'a Model,
    pub patch: Patch<'a>,
    pub typing: Typing<'a>,
    /// The owner that was last given a new value, and the context for its values.
    pub context: Option<(Instance<'a>, Option<Id>)>,
    changes: Vec<PendingChange>,
    claims: HashSet<Claim>,
    /// Targets with an edit that waits for the next pass. Their later edits must wait too.
    waiting: HashSet<Row>,
}

/// What only one edit of a pass may touch.
#[derive(PartialEq, Eq, Hash)]
pub enum Claim {
    /// A property of this owner by its name in lower case, whether there is one or not.
    Name(Row, String),
    /// A record: a property with all its values, or one item.
    Record(Row),
    /// Some values of this property. Any number of edits may claim that, unless one has the whole.
    Values(Row),
    /// The tie of this property to its general property.
    GeneralProperty(Row),
    Field(Row, Field),
}

impl Claim {
    pub fn name(owner: Instance, name: &str) -> Self {
        Self::Name(owner.row(), name.trim().to_lowercase())
    }
}

/// Why an edit was not made.
pub enum NotApplied {
    /// It touches what another edit has claimed, and so waits for the next pass.
    Deferred,
    Failed(Message),
}

impl From<Message> for NotApplied {
    fn from(message: Message) -> Self {
        Self::Failed(message)
    }
}

/// A change whose new side is known only when the new text has been read.
pub struct PendingChange {
    changes: PerLanguage<Change>,
    new_side: NewSide,
}

/// Where the new side of a change is to be read.
pub enum NewSide {
    Nothing,
    Text(Id, String),
    /// A property, its value, and what that was understood as.
    Value(Id, ValueIds, ValueType),
}

impl<'a> EditPass<'a> {
    pub fn new(model: &'a Model, typing: Typing<'a>) -> Self {
        let (changes, claims, waiting) = Default::default();
        Self { model, patch: Patch::new(model), typing, context: None, changes, claims, waiting }
    }

    pub fn apply(&mut self, edit: &Edit, target: Instance<'a>) -> Result<(), NotApplied> {
        let outcome = match edit {
            _ if self.waiting.contains(&target.row()) => Err(NotApplied::Deferred),
            Edit::Set { name, value, .. } => self.set(target, name, value, true),
            Edit::Add { name, value, .. } => self.set(target, name, value, false),
            Edit::Rename { name, to, .. } => self.rename(target, name, to),
            Edit::Remove { name, .. } => self.remove(target, name),
            Edit::SetField { field, text, .. } => self.set_field(target, *field, text),
        };
        if matches!(outcome, Err(NotApplied::Deferred)) {
            self.waiting.insert(target.row());
        }
        outcome
    }

    pub fn claim(&mut self, claims: impl IntoIterator<Item = Claim>) -> Result<(), NotApplied> {
        let claims = Vec::from_iter(claims);
        let is_taken = |claim: &Claim| match *claim {
            Claim::Values(row) => self.claims.contains(&Claim::Record(row)),
            Claim::Record(row) if self.claims.contains(&Claim::Values(row)) => true,
            _ => self.claims.contains(claim),
        };
        if claims.iter().any(is_taken) {
            return Err(NotApplied::Deferred);
        }
        self.claims.extend(claims);
        Ok(())
    }

    fn set_field(
        &mut self,
        record: Instance<'a>,
        field: Field,
        text: &str,
    ) -> Result<(), NotApplied> {
        self.claim([Claim::Field(record.row(), field)])?;
        require_writable(text)?;
        let (fact, words) = (fact_of(field), Words::new(self.model, Language::default()));
        let attribute =
            fact.in_record(words, record).attribute.filter(|&it| record.span_of(it).is_some());
        let attribute = attribute.ok_or_else(|| message!("lacks-attribute", record = record))?;
        let old = record.text(attribute);
        if old != text {
            let of_version = || record.cast::<Version>()?.definitions().next();
            let part = record.cast::<Product>().and_then(|it| it.definitions().next());
            let owner = part.or_else(of_version).map_or(record, |part| *part);
            self.patch.set(record, vec![(attribute, string(text))]);
            let old = |_| Some(Side::at(record, old.to_string()));
            let new_side = NewSide::Text(record.into(), text.to_owned());
            self.record_change((topic_of(fact), ChangeKind::Changed), owner, None, old, new_side);
        }
        Ok(())
    }

    /// Ends the pass. Approvals, documents and the like that were removed along the way are reported too.
    pub fn finish(mut self) -> (Outcome<'a>, Vec<PendingChange>) {
        let outcome = self.patch.finish();
        let mut removed = Vec::from_iter(outcome.removal.all());
        removed.sort_by_key(|instance| instance.row());
        let statements = removed.into_iter().flat_map(|instance| self.model.statements(instance));
        for statement in
            statements.filter(|it| !(it.topic.is_routine || it.topic.is_relationship()))
        {
            let old = |words: Words<'a>| {
                let worded = words.statement(statement);
                (worded.label, Some(Side::at(statement.record, worded.text)))
            };
            let what = (Topic::Management, ChangeKind::Removed);
            self.changes.push(PendingChange::new(
                self.model,
                what,
                statement.object,
                old,
                NewSide::Nothing,
            ));
        }
        (outcome, self.changes)
    }

    /// Records a change for the report. Without a `name`, it is named after its topic.
    pub fn record_change(
        &mut self,
        what: (Topic, ChangeKind),
        owner: Instance<'a>,
        name: Option<&str>,
        old: impl Fn(Words<'a>) -> Option<Side>,
        new_side: NewSide,
    ) {
        let named = |words: Words<'a>| {
            (name.map_or_else(|| topic_name(what.0, words.language), str::to_owned), old(words))
        };
        self.changes.push(PendingChange::new(self.model, what, owner, named, new_side));
    }
}

impl PendingChange {
    /// `before` gives the change's name and its old side.
    fn new<'a>(
        model: &'a Model,
        (topic, kind): (Topic, ChangeKind),
        owner: Instance<'a>,
        before: impl Fn(Words<'a>) -> (String, Option<Side>),
        new_side: NewSide,
    ) -> Self {
        let changes = PerLanguage::from_fn(|language| {
            let words = Words::new(model, language);
            let ((product, subject), (name, old)) = (words.subject(owner), before(words));
            Change { topic, kind, product, subject, name, old, new: None }
        });
        Self { changes, new_side }
    }

    pub fn finish(mut self, edited: &Model) -> PerLanguage<Change> {
        let find = |id: Id| edited.instance(id.0.into());
        let side = |language| match self.new_side {
            NewSide::Nothing => None,
            NewSide::Text(record, ref text) => Some(Side::at(find(record)?, text.clone())),
            NewSide::Value(property, ValueIds { item, representation }, value_type) => {
                let value = Some((View::wrap(find(item)?), View::wrap(find(representation)?)));
                let property = Property::wrap(find(property)?);
                let entry = Entry { heading: String::new(), property, value };
                let side = Side::of_entry(Words::new(edited, language), &entry);
                Some(Side { value_type: Some(value_type), ..side })
            }
        };
        for (language, change) in self.changes.iter_mut() {
            change.new = side(language);
        }
        self.changes
    }
}
