//! The columns of computed facts, which the table of parts and the bill share.

use std::sync::LazyLock;

use steplens_base::{LANGUAGES, Language, message, say};
use steplens_model::{
    computed::{Amount, DensitySource},
    entities::product::Definition,
    facts::SHAPE_FACTS,
    wording::{Sign, Words, joined, kinds},
};
use steplens_report::ComputedFacts;

use super::{Cell, Column};

/// What the key of a computed column starts with, so that it is never taken for a stated one.
pub const KEY_PREFIX: &str = "computed:";

/// How many parts of the same shape a cell names.
const NAMED_TWINS: usize = 3;

/// What the computed cells of one row are made from.
pub struct ComputedRow<'a, 'r> {
    pub words: Words<'a>,
    pub part: Option<Definition<'a>>,
    pub facts: &'r ComputedFacts,
}

/// A column whose key and heading both say that it is computed.
pub fn column<T>(
    key: &str,
    name: String,
    language: Language,
    rows: &[T],
    cell: impl Fn(&T) -> Option<Cell>,
) -> Column {
    let heading = say!(language, "computed-heading", name = name);
    Column { is_computed: true, ..Column::of(&format!("{KEY_PREFIX}{key}"), heading, rows, cell) }
}

/// Whether a heading, in any language and with any unit after it, is that of a computed column of the
/// table of parts. A property such as "Cost (computed)" is not.
pub fn is_computed_heading(heading: &str) -> bool {
    fn plain(text: &str) -> String {
        text.to_lowercase().replace('ё', "е")
    }
    static HEADINGS: LazyLock<Vec<String>> = LazyLock::new(|| {
        let others = [message!("mass-source"), message!("same-shape"), message!("notes")];
        let names = SHAPE_FACTS.iter().map(|fact| fact.label()).chain(others);
        let headings = names.map(|name| message!("computed-heading", name = name));
        headings.flat_map(|it| LANGUAGES.map(|language| plain(&it.text(language)))).collect()
    });
    let heading = plain(heading);
    let mut rests = HEADINGS.iter().filter_map(|known| heading.strip_prefix(known));
    rests.any(|rest| rest.is_empty() || rest.starts_with([',', ':']))
}

impl ComputedRow<'_, '_> {
    pub fn size(&self) -> Option<Cell> {
        Some(self.of_shape(Amount::Size(self.facts.size?)))
    }

    pub fn volume(&self) -> Option<Cell> {
        Some(self.of_shape(Amount::Volume(self.facts.volume?)))
    }

    fn of_shape(&self, amount: Amount) -> Cell {
        Cell::of_figure(self.words, Sign::new(true, self.facts.partial), amount)
    }

    pub fn mass(&self) -> Option<Cell> {
        let sign = Sign::of_mass(self.facts.mass_source, self.facts.mass_basis);
        Some(Cell::of_figure(self.words, sign, Amount::Mass(self.facts.mass?)))
    }

    pub fn density(&self) -> Option<Cell> {
        let sign = Sign::new(self.facts.density_source? != DensitySource::Stated, false);
        Some(Cell::of_figure(self.words, sign, Amount::Density(self.facts.density?)))
    }

    pub fn density_source(&self) -> Option<String> {
        let pattern = self.facts.density_pattern.as_deref().unwrap_or_default();
        Some(kinds::density_source(self.facts.density_source?, pattern).text(self.words))
    }

    /// The first few parts that have this shape under other names.
    pub fn same_shape(&self) -> Option<Cell> {
        let (words, part) = (self.words, self.part.filter(|_| self.facts.shape_group.is_some())?);
        let own_name = words.part(part).0;
        let mut twins = words.computed.same_shape(words.model, part).map(|twin| {
            let (name, designation) = words.part(twin);
            if name == own_name && !designation.is_empty() { designation } else { name }
        });
        let mut names = Vec::from_iter(twins.by_ref().take(NAMED_TWINS));
        names.extend(twins.next().map(|_| "…".to_owned()));
        Cell::text(&names.join("; "))
    }

    /// The caveats and the disagreements. An export that is made early says that it is.
    pub fn notes(&self) -> Option<Cell> {
        let pending = self.words.computed.is_measuring().then(|| say!(self.words, "measuring"));
        Cell::text(&joined(self.facts.notes.iter().cloned().chain(pending), "; "))
    }
}
