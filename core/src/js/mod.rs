//! The JavaScript API: handles over a [`Model`](crate::Model), an editor and a builder, and no logic of its own.

pub mod builder;
pub mod editor;

use std::sync::Arc;

use js_sys::{Reflect, Uint8Array};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use crate::{Address, Error, Language, Reader, report::BillOptions};

#[derive(Default, Deserialize)]
#[serde(default)]
struct Options {
    encoding: Option<String>,
    language: Language,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct CheckOptions {
    config: String,
}

/// One STEP file, read.
#[wasm_bindgen]
pub struct Model {
    model: Arc<crate::Model>,
    language: Language,
}

/// Reads a STEP file: plain, gzip or zip. Throws an `Error` with `code` and `line` if nothing can be read.
#[wasm_bindgen]
pub fn open(
    bytes: Vec<u8>,
    #[wasm_bindgen(
        unchecked_optional_param_type = "{ encoding?: string, language?: \"en\" | \"ru\" }"
    )]
    options: Option<js_sys::Object>,
) -> Result<Model, JsValue> {
    read(options, |reader| reader.read(bytes)).map(Model::new)
}

/// Reads the files of an assembly into one model. `files` has the bytes of each by its path.
#[wasm_bindgen(js_name = openAll)]
pub fn open_all(
    #[wasm_bindgen(unchecked_param_type = "Record<string, Uint8Array>")] files: js_sys::Object,
    #[wasm_bindgen(
        unchecked_optional_param_type = "{ encoding?: string, language?: \"en\" | \"ru\" }"
    )]
    options: Option<js_sys::Object>,
) -> Result<Model, JsValue> {
    let paths: Vec<String> =
        js_sys::Object::keys(&files).iter().filter_map(|key| key.as_string()).collect();
    let load = |path: &str| {
        Some(Reflect::get(&files, &path.into()).ok()?.dyn_into::<Uint8Array>().ok()?.to_vec())
    };
    read(options, |reader| reader.read_all(&paths, load)).map(Model::new)
}

/// The object that `steplens rules --json` prints.
#[wasm_bindgen]
pub fn rules(
    #[wasm_bindgen(unchecked_optional_param_type = "{ language?: \"en\" | \"ru\" }")]
    options: Option<js_sys::Object>,
) -> Result<JsValue, JsValue> {
    to_js(&crate::rules(from_options::<Options>(options)?.language))
}

fn read<T>(
    options: Option<js_sys::Object>,
    read: impl FnOnce(Reader) -> Result<T, Error>,
) -> Result<(T, Language), JsValue> {
    let Options { encoding, language } = from_options(options)?;
    let reader = encoding
        .iter()
        .try_fold(Reader::new(), |reader, label| label.parse().map(|it| reader.encoding(it)));
    reader.and_then(read).map(|read| (read, language)).map_err(|error| throw(&error, language))
}

#[wasm_bindgen]
impl Model {
    /// The object that `steplens inspect --json` prints.
    pub fn inspect(&self) -> Result<JsValue, JsValue> {
        self.answer(self.model.inspect(self.language))
    }

    /// The object that `steplens check --json` prints. `config` is the text of a `steplens.toml`.
    pub fn check(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "{ config?: string }")] options: Option<
            js_sys::Object,
        >,
    ) -> Result<JsValue, JsValue> {
        let CheckOptions { config } = from_options(options)?;
        self.answer(config.parse().map(|settings| self.model.check(&settings, self.language)))
    }

    /// The object that `steplens bom --json` prints.
    pub fn bom(
        &self,
        #[wasm_bindgen(
            unchecked_optional_param_type = "{ flat?: boolean, columns?: string[], date?: string, serial?: string, lot?: string, si?: boolean }"
        )]
        options: Option<js_sys::Object>,
    ) -> Result<JsValue, JsValue> {
        self.answer(self.model.bill(&from_options::<BillOptions>(options)?, self.language))
    }

    /// The object that `steplens item --json` prints.
    pub fn item(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Address")] item: JsValue,
    ) -> Result<JsValue, JsValue> {
        self.answer(self.model.item(address(item)?))
    }

    /// The object that `steplens relate --json` prints.
    pub fn relate(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Address")] first: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Address")] second: JsValue,
    ) -> Result<JsValue, JsValue> {
        self.answer(self.model.relate(address(first)?, address(second)?))
    }

    /// The object that `steplens diff --json` prints for this model and `newer`.
    pub fn diff(&self, newer: &Model) -> Result<JsValue, JsValue> {
        to_js(&self.model.diff(&newer.model, self.language))
    }

    fn new((model, language): (crate::Model, Language)) -> Self {
        Self { model: Arc::new(model), language }
    }

    fn answer(&self, outcome: Result<impl Serialize, Error>) -> Result<JsValue, JsValue> {
        to_js(&outcome.map_err(|error| throw(&error, self.language))?)
    }
}

#[wasm_bindgen(typescript_custom_section)]
const ADDRESS: &str =
    "export type Address = number | bigint | { file: number, number: number | bigint };";

fn address(value: JsValue) -> Result<Address, JsValue> {
    Ok(if value.is_object() {
        serde_wasm_bindgen::from_value(value)?
    } else {
        serde_wasm_bindgen::from_value::<u64>(value)?.into()
    })
}

fn from_options<T: DeserializeOwned + Default>(
    options: Option<js_sys::Object>,
) -> Result<T, JsValue> {
    Ok(options
        .map(|options| serde_wasm_bindgen::from_value(options.into()))
        .transpose()?
        .unwrap_or_default())
}

/// Instance numbers are plain numbers, unless the file has one that a double cannot hold: then all are BigInts.
fn to_js(report: &impl Serialize) -> Result<JsValue, JsValue> {
    let exact = Serializer::json_compatible().serialize_large_number_types_as_bigints(true);
    Ok(report.serialize(&Serializer::json_compatible()).or_else(|_| report.serialize(&exact))?)
}

fn throw(error: &Error, language: Language) -> JsValue {
    let thrown = JsValue::from(js_sys::Error::new(&error.message(language)));
    let line = error.line().map_or(JsValue::NULL, JsValue::from);
    for (name, value) in [("code", error.code().into()), ("line", line)] {
        // Setting a property of a fresh object cannot fail.
        let _ = Reflect::set(&thrown, &name.into(), &value);
    }
    thrown
}
