//! Puts single things into words: a name, a value, a motion, a context.

use glam::{DAffine3, DVec3};

use crate::{
    Language, Model,
    exchange::SignatureId,
    message::Message,
    model::{
        geometry::Census,
        item::{Datum, Item, Quantity},
        link::Placement,
        product::Definition,
        representation::{Context, Uncertainty},
        transformation::Motion,
        unit::Unit,
    },
    population::Instance,
    report::LinkKind,
    say,
    schema::{attribute, entity},
};

/// What writers put where they have nothing to say.
const PLACEHOLDERS: [&str; 9] =
    ["", "-", "none", "any", "unknown", "unspecified", "not specified", "/null", "undefined"];

/// The attributes that may name an instance of any entity, the best first.
const NAMING_ATTRIBUTES: [&str; 5] =
    ["name", "identification", "id", "context_identifier", "description"];

/// `text`, unless it is a placeholder. A label passes over those; a value never does.
pub fn meaningful(text: impl AsRef<str>) -> Option<String> {
    let text = text.as_ref().trim();
    (!PLACEHOLDERS.iter().any(|placeholder| text.eq_ignore_ascii_case(placeholder)))
        .then(|| text.to_owned())
}

pub fn joined(pieces: impl IntoIterator<Item = String>, separator: &str) -> String {
    pieces.into_iter().filter(|piece| !piece.is_empty()).collect::<Vec<_>>().join(separator)
}

#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub model: &'a Model,
    pub language: Language,
}

impl<'a> Words<'a> {
    pub fn say(self, message: &Message) -> String {
        self.language.say(message)
    }

    pub fn entity(self, instance: Instance) -> String {
        match instance.record().signature {
            SignatureId::DAMAGED => say!(self, "damaged"),
            SignatureId::EXTERNAL => say!(self, "external-instance"),
            _ => instance.layout().name.replace('_', " "),
        }
    }

    /// The name that the instance gives itself, whatever its entity.
    pub fn own_name(self, instance: Instance) -> Option<String> {
        let slots = |name| instance.layout().slots().iter().filter(move |slot| slot.name == name);
        NAMING_ATTRIBUTES
            .into_iter()
            .flat_map(slots)
            .find_map(|slot| meaningful(instance.string(slot.attribute)?))
    }

    /// The best name for any instance.
    pub fn name(self, instance: Instance<'a>) -> String {
        match instance.cast() {
            Some(definition) => self.part(definition).0,
            None => self.own_name(instance).unwrap_or_else(|| self.entity(instance)),
        }
    }

    /// A part's name, and its designation if that says something else.
    pub fn part(self, part: Definition<'a>) -> (String, String) {
        let product = part.product();
        let names = [product.map(|it| it.name()), product.map(|it| it.id())]
            .into_iter()
            .flatten()
            .filter_map(meaningful);
        // AP210 gives one product hundreds of definitions, and tells them apart by their own ids.
        let has_siblings = product.is_some_and(|product| product.definitions().nth(1).is_some());
        let own = self.own_name(*part).filter(|_| has_siblings || names.clone().next().is_none());
        let mut names = names.chain(own);
        let name = names.next().unwrap_or_else(|| self.entity(*part));
        let is_news = |other: &String| *other != name && !name.starts_with(&format!("{other} "));
        let note = joined(names.filter(is_news), " · ");
        (name, note)
    }

    pub fn component(self, part: Option<Definition<'a>>) -> (String, String) {
        part.map_or_else(|| (say!(self, "missing-part"), String::new()), |part| self.part(part))
    }

    fn with_unit(self, number: String, unit: Option<&Unit>) -> String {
        match unit.map_or("", |unit| unit.symbol(self.language)) {
            symbol @ ("" | "°") => number + symbol,
            symbol => format!("{number} {symbol}"),
        }
    }

    pub fn quantity(self, quantity: &Quantity) -> String {
        match &quantity.datum {
            Datum::Number(number) => {
                self.with_unit(self.language.number(*number), quantity.unit.as_deref())
            }
            Datum::Text(text) if text.trim().is_empty() => say!(self, "empty-text"),
            Datum::Text(text) => text.to_string(),
            Datum::Logical(Some(true)) => say!(self, "true"),
            Datum::Logical(Some(false)) => say!(self, "false"),
            Datum::Logical(None) => say!(self, "unknown"),
        }
    }

    /// The value in SI, where that is another number.
    pub fn in_si(self, quantity: &Quantity) -> Option<String> {
        let si = quantity.si().filter(|&si| Some(si) != quantity.number())?;
        Some(self.with_unit(self.language.number(si), Some(&quantity.unit.as_ref()?.coherent()?)))
    }

    /// An item's value; for geometry, where it is or what it has.
    pub fn item(self, item: Item<'a>, context: Option<Context<'a>>) -> String {
        if let Some(quantity) = item.quantity(self.model, context) {
            return self.quantity(&quantity);
        }
        let point = item.follow(attribute!(placement.location)).unwrap_or(*item);
        if point.is_a(entity!(cartesian_point)) {
            let coordinates = point
                .members(attribute!(cartesian_point.coordinates))
                .take(3)
                .filter_map(|value| value.number());
            let unit = context.and_then(|context| context.length_unit(self.model));
            return self.with_unit(
                self.language.tuple(coordinates.map(|value| rounded(value, 6))),
                unit.map(|(_, unit)| unit),
            );
        }
        match Census::of([item].into_iter()).faces {
            0 => String::new(),
            count => say!(self, "faces", count = count),
        }
    }

    pub fn item_warning(self, item: Item<'a>, context: Option<Context<'a>>) -> Option<String> {
        let quantity = item
            .quantity(self.model, context)
            .filter(|quantity| item.is_false_density(quantity))?;
        Some(say!(self, "false-density", unit = quantity.unit?.symbol(self.language)))
    }

    /// "1 solid, 212 faces". Frames and the like are named only when there is nothing else.
    pub fn census(self, census: Census) -> String {
        let counted = |counts: &[(&'static str, usize)]| {
            let present = counts.iter().filter(|(_, count)| *count > 0);
            joined(
                present.map(|&(key, count)| {
                    self.say(&Message { key, arguments: vec![("count", count.into())] })
                }),
                ", ",
            )
        };
        let Census { solids, surfaces, faces, curves, points, frames, mapped_items, others } =
            census;
        let body = counted(&[
            ("solids", solids),
            ("surfaces", surfaces),
            ("faces", faces),
            ("curves", curves),
            ("mapped-items", mapped_items),
        ]);
        let rest = || counted(&[("points", points), ("frames", frames), ("items", others)]);
        match (body.is_empty(), points + others) {
            (false, _) => body,
            (true, 0) if frames > 0 => say!(self, "only-frames", frames = rest()),
            (true, _) => rest(),
        }
    }

    pub fn uncertainty(self, uncertainty: Uncertainty<'a>) -> String {
        uncertainty
            .measure()
            .quantity(self.model)
            .map(|quantity| format!("±{}", self.quantity(&quantity)))
            .unwrap_or_default()
    }

    /// "3D · mm · ±0.005 mm"
    pub fn context(self, context: Context<'a>) -> String {
        let dimension = context.dimension().map(|count| format!("{count}D"));
        let unit =
            context.length_unit(self.model).map(|(_, unit)| unit.symbol(self.language).to_owned());
        let uncertainty =
            context.uncertainties().next().map(|uncertainty| self.uncertainty(uncertainty));
        joined([dimension, unit, uncertainty].into_iter().flatten(), " · ")
    }

    /// "move (10, 0, 25) mm, turn 90° about Z"
    pub fn motion(self, matrix: DAffine3) -> String {
        let Motion { translation, rotation, mirror, scale } = Motion::of(matrix);
        let turn = |(axis, degrees): (DVec3, f64)| {
            say!(
                self,
                "turn",
                angle = self.language.number(rounded(degrees, 3)),
                axis = self.axis(axis)
            )
        };
        let pieces = [
            translation.map(|shift| say!(self, "move", vector = self.vector(shift))),
            rotation.map(turn),
            mirror.map(|normal| say!(self, "mirror", axis = self.axis(normal))),
            scale.map(|factor| say!(self, "scale", factor = self.language.number(factor))),
        ];
        Some(joined(pieces.into_iter().flatten(), ", "))
            .filter(|text| !text.is_empty())
            .unwrap_or_else(|| say!(self, "identity"))
    }

    pub fn vector(self, vector: DVec3) -> String {
        self.language.tuple(vector.to_array().map(|value| rounded(value, 3)))
    }

    fn axis(self, axis: DVec3) -> String {
        let named = DVec3::AXES
            .into_iter()
            .zip(["X", "Y", "Z"])
            .find(|(known, _)| axis.abs_diff_eq(*known, 1e-7));
        named.map_or_else(|| self.vector(axis), |(_, name)| name.to_owned())
    }

    pub fn link_kind(self, placement: &Placement) -> String {
        match placement.kind {
            _ if placement.source.is_a(entity!(mapped_item)) => say!(self, "kind-mapping"),
            LinkKind::Transformation => say!(self, "kind-transformation"),
            LinkKind::Association => say!(self, "kind-association"),
            LinkKind::Relationship => say!(self, "kind-relationship"),
        }
    }

    pub fn placement_warnings(self, placement: &Placement) -> Vec<String> {
        let is_unreadable =
            placement.kind == LinkKind::Transformation && placement.transformation.is_none();
        let warnings = [
            placement.is_reversed.then(|| say!(self, "reversed-link")),
            placement.has_swapped_items.then(|| say!(self, "swapped-items")),
            placement.assumes_unit().then(|| say!(self, "assumed-unit")),
            placement.is_untied.then(|| say!(self, "untied-mapping")),
            is_unreadable.then(|| say!(self, "unreadable-transformation")),
        ];
        warnings.into_iter().flatten().collect()
    }
}

/// To so many decimals, which hides the noise of a writer's and our own arithmetic.
pub fn rounded(value: f64, decimals: i32) -> f64 {
    let factor = 10f64.powi(decimals);
    if value.abs() < 1e9 { (value * factor).round() / factor } else { value }
}
