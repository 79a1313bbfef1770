//! Names the format of a file that is not an exchange structure.

use memchr::memmem;
use steplens_base::{Message, message};

/// The first bytes of each format, and its name.
const MAGIC_NUMBERS: &[(&[u8], &str)] = &[
    (b"%PDF-", "PDF"),
    (b"\x89PNG", "PNG"),
    (b"\xff\xd8\xff", "JPEG"),
    (b"glTF", "glTF"),
    (b"ply", "PLY"),
    (b"AC10", "AutoCAD DWG"),
    (b"AutoCAD Binary DXF", "DXF"),
    (b"3D Geometry File Format", "Rhino 3DM"),
    (b"V5_CFV2", "CATIA V5"),
    (b"#UGC:", "Creo"),
    (b"**ABCDEFGHIJKLMNOPQRSTUVWXYZ", "Parasolid"),
    (b"Version 8.", "JT"),
    (b"Version 9.", "JT"),
    (b"Version 10.", "JT"),
    (b"#VRML", "VRML"),
    (b"DBRep_DrawableShape", "Open CASCADE BREP"),
    (b"CASCADE Topology", "Open CASCADE BREP"),
    (b"\xd0\xcf\x11\xe0", "OLE (SolidWorks, Inventor, Solid Edge, Office)"),
    (b"Rar!", "RAR"),
    (b"7z\xbc\xaf", "7-Zip"),
    (b"\xfd7zXZ", "XZ"),
    (b"BZh", "bzip2"),
    (b"\x28\xb5\x2f\xfd", "Zstandard"),
    (b"PK\x03\x04", "ZIP"),
    (b"\x1f\x8b", "gzip"),
];

const PROBE_BYTES: usize = 2048;

pub fn identify(text: &[u8]) -> Message {
    let content = text.strip_prefix(b"\xef\xbb\xbf").unwrap_or(text).trim_ascii_start();
    if content.iter().all(|&byte| byte == 0) {
        return message!("empty-file");
    }
    if content.starts_with(b"version https://git-lfs") {
        return message!("git-lfs-pointer");
    }
    match name(text, &content[..content.len().min(PROBE_BYTES)]) {
        Some(format) => message!("other-format", format = format),
        None => message!("not-step"),
    }
}

fn name(whole: &[u8], start: &[u8]) -> Option<&'static str> {
    if let Some((_, format)) = MAGIC_NUMBERS.iter().find(|(magic, _)| start.starts_with(magic)) {
        return Some(format);
    }
    let lower = start.to_ascii_lowercase();
    let mentions = |word: &str| memmem::find(&lower, word.as_bytes()).is_some();
    Some(match lower.first()? {
        _ if is_binary_stl(whole) || lower.starts_with(b"solid") => "STL",
        b'<' if mentions("<html") || mentions("<!doctype html") => "HTML",
        b'<' if mentions("ifcxml") => "IFC XML",
        b'<' if mentions("10303") => "STEP XML (ISO 10303-28, AP242 XML)",
        b'<' => "XML",
        b'{' => "JSON",
        _ if whole.get(72..80).is_some_and(|tag| tag.starts_with(b"S") && tag.ends_with(b"1")) => {
            "IGES"
        }
        b'0' | b'9' if mentions("section") => "DXF",
        _ if lower.starts_with(b"v ") || mentions("\nv ") => "Wavefront OBJ",
        _ if lower.starts_with(b"schema ") || mentions("\nschema ") => "EXPRESS",
        _ => return None,
    })
}

/// Binary STL has no magic number, but its length follows from the triangle count at byte 80.
fn is_binary_stl(bytes: &[u8]) -> bool {
    let triangles =
        bytes.get(80..).and_then(<[u8]>::first_chunk).map(|count| u32::from_le_bytes(*count));
    triangles.is_some_and(|count| bytes.len() as u64 == 84 + 50 * u64::from(count))
}
