//! Semantic PMI as a drawing would write it: "4X ⌀25 +0.1/−0.05 mm", "⌖ ⌀0.1 mm Ⓜ | A | B".
//!
//! What a drawing has no sign for follows in words, after a comma.

use steplens_base::{Localize, order::Order, say};

use super::{Words, joined, meaningful};
use crate::entities::{
    annotation::{
        Annotation, Characteristic, DatumReference, Dimension, Extent, Magnitude, Modifier,
        Parameter, ParameterValue, Tolerance, ToleranceRelation, UnitBasis,
    },
    item::Quantity,
    unit::round_off,
};

/// The symbol before the number, by the name of a dimension or the form of a zone or an area.
const PREFIXES: [(&str, &str); 13] = [
    ("diameter", "⌀"),
    ("radius", "R"),
    ("spherical diameter", "S⌀"),
    ("spherical radius", "SR"),
    ("cylindrical or circular", "⌀"),
    ("circular_or_cylindrical", "⌀"),
    ("cylindrical", "⌀"),
    ("circular", "⌀"),
    ("within a cylinder", "⌀"),
    ("within a circle", "⌀"),
    ("spherical", "S⌀"),
    ("within a sphere", "S⌀"),
    ("square", "□"),
];

/// The modifiers that ISO 1101 and ASME Y14.5 have a sign for, in the order of a frame.
const MODIFIERS: [(&str, &str); 14] = [
    ("maximum_material_requirement", "Ⓜ"),
    ("least_material_requirement", "Ⓛ"),
    ("regardless_of_feature_size", "Ⓢ"),
    ("reciprocity_requirement", "Ⓡ"),
    ("free_state", "Ⓕ"),
    ("tangent_plane", "Ⓣ"),
    ("associated_tangent_feature", "Ⓣ"),
    ("associated_minmax_feature", "Ⓒ"),
    ("associated_least_square_feature", "Ⓖ"),
    ("associated_minimum_inscribed_feature", "Ⓝ"),
    ("associated_maximum_inscribed_feature", "Ⓧ"),
    ("circle_a", "Ⓐ"),
    ("projected", "Ⓟ"),
    ("statistical_tolerance", "⟨ST⟩"),
];

fn prefix(name: &str) -> &'static str {
    PREFIXES
        .into_iter()
        .find(|(known, _)| name.trim().eq_ignore_ascii_case(known))
        .map_or("", |it| it.1)
}

/// What an annotation controls, in the standard's English: `diameter`, `flatness`, `datum`.
pub fn characteristic_name(characteristic: &Characteristic) -> String {
    match characteristic {
        Characteristic::Dimension(it) => {
            meaningful(&it.name).unwrap_or_else(|| "dimension".to_owned())
        }
        Characteristic::Tolerance(it) => {
            meaningful(it.kind).unwrap_or_else(|| "tolerance".to_owned())
        }
        Characteristic::Datum(_) => "datum".to_owned(),
        Characteristic::Target { .. } => "datum target".to_owned(),
        Characteristic::Texture(_) => "surface texture".to_owned(),
        Characteristic::Feature { entity, .. } => entity.replace('_', " "),
    }
}

/// An annotation in words.
pub struct AnnotationText {
    pub label: String,
    /// As a drawing would have it.
    pub text: String,
    /// What that text rounds or infers, which a drawing would not say.
    pub notes: Vec<String>,
}

impl<'a> Words<'a> {
    pub fn annotation(self, annotation: Annotation<'a>) -> AnnotationText {
        self.callout(&annotation.characteristic(self.model), &annotation.extent())
    }

    pub fn callout(
        self,
        characteristic: &Characteristic<'a>,
        extent: &Extent<'a>,
    ) -> AnnotationText {
        let mut callout = Callout { words: self, remarks: Vec::new(), notes: Vec::new() };
        let text = match characteristic {
            Characteristic::Dimension(dimension) => callout.dimension(dimension),
            Characteristic::Tolerance(tolerance) => callout.tolerance(tolerance),
            Characteristic::Datum(letter) => letter.to_string(),
            Characteristic::Target { label, form, parameters } => {
                let form = meaningful(form).map(|form| self.term(&form)).unwrap_or_default();
                joined([label.clone(), form, callout.parameters(parameters)], ", ")
            }
            Characteristic::Texture(parameters) | Characteristic::Feature { parameters, .. } => {
                meaningful(callout.parameters(parameters)).unwrap_or_else(|| say!(self, "no-value"))
            }
        };
        callout.extent(extent);
        let count = extent.count.map(|it| format!("{}X ", it.features)).unwrap_or_default();
        AnnotationText {
            label: self.term(&characteristic_name(characteristic)),
            text: joined([count + &text].into_iter().chain(callout.remarks), ", "),
            notes: callout.notes,
        }
    }

    /// The value of one parameter of a feature, a texture or a datum target.
    pub fn parameter(self, parameter: &Parameter<'a>) -> String {
        match &parameter.value {
            ParameterValue::Size(size) => {
                let mut callout = Callout { words: self, remarks: Vec::new(), notes: Vec::new() };
                let size = callout.dimension(size);
                joined([size].into_iter().chain(callout.remarks).chain(callout.notes), ", ")
            }
            ParameterValue::Item(item, context) => self.item(*item, *context),
            ParameterValue::Other(content) => self.content(content),
        }
    }
}

/// Words one annotation, and gathers what follows it after commas.
struct Callout<'a> {
    words: Words<'a>,
    remarks: Vec<String>,
    notes: Vec<String>,
}

impl<'a> Callout<'a> {
    fn remark(&mut self, remark: String) {
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }

    /// The number in the unit of `like`, with its stated decimal places. Digits that those hide are noted.
    fn number(&mut self, magnitude: &Magnitude<'a>, like: &Quantity) -> String {
        let words = self.words;
        magnitude
            .qualifiers
            .iter()
            .filter_map(|&it| words.qualifier(it))
            .for_each(|it| self.remark(it));
        let Some(value) = words.difference(&magnitude.quantity, like).map(round_off) else {
            return words.quantity(&magnitude.quantity);
        };
        let exact = words.language.number(value);
        let is_as_written = !words.is_in_si && magnitude.quantity.unit == like.unit;
        let Some(decimals) = magnitude.decimals.filter(|_| is_as_written && value.abs() < 1e9)
        else {
            return exact;
        };
        // Like ASME Y14.5, formatting rounds a half to the even digit.
        let shown = format!("{value:.decimals$}").parse().unwrap_or(value) + 0.0;
        let text = words.language.fixed(shown, decimals);
        // Writers that work in other units leave noise in the last digits.
        if (shown - value).abs() > 1e-6 * value.abs() {
            self.notes.push(say!(words, "rounded-from", shown = text.as_str(), number = exact));
        }
        text
    }

    fn measure(&mut self, magnitude: &Magnitude<'a>) -> String {
        let number = self.number(magnitude, &magnitude.quantity);
        match magnitude.quantity.number() {
            Some(_) => self.words.with_unit_of(number, &magnitude.quantity),
            None => number,
        }
    }

    fn dimension(&mut self, dimension: &Dimension<'a>) -> String {
        let (words, Dimension { name, nominal, deviations, limits, fit, notes, parameters, rest }) =
            (self.words, dimension);
        let mut all = [nominal].into_iter().chain(limits).chain(deviations).flatten();
        let like = all.next().map(|first| &first.quantity);
        let mut number = |value: &Option<Magnitude<'a>>| Some(self.number(value.as_ref()?, like?));
        let (size, deviations, limits) = (
            number(nominal),
            deviations.each_ref().map(&mut number),
            limits.each_ref().map(&mut number),
        );
        let (size, range, bound) = match (size, limits) {
            (None, [Some(least), Some(most)]) => (Some(format!("{least}…{most}")), None, None),
            (None, [Some(least), None]) => (Some(least), None, Some("MIN")),
            (None, [None, Some(most)]) => (Some(most), None, Some("MAX")),
            (size, [Some(least), Some(most)]) => (size, Some(format!("({least}…{most})")), None),
            (size, [Some(least), None]) => (size, Some(format!("({least} MIN)")), None),
            (size, [None, Some(most)]) => (size, Some(format!("({most} MAX)")), None),
            (size, [None, None]) => (size, None, None),
        };
        let is_controlled =
            notes.iter().any(|note| note == "controlled radius") && prefix(name) == "R";
        let size =
            size.map(|size| format!("{}{size}", if is_controlled { "CR" } else { prefix(name) }));
        let class = fit.as_ref().and_then(|fit| meaningful(&fit.class));
        let numbers =
            [size.or_else(|| Some(say!(words, "no-value"))), class, deviation(deviations), range];
        let numbers = joined(numbers.into_iter().flatten(), " ");
        let text = like.map_or(numbers.clone(), |like| words.with_unit_of(numbers, like));
        let mut text = joined([text].into_iter().chain(bound.map(str::to_owned)), " ");
        for note in notes.iter().filter_map(meaningful) {
            match note.as_str() {
                "theoretical" => text = format!("[{text}]"),
                "controlled radius" if is_controlled => {}
                "auxiliary" => text = format!("({text})"),
                _ => self.remark(words.term(&note)),
            }
        }
        self.remark(self.parameters(parameters));
        rest.iter().for_each(|record| self.remark(words.record(record)));
        text
    }

    fn tolerance(&mut self, tolerance: &Tolerance<'a>) -> String {
        let Tolerance {
            kind: _,
            symbol,
            magnitude,
            zone,
            projection,
            displacement,
            maximum,
            per,
            modifiers,
            datums,
            relations,
            rest,
        } = tolerance;
        let (words, form) = (self.words, prefix(zone));
        let pieces = [
            Some(symbol.to_string()),
            magnitude.as_ref().map(|it| format!("{form}{}", self.measure(it))),
            per.as_ref().map(|it| format!("/ {}", self.unit_basis(it))),
            displacement.as_ref().map(|it| format!("Ⓤ {}", self.measure(it))),
            Some(self.modifiers(modifiers)),
            projection.as_ref().map(|it| format!("Ⓟ {}", self.measure(it))),
            maximum.as_ref().map(|it| format!("{form}{} MAX", self.measure(it))),
        ];
        let mut compartments = vec![joined(pieces.into_iter().flatten(), " ")];
        for common in datums {
            let reference = |datum: &DatumReference<'a>| {
                joined([datum.letter.to_string(), self.modifiers(&datum.modifiers)], " ")
            };
            compartments.push(joined(common.iter().map(reference), "-"));
        }
        if let Some(zone) = meaningful(zone).filter(|_| form.is_empty() || magnitude.is_none()) {
            self.remark(words.term(&zone));
        }
        for ToleranceRelation { name, is_first, .. } in relations {
            self.remark(match (name.trim().starts_with("composite"), is_first) {
                (true, true) => say!(words, "composite-upper"),
                (true, false) => say!(words, "composite-lower"),
                (false, _) => words.term(&meaningful(name).unwrap_or_else(|| "related".to_owned())),
            });
        }
        rest.iter().for_each(|record| self.remark(words.record(record)));
        joined(compartments, " | ")
    }

    fn unit_basis(&mut self, UnitBasis { size, second_size, area }: &UnitBasis<'a>) -> String {
        let (first, area) = (self.measure(size), area.as_deref().unwrap_or_default());
        match second_size {
            Some(second) => {
                if !["", "rectangular", "square"].contains(&area) {
                    self.remark(self.words.term(area));
                }
                format!("{first} × {}", self.measure(second))
            }
            None if area == "square" => format!("{first} × {first}"),
            None if prefix(area).is_empty() && !area.is_empty() => {
                format!("{first} ({})", self.words.term(area))
            }
            None => format!("{}{first}", prefix(area)),
        }
    }

    fn modifiers(&mut self, modifiers: &[Modifier<'a>]) -> String {
        let place = |it: &Modifier| MODIFIERS.iter().position(|(name, _)| *name == it.name);
        let mut sorted = Vec::from_iter(modifiers);
        sorted.order_by_key(|it| (place(it).unwrap_or(usize::MAX), &it.name));
        let texts = sorted.into_iter().map(|modifier| {
            let (name, sign) = (&modifier.name, place(modifier).map(|at| MODIFIERS[at].1));
            match (sign, modifier.value.as_ref().map(|it| self.measure(it))) {
                (Some(sign), value) => joined([sign.to_owned()].into_iter().chain(value), " "),
                (None, Some(value)) => format!("[{}{value}]", prefix(name)),
                (None, None) => format!("({})", self.words.term(&name.replace('_', " "))),
            }
        });
        joined(texts, " ")
    }

    fn parameters(&self, parameters: &[Parameter<'a>]) -> String {
        let text = |parameter: &Parameter<'a>| {
            let name = meaningful(&parameter.name).map(|name| self.words.term(&name));
            joined(name.into_iter().chain([self.words.parameter(parameter)]), " ")
        };
        joined(parameters.iter().map(text), ", ")
    }

    fn extent(&mut self, extent: &Extent<'a>) {
        let words = self.words;
        let between = extent.between.map(|ends| match ends.map(|end| words.own_name(*end?)) {
            [Some(from), Some(to)] => say!(words, "between-features", from = from, to = to),
            _ => say!(words, "between"),
        });
        let remarks = [
            extent.is_all_around.then(|| words.term("all around")),
            extent.is_all_over.then(|| words.term("all over")),
            between,
        ];
        remarks.into_iter().flatten().for_each(|it| self.remark(it));
        self.notes.extend(
            extent.count.filter(|it| it.is_inferred).map(|_| say!(words, "counted-by-faces")),
        );
    }
}

/// "±0.1" or "+0.1/−0.05", from the texts of the lower and the upper deviation.
fn deviation([lower, upper]: [Option<String>; 2]) -> Option<String> {
    let is_zero = |text: &str| !text.contains(|digit| matches!(digit, '1'..='9'));
    let signed = |text: Option<&str>| match text {
        None => "?".to_owned(),
        Some(text) if is_zero(text) => text.to_owned(),
        Some(text) => {
            text.strip_prefix('-').map_or_else(|| format!("+{text}"), |it| format!("−{it}"))
        }
    };
    match (lower.as_deref(), upper.as_deref()) {
        (None, None) => None,
        (Some(lower), Some(upper)) if lower.strip_prefix('-') == Some(upper) => {
            Some(format!("±{upper}"))
        }
        (lower, upper) => Some(format!("{}/{}", signed(upper), signed(lower))),
    }
}
