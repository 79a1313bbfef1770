//! The jobs of a mesh worker, which holds no model.
//!
//! The page takes bodies from the model's worker and hands them on unread, and likewise their measures.

use std::marker::PhantomData;

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use steplens_brep::{Body, Measure, Tolerance};
use steplens_model::Address;

/// Asks for a body's triangles and edges.
#[derive(Clone, Serialize, Deserialize)]
pub struct MeshBody(pub EncodedBody, pub Tolerance);

/// Asks for a body's integrals.
#[derive(Clone, Serialize, Deserialize)]
pub struct MeasureBody(pub EncodedBody);

#[derive(Clone, Serialize, Deserialize)]
pub struct EncodedBody {
    pub body: Encoded<Body>,
    /// An estimate of the work on it, in microseconds.
    pub cost: usize,
}

impl From<&Body> for EncodedBody {
    fn from(body: &Body) -> Self {
        Self { body: Encoded::new(body), cost: body.cost() }
    }
}

/// One of the models that a worker holds.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Subject {
    Open,
    /// The model that the open one is compared with. Only the full worker has one.
    Compared,
}

/// Asks the model's worker for some of the bodies that have to be measured, from this index on.
#[derive(Serialize, Deserialize)]
pub struct BodiesToMeasure {
    pub subject: Subject,
    pub from: usize,
}

#[derive(Default, Serialize, Deserialize)]
pub struct BodyBatch {
    pub bodies: Vec<(Address, EncodedBody)>,
    /// The index to go on from; `None` after the last body.
    pub next: Option<usize>,
}

/// Gives the model's worker the measures of all the bodies. The reply says whether its views have changed.
#[derive(Serialize, Deserialize)]
pub struct SetMeasures {
    pub subject: Subject,
    pub measures: Vec<(Address, Encoded<Measure>)>,
}

/// A value as postcard bytes, which cost whoever passes them on no more than a copy.
#[derive(Clone, Serialize, Deserialize)]
pub struct Encoded<T> {
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
    #[serde(skip)]
    value: PhantomData<T>,
}

impl<T: Serialize + DeserializeOwned> Encoded<T> {
    /// A value that cannot be encoded gives bytes that cannot be decoded.
    pub fn new(value: &T) -> Self {
        Self { bytes: postcard::to_allocvec(value).unwrap_or_default(), value: PhantomData }
    }

    pub fn decode(&self) -> Option<T> {
        postcard::from_bytes(&self.bytes).ok()
    }

    pub fn byte_count(&self) -> usize {
        self.bytes.len()
    }
}
