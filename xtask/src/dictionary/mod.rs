//! Turns EXPRESS schemas into the tables that `docs/dictionary.md` describes.

mod notation;
mod resolve;
mod rules;

use std::{collections::BTreeMap, fmt::Write, fs, path::Path};

use anyhow::{Context, Result};
use steplens_express::ast::Schema;

use crate::Generated;

/// Each schema's file and the letter that stands for it in the tables.
/// `core/src/schema/protocol.rs` gives the same letters their meaning.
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
    let mut rules = rules::Presence::new();
    for (file, letter) in SCHEMAS {
        for schema in steplens_express::parse(&read(file)?).context(file)? {
            add_schema(&schema, letter, &mut entities, &mut types).context(file)?;
            rules.add(&schema.declarations, letter);
        }
    }
    add_supplement(&read(SUPPLEMENTED)?, &mut entities).context("supplement.exp")?;
    let tables = [
        ("entities", entities.render()),
        ("types", types.render()),
        ("rules", rules.render()),
        ("abbreviations", abbreviations(&read("short_names.tsv")?, &entities)),
    ];
    Ok(tables.map(|(name, table)| (format!("core/src/schema/table/{name}.tsv"), table)).into())
}

fn add_schema(
    schema: &Schema,
    letter: char,
    entities: &mut Table,
    types: &mut Table,
) -> Result<()> {
    let scope = resolve::Scope::new(&schema.declarations)?;
    for entity in &schema.declarations.entities {
        entities.add(&entity.name, letter, notation::entity(&scope.entity(entity)?));
    }
    for defined in &schema.declarations.types {
        types.add(&defined.name, letter, notation::defined_type(&scope.defined_type(defined)?));
    }
    Ok(())
}

fn add_supplement(base: &str, entities: &mut Table) -> Result<()> {
    let added =
        steplens_express::parse(include_str!("supplement.exp"))?.remove(0).declarations.entities;
    let mut declarations = steplens_express::parse(base)?.remove(0).declarations;
    declarations.entities.extend(added.iter().cloned());
    let scope = resolve::Scope::new(&declarations)?;
    for entity in &added {
        entities.add(&entity.name, SUPPLEMENT_LETTER, notation::entity(&scope.entity(entity)?));
    }
    Ok(())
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
                let _ = writeln!(text, "{name}\t{letters}\t{}", definition.trim_end());
            }
        }
        text
    }
}

/// Short name to long name, for the entities that some schema has.
fn abbreviations(published: &str, entities: &Table) -> String {
    let published = published.to_ascii_lowercase();
    let by_short_name: BTreeMap<&str, &str> = (published.lines())
        .filter_map(|line| line.split_once('\t'))
        .filter(|(long, short)| long != short && entities.0.contains_key(*long))
        .map(|(long, short)| (short, long))
        .collect();
    by_short_name.iter().map(|(short, long)| format!("{short}\t{long}\n")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tables(bodies: &[&str]) -> Result<(String, String)> {
        let (mut entities, mut types) = (Table::default(), Table::default());
        for (body, letter) in bodies.iter().zip('a'..) {
            let schemas = steplens_express::parse(&format!("SCHEMA s; {body} END_SCHEMA;"))?;
            add_schema(&schemas[0], letter, &mut entities, &mut types)?;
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
        assert_eq!(error.to_string(), "line 1: nut names `part`, which is not declared");
    }
}
