//! What must hold of a solid's figures and of its mesh.

use std::{collections::HashMap, f64::consts::PI, fs};

use glam::DVec3;
use steplens_brep::{Body, BodyMesh, Measure, Tolerance};
use steplens_model::Model;
use steplens_shape::Measurements;
use steplens_test_support::path;

pub fn shape_file(name: &str) -> Vec<u8> {
    fs::read(path(&format!("tests/shapes/{name}.stp"))).unwrap()
}

pub fn only_body(model: &Model) -> Body {
    let sources = Measurements::sources(model);
    assert_eq!(sources.len(), 1);
    sources[0].read(model).body
}

#[track_caller]
pub fn assert_close(got: f64, wanted: f64) {
    assert!((got / wanted - 1.0).abs() < 1e-6, "{got} is not {wanted}");
}

#[track_caller]
pub fn assert_all_close(got: &[f64], wanted: &[f64], size: f64) {
    let is_close = got.iter().zip(wanted).all(|(got, wanted)| (got - wanted).abs() < 1e-6 * size);
    assert!(is_close && got.len() == wanted.len(), "{got:?} is not {wanted:?}");
}

pub fn triangles(mesh: &BodyMesh) -> impl Iterator<Item = [DVec3; 3]> {
    let point = |corner: u32| DVec3::from(mesh.positions[corner as usize].map(f64::from));
    mesh.triangles.iter().map(move |triangle| triangle.map(point))
}

pub fn mesh_area(mesh: &BodyMesh) -> f64 {
    triangles(mesh).map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum()
}

pub fn mesh_volume(mesh: &BodyMesh) -> f64 {
    triangles(mesh).map(|[a, b, c]| a.dot(b.cross(c)) / 6.0).sum()
}

/// Whether each side of a triangle is used as often in one direction as in the other.
pub fn is_closed(mesh: &BodyMesh) -> bool {
    let mut balance: HashMap<_, i32> = HashMap::new();
    for [a, b, c] in triangles(mesh).map(|it| it.map(|at| (at + 0.0).to_array().map(f64::to_bits)))
    {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            *balance.entry((from, to)).or_default() += 1;
            *balance.entry((to, from)).or_default() -= 1;
        }
    }
    balance.values().all(|&count| count == 0)
}

/// Holds the model's only solid to its volume and area: its figures to a millionth, and its mesh to 2%.
/// That mesh must be closed, with its normals on the side of its triangles.
#[track_caller]
pub fn assert_solid(model: &Model, volume: f64, area: f64) -> Measure {
    let body = only_body(model);
    let (measure, mesh) = (body.measure(), body.mesh(Tolerance::default()));
    assert_eq!(
        (&measure.failures[..], &mesh.failures[..], measure.doubt),
        (&[][..], &[][..], None)
    );
    assert_eq!(mesh.repairs, measure.repairs);
    assert_close(measure.volume.unwrap(), volume);
    assert_close(measure.area.unwrap(), area);
    assert!(is_closed(&mesh), "the mesh is open");
    for (got, wanted) in [(mesh_volume(&mesh), volume), (mesh_area(&mesh), area)] {
        assert!((got / wanted - 1.0).abs() < 0.02, "the mesh has {got} for {wanted}");
    }
    let against = triangles(&mesh).zip(&mesh.triangles).map(|([a, b, c], corners)| {
        let normal: DVec3 =
            corners.iter().map(|&it| DVec3::from(mesh.normals[it as usize].map(f64::from))).sum();
        let twice = (b - a).cross(c - a);
        if twice.dot(normal) < 0.0 { twice.length() / 2.0 } else { 0.0 }
    });
    assert!(against.sum::<f64>() < 1e-3 * area, "normals point inwards");
    measure
}

/// The volume and the area of a ball.
pub fn ball(radius: f64) -> (f64, f64) {
    (4.0 / 3.0 * PI * radius.powi(3), 4.0 * PI * radius * radius)
}

/// The volume and the area of a torus.
pub fn ring(major: f64, minor: f64) -> (f64, f64) {
    (2.0 * PI * PI * major * minor * minor, 4.0 * PI * PI * major * minor)
}

/// The integral of a smooth function, by Simpson's rule in many steps.
pub fn integral(from: f64, to: f64, value: impl Fn(f64) -> f64) -> f64 {
    let step = (to - from) / 2000.0;
    let starts = (0..2000).map(|index| from + f64::from(index) * step);
    starts
        .map(|at| (value(at) + 4.0 * value(at + step / 2.0) + value(at + step)) * step / 6.0)
        .sum()
}
