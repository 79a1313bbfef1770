//! Changes a file, and leaves every byte that no edit is about as it was.
//!
//! Edits become splices of the text, and the new text is read again. A pass makes all the edits
//! that do not depend on one another, so a table of thousands takes a few readings.

mod anonymity;
mod counts;
mod fixes;
mod materials;
mod naming;
mod pass;
mod patch;
mod properties;
mod removal;
mod saving;
mod setting;
mod splice;
mod values;

use std::{fmt, sync::Arc};

use bytes::Bytes;
use foldhash::HashMap;
use steplens_base::{Error, Language, Message, PerLanguage, message};
use steplens_check::Catalogue;
use steplens_model::{
    Address, Model, Reader, Targets,
    entities::product::Product,
    facts::{self, PartFact},
    population::{File, Instance, Population},
    typed::DecimalMark,
};
use steplens_p21::{Charset, Severity};

use crate::{
    changes::{Change, ChangeKind, Changes, Side, Topic, topic_name},
    typing::Typing,
    write::Value,
};
use fixes::FixPass;
pub use naming::named;
use pass::{EditPass, NotApplied};
pub(crate) use patch::content;
use splice::{Splice, spliced, would_damage};

/// The most passes that [`Editor::fix`] makes. Each fixes one thing in every record.
const MAX_FIX_PASSES: usize = 64;

/// One change to a file.
///
/// `of` is a product's id, `ID/USAGE` for a usage in that assembly, `ID/ASPECT` for a shape aspect, or
/// an instance such as `#12`. `name` is a property's as the trees and the table show it, an alias from the
/// catalogue, or its `#number`. `material`, `mass`, `density` and `volume` are the ones that the bill uses.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are explained together above")]
pub enum Edit {
    /// Changes a property's value, or adds the property.
    Set { of: String, name: String, value: Value },
    /// Adds a property, and fails if there is one of that name.
    Add { of: String, name: String, value: Value },
    /// Gives a property another name, and with it another general property.
    Rename { of: String, name: String, to: String },
    /// Removes a property, and whatever only it used.
    Remove { of: String, name: String },
    /// Changes what a product says of itself.
    SetField { of: String, field: Field, text: String },
}

/// An attribute of a product.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Field {
    /// Its id, or designation. No other product may have the same.
    Id,
    /// Its name.
    Name,
    /// Its description.
    Description,
    /// The id of its version.
    Version,
}

/// The fact of a part that `field` changes.
pub fn fact_of(field: Field) -> &'static PartFact {
    match field {
        Field::Id => &facts::DESIGNATION,
        Field::Name => &facts::NAME,
        Field::Description => &facts::DESCRIPTION,
        Field::Version => &facts::VERSION,
    }
}

/// The field that changes `fact`, if any does.
pub fn field_of(fact: &PartFact) -> Option<Field> {
    [Field::Id, Field::Name, Field::Description, Field::Version]
        .into_iter()
        .find(|&field| fact_of(field) == fact)
}

impl Edit {
    /// Shorthand for [`Edit::Set`].
    pub fn set(of: &str, name: &str, value: impl Into<Value>) -> Self {
        Self::Set { of: of.to_owned(), name: name.to_owned(), value: value.into() }
    }
}

/// One file, and the edits that have been made to it.
pub struct Editor {
    original: Bytes,
    model: Arc<Model>,
    done: Vec<Step>,
    undone: Vec<Step>,
    /// The types that values are held to.
    pub catalogue: Catalogue,
    /// How the user writes decimals.
    pub mark: DecimalMark,
}

/// One step of the history, as the splices that undo or redo it.
struct Step {
    /// The splices of each pass, to be applied from the last pass to the first.
    passes: Vec<Vec<Splice>>,
    charset: Charset,
    changes: Vec<PerLanguage<Change>>,
    warnings: Vec<Message>,
    /// Whether it removes names. The old archive may have them too, and so is not kept.
    is_anonymizing: bool,
}

/// A step in the making. Dropping it leaves the editor as it was.
struct Draft {
    model: Arc<Model>,
    undo: Step,
}

/// An error, with the index of the edit that caused it if one edit did.
pub type EditError = (Option<usize>, Error);

/// What edits would do. Where there are errors, the changes are those of the other edits.
pub struct Rehearsal {
    pub changes: Changes,
    pub errors: Vec<EditError>,
}

impl Editor {
    /// Reads a whole file, with no options.
    pub fn open(bytes: Vec<u8>) -> Result<Self, Error> {
        Self::read(Reader::default(), bytes)
    }

    pub fn read(reader: Reader, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<Self, Error> {
        let original = Bytes::from_owner(bytes);
        let model = Arc::new(reader.read(original.clone())?);
        model.exchange().require_no_tar()?;
        let (done, undone, catalogue, mark) = Default::default();
        Ok(Self { original, model, done, undone, catalogue, mark })
    }

    /// The file as it now is.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The current model, as a handle that stays valid after further edits.
    pub fn shared_model(&self) -> Arc<Model> {
        Arc::clone(&self.model)
    }

    /// Makes the edits in their order, as one step of the history. Each `of` is looked up before any is made.
    pub fn apply(&mut self, edits: &[Edit]) -> Result<(), Error> {
        self.apply_all(edits).map_err(|mut errors| errors.swap_remove(0).1)
    }

    /// Like [`apply`](Self::apply), but it returns every error.
    pub fn apply_all(&mut self, edits: &[Edit]) -> Result<(), Vec<EditError>> {
        let (draft, errors) = self.draft_of(edits);
        errors.is_empty().then(|| self.commit(draft)).ok_or(errors)
    }

    /// Tries the edits, and leaves the file as it is.
    pub fn rehearse(&self, edits: &[Edit], language: Language) -> Rehearsal {
        let (draft, errors) = self.draft_of(edits);
        Rehearsal { changes: changes_of(&[draft.undo], language), errors }
    }

    /// Looks up the names and the types of the file's properties, as edits do.
    pub fn typing(&self) -> Typing<'_> {
        Typing::new(&self.model, &self.catalogue, self.mark)
    }

    fn draft_of(&self, edits: &[Edit]) -> (Draft, Vec<EditError>) {
        let (targets, mut errors) = (Targets::new(&self.model), Vec::new());
        let mut pending = Vec::new();
        for (index, edit) in edits.iter().enumerate() {
            let target = match edit {
                Edit::SetField { of, field, .. } => targets.product(of, *field == Field::Version),
                Edit::Set { of, .. }
                | Edit::Add { of, .. }
                | Edit::Rename { of, .. }
                | Edit::Remove { of, .. } => targets.owner(of),
            };
            match target {
                Ok(target) => pending.push((Some(index), target.address(), edit)),
                Err(cause) => errors.push((Some(index), cause.into())),
            }
        }
        let mut owners = Vec::from_iter(pending.iter().map(|&(_, owner, _)| owner));
        owners.sort_unstable_by_key(|owner| owner.number);
        owners.dedup();

        let mut draft = self.draft();
        errors.extend(self.run_passes(&mut draft, pending, |pass, edit, it| pass.apply(edit, it)));
        let counts = counts::outdated(&self.model, &draft.model, &owners);
        let counts = counts.iter().map(|count| (None, count.part, count)).collect();
        errors.extend(
            self.run_passes(&mut draft, counts, |pass, count, it| pass.set_count(it, count)),
        );
        draft.undo.warnings = materials::warnings(&self.model, &draft.model, &owners);

        errors.extend(repeated_ids(&draft.model, edits, &draft.undo.changes));
        errors.sort_by_key(|&(index, _)| index);
        (draft, errors)
    }

    /// Does each job to its target, in as few passes as their claims allow. A job has the index of its edit.
    fn run_passes<J>(
        &self,
        draft: &mut Draft,
        mut pending: Vec<(Option<usize>, Address, &J)>,
        run: impl for<'a> Fn(&mut EditPass<'a>, &J, Instance<'a>) -> Result<(), NotApplied>,
    ) -> Vec<EditError> {
        let mut errors = Vec::new();
        while !pending.is_empty() {
            let model = Arc::clone(&draft.model);
            let mut pass = EditPass::new(&model, Typing::new(&model, &self.catalogue, self.mark));
            pending.retain(|&(index, address, job)| {
                let target = model.instance(address).ok_or(message!("gone-by-now").into());
                match target.and_then(|target| run(&mut pass, job, target)) {
                    Ok(()) => {}
                    Err(NotApplied::Failed(cause)) => errors.push((index, cause.into())),
                    Err(NotApplied::Deferred) => return true,
                }
                false
            });
            if let Err(error) = draft.finish(pass) {
                return vec![(None, error)];
            }
        }
        errors
    }

    /// Fixes what has one right answer, such as raw text and the order of a complex instance, as one step.
    pub fn fix(&mut self) -> Result<(), Error> {
        let mut draft = self.draft();
        for _ in 0..MAX_FIX_PASSES {
            let FixPass { splices, changes, charset } = FixPass::new(&draft.model);
            if splices.is_empty() {
                break;
            }
            draft.splice(splices, charset, draft.model.files()[0].instance_count())?;
            draft.undo.changes.extend(changes);
        }
        self.commit(draft);
        Ok(())
    }

    /// Removes people, organisations, local paths and comments, as one step.
    pub fn anonymize(&mut self) -> Result<(), Error> {
        let mut draft = self.draft();
        let (splices, changes) = anonymity::removals(&self.model)?;
        let (charset, instances) = (self.model.exchange().charset, self.model.instance_count());
        draft.splice(splices, charset, instances)?;
        (draft.undo.changes, draft.undo.is_anonymizing) = (changes, true);
        self.commit(draft);
        Ok(())
    }

    /// Takes back the last step, and says whether there was one.
    pub fn undo(&mut self) -> Result<bool, Error> {
        replay(&mut self.model, &mut self.done, &mut self.undone)
    }

    /// Makes the step that was last taken back, and says whether there was one.
    pub fn redo(&mut self) -> Result<bool, Error> {
        replay(&mut self.model, &mut self.undone, &mut self.done)
    }

    pub fn undoable_steps(&self) -> usize {
        self.done.len()
    }

    pub fn redoable_steps(&self) -> usize {
        self.undone.len()
    }

    /// What the steps that stand have changed, in their order.
    pub fn changes(&self, language: Language) -> Changes {
        changes_of(&self.done, language)
    }

    /// The changes made after the first `steps` steps.
    pub fn changes_since(&self, steps: usize, language: Language) -> impl Iterator<Item = &Change> {
        let changes = self.done.iter().skip(steps).flat_map(|step| &step.changes);
        changes.map(move |change| &change[language])
    }

    /// What the steps after the first `steps` have to warn of.
    pub fn warnings_since(&self, steps: usize) -> impl Iterator<Item = &Message> {
        self.done.iter().skip(steps).flat_map(|step| &step.warnings)
    }

    fn draft(&self) -> Draft {
        let (passes, changes, warnings) = Default::default();
        let undo = Step {
            passes,
            charset: self.model.exchange().charset,
            changes,
            warnings,
            is_anonymizing: false,
        };
        Draft { model: self.shared_model(), undo }
    }

    fn commit(&mut self, Draft { model, undo }: Draft) {
        if !undo.passes.is_empty() {
            (self.model, self.undone) = (model, Vec::new());
            self.done.push(undo);
        }
    }
}

impl fmt::Debug for Editor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Editor");
        fields.field("model", &self.model).field("steps", &self.done.len()).finish_non_exhaustive()
    }
}

impl Draft {
    fn finish(&mut self, pass: EditPass) -> Result<(), Error> {
        let (patch::Outcome { splices, instances, extends_schema, .. }, changes) = pass.finish();
        if !splices.is_empty() {
            self.splice(splices, self.model.exchange().charset, instances)?;
        }
        self.undo.changes.extend(changes.into_iter().map(|change| change.finish(&self.model)));
        self.undo.changes.extend(extends_schema.then(|| PerLanguage::from_fn(schema_extension)));
        Ok(())
    }

    /// Applies splices and reads the text again. Damage nearby can change their meaning, so the result is checked.
    fn splice(
        &mut self,
        mut splices: Vec<Splice>,
        charset: Charset,
        instances: usize,
    ) -> Result<(), Error> {
        let (text, inverse) = spliced(self.model.exchange().text(), &mut splices)?;
        let model = with_text(&self.model, text, charset)?;
        let errors = |model: &Model| {
            model.exchange().problems.iter().filter(|it| it.severity == Severity::Error).count()
        };
        if model.files()[0].instance_count() != instances || errors(&model) > errors(&self.model) {
            return Err(would_damage());
        }
        self.model = Arc::new(model);
        self.undo.passes.push(inverse);
        Ok(())
    }
}

fn changes_of(steps: &[Step], language: Language) -> Changes {
    let changes = steps.iter().flat_map(|step| &step.changes).map(|it| it[language].clone());
    let warnings = steps.iter().flat_map(|step| &step.warnings).map(|it| it.text(language));
    Changes { warnings: warnings.collect(), ..Vec::from_iter(changes).into() }
}

/// The same file with another text.
fn with_text(model: &Model, text: Vec<u8>, charset: Charset) -> Result<Model, Error> {
    let exchange = model.exchange().with_text(text.into(), charset)?;
    Ok(Model::new(Population::new(vec![File::new(String::new(), exchange, model.protocol())])))
}

/// Applies the last step of `from`, and pushes its inverse on `to`.
fn replay(model: &mut Arc<Model>, from: &mut Vec<Step>, to: &mut Vec<Step>) -> Result<bool, Error> {
    let Some(step) = from.last_mut() else { return Ok(false) };
    let (mut text, mut passes) = (None::<Vec<u8>>, Vec::new());
    for splices in step.passes.iter_mut().rev() {
        let (next, inverse) = spliced(text.as_deref().unwrap_or(model.exchange().text()), splices)?;
        text = Some(next);
        passes.push(inverse);
    }
    let charset = model.exchange().charset;
    *model = Arc::new(with_text(model, text.unwrap_or_default(), step.charset)?);
    to.extend(from.pop().map(|step| Step { passes, charset, ..step }));
    Ok(true)
}

/// The errors for ids that two products have. It looks at the result, so that products can swap their ids.
fn repeated_ids(model: &Model, edits: &[Edit], changes: &[PerLanguage<Change>]) -> Vec<EditError> {
    let changes = changes.iter().map(|change| &change[Language::default()]);
    let ids = changes.filter(|change| change.topic == Topic::Id);
    let mut counts: HashMap<&str, usize> =
        ids.filter_map(|change| Some((&*change.new.as_ref()?.text, 0))).collect();
    for product in model.all::<Product>() {
        counts.get_mut(&*product.id()).into_iter().for_each(|count| *count += 1);
    }
    let error = |(index, edit): (usize, &Edit)| match edit {
        Edit::SetField { field: Field::Id, text, .. } if counts.get(&**text) > Some(&1) => {
            Some((Some(index), message!("id-taken", id = &**text).into()))
        }
        _ => None,
    };
    edits.iter().enumerate().filter_map(error).collect()
}

/// The change that says that the header has gained a schema.
fn schema_extension(language: Language) -> Change {
    Change {
        topic: Topic::Schema,
        kind: ChangeKind::Added,
        product: String::new(),
        subject: String::new(),
        name: topic_name(Topic::Schema, language),
        old: None,
        new: Some(Side { text: patch::EXTENSION.to_owned(), ..Side::default() }),
    }
}
