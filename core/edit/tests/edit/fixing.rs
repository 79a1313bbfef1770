//! The fixes that have one right answer.

use std::fs;

use steplens_base::Language::English;
use steplens_edit::Editor;
use steplens_test_support::*;

use crate::support::change_lines;

fn fixed(bytes: Vec<u8>) -> (String, Vec<String>) {
    let mut editor = Editor::open(bytes.clone()).unwrap();
    editor.fix().unwrap();
    let outcome = (
        String::from_utf8_lossy(&editor.save().unwrap()).into(),
        change_lines(editor.changes(English)),
    );
    editor.undo().unwrap();
    assert!(editor.save().unwrap() == bytes);
    outcome
}

#[test]
fn the_failing_example_of_each_rule_becomes_its_valid_twin() {
    for id in "raw_text escape lone_apostrophe lower_case number_form part_order".split(' ') {
        let [failing, valid] = ["", "valid/"].map(|it| {
            fs::read_to_string(path(&format!("tests/rules/{it}syntax.{id}.stp"))).unwrap()
        });
        let data = |text: &str| text[text.find("DATA;").unwrap()..].to_owned();
        let (text, changes) = fixed(failing.into());
        assert_eq!((data(&text), changes.len()), (data(&valid), 1), "{id}");
    }
}

#[test]
fn a_record_with_many_faults_keeps_its_comments_and_spaces() {
    let faulty = "#1 = ( si_unit(.milli.,.METRE.) /* mm */ NAMED_UNIT($)\n LENGTH_UNIT()LENGTH_UNIT() );\n\
                  #2=CARTESIAN_POINT('Ось',(1,.5,2e3)); #3=GEOMETRIC_REPRESENTATION_CONTEXT('','',3.);";
    let sound = "#1 = ( LENGTH_UNIT() /* mm */ NAMED_UNIT(*)\n SI_UNIT(.MILLI.,.METRE.) );\n\
                 #2=CARTESIAN_POINT('\\X2\\041E0441044C\\X0\\',(1.,0.5,2000.)); #3=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);";
    let wide =
        format!("\u{feff}{}", file(faulty)).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let narrow = encoding_rs::WINDOWS_1251.encode(&file(faulty)).0.into();
    for bytes in [format!("\u{feff}{}", file(faulty)).into(), wide, narrow] {
        let (text, changes) = fixed(bytes);
        assert_eq!(text, file(sound));
        assert!(
            changes.contains(&r" | line 10: 'Ось' → '\X2\041E0441044C\X0\'".to_owned()),
            "{changes:?}"
        );
    }
}

#[test]
fn what_has_no_one_right_answer_is_left() {
    let decimal_commas = file("#1=CARTESIAN_POINT('',(0,5,1,5,2,5));").into_bytes();
    let twice = file("#1=(POINT()REPRESENTATION_ITEM('a')REPRESENTATION_ITEM('b'));").into_bytes();
    let cut_character = [b"\xef\xbb\xbf", file("#1=GROUP('@',$);").as_bytes()].concat();
    let cut_character =
        cut_character.iter().map(|&it| if it == b'@' { 0xd0 } else { it }).collect();
    assert_eq!([decimal_commas, twice].map(|it| fixed(it).1.len()), [0, 0]);
    assert_eq!(fixed(cut_character).1, [" | line 1: utf-8 with a byte order mark → ∅"]);
}
