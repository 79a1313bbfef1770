//! Drafts a catalogue of properties from STEP files and spreadsheets, as the text for `steplens.toml`.

mod sheets;
mod sketch;

use std::fmt::Write;

use foldhash::{HashMap, HashSet};
use steplens_base::{Language, say};
use steplens_check::Catalogue;
use steplens_model::{
    Model,
    entities::{
        physical::Meaning,
        product::Definition,
        property::{Property, ShapeAspect},
    },
    facts::PartFact,
    population::Instance,
    typed::PropertyValue,
    wording::Words,
};

use sketch::Sketch;

/// The properties that were seen so far.
#[derive(Default)]
pub struct Draft {
    sketches: Vec<Sketch>,
    /// The index of each sketch: by the key of what the bill takes it for, or else by its folded name.
    index: HashMap<String, usize>,
    /// The `[[property]]` of each row of a list of properties, and their names and aliases in lower case.
    listed: String,
    listed_names: HashSet<String>,
    /// The names, in lower case, of values that no type of a catalogue fits, such as points.
    compound_names: HashSet<String>,
    /// How many parts there were, not counting assemblies.
    parts: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Part,
    /// An assembly or a usage.
    Other,
    /// Its properties mostly serve annotations and bring no new names, but a check judges them too.
    Aspect,
}

impl Draft {
    /// Takes the properties of the parts, the assemblies and the usages.
    pub fn add_model(&mut self, model: &Model) {
        let (words, structure) = (Words::new(model, Language::English), model.structure());
        let products = model.all::<Definition>().filter(|it| !it.is_document() && !it.is_stock());
        for product in products {
            let is_part = !structure.is_assembly(product) && product.external_file().is_none();
            self.parts += usize::from(is_part);
            self.add_owner(words, *product, if is_part { Owner::Part } else { Owner::Other });
        }
        structure.all_usages().for_each(|usage| self.add_owner(words, *usage, Owner::Other));
        model.all::<ShapeAspect>().for_each(|it| self.add_owner(words, *it, Owner::Aspect));
    }

    fn add_owner<'a>(&mut self, words: Words<'a>, owner: Instance<'a>, kind: Owner) {
        let (model, part) = (words.model, (kind == Owner::Part).then_some(self.parts));
        let properties =
            Property::shown_under(owner).into_iter().filter(|it| !it.is_for_validation());
        for entry in properties.flat_map(|property| words.entries(property)) {
            let is_drafted = kind != Owner::Aspect
                || self.index.contains_key(&Catalogue::folded(&entry.heading));
            let Some((item, holder)) = entry.value else {
                if is_drafted {
                    self.sketch(&entry.heading, None);
                }
                continue;
            };
            let Some(value) = PropertyValue::of(model, item, holder.context()) else {
                // A check also finds the type of a value by the name of its whole property.
                let names = [entry.heading, words.property_name(entry.property).0];
                self.compound_names.extend(names.map(|name| name.to_lowercase()));
                continue;
            };
            if !is_drafted {
                continue;
            }
            let recognised = entry.property.recognise(model, item, holder).map(|it| it.meaning);
            let is_false =
                item.quantity(model, holder.context()).is_some_and(|it| item.is_false_density(&it));
            match is_false {
                true => self.sketch(&entry.heading, Some(Meaning::Density)).add_misfit(&value),
                false => self.sketch(&entry.heading, recognised).add(&value, part),
            }
        }
    }

    /// The sketch of a property. Those that the bill takes for one thing are one, with aliases.
    fn sketch(&mut self, name: &str, meaning: Option<Meaning>) -> &mut Sketch {
        let own_key = Catalogue::folded(name);
        let key = meaning.map_or(own_key.clone(), |it| PartFact::of_meaning(it).key.to_owned());
        let known = self.index.get(&own_key).or(self.index.get(&key)).copied();
        let index = known.unwrap_or(self.sketches.len());
        if known.is_none() {
            self.sketches.push(Sketch::default());
        }
        if self.index.insert(own_key, index).is_none() || self.sketches[index].names.is_empty() {
            self.sketches[index].names.push(name.to_owned());
        }
        self.index.entry(key).or_insert(index);
        &mut self.sketches[index]
    }

    pub fn text(&self, language: Language) -> String {
        let (heading, closed) = (say!(language, "draft-heading"), say!(language, "draft-closed"));
        let mut out =
            format!("# {heading}\n\n[catalogue]\nclosed = false  # {closed}\n{}", self.listed);
        let is_among = |it: &Sketch, names: &HashSet<String>| {
            it.names.iter().any(|name| names.contains(&name.to_lowercase()))
        };
        for sketch in self.sketches.iter().filter(|it| !is_among(it, &self.listed_names)) {
            let keys = sketch.keys(self.parts, is_among(sketch, &self.compound_names), language);
            let _ = write!(out, "\n[[property]]\n{keys}");
        }
        out
    }
}

/// A string of TOML.
fn quoted(text: &str) -> String {
    let escaped = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        // The draft may go to a terminal, which these could control or reorder.
        _ if character.is_control()
            || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') =>
        {
            format!("\\u{:04X}", u32::from(character))
        }
        _ => character.to_string(),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escaped)))
}

/// An array of TOML.
fn quoted_list<T: AsRef<str>>(texts: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", Vec::from_iter(texts.into_iter().map(|it| quoted(it.as_ref()))).join(", "))
}
