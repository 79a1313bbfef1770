//! The exports, read back.

mod glb;
mod omissions;
mod picture;
mod stl;

use std::collections::HashMap;

use glam::DVec3;
use steplens_model::Model;
use steplens_shape::export::{Export, Options};
use steplens_test_support::*;

type Triangle = [DVec3; 3];

/// The corner of a cube as the faceted solid #n, with the faces #n+10, #n+20, #n+30 and #n+40. Its legs
/// of 1, 2 and 3 run along the axes from (x, 0, 0), so its volume is 1.
pub fn wedge(n: u64, x: f64) -> String {
    let corners = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 3.0]];
    let point = |([dx, y, z], index): ([f64; 3], u64)| {
        format!("#{}=CARTESIAN_POINT('',({:.3},{y:.1},{z:.1}));", n + index, x + dx)
    };
    let face = |(corners, face): ([u64; 3], u64)| {
        let ([a, b, c], bound, polygon) = (corners.map(|it| n + it), face + 1, face + 2);
        format!(
            "#{face}=FACE('',(#{bound})); #{bound}=FACE_OUTER_BOUND('',#{polygon},.T.);
             #{polygon}=POLY_LOOP('',(#{a},#{b},#{c}));"
        )
    };
    let faces = [10, 20, 30, 40].map(|step| n + step);
    let loops = [[2, 4, 3], [2, 3, 5], [2, 5, 4], [3, 4, 5]];
    let [shell, listed] = [(n + 1).to_string(), faces.map(|it| format!("#{it}")).join(",")];
    format!("#{n}=FACETED_BREP('',#{shell}); #{shell}=CLOSED_SHELL('',({listed}));")
        + &corners.into_iter().zip(2..).map(point).collect::<String>()
        + &loops.into_iter().zip(faces).map(face).collect::<String>()
}

/// The frame #100 with the wedge #200 (the solid #1000) twice: turned a quarter about Z at (100, 0, 0) by
/// #400, and mirrored in the XZ plane at (0, 0, 50) by #500.
pub fn two_wedges() -> String {
    [
        crate::support::STICK,
        &wedge(1000, 0.0),
        &shaped_part(100, "Frame", "#22", "#1"),
        &shaped_part(200, "Wedge", "#11,#1000", "#1"),
        "#30=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,#5,#31,#32,1.,#7);
         #31=DIRECTION('',(0.,-1.,0.)); #32=CARTESIAN_POINT('',(0.,0.,50.));",
        &(usage(400, 100, 200) + &link(400, 204, 104, "#24")),
        &(usage(500, 100, 200) + &link(500, 204, 104, "#30")),
    ]
    .concat()
}

/// The style #n with this colour and transparency.
fn style(n: u64, [red, green, blue]: [f64; 3], transparency: f64) -> String {
    let [a, b, c, d, e] = [1, 2, 3, 4, 5].map(|step| n + step);
    format!(
        "#{n}=PRESENTATION_STYLE_ASSIGNMENT((#{a})); #{a}=SURFACE_STYLE_USAGE(.BOTH.,#{b});
         #{b}=SURFACE_SIDE_STYLE('',(#{c})); #{c}=SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#{d},(#{e}));
         #{d}=COLOUR_RGB('',{red:.2},{green:.2},{blue:.2}); #{e}=SURFACE_STYLE_TRANSPARENT({transparency:.2});"
    )
}

fn of_part(model: &Model, definition: u64) -> Options<'_> {
    let part = model.instance(definition.into()).unwrap().cast();
    Options { part, ..Options::default() }
}

/// The code and the instance of each omission.
fn omitted(export: &Export) -> Vec<(&str, Option<u64>)> {
    export.omissions.iter().map(|it| (&*it.code, it.instance)).collect()
}

/// The volume that triangles enclose. It is negative if they are wound inwards.
fn volume(triangles: &[Triangle]) -> f64 {
    let origin = triangles[0][0];
    let cone = |&[a, b, c]: &Triangle| (a - origin).dot((b - origin).cross(c - origin)) / 6.0;
    triangles.iter().map(cone).sum()
}

/// Whether each side, by the very bits of its ends, is used as often in one direction as in the other.
fn is_closed(triangles: &[Triangle]) -> bool {
    let mut balance = HashMap::<_, i32>::new();
    for triangle in triangles {
        let [a, b, c] = triangle.map(|corner| corner.to_array().map(|it| (it + 0.0).to_bits()));
        for (from, to) in [(a, b), (b, c), (c, a)] {
            *balance.entry((from, to)).or_default() += 1;
            *balance.entry((to, from)).or_default() -= 1;
        }
    }
    balance.values().all(|&uses| uses == 0)
}

fn bounds(triangles: &[Triangle]) -> [DVec3; 2] {
    let corners = triangles.iter().flatten();
    corners.fold([DVec3::MAX, DVec3::MIN], |[low, high], &at| [low.min(at), high.max(at)])
}
