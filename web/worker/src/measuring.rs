//! The model's side of measuring: hands out its bodies, and adds up what the mesh workers make of them.

use steplens_brep::Measure;
use steplens_model::{
    Address, Model,
    entities::representation::Representation,
    population::{Row, View},
};
use steplens_shape::{BodySource, MeasuredBody, Measurements};
use steplens_web_protocol::kernel::{BodyBatch, Encoded};

/// The faces of one batch, which take some tens of milliseconds to read. Other questions wait that long.
const BATCH_FACES: usize = 400;

/// The item and the representation of each body to measure, once they have been listed.
#[derive(Default)]
pub struct BodyList(Option<Vec<[Row; 2]>>);

impl BodyList {
    pub fn batch(&mut self, model: &Model, from: usize) -> BodyBatch {
        let rows = self.0.get_or_insert_with(|| {
            let sources = Measurements::sources(model).into_iter();
            sources.map(|it| [it.item.row(), it.representation.row()]).collect()
        });
        let (mut bodies, mut faces) = (Vec::new(), 0);
        for (index, &[item, representation]) in rows.iter().enumerate().skip(from) {
            if faces >= BATCH_FACES {
                return BodyBatch { bodies, next: Some(index) };
            }
            let (item, representation) =
                (model.at(item), Representation::wrap(model.at(representation)));
            let read = BodySource { item, representation }.read(model);
            faces += read.faces.len().max(1);
            bodies.push((item.address(), (&read.body).into()));
        }
        BodyBatch { bodies, next: None }
    }
}

pub fn add_up(model: &Model, measures: Vec<(Address, Encoded<Measure>)>) -> Measurements {
    let decode =
        |(item, measure): (_, Encoded<_>)| Some(MeasuredBody { item, measure: measure.decode()? });
    Measurements::from_bodies(model, measures.into_iter().filter_map(decode).collect())
}
