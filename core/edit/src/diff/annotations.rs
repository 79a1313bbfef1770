//! The facts of dimensions, tolerances and the rest of PMI. Each type is taken apart whole, so that a new
//! field cannot be left out.

use steplens_model::{
    entities::{
        annotation::{
            Annotation, Characteristic, DatumReference, Dimension, Extent, Fit, Magnitude,
            Modifier, Parameter, ParameterValue, Tolerance, ToleranceRelation, UnitBasis,
        },
        content::Record,
    },
    wording::characteristic_name,
};

use super::fact::{Fact, FactReader};

impl<'a> FactReader<'a> {
    /// All that an annotation says. Its faces are compared apart, since only the geometry tells which they are.
    pub fn annotation(self, characteristic: &Characteristic<'a>, extent: &Extent<'a>) -> Fact {
        let Extent { items: _, bare_aspects, count, is_all_around, is_all_over, between } = extent;
        let mut fact = self.characteristic(characteristic);
        let stated = count.filter(|it| !it.is_inferred).map_or(1, |it| it.features);
        fact.text(format!("{stated}X {is_all_around} {is_all_over}"));
        let ends =
            between.iter().flatten().map(|end| end.map(|it| self.object(*it)).unwrap_or_default());
        fact.members(ends, true);
        fact.members(bare_aspects.iter().map(|it| self.object(**it)), false);
        fact
    }

    fn characteristic(self, characteristic: &Characteristic<'a>) -> Fact {
        let mut fact = Fact::of_text(characteristic_name(characteristic));
        match characteristic {
            Characteristic::Dimension(dimension) => self.dimension(&mut fact, dimension),
            Characteristic::Tolerance(tolerance) => self.tolerance(&mut fact, tolerance),
            Characteristic::Datum(letter) => fact.text(&**letter),
            Characteristic::Target { label, form, parameters } => {
                fact.texts.extend([label.clone(), form.to_string()]);
                self.parameters(&mut fact, parameters);
            }
            Characteristic::Texture(parameters)
            | Characteristic::Feature { parameters, entity: _ } => {
                self.parameters(&mut fact, parameters);
            }
        }
        fact
    }

    fn magnitude(self, fact: &mut Fact, magnitude: Option<&Magnitude<'a>>) {
        let Some(Magnitude { name: _, quantity, decimals, qualifiers }) = magnitude else {
            return fact.text("");
        };
        fact.quantity(quantity);
        fact.text(decimals.map(|it| it.to_string()).unwrap_or_default());
        fact.members(
            qualifiers.iter().map(|&it| self.record(&Record::of(self.0.model, it))),
            false,
        );
    }

    fn dimension(self, fact: &mut Fact, dimension: &Dimension<'a>) {
        let Dimension { name: _, nominal, deviations, limits, fit, notes, parameters, rest } =
            dimension;
        [nominal]
            .into_iter()
            .chain(deviations)
            .chain(limits)
            .for_each(|it| self.magnitude(fact, it.as_ref()));
        fact.texts.extend(fit.iter().flat_map(|Fit { class, zone, source }| {
            [class.clone(), zone.to_string(), source.to_string()]
        }));
        fact.members(notes.iter().map(|note| Fact::of_text(&**note)), false);
        self.parameters(fact, parameters);
        fact.members(rest.iter().map(|it| self.record(it)), false);
    }

    fn tolerance(self, fact: &mut Fact, tolerance: &Tolerance<'a>) {
        let Tolerance {
            kind: _,
            symbol: _,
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
        [magnitude, projection, displacement, maximum]
            .into_iter()
            .for_each(|it| self.magnitude(fact, it.as_ref()));
        fact.text(&**zone);
        if let Some(UnitBasis { size, second_size, area }) = per {
            [Some(size), second_size.as_ref()].into_iter().for_each(|it| self.magnitude(fact, it));
            fact.text(area.clone().unwrap_or_default());
        }
        self.modifiers(fact, modifiers);
        for common in datums {
            let reference = |DatumReference { letter, modifiers }: &DatumReference<'a>| {
                let mut fact = Fact::of_text(&**letter);
                self.modifiers(&mut fact, modifiers);
                fact
            };
            fact.members(common.iter().map(reference), true);
        }
        let relation = |ToleranceRelation { name, other, is_first }: &ToleranceRelation<'a>| {
            // The other's own values are compared as its own, and would else be reported twice.
            let kind =
                |other: Annotation<'a>| characteristic_name(&other.characteristic(self.0.model));
            Fact::of_text(format!("{name} {is_first} {}", other.map(kind).unwrap_or_default()))
        };
        fact.members(relations.iter().map(relation), false);
        fact.members(rest.iter().map(|it| self.record(it)), false);
    }

    fn modifiers(self, fact: &mut Fact, modifiers: &[Modifier<'a>]) {
        let modifier = |Modifier { name, value }: &Modifier<'a>| {
            let mut fact = Fact::of_text(name);
            self.magnitude(&mut fact, value.as_ref());
            fact
        };
        fact.members(modifiers.iter().map(modifier), false);
    }

    fn parameters(self, fact: &mut Fact, parameters: &[Parameter<'a>]) {
        let parameter = |Parameter { name, value }: &Parameter<'a>| {
            let mut fact = Fact::of_text(name);
            match value {
                ParameterValue::Size(size) => self.dimension(&mut fact, size),
                ParameterValue::Item(item, context) => fact.append(self.item(*item, *context)),
                ParameterValue::Other(content) => fact.append(self.content(content)),
            }
            fact
        };
        fact.members(parameters.iter().map(parameter), false);
    }
}
