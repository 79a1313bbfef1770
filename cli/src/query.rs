//! What each command about one file asks of the model, and how it prints the answer.

use std::{io, io::Write};

use serde::Serialize;
use steplens_base::say;
use steplens_model::{Address, Model};
use steplens_views::{
    DisplayOptions,
    outline::Detail,
    table::{Arrangement, PartTable, Table, View},
};

use crate::{
    arguments::{Bill, Input, Query},
    failure::{Failure, Refusal},
    input::Source,
    print, schema,
    tables::{Export, Layout},
    terminal::Terminal,
};

pub fn run(query: &Query, terminal: Terminal) -> Result<(), Failure> {
    let (Query::Inspect { input }
    | Query::Bom { input, .. }
    | Query::Table { input, .. }
    | Query::Item { input, .. }
    | Query::Relate { input, .. }) = query;
    let schema = schema::open(&input.schemas, terminal)?;
    let source = Source { file: &input.file, reading: &input.reading, schema: schema.as_ref() };
    let model = source.open(terminal)?;
    let printed = Run { input, name: source.name(terminal), model: &model, terminal }.answer(query);
    // Last, so that a long answer does not scroll them out of sight.
    source.report_problems(&model, terminal);
    // The process is about to end, which frees a large model faster than dropping it would.
    std::mem::forget(model);
    printed
}

struct Run<'a> {
    input: &'a Input,
    name: String,
    model: &'a Model,
    terminal: Terminal,
}

impl Run<'_> {
    fn answer(&self, query: &Query) -> Result<(), Failure> {
        let (model, language) = (self.model, self.terminal.language);
        let display = DisplayOptions { language, is_in_si: self.input.si };
        match (query, self.input.json) {
            (Query::Inspect { .. }, true) => self.json(steplens_report::inspect(model, language)),
            (Query::Inspect { .. }, false) => self.text(Ok(()), |out, ()| {
                print::trees(out, model, &self.name, display, self.terminal)
            }),
            (Query::Bom { bill, export, .. }, _) => self.bill(bill, export),
            (Query::Table { layout, export, .. }, _) => self.parts(layout, export, display),
            (Query::Item { item, .. }, true) => {
                self.json(steplens_report::item(model, self.address(item)?))
            }
            (Query::Item { item, .. }, false) => {
                self.text(Detail::of_item(model, self.address(item)?, display), print::detail)
            }
            (Query::Relate { first, second, .. }, true) => self.json(steplens_report::relate(
                model,
                self.address(first)?,
                self.address(second)?,
            )),
            (Query::Relate { first, second, .. }, false) => self.text(
                Detail::of_relation(model, [self.address(first)?, self.address(second)?], display),
                print::detail,
            ),
        }
    }

    fn bill(&self, bill: &Bill, export: &Export) -> Result<(), Failure> {
        let (options, language) = (bill.options(self.input.si), self.terminal.language);
        let view = || {
            let table = Table::of_bill(self.model, &options, language);
            Ok(View::new(table.map_err(|it| self.refusal(&it))?, &Arrangement::default()))
        };
        let report = || {
            steplens_report::bill(self.model, &options, language).map_err(|it| self.refusal(&it))
        };
        export.write(view, |output| output.json(&report()?), self.terminal)
    }

    fn parts(
        &self,
        layout: &Layout,
        export: &Export,
        display: DisplayOptions,
    ) -> Result<(), Failure> {
        let view = || {
            let table = Table::of_parts(self.model, display).map_err(|it| self.refusal(&it))?;
            layout.view(table, &self.name, self.terminal)
        };
        export.write(view, |output| output.json(&PartTable::new(&view()?)), self.terminal)
    }

    fn refusal(&self, error: &steplens_base::Error) -> Refusal {
        Refusal::new(self.name.clone(), error, self.terminal)
    }

    fn json(&self, report: Result<impl Serialize, steplens_base::Error>) -> Result<(), Failure> {
        let report = report.map_err(|it| self.refusal(&it))?;
        let printed = print::json(&report);
        std::mem::forget(report);
        Ok(printed?)
    }

    fn text<T>(
        &self,
        answer: Result<T, steplens_base::Error>,
        print: impl FnOnce(&mut dyn Write, &T) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let answer = answer.map_err(|it| self.refusal(&it))?;
        Ok(print::text(|out| print(out, &answer))?)
    }

    /// `12`, `#12`, or `part.stp#12` for a file that was followed.
    fn address(&self, text: &str) -> Result<Address, Refusal> {
        let (name, number) = text.rsplit_once('#').unwrap_or(("", text));
        let mut names = (0..).map_while(|file| self.model.file_name(file));
        let file = if name.is_empty() {
            Some(0)
        } else {
            names.position(|known| known.to_lowercase() == name.to_lowercase())
        };
        file.zip(number.parse().ok()).map(|(file, number)| Address { file, number }).ok_or_else(
            || Refusal {
                name: self.name.clone(),
                line: None,
                cause: say!(self.terminal, "not-an-address", text = text),
            },
        )
    }
}
