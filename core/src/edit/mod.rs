//! Changes a file, and leaves every byte that no edit is about as it was.
//!
//! Edits become splices of the text, and the new text is read again. A round makes all the edits
//! that do not depend on one another, so a table of thousands takes a few readings.

#[doc(hidden)]
pub mod form;
mod listing;
mod mends;
mod patch;
mod properties;
mod removal;
mod round;
mod splice;
mod targets;
mod values;

use std::{fmt, sync::Arc};

use bytes::Bytes;
use foldhash::HashMap;

#[doc(hidden)]
pub use targets::Targets;

pub use crate::write::Value;
use crate::{
    Error, Language, Model,
    exchange::{Charset, Severity},
    message,
    model::product::Product,
    population::{File, Population},
    report::{Change, ChangeKind, Changes, Side, Topic},
    say,
};
use round::{Round, Stop};
use splice::{Splice, spliced, would_damage};

/// Passes of [`Editor::fix`]. Each mends one thing in every record.
const MENDING_PASSES: usize = 64;

/// One change to a file.
///
/// `of` is a product's id, `ID/USAGE` for a usage in that assembly, `ID/ASPECT` for a shape aspect, or
/// an instance such as `#12`. `name` is a property's as the trees and the table show it, or its `#number`.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are explained together above")]
pub enum Edit {
    /// Changes a property's value, or adds the property.
    Set { of: String, name: String, value: Value },
    /// Adds a property, and is refused if there is one of that name.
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

impl Edit {
    /// [`Edit::Set`], briefly.
    pub fn set(of: &str, name: &str, value: impl Into<Value>) -> Self {
        Self::Set { of: of.to_owned(), name: name.to_owned(), value: value.into() }
    }
}

/// One file, and the edits that have been made to it. [`Reader::edit`](crate::Reader::edit) opens one with options.
///
/// ```
/// use steplens::{Language, edit::{Edit, Editor}};
///
/// let mut editor = Editor::open(include_bytes!("../../../www/samples/gasket-association.stp").to_vec())?;
/// editor.apply(&[Edit::set("GK-7", "mass", "12 g"), Edit::set("GK-7", "material", "Paronite")])?;
/// assert_eq!(editor.changes(Language::English).changes[0].new.as_ref().unwrap().si, Some(0.012));
/// let bytes = editor.save()?;
/// # Ok::<(), steplens::Error>(())
/// ```
pub struct Editor {
    original: Bytes,
    model: Arc<Model>,
    done: Vec<Step>,
    undone: Vec<Step>,
}

/// The way from one text to its neighbour in the history.
struct Step {
    /// To be applied from the last to the first.
    rounds: Vec<Vec<Splice>>,
    charset: Charset,
    /// Each by [`Language`].
    changes: Vec<[Change; 2]>,
}

/// A step in the making. Dropping it leaves the editor as it was.
struct Draft {
    model: Arc<Model>,
    back: Step,
}

/// Why an edit was refused, with its index if it was any one's fault.
#[doc(hidden)]
pub type Refusal = (Option<usize>, Error);

impl Editor {
    /// Reads a whole file: plain, gzip or zip, in any encoding.
    ///
    /// # Errors
    /// As [`Reader::read`](crate::Reader::read).
    pub fn open(bytes: Vec<u8>) -> Result<Self, Error> {
        crate::Reader::new().edit(bytes)
    }

    pub(crate) fn new(original: Bytes, model: Model) -> Self {
        Self { original, model: Arc::new(model), done: Vec::new(), undone: Vec::new() }
    }

    /// The file as it now is.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The same, to be kept while the editor goes on.
    #[doc(hidden)]
    pub fn shared_model(&self) -> Arc<Model> {
        Arc::clone(&self.model)
    }

    /// Makes the edits in their order, as one step of the history. Each `of` is looked up before any is made.
    ///
    /// # Errors
    /// When any of them cannot be made. Then none is.
    pub fn apply(&mut self, edits: &[Edit]) -> Result<(), Error> {
        self.apply_all(edits).map_err(|mut refusals| refusals.swap_remove(0).1)
    }

    /// [`apply`](Self::apply) that tells of every refusal.
    #[doc(hidden)]
    pub fn apply_all(&mut self, edits: &[Edit]) -> Result<(), Vec<Refusal>> {
        let (targets, mut refusals) = (Targets::new(&self.model), Vec::new());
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
                Ok(target) => pending.push((index, target.address())),
                Err(cause) => refusals.push((Some(index), cause.into())),
            }
        }
        let mut draft = self.draft();
        while !pending.is_empty() {
            let model = Arc::clone(&draft.model);
            let mut round = Round::new(&model);
            pending.retain(|&(index, address)| {
                let target = model.instance(address).ok_or(message!("gone-by-now").into());
                match target.and_then(|target| round.make(&edits[index], target)) {
                    Ok(()) => {}
                    Err(Stop::Refused(cause)) => refusals.push((Some(index), cause.into())),
                    Err(Stop::Later) => return true,
                }
                false
            });
            draft.finish(round).map_err(|error| vec![(None, error)])?;
        }
        refusals.extend(repeated_ids(&draft.model, edits, &draft.back.changes));
        refusals.sort_by_key(|&(index, _)| index);
        refusals.is_empty().then(|| self.commit(draft)).ok_or(refusals)
    }

    /// Mends what has one right answer, such as raw text and the order of a complex instance, as one step.
    ///
    /// # Errors
    /// When the mended text would be beyond a limit.
    pub fn fix(&mut self) -> Result<(), Error> {
        let mut draft = self.draft();
        for _ in 0..MENDING_PASSES {
            let mends::Pass { splices, changes, charset } = mends::Pass::new(&draft.model);
            if splices.is_empty() {
                break;
            }
            draft.splice(splices, charset, draft.model.files()[0].instance_count())?;
            draft.back.changes.extend(changes);
        }
        self.commit(draft);
        Ok(())
    }

    /// Takes back the last step, and says whether there was one.
    ///
    /// # Errors
    /// When there is no memory for the other text.
    pub fn undo(&mut self) -> Result<bool, Error> {
        travel(&mut self.model, &mut self.done, &mut self.undone)
    }

    /// Makes the step that was last taken back, and says whether there was one.
    ///
    /// # Errors
    /// As [`undo`](Self::undo).
    pub fn redo(&mut self) -> Result<bool, Error> {
        travel(&mut self.model, &mut self.undone, &mut self.done)
    }

    /// How many steps can be undone, and how many redone.
    #[doc(hidden)]
    pub fn reach(&self) -> [usize; 2] {
        [self.done.len(), self.undone.len()]
    }

    /// What the steps that stand have changed, in their order.
    pub fn changes(&self, language: Language) -> Changes {
        Vec::from_iter(self.changes_since(0, language).cloned()).into()
    }

    /// Those after the first so many steps.
    #[doc(hidden)]
    pub fn changes_since(&self, steps: usize, language: Language) -> impl Iterator<Item = &Change> {
        let pairs = self.done.iter().skip(steps).flat_map(|step| &step.changes);
        pairs.map(move |pair| &pair[language as usize])
    }

    /// The bytes of the file, in the encoding and the archive that it came in. With no edit they are the same bytes.
    ///
    /// # Errors
    /// When a part of the file that was not read would be lost, as in a damaged archive.
    pub fn save(&self) -> Result<Vec<u8>, Error> {
        if self.done.is_empty() {
            return Ok(self.original.to_vec());
        }
        self.model.exchange().packed_like(&self.original)
    }

    /// The same without its archive.
    #[doc(hidden)]
    pub fn save_unpacked(&self) -> Result<Vec<u8>, Error> {
        self.model.exchange().encoded_like(&self.original)
    }

    /// The encoding is guessed from the text, so in rare cases an edit makes readers guess another.
    #[doc(hidden)]
    pub fn warning(&self, language: Language) -> Option<String> {
        let exchange = self.model.exchange();
        let Charset::Detected(guess) = exchange.charset else { return None };
        (guess.is_lost_in(exchange.text()))
            .then(|| say!(language, "guess-is-lost", encoding = exchange.encoding().to_string()))
    }

    fn draft(&self) -> Draft {
        let (rounds, changes) = Default::default();
        let back = Step { rounds, charset: self.model.exchange().charset, changes };
        Draft { model: self.shared_model(), back }
    }

    fn commit(&mut self, Draft { model, back }: Draft) {
        if !back.rounds.is_empty() {
            (self.model, self.undone) = (model, Vec::new());
            self.done.push(back);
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
    fn finish(&mut self, round: Round) -> Result<(), Error> {
        let (patch::Outcome { splices, instances, extends_schema, .. }, notes) = round.finish();
        if !splices.is_empty() {
            self.splice(splices, self.model.exchange().charset, instances)?;
        }
        self.back.changes.extend(notes.into_iter().map(|note| note.finish(&self.model)));
        self.back.changes.extend(extends_schema.then(|| Language::ALL.map(extension)));
        Ok(())
    }

    /// Damage can make a sound change read otherwise, so the outcome is checked.
    fn splice(
        &mut self,
        mut splices: Vec<Splice>,
        charset: Charset,
        instances: usize,
    ) -> Result<(), Error> {
        let (text, inverse) = spliced(self.model.exchange().text(), &mut splices)?;
        let model = self.model.with_text(text, charset)?;
        let errors = |model: &Model| {
            model.exchange().problems.iter().filter(|it| it.severity == Severity::Error).count()
        };
        if model.files()[0].instance_count() != instances || errors(&model) > errors(&self.model) {
            return Err(would_damage());
        }
        self.model = Arc::new(model);
        self.back.rounds.push(inverse);
        Ok(())
    }
}

impl Model {
    fn with_text(&self, text: Vec<u8>, charset: Charset) -> Result<Self, Error> {
        let exchange = self.exchange().with_text(text.into(), charset)?;
        let file = File::new(String::new(), exchange, self.protocol());
        Ok(Self::new(Population::new(vec![file])).with_schema(self.schema.clone()))
    }
}

fn travel(model: &mut Arc<Model>, from: &mut Vec<Step>, to: &mut Vec<Step>) -> Result<bool, Error> {
    let Some(step) = from.last_mut() else { return Ok(false) };
    let (mut text, mut rounds) = (None::<Vec<u8>>, Vec::new());
    for splices in step.rounds.iter_mut().rev() {
        let (next, inverse) = spliced(text.as_deref().unwrap_or(model.exchange().text()), splices)?;
        text = Some(next);
        rounds.push(inverse);
    }
    let charset = model.exchange().charset;
    *model = Arc::new(model.with_text(text.unwrap_or_default(), step.charset)?);
    to.extend(from.pop().map(|step| Step { rounds, charset, changes: step.changes }));
    Ok(true)
}

/// It goes by the outcome, so that two products can swap their ids.
fn repeated_ids(model: &Model, edits: &[Edit], changes: &[[Change; 2]]) -> Vec<Refusal> {
    let ids = changes.iter().filter(|[change, _]| change.topic == Topic::Id);
    let mut counts: HashMap<&str, usize> =
        ids.filter_map(|[change, _]| Some((&*change.new.as_ref()?.text, 0))).collect();
    for product in model.all::<Product>() {
        counts.get_mut(&*product.id()).into_iter().for_each(|count| *count += 1);
    }
    let refusal = |(index, edit): (usize, &Edit)| match edit {
        Edit::SetField { field: Field::Id, text, .. } if counts.get(&**text) > Some(&1) => {
            Some((Some(index), message!("id-taken", id = &**text).into()))
        }
        _ => None,
    };
    edits.iter().enumerate().filter_map(refusal).collect()
}

fn extension(language: Language) -> Change {
    Change {
        topic: Topic::Schema,
        kind: ChangeKind::Added,
        product: String::new(),
        subject: String::new(),
        name: Topic::Schema.words(language),
        old: None,
        new: Some(Side { text: patch::EXTENSION.to_owned(), ..Side::default() }),
    }
}
