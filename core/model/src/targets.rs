//! Finds the part, the usage or the shape aspect that a person names.

use foldhash::HashMap;
use steplens_base::{Message, message};

use crate::{
    dictionary::attribute,
    entities::{
        Model,
        product::{Definition, Product, Version},
        property::Property,
        structure::Usage,
    },
    population::{Instance, View},
    wording::numbers,
};

/// Reads `ID`, `ID/USAGE`, `ID/ASPECT` and `#12`. A product's name will do where no id matches.
pub struct Targets<'a> {
    model: &'a Model,
    by_id: HashMap<String, Vec<Product<'a>>>,
    by_name: HashMap<String, Vec<Product<'a>>>,
}

impl<'a> Targets<'a> {
    /// Indexes the products.
    pub fn new(model: &'a Model) -> Self {
        let (mut by_id, mut by_name) = <(HashMap<_, Vec<_>>, HashMap<_, Vec<_>>)>::default();
        for product in model.all::<Product>() {
            by_id.entry(product.id().trim().to_owned()).or_default().push(product);
            by_name.entry(product.name().trim().to_owned()).or_default().push(product);
        }
        Self { model, by_id, by_name }
    }

    /// Cuts `TARGET:rest` or the like. Ids may have the separator in them, so the longest target that exists wins.
    pub fn split<'t>(&self, text: &'t str, separator: char) -> Option<(&'t str, &'t str)> {
        let mut cuts = text.rmatch_indices(separator).map(|(at, _)| (&text[..at], &text[at + 1..]));
        cuts.find(|(target, _)| !self.find(target).is_empty()).or(text.split_once(separator))
    }

    /// The part that `target` names. A usage stands for its component.
    pub fn part(&self, target: &str) -> Result<Definition<'a>, Message> {
        let found = self.find(target).into_iter().flat_map(owners);
        let parts = found.filter_map(|it| it.cast().or_else(|| it.cast::<Usage>()?.component()));
        let mut parts = Vec::from_iter(parts.map(|part| *part));
        parts.dedup();
        only(target, parts).map(Definition::wrap)
    }

    /// The owner of properties that `target` names. A product stands for its definition.
    pub fn owner(&self, target: &str) -> Result<Instance<'a>, Message> {
        only(target, self.find(target).into_iter().flat_map(owners).collect())
    }

    /// The product, or else the version, that `target` is or belongs to.
    pub fn product(&self, target: &str, wants_version: bool) -> Result<Instance<'a>, Message> {
        let found = self.find(target).into_iter().flat_map(|instance| {
            let version = instance.cast().or_else(|| instance.cast::<Definition>()?.version());
            match (instance.cast::<Product>(), wants_version) {
                (Some(product), true) => product.versions().map(|it| *it).collect(),
                (Some(product), false) => vec![*product],
                (None, true) => Vec::from_iter(version.map(|it: Version| *it)),
                (None, false) => Vec::from_iter(version.and_then(Version::product).map(|it| *it)),
            }
        });
        only(target, found.collect())
    }

    /// All that `target` may mean.
    pub fn find(&self, target: &str) -> Vec<Instance<'a>> {
        let found = self.find_whole(target);
        if !found.is_empty() {
            return found;
        }
        let within = target.match_indices('/').flat_map(|(at, _)| {
            let parts = self.find_whole(&target[..at]).into_iter().flat_map(owners);
            parts.flat_map(move |part| self.members_called(part, target[at + 1..].trim()))
        });
        within.collect()
    }

    fn find_whole(&self, target: &str) -> Vec<Instance<'a>> {
        let number = target.trim().strip_prefix('#').and_then(|digits| digits.parse::<u64>().ok());
        if let Some(instance) = number.and_then(|number| self.model.instance(number.into())) {
            return vec![instance];
        }
        let products = self.by_id.get(target.trim()).or_else(|| self.by_name.get(target.trim()));
        let products = products.into_iter().flatten();
        let has_exact = products.clone().any(|product| product.id() == target);
        products.filter(|product| !has_exact || product.id() == target).map(|it| **it).collect()
    }

    /// A usage goes by its own id, name or designator or, failing those, by its component's id.
    fn members_called(&self, part: Instance<'a>, name: &str) -> Vec<Instance<'a>> {
        let usages = || part.cast().into_iter().flat_map(|it| self.model.structure().usages(it));
        let named = usages().filter(|usage| {
            let usage = usage.relationship();
            [usage.id(), usage.name(), usage.designator()].iter().any(|own| own.trim() == name)
        });
        let aspects = Property::shapes_of(part).flat_map(Property::aspects);
        let aspects = aspects.filter(|it| it.text(attribute!(shape_aspect.name)).trim() == name);
        let found = Vec::from_iter(named.map(|it| *it).chain(aspects.map(|it| *it)));
        let of_component = usages().filter(|usage| {
            usage.component().and_then(Definition::product).is_some_and(|it| it.id().trim() == name)
        });
        if found.is_empty() { of_component.map(|it| *it).collect() } else { found }
    }
}

fn owners(instance: Instance<'_>) -> Vec<Instance<'_>> {
    match (instance.cast::<Product>(), instance.cast::<Version>()) {
        (Some(product), _) => product.definitions().map(|it| *it).collect(),
        (_, Some(version)) => version.definitions().map(|it| *it).collect(),
        _ => vec![instance],
    }
}

fn only<'a>(target: &str, found: Vec<Instance<'a>>) -> Result<Instance<'a>, Message> {
    match found[..] {
        [instance] => Ok(instance),
        [] => Err(message!("unknown-part", name = target)),
        _ => Err(message!("ambiguous-part", name = target, numbers = numbers(found))),
    }
}
