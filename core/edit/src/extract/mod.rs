//! Writes one part or subassembly as a file of its own.
//!
//! Records keep their numbers and their text. Only lists that other parts share are shortened.

mod selection;

use foldhash::HashSet;
use steplens_base::{Error, Language, message, say};
use steplens_model::{
    Model,
    entities::{annotation::Annotation, product::Definition, property::Property},
    population::Instance,
    wording::{Words, listed, numbers},
};
use steplens_p21::{Exchange, SignatureId, spelling};

use crate::editor::{content, copy_of};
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
    let selection = Selection::new(model, &parts);
    let records = Vec::from_iter(selection.records());
    let bytes = file(&part.file().exchange, &name, &records, &selection);

    let instances = records.iter().filter(|it| it.record().is_instance()).count();
    if Model::open(bytes.clone())?.instance_count() != instances {
        return Err(message!("would-damage").into());
    }
    let warnings = warnings(words, &parts, &selection);
    Ok(Extract { bytes, parts: parts.len(), instances, warnings })
}

/// The part and its components at any depth, each once, as its own file has them.
fn parts_below<'a>(model: &'a Model, part: Definition<'a>) -> Vec<Definition<'a>> {
    let (mut parts, mut seen, mut next) = (vec![part], HashSet::from_iter([part]), 0);
    while let Some(&assembly) = parts.get(next) {
        let components =
            model.structure().usages(assembly).filter_map(|it| it.relationship().component());
        parts.extend(
            components.filter(|&it| it.address().file == part.address().file && seen.insert(it)),
        );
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
    let lost = Vec::from_iter(
        own.filter(|&it| it.address().file == parts[0].address().file && !selection.has(it)),
    );
    let lost = (!lost.is_empty())
        .then(|| say!(words, "extract-left-out", count = lost.len(), numbers = numbers(lost)));

    let leaves = parts.iter().filter(|&&it| !words.model.structure().is_assembly(it));
    let mut seen = HashSet::default();
    let files = Vec::from_iter(
        leaves.filter_map(|it| Some(it.external_file()?.0)).filter(|it| seen.insert(it.clone())),
    );
    let files = (!files.is_empty())
        .then(|| say!(words, "extract-needs-files", count = files.len(), names = listed(files)));
    let damage = parts[0].file().has_lost_records().then(|| say!(words, "extract-of-damaged"));
    [lost, files, damage].into_iter().flatten().collect()
}

fn file(exchange: &Exchange, name: &str, records: &[Instance], selection: &Selection) -> Vec<u8> {
    let mut out = String::from("ISO-10303-21;\nHEADER;\n");
    let file_name = exchange.header("file_name").and_then(|(_, values)| values.span_of(0));
    for span in exchange.contents.header.iter().map(|&start| exchange.header_span(start)) {
        out += &match file_name.clone().filter(|it| span.contains(&it.start)) {
            Some(old) => {
                let [before, after] = [span.start..old.start, old.end..span.end]
                    .map(|it| exchange.canonical_text(it));
                [before, spelling::string(name), after].concat()
            }
            None => exchange.canonical_text(span),
        };
        out += ";\n";
    }
    out += "ENDSEC;\n";

    let (external, data): (Vec<Instance>, Vec<_>) =
        records.iter().partition(|it| it.record().signature == SignatureId::EXTERNAL);
    let numbers = HashSet::from_iter(records.iter().map(|it| it.number()));
    let anchors = exchange.anchored_instances().filter(|(_, number)| numbers.contains(number));
    section(&mut out, "ANCHOR", anchors.map(|(name, number)| format!("<{name}>=#{number}")));
    let references =
        external.iter().filter_map(|it| Some((it.number(), exchange.resource(it.record())?)));
    section(&mut out, "REFERENCE", references.map(|(number, uri)| format!("#{number}=<{uri}>")));
    let sound = data.into_iter().filter(|it| it.record().is_instance());
    section(
        &mut out,
        "DATA",
        sound.map(|it| format!("#{}={}", it.number(), record(it, selection))),
    );
    (out + "END-ISO-10303-21;\n").into_bytes()
}

fn section(out: &mut String, name: &str, statements: impl Iterator<Item = String>) {
    let mut statements = statements.peekable();
    if statements.peek().is_some() {
        out.extend([name, ";\n"]);
        statements.for_each(|statement| out.extend([&statement, ";\n"]));
        out.push_str("ENDSEC;\n");
    }
}

/// Raw text is escaped, since fewer strings might make readers guess another encoding.
fn record(record: Instance, selection: &Selection) -> String {
    let shortened = selection.shortened(record).map(|(attribute, members)| {
        (attribute, spelling::list(members.iter().map(|it| format!("#{}", it.number()))))
    });
    let text = &record.file().exchange.text()[content(record)];
    match shortened {
        None if text.is_ascii() => String::from_utf8_lossy(text).into_owned(),
        _ => copy_of(record, Vec::from_iter(shortened)),
    }
}
