//! Imported readings on their way into a project, and out of the command.

use crate::common::{changed, project_of, results, ring};
use crate::reading_tables::sections;
use intrados::Project;
use intrados::analyses::monitoring::merge::{Merge, Placement, case_of_section, import_readings};
use intrados::tables::readings::{ANY, Topic};
use serde_json::{Value, json};

const HEADINGS: &str = "segment,age_h,rise_m,span_m\n";

fn import(project: &mut Project, table: &str, merge: Merge) -> Result<usize, String> {
    let place = |section| Placement::new(project, case_of_section(project, 0, section), section, merge);
    let sections = sections(table, &[(Topic::Section, ANY)]);
    let placements = sections.iter().map(place).collect::<Result<_, _>>()?;
    import_readings(project, 0, placements, |case, change| intrados::case::edit::with_starters(case, change))
}

fn column(project: &Project, case: usize, key: &str) -> Value {
    let readings = project.cases()[case]["monitoring"]["segments"][0]["readings"].as_array().unwrap();
    readings.iter().map(|reading| reading[key].clone()).collect()
}

fn monitored() -> Project {
    let mut project = project_of(&changed(ring(), json!({"name": "Ch 120"})));
    import(&mut project, &format!("{HEADINGS}crown,6,2.75,9.53\ncrown,24,2.74,9.52"), Merge::Add).unwrap();
    project
}

#[test]
fn readings_join_those_that_are_there() {
    let mut project = monitored();
    let grown = format!("{HEADINGS}Crown,48,2.73,9.51\nCrown,24,2.74,9.52\nCrown,12,2.745,9.525\nwall,6,0.4,5");
    import(&mut project, &grown, Merge::Add).unwrap();
    assert_eq!(column(&project, 0, "age_h"), json!([6, 12, 24, 48]));
    assert_eq!(project.cases()[0]["monitoring"]["segments"][1]["name"], "wall");
    let before = project.clone();
    import(&mut project, &grown, Merge::Add).unwrap();
    assert_eq!(project, before);
}

#[test]
fn a_clash_changes_nothing_until_it_is_settled() {
    let mut project = monitored();
    let other = format!("{HEADINGS}crown,24,2.7,9.52\ncrown,30,2.69,9.5");
    let clashes = [
        (&*other, "another reading at 24 h"),
        ("segment,age_h,span_m\ncrown,30,9.5", "another kind"),
        ("segment,age_h,rise_m,span_m\ncrown,30,1,6", "another kind or size"),
    ];
    for (table, words) in clashes {
        assert!(import(&mut project, table, Merge::Add).unwrap_err().contains(words), "{table}");
        assert_eq!(project, monitored());
    }
    import(&mut project, &other, Merge::Overwrite).unwrap();
    assert_eq!(column(&project, 0, "rise_m"), json!([2.75, 2.7, 2.69]));
    import(&mut project, &other, Merge::Replace).unwrap();
    assert_eq!(column(&project, 0, "age_h"), json!([24, 30]));

    let dated = |sprayed: &str| format!("sprayed,date,segment,rise_m,span_m\n{sprayed},2026-04-09 08:00,crown,2.6,9.5");
    import(&mut project, &dated("2026-04-03 08:00"), Merge::Add).unwrap();
    assert_eq!(project.cases()[0]["monitoring"]["sprayed_at"], "2026-04-03T08:00");
    assert!(import(&mut project, &dated("2026-04-04 08:00"), Merge::Add).unwrap_err().contains("time of spraying"));
}

#[test]
fn each_chainage_goes_to_its_own_case() {
    let mut project = monitored();
    let table = format!("chainage,{HEADINGS}Ch 140,crown,8,2.76,9.54\nch 120,crown,48,2.725,9.51");
    assert_eq!(import(&mut project, &table, Merge::Add), Ok(0));
    assert_eq!((column(&project, 0, "age_h"), column(&project, 1, "age_h")), (json!([6, 24, 48]), json!([8])));
    let [first, second] = project.cases() else { panic!("there should be two cases") };
    assert_eq!((&second["name"], &second["lining"]), (&json!("Ch 140"), &first["lining"]));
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
