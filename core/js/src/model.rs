//! A model, for JavaScript.

use js_sys::{Reflect, Uint8Array};
use serde::{Deserialize, Serialize};
use steplens::{Address, Error, Language, report::BillOptions, shape::Export};
use wasm_bindgen::prelude::*;

use crate::convert::{Options, from_options, read, throw, to_js};

#[derive(Default, Deserialize)]
#[serde(default)]
struct CheckOptions {
    config: String,
}

/// One STEP file, read.
#[wasm_bindgen]
pub struct Model {
    model: steplens::Model,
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
    to_js(&steplens::rules(from_options::<Options>(options)?.language))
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

    /// The object that `steplens measure --json` prints.
    pub fn measure(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "{ part?: string }")] options: Option<
            js_sys::Object,
        >,
    ) -> Result<JsValue, JsValue> {
        self.answer(self.model.measure(&from_options(options)?, self.language))
    }

    /// The `bytes` of a GLB, and its `omissions`.
    #[wasm_bindgen(js_name = toGlb)]
    pub fn to_glb(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "{ part?: string, tolerance?: number }")]
        options: Option<js_sys::Object>,
    ) -> Result<JsValue, JsValue> {
        self.exported(self.model.to_glb(&from_options(options)?, self.language))
    }

    /// The `bytes` of a binary STL, and its `omissions`.
    #[wasm_bindgen(js_name = toStl)]
    pub fn to_stl(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "{ part?: string, tolerance?: number }")]
        options: Option<js_sys::Object>,
    ) -> Result<JsValue, JsValue> {
        self.exported(self.model.to_stl(&from_options(options)?, self.language))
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

    pub(crate) fn new((model, language): (steplens::Model, Language)) -> Self {
        Self { model, language }
    }

    fn exported(&self, outcome: Result<Export, Error>) -> Result<JsValue, JsValue> {
        let Export { bytes, omissions, .. } = outcome.map_err(|it| throw(&it, self.language))?;
        let exported = JsValue::from(js_sys::Object::new());
        Reflect::set(&exported, &"bytes".into(), &Uint8Array::from(&bytes[..]))?;
        Reflect::set(&exported, &"omissions".into(), &to_js(&omissions)?)?;
        Ok(exported)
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
