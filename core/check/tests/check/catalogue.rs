//! A team's catalogue, and units in its requirements.

use steplens_base::Language::{English, Russian};
use steplens_check::{Settings, report};
use steplens_model::Model;
use steplens_test_support::*;

/// The assembly A of the parts B and C, of which B has a property of each kind.
fn model() -> Model {
    let values = [
        ("Weight", "MEASURE_REPRESENTATION_ITEM('',MASS_MEASURE(6000.),#200)"),
        ("Ra", "MEASURE_REPRESENTATION_ITEM('',LENGTH_MEASURE(0.0032),#1)"),
        ("Finsh", "DESCRIPTIVE_REPRESENTATION_ITEM('','zinc')"),
        ("pins", "DESCRIPTIVE_REPRESENTATION_ITEM('','3')"),
        ("hardness", "MEASURE_REPRESENTATION_ITEM('',NUMERIC_MEASURE(45.),#201)"),
        ("geometric validation property", "MEASURE_REPRESENTATION_ITEM('x',LENGTH_MEASURE(1.),#1)"),
    ];
    let properties = values.iter().zip((100..).step_by(10)).map(|((name, item), at)| {
        format!("{}#{}={item};", property(at, name, 30, &format!("#{}", at + 5)), at + 5)
    });
    let units =
        "#200=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT($,.GRAM.)); #201=CONTEXT_DEPENDENT_UNIT(#202,'HRC');
                 #202=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);";
    let parts = [part(20, "A"), part(30, "B"), part(40, "C"), usage(50, 20, 30), usage(60, 20, 40)];
    let data = format!("{COMMON}{}{}{units}", parts.concat(), String::from_iter(properties));
    Model::open(file_in(AP242, &data).into()).unwrap()
}

fn findings(settings: &str) -> Vec<String> {
    let mut settings: Settings = settings.parse().unwrap();
    let _ =
        settings.select(&["catalogue.*", "team.*"]).or_else(|_| settings.select(&["catalogue.*"]));
    let in_russian = report::check(&model(), &settings, None, Russian).findings;
    assert!(in_russian.iter().all(|it| !it.message.contains('{') && !it.mend.is_empty()));
    let findings = report::check(&model(), &settings, None, English).findings;
    findings
        .iter()
        .map(|it| format!("{} #{}: {}", it.rule, it.instance.unwrap(), it.message))
        .collect()
}

#[test]
fn a_file_is_held_to_the_types_and_the_bounds() {
    let catalogue = "
        [[property]]\nname = 'Масса'\naliases = ['mass']\ntype = 'measure'\nunit = 'kg'\nmax = '5 kg'
        [[property]]\nname = 'Pins'\ntype = 'integer'
        [[property]]\nname = 'Ra'\nunit = 'µm'\none_of = [1.6, 3.2]
        [[property]]\nname = 'Hardness'\nunit = 'HB'";
    assert_eq!(
        findings(catalogue),
        [
            "catalogue.value #105: Масса is 6000 g, and must be at most 5 kg",
            "catalogue.type #135: Pins is '3' (text), and its type must be integer",
            "catalogue.value #145: Hardness is 45 HRC, and must be in HB or a unit like it",
        ]
    );
}

#[test]
fn the_objects_that_need_a_property_are_named() {
    let missing = |keys: &str| {
        let found = findings(&format!("[[property]]\nname = 'mass'\n{keys}"));
        Vec::from_iter(found.iter().map(|it| {
            it.replace("catalogue.missing ", "").replace(": mass is required, and is not given", "")
        }))
    };
    assert_eq!(missing(""), [""; 0]);
    assert_eq!(missing("required = 'parts'"), ["#41"]);
    assert_eq!(missing("required = 'assemblies'"), ["#21"]);
    assert_eq!(missing("required = 'all'\nexcept = ['C']"), ["#21"]);
    assert_eq!(missing("required = 'usages'\nexcept = ['B']"), ["#60"]);
}

#[test]
fn a_closed_catalogue_catches_a_misspelt_name() {
    let listed = ["mass", "Finish"].map(|name| format!("[[property]]\nname = '{name}'\n")).concat();
    assert_eq!(findings(&listed), [""; 0]);
    assert_eq!(
        findings(&format!("[catalogue]\nclosed = true\n{listed}"))[..2],
        [
            "catalogue.unlisted #115: “Ra” is not in the catalogue",
            "catalogue.unlisted #125: “Finsh” is not in the catalogue. Is it “Finish”?"
        ]
    );
    assert_eq!(findings(&format!("[catalogue]\nclosed = true\n{listed}")).len(), 4);
}

#[test]
fn a_requirement_takes_and_prints_units() {
    let required =
        |keys: &str| findings(&format!("[[require]]\nid = 'r'\noptional = true\n{keys}"));
    for met in [
        "property = 'Ra'\none_of = ['1.6 µm', '3,2 мкм']",
        "property = 'Ra'\none_of = ['0.0032']",
        "property = 'Ra'\npattern = '.* mm'",
        "property = 'Ra'\nunit = 'um'\nmin = 3\nmax = 3.2",
        "property = 'hardness'\nunit = 'HRC'\nmin = '40 HRC'",
    ] {
        assert_eq!(required(met), [""; 0], "{met}");
    }
    assert_eq!(
        required("property = 'Ra'\none_of = ['3.2 mm']"),
        ["team.r #115: Ra is '0.0032 mm', and must be one of: 3.2 mm"]
    );
    assert_eq!(
        required("property = 'mass'\nmin = 0.5\nmax = 5"),
        ["team.r #30: mass is 6000 g, and must be within 0.5 kg…5 kg"]
    );
}

#[test]
fn a_type_that_nothing_could_meet_is_refused_with_its_line() {
    for (keys, code) in [
        ("name = ' '", "type-without-name"),
        ("name = 'x'\naliases = ['FIRST']", "repeated-type"),
        ("name = 'x'\ntype = 'text'\nunit = 'kg'", "type-has-no-unit"),
        ("name = 'mass'\nunit = 'kgg'", "own-unit-does-not-fit"),
        ("name = 'mass'\nmax = '5 mm'", "bounds-do-not-fit"),
        ("name = 'x'\nunit = 'mm'\nmax = '5 kg'", "bounds-do-not-fit"),
        ("name = 'x'\nunit = 'mm'\nmin = '2 cm'\nmax = 5", "bounds-do-not-fit"),
        ("name = 'x'\nmax = 5", "bounds-do-not-fit"),
        ("name = 'x'\nunit = 'HRC'\nmax = '5 HB'", "bad-limit"),
    ] {
        let error = format!("[[property]]\nname = 'first'\n[[property]]\n{keys}")
            .parse::<Settings>()
            .unwrap_err();
        assert_eq!((error.code(), error.line()), (code, Some(3)), "{keys}");
    }
}
