//! Kinds of damage that an import check must see, done to the text of a file without the reader's help.

use std::collections::{HashMap, HashSet};

use glam::DVec3;
use steplens_test_support::{Document, Piece, Record};

/// Damages the record that `choice` picks among those it can. It is none if the file has no such record.
pub type Damage = fn(&mut Damaged) -> Option<()>;

/// Each kind, with the rules of which one must report it.
pub const DAMAGES: [(&str, Damage, &[&str]); 25] = [
    ("a shape without its part", untie_shape, &["import.lost_shape"]),
    ("a solid without its shape", unlist_solid, &["import.lost_shape"]),
    ("a shape without its link to the solids", unlink_shape, &["import.lost_shape"]),
    ("a face less", drop_face, &["import.open_solid"]),
    ("a solid inside out", turn_solid, &["import.inside_out"]),
    ("all surfaces the other way", turn_surfaces, TURNED),
    ("a face the other way", turn_face, TURNED),
    ("all loops the other way", turn_loops, TURNED),
    ("a line moved", move_line, &["import.stray_edge"]),
    (
        "a component without its link",
        unlink_usage,
        &["1345.transformation_tied_to_usage", "practice.unplaced_usage"],
    ),
    ("an edge less", drop_edge, &["import.broken_loop", "import.broken_face", "import.open_solid"]),
    ("an edge the other way", turn_edge, &["import.broken_loop"]),
    ("a plane moved", move_plane, &["import.stray_edge"]),
    ("a cylinder widened", widen_cylinder, &["import.stray_edge"]),
    ("a vertex moved", move_vertex, &["import.stray_edge", "import.broken_face"]),
    ("a direction of zeros", zero_direction, &["import.degenerate_direction"]),
    ("parallel axes", parallel_axes, &["import.degenerate_direction"]),
    ("no unit of length", drop_unit, &["import.missing_unit"]),
    ("a part in a file that is not there", refer_to_file, &["import.missing_file"]),
    ("a record garbled", garble_point, &["syntax.damaged_record"]),
    ("a record less", drop_point, &["structure.dangling_reference"]),
    ("a false volume", |it| it.falsify("VOLUME_MEASURE"), VALIDATION),
    ("a false area", |it| it.falsify("AREA_MEASURE"), VALIDATION),
    ("a false centroid", falsify_centroid, VALIDATION),
    ("a false count", falsify_count, VALIDATION),
];

const TURNED: &[&str] = &["import.inside_out", "import.broken_face", "import.open_solid"];
const VALIDATION: &[&str] = &["import.validation"];

/// A number that no real file has.
const NEW: u64 = 80_000_000;

pub struct Damaged {
    pub document: Document,
    choice: usize,
    rows: HashMap<u64, usize>,
    /// The items that state a figure which agrees with the model.
    pub agreeing: HashSet<u64>,
}

impl Damaged {
    pub fn new(document: Document, choice: usize) -> Self {
        let rows = document.records.iter().map(|it| it.number).zip(0..).collect();
        Self { document, choice, rows, agreeing: HashSet::new() }
    }

    fn record(&self, number: u64) -> &Record {
        &self.document.records[self.rows[&number]]
    }

    fn body(&mut self, number: u64) -> &mut Vec<Piece> {
        &mut self.document.records[self.rows[&number]].body
    }

    fn all(&self, name: &str) -> Vec<u64> {
        self.document.records.iter().filter(|it| it.name() == name).map(|it| it.number).collect()
    }

    fn targets(&self, number: u64) -> Vec<u64> {
        let references =
            self.record(number).clone().references().into_iter().map(|it| *it).collect::<Vec<_>>();
        references.into_iter().filter(|it| self.rows.contains_key(it)).collect()
    }

    /// The records of this name that a record leads to, but for those in the parameters of a surface.
    fn below(&self, top: u64, name: &str) -> Vec<u64> {
        let (mut found, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![top]);
        while let Some(number) = pending.pop() {
            if seen.insert(number) && self.record(number).name() != "PCURVE" {
                found.extend((self.record(number).name() == name).then_some(number));
                pending.extend(self.targets(number));
            }
        }
        found
    }

    fn pick(&self, among: impl IntoIterator<Item = u64>) -> Option<u64> {
        let among = Vec::from_iter(among);
        among.get(self.choice.checked_rem(among.len())?).copied()
    }

    fn solid(&self) -> Option<u64> {
        self.pick(self.all("MANIFOLD_SOLID_BREP"))
    }

    fn in_solid(&self, name: &str) -> Option<u64> {
        self.pick(self.below(self.solid()?, name))
    }

    fn users(&self, target: u64) -> Vec<u64> {
        let users =
            self.document.records.iter().filter(|it| it.body.contains(&Piece::Reference(target)));
        users.map(|it| it.number).collect()
    }

    fn users_named(&self, target: u64, ending: &str) -> Vec<u64> {
        let mut users = self.users(target);
        users.retain(|&it| self.record(it).name().ends_with(ending));
        users
    }

    /// The representation that has a solid.
    fn holder(&self) -> Option<u64> {
        self.users_named(self.solid()?, "BREP_SHAPE_REPRESENTATION").first().copied()
    }

    fn delete(&mut self, numbers: &[u64]) -> Option<()> {
        self.document.records.retain(|it| !numbers.contains(&it.number));
        (!numbers.is_empty()).then_some(())
    }

    fn add(&mut self, records: &str) {
        self.document.records.extend(Document::new(records.as_bytes()).records);
    }

    /// Takes a member out of a list that has others.
    fn unlist(&mut self, holder: u64, member: u64) -> Option<()> {
        let body = self.body(holder);
        let at = body.iter().position(|it| *it == Piece::Reference(member))?;
        let comma = [at - 1, at + 1].into_iter().find(|&it| body[it] == Piece::Mark(','));
        body.drain(comma.map_or(at..=at, |comma| comma.min(at)..=comma.max(at)));
        Some(())
    }

    fn replace(&mut self, holder: u64, old: u64, new: u64) {
        let pieces = self.body(holder).iter_mut().filter(|it| **it == Piece::Reference(old));
        pieces.for_each(|it| *it = Piece::Reference(new));
    }

    fn flip(&mut self, number: u64) {
        for piece in self.body(number) {
            match piece {
                Piece::Word(word) if word == ".T." => *word = ".F.".into(),
                Piece::Word(word) if word == ".F." => *word = ".T.".into(),
                _ => {}
            }
        }
    }

    fn turn(&mut self, face: u64) {
        self.flip(face);
        for bound in self.targets(face) {
            if self.record(bound).name().ends_with("BOUND") {
                self.flip(bound);
            }
        }
    }

    fn numbers(&self, number: u64) -> Vec<f64> {
        let words = self.record(number).body.iter().filter_map(|it| match it {
            Piece::Word(word) => word.parse().ok(),
            _ => None,
        });
        words.collect()
    }

    fn change_numbers(&mut self, number: u64, mut change: impl FnMut(f64) -> f64) {
        for piece in self.body(number) {
            if let Piece::Word(word) = piece
                && let Ok(old) = word.parse()
            {
                *word = format!("{:.9E}", change(old));
            }
        }
    }

    /// The length of the box around the vertices of the solid.
    fn size(&self) -> Option<f64> {
        let vertices = self.below(self.solid()?, "VERTEX_POINT");
        let points = Vec::from_iter(vertices.iter().map(|&it| self.numbers(self.targets(it)[0])));
        let along = |axis: usize| {
            let values = || points.iter().map(|it| it[axis]);
            values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
        };
        (0..3).map(along).reduce(f64::max).filter(|&it| it > 0.0)
    }

    /// Gives `holder` a point of its own in place of `point`, a twentieth of the solid's size along `way`.
    fn shift(&mut self, holder: u64, point: u64, way: &[f64]) -> Option<()> {
        let (at, step) = (self.numbers(point), self.size()? / 20.0);
        let [x, y, z] = [0, 1, 2].map(|axis| at[axis] + step * way[axis]);
        self.add(&format!("#{NEW}=CARTESIAN_POINT('',({x:.9E},{y:.9E},{z:.9E}));"));
        self.replace(holder, point, NEW);
        Some(())
    }

    /// An item with this text that states an agreeing figure.
    fn stating(&self, text: &str) -> Option<u64> {
        let has = |it: &&Record| {
            it.body.iter().any(|it| matches!(it, Piece::Word(word) if word.contains(text)))
        };
        let items = self.document.records.iter().filter(has).map(|it| it.number);
        self.pick(items.filter(|it| self.agreeing.contains(it)))
    }

    fn falsify(&mut self, measure: &str) -> Option<()> {
        self.change_numbers(self.stating(measure)?, |it| it * 1.03);
        Some(())
    }
}

fn untie_shape(it: &mut Damaged) -> Option<()> {
    let holder = it.holder()?;
    let links = it.users_named(holder, "SHAPE_REPRESENTATION_RELATIONSHIP");
    let shapes = links.iter().flat_map(|&link| it.targets(link)).chain([holder]);
    let ties = shapes.flat_map(|shape| it.users_named(shape, "SHAPE_DEFINITION_REPRESENTATION"));
    it.delete(&Vec::from_iter(ties))
}

fn unlist_solid(it: &mut Damaged) -> Option<()> {
    it.unlist(it.holder()?, it.solid()?)
}

fn unlink_shape(it: &mut Damaged) -> Option<()> {
    let is_tied = |shape| !it.users_named(shape, "SHAPE_DEFINITION_REPRESENTATION").is_empty();
    let holder = it.holder().filter(|&holder| !is_tied(holder))?;
    it.delete(&it.users_named(holder, "SHAPE_REPRESENTATION_RELATIONSHIP"))
}

fn drop_face(it: &mut Damaged) -> Option<()> {
    it.unlist(it.in_solid("CLOSED_SHELL")?, it.in_solid("ADVANCED_FACE")?)
}

fn turn_solid(it: &mut Damaged) -> Option<()> {
    let faces = it.below(it.solid()?, "ADVANCED_FACE");
    faces.iter().for_each(|&face| it.turn(face));
    faces.first().map(drop)
}

fn turn_surfaces(it: &mut Damaged) -> Option<()> {
    let faces = it.below(it.solid()?, "ADVANCED_FACE");
    faces.iter().for_each(|&face| it.flip(face));
    faces.first().map(drop)
}

fn turn_face(it: &mut Damaged) -> Option<()> {
    it.turn(it.in_solid("ADVANCED_FACE")?);
    Some(())
}

fn turn_loops(it: &mut Damaged) -> Option<()> {
    let solid = it.solid()?;
    let bounds = ["FACE_BOUND", "FACE_OUTER_BOUND"].map(|name| it.below(solid, name)).concat();
    bounds.iter().for_each(|&bound| it.flip(bound));
    // The one loop of a whole torus is the same both ways.
    bounds.get(1).map(drop)
}

fn move_line(it: &mut Damaged) -> Option<()> {
    let line = it.in_solid("LINE")?;
    let way = it.numbers(*it.below(line, "DIRECTION").first()?);
    let across = DVec3::from_slice(&way).normalize().any_orthonormal_vector();
    it.shift(line, it.targets(line)[0], &across.to_array())
}

fn unlink_usage(it: &mut Damaged) -> Option<()> {
    let is_of_usage = |&link: &u64| !it.below(link, "NEXT_ASSEMBLY_USAGE_OCCURRENCE").is_empty();
    it.delete(&[
        it.pick(it.all("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION").into_iter().filter(is_of_usage))?
    ])
}

/// A loop of several edges, and one of them that has two ends.
fn open_edge(it: &Damaged) -> Option<(u64, u64)> {
    let loops = it.below(it.solid()?, "EDGE_LOOP");
    let edge_loop = it.pick(loops.into_iter().filter(|&found| it.targets(found).len() > 2))?;
    let is_open = |&edge: &u64| it.below(edge, "VERTEX_POINT").len() == 2;
    Some((edge_loop, it.pick(it.targets(edge_loop).into_iter().filter(is_open))?))
}

fn drop_edge(it: &mut Damaged) -> Option<()> {
    let (edge_loop, edge) = open_edge(it)?;
    it.unlist(edge_loop, edge)
}

fn turn_edge(it: &mut Damaged) -> Option<()> {
    it.flip(open_edge(it)?.1);
    Some(())
}

fn move_plane(it: &mut Damaged) -> Option<()> {
    let frame = it.targets(it.in_solid("PLANE")?)[0];
    let &[origin, axis, ..] = &it.targets(frame)[..] else { return None };
    it.shift(frame, origin, &it.numbers(axis))
}

fn widen_cylinder(it: &mut Damaged) -> Option<()> {
    let step = it.size()? / 20.0;
    it.change_numbers(it.in_solid("CYLINDRICAL_SURFACE")?, |radius| radius * 1.05 + step);
    Some(())
}

fn move_vertex(it: &mut Damaged) -> Option<()> {
    let vertex = it.in_solid("VERTEX_POINT")?;
    it.shift(vertex, it.targets(vertex)[0], &[0.6, 0.7, 0.8])
}

fn zero_direction(it: &mut Damaged) -> Option<()> {
    it.change_numbers(it.in_solid("DIRECTION")?, |_| 0.0);
    Some(())
}

fn parallel_axes(it: &mut Damaged) -> Option<()> {
    let frame = it.in_solid("AXIS2_PLACEMENT_3D")?;
    let &[_, axis, reference] = &it.targets(frame)[..] else { return None };
    it.replace(frame, reference, axis);
    Some(())
}

fn drop_unit(it: &mut Damaged) -> Option<()> {
    let context = *it.targets(it.holder()?).last()?;
    let is_length = |&unit: &u64| it.record(unit).body.contains(&Piece::Word("LENGTH_UNIT".into()));
    it.unlist(context, it.targets(context).into_iter().find(is_length)?)
}

fn refer_to_file(it: &mut Damaged) -> Option<()> {
    let tie = *it.users_named(it.holder()?, "SHAPE_DEFINITION_REPRESENTATION").first()?;
    let part = it.pick(it.below(tie, "PRODUCT_DEFINITION"))?;
    let [kind, file, reference] = [NEW, NEW + 1, NEW + 2];
    it.add(&format!(
        "#{kind}=DOCUMENT_TYPE('geometry');#{file}=DOCUMENT_FILE('gone.stp','',$,#{kind},'',$);
         #{reference}=APPLIED_DOCUMENT_REFERENCE(#{file},'',(#{part}));"
    ));
    Some(())
}

fn garble_point(it: &mut Damaged) -> Option<()> {
    it.body(it.in_solid("CARTESIAN_POINT")?).pop().map(drop)
}

fn drop_point(it: &mut Damaged) -> Option<()> {
    it.delete(&[it.in_solid("CARTESIAN_POINT")?])
}

fn falsify_centroid(it: &mut Damaged) -> Option<()> {
    let point = it.stating("CARTESIAN_POINT")?;
    let far =
        it.all("VERTEX_POINT").into_iter().flat_map(|vertex| it.numbers(it.targets(vertex)[0]));
    let step = far.chain(it.numbers(point)).map(f64::abs).reduce(f64::max)? / 4.0;
    it.change_numbers(point, |at| at + step);
    Some(())
}

fn falsify_count(it: &mut Damaged) -> Option<()> {
    it.change_numbers(it.stating("number of").or(it.stating("user attributes"))?, |count| {
        count + 1000.0
    });
    Some(())
}
