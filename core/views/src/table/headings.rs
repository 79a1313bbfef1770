//! Understands the headings of a table that comes back from a spreadsheet.

use foldhash::HashMap;
use steplens_base::{LANGUAGES, Language, Message, message, say};
use steplens_edit::write::UnitSpelling;
use steplens_model::facts;

use super::{
    Column, Table,
    given::{Given, plain, resembles},
    import::SheetRow,
    roles::{Role, property_name},
};

/// What other tables call the column of designations.
const ID_HEADINGS: [&str; 7] =
    ["id", "product id", "product_id", "part number", "part no", "part", "артикул"];

/// Longer words after a comma are part of a heading, and no attempt at a unit.
const UNIT_CHARACTERS: usize = 8;

/// A heading of a sheet, understood.
pub struct Heading {
    pub role: Role,
    pub name: String,
    /// Its index in the table of parts, unless it is new.
    pub column: Option<usize>,
    pub unit: Option<String>,
    /// The index of the heading whose cells have its units.
    pub units: Option<usize>,
}

impl Heading {
    /// That of a row of headings; `None` for any other row, such as a title.
    pub fn language(row: &[Given]) -> Option<Language> {
        let texts =
            Vec::from_iter(row.iter().filter(|it| !it.is_empty()).map(|it| plain(&it.text())));
        let names_parts = |&language: &Language| {
            let mut roles = texts.iter().filter_map(|text| Role::headed(text, language));
            roles.any(|role| {
                [Role::Fact(&facts::DESIGNATION), Role::Fact(&facts::NAME)].contains(&role)
            })
        };
        let by_id = texts.iter().any(|it| is_id_heading(it)).then(Language::default);
        LANGUAGES.into_iter().find(names_parts).or(by_id).filter(|_| texts.len() > 1)
    }

    pub fn all(
        row: &[Given],
        body: &[SheetRow],
        table: &Table,
        language: Language,
    ) -> Result<Vec<Self>, Message> {
        let (columns, mut all) = (Columns::new(table, language), Vec::<Self>::new());
        for (index, given) in row.iter().enumerate() {
            let mut cells =
                body.iter().filter_map(|(_, cells)| cells.get(index)).filter(|it| !it.is_empty());
            let is_numeric =
                cells.clone().next().is_some() && cells.all(|it| it.number().is_some());
            let mut heading = columns.heading(&plain(&given.text()), is_numeric)?;
            let is_same = |other: &Self| other.role == heading.role && other.name == heading.name;
            if heading.unit == Some(say!(language, "unit-column")) {
                let values = all.iter().position(|it| it.name == heading.name);
                let values = values
                    .ok_or_else(|| message!("units-without-values", name = &*heading.name))?;
                (all[values].units, heading.role) = (Some(index), Role::Units(values));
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

/// Understands headings by the columns of one table.
struct Columns<'t> {
    table: &'t Table,
    language: Language,
    /// By heading, in lower case.
    index: HashMap<String, usize>,
}

impl<'t> Columns<'t> {
    fn new(table: &'t Table, language: Language) -> Self {
        let headings = table.columns.iter().map(|column| plain(&column.heading).to_lowercase());
        Self {
            table,
            language,
            index: headings.enumerate().rev().map(|(at, it)| (it, at)).collect(),
        }
    }

    /// `mass`, `mass, kg`, `mass (kg)` or `mass, unit`.
    fn heading(&self, text: &str, is_numeric: bool) -> Result<Heading, Message> {
        let whole = self.named(text);
        let in_brackets = || text.strip_suffix([')', ']'])?.rsplit_once(['(', '[']);
        let after_comma = text.rsplit_once(", ");
        let Some((name, unit)) =
            after_comma.or_else(in_brackets).filter(|_| whole.column.is_none())
        else {
            return Ok(whole);
        };
        let (heading, unit) = (self.named(name.trim()), unit.trim());
        let known = known_unit(unit, heading.column.map(|at| &self.table.columns[at]));
        let of_units =
            Some(say!(self.language, "unit-column")).filter(|it| *it == unit.to_lowercase());
        let is_attempt = is_numeric
            && after_comma.is_some()
            && (heading.column.is_some() || unit.chars().count() <= UNIT_CHARACTERS);
        match known.or(of_units) {
            None if is_attempt => Err(message!("unknown-unit", unit = unit)),
            None => Ok(whole),
            unit => Ok(Heading { unit, ..heading }),
        }
    }

    fn named(&self, text: &str) -> Heading {
        let (Self { table, language, index }, lower) = (self, text.to_lowercase());
        let spoilt = || {
            let all = lower.contains('?').then_some(index)?.iter();
            all.filter(|(own, _)| resembles(&lower, own)).map(|(_, &at)| at).min()
        };
        let own = LANGUAGES.into_iter().find_map(|language| Role::headed(text, language));
        let by_key = || {
            let key = own?.key()?;
            table.columns.iter().position(|column| column.key == key)
        };
        let column = index.get(&lower).copied().or_else(spoilt).or_else(by_key);
        let (role, name) = match column {
            Some(index) => Role::of(&table.columns[index], *language),
            None if text.is_empty() => (Role::Blank, String::new()),
            None => (own.unwrap_or(Role::Property), property_name(text, *language).to_owned()),
        };
        Heading { role, name, column, unit: None, units: None }
    }
}

fn is_id_heading(text: &str) -> bool {
    ID_HEADINGS.contains(&text.to_lowercase().trim_end_matches('.'))
}

/// One that the column has, even if a code page has spoilt its symbol, or one that can be written.
pub fn known_unit(given: &str, column: Option<&Column>) -> Option<String> {
    let numbers =
        column.into_iter().flat_map(|it| &it.cells).filter_map(|it| it.1.number.as_deref());
    let symbols = numbers.flat_map(|it| it.si.iter().chain([&it.shown])).map(|it| &it.unit);
    let own = |is_it: &dyn Fn(&str) -> bool| symbols.clone().find(|it| is_it(it)).cloned();
    let spelled = |symbol: String| UnitSpelling::parse(&symbol).map(|_| symbol);
    // A heading in capitals has KG, or MPA, whose prefix only the column can tell.
    let is_shouted = given.chars().count() > 1 && given == given.to_uppercase();
    let hushed = || own(&|it| it.to_uppercase() == given).or_else(|| spelled(given.to_lowercase()));
    spelled(given.to_owned())
        .or_else(|| own(&|it| resembles(given, it)))
        .or_else(|| is_shouted.then(hushed).flatten())
}
