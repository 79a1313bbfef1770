//! The rules of defined types that are ranges. The survey finds their breaches.

use steplens_base::{Message, message};

use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{Check, Rule},
    survey::bounds::Bound,
};

/// Checks the range of the defined type that the rule is about.
pub struct InRange;

impl Check for InRange {
    fn message(&self, subject: &'static str) -> Message {
        let range = Bound::of(subject).map(|bound| ("range", bound.message().into()));
        Message { arguments: Vec::from_iter(range), ..message!("out-of-range") }
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        cx.surveyed(rule.id)
    }
}
