//! UNIQUE rules: no two instances of a file may have the same key.

use foldhash::HashMap;
use steplens_base::{Message, message, order::Order};
use steplens_model::{
    dictionary::Attribute,
    population::Instance,
    wording::{numbers, truncated},
};
use steplens_p21::Value;

use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{Check, Rule},
};

/// The attributes of the key, each with the entity that declares it.
pub struct Unique(pub &'static [(&'static str, &'static str)]);

impl Check for Unique {
    fn message(&self, _: &'static str) -> Message {
        let names: Vec<&str> = self.0.iter().map(|&(_, name)| name).collect();
        message!("unique", attributes = names.join(", "))
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let attributes = Vec::from_iter(self.0.iter().map(|(of, name)| Attribute::named(of, name)));
        let key = |instance: Instance| {
            let parts = attributes.iter().map(|&attribute| key_of(instance, attribute));
            Some(parts.collect::<Option<Vec<String>>>()?.join(", "))
        };
        duplicates(rule.instances(cx), key, |instance| Breach::at(instance, attributes[0]))
    }
}

/// A breach for each instance whose key another has too. An instance without a key is no duplicate.
pub fn duplicates<'a>(
    instances: impl Iterator<Item = Instance<'a>>,
    key: impl Fn(Instance<'a>) -> Option<String>,
    breach: impl Fn(Instance<'a>) -> Breach,
) -> Vec<Breach> {
    let mut by_key: HashMap<(usize, String), Vec<Instance>> = HashMap::default();
    for instance in instances {
        if let Some(key) = key(instance) {
            by_key.entry((instance.address().file, key)).or_default().push(instance);
        }
    }
    let mut breaches = Vec::new();
    for ((_, key), duplicates) in by_key.iter().filter(|(_, duplicates)| duplicates.len() > 1) {
        breaches.extend(duplicates.iter().map(|&duplicate| {
            let others = numbers(duplicates.iter().copied().filter(|&other| other != duplicate));
            breach(duplicate).with("key", truncated(key)).with("others", others)
        }));
    }
    breaches
}

/// A chain writes `*` for its representation, which is the last of its nodes.
fn key_of(instance: Instance, attribute: Attribute) -> Option<String> {
    match instance.get(attribute)? {
        Value::Derived => Some(format!("#{}", super::items::last_node(instance)?.number())),
        value => canonical(instance, value, 0),
    }
}

/// The value in one spelling, so that equal values give equal text. `None` if it is indeterminate.
pub fn canonical<'a>(holder: Instance<'a>, value: Value<'a>, depth: usize) -> Option<String> {
    const DEEPEST: usize = 4;
    let is_set = matches!(value, Value::Typed(name, _) if name.is("set_representation_item"));
    match value.untyped() {
        Value::Reference(number) => Some(format!("#{}", number?)),
        list @ Value::List(_) if depth < DEEPEST => {
            let members = list.members().map(|member| canonical(holder, member, depth + 1));
            let mut members = members.collect::<Option<Vec<String>>>()?;
            if is_set {
                members.order();
            }
            Some(format!("({})", members.join(", ")))
        }
        other => Some(format!("'{}'", holder.file().exchange.string(other)?)),
    }
}
