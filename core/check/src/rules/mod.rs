//! The rules, a table to a subject, each beside the code that its rows share.

mod assemblies;
mod attributes;
mod codes;
mod cycles;
mod dates;
mod items;
mod keys;
mod management;
mod measures;
mod placements;
mod practice;
mod products;
mod properties;
pub(super) mod quantities;
mod representations;
mod structure;
mod syntax;
mod units;

use crate::rule::Rule;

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
    ]
    .into_iter()
    .flatten()
}
