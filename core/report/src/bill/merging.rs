//! One bill of several models.

use steplens_base::{batch::Batch, json::FORMAT};
use steplens_model::entities::unit::round_off;

use super::{Bill, BillRow};

/// The rows of all the bills in turn. Its mass is that of one of each.
pub fn merged_bill(Batch { files, answers, unreadable }: Batch<Bill>) -> Bill {
    let bills = || answers.iter().map(|(_, bill)| bill);
    let weighed = || bills().filter(|bill| bill.mass.is_some());
    let rows = |list: fn(&Bill) -> &[BillRow]| {
        let rows =
            answers.iter().flat_map(|(first, bill)| list(bill).iter().map(move |row| (first, row)));
        rows.map(|(first, row)| BillRow { file: first + row.file, ..row.clone() }).collect()
    };
    let notes = answers
        .iter()
        .flat_map(|(first, bill)| bill.notes.iter().map(|it| format!("{}: {it}", files[*first])));
    let mass = weighed().filter_map(|bill| bill.mass).reduce(|sum, mass| sum + mass);
    Bill {
        format: FORMAT,
        rows: rows(|bill| &bill.rows),
        mass: mass.map(round_off),
        max_mass: mass.and(weighed().map(|bill| bill.max_mass).sum::<Option<f64>>()).map(round_off),
        mass_basis: bills().filter_map(|bill| bill.mass_basis).max(),
        without_mass: rows(|bill| &bill.without_mass),
        weighed_whole: rows(|bill| &bill.weighed_whole),
        uncounted: rows(|bill| &bill.uncounted),
        unread_files: bills().flat_map(|bill| bill.unread_files.clone()).collect(),
        date: bills().find_map(|bill| bill.date.clone()),
        serial: bills().find_map(|bill| bill.serial.clone()),
        lot: bills().find_map(|bill| bill.lot.clone()),
        notes: notes.collect(),
        files,
        unreadable,
    }
}
