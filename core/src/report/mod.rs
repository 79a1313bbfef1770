//! What [`Model::inspect`] gives: plain data, the same in Rust, in JavaScript and in `--json`.
//!
//! Fields such as `instance`, `of` and `path` hold the file's own instance numbers.
//! A string that the file leaves unset is empty.

mod file;
mod products;
mod properties;
mod shapes;

use serde::Serialize;

pub(crate) use self::file::sections;
pub use self::{file::*, products::*, properties::*, shapes::*};
use crate::{Error, Language, Model};
pub use crate::{
    exchange::{Container, Severity},
    model::link::LinkKind,
};

/// A transformation as three rows of four numbers. The last column is in millimetres.
pub type Matrix = [f64; 12];

/// Everything that steplens understands of one file.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Inspection {
    /// The version of this structure. Fields may be added without a change to it.
    pub format: u32,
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
    /// The definitions that no other uses: where the paths of `occurrences` start.
    pub roots: Vec<u64>,
    /// Every use of a component in an assembly.
    pub usages: Vec<Usage>,
    /// One for each path of usages from a root, at every level, depth first.
    pub occurrences: Vec<Occurrence>,
    /// Every general_property.
    pub general_properties: Vec<GeneralProperty>,
    /// Every property_definition, represented or not.
    pub properties: Vec<Property>,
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
        let (usages, occurrences) = products::structure(self)?;
        Ok(Inspection {
            format: 1,
            encoding: self.exchange().encoding().to_string(),
            container: self.exchange().container,
            instances: self.instance_count(),
            header: self.header(),
            sections: sections(self),
            problems: self.problems(language),
            products: self.all().map(Product::new).collect(),
            roots: self.structure().roots().map(|root| root.number()).collect(),
            usages,
            occurrences,
            general_properties: self.all().map(GeneralProperty::new).collect(),
            properties: properties::properties(self),
            contexts: self.all().map(|context| Context::new(self, context)).collect(),
            links: self.all().map(|link| Link::new(self, link)).collect(),
        })
    }
}

pub(crate) fn matrix(transformation: glam::DAffine3) -> Matrix {
    let columns = transformation.to_cols_array_2d();
    // Adding zero turns -0 into 0.
    std::array::from_fn(|cell| columns[cell % 4][cell / 4] + 0.0)
}
