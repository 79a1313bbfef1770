//! The built-in rules: a table for each subject, beside the code of its checks.

mod assemblies;
mod attributes;
mod codes;
mod cycles;
mod dates;
mod import;
mod items;
mod keys;
mod management;
mod measures;
mod placements;
mod practice;
mod products;
mod properties;
pub mod quantities;
mod ranges;
mod representations;
mod structure;
mod syntax;
mod units;

use crate::rule::Rule;
pub use import::UNCHECKED_SHAPE;

pub fn is_built_in(id: &str) -> bool {
    catalogue().any(|rule| rule.id == id)
}

/// Every built-in rule, from the characters of a file up to its meaning.
pub fn catalogue() -> impl Iterator<Item = &'static Rule> {
    [
        syntax::RULES,
        structure::RULES,
        structure::ABSTRACT,
        attributes::RULES,
        management::RULES,
        dates::RULES,
        quantities::NAMED,
        quantities::DERIVED,
        quantities::SI,
        units::RULES,
        measures::RULES,
        products::RULES,
        properties::RULES,
        representations::RULES,
        items::RULES,
        assemblies::RULES,
        placements::RULES,
        practice::RULES,
        import::RULES,
    ]
    .into_iter()
    .flatten()
}
