//! The typed parts of dimensions and geometric tolerances.

use serde::Serialize;
use steplens_model::{
    entities::annotation::{self, Magnitude},
    wording::Words,
};

/// One number of a dimension or a tolerance.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Measure {
    /// The name of its item.
    pub name: String,
    /// As written.
    pub value: Option<f64>,
    /// The symbol of its unit.
    pub unit: Option<String>,
    /// In metres or radians.
    pub si: Option<f64>,
    /// The decimal places that the drawing shows.
    pub decimals: Option<usize>,
    /// Its other qualifiers in words.
    pub qualifiers: Vec<String>,
}

/// A size or a distance, as the file gives it.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Dimension {
    /// The nominal value.
    pub nominal: Option<Measure>,
    /// The lower and the upper deviation from that.
    pub deviations: [Option<Measure>; 2],
    /// The least and the greatest value. A lone one is a MIN or a MAX.
    pub limits: [Option<Measure>; 2],
    /// The tolerance class.
    pub fit: Option<Fit>,
    /// Such as `theoretical`, `auxiliary` or `statistical`.
    pub notes: Vec<String>,
}

/// A tolerance class of ISO 286.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Fit {
    /// The letter and the grade, such as `H7`.
    pub class: String,
    /// `hole` or `shaft`.
    pub zone: String,
    /// The standard that it is from.
    pub source: String,
}

/// The frame of a geometric tolerance.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Tolerance {
    /// The width of the zone.
    pub magnitude: Option<Measure>,
    /// The form of the zone, such as `cylindrical or circular`.
    pub zone: Option<String>,
    /// The length of a projected zone.
    pub projection: Option<Measure>,
    /// How far an unequally disposed zone reaches out of the material.
    pub displacement: Option<Measure>,
    /// The greatest tolerance that a bonus may give.
    pub maximum: Option<Measure>,
    /// The length or the area that it applies to.
    pub per: Option<UnitBasis>,
    /// The modifiers of the zone.
    pub modifiers: Vec<Modifier>,
    /// The compartments, in their order. A common datum has several references in one.
    pub datums: Vec<Vec<DatumReference>>,
    /// Its ties to other tolerances.
    pub relations: Vec<ToleranceRelation>,
}

/// A unit length or a unit area.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct UnitBasis {
    /// The length, or the first side or the diameter of the area.
    pub size: Measure,
    /// The second side.
    pub second_size: Option<Measure>,
    /// The form of an area, such as `circular`. A length has none.
    pub area: Option<String>,
}

/// A modifier of a zone or of a datum.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Modifier {
    /// Its name in AP242, such as `maximum_material_requirement`, also where the file has AP214's.
    pub name: String,
    /// Its value, if it has one.
    pub value: Option<Measure>,
}

/// A datum in a frame.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct DatumReference {
    /// The datum's letter.
    pub letter: String,
    /// Its modifiers.
    pub modifiers: Vec<Modifier>,
}

/// A tie of one tolerance to another.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ToleranceRelation {
    /// `composite`, `precedence` or `simultaneity`.
    pub name: String,
    /// The other tolerance.
    pub other: Option<u64>,
    /// Whether this one comes first. In a composite frame it is then the upper segment.
    pub first: bool,
}

impl Measure {
    fn new<'a>(
        words: Words<'a>,
        Magnitude { name, quantity, decimals, qualifiers }: &Magnitude<'a>,
    ) -> Self {
        Self {
            name: name.to_string(),
            value: quantity.number(),
            unit: quantity.symbol(),
            si: quantity.si(),
            decimals: *decimals,
            qualifiers: qualifiers.iter().filter_map(|&it| words.qualifier(it)).collect(),
        }
    }

    fn optional<'a>(words: Words<'a>, magnitude: &Option<Magnitude<'a>>) -> Option<Self> {
        magnitude.as_ref().map(|it| Self::new(words, it))
    }
}

impl Dimension {
    pub(super) fn new<'a>(words: Words<'a>, dimension: &annotation::Dimension<'a>) -> Self {
        let measure = |magnitude| Measure::optional(words, magnitude);
        Self {
            nominal: measure(&dimension.nominal),
            deviations: dimension.deviations.each_ref().map(measure),
            limits: dimension.limits.each_ref().map(measure),
            fit: dimension.fit.as_ref().map(|fit| Fit {
                class: fit.class.clone(),
                zone: fit.zone.to_string(),
                source: fit.source.to_string(),
            }),
            notes: dimension.notes.iter().map(ToString::to_string).collect(),
        }
    }
}

impl Tolerance {
    pub(super) fn new<'a>(words: Words<'a>, tolerance: &annotation::Tolerance<'a>) -> Self {
        let measure = |magnitude: &Option<Magnitude<'a>>| Measure::optional(words, magnitude);
        let modifiers = |all: &[annotation::Modifier<'a>]| {
            all.iter()
                .map(|it| Modifier { name: it.name.clone(), value: measure(&it.value) })
                .collect()
        };
        let reference = |datum: &annotation::DatumReference<'a>| DatumReference {
            letter: datum.letter.to_string(),
            modifiers: modifiers(&datum.modifiers),
        };
        let relation = |relation: &annotation::ToleranceRelation| ToleranceRelation {
            name: relation.name.to_string(),
            other: relation.other.map(|other| other.number()),
            first: relation.is_first,
        };
        Self {
            magnitude: measure(&tolerance.magnitude),
            zone: Some(tolerance.zone.to_string()).filter(|zone| !zone.is_empty()),
            projection: measure(&tolerance.projection),
            displacement: measure(&tolerance.displacement),
            maximum: measure(&tolerance.maximum),
            per: tolerance.per.as_ref().map(|per| UnitBasis {
                size: Measure::new(words, &per.size),
                second_size: measure(&per.second_size),
                area: per.area.clone(),
            }),
            modifiers: modifiers(&tolerance.modifiers),
            datums: tolerance
                .datums
                .iter()
                .map(|common| common.iter().map(reference).collect())
                .collect(),
            relations: tolerance.relations.iter().map(relation).collect(),
        }
    }
}
