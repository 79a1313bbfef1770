//! The file at a glance.

use serde::{Deserialize, Serialize};
use steplens_base::Language;
use steplens_model::{
    Model,
    computed::Computed,
    dictionary::{Layout, entity},
    entities::{
        link::Link, product::Product, property::Property, representation::Context, structure::Usage,
    },
    wording::meaningful,
};
use steplens_p21::Severity;
use steplens_report::{Problem, header, problems};

use super::children::fact_rows;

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
    /// The number of links, and of usages that a mapped item places.
    pub links: usize,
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
}

impl From<Problem> for Notice {
    fn from(Problem { severity, file, line, instance, message, .. }: Problem) -> Self {
        Self { severity, file, line, instance, message }
    }
}

fn is_drawable(layout: &Layout) -> bool {
    [
        entity!(connected_face_set),
        entity!(connected_edge_set),
        entity!(geometric_set),
        entity!(tessellated_item),
    ]
    .into_iter()
    .any(|entity| layout.is_a(entity))
}

impl Summary {
    pub fn new(model: &Model, computed: &Computed, language: Language) -> Self {
        let header = header(model);
        let is_mapped = |usage: &Usage| {
            Link::all_of(**usage).next().is_none() && usage.placement(model).is_some()
        };
        let system = [header.originating_system, header.preprocessor_version]
            .into_iter()
            .find_map(meaningful);
        Self {
            schema: header.protocol.unwrap_or_else(|| header.schemas.join(", ")),
            system: system.unwrap_or_default(),
            encoding: model.exchange().encoding().to_string(),
            instances: model.instance_count(),
            products: model.all::<Product>().len(),
            properties: model.all::<Property>().filter(|property| !property.is_shape()).count()
                + model.all().map(|part| fact_rows(model, computed, part).len()).sum::<usize>(),
            contexts: model.all::<Context>().len(),
            links: model.all::<Link>().len()
                + model.structure().all_usages().filter(is_mapped).count(),
            has_geometry: model.population.select(is_drawable).len() > 0,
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
