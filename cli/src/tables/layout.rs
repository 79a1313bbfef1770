//! The arguments of `table` that choose, sort and filter its columns.

use clap::Args;
use steplens_base::Message;
use steplens_views::table::{Arrangement, Gathering, Sort, Table, View};

#[derive(Args)]
pub struct LayoutArgs {
    /// Show this column after the name. May be repeated [default: all, the most filled first]
    #[arg(long = "column", value_name = "NAME")]
    columns: Vec<String>,

    /// Add an empty column for a property that no part has yet, to fill in. May be repeated
    #[arg(long = "new-column", value_name = "NAME")]
    new_columns: Vec<String>,

    /// Sort by this column: measures by their size in SI, and gaps last
    #[arg(long, value_name = "NAME")]
    sort: Option<String>,

    /// Sort from the largest down
    #[arg(long, requires = "sort")]
    descending: bool,

    /// Keep the parts whose shown cells have all these words, in any letter case
    #[arg(long, value_name = "WORDS")]
    filter: Option<String>,

    /// Keep the parts that lack a value in a shown column
    #[arg(long)]
    gaps: bool,
}

/// A table, with the keys of the columns that each `--column` asks for in it.
pub struct Prepared {
    pub table: Table,
    pub keys: Vec<Vec<String>>,
}

impl LayoutArgs {
    pub fn names_columns(&self) -> bool {
        !self.columns.is_empty()
    }

    /// Adds the columns that need the model: those that the catalogue requires, and those that are asked for.
    pub fn prepare(&self, mut table: Table, from: Gathering) -> Prepared {
        table.add_required_columns(from);
        self.new_columns.iter().for_each(|name| _ = table.add_column(name));
        let keys = self.columns.iter().map(|name| table.columns_for(from, name)).collect();
        Prepared { table, keys }
    }

    /// A column that neither a part nor the catalogue has is an error, as a misspelt name would
    /// otherwise hide every gap.
    pub fn view(&self, Prepared { mut table, keys }: Prepared) -> Result<View, Message> {
        if let Some((name, _)) = self.columns.iter().zip(&keys).find(|(_, keys)| keys.is_empty()) {
            return Err(table.unknown_column(name));
        }
        let added = Vec::from_iter(self.new_columns.iter().map(|name| table.add_column(name)));
        // A mass that no part states sorts by the computed one.
        let is_filled =
            |name: &str| table.find(name).is_some_and(|it| table.columns[it].filled() > 0);
        let sort_key = |name: &String| {
            table.find(name).ok_or_else(|| table.unknown_column(name))?;
            let computed =
                Some(format!("computed:{}", name.to_lowercase())).filter(|it| is_filled(it));
            Ok::<_, Message>(computed.filter(|_| !is_filled(name)).unwrap_or_else(|| name.clone()))
        };
        let sorted = self.sort.as_ref().map(sort_key).transpose()?;
        let arrangement = Arrangement {
            columns: self.names_columns().then(|| [keys.concat(), added].concat()),
            sort: sorted.map(|column| Sort { column, is_descending: self.descending }),
            filter: self.filter.clone().unwrap_or_default(),
            only_gaps: self.gaps,
        };
        Ok(View::new(table, &arrangement))
    }
}
