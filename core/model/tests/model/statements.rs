//! Management data and semantic PMI in words. D1 to D5 are worked examples of the standards.

use serde_json::to_value;
use steplens_base::Language::Russian;
use steplens_model::Model;
use steplens_test_support::*;

#[test]
fn management_data_shows_on_its_object_in_words() {
    let report = report_of_file(sample("management.stp"));
    assert_json!(entry(&report["statements"], 36), { "of": 11, "topic": "approval", "subject": 31, "text": "approved 2024-03-05 by A. Ivanov (Plant 7)" });
    assert_json!(entry(&report["statements"], 27), { "of": 12, "topic": "person", "role": "creator", "text": "M. Petrova (Plant 7)" });
    assert_json!(entry(&report["statements"], 45), { "text": "2024-02-19 14:30 UTC+03:00" });
    assert_eq!(
        statements_about(&report, 10)[..2],
        ["alternate language: Корпус клапана (name, rus-RU)", "alias: 4471-0040"]
    );
    assert_eq!(statements_about(&report, 20), ["Address: 12, Foundry Road, Tula, Russia"]);

    let russian = to_value(
        steplens_report::inspect(&Model::open(sample("management.stp")).unwrap(), Russian).unwrap(),
    )
    .unwrap();
    assert_json!(entry(&russian["statements"], 36), { "label": "Утверждение", "text": "утверждено 05.03.2024, A. Ivanov (Plant 7)" });
    assert_json!(entry(&russian["statements"], 27), { "role": "creator", "label": "автор" });
}

#[test]
fn ap203s_own_assignments_follow_the_same_pattern() {
    let data = "#30=APPROVAL_STATUS('not_yet_approved'); #31=APPROVAL(#30,'design'); #32=CC_DESIGN_APPROVAL(#31,(#20,#22));
        #33=SECURITY_CLASSIFICATION_LEVEL('unclassified'); #34=SECURITY_CLASSIFICATION(' ',' ',#33); #35=CC_DESIGN_SECURITY_CLASSIFICATION(#34,(#22));";
    let report =
        report_of_file(file_in("CONFIG_CONTROL_DESIGN", &[COMMON, &part(20, "P"), data].concat()));
    assert_eq!(
        statements_about(&report, 22),
        ["Approval: not yet approved — design", "Security classification: unclassified"]
    );
}

/// The words for #40, which is assigned to a part by `assignment`.
fn assigned_text(assignment: &str, records: &str) -> String {
    statements_about(
        &report(&format!(
            "{}#30=APPLIED_{assignment}_ASSIGNMENT(#40,$,(#22)); {records}",
            part(20, "P")
        )),
        22,
    )
    .remove(0)
}

#[test]
fn d1_d2_d3_dates_of_every_form_and_dates_that_do_not_exist() {
    for (record, words) in [
        ("ORDINAL_DATE(2023,86)", "2023-03-27"),
        ("ORDINAL_DATE(2024,87)", "2024-03-27"),
        ("CALENDAR_DATE(1969,20,7)", "1969-07-20"),
        ("CALENDAR_DATE(69,20,7)", "0069-07-20"),
        ("CALENDAR_DATE(2000,29,2)", "2000-02-29"),
        ("CALENDAR_DATE(2024,29,2)", "2024-02-29"),
        ("CALENDAR_DATE(1900,29,2)", "no such date (1900, 29, 2)"),
        ("CALENDAR_DATE(2023,29,2)", "no such date (2023, 29, 2)"),
        ("WEEK_OF_YEAR_AND_DAY_DATE(2020,53,7)", "2021-01-03"),
        ("WEEK_OF_YEAR_AND_DAY_DATE(2024,9,$)", "2024-W09"),
        ("YEAR_MONTH(2024,11)", "2024-11"),
        ("DATE(2024)", "2024"),
    ] {
        assert_eq!(assigned_text("DATE", &format!("#40={record};")), format!("Date: {words}"));
    }
}

#[test]
fn d4_a_time_is_shown_as_written_even_a_leap_second() {
    let zone = "#41=COORDINATED_UNIVERSAL_TIME_OFFSET(3,30,.BEHIND.);";
    assert_eq!(
        assigned_text("TIME", &format!("#40=LOCAL_TIME(23,59,60.,#41);{zone}")),
        "Time: 23:59:60 UTC−03:30"
    );
    assert_eq!(assigned_text("TIME", "#40=LOCAL_TIME(24,$,$,$);"), "Time: 24:00");
}

#[test]
fn d5_an_interval_may_be_open_at_either_end() {
    let bounds = "#41=CALENDAR_DATE(1999,1,1); #42=CALENDAR_DATE(1999,31,12); #43=CALENDAR_DATE(2000,1,1); #44=EVENT_OCCURRENCE('','production starts',$);";
    for (ends, words) in [
        ("#41,#42", "from 1999-01-01 to 1999-12-31"),
        ("#43,$", "from 2000-01-01"),
        ("$,#44", "until production starts"),
    ] {
        assert_eq!(
            assigned_text(
                "TIME_INTERVAL",
                &format!("#40=TIME_INTERVAL_WITH_BOUNDS('','',$,{ends},$);{bounds}")
            ),
            format!("Period: {words}")
        );
    }
}

#[test]
fn semantic_pmi_reads_as_on_a_drawing() {
    assert_json!(report_of_file(sample("tolerances.stp"))["annotations"], [
        { "characteristic": "datum", "text": "A", "targets": [15], "of": 12 },
        { "text": "B" },
        { "characteristic": "diameter", "text": "⌀25 +0.1/−0.05 mm", "targets": [14], "si": 0.025, "limits": [0.02495, 0.0251] },
        { "text": "⌀6 H7 mm" },
        { "text": "[40 mm]", "targets": [15, 14] },
        { "characteristic": "flatness", "text": "⏥ 0.02 mm" },
        { "characteristic": "position", "text": "⌖ ⌀0.1 mm Ⓜ | A | B Ⓜ", "datums": ["A", "B"], "si": 0.0001 },
    ]);
}

#[test]
fn a_dimension_may_have_limits_or_deviations_in_another_unit() {
    let dimension = |items: &str, more: &str| {
        let data = format!(
            "#30=SHAPE_ASPECT('',$,#23,.T.); #31=DIMENSIONAL_SIZE(#30,'radius'); #32=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#31,#33);
             #33=SHAPE_DIMENSION_REPRESENTATION('',({items}),#9); #40=MEASURE_REPRESENTATION_ITEM('nominal value',LENGTH_MEASURE(1.),#2);
             #41=MEASURE_REPRESENTATION_ITEM('lower limit',LENGTH_MEASURE(0.9),#2); #42=MEASURE_REPRESENTATION_ITEM('upper limit',LENGTH_MEASURE(1.1),#2);{more}"
        );
        report(&(part(20, "P") + &data))["annotations"][0]["text"].clone()
    };
    let deviations = "#50=PLUS_MINUS_TOLERANCE(#51,#31); #51=TOLERANCE_VALUE(#52,#53); #52=MEASURE_WITH_UNIT(LENGTH_MEASURE(-0.254),#1); #53=MEASURE_WITH_UNIT(LENGTH_MEASURE(0.254),#1);";
    assert_eq!(
        [dimension("#41,#42", ""), dimension("#40,#41,#42", ""), dimension("#40", deviations)],
        ["R0.9…1.1 in", "R1 (0.9…1.1) in", "R1 ±0.01 in"]
    );
}
