//! Items, and the usages that identify one within a representation (GOST R 77.304, 7.1; ISO 10303-41, 23.4).

use foldhash::{HashMap, HashSet};
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    entities::{
        link::MappedItem,
        representation::{Representation, RepresentationRelationship},
    },
    population::{Graph, Instance, Row},
    wording::numbers,
};
use steplens_p21::Value;

use super::keys::Unique;
use crate::{
    breach::{Breach, Cause},
    context::{RuleContext, carries_items},
    rule::{PerInstance, PerModel, Rule, Surveyed, error, formal},
    source::Source::{Gost, Part},
};

const USAGE: &str = "item_identified_representation_usage";
const WITHIN: &str = "characterized_item_within_representation";
const IDENTIFIED: Attribute = attribute!(item_identified_representation_usage.identified_item);

/// The nodes and the links of the two kinds of chain.
const CHAINS: [[Attribute; 2]; 2] = [
    [
        attribute!(chain_based_item_identified_representation_usage.nodes),
        attribute!(chain_based_item_identified_representation_usage.undirected_link),
    ],
    [
        attribute!(characterized_chain_based_item_within_representation.nodes),
        attribute!(characterized_chain_based_item_within_representation.undirected_link),
    ],
];

pub static RULES: &[Rule] = &[
    formal("representation_item.WR1", Gost("A.3"), &PerModel("unused-item", unused))
        .needs_whole_file(),
    error("representation_item.oneof1", Gost("A.3"), &Surveyed("oneof-of")),
    formal("bytes_representation_item.WR1", Gost("A.3"), &PerInstance("broken-byte", broken_byte)),
    formal(
        "value_representation_item.WR1",
        Gost("A.3"),
        &PerInstance("value-without-units", without_units),
    ),
    formal(
        "chain_based_item_identified_representation_usage.WR1",
        Part(41, "23.4.1"),
        &PerInstance("broken-chain", |cx, chain| broken_chain(cx, chain, CHAINS[0])),
    ),
    error(
        "chain_based_item_identified_representation_usage.nodes",
        Part(41, "23.4.1"),
        &Surveyed("duplicate-member"),
    ),
    error(
        "chain_based_item_identified_representation_usage.used_representation",
        Part(41, "23.4.1"),
        &Surveyed("derived"),
    ),
    formal(
        "characterized_chain_based_item_within_representation.WR1",
        Part(41, "23.4.2"),
        &PerInstance("broken-chain", |cx, chain| broken_chain(cx, chain, CHAINS[1])),
    ),
    error(
        "characterized_chain_based_item_within_representation.nodes",
        Part(41, "23.4.2"),
        &Surveyed("duplicate-member"),
    ),
    error(
        "characterized_chain_based_item_within_representation.rep",
        Part(41, "23.4.2"),
        &Surveyed("derived"),
    ),
    formal(
        "characterized_item_within_representation.UR1",
        Part(41, "23.4.3"),
        &Unique(&[(WITHIN, "item"), (WITHIN, "rep")]),
    ),
    formal(
        "characterized_item_within_representation.WR1",
        Part(41, "23.4.3"),
        &PerInstance("item-elsewhere", |cx, it| {
            let item = attribute!(characterized_item_within_representation.item);
            item_outside(cx, it, item, attribute!(characterized_item_within_representation.rep))
        }),
    ),
    formal(
        "item_identified_representation_usage.UR1",
        Part(41, "23.4.5"),
        &Unique(&[(USAGE, "identified_item"), (USAGE, "used_representation")]),
    ),
    formal(
        "item_identified_representation_usage.UR2",
        Part(41, "23.4.5"),
        &Unique(&[(USAGE, "definition"), (USAGE, "used_representation")]),
    ),
    formal(
        "item_identified_representation_usage.WR1",
        Part(41, "23.4.5"),
        &PerInstance("item-elsewhere", |cx, it| identified_elsewhere(cx, it, false)),
    ),
    formal(
        "item_identified_representation_usage.WR2",
        Part(41, "23.4.5"),
        &PerInstance("items-elsewhere", |cx, it| identified_elsewhere(cx, it, true)),
    ),
];

/// Visits what `seeds` hold, and what that holds in turn, for as long as `enter` agrees.
fn visit_reachable(
    (references, carries): (&Graph, &[bool]),
    seeds: impl Iterator<Item = Row>,
    mut enter: impl FnMut(Row) -> bool,
) {
    let mut pending = Vec::new();
    for seed in seeds {
        pending.push(seed);
        while let Some(row) = pending.pop() {
            if enter(row) && carries[row as usize] {
                pending.extend(references.neighbours(row).iter().copied());
            }
        }
    }
}

/// What an unused item holds is unused for that one reason, and so is reported as a consequence.
fn unused(cx: &RuleContext) -> Vec<Breach> {
    let (model, targets) =
        (cx.model, |row: Row| cx.references.forward().neighbours(row).iter().copied());
    let rows_of =
        |mask: Vec<bool>| mask.into_iter().zip(0..).filter_map(|(is, row)| is.then_some(row));
    let graph = (cx.references.forward(), &model.population.mask(carries_items)[..]);
    let listed = model.all::<Representation>().flat_map(Representation::items).map(|it| it.row());
    let maybe_used =
        rows_of(model.population.mask(|layout| !layout.is_fully_known)).flat_map(targets);
    let mut is_used = vec![false; model.population.record_count()];
    visit_reachable(graph, listed.chain(maybe_used), |row| {
        !std::mem::replace(&mut is_used[row as usize], true)
    });

    let is_unused = |row: Row| !is_used[row as usize];
    let items = rows_of(model.population.mask(|it| it.is_a(entity!(representation_item))));
    let unused = items.filter(|&row| is_unused(row) && !model.at(row).is_duplicate());
    let unused = Vec::from_iter(unused);
    let mut inner = HashSet::default();
    visit_reachable(graph, unused.iter().copied().flat_map(targets), |row| {
        is_unused(row) && inner.insert(row)
    });
    let mut holders: HashMap<Row, Row> = HashMap::default();
    for &top in unused.iter().filter(|row| !inner.contains(row)) {
        visit_reachable(graph, targets(top), |row| {
            is_unused(row) && !holders.contains_key(&row) && holders.insert(row, top).is_none()
        });
    }
    let lost_holder = Cause::Rule("structure.dangling_reference");
    let cause = |row: Row| holders.get(&row).map_or(lost_holder, |&top| Cause::Record(top));
    let breach = |row: Row| Breach { cause: Some(cause(row)), ..Breach::of(model.at(row)) };
    unused.into_iter().map(breach).collect()
}

/// The first digit of a binary says how many bits of the second are padding.
fn broken_byte(_: &RuleContext, item: Instance) -> Option<Breach> {
    let attribute = attribute!(binary_representation_item.binary_value);
    let written = &item.file().exchange.text()[item.span_of(attribute)?];
    let mut digits =
        written.strip_prefix(b"\"")?.iter().filter_map(|&it| char::from(it).to_digit(16));
    let padding = digits.next()? as usize;
    let bits = (digits.count() * 4).checked_sub(padding)?;
    (bits % 8 != 0).then(|| Breach::at(item, attribute).with("bits", bits))
}

fn without_units<'a>(cx: &RuleContext<'a>, item: Instance<'a>) -> Option<Breach> {
    cx.using_representations(item)?.into_iter().find_map(|user| {
        let context = user.context()?;
        (context.is_surely_not(entity!(global_unit_assigned_context)))
            .then(|| Breach::of(item).with("representation", *user).with("context", *context))
    })
}

pub fn last_node(chain: Instance<'_>) -> Option<Representation<'_>> {
    chain.resolve(CHAINS.iter().find_map(|&[nodes, _]| chain.members(nodes).last())?)
}

fn item_outside<'a>(
    cx: &RuleContext<'a>,
    holder: Instance<'a>,
    items: Attribute,
    within: Attribute,
) -> Option<Breach> {
    let representation = last_node(holder).or_else(|| holder.follow(within))?;
    let mut all = holder.follow::<Instance>(items).into_iter().chain(holder.follow_all(items));
    let item = all.find(|&item| cx.lacks(representation, item))?;
    let users = cx.using_representations(item)?;
    let breach = (Breach::at(holder, items).caused_by(item).with("item", item))
        .with("case", if users.is_empty() { "nowhere" } else { "elsewhere" })
        .with("users", numbers(users.iter().map(|user| **user)));
    Some(breach.with("representation", *representation))
}

/// Erratum E11: every item must be used, and not just some.
fn identified_elsewhere<'a>(
    cx: &RuleContext<'a>,
    usage: Instance<'a>,
    several: bool,
) -> Option<Breach> {
    (usage.members(IDENTIFIED).nth(1).is_some() == several).then_some(())?;
    let within = attribute!(item_identified_representation_usage.used_representation);
    item_outside(cx, usage, IDENTIFIED, within)
}

fn broken_chain<'a>(
    cx: &RuleContext<'a>,
    chain: Instance<'a>,
    [nodes_attribute, links_attribute]: [Attribute; 2],
) -> Option<Breach> {
    let all = |attribute| {
        let resolve = |member: Value<'a>| chain.resolve::<Instance>(member);
        chain.members(attribute).map(resolve).collect::<Option<Vec<_>>>()
    };
    let (nodes, links) = (all(nodes_attribute)?, all(links_attribute)?);
    if nodes.len() != links.len() + 1 || HashSet::from_iter(&nodes).len() != nodes.len() {
        return Some(Breach::at(chain, nodes_attribute).with("case", "nodes").caused_by(chain));
    }
    let (pair, &link) = nodes.windows(2).zip(&links).find(|&(pair, &link)| {
        pair[0].cast().zip(pair[1].cast()).and_then(|(from, to)| joins(cx, link, from, to))
            == Some(false)
    })?;
    let breach = Breach::at(chain, links_attribute).with("case", "link").with("found", link);
    Some(breach.with("first", pair[0]).with("second", pair[1]))
}

fn joins<'a>(
    cx: &RuleContext<'a>,
    link: Instance<'a>,
    from: Representation<'a>,
    to: Representation<'a>,
) -> Option<bool> {
    if let Some(relationship) = link.cast::<RepresentationRelationship>() {
        let [first, second] = relationship.ends();
        return Some([[from, to], [to, from]].contains(&[first?, second?]));
    }
    match link.cast::<MappedItem>() {
        Some(item) => Some(item.mapped()? == to && !cx.lacks(from, link)),
        None => Some(*from.context()? == link && *to.context()? == link),
    }
}
