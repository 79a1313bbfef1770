//! The builder, for JavaScript. Its handles are plain objects, such as `{ part: 0 }`.

use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::from_value;
use steplens::{
    Error, Language,
    build::{self, Context, Owner, Part, Placement, Usage},
};
use wasm_bindgen::prelude::*;

use crate::convert::{InputValue, from_options, throw, to_js};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Handle {
    Context(usize),
    Part(usize),
    Usage(usize),
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Options {
    name: String,
    time_stamp: Option<String>,
    language: Language,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Place {
    at: [f64; 3],
    axis: Option<[f64; 3]>,
    degrees: f64,
}

/// Makes an AP242 file from nothing.
#[wasm_bindgen]
pub struct Builder {
    builder: build::Builder,
    language: Language,
    /// What the handles stand for, by their index.
    contexts: Vec<Context>,
    parts: Vec<Part>,
    usages: Vec<Usage>,
}

/// An empty file.
#[wasm_bindgen]
pub fn build(options: Option<js_sys::Object>) -> Result<Builder, JsValue> {
    let Options { name, time_stamp, language } = from_options(options)?;
    let time_stamp = time_stamp.unwrap_or_else(|| js_sys::Date::new_0().to_iso_string().into());
    let mut builder = Builder {
        builder: build::Builder::new(),
        language,
        contexts: vec![Context::default()],
        parts: Vec::new(),
        usages: Vec::new(),
    };
    builder.run(|builder| builder.header(&name, &time_stamp)).map(|()| builder)
}

#[wasm_bindgen]
impl Builder {
    /// A length unit with an uncertainty in that unit.
    pub fn context(&mut self, unit: &str, uncertainty: f64) -> Result<JsValue, JsValue> {
        let context = self.run(|builder| builder.context(unit, uncertainty))?;
        to_js(&Handle::Context(keep(&mut self.contexts, context)))
    }

    /// A product, in millimetres unless it is given a context.
    pub fn part(
        &mut self,
        id: &str,
        name: &str,
        context: Option<js_sys::Object>,
    ) -> Result<JsValue, JsValue> {
        let context = match context.map(|it| from_value(it.into())).transpose()? {
            None => Context::default(),
            Some(Handle::Context(index)) => self.find(&self.contexts, index)?,
            Some(_) => return Err(self.wrong_handle()),
        };
        let part = self.run(|builder| builder.part_in(context, id, name))?;
        to_js(&Handle::Part(keep(&mut self.parts, part)))
    }

    /// Gives a part a solid.
    pub fn block(&mut self, part: JsValue, corner: JsValue, size: JsValue) -> Result<(), JsValue> {
        let (part, corner, size) = (self.as_part(part)?, from_value(corner)?, from_value(size)?);
        self.run(|builder| builder.block(part, corner, size))
    }

    /// Uses a component with a definitional link.
    pub fn place(
        &mut self,
        assembly: JsValue,
        component: JsValue,
        placement: Option<js_sys::Object>,
    ) -> Result<JsValue, JsValue> {
        let (assembly, component) = (self.as_part(assembly)?, self.as_part(component)?);
        let Place { at, axis, degrees } = from_options(placement)?;
        let at = Placement::at(at).turned(axis.unwrap_or([0.0, 0.0, 1.0]), degrees);
        let usage = self.run(|builder| builder.place(assembly, component, at))?;
        to_js(&Handle::Usage(keep(&mut self.usages, usage)))
    }

    /// Uses a component with an associative link.
    pub fn associate(
        &mut self,
        assembly: JsValue,
        component: JsValue,
        pairs: JsValue,
    ) -> Result<JsValue, JsValue> {
        let (assembly, component) = (self.as_part(assembly)?, self.as_part(component)?);
        let pairs: Vec<_> = from_value(pairs)?;
        let usage = self.run(|builder| builder.associate(assembly, component, &pairs))?;
        to_js(&Handle::Usage(keep(&mut self.usages, usage)))
    }

    /// Describes a type of property.
    #[wasm_bindgen(js_name = generalProperty)]
    pub fn general_property(
        &mut self,
        id: &str,
        name: &str,
        description: &str,
    ) -> Result<(), JsValue> {
        self.run(|builder| builder.general_property(id, name, description))
    }

    /// Gives a part or a usage a property.
    pub fn property(&mut self, owner: JsValue, name: &str, value: JsValue) -> Result<(), JsValue> {
        let owner = match from_value(owner)? {
            Handle::Part(index) => Owner::Part(self.find(&self.parts, index)?),
            Handle::Usage(index) => Owner::Usage(self.find(&self.usages, index)?),
            Handle::Context(_) => return Err(self.wrong_handle()),
        };
        let value: InputValue = from_value(value)?;
        self.run(|builder| builder.property(owner, name, value))
    }

    /// The text of the file.
    pub fn finish(&self) -> String {
        self.builder.finish()
    }

    fn as_part(&self, handle: JsValue) -> Result<Part, JsValue> {
        match from_value(handle)? {
            Handle::Part(index) => self.find(&self.parts, index),
            _ => Err(self.wrong_handle()),
        }
    }

    fn find<T: Copy>(&self, all: &[T], index: usize) -> Result<T, JsValue> {
        all.get(index).copied().ok_or_else(|| self.wrong_handle())
    }

    fn wrong_handle(&self) -> JsValue {
        throw(&steplens_edit::build::wrong_handle().into(), self.language)
    }

    fn run<T>(
        &mut self,
        act: impl FnOnce(&mut build::Builder) -> Result<T, Error>,
    ) -> Result<T, JsValue> {
        act(&mut self.builder).map_err(|error| throw(&error, self.language))
    }
}

/// Adds `value` to `all`, and gives its index.
fn keep<T>(all: &mut Vec<T>, value: T) -> usize {
    all.push(value);
    all.len() - 1
}
