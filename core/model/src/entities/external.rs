//! References to parts whose data is in another file: by a document, as the CAx-IF practices have it,
//! or by the REFERENCE section of edition 3.

use foldhash::{HashMap, HashSet};
use steplens_base::limits;
use steplens_p21::{SignatureId, is_step_name};

use super::{
    Model,
    bodies::Bodies,
    item_counts::ItemCounts,
    product::{Definition, Product, Version},
    structure::Usage,
};
use crate::{
    dictionary::{attribute, entity},
    population::{Address, Instance, Population, Row, View, view},
};

view!(Document = document);
view!(DefinitionReference = generic_product_definition_reference);

/// A reference from a record to the file that holds the rest of it.
#[derive(Clone)]
pub(crate) struct Reference {
    /// The instance number of the definition, or of the entry of a REFERENCE section.
    pub stand_in: u64,
    pub name: String,
    /// The name in the other file's ANCHOR section, if it refers to one.
    pub anchor: Option<String>,
    /// The record that gives the name, and where it is in the text.
    pub document: u64,
    pub offset: usize,
}

impl<'a> Document<'a> {
    /// The name of the STEP file: an assigned identifier or its source, or the document's own id or name.
    fn step_name(self) -> Option<String> {
        let assignments =
            self.used_in::<Instance>(attribute!(applied_external_identification_assignment.items));
        let assigned = assignments.flat_map(|it| {
            let source =
                it.follow::<Instance>(attribute!(external_identification_assignment.source));
            let source = source.map(|it| it.text(attribute!(external_source.source_id)));
            [it.text(attribute!(identification_assignment.assigned_id))].into_iter().chain(source)
        });
        assigned
            .chain([attribute!(document.id), attribute!(document.name)].map(|it| self.text(it)))
            .find(|name| is_step_name(name))
            .map(|name| name.trim().to_owned())
    }

    /// The files of a managed document, which is a product with definitions of its own.
    fn files(self) -> impl Iterator<Item = Self> {
        let associations =
            self.used_in::<Instance>(attribute!(document_product_association.relating_document));
        let definitions = |product: Instance<'a>| {
            let of_version = product.cast().into_iter().flat_map(Version::definitions);
            let of_product = product.cast().into_iter().flat_map(Product::definitions);
            of_version.chain(of_product).chain(product.cast())
        };
        associations
            .filter_map(|it| it.follow(attribute!(document_product_association.related_product)))
            .flat_map(definitions)
            .flat_map(Definition::associated_documents)
    }
}

impl<'a> Definition<'a> {
    /// The STEP file that holds this definition, and the record that says so.
    pub fn external_file(self) -> Option<(String, Instance<'a>)> {
        if let Some((file, _)) = resource(*self) {
            return Some((file, *self));
        }
        let lists = [
            attribute!(applied_document_reference.items),
            attribute!(cc_design_specification_reference.items),
        ];
        let assigned = lists.into_iter().flat_map(|list| self.used_in::<Instance>(list));
        let assigned =
            assigned.filter_map(|it| it.follow(attribute!(document_reference.assigned_document)));
        let mut files = (assigned.chain(self.associated_documents()))
            .flat_map(|document: Document<'a>| [document].into_iter().chain(document.files()));
        // A plain document of a part that has its geometry here only names where that came from.
        let holds_part = |file: &Instance| {
            !self.is_document()
                && (file.is_a(entity!(document_file))
                    || !ItemCounts::of(Bodies::of_part(self).items()).has_geometry())
        };
        let of_source = || {
            let source: Instance =
                self.follow(attribute!(generic_product_definition_reference.source))?;
            Some((source.text(attribute!(external_source.source_id)).into_owned(), source))
                .filter(|(name, _)| is_step_name(name))
        };
        let named = files.find_map(|file| Some((file.step_name()?, *file)));
        named.filter(|(_, file)| holds_part(file)).or_else(of_source)
    }

    /// The file that holds this definition, if that file was not read.
    pub fn unread_file(self, model: &Model) -> Option<String> {
        let (name, _) = self.external_file()?;
        (self.original() == *self && !model.structure().is_assembly(self)).then_some(name)
    }

    fn associated_documents(self) -> impl Iterator<Item = Document<'a>> {
        self.follow_all(attribute!(product_definition_with_associated_documents.documentation_ids))
    }
}

impl Model {
    /// The parts of the tree whose files were not read, each with the name of its file.
    pub fn parts_elsewhere(&self) -> impl Iterator<Item = (Definition<'_>, String)> {
        self.structure().parts().filter_map(|part| Some((part, part.unread_file(self)?)))
    }
}

/// The file and the anchor that an entry of a REFERENCE section names, as in `<wheel.stp#hub>`.
pub fn resource(entry: Instance) -> Option<(String, Option<String>)> {
    let record = Some(entry.record()).filter(|it| it.signature == SignatureId::EXTERNAL)?;
    let uri = entry.file().exchange.resource(record)?;
    let (file, anchor) = uri.split_once('#').map_or((&*uri, None), |(file, it)| (file, Some(it)));
    let decoded =
        |text| percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned();
    Some((decoded(file), anchor.map(decoded)))
}

/// The external references of a single file. A definition that has components here is complete already.
pub(crate) fn references(population: &Population) -> Vec<Reference> {
    let assemblies: HashSet<_> =
        population.all::<Usage>().filter_map(|usage| usage.relationship().assembly()).collect();
    let definitions = population
        .select(|layout| Definition::accepts(layout) || DefinitionReference::accepts(layout));
    let file = &population.files[0];
    let entries = file.records_of(SignatureId::EXTERNAL).iter().map(|&row| population.at(row));
    let reference = |definition: Definition| {
        let (name, document) = definition.external_file()?;
        is_step_name(&name).then(|| Reference {
            stand_in: definition.number(),
            name,
            anchor: resource(*definition).and_then(|(_, anchor)| anchor),
            document: document.number(),
            offset: document.record().start(),
        })
    };
    let definitions = definitions.map(Definition::wrap).filter(|it| !assemblies.contains(it));
    definitions.chain(entries.map(Definition::wrap)).filter_map(reference).collect()
}

/// Pairs each stand-in with a root of the file that it names: the one of the same product, or else the first.
pub(crate) fn stand_ins(
    population: &Population,
    links: impl Iterator<Item = (Address, usize)>,
) -> Vec<(Row, Row)> {
    let components: HashSet<_> =
        population.all::<Usage>().filter_map(|usage| usage.relationship().component()).collect();
    let mut roots: HashMap<usize, Vec<Definition>> = HashMap::default();
    let is_root = |it: &Definition| !components.contains(it) && !it.is_document();
    for root in population.all::<Definition>().filter(is_root) {
        roots.entry(root.address().file).or_default().push(root);
    }
    let pair = |(address, file): (Address, usize)| {
        let stand_in = Definition::wrap(population.get(address)?);
        let id = stand_in.product().map_or_else(
            || stand_in.text(attribute!(product_definition_reference.product_id)),
            |it| it.id(),
        );
        let roots = roots.get(&file)?;
        let original = roots
            .iter()
            .find(|root| root.product().is_some_and(|product| product.id() == id))
            .or(roots.first())?;
        (*original != stand_in).then(|| (stand_in.row(), original.row()))
    };
    let direct: HashMap<Row, Row> = links.filter_map(pair).collect();
    // A file may be nothing but a reference to the next. A cycle of such files is left unresolved.
    let last_of_chain = |first: Row| {
        let last = std::iter::successors(Some(first), |row| direct.get(row).copied())
            .take(limits::REFERENCE_CHAIN)
            .last()?;
        (!direct.contains_key(&last)).then_some((first, last))
    };
    direct.keys().copied().filter_map(last_of_chain).collect()
}
