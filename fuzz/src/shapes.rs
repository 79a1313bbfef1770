//! What must hold of the kernel's results, whatever the file.

use steplens_brep::{BodyMesh, Measure, Tolerance};
use steplens_model::Model;
use steplens_shape::{MeasuredBody, Measurements};

/// Meshes and measures every body, and adds the figures up.
pub fn mesh_and_measure(model: &Model) {
    let measured = Measurements::sources(model).into_iter().map(|source| {
        let body = source.read(model).body;
        let (mesh, measure) = (body.mesh(Tolerance::default()), body.measure());
        assert_eq!(mesh.faces.len(), body.faces.len());
        check_mesh(&mesh);
        check_measure(&measure);
        MeasuredBody { item: source.item.address(), measure }
    });
    for part in Measurements::from_bodies(model, measured.collect()).parts {
        let mut figures = part.volume.iter().chain(&part.area).chain(part.size.iter().flatten());
        assert!(figures.all(|figure| figure.is_finite() && *figure >= 0.0), "{part:?}");
    }
}

fn check_mesh(mesh: &BodyMesh) {
    let vectors = [&mesh.positions, &mesh.normals, &mesh.edge_points];
    assert!(vectors.into_iter().flatten().flatten().all(|it| it.is_finite()));
    assert_eq!(mesh.positions.len(), mesh.normals.len());
    for face in &mesh.faces {
        let triangles = &mesh.triangles[face.triangles.start as usize..face.triangles.end as usize];
        assert!(triangles.iter().flatten().all(|corner| face.vertices.contains(corner)));
    }
    assert!(mesh.failures.iter().all(|it| mesh.faces[it.face as usize].triangles.is_empty()));
}

fn check_measure(measure: &Measure) {
    let Measure { volume, area, centroid, bounds, doubt, failures, .. } = measure;
    let figures =
        volume.iter().chain(area).chain(centroid.iter().flatten()).chain(bounds.iter().flatten());
    assert!(figures.clone().all(|it| it.is_finite()), "{:?}", Vec::from_iter(figures));
    assert!(volume.is_some() != doubt.is_some() && (failures.is_empty() || area.is_none()));
    assert!(volume.is_none_or(|volume| volume > 0.0));
}
