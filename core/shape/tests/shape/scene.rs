//! The 3D scene: what is drawn, where, in which colour, and within which limits.

use glam::{DVec3, dvec3};
use steplens_brep::Segment;
use steplens_model::Model;
use steplens_shape::{Bookmark, Omissions, Piece, Scene};
use steplens_test_support::*;

use crate::support::{Drawing, STICK, all_batches, assert_near, bounds, draw, strokes, to_world};

fn tips(drawing: &Drawing) -> Vec<DVec3> {
    strokes(&drawing.pieces).iter().map(|stroke| stroke.points[1]).collect()
}

#[test]
fn the_sample_is_drawn_where_it_stands_with_each_shape_traced_once() {
    let model = Model::open(sample("hatch.stp")).unwrap();
    let drawing = all_batches(&mut Scene::new(&model));
    let copies: Vec<_> = drawing.pieces.iter().map(|piece| piece.copies.len()).collect();
    assert_eq!(copies, [1, 1, 1, 1, 4, 4]);
    // The top is that of the plug, which is in inches: 1.6 + 10 + 25.4 / 4.
    assert_near(bounds(&strokes(&drawing.pieces)), &[[-55., -55., -40.], [55., 55., 17.95]]);
    // The gasket has the shape that its usage gives it: squeezed.
    assert_near(bounds(&strokes(&drawing.pieces[1..2])), &[[-39.5, -39.5, 0.], [39.5, 39.5, 1.6]]);
    assert_eq!(drawing.omissions, Omissions::default());
}

#[test]
fn geometry_may_hang_off_a_shape_in_a_unit_of_its_own() {
    let data = [
        STICK,
        &shaped_part(100, "frame", "#22", "#1"),
        &shaped_part(200, "stick", "#11", "#1"),
        &shape(300, "#20", "#2"),
        "#310=SHAPE_REPRESENTATION_RELATIONSHIP('','',#204,#300);",
        &usage(400, 100, 200),
        &link(400, 204, 104, "#24"),
    ];
    assert_near(tips(&draw(&data.concat())), &[[100. - 50.8, 25.4, 76.2]]);
}

#[test]
fn mapped_items_nest_mirror_and_may_go_round_in_a_ring() {
    let data = [
        STICK,
        &shaped_part(100, "top", "#31", "#1"),
        &shape(200, "#33,#11", "#1"),
        &shape(300, "#20,#11,#31", "#1"),
        "#30=REPRESENTATION_MAP(#11,#200); #31=MAPPED_ITEM('',#30,#22);
         #32=REPRESENTATION_MAP(#11,#300); #33=MAPPED_ITEM('',#32,#34); #35=DIRECTION('',(0.,0.,-1.));
         #34=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,#5,#6,#10,2.,#35);",
    ];
    assert_near(tips(&draw(&data.concat())), &[[96., 2., -6.]]);
}

#[test]
fn a_component_that_a_link_and_a_mapped_item_both_place_is_drawn_once() {
    let data = [
        STICK,
        &shaped_part(100, "frame", "#22,#31", "#1"),
        &shaped_part(200, "stick", "#11,#20", "#1"),
        "#30=REPRESENTATION_MAP(#11,#204); #31=MAPPED_ITEM('',#30,#22);",
        &usage(400, 100, 200),
    ]
    .concat();
    for data in [data.clone(), data + &link(400, 204, 104, "#24")] {
        assert_near(tips(&draw(&data)), &[[98., 1., 3.]]);
    }
}

#[test]
fn a_specified_occurrence_is_drawn_where_its_own_link_puts_it() {
    let stick = "#60=POLYLINE('',(#10,#61)); #61=CARTESIAN_POINT('',(1.,2.,3.));";
    let drawing = draw(&(machine_with_a_specified_lever("#60") + stick));
    assert_near(tips(&drawing), &[[111., 2., 3.], [201., 52., 3.]]);
}

#[test]
fn a_component_that_is_not_placed_stands_at_the_origin_and_is_owned_up_to() {
    let parts = [STICK, &part(100, "frame"), &shaped_part(200, "stick", "#20", "#1")].concat();
    let drawing = draw(&(parts + &usage(400, 100, 200)));
    assert_near(tips(&drawing), &[[1., 2., 3.]]);
    assert!(drawing.omissions.has_unplaced);
}

#[test]
fn a_shape_of_no_product_is_drawn_and_keeps_its_precision_far_away() {
    let data = "#20=POLYLINE('',(#21,#22)); #21=CARTESIAN_POINT('',(5.E9,0.,0.));
        #22=CARTESIAN_POINT('',(5000000000.01,0.,0.));";
    assert_near(tips(&draw(&[data, &shape(100, "#20", "#1")].concat())), &[[5e9 + 0.01, 0., 0.]]);
}

#[test]
fn the_strips_and_fans_of_a_callout_go_through_pnindex_and_its_face_is_outlined() {
    let data = "#20=COORDINATES_LIST('',6,((9.,9.,9.),(0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(1.,1.,0.),(2.,0.,0.)));
        #21=COMPLEX_TRIANGULATED_FACE('',#20,5,((0.,0.,1.)),$,(2,3,4,5,6),((1,2,3,4,4)),((2,5,4)));
        #22=TESSELLATED_GEOMETRIC_SET('',(#21,#23)); #23=TRIANGULATED_SURFACE_SET('',#20,6,(),(),((1,2,3)));";
    let pieces = draw(&[data, &shaped_part(100, "mesh", "#22", "#2")].concat()).pieces;
    let Piece { mesh, copies } = &pieces[0];
    let corners: Vec<_> =
        mesh.triangles.iter().map(|&index| mesh.vertices[index as usize]).collect();
    let points: Vec<_> =
        corners.iter().map(|it| to_world(&copies[0].world, it.at) / 25.4).collect();
    let [far, a, b, c, d, e] =
        [[9.; 3], [0.; 3], [1., 0., 0.], [0., 1., 0.], [1., 1., 0.], [2., 0., 0.]];
    assert_near(points, &[a, b, c, c, b, d, b, e, d, far, a, b]);
    assert_eq!([corners[0].normal, corners[9].normal], [[0., 0., 1.], [0.; 3]]);
    let segments: Vec<_> = strokes(&pieces).iter().map(|stroke| stroke.segment).collect();
    assert_eq!(segments, [Segment::Outline; 5]);
}

#[test]
fn colours_are_inherited_overridden_and_confined_to_one_usage() {
    let fill = |n: u64, colour: &str| {
        let [a, b, c, d, e, f] = [1, 2, 3, 4, 5, 6].map(|step| n + step);
        format!(
            "#{n}=PRESENTATION_STYLE_ASSIGNMENT((#59,#{a})); #{a}=SURFACE_STYLE_USAGE(.BOTH.,#{b});
             #{b}=SURFACE_SIDE_STYLE('',(#{c})); #{c}=SURFACE_STYLE_FILL_AREA(#{d});
             #{d}=FILL_AREA_STYLE('',(#{e})); #{e}=FILL_AREA_STYLE_COLOUR('',#{f}); #{f}={colour};"
        )
    };
    let data = [
        STICK,
        "#30=GEOMETRIC_SET('',(#20,#31,#32,#33)); #31=POLYLINE('',(#10,#23)); #32=POLYLINE('',(#21,#23));
         #33=POLYLINE('',(#23,#10)); #40=STYLED_ITEM('',(#60),#30); #41=STYLED_ITEM('',(#60),#31);
         #42=OVER_RIDING_STYLED_ITEM('',(#70),#31,#41); #43=STYLED_ITEM('',(#57),#32);
         #44=STYLED_ITEM('',(#60),#33); #45=INVISIBILITY((#44));
         #46=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#70),#204,#40,(#503));
         #57=PRESENTATION_STYLE_ASSIGNMENT((#59)); #58=DRAUGHTING_PRE_DEFINED_COLOUR('yellow');
         #59=CURVE_STYLE('',$,$,#58);",
        &fill(60, "COLOUR_RGB('',1.,0.2,0.)"),
        &fill(70, "DRAUGHTING_PRE_DEFINED_COLOUR('Blue')"),
        &shaped_part(100, "frame", "#22", "#1"),
        &shaped_part(200, "sticks", "#11,#30", "#1"),
        &[400, 500].map(|n| usage(n, 100, 200) + &link(n, 204, 104, "#24")).concat(),
    ];
    let strokes = strokes(&draw(&data.concat()).pieces);
    let colours: Vec<_> = strokes.iter().map(|stroke| stroke.colour.unwrap()).collect();
    let blue = [0, 0, 255];
    assert_eq!(colours, [[255, 51, 0], blue, [255, 255, 0], blue, blue, blue]);
}

/// `levels` of assemblies above a stick, each of which uses the next `width` times.
fn stick_tower(levels: u64, width: u64) -> String {
    let id = |level: u64| 1000 * (level + 1);
    let mut data = STICK.to_owned() + &shaped_part(id(levels), "stick", "#11,#20", "#1");
    for level in 0..levels {
        data += &shaped_part(id(level), "level", "#11,#22", "#1");
        for n in (1..=width).map(|index| id(level) + 10 * index) {
            data += &(usage(n, id(level), id(level + 1))
                + &link(n, id(level + 1) + 4, id(level) + 4, "#24"));
        }
    }
    data
}

#[test]
fn a_vast_assembly_comes_in_batches_and_is_cut_and_a_deep_one_is_whole() {
    let vast = draw(&stick_tower(12, 10));
    assert!(vast.omissions.is_truncated && vast.batches > 100);
    assert!((400_000..=500_000).contains(&vast.pieces[0].copies.len()));

    // Four quarter turns bring it back to where it was.
    let deep = draw(&stick_tower(10_000, 1));
    assert_near(tips(&deep), &[[1., 2., 3.]]);
    assert!(!deep.omissions.is_truncated);
}

#[test]
fn many_links_to_the_geometry_beside_a_shape_share_one_piece() {
    let parts = [
        STICK,
        &shaped_part(100, "frame", "#22", "#1"),
        &shaped_part(200, "stick", "#11", "#1"),
        &shape(300, "#11,#20", "#1"),
        "#310=SHAPE_REPRESENTATION_RELATIONSHIP('','',#204,#300);",
    ];
    let usages = (100..30_100).map(|n| usage(10 * n, 100, 200) + &link(10 * n, 300, 104, "#24"));
    let pieces = draw(&(parts.concat() + &usages.collect::<String>())).pieces;
    assert_eq!((pieces.len(), pieces[0].copies.len()), (1, 30_000));
}

#[test]
fn a_long_shape_is_split_and_a_new_reader_starts_again() {
    let circles: String = (1000..6000).map(|n| format!("#{n}=CIRCLE('',#11,{n}.);")).collect();
    let items: Vec<_> = (1000..6000).map(|n| format!("#{n}")).collect();
    let model = open(&(circles + &shaped_part(100, "rings", &items.join(","), "#1")));
    let mut scene = Scene::new(&model);
    let stale = scene.batch(Bookmark::default()).unwrap().next.unwrap();
    let drawing = all_batches(&mut scene);
    assert!(drawing.pieces.len() > 1 && scene.batch(stale).is_none());
    let strokes = strokes(&drawing.pieces);
    assert_eq!(strokes.len(), 5000);
    assert!(bounds(&strokes)[1].abs_diff_eq(dvec3(5999., 5999., 0.), 1e-2));
}
