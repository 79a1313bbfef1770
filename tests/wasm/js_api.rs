//! The JavaScript API, called from JavaScript.

use js_sys::{Function, JSON, Object, Uint8Array};
use serde_json::{Value, json};
use steplens::{Language, Model};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::{FAULTY, HATCH};

/// Runs `body` with `open` and `bytes` in scope, and gives what it returns.
fn run(bytes: &[u8], body: &str) -> Value {
    let open = Closure::<dyn Fn(Vec<u8>, Option<Object>) -> _>::new(steplens_js::model::open);
    let result = Function::new_with_args("open, bytes", body).call2(
        &JsValue::NULL,
        open.as_ref(),
        &Uint8Array::from(bytes),
    );
    serde_json::from_str(&String::from(JSON::stringify(&result.unwrap()).unwrap())).unwrap()
}

#[wasm_bindgen_test]
fn inspect_gives_the_object_that_the_command_prints() {
    let printed = serde_json::to_string(
        &Model::open(HATCH.to_vec()).unwrap().inspect(Language::English).unwrap(),
    )
    .unwrap();
    assert_eq!(
        run(HATCH, "return open(bytes).inspect()"),
        run(HATCH, &format!("return {printed}"))
    );
}

#[wasm_bindgen_test]
fn values_are_plain_javascript() {
    let script = "const { products, properties, container } = open(bytes).inspect();
        const mass = properties.find((it) => it.name === 'Масса').values[0];
        return [products[0].name, typeof products[0].instance, mass.value, mass.unit, mass.si, container === null];";
    assert_eq!(run(HATCH, script), json!(["Люк смотровой", "number", 876, "g", 0.876, true]));
}

#[wasm_bindgen_test]
fn options_set_the_encoding_and_the_language() {
    let bytes = b"ISO-10303-21;DATA;#1=PRODUCT('','\xc2\xe0\xeb','',());ENDSEC;END-ISO-10303-21;";
    let script = "return [open(bytes), open(bytes, { encoding: 'latin1' })].map((model) => model.inspect().products[0].name)";
    assert_eq!(run(bytes, script), json!(["Вал", "Âàë"]));
    let message =
        run(FAULTY, "return open(bytes, { language: 'ru' }).inspect().problems[0].message");
    assert!(message.as_str().unwrap().starts_with("запись #61 повреждена"));
}

#[wasm_bindgen_test]
fn a_refusal_is_an_error_with_a_code_and_a_line() {
    let script = "try { open(bytes) } catch (error) { return [error instanceof Error, error.code, error.line, /STL/.test(error.message)] }";
    assert_eq!(run(b"solid cube", script), json!([true, "other-format", 1, true]));
}

#[wasm_bindgen_test]
fn a_number_beyond_a_double_stays_exact() {
    let bytes =
        b"ISO-10303-21;DATA;#18446744073709551615=PRODUCT('','','',());ENDSEC;END-ISO-10303-21;";
    assert_eq!(
        run(bytes, "return open(bytes).inspect().products[0].instance === 18446744073709551615n"),
        json!(true)
    );
}

#[wasm_bindgen_test]
fn the_bill_items_and_relations_are_there_too() {
    let script = "return open(bytes).bom({ flat: true, columns: ['Плотность'] }).rows.map((row) => [row.quantity, row.properties['Плотность']]).pop()";
    assert_eq!(run(HATCH, script), json!([4, "7.85 kg/dm³"]));
    let script = "const model = open(bytes); return [model.relate(25, { file: 0, number: 26n }).answers[0].distance, model.item(34).founded_in[0].uncertainty.level]";
    assert_eq!(
        run(include_bytes!("../../www/samples/uncertainty.stp"), script),
        json!([50, "representation"])
    );
}

#[wasm_bindgen_test]
fn several_files_open_as_one_model() {
    let files = Object::new();
    for (name, bytes) in [("hatch.stp", HATCH), ("cart.stp", FAULTY)] {
        js_sys::Reflect::set(&files, &name.into(), &Uint8Array::from(bytes)).unwrap();
    }
    let report = steplens_js::model::open_all(files, None).unwrap().inspect(None).unwrap();
    let report: Value =
        serde_json::from_str(&String::from(JSON::stringify(&report).unwrap())).unwrap();
    assert_eq!(
        (&report["files"][1]["name"], &report["products"][7]["file"]),
        (&json!("cart.stp"), &json!(1))
    );
}

#[wasm_bindgen_test]
fn a_model_is_checked_with_a_teams_settings() {
    let script = "const model = open(bytes), config = `[[require]]\nid = 'paint'\nproperty = 'paint'\nof = 'assemblies'`;
        return [model.check().findings, model.check({ config }).findings[0].rule]";
    assert_eq!(run(HATCH, script), json!([[], "team.paint"]));
    let script = "try { open(bytes).check({ config: '\\n[rulez]' }) } catch (error) { return [error.code, error.line] }";
    assert_eq!(run(HATCH, script), json!(["bad-settings", 2]));
}

#[wasm_bindgen_test]
fn parts_are_weighed_by_the_densities_of_the_options() {
    let mut file = steplens::build::Builder::new();
    let cube = file.part("C", "Cube").unwrap();
    file.block(cube, [0.0; 3], [10.0; 3]).unwrap();
    file.property(cube, "material", "Oak").unwrap();
    let script = "const model = open(bytes);
        const first = (report) => report.products[0].definitions[0];
        const answers = [
            model.bom().mass,
            model.bom({ density: '2 g/cm3' }).mass,
            model.bom({ density: '2 g/cm3', no_measure: true }).mass,
            model.measure({ density: '2 g/cm3', densities: { oak: '0,7 г/см3' } }).parts[0].mass,
            'computed' in first(model.inspect()),
            first(model.inspect({ measure: true })).computed.size,
        ];
        try { model.bom({ density: '2' }); } catch (error) { return [...answers, error.code]; }";
    assert_eq!(
        run(file.finish().as_bytes(), script),
        json!([null, 0.002, null, 0.0007, false, [10, 10, 10], "density-without-unit"])
    );
}
