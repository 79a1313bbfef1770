//! Names what a change is about, without the instance numbers that differ from file to file.

use super::{Words, joined, meaningful};
use crate::{
    entities::{
        product::Definition,
        property::{Property, ShapeAspect},
        structure::Usage,
    },
    population::Instance,
};

impl<'a> Words<'a> {
    /// The `product` and the `subject` of a change to `owner`.
    pub fn subject(self, owner: Instance<'a>) -> (String, String) {
        let title = |part: Definition<'a>| {
            let (name, note) = self.part(part);
            joined([note, name], " ")
        };
        let of_shape =
            owner.cast::<Property>().filter(|it| it.is_shape()).and_then(Property::owner);
        let owner = of_shape.unwrap_or(owner);
        let of_aspect = owner.cast().and_then(ShapeAspect::shape).and_then(Property::owner);
        let object = of_aspect.unwrap_or(owner);
        let usage = object.cast::<Usage>();
        let part = object.cast().or_else(|| usage?.assembly());
        let steps =
            [usage.map(|it| *it), Some(owner).filter(|_| part.is_none() || object != owner)];
        let steps = steps.into_iter().flatten().map(|step| match step.cast::<Usage>() {
            Some(usage) => self.usage(usage),
            None => self.name(step),
        });
        let id = part.and_then(Definition::product).map(|it| it.id().into_owned());
        (id.unwrap_or_default(), joined(part.map(title).into_iter().chain(steps), " / "))
    }

    /// The name of a usage: its component's, and its own if that says more.
    pub fn usage(self, usage: Usage<'a>) -> String {
        let component = self.component(usage.component()).0;
        let own = meaningful(usage.relationship().designator()).or_else(|| self.own_name(*usage));
        match own {
            Some(own) if own.contains(&component) => own,
            Some(own) => format!("{component} ({own})"),
            None => component,
        }
    }
}
