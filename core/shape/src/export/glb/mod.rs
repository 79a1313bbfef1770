//! Binary glTF 2.0: the assembly's nodes, and a mesh for each body that they all reuse.

mod buffer;
mod document;
mod extras;
mod geometry;
mod meshes;

use std::f64::consts::FRAC_1_SQRT_2;

use glam::DAffine3;
use steplens_base::{Message, limits, message};
use steplens_model::wording::rounded;

use super::{Export, layout::BodyCopy, model::MeshedModel, omission::OmissionLog};
use document::{Asset, Buffer, Document, DocumentExtras, Node, Scene};
use extras::Labels;
use meshes::MeshWriter;

const METRES_PER_MILLIMETRE: f64 = 1e-3;

/// The quarter turn about X that takes STEP's Z to glTF's Y, which is up.
const Y_UP: [f64; 4] = [-FRAC_1_SQRT_2, 0.0, 0.0, FRAC_1_SQRT_2];

/// The decimals of a placement. Those beyond are the noise of dividing by the parent's.
const DECIMALS: i32 = 12;

pub fn write(model: &MeshedModel, log: OmissionLog) -> Result<Export, Message> {
    let (labels, mut writer) = (Labels::new(model)?, MeshWriter::new(model));
    let mut nodes = nodes(model, &labels, &mut writer);
    let mut scenes = vec![Scene { name: "Model", nodes: [0] }];
    if !model.layout.unused.is_empty() {
        let root = nodes.len();
        nodes.push(root_node());
        add_bodies(&mut nodes, root, &model.layout.unused, &mut writer);
        scenes.push(Scene { name: "Solids outside the assembly", nodes: [root] });
    }
    let MeshWriter { meshes, materials, buffer, .. } = writer;
    let omissions = log.finish(meshes.is_empty());

    let document = Document {
        asset: Asset { version: "2.0", generator: concat!("steplens ", env!("CARGO_PKG_VERSION")) },
        scene: 0,
        scenes,
        nodes,
        meshes,
        materials,
        accessors: buffer.accessors,
        buffer_views: buffer.views,
        buffers: Vec::from_iter(
            (!buffer.bytes.is_empty()).then_some(Buffer { byte_length: buffer.bytes.len() }),
        ),
        extras: DocumentExtras { omissions: &omissions },
    };
    let json = serde_json::to_vec(&document).map_err(|_| too_large())?;
    Ok(Export { bytes: container(json, &buffer.bytes)?, omissions })
}

/// The root, then a node for each occurrence, and then those of the bodies that need their own.
fn nodes<'a>(
    model: &MeshedModel<'a>,
    labels: &'a Labels<'a>,
    writer: &mut MeshWriter,
) -> Vec<Node<'a>> {
    let layout = &model.layout;
    let mut nodes = vec![root_node()];
    for node in &layout.nodes {
        let outer = node.parent.map_or(DAffine3::IDENTITY, |parent| layout.nodes[parent].world);
        let (index, (name, extras)) = (nodes.len(), labels.of(node));
        nodes[node.parent.map_or(0, |parent| parent + 1)].children.push(index);
        nodes.push(Node { name: name.into(), extras, ..node_at(outer.inverse() * node.world) });
    }
    for (node, index) in layout.nodes.iter().zip(1..) {
        add_bodies(&mut nodes, index, layout.bodies(node), writer);
    }
    nodes
}

fn root_node<'a>() -> Node<'a> {
    Node { name: "Y up".into(), rotation: Some(Y_UP), ..Node::default() }
}

/// A node has one mesh at most, so further bodies and shifted ones become its children.
fn add_bodies(nodes: &mut Vec<Node>, index: usize, copies: &[BodyCopy], writer: &mut MeshWriter) {
    for copy in copies {
        let Some((mesh, shift)) = writer.mesh(copy.styled) else { continue };
        let frame = copy.frame * DAffine3::from_translation(shift);
        if copies.len() == 1 && frame == DAffine3::IDENTITY {
            nodes[index].mesh = Some(mesh);
        } else {
            let (child, name) = (nodes.len(), writer.meshes[mesh].name.clone().into());
            nodes[index].children.push(child);
            nodes.push(Node { name, mesh: Some(mesh), ..node_at(frame) });
        }
    }
}

/// A mirror becomes a negative scale, by which a reader knows to reverse the winding.
fn node_at<'a>(placement: DAffine3) -> Node<'a> {
    fn unless<const N: usize>(default: [f64; N], numbers: [f64; N]) -> Option<[f64; N]> {
        Some(numbers.map(|it| rounded(it, DECIMALS) + 0.0)).filter(|numbers| *numbers != default)
    }
    let (scale, rotation, translation) = placement.to_scale_rotation_translation();
    Node {
        translation: unless([0.0; 3], (translation * METRES_PER_MILLIMETRE).to_array()),
        rotation: unless([0.0, 0.0, 0.0, 1.0], rotation.normalize().to_array()),
        scale: unless([1.0; 3], scale.to_array()),
        ..Node::default()
    }
}

/// The file: a header, the JSON's chunk, and the buffer's unless that is empty.
fn container(mut json: Vec<u8>, buffer: &[u8]) -> Result<Vec<u8>, Message> {
    const VERSION: u32 = 2;
    const HEADER_BYTES: usize = 12;
    const CHUNK_HEADER_BYTES: usize = 8;

    json.resize(json.len().next_multiple_of(4), b' ');
    let chunks = [(b"JSON", &json[..]), (b"BIN\0", buffer)];
    let chunks = chunks.iter().filter(|(_, data)| !data.is_empty());
    let length = chunks.clone().map(|(_, data)| CHUNK_HEADER_BYTES + data.len()).sum::<usize>();
    let length = u32::try_from(HEADER_BYTES + length).map_err(|_| too_large())?;

    let mut bytes = Vec::new();
    let reserved = bytes.try_reserve_exact(length as usize);
    reserved.map_err(|_| Message::cause_of(limits::out_of_memory()))?;
    bytes.extend([*b"glTF", VERSION.to_le_bytes(), length.to_le_bytes()].as_flattened());
    for &(kind, data) in chunks {
        bytes.extend([(data.len() as u32).to_le_bytes(), *kind].as_flattened());
        bytes.extend(data);
    }
    Ok(bytes)
}

fn too_large() -> Message {
    message!("glb-too-large")
}
