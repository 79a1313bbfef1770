//! The specification of an assembly as ESKD has it (GOST R 2.106, 4.2): its direct components by sections,
//! each with a position.

mod sections;

use foldhash::HashMap;
use steplens_base::{Error, Language, message, order::Order, say};
use steplens_model::{
    Model,
    computed::Computed,
    dictionary::attribute,
    entities::{product::Definition, property::Property, structure::Usage},
    wording::{Words, joined, listed, meaningful},
};
use steplens_p21::is_step_name;
use steplens_report::{BillOptions, BillRow, bill};

use super::{Cell, Column, Row, Table, bill as bills};
use sections::{Section, designation_and_name};

/// The names of the properties that fill the form's columns, in lower case.
const SECTION_NAMES: [&str; 4] = ["раздел спецификации", "раздел", "section", "bom section"];
const POSITION_NAMES: [&str; 4] = ["позиция", "поз.", "position", "find number"];
const FORMAT_NAMES: [&str; 2] = ["формат", "drawing format"];
const ZONE_NAMES: [&str; 2] = ["зона", "zone"];
const NOTE_NAMES: [&str; 2] = ["примечание", "note"];

/// One line of the form.
#[derive(Default)]
struct Entry {
    row: Row,
    section: Section,
    /// Whether the file names the section.
    is_classified: bool,
    format: String,
    zone: String,
    position: Option<u32>,
    designation: String,
    name: String,
    quantity: Option<Cell>,
    note: String,
}

impl Table {
    /// Several top assemblies have their specifications one after another.
    pub fn of_specification(
        model: &Model,
        options: &BillOptions,
        language: Language,
    ) -> Result<Self, Error> {
        let words = Words::new(model, language);
        let bill = bill(model, Computed::none(), options, language)?;
        let (mut entries, mut notes) = (Vec::new(), Vec::new());
        let trees =
            Vec::from_iter(bill.rows.chunk_by(|_, next| next.level > 0).filter(|it| it.len() > 1));
        for tree in &trees {
            let (designation, name) =
                designation_and_name(&tree[0].id, &bills::name(words, &tree[0]));
            let title = joined([designation, name], " ");
            match trees.len() {
                1 => notes.push(say!(words, "specification-of", name = title)),
                _ => entries.extend([
                    Entry::default(),
                    Entry::heading(say!(words, "specification-of", name = title)),
                ]),
            }
            entries.extend(of_assembly(words, tree));
        }
        if entries.is_empty() {
            return Err(message!("no-specification").into());
        }
        if entries.iter().any(|it| it.row.address.is_some() && !it.is_classified) {
            notes.push(say!(words, "sections-inferred"));
        }
        let units = trees
            .iter()
            .flat_map(|tree| tree.array_windows())
            .filter(|[a, b]| a.level == 1 && b.level == 2);
        let units = listed(units.map(|[unit, _]| bills::name(words, unit)));
        notes.extend((!units.is_empty()).then(|| say!(words, "own-specifications", names = units)));
        notes.extend(bill.notes);

        let text = |key, heading, text: fn(&Entry) -> &str| {
            Column::of(key, heading, &entries, |it| Cell::text(text(it)))
        };
        let position = |it: &Entry| Some(Cell::amount(it.position?.into(), "", language));
        let columns = vec![
            text("format", say!(words, "eskd-format"), |it| &it.format),
            text("zone", say!(words, "eskd-zone"), |it| &it.zone),
            Column::of("position", say!(words, "eskd-position"), &entries, position),
            text("designation", say!(words, "eskd-designation"), |it| &it.designation),
            text("name", say!(words, "eskd-name"), |it| &it.name),
            Column::of("quantity", say!(words, "eskd-quantity"), &entries, |it| {
                it.quantity.clone()
            }),
            text("note", say!(words, "eskd-note"), |it| &it.note),
        ];
        let rows = entries.iter().map(|it| it.row).collect();
        Ok(Self {
            title: say!(words, "sheet-specification"),
            columns,
            rows,
            notes,
            ..Self::default()
        })
    }
}

/// The lines for the assembly in the first row of `tree`, with a free line around each heading.
fn of_assembly(words: Words, tree: &[BillRow]) -> Vec<Entry> {
    let components = tree.iter().filter(|row| row.level == 1);
    let assembly = bills::part(words, &tree[0]);
    let mut entries = Vec::from_iter(assembly.into_iter().flat_map(|it| documents(words, it)));
    let mut usages = HashMap::<_, Vec<_>>::default();
    for usage in assembly.into_iter().flat_map(|it| words.model.structure().usages(it)) {
        usages.entry(usage.component().map(|it| it.address())).or_default().push(usage);
    }
    let usages_of = |row| usages.get(&Some(bills::address(row))).map_or(&[][..], Vec::as_slice);
    entries.extend(components.map(|row| Entry::of_component(words, usages_of(row), row)));
    entries.order_by_cached_key(|it| (it.section, it.section.order(&it.designation, &it.name)));

    // The file's own positions are those on its drawing, and count if all components have one.
    let mut placed = Vec::from_iter(entries.iter_mut().filter(|it| it.section.has_positions()));
    if placed.iter().any(|it| it.position.is_none()) {
        placed.iter_mut().zip(1..).for_each(|(it, position)| it.position = Some(position));
    }
    entries.order_by_key(|it| (it.section, it.position));

    let (mut lines, mut last) = (Vec::new(), None);
    for entry in entries {
        if last.replace(entry.section) != Some(entry.section) {
            lines.extend([
                Entry::default(),
                Entry::heading(entry.section.heading().text(words)),
                Entry::default(),
            ]);
        }
        lines.push(entry);
    }
    lines
}

/// The documents that the file assigns to an assembly. The model itself is none of them.
fn documents<'a>(words: Words<'a>, assembly: Definition<'a>) -> impl Iterator<Item = Entry> {
    let statements = assembly.identities().flat_map(move |it| words.model.statements(it));
    let documents =
        statements.filter(|it| it.topic.name == "document").filter_map(|it| it.subject());
    documents.filter_map(|document| {
        let [designation, name] = [attribute!(document.id), attribute!(document.name)]
            .map(|it| meaningful(document.text(it)).unwrap_or_default());
        let is_named = !(designation.is_empty() && name.is_empty());
        (is_named && !is_step_name(&designation) && !is_step_name(&name)).then(|| Entry {
            section: Section::Documents,
            designation,
            name,
            ..Entry::default()
        })
    })
}

impl Entry {
    fn heading(name: String) -> Self {
        Self { row: Row { is_heading: true, ..Row::default() }, name, ..Self::default() }
    }

    fn of_component<'a>(words: Words<'a>, usages: &[Usage<'a>], row: &BillRow) -> Self {
        let part = bills::part(words, row);
        let of_usages = usages.iter().flat_map(|it| Property::non_shape_of(**it));
        let properties = of_usages.chain(part.into_iter().flat_map(Definition::properties));
        let values =
            Vec::from_iter(properties.map(|it| (words.property_name(it).0.to_lowercase(), it)));
        let stated = |names: &[&str]| {
            let mut called = values.iter().filter(|(name, _)| names.contains(&name.trim()));
            called.find_map(|&(_, it)| meaningful(words.property_value(it))).unwrap_or_default()
        };

        let (designation, name) = designation_and_name(&row.id, &bills::name(words, row));
        let named = Section::named(&stated(&SECTION_NAMES));
        let section =
            named.unwrap_or_else(|| Section::inferred(words.model, part, row, &designation, &name));
        let (designation, name) = match section.has_designations() {
            true => (designation, name),
            false => (String::new(), joined([name, designation], " ")),
        };
        // The form has the unit of a quantity in the note.
        let unit = row.unit.clone().unwrap_or_default();
        Self {
            row: Row::of(bills::address(row), 0),
            section,
            is_classified: named.is_some(),
            format: stated(&FORMAT_NAMES),
            zone: stated(&ZONE_NAMES),
            position: stated(&POSITION_NAMES).parse().ok().filter(|_| section.has_positions()),
            designation,
            name,
            quantity: bills::quantity(words, row, ""),
            note: joined([unit, row.designators.join(", "), stated(&NOTE_NAMES)], "; "),
        }
    }
}
