//! Measures a face, an edge or a point of the file, and between two of them.

use std::f64::consts::PI;

use glam::DAffine3;
use steplens_brep::{Body, Edge, Element, Form, Kind, Reference, reverse_loop};
use steplens_model::{
    Model,
    dictionary::{attribute, entity},
    entities::{
        item::Item,
        item_counts::is_face,
        relation::{Path, Separation},
        representation::Representation,
    },
    population::Instance,
};

use crate::{
    body::{BodySource, unoriented},
    geometry::{GeometryReader, point, radians, stated_millimetres, vertex_point},
    selection::representation_of,
};

/// One item that is ready to be measured.
pub struct Gauge<'a> {
    pub item: Item<'a>,
    pub representation: Representation<'a>,
    element: Element,
    /// The uncertainty of its coordinates, in millimetres.
    pub uncertainty: Option<f64>,
    /// Whether the file gives no length unit, so that millimetres were assumed.
    pub is_unit_assumed: bool,
}

impl<'a> Gauge<'a> {
    /// Gives `None` for an item that is no face, edge, bounded curve, point or placement, or cannot be read.
    pub fn new(
        model: &'a Model,
        item: Item<'a>,
        representation: Representation<'a>,
    ) -> Option<Self> {
        let unit = stated_millimetres(model, representation);
        let body = match is_face(*item) {
            true => lone_face(model, item, representation),
            false => Body {
                millimetres: unit.unwrap_or(1.0),
                ..wire(*item, radians(model, representation))?
            },
        };
        let uncertainty =
            item.uncertainty(model, representation).and_then(|it| it.quantity.difference_in_si());
        Some(Self {
            item,
            representation,
            element: Element(body),
            uncertainty: uncertainty.map(|metres| metres * 1e3),
            is_unit_assumed: unit.is_none(),
        })
    }

    /// The gauge of an item in the first shape that has it.
    pub fn of(model: &'a Model, item: Item<'a>) -> Option<Self> {
        let shape = representation_of(model, item)?;
        Self::new(
            model,
            item,
            Some(shape).filter(|it| !it.context().is_some_and(|it| it.is_parametric()))?,
        )
    }

    pub fn is_face(&self) -> bool {
        is_face(*self.item)
    }

    pub fn form(&self) -> Form {
        self.element.form()
    }

    /// The length of an edge, or the perimeter of a face.
    pub fn length(&self) -> Option<f64> {
        Some(self.element.length()).filter(|&length| length > 0.0)
    }

    pub fn area(&self) -> Option<f64> {
        self.is_face().then(|| self.element.area()).flatten()
    }

    /// How far apart two items are, and at what angle. `placement` takes the first into the second's coordinates.
    pub fn separation(gauges: [&Self; 2], placement: &DAffine3) -> Separation {
        let [first, second] = [gauges[0].form().transformed(placement), gauges[1].form()];
        let points = Element::nearest_points(gauges.map(|it| &it.element), placement);
        let are_points = [first, second].iter().all(|it| it.kind == Kind::Point);
        let references = first.reference().zip(second.reference()).filter(|_| !are_points);
        let name = |reference| match reference {
            Reference::Centre => "centre",
            Reference::Axis => "axis",
            Reference::Plane => "plane",
        };
        Separation {
            points,
            offset: references
                .zip(first.offset_to(second))
                .map(|((a, b), offset)| ([a.min(b), a.max(b)].map(name), offset)),
            angle: first.angle_to(second),
            uncertainty: gauges.iter().filter_map(|it| it.uncertainty).reduce(f64::max),
            is_tessellated: [first, second].iter().any(|it| it.kind == Kind::Triangles),
        }
    }

    /// The separation of two items along one path of their relation.
    pub fn along(model: &'a Model, items: [Item<'a>; 2], path: &Path<'a>) -> Option<Separation> {
        let [first, second] = [0, 1].map(|end| {
            Self::new(model, items[end], path.ends[end]).filter(|it| !it.is_unit_assumed)
        });
        Some(Self::separation([&first?, &second?], &path.transformation?))
    }
}

/// A face without the rest of its body.
fn lone_face<'a>(model: &'a Model, face: Item<'a>, representation: Representation<'a>) -> Body {
    let lone = Element(BodySource { item: *face, representation }.read(model).body);
    let whole_surface = match lone.form().kind {
        Kind::Sphere { radius } => 4.0 * PI * radius * radius,
        Kind::Torus { major, minor } => 4.0 * PI * PI * major * minor,
        _ => return lone.0,
    };
    // On a closed surface, a loop that runs the wrong way bounds all the rest. Only the face's neighbours tell.
    let is_inverted = lone.area().filter(|&area| area > whole_surface / 2.0).is_some_and(|area| {
        area_in_body(model, face, representation)
            .is_some_and(|meant| (meant - (whole_surface - area)).abs() < (meant - area).abs())
    });
    let Element(mut body) = lone;
    body.faces
        .iter_mut()
        .filter(|_| is_inverted)
        .flat_map(|it| &mut it.loops)
        .for_each(|uses| reverse_loop(uses));
    body
}

fn area_in_body<'a>(
    model: &'a Model,
    face: Item<'a>,
    representation: Representation<'a>,
) -> Option<f64> {
    let founding = face.foundings().into_iter().find(|it| it.representation == representation)?;
    let item = founding.through.into_iter().rfind(|&it| BodySource::accepts(it))?;
    let read = BodySource { item, representation }.read(model);
    let index = read.faces.iter().position(|it| it.face == *face)?;
    Some(read.body.measure().face_figures.get(index)?.area)
}

/// An edge, a bounded curve or a point, as a body with no face.
fn wire(item: Instance, radians: f64) -> Option<Body> {
    let (item, mut reader, mut body) =
        (unoriented(item).0, GeometryReader::new(radians), Body::default());
    if item.is_a(entity!(edge)) {
        let ends = [attribute!(edge.edge_start), attribute!(edge.edge_end)]
            .map(|end| vertex_point(item.follow(end)?));
        let ends = [ends[0]?, ends[1]?];
        body.vertices = ends.into();
        body.edges
            .push(Edge { vertices: [0, 1], curve: reader.edge_curve(item, ends)?.map(Box::new) });
    } else if item.is_a(entity!(curve)) {
        body.add_curve(reader.bounded_curve(item)?);
    } else {
        let location = item.follow(attribute!(placement.location)).unwrap_or(item);
        body.vertices.push(vertex_point(item).or_else(|| point(location))?);
    }
    (reader.lost_segments == 0 && !reader.is_truncated).then_some(body)
}
