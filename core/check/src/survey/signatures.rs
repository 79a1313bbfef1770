//! What is wrong with a combination of entities, and so with every record that has it.

use std::borrow::Cow;

use steplens_base::message;
use steplens_model::dictionary::{Flaw, Form, Protocol, long_name_in};
use steplens_p21::SignatureId;

use super::classify::Classifier;
use crate::breach::Breach;

/// The id of a rule, and a breach of it.
type RuleBreach = (Cow<'static, str>, Breach);

/// The ONEOFs of the four standards on entities that have several. An empty list stands for all other subtypes.
const ONEOFS: [(&str, &[&str]); 4] = [
    ("named_unit.oneof1", &["si_unit", "conversion_based_unit", "context_dependent_unit"]),
    ("named_unit.oneof2", &[]),
    ("shape_aspect.oneof1", &["shape_aspect_occurrence", "component_path_shape_aspect"]),
    (
        "representation_item.oneof1",
        &[
            "binary_representation_item",
            "compound_representation_item",
            "mapped_item",
            "value_representation_item",
        ],
    ),
];

impl Classifier<'_> {
    pub(super) fn signatures(&mut self, forms: &[Option<Form>]) {
        let file = self.file;
        for (id, form) in SignatureId::all().zip(forms) {
            if !id.is_instance() {
                continue;
            }
            for (rule, breach) in self.signature(id, form.as_ref()) {
                for index in file.records_of(id) {
                    self.add(&rule, Breach { row: Some(file.first_row + index), ..breach.clone() });
                }
            }
        }
    }

    fn signature(&mut self, id: SignatureId, form: Option<&Form>) -> Vec<RuleBreach> {
        let signature = &self.file.exchange.contents.signatures[id.index()];
        let names: Vec<&str> =
            signature.names.iter().map(|name| long_name_in(name, self.file.protocol)).collect();
        let mut breaches = Vec::from_iter(self.unknown(&names).or_else(|| self.foreign(&names)));

        let written: Vec<&str> = signature.names.iter().map(String::as_str).collect();
        if let Some(pair) = misordered(&written).filter(|_| misordered(&names).is_some()) {
            let breach = Breach::in_file(self.index, None).with("first", pair[0].to_uppercase());
            let breach = breach.with("case", if pair[0] == pair[1] { "twice" } else { "order" });
            breaches
                .push(("syntax.part_order".into(), breach.with("second", pair[1].to_uppercase())));
        }
        let Some(form) = form else { return breaches };
        for flaw in &form.flaws {
            let is_own = Some(form.protocol) == self.file.protocol;
            let allowing = self.other_forms(id).iter().find_map(|other| {
                let counts = !is_own || other.protocol.is_edition_of(form.protocol);
                (counts && !other.flaws.contains(flaw)).then_some(other.protocol)
            });
            let (rule, mut breach) = self.flaw(flaw);
            breach.downgrade = allowing.map(|other| {
                let (other, own) = (other.edition(), form.protocol.edition());
                message!("allowed-elsewhere", other = other, schema = own)
            });
            if is_own || allowing.is_none() {
                breaches.push((rule, breach));
            }
        }
        breaches
    }

    /// A name that begins with `!` is the writer's own, which the syntax allows.
    fn unknown(&self, names: &[&str]) -> Option<RuleBreach> {
        let name = names.iter().find(|name| !name.starts_with('!') && !self.is_declared(name))?;
        let downgrade = self.file.protocol.is_none().then(|| message!("schema-is-unknown"));
        let breach = Breach { downgrade, ..Breach::in_file(self.index, None) };
        Some(("structure.unknown_entity".into(), breach.with("name", name.to_uppercase())))
    }

    fn is_declared(&self, name: &str) -> bool {
        self.file.protocol.is_some_and(|own| own.has_entity(name)) || lender(name).is_some()
    }

    fn foreign(&self, names: &[&str]) -> Option<RuleBreach> {
        let own = self.file.protocol?;
        let declared = || self.extensions.iter().chain([&own]);
        let mut outside = names.iter().filter(|name| !declared().any(|it| it.has_entity(name)));
        let (name, other) = outside.find_map(|name| Some((*name, lender(name)?)))?;
        let breach = (Breach::in_file(self.index, None).with("case", "entity").with("name", name))
            .with("schema", own.edition())
            .with("other", other.edition());
        Some(("1345.only_imported_types".into(), breach))
    }

    fn oneof_rule(&self, supertype: &str, subtypes: [&str; 2]) -> Cow<'static, str> {
        let is_of_supertype = |id: &str| id.split('.').next() == Some(supertype);
        let mut several = ONEOFS.iter().filter(|(id, _)| is_of_supertype(id)).peekable();
        if several.peek().is_none() {
            return self.specific_rule_or(format!("{supertype}.oneof1"), "structure.oneof");
        }
        let has_both = |members: &[&str]| subtypes.iter().all(|subtype| members.contains(subtype));
        let own = several.find(|(_, members)| members.is_empty() || has_both(members));
        own.map_or("structure.oneof", |(id, _)| id).into()
    }

    fn flaw(&self, flaw: &Flaw) -> RuleBreach {
        let breach = Breach::in_file(self.index, None);
        match *flaw {
            Flaw::Abstract(name) => (
                self.specific_rule_or(format!("{name}.abstract"), "structure.abstract"),
                breach.with("name", name),
            ),
            Flaw::Exclusive { supertype, subtypes: [first, second] } => (
                self.oneof_rule(supertype, [first, second]),
                breach.with("name", supertype).with("first", first).with("second", second),
            ),
            Flaw::MissingPart(name) => {
                ("structure.missing_supertype".into(), breach.with("name", name.to_uppercase()))
            }
        }
    }
}

fn lender(name: &str) -> Option<Protocol> {
    Protocol::FALLBACKS.into_iter().find(|protocol| protocol.has_entity(name))
}

/// The order is that of upper-case names, in which the underscore comes after the letters.
fn misordered<'a>(names: &'a [&'a str]) -> Option<&'a [&'a str]> {
    names.windows(2).find(|pair| pair[0].to_ascii_uppercase() >= pair[1].to_ascii_uppercase())
}
