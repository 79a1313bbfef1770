//! What is around the edited text stays sound.

use std::io::{Cursor, Read, Write};

use steplens_edit::{Edit, Editor};
use steplens_test_support::*;
use zip::{CompressionMethod, ZipArchive, ZipWriter, write::SimpleFileOptions};

use crate::parts::{editor, error_code, text, two_parts};

/// "ВАЛ" in code page 866, which is not UTF-8.
const OLD_NAME: &[u8] = b"\x82\x80\x8b.stp";

fn edited(bytes: Vec<u8>) -> Vec<u8> {
    let mut editor = Editor::open(bytes).unwrap();
    editor.apply(&[Edit::set("A", "finish", "zinc")]).unwrap();
    editor.save().unwrap()
}

fn archive<W: Write + std::io::Seek>(mut zip: ZipWriter<W>, options: SimpleFileOptions) -> W {
    zip.set_comment("release 7").unwrap();
    for (name, content, mode) in [
        ("a.sh", "before".to_owned(), 0o755),
        ("VAL.stp", two_parts(AP242, ""), 0o640),
        ("z.txt", "after".to_owned(), 0o600),
    ] {
        zip.start_file(name, options.unix_permissions(mode)).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap()
}

#[test]
fn a_zip_keeps_its_comment_its_modes_and_its_names() {
    let (options, seekable) =
        (SimpleFileOptions::default(), || ZipWriter::new(Cursor::new(Vec::new())));
    let mut wide = seekable();
    wide.set_raw_zip64_extensible_data_sector(Box::new([]));
    let forms = [
        archive(seekable(), options).into_inner(),
        archive(seekable(), options.compression_method(CompressionMethod::Stored)).into_inner(),
        archive(wide, options.large_file(true)).into_inner(),
        archive(ZipWriter::new_stream(Vec::new()), options).into_inner(),
    ];
    let wanted = String::from_utf8(edited(two_parts(AP242, "").into())).unwrap();
    for (form, mut bytes) in forms.into_iter().enumerate() {
        for at in Vec::from_iter(memchr::memmem::find_iter(&bytes, "VAL.stp")) {
            bytes[at..at + OLD_NAME.len()].copy_from_slice(OLD_NAME);
        }
        let mut zip = ZipArchive::new(Cursor::new(edited(bytes))).unwrap();
        assert_eq!(zip.comment(), b"release 7");
        let entries = [
            (&b"a.sh"[..], "before", 0o755),
            (OLD_NAME, &wanted, 0o640),
            (b"z.txt", "after", 0o600),
        ];
        for (index, (name, content, mode)) in entries.into_iter().enumerate() {
            let (mut entry, mut read) = (zip.by_index(index).unwrap(), String::new());
            entry.read_to_string(&mut read).unwrap();
            let found = (entry.name_raw(), &*read, entry.unix_mode().unwrap() & 0o777);
            assert_eq!(found, (name, content, mode), "form {form}");
        }
    }
}

#[test]
fn a_tar_is_refused_whether_it_is_packed_or_not() {
    let mut tar = vec![0; 512];
    tar[..8].copy_from_slice(b"part.stp");
    tar[148..156].fill(b' ');
    let sum: u32 = tar.iter().map(|&byte| u32::from(byte)).sum();
    tar[148..155].copy_from_slice(format!("{sum:06o}\0").as_bytes());
    tar.extend(two_parts(AP242, "").bytes());
    for bytes in [gzip(&tar), tar] {
        assert_eq!(Editor::open(bytes).unwrap_err().code(), "tar-archive");
    }
}

#[test]
fn a_string_stays_within_its_length_with_its_escapes() {
    let mut editor = editor("");
    editor.apply(&[Edit::set("A", "note", &*"x".repeat(32_767))]).unwrap();
    for long in ["x".repeat(32_768), "'".repeat(16_384), "я".repeat(8_190)] {
        assert_eq!(error_code(&mut editor, Edit::set("A", "note", &*long)), "text-too-long");
    }
    let raw = "я".repeat(8_190);
    let mut editor = self::editor(&format!("#50=GROUP('{raw}','я');"));
    editor.fix().unwrap();
    assert!(text(&editor).contains(&format!(r"GROUP('{raw}','\X2\044F\X0\')")));
}

#[test]
fn a_new_record_takes_no_number_of_a_value_instance() {
    let references = "REFERENCE;\n@37=<other.stp#a>;\n@39=<other.stp#b>;\nENDSEC;\nDATA;";
    let written =
        String::from_utf8(edited(two_parts(AP242, "").replace("DATA;", references).into()))
            .unwrap();
    assert!(
        written.contains("#38=GENERAL_PROPERTY(")
            && !written.contains("#37")
            && !written.contains("#39")
    );
}
