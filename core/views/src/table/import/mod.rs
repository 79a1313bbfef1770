//! Turns a table of parts, as it comes back from a spreadsheet, into the edits that it asks for.
//!
//! Every cell makes an edit, agrees with the file, or is named in an error or a warning.

mod cell;
mod comparison;
mod decimals;
mod headings;
mod remarks;
mod rows;
mod values;

use std::collections::hash_map::Entry;

use foldhash::{HashMap, HashSet};
use steplens_base::{Error, Language, Message, message, order::Order};
use steplens_edit::{Edit, Editor, Field, Value, changes::Changes, typing::Typing};
use steplens_model::{Model, computed::Computed, facts, population::Instance, wording::numbers};

use super::{Gathering, Table, roles::Role};
use crate::{
    display::DisplayOptions,
    sheet::{Sheet, SheetCell, SheetRow, column_name},
};
use comparison::Agreement;
use decimals::Decimals;
use headings::Heading;
use remarks::{Remark, Remarks};
use rows::PartFinder;

/// What a sheet asks for.
#[derive(Debug, Default)]
pub struct Import {
    /// Each edit, with the number of its row. A row that has an error has none.
    pub edits: Vec<(usize, Edit)>,
    /// An error has its row as the line.
    pub errors: Vec<Error>,
    /// The cells that make no edit, though they differ from the file.
    pub warnings: Vec<Message>,
}

impl Import {
    /// Reads a CSV or XLSX file, and compares it with the editor's model.
    pub fn read(editor: &Editor, bytes: &[u8]) -> Self {
        let sheet = Sheet::read(bytes, |row| Heading::language(row).is_some());
        sheet.map_or_else(Self::failed, |sheet| Self::new(editor, &sheet))
    }

    pub fn new(editor: &Editor, sheet: &Sheet) -> Self {
        match Importer::new(editor, sheet) {
            Ok((importer, body)) => importer.run(sheet, body),
            Err(error) => Self::failed(error),
        }
    }

    fn failed(error: Error) -> Self {
        Self { errors: vec![error], ..Self::default() }
    }

    /// Tries the edits, and moves the rows that the editor refuses to the errors. Gives what the
    /// remaining rows would change.
    pub fn rehearse(&mut self, editor: &Editor, language: Language) -> Changes {
        loop {
            let rehearsal = editor.rehearse(&self.plain_edits(), language);
            if rehearsal.errors.is_empty() {
                self.errors.order_by_key(Error::line);
                return rehearsal.changes;
            }
            let mut refused = HashSet::default();
            for (index, error) in rehearsal.errors {
                let row = index.map(|index| self.edits[index].0);
                refused.insert(row);
                self.errors.push(
                    row.into_iter().fold(error, |it, row| Message::cause_of(it).at_line(row)),
                );
            }
            self.edits
                .retain(|&(row, _)| !refused.contains(&Some(row)) && !refused.contains(&None));
        }
    }

    /// An error in words that name its row.
    pub fn worded(error: Error) -> Message {
        match (error.line(), Message::cause_of(error)) {
            (Some(row), cause) => message!("in-row", row = row, cause = cause),
            (None, cause) => cause,
        }
    }

    pub fn plain_edits(&self) -> Vec<Edit> {
        self.edits.iter().map(|(_, edit)| edit.clone()).collect()
    }
}

/// What an edit changes in one part. Two cells must not give it different values.
#[derive(PartialEq, Eq, Hash)]
enum Target {
    Field(Field),
    /// A property, by its `#number`s or else its name in lower case.
    Property(String),
}

/// Compares the rows of a sheet with the model's table of parts.
struct Importer<'a> {
    model: &'a Model,
    typing: Typing<'a>,
    /// The table of parts with values as written, and the same with values in SI.
    tables: [Table; 2],
    headings: Vec<Heading>,
    decimals: Decimals,
    finder: PartFinder,
    remarks: Remarks,
    /// The rows of the sheet that agree with each of the several parts that they may be about.
    agreeing_rows: HashSet<Vec<(usize, String)>>,
}

impl<'a> Importer<'a> {
    /// Finds the row of headings. Returns the importer, and the rows below the headings.
    fn new<'s>(editor: &'a Editor, sheet: &'s Sheet) -> Result<(Self, &'s [SheetRow]), Error> {
        let mut indexed = sheet.rows.iter().enumerate();
        let found = indexed.find_map(|(at, row)| Some((at, Heading::language(row)?)));
        let (at, language) = found.ok_or_else(|| message!("no-headings"))?;
        let (titles, row, body) = (&sheet.rows[..at], &sheet.rows[at], &sheet.rows[at + 1..]);

        let (model, catalogue) = (editor.model(), &editor.catalogue);
        let sources = [false, true].map(|is_in_si| Gathering {
            model,
            catalogue,
            display: DisplayOptions { language, is_in_si },
        });
        let [written, in_si] =
            sources.map(|it| Table::of_parts(model, Computed::none(), it.display));
        let mut tables = [written?, in_si?];
        let headings = Heading::parse_row(row, body, &tables[0], sources[0]);
        let mut headings = headings.map_err(|cause| cause.at_line(row.number))?;
        for heading in headings.iter_mut().filter(|it| it.role == Role::Property) {
            let gathered = [0, 1].map(|at| tables[at].gathered(sources[at], &heading.name));
            if let [Some(written), Some(in_si)] = gathered {
                heading.gathered = Some(tables[0].columns.len());
                tables[0].columns.push(written);
                tables[1].columns.push(in_si);
            }
        }

        let mut remarks = Remarks::default();
        for title in titles.iter().filter(|it| it.cells.len() > 1) {
            remarks.note(Remark::AboveHeadings, title.number, title.cells[0].0);
        }
        let importer = Self {
            model,
            typing: editor.typing(),
            decimals: Decimals::of(sheet.separator, language, body, &headings),
            finder: PartFinder::new(&tables[0], &headings),
            tables,
            headings,
            remarks,
            agreeing_rows: HashSet::default(),
        };
        Ok((importer, body))
    }

    fn run(mut self, sheet: &Sheet, body: &[SheetRow]) -> Import {
        let (mut import, mut earlier) = (Import::default(), HashMap::<_, (usize, Edit)>::default());
        for row in body.iter().filter(|row| !row.cells.is_empty() || row.fault.is_some()) {
            let (mut edits, mut errors) = (Vec::new(), Vec::new());
            for outcome in self.row(row, sheet.separator).unwrap_or_else(|cause| vec![Err(cause)]) {
                match outcome.map(|(target, edit)| (earlier.entry(target), edit)) {
                    Ok((Entry::Vacant(place), edit)) => {
                        edits.push(place.insert((row.number, edit)).clone())
                    }
                    Ok((Entry::Occupied(first), edit)) if is_same(&first.get().1, &edit) => {}
                    Ok((Entry::Occupied(first), _)) => errors.push(match first.get().0 {
                        other if other == row.number => message!("cells-disagree"),
                        other => message!("rows-disagree", row = other),
                    }),
                    Err(cause) => errors.push(cause),
                }
            }
            if errors.is_empty() {
                import.edits.extend(edits);
            }
            import.errors.extend(errors.into_iter().map(|cause| cause.at_line(row.number)));
        }
        import.warnings = sheet.warnings.iter().cloned().chain(self.remarks.messages()).collect();
        import
    }

    /// The edit or the error of each changed cell, with the part's row in the table and what it changes there.
    fn row(&mut self, row: &SheetRow, separator: Option<u8>) -> Result<Vec<CellOutcome>, Message> {
        self.require_sound(row, separator)?;
        let found = self.finder.find(row)?;
        let &[part_row] = &found.rows[..] else {
            return self.require_agreement(row, &found.label, &found.rows).map(|()| Vec::new());
        };
        if let Some(column) = found.doubtful_column {
            self.remarks.note(Remark::MayBeAnotherPart, row.number, column);
        }
        let part = self.part(part_row).ok_or_else(|| message!("row-without-part"))?;
        self.note_emptied_cells(row, part_row);
        let mut outcomes = Vec::new();
        for (column, cell) in &row.cells {
            match self.agreement(row, *column, cell, part_row) {
                _ if self.headings[*column].role == Role::Computed => {
                    self.remarks.note(Remark::Computed, row.number, *column)
                }
                Agreement::Same => {}
                Agreement::Garbled => self.remarks.note(Remark::Garbled, row.number, *column),
                Agreement::Different => {
                    let edit = self.edit(row, *column, cell, part, part_row);
                    outcomes.push(edit.map(|(target, edit)| ((part_row, target), edit)));
                }
            }
        }
        Ok(outcomes)
    }

    /// Fails if the cells of a row may not be under the headings that they were meant for.
    fn require_sound(&self, row: &SheetRow, separator: Option<u8>) -> Result<(), Message> {
        let is_digits = |cell: &SheetCell| cell.text().bytes().all(|it| it.is_ascii_digit());
        let is_split_number = |pair: &[(usize, SheetCell)]| {
            pair[0].0 + 1 == pair[1].0
                && is_digits(&pair[1].1)
                && pair[0].1.plain_number().is_some()
        };
        let is_beyond = row.cells.last().is_some_and(|(column, _)| *column >= self.headings.len());
        let is_shifted = || separator == Some(b',') && row.cells.windows(2).any(is_split_number);
        let has_no_heading =
            |column: &usize| self.headings.get(*column).is_none_or(|it| it.role == Role::Blank);
        if let Some(fault) = &row.fault {
            Err(fault.clone())
        } else if separator.is_some()
            && row.width > self.headings.len()
            && (is_beyond || is_shifted())
        {
            Err(message!("extra-fields", count = row.width, headings = self.headings.len()))
        } else if let Some((column, cell)) = row.cells.iter().find(|(it, _)| has_no_heading(it)) {
            Err(message!("no-heading", column = column_name(*column), value = cell.quoted()))
        } else {
            Ok(())
        }
    }

    /// A row that fits several parts is an error, unless it would change none of them.
    fn require_agreement(
        &mut self,
        row: &SheetRow,
        label: &str,
        candidates: &[usize],
    ) -> Result<(), Message> {
        let texts = Vec::from_iter(row.cells.iter().map(|(column, cell)| (*column, cell.text())));
        let agrees = |&part_row: &usize| {
            let differs = |(column, cell): &(usize, _)| {
                self.agreement(row, *column, cell, part_row) == Agreement::Different
            };
            !row.cells.iter().any(differs)
        };
        if self.agreeing_rows.contains(&texts) || candidates.iter().all(agrees) {
            self.agreeing_rows.insert(texts);
            return Ok(());
        }
        let numbers = numbers(candidates.iter().filter_map(|&it| self.part(it)));
        Err(message!("ambiguous-row", name = label, numbers = numbers))
    }

    /// An empty cell removes nothing, which its author may not expect.
    fn note_emptied_cells(&mut self, row: &SheetRow, part_row: usize) {
        for &column in self.finder.filled_columns(part_row) {
            if row.cell(column).is_none() {
                self.remarks.note(Remark::Emptied, row.number, column);
            }
        }
    }

    fn agreement(
        &self,
        row: &SheetRow,
        column: usize,
        cell: &SheetCell,
        part_row: usize,
    ) -> Agreement {
        let heading = &self.headings[column];
        let is_address =
            heading.role == Role::Fact(&facts::DESIGNATION) && cell.instance_number().is_some();
        if is_address || matches!(heading.role, Role::Units(_) | Role::Computed | Role::Instance) {
            return Agreement::Same;
        }
        let unit = heading.unit_in(row);
        let shown =
            |index: usize| self.tables.each_ref().map(|it| it.columns[index].cell(part_row));
        let own = [heading.column, heading.gathered].into_iter().flatten().map(shown);
        match own.filter_map(|[written, in_si]| written.zip(in_si)).next() {
            Some((written, in_si)) => {
                comparison::compare(cell, unit.as_deref(), &self.decimals, [written, in_si])
            }
            None => Agreement::Different,
        }
    }

    fn edit(
        &mut self,
        row: &SheetRow,
        column: usize,
        cell: &SheetCell,
        part: Instance<'a>,
        part_row: usize,
    ) -> Result<(Target, Edit), Message> {
        let (heading, of) = (&self.headings[column], format!("#{}", part.number()));
        cell.require_value(&heading.name)?;
        if let Some(field) = heading.role.field() {
            if let SheetCell::Moment(value) = cell {
                return Err(message!("became-a-date", name = &*heading.name, value = &**value));
            }
            return Ok((Target::Field(field), Edit::SetField { of, field, text: cell.text() }));
        }
        if heading.role.is_fixed() {
            return Err(message!("fixed-column", name = &*heading.name));
        }
        // A cell that shows one property changes that one, and not another of the same meaning.
        let is_shown =
            heading.column.is_some_and(|it| self.tables[0].columns[it].cell(part_row).is_some());
        let shown = self.typing.entries_called(part, &heading.name);
        let name = match &shown[..] {
            [entry] if is_shown && heading.role == Role::Property => entry.numbers(),
            _ => heading.name.clone(),
        };
        let unit = heading.unit_in(row);
        let roughly = Value::Typed(format!("{} {}", cell.text(), unit.as_deref().unwrap_or("")));
        let subject = self.typing.subject(part, &name, Some(&roughly));
        let expected = self.typing.expected(&subject, subject.entries.first());
        let value = values::value(cell, heading, unit, &self.decimals, &expected)?;
        let target =
            subject.entries.first().map_or_else(|| subject.name.to_lowercase(), |it| it.numbers());
        Ok((Target::Property(target), Edit::Set { of, name, value }))
    }

    fn part(&self, part_row: usize) -> Option<Instance<'a>> {
        self.model.instance(self.tables[0].rows[part_row].address?)
    }
}

type CellOutcome = Result<((usize, Target), Edit), Message>;

/// Two edits of one target may call it by different names.
fn is_same(first: &Edit, second: &Edit) -> bool {
    match (first, second) {
        (Edit::Set { value: first, .. }, Edit::Set { value: second, .. }) => first == second,
        _ => first == second,
    }
}
