//! Turns EXPRESS schemas into the tables that `docs/dictionary.md` describes.

mod rules;

use std::{collections::BTreeMap, fmt::Write, fs, path::Path};

use anyhow::{Context, Result};
use steplens_express::{DictionaryRow, Schema, Source};

use crate::generated::Generated;

/// Each schema's file and the letter that stands for it in the tables.
/// `core/model/src/dictionary/protocol.rs` gives the same letters their meaning.
const SCHEMAS: [(&str, char); 10] = [
    ("ap203e1_aim_lf.exp", 'a'),
    ("ap203e2_mim_lf.exp", 'b'),
    ("ap209e2_mim_lf.exp", 'c'),
    ("ap210e3_mim_lf.exp", 'd'),
    ("ap214e3_aim_lf.exp", 'e'),
    ("ap239e1_mim_lf.exp", 'f'),
    ("ap242e1_mim_lf.exp", 'g'),
    ("ap242e4_mim_lf.exp", 'h'),
    ("pdm_schema_12.exp", 'i'),
    ("p21_header.exp", 'z'),
];

/// The schema whose names the supplement uses.
const SUPPLEMENTED: &str = "ap242e4_mim_lf.exp";
const SUPPLEMENT_LETTER: char = 'j';

pub fn generate(folder: &Path) -> Result<Vec<Generated>> {
    let read = |name: &str| {
        let path = folder.join(name);
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
    };
    let (mut entities, mut types) = (Table::default(), Table::default());
    let mut rules = rules::RuleTable::new();
    for (file, letter) in SCHEMAS {
        let schema = load(&[&read(file)?]).context(file)?;
        add_schema(&schema, letter, &mut entities, &mut types);
        rules.add(&schema, letter);
    }
    let supplemented = load(&[include_str!("supplement.exp"), &read(SUPPLEMENTED)?]);
    add_schema(
        &supplemented.context("supplement.exp")?,
        SUPPLEMENT_LETTER,
        &mut entities,
        &mut types,
    );
    let tables = [
        ("entities", entities.render()),
        ("types", types.render()),
        ("rules", rules.render()),
        ("abbreviations", abbreviations(&read("short_names.tsv")?, &entities)),
    ];
    Ok(tables
        .map(|(name, table)| Generated {
            path: format!("core/model/src/dictionary/table/{name}.tsv"),
            content: table,
        })
        .into())
}

fn load(texts: &[&str]) -> Result<Schema> {
    let sources = Vec::from_iter(texts.iter().map(|text| Source { text }));
    Schema::load(&sources).map_err(|mut errors| errors.remove(0).into())
}

/// Adds what the first schema declares, and not what it uses.
fn add_schema(schema: &Schema, letter: char, entities: &mut Table, types: &mut Table) {
    let is_own = |row: &DictionaryRow| row.schema == schema.names()[0];
    schema.entity_rows().filter(is_own).for_each(|row| entities.add(row.name, letter, row.columns));
    schema.type_rows().filter(is_own).for_each(|row| types.add(row.name, letter, row.columns));
}

/// For each name, each of its distinct definitions with the schemas that share it.
#[derive(Default)]
struct Table(BTreeMap<String, BTreeMap<String, String>>);

impl Table {
    fn add(&mut self, name: &str, letter: char, definition: String) {
        self.0.entry(name.to_owned()).or_default().entry(definition).or_default().push(letter);
    }

    fn render(&self) -> String {
        let mut text = String::new();
        for (name, definitions) in &self.0 {
            for (definition, letters) in definitions {
                let _ = writeln!(text, "{name}\t{letters}\t{definition}");
            }
        }
        text
    }
}

/// A line for each entity, in the order of their table, with its short name if it has one.
fn abbreviations(published: &str, entities: &Table) -> String {
    let published = published.to_ascii_lowercase();
    let pairs = published.lines().filter_map(|line| line.split_once('\t'));
    let by_long_name: BTreeMap<&str, &str> = pairs.filter(|(long, short)| long != short).collect();
    entities
        .0
        .keys()
        .map(|long| format!("{}\n", by_long_name.get(&**long).unwrap_or(&"")))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tables(bodies: &[&str]) -> Result<(String, String)> {
        let (mut entities, mut types) = (Table::default(), Table::default());
        for (body, letter) in bodies.iter().zip('a'..) {
            let schema = load(&[&format!("SCHEMA s; {body} END_SCHEMA;")])?;
            add_schema(&schema, letter, &mut entities, &mut types);
        }
        Ok((entities.render(), types.render()))
    }

    #[test]
    fn schemas_share_a_line_until_they_differ() {
        let old = "ENTITY nut; size : REAL; END_ENTITY;";
        let new =
            "ENTITY nut; size : REAL; marks : OPTIONAL LIST [1:?] OF UNIQUE STRING; END_ENTITY;";
        let (entities, _) = tables(&[old, new, old]).unwrap();
        assert_eq!(
            entities,
            "nut\tac\t\tsize:real\nnut\tb\t\tsize:real marks:?list[1:?]unique-string\n"
        );
    }

    #[test]
    fn a_redeclaration_names_the_entity_that_first_declared_the_attribute() {
        let (entities, _) = tables(&[r"
            ENTITY a ABSTRACT SUPERTYPE OF (ONEOF(b, c)); size : NUMBER; END_ENTITY;
            ENTITY b SUBTYPE OF (a); SELF\a.size RENAMED width : REAL; END_ENTITY;
            ENTITY c SUBTYPE OF (b); DERIVE SELF\b.width : REAL := 1.0; END_ENTITY;"])
        .unwrap();
        assert_eq!(
            entities,
            "a\ta\t\tsize:number\t\tabstract oneof(b,c)\nb\ta\ta\t\ta.size:real\nc\ta\tb\t\ta.size:*\n"
        );
    }

    #[test]
    fn a_select_takes_in_its_extensions() {
        let (_, types) = tables(&["
            TYPE x = REAL; END_TYPE; TYPE y = REAL; END_TYPE;
            TYPE base = EXTENSIBLE SELECT (y); END_TYPE;
            TYPE more = SELECT BASED_ON base WITH (x); END_TYPE;"])
        .unwrap();
        assert!(types.starts_with("base\ta\tselect\tx y\nmore\ta\tselect\tx y\n"), "{types}");
    }

    #[test]
    fn an_undeclared_name_is_an_error() {
        let error = tables(&["ENTITY nut SUBTYPE OF (part); END_ENTITY;"]).unwrap_err();
        assert_eq!(error.to_string(), "line 1: `part` is not declared");
    }
}
