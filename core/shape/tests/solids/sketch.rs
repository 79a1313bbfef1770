//! Writes the records of a boundary representation. Each method returns the number of its record.

use std::cell::RefCell;

use glam::{DVec3, dvec3};
use steplens_model::Model;
use steplens_test_support::{open, shaped_part};

/// An instance number. In a loop, a negative one is an edge that runs backwards.
pub type Id = i64;

#[derive(Default)]
pub struct Sketch(RefCell<Vec<String>>);

const FIRST: Id = 1_000;

pub fn list(ids: &[Id]) -> String {
    Vec::from_iter(ids.iter().map(|id| format!("#{id}"))).join(",")
}

pub fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

pub fn up(height: f64) -> DVec3 {
    DVec3::Z * height
}

impl Sketch {
    pub fn add(&self, record: String) -> Id {
        let mut records = self.0.borrow_mut();
        records.push(record);
        FIRST + records.len() as Id - 1
    }

    /// Changes the text of a record.
    pub fn edit(&self, id: Id, change: impl FnOnce(&str) -> String) {
        let record = &mut self.0.borrow_mut()[(id - FIRST) as usize];
        *record = change(record);
    }

    pub fn records(&self) -> String {
        let records = self.0.borrow();
        records.iter().zip(FIRST..).map(|(record, id)| format!("#{id}={record};\n")).collect()
    }

    /// A model whose part #100 has these items, in millimetres.
    pub fn model(&self, items: &[Id]) -> Model {
        open(&(self.records() + &shaped_part(100, "part", &list(items), "#1")))
    }

    pub fn point(&self, DVec3 { x, y, z }: DVec3) -> Id {
        self.add(format!("CARTESIAN_POINT('',({x:.17},{y:.17},{z:.17}))"))
    }

    pub fn direction(&self, DVec3 { x, y, z }: DVec3) -> Id {
        self.add(format!("DIRECTION('',({x:.17},{y:.17},{z:.17}))"))
    }

    pub fn frame(&self, origin: DVec3, z: DVec3, x: DVec3) -> Id {
        let ids = [self.point(origin), self.direction(z), self.direction(x)];
        self.add(format!("AXIS2_PLACEMENT_3D('',{})", list(&ids)))
    }

    /// A conic or an elementary surface about `axis`, with the numbers after its position.
    pub fn about(&self, entity: &str, origin: DVec3, axis: DVec3, numbers: &[f64]) -> Id {
        let frame = self.frame(origin, axis, if axis.x.abs() < 0.9 { DVec3::X } else { DVec3::Y });
        let numbers = String::from_iter(numbers.iter().map(|it| format!(",{it:.17}")));
        self.add(format!("{entity}('',#{frame}{numbers})"))
    }

    pub fn vertex(&self, at: DVec3) -> Id {
        self.add(format!("VERTEX_POINT('',#{})", self.point(at)))
    }

    pub fn edge(&self, from: Id, to: Id, curve: Id) -> Id {
        self.add(format!("EDGE_CURVE('',#{from},#{to},#{curve},.T.)"))
    }

    /// A straight edge. Only its vertices matter.
    pub fn line(&self, from: Id, to: Id) -> Id {
        let step = self.add("VECTOR('',#5,1.)".into());
        self.edge(from, to, self.add(format!("LINE('',#10,#{step})")))
    }

    pub fn arc(&self, from: Id, to: Id, centre: DVec3, axis: DVec3, radius: f64) -> Id {
        self.edge(from, to, self.about("CIRCLE", centre, axis, &[radius]))
    }

    /// A whole circle about an upright axis, with its vertex at an angle.
    pub fn rim(&self, centre: DVec3, radius: f64, angle: f64) -> Id {
        let vertex = self.vertex(centre + dvec3(angle.cos(), angle.sin(), 0.0) * radius);
        self.arc(vertex, vertex, centre, DVec3::Z, radius)
    }

    pub fn bound(&self, edges: &[Id]) -> Id {
        let oriented = |edge: &Id| {
            self.add(format!("ORIENTED_EDGE('',*,*,#{},{})", edge.abs(), flag(*edge > 0)))
        };
        let path = self
            .add(format!("EDGE_LOOP('',({}))", list(&Vec::from_iter(edges.iter().map(oriented)))));
        self.add(format!("FACE_BOUND('',#{path},.T.)"))
    }

    pub fn vertex_bound(&self, at: DVec3) -> Id {
        let path = self.add(format!("VERTEX_LOOP('',#{})", self.vertex(at)));
        self.add(format!("FACE_BOUND('',#{path},.T.)"))
    }

    pub fn face_in(&self, surface: Id, same_sense: bool, bounds: &[Id]) -> Id {
        self.add(format!("ADVANCED_FACE('',({}),#{surface},{})", list(bounds), flag(same_sense)))
    }

    pub fn face(&self, surface: Id, same_sense: bool, loops: &[&[Id]]) -> Id {
        self.face_in(
            surface,
            same_sense,
            &Vec::from_iter(loops.iter().map(|edges| self.bound(edges))),
        )
    }

    pub fn flat(&self, origin: DVec3, normal: DVec3, loops: &[&[Id]]) -> Id {
        self.face(self.about("PLANE", origin, normal, &[]), true, loops)
    }

    pub fn shell(&self, faces: &[Id]) -> Id {
        self.add(format!("CLOSED_SHELL('',({}))", list(faces)))
    }

    pub fn solid(&self, faces: &[Id]) -> Id {
        self.add(format!("MANIFOLD_SOLID_BREP('',#{})", self.shell(faces)))
    }

    pub fn sheet(&self, faces: &[Id]) -> Id {
        let shell = self.add(format!("OPEN_SHELL('',({}))", list(faces)));
        self.add(format!("SHELL_BASED_SURFACE_MODEL('',(#{shell}))"))
    }

    /// The faces of an upright cylinder with no seam: its wall, its bottom and its top.
    pub fn cylinder(&self, base: DVec3, radius: f64, height: f64) -> [Id; 3] {
        let [low, high] = [self.rim(base, radius, 0.0), self.rim(base + up(height), radius, 2.0)];
        let wall = self.about("CYLINDRICAL_SURFACE", base, DVec3::Z, &[radius]);
        [
            self.face(wall, true, &[&[low], &[-high]]),
            self.flat(base, -DVec3::Z, &[&[-low]]),
            self.flat(base + up(height), DVec3::Z, &[&[high]]),
        ]
    }

    /// A face of a faceted solid.
    pub fn polygon(&self, corners: &[DVec3]) -> Id {
        let points = Vec::from_iter(corners.iter().map(|&corner| self.point(corner)));
        let path = self.add(format!("POLY_LOOP('',({}))", list(&points)));
        self.add(format!("FACE('',(#{}))", self.add(format!("FACE_OUTER_BOUND('',#{path},.T.)"))))
    }

    /// The faces of a faceted box from `low` to `high`.
    pub fn block(&self, low: DVec3, high: DVec3) -> [Id; 6] {
        BOX.map(|face| self.polygon(&face.map(|corner| low + (high - low) * box_corner(corner))))
    }
}

/// The faces of a box by their corners, anticlockwise as seen from outside.
pub const BOX: [[usize; 4]; 6] =
    [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

/// A corner of the unit cube. The bits of its number are its coordinates.
pub fn box_corner(number: usize) -> DVec3 {
    DVec3::from([1, 2, 4].map(|bit| f64::from(u8::from(number & bit != 0))))
}
