//! An inspection hatch: a cover bolted to a flange over a gasket, with an inch plug in it.

use glam::{DVec2, DVec3};
use steplens_edit::write::{Header, Id, Literal, Writer};
use steplens_p21::spelling::{list, string};

use super::{
    product::{
        self, Body, LengthUnit, Part, SCHEMA, geometric_context, measure, property, set_colour,
        unit, write_units,
    },
    solid::{Prism, Profile, Solid},
};

struct Material {
    grade: &'static str,
    /// In g/cm³.
    density: f64,
}

const STEEL_20: Material = Material { grade: "Сталь 20 ГОСТ 1050-2013", density: 7.85 };
const STEEL_35: Material = Material { grade: "Сталь 35 ГОСТ 1050-2013", density: 7.85 };
const PARONITE: Material =
    Material { grade: "Паронит ПОН ГОСТ 481-80", density: 1.8 };
const BRASS: Material =
    Material { grade: "Латунь ЛС59-1 ГОСТ 15527-2004", density: 8.45 };

const BOLTS: [DVec2; 4] =
    [DVec2::new(45., 0.), DVec2::new(0., 45.), DVec2::new(-45., 0.), DVec2::new(0., -45.)];
const FLANGE_THICKNESS: f64 = 12.0;
const COVER_THICKNESS: f64 = 10.0;
const FREE_GASKET: f64 = 2.0;
const SQUEEZED_GASKET: f64 = 1.6;

fn round(diameter: f64, heights: [f64; 2]) -> Prism {
    Prism { profile: Profile::Round { diameter }, centre: DVec2::ZERO, heights }
}

fn hexagon(across_flats: f64, heights: [f64; 2]) -> Prism {
    Prism { profile: Profile::Hexagon { across_flats }, centre: DVec2::ZERO, heights }
}

fn with_bolt_holes(bore: Prism, heights: [f64; 2]) -> Vec<Prism> {
    BOLTS.into_iter().map(|centre| Prism { centre, ..round(9.0, heights) }).chain([bore]).collect()
}

fn ring(outer: f64, inner: f64, thickness: f64) -> Solid {
    Solid {
        layers: vec![round(outer, [0.0, thickness])],
        holes: vec![round(inner, [0.0, thickness])],
    }
}

struct Component {
    part: Part,
    body: Body,
    kilograms: f64,
}

fn component(
    out: &mut Writer,
    [designation, name]: [&str; 2],
    Material { grade, density }: Material,
    solid: &Solid,
    length_unit: LengthUnit,
) -> Component {
    let part = product::part(out, designation, name);
    let context = geometric_context(out, designation, length_unit);
    let body = product::body(out, name, solid, context);
    out.add(format!("SHAPE_DEFINITION_REPRESENTATION({},{})", part.shape, body.representation));

    let cubic_centimetres =
        solid.volume() * if length_unit == LengthUnit::Inch { 2.54f64.powi(3) } else { 1e-3 };
    let grams = (cubic_centimetres * density).round();
    write_units(out, &["g", "kg", "dm"]);
    out.derived_unit(&unit("kg/dm³"), "kilogram per cubic decimetre");
    property(out, part.definition, "Материал", &Literal::Text(grade.into()));
    property(out, part.definition, "Плотность", &measure(density, "kg/dm³"));
    property(out, part.definition, "Масса", &measure(grams, "g"));
    Component { part, body, kilograms: grams / 1e3 }
}

pub fn write() -> String {
    let mut writer = Writer::new(SCHEMA.protocol()).with_decimals(9);
    let out = &mut writer;
    let hatch = product::part(out, "АБВГ.305312.001", "Люк смотровой");
    let application = out.application(SCHEMA);
    out.mark_as_assembly(hatch.product, hatch.definition, application);

    let (plate, top) = ([-FLANGE_THICKNESS, 0.0], [0.0, COVER_THICKNESS]);
    let flange = Solid {
        layers: vec![round(60.0, [-40.0, plate[0]]), round(110.0, plate)],
        holes: with_bolt_holes(round(50.0, [-40.0, 0.0]), plate),
    };
    let cover =
        Solid { layers: vec![round(110.0, top)], holes: with_bolt_holes(round(12.7, top), top) };
    let bolt = Solid {
        layers: vec![round(8.0, [-35.0, 0.0]), hexagon(13.0, [0.0, 5.3])],
        holes: Vec::new(),
    };
    let nut =
        Solid { layers: vec![hexagon(13.0, [0.0, 6.8])], holes: vec![round(8.0, [0.0, 6.8])] };
    let plug = Solid {
        layers: vec![round(0.5, [-0.375, 0.0]), hexagon(0.75, [0.0, 0.25])],
        holes: Vec::new(),
    };

    let metric = |out: &mut Writer, names, material, solid: &Solid| {
        component(out, names, material, solid, LengthUnit::Millimetre)
    };
    let flange = metric(out, ["АБВГ.711342.001", "Фланец"], STEEL_20, &flange);
    let gasket =
        metric(out, ["АБВГ.754152.002", "Прокладка"], PARONITE, &ring(78.0, 52.0, FREE_GASKET));
    let cover = metric(out, ["АБВГ.711142.003", "Крышка"], STEEL_20, &cover);
    let bolt = metric(out, ["ГОСТ 7798-70", "Болт М8×35"], STEEL_35, &bolt);
    let nut = metric(out, ["ГОСТ 5915-70", "Гайка М8"], STEEL_35, &nut);
    let plug =
        component(out, ["АБВГ.753125.004", "Пробка 1/2\"-20 UNF"], BRASS, &plug, LengthUnit::Inch);
    sealing_face(out, &flange);
    let gasket = Component { body: squeezed(out, &gasket), ..gasket };

    let lid = SQUEEZED_GASKET + COVER_THICKNESS;
    let upright = |origin: DVec3| (origin, DVec3::Z, DVec3::X);
    let mut placements = vec![
        ("поз. 1".to_owned(), &flange, upright(DVec3::ZERO)),
        ("поз. 2".to_owned(), &gasket, upright(DVec3::ZERO)),
        ("поз. 3".to_owned(), &cover, upright(DVec3::Z * SQUEEZED_GASKET)),
        ("поз. 4".to_owned(), &plug, upright(DVec3::Z * lid)),
    ];
    placements.extend(BOLTS.iter().zip(1..).map(|(at, n)| {
        (format!("поз. 5/{n}"), &bolt, (at.extend(lid), DVec3::Z, at.extend(0.0).normalize()))
    }));
    placements.extend(
        BOLTS.iter().zip(1..).map(|(at, n)| {
            (format!("поз. 6/{n}"), &nut, (at.extend(plate[0]), -DVec3::Z, DVec3::X))
        }),
    );

    let frames: Vec<Id> =
        placements.iter().map(|&(_, _, (origin, z, x))| out.frame(origin, z, x)).collect();
    let context = geometric_context(out, "АБВГ.305312.001", LengthUnit::Millimetre);
    let shape = out.add(format!(
        "SHAPE_REPRESENTATION({},{},{context})",
        string("Люк смотровой"),
        list(&frames)
    ));
    out.add(format!("SHAPE_DEFINITION_REPRESENTATION({},{shape})", hatch.shape));
    for ((position, component, _), frame) in placements.iter().zip(frames) {
        let usage =
            product::place(out, position, (hatch, shape), (component.part, component.body), frame);
        if std::ptr::eq(*component, &bolt) {
            write_units(out, &["m", "s"]);
            out.derived_unit(&unit("N·m"), "newton metre");
            property(out, usage, "Момент затяжки", &measure(18.0, "N·m"));
        } else if std::ptr::eq(*component, &gasket) {
            property(out, usage, "Толщина после затяжки", &measure(SQUEEZED_GASKET, "mm"));
        }
    }

    write_units(out, &["MPa"]);
    let mass: f64 = placements.iter().map(|(_, component, _)| component.kilograms).sum();
    property(out, hatch.definition, "Масса", &measure(mass, "kg"));
    property(out, hatch.definition, "Рабочее давление", &measure(1.6, "MPa"));
    property(out, hatch.definition, "Литера", &Literal::Text("О1".into()));
    set_colour(out, cover.body, [0.1, 0.55, 0.6]);
    set_colour(out, gasket.body, [0.8, 0.15, 0.35]);
    set_colour(out, plug.body, [0.75, 0.6, 0.1]);
    writer.finish(&Header {
        description: "Люк смотровой: сборочная единица",
        name: "hatch.stp",
        time_stamp: "2026-12-21T12:00:00",
        organization: "steplens",
        preprocessor_version: "steplens",
        originating_system: "steplens sample",
        schema: SCHEMA,
    })
}

/// In the assembly the gasket is thinner and wider than on the shelf. That shape belongs to its usage.
fn squeezed(out: &mut Writer, gasket: &Component) -> Body {
    let context = geometric_context(out, "Прокладка после затяжки", LengthUnit::Millimetre);
    let body =
        product::body(out, "Прокладка после затяжки", &ring(79.0, 51.0, SQUEEZED_GASKET), context);
    let name = string("форма после затяжки");
    out.add(format!(
        "REPRESENTATION_RELATIONSHIP({name},$,{},{})",
        gasket.body.representation, body.representation
    ));
    body
}

fn sealing_face(out: &mut Writer, Component { part, body, .. }: &Component) {
    let aspect = out.add(format!(
        "SHAPE_ASPECT({},$,{},.T.)",
        string("Уплотнительная поверхность"),
        part.shape
    ));
    out.add(format!(
        "GEOMETRIC_ITEM_SPECIFIC_USAGE('',$,{aspect},{},{})",
        body.representation, body.top_face
    ));
    property(out, aspect, "Шероховатость Ra", &measure(3.2, "µm"));
}
