//! A model, and the questions that it answers.

use std::{
    fmt,
    sync::{Arc, OnceLock},
};

use steplens_model::{
    Targets,
    computed::{Computed, Densities, Measuring},
    entities::product::Definition,
};
use steplens_shape::{Measurements, export};

use crate::{
    Address, Error, Language,
    report::{
        Bill, BillOptions, Changes, Check, Header, Inspection, InspectionList, ItemReport,
        Measures, Problem, Relation,
    },
    schema::Schema,
    settings::Settings,
    shape::{Export, ExportOptions, MeasureOptions},
};

/// A STEP file, or an assembly of them, read. Its answers are worked out when they are asked for.
///
/// A model never changes, so a clone shares the original.
#[derive(Clone)]
pub struct Model {
    pub(crate) inner: Arc<steplens_model::Model>,
    schema: Option<Schema>,
    densities: Densities,
    /// What its shapes measure, once a question has needed that.
    measurements: Arc<OnceLock<Measurements>>,
}

impl Model {
    pub(crate) fn new(inner: Arc<steplens_model::Model>, schema: Option<Schema>) -> Self {
        Self { inner, schema, densities: Densities::default(), measurements: Arc::default() }
    }

    /// Reads a whole file: plain, gzip or zip, in any encoding.
    ///
    /// # Errors
    /// As [`Reader::read`](crate::Reader::read).
    pub fn open(bytes: Vec<u8>) -> Result<Self, Error> {
        Ok(Self::new(steplens_model::Model::open(bytes)?.into(), None))
    }

    /// The schema that it was [read by](crate::Reader::schema).
    pub fn schema(&self) -> Option<&Schema> {
        self.schema.as_ref()
    }

    /// The same model, whose answers weigh parts by `densities` where the file gives no density.
    ///
    /// ```
    /// use steplens::{Densities, Language, Model, build::Builder, report::MassBasis};
    ///
    /// let mut builder = Builder::new();
    /// let plate = builder.part("P-1", "Plate")?;
    /// builder.block(plate, [0.0; 3], [100.0, 50.0, 2.0])?;
    ///
    /// let mut densities = Densities::default();
    /// densities.set_default(Some("7.85 g/cm3".parse()?));
    /// let model = Model::open(builder.finish().into())?.with_densities(densities);
    /// let bill = model.bill(&Default::default(), Language::English)?;
    /// assert!((bill.mass.unwrap() - 0.0785).abs() < 1e-9);
    /// assert_eq!(bill.mass_basis, Some(MassBasis::Assumed));
    /// # Ok::<(), steplens::Error>(())
    /// ```
    #[must_use]
    pub fn with_densities(&self, densities: Densities) -> Self {
        Self { densities, ..self.clone() }
    }

    /// The HEADER section.
    pub fn header(&self) -> Header {
        steplens_report::header(&self.inner)
    }

    /// What could not be read, or was read against the standard, in the order of the file.
    pub fn problems(&self, language: Language) -> Vec<Problem> {
        steplens_report::problems(&self.inner, language)
    }

    /// The path of the file that has this index in a report, if it was read with others.
    pub fn file_name(&self, file: usize) -> Option<&str> {
        self.inner.file_name(file)
    }

    /// The whole report, with its messages in `language`.
    ///
    /// # Errors
    /// When shared subassemblies expand to more occurrences than can be listed.
    pub fn inspect(&self, language: Language) -> Result<Inspection, Error> {
        steplens_report::inspect(&self.inner, language)
    }

    /// The same report, where each definition also has its [`computed`](crate::report::Definition::computed)
    /// size, volume and mass. It measures every shape.
    ///
    /// # Errors
    /// As [`inspect`](Self::inspect).
    pub fn inspect_measured(&self, language: Language) -> Result<Inspection, Error> {
        steplens_report::inspect_computed(&self.inner, &self.computed(true), language)
    }

    /// The bill of materials, with its words in `language`. It measures every shape, unless the options say not to.
    ///
    /// # Errors
    /// When the date is no date, or an indented bill would be too long.
    pub fn bill(&self, options: &BillOptions, language: Language) -> Result<Bill, Error> {
        steplens_report::bill(&self.inner, &self.computed(!options.no_measure), options, language)
    }

    /// The representations that an item is in, directly or through other items, and its uncertainty in each.
    ///
    /// # Errors
    /// When there is no such representation item.
    pub fn item(&self, item: impl Into<Address>) -> Result<ItemReport, Error> {
        steplens_report::item(&self.inner, item)
    }

    /// Whether two items are related and comparable, through which contexts, how far apart they are, and at what angle.
    ///
    /// # Errors
    /// When either is no representation item.
    pub fn relate(
        &self,
        first: impl Into<Address>,
        second: impl Into<Address>,
    ) -> Result<Relation, Error> {
        steplens_report::relate(&self.inner, first, second)
    }

    /// The inspection list: the dimensions and tolerances, numbered, with their words in `language`.
    pub fn pmi(&self, language: Language) -> InspectionList {
        steplens_report::pmi(&self.inner, language)
    }

    /// The size, volume, area and centroid of each solid, part and assembly, computed from the geometry.
    ///
    /// # Errors
    /// When the options name no part, or more than one.
    pub fn measure(&self, options: &MeasureOptions, language: Language) -> Result<Measures, Error> {
        let part = self.named_part(options.part.as_deref())?;
        Ok(steplens_shape::report::measures(
            &self.inner,
            self.measurements(),
            &self.densities,
            part,
            language,
        ))
    }

    /// The assembly as binary glTF, with its names, colours and properties, in metres and with Y up.
    ///
    /// # Errors
    /// When the options name no part or give an impossible tolerance, or the result would be too large.
    pub fn to_glb(&self, options: &ExportOptions, language: Language) -> Result<Export, Error> {
        export::glb(&self.inner, &self.export_options(options, language)?)
    }

    /// The triangles of every occurrence as binary STL, in millimetres.
    ///
    /// # Errors
    /// As [`to_glb`](Self::to_glb).
    pub fn to_stl(&self, options: &ExportOptions, language: Language) -> Result<Export, Error> {
        export::stl(&self.inner, &self.export_options(options, language)?)
    }

    /// A shaded isometric picture, which is `size` pixels wide and high.
    ///
    /// # Errors
    /// As [`to_glb`](Self::to_glb), and when a side is not from 16 to 8,192 pixels.
    pub fn to_png(
        &self,
        options: &ExportOptions,
        size: [u32; 2],
        language: Language,
    ) -> Result<Export, Error> {
        export::png(&self.inner, &self.export_options(options, language)?, size)
    }

    /// One part or subassembly as a STEP file of its own, with its geometry, properties, colours and PMI.
    /// It is named as in [`MeasureOptions::part`].
    ///
    /// # Errors
    /// When that names no part, more than one, or one that is in another file.
    pub fn extract(&self, part: &str, language: Language) -> Result<steplens_edit::Extract, Error> {
        steplens_edit::extract(&self.inner, Targets::new(&self.inner).part(part)?, language)
    }

    fn measurements(&self) -> &Measurements {
        self.measurements.get().unwrap_or_else(|| {
            // Measuring is parallel work, which must not start while the lock is being filled.
            let measured = Measurements::of(&self.inner, |_| {});
            self.measurements.get_or_init(|| measured)
        })
    }

    pub(crate) fn computed(&self, measures: bool) -> Computed {
        let measuring = if measures { self.measurements().into() } else { Measuring::Off };
        Computed::new(&self.inner, measuring, self.densities.clone())
    }

    fn named_part(&self, name: Option<&str>) -> Result<Option<Definition<'_>>, Error> {
        Ok(name.map(|name| Targets::new(&self.inner).part(name)).transpose()?)
    }

    fn export_options(
        &self,
        ExportOptions { part, tolerance }: &ExportOptions,
        language: Language,
    ) -> Result<export::Options<'_>, Error> {
        let part = self.named_part(part.as_deref())?;
        Ok(export::Options { part, tolerance: *tolerance, language, progress: None })
    }

    /// Checks the rules that `settings` selects, and words the findings in `language`. It measures the
    /// shapes only if the profile or a requirement needs their figures.
    ///
    /// ```
    /// use steplens::{Language, Model, Settings};
    ///
    /// let example = steplens::rule_example("product_definition_shape.UR1").unwrap();
    /// let check = Model::open(example.failing.into())?.check(&Settings::default(), Language::English);
    /// assert_eq!(check.findings[0].rule, "product_definition_shape.UR1");
    /// # Ok::<(), steplens::Error>(())
    /// ```
    pub fn check(&self, settings: &Settings, language: Language) -> Check {
        let schema = self.schema.as_ref().map(|schema| &schema.0);
        let mut settings = settings.0.clone();
        settings.densities.extend(&self.densities);
        steplens_check::report::check(&self.inner, &settings, schema, language)
    }

    /// What is different in `new`, by meaning: parts, quantities, placements, properties, PMI, colours, units,
    /// management data and geometry. A part whose geometry differs is measured, and weighed by this model's
    /// [densities](Self::with_densities).
    ///
    /// ```
    /// use steplens::{Language, Model, edit::{Edit, Editor}};
    ///
    /// let bytes = include_bytes!("../../www/samples/gasket-association.stp");
    /// let mut editor = Editor::open(bytes.to_vec())?;
    /// editor.apply(&[Edit::set("GK-7", "mass", "12 g")])?;
    /// let changes = Model::open(bytes.to_vec())?.diff(editor.model(), Language::English).changes;
    /// assert_eq!((changes.len(), &*changes[0].product, &*changes[0].name), (1, "GK-7", "mass"));
    /// # Ok::<(), steplens::Error>(())
    /// ```
    pub fn diff(&self, new: &Self, language: Language) -> Changes {
        steplens_edit::diff_with(&self.inner, &new.inner, &self.densities, language.into())
    }

    /// The same as [`diff`](Self::diff), followed by every other difference between the records, whatever
    /// their numbers and order. Those have the topic [`Record`](crate::report::Topic::Record).
    ///
    /// ```
    /// use steplens::{Language, Model};
    ///
    /// let text = include_str!("../../www/samples/gasket-association.stp");
    /// let old = Model::open(text.into())?;
    /// let new = Model::open(text.replacen("'international standard'", "'draft'", 1).into())?;
    /// assert_eq!(old.diff(&new, Language::English).other, 1);
    /// assert_eq!(old.diff_all(&new, Language::English).changes[0].name, "application_protocol_definition.status");
    /// # Ok::<(), steplens::Error>(())
    /// ```
    pub fn diff_all(&self, new: &Self, language: Language) -> Changes {
        let options = steplens_edit::DiffOptions { language, listed_others: usize::MAX };
        steplens_edit::diff_with(&self.inner, &new.inner, &self.densities, options)
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.fmt(f)
    }
}
