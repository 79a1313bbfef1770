//! Binary STL: every placed triangle, in the world's coordinates.

use glam::Vec3;
use steplens_base::{Message, limits, message};

use super::{
    Export,
    model::{MeshedModel, Placed},
    omission::OmissionLog,
};

/// The format has no unit, so its header names it. A header must not start with `solid`, as text STL does.
const HEADER: &str = "Binary STL by steplens. UNITS=MM";
const HEADER_BYTES: usize = 80;
const TRIANGLE_BYTES: usize = 50;

/// The share of a body's diagonal by which rounding may move its points without a word.
const UNNOTICED_ROUNDING: f64 = 1e-4;

pub fn write(model: &MeshedModel, mut log: OmissionLog) -> Result<Export, Message> {
    model.require_few_copies()?;
    let start = HEADER_BYTES + size_of::<u32>();
    let triangles: usize = model.placed().map(|it| it.body.mesh.triangles.len()).sum();
    let capacity = start + TRIANGLE_BYTES * triangles;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(capacity).map_err(|_| Message::cause_of(limits::out_of_memory()))?;
    bytes.extend(HEADER.bytes());
    bytes.resize(start, b' ');
    model.placed().for_each(|placed| add_triangles(&mut bytes, &placed));
    let count = ((bytes.len() - start) / TRIANGLE_BYTES) as u32;
    bytes[HEADER_BYTES..start].copy_from_slice(&count.to_le_bytes());

    let whole = || model.placed().filter(|it| it.body.mesh.failures.is_empty()).map(|it| it.body);
    if whole().any(|body| body.mesh.triangles.is_empty() && !body.mesh.edges.is_empty()) {
        log.add(message!("curves-in-stl"));
    }
    if whole().any(|body| !body.is_solid && !body.mesh.triangles.is_empty()) {
        log.add(message!("sheets-in-stl"));
    }
    if let Some(step) = model.placed().filter_map(harmful_rounding).reduce(f64::max) {
        log.add(message!("far-from-origin", step = step));
    }
    Ok(Export { bytes, omissions: log.finish(count == 0) })
}

fn add_triangles(bytes: &mut Vec<u8>, placed: &Placed) {
    let (mesh, is_mirrored) = (&placed.body.mesh, placed.is_mirrored());
    let points = Vec::from_iter(mesh.positions.iter().map(|&at| placed.to_world(at).as_vec3()));
    for &[a, b, c] in &mesh.triangles {
        let corners = if is_mirrored { [a, c, b] } else { [a, b, c] };
        let [a, b, c] = corners.map(|index| points[index as usize]);
        // A triangle that rounding has collapsed can go, and its neighbours still meet.
        if a != b && b != c && c != a {
            let normal = (b - a).as_dvec3().cross((c - a).as_dvec3()).normalize_or_zero().as_vec3();
            let numbers = [normal, a, b, c].map(|it: Vec3| it.to_array().map(f32::to_le_bytes));
            bytes.extend_from_slice(numbers.as_flattened().as_flattened());
            bytes.extend_from_slice(&[0; 2]);
        }
    }
}

/// The spacing of single-precision numbers at a body, if it is large enough to spoil the shape.
fn harmful_rounding(placed: Placed) -> Option<f64> {
    let point = placed.to_world(*placed.body.mesh.positions.first()?);
    let distance = point.abs().max_element() as f32;
    let step = f64::from(distance.next_up() - distance);
    let size = placed.body.diagonal * placed.world.x_axis.length();
    (step > UNNOTICED_ROUNDING * size).then_some(step)
}
