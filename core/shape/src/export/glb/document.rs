//! The part of glTF's JSON that an export uses. The format forbids empty lists.

use std::{borrow::Cow, collections::BTreeMap};

use serde::Serialize;
use steplens_base::json::is_first_file;

use crate::export::omission::Omission;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Document<'a> {
    pub asset: Asset,
    pub scene: usize,
    pub scenes: Vec<Scene>,
    pub nodes: Vec<Node<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub meshes: Vec<Mesh>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub materials: Vec<Material>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub accessors: Vec<Accessor>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub buffer_views: Vec<BufferView>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub buffers: Vec<Buffer>,
    pub extras: DocumentExtras<'a>,
}

#[derive(Serialize)]
pub struct DocumentExtras<'a> {
    pub omissions: &'a [Omission],
}

#[derive(Serialize)]
pub struct Asset {
    pub version: &'static str,
    pub generator: &'static str,
}

#[derive(Serialize)]
pub struct Scene {
    pub name: &'static str,
    pub nodes: [usize; 1],
}

#[derive(Default, Serialize)]
pub struct Node<'a> {
    pub name: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub translation: Option<[f64; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rotation: Option<[f64; 4]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scale: Option<[f64; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mesh: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extras: Option<NodeExtras<'a>>,
}

#[derive(Serialize)]
pub struct NodeExtras<'a> {
    #[serde(flatten)]
    pub part: &'a PartExtras,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub usage: Option<&'a UsageExtras>,
}

/// The values of properties in words, by their headings.
pub type Properties = BTreeMap<String, String>;

#[derive(Serialize)]
pub struct PartExtras {
    pub definition: u64,
    #[serde(skip_serializing_if = "is_first_file")]
    pub file: usize,
    pub designation: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub material: Option<String>,
    #[serde(skip_serializing_if = "Properties::is_empty")]
    pub properties: Properties,
}

#[derive(Serialize)]
pub struct UsageExtras {
    pub instance: u64,
    #[serde(skip_serializing_if = "is_first_file")]
    pub file: usize,
    pub name: String,
    #[serde(skip_serializing_if = "Properties::is_empty")]
    pub properties: Properties,
}

#[derive(Serialize)]
pub struct Mesh {
    pub name: String,
    pub primitives: Vec<Primitive>,
    pub extras: MeshExtras,
}

#[derive(Serialize)]
pub struct MeshExtras {
    pub instance: u64,
    #[serde(skip_serializing_if = "is_first_file")]
    pub file: usize,
}

#[derive(Serialize)]
pub struct Primitive {
    #[serde(flatten)]
    pub geometry: Geometry,
    pub material: usize,
}

/// The accessors of a primitive, which meshes of different colours share.
#[derive(Clone, Copy, Serialize)]
pub struct Geometry {
    pub attributes: Attributes,
    pub indices: usize,
    pub mode: u32,
}

impl Geometry {
    pub const LINES: u32 = 1;
    pub const TRIANGLES: u32 = 4;
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "UPPERCASE")]
pub struct Attributes {
    pub position: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub normal: Option<usize>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Material {
    pub name: String,
    pub pbr_metallic_roughness: Shading,
    pub alpha_mode: &'static str,
    pub double_sided: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Shading {
    /// Linear red, green and blue, and the opacity.
    pub base_color_factor: [f32; 4],
    pub metallic_factor: f32,
    pub roughness_factor: f32,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Accessor {
    pub buffer_view: usize,
    pub component_type: u32,
    #[serde(rename = "type")]
    pub kind: &'static str,
    pub count: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<[f32; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<[f32; 3]>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct BufferView {
    pub buffer: usize,
    pub byte_offset: usize,
    pub byte_length: usize,
    pub target: u32,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Buffer {
    pub byte_length: usize,
}
