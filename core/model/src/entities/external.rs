//! References to parts whose data is in another file, as the CAx-IF practice writes them.

use foldhash::{HashMap, HashSet};
use steplens_base::limits;

use super::{product::Definition, structure::Usage};
use crate::{
    dictionary::attribute,
    population::{Address, Instance, Population, Row, View, view},
};

const STEP_ENDINGS: [&str; 8] =
    [".stp", ".step", ".p21", ".stpz", ".stp.gz", ".step.gz", ".stp.z", ".210"];

view!(DocumentFile = document_file);
view!(DefinitionReference = generic_product_definition_reference);

/// A reference from a definition to the file that holds the rest of it.
#[derive(Clone)]
pub(crate) struct Reference {
    /// The instance number of the definition.
    pub stand_in: u64,
    pub name: String,
    /// The record that gives the name, and where it is in the text.
    pub document: u64,
    pub offset: usize,
}

/// Whether a file name is a STEP file's. A document may also be a drawing or a native model, which is
/// not followed.
pub fn is_step_name(name: &str) -> bool {
    let name = name.trim_end().to_lowercase();
    STEP_ENDINGS.iter().any(|ending| name.ends_with(ending))
}

impl<'a> DocumentFile<'a> {
    /// The name of the STEP file: an assigned identifier, or the document's own id.
    fn step_name(self) -> Option<String> {
        let assignments =
            self.used_in::<Instance>(attribute!(applied_external_identification_assignment.items));
        let assigned = assignments
            .map(|assignment| assignment.text(attribute!(identification_assignment.assigned_id)));
        assigned
            .chain([self.text(attribute!(document.id))])
            .find(|name| is_step_name(name))
            .map(|name| name.trim().to_owned())
    }
}

impl<'a> Definition<'a> {
    /// The STEP file that holds this definition, and the record that says so.
    pub fn external_file(self) -> Option<(String, Instance<'a>)> {
        let references = self.used_in(attribute!(applied_document_reference.items));
        let assigned = references.filter_map(|reference: Instance<'a>| {
            reference.follow(attribute!(document_reference.assigned_document))
        });
        let associated = self
            .follow_all(attribute!(product_definition_with_associated_documents.documentation_ids));
        let of_source = || {
            let source: Instance =
                self.follow(attribute!(generic_product_definition_reference.source))?;
            Some((source.text(attribute!(external_source.source_id)).into_owned(), source))
                .filter(|(name, _)| is_step_name(name))
        };
        assigned
            .chain(associated)
            .find_map(|file: DocumentFile<'a>| Some((file.step_name()?, *file)))
            .or_else(of_source)
    }
}

/// The external references of a single file. A definition that has components here is complete already.
pub(crate) fn references(population: &Population) -> Vec<Reference> {
    let assemblies: HashSet<_> =
        population.all::<Usage>().filter_map(|usage| usage.relationship().assembly()).collect();
    let definitions = population
        .select(|layout| Definition::accepts(layout) || DefinitionReference::accepts(layout));
    let reference = |definition: Definition| {
        let (name, document) = definition.external_file()?;
        Some(Reference {
            stand_in: definition.number(),
            name,
            document: document.number(),
            offset: document.record().start(),
        })
    };
    definitions
        .map(Definition::wrap)
        .filter(|definition| !assemblies.contains(definition))
        .filter_map(reference)
        .collect()
}

/// Pairs each stand-in with a root of the file that it names: the one of the same product, or else the first.
pub(crate) fn stand_ins(
    population: &Population,
    links: impl Iterator<Item = (Address, usize)>,
) -> Vec<(Row, Row)> {
    let components: HashSet<_> =
        population.all::<Usage>().filter_map(|usage| usage.relationship().component()).collect();
    let mut roots: HashMap<usize, Vec<Definition>> = HashMap::default();
    for root in population.all::<Definition>().filter(|definition| !components.contains(definition))
    {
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
