//! What a body measures.

mod boxes;
mod closure;
mod extremes;
mod hull;
mod integrals;
mod moments;
mod quadrature;

pub use boxes::{extents, main_axes, sides, tight_axes};
use glam::DVec3;
pub use hull::Hull;
use moments::Moments;
use serde::{Deserialize, Serialize};
use steplens_base::order::Order;

use crate::{
    body::Body,
    body_mesh::Tolerance,
    failure::{Doubt, FailedFace, Repair},
    mesher::tangled_faces,
    trim::TrimmedBody,
};

/// A body's figures, in millimetres and in its own coordinates. One that cannot be trusted is `None`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Measure {
    pub volume: Option<f64>,
    pub area: Option<f64>,
    pub centroid: Option<[f64; 3]>,
    /// The least x, y and z, and then the greatest.
    pub bounds: Option<[f64; 6]>,
    /// The sides of a tight box, turned if that is clearly smaller, longest first.
    pub size: Option<[f64; 3]>,
    pub faces: u32,
    pub failures: Vec<FailedFace>,
    /// Why there is no volume.
    pub doubt: Option<Doubt>,
    pub repairs: Vec<Repair>,
    /// The greatest distance of an edge from the surface of one of its faces.
    pub gap: f64,
    /// The index of that face.
    pub gap_face: u32,
    /// Whether some edge does not run as often one way as the other. The faces may close all the same.
    pub has_unpaired_edges: bool,
    /// Whether some faces are the file's own triangles, so that the figures are those of that mesh.
    pub is_tessellated: bool,
    /// It is empty if there are no bounds.
    pub hull: Hull,
    /// The figures of each face; none if a face has failed.
    pub face_figures: Vec<FaceFigures>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct FaceFigures {
    pub area: f64,
    pub centroid: DVec3,
    /// The mean of its outward unit normal.
    pub normal: DVec3,
}

impl Body {
    /// Volume, area and centroid as integrals on the exact surfaces, and the bounds.
    pub fn measure(&self) -> Measure {
        let (rough, unit) = (self.rough_bounds(), self.millimetres);
        let limits =
            |size: f64| Tolerance { angle: 0.4, ..Tolerance::default() }.limits(size, unit);
        let mut trimmed = TrimmedBody::new(self, rough.diagonal(), limits(rough.diagonal()));
        let tangled = tangled_faces(&mut trimmed, limits);
        let gaps = trimmed.regions().map(|(face, region)| (region.gap * unit, face as u32));
        let (gap, gap_face) = gaps.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        let mut measure = Measure {
            faces: self.faces.len() as u32,
            repairs: self.repairs.clone(),
            gap,
            gap_face,
            is_tessellated: self.is_tessellated(),
            ..Measure::default()
        };
        // The origin is near the body, or the integrals of one far out would cancel.
        let on_face = trimmed.regions().next().map(|(_, region)| region.rings[0].0[0].point);
        let origin = on_face.filter(|_| rough.is_empty()).unwrap_or(rough.centre());

        let mut faces = Vec::with_capacity(self.faces.len());
        for (index, face) in self.faces.iter().enumerate() {
            let moments = match (trimmed.region(index), face.facets()) {
                (Some(_), _) if let Some(cause) = tangled[index] => Err(cause),
                (Some(region), _) => Moments::of_region(self, region, origin),
                (_, Some(facets)) => Ok(Moments::of_facets(facets, origin)),
                _ => trimmed.failure(index).map_or(Ok(Moments::default()), Err),
            };
            match moments {
                Ok(moments) => faces.push(moments),
                Err(cause) => measure.failures.push(FailedFace { face: index as u32, cause }),
            }
        }
        if !measure.failures.is_empty() || faces.is_empty() {
            let doubt = if measure.failures.is_empty() { Doubt::Open } else { Doubt::FailedFaces };
            return Measure { doubt: Some(doubt), ..measure };
        }

        let axes;
        (measure.hull, axes) = extremes::hull(&trimmed, &faces, limits);
        measure.hull.scale(unit);
        let [low, high] = measure.hull.corners;
        measure.bounds = Some([low.x, low.y, low.z, high.x, high.y, high.z]);
        measure.size = Some(sides(&mut |direction| measure.hull.farthest_on_body(direction), axes));

        let orientation = trimmed.orientation();
        measure.has_unpaired_edges = !orientation.is_closed;
        let closure = closure::close(&trimmed, &orientation, &mut faces, (high - low) / unit);
        let area = faces.iter().map(|face| face.area).sum::<f64>() * unit.powi(2);
        (measure.area, measure.doubt) = (closure.has_area.then_some(area), closure.enclosed.err());
        if let Ok(total) = closure.enclosed {
            measure.volume = Some(total.volume() * unit.powi(3));
            measure.centroid = Some(((origin + total.of_volume / total.volume()) * unit).into());
        }
        measure.repairs.extend(closure.repairs);
        measure.face_figures = Vec::from_iter(faces.iter().map(|face| {
            let mean =
                |integral: DVec3| if face.area > 0.0 { integral / face.area } else { DVec3::ZERO };
            FaceFigures {
                area: face.area * unit.powi(2),
                centroid: (origin + mean(face.of_area)) * unit,
                normal: mean(face.normal),
            }
        }));
        measure.repairs.order();
        measure.repairs.dedup();
        measure
    }
}
