//! What measuring says of a face, an edge or a point, and of the distance between two.

use steplens_base::{Localize, say};
use steplens_brep::Kind;
use steplens_model::{
    Model,
    computed::Amount,
    entities::{item::Item, relation::Separation, representation::Representation},
    wording::{Sign, rounded},
};
use steplens_shape::{Gauge, Pick};

use super::{Detail, DetailBuilder, Fact};
use crate::{display::DisplayOptions, outline::caption::Captions};

impl<'a> Captions<'a> {
    /// A length that is given in millimetres. It follows in the unit of `shape`, if that is another.
    pub(super) fn length(self, millimetres: f64, shape: Representation<'a>) -> String {
        let number = |value: f64| self.language.number(rounded(value, 6));
        let (size, symbol) = self.length_unit(Some(shape));
        let plain = say!(self, "millimetres", length = number(millimetres));
        match size == 1.0 {
            true => plain,
            false => format!(
                "{plain} = {} {symbol}",
                self.language.number(rounded(millimetres / size, 8))
            ),
        }
    }

    fn degrees(self, radians: f64) -> String {
        format!("{}°", self.language.number(rounded(radians.to_degrees(), 4)))
    }

    fn gauge_facts(self, gauge: &Gauge<'a>, kind: Kind) -> Vec<Fact> {
        let length =
            |label, value: f64| Fact::text(label, self.length(value, gauge.representation));
        let round = |radius: f64| {
            vec![length(say!(self, "diameter"), 2.0 * radius), length(say!(self, "radius"), radius)]
        };
        let (name, sizes) = match kind {
            Kind::Point => (say!(self, "form-point"), Vec::new()),
            Kind::Line => (say!(self, "form-line"), Vec::new()),
            Kind::Circle { radius } => (say!(self, "form-circle"), round(radius)),
            Kind::Ellipse { radii } => (
                say!(self, "form-ellipse"),
                radii.map(|it| length(say!(self, "semi-axis"), it)).into(),
            ),
            Kind::Curve => (say!(self, "form-curve"), Vec::new()),
            Kind::Plane => (say!(self, "form-plane"), Vec::new()),
            Kind::Cylinder { radius } => (say!(self, "form-cylinder"), round(radius)),
            Kind::Cone { angle } => (
                say!(self, "form-cone"),
                vec![Fact::text(say!(self, "apex-angle"), self.degrees(angle))],
            ),
            Kind::Sphere { radius } => (say!(self, "form-sphere"), round(radius)),
            Kind::Torus { major, minor } => (
                say!(self, "form-torus"),
                vec![length(say!(self, "radius"), minor), length(say!(self, "ring-radius"), major)],
            ),
            Kind::Surface => (say!(self, "form-surface"), Vec::new()),
            Kind::Triangles => (say!(self, "form-triangles"), Vec::new()),
        };
        let extent = match (gauge.is_face(), gauge.length()) {
            (true, _) => {
                let area = gauge.area().map(|area| self.amount(Sign::Computed, Amount::Area(area)));
                Fact::text(
                    say!(self, "area"),
                    area.unwrap_or_else(|| say!(self, "unreadable-face")),
                )
            }
            (false, own) => own.map(|it| length(say!(self, "edge-length"), it)).unwrap_or_default(),
        };
        let assumed = gauge
            .is_unit_assumed
            .then(|| Fact::text(say!(self, "unit"), say!(self, "millimetres-assumed")));
        let name = Fact::linked(say!(self, "kind"), name, *gauge.item);
        [name].into_iter().chain(sizes).chain([extent]).chain(assumed).collect()
    }

    /// `shape` is the representation that the distances are in.
    pub(super) fn separation_facts(
        self,
        separation: &Separation,
        shape: Representation<'a>,
    ) -> Vec<Fact> {
        let Separation { points, offset, angle, uncertainty, is_tessellated } = *separation;
        let distance = separation
            .distance()
            .map_or_else(|| say!(self, "unreadable-face"), |it| self.length(it, shape));
        let note = if is_tessellated { say!(self, "between-triangles") } else { String::new() };
        let offset = offset.map(|(references, offset)| {
            let label = match references {
                ["centre", "centre"] => say!(self, "between-centres"),
                ["centre", "axis"] => say!(self, "centre-to-axis"),
                ["centre", _] => say!(self, "centre-to-plane"),
                ["axis", "axis"] => say!(self, "between-axes"),
                ["axis", _] => say!(self, "axis-to-plane"),
                _ => say!(self, "between-planes"),
            };
            Fact::text(label, self.length(offset, shape))
        });
        let angle = angle.map(|angle| {
            let text = match rounded(angle.to_degrees(), 4) {
                0.0 => say!(self, "parallel-angle"),
                90.0 => self.degrees(angle),
                _ => say!(
                    self,
                    "either-angle",
                    acute = self.degrees(angle),
                    obtuse = self.degrees(std::f64::consts::PI - angle)
                ),
            };
            Fact::text(say!(self, "angle"), text)
        });
        let uncertainty = match uncertainty {
            Some(it) => {
                format!("±{}", say!(self, "millimetres", length = self.language.number(it)))
            }
            None => say!(self, "uncertainty-not-stated"),
        };
        let uncertainty = points.map(|_| Fact::text(say!(self, "uncertainty"), uncertainty));
        [Fact::noted(say!(self, "distance"), distance, note)]
            .into_iter()
            .chain(offset)
            .chain(angle)
            .chain(uncertainty)
            .collect()
    }
}

impl<'a> DetailBuilder<'a> {
    /// Adds nothing for an item that is no face and no edge.
    pub(super) fn gauge(&mut self, item: Item<'a>) {
        if let Some(gauge) =
            Gauge::of(self.words.model, item).filter(|it| it.form().kind != Kind::Point)
        {
            self.facts(
                say!(self.words, "computed-figures"),
                self.words.gauge_facts(&gauge, gauge.form().kind),
            );
        }
    }
}

impl Detail {
    /// What one pick in the 3D scene measures, or two. Their separation is in the world, and comes first.
    pub fn of_picks<'a>(
        model: &'a Model,
        picks: &[Pick<'a>],
        separation: Option<&Separation>,
        display: DisplayOptions,
    ) -> Self {
        let words = Captions::new(model, display);
        let mut builder = DetailBuilder::new(words);
        if let Some((separation, last)) = separation.zip(picks.last()) {
            builder.facts(
                String::new(),
                words.separation_facts(separation, last.gauge.representation),
            );
        }
        for Pick { gauge, world, .. } in picks {
            let form = gauge.form().transformed(world);
            let position = (form.kind == Kind::Point)
                .then(|| words.position(form.origin, Some(gauge.representation)));
            let position = Fact::text(say!(words, "coordinates"), position.unwrap_or_default());
            let part = model.shape_owner(gauge.representation).map(|part| words.part(part).0);
            builder.facts(
                part.unwrap_or_default(),
                words.gauge_facts(gauge, form.kind).into_iter().chain([position]),
            );
        }
        builder.detail
    }
}
