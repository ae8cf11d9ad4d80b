//! Zones against support classes. Utilisations and quantities are worked by hand.

use crate::common::{assert_near, changed, number, plain_section, printed, read, results, run};
use intrados::Project;
use intrados::format::path;
use intrados::project::alignment::{Alignment, edit, paste};
use intrados::report::document::{Document, Kind, Options};
use serde_json::{Value, json};
use std::f64::consts::PI;

fn thickness(thickness_m: f64) -> Value {
    json!({"lining": {"layers": [{"thickness_m": thickness_m, "fck_mpa": 30}]}})
}

fn zone(from_m: f64, to_m: f64, axial_kn_per_m: f64) -> Value {
    json!({"from_m": from_m, "to_m": to_m, "changes": {"section": plain_section(axial_kn_per_m, 0.0)["section"]}})
}

/// Plain C30 under thrust carries 0.8 · 20 MPa · (h − 40 mm): 960, 2560 and 4160 kN/m for these three classes.
fn tunnel(changes: Value) -> Value {
    let base = json!({
        "name": "Base",
        "tunnel": {"shape": "circle", "radius_m": 5},
        "advance": {"rate_m_per_day": 4, "round_length_m": 1, "dead_time_h": 6},
    });
    let classes =
        [("A", 0.1), ("B", 0.2), ("C", 0.3)].map(|(name, own_m)| json!({"name": name, "changes": thickness(own_m)}));
    let alignment =
        json!({"base": "Base", "classes": classes, "zones": [zone(0.0, 100.0, 900.0), zone(100.0, 150.0, 3000.0)]});
    changed(json!({"format": 1, "alignment": alignment, "cases": [changed(plain_section(1000.0, 0.0), base)]}), changes)
}

fn project(changes: Value) -> Project {
    Project::from_json(tunnel(changes).to_string()).unwrap()
}

fn assessed(changes: Value) -> Value {
    results(&project(changes))["alignment"].take()
}

#[test]
fn each_zone_gets_the_first_class_that_passes() {
    let all = assessed(json!({}));
    assert_eq!([&all["zones"][0]["class"], &all["zones"][1]["class"]], ["A", "C"]);
    let statuses: Vec<_> = path::items(&all, "zones.1.cells").iter().map(|cell| &cell["status"]).collect();
    assert_eq!(statuses, ["fail", "fail", "pass"]);
    assert_near(number(&all, "zones.0.cells.0.utilisation"), 900.0 / 960.0, 1e-9);
    assert_near(number(&all, "zones.1.cells.1.utilisation"), 3000.0 / 2560.0, 1e-9);
    assert!(project(json!({})).run().unwrap().passes());
}

#[test]
fn a_cell_opens_as_a_case_with_the_same_verdict() {
    let mut project = project(json!({}));
    let alignment = Alignment::of(&project).unwrap().unwrap();
    let index = edit::open_as_case(&mut project, &alignment, 1, 1).unwrap();
    assert_eq!(edit::open_as_case(&mut project, &alignment, 1, 1), Some(index));
    let results = results(&project);
    let (verdict, cell) = (&results["cases"][index]["verdict"], &results["alignment"]["zones"][1]["cells"][1]);
    assert_eq!((&verdict["status"], &verdict["governing"]), (&cell["status"], &cell["governing"]));
    assert_eq!(
        results["cases"][index]["section"],
        run(&changed(plain_section(3000.0, 0.0), thickness(0.2)))["section"]
    );
}

#[test]
fn a_zone_with_no_passing_class_or_a_failing_choice_is_no_pass() {
    let crushed = json!({"alignment.zones.1": zone(100.0, 150.0, 5000.0)});
    let chosen = json!({"alignment.zones.1.class": "A"});
    assert!(!project(crushed.clone()).run().unwrap().passes() && !project(chosen.clone()).run().unwrap().passes());
    assert_eq!(assessed(chosen)["zones"][1]["class"], "A");
    let all = assessed(crushed.clone());
    assert!(all["zones"][1]["class"].is_null() && all["zones"][1]["quantities"].is_null());
    assert_eq!(all["warnings"][0]["code"], "zone_fails");
    assert!(printed(&project(crushed)).contains("Total of the zones that have a class"));
}

#[test]
fn the_quantities_of_a_circle_are_those_of_its_rings() {
    let layer = json!({"thickness_m": 0.3, "fck_mpa": 30, "bars": [{"depth_m": 0.05, "area_cm2_per_m": 10}]});
    let bolts = json!({"kind": "anchored_bolts", "length_m": 4, "ring_spacing_m": 2, "axial_spacing_m": 1.5});
    let all = assessed(json!({
        "alignment.overbreak_m": 0.1,
        "alignment.rebound_percent": 20,
        "alignment.classes.2.changes.lining": {"layers": [layer], "rebar": {"fyk_mpa": 500}, "steel_sets": {"area_m2": 0.004, "spacing_m": 1.25}},
    }));
    for (key, expected) in [
        ("excavation_m3", 50.0 * PI * 5.1 * 5.1),
        ("shotcrete_m3", 50.0 * PI * (5.1 * 5.1 - 4.7 * 4.7) * 1.2),
        ("rebar_t", 50.0 * 0.001 * 2.0 * PI * 4.95 * 7.85),
        ("steel_sets_t", 40.0 * 0.004 * 2.0 * PI * 4.85 * 7.85),
        // A metre takes 6 hours, and its stop 6 more.
        ("days", 25.0),
    ] {
        assert_near(number(&all, &format!("zones.1.quantities.{key}")), expected, 1e-5);
    }
    assert_near(number(&all, "quantities.excavation_m3"), 150.0 * PI * 5.1 * 5.1, 1e-5);
    assert_eq!(number(&all, "quantities.bolts_m"), 0.0);

    let bolts =
        changed(bolts, json!({"diameter_mm": 25, "capacity_kn": 250, "slip_mm_per_kn": 0.1, "install_distance_m": 1}));
    let ground = json!({"stress_mpa": 1, "modulus_mpa": 9000, "poisson": 0.3, "strength": crate::common::mohr_coulomb(5.0, 40.0)});
    let layer = changed(crate::common::ring()["lining"]["layers"][0].clone(), json!({"bars": "-"}));
    let class = json!({"name": "A", "changes": {"ground": ground, "lining": {"layers": [layer]}, "ccm": {"supports": [bolts]}}});
    let all = assessed(json!({"alignment.classes": [class], "alignment.zones.0.class": "A"}));
    assert_near(number(&all, "zones.0.quantities.bolts_m"), 100.0 / 1.5 * (2.0 * PI * 5.0 / 2.0) * 4.0, 1e-5);
}

#[test]
fn an_open_arch_has_no_shotcrete_or_overbreak_on_its_floor_and_a_corner_counts_once() {
    let walls = json!({"shape": "arch_walls", "radius_m": 3, "wall_height_m": 2});
    let all = assessed(json!({"cases.0.tunnel": walls, "alignment.overbreak_m": 0.2}));
    assert_near(number(&all, "zones.0.quantities.excavation_m3"), 100.0 * (PI * 3.2 * 3.2 / 2.0 + 6.4 * 2.0), 1e-5);
    assert_near(
        number(&all, "zones.0.quantities.shotcrete_m3"),
        100.0 * (PI * (3.2 * 3.2 - 2.9 * 2.9) / 2.0 + 1.2),
        1e-5,
    );
    // With a nearly flat invert, the inside is the same shape, 0.1 m smaller all round.
    let boxed = changed(walls, json!({"shape": "arch_walls_invert", "invert_radius_m": 10000}));
    let lining_m2 = PI * (9.0 - 2.9 * 2.9) / 2.0 + 12.0 - 5.8 * 1.9;
    assert_near(
        number(&assessed(json!({"cases.0.tunnel": boxed})), "zones.0.quantities.shotcrete_m3"),
        100.0 * lining_m2,
        1e-4,
    );
}

#[test]
fn wrong_zones_and_classes_are_refused_at_their_key_and_a_gap_is_a_warning() {
    for (at, value, refused_at) in [
        ("zones.1.from_m", json!(99), "zones.1.from_m"),
        ("zones.0.to_m", json!(0), "zones.0.to_m"),
        ("zones.0.class", json!("D"), "zones.0.class"),
        ("zones.0.form_m", json!(1), "zones.0.form_m"),
        ("zones.0.changes", json!([1]), "zones.0.changes"),
        ("zones.0.changes.based_on", json!("Base"), "zones.0.changes.based_on"),
        ("zones.1.changes.tunnel.radius", json!(1), "zones.1.changes.tunnel.radius"),
        ("classes.1.changes.lining.layers.0.thickness_m", json!(-1), "classes.1.changes.lining.layers.0.thickness_m"),
        ("classes.1.name", json!("A"), "classes.1.name"),
        ("classes", json!([]), "classes"),
        ("zones", json!(vec![zone(0.0, 1.0, 1.0); 201]), "zones"),
        ("base", json!("None"), "base"),
        ("overbreak_m", json!(-0.1), "overbreak_m"),
    ] {
        let notes = project(json!({ format!("alignment.{at}"): value })).run().unwrap_err().notes;
        assert_eq!(notes.iter().map(|note| &note.path[10..]).collect::<Vec<_>>(), [refused_at], "{notes:?}");
    }
    assert_eq!(project(json!({"alignment": 3})).run().unwrap_err().notes[0].path, "alignment");
    assert_eq!(assessed(json!({"alignment.zones.1.from_m": 120}))["warnings"][0]["code"], "zone_gap");
}

#[test]
fn the_zones_follow_a_renamed_base_or_class_and_survive_a_link() {
    let mut project = project(json!({"alignment.zones.0.class": "B"}));
    project.change_case(0, |case, _| case["name"] = "Typical".into());
    assert_eq!(project.alignment().unwrap()["base"], "Typical");
    assert_eq!(Project::from_link(&intrados::case::opening::write_link(&project, &[])).unwrap(), project);
    let mut block = project.alignment().unwrap().clone();
    ["A", "A2"].into_iter().for_each(|name| edit::rename_or_remove_class(&mut block, 1, Some(name)));
    assert_eq!(block["zones"][0]["class"], "A2");
}

fn example() -> Project {
    Project::from_json(read("assets/examples/whole-tunnel.json")).unwrap()
}

fn pasted(text: &str) -> Result<paste::Pasted, String> {
    let project = example();
    let classes = path::items(project.alignment().unwrap(), "classes");
    paste::zones(&intrados::tables::read(text.as_bytes())?, &project.handed_on_by(0), classes)
}

#[test]
fn a_table_of_zones_reads_alike_however_it_was_saved() {
    let clean =
        pasted("Zone,From,To,GSI,Depth,UCS,Class\nFault,1000,1080.5,25,90,12.5,IV\nShale,1080.5,1300,40,120,20,\n")
            .unwrap();
    let ground = json!({"overburden": {"depth_m": 90}, "strength": {"gsi": 25, "intact_strength_mpa": 12.5}});
    assert_eq!(
        clean.zones[0],
        json!({"name": "Fault", "from_m": 1000, "to_m": 1080.5, "class": "IV", "changes": {"ground": ground}})
    );
    for text in [
        "Ground model\n\nZONE;FROM CHAINAGE [m];TO CHAINAGE [m];gsi;Depth (m);UCS [MPa];Support class\nFault;1000;1080,5;25;90;12,5;iv\n\nShale;1080,5;1300;40;120;20;-\n",
        "Name\tStart\tEnd\tGeological strength index\tdepth_m\tIntact strength [kPa]\tClass\nFault\t1+000\t1+080.5\t25\t90\t12500\tIV\nShale\t1+300\t1+080.5\t40\t120\t20000\t\n",
        "Zone,From (km),To (km),GSI,Depth,UCS,Class\nFault,1.0,1.0805,25,90,12.5,IV\nShale,1.0805,1.3,40,120,20,\n",
    ] {
        assert_eq!(pasted(text).unwrap().zones, clean.zones, "{text}");
    }
}

#[test]
fn chainages_in_kilometres_and_metres_need_no_other_number_beside_them() {
    let read = pasted("Zone;From;To\nGood;0+000;0+200\nFault;K0+200;K0+230.5").unwrap();
    assert_eq!(read.zones[1], json!({"name": "Fault", "from_m": 200, "to_m": 230.5, "changes": {}}));
}

#[test]
fn a_cover_goes_to_the_axis_and_what_cannot_be_read_is_named() {
    let read = pasted("From,To,Cover,Water inflow\n0,10,30,5\n").unwrap();
    // The tunnel is 9.5 m high.
    assert_near(number(&read.zones[0], "changes.ground.overburden.depth_m"), 34.75, 1e-4);
    assert!(read.remarks[1].0 && read.remarks[1].1.contains("Water inflow"));
    for (text, words) in [
        ("Zone,Length,GSI\nA,10,30\n", "“From”"),
        ("From,To,GSI\n0,10,130\n", "Line 2: Geological strength index must be at most 100"),
        ("From,To,GSI\n0,10,30-40\n", "Line 2: GSI is"),
        ("From,To,Cover,Depth\n0,10,30,35\n", "Two columns"),
        ("From,To,Class\n0,10,V\n", "no class is named"),
    ] {
        let cause = pasted(text).unwrap_err().replace(['\u{2068}', '\u{2069}'], "");
        assert!(cause.contains(words), "{cause}");
    }
}

#[test]
fn the_report_has_a_sheet_for_each_class_with_its_zones() {
    let options = Options { kind: Kind::Report, case: None, site: String::new(), now_h: None };
    let content = Document::new(&project(json!({})), &options, &mut |_| {}).unwrap().content.replace('\u{a0}', " ");
    let sheets: Vec<_> = content.split("Support class: ").skip(1).collect();
    assert_eq!(sheets.len(), 3);
    assert!(sheets[0].contains("Zone 1") && sheets[0].contains("100 mm") && sheets[0].contains("Cross-section"));
    assert!(sheets[1].contains("Do not build to this sheet: no zone has this class."));
    assert!(
        sheets[2].contains("Zone 2") && sheets[2].contains("Trigger levels") && !sheets[2].contains("Do not build")
    );
}
