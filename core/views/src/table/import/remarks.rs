//! The cells that make no edit and are no error, but that their author should hear of.

use steplens_base::{Message, message};

use crate::sheet::cell_name;

/// How many cells a warning names. It counts the rest.
const NAMED_CELLS: usize = 5;

#[derive(Clone, Copy)]
pub enum Remark {
    AboveHeadings,
    Emptied,
    Garbled,
    MayBeAnotherPart,
    Computed,
}

/// The first cells and the count of each [`Remark`].
#[derive(Default)]
pub struct Remarks([(Vec<String>, usize); 5]);

impl Remarks {
    pub fn note(&mut self, remark: Remark, row: usize, column: usize) {
        let (cells, count) = &mut self.0[remark as usize];
        *count += 1;
        match cells.len() {
            ..NAMED_CELLS => cells.push(cell_name(row, column)),
            NAMED_CELLS => cells.push("…".to_owned()),
            _ => {}
        }
    }

    pub fn messages(self) -> impl Iterator<Item = Message> {
        let causes = [
            message!("above-headings"),
            message!("emptied-cells"),
            message!("garbled-cells"),
            message!("may-be-another-part"),
            message!("computed-cells"),
        ];
        let all = causes.into_iter().zip(self.0).filter(|(_, (_, count))| *count > 0);
        all.map(|(cause, (cells, count))| {
            message!("about-cells", cause = cause, cells = cells.join(", "), count = count)
        })
    }
}
