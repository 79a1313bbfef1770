//! Parses the headings of an imported table.

use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};
use steplens_base::{LANGUAGES, Language, Message, PerLanguage, message, say};
use steplens_model::{
    entities::physical::Meaning,
    facts,
    typed::{Amount, DecimalMark, UnitSpelling},
};

use super::{
    cell::{masked, matches_lossy, normalized},
    values::ColumnSpelling,
};
use crate::{
    sheet::{SheetCell, SheetRow},
    table::{
        Column, Gathering, Table,
        computed::is_computed_heading,
        roles::{Role, property_name},
    },
};

/// What other tables call the column of designations.
const ID_HEADINGS: [&str; 7] =
    ["id", "product id", "product_id", "part number", "part no", "part", "артикул"];

/// What other bills call the column of quantities.
const QUANTITY_HEADINGS: [&str; 3] = ["qty", "кол", "кол-во"];

/// The headings of the columns that name a part, in lower case.
static NAMING_HEADINGS: LazyLock<PerLanguage<Vec<String>>> = LazyLock::new(|| {
    let naming = [Role::Fact(&facts::DESIGNATION), Role::Fact(&facts::NAME), Role::Instance];
    PerLanguage::from_fn(|language| {
        Role::with_headings(language).filter(|(_, it)| naming.contains(it)).map(|it| it.0).collect()
    })
});

/// The longest text after a heading's comma that is taken for a misspelt unit, and not for part of
/// the name.
const MAX_UNIT_CHARACTERS: usize = 8;

/// A parsed heading.
pub struct Heading {
    pub role: Role,
    pub name: String,
    /// The index of its column in the table of parts; `None` for a new property.
    pub column: Option<usize>,
    /// The index of the column that has its property under all its names.
    pub gathered: Option<usize>,
    unit: Option<String>,
    /// The index of the heading whose cells have its units, and the symbols that the file's values have.
    units: Option<(usize, Symbols)>,
    /// What the cells of a new property look like.
    pub spelling: ColumnSpelling,
    pub may_have_numbers: bool,
}

/// What the cells under a heading are.
#[derive(Default)]
struct Survey {
    numbers: usize,
    others: usize,
    spelling: ColumnSpelling,
}

impl Heading {
    fn new(role: Role, name: String, column: Option<usize>) -> Self {
        let (gathered, unit, units, spelling, may_have_numbers) = Default::default();
        Self { role, name, column, gathered, unit, units, spelling, may_have_numbers }
    }

    /// The language of a row of headings; `None` for any other row, such as a title.
    pub fn language(row: &SheetRow) -> Option<Language> {
        let texts = Vec::from_iter(row.cells.iter().map(|(_, it)| normalized(&it.text())));
        let names_parts = |&language: &Language| {
            texts.iter().any(|text| NAMING_HEADINGS[language].contains(&text.to_lowercase()))
        };
        let by_id = || texts.iter().any(|it| is_id_heading(it)).then(Language::default);
        (texts.len() > 1).then(|| LANGUAGES.into_iter().find(names_parts).or_else(by_id))?
    }

    /// A heading for each field of `row`.
    pub fn parse_row(
        row: &SheetRow,
        body: &[SheetRow],
        table: &Table,
        source: Gathering,
    ) -> Result<Vec<Self>, Message> {
        row.fault.clone().map_or(Ok(()), Err)?;
        let (parser, mut all) = (HeadingParser::new(table, source), Vec::<Self>::new());
        let (mut by_name, mut seen) = (HashMap::default(), HashSet::default());
        for (index, survey) in surveys(row.width, body).into_iter().enumerate() {
            let text = row.cell(index).map(|it| normalized(&it.text())).unwrap_or_default();
            let mut heading = parser.parse(&text, &survey)?;
            let (name, column) =
                (heading.name.to_lowercase(), heading.column.map(|at| &table.columns[at]));
            if heading.unit.as_ref() == Some(&parser.unit_word) {
                let values: Option<&usize> = by_name.get(&name);
                let &values = values
                    .ok_or_else(|| message!("units-without-values", name = &*heading.name))?;
                (all[values].units, heading.role) =
                    (Some((index, Symbols::of(column))), Role::Units(values));
            } else if heading.role != Role::Blank
                && !seen.insert((heading.role.key(), name.clone()))
            {
                return Err(message!("repeated-heading", name = heading.name));
            }
            heading.may_have_numbers = heading.role == Role::Property
                && (heading.unit.is_some()
                    || column.map_or(!survey.spelling.is_text(), Column::has_numbers));
            heading.spelling =
                Some(survey.spelling).filter(|_| column.is_none()).unwrap_or_default();
            by_name.entry(name).or_insert(index);
            all.push(heading);
        }
        let has = |role| all.iter().any(|it: &Self| it.role == role);
        let (has_name, has_designation) =
            (has(Role::Fact(&facts::NAME)), has(Role::Fact(&facts::DESIGNATION)));
        let is_id = |it: &&mut Self| is_id_heading(&it.name) && (it.column.is_none() || !has_name);
        if let Some(heading) = all.iter_mut().find(is_id).filter(|_| !has_designation) {
            let role = Role::Fact(&facts::DESIGNATION);
            *heading = Self::new(role, heading.name.clone(), table.find(facts::DESIGNATION.key));
        }
        Ok(all)
    }

    /// The unit of this heading's number in `row`.
    pub fn unit_in(&self, row: &SheetRow) -> Option<String> {
        let own = self.units.as_ref().and_then(|(column, symbols)| {
            let imported = row.cell(*column)?.text();
            Some(symbols.known(&imported).unwrap_or(imported))
        });
        own.or_else(|| self.unit.clone())
    }
}

fn surveys(width: usize, body: &[SheetRow]) -> Vec<Survey> {
    let mut all = Vec::from_iter(std::iter::repeat_with(Survey::default).take(width));
    for (column, cell) in body.iter().flat_map(|row| &row.cells) {
        let Some(survey) = all.get_mut(*column) else { continue };
        let is_bare = |it: Amount| it.unit.is_empty();
        let is_number = matches!(cell, SheetCell::Number(..) | SheetCell::Measure(..))
            || !cell.is_text()
                && Amount::parse(&cell.text(), DecimalMark::Comma)
                    .is_ok_and(|it| it.is_some_and(is_bare));
        *(if is_number { &mut survey.numbers } else { &mut survey.others }) += 1;
        if !survey.spelling.is_text() {
            survey.spelling.add(cell);
        }
    }
    all
}

/// Matches headings with the columns of one table.
struct HeadingParser<'t> {
    table: &'t Table,
    source: Gathering<'t>,
    /// What follows the name in the heading of a column of units.
    unit_word: String,
    /// The table's own columns, and the bill's, by their headings in lower case in every language.
    own_roles: HashMap<String, Role>,
    of_bill: Vec<String>,
    /// The index of each column, by its heading in lower case, and by what a code page leaves of that.
    index: HashMap<String, usize>,
    by_mask: HashMap<String, Vec<(String, usize)>>,
}

impl<'t> HeadingParser<'t> {
    fn new(table: &'t Table, source: Gathering<'t>) -> Self {
        let (mut index, mut by_mask) = (HashMap::default(), HashMap::<_, Vec<_>>::default());
        for (at, column) in table.columns.iter().enumerate() {
            let heading = normalized(&column.heading).to_lowercase();
            by_mask.entry(masked(&heading)).or_default().push((heading.clone(), at));
            index.entry(heading).or_insert(at);
        }
        let of_bill =
            LANGUAGES.into_iter().flat_map(|it| [say!(it, "quantity"), say!(it, "mass-in-all")]);
        Self {
            table,
            source,
            unit_word: say!(source.display.language, "unit-column"),
            own_roles: LANGUAGES.into_iter().flat_map(Role::with_headings).collect(),
            of_bill: of_bill
                .map(|it| it.to_lowercase())
                .chain(QUANTITY_HEADINGS.map(String::from))
                .collect(),
            index,
            by_mask,
        }
    }

    /// Parses `mass`, `mass, kg`, `mass (kg)` or `mass, unit`.
    fn parse(&self, text: &str, survey: &Survey) -> Result<Heading, Message> {
        if is_computed_heading(text) {
            return Ok(Heading::new(Role::Computed, text.to_owned(), None));
        }
        let whole = self.look_up(text);
        let heading = match self.is_known(&whole) {
            true => whole,
            false => self.with_unit(text, survey)?.unwrap_or(whole),
        };
        // A bill has computed masses under a plain heading, and they would pass for stated ones.
        let is_of_bill = |it: &str| {
            self.of_bill.iter().any(|own| own == it.to_lowercase().trim_end_matches('.'))
        };
        let name = text.split([',', '(']).next().unwrap_or(text).trim();
        let is_marked = property_name(text, self.source.display.language) != text;
        match (is_of_bill(text) || is_of_bill(name)) && !is_marked && !self.is_known(&heading) {
            true => Err(message!(
                "table-is-a-bill",
                name = text,
                marked = message!("property-column", name = name)
            )),
            false => Ok(heading),
        }
    }

    /// `None` if what follows the name is no unit.
    fn with_unit(&self, text: &str, survey: &Survey) -> Result<Option<Heading>, Message> {
        let in_brackets = || text.strip_suffix([')', ']'])?.rsplit_once(['(', '[']);
        let after_comma = text.rsplit_once(", ");
        let Some((name, unit)) = after_comma.or_else(in_brackets) else { return Ok(None) };
        let (heading, unit) = (self.look_up(name.trim()), unit.trim());
        let is_known = self.is_known(&heading) || Meaning::of_name(name).is_some();
        let mut symbols = Symbols::of(heading.column.map(|at| &self.table.columns[at]));
        symbols.0.extend(
            self.source.catalogue.units().map(|it| it.symbol(Language::English).to_owned()),
        );
        let of_units = Some(self.unit_word.clone()).filter(|it| *it == unit.to_lowercase());
        let is_numeric = survey.numbers > 0 && survey.others == 0;
        let looks_like_unit = is_numeric
            && after_comma.is_some()
            && (is_known || unit.chars().count() <= MAX_UNIT_CHARACTERS);
        // The A of "Revision (A)" is no ampere.
        let may_be_unit = after_comma.is_some() || survey.numbers > 0 || !survey.spelling.is_text();
        match of_units.or_else(|| symbols.known(unit).filter(|_| may_be_unit)) {
            None if looks_like_unit => {
                Err(message!("unknown-unit-in-heading", unit = unit, name = text))
            }
            None => Ok(None),
            unit => Ok(Some(Heading { unit, ..heading })),
        }
    }

    fn is_known(&self, heading: &Heading) -> bool {
        heading.column.is_some() || self.source.catalogue.find(&heading.name).is_some()
    }

    fn look_up(&self, text: &str) -> Heading {
        let (lower, language) = (text.to_lowercase(), self.source.display.language);
        let by_lossy_match = || {
            let alike = self.by_mask.get(&masked(&lower)).filter(|_| lower.contains('?'))?;
            alike.iter().find(|(own, _)| matches_lossy(&lower, own)).map(|&(_, at)| at)
        };
        let own = self.own_roles.get(&lower).copied();
        let by_key = || {
            let key = own?.key()?;
            self.table.columns.iter().position(|column| column.key == key)
        };
        let column = self.index.get(&lower).copied().or_else(by_lossy_match).or_else(by_key);
        let (role, name) = match column {
            Some(index) => Role::of(&self.table.columns[index], language),
            None if text.is_empty() => (Role::Blank, String::new()),
            None => (own.unwrap_or(Role::Property), property_name(text, language).to_owned()),
        };
        Heading::new(role, name, column)
    }
}

fn is_id_heading(text: &str) -> bool {
    ID_HEADINGS.contains(&text.to_lowercase().trim_end_matches('.'))
}

/// The symbols of the units that a column's values are exported in.
struct Symbols(Vec<String>);

impl Symbols {
    fn of(column: Option<&Column>) -> Self {
        let numbers =
            column.into_iter().flat_map(|it| &it.cells).filter_map(|it| it.1.number.as_deref());
        let symbols = numbers.flat_map(|it| it.si.iter().chain([&it.shown])).map(|it| &it.unit);
        let mut seen = HashSet::default();
        Self(symbols.filter(|it| !it.is_empty() && seen.insert(*it)).cloned().collect())
    }

    /// The unit that `imported` names: one that can be written, or one of these, even if a code page
    /// has garbled its symbol.
    fn known(&self, imported: &str) -> Option<String> {
        let parsed = |symbol: String| UnitSpelling::parse(&symbol).map(|_| symbol);
        // A heading in capitals has KG, or MPA, whose prefix only the column can tell.
        let is_all_caps = imported.chars().count() > 1 && imported == imported.to_uppercase();
        let ignoring_case = || {
            let own = self.0.iter().find(|it| it.to_uppercase() == imported);
            own.cloned().or_else(|| parsed(imported.to_lowercase()))
        };
        parsed(imported.to_owned())
            .or_else(|| self.0.iter().find(|it| matches_lossy(imported, it)).cloned())
            .or_else(|| is_all_caps.then(ignoring_case).flatten())
    }
}

impl Column {
    fn has_numbers(&self) -> bool {
        self.cells.iter().any(|(_, cell)| cell.number.is_some())
    }
}
