//! What each command asks of the model, and how it prints the answer.

use std::io::{self, BufWriter, Write};

use serde::Serialize;
use steplens::{
    Address, Model,
    outline::{Detail, Table, Voice},
    say,
};

use crate::{
    Failure,
    arguments::{Command, Input},
    print,
    terminal::Terminal,
};

pub fn run(command: &Command, terminal: Terminal) -> Result<(), Failure> {
    let (Command::Inspect { input }
    | Command::Bom { input, .. }
    | Command::Item { input, .. }
    | Command::Relate { input, .. }) = command;
    let model = input.open(terminal)?;
    let printed = Run { input, model: &model, terminal }.answer(command);
    // Last, so that a long answer does not scroll them out of sight.
    input.report_problems(&model, terminal);
    // The process is about to end, which frees a large model faster than dropping it would.
    std::mem::forget(model);
    printed
}

struct Run<'a> {
    input: &'a Input,
    model: &'a Model,
    terminal: Terminal,
}

impl Run<'_> {
    fn answer(&self, command: &Command) -> Result<(), Failure> {
        let (model, language) = (self.model, self.terminal.language);
        let voice = Voice { language, is_in_si: self.input.si };
        match (command, self.input.json) {
            (Command::Inspect { .. }, true) => self.json(model.inspect(language)),
            (Command::Inspect { .. }, false) => self.text(Ok(()), |out, ()| {
                print::trees(out, model, &self.input.name(self.terminal), voice, self.terminal)
            }),
            (Command::Bom { bill, .. }, true) => {
                self.json(model.bill(&bill.options(self.input.si), language))
            }
            (Command::Bom { bill, .. }, false) => self
                .text(Table::of_bill(model, &bill.options(self.input.si), language), print::table),
            (Command::Item { item, .. }, true) => self.json(model.item(self.address(item)?)),
            (Command::Item { item, .. }, false) => {
                self.text(Detail::of_item(model, self.address(item)?, voice), print::detail)
            }
            (Command::Relate { first, second, .. }, true) => {
                self.json(model.relate(self.address(first)?, self.address(second)?))
            }
            (Command::Relate { first, second, .. }, false) => self.text(
                Detail::of_relation(model, [self.address(first)?, self.address(second)?], voice),
                print::detail,
            ),
        }
    }

    fn json(&self, report: Result<impl Serialize, steplens::Error>) -> Result<(), Failure> {
        let report = report.map_err(|error| self.input.failure(&error, self.terminal))?;
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        serde_json::to_writer(&mut out, &report).map_err(io::Error::from)?;
        std::mem::forget(report);
        Ok(writeln!(out).and_then(|()| out.flush())?)
    }

    fn text<T>(
        &self,
        answer: Result<T, steplens::Error>,
        print: impl FnOnce(&mut dyn Write, &T) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let answer = answer.map_err(|error| self.input.failure(&error, self.terminal))?;
        let mut out = BufWriter::new(anstream::stdout().lock());
        Ok(print(&mut out, &answer).and_then(|()| out.flush())?)
    }

    /// `12`, `#12`, or `part.stp#12` for a file that was followed.
    fn address(&self, text: &str) -> Result<Address, Failure> {
        let (name, number) = text.rsplit_once('#').unwrap_or(("", text));
        let mut names = (0..).map_while(|file| self.model.file_name(file));
        let file = if name.is_empty() {
            Some(0)
        } else {
            names.position(|known| known.to_lowercase() == name.to_lowercase())
        };
        file.zip(number.parse().ok()).map(|(file, number)| Address { file, number }).ok_or_else(
            || Failure::Input {
                name: self.input.name(self.terminal),
                line: None,
                cause: say!(self.terminal, "not-an-address", text = text),
            },
        )
    }
}
