//! Reads the shells and the faces of one body.

use foldhash::{HashMap, HashSet};
use glam::DVec3;
use steplens_base::limits;
use steplens_brep::{
    Body, Cause, EdgeUse, Face, FaceGeometry, Repair, Shell, SideHint, reverse_loop,
};
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    population::{Instance, Row},
};

use super::{
    FaceSource, ReadBody,
    loops::{LoopReader, plane_through},
};
use crate::{
    geometry::{GeometryReader, SensedSurface, is_true},
    tessellation::TessellationReader,
};

/// The attributes that list a model's shells.
const SHELLS: [Attribute; 3] = [
    attribute!(manifold_solid_brep.outer),
    attribute!(shell_based_surface_model.sbsm_boundary),
    attribute!(face_based_surface_model.fbsm_faces),
];

/// The attributes that list a shell's faces.
const FACES: [Attribute; 4] = [
    attribute!(connected_face_set.cfs_faces),
    attribute!(tessellated_solid.items),
    attribute!(tessellated_shell.items),
    attribute!(rectangular_composite_surface.segments),
];

/// The attributes through which one element stands for another, each with the flag that is false if it is
/// turned over.
const ORIENTED: [[Attribute; 2]; 5] = [
    [attribute!(oriented_edge.edge_element), attribute!(oriented_edge.orientation)],
    [attribute!(oriented_face.face_element), attribute!(oriented_face.orientation)],
    [
        attribute!(oriented_closed_shell.closed_shell_element),
        attribute!(oriented_closed_shell.orientation),
    ],
    [
        attribute!(oriented_open_shell.open_shell_element),
        attribute!(oriented_open_shell.orientation),
    ],
    [attribute!(oriented_path.path_element), attribute!(oriented_path.orientation)],
];

/// The element that an oriented one stands for, and whether it keeps its sense.
pub fn unoriented(mut element: Instance<'_>) -> (Instance<'_>, bool) {
    let mut same_sense = true;
    for _ in 0..limits::CURVE_NESTING {
        let inner = |&[inner, flag]: &[Attribute; 2]| {
            Some((element.follow(inner)?, is_true(element, flag)))
        };
        let Some((inner, keeps_sense)) = ORIENTED.iter().find_map(inner) else { break };
        (element, same_sense) = (inner, same_sense == keeps_sense);
    }
    (element, same_sense)
}

pub struct BodyReader<'a> {
    pub body: Body,
    sources: Vec<FaceSource<'a>>,
    /// The size of the context's angle unit.
    radians: f64,
    loops: LoopReader,
    /// For each surface that was read, its index and whether it has the record's sense.
    surfaces: HashMap<Row, Option<(u32, bool)>>,
    /// The shells and the faces so far. One that is listed twice counts once.
    seen: HashSet<(Row, bool)>,
    tessellations: TessellationReader,
}

impl<'a> BodyReader<'a> {
    pub fn new(radians: f64) -> Self {
        Self {
            body: Body::default(),
            sources: Vec::new(),
            radians,
            loops: LoopReader::new(radians),
            surfaces: HashMap::default(),
            seen: HashSet::default(),
            tessellations: TessellationReader::default(),
        }
    }

    pub fn finish(mut self) -> ReadBody<'a> {
        self.body.sew();
        ReadBody { body: self.body, faces: self.sources }
    }

    pub fn add_item(&mut self, item: Instance<'a>) {
        let Some(&shells) = SHELLS.iter().find(|&&it| item.layout().slot(it).is_some()) else {
            return self.add_shell(item, false);
        };
        for (list, is_void) in [(shells, false), (attribute!(brep_with_voids.voids), true)] {
            for member in item.members(list) {
                match item.resolve(member) {
                    Some(shell) => self.add_shell(shell, is_void),
                    None => self.add_lost_face(item),
                }
            }
        }
        self.end_shell(false);
    }

    fn add_shell(&mut self, listed: Instance<'a>, is_void: bool) {
        let (shell, same_sense) = unoriented(listed);
        let first = self.body.faces.len();
        match FACES.iter().find(|&&it| shell.layout().slot(it).is_some()) {
            Some(_) if !self.seen.insert((shell.row(), same_sense)) => return,
            Some(&faces) => {
                // A composite surface lists its patches by rows.
                for member in shell.members(faces).flat_map(|it| it.members()) {
                    match shell.resolve(member) {
                        Some(face) => self.add_face(face, shell),
                        None => self.add_lost_face(shell),
                    }
                }
            }
            None => self.add_face(shell, shell),
        }
        if !same_sense {
            self.body.faces[first..].iter_mut().for_each(Face::reverse);
        }
        // The open shells of a surface model may close only together.
        if self.body.is_solid || !shell.is_a(entity!(open_shell)) {
            self.end_shell(is_void);
        }
    }

    fn end_shell(&mut self, is_void: bool) {
        let faces =
            self.body.shells.last().map_or(0, |it| it.faces.end)..self.body.faces.len() as u32;
        self.body.shells.extend((!faces.is_empty()).then_some(Shell { faces, is_void }));
    }

    /// Adds a failed face in place of a record that `owner` lists and the file lacks.
    fn add_lost_face(&mut self, owner: Instance<'a>) {
        self.body.faces.push(Face::new(FaceGeometry::Failed(Cause::Missing), Vec::new()));
        self.sources.push(FaceSource { face: owner, shell: owner });
    }

    fn add_face(&mut self, listed: Instance<'a>, shell: Instance<'a>) {
        let (record, same_sense) = unoriented(listed);
        let is_wire =
            record.is_a(entity!(tessellated_edge)) || record.is_a(entity!(tessellated_vertex));
        if is_wire || !self.seen.insert((record.row(), same_sense)) {
            return;
        }
        let mut face = if record.is_a(entity!(tessellated_item)) {
            let facets =
                self.tessellations.facets(record).map(|it| FaceGeometry::Facets(Box::new(it)));
            Face::new(facets.unwrap_or(FaceGeometry::Failed(Cause::Surface)), Vec::new())
        } else if record.is_a(entity!(face)) {
            self.bounded_face(record)
        } else {
            self.whole_surface(
                record.follow(attribute!(surface_patch.parent_surface)).unwrap_or(record),
            )
        };
        if !same_sense {
            face.reverse();
        }
        let rest = self.body.rest_of(&face);
        for face in std::iter::once(face).chain(rest) {
            self.body.faces.push(face);
            self.sources.push(FaceSource { face: record, shell });
        }
    }

    fn bounded_face(&mut self, face: Instance<'a>) -> Face {
        let bounds = self.loops.of_face(face, &mut self.body);
        let record: Option<Instance> = face.follow(attribute!(face_surface.face_geometry));
        let is_flat =
            record.map_or(!face.is_a(entity!(face_surface)), |it| it.is_a(entity!(plane)));
        let geometry = if !bounds.is_whole {
            FaceGeometry::Failed(Cause::Edge)
        } else if bounds.is_polygon && is_flat {
            // The corners say where a facet is, and writers are careless with its plane.
            self.body.surfaces.push(plane_through(&bounds.loops, &self.body));
            FaceGeometry::Surface { surface: self.body.surfaces.len() as u32 - 1, same_sense: true }
        } else if let Some(record) = record
            && let Some((surface, same_sense)) = self.surface(record)
        {
            self.check_angle_unit(record, surface, &bounds.loops, &bounds.apexes);
            let same_sense = same_sense == is_true(face, attribute!(face_surface.same_sense));
            if bounds.loops.is_empty() {
                return self.with_border(record, surface, same_sense, Vec::new());
            }
            FaceGeometry::Surface { surface, same_sense }
        } else {
            FaceGeometry::Failed(Cause::Surface)
        };
        Face {
            geometry,
            loops: bounds.loops,
            side: if bounds.has_outer { SideHint::OuterLoop } else { SideHint::None },
        }
    }

    /// The face that a bounded surface is by itself.
    fn whole_surface(&mut self, record: Instance<'a>) -> Face {
        let bounds = self.loops.of_surface(record, &mut self.body);
        let has_own_border = bounds.loops.is_empty()
            || record
                .get(attribute!(curve_bounded_surface.implicit_outer))
                .is_some_and(|it| it.is_item("t"));
        let geometry = match self.surface(record) {
            _ if !bounds.is_whole => FaceGeometry::Failed(Cause::Edge),
            Some((surface, same_sense)) if has_own_border => {
                return self.with_border(record, surface, same_sense, bounds.loops);
            }
            Some((surface, same_sense)) => FaceGeometry::Surface { surface, same_sense },
            None => FaceGeometry::Failed(if record.is_a(entity!(surface)) {
                Cause::Surface
            } else {
                Cause::Missing
            }),
        };
        Face { geometry, loops: bounds.loops, side: SideHint::LooseCurves }
    }

    /// A face that reaches to the border of its surface, but for some holes.
    fn with_border(
        &mut self,
        record: Instance,
        surface: u32,
        same_sense: bool,
        mut loops: Vec<Vec<EdgeUse>>,
    ) -> Face {
        let geometry = &self.body.surfaces[surface as usize];
        let window = GeometryReader::new(self.radians).window(record, geometry);
        let is_all =
            |window: &[[f64; 2]; 2]| window.map(Some) == [0, 1].map(|axis| geometry.domain(axis));
        if let Some(window) = window.filter(|it| !(is_all(it) && geometry.is_closed())) {
            let mut border = self.body.add_border(surface, window);
            if !same_sense {
                reverse_loop(&mut border);
            }
            loops.extend((!border.is_empty()).then_some(border));
        }
        Face::new(FaceGeometry::Surface { surface, same_sense }, loops)
    }

    fn surface(&mut self, record: Instance) -> Option<(u32, bool)> {
        *self.surfaces.entry(record.row()).or_insert_with(|| {
            let mut reader = GeometryReader::new(self.radians);
            let SensedSurface { surface, same_sense } =
                reader.surface(record).filter(|_| reader.lost_segments == 0)?;
            self.body.surfaces.push(surface);
            Some((self.body.surfaces.len() as u32 - 1, same_sense))
        })
    }

    /// Reads a cone again if its vertices show that its angle is in another unit than the context's.
    fn check_angle_unit(
        &mut self,
        record: Instance,
        surface: u32,
        loops: &[Vec<EdgeUse>],
        apexes: &[DVec3],
    ) {
        if !record.is_a(entity!(conical_surface)) {
            return;
        }
        let vertices =
            loops.iter().flatten().flat_map(|it| self.body.edges[it.edge as usize].vertices);
        let points = vertices
            .map(|vertex| self.body.vertices[vertex as usize])
            .chain(apexes.iter().copied());
        let (reader, read) =
            (GeometryReader::new(self.radians), &self.body.surfaces[surface as usize]);
        if let Some(cone) = reader.cone_in_other_unit(record, read, &Vec::from_iter(points)) {
            self.body.surfaces[surface as usize] = cone;
            self.body.note(Repair::AngleUnit);
        } else if reader.is_in_degrees(record) {
            self.body.note(Repair::AngleUnit);
        }
    }
}
