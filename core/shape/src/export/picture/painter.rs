//! Draws the bodies on one band: opaque faces, then lines, and then what can be seen through.

use glam::Vec3A;
use steplens_brep::MeshedFace;

use super::{
    camera::Seen,
    canvas::{Canvas, Corner},
    light,
};
use crate::export::meshed::{CURVE_COLOUR, FACE_COLOUR, slice};

pub fn draw(canvas: &mut Canvas, bodies: &[Seen]) {
    let bodies = Vec::from_iter(bodies.iter().filter(|body| canvas.meets(&body.rows)));
    let mut painter = Painter { canvas, corners: Vec::new(), outlines: Vec::new() };
    bodies.iter().for_each(|body| painter.draw_faces(body, true));
    bodies.iter().for_each(|body| painter.draw_edges(body));
    for (ends, colour) in std::mem::take(&mut painter.outlines) {
        painter.canvas.draw_line(ends, colour);
    }
    bodies.iter().for_each(|body| painter.draw_faces(body, false));
}

struct Painter<'a> {
    canvas: &'a mut Canvas,
    /// The vertices of the current face.
    corners: Vec<Corner>,
    /// The lines along which curved faces turn away. They wait until all that may hide them is drawn.
    outlines: Vec<([Vec3A; 2], [u8; 3])>,
}

impl Painter<'_> {
    /// Draws either the opaque faces or the others.
    fn draw_faces(&mut self, body: &Seen, is_opaque: bool) {
        for (face, paint) in body.placed.body.mesh.faces.iter().zip(body.placed.paints) {
            if (paint.transparency == 0) == is_opaque && !self.canvas.is_exhausted() {
                let opacity = 1.0 - f32::from(paint.transparency) / 255.0;
                self.draw_face(body, face, paint.colour.unwrap_or(FACE_COLOUR), opacity);
            }
        }
    }

    fn draw_face(&mut self, body: &Seen, face: &MeshedFace, colour: [u8; 3], opacity: f32) {
        let mesh = &body.placed.body.mesh;
        let vertices = (slice(&mesh.positions, &face.vertices).iter())
            .zip(slice(&mesh.normals, &face.vertices))
            .map(|(&at, &normal)| Corner { at: body.point(at), normal: body.normal(normal) });
        self.corners.clear();
        self.corners.extend(vertices);
        let (surface, outline) = (light::surface_colour(colour), light::edge_colour(colour));
        for triangle in slice(&mesh.triangles, &face.triangles) {
            let corners =
                triangle.map(|index| self.corners[(index - face.vertices.start) as usize]);
            let [a, b, c] = corners.map(|corner| corner.at.y);
            if !self.canvas.meets(&(a.min(b).min(c)..=a.max(b).max(c))) {
                continue;
            }
            if opacity < 1.0 {
                self.canvas.blend_triangle(facing_eye(corners), surface, opacity);
            } else {
                self.canvas.draw_triangle(facing_eye(corners), surface);
                let ends = silhouette(corners, self.canvas.line_width);
                self.outlines.extend(ends.map(|ends| (ends, outline)));
            }
        }
    }

    fn draw_edges(&mut self, body: &Seen) {
        let mesh = &body.placed.body.mesh;
        for edge in &mesh.edges {
            let colour = body.placed.paints[edge.faces[0] as usize].colour;
            let colour = match mesh.triangles.is_empty() {
                true => light::curve_colour(colour.unwrap_or(CURVE_COLOUR)),
                false => light::edge_colour(colour.unwrap_or(FACE_COLOUR)),
            };
            for ends in slice(&mesh.edge_points, &edge.points).windows(2) {
                self.canvas.draw_line([body.point(ends[0]), body.point(ends[1])], colour);
            }
        }
    }
}

/// The triangle with the normals of the side that is seen, so that its back is lit as its front is.
fn facing_eye(corners: [Corner; 3]) -> [Corner; 3] {
    let [a, b, c] = corners;
    let flat = (b.at - a.at).cross(c.at - a.at);
    let is_back = flat.z * flat.dot(a.normal + b.normal + c.normal) > 0.0;
    corners.map(|it| Corner { normal: if is_back { -it.normal } else { it.normal }, ..it })
}

/// The line across a triangle on which its normal is square to the view. It is moved just outside the
/// surface, which would otherwise bulge before it.
fn silhouette([a, b, c]: [Corner; 3], line_width: f32) -> Option<[Vec3A; 2]> {
    // A face that is seen edge-on has normals whose signs are mere noise.
    let facing = |corner: Corner| corner.normal.z + 1e-4;
    let crossing = |(from, to): (Corner, Corner)| {
        let (start, end) = (facing(from), facing(to));
        ((start > 0.0) != (end > 0.0)).then(|| {
            let share = start / (start - end);
            let convexity = ((end - start) * (to.at.z - from.at.z)).signum();
            let outwards = from.normal.lerp(to.normal, share).normalize_or_zero() * convexity;
            from.at.lerp(to.at, share) + outwards * line_width / 2.0
        })
    };
    let mut crossings = [(a, b), (b, c), (c, a)].into_iter().filter_map(crossing);
    Some([crossings.next()?, crossings.next()?])
}
