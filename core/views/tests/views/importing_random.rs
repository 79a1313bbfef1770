//! Random tables are exported, changed, saved as spreadsheets save them, and bring back exactly those changes.

use std::{fs, io::Cursor, process::Command};

use calamine::{Data, Reader, Xlsx};
use encoding_rs::{Encoding, UTF_8, UTF_16LE, WINDOWS_1251};
use fastrand::Rng;
use proptest::prelude::any;
use steplens_base::{LANGUAGES, Language::English};
use steplens_edit::{Edit, Editor, Field, Value, build::Builder};
use steplens_model::computed::Computed;
use steplens_test_support::for_all;
use steplens_views::{
    DisplayOptions,
    table::{Format, Table, View},
};

use crate::{edits::change_lines, importing::imported};

const IDS: [&str; 8] = ["7", "007", "1.10", "1.1", "1E5", "3-4", "АБВГ.301111.001", "B;\"1\""];

/// No spreadsheet makes one of these of another, so a change between them can always be seen.
const TEXTS: [&str; 16] = [
    "316 L",
    "6g",
    "008",
    "2.50",
    "12E3",
    "101,102,103",
    "1,250",
    "5%",
    "12:30",
    "TRUE",
    "=A1",
    "-x",
    "a;b,c",
    "3/4\" pipe",
    "Сталь 45",
    "two\nlines",
];

/// The properties that are numbers, with the units that parts may have them in.
const NUMBERS: [(&str, &[&str]); 5] = [
    ("mass", &["g", "kg"]),
    ("Длина", &["mm"]),
    ("heat", &["°C"]),
    ("elongation", &["%"]),
    ("ratio", &[""]),
];
const TEXT_NAMES: [&str; 3] = ["code", "Материал", "note, short"];

/// How a spreadsheet saves CSV in one country.
struct Locale {
    separator: u8,
    decimal: &'static str,
    thousands: &'static str,
    encoding: &'static Encoding,
}

static LOCALES: [Locale; 5] = [
    Locale { separator: b',', decimal: ".", thousands: ",", encoding: UTF_8 },
    Locale { separator: b';', decimal: ",", thousands: "\u{a0}", encoding: WINDOWS_1251 },
    Locale { separator: b';', decimal: ",", thousands: ".", encoding: UTF_8 },
    Locale { separator: b';', decimal: ".", thousands: "'", encoding: UTF_8 },
    Locale { separator: b'\t', decimal: ",", thousands: " ", encoding: UTF_16LE },
];

/// A file, its table with some cells changed, and the changes that these stand for.
struct Case {
    file: String,
    rows: Vec<Vec<Data>>,
    changes: Vec<String>,
}

fn random_number(rng: &mut Rng) -> f64 {
    f64::from(rng.u32(1..200_000)) / [1.0, 10.0, 100.0, 1e4][rng.usize(..4)]
}

fn value_of(number: f64, unit: &str) -> Value {
    if unit.is_empty() { number.into() } else { Value::Measure(number, unit.to_owned()) }
}

/// The first part has every property, and a fraction that shows the decimal mark.
fn random_file(rng: &mut Rng) -> (String, Vec<&'static str>) {
    let (mut file, mut ids) = (Builder::new(), IDS.to_vec());
    rng.shuffle(&mut ids);
    ids.truncate(rng.usize(2..=IDS.len()));
    for (index, id) in ids.iter().enumerate() {
        let part = file.part(id, &format!("Part {index}")).unwrap();
        for (name, units) in NUMBERS {
            let number = if index == 0 { 0.5 } else { random_number(rng) };
            if index == 0 || rng.bool() {
                file.property(part, name, value_of(number, units[rng.usize(..units.len())]))
                    .unwrap();
            }
        }
        for name in TEXT_NAMES {
            if index == 0 || rng.bool() {
                file.property(part, name, Value::Text(TEXTS[rng.usize(..TEXTS.len())].into()))
                    .unwrap();
            }
        }
    }
    (file.finish(), ids)
}

impl Case {
    fn new(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let (file, ids) = random_file(rng);
        let mut editor = Editor::open(file.clone().into()).unwrap();
        let display = DisplayOptions { language: LANGUAGES[rng.usize(..2)], is_in_si: rng.bool() };
        let table = Table::of_parts(editor.model(), Computed::none(), display).unwrap();
        let export = View::new(table, &Default::default()).export(Format::Xlsx, display.language);
        let sheet = Xlsx::new(Cursor::new(export.unwrap()))
            .unwrap()
            .worksheet_range_at(0)
            .unwrap()
            .unwrap();
        let mut rows = Vec::from_iter(sheet.rows().map(<[Data]>::to_vec));

        let (headings, mut edits) =
            (Vec::from_iter(rows[0].iter().map(Data::to_string)), Vec::new());
        for (row, id) in rows[1..].iter_mut().zip(ids).skip(1) {
            for (column, (cell, heading)) in row.iter_mut().zip(&headings).enumerate() {
                let (name, unit) = heading.split_once(", ").unwrap_or((heading, ""));
                let (text, number) =
                    (TEXTS[rng.usize(..TEXTS.len())].to_owned(), random_number(rng));
                let (new, edit) = if column == 0 && !id.starts_with(|it: char| it.is_ascii_digit())
                {
                    (
                        Data::String(text.clone()),
                        Edit::SetField { of: id.into(), field: Field::Name, text },
                    )
                } else if TEXT_NAMES.contains(&&**heading) {
                    (Data::String(text.clone()), Edit::set(id, heading, Value::Text(text)))
                } else if NUMBERS.iter().any(|(own, _)| *own == name) {
                    (Data::Float(number), Edit::set(id, name, value_of(number, unit)))
                } else {
                    continue;
                };
                if rng.u8(..3) == 0 && *cell != new {
                    *cell = new;
                    edits.push(edit);
                }
            }
        }
        rng.shuffle(&mut rows[1..]);
        editor.apply(&edits).unwrap();
        let mut changes = change_lines(editor.changes(English));
        assert_eq!(changes.len(), edits.len());
        changes.sort();
        Self { file, rows, changes }
    }

    fn xlsx(&self) -> Vec<u8> {
        let mut book = rust_xlsxwriter::Workbook::new();
        let sheet = book.add_worksheet();
        for (cells, row) in self.rows.iter().zip(0..) {
            for (cell, column) in cells.iter().zip(0..) {
                match cell {
                    Data::Float(number) => sheet.write(row, column, *number),
                    other => sheet.write(row, column, other.to_string()),
                }
                .unwrap();
            }
        }
        book.save_to_buffer().unwrap()
    }

    fn csv(&self, locale: &Locale) -> Vec<u8> {
        let field = |cell: &Data| match *cell {
            Data::Float(number)
                if number >= 1e3 && format!("{number:.2}").parse() == Ok(number) =>
            {
                let rest = format!("{:06.2}", number % 1e3).replace('.', locale.decimal);
                format!("{}{}{rest}", (number / 1e3).floor(), locale.thousands)
            }
            Data::Float(number) => number.to_string().replace('.', locale.decimal),
            _ => cell.to_string(),
        };
        let mut format = csv::WriterBuilder::new();
        let mut writer = format
            .delimiter(locale.separator)
            .terminator(csv::Terminator::CRLF)
            .from_writer(Vec::new());
        self.rows.iter().for_each(|row| writer.write_record(row.iter().map(field)).unwrap());
        let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        match locale.encoding == UTF_16LE {
            true => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            false => locale.encoding.encode(&text).0.into_owned(),
        }
    }

    #[track_caller]
    fn assert_brought_back_by(&self, bytes: &[u8], form: &str) {
        let (mut changes, _) = imported(Editor::open(self.file.clone().into()).unwrap(), bytes);
        changes.sort();
        assert_eq!(changes, self.changes, "{form}: {:?}", self.rows);
    }
}

#[test]
fn a_changed_table_brings_back_exactly_its_changes() {
    for_all(256, any::<u64>(), |seed| {
        let case = Case::new(seed);
        case.assert_brought_back_by(&case.xlsx(), "XLSX");
        for (index, locale) in LOCALES.iter().enumerate() {
            case.assert_brought_back_by(&case.csv(locale), &format!("locale {index}"));
        }
    });
}

#[test]
fn a_damaged_table_is_refused_or_applied_as_its_preview_says() {
    for_all(256, any::<(u64, bool)>(), |(seed, is_workbook)| {
        let (case, rng) = (Case::new(seed), &mut Rng::with_seed(seed));
        let mut bytes = if is_workbook { case.xlsx() } else { case.csv(&LOCALES[rng.usize(..4)]) };
        for _ in 0..rng.usize(1..8) {
            let at = rng.usize(..bytes.len());
            bytes[at] = rng.choice(*b"\"\n,;.?#-'0E\xff ").unwrap();
        }
        imported(Editor::open(case.file.into()).unwrap(), &bytes);
    });
}

#[test]
fn a_table_that_libreoffice_has_saved_brings_back_exactly_its_changes() {
    if Command::new("soffice").arg("--version").output().is_err() {
        assert!(std::env::var_os("STEPLENS_LIBREOFFICE").is_none(), "LibreOffice is not installed");
        return eprintln!("skipped: LibreOffice is not installed");
    }
    let (folder, cases) = (tempfile::tempdir().unwrap(), Vec::from_iter((0..12).map(Case::new)));
    let names = Vec::from_iter((0..cases.len()).map(|index| format!("{index}.xlsx")));
    for (case, name) in cases.iter().zip(&names) {
        fs::write(folder.path().join(name), case.xlsx()).unwrap();
    }
    // The options are the separator, the quote, and the encoding: UTF-8 or Windows-1251.
    let csv = |options| format!("csv:Text - txt - csv (StarCalc):{options}");
    let forms = [
        ("en_US", "xlsx".to_owned()),
        ("en_US", csv("44,34,76")),
        ("ru_RU", csv("59,34,34")),
        ("de_DE", csv("44,34,76")),
    ];
    for (index, (locale, filter)) in forms.iter().enumerate() {
        let profile = format!("-env:UserInstallation=file://{}/{locale}", folder.path().display());
        let mut command = Command::new("soffice");
        command.args([
            &profile,
            "--headless",
            "--convert-to",
            filter,
            "--outdir",
            &format!("out{index}"),
        ]);
        let outcome = command
            .args(&names)
            .env("LC_ALL", format!("{locale}.UTF-8"))
            .current_dir(&folder)
            .output();
        assert!(outcome.unwrap().status.success());
        for (number, case) in cases.iter().enumerate() {
            let extension = filter.split(':').next().unwrap();
            let saved =
                fs::read(folder.path().join(format!("out{index}/{number}.{extension}"))).unwrap();
            let has_decimal_commas = memchr::memmem::find(&saved, b"0,5").is_some();
            assert!(has_decimal_commas || *locale == "en_US", "LibreOffice has not taken {locale}");
            case.assert_brought_back_by(&saved, &format!("{locale} {filter}"));
        }
    }
}
