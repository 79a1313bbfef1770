//! The pictures of a sheet (ECMA-376, DrawingML). Each lies in its cell, and moves with its row.

use std::{fmt::Write, sync::Arc};

use foldhash::HashMap;

use super::{
    ExportColumn,
    xlsx::{SCHEMAS, relationship, xml_part},
};

/// The width and the height of a picture's file, in pixels. It is shown at half that size, to be sharp on dense screens.
pub const PICTURE_SIZE: [u32; 2] = [256, 192];
/// The width of a column that holds it, in digits, and the height of such a row, in points.
pub const COLUMN_WIDTH: usize = 17;
const ROW_HEIGHT: &str = r#" ht="75" customHeight="1""#;
/// DrawingML's units in one pixel of a picture's file.
const EMU_PER_PIXEL: u32 = 4762;

#[derive(Default)]
pub struct Drawing<'a> {
    /// The row and the column of each picture in the sheet, counted from 0, and the index of its file. It is sorted.
    placed: Vec<[usize; 3]>,
    /// A part that has several rows has one file.
    files: Vec<&'a [u8]>,
}

impl<'a> Drawing<'a> {
    pub(super) fn new(columns: &[ExportColumn<'a>], rows: &[usize]) -> Self {
        let (mut drawing, mut index_of) = (Self::default(), HashMap::default());
        let Some(column) = columns.iter().position(|it| !it.source.pictures.is_empty()) else {
            return drawing;
        };
        let pictures = &columns[column].source.pictures;
        for (row, place) in rows.iter().zip(1..) {
            let Ok(found) = pictures.binary_search_by_key(row, |it| it.0) else { continue };
            let file = *index_of.entry(Arc::as_ptr(&pictures[found].1)).or_insert_with(|| {
                drawing.files.push(&pictures[found].1);
                drawing.files.len() - 1
            });
            drawing.placed.push([place, column, file]);
        }
        drawing
    }

    /// The attributes that make room for a picture in a row that has one.
    pub fn row_height(&self, row: usize) -> &'static str {
        if self.placed.binary_search_by_key(&row, |it| it[0]).is_ok() { ROW_HEIGHT } else { "" }
    }

    pub fn in_sheet(&self) -> String {
        self.if_any(format!(
            r#"<drawing r:id="rId1" xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"/>"#
        ))
    }

    pub fn content_types(&self) -> String {
        self.if_any(
            r#"<Default Extension="png" ContentType="image/png"/><Override PartName="/xl/drawings/drawing1.xml" ContentType="application/vnd.openxmlformats-officedocument.drawing+xml"/>"#.into(),
        )
    }

    fn if_any(&self, text: String) -> String {
        if self.placed.is_empty() { String::new() } else { text }
    }

    /// Its entries of the package.
    pub fn parts(&self) -> Vec<(String, Vec<u8>)> {
        if self.placed.is_empty() {
            return Vec::new();
        }
        let ([width, height], mut anchors) =
            (PICTURE_SIZE.map(|it| it * EMU_PER_PIXEL), String::new());
        for &[row, column, file] in &self.placed {
            let _ = write!(
                anchors,
                r#"<twoCellAnchor xmlns:a="{SCHEMAS}/drawingml/2006/main"><from><col>{column}</col><colOff>0</colOff><row>{row}</row><rowOff>0</rowOff></from><to><col>{column}</col><colOff>{width}</colOff><row>{row}</row><rowOff>{height}</rowOff></to><pic><nvPicPr><cNvPr id="{row}" name="{row}"/><cNvPicPr/></nvPicPr><blipFill><a:blip r:embed="rId{file}" xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"/><a:stretch><a:fillRect/></a:stretch></blipFill><spPr><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></spPr></pic><clientData/></twoCellAnchor>"#
            );
        }
        let links = |path, links: String| {
            xml_part(path, "Relationships", "package/2006/relationships", &links)
        };
        let of_files = (0..self.files.len())
            .map(|it| relationship(it, "image", &format!("../media/{it}.png")));
        let mut parts = vec![
            links(
                "xl/worksheets/_rels/sheet1.xml.rels",
                relationship(1, "drawing", "../drawings/drawing1.xml"),
            ),
            links("xl/drawings/_rels/drawing1.xml.rels", of_files.collect()),
            xml_part(
                "xl/drawings/drawing1.xml",
                "wsDr",
                "drawingml/2006/spreadsheetDrawing",
                &anchors,
            ),
        ];
        parts.extend(
            self.files
                .iter()
                .zip(0..)
                .map(|(png, index)| (format!("xl/media/{index}.png"), png.to_vec())),
        );
        parts
    }
}
