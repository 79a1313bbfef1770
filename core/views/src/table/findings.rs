//! The findings of a check as a table.

use steplens_base::{Language, say};
use steplens_check::report::{CheckedFile, Finding};
use steplens_p21::Severity;

use super::{Cell, Column, Row, Table};

impl Table {
    /// A row for each finding, and after them one for each of `files` that could not be read.
    pub fn of_findings(findings: &[Finding], files: &[CheckedFile], language: Language) -> Self {
        let column =
            |key, heading, cell: &dyn Fn(&Finding) -> _| Column::of(key, heading, findings, cell);
        let count = |count: usize| Some(Cell::amount(count as f64, "", language));
        let severity = |severity| {
            Cell::text(&match severity {
                Severity::Error => say!(language, "severity-error"),
                Severity::Warning => say!(language, "severity-warning"),
                _ => say!(language, "severity-note"),
            })
        };
        let mut columns = vec![
            column("file", say!(language, "finding-file"), &|it| Cell::text(&it.path)),
            column("severity", say!(language, "finding-severity"), &|it| severity(it.severity)),
            column("message", say!(language, "finding-message"), &|it| Cell::text(&it.message)),
            column("rule", say!(language, "finding-rule"), &|it| Cell::text(&it.rule)),
            column("line", say!(language, "finding-line"), &|it| count(it.line?)),
            // As text, since a spreadsheet rounds numbers of more than 15 digits.
            column("instance", say!(language, "finding-record"), &|it| {
                Cell::text(&format!("#{}", it.instance?))
            }),
            column("attribute", say!(language, "finding-attribute"), &|it| {
                Cell::text(it.attribute.as_ref()?)
            }),
            column("designation", say!(language, "designation"), &|it| {
                Cell::text(&it.product.as_ref()?.id)
            }),
            column("product", say!(language, "product"), &|it| {
                Cell::text(&it.product.as_ref()?.name)
            }),
            column("clause", say!(language, "finding-clause"), &|it| Cell::text(&it.clause)),
            column("mend", say!(language, "finding-mend"), &|it| Cell::text(&it.mend)),
            column("note", say!(language, "finding-note"), &|it| Cell::text(it.note.as_ref()?)),
            column("group", say!(language, "finding-group"), &|it| count(it.group)),
            column("consequence", say!(language, "finding-consequence"), &|it| {
                it.consequence.then(|| Cell::text(&say!(language, "true")))?
            }),
            column("habit", say!(language, "finding-habit"), &|it| Cell::text(it.habit.as_ref()?)),
        ];
        let mut rows = findings.len();
        for file in files {
            let Some(cause) = &file.unreadable else { continue };
            let cells = [Cell::text(&file.path), severity(Severity::Error), Cell::text(cause)];
            for (column, cell) in columns.iter_mut().zip(cells) {
                column.cells.extend(cell.map(|cell| (rows, cell)));
            }
            rows += 1;
        }
        Self {
            title: say!(language, "sheet-findings"),
            columns,
            rows: vec![Row::default(); rows],
            notes: Vec::new(),
            has_gaps: false,
            ..Self::default()
        }
    }
}
