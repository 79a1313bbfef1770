//! The records of dimensions, tolerances, callouts and saved views, as the CAx-IF practices lay them out.

use glam::{DVec2, DVec3};
use steplens_edit::write::{Id, MeasureUnit, Writer};
use steplens_p21::spelling::{list, string};

use super::{
    lettering::Strokes,
    product::{Body, unit},
};

/// A plane that is read from `towards`.
#[derive(Clone, Copy)]
pub struct Sheet {
    pub origin: DVec3,
    pub up: DVec3,
    pub towards: DVec3,
}

impl Sheet {
    fn frame(self, out: &mut Writer) -> Id {
        out.frame(self.origin, self.towards, self.up.cross(self.towards))
    }

    fn point(self, at: DVec2) -> DVec3 {
        self.origin + at.x * self.up.cross(self.towards) + at.y * self.up
    }
}

pub struct PmiWriter<'a> {
    out: &'a mut Writer,
    /// The part's shape, and its representation.
    shape: Id,
    body: Body,
    planes: Vec<Id>,
    /// Each callout, after what it shows.
    callouts: Vec<[Id; 2]>,
}

impl<'a> PmiWriter<'a> {
    pub fn new(out: &'a mut Writer, shape: Id, body: Body) -> Self {
        Self { out, shape, body, planes: Vec::new(), callouts: Vec::new() }
    }

    pub fn aspect(&mut self, entity: &str, name: &str, faces: &[Id]) -> Id {
        let aspect = self.out.add(format!("{entity}({},$,{},.T.)", string(name), self.shape));
        let start = format!("'',$,{aspect},{}", self.body.representation);
        self.out.add(match faces {
            [face] => format!("GEOMETRIC_ITEM_SPECIFIC_USAGE({start},{face})"),
            _ => format!(
                "ITEM_IDENTIFIED_REPRESENTATION_USAGE({start},SET_REPRESENTATION_ITEM({}))",
                list(faces)
            ),
        });
        aspect
    }

    pub fn pattern<'f>(&mut self, name: &str, members: impl Iterator<Item = &'f [Id]>) -> Id {
        let whole = self.out.add(format!(
            "COMPOSITE_GROUP_SHAPE_ASPECT({},'multiple elements',{},.T.)",
            string(name),
            self.shape
        ));
        for faces in members {
            let member = self.aspect("SHAPE_ASPECT", "", faces);
            self.out.add(format!("SHAPE_ASPECT_RELATIONSHIP('',$,{whole},{member})"));
        }
        whole
    }

    pub fn datum(&mut self, letter: &str, feature: Id) -> Id {
        let datum = self.out.add(format!("DATUM('',$,{},.F.,{})", self.shape, string(letter)));
        self.out.add(format!("SHAPE_ASPECT_RELATIONSHIP('',$,{feature},{datum})"));
        datum
    }

    fn millimetres(&mut self, value: f64) -> String {
        self.out.measure(value, &MeasureUnit::Spelled(unit("mm"))).to_string()
    }

    fn length(&mut self, value: f64) -> Id {
        let measure = self.millimetres(value);
        self.out.share(format!("LENGTH_MEASURE_WITH_UNIT({measure})"))
    }

    pub fn dimension(&mut self, record: String, nominal: f64, deviation: f64) -> Id {
        let (dimension, nominal) = (self.out.add(record), self.millimetres(nominal));
        let [lower, upper] = [-deviation, deviation].map(|it| self.length(it));
        let out = &mut self.out;
        let item = out.add(format!("(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT({nominal})REPRESENTATION_ITEM('nominal value'))"));
        let value =
            out.add(format!("SHAPE_DIMENSION_REPRESENTATION('',({item}),{})", self.body.context));
        out.add(format!("DIMENSIONAL_CHARACTERISTIC_REPRESENTATION({dimension},{value})"));
        let range = out.add(format!("TOLERANCE_VALUE({lower},{upper})"));
        out.add(format!("PLUS_MINUS_TOLERANCE({range},{dimension})"));
        dimension
    }

    /// One that has datums is of an axis, and so has a cylindrical zone.
    pub fn tolerance(&mut self, entity: &str, width: f64, aspect: Id, datums: &[Id]) -> Id {
        let (own, shape) = (format!("'',$,{},{aspect}", self.length(width)), self.shape);
        let out = &mut self.out;
        if datums.is_empty() {
            return out.add(format!("{entity}({own})"));
        }
        let compartments =
            Vec::from_iter(datums.iter().map(|it| {
                out.add(format!("DATUM_REFERENCE_COMPARTMENT('',$,{shape},.F.,{it},$)"))
            }));
        let system = out.add(format!(
            "DATUM_SYSTEM({},$,{shape},.F.,{})",
            string(&entity.to_lowercase()),
            list(compartments)
        ));
        let tolerance = out.add(match entity {
            "POSITION_TOLERANCE" => format!("(GEOMETRIC_TOLERANCE({own})GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE(({system})){entity}())"),
            _ => format!("{entity}({own},({system}))"),
        });
        let form = out.share("TOLERANCE_ZONE_FORM('cylindrical or circular')".to_owned());
        out.add(format!("TOLERANCE_ZONE('',$,{shape},.F.,({tolerance}),{form})"));
        tolerance
    }

    /// Writes callouts that lie in one plane, each with what it shows, and returns the plane.
    pub fn callouts<const N: usize>(&mut self, sheet: Sheet, drawn: [(Id, Strokes); N]) -> Id {
        let out = &mut *self.out;
        let style = out.share("PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))".to_owned());
        let callouts = drawn.map(|(subject, Strokes(strokes))| {
            let points = Vec::from_iter(
                strokes
                    .iter()
                    .flatten()
                    .map(|&at| list(sheet.point(at).to_array().map(|it| out.real(it)))),
            );
            let coordinates =
                out.add(format!("COORDINATES_LIST('',{},{})", points.len(), list(&points)));
            let mut indices = 1..;
            let strips =
                list(strokes.iter().map(|stroke| list(indices.by_ref().take(stroke.len()))));
            let curves = out.add(format!("TESSELLATED_CURVE_SET('',{coordinates},{strips})"));
            let set = out.add(format!("TESSELLATED_GEOMETRIC_SET('',({curves}))"));
            let occurrence =
                out.add(format!("TESSELLATED_ANNOTATION_OCCURRENCE('',({style}),{set})"));
            [subject, out.add(format!("DRAUGHTING_CALLOUT('',({occurrence}))"))]
        });
        let frame = sheet.frame(out);
        let surface = out.add(format!("PLANE('',{frame})"));
        let plane = out.add(format!(
            "ANNOTATION_PLANE('',({style}),{surface},{})",
            list(callouts.map(|it| it[1]))
        ));
        self.callouts.extend(callouts);
        self.planes.push(plane);
        plane
    }

    /// Writes the model of all callouts, and each view: its name, its eye, its planes of callouts, and
    /// whether it cuts the part in the eye's plane.
    pub fn saved_views(&mut self, views: &[(&str, Sheet, &[Id], bool)]) {
        let (out, Body { representation, context, origin, .. }) = (&mut *self.out, self.body);
        let map = out.add(format!("REPRESENTATION_MAP({origin},{representation})"));
        let mapped = format!("MAPPED_ITEM('',{map},{origin})");
        let part = out.add(mapped.clone());
        let all = out.add(format!(
            "DRAUGHTING_MODEL('',{},{context})",
            list(self.planes.iter().chain([&part]))
        ));
        for [subject, callout] in &self.callouts {
            out.add(format!("DRAUGHTING_MODEL_ITEM_ASSOCIATION('PMI representation to presentation link',$,{subject},{all},{callout})"));
        }
        let (middle, corner) = (out.point(DVec3::ZERO), out.frame(DVec3::ZERO, DVec3::Z, DVec3::X));
        let window = out.add(format!("PLANAR_BOX('',160.,120.,{corner})"));
        let volume =
            out.add(format!("VIEW_VOLUME(.PARALLEL.,{middle},200.,0.,.F.,0.,.F.,.F.,{window})"));
        for &(name, sheet, planes, is_cut) in views {
            let (name, away) = (string(name), Sheet { towards: -sheet.towards, ..sheet });
            let eye = Sheet { origin: sheet.origin + 200.0 * sheet.towards, ..away }.frame(out);
            let camera = match is_cut.then(|| away.frame(out)) {
                Some(cut) => format!(
                    "CAMERA_MODEL_D3_MULTI_CLIPPING({name},{eye},{volume},({}))",
                    out.add(format!("PLANE('',{cut})"))
                ),
                None => format!("CAMERA_MODEL_D3({name},{eye},{volume})"),
            };
            let (camera, part) = (out.add(camera), out.add(mapped.clone()));
            let view = out.add(format!(
                "DRAUGHTING_MODEL({name},{},{context})",
                list(planes.iter().chain([&camera, &part]))
            ));
            out.add(format!("MECHANICAL_DESIGN_AND_DRAUGHTING_RELATIONSHIP('',$,{view},{all})"));
        }
    }
}
