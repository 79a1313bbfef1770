//! The arguments of `inspect`, `bom`, `table`, `item` and `relate`.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use steplens_report::BillOptions;

use super::tables::{ExportArgs, LayoutArgs};
use crate::{
    computed::ComputeArgs,
    shared_args::{ReadArgs, SchemaArgs},
};

/// A question about one model.
#[derive(Subcommand)]
pub enum Query {
    /// Show a file's products, properties, management data, contexts and shape links
    Inspect {
        #[command(flatten)]
        input: InputArgs,
        /// With --json, add each part's computed size, volume and mass. Text always has them
        #[arg(long, conflicts_with = "no_measure")]
        measure: bool,
        #[command(flatten)]
        computing: ComputeArgs,
    },
    /// Give the bill of materials, with quantities, masses, sizes and volumes
    Bom {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        bill: BillArgs,
        #[command(flatten)]
        computing: ComputeArgs,
        #[command(flatten)]
        export: ExportArgs,
    },
    /// Give a table of parts against their properties, with the gaps marked
    Table {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        layout: LayoutArgs,
        #[command(flatten)]
        computing: ComputeArgs,
        #[command(flatten)]
        export: ExportArgs,
    },
    /// Say which representations an item is in, and its uncertainty there
    Item {
        #[command(flatten)]
        input: InputArgs,
        /// A representation item's number, such as 12. With --follow, also part.stp#12
        item: String,
    },
    /// Say whether two items are related and comparable, through what, and how far apart
    Relate {
        #[command(flatten)]
        input: InputArgs,
        /// A representation item's number, such as 12. With --follow, also part.stp#12
        #[arg(value_name = "A")]
        first: String,
        /// Another
        #[arg(value_name = "B")]
        second: String,
    },
}

#[derive(Args)]
pub struct BillArgs {
    /// One row for each leaf part, with its quantity in the whole
    #[arg(long)]
    flat: bool,

    /// Add a column for the property of this name. May be repeated
    #[arg(long = "column", value_name = "NAME")]
    columns: Vec<String>,

    /// Keep what is in effect on this day: 2024-03-05 or 05.03.2024
    #[arg(long)]
    date: Option<String>,

    /// Keep what is in effect for this serial number
    #[arg(long)]
    serial: Option<String>,

    /// Keep what is in effect for this lot
    #[arg(long)]
    lot: Option<String>,
}

impl BillArgs {
    pub fn options(&self, si: bool) -> BillOptions {
        let mut options = BillOptions::default();
        (options.flat, options.si, options.columns) = (self.flat, si, self.columns.clone());
        (options.date, options.serial, options.lot) =
            (self.date.clone(), self.serial.clone(), self.lot.clone());
        options
    }
}

#[derive(Args)]
pub struct InputArgs {
    /// A STEP file: plain, gzip or zip. `-` is standard input
    pub file: PathBuf,

    #[command(flatten)]
    pub reading: ReadArgs,

    #[command(flatten)]
    pub schemas: SchemaArgs,

    /// Show values converted to SI, and not as written
    #[arg(long)]
    pub si: bool,

    /// Print JSON, for programs
    #[arg(long)]
    pub json: bool,
}
