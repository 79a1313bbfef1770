//! The triangles of one face.

use glam::DVec3;

#[derive(Default)]
pub struct FaceMesh {
    pub points: Vec<DVec3>,
    pub normals: Vec<DVec3>,
    pub triangles: Vec<[usize; 3]>,
    /// Whether a limit on its size kept it coarser than was asked.
    pub is_coarse: bool,
}

impl FaceMesh {
    pub fn reverse(&mut self) {
        self.normals.iter_mut().for_each(|normal| *normal = -*normal);
        self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    }

    pub fn corners(&self, triangle: &[usize; 3]) -> [DVec3; 3] {
        triangle.map(|corner| self.points[corner])
    }

    /// The volume of the cone from `origin` to the triangles, and that between them and the surface.
    pub fn volumes(&self, origin: DVec3) -> (f64, f64) {
        let (mut cone, mut beyond) = (0.0, 0.0);
        for triangle @ &[a, b, c] in &self.triangles {
            let [first, second, third] = self.corners(triangle);
            let twice_area = (second - first).cross(third - first);
            cone += (first - origin).dot(twice_area);
            beyond += twice_area.length() * (self.sag(a, b) + self.sag(b, c) + self.sag(c, a));
        }
        (cone / 6.0, beyond / 6.0)
    }

    /// How far the surface bulges beyond the middle of a side, as the normals at its ends show.
    pub fn sag(&self, from: usize, to: usize) -> f64 {
        (self.normals[to] - self.normals[from]).dot(self.points[to] - self.points[from]) / 8.0
    }
}
