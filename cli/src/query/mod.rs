//! What each command about one file asks of the model, and how it prints the answer.

mod args;

use std::io::{self, Write};

use serde::Serialize;
use steplens_base::{Error, message};
use steplens_model::{
    Address, Model, Place,
    computed::{Computed, Densities},
};
use steplens_shape::measure_item;
use steplens_views::{
    DisplayOptions,
    outline::{self, Detail},
    table::{Arrangement, Table, View},
};

use crate::{
    computed::ComputeArgs,
    error::{CommandError, InputError},
    input::Source,
    print, schema,
    shared_args::address,
    terminal::Terminal,
};
use args::InputArgs;
pub use args::Query;

pub fn run(query: &Query, terminal: Terminal) -> Result<(), CommandError> {
    let (Query::Inspect { input, .. }
    | Query::Pmi { input, .. }
    | Query::Item { input, .. }
    | Query::Relate { input, .. }) = query;
    let schema = schema::open(&input.schemas, terminal)?;
    let source = Source { file: &input.file, reading: &input.reading, schema: schema.as_ref() };
    let model = source.open()?;
    let printed = Runner { input, source, model: &model, terminal }.answer(query);
    // The problems come last, so that a long answer does not scroll them out of sight.
    source.report_problems(&model, terminal);
    // The process is about to end, which frees a large model faster than dropping it would.
    std::mem::forget(model);
    printed
}

struct Runner<'a> {
    input: &'a InputArgs,
    source: Source<'a>,
    model: &'a Model,
    terminal: Terminal,
}

impl Runner<'_> {
    fn answer(&self, query: &Query) -> Result<(), CommandError> {
        let (model, language) = (self.model, self.terminal.language);
        let display = DisplayOptions { language, is_in_si: self.input.si };
        let compute =
            |args: &ComputeArgs| args.read().map(|it| it.with_progress(model, self.terminal));
        match (query, self.input.json) {
            (Query::Inspect { measure: false, computing, .. }, true)
                if computing.weighing.density.is_none() =>
            {
                self.json(steplens_report::inspect(model, language))
            }
            (Query::Inspect { computing, .. }, true) => {
                self.json(steplens_report::inspect_computed(model, &compute(computing)?, language))
            }
            (Query::Inspect { computing, extent, .. }, false) => {
                self.text(Ok(compute(computing)?), |out, computed| {
                    print::heading(out, model, &self.source.name(self.terminal), self.terminal)?;
                    let rows =
                        |view| outline::listing(model, computed, view, display, extent.options());
                    extent
                        .views()
                        .try_for_each(|view| print::tree(out, view, rows(view), self.terminal))
                })
            }
            (Query::Pmi { export, .. }, _) => export.write(
                || {
                    Ok(View::new(
                        Table::of_characteristics(model, display),
                        &Arrangement::default(),
                    ))
                },
                || Ok(steplens_report::pmi(model, language)),
                self.terminal,
            ),
            (Query::Item { item, .. }, true) => {
                self.json(steplens_report::item(model, self.address(item)?))
            }
            (Query::Item { item, .. }, false) => {
                let item = self.address(item)?;
                let computed =
                    Computed::new(model, measure_item(model, item), Densities::default());
                self.text(Detail::of_item(model, &computed, item, display), print::detail)
            }
            (Query::Relate { first, second, .. }, is_json) => {
                let places = [&self.place(first)?, &self.place(second)?];
                match is_json {
                    true => self.json(steplens_report::relate_places(model, places)),
                    false => self.text(Detail::of_relation(model, places, display), print::detail),
                }
            }
        }
    }

    fn json(&self, report: Result<impl Serialize, Error>) -> Result<(), CommandError> {
        let report = report.map_err(|error| self.source.error(error))?;
        let printed = print::json(&report);
        std::mem::forget(report);
        Ok(printed?)
    }

    fn text<T>(
        &self,
        answer: Result<T, Error>,
        print: impl FnOnce(&mut dyn Write, &T) -> io::Result<()>,
    ) -> Result<(), CommandError> {
        let answer = answer.map_err(|error| self.source.error(error))?;
        Ok(print::text(|out| print(out, &answer))?)
    }

    /// Parses an address, or a place as the viewer's own address has it.
    fn place(&self, text: &str) -> Result<Place, InputError> {
        Place::parse(text).map_or_else(|| self.address(text).map(Place::from), Ok)
    }

    fn address(&self, text: &str) -> Result<Address, InputError> {
        address(self.model, text)
            .ok_or_else(|| self.source.error(message!("not-an-address", text = text)))
    }
}
