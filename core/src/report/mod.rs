//! What [`Model::inspect`] gives: plain data, the same in Rust, in JavaScript and in `--json`.
//!
//! Fields such as `instance`, `of` and `path` hold the file's own instance numbers. Where several
//! files were read, an entry's `file` says whose they are.
//! A string that the file leaves unset is empty.

mod bill;
mod changes;
pub(crate) mod check;
mod file;
mod products;
mod properties;
mod relation;
mod representations;
mod shapes;
mod statements;

use serde::Serialize;

pub(crate) use self::file::sections;
pub use self::{
    bill::*,
    changes::*,
    check::{
        Check, CheckedFile, Evaluations, Example, Excerpt, Finding, Halted, Owner, Rule, Rules,
    },
    file::*,
    products::*,
    properties::*,
    relation::*,
    representations::*,
    shapes::*,
    statements::*,
};
use crate::{
    Error, Language, Model,
    threads::{map, share_out},
    wording::Words,
};

pub(crate) const FORMAT: u32 = 1;
pub use crate::{
    exchange::{Container, Severity},
    model::{
        bill::MassSource, founding::UncertaintyLevel, link::LinkKind, spaces::Joint,
        substance::Meaning, usage::RelationshipKind,
    },
};

/// A transformation as three rows of four numbers. The last column is in millimetres.
pub type Matrix = [f64; 12];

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
    /// Every dimension, geometric tolerance and datum.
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
}

impl Model {
    /// The whole report, with its messages in `language`.
    ///
    /// # Errors
    /// When shared subassemblies expand to more occurrences than can be listed.
    pub fn inspect(&self, language: Language) -> Result<Inspection, Error> {
        products::require_listable(self)?;
        let words = Words::new(self, language);
        let files: Vec<_> = self.files().iter().map(SourceFile::new).collect();
        let roots = self.structure().roots().filter(|root| root.address().file == 0);
        let mut it = Inspection {
            format: FORMAT,
            encoding: self.exchange().encoding().to_string(),
            container: self.exchange().container,
            instances: files[0].instances,
            files,
            header: self.header(),
            sections: sections(self),
            problems: self.problems(language),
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
        };
        share_out(&mut [
            &mut || it.properties = properties::properties(words),
            &mut || {
                let islands = self.spaces().islands();
                it.contexts = map(self.all(), |&each| Context::new(self, each, &islands));
                it.connections = representations::connections(self);
            },
            &mut || {
                it.statements.extend(self.all_statements().map(|each| Statement::new(words, each)))
            },
            &mut || (it.usages, it.occurrences) = products::structure(self),
            &mut || it.links = map(self.all(), |&link| Link::new(self, link)),
            &mut || it.products.extend(self.all().map(|product| Product::new(self, product))),
            &mut || {
                it.general_properties
                    .extend(self.all().map(|each| GeneralProperty::new(words, each)))
            },
            &mut || it.representations = map(self.all(), |&each| Representation::new(self, each)),
            &mut || it.annotations.extend(self.all().map(|each| Annotation::new(words, each))),
            &mut || it.shape_aspects.extend(self.all().map(ShapeAspect::new)),
            &mut || it.relationships = products::relationships(self),
        ]);
        Ok(it)
    }
}

pub(crate) fn is_first(file: &usize) -> bool {
    *file == 0
}

pub(crate) fn matrix(transformation: glam::DAffine3) -> Matrix {
    let columns = transformation.to_cols_array_2d();
    // Adding zero turns -0 into 0.
    std::array::from_fn(|cell| columns[cell % 4][cell / 4] + 0.0)
}
