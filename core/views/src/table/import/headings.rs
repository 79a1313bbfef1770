//! Parses the headings of an imported table.

use foldhash::HashMap;
use steplens_base::{LANGUAGES, Language, Message, message, say};
use steplens_model::{facts, typed::UnitSpelling};

use super::{
    SheetRow,
    cell::{ImportedCell, matches_lossy, normalized},
};
use crate::table::{
    Column, Table,
    computed::is_computed_heading,
    roles::{Role, property_name},
};

/// What other tables call the column of designations.
const ID_HEADINGS: [&str; 7] =
    ["id", "product id", "product_id", "part number", "part no", "part", "артикул"];

/// The longest text after a heading's comma that is taken for a misspelt unit, and not for part of
/// the name.
const MAX_UNIT_CHARACTERS: usize = 8;

/// A parsed heading.
pub struct Heading {
    pub role: Role,
    pub name: String,
    /// The index of its column in the table of parts; `None` for a new property.
    pub column: Option<usize>,
    pub unit: Option<String>,
    /// The index of the heading whose cells have its units.
    pub units_column: Option<usize>,
}

impl Heading {
    /// The language of a row of headings; `None` for any other row, such as a title.
    pub fn language(row: &[ImportedCell]) -> Option<Language> {
        let texts =
            Vec::from_iter(row.iter().filter(|it| !it.is_empty()).map(|it| normalized(&it.text())));
        let names_parts = |&language: &Language| {
            let mut roles = texts.iter().filter_map(|text| Role::from_heading(text, language));
            roles.any(|role| {
                [Role::Fact(&facts::DESIGNATION), Role::Fact(&facts::NAME)].contains(&role)
            })
        };
        let by_id = texts.iter().any(|it| is_id_heading(it)).then(Language::default);
        LANGUAGES.into_iter().find(names_parts).or(by_id).filter(|_| texts.len() > 1)
    }

    pub fn parse_row(
        row: &[ImportedCell],
        body: &[SheetRow],
        table: &Table,
        language: Language,
    ) -> Result<Vec<Self>, Message> {
        let (parser, mut all) = (HeadingParser::new(table, language), Vec::<Self>::new());
        for (index, imported) in row.iter().enumerate() {
            let mut cells =
                body.iter().filter_map(|(_, cells)| cells.get(index)).filter(|it| !it.is_empty());
            let is_numeric =
                cells.clone().next().is_some() && cells.all(|it| it.number().is_some());
            let mut heading = parser.parse(&normalized(&imported.text()), is_numeric)?;
            let is_same = |other: &Self| other.role == heading.role && other.name == heading.name;
            if heading.unit == Some(say!(language, "unit-column")) {
                let values = all.iter().position(|it| it.name == heading.name);
                let values = values
                    .ok_or_else(|| message!("units-without-values", name = &*heading.name))?;
                (all[values].units_column, heading.role) = (Some(index), Role::Units(values));
            } else if heading.role != Role::Blank && all.iter().any(is_same) {
                return Err(message!("repeated-heading", name = heading.name));
            }
            all.push(heading);
        }
        let has = |role| all.iter().any(|it: &Self| it.role == role);
        let is_id = |it: &Self| {
            is_id_heading(&it.name) && (it.column.is_none() || !has(Role::Fact(&facts::NAME)))
        };
        if let Some(index) =
            all.iter().position(is_id).filter(|_| !has(Role::Fact(&facts::DESIGNATION)))
        {
            (all[index].role, all[index].column) =
                (Role::Fact(&facts::DESIGNATION), table.find("designation"));
        }
        Ok(all)
    }
}

/// Matches headings with the columns of one table.
struct HeadingParser<'t> {
    table: &'t Table,
    language: Language,
    /// The index of each column, by its heading in lower case.
    index: HashMap<String, usize>,
}

impl<'t> HeadingParser<'t> {
    fn new(table: &'t Table, language: Language) -> Self {
        let headings =
            table.columns.iter().map(|column| normalized(&column.heading).to_lowercase());
        Self {
            table,
            language,
            index: headings.enumerate().rev().map(|(at, it)| (it, at)).collect(),
        }
    }

    /// Parses `mass`, `mass, kg`, `mass (kg)` or `mass, unit`.
    fn parse(&self, text: &str, is_numeric: bool) -> Result<Heading, Message> {
        if is_computed_heading(text) {
            let (role, name) = (Role::Computed, text.to_owned());
            return Ok(Heading { role, name, column: None, unit: None, units_column: None });
        }
        let whole = self.look_up(text);
        let in_brackets = || text.strip_suffix([')', ']'])?.rsplit_once(['(', '[']);
        let after_comma = text.rsplit_once(", ");
        let Some((name, unit)) =
            after_comma.or_else(in_brackets).filter(|_| whole.column.is_none())
        else {
            return Ok(whole);
        };
        let (heading, unit) = (self.look_up(name.trim()), unit.trim());
        let known = known_unit(unit, heading.column.map(|at| &self.table.columns[at]));
        let of_units =
            Some(say!(self.language, "unit-column")).filter(|it| *it == unit.to_lowercase());
        let looks_like_unit = is_numeric
            && after_comma.is_some()
            && (heading.column.is_some() || unit.chars().count() <= MAX_UNIT_CHARACTERS);
        match known.or(of_units) {
            None if looks_like_unit => Err(message!("unknown-unit", unit = unit)),
            None => Ok(whole),
            unit => Ok(Heading { unit, ..heading }),
        }
    }

    fn look_up(&self, text: &str) -> Heading {
        let (Self { table, language, index }, lower) = (self, text.to_lowercase());
        let by_lossy_match = || {
            let all = lower.contains('?').then_some(index)?.iter();
            all.filter(|(own, _)| matches_lossy(&lower, own)).map(|(_, &at)| at).min()
        };
        let own = LANGUAGES.into_iter().find_map(|language| Role::from_heading(text, language));
        let by_key = || {
            let key = own?.key()?;
            table.columns.iter().position(|column| column.key == key)
        };
        let column = index.get(&lower).copied().or_else(by_lossy_match).or_else(by_key);
        let (role, name) = match column {
            Some(index) => Role::of(&table.columns[index], *language),
            None if text.is_empty() => (Role::Blank, String::new()),
            None => (own.unwrap_or(Role::Property), property_name(text, *language).to_owned()),
        };
        Heading { role, name, column, unit: None, units_column: None }
    }
}

fn is_id_heading(text: &str) -> bool {
    ID_HEADINGS.contains(&text.to_lowercase().trim_end_matches('.'))
}

/// The unit that `imported` names: one that can be written, or one of the column, even if a code
/// page has garbled its symbol.
pub fn known_unit(imported: &str, column: Option<&Column>) -> Option<String> {
    let numbers =
        column.into_iter().flat_map(|it| &it.cells).filter_map(|it| it.1.number.as_deref());
    let symbols = numbers.flat_map(|it| it.si.iter().chain([&it.shown])).map(|it| &it.unit);
    let parsed = |symbol: String| UnitSpelling::parse(&symbol).map(|_| symbol);
    // A heading in capitals has KG, or MPA, whose prefix only the column can tell.
    let is_all_caps = imported.chars().count() > 1 && imported == imported.to_uppercase();
    let ignoring_case = || {
        symbols
            .clone()
            .find(|it| it.to_uppercase() == imported)
            .cloned()
            .or_else(|| parsed(imported.to_lowercase()))
    };
    parsed(imported.to_owned())
        .or_else(|| symbols.clone().find(|it| matches_lossy(imported, it)).cloned())
        .or_else(|| is_all_caps.then(ignoring_case).flatten())
}
