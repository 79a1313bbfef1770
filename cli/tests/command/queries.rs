//! The commands that answer about one file.

use serde_json::Value;

use crate::process::*;

#[test]
fn the_samples_print_as_their_snapshots() {
    for (name, language) in [("hatch", "ru"), ("shackle", "en"), ("faulty-export", "en")] {
        let Outcome { status, out, errors } =
            run(&["inspect", &format!("{name}.stp"), "--lang", language], b"");
        assert_eq!(status, 0);
        assert_snapshot(&format!("inspect-{name}"), &(out + &errors));
    }
}

#[test]
fn the_other_commands_print_as_their_snapshots() {
    for (name, line) in [
        ("bom", "bom effectivities.stp --serial 120 --date 2025-08-01"),
        ("bom-flat", "bom hatch.stp --flat --column Плотность --si --lang ru"),
        ("relate", "relate mirrored-part.stp 27 #17"),
        ("item", "item uncertainty.stp 26"),
        ("management", "inspect management.stp"),
        ("inspect-outline", "inspect hatch.stp --depth 1 --section properties,links"),
        ("pmi", "pmi bushing.stp"),
        ("pmi-csv", "pmi tolerances.stp --format csv --lang ru"),
    ] {
        let Outcome { status, out, errors } = run(&line.split(' ').collect::<Vec<_>>(), b"");
        assert_eq!((status, errors.as_str()), (0, ""));
        assert_snapshot(name, &out);
    }
}

#[test]
#[cfg(unix)]
fn following_ignores_letter_case_and_stays_inside_the_folder() {
    let outside = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("follow");
    let folder = outside.join("assembly");
    let _ = std::fs::remove_dir_all(&outside);
    std::fs::create_dir_all(&folder).unwrap();
    let reference = |(name, n): (&str, u32)| {
        format!(
            "#{n}0=PRODUCT_DEFINITION('','',$,$);#{n}1=DOCUMENT_FILE('{name}','',$,$,'',$);#{n}2=APPLIED_DOCUMENT_REFERENCE(#{n}1,'',(#{n}0));"
        )
    };
    let references: String =
        ["ВАЛ.STP", "../secret.stp", "link.stp"].into_iter().zip(1..).map(reference).collect();
    std::fs::write(
        folder.join("top.stp"),
        format!("ISO-10303-21;DATA;{references}ENDSEC;END-ISO-10303-21;"),
    )
    .unwrap();
    for path in [folder.join("вал.stp"), outside.join("secret.stp")] {
        std::fs::write(path, include_bytes!("../../../www/samples/uncertainty.stp")).unwrap();
    }
    std::os::unix::fs::symlink(outside.join("secret.stp"), folder.join("link.stp")).unwrap();

    let top = folder.join("top.stp");
    let outcome = run(
        &["relate", top.to_str().unwrap(), "вал.stp#25", "вал.stp#26", "--follow", "--json"],
        b"",
    );
    assert_eq!(
        serde_json::from_str::<Value>(&outcome.out).unwrap()["answers"][0]["distance"],
        50.0
    );
    let missing: Vec<_> =
        outcome.errors.lines().map(|line| line.split(['“', '”']).nth(1).unwrap()).collect();
    assert_eq!(missing, ["../secret.stp", "link.stp"]);
    assert_eq!(
        run(&["item", top.to_str().unwrap(), "вал.stp#25"], b"").status,
        2,
        "only FILE is read without --follow"
    );
}

#[test]
fn json_comes_from_standard_input_in_a_stated_encoding() {
    let bytes = b"ISO-10303-21;DATA;#7=PRODUCT('','\xc2\xe0\xeb','',());ENDSEC;END-ISO-10303-21;";
    let report: Value =
        serde_json::from_str(&run(&["inspect", "-", "--json", "--encoding", "cp866"], bytes).out)
            .unwrap();
    assert_eq!(
        (&report["format"], &report["encoding"], &report["products"][0]["name"]),
        (&1.into(), &"ibm866".into(), &"┬ры".into())
    );
}

#[test]
fn a_large_file_is_read_whole() {
    let products: String =
        (1..=9_000).map(|n| format!("#{n}=PRODUCT('{n}','','',());/*{:1000}*/\n", "")).collect();
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/большой.stp");
    std::fs::write(path, format!("ISO-10303-21;DATA;{products}ENDSEC;END-ISO-10303-21;")).unwrap();
    let report: Value = serde_json::from_str(&run(&["inspect", path, "--json"], b"").out).unwrap();
    assert_eq!(
        (&report["products"][8_999]["id"], &report["problems"]),
        (&"9000".into(), &Value::Array(Vec::new()))
    );
}

#[test]
fn the_name_of_a_file_does_not_matter() {
    let sample = include_bytes!("../../../www/samples/shackle.stp");
    let wanted = run(&["inspect", "-", "--json"], sample).out;
    for name in ["Скоба №1 (копия).STEP", "скоба", "shackle.txt", "shackle.stp.gz", "shackle.zip"]
    {
        let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, sample).unwrap();
        assert!(run(&["inspect", &path, "--json"], b"").out == wanted, "{name}");
    }
}

#[test]
fn unreadable_input_and_wrong_usage_exit_with_2() {
    for (arguments, errors) in [
        (&["inspect", "-"][..], "standard input:1: error: the file is empty\n"),
        (&["inspect", "absent.stp", "--json"], "absent.stp: error: there is no such file\n"),
        (&["inspect", "."], ".: error: this is a folder, not a file\n"),
        (&["inspect", "hatch.stp", "--encoding", "morse"], "unknown encoding “morse”"),
        (&["inspect"], "Usage:"),
    ] {
        let outcome = run(arguments, b"");
        assert_eq!((outcome.status, outcome.out.as_str()), (2, ""));
        assert!(outcome.errors.contains(errors), "{}", outcome.errors);
    }
}

#[test]
fn the_locale_chooses_the_language() {
    assert_eq!(
        finish(start(&["inspect", "-"], "ru_RU.UTF-8"), b"").errors,
        "стандартный ввод:1: ошибка: файл пуст\n"
    );
}

#[test]
#[cfg(not(has_viewer))]
fn a_build_without_the_viewer_says_how_to_get_it() {
    for line in ["view shackle.stp", "report shackle.stp -o -"] {
        let Outcome { status, out, errors } = run(&line.split(' ').collect::<Vec<_>>(), b"");
        assert_eq!((status, out.as_str()), (2, ""));
        assert!(errors.contains("run `scripts/package`"), "{errors}");
    }
}

#[test]
fn every_command_says_that_an_archive_was_cut_short_or_read_in_part() {
    use steplens_test_support::{sample, zip};

    let whole = zip(&[("a.stp", &sample("hatch.stp")), ("b.stp", &sample("shackle.stp"))]);
    let folder = tempfile::tempdir().unwrap();
    let [archive, mesh] = ["two.zip", "a.glb"].map(|name| folder.path().join(name));
    let [archive, mesh] = [&archive, &mesh].map(|path| path.to_str().unwrap());
    for (bytes, words) in [(&whole[..], "not b.stp"), (&whole[..whole.len() - 300], "cut short")] {
        std::fs::write(archive, bytes).unwrap();
        // The others read every file of an archive.
        let count = if words == "cut short" { 5 } else { 2 };
        let plain = ["inspect", "check", "bom", "table", "measure"].map(|it| vec![it, archive]);
        for line in plain
            .into_iter()
            .take(count)
            .chain([vec!["diff", archive, archive], vec!["export", archive, "-o", mesh]])
        {
            let Outcome { out, errors, .. } = run(&line, b"");
            assert!((out + &errors).contains(words), "{line:?}: {errors}");
        }
    }
}
