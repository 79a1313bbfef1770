//! Assemblies that the tests of several crates share.

use std::collections::BTreeMap;

use crate::records::{COMMON, file, link, part, shaped_part, usage};

/// The placement of the bolt in [`bolt_in_bracket`], by rows: frame(#42) · frame(#40)⁻¹.
pub const BOLT_PLACEMENT: [f64; 12] = [0., -1., 0., 10., 1., 0., 0., -25.4, 0., 0., 1., 25.];

/// An inch bolt (#20) and a millimetre bracket (#30) that uses it by #50. `rest` should place it.
pub fn bolt_in_bracket(bracket_items: &str, rest: &str) -> String {
    [
        &shaped_part(20, "Bolt", "#40", "#2"),
        &shaped_part(30, "Bracket", bracket_items, "#1"),
        "#40=AXIS2_PLACEMENT_3D('',#41,$,$); #41=CARTESIAN_POINT('',(1.,0.,0.));
         #42=AXIS2_PLACEMENT_3D('',#43,#7,#6); #43=CARTESIAN_POINT('',(10.,0.,25.));
         #44=ITEM_DEFINED_TRANSFORMATION('',$,#40,#42); #45=ITEM_DEFINED_TRANSFORMATION('',$,#42,#40);
         #46=REPRESENTATION_MAP(#40,#24); #47=DIRECTION('',(-1.,0.,0.));",
        &usage(50, 30, 20),
        rest,
    ]
    .concat()
}

/// `levels` assemblies, each using the next `uses` times.
pub fn tower(levels: u64, uses: u64) -> String {
    let level = |n: u64| {
        part(n, "Level")
            + &(0..uses).map(|index| usage(n + 10 + 2 * index, n, n + 100)).collect::<String>()
    };
    (1..=levels).map(|index| level(index * 100)).collect::<String>()
        + &part((levels + 1) * 100, "Leaf")
}

/// A part with the point #60, which uses the part in each of `files`, 10 mm further along X each.
pub fn referring_part(name: &str, files: &[&str]) -> Vec<u8> {
    let component = |(file, n): (&&str, u64)| {
        let [document, operator, frame, origin] = [n + 10, n + 12, n + 13, n + 14];
        let own = format!(
            "#{document}=DOCUMENT_FILE('{file}','',$,$,'',$); #{}=APPLIED_DOCUMENT_REFERENCE(#{document},'',(#{n}));
             #{operator}=ITEM_DEFINED_TRANSFORMATION('',$,#11,#{frame}); #{frame}=AXIS2_PLACEMENT_3D('',#{origin},$,$); #{origin}=CARTESIAN_POINT('',({}.,0.,0.));",
            n + 11,
            n / 10
        );
        shaped_part(n, "stub", "#11", "#1")
            + &own
            + &usage(n + 20, 20, n)
            + &link(n + 20, n + 4, 24, &format!("#{operator}"))
    };
    let components: String = files.iter().zip((100..).step_by(100)).map(component).collect();
    file(
        &[
            COMMON,
            &shaped_part(20, name, "#60", "#1"),
            "#60=CARTESIAN_POINT('',(0.,0.,0.));",
            &components,
        ]
        .concat(),
    )
    .into()
}

/// The files of a car by their paths: an axle with two wheels, and a seat that is missing.
pub fn car_folder() -> BTreeMap<&'static str, Vec<u8>> {
    BTreeMap::from([
        ("axle.stp", referring_part("Axle", &[r"parts\\Колесо.STP", "parts/колесо.stp"])),
        ("car.stp", referring_part("Car", &["AXLE.stp", "seat.stp"])),
        ("parts/колесо.stp", referring_part("Wheel", &[])),
        ("notes.txt", b"not a model".into()),
    ])
}

/// A machine (#20) with two arms (#30, by #100 and #110), each with a lever (#40, by #120) of `items`. The
/// arms are at 100 and 200 mm along X, and a lever at 10 mm in its arm. The link #140 puts the second arm's
/// lever at (200, 50, 0) in the machine.
pub fn machine_with_a_specified_lever(items: &str) -> String {
    let at = |n: u64, place: &str| {
        let [frame, origin] = [n + 1, n + 2];
        format!(
            "#{n}=ITEM_DEFINED_TRANSFORMATION('',$,#11,#{frame}); #{frame}=AXIS2_PLACEMENT_3D('',#{origin},$,$); #{origin}=CARTESIAN_POINT('',({place}));"
        )
    };
    let placed = |n: u64, assembly: u64, (occurrence, part): (u64, u64), place: &str| {
        format!("#{occurrence}=PRODUCT_DEFINITION_OCCURRENCE('',$,$,#{part},$);")
            + &usage(n, assembly, occurrence)
            + &link(n, part + 4, assembly + 4, &format!("#{}", n + 4))
            + &at(n + 4, place)
    };
    [
        &shaped_part(20, "Machine", "#11,#105,#115,#145", "#1"),
        &shaped_part(30, "Arm", "#11,#125", "#1"),
        &shaped_part(40, "Lever", &format!("#11,{items}"), "#1"),
        &placed(100, 20, (50, 30), "100.,0.,0."),
        &placed(110, 20, (51, 30), "200.,0.,0."),
        &placed(120, 30, (52, 40), "10.,0.,0."),
        &at(144, "200.,50.,0."),
        "#53=PRODUCT_DEFINITION_SPECIFIED_OCCURRENCE('',$,$,#52,$,#51);
         #140=SPECIFIED_OCCURRENCE_CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#141,#111,#53);
         #141=(REPRESENTATION_RELATIONSHIP('',$,#44,#24)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#144)SHAPE_REPRESENTATION_RELATIONSHIP());",
    ]
    .concat()
}
