//! The file at a glance.

use serde::{Deserialize, Serialize};
use steplens_base::Language;
use steplens_model::{
    Model,
    computed::Computed,
    entities::{
        annotation::Annotation, link::Link, presentation::Callout, product::Product,
        property::Property, representation::Context, structure::Usage,
    },
    wording::meaningful,
};
use steplens_p21::Severity;
use steplens_report::{Problem, header, problems};

use super::{children::fact_rows, owners::lone_mappings};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// `AP242`, or the schema's own name.
    pub schema: String,
    /// The system that wrote the file.
    pub system: String,
    pub encoding: String,
    pub instances: usize,
    pub products: usize,
    /// The number of properties and of computed facts. Shapes do not count: every part has one.
    pub properties: usize,
    pub contexts: usize,
    /// The number of links, and of the mapped items that place a usage or a shape.
    pub links: usize,
    /// Whether there are dimensions, tolerances or callouts, for an inspection list to speak of.
    pub has_annotations: bool,
    /// Whether there may be annotations, callouts or saved views.
    pub has_pmi: bool,
    /// Whether there is anything to draw.
    pub has_geometry: bool,
    pub problems: Vec<Notice>,
    /// The names of the files, if there are several.
    pub files: Vec<String>,
    /// How many parts are in files that were not read.
    pub parts_elsewhere: usize,
    /// The result of the check; `None` until the model has been checked.
    pub check_summary: Option<super::CheckSummary>,
}

/// A [`Problem`] with every field always there, as a compact encoding needs.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Notice {
    pub severity: Severity,
    pub file: usize,
    pub line: Option<usize>,
    pub instance: Option<u64>,
    pub message: String,
    pub is_missing_file: bool,
}

impl From<Problem> for Notice {
    fn from(Problem { severity, file, line, instance, message, code, .. }: Problem) -> Self {
        Self { severity, file, line, instance, message, is_missing_file: code == "missing-file" }
    }
}

/// The system that wrote the file.
pub fn writer(model: &Model) -> Option<String> {
    let header = header(model);
    // I-DEAS gives its operating system for the system, and its own name for the preprocessor.
    let names = [header.originating_system, header.preprocessor_version];
    names.into_iter().filter_map(meaningful).find(|name| name != "UNIX")
}

/// A product that only stands in for that of another file is not counted again.
pub fn product_count(model: &Model) -> usize {
    let is_own = |product: &Product| {
        let mut definitions = product.definitions().peekable();
        definitions.peek().is_none() || definitions.any(|it| it.original() == *it)
    };
    match model.files() {
        [_] => model.all::<Product>().len(),
        _ => model.all().filter(is_own).count(),
    }
}

impl Summary {
    pub fn new(model: &Model, computed: &Computed, language: Language) -> Self {
        let header = header(model);
        let is_mapped = |usage: &Usage| {
            Link::all_of(**usage).next().is_none() && usage.placement(model).is_some()
        };
        Self {
            schema: header.protocol.unwrap_or_else(|| header.schemas.join(", ")),
            system: writer(model).unwrap_or_default(),
            encoding: model.exchange().encoding().to_string(),
            instances: model.instance_count(),
            products: product_count(model),
            properties: model.all::<Property>().filter(|property| !property.is_shape()).count()
                + model.all().map(|part| fact_rows(model, computed, part).len()).sum::<usize>(),
            contexts: model.all::<Context>().len(),
            links: model.all::<Link>().len()
                + model.structure().all_usages().filter(is_mapped).count()
                + lone_mappings(model).count(),
            has_annotations: model.all::<Annotation>().len() + model.all::<Callout>().len() > 0,
            has_pmi: model.may_have_pmi(),
            has_geometry: model.has_geometry(),
            problems: problems(model, language).into_iter().map(Notice::from).collect(),
            check_summary: None,
            files: model
                .files()
                .iter()
                .filter(|_| model.files().len() > 1)
                .map(|file| file.name.clone())
                .collect(),
            parts_elsewhere: model.parts_elsewhere().count(),
        }
    }
}
