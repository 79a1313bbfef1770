//! Writes one part or subassembly as a file of its own.
//!
//! Records keep their numbers and their text. Only lists that other parts share are shortened, and the records of
//! further files get new numbers.

mod joining;
mod selection;
mod writing;

use foldhash::HashSet;
use steplens_base::{Error, Language, message, say};
use steplens_model::{
    Model,
    entities::{annotation::Annotation, product::Definition, property::Property},
    wording::{Words, listed, numbers},
};

use joining::Joining;
use selection::Selection;

/// A part as a STEP file of its own.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extract {
    /// The file, which is all ASCII.
    pub bytes: Vec<u8>,
    /// The number of its parts and assemblies.
    pub parts: usize,
    /// The number of its records.
    pub instances: usize,
    /// What it lacks, or needs beside it.
    pub warnings: Vec<String>,
}

/// The file of `part` and all that is in it, with their shapes, properties, colours, PMI and management data.
pub fn extract<'a>(
    model: &'a Model,
    part: Definition<'a>,
    language: Language,
) -> Result<Extract, Error> {
    let (words, part) = (Words::new(model, language), part.original().cast().unwrap_or(part));
    let name = words.part(part).0;
    if let Some(file) = part.unread_file(model) {
        return Err(message!("part-is-elsewhere", name = name, file = file).into());
    }
    let parts = parts_below(model, part);
    let joining = Joining::new(model, &parts)?;
    let selection = Selection::new(model, &parts, &joining);
    let bytes = writing::file(*part, &name, &selection, &joining);

    let instances = selection.records().filter(|it| it.record().is_instance()).count();
    if Model::open(bytes.clone())?.instance_count() != instances {
        return Err(message!("would-damage").into());
    }
    let parts = Vec::from_iter(parts.into_iter().filter(|it| it.original() == **it));
    let warnings = warnings(words, &parts, &selection);
    Ok(Extract { bytes, parts: parts.len(), instances, warnings })
}

/// The part and its components at any depth, each once, with those that stand in for the parts of other files.
fn parts_below<'a>(model: &'a Model, part: Definition<'a>) -> Vec<Definition<'a>> {
    let (mut parts, mut seen, mut next) = (vec![part], HashSet::from_iter([part]), 0);
    while let Some(&assembly) = parts.get(next) {
        let components =
            model.structure().usages(assembly).filter_map(|it| it.relationship().component());
        parts.extend(components.chain(assembly.original().cast()).filter(|&it| seen.insert(it)));
        next += 1;
    }
    parts
}

fn warnings<'a>(words: Words<'a>, parts: &[Definition<'a>], selection: &Selection) -> Vec<String> {
    let own = parts.iter().flat_map(|&part| {
        let annotations = Property::shapes_of(*part).flat_map(Annotation::of_shape).map(|it| *it);
        let values = part.properties().flat_map(Property::representations).map(|it| *it);
        part.properties().map(|it| *it).chain(values).chain(annotations)
    });
    let lost = Vec::from_iter(own.filter(|&it| !selection.has(it)));
    let lost = (!lost.is_empty())
        .then(|| say!(words, "extract-left-out", count = lost.len(), numbers = numbers(lost)));

    let leaves = parts.iter().filter(|&&it| !words.model.structure().is_assembly(it));
    let mut seen = HashSet::default();
    let files = Vec::from_iter(
        leaves.filter_map(|it| Some(it.external_file()?.0)).filter(|it| seen.insert(it.clone())),
    );
    let files = (!files.is_empty())
        .then(|| say!(words, "extract-needs-files", count = files.len(), names = listed(files)));
    let damage = parts
        .iter()
        .any(|it| it.file().has_lost_records())
        .then(|| say!(words, "extract-of-damaged"));
    let is_mixed = parts.iter().any(|it| it.file().protocol != parts[0].file().protocol);
    [lost, files, damage, is_mixed.then(|| say!(words, "extract-of-several-schemas"))]
        .into_iter()
        .flatten()
        .collect()
}
