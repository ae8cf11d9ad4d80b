//! Charts show the numbers of the results, and save as files that other programs read.

use crate::common::{assert_near, changed, number, ring, run};
use intrados::case::examples::EXAMPLES;
use intrados::case::outcome::Outcome;
use intrados::tables::DecimalMark;
use intrados::view::chart::{Chart, export};
use intrados::view::spreadsheet::Cells;
use serde_json::{Value, json};

/// Every chart and sketch of a case, at the first and at the governing stage or step, with its panel's key.
pub fn all_of(outcome: &Outcome) -> Vec<(&'static str, Chart)> {
    let mut charts = Vec::new();
    for calculation in outcome.calculations() {
        charts.extend(calculation.problem.sketch().map(|sketch| ("sketch", sketch)));
        let Ok(calculation) = &calculation.solution else { continue };
        let governing: Vec<_> = calculation.choosers().iter().map(|chooser| chooser.default).collect();
        let first = governing.iter().any(|pick| *pick > 0).then(Vec::new);
        for panel in [governing].into_iter().chain(first).flat_map(|picks| calculation.panels(&picks)) {
            charts.extend(panel.tabs.iter().map(|tab| (panel.key, (tab.build)())));
        }
    }
    charts
}

#[track_caller]
pub fn assert_readable(text: &str) {
    let mut words = text.split(|letter: char| !letter.is_alphabetic());
    assert!(!words.any(|word| word == "NaN" || word == "inf"), "{text}");
}

fn column(case: &Value, key: &str, name: &str) -> Vec<f64> {
    let charts = all_of(&Outcome::new(case, None));
    let (_, chart) = charts.iter().find(|(panel, _)| *panel == key).unwrap();
    let index =
        chart.columns.iter().position(|column| column.name == name).unwrap_or_else(|| panic!("{:?}", chart.columns));
    chart.readings.iter().map(|reading| reading.values[index]).filter(|value| value.is_finite()).collect()
}

#[test]
fn the_curves_reach_the_reported_extremes() {
    // So slow to gain strength that the young lining governs.
    let case = changed(ring(), json!({"lining.layers.0.hardening.strength_rate_per_h": 0.005}));
    let results = run(&case);
    let lowest_factor = column(&case, "safety", "Shotcrete's factor").into_iter().fold(f64::INFINITY, f64::min);
    assert_near(lowest_factor, number(&results, "ccm.safety.minimum"), 1e-9);
    let largest_moment = column(&case, "moment", "Bending moment").into_iter().fold(0.0, f64::max);
    assert_near(largest_moment, number(&results, "hrm.max.moment_knm_per_m"), 1e-9);
}

#[test]
fn every_chart_of_every_example_saves_as_svg_and_csv() {
    for case in EXAMPLES.iter().flat_map(|example| example.project().unwrap().cases().to_vec()) {
        for (key, chart) in all_of(&Outcome::new(&case, None)).into_iter().filter(|(key, _)| *key != "sketch") {
            let (svg, csv) = (export::svg(&chart), Cells::of_chart(&chart).csv(DecimalMark::Point));
            assert!(
                svg.starts_with("<svg") && svg.trim_end().ends_with("</svg>") && svg.contains(&chart.title),
                "{key}"
            );
            assert_readable(&(svg + &csv));
            let rows: Vec<_> = csv::Reader::from_reader(csv.as_bytes()).records().map(Result::unwrap).collect();
            let says_it_is_empty = chart.caption == "Nothing is placed yet.";
            assert!(rows.is_empty() == says_it_is_empty && rows.len() == chart.readings.len(), "{key}");
        }
    }
}

#[test]
fn a_long_title_is_wrapped_in_a_picture() {
    use intrados::view::chart::{Chart, export};
    for word in ["chainage ", "隧道"] {
        let svg = export::svg(&Chart { title: format!("{}END", word.repeat(40)), ..Chart::default() });
        let lines: Vec<_> = svg.lines().filter(|line| line.contains(word.trim())).collect();
        assert!(lines.len() > 1 && lines.iter().all(|line| line.len() < 170) && svg.contains("END"), "{svg}");
    }
}

#[test]
fn a_table_gives_a_spreadsheet_each_number_in_a_cell_of_its_own() {
    use intrados::view::{spreadsheet::Cells, table::Table};
    let rows =
        [["1.5 m", "1.25\u{a0}MPa"], ["Bending", "1.15\u{a0}fail"], ["Range", "0.5 to 1.5\u{a0}m"], ["Ratio", "−0.3"]];
    let table = Table {
        title: String::new(),
        columns: vec!["Name".into(), "A".into()],
        rows: rows.map(|row| row.map(String::from).into()).into(),
    };
    let expected =
        "Name\tA\tUnit or remark\n1.5 m\t1,25\tMPa\nBending\t1,15\tfail\nRange\t\"0,5 to 1,5 m\"\t\nRatio\t-0,3\t\n";
    assert_eq!(Cells::of_table(&table).for_clipboard(intrados::tables::DecimalMark::Comma), expected);
}
