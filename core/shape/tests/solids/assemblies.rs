//! The figures of parts and assemblies.

use std::f64::consts::PI;

use glam::{DQuat, DVec3, dvec3};
use steplens_shape::{Caveat, Measurements, PartFigures};
use steplens_test_support::{
    link, machine_with_a_specified_lever, open, part, shaped_part, tower, usage,
};

use crate::{sketch::*, support::*};

const ZERO: DVec3 = DVec3::ZERO;

fn measure(s: &Sketch, records: &[String]) -> Measurements {
    Measurements::of(&open(&(s.records() + &records.concat())), |_| {})
}

fn figures(all: &Measurements, definition: u64) -> &PartFigures {
    all.part(definition.into()).unwrap()
}

/// The usage #n of `component` in `assembly`, at a frame.
fn placed(s: &Sketch, n: u64, assembly: u64, component: u64, frame: Id) -> String {
    let operator = s.add(format!("ITEM_DEFINED_TRANSFORMATION('','',#11,#{frame})"));
    usage(n, assembly, component) + &link(n, component + 4, assembly + 4, &format!("#{operator}"))
}

#[test]
fn an_assembly_adds_its_own_solids_to_its_components_in_their_units() {
    let s = Sketch::default();
    let (pin, plate) =
        (s.solid(&s.cylinder(ZERO, 0.5, 2.0)), s.solid(&s.block(ZERO, dvec3(100., 60., 10.))));
    let records = [
        shaped_part(100, "stand", &list(&[plate]), "#1"),
        shaped_part(200, "pin", &list(&[pin]), "#2"),
        placed(&s, 300, 100, 200, s.frame(dvec3(20., 30., 10.), DVec3::Z, DVec3::X)),
        placed(&s, 310, 100, 200, s.frame(dvec3(100., 30., 5.), DVec3::X, DVec3::Y)),
    ];
    let (all, of_pin) = (measure(&s, &records), PI * 12.7 * 12.7 * 50.8);
    let stand = figures(&all, 100);
    assert_close(figures(&all, 200).volume.unwrap(), of_pin);
    assert_close(stand.volume.unwrap(), 60_000.0 + 2.0 * of_pin);
    assert_close(stand.own_volume.unwrap(), 60_000.0);
    let moment =
        dvec3(50., 30., 5.) * 60_000.0 + (dvec3(20., 30., 35.4) + dvec3(125.4, 30., 5.)) * of_pin;
    assert_all_close(&stand.centroid.unwrap(), &(moment / stand.volume.unwrap()).to_array(), 100.0);
    assert_all_close(&stand.bounds.unwrap(), &[0., 0., -7.7, 150.8, 60., 60.8], 100.0);
    assert_all_close(&stand.size.unwrap(), &[150.8, 68.5, 60.], 100.0);
    assert_eq!(stand.caveats, []);
    assert_eq!(
        Vec::from_iter(all.bodies.iter().map(|it| it.definition.unwrap().number)),
        [200, 100]
    );
}

#[test]
fn the_box_turns_with_a_part_that_is_placed_askew() {
    let s = Sketch::default();
    let turn = DQuat::from_scaled_axis(dvec3(0.3, -0.7, 0.5));
    let solids =
        [s.solid(&s.cylinder(ZERO, 5.0, 200.0)), s.solid(&s.block(ZERO, dvec3(8., 120., 30.)))];
    for (solid, size) in solids.into_iter().zip([[200., 10., 10.], [120., 30., 8.]]) {
        let records = [
            shaped_part(100, "assembly", "#11", "#1"),
            shaped_part(200, "part", &list(&[solid]), "#1"),
            placed(&s, 300, 100, 200, s.frame(DVec3::ONE, turn * DVec3::Z, turn * DVec3::X)),
        ];
        assert_all_close(&figures(&measure(&s, &records), 100).size.unwrap(), &size, 100.0);
    }
}

#[test]
fn a_replica_may_mirror_and_scale() {
    let s = Sketch::default();
    let solid = s.solid(&s.block(DVec3::X, dvec3(2., 1., 1.)));
    let back = s.direction(-DVec3::X);
    let operator =
        s.add(format!("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,#{back},#6,#10,2.,#7)"));
    let replica = s.add(format!("SOLID_REPLICA('',#{solid},#{operator})"));
    let all = measure(&s, &[shaped_part(100, "pair", &list(&[solid, replica]), "#1")]);
    let pair = figures(&all, 100);
    assert_eq!(all.bodies.len(), 1);
    assert_all_close(&[pair.volume.unwrap(), pair.area.unwrap()], &[9., 30.], 1.0);
    assert_all_close(&pair.bounds.unwrap(), &[-4., 0., 0., 2., 2., 2.], 1.0);
    assert_close(pair.centroid.unwrap()[0], (1.5 - 24.0) / 9.0);
}

#[test]
fn what_a_figure_lacks_is_said() {
    let s = Sketch::default();
    let block = s.block(ZERO, DVec3::splat(2.0));
    let [solid, sheet, broken] =
        [s.solid(&block), s.sheet(&s.block(ZERO, DVec3::splat(9.0))[..1]), s.solid(&block[1..])];
    let recipe = s.add("CSG_SOLID('',$)".into());
    let in_part = |items: &[Id], units: &str| {
        let part =
            figures(&measure(&s, &[shaped_part(100, "part", &list(items), units)]), 100).clone();
        (part.volume.map(f64::round), part.size.map(|it| it[0].round()), part.caveats)
    };
    assert_eq!(in_part(&[solid, sheet], "#1"), (Some(8.), Some(2.), vec![Caveat::IgnoredSurfaces]));
    assert_eq!(in_part(&[sheet], "#1"), (None, Some(9.), vec![Caveat::OpenSurfaces]));
    assert_eq!(in_part(&[solid, broken], "#1"), (None, Some(2.), vec![Caveat::UnmeasuredSolid]));
    assert_eq!(in_part(&[solid, recipe], "#1"), (None, None, vec![Caveat::UnreadSolid]));
    assert_eq!(in_part(&[solid, 999_999], "#1"), (None, None, vec![Caveat::LostItem]));
    let tiny = s.add("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-300),#1)".into());
    let absurd =
        s.add(format!("(CONVERSION_BASED_UNIT('DOT',#{tiny})LENGTH_UNIT()NAMED_UNIT(#4))"));
    for units in ["", &list(&[absurd])] {
        assert_eq!(in_part(&[solid], units), (Some(8.), Some(2.), vec![Caveat::AssumedUnit]));
    }

    let records = [
        part(100, "top"),
        shaped_part(200, "cube", &list(&[solid]), "#1"),
        part(400, "paint"),
        usage(300, 100, 200),
        usage(310, 100, 400),
    ];
    let all = measure(&s, &records);
    let top = figures(&all, 100);
    assert_eq!((top.volume.map(f64::round), top.centroid, top.size), (Some(8.), None, None));
    assert_eq!(top.caveats, [Caveat::ShapelessComponent, Caveat::UnplacedComponent]);
    assert!(all.part(400.into()).is_none());
}

#[test]
fn a_tower_of_assemblies_is_not_expanded() {
    let s = Sketch::default();
    let shape =
        steplens_test_support::shape(900_000, &list(&[s.solid(&s.block(ZERO, DVec3::ONE))]), "#1");
    let tie = "#900010=SHAPE_DEFINITION_REPRESENTATION(#903,#900000);".to_owned();
    assert_close(
        figures(&measure(&s, &[tower(8, 40), shape, tie]), 100).volume.unwrap(),
        40f64.powi(8),
    );
}

#[test]
fn parts_of_one_shape_share_a_group_and_a_mirror_image_does_not() {
    let s = Sketch::default();
    let wedge = |place: &dyn Fn(DVec3) -> DVec3| {
        let corners = [ZERO, dvec3(3., 0., 0.), dvec3(1., 4., 0.), dvec3(0.5, 1., 6.)].map(place);
        list(&[s.solid(
            &[[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]]
                .map(|face| s.polygon(&face.map(|it| corners[it]))),
        )])
    };
    let turn = DQuat::from_scaled_axis(dvec3(1.0, 2.0, -0.5));
    let records = [
        shaped_part(100, "left", &wedge(&|it| it), "#1"),
        shaped_part(200, "right", &wedge(&|it| it.with_x(-it.x)), "#1"),
        shaped_part(300, "left in inches", &wedge(&|it| (turn * it + 7.0) / 25.4), "#2"),
        shaped_part(400, "sheared", &wedge(&|it| it.with_x(it.x + it.z * 1e-3)), "#1"),
    ];
    let groups = Vec::from_iter(measure(&s, &records).parts.iter().map(|it| it.shape_group));
    assert_eq!(groups, [Some(1), None, Some(1), None]);
}

#[test]
fn a_link_for_a_specified_occurrence_moves_the_centroid() {
    let s = Sketch::default();
    let lever = s.solid(&s.block(ZERO, dvec3(2., 2., 2.)));
    let all = measure(&s, &[machine_with_a_specified_lever(&list(&[lever]))]);
    assert_all_close(&figures(&all, 20).centroid.unwrap(), &[156., 26., 1.], 100.0);
    assert_all_close(&figures(&all, 30).centroid.unwrap(), &[11., 1., 1.], 100.0);
}
