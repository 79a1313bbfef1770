//! Questions about one record or one part, which cost far less than the whole report.

use crate::{
    Address, Error, Language,
    model::Model,
    report::{Declaration, InstanceReport, Part},
};

impl Model {
    /// Any record, with the names of its attributes, what it refers to and who refers to it. The first
    /// call indexes the references of the whole file.
    ///
    /// ```
    /// use steplens::{Model, report::Written};
    ///
    /// let model = Model::open(include_bytes!("../../www/samples/gasket-association.stp").to_vec())?;
    /// let product = model.instance(model.instances("product").next().unwrap())?;
    /// assert_eq!(product.attributes[0].name, "id");
    /// assert!(matches!(&product.attributes[0].value, Written::Text(id) if !id.is_empty()));
    /// assert!(product.referrers.iter().any(|it| it.attribute == "of_product"));
    /// # Ok::<(), steplens::Error>(())
    /// ```
    ///
    /// # Errors
    /// When there is no such record.
    pub fn instance(&self, address: impl Into<Address>) -> Result<InstanceReport, Error> {
        steplens_report::instance(&self.inner, address.into())
    }

    /// The instances of an entity and its subtypes, in the order of the files. Its name may be in any
    /// letter case, and `*` in it stands for any text.
    pub fn instances(&self, entity: &str) -> impl Iterator<Item = Address> {
        let found = self
            .inner
            .population
            .select(|layout| steplens_views::find::is_of(&self.inner, layout, entity));
        found.map(|it| it.address())
    }

    /// An entity as this file's schema declares it, or else as another protocol does.
    ///
    /// # Errors
    /// When none has it.
    pub fn declaration(&self, entity: &str) -> Result<Declaration, Error> {
        steplens_report::declaration(entity, self.inner.protocol())
    }

    /// The definitions that no assembly uses, from which [`part`](Self::part) leads down.
    pub fn roots(&self) -> impl Iterator<Item = Address> {
        self.inner.structure().roots().map(|root| root.address())
    }

    /// The part whose definition this is, with its properties and the usages of its direct components.
    ///
    /// ```
    /// use steplens::{Language, Model};
    ///
    /// let model = Model::open(include_bytes!("../../www/samples/hatch.stp").to_vec())?;
    /// let top = model.part(model.roots().next().unwrap(), Language::English)?;
    /// let first = model.part(top.usages[0].component.unwrap(), Language::English)?;
    /// assert_ne!(first.name, top.name);
    /// # Ok::<(), steplens::Error>(())
    /// ```
    ///
    /// # Errors
    /// When the record is no definition.
    pub fn part(&self, definition: impl Into<Address>, language: Language) -> Result<Part, Error> {
        steplens_report::part(&self.inner, definition.into(), language)
    }

    /// Every part and assembly once, in the order of the files. Each is read when its turn comes.
    pub fn parts(&self, language: Language) -> impl Iterator<Item = Part> {
        self.inner.structure().parts().filter_map(move |it| self.part(it.address(), language).ok())
    }
}
