//! Files and links: whole ones come back the same, and damaged ones say where.

use crate::common::{changed, project_of, read, ring};
use intrados::Project;
use intrados::case::examples::EXAMPLES;
use intrados::case::opening::{parse_link, write_link};
use serde_json::json;

const SECTION: &str = "?lining.layers.0.thickness_m=0.2&lining.layers.0.fck_mpa=30&section.stages.0.layers=1\
    &section.stages.0.axial_kn_per_m=1000&section.stages.0.moment_knm_per_m=0";

fn link_with(rest: &str) -> Project {
    Project::from_link(&format!("https://example.org/app/{SECTION}{rest}")).unwrap()
}

fn first_refusal(project: &Project) -> (&'static str, String) {
    let note = project.run().unwrap_err().notes.remove(0);
    (note.code, note.path)
}

#[test]
fn every_example_comes_back_from_its_link_and_its_file() {
    for example in &EXAMPLES {
        let project = example.project().unwrap();
        assert_eq!(Project::from_link(&write_link(&project, &[])).unwrap(), project);
        assert_eq!(Project::from_json(project.to_json()).unwrap(), project);
    }
}

#[test]
fn a_short_link_is_readable_and_ends_in_its_format() {
    let written = write_link(&link_with("&format=1"), &[("page", "section".into())]);
    assert_eq!(written, format!("?page=section&{}&format=1", &SECTION[1..]));
}

#[test]
fn a_long_link_is_packed_and_keeps_its_page() {
    let project = Project::from_json(json!({"format": 1, "cases": [ring(), ring(), ring()]}).to_string()).unwrap();
    let written = write_link(&project, &[("page", "hrm".into()), ("case", "2".into())]);
    assert!(written.starts_with("?page=hrm&case=2#z="));
    let read = parse_link(&written.replace("case=2", "case=2&tunnel.radius_m=9")).unwrap();
    assert_eq!((read.project, read.page.as_deref(), read.case), (Some(project), Some("hrm"), 2));
    assert_eq!(Project::from_link(&written[..written.len() - 9]).unwrap_err().notes[0].path, "z");
}

#[test]
fn awkward_text_and_numbers_survive_a_link() {
    for name in ["120", "null", "a&b=c#d+e%20 <script>\"", "", "Túnel 北"] {
        let project =
            project_of(&changed(ring(), json!({"name": name, "ground.k0": 0.1 + 0.2, "hrm.springs.limit_mpa": null})));
        assert_eq!(Project::from_link(&write_link(&project, &[])).unwrap(), project, "{name}");
    }
}

#[test]
fn a_link_may_be_edited_by_hand() {
    let by_hand = link_with("&format=1&utm_source=mail&fbclid=x&cases.0.name=120&lining.layers.0.gamma_c=1,25");
    assert_eq!(by_hand.cases()[0]["name"], "120");
    assert_eq!(by_hand.cases()[0]["lining"]["layers"][0]["gamma_c"], 1.25);
    assert!(by_hand.run().unwrap().passes());
}

#[test]
fn a_damaged_link_names_its_key_and_keeps_the_rest() {
    let rows = [
        ("", "cut_off", "format"),
        ("&format=1&lining.layers.0.fck_mpa=25", "repeated_key", "cases.0.lining.layers.0.fck_mpa"),
        ("&format=1&cases.0.lining.layers.0.fck_mpa=25", "repeated_key", "cases.0.lining.layers.0.fck_mpa"),
        ("&format=1&lining.layers.0.gama_c=1", "unknown_key", "cases.0.lining.layers.0.gama_c"),
        ("&format=1&lining.layers.0.gamma_c=NaN", "invalid", "cases.0.lining.layers.0.gamma_c"),
        ("&format=1&lining.layers.0.gamma_c=1,500", "invalid", "cases.0.lining.layers.0.gamma_c"),
        ("&format=1&lining.layers.999999999.fck_mpa=25", "index_gap", "cases.0.lining.layers.999999999"),
    ];
    for (rest, code, at) in rows {
        let project = link_with(rest);
        assert_eq!(first_refusal(&project), (code, at.into()), "{rest}");
        assert_eq!(project.cases()[0]["section"]["stages"][0]["axial_kn_per_m"], 1000);
        // Passing it on does not make it whole.
        assert!(Project::from_link(&write_link(&project, &[])).unwrap().run().is_err(), "{rest}");
        assert!(Project::from_json(project.to_json()).unwrap().run().is_err(), "{rest}");
    }
}

#[test]
fn no_cut_of_a_link_gives_a_verdict() {
    let whole = write_link(&project_of(&ring()), &[]);
    for length in 0..whole.len() {
        assert!(Project::from_link(&whole[..length]).and_then(|project| project.run()).is_err(), "{length}");
    }
}

#[test]
fn a_newer_format_is_refused() {
    assert_eq!(Project::from_link(&format!("{SECTION}&format=2")).unwrap_err().notes[0].code, "newer_format");
    assert_eq!(Project::from_json(r#"{"format": 2, "cases": 7}"#).unwrap_err().notes[0].code, "newer_format");
}

#[test]
fn unpacking_stops_at_the_size_limit() {
    use base64::Engine;
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 21_000_000], 1);
    let link = format!("#z={}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed));
    assert_eq!(Project::from_link(&link).unwrap_err().notes[0].code, "too_large");
}

#[test]
fn a_file_may_have_a_byte_order_mark_but_no_repeated_key() {
    let text = read("assets/examples/road-tunnel.json");
    let wide: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), wide] {
        assert_eq!(Project::from_json(bytes), Project::from_json(&text));
    }
    let twice = Project::from_json(text.replacen("\"radius_m\"", "\"radius_m\": 3, \"radius_m\"", 1)).unwrap();
    assert_eq!(first_refusal(&twice), ("repeated_key", "cases.0.tunnel.radius_m".into()));
}
