//! The worker that also edits its model, and compares it with another.

use js_sys::Array;
use steplens::{
    Address, Language, Model,
    edit::{
        Editor,
        form::{Offer, Submission},
    },
    report::Change,
    say,
    table::Kind,
};
use wasm_bindgen::{JsCast, JsValue};

use super::{Held, Reading, Session, loading, name_of, opening};
use crate::{
    files::Given,
    locale::Locale,
    protocol::{Failure, decode, encode},
    workshop::{Command, Line, List, Order, Outcome, Sight, Status},
};

#[derive(Default)]
pub struct Workshop {
    pub(super) reading: Reading,
    /// Absent for an assembly of several files.
    editor: Option<Editor>,
    /// The number of steps at the last save; `None` once the history has branched off before it.
    saved: Option<usize>,
    other: Option<Other>,
}

/// The model that the open one is compared with.
struct Other {
    model: Model,
    name: String,
    is_older: bool,
    differences: Option<(Language, Vec<Change>)>,
}

impl Workshop {
    /// The reply to a message of the page.
    pub fn reply(&mut self, message: &JsValue) -> JsValue {
        match (message.dyn_ref::<Array>(), &self.reading.held) {
            (Some(first), None) if first.get(2).is_truthy() => encode(&self.open(first)),
            (Some(parts), Some(_)) => decode(&parts.get(0)).map_or(JsValue::NULL, |order| {
                encode(&self.obey(order, &Given::all_from_js(parts.get(1).unchecked_ref())))
            }),
            _ => self.reading.reply(message),
        }
    }

    fn open(&mut self, message: &Array) -> Result<(), Failure> {
        let (files, encoding) = opening(message);
        let only = files.first().ok_or_else(|| Failure::of("unreadable-file"))?;
        let editor = self.editor.insert(loading::editor(
            only,
            encoding.as_deref(),
            self.reading.schema.as_ref(),
        )?);
        self.reading.hold(editor.shared_model(), &files);
        self.saved = Some(0);
        Ok(())
    }

    fn obey(&mut self, Order { command, mut sight }: Order, files: &[Given]) -> Outcome {
        let (mut outcome, before) = (Outcome::default(), self.reach());
        let remark = self.carry_out(&command, &sight, files, &mut outcome.file);
        let remark = remark.map_err(|refusal| outcome.refusal = Some(refusal)).unwrap_or_default();
        outcome.is_revised = self.reach()[0] != before[0];
        if outcome.is_revised {
            let is_new_step = matches!(command, Command::Submit(_) | Command::Fix);
            self.saved.take_if(|saved| is_new_step && *saved > before[0]);
            let is_new_row = sight.column.is_none()
                && matches!(command, Command::Submit(Submission::Add { .. }));
            let added = self.editor.as_ref().filter(|_| is_new_row).and_then(|editor| {
                editor.changes_since(before[0], sight.language).next()?.new.as_ref()?.instance
            });
            self.revise(added.map(Address::from));
            sight.selected = added.map(Address::from).or(sight.selected);
        }
        outcome.status = Status { remark, ..self.status(&sight) };
        outcome
    }

    /// Gives what there is to add in words.
    fn carry_out(
        &mut self,
        command: &Command,
        sight: &Sight,
        files: &[Given],
        saved_file: &mut Option<Vec<u8>>,
    ) -> Result<String, Failure> {
        let (offer, locale) = (self.offer(sight), Locale(sight.language));
        match (command, &mut self.editor) {
            (Command::Compare, _) if files.is_empty() => self.other = None,
            (Command::Compare, _) => {
                let model = loading::model(files, None, self.reading.schema.as_ref())?;
                let name = name_of(&model, files);
                self.other = Some(Other { model, name, is_older: false, differences: None });
            }
            (Command::Swap, _) => self.other.iter_mut().for_each(|other| {
                (other.is_older, other.differences) = (!other.is_older, None);
            }),
            (Command::Submit(it), Some(editor)) => editor.apply(&offer.edits(it.clone()))?,
            (Command::Undo, Some(editor)) => _ = editor.undo()?,
            (Command::Redo, Some(editor)) => _ = editor.redo()?,
            (Command::Fix, Some(editor)) => {
                let steps = editor.reach()[0];
                editor.fix()?;
                let count = editor.changes_since(steps, sight.language).count();
                return Ok(say!(locale, "mended", count = count));
            }
            (Command::Save, Some(editor)) => {
                *saved_file = Some(editor.save()?);
                self.saved = Some(editor.reach()[0]);
                return Ok(editor.warning(sight.language).unwrap_or_default());
            }
            (Command::Look, _) | (_, None) => {}
        }
        Ok(String::new())
    }

    fn reach(&self) -> [usize; 2] {
        self.editor.as_ref().map(Editor::reach).unwrap_or_default()
    }

    /// Moves the session on to the editor's model, and selects `added`.
    fn revise(&mut self, added: Option<Address>) {
        let Some((editor, mut old)) = self.editor.as_ref().zip(self.reading.held.take()) else {
            return;
        };
        let held = Held::new(editor.shared_model(), |model| {
            old.with_dependent_mut(|_, old| {
                let (explorer, scene) = (old.explorer.successor(model), old.scene.successor(model));
                let tables = std::mem::take(&mut old.tables);
                let mut new =
                    Session { explorer, scene, tables, ..Session::new(model, old.name.clone()) };
                new.tables.iter_mut().for_each(|table| table.forget_table());
                added.into_iter().for_each(|added| new.explorer.turn_to(added));
                new
            })
        });
        self.reading.held = Some(held);
        self.other.iter_mut().for_each(|other| other.differences = None);
    }

    fn offer(&self, sight: &Sight) -> Offer {
        let Some((held, selected)) = self.reading.held.as_ref().zip(sight.selected) else {
            return Offer::default();
        };
        held.with_dependent(|model, session| {
            let mut columns = session.tables[Kind::Parts as usize].view.table.columns.iter();
            let column = columns.find(|column| sight.column.as_ref() == Some(&column.key));
            Offer::new(model, selected, column, sight.language)
        })
    }

    fn status(&mut self, sight: &Sight) -> Status {
        let (language, reach) = (sight.language, self.reach());
        let made = Vec::from_iter(self.editor.iter().flat_map(|it| it.changes_since(0, language)));
        let comparison =
            self.other.as_mut().zip(self.reading.held.as_ref()).map(|(other, held)| {
                let own = held.with_dependent(|_, session| session.name.clone());
                other.list(held.borrow_owner(), own, sight)
            });
        Status {
            changes: list(&made, sight.listed[0], language, true),
            form: self.offer(sight).form,
            reach,
            is_unsaved: self.editor.is_some() && self.saved != Some(reach[0]),
            remark: String::new(),
            sight: sight.clone(),
            comparison,
        }
    }
}

impl Other {
    fn list(&mut self, own: &Model, own_name: String, sight: &Sight) -> (List, [String; 2]) {
        let mut sides = [(own, own_name), (&self.model, self.name.clone())];
        if self.is_older {
            sides.reverse();
        }
        self.differences.take_if(|(language, _)| *language != sight.language);
        let compare = || (sight.language, sides[0].0.diff(sides[1].0, sight.language).changes);
        let all = Vec::from_iter(&self.differences.get_or_insert_with(compare).1);
        (list(&all, sight.listed[1], sight.language, self.is_older), sides.map(|(_, name)| name))
    }
}

/// `is_new_open` says which side's numbers are those of the open model.
fn list(changes: &[&Change], most: usize, language: Language, is_new_open: bool) -> List {
    let line = |change: &&Change| {
        let open = if is_new_open { &change.new } else { &change.old };
        Line {
            heading: change.heading().to_owned(),
            label: change.label(language),
            kind: change.kind,
            texts: [&change.old, &change.new].map(|side| Some(side.as_ref()?.text.clone())),
            address: open.as_ref().and_then(|side| side.instance).map(Address::from),
        }
    };
    List { total: changes.len(), lines: changes.iter().take(most).map(line).collect() }
}
