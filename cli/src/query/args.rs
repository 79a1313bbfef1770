//! The arguments of `inspect`, `pmi`, `item` and `relate`.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum};
use steplens_views::outline::{ListingOptions, View};

use crate::{
    computed::ComputeArgs,
    shared_args::{ReadArgs, SchemaArgs},
    table_output::TableOutput,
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
        extent: ExtentArgs,
        #[command(flatten)]
        computing: ComputeArgs,
    },
    /// Give the inspection list: numbered dimensions and tolerances, with their limits, datums and faces
    Pmi {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        export: TableOutput,
    },
    /// Say which representations an item is in, and its uncertainty there
    Item {
        #[command(flatten)]
        input: InputArgs,
        /// A representation item's number, such as 12. With --follow, also part.stp#12
        item: String,
    },
    /// Say whether two items are related and comparable, through what, how far apart and at what angle
    Relate {
        #[command(flatten)]
        input: InputArgs,
        /// A face, an edge, a point or another item: 12, or 1137/751/12 for one occurrence. With --follow, also part.stp#12
        #[arg(value_name = "A")]
        first: String,
        /// Another
        #[arg(value_name = "B")]
        second: String,
    },
}

/// How much of the trees is printed. JSON always has everything.
#[derive(Args)]
pub struct ExtentArgs {
    /// Also list the placeholders and validation counts, which are folded into one row
    #[arg(long, conflicts_with = "json")]
    all: bool,

    /// List only so many levels below the top of each tree
    #[arg(long, value_name = "LEVELS", conflicts_with = "json")]
    depth: Option<u32>,

    /// Print only these sections. May be repeated [default: all three]
    #[arg(
        long = "section",
        value_enum,
        value_name = "SECTION",
        value_delimiter = ',',
        conflicts_with = "json"
    )]
    sections: Vec<Section>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Section {
    /// Products and properties
    Properties,
    /// Representation contexts
    Contexts,
    /// Shape links
    Links,
}

impl ExtentArgs {
    pub fn options(&self) -> ListingOptions {
        ListingOptions { is_unfolded: self.all, depth: self.depth }
    }

    pub fn views(&self) -> impl Iterator<Item = View> {
        let is_chosen = |view: &View| {
            self.sections.is_empty()
                || self.sections.iter().any(|&it| View::OF_MODEL[it as usize] == *view)
        };
        View::OF_MODEL.into_iter().filter(is_chosen)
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
