//! A line of an inspection list in words.

use steplens_base::say;

use super::{AnnotationText, Words, characteristic_name, joined};
use crate::entities::annotation::{Characteristic, Extent, InspectionLine};

pub struct InspectionText<'a> {
    /// What it controls, in the standard's English.
    pub characteristic: String,
    /// Its notes also say why it has no limits, or what may widen them.
    pub callout: AnnotationText,
    /// The compartments of a frame, such as `A` or `B-C`.
    pub datums: Vec<String>,
    pub extent: Extent<'a>,
}

impl<'a> Words<'a> {
    pub fn inspection_line(self, line: &InspectionLine<'a>) -> InspectionText<'a> {
        let (characteristic, extent) =
            (line.annotation.characteristic(self.model), line.annotation.extent());
        let (mut name, mut callout) =
            (characteristic_name(&characteristic), self.callout(&characteristic, &extent));
        let has_limits = line.limits.lower.or(line.limits.upper).is_some();
        let mut datums = Vec::new();
        let note = match &characteristic {
            Characteristic::Tolerance(tolerance) => {
                datums = tolerance.datum_letters();
                let has_bonus =
                    tolerance.modifiers.iter().any(|it| it.name.ends_with("material_requirement"));
                has_bonus.then(|| say!(self, "bonus-tolerance"))
            }
            Characteristic::Dimension(dimension) => {
                let has_note = |note: &str| dimension.notes.iter().any(|it| it.trim() == note);
                match &dimension.fit {
                    _ if has_note("theoretical") => Some(say!(self, "basic-dimension")),
                    _ if has_note("auxiliary") => Some(say!(self, "reference-dimension")),
                    _ if has_limits => None,
                    Some(fit) => Some(say!(self, "limits-of-class", class = fit.class.as_str())),
                    None => Some(say!(self, "no-limits")),
                }
            }
            Characteristic::Feature { parameters, .. } if let Some(index) = line.parameter => {
                let parameter = &parameters[index];
                name = format!("{name}: {}", parameter.name);
                callout.label = joined([callout.label, self.term(&parameter.name)], ": ");
                callout.text = self.parameter(parameter);
                (!has_limits).then(|| say!(self, "no-limits"))
            }
            _ => None,
        };
        callout.notes.extend(note);
        InspectionText { characteristic: name, callout, datums, extent }
    }
}
