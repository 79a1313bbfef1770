//! The report on a whole model.

use serde::Serialize;
use steplens_base::{
    Error, Language,
    json::FORMAT,
    threads::{map, run_all},
};
use steplens_model::{Address, Model, computed::Computed, wording::Words};
use steplens_p21::Container;

use crate::{
    annotations::Annotation,
    aspects::{Layer, ShapeAspect},
    assembly::{self, Occurrence, Relationship, Usage},
    contexts::Context,
    file::{Header, Problem, Sections, SourceFile, header, problems, sections},
    links::Link,
    products::Product,
    properties::{self, GeneralProperty, Property, UnownedValue},
    representations::{self, Connection, Representation},
    statements::Statement,
};

/// Everything that steplens understands of one file.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Inspection {
    /// The version of this structure. Fields may be added without a change to it.
    pub format: u32,
    /// The files that were read, the head of the assembly first. The next five fields are about that one.
    pub files: Vec<SourceFile>,
    /// The encoding of the file's raw non-ASCII text, such as `windows-1251`.
    pub encoding: String,
    /// The archive that the text came in.
    pub container: Option<Container>,
    /// The number of records in the DATA sections that could be read.
    pub instances: usize,
    /// The HEADER section.
    pub header: Header,
    /// The other sections.
    pub sections: Sections,
    /// What could not be read, or was read against the standard.
    pub problems: Vec<Problem>,
    /// Every product.
    pub products: Vec<Product>,
    /// The definitions of the first file that no other uses: where the paths of `occurrences` start.
    pub roots: Vec<u64>,
    /// Every use of a component in an assembly.
    pub usages: Vec<Usage>,
    /// One for each path of usages from a root, at every level, depth first.
    pub occurrences: Vec<Occurrence>,
    /// Every other relationship of two definitions: promissory and higher usages, replacements, tools.
    pub relationships: Vec<Relationship>,
    /// Every general_property.
    pub general_properties: Vec<GeneralProperty>,
    /// Every property_definition, represented or not.
    pub properties: Vec<Property>,
    /// Every shape_aspect.
    pub shape_aspects: Vec<ShapeAspect>,
    /// Every dimension, geometric tolerance, datum, datum target, surface texture and hole.
    pub annotations: Vec<Annotation>,
    /// Management data and relationships, under the object that each is about.
    pub statements: Vec<Statement>,
    /// Every representation.
    pub representations: Vec<Representation>,
    /// Every representation_relationship and mapped_item.
    pub connections: Vec<Connection>,
    /// Every representation_context.
    pub contexts: Vec<Context>,
    /// Every context_dependent_shape_representation.
    pub links: Vec<Link>,
    /// Every presentation_layer_assignment.
    pub layers: Vec<Layer>,
    /// The solids and sheets that belong to no product.
    pub unowned_bodies: Vec<Address>,
    /// The non-geometric items that are in no representation.
    pub unowned_values: Vec<UnownedValue>,
}

/// The whole report, with its messages in `language`.
pub fn inspect(model: &Model, language: Language) -> Result<Inspection, Error> {
    inspect_computed(model, Computed::none(), language)
}

/// The same, with the computed facts of each definition if the shapes are measured.
pub fn inspect_computed(
    model: &Model,
    computed: &Computed,
    language: Language,
) -> Result<Inspection, Error> {
    assembly::require_listable(model)?;
    let words = Words { computed, ..Words::new(model, language) };
    let files: Vec<_> = model.files().iter().map(SourceFile::new).collect();
    let roots = model.structure().roots().filter(|root| root.address().file == 0);
    let mut report = Inspection {
        format: FORMAT,
        encoding: model.exchange().encoding().to_string(),
        container: model.exchange().container,
        instances: files[0].instances,
        files,
        header: header(model),
        sections: sections(model),
        problems: problems(model, language),
        roots: roots.map(|root| root.number()).collect(),
        products: Vec::new(),
        usages: Vec::new(),
        occurrences: Vec::new(),
        relationships: Vec::new(),
        general_properties: Vec::new(),
        properties: Vec::new(),
        shape_aspects: Vec::new(),
        annotations: Vec::new(),
        statements: Vec::new(),
        representations: Vec::new(),
        connections: Vec::new(),
        contexts: Vec::new(),
        links: Vec::new(),
        layers: Vec::new(),
        unowned_bodies: Vec::new(),
        unowned_values: Vec::new(),
    };
    run_all(&mut [
        &mut || report.properties = properties::properties(words),
        &mut || {
            let islands = model.spaces().connected_components();
            report.contexts = map(model.all(), |&it| Context::new(model, it, &islands));
            report.connections = representations::connections(model);
        },
        &mut || {
            report.statements.extend(model.all_statements().map(|it| Statement::new(words, it)))
        },
        &mut || (report.usages, report.occurrences) = assembly::usages_and_occurrences(model),
        &mut || report.links = map(model.all(), |&link| Link::new(model, link)),
        &mut || report.products.extend(model.all().map(|product| Product::new(words, product))),
        &mut || {
            report.general_properties.extend(model.all().map(|it| GeneralProperty::new(words, it)))
        },
        &mut || report.representations = map(model.all(), |&it| Representation::new(words, it)),
        &mut || report.annotations.extend(model.all().map(|it| Annotation::new(words, it))),
        &mut || report.shape_aspects.extend(model.all().map(ShapeAspect::new)),
        &mut || report.layers.extend(model.all().map(Layer::new)),
        &mut || report.unowned_bodies.extend(model.unowned_bodies().map(|it| it.address())),
        &mut || {
            report
                .unowned_values
                .extend(model.unowned_values().map(|it| UnownedValue::new(words, it)))
        },
        &mut || report.relationships = assembly::relationships(model),
    ]);
    Ok(report)
}
