//! Puts the model into words, for the report and the views alike: names, values, motions, statements.

mod amounts;
mod annotations;
mod content;
mod describer;
mod inspection;
mod items;
pub mod kinds;
mod mentions;
mod phrases;
mod statements;
mod subjects;
mod values;

use glam::{DAffine3, DVec3};
use steplens_base::{Language, Localize, Message, say};
use steplens_p21::SignatureId;

use crate::{
    CATALOG,
    computed::Computed,
    dictionary::entity,
    entities::{
        Model,
        bodies::Bodies,
        external::resource,
        is_placeholder,
        item_counts::ItemCounts,
        link::{LinkKind, Placement},
        motion::Motion,
        product::{Definition, Version},
        representation::{Context, Representation, Uncertainty},
        structure::Usage,
        used_amount::UsedAmount,
    },
    population::Instance,
};
pub use amounts::Sign;
pub use annotations::{AnnotationText, characteristic_name};
pub use inspection::InspectionText;
pub use mentions::{listed, numbers, truncated};
pub use values::{Entry, PREVIEWED_VALUES, items};

/// The attributes that may name an instance of any entity, the best first.
const NAMING_ATTRIBUTES: [&str; 6] =
    ["name", "identification", "id", "product_id", "context_identifier", "description"];

/// `text`, unless it is a placeholder. Labels skip placeholders; values never do.
pub fn meaningful(text: impl AsRef<str>) -> Option<String> {
    let text = text.as_ref().trim();
    (!is_placeholder(text)).then(|| text.to_owned())
}

/// The item of an iterator that has exactly one.
pub fn exactly_one<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// Joins the pieces that are not empty.
pub fn joined(pieces: impl IntoIterator<Item = String>, separator: &str) -> String {
    pieces.into_iter().filter(|piece| !piece.is_empty()).collect::<Vec<_>>().join(separator)
}

/// A model with the language and the units to describe it in.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub model: &'a Model,
    /// What the model's computed facts rest on.
    pub computed: &'a Computed,
    pub language: Language,
    /// Whether values are converted to SI, and not shown as written.
    pub is_in_si: bool,
}

impl Localize for Words<'_> {
    fn language(self) -> Language {
        self.language
    }
}

impl<'a> Words<'a> {
    /// Words for what the file states, with nothing computed.
    pub fn new(model: &'a Model, language: Language) -> Self {
        Self { model, computed: Computed::none(), language, is_in_si: false }
    }

    /// A word that the standards or the practices fix, such as `design_owner`, in the user's language.
    pub fn term(self, term: &str) -> String {
        self.lookup("term", term).unwrap_or_else(|| term.to_owned())
    }

    /// The message `family-name`, for a name that is known only at run time.
    fn lookup(self, family: &str, name: &str) -> Option<String> {
        let name = name.trim().to_ascii_lowercase().replace([' ', '_'], "-");
        CATALOG.format(self.language, &format!("{family}-{name}"), &[])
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
        let of_version = || instance.cast::<Version>()?.definitions().next();
        let of_usage = || {
            instance
                .cast::<Usage>()
                .or_else(|| self.model.structure().as_usage(instance))?
                .component()
        };
        let part = instance.cast().or_else(of_version).map(|part| self.part(part).0);
        let own = || self.own_name(instance).or_else(|| Some(self.part(of_usage()?).0));
        part.or_else(own).unwrap_or_else(|| self.entity(instance))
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
        let own = self.own_name(*part).filter(|_| has_siblings || product.is_none());
        let mut names = names.chain(own);
        let name = names.next().unwrap_or_else(|| self.unnamed_part(part));
        let adds_information =
            |other: &String| *other != name && !name.starts_with(&format!("{other} "));
        let note = joined(names.filter(adds_information), " · ");
        (name, note)
    }

    /// What stands for a part's name where it has none: its description, or the name of its shape.
    fn unnamed_part(self, part: Definition<'a>) -> String {
        if let Some((file, anchor)) = resource(*part) {
            return anchor.unwrap_or(file);
        }
        let Some(product) = part.product() else { return self.entity(*part) };
        let bodies = Bodies::of_part(part);
        let of_shapes = bodies.representations().iter().map(|shape| shape.name());
        let of_bodies = bodies.items().filter_map(|item| item.body_name().map(Into::into));
        let mut names = [product.description()].into_iter().chain(of_shapes).chain(of_bodies);
        match names.find_map(meaningful) {
            Some(name) => say!(self, "unnamed-part-like", name = name),
            None => say!(self, "unnamed-part"),
        }
    }

    /// An amount such as "4", "2.8 m" or "0…4".
    pub fn used_amount(self, amount: UsedAmount) -> String {
        let [least, most] = [amount.least, amount.most].map(|it| self.language.number(it));
        match amount {
            _ if amount.is_exact() => self.with_unit(least, amount.unit),
            _ if amount.most.is_finite() => self.with_unit(format!("{least}…{most}"), amount.unit),
            UsedAmount { least: 0.0, .. } => say!(self, "open-quantity"),
            _ => self.with_unit(format!("≥ {least}"), amount.unit),
        }
    }

    pub fn component(self, part: Option<Definition<'a>>) -> (String, String) {
        part.map_or_else(|| (say!(self, "missing-part"), String::new()), |part| self.part(part))
    }

    /// A count in words, such as "212 faces". It is empty for zero.
    pub fn counted(self, message: Message, count: usize) -> String {
        if count > 0 { message.with("count", count).text(self) } else { String::new() }
    }

    /// A summary such as "1 solid, 212 faces". Frames and the like are named only when there is nothing
    /// else.
    pub fn item_counts(self, counts: ItemCounts) -> String {
        let counted = |counts: &[(&'static str, usize)]| {
            joined(
                counts.iter().map(|&(key, count)| self.counted(CATALOG.message(key), count)),
                ", ",
            )
        };
        let ItemCounts { solids, surfaces, faces, curves, points, frames, mapped_items, others } =
            counts;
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
            .map(|quantity| self.plus_minus(&quantity))
            .unwrap_or_default()
    }

    /// A summary of a context, such as "3D · mm · ±0.005 mm".
    pub fn context(self, context: Context<'a>) -> String {
        let dimension = context.dimension().map(|count| format!("{count}D"));
        let unit =
            context.length_unit(self.model).map(|(_, unit)| unit.symbol(self.language).to_owned());
        let uncertainty =
            context.uncertainties().next().map(|uncertainty| self.uncertainty(uncertainty));
        joined([dimension, unit, uncertainty].into_iter().flatten(), " · ")
    }

    /// A transformation in words, such as "move (10, 0, 25) mm, turn 90° about Z".
    pub fn motion(self, matrix: DAffine3) -> String {
        self.motion_in(matrix, None)
    }

    /// The same in the length unit of the representation that it leads into, or in metres for SI.
    pub fn motion_in(self, matrix: DAffine3, into: Option<Representation<'a>>) -> String {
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
            translation.map(|shift| say!(self, "move", vector = self.position(shift, into))),
            rotation.map(turn),
            mirror.map(|normal| say!(self, "mirror", axis = self.axis(normal))),
            scale.map(|factor| say!(self, "scale", factor = self.language.number(factor))),
        ];
        Some(joined(pieces.into_iter().flatten(), ", "))
            .filter(|text| !text.is_empty())
            .unwrap_or_else(|| say!(self, "identity"))
    }

    /// The size in millimetres of the unit that lengths in `shape` are shown in, and its symbol.
    pub fn length_unit(self, shape: Option<Representation<'a>>) -> (f64, String) {
        let unit = shape.and_then(|it| {
            Some((it.millimetres(self.model)?, it.context()?.length_unit(self.model)?.1))
        });
        match unit.filter(|(size, _)| size.is_normal()) {
            _ if self.is_in_si => (1e3, say!(self, "metre-symbol")),
            Some((size, unit)) => (size, unit.symbol(self.language).to_owned()),
            None => (1.0, say!(self, "millimetre-symbol")),
        }
    }

    /// A point or a shift that is given in millimetres, to a micrometre or finer.
    pub fn position(self, at: DVec3, shape: Option<Representation<'a>>) -> String {
        let (size, symbol) = self.length_unit(shape);
        let decimals = 3 + (size.log10() - 1e-9).ceil().max(0.0) as i32;
        format!(
            "{} {symbol}",
            self.language.tuple(at.to_array().map(|it| rounded(it / size, decimals)))
        )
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

    /// The ways in which a placement departs from the standard, and was put right.
    pub fn placement_repairs(self, placement: &Placement) -> Vec<String> {
        let repairs = [
            placement.is_reversed.then(|| say!(self, "reversed-link")),
            placement.has_swapped_items.then(|| say!(self, "swapped-items")),
        ];
        repairs.into_iter().flatten().collect()
    }

    /// Why a component may not be where its writer meant.
    pub fn placement_doubts(self, placement: &Placement) -> Vec<String> {
        let is_unreadable =
            placement.kind == LinkKind::Transformation && placement.transformation.is_none();
        let doubts = [
            placement.assumes_unit().then(|| say!(self, "assumed-unit")),
            placement.is_inferred.then(|| say!(self, "untied-mapping")),
            is_unreadable.then(|| say!(self, "unreadable-transformation")),
        ];
        doubts.into_iter().flatten().collect()
    }

    pub fn placement_warnings(self, placement: &Placement) -> Vec<String> {
        [self.placement_repairs(placement), self.placement_doubts(placement)].concat()
    }

    /// The transformation of a placement in words, in the length unit of its assembly.
    pub fn placement_motion(self, placement: &Placement<'a>) -> Option<String> {
        Some(self.motion_in(placement.transformation?, placement.assembly.representation))
    }
}

/// Rounds to `decimals` places, which hides the noise of a writer's arithmetic and of our own.
pub fn rounded(value: f64, decimals: i32) -> f64 {
    let factor = 10f64.powi(decimals);
    if value.abs() < 1e9 { (value * factor).round() / factor } else { value }
}
