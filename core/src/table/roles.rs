//! What a column of the table of parts stands for, and so what a new value in it changes.

use super::{
    Column, Table,
    given::{Given, resembles},
    import::SheetRow,
};
use crate::{
    Language, Model,
    edit::{Edit, Field, Value},
    message,
    message::Message,
    model::{property::Property, substance::Meaning},
    population::Instance,
    say,
    write::UnitSpelling,
};

/// What other tables call the column of designations.
const ID_HEADINGS: [&str; 7] =
    ["id", "product id", "product_id", "part number", "part no", "part", "артикул"];

/// Longer words after a comma are part of a heading, and no attempt at a unit.
const UNIT_CHARACTERS: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    Designation,
    Name,
    Definition,
    Version,
    Description,
    /// Whichever property gives it.
    Material,
    Property,
    /// The units of the column with this index.
    Units(usize),
    Blank,
}

/// Each with its key in a table, which is also that of its heading's words.
const OWN: [(Role, &str); 6] = [
    (Role::Designation, "designation"),
    (Role::Name, "name"),
    (Role::Definition, "definition"),
    (Role::Version, "version"),
    (Role::Description, "description"),
    (Role::Material, "material"),
];

impl Role {
    /// With the name of the property, if it is one.
    pub fn of(column: &Column, language: Language) -> (Self, String) {
        let role = OWN.iter().find(|(_, key)| *key == column.key).map_or(Self::Property, |it| it.0);
        (role, property_name(&column.heading, language).to_owned())
    }

    fn headed(heading: &str, language: Language) -> Option<Self> {
        let is_it =
            |key| language.say(&Message::bare(key)).to_lowercase() == heading.to_lowercase();
        OWN.iter().find(|(_, key)| is_it(key)).map(|&(role, _)| role)
    }

    /// `text` and `value` are the same cell, for a field of the product and for a property.
    pub fn edit(
        self,
        model: &Model,
        part: Instance,
        name: &str,
        text: &str,
        value: Value,
    ) -> Result<Edit, Message> {
        let of = format!("#{}", part.number());
        match self.field() {
            Some(field) => Ok(Edit::SetField { of, field, text: text.to_owned() }),
            None if self == Self::Definition => Err(message!("fixed-column", name = name)),
            None => Ok(Edit::Set { of, name: self.property(model, part, name), value }),
        }
    }

    pub fn field(self) -> Option<Field> {
        match self {
            Self::Designation => Some(Field::Id),
            Self::Name => Some(Field::Name),
            Self::Version => Some(Field::Version),
            Self::Description => Some(Field::Description),
            _ => None,
        }
    }

    /// What an edit calls the property in this column.
    pub fn property(self, model: &Model, part: Instance, name: &str) -> String {
        let properties = Property::shown_under(part).into_iter().filter(|_| self == Self::Material);
        let mut materials = properties.flat_map(|property| {
            let found = property.recognised(model).filter(|it| it.meaning == Meaning::Material);
            found.map(move |it| format!("#{}/#{}", property.number(), it.item.number()))
        });
        materials.next().unwrap_or_else(|| name.to_owned())
    }
}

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
        let texts = Vec::from_iter(row.iter().filter(|it| !it.is_empty()).map(Given::text));
        let names_parts = |&language: &Language| {
            let mut roles = texts.iter().filter_map(|text| Role::headed(text, language));
            roles.any(|role| matches!(role, Role::Designation | Role::Name))
        };
        let by_id = texts.iter().any(|it| is_id_heading(it)).then(Language::default);
        Language::ALL.into_iter().find(names_parts).or(by_id).filter(|_| texts.len() > 1)
    }

    pub fn all(
        row: &[Given],
        body: &[SheetRow],
        table: &Table,
        language: Language,
    ) -> Result<Vec<Self>, Message> {
        let mut all: Vec<Self> = Vec::new();
        for (index, given) in row.iter().enumerate() {
            let mut cells =
                body.iter().filter_map(|(_, cells)| cells.get(index)).filter(|it| !it.is_empty());
            let is_numeric =
                cells.clone().next().is_some() && cells.all(|it| it.number().is_some());
            let mut heading = Self::new(&given.text(), is_numeric, table, language)?;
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
        let is_id =
            |it: &Self| is_id_heading(&it.name) && (it.column.is_none() || !has(Role::Name));
        if let Some(index) = all.iter().position(is_id).filter(|_| !has(Role::Designation)) {
            (all[index].role, all[index].column) = (Role::Designation, table.find("designation"));
        }
        Ok(all)
    }

    /// `mass`, `mass, kg`, `mass (kg)` or `mass, unit`.
    fn new(
        text: &str,
        is_numeric: bool,
        table: &Table,
        language: Language,
    ) -> Result<Self, Message> {
        let whole = Self::named(text, table, language);
        let in_brackets = || text.strip_suffix([')', ']'])?.rsplit_once(['(', '[']);
        let after_comma = text.rsplit_once(", ");
        let Some((name, unit)) =
            after_comma.or_else(in_brackets).filter(|_| whole.column.is_none())
        else {
            return Ok(whole);
        };
        let (heading, unit) = (Self::named(name.trim(), table, language), unit.trim());
        let known = known_unit(unit, heading.column.map(|at| &table.columns[at]));
        let is_attempt = is_numeric
            && after_comma.is_some()
            && (heading.column.is_some() || unit.chars().count() <= UNIT_CHARACTERS);
        match known.or_else(|| Some(say!(language, "unit-column")).filter(|it| it == unit)) {
            None if is_attempt => Err(message!("unknown-unit", unit = unit)),
            None => Ok(whole),
            unit => Ok(Self { unit, ..heading }),
        }
    }

    fn named(text: &str, table: &Table, language: Language) -> Self {
        let lower = text.to_lowercase();
        let headings = || table.columns.iter().map(|column| column.heading.to_lowercase());
        let column = (headings().position(|it| it == lower))
            .or_else(|| headings().position(|it| resembles(&lower, &it)));
        let own = Language::ALL.into_iter().find_map(|language| Role::headed(text, language));
        let key = OWN.iter().find(|(role, _)| Some(*role) == own).map(|(_, key)| *key);
        let column = column.or_else(|| table.columns.iter().position(|it| Some(&*it.key) == key));
        let (role, name) = match column {
            Some(index) => Role::of(&table.columns[index], language),
            None if text.is_empty() => (Role::Blank, String::new()),
            None => (own.unwrap_or(Role::Property), property_name(text, language).to_owned()),
        };
        Self { role, name, column, unit: None, units: None }
    }
}

fn is_id_heading(text: &str) -> bool {
    ID_HEADINGS.contains(&text.to_lowercase().trim_end_matches('.'))
}

/// Without the mark that tells a property from the product's own column of that name.
fn property_name(heading: &str, language: Language) -> &str {
    heading.strip_suffix(&say!(language, "property-column", name = "")).unwrap_or(heading)
}

/// One that the column has, even if a code page has spoilt its symbol, or one that can be written.
pub fn known_unit(given: &str, column: Option<&Column>) -> Option<String> {
    let numbers =
        column.into_iter().flat_map(|it| &it.cells).filter_map(|it| it.1.number.as_deref());
    let mut symbols = numbers.flat_map(|it| it.si.iter().chain([&it.shown])).map(|it| &it.unit);
    let spelled = UnitSpelling::parse(given).map(|_| given.to_owned());
    spelled.or_else(|| symbols.find(|own| resembles(given, own)).cloned())
}
