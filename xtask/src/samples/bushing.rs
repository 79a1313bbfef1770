//! A flanged bushing with PMI: dimensions and tolerances as data and as callouts, and four saved views.

use glam::{DVec2, DVec3};
use steplens_edit::write::{Header, Id, Literal, Writer};

use super::{
    lettering::{FRAME_HEIGHT, Strokes},
    pmi::{PmiWriter, Sheet},
    product::{self, LengthUnit, SCHEMA, geometric_context, measure, property, set_colour},
    solid::{Prism, Profile, Solid},
};

const FLANGE: f64 = 10.0;
const HEIGHT: f64 = 36.0;
const BOLT_CIRCLE: f64 = 31.0;

/// The planes of the callouts: through the axis, and on top.
const FRONT: Sheet = Sheet { origin: DVec3::ZERO, up: DVec3::Z, towards: DVec3::NEG_Y };
const TOP: Sheet = Sheet { origin: DVec3::new(0.0, 0.0, HEIGHT), up: DVec3::Y, towards: DVec3::Z };

fn solid() -> Solid {
    let round =
        |diameter, centre, heights| Prism { profile: Profile::Round { diameter }, centre, heights };
    let bolt_holes = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y]
        .map(|it| round(7.0, it * BOLT_CIRCLE, [0.0, FLANGE]));
    Solid {
        layers: vec![
            round(80.0, DVec2::ZERO, [0.0, FLANGE]),
            round(44.0, DVec2::ZERO, [FLANGE, HEIGHT]),
        ],
        holes: [round(28.0, DVec2::ZERO, [0.0, HEIGHT])].into_iter().chain(bolt_holes).collect(),
    }
}

pub fn write() -> String {
    let mut writer = Writer::new(SCHEMA.protocol()).with_decimals(4);
    let out = &mut writer;
    let part = product::part(out, "FB-28", "Flanged bushing");
    let context = geometric_context(out, "FB-28", LengthUnit::Millimetre);
    let (body, faces) = product::body_with_faces(out, "Flanged bushing", &solid(), context);
    out.add(format!("SHAPE_DEFINITION_REPRESENTATION({},{})", part.shape, body.representation));
    property(out, part.definition, "material", &Literal::Text("CuSn12".into()));
    property(out, part.definition, "density", &measure(8.8, "g/cm³"));
    set_colour(out, body, [0.86, 0.72, 0.5]);
    annotate(&mut PmiWriter::new(out, part.shape, body), &faces);
    writer.finish(&Header {
        description: "A part with PMI and saved views",
        name: "bushing.stp",
        time_stamp: "2026-12-21T12:00:00",
        organization: "steplens",
        preprocessor_version: "steplens",
        originating_system: "steplens sample",
        schema: SCHEMA,
    })
}

/// `faces` are the two halves of each round wall, and then the three flat faces from the bottom up.
fn annotate(pmi: &mut PmiWriter, faces: &[Id]) {
    let [rim, boss] = [("rim", 0), ("boss", 2)]
        .map(|(name, first)| pmi.aspect("SHAPE_ASPECT", name, &faces[first..first + 2]));
    let [shoulder, top] = [("shoulder", 15), ("top", 16)]
        .map(|(name, index)| pmi.aspect("SHAPE_ASPECT", name, &faces[index..=index]));
    let (base, bore) = (
        pmi.aspect("DATUM_FEATURE", "base", &faces[14..15]),
        pmi.aspect("DATUM_FEATURE", "bore", &faces[4..6]),
    );
    let holes = pmi.pattern("bolt holes", faces[6..14].chunks(2));
    let [a, b] = [("A", base), ("B", bore)].map(|(letter, feature)| pmi.datum(letter, feature));

    // The rim's size has no callout, so a viewer must label it.
    pmi.dimension(format!("DIMENSIONAL_SIZE({rim},'diameter')"), 80.0, 0.3);
    let boss_size = pmi.dimension(format!("DIMENSIONAL_SIZE({boss},'diameter')"), 44.0, 0.05);
    let bore_size = pmi.dimension(format!("DIMENSIONAL_SIZE({bore},'diameter')"), 28.0, 0.02);
    let hole_size = pmi.dimension(format!("DIMENSIONAL_SIZE({holes},'diameter')"), 7.0, 0.1);
    let height = pmi.dimension(
        format!("DIMENSIONAL_LOCATION('linear distance',$,{base},{top})"),
        HEIGHT,
        0.2,
    );
    let thickness = pmi.dimension(
        format!("DIMENSIONAL_LOCATION('linear distance',$,{base},{shoulder})"),
        FLANGE,
        0.1,
    );
    let flatness = pmi.tolerance("FLATNESS_TOLERANCE", 0.02, base, &[]);
    let squareness = pmi.tolerance("PERPENDICULARITY_TOLERANCE", 0.03, bore, &[a]);
    let position = pmi.tolerance("POSITION_TOLERANCE", 0.2, holes, &[a, b]);

    let new = Strokes::default;
    let front = [
        (
            boss_size,
            new()
                .dimension([[-22.0, HEIGHT], [22.0, HEIGHT]], [[0.0, 12.0]; 2])
                .text([-12.0, 49.0], "⌀44 ±0.05"),
        ),
        (
            height,
            new()
                .dimension([[40.0, 0.0], [22.0, HEIGHT]], [[10.0, 0.0], [28.0, 0.0]])
                .text([52.0, 17.0], "36 ±0.2"),
        ),
        (
            thickness,
            new()
                .dimension([[-40.0, 0.0], [-40.0, FLANGE]], [[-8.0, 0.0]; 2])
                .text([-68.0, 3.6], "10 ±0.1"),
        ),
        (
            flatness,
            new()
                .arrow([-56.0, -8.0], [-47.0, 0.0])
                .frame([-66.0, -8.0 - FRAME_HEIGHT], &["⏥", "0.02"]),
        ),
        (base, new().line(&[[-56.5, -13.0], [-56.5, -17.0]]).frame([-59.2, -22.0], &["A"])),
    ];
    let above = [
        (bore_size, new().arrow([-40.0, 40.0], [-9.9, 9.9]).text([-65.0, 41.0], "⌀28 ±0.02")),
        (squareness, new().frame([-67.0, 35.0], &["⟂", "⌀0.03", "A"])),
        (bore, new().line(&[[-56.5, 35.0], [-56.5, 31.0]]).frame([-59.2, 26.0], &["B"])),
    ];
    let on_flange = [
        (hole_size, new().arrow([44.0, -28.0], [32.5, -3.2]).text([45.0, -27.0], "4X ⌀7 ±0.1")),
        (position, new().frame([44.0, -33.0], &["⌖", "⌀0.2", "A", "B"])),
    ];
    let front = pmi.callouts(FRONT, front);
    let planes = [
        pmi.callouts(TOP, above),
        pmi.callouts(Sheet { origin: DVec3::Z * FLANGE, ..TOP }, on_flange),
    ];
    let towards = DVec3::new(0.3, -0.72, 0.62).normalize();
    let corner = Sheet { up: DVec3::Z.reject_from(towards).normalize(), towards, ..FRONT };
    pmi.saved_views(&[
        ("Overview", corner, &[front, planes[0], planes[1]], false),
        ("Front", FRONT, &[front], false),
        ("Top", TOP, &planes, false),
        ("Section", FRONT, &[front], true),
    ]);
}
