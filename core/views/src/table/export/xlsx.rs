//! A workbook of one sheet (ECMA-376, SpreadsheetML).
//!
//! A plain sheet needs only six small XML parts. A general library such as rust_xlsxwriter would be
//! a large dependency for them, and would bring a second zip implementation into the build.

use std::fmt::Write;

use steplens_base::{Error, message};

use super::{
    ExportColumn, Value,
    drawing::{self, Drawing},
    format_number, package,
};
use crate::{
    sheet::column_name,
    table::{View, width},
};

/// Excel's limits. A cell's length counts UTF-16 units.
const MAX_ROWS: usize = 1_048_576;
const MAX_COLUMNS: usize = 16_384;
const MAX_CELL_LENGTH: usize = 32_767;
const OUTLINE_LEVELS: usize = 7;

/// Column widths, in digits. A heading needs room for the button of its filter too.
const MIN_WIDTH: usize = 8;
const MAX_WIDTH: usize = 60;
const FILTER_BUTTON: usize = 4;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
pub(super) const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const MEDIA_TYPE: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/// Indexes of the cell formats in [`STYLES`]. Text has a quote prefix, and so stays text when edited.
const TEXT: u8 = 1;
const HEADING: u8 = 2;
const SECTION: u8 = 3;
const STYLES: &str = concat!(
    r#"<fonts count="3"><font><sz val="11"/><name val="Calibri"/></font>"#,
    r#"<font><b/><sz val="11"/><name val="Calibri"/></font>"#,
    r#"<font><u/><sz val="11"/><name val="Calibri"/></font></fonts>"#,
    r#"<fills count="2"><fill><patternFill patternType="none"/></fill>"#,
    r#"<fill><patternFill patternType="gray125"/></fill></fills>"#,
    r#"<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>"#,
    r#"<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>"#,
    r#"<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>"#,
    r#"<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/>"#,
    r#"<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" quotePrefix="1" applyFont="1"/>"#,
    r#"<xf numFmtId="0" fontId="2" fillId="0" borderId="0" xfId="0" applyFont="1" applyAlignment="1">"#,
    r#"<alignment horizontal="center"/></xf>"#,
    r#"</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#,
);

pub(super) fn write(columns: &[ExportColumn], view: &View) -> Result<Vec<u8>, Error> {
    let too_large = || message!("sheet-too-large", rows = MAX_ROWS, columns = MAX_COLUMNS).into();
    if view.rows.len() >= MAX_ROWS || columns.len() > MAX_COLUMNS {
        return Err(too_large());
    }
    let (right, bottom) = (column_name(columns.len().saturating_sub(1)), view.rows.len() + 1);
    let title = escaped(&view.table.title);
    let mut workbook = format!(
        r#"<sheets><sheet name="{title}" sheetId="1" r:id="rId1" xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"/></sheets>"#
    );
    let drawing = Drawing::new(columns, &view.rows);
    let mut sheet = sheet(columns, view, &drawing);
    // Sorting would take rows out of their sections. Such a sheet is for printing.
    if has_sections(view) {
        sheet += r#"<pageSetup paperSize="9" fitToHeight="0"/>"#;
    } else {
        let _ = write!(
            workbook,
            r#"<definedNames><definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">'{title}'!$A$1:${right}${bottom}</definedName></definedNames>"#
        );
        let _ = write!(sheet, r#"<autoFilter ref="A1:{right}{bottom}"/>"#);
    }
    // "007" is text on purpose, and needs no green mark.
    let _ = write!(
        sheet,
        r#"<ignoredErrors><ignoredError sqref="A1:{right}{bottom}" numberStoredAsText="1"/></ignoredErrors>"#
    );

    sheet += &drawing.in_sheet();

    let (links, main) = ("package/2006/relationships", "spreadsheetml/2006/main");
    let of_workbook = relationship(1, "worksheet", "worksheets/sheet1.xml")
        + &relationship(2, "styles", "styles.xml");
    let parts = [
        (
            "[Content_Types].xml",
            "Types",
            "package/2006/content-types",
            content_types() + &drawing.content_types(),
        ),
        (
            "_rels/.rels",
            "Relationships",
            links,
            relationship(1, "officeDocument", "xl/workbook.xml"),
        ),
        ("xl/workbook.xml", "workbook", main, workbook),
        ("xl/_rels/workbook.xml.rels", "Relationships", links, of_workbook),
        ("xl/styles.xml", "styleSheet", main, STYLES.to_owned()),
        ("xl/worksheets/sheet1.xml", "worksheet", main, sheet),
    ];
    let entries =
        parts.map(|(path, root, namespace, content)| xml_part(path, root, namespace, &content));
    let entries = Vec::from_iter(entries.into_iter().chain(drawing.parts()));
    // The archive is written to memory, so only its size can make that fail.
    package::zip(&entries).map_err(|_| too_large())
}

fn has_sections(view: &View) -> bool {
    view.table.rows.iter().any(|row| row.is_heading)
}

/// An entry of the package: its path, and an XML document.
pub(super) fn xml_part(
    path: &str,
    root: &str,
    namespace: &str,
    content: &str,
) -> (String, Vec<u8>) {
    (
        path.to_owned(),
        format!(r#"{DECLARATION}<{root} xmlns="{SCHEMAS}/{namespace}">{content}</{root}>"#).into(),
    )
}

fn content_types() -> String {
    let part = |path, kind| {
        format!(r#"<Override PartName="/xl/{path}.xml" ContentType="{MEDIA_TYPE}.{kind}+xml"/>"#)
    };
    [
        r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#,
        r#"<Default Extension="xml" ContentType="application/xml"/>"#,
        &part("workbook", "sheet.main"),
        &part("worksheets/sheet1", "worksheet"),
        &part("styles", "styles"),
    ]
    .concat()
}

pub(super) fn relationship(id: usize, kind: &str, target: &str) -> String {
    format!(
        r#"<Relationship Id="rId{id}" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{target}"/>"#
    )
}

/// The heading row is frozen, and the rows of a bill fold under their assemblies.
fn sheet(columns: &[ExportColumn], view: &View, drawing: &Drawing) -> String {
    let level = |row: usize| view.table.rows[row].level.min(OUTLINE_LEVELS);
    let deepest = view.rows.iter().map(|&row| level(row)).max().unwrap_or(0);
    let fit = if has_sections(view) { r#"<pageSetUpPr fitToPage="1"/>"# } else { "" };
    let mut out = format!(
        r#"<sheetPr><outlinePr summaryBelow="0"/>{fit}</sheetPr><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><sheetFormatPr defaultRowHeight="15" outlineLevelRow="{deepest}"/><cols>"#
    );
    for (column, at) in columns.iter().zip(1usize..) {
        let widest = column.source.width().max(width(&column.heading) + FILTER_BUTTON);
        let least =
            if column.source.pictures.is_empty() { MIN_WIDTH } else { drawing::COLUMN_WIDTH };
        let width = widest.clamp(least, MAX_WIDTH) + 2;
        let _ = write!(out, r#"<col min="{at}" max="{at}" width="{width}" customWidth="1"/>"#);
    }
    out.push_str("</cols><sheetData>");
    let names: Vec<String> = (0..columns.len()).map(column_name).collect();
    for (row, at) in [None].into_iter().chain(view.rows.iter().copied().map(Some)).zip(1usize..) {
        let _ = write!(
            out,
            r#"<row r="{at}" outlineLevel="{}"{}>"#,
            row.map_or(0, level),
            drawing.row_height(at - 1)
        );
        let style =
            row.map_or(HEADING, |row| if view.table.rows[row].is_heading { SECTION } else { TEXT });
        for (column, name) in columns.iter().zip(&names) {
            let _ = match row.map_or(Some(Value::Text(&column.heading)), |row| column.value(row)) {
                Some(Value::Number(value)) => {
                    write!(out, r#"<c r="{name}{at}"><v>{}</v></c>"#, format_number(value))
                }
                Some(Value::Text(text)) => write!(
                    out,
                    r#"<c r="{name}{at}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>"#,
                    escaped(text)
                ),
                None => Ok(()),
            };
        }
        out.push_str("</row>");
    }
    out + "</sheetData>"
}

/// Escapes a text for XML, and cuts it to what a cell holds. A character that XML forbids is written
/// as `_x0001_`, so text that already has that form gets its underscore written in the same way.
fn escaped(text: &str) -> String {
    let is_cut = text.encode_utf16().nth(MAX_CELL_LENGTH).is_some();
    let (mut out, mut length) = (String::with_capacity(text.len()), 0);
    for (at, c) in text.char_indices() {
        length += c.len_utf16();
        if is_cut && length >= MAX_CELL_LENGTH {
            return out + "…";
        }
        let needs_code = match c {
            '_' => text
                .as_bytes()
                .get(at + 1..at + 6)
                .is_some_and(|next| next[0] == b'x' && next[1..].iter().all(u8::is_ascii_hexdigit)),
            '\t' | '\n' | '\r' => false,
            _ => matches!(c, ..' ' | '\u{fffe}' | '\u{ffff}'),
        };
        match c {
            _ if needs_code => _ = write!(out, "_x{:04X}_", u32::from(c)),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            '\r' => out.push_str("&#13;"),
            _ => out.push(c),
        }
    }
    out
}
