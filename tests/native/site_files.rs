//! Surveyors' files as they are really saved. Every reading is invented. `tests/samples/expected.json` says what
//! each sample holds, and the tables here are others of the same kinds.

use crate::common::{in_repository, read};
use crate::reading_tables::{answers, pasted};
use intrados::project::import::section_json;
use intrados::tables::readings::{self, Site, Topic, Wanted};
use serde_json::{Value, json};

fn sections(table: impl AsRef<[u8]>, given: &[(Topic, &str)]) -> Result<Vec<Value>, String> {
    let preview = readings::preview(&pasted(table), &answers(given), &Site::default(), Wanted::Everything)?;
    Ok(preview.sections.map_err(|stop| stop.cause)?.iter().map(section_json).collect())
}

fn series(section: &Value) -> impl Iterator<Item = &Value> {
    ["targets", "segments"].into_iter().flat_map(|list| section["monitoring"][list].as_array().unwrap())
}

/// From the first reading to the last, such as "settlement G1" or "closure P1 to P3".
fn last_mm(section: &Value, what: &str) -> f64 {
    let kinds = [
        ("settlement ", "settlement_mm", 1.0),
        ("rise loss ", "rise_m", -1e3),
        ("closure ", "span_m", -1e3),
        ("closure ", "convergence_mm", 1.0),
    ];
    let change_mm = |(word, key, factor): (&str, &str, f64)| {
        let name = what.strip_prefix(word)?.to_lowercase();
        let is_named = |item: &&Value| {
            let own = item["name"].as_str().unwrap().to_lowercase();
            let ends = name.split_once(" to ").map(|(one, other)| [(one, other), (other, one)]);
            own == name || ends.into_iter().flatten().any(|(start, end)| own.starts_with(start) && own.ends_with(end))
        };
        let readings = series(section)
            .filter(is_named)
            .map(|item| item["readings"].as_array().unwrap())
            .find(|all| all[0].get(key).is_some())?;
        Some(factor * (readings.last()?[key].as_f64()? - readings[0][key].as_f64()?))
    };
    kinds.into_iter().find_map(change_mm).unwrap_or_else(|| panic!("no {what} in {section}"))
}

#[test]
fn every_sample_holds_what_is_expected() {
    let topics = [Topic::SprayedAt, Topic::Unit, Topic::Positive, Topic::TimeOfDay];
    let samples: Vec<Value> = serde_json::from_str(&read("tests/samples/expected.json")).unwrap();
    let of_readings: Vec<_> = samples.iter().filter(|sample| sample["expect"]["sections"] == 1).collect();
    assert_eq!(of_readings.len(), 21);
    for sample in of_readings {
        let (file, expected) = (sample["file"].as_str().unwrap(), &sample["expect"]);
        let options: Vec<_> = sample["options"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
        let topic = |option: &str| topics.into_iter().find(|topic| topic.key() == &option[2..]).unwrap();
        let given: Vec<_> = options.chunks(2).map(|pair| (topic(pair[0]), pair[1])).collect();
        let bytes = std::fs::read(in_repository(&format!("tests/samples/{file}"))).unwrap();
        let [section] = &sections(bytes, &given).expect(file)[..] else { panic!("{file} has one section") };
        for (what, value_mm) in expected["last_mm"].as_object().unwrap() {
            assert!((last_mm(section, what) - value_mm.as_f64().unwrap()).abs() < 0.051, "{file}: {what}");
        }
        for item in series(section) {
            let readings = item["readings"].as_array().unwrap();
            let [first, last] = [&readings[0], readings.last().unwrap()];
            assert_eq!(json!([readings.len()]), expected["readings"], "{file}");
            assert_eq!(last["age_h"].as_f64().unwrap() - first["age_h"].as_f64().unwrap(), expected["hours"], "{file}");
            assert_eq!(last["face_distance_m"].as_f64(), expected["face_distance_m"].as_f64(), "{file}");
            assert!(expected["names"].as_array().is_none_or(|names| names.contains(&item["name"])), "{file}");
        }
    }
}

#[test]
fn the_face_is_read_from_a_chainage_that_rises_or_falls() {
    let distance_m = |heading: &str, section: &str, [first, last]: [&str; 2]| {
        let table = format!("Chainage;age_h;{heading};span_m\n{section};6;{first};9.5\n{section};30;{last};9.49");
        sections(table, &[]).map(|read| read[0]["monitoring"]["segments"][0]["readings"][1]["face_distance_m"].as_f64())
    };
    let tables = [
        ("Face chainage", "2+300", ["2+298.5", "2+279"]),
        ("Face", "K2+300", ["K2+301.5", "K2+321"]),
        ("Face [m]", "300", ["298.5", "279"]),
        ("Face position", "20", ["21.5", "41"]),
        ("掌子面里程", "DK0+300", ["DK0+302", "DK0+321"]),
        ("Face distance from portal [m]", "300", ["302", "321"]),
        ("Distance to face [m]", "20", ["1.5", "21"]),
        ("Face [m]", "300", ["1.5", "21"]),
    ];
    for (heading, section, faces) in tables {
        assert_eq!(distance_m(heading, section, faces), Ok(Some(21.0)), "{heading} at {section}");
    }
    assert!(distance_m("Face [m]", "10", ["11.5", "31"]).unwrap_err().contains("face chainage or distance"));
    // With no chainage of its own, the section has no face distance until one is given.
    let alone = "age_h,Face position [m],span_m\n6,301.5,9.5";
    let first = |given| sections(alone, given).unwrap()[0]["monitoring"]["segments"][0]["readings"][0].clone();
    assert_eq!(first(&[])["face_distance_m"], Value::Null);
    assert_eq!(first(&[(Topic::Chainage, "0+300")])["face_distance_m"], 1.5);
}

#[test]
fn other_layouts_give_the_same_settlement_and_closure() {
    let given = [(Topic::SprayedAt, "2026-04-03T02:00"), (Topic::Positive, "shorter")];
    let dated =
        |head: &str, rows: [&str; 2]| format!("{head}\n2026-04-03 08:00,{}\n2026-04-04 08:00,{}", rows[0], rows[1]);
    let tables = [
        dated(",Settlement [mm],Convergence [mm]\nDate,G1,AB", ["0,0", "7,3"]),
        dated("日期,拱顶下沉(mm),周边收敛(mm)\n,G1,AB", ["0,0", "7,3"]),
        dated(
            "Date,G1 settlement [mm],,AB convergence [mm],\n,daily,cumulative,daily,cumulative",
            ["0,0,0,0", "2,7,1,3"],
        ),
        dated("計測日時,G1沈下量(mm),AB内空変位(mm),気温", ["0,0,12", "7,3,14"]),
        dated("量测时间,G1累计沉降(mm),G1本次沉降(mm),AB累计收敛值(mm)", ["0,0,0", "7,2,3"]),
        dated("Date,G1 elevation [m],AB length [m]", ["412.350,9.5", "412.343,9.497"]),
        dated("Date,G1 settlement,AB length", ["0 mm,950cm", "0.7 cm,9.497 m"]),
        dated(
            "Site,Tube,Chainage,Cover [m]\nNorth,2,120,35\n\nDate,G1 settlement [mm],AB convergence [mm]",
            ["0,0", "7,3"],
        ),
        "Point;Age;Settlement [mm];Convergence [mm]\nG1;6:00;0;\nAB;6:00;N/A;0\nG1;30:00;7;-\nAB;30:00;;3".into(),
    ];
    for table in tables {
        let section = &sections(&table, &given).expect(&table)[0];
        let found = ["settlement G1", "closure AB"].map(|what| (1e3 * last_mm(section, what)).round() / 1e3);
        assert_eq!((found, series(section).count()), ([7.0, 3.0], 2), "{table}");
        assert!(series(section).all(|item| item["readings"][1]["age_h"] == 30), "{table}");
    }
}

#[test]
fn what_is_truly_in_doubt_is_refused_by_its_cause() {
    let tables = [
        ("age_h,Crown settlement [mm]\n6,0\n30,-7", "down or up"),
        ("age_h,Span [m]\nh,mm\n6,9500", "No unit"),
        ("age_h,span_m\n3,9.5\n6,9.5 h", "not a number"),
        ("110001+00000101 21.322+03496940 22.322+09364360 31..00+00030485", "words 81 to 83"),
        ("110001+00000101 81..00+01418222 82..00+02679939 83..00+00097920", "words 18 and 19"),
        (
            "id,age_h,east_m,north_m,z_m\nA,6,0,0,0\nB,6,5,0,5\nC,6,10,0,0\nD,6,0,20,0\nE,6,5,20,5\nF,6,10,20,0",
            "out of one plane",
        ),
    ];
    for (table, words) in tables {
        assert!(sections(table, &[]).expect_err(table).contains(words), "{table}: {:?}", sections(table, &[]));
    }
}

#[test]
fn coordinates_give_signed_movements_and_the_line_from_wall_to_wall() {
    // The drive runs north. Every target moves 3 mm east, 2 mm north and 10 mm down.
    let places_m = [("L", -5.0, 0.0), ("LS", -3.5, 3.5), ("C", 0.0, 5.0), ("RS", 3.5, 3.5), ("R", 5.0, 0.0)];
    let round = |age_h: u32, share: f64| {
        let row = |(name, x_m, y_m): (&str, f64, f64)| {
            format!(
                "{name},{age_h},{},{},{}\n",
                100.0 + x_m + 0.003 * share,
                200.0 + 0.002 * share,
                50.0 + y_m - 0.01 * share
            )
        };
        places_m.map(row).concat()
    };
    let table = format!("id,age_h,east_m,north_m,elev_m\n{}{}", round(6, 0.0), round(30, 1.0));
    let read = |given| sections(&table, given).unwrap().remove(0)["monitoring"].take();
    let moved = json!({"age_h": 30, "settlement_mm": 10, "lateral_mm": 3, "longitudinal_mm": 2});
    assert_eq!(read(&[])["targets"][2]["readings"][1], moved);
    assert_eq!((&read(&[])["targets"][4]["x_m"], &read(&[])["targets"][2]["y_m"]), (&json!(5), &json!(5)));
    assert_eq!(
        (&read(&[])["segments"][3]["name"], &read(&[])["segments"][3]["readings"][1]["span_m"]),
        (&json!("L-R"), &json!(10))
    );
    let turned = json!({"age_h": 30, "settlement_mm": 10, "lateral_mm": -3, "longitudinal_mm": -2});
    assert_eq!(read(&[(Topic::Left, "R")])["targets"][2]["readings"][1], turned);
}

#[test]
fn chainages_are_one_section_however_they_are_spelt_but_two_tubes_are_two() {
    let rows = ["0+120", "Ch 120", "120,0", "K0+120.00", "ZK0+120", "YK0+120"].into_iter().enumerate();
    let table =
        rows.fold("Chainage;age_h;span_m".to_string(), |table, (age_h, name)| format!("{table}\n{name};{age_h};9.5"));
    let read = sections(table, &[]).unwrap();
    let counts: Vec<_> =
        read.iter().map(|one| one["monitoring"]["segments"][0]["readings"].as_array().unwrap().len()).collect();
    assert_eq!(counts, [4, 1, 1]);
    assert!(read.iter().all(|section| section["chainage_m"] == 120));
}

#[test]
fn each_sheet_of_a_workbook_is_a_section() {
    let workbook = std::fs::read(in_repository("tests/samples/sheet-for-each-section.xlsx")).unwrap();
    let read = sections(workbook, &[]).unwrap();
    let found: Vec<_> = read.iter().map(|one| (one["chainage_m"].clone(), last_mm(one, "settlement crown"))).collect();
    assert_eq!(found, [(json!(1200), 4.0), (json!(1210), 9.0)]);
}
