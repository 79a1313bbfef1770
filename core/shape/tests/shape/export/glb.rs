//! A GLB, read as a viewer reads it.

use glam::{DAffine3, DQuat, DVec3};
use serde_json::{Value, json};
use steplens_base::Language;
use steplens_model::Model;
use steplens_shape::export::{self, Options};
use steplens_test_support::*;

use super::{Triangle, bounds, is_closed, of_part, style, two_wedges, volume, wedge};
use crate::support::{STICK, assert_near};

pub struct Glb {
    pub json: Value,
    buffer: Vec<u8>,
}

impl Glb {
    pub fn read(bytes: &[u8]) -> Self {
        let word = |at: usize| u32::from_le_bytes(bytes[at..at + 4].try_into().unwrap()) as usize;
        assert_eq!((&bytes[..4], word(4), word(8)), (&b"glTF"[..], 2, bytes.len()));
        let (json, rest) = bytes[20..].split_at(word(12));
        let buffer = rest.get(8..).unwrap_or_default().to_vec();
        Self { json: serde_json::from_slice(json).unwrap(), buffer }
    }

    fn of(model: &Model) -> Self {
        Self::read(&export::glb(model, &Options::default()).unwrap().bytes)
    }

    fn at(&self, list: &str, index: &Value) -> &Value {
        &self.json[list][index.as_u64().unwrap() as usize]
    }

    fn numbers(&self, accessor: &Value) -> Vec<f64> {
        let accessor = self.at("accessors", accessor);
        let view = self.at("bufferViews", &accessor["bufferView"]);
        let [start, length] = ["byteOffset", "byteLength"].map(|it| view[it].as_u64().unwrap());
        let bytes = &self.buffer[start as usize..][..length as usize];
        match accessor["componentType"].as_u64().unwrap() {
            5123 => bytes.as_chunks().0.iter().map(|&it| u16::from_le_bytes(it).into()).collect(),
            5125 => bytes.as_chunks().0.iter().map(|&it| u32::from_le_bytes(it).into()).collect(),
            _ => bytes.as_chunks().0.iter().map(|&it| f32::from_le_bytes(it).into()).collect(),
        }
    }

    /// The corners of a mesh's triangles (mode 4) or lines (mode 1), in millimetres.
    fn corners(&self, mesh: &Value, mode: u32) -> Vec<DVec3> {
        let primitives = mesh["primitives"].as_array().unwrap().iter();
        let corners = primitives.filter(|it| it["mode"] == mode).flat_map(|primitive| {
            let positions = self.numbers(&primitive["attributes"]["POSITION"]);
            let indices = self.numbers(&primitive["indices"]).into_iter();
            indices.map(move |index| DVec3::from_slice(&positions[3 * index as usize..]) * 1e3)
        });
        corners.collect()
    }

    fn triangles(&self, mesh: &Value) -> Vec<Triangle> {
        self.corners(mesh, 4).as_chunks().0.to_vec()
    }

    pub fn drawn(&self) -> Vec<Vec<Triangle>> {
        self.scene(0)
    }

    /// The triangles of each node that has a mesh, in glTF's world but in millimetres.
    pub fn scene(&self, index: usize) -> Vec<Vec<Triangle>> {
        let mut pending = vec![(&self.json["scenes"][index]["nodes"][0], DAffine3::IDENTITY)];
        let mut drawn = Vec::new();
        while let Some((index, outer)) = pending.pop() {
            let node = self.at("nodes", index);
            let vector = |name: &str| serde_json::from_value::<DVec3>(node[name].clone()).ok();
            let rotation = serde_json::from_value::<DQuat>(node["rotation"].clone());
            let world = outer
                * DAffine3::from_scale_rotation_translation(
                    vector("scale").unwrap_or(DVec3::ONE),
                    rotation.unwrap_or_default(),
                    vector("translation").unwrap_or_default() * 1e3,
                );
            if let Some(mesh) = node.get("mesh") {
                let triangles = self.triangles(self.at("meshes", mesh)).into_iter();
                drawn.push(triangles.map(|it| it.map(|at| world.transform_point3(at))).collect());
            }
            let children = node["children"].as_array().into_iter().flatten();
            pending.extend(children.rev().map(|child| (child, world)));
        }
        drawn
    }

    /// The names of the materials of a node's mesh.
    fn materials(&self, node: usize) -> Vec<&str> {
        let mesh = self.at("meshes", &self.json["nodes"][node]["mesh"]);
        let primitives = mesh["primitives"].as_array().unwrap().iter();
        primitives
            .map(|it| self.at("materials", &it["material"])["name"].as_str().unwrap())
            .collect()
    }
}

#[test]
fn nodes_reuse_one_mesh_and_place_it_with_y_up() {
    let glb = Glb::of(&open(&two_wedges()));
    assert_eq!(column(&glb.json["nodes"], "name"), json!(["Y up", "Frame", "Wedge", "Wedge"]));
    assert_eq!(column(&glb.json["meshes"], "extras"), json!([{ "instance": 1000 }]));

    let [turned, mirrored] = &glb.drawn()[..] else { panic!() };
    assert_near(bounds(turned), &[[98., 0., -1.], [100., 3., 0.]]);
    assert_near(bounds(mirrored), &[[0., 50., 0.], [1., 53., 2.]]);
    // By the format's rule, a reader reverses the winding under a negative scale.
    assert!((volume(turned) - 1.0).abs() < 1e-6 && (volume(mirrored) + 1.0).abs() < 1e-6);
}

#[test]
fn a_part_is_exported_in_its_own_coordinates_and_in_metres_whatever_its_unit() {
    let model = open(&two_wedges().replace(
        &shaped_part(200, "Wedge", "#11,#1000", "#1"),
        &shaped_part(200, "Wedge", "#11,#1000", "#2"),
    ));
    let glb = Glb::read(&export::glb(&model, &of_part(&model, 200)).unwrap().bytes);
    assert_eq!(column(&glb.json["nodes"], "name"), json!(["Y up", "Wedge"]));
    assert_near(bounds(&glb.drawn()[0]), &[[0., 0., -50.8], [25.4, 76.2, 0.]]);
}

#[test]
fn a_body_far_from_the_origin_keeps_its_precision() {
    let glb = Glb::of(&open(&(wedge(1000, 5e9 + 0.25) + &shaped_part(200, "Far", "#1000", "#1"))));
    let [low, high] = bounds(&glb.drawn()[0]);
    assert!((low.x - 5e9 - 0.25).abs() < 1e-4 && (high.x - low.x - 1.0).abs() < 1e-4);
}

#[test]
fn curved_faces_share_their_edges_exactly_and_follow_the_tolerance() {
    let model = Model::open(sample("hatch.stp")).unwrap();
    let count = |tolerance| {
        let export = export::glb(&model, &Options { tolerance, ..Options::default() }).unwrap();
        let glb = Glb::read(&export.bytes);
        let meshes = glb.json["meshes"].as_array().unwrap().iter().map(|it| glb.triangles(it));
        let checked = meshes.inspect(|it| assert!(is_closed(it) && volume(it) > 0.0));
        checked.map(|triangles| triangles.len()).sum::<usize>()
    };
    let counts = [Some(2.0), None, Some(0.001)].map(count);
    assert!(0 < counts[0] && counts[0] < counts[1] && counts[1] < counts[2], "{counts:?}");
}

#[test]
fn faces_and_occurrences_have_linear_colours_and_share_their_arrays() {
    let styles = [
        &style(600, [1.0, 0.5, 0.0], 0.0),
        &style(610, [0.0, 0.0, 1.0], 0.6),
        &style(620, [0.0, 1.0, 0.0], 0.0),
        "#630=STYLED_ITEM('',(#600),#1000); #631=STYLED_ITEM('',(#610),#1040);
         #632=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#620),#1040,#631,(#503));",
    ];
    let glb = Glb::of(&open(&(two_wedges() + &styles.concat())));
    assert_eq!(glb.materials(2), ["#ff8000ff", "#0000ff66"]);
    assert_eq!(glb.materials(3), ["#ff8000ff", "#00ff00ff"]);

    let [orange, glass] = [0, 1].map(|index| &glb.json["materials"][index]);
    let green = orange["pbrMetallicRoughness"]["baseColorFactor"][1].as_f64().unwrap();
    assert!((green - 0.215_86).abs() < 1e-5);
    assert_eq!([&orange["alphaMode"], &glass["alphaMode"]], ["OPAQUE", "BLEND"]);
    let arrays = |mesh: usize| column(&glb.json["meshes"][mesh]["primitives"], "attributes");
    assert_eq!(arrays(0), arrays(1));
}

#[test]
fn a_node_has_the_properties_of_its_part_and_of_its_usage() {
    let properties = [
        &property(600, "length", 200, "#603"),
        "#603=MEASURE_REPRESENTATION_ITEM('',LENGTH_MEASURE(2.5),#1);",
        &property(610, "note", 500, "#613"),
        "#613=DESCRIPTIVE_REPRESENTATION_ITEM('','\"glue\" <b>');",
    ];
    let model = open(&(two_wedges() + &properties.concat()));
    let options = Options { language: Language::Russian, ..Options::default() };
    let glb = Glb::read(&export::glb(&model, &options).unwrap().bytes);
    let extras = json!({
        "definition": 200,
        "designation": "Wedge",
        "properties": { "length": "2,5 мм" },
        "usage": { "instance": 500, "name": "", "properties": { "note": "\"glue\" <b>" } },
    });
    assert_eq!(glb.json["nodes"][3]["extras"], extras);
}

#[test]
fn a_wireframe_becomes_lines() {
    let glb = Glb::of(&open(&[STICK, &shaped_part(200, "Stick", "#20", "#1")].concat()));
    assert_near(glb.corners(&glb.json["meshes"][0], 1), &[[0., 0., 0.], [1., 2., 3.]]);
}

#[test]
fn a_model_without_a_shape_has_no_empty_list_and_no_buffer() {
    let export = export::glb(&open(&part(100, "Idea")), &Options::default()).unwrap();
    let glb = Glb::read(&export.bytes);
    let keys = Vec::from_iter(glb.json.as_object().unwrap().keys());
    assert_eq!(keys, ["asset", "extras", "nodes", "scene", "scenes"]);
    assert!(export.is_empty() && glb.buffer.is_empty());
}
