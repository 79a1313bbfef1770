//! The arguments of `export`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use steplens_base::{Message, message};
use steplens_model::{
    entities::si,
    typed::{UnitSpelling, leading_number},
};

use crate::{
    error::{InputError, Origin},
    shared_args::{PartArgs, ReadArgs, SchemaArgs},
};

const DEFAULT_SIZE: [u32; 2] = [1024, 768];

#[derive(Args)]
pub struct ExportArgs {
    /// A STEP file: plain, gzip or zip. `-` is standard input
    pub file: PathBuf,

    /// The file to write. Its extension picks the format. `-` is standard output
    #[arg(long, short, value_name = "OUT.glb|OUT.stl|OUT.png")]
    pub output: PathBuf,

    /// The format, whatever the extension
    #[arg(long, value_enum)]
    format: Option<Format>,

    #[command(flatten)]
    pub part: PartArgs,

    /// The greatest distance between the mesh and the surface, such as 0.05mm or 0.002in
    /// [default: 0.1% of each body's diagonal]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    tolerance: Option<String>,

    /// The pixels of a PNG, such as 1920x1080, or 256 for a square [default: 1024x768]
    #[arg(long, value_name = "WIDTHxHEIGHT")]
    size: Option<String>,

    #[command(flatten)]
    pub reading: ReadArgs,

    #[command(flatten)]
    pub schemas: SchemaArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// The assembly, with names, colours and properties, as binary glTF
    Glb,
    /// Triangles alone, in millimetres, as binary STL
    Stl,
    /// A shaded isometric picture
    Png,
}

impl ExportArgs {
    pub fn format(&self) -> Result<Format, InputError> {
        let extension = self.output.extension().unwrap_or_default().to_string_lossy();
        let format = self.format.or_else(|| Format::from_str(&extension, true).ok());
        format.ok_or_else(|| InputError::new(&*self.output, message!("unknown-mesh-format")))
    }

    /// The tolerance in millimetres.
    pub fn tolerance(&self) -> Result<Option<f64>, InputError> {
        let parse = |text| millimetres(text).map_err(|cause| error("--tolerance", text, cause));
        self.tolerance.as_deref().map(parse).transpose()
    }

    pub fn size(&self) -> Result<[u32; 2], InputError> {
        let Some(text) = self.size.as_deref() else { return Ok(DEFAULT_SIZE) };
        if self.format()? != Format::Png {
            return Err(error("--size", text, message!("size-without-picture")));
        }
        // The last is the Cyrillic letter.
        let (width, height) = text.split_once(['x', 'X', '×', 'х']).unwrap_or((text, text));
        let size = width.trim().parse().ok().zip(height.trim().parse().ok());
        size.map(Into::into).ok_or_else(|| error("--size", text, message!("not-a-picture-size")))
    }
}

fn error(flag: &str, value: &str, cause: Message) -> InputError {
    InputError::new(Origin::Named(format!("{flag} {value}")), cause)
}

fn millimetres(text: &str) -> Result<f64, Message> {
    let length = leading_number(text.trim()).and_then(|(number, symbol)| {
        let unit = UnitSpelling::parse(&symbol.trim().to_lowercase());
        Some(unit.filter(|unit| unit.dimensions() == si::LENGTH)?.to_si(number) * 1e3)
    });
    length.ok_or_else(|| message!("not-a-length"))
}
