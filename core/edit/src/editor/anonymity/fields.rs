//! The texts of a file that are meant to name a person or an organisation.

use std::{collections::BTreeMap, ops::Range};

use steplens_model::{
    Model,
    dictionary::{attribute, entity},
    entities::{item::Item, representation::Representation},
    population::{Instance, View},
};
use steplens_p21::{Exchange, Token, spelling};

use super::Kind;

/// The values of FILE_NAME that name somebody, by their positions.
const IN_HEADER: [(usize, &str, Kind); 3] = [
    (2, "author", Kind::Person),
    (3, "organization", Kind::Organization),
    (6, "authorization", Kind::Person),
];

/// The words that make a property's value a person, and those that make it an organisation.
#[rustfmt::skip]
const PERSON_WORDS: [&str; 32] = [
    "author", "creator", "designer", "drafter", "engineer", "checker", "approver", "owner", "manager", "username",
    "email", "phone", "createdby", "modifiedby", "drawnby", "checkedby", "autor", "bearbeiter", "ersteller", "auteur",
    "автор", "разработал", "разраб", "разработчик", "проверил", "пров", "утвердил", "утв", "контр", "конструктор",
    "исполнитель", "фамилия",
];
const ORGANIZATION_WORDS: [&str; 8] = [
    "company",
    "organization",
    "organisation",
    "department",
    "firma",
    "организация",
    "предприятие",
    "заказчик",
];

pub struct Field {
    pub kind: Kind,
    /// The name of its attribute.
    pub label: &'static str,
    pub text: String,
    pub replacement: String,
}

/// The fields by the offsets of their strings.
#[derive(Default)]
pub struct Fields(BTreeMap<usize, Field>);

impl Fields {
    pub fn of(model: &Model) -> Self {
        let (mut fields, exchange) = (Self::default(), model.exchange());
        for (position, label, kind) in IN_HEADER {
            let span =
                exchange.header("file_name").and_then(|(_, values)| values.span_of(position));
            fields.add(exchange, span, kind, label, "");
        }
        // Ids must stay unique. Readers know these as made up.
        for (entity, kind, stem) in [
            (entity!(person), Kind::Person, "person id"),
            (entity!(organization), Kind::Organization, "organization id"),
            (entity!(address), Kind::Address, ""),
        ] {
            for (record, number) in model.all_of(entity).zip(1..) {
                for slot in record.layout().slots() {
                    let id =
                        if slot.name == "id" { format!("{stem} {number}") } else { String::new() };
                    fields.add(exchange, record.span_of(slot.attribute), kind, slot.name, &id);
                }
            }
        }
        let value = attribute!(descriptive_representation_item.description);
        for item in model.all_of(entity!(descriptive_representation_item)) {
            let kind = kind_of_value(item);
            kind.into_iter()
                .for_each(|kind| fields.add(exchange, item.span_of(value), kind, "", ""));
        }
        fields
    }

    /// Adds each string within a value.
    fn add(
        &mut self,
        exchange: &Exchange,
        value: Option<Range<usize>>,
        kind: Kind,
        label: &'static str,
        replacement: &str,
    ) {
        let tokens = value.into_iter().flat_map(|span| spelling::tokens(exchange.text(), span));
        for (_, span) in tokens.filter(|(token, _)| *token == Token::String) {
            let (start, text) = (span.start, exchange.string_at(span));
            self.0.insert(start, Field { kind, label, text, replacement: replacement.to_owned() });
        }
    }

    pub fn at(&self, offset: usize) -> Option<&Field> {
        self.0.get(&offset)
    }

    pub fn all(&self) -> impl Iterator<Item = &Field> {
        self.0.values()
    }
}

/// Whether a text is the value of a property such as "Author" or "Modeled by". An only value also goes by
/// the names of its representation and its properties.
fn kind_of_value(item: Instance) -> Option<Kind> {
    let item = Item::wrap(item);
    let holders = item.representations().filter(|it| it.items().nth(1).is_none());
    let names_of = |holder: Representation<'_>| {
        let of_properties = holder
            .properties()
            .flat_map(|it| [Some(it.name()), it.general_property().map(|it| it.name())]);
        Vec::from_iter(of_properties.flatten().chain([holder.name()]).map(String::from))
    };
    [item.name().into_owned()]
        .into_iter()
        .chain(holders.flat_map(names_of))
        .find_map(|name| kind_of_label(&name))
}

fn kind_of_label(label: &str) -> Option<Kind> {
    let label = label.to_lowercase();
    let words =
        Vec::from_iter(label.split(|c: char| !c.is_alphabetic()).filter(|it| !it.is_empty()));
    let has = |known: &[&str]| words.iter().any(|word| known.contains(word));
    match words[..] {
        _ if has(&["date", "time", "дата"]) => None,
        [.., _, "by"] | ["user"] | [.., "user", "name"] => Some(Kind::Person),
        _ if has(&PERSON_WORDS) => Some(Kind::Person),
        _ => has(&ORGANIZATION_WORDS).then_some(Kind::Organization),
    }
}
