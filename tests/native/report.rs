//! The calculation report, the site card, and tables for spreadsheets.

use crate::common::{changed, in_repository, plain_section, project_of, read, ring, whole};
use intrados::Project;
use intrados::analyses::lining_forces::fields::LOAD_ESTIMATE;
use intrados::case::examples::EXAMPLES;
use intrados::case::outcome::Outcome;
use intrados::format::link;
use intrados::project::verification::Problem;
use intrados::report::document::{Document, Kind, Options, Request};
use intrados::report::qr::QrCode;
use intrados::report::verification::Verification;
use intrados::tables::DecimalMark;
use intrados::view::chart::{Chart, Column, Reading, export};
use intrados::view::formula;
use intrados::view::spreadsheet::Cells;
use intrados::view::table::Table;
use intrados::view::verdict::Check;
use serde_json::{Value, json};

const SITE: &str = "https://example.org/app/";
const HOSTILE: [&str; 3] = ["<script>alert(1)</script>", "\"&", "=1+1"];

pub fn written(project: &Project, kind: Kind) -> String {
    Document::new(project, &Options { kind, case: None, site: SITE.into(), now_h: None }, &mut |_| {}).unwrap().file()
}

/// What a reader sees, with plain spaces and a bar between cells.
pub fn words(html: &str) -> String {
    let body = html.split_once("<body>").unwrap().1.replace("<td", "|<td").replace('\u{200a}', "");
    body.split('<')
        .map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text))
        .collect::<String>()
        .replace('\u{a0}', " ")
}

fn every_case() -> Vec<Value> {
    let json = |entry: std::io::Result<std::fs::DirEntry>| {
        serde_json::from_slice::<Value>(&std::fs::read(entry.unwrap().path()).unwrap()).ok()
    };
    let files = ["tests/problems", "tests/frozen", "assets/examples"]
        .map(|folder| std::fs::read_dir(in_repository(folder)).unwrap());
    let cases = |file: Value| file.get("project").unwrap_or(&file)["cases"].as_array().cloned().unwrap_or_default();
    files.into_iter().flatten().filter_map(json).flat_map(cases).collect()
}

#[test]
fn the_printed_formulas_give_the_value_of_every_check() {
    let slender = json!({"tunnel": {"shape": "arch_walls", "radius_m": 3, "wall_height_m": 6}, "hrm.foot": "hinged",
        "hrm.horizontal_load_mpa": 0.06, "ccm": "-", "section": "-"});
    let plain = changed(
        changed(ring(), slender.clone()),
        json!({"lining.steel_sets": "-", "lining.layers.0.tensile_strength_mpa": 2}),
    );
    let limits = json!({"advance.longest_round_m": 2, "advance.reentry_strength_mpa": 1, "staged": {},
        "lining.layers.0.tensile_strength_mpa": 2, "ground.k0": 0.2});
    let mut wrong = Vec::new();
    let mut count = 0;
    for case in every_case().into_iter().chain([changed(ring(), slender), plain, changed(ring(), limits)]) {
        // Where no reading stands out from the noise, there is nothing to work out.
        let has_numbers = |check: &&Check| check.value.is_finite() && check.place != "all within survey noise";
        for check in Outcome::new(&case, None).checks().filter(has_numbers) {
            count += 1;
            if formula::confirmed(check).is_none() || check.working.source.is_empty() {
                wrong.push(format!("{} of {}: {}", check.id, case["name"], check.value));
            }
        }
    }
    assert!(count > 300 && wrong.is_empty(), "{} of {count}: {wrong:#?}", wrong.len());
}

#[test]
fn a_working_that_misses_its_check_is_not_printed() {
    let mut check = Outcome::new(&ring(), None).checks().next().unwrap().clone();
    check.value *= 1.001;
    assert!(formula::confirmed(&check).is_none());
}

#[test]
fn plain_concrete_is_worked_as_by_hand() {
    // 0.8·30/1.5 = 16 MPa on 0.2 − 2·0.03 = 0.14 m.
    let text = words(&written(&project_of(&plain_section(1000.0, 30.0)), Kind::Report));
    for line in ["min(1, 0.8)×30/1.5 = 16 MPa", "1000×16×max(0, 0.2 − 2×0.03) = 2240 kN/m", "eq. 12.2"] {
        assert!(text.contains(line), "{line} in {text}");
    }
}

#[test]
fn verdicts_come_first_and_every_input_has_its_unit() {
    let text = words(&written(&project_of(&changed(whole(), json!({"hrm.allowable_steel_mpa": 200}))), Kind::Report));
    let order = ["Intrados 0.", "Checked|||", "Verdicts", "(governs)", "Not checked", "Inputs", "Assumptions", "#z="];
    assert!(order.map(|part| text.find(part).expect(part)).is_sorted(), "{text}");
    for input in ["Radius |R|5.25 m", "Working hours (default)|H|24 h/day", "(not used)|", "Area, cm²/m"] {
        assert!(text.contains(input), "{input} in {text}");
    }
}

#[test]
fn every_example_is_written_whole_and_its_link_reopens_it() {
    for example in &EXAMPLES {
        let project = example.project().unwrap();
        let [report, cards] = [Kind::Report, Kind::SiteCard].map(|kind| written(&project, kind));
        assert_eq!(cards.matches("<article").count(), project.cases().len());
        for html in [&report, &cards] {
            let text = words(html).split("#z=").next().unwrap().to_string();
            assert!(!text.contains("NaN") && !text.contains(" inf "), "{}", example.name);
            assert!(!html.contains(" src=") && !html.contains(" style=") && html.contains("<svg"), "{}", example.name);
        }
        let address = report.split("href=\"").nth(1).unwrap().split('"').next().unwrap();
        assert!(address.starts_with(SITE) && Project::from_link(address).unwrap() == project, "{}", example.name);
    }
}

#[test]
fn a_card_gives_support_and_cycle_and_forbids_a_case_that_fails() {
    let card = |changes| words(&written(&project_of(&changed(ring(), changes)), Kind::SiteCard));
    let text = card(json!({"advance.longest_round_m": 1.5}));
    for line in ["Thickness 250 mm", "spacing 1.2 m", "Round length|1.2 m", "allowed|1.5 m", "Red|not set|not set"] {
        assert!(text.contains(line), "{line} in {text}");
    }
    assert!(!text.contains("Do not build"));
    assert!(card(json!({"ccm.required_safety": 4})).contains("Do not build"));
    let block = json!({
        "bolt_spacing_m": 1.25, "plate_width_m": 0.2, "unit_weight_kn_per_m3": 27, "adhesion_mpa": 0.5,
        "shear_strength_mpa": 2, "flexural_strength_mpa": 3, "diagonal_tension_mpa": 1, "required_safety": 2,
    });
    assert!(card(json!({"loose_blocks": block})).contains("At most 1.25"));
    assert!(card(json!({"starters": ["tunnel.radius_m"]})).contains("Do not build"));
}

#[test]
fn the_kind_of_estimate_is_not_listed_beside_the_source_of_the_loads() {
    let estimate = LOAD_ESTIMATE.choices()[0].0;
    let case = changed(ring(), json!({"hrm.load_source": "From the site", "hrm.load_estimate": estimate}));
    let text = words(&written(&project_of(&case), Kind::Report));
    assert!(text.contains("From the site") && !text.contains(&format!("{} ", LOAD_ESTIMATE.label)), "{text}");
}

#[test]
fn a_refusal_names_its_case_and_its_field_in_words() {
    let project = json!({"format": 1, "cases": [ring(), changed(ring(), json!({"tunnel.radius_m": 0}))]}).to_string();
    let request =
        Request { project, options: Options { kind: Kind::SiteCard, case: None, site: SITE.into(), now_h: None } };
    let message = request.run(&mut |_| {}).unwrap_err();
    assert!(message.contains("Case 2, Tunnel › Radius: "), "{message}");
}

#[test]
fn problems_are_grouped_in_the_order_of_the_analyses_and_none_is_lost() {
    let text = read("tests/problems/section-plain.json");
    let names = ["stray", "loose-blocks-one", "monitoring-one", "ultimate-one", "ccm-one"];
    let found = Verification::new(&names.map(|name| Problem::run(name, &text)));
    let groups: Vec<_> = found.methods.iter().map(|(method, _)| method).collect();
    let expected = ["Ground reaction", "Eurocode 2 on computed forces", "Monitoring", "Loose blocks", "Other problems"];
    assert_eq!(groups, expected);
}

#[test]
fn a_code_holds_up_to_a_thousand_bytes() {
    assert!(QrCode::of(&"z".repeat(1000)).is_some() && QrCode::of(&"z".repeat(1001)).is_none());
    assert!(QrCode::of(&(SITE.to_string() + &link::packed(&EXAMPLES[0].project().unwrap(), &[]))).is_some());
}

fn chart_named(name: &str) -> Chart {
    Chart {
        title: name.into(),
        columns: vec![Column::new("Moment", "kNm/m")],
        readings: vec![Reading { name: name.into(), values: vec![-1.25], spots: Vec::new() }],
        ..Chart::default()
    }
}

#[test]
fn names_stay_text_in_report_card_and_svg() {
    let name = HOSTILE.join(" ") + "</title></style>\u{1}";
    let study = json!([{"kind": "thickness", "name": name, "from_m": 0.24, "to_m": 0.26, "step_m": 0.01}]);
    let case = changed(ring(), json!({"name": name, "hrm.load_source": name, "studies": study}));
    let project = Project::from_json(json!({"format": 1, "title": name, "cases": [case]}).to_string()).unwrap();
    for text in [written(&project, Kind::Report), written(&project, Kind::SiteCard), export::svg(&chart_named(&name))] {
        assert!(!text.contains("<script") && !text.contains("\"& ") && !text.contains('\u{1}'));
        assert!(text.contains("&lt;script&gt;alert(1)&lt;/script&gt; &quot;&amp; =1+1&lt;/title&gt;"));
    }
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    let expected = [HOSTILE[0], HOSTILE[1], "'=1+1", "' @A1", "a;=1+1", "a\t=1\n=2"];
    for (name, expected) in HOSTILE.into_iter().chain([" @A1", "a;=1+1", "a\t=1\n=2"]).zip(expected) {
        let cells = Cells::of_chart(&chart_named(name));
        let forms = [(b',', cells.csv(DecimalMark::Point)), (b';', cells.csv(DecimalMark::Comma))];
        for (separator, text) in forms.into_iter().chain([(b'\t', cells.for_clipboard(DecimalMark::Point))]) {
            let rows: Vec<_> =
                csv::ReaderBuilder::new().delimiter(separator).from_reader(text.as_bytes()).records().collect();
            assert_eq!((rows.len(), &rows[0].as_ref().unwrap()[0]), (1, expected));
        }
    }
}

#[test]
fn numbers_take_the_readers_decimal_mark_and_leave_their_units() {
    assert_eq!(Cells::of_chart(&chart_named("")).csv(DecimalMark::Comma), "\u{feff}\"Moment, kNm/m\"\n-1,25\n");
    let rows = [["Moment", "−1.250\u{a0}kNm/m"], ["Angle", "12.5°"], ["Eq. 1.2", "does not stand"], ["Factor", "–"]];
    let table =
        Table { title: "=Ring".into(), columns: Vec::new(), rows: rows.map(|row| row.map(String::from).into()).into() };
    assert_eq!(
        Cells::of_table(&table).for_clipboard(DecimalMark::Comma),
        "'=Ring\tValue\tUnit\nMoment\t-1,250\tkNm/m\nAngle\t12,5\t°\nEq. 1.2\tdoes not stand\t\nFactor\t\t\n"
    );
}

#[cfg(feature = "cli")]
mod command {
    use super::*;
    use crate::command::intrados;

    #[test]
    fn it_writes_the_report_of_the_app_and_spares_the_project_file() {
        let project = project_of(&ring());
        let file = format!("{}/report-of-a-ring", env!("CARGO_TARGET_TMPDIR"));
        assert_eq!(intrados(&["report", "-", "-o", &file, "--site", SITE], &project.to_json()).0, 0);
        assert!(std::fs::read_to_string(&file).unwrap() == written(&project, Kind::Report));
        let (status, card, _) = intrados(&["report", &(SITE.to_string() + &link::packed(&project, &[])), "--card"], "");
        assert!(status == 0 && card == written(&project, Kind::SiteCard));

        std::fs::write(&file, project.to_json()).unwrap();
        assert_eq!(intrados(&["report", &file, "-o", &file], "").0, 4);
        assert_eq!(intrados(&["report", &file, "-o", &format!("{file}/below")], "").0, 4);
        assert_eq!(intrados(&["report", &file, "--case", "2"], "").0, 2);
        assert_eq!(intrados(&["report", &file, "--site", "javascript:alert(1)"], "").0, 2);
    }

    #[test]
    fn refused_input_writes_nothing_and_no_solution_is_reported() {
        let run = |changes| intrados(&["report", "-"], &project_of(&changed(ring(), changes)).to_json());
        let (status, printed, errors) = run(json!({"tunnel.radius_m": 0}));
        assert!(status == 2 && printed.is_empty() && errors.contains("cases.0.tunnel.radius_m"), "{errors}");
        let (status, printed, errors) = run(json!({"hrm.springs.limit_mpa": 0.05}));
        assert!(status == 3 && printed.contains("No solution") && errors.contains("cases.0.hrm"), "{errors}");
    }
}
