//! The command line. Each command declares its own arguments beside its code.

use std::{env, path::PathBuf};

use clap::{Parser, Subcommand};
use steplens_base::Language;

use crate::{
    bill::BillArgs, catalogue::CatalogueArgs, check::CheckArgs, diff::DiffArgs, edit::EditArgs,
    export::ExportArgs, extract::ExtractArgs, find::FindArgs, measure::MeasureArgs, query::Query,
    show::ShowArgs, tables::TableArgs, viewer::ViewerArgs,
};

#[derive(Parser)]
#[command(name = "steplens", version, about)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// The language of the output: en or ru [default: from the locale]
    #[arg(long, global = true, value_name = "LANGUAGE", value_parser = language)]
    pub lang: Option<Language>,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Query(Query),
    /// Give the bill of materials, with quantities, masses, sizes and volumes
    Bom(BillArgs),
    /// Give a table of parts against their properties, with the gaps marked
    Table(TableArgs),
    /// Print one instance with its attributes and its neighbours, or an entity's declaration
    Show(ShowArgs),
    /// List or count records by entity, or search their names and values
    Find(FindArgs),
    /// Compute the size, volume, area and centroid of each solid, part and assembly
    Measure(MeasureArgs),
    /// Write the shape as a mesh, in GLB or STL, or as a shaded picture
    Export(ExportArgs),
    /// Write one part or subassembly as a STEP file of its own
    Extract(ExtractArgs),
    /// Say where files break the standards, or with --profile import whether they will import
    Check(CheckArgs),
    /// Change properties, ids and names, and leave the rest of the file byte for byte
    Edit(EditArgs),
    /// Draft a catalogue of properties for steplens.toml, from STEP files or a spreadsheet
    Catalogue(CatalogueArgs),
    /// Say how two files differ in meaning, whatever their instance numbers
    Diff(DiffArgs),
    /// Open a file in the viewer, which is served on loopback
    View {
        #[command(flatten)]
        args: ViewerArgs,
        /// The port to listen on [default: any that is free]
        #[arg(long, default_value_t = 0, hide_default_value = true)]
        port: u16,
        /// Only print the address, and start no browser
        #[arg(long)]
        no_open: bool,
    },
    /// Write one page with the viewer and the whole file in it, to send to a colleague
    Report {
        #[command(flatten)]
        args: ViewerArgs,
        /// The page to write. `-` is standard output
        #[arg(long, short, value_name = "OUT.html")]
        output: PathBuf,
    },
    /// List the rules that `check` knows, or explain one with examples
    Rules {
        /// A rule's id, such as product_definition_shape.UR1
        id: Option<String>,
        /// Print JSON, for programs
        #[arg(long)]
        json: bool,
    },
}

impl Arguments {
    pub fn language(&self) -> Language {
        let locale = || {
            ["LC_ALL", "LC_MESSAGES", "LANG"]
                .into_iter()
                .filter_map(|name| env::var(name).ok())
                .find(|value| !value.is_empty())
        };
        self.lang
            .or_else(|| Language::from_tag(&locale().or_else(sys_locale::get_locale)?))
            .unwrap_or_default()
    }
}

fn language(tag: &str) -> Result<Language, &'static str> {
    Language::from_tag(tag).ok_or("steplens speaks en and ru")
}
