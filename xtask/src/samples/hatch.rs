//! An inspection hatch: a cover bolted to a flange over a gasket, with an inch plug in it.

use glam::{DVec2, DVec3};

use super::{
    product::{Body, Length, Part},
    solid::{Prism, Profile, Solid},
    writer::{Id, Writer, list, string},
};

/// A grade, and its density in g/cm³.
type Material = (&'static str, f64);

const STEEL_20: Material = ("Сталь 20 ГОСТ 1050-2013", 7.85);
const STEEL_35: Material = ("Сталь 35 ГОСТ 1050-2013", 7.85);
const PARONITE: Material = ("Паронит ПОН ГОСТ 481-80", 1.8);
const BRASS: Material = ("Латунь ЛС59-1 ГОСТ 15527-2004", 8.45);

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
    (grade, density): Material,
    solid: &Solid,
    length: Length,
) -> Component {
    let part = out.part(designation, name);
    let context = out.space(designation, length);
    let body = out.body(name, solid, context);
    out.add(format!("SHAPE_DEFINITION_REPRESENTATION({},{})", part.shape, body.representation));

    let cubic_centimetres =
        solid.volume() * if length == Length::Inch { 2.54f64.powi(3) } else { 1e-3 };
    let grams = (cubic_centimetres * density).round();
    let [gram, kilogram] = ["$", ".KILO."].map(|prefix| out.si_unit(prefix, "GRAM"));
    let decimetre = out.si_unit(".DECI.", "METRE");
    let density_unit =
        out.derived_unit("kilogram per cubic decimetre", &[(kilogram, 1.0), (decimetre, -3.0)]);
    out.text_property(part.definition, "Материал", grade);
    out.measure_property(part.definition, "Плотность", "NUMERIC", density, density_unit);
    out.measure_property(part.definition, "Масса", "MASS", grams, gram);
    Component { part, body, kilograms: grams / 1e3 }
}

pub fn write() -> String {
    let out = &mut Writer::default();
    let hatch = out.part("АБВГ.305312.001", "Люк смотровой");
    out.assembly(hatch);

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
        component(out, names, material, solid, Length::Millimetre)
    };
    let flange = metric(out, ["АБВГ.711342.001", "Фланец"], STEEL_20, &flange);
    let gasket =
        metric(out, ["АБВГ.754152.002", "Прокладка"], PARONITE, &ring(78.0, 52.0, FREE_GASKET));
    let cover = metric(out, ["АБВГ.711142.003", "Крышка"], STEEL_20, &cover);
    let bolt = metric(out, ["ГОСТ 7798-70", "Болт М8×35"], STEEL_35, &bolt);
    let nut = metric(out, ["ГОСТ 5915-70", "Гайка М8"], STEEL_35, &nut);
    let plug =
        component(out, ["АБВГ.753125.004", "Пробка 1/2\"-20 UNF"], BRASS, &plug, Length::Inch);
    sealing_face(out, &flange);
    let gasket = Component { body: squeezed(out, &gasket), ..gasket };

    let lid = SQUEEZED_GASKET + COVER_THICKNESS;
    let upright = |origin: DVec3| (origin, DVec3::Z, DVec3::X);
    let mut places = vec![
        ("поз. 1".to_owned(), &flange, upright(DVec3::ZERO)),
        ("поз. 2".to_owned(), &gasket, upright(DVec3::ZERO)),
        ("поз. 3".to_owned(), &cover, upright(DVec3::Z * SQUEEZED_GASKET)),
        ("поз. 4".to_owned(), &plug, upright(DVec3::Z * lid)),
    ];
    places.extend(
        BOLTS.iter().zip(1..).map(|(at, n)| {
            (format!("поз. 5/{n}"), &bolt, (at.extend(lid), DVec3::Z, at.extend(0.0)))
        }),
    );
    places.extend(
        BOLTS.iter().zip(1..).map(|(at, n)| {
            (format!("поз. 6/{n}"), &nut, (at.extend(plate[0]), -DVec3::Z, DVec3::X))
        }),
    );

    let frames: Vec<Id> =
        places.iter().map(|&(_, _, (origin, z, x))| out.frame(origin, z, x)).collect();
    let context = out.space("АБВГ.305312.001", Length::Millimetre);
    let shape = out.add(format!(
        "SHAPE_REPRESENTATION({},{},{context})",
        string("Люк смотровой"),
        list(&frames)
    ));
    out.add(format!("SHAPE_DEFINITION_REPRESENTATION({},{shape})", hatch.shape));
    for ((position, component, _), frame) in places.iter().zip(frames) {
        let usage = out.place(position, (hatch, shape), (component.part, component.body), frame);
        if std::ptr::eq(*component, &bolt) {
            let (newton, metre) = (out.si_unit("$", "NEWTON"), out.si_unit("$", "METRE"));
            let torque = out.derived_unit("newton metre", &[(newton, 1.0), (metre, 1.0)]);
            out.measure_property(usage, "Момент затяжки", "NUMERIC", 18.0, torque);
        } else if std::ptr::eq(*component, &gasket) {
            let millimetre = out.length_unit(Length::Millimetre);
            out.measure_property(
                usage,
                "Толщина после затяжки",
                "LENGTH",
                SQUEEZED_GASKET,
                millimetre,
            );
        }
    }

    let (kilogram, megapascal) = (out.si_unit(".KILO.", "GRAM"), out.si_unit(".MEGA.", "PASCAL"));
    let mass: f64 = places.iter().map(|(_, component, _)| component.kilograms).sum();
    out.measure_property(hatch.definition, "Масса", "MASS", mass, kilogram);
    out.measure_property(hatch.definition, "Рабочее давление", "PRESSURE", 1.6, megapascal);
    out.text_property(hatch.definition, "Литера", "О1");
    out.paint(cover.body, [0.1, 0.55, 0.6]);
    out.paint(gasket.body, [0.8, 0.15, 0.35]);
    out.paint(plug.body, [0.75, 0.6, 0.1]);
    std::mem::take(out).finish("hatch.stp", "Люк смотровой: сборочная единица")
}

/// In the assembly the gasket is thinner and wider than on the shelf. That shape belongs to its usage.
fn squeezed(out: &mut Writer, gasket: &Component) -> Body {
    let context = out.space("Прокладка после затяжки", Length::Millimetre);
    let body = out.body("Прокладка после затяжки", &ring(79.0, 51.0, SQUEEZED_GASKET), context);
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
    let micrometre = out.si_unit(".MICRO.", "METRE");
    out.measure_property(aspect, "Шероховатость Ra", "LENGTH", 3.2, micrometre);
}
