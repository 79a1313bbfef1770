//! Geometric tolerances: the zone, its modifiers, and the datums of the frame.

use std::borrow::Cow;

use steplens_base::order::Order;
use steplens_p21::Value;

use super::{Annotation, Magnitude};
use crate::{
    dictionary::{Attribute, Entity, attribute, entity},
    entities::{Model, content::Record},
    population::Instance,
};

/// Each kind of geometric tolerance, with its name and its symbol in ISO 1101.
const KINDS: [(Entity, &str, &str); 15] = [
    (entity!(straightness_tolerance), "straightness", "⏤"),
    (entity!(flatness_tolerance), "flatness", "⏥"),
    (entity!(roundness_tolerance), "roundness", "○"),
    (entity!(cylindricity_tolerance), "cylindricity", "⌭"),
    (entity!(line_profile_tolerance), "line profile", "⌒"),
    (entity!(surface_profile_tolerance), "surface profile", "⌓"),
    (entity!(parallelism_tolerance), "parallelism", "∥"),
    (entity!(perpendicularity_tolerance), "perpendicularity", "⟂"),
    (entity!(angularity_tolerance), "angularity", "∠"),
    (entity!(position_tolerance), "position", "⌖"),
    (entity!(concentricity_tolerance), "concentricity", "◎"),
    (entity!(coaxiality_tolerance), "coaxiality", "◎"),
    (entity!(symmetry_tolerance), "symmetry", "⌯"),
    (entity!(circular_runout_tolerance), "circular runout", "↗"),
    (entity!(total_runout_tolerance), "total runout", "⌰"),
];

const MODIFIERS: [Attribute; 2] = [
    attribute!(geometric_tolerance_with_modifiers.modifiers),
    attribute!(modified_geometric_tolerance.modifier),
];
const DATUM_SYSTEMS: [Attribute; 2] = [
    attribute!(geometric_tolerance_with_datum_reference.datum_system),
    attribute!(group_geometric_tolerance_with_datum_system_reference.datum_system),
];

#[derive(Default)]
pub struct Tolerance<'a> {
    /// What it controls, such as `flatness`. It is empty for a tolerance of no known kind.
    pub kind: &'static str,
    pub symbol: &'static str,
    pub magnitude: Option<Magnitude<'a>>,
    /// The form of the zone, such as `cylindrical or circular`.
    pub zone: Cow<'a, str>,
    /// The length of a projected zone.
    pub projection: Option<Magnitude<'a>>,
    /// How far an unequally disposed zone reaches out of the material.
    pub displacement: Option<Magnitude<'a>>,
    /// The greatest tolerance that a bonus may give.
    pub maximum: Option<Magnitude<'a>>,
    pub per: Option<UnitBasis<'a>>,
    pub modifiers: Vec<Modifier<'a>>,
    /// The compartments of the frame, in their order. A common datum has several references in one.
    pub datums: Vec<Vec<DatumReference<'a>>>,
    pub relations: Vec<ToleranceRelation<'a>>,
    /// The attributes and the records that are none of the above.
    pub rest: Vec<Record<'a>>,
}

/// The length or the area that a tolerance applies to, wherever on the feature that lies.
pub struct UnitBasis<'a> {
    pub size: Magnitude<'a>,
    pub second_size: Option<Magnitude<'a>>,
    /// The form of an area, such as `circular`. A length has none.
    pub area: Option<String>,
}

pub struct Modifier<'a> {
    /// Its name in AP242, such as `maximum_material_requirement`.
    pub name: String,
    pub value: Option<Magnitude<'a>>,
}

pub struct DatumReference<'a> {
    pub letter: Cow<'a, str>,
    pub modifiers: Vec<Modifier<'a>>,
}

/// A tie to another tolerance, such as that between the segments of a composite frame.
pub struct ToleranceRelation<'a> {
    /// `composite`, `precedence` or `simultaneity`.
    pub name: Cow<'a, str>,
    pub other: Option<Annotation<'a>>,
    /// Whether this tolerance comes first: in a composite frame, it is the upper segment.
    pub is_first: bool,
}

/// Reads the measures of one record, and notes the attributes that it has typed.
struct Typed<'a> {
    model: &'a Model,
    record: Instance<'a>,
    attributes: Vec<Attribute>,
}

impl<'a> Typed<'a> {
    fn new(model: &'a Model, record: Instance<'a>, attributes: &[Attribute]) -> Self {
        Self { model, record, attributes: attributes.to_vec() }
    }

    fn measure(&mut self, attribute: Attribute) -> Option<Magnitude<'a>> {
        Magnitude::at(self.model, self.record, attribute)
            .inspect(|_| self.attributes.push(attribute))
    }

    fn rest(self) -> Option<Record<'a>> {
        Record::without(self.model, self.record, &self.attributes).unless_empty()
    }
}

impl<'a> Annotation<'a> {
    /// The segment over this one, if it is a lower segment of a composite frame.
    pub fn segment_above(self, model: &'a Model) -> Option<Self> {
        let relations = self.tolerance(model)?.relations;
        relations.iter().find(|it| !it.is_first && it.name.trim().starts_with("composite"))?.other
    }

    pub(super) fn tolerance(self, model: &'a Model) -> Option<Tolerance<'a>> {
        self.is_a(entity!(geometric_tolerance)).then_some(())?;
        let area_type = attribute!(geometric_tolerance_with_defined_area_unit.area_type);
        let plain = [
            attribute!(geometric_tolerance.name),
            attribute!(geometric_tolerance.description),
            attribute!(geometric_tolerance.toleranced_shape_aspect),
        ];
        let mut own = Typed::new(model, *self, &[&plain[..], &MODIFIERS, &DATUM_SYSTEMS].concat());
        let per =
            own.measure(attribute!(geometric_tolerance_with_defined_unit.unit_size)).map(|size| {
                own.attributes.push(area_type);
                let second_size = own.measure(attribute!(
                    geometric_tolerance_with_defined_area_unit.second_unit_size
                ));
                UnitBasis { size, second_size, area: self.get(area_type).and_then(enumeration) }
            });
        let classifications = self.used_in::<Instance>(attribute!(
            geometric_tolerance_auxiliary_classification.described_item
        ));
        let classifications = classifications.flat_map(|it| {
            modifiers(
                model,
                it,
                attribute!(geometric_tolerance_auxiliary_classification.attribute_value),
            )
        });
        let (kind, symbol) =
            KINDS.into_iter().find(|it| self.is_a(it.0)).map(|it| (it.1, it.2)).unwrap_or_default();
        let mut tolerance = Tolerance {
            kind,
            symbol,
            magnitude: own.measure(attribute!(geometric_tolerance.magnitude)),
            displacement: own
                .measure(attribute!(unequally_disposed_geometric_tolerance.displacement)),
            maximum: own.measure(attribute!(
                geometric_tolerance_with_maximum_tolerance.maximum_upper_tolerance
            )),
            per,
            modifiers: MODIFIERS
                .into_iter()
                .flat_map(|it| modifiers(model, *self, it))
                .chain(classifications)
                .collect(),
            datums: self.datums(model),
            relations: self.relations(),
            rest: Vec::from_iter(own.rest()),
            ..Tolerance::default()
        };
        self.zones().for_each(|zone| tolerance.add_zone(model, zone));
        Some(tolerance)
    }

    fn zones(self) -> impl Iterator<Item = Instance<'a>> {
        self.used_in(attribute!(tolerance_zone.defining_tolerance))
    }

    /// AP242 has one datum_system that lists its compartments; AP214 has references with a precedence.
    fn datums(self, model: &'a Model) -> Vec<Vec<DatumReference<'a>>> {
        let mut systems = Vec::from_iter(
            DATUM_SYSTEMS.into_iter().flat_map(|it| self.follow_all::<Instance>(it)),
        );
        systems.order_by_cached_key(|it| {
            it.real(attribute!(datum_reference.precedence)).map(|it| it as i64)
        });
        let compartments = systems.into_iter().flat_map(|system| {
            let listed = system.follow_all(attribute!(datum_system.constituents));
            listed.chain(system.is_a(entity!(datum_reference)).then_some(system))
        });
        compartments.map(|it| compartment(model, it)).collect()
    }

    fn relations(self) -> Vec<ToleranceRelation<'a>> {
        let first = attribute!(geometric_tolerance_relationship.relating_geometric_tolerance);
        let second = attribute!(geometric_tolerance_relationship.related_geometric_tolerance);
        let relations = [(second, first), (first, second)].into_iter().flat_map(|(own, other)| {
            self.used_in(own).map(move |record: Instance<'a>| ToleranceRelation {
                name: record.text(attribute!(geometric_tolerance_relationship.name)),
                other: record.follow(other),
                is_first: own == first,
            })
        });
        relations.collect()
    }
}

impl<'a> Tolerance<'a> {
    /// The compartments of its frame, such as `A` or `B-C`.
    pub fn datum_letters(&self) -> Vec<String> {
        let letters = |common: &Vec<DatumReference>| {
            Vec::from_iter(common.iter().map(|it| &*it.letter)).join("-")
        };
        self.datums.iter().map(letters).collect()
    }

    fn add_zone(&mut self, model: &'a Model, zone: Instance<'a>) {
        let plain = zone
            .layout()
            .slots()
            .iter()
            .filter(|it| ["shape_aspect", "tolerance_zone"].contains(&it.entity));
        let mut plain = Vec::from_iter(plain.map(|it| it.attribute));
        let form = zone.follow::<Instance>(attribute!(tolerance_zone.form));
        match form.map(|it| it.text(attribute!(tolerance_zone_form.name))) {
            Some(form) if self.zone.is_empty() || self.zone == form => self.zone = form,
            _ => plain.retain(|&it| it != attribute!(tolerance_zone.form)),
        }
        self.rest.extend(Typed::new(model, zone, &plain).rest());

        for definition in zone.used_in::<Instance>(attribute!(tolerance_zone_definition.zone)) {
            let mut plain = vec![
                attribute!(tolerance_zone_definition.zone),
                attribute!(projected_zone_definition.projection_end),
            ];
            let boundaries = attribute!(tolerance_zone_definition.boundaries);
            let is_projected = definition.is_a(entity!(projected_zone_definition));
            plain.extend(
                (is_projected || definition.members(boundaries).next().is_none())
                    .then_some(boundaries),
            );
            let mut typed = Typed::new(model, definition, &plain);
            // Some writers repeat the definition for each feature of a pattern.
            let length = attribute!(projected_zone_definition.projected_length);
            let size = |it: Option<&Magnitude>| {
                it.map(|it| (it.quantity.si(), it.decimals, it.name.to_string()))
            };
            if self.projection.is_none()
                || size(self.projection.as_ref())
                    == size(Magnitude::at(model, definition, length).as_ref())
            {
                self.projection = typed.measure(length);
            }
            // The entity of a definition may be all that it says, as for a non-uniform zone.
            let bare =
                || (!is_projected).then(|| Record { instance: definition, attributes: Vec::new() });
            self.rest.extend(typed.rest().or_else(bare));
        }
    }
}

fn compartment<'a>(model: &'a Model, compartment: Instance<'a>) -> Vec<DatumReference<'a>> {
    let base = attribute!(general_datum_reference.base);
    let lists = [
        attribute!(general_datum_reference.modifiers),
        attribute!(referenced_modified_datum.modifier),
    ];
    let members = compartment
        .follow_all::<Instance>(base)
        .chain(compartment.follow(attribute!(datum_reference.referenced_datum)));
    let references = members.map(|member| DatumReference {
        letter: member.follow(base).unwrap_or(member).text(attribute!(datum.identification)),
        modifiers: [member, compartment]
            .into_iter()
            .flat_map(|holder| lists.into_iter().flat_map(move |it| modifiers(model, holder, it)))
            .collect(),
    });
    let references = Vec::from_iter(references);
    // A compartment whose datum is lost keeps its place in the frame.
    if references.is_empty() {
        vec![DatumReference { letter: "?".into(), modifiers: Vec::new() }]
    } else {
        references
    }
}

fn modifiers<'a>(
    model: &'a Model,
    holder: Instance<'a>,
    list: Attribute,
) -> impl Iterator<Item = Modifier<'a>> {
    holder.members(list).map(move |member| {
        match holder.resolve::<Instance>(member.clone().untyped()) {
            Some(record) => Modifier {
                name: (record
                    .get(attribute!(datum_reference_modifier_with_value.modifier_type))
                    .and_then(enumeration))
                .unwrap_or_else(|| record.layout().name.clone()),
                value: Magnitude::at(
                    model,
                    record,
                    attribute!(datum_reference_modifier_with_value.modifier_value),
                ),
            },
            None => {
                // AP214 has conditions where AP242 has requirements.
                let name = enumeration(member).unwrap_or_else(|| "?".to_owned());
                Modifier {
                    name: name.replace("material_condition", "material_requirement"),
                    value: None,
                }
            }
        }
    })
}

fn enumeration(value: Value) -> Option<String> {
    match value.untyped() {
        Value::Enumeration(word) => Some(word.as_written().to_ascii_lowercase()),
        _ => None,
    }
}
