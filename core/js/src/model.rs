//! A model, for JavaScript.

use std::collections::BTreeMap;

use js_sys::{Reflect, Uint8Array};
use serde::{Deserialize, Serialize};
use steplens::{
    Address, Densities, Error, Language, Profile, Settings, report::BillOptions, shape::Export,
};
use wasm_bindgen::prelude::*;

use crate::convert::{ConfigOption, Options, from_options, read, throw, to_js};

/// The options of every question whose answer may have masses.
#[derive(Default, Deserialize)]
#[serde(default)]
struct DensityOptions {
    density: Option<String>,
    densities: BTreeMap<String, String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct InspectOptions {
    measure: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct CheckOptions {
    profile: Option<Profile>,
}

impl DensityOptions {
    fn parse(&self) -> Result<Densities, Error> {
        let mut densities = Densities::default();
        for (material, density) in &self.densities {
            densities.set_material(material, density.parse()?);
        }
        densities.set_default(self.density.as_deref().map(str::parse).transpose()?);
        Ok(densities)
    }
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
        unchecked_optional_param_type = "{ encoding?: string, language?: \"en\" | \"ru\", schema?: Record<string, Uint8Array> }"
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
        unchecked_optional_param_type = "{ encoding?: string, language?: \"en\" | \"ru\", schema?: Record<string, Uint8Array> }"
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
    /// The object that `steplens inspect --json` prints. `measure` adds each part's computed facts.
    pub fn inspect(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "{ measure?: boolean } & Densities")]
        options: Option<js_sys::Object>,
    ) -> Result<JsValue, JsValue> {
        let model = self.weighed(&options)?;
        let InspectOptions { measure } = from_options(options)?;
        self.answer(match measure {
            true => model.inspect_measured(self.language),
            false => model.inspect(self.language),
        })
    }

    /// The object that `steplens check --json` prints. `config` is the text of a `steplens.toml`.
    pub fn check(
        &self,
        #[wasm_bindgen(
            unchecked_optional_param_type = "{ config?: string, profile?: \"standard\" | \"import\" } & Densities"
        )]
        options: Option<js_sys::Object>,
    ) -> Result<JsValue, JsValue> {
        let model = self.weighed(&options)?;
        let ConfigOption { config } = from_options(options.clone())?;
        let CheckOptions { profile } = from_options(options)?;
        self.answer(Settings::for_schema(config.as_bytes(), model.schema()).map(|mut settings| {
            profile.into_iter().for_each(|profile| settings.set_profile(profile));
            model.check(&settings, self.language)
        }))
    }

    /// The object that `steplens table --json` prints.
    pub fn table(
        &self,
        #[wasm_bindgen(
            unchecked_optional_param_type = "{ columns?: string[], long?: boolean, si?: boolean, no_measure?: boolean } & Densities"
        )]
        options: Option<js_sys::Object>,
    ) -> Result<JsValue, JsValue> {
        self.answer(self.weighed(&options)?.table(&from_options(options)?, self.language))
    }

    /// The object that `steplens show --json` prints for a record.
    pub fn instance(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Address")] at: JsValue,
    ) -> Result<JsValue, JsValue> {
        self.answer(self.model.instance(address(at)?))
    }

    /// The addresses of the instances of an entity and its subtypes.
    pub fn instances(&self, entity: &str) -> Result<JsValue, JsValue> {
        to_js(&Vec::from_iter(self.model.instances(entity)))
    }

    /// The object that `steplens show --json` prints for an entity.
    pub fn declaration(&self, entity: &str) -> Result<JsValue, JsValue> {
        self.answer(self.model.declaration(entity))
    }

    /// The addresses of the definitions that no assembly uses.
    pub fn roots(&self) -> Result<JsValue, JsValue> {
        to_js(&Vec::from_iter(self.model.roots()))
    }

    /// One part, with its properties and its usages.
    pub fn part(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Address")] definition: JsValue,
    ) -> Result<JsValue, JsValue> {
        self.answer(self.model.part(address(definition)?, self.language))
    }

    /// The `bytes` of one part's own STEP file, and its `warnings`.
    pub fn extract(&self, part: &str) -> Result<JsValue, JsValue> {
        let extract =
            self.model.extract(part, self.language).map_err(|it| throw(&it, self.language))?;
        file_with(&extract.bytes, "warnings", &extract.warnings)
    }

    /// The object that `steplens bom --json` prints.
    pub fn bom(
        &self,
        #[wasm_bindgen(
            unchecked_optional_param_type = "{ flat?: boolean, columns?: string[], date?: string, serial?: string, lot?: string, si?: boolean, no_measure?: boolean, part?: string } & Densities"
        )]
        options: Option<js_sys::Object>,
    ) -> Result<JsValue, JsValue> {
        self.answer(
            self.weighed(&options)?.bill(&from_options::<BillOptions>(options)?, self.language),
        )
    }

    /// The object that `steplens measure --json` prints.
    pub fn measure(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "{ part?: string } & Densities")]
        options: Option<js_sys::Object>,
    ) -> Result<JsValue, JsValue> {
        self.answer(self.weighed(&options)?.measure(&from_options(options)?, self.language))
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

    /// The object that `steplens pmi --json` prints.
    pub fn pmi(&self) -> Result<JsValue, JsValue> {
        self.answer(Ok(self.model.pmi(self.language)))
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
    pub fn diff(
        &self,
        newer: &Model,
        #[wasm_bindgen(unchecked_optional_param_type = "{ all?: boolean } & Densities")]
        options: Option<js_sys::Object>,
    ) -> Result<JsValue, JsValue> {
        #[derive(Default, Deserialize)]
        #[serde(default)]
        struct DiffOptions {
            all: bool,
        }
        let model = self.weighed(&options)?;
        to_js(&match from_options::<DiffOptions>(options)?.all {
            true => model.diff_all(&newer.model, self.language),
            false => model.diff(&newer.model, self.language),
        })
    }

    pub(crate) fn new((model, language): (steplens::Model, Language)) -> Self {
        Self { model, language }
    }

    fn exported(&self, outcome: Result<Export, Error>) -> Result<JsValue, JsValue> {
        let Export { bytes, omissions, .. } = outcome.map_err(|it| throw(&it, self.language))?;
        file_with(&bytes, "omissions", &omissions)
    }

    /// The model with the densities that `options` give.
    fn weighed(&self, options: &Option<js_sys::Object>) -> Result<steplens::Model, JsValue> {
        let densities = from_options::<DensityOptions>(options.clone())?.parse();
        Ok(self.model.with_densities(densities.map_err(|error| throw(&error, self.language))?))
    }

    fn answer(&self, outcome: Result<impl Serialize, Error>) -> Result<JsValue, JsValue> {
        to_js(&outcome.map_err(|error| throw(&error, self.language))?)
    }
}

#[wasm_bindgen(typescript_custom_section)]
const ADDRESS: &str =
    "export type Address = number | bigint | { file: number, number: number | bigint };";

#[wasm_bindgen(typescript_custom_section)]
const DENSITIES: &str =
    "export type Densities = { density?: string, densities?: Record<string, string> };";

fn address(value: JsValue) -> Result<Address, JsValue> {
    Ok(if value.is_object() {
        serde_wasm_bindgen::from_value(value)?
    } else {
        serde_wasm_bindgen::from_value::<u64>(value)?.into()
    })
}

/// An object with the `bytes` of a file, and what there is to say of it under `name`.
fn file_with(bytes: &[u8], name: &str, remarks: &impl Serialize) -> Result<JsValue, JsValue> {
    let file = JsValue::from(js_sys::Object::new());
    Reflect::set(&file, &"bytes".into(), &Uint8Array::from(bytes))?;
    Reflect::set(&file, &name.into(), &to_js(remarks)?)?;
    Ok(file)
}
