//! The published JSON Schemas are those of the types, and real reports meet them.

use std::{env, fs};

use schemars::{JsonSchema, generate::SchemaSettings};
use serde_json::{Value, to_value};
use steplens_base::Language::English;
use steplens_check::{
    Profile,
    report::{self, Check, Rules},
};
use steplens_edit::changes::Changes;
use steplens_model::{Model, computed::Computed};
use steplens_report::{
    Bill, Declaration, Inspection, InspectionList, InstanceReport, ItemReport, Part, Relation,
};
use steplens_shape::{Measurements, report::Measures};
use steplens_test_support::*;
use steplens_views::{
    find::{Found, Search},
    table::{PartTable, Table, View},
};

use crate::import_profile::checked;

fn assert_published<T: JsonSchema>(name: &str, reports: impl IntoIterator<Item = Value>) {
    let file = path("docs/schemas").join(name);
    let schema =
        SchemaSettings::draft2020_12().for_serialize().into_generator().into_root_schema_for::<T>();
    let text = serde_json::to_string_pretty(&schema).unwrap() + "\n";
    if env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        fs::write(&file, &text).unwrap();
    }
    assert!(
        fs::read_to_string(&file).is_ok_and(|published| published == text),
        "{name} is out of date: run with INSTA_UPDATE=always"
    );

    let mut schemas = boon::Schemas::new();
    let index = boon::Compiler::new().compile(file.to_str().unwrap(), &mut schemas).unwrap();
    reports.into_iter().for_each(|report| {
        schemas.validate(&report, index).unwrap_or_else(|error| panic!("{name}: {error:#}"))
    });
    assert!(schemas.validate(&serde_json::json!({ "format": 1 }), index).is_err());
}

#[test]
fn every_report_meets_its_published_schema() {
    let models: Vec<Model> =
        own_files().iter().map(|file| Model::open(fs::read(file).unwrap()).unwrap()).collect();
    let [mirrored, uncertain] =
        ["mirrored-part.stp", "uncertainty.stp"].map(|name| Model::open(sample(name)).unwrap());

    assert_published::<Inspection>("inspect.schema.json", models.iter().map(json_of));
    assert_published::<Bill>(
        "bom.schema.json",
        models.iter().map(|model| {
            to_value(
                steplens_report::bill(model, Computed::none(), &Default::default(), English)
                    .unwrap(),
            )
            .unwrap()
        }),
    );
    let measures = |model| {
        let measurements = Measurements::of(model, |_| {});
        to_value(steplens_shape::report::measures(
            model,
            &measurements,
            &Default::default(),
            None,
            English,
        ))
        .unwrap()
    };
    assert_published::<Measures>("measure.schema.json", models.iter().map(measures));
    let table = |model| {
        let view = View::new(
            Table::of_parts(model, Computed::none(), English.into()).unwrap(),
            &Default::default(),
        );
        to_value(view.report()).unwrap()
    };
    assert_published::<PartTable>("table.schema.json", models.iter().map(table));
    let checks = |model| {
        [Profile::Standard, Profile::Import].map(|it| to_value(checked(model, it)).unwrap())
    };
    assert_published::<Check>("check.schema.json", models.iter().flat_map(checks));
    let every = &models[models.len() - 3];
    let shown = every.population.records().map(|it| steplens_report::instance(every, it.address()));
    assert_published::<InstanceReport>(
        "show.schema.json",
        shown.map(|it| to_value(it.unwrap()).unwrap()),
    );
    let declared = ["advanced_face", "product"].map(|it| steplens_report::declaration(it, None));
    assert_published::<Declaration>(
        "declaration.schema.json",
        declared.map(|it| to_value(it.unwrap()).unwrap()),
    );
    let parts =
        every.structure().parts().map(|it| steplens_report::part(every, it.address(), English));
    assert_published::<Part>("part.schema.json", parts.map(|it| to_value(it.unwrap()).unwrap()));
    let search = Search { entities: &[], words: "name", counts: false };
    assert_published::<Found>("find.schema.json", [to_value(search.run(every, English)).unwrap()]);
    let changes =
        |pair: &[Model]| to_value(steplens_edit::diff(&pair[0], &pair[1], English)).unwrap();
    assert_published::<Changes>("diff.schema.json", models.windows(2).map(changes));
    assert_published::<Rules>("rules.schema.json", [to_value(report::rules(English)).unwrap()]);
    assert_published::<InspectionList>(
        "pmi.schema.json",
        models.iter().map(|model| to_value(steplens_report::pmi(model, English)).unwrap()),
    );
    assert_published::<Relation>(
        "relate.schema.json",
        [to_value(steplens_report::relate(&mirrored, 27, 17).unwrap()).unwrap()],
    );
    assert_published::<ItemReport>(
        "item.schema.json",
        [to_value(steplens_report::item(&uncertain, 35).unwrap()).unwrap()],
    );
}
