//! Imported readings on their way into a project, and out of the command.

use crate::common::{changed, has_warning, project_of, results, ring};
use crate::reading_tables::{answers, pasted};
use intrados::Project;
use intrados::analyses::monitoring::edit::shift_ages;
use intrados::project::import::plan;
use intrados::tables::readings::{TableFile, Topic};
use serde_json::{Value, json};

const HEADINGS: &str = "segment,age_h,rise_m,span_m\n";
const OVERWRITE: (Topic, &str) = (Topic::Existing, "overwrite");
const REPLACE: (Topic, &str) = (Topic::Existing, "replace");

/// Gives what the user is told.
fn import(project: &mut Project, table: &str, given: &[(Topic, &str)]) -> Result<String, String> {
    let merged = plan(project, 0, &pasted(table), &answers(given))?.merged.map_err(|stop| stop.cause)?;
    merged.apply(project);
    // The next import starts from the saved file.
    *project = Project::from_json(project.to_json()).unwrap();
    Ok(merged.outcomes.into_iter().map(|(_, words)| words.replace('\u{a0}', " ")).collect())
}

fn designed() -> Project {
    project_of(&changed(ring(), json!({"name": "Ch 120"})))
}

fn target_column(project: &Project, target: usize, key: &str) -> Value {
    let readings = project.cases()[0]["monitoring"]["targets"][target]["readings"].as_array().unwrap();
    readings.iter().map(|reading| reading[key].clone()).collect()
}

fn column(project: &Project, case: usize, key: &str) -> Value {
    let readings = project.cases()[case]["monitoring"]["segments"][0]["readings"].as_array().unwrap();
    readings.iter().map(|reading| reading[key].clone()).collect()
}

fn monitored() -> Project {
    let mut project = designed();
    import(&mut project, &format!("{HEADINGS}crown,6,2.75,9.53\ncrown,24,2.74,9.52"), &[]).unwrap();
    project
}

#[test]
fn readings_join_those_that_are_there() {
    let mut project = monitored();
    let grown = format!("{HEADINGS}Crown,48,2.73,9.51\nCrown,24,2.74,9.52\nCrown,12,2.745,9.525\nwall,6,0.4,5");
    import(&mut project, &grown, &[]).unwrap();
    assert_eq!(column(&project, 0, "age_h"), json!([6, 12, 24, 48]));
    assert_eq!(project.cases()[0]["monitoring"]["segments"][1]["name"], "wall");
    let before = project.clone();
    import(&mut project, &grown, &[]).unwrap();
    assert_eq!(project, before);
}

#[test]
fn a_clash_changes_nothing_until_it_is_settled() {
    let mut project = monitored();
    let other = format!("{HEADINGS}crown,24,2.7,9.52\ncrown,30,2.69,9.5");
    let clashes = [
        (&*other, "2.74\u{a0}m here, and 2.7\u{a0}m in the table"),
        ("segment,age_h,span_m\ncrown,30,9.5", "another kind"),
        ("segment,age_h,rise_m,span_m\ncrown,30,1,6", "another kind or size"),
    ];
    for (table, words) in clashes {
        assert!(import(&mut project, table, &[]).unwrap_err().contains(words), "{table}");
        assert_eq!(project, monitored());
    }
    import(&mut project, &other, &[OVERWRITE]).unwrap();
    assert_eq!(column(&project, 0, "rise_m"), json!([2.75, 2.7, 2.69]));
    let told = import(&mut project, &other.replace("crown", "roof"), &[REPLACE]).unwrap();
    assert!(
        told.contains("deletes its 3 readings of crown, from 6.00 h to 30.0 h. The table has nothing of crown"),
        "{told}"
    );
    assert_eq!(column(&project, 0, "age_h"), json!([24, 30]));
}

#[test]
fn a_value_that_was_kept_is_not_asked_about_again() {
    let mut project = monitored();
    let other = format!("{HEADINGS}crown,24,2.7,9.52\ncrown,30,2.69,9.5");
    import(&mut project, &other, &[(Topic::Existing, "keep")]).unwrap();
    import(&mut project, &format!("{other}\ncrown,36,2.68,9.49"), &[]).unwrap();
    assert_eq!(column(&project, 0, "rise_m"), json!([2.75, 2.74, 2.69, 2.68]));
}

#[test]
fn a_reading_of_the_same_quarter_of_an_hour_is_a_conflict_but_a_logger_is_none() {
    let mut project = monitored();
    let five_minutes_earlier = format!("{HEADINGS}crown,23.9167,2.7395,9.52");
    assert!(import(&mut project, &five_minutes_earlier, &[]).unwrap_err().contains("Say which holds"));
    import(&mut project, &five_minutes_earlier, &[OVERWRITE]).unwrap();
    assert_eq!(column(&project, 0, "age_h"), json!([6, 23.9167]));
    import(&mut project, &format!("{HEADINGS}crown,24,2.739,9.52\ncrown,24.1,2.738,9.52\ncrown,24.2,2.737,9.52"), &[])
        .unwrap();
    assert_eq!(column(&project, 0, "age_h"), json!([6, 23.9167, 24, 24.1, 24.2]));
}

#[test]
fn another_time_of_spraying_moves_the_ages_and_doubles_nothing() {
    let dated = |sprayed: &str| {
        let row = |time: &str, span_m: f64| format!("{sprayed},{time},H1,{span_m}\n");
        format!("sprayed,date,segment,span_m\n{}{}", row("2026-04-03 14:00", 9.5), row("2026-04-04 08:00", 9.49))
    };
    let mut project = designed();
    import(&mut project, &dated("2026-04-03 08:00"), &[]).unwrap();
    // The table's time holds over the case's.
    assert!(import(&mut project, &dated("2026-04-03 06:00"), &[]).unwrap().contains("sprayed 2.00 h earlier"));
    assert_eq!(project.cases()[0]["monitoring"]["sprayed_at"], "2026-04-03T06:00");
    assert_eq!(column(&project, 0, "age_h"), json!([8, 26]));
    // As the form does when that time is retyped.
    project.change_case(0, |case, _| {
        case["monitoring"]["sprayed_at"] = "2026-04-03T09:30".into();
        shift_ages(case, -3.5);
    });
    import(&mut project, &dated("2026-04-03 09:30"), &[]).unwrap();
    assert_eq!(column(&project, 0, "age_h"), json!([4.5, 22.5]));

    let mut by_age = monitored();
    import(&mut by_age, &format!("{HEADINGS}crown,8,2.75,9.53\ncrown,26,2.74,9.52\ncrown,50,2.735,9.515"), &[])
        .unwrap();
    assert_eq!(column(&by_age, 0, "age_h"), json!([8, 26, 50]));
}

#[test]
fn a_new_datum_is_told() {
    let told = import(&mut monitored(), &format!("{HEADINGS}crown,2,2.76,9.54"), &[]).unwrap();
    assert!(told.contains("The datum of “crown” changes"), "{told}");
}

/// Targets at those angles on a circle of 5 m in a national grid, which has sunk by `sunk_mm` at that age.
fn round(angles_deg: &[i32], age_h: u32, sunk_mm: f64) -> String {
    let row = |angle_deg: &i32| {
        let (sin, cos) = f64::from(*angle_deg).to_radians().sin_cos();
        // Those at the shoulders stand a little along the tunnel.
        let along_m = if angle_deg.abs() == 45 { 0.3 * sin } else { 0.0 };
        let (east_m, north_m) = (4.0 * sin - 0.6 * along_m, 3.0 * sin + 0.8 * along_m);
        let name = format!("T{}", angle_deg + 90);
        format!(
            "{name},{age_h},{:.4},{:.4},{:.4}\n",
            600_000.0 + east_m,
            200_000.0 + north_m,
            412.0 + 5.0 * cos - sunk_mm / 1e3
        )
    };
    angles_deg.iter().map(row).collect()
}

#[test]
fn one_day_of_coordinates_counts_from_the_zero_positions_and_new_targets_raise_no_conflict() {
    const HEAD: &str = "target,age_h,east_m,north_m,z_m\n";
    let (three, five) = ([-90, 0, 90], [-90, -45, 0, 45, 90]);
    let mut project = designed();
    import(&mut project, &[HEAD, &round(&three, 6, 0.0), &round(&three, 30, 12.0)].concat(), &[]).unwrap();
    import(&mut project, &[HEAD, &round(&three[..2], 54, 25.0)].concat(), &[]).unwrap();
    assert_eq!(target_column(&project, 1, "settlement_mm"), json!([0, 12, 25]));
    assert_eq!(results(&project)["cases"][0]["monitoring"]["light"], "red");

    let grown = [HEAD, &round(&three, 6, 0.0), &round(&three, 30, 12.0), &round(&five, 78, 30.0)].concat();
    import(&mut project, &grown, &[]).unwrap();
    let before = project.clone();
    import(&mut project, &grown, &[]).unwrap();
    assert_eq!(project, before);
    assert_eq!(column(&project, 0, "age_h"), json!([6, 30, 78]));
    let shoulder = &project.cases()[0]["monitoring"]["targets"][4];
    assert!(shoulder["name"] == "T135" && (shoulder["x_m"].as_f64().unwrap() - 12.5_f64.sqrt()).abs() < 0.001);
}

#[test]
fn the_next_table_of_a_site_needs_no_question() {
    let table = |section: &str, rows: &str| {
        format!("Chainage;Date;Wall;Crown settlement;H1 convergence\n{}", rows.replace('#', section))
    };
    let first = table("1+200", "#;12/04/2026;3;0;0\n#;13/04/2026;4;-5,5;-2,5");
    let given =
        [(Topic::Unit, "mm"), (Topic::Positive, "longer"), (Topic::TimeOfDay, "07:00"), (Topic::SprayedBefore, "4")];
    let mut project = designed();
    assert!(import(&mut project, &first, &[]).is_err());
    import(&mut project, &first, &given).unwrap();
    // These dates do not show their order, and one section starts after its zero reading.
    let next = table("", "1200.0;01/05/2026;4;-9;-4\n1+210;01/05/2026;4;0;0");
    import(&mut project, &next, &[]).unwrap();
    let [_, known, new] = project.cases() else { panic!("there should be three cases") };
    assert_eq!(known["monitoring"]["targets"][0]["readings"][2], json!({"age_h": 460, "settlement_mm": 9}));
    assert_eq!((&new["chainage_m"], &new["monitoring"]["sprayed_at"]), (&json!(1210), &json!("2026-05-01T03:00")));
    assert!(!has_warning(&results(&project)["cases"][1], "no_zero_reading"));
    // Other headings are another table, of which nothing is known.
    assert!(import(&mut project, &next.replace("Wall", "Round"), &[]).unwrap_err().contains("No unit"));
}

#[test]
fn several_files_are_a_section_each() {
    let file = |name: &str| TableFile { name: name.into(), bytes: "age_h,settlement_mm\n6,0\n30,4".into() };
    let mut project = designed();
    plan(&project, 0, &[file("K0+140.csv"), file("120.csv")], &Vec::new()).unwrap().merged.unwrap().apply(&mut project);
    let [first, second] = project.cases() else { panic!("there should be two cases") };
    assert_eq!((&second["name"], &second["chainage_m"]), (&json!("K0+140"), &json!(140)));
    assert_eq!(first["monitoring"]["targets"], second["monitoring"]["targets"]);
}

#[test]
fn each_chainage_goes_to_its_own_case() {
    let mut project = monitored();
    let table = format!("chainage,{HEADINGS}Ch 140,crown,8,2.76,9.54\nch 120,crown,48,2.725,9.51");
    import(&mut project, &table, &[]).unwrap();
    assert_eq!((column(&project, 0, "age_h"), column(&project, 1, "age_h")), (json!([6, 24, 48]), json!([8])));
    let [first, second] = project.cases() else { panic!("there should be two cases") };
    assert_eq!((&second["name"], &second["based_on"]), (&json!("Ch 140"), &first["name"]));
    assert!(second.get("lining").is_none());
    // The crown has sunk 25 mm, past the starter of the red level.
    assert_eq!(results(&project)["cases"][0]["monitoring"]["light"], "red");
}

#[cfg(feature = "cli")]
mod command {
    use crate::command::intrados;
    use crate::common::{in_repository, read};
    use crate::reading_tables::expected;
    use serde_json::Value;

    #[test]
    fn two_series_are_refused_until_one_is_chosen() {
        let file = in_repository("tests/problems/readings.csv");
        let (status, printed, errors) = intrados(&["import", file.to_str().unwrap()], "");
        assert!(
            status == 2 && printed.is_empty() && errors.contains("Line 41") && errors.contains("--section"),
            "{errors}"
        );

        let (status, printed, errors) =
            intrados(&["import", file.to_str().unwrap(), "--section", "synthetic_soft_ground"], "");
        let segments: Value = serde_json::from_str(&printed).unwrap();
        assert_eq!((status, &*errors, segments.as_array().unwrap().len()), (0, "", 3));
        let last = &segments[2]["readings"][12];
        let row = format!("invert,{},{},{}", last["age_h"], last["rise_m"], last["span_m"]);
        assert!(read("tests/problems/readings.csv").lines().last().unwrap().contains(&row), "{row}");
    }

    #[test]
    fn a_table_goes_into_a_project_once_and_comes_out_as_a_daily_report() {
        let table = in_repository("tests/samples/a-japanese-two-blocks.csv");
        let merge = ["import", table.to_str().unwrap(), "--into", "-"];
        let options = ["--sprayed-at", "2026-02-16T03:20", "--unit", "mm", "--positive", "longer"];
        let (status, once, notes) =
            intrados(&[&merge[..], &options].concat(), &read("assets/examples/fast-advance.json"));
        assert!(status == 0 && notes.contains("a new case"), "{notes}");
        assert_eq!(intrados(&merge, &once).1, once);
        let (status, report, _) = intrados(&["report", "-", "--daily"], &once);
        assert!(status == 0 && report.contains("Readings of 2026-02-27") && report.contains("Amber"), "{report}");
    }

    #[test]
    fn options_answer_the_questions_and_slips_in_them_are_refused() {
        let table = "Bogen;Datum;f;Sehne;Wetter\ncrown;04/03/2026 20:30;2750,8;9527,5;nass
            crown;04/04/2026 02:30;2750,3;9525,7\ncrown;04/04/2026 14:30;2747;9526,6";
        let mut arguments = vec!["import", "-", "--column", "Bogen=name"];
        let answers =
            [("--column", "3=rise"), ("--unit", "mm"), ("--date-order", "mdy"), ("--sprayed-at", "2026-04-03T14:30")];
        for (option, answer) in answers {
            // Without its rise, the table is one of tape lengths.
            let (status, _, errors) = intrados(&arguments, table);
            assert!(status == 2 && (option == "--column" || errors.contains(option)), "{option}: {errors}");
            arguments.extend([option, answer]);
        }
        let (_, printed, notes) = intrados(&arguments, table);
        assert_eq!(serde_json::from_str::<Value>(&printed).unwrap()[0], expected()[0]);
        assert_eq!(notes, "note: Columns not read: “Wetter”.\n");
        for slip in [["--column", "Weter=none"], ["--column", "Wetter=wet"], ["--section", "120"], ["--sheet", "A"]] {
            assert_eq!(intrados(&[&arguments[..], &slip].concat(), table).0, 2, "{slip:?}");
        }
    }
}
