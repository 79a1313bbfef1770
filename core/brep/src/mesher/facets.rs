//! The normals of a face that the file gives as triangles.

use glam::DVec3;

use super::face_mesh::FaceMesh;
use crate::facets::Facets;

/// The cosine of the angle between a triangle and the mean normal at its corner, beyond which that corner is
/// on a crease.
const CREASE: f64 = 0.9;

pub fn facet_mesh(facets: &Facets) -> FaceMesh {
    let triangles =
        facets.triangles.iter().map(|triangle| triangle.map(|corner| corner as usize)).collect();
    let mut mesh = FaceMesh {
        points: facets.points.clone(),
        normals: facets.normals.clone(),
        triangles,
        is_coarse: false,
    };
    if mesh.normals.is_empty() {
        add_normals(&mut mesh);
    }
    mesh
}

/// Gives each point the mean normal of its triangles, and a triangle on a crease a corner of its own.
fn add_normals(mesh: &mut FaceMesh) {
    let normal = |[a, b, c]: [DVec3; 3]| (b - a).cross(c - a).normalize_or_zero();
    let flat = Vec::from_iter(mesh.triangles.iter().map(|triangle| normal(mesh.corners(triangle))));
    mesh.normals = vec![DVec3::ZERO; mesh.points.len()];
    for (triangle, normal) in mesh.triangles.iter().zip(&flat) {
        triangle.iter().for_each(|&corner| mesh.normals[corner] += normal);
    }
    mesh.normals.iter_mut().for_each(|normal| *normal = normal.normalize_or(DVec3::Z));
    let mut is_on_crease = vec![false; mesh.points.len()];
    let solid = || mesh.triangles.iter().zip(&flat).filter(|(_, normal)| **normal != DVec3::ZERO);
    for (triangle, normal) in solid() {
        triangle.iter().for_each(|&it| is_on_crease[it] |= mesh.normals[it].dot(*normal) < CREASE);
    }
    for (triangle, normal) in mesh.triangles.iter_mut().zip(flat) {
        for corner in triangle.iter_mut().filter(|it| is_on_crease[**it] && normal != DVec3::ZERO) {
            mesh.points.push(mesh.points[*corner]);
            mesh.normals.push(normal);
            *corner = mesh.points.len() - 1;
        }
    }
}
