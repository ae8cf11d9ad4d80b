//! Surveyors' tables, and the readings that they give. Every reading here is invented.

use crate::common::{has_warning, in_repository, run};
use intrados::project::import::segment_json;
use intrados::tables;
use intrados::tables::readings::{ANY, Answers, Preview, Section, Site, Stop, TableFile, Topic, Wanted};
use intrados::tables::{MAX_BYTES, readings};
use proptest::prelude::*;
use serde_json::{Value, json};
use std::io::{Cursor, Read, Write};

const CLEAN: &str = "segment,age_h,rise_m,span_m
crown,6,2.7508,9.5275\ncrown,12,2.7503,9.5257\ncrown,24,2.747,9.5266\nwall,6,0.3914,4.9446\nwall,12,0.3912,4.9442\n";
const SPRAYED: (Topic, &str) = (Topic::SprayedAt, "2026-04-03T14:30");

/// An answer about a column, segment or target is written `name=answer`.
pub fn answers(answers: &[(Topic, &str)]) -> Answers {
    let answer = |(topic, text): &(Topic, &str)| {
        let (name, answer) = text.split_once('=').unwrap_or(("", text));
        (topic.of(ANY, name), answer.to_string())
    };
    answers.iter().map(answer).collect()
}

pub fn pasted(table: impl AsRef<[u8]>) -> [TableFile; 1] {
    [TableFile { name: String::new(), bytes: table.as_ref().into() }]
}

fn preview(table: impl AsRef<[u8]>, given: &[(Topic, &str)]) -> Preview {
    readings::preview(&pasted(table), &answers(given), &Site::default(), Wanted::Segments).unwrap()
}

/// Of a table that the answers must settle.
#[track_caller]
pub fn sections(table: impl AsRef<[u8]>, answers: &[(Topic, &str)]) -> Vec<Section> {
    let text = String::from_utf8_lossy(table.as_ref()).into_owned();
    preview(table, answers).sections.unwrap_or_else(|stop| panic!("{text}\n{stop:?}"))
}

#[track_caller]
fn segments(table: impl AsRef<[u8]>, answers: &[(Topic, &str)]) -> Value {
    sections(table, answers)[0].segments.iter().map(segment_json).collect()
}

/// The segments of the clean table, as a project holds them.
pub fn expected() -> Value {
    let reading = |age_h: u32, rise_m: f64, span_m: f64| json!({"age_h": age_h, "rise_m": rise_m, "span_m": span_m});
    json!([
        {"name": "crown", "readings": [reading(6, 2.7508, 9.5275), reading(12, 2.7503, 9.5257), reading(24, 2.747, 9.5266)]},
        {"name": "wall", "readings": [reading(6, 0.3914, 4.9446), reading(12, 0.3912, 4.9442)]},
    ])
}

fn workbook() -> Vec<u8> {
    std::fs::read(in_repository("tests/samples/readings.xlsx")).unwrap()
}

#[test]
fn untidy_files_give_the_readings_of_a_clean_one() {
    let semicolons = CLEAN.replace(',', ";").replace('.', ",");
    let files = [
        CLEAN.into(),
        format!("\u{feff}{}", CLEAN.replace('\n', "\r\n\r\n")).into_bytes(),
        format!("\u{feff}{}", CLEAN.replace(',', "\t")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(&format!("Tunnel Süd;;;\nChainage;120;7\n;;;\n{semicolons}")).0.into(),
        encoding_rs::SHIFT_JIS
            .encode(&format!("トンネルの内空変位の計測結果\n{}", CLEAN.replace("2.747", "２.７４７")))
            .0
            .into(),
        encoding_rs::GBK.encode(&format!("内空变形监测记录\n{}", CLEAN.replace("2.747", "２.７４７"))).0.into(),
        "Span;Note;Age;Rise error;Rise;Segment\nmm;;d;mm;mm;\n9526,6;wet;1;1;2747;Crown\n4944,2;;0,5;1;391,2;wall
         9527,5;;0,25;1;2750,8;crown\n4944,6;;0,25;1;391,4;wall\n;;1;;;wall\n9525,7;;0,5;1;2750,3;crown"
            .into(),
        "Time [h],crown rise [m],crown span [m],span_wall_m,rise_wall_m
         6,2.7508,9.5275,4.9446,0.3914\n24,2.747,9.5266,-,-\n12,2.7503,9.5257,4.9442,0.3912"
            .into(),
        CLEAN.replace("span_m\n", "span_m\ncrown,0,,\nwall,,,\n").into(),
        format!("{CLEAN}wall,12,0.3912,4.9442").into(),
    ];
    for file in files {
        assert_eq!(segments(&file, &[]), expected(), "{}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn dates_and_a_time_of_spraying_give_ages() {
    let spellings = [
        ["2026-04-03 20:30", "2026-04-04T02:30:00", "2026/04/04 14:30"],
        ["03.04.2026 20:30", "4.4.26 2:30", "04.04.2026 14:30"],
        ["3 Apr 2026 8:30 PM", "04-Apr-26 2:30 am", "\"April 4, 2026 2:30 pm\""],
        ["2026年4月3日 20:30", "2026年4月4日 2:30", "2026年4月4日 14:30"],
        ["3. April 2026 8:30\u{202f}PM", "2026-Apr-04 02:30:00.000", "\"4 april 26 14:30:00,0\""],
        ["2026-04-03T20:30+02", "2026-04-04 02:30 +0200", "2026-04-04T12:30:00z"],
        ["46115.8541667", "46116.1041667", "46116.6041667"],
        ["2026-04-03T20:30+02:00", "2026-04-04T00:30Z", "2026-04-04T07:30-0500"],
    ];
    let dated = |[first, second, third]: [&str; 3]| {
        let at = |age: &str, date: &str, table: String| table.replace(&format!(",{age},"), &format!(",{date},"));
        at("6", first, at("12", second, at("24", third, CLEAN.replace("age_h", "Date"))))
    };
    for dates in spellings {
        assert_eq!(segments(dated(dates), &[SPRAYED]), expected(), "{dates:?}");
    }
    let doubtful = dated(["04/03/2026 20:30", "04/04/2026 02:30", "04/04/2026 14:30"]);
    assert_eq!(segments(&doubtful, &[SPRAYED, (Topic::DateOrder, "mdy")]), expected());
    // The 13th settles the order, and February 2028 has 29 days.
    let leap = "Sprayed;Date;Time;Length [m]\n13/02/2028 06:00;01/03/2028;07:30;9,5";
    let section = &sections(leap, &[])[0];
    assert_eq!(
        (section.sprayed_at.as_deref(), section.segments[0].readings[0].age_h),
        (Some("2028-02-13T06:00"), 409.5)
    );
}

#[test]
fn a_year_or_a_minute_of_one_digit_is_not_guessed_at() {
    for date in ["4.4.6 14:30", "2026-04-04 14:3"] {
        let table = format!("Date,span_m\n2026-04-03 20:30,9.5\n2026-04-04 02:30,9.5\n{date},9.5");
        assert!(preview(table, &[SPRAYED]).sections.unwrap_err().cause.contains("is not a date"), "{date}");
    }
}

#[test]
fn a_workbook_gives_readings_and_forces() {
    assert_eq!(segments(workbook(), &[(Topic::Sheet, "Readings"), SPRAYED]), expected());
    assert_eq!(preview(workbook(), &[]).sections.unwrap_err().open, Some(Topic::Sheet.into()));
    let forces = tables::read_sheet(&workbook(), Some("Forces")).unwrap();
    assert_eq!(forces.rows[0].cells, ["A", "-1250.5", "0.3"]);
    assert_eq!(forces.sheets, ["Readings", "Forces"]);
}

#[test]
fn changes_become_absolute_or_a_convergence() {
    let changes = "segment,age_h,Δrise [mm],Δspan [mm]\ncrown,6,0,0\ncrown,12,0.5,1.8\ncrown,24,3.8,0.9";
    let answers = [(Topic::Positive, "shorter"), (Topic::Zero, "crown=2,7508 9,5275")];
    assert_eq!(segments(changes, &answers)[0], expected()[0]);
    let from_first = "segment,age_h,rise_mm,span_mm\ncrown,6,2750.8,9527.5\ncrown,12,-0.5,-1.8\ncrown,24,-3.8,-0.9";
    let answers = [(Topic::Values, "changes-from-first"), (Topic::Positive, "longer")];
    assert_eq!(segments(from_first, &answers)[0], expected()[0]);

    let tape = "Age [h],Distance to face [m],H1 [mm],D1 [mm]\n6,1.2,0,0\n30,,-4.5,-2";
    let read = segments(tape, &[(Topic::Holds, "convergence"), (Topic::Positive, "longer")]);
    let readings =
        json!([{"age_h": 6, "convergence_mm": 0, "face_distance_m": 1.2}, {"age_h": 30, "convergence_mm": 4.5}]);
    assert_eq!((&read[0], &read[1]["name"]), (&json!({"name": "H1", "readings": readings}), &json!("D1")));
    let mixed = segments(format!("{CLEAN}H1,6,,11.02"), &[]);
    assert_eq!(mixed[2], json!({"name": "H1", "readings": [{"age_h": 6, "span_m": 11.02}]}));
}

#[test]
fn changes_that_start_after_their_zero_reading_keep_their_movement() {
    let tape = "age_h,convergence_mm\n24,19\n48,21";
    let zero = json!({"age_h": 6, "convergence_mm": 0});
    let first = json!({"age_h": 24, "convergence_mm": 19});
    let read = segments(tape, &[(Topic::ZeroAge, "6")]);
    assert_eq!((&read[0]["readings"][0], &read[0]["readings"][1]), (&zero, &first));
    let without = segments(tape, &[(Topic::ZeroAge, "first")]);
    assert_eq!(without[0]["readings"][0], first);
    let judged = |segments| {
        run(
            &json!({"monitoring": {"segments": segments, "span_error_mm": 0.5, "triggers": {"amber_mm": 10, "red_mm": 20}}}),
        )
    };
    assert_eq!(judged(read)["verdict"]["status"], "fail");
    assert!(has_warning(&judged(without), "no_zero_reading"));
    assert!(preview(tape, &[(Topic::ZeroAge, "24")]).sections.unwrap_err().cause.contains("below 24 h"));

    let changes = "segment,age_h,Δrise [mm],Δspan [mm]\ncrown,12,0.5,1.8\ncrown,24,3.8,0.9";
    let answers = [(Topic::Positive, "shorter"), (Topic::Zero, "crown=2.7508 9.5275"), (Topic::ZeroAge, "6")];
    assert_eq!(segments(changes, &answers)[0], expected()[0]);

    let targets = "target,age_h,dx [mm],dy [mm]\nL,24,0,0\nC,24,0,-20\nR,24,0,0";
    let answers = [(Topic::Zero, "L=-4 0"), (Topic::Zero, "C=0 2"), (Topic::Zero, "R=4 0"), (Topic::ZeroAge, "6")];
    let readings = json!([{"age_h": 6, "rise_m": 2, "span_m": 8}, {"age_h": 24, "rise_m": 1.98, "span_m": 8}]);
    assert_eq!(segments(targets, &answers)[0]["readings"], readings);
}

#[test]
fn no_column_of_movement_is_passed_over_for_another() {
    let rivals = [
        "Line,age_h,Convergence [mm],Cumulative convergence [mm]\nH1,6,0,0\nH1,12,4,4\nH1,24,3,7",
        "age_h,Convergence [mm],Cumulative [mm]\n6,0,0\n12,4,4\n24,3,7",
        "Line,age_h,Span [m],Convergence [mm]\nH1,6,9.5,0\nH1,12,9.5,4",
        "target,age_h,x [m],y [m],dx [mm],dy [mm]\nL,6,-4,0,0,0\nC,6,0,2,0,0\nR,6,4,0,0,0\nC,9,0,2,0,-8",
    ];
    for table in rivals {
        assert_eq!(preview(table, &[]).sections.unwrap_err().open, Some(Topic::Column.into()), "{table}");
    }
    let chosen = [(Topic::Column, "3=none"), (Topic::Column, "4=convergence"), (Topic::Positive, "shorter")];
    assert_eq!(segments(rivals[0], &chosen)[0]["readings"][2]["convergence_mm"], 7);
    assert_eq!(segments(rivals[2], &chosen)[0]["readings"][1]["convergence_mm"], 4);
    let both = segments("age_h,H1 convergence [mm],D1 closure [mm]\n6,0,0\n12,1,9", &chosen[2..]);
    assert_eq!(both[1]["readings"][1]["convergence_mm"], 9);
}

#[test]
fn a_section_that_sinks_as_a_whole_is_remarked_on() {
    let table = "target,age_h,x_m,y_m\nL,6,-4,0\nC,6,0,2\nR,6,4,0\nL,9,-4,-0.04\nC,9,0,1.959\nR,9,4,-0.04";
    assert!(preview(table, &[]).notes.iter().any(|note| note.contains("“C” has moved most, by 41.0")));
}

/// Targets on a circle that shrinks from 5.5 m to 5.49 m, with `place` putting offset and height in the table's axes.
fn targets(angles_deg: &[f64], columns: &str, place: impl Fn(f64, f64) -> String) -> String {
    let rows = [(6.0, 5.5), (30.0, 5.49)].into_iter().flat_map(|(age_h, radius_m)| {
        let place = &place;
        angles_deg.iter().enumerate().map(move |(index, angle_deg)| {
            let (sin, cos) = angle_deg.to_radians().sin_cos();
            format!("T{},{},{}\n", index + 1, age_h + 0.05 * index as f64, place(radius_m * sin, radius_m * cos))
        })
    });
    format!("Target,Age [h],{columns}\n{}", rows.collect::<String>())
}

#[track_caller]
fn assert_arcs(read: &Value, arcs: &[(&str, f64, f64)]) {
    assert_eq!(read.as_array().unwrap().len(), arcs.len(), "{read}");
    for (segment, (name, position_deg, half_deg)) in read.as_array().unwrap().iter().zip(arcs) {
        assert_eq!((segment["name"].as_str(), segment["position_deg"].as_f64()), (Some(*name), Some(*position_deg)));
        for (index, (age_h, radius_m)) in [(6, 5.5), (30, 5.49)].into_iter().enumerate() {
            let reading = &segment["readings"][index];
            let (sin, cos) = half_deg.to_radians().sin_cos();
            assert_eq!(reading["age_h"], age_h);
            assert!((reading["rise_m"].as_f64().unwrap() - radius_m * (1.0 - cos)).abs() < 1e-6, "{segment}");
            assert!((reading["span_m"].as_f64().unwrap() - 2.0 * radius_m * sin).abs() < 1e-6, "{segment}");
        }
    }
}

#[test]
fn targets_give_the_rise_and_span_of_their_circle() {
    let flat = |x: f64, y: f64| format!("{x},{y}");
    let (sin, cos) = 0.6f64.sin_cos();
    let national = |x: f64, y: f64| format!("{},{},{}", 2_683_000.0 + x * cos, 1_247_000.0 + x * sin, 412.0 + y);
    // The middle target need not be at mid-span.
    let five = [0.0, -40.0, 60.0, -100.0, 100.0];
    let arcs = [("T4-T2-T1", -50.0, 50.0), ("T2-T1-T3", 10.0, 50.0), ("T1-T3-T5", 50.0, 50.0)];
    assert_arcs(&segments(targets(&five, "Offset [m],Height [m]", flat), &[]), &arcs);
    assert_arcs(&segments(targets(&five, "E [m],N [m],H [m]", national), &[]), &arcs);
    let along_z = targets(&five, "x_m,y_m,z_m", |x, y| format!("{x},{y},120"));
    assert_eq!(preview(&along_z, &[]).sections.unwrap_err().open.unwrap().topic, Topic::Up);
    assert_arcs(&segments(&along_z, &[(Topic::Up, "y"), (Topic::Segments, "T5,t1,T4")]), &[("T4-T1-T5", 0.0, 100.0)]);

    let ring = segments(targets(&[-100.0, 0.0, 120.0, 175.0], "x_m,y_m", flat), &[]);
    let arcs =
        [("T1-T2-T3", 10.0, 110.0), ("T2-T3-T4", 87.5, 87.5), ("T3-T4-T1", -170.0, 70.0), ("T4-T1-T2", -92.5, 92.5)];
    assert_arcs(&ring, &arcs);

    let wide =
        "age_h,X1 [m],Y1 [m],X2 [m],Y2 [m],X3 [m],Y3 [m]\n6,0,2,-4,0,4,0\n9,0,1.99,-4,0,,\n12,0,1.98,-3.99,0,3.99,0";
    let readings = json!([{"age_h": 6, "rise_m": 2, "span_m": 8}, {"age_h": 12, "rise_m": 1.98, "span_m": 7.98}]);
    assert_eq!(segments(wide, &[]), json!([{"name": "2-1-3", "position_deg": 0, "readings": readings}]));
    assert!(preview(wide, &[]).notes.iter().any(|note| note.contains("target is missing beside line 3")));
}

#[test]
fn what_is_open_is_asked_with_its_line_and_cause() {
    let with = |row: &str| format!("{CLEAN}{row}");
    let tables = [
        (with("wall,12,0.39,4.94"), Some(Topic::Duplicates), "Lines 6 and 7"),
        (with("wall,24,n/a,4.94"), Some(Topic::Unreadable), "Line 7: the rise is “n/a”"),
        (with("wall,24,,4.94"), Some(Topic::Unreadable), "Line 7: the rise is empty"),
        (with("wall,-1,0.39,4.94"), Some(Topic::Unreadable), "Line 7: the age is negative"),
        (with("wall,24,0,39,4,94"), Some(Topic::Unreadable), "Line 7: it has more numbers"),
        (with("Total,60,9,38"), Some(Topic::Unreadable), "Line 7"),
        (with(",24,0.39,4.94"), Some(Topic::EmptyCells), "Line 7: the name is empty"),
        (with("wall,24,391,4944"), None, "Line 7: the span of “wall” is 4944 m, past the limit of 50 m"),
        (with("wall,24,0,0"), Some(Topic::Values), "Line 7"),
        ("age_h;span_m\n6;9,527\n12;9,526".into(), Some(Topic::DecimalMark), "Line 2: the comma in “9,527”"),
        ("Date,span_m\n03/04/2026 10:00,9.5".into(), Some(Topic::DateOrder), "Line 2: “03/04/2026 10:00”"),
        ("Date,span_m\n2026-04-03 10:00,9.5".into(), Some(Topic::SprayedAt), "spraying"),
        ("Sprayed,Date,span_m\n2026-04-03 10:00,2026-04-04,9.5".into(), Some(Topic::TimeOfDay), "Line 2"),
        ("Sprayed,Date,span_m\n2026-04-03 10:00,2026-04-03 09:00,9.5".into(), Some(Topic::Unreadable), "before the"),
        ("age_h,rise,span\n6,2.7,9.5".into(), Some(Topic::Unit), "“rise”, “span”"),
        ("age,span_m\n6,9.5".into(), Some(Topic::AgeUnit), "“age”"),
        ("age_h,Convergence [mm]\n6,2".into(), Some(Topic::Positive), "shorter or longer"),
        ("age_h,convergence_mm\n6,2".into(), Some(Topic::ZeroAge), "Line 2"),
        ("age_h,H1 [mm]\n6,2".into(), Some(Topic::Holds), "“H1 [mm]”"),
        ("age_h,rise_m\n6,2".into(), Some(Topic::Column), "“rise_m”"),
        ("6,2.7,9.5".into(), Some(Topic::Column), "No column"),
        ("km,age_h,span_m\n1.2,6,9.5\n1.3,12,9.4".into(), Some(Topic::Section), "Line 3"),
        ("target,age_h,x_m,y_m\nA,6,0,5\nB,6,4,0".into(), None, "3 to 30 targets"),
        ("target,age_h,x_m,y_m\nA,6,1,1\nB,6,4,4\nC,6,9,9".into(), None, "one line"),
    ];
    for (table, topic, words) in tables {
        let Err(Stop { cause, open }) = preview(&table, &[]).sections else { panic!("{table} was read") };
        assert!(cause.contains(words) && open.map(|key| key.topic) == topic, "{table}\n{cause}");
    }
}

#[test]
fn whatever_an_answer_leaves_out_is_listed() {
    let table = format!("{CLEAN}wall,24,n/a,4.94\n,36,0.39,4.94\nwall,12,0.3914,4.9446");
    let answers = |keep| [(Topic::Unreadable, "skip"), (Topic::EmptyCells, "above"), (Topic::Duplicates, keep)];
    for (keep, span_m) in [("first", 4.9442), ("last", 4.9446), ("mean", 4.9444)] {
        let wall = &segments(&table, &answers(keep))[1]["readings"];
        assert_eq!((&wall[1]["span_m"], &wall[2]["age_h"], &wall[3]), (&json!(span_m), &json!(36), &Value::Null));
    }
    let notes = preview(&table, &answers("mean")).notes.join("\n");
    for words in ["from above: line 8", "cannot be read: line 7", "made one: lines 6, 9"] {
        assert!(notes.contains(words), "{notes}");
    }
    let by_hand = ["1=name", "2=age", "3=rise", "4=span"].map(|answer| (Topic::Column, answer));
    let answers = [&by_hand[..], &[(Topic::Unit, "m"), (Topic::AgeUnit, "h")]].concat();
    assert_eq!(segments(CLEAN.split_once('\n').unwrap().1, &answers), expected());
}

/// The sample workbook with other cells on its last sheet.
fn workbook_with(rows: &str) -> Vec<u8> {
    let mut sample = zip::ZipArchive::new(Cursor::new(workbook())).unwrap();
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..sample.len() {
        let mut part = sample.by_index(index).unwrap();
        let mut content = String::new();
        part.read_to_string(&mut content).unwrap();
        let name = part.name().unwrap().to_string();
        if name.ends_with("sheet3.xml") {
            content = format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
        }
        writer.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(content.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn tables_past_a_limit_are_refused_by_name() {
    let names: String = (0..1001).map(|index| format!("s{index},6,9.5\n")).collect();
    assert!(
        preview(format!("segment,age_h,span_m\n{names}"), &[]).sections.unwrap_err().cause.contains("limit of 1000")
    );
    let files = [
        (vec![b'1'; MAX_BYTES + 1], "limit of 50 MB"),
        ("1,2\n".repeat(1_000_001).into_bytes(), "limit of 1 million rows"),
        ("1,".repeat(600).into_bytes(), "limit of 500 columns"),
        (workbook_with(&" ".repeat(MAX_BYTES)), "limit of 50 MB"),
        (workbook_with(&format!("<row>{}</row>", "<c><v>1</v></c>".repeat(501))), "limit of 500 columns"),
        (workbook()[..2000].to_vec(), "damaged"),
        (b"\xd0\xcf\x11\xe0".to_vec(), "old xls format"),
    ];
    for (file, words) in files {
        assert!(tables::read(&file).unwrap_err().contains(words), "{words}");
    }
}

fn cell() -> impl Strategy<Value = String> {
    let odd = ["", "-", "crown", "1e308", "1,234", "03/04/26", "2026-04-04 14:30+é", "25:61", "1年2月3日 0:00", "Δ"];
    prop_oneof![4 => (-9..60).prop_map(|number: i32| number.to_string()), 1 => prop::sample::select(odd.to_vec()).prop_map(String::from)]
}

proptest! {
    #[test]
    fn any_table_gives_sound_readings_or_a_cause(
        headings in prop::sample::subsequence(
            vec!["ch", "segment", "age_h", "Date", "Time", "Sprayed", "rise_m", "span_m", "x_m", "y_m", "z_m", "Δspan", "face", "settlement", "face chainage"],
            2..9,
        ),
        rows in prop::collection::vec(prop::collection::vec(cell(), 8), 1..12),
        values in prop::sample::select(vec!["absolute", "changes", "changes-from-first"]),
        wanted in prop::sample::select(vec![Wanted::Segments, Wanted::Everything]),
    ) {
        let rows: Vec<_> = rows.iter().map(|row| row[..headings.len()].join(";")).collect();
        let table = format!("{}\n{}", headings.join(";"), rows.join("\n"));
        let answers = [
            SPRAYED, (Topic::Values, values), (Topic::Unreadable, "skip"), (Topic::Duplicates, "mean"), (Topic::Up, "z"),
            (Topic::EmptyCells, "skip"), (Topic::Positive, "longer"), (Topic::Section, ANY), (Topic::Unit, "mm"),
            (Topic::ZeroAge, "0"),
        ];
        let answers: Answers = answers.iter().map(|(topic, answer)| (topic.of(ANY, ""), answer.to_string())).collect();
        let read = readings::preview(&pasted(table), &answers, &Site::default(), wanted).ok().and_then(|preview| preview.sections.ok());
        for segment in read.iter().flatten().flat_map(|section| &section.segments) {
            prop_assert!(segment.readings.is_sorted_by(|one, next| one.age_h < next.age_h));
            prop_assert!(!segment_json(segment).to_string().contains("null"));
        }
        for target in read.iter().flatten().flat_map(|section| &section.targets) {
            prop_assert!(target.sightings.is_sorted_by(|one, next| one.age_h < next.age_h));
            prop_assert!(target.sightings.iter().flat_map(|at| at.movements_mm).flatten().all(f64::is_finite));
        }
    }
}
