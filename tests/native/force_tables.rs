//! Tables of forces with several columns for each, and tables with stray quotes. Every value here is invented.

use crate::common::{assert_near, changed, check, number, plain_section, read, refusals, run};
use crate::reading_tables::sections;
use intrados::analyses::imported_forces::edit::import_forces;
use intrados::tables;
use intrados::tables::forces::{Converted, Mapping};
use serde_json::json;

fn converted(table: &str, answer: impl FnOnce(&mut Mapping)) -> Result<Converted, String> {
    let grid = tables::read(table.as_bytes())?;
    let mut mapping = Mapping {
        compression_is_positive: Some(false),
        positive_stretches_inside: Some(true),
        ..Mapping::guess(&grid)
    };
    answer(&mut mapping);
    mapping.convert(&grid)
}

fn shears(table: &Converted) -> Vec<f64> {
    table.points.iter().map(|point| point.rows[0].shear_kn_per_m).collect()
}

#[test]
fn the_tables_of_plaxis_and_midas_fail_in_shear() {
    for (file, rows, largest) in
        [("l-plaxis-plate.txt", 15, [912.0, 409.13]), ("l-midas-beam.csv", 12, [1041.34, 428.93])]
    {
        let table = converted(&read(&format!("tests/samples/{file}")), |_| {}).unwrap();
        let axial = table.points.iter().map(|point| point.rows[0].forces.axial_kn_per_m).fold(0.0, f64::max);
        let shear = shears(&table).into_iter().map(f64::abs).fold(0.0, f64::max);
        assert_eq!((table.points.len(), [axial, shear]), (rows, largest));
        let mut case = changed(plain_section(0.0, 0.0), json!({"section": "-", "lining.layers.0.thickness_m": 0.25}));
        import_forces(&mut case, &table, ("totals", "mid_depth"), 1.0);
        assert_near(number(check(&run(&case), "imported.stages.0.shear"), "value"), 1.12, 0.01);
    }
}

#[test]
fn a_table_with_a_shear_force_is_never_read_without_it() {
    let midas = read("tests/samples/l-midas-beam.csv");
    for column in [None, Some(4)] {
        let refusal = converted(&midas, |mapping| (mapping.shear, mapping.has_no_shear) = (column, true)).unwrap_err();
        assert!(refusal.contains("a shear column: “Shear-z (kN)”"), "{refusal}");
    }
    let table = |headings: &str| format!("N [kN/m];M [kNm/m];{headings}\n-900;10;-20;5\n-800;12;-3;40\n");
    for headings in ["Q13;Q23", "Vy;Vz", "Querkraft y;Querkraft z", "Q_min;Q_max"] {
        assert!(converted(&table(headings), |_| {}).unwrap_err().contains("several shear columns"), "{headings}");
    }
    let extremes = converted(&table("Q_min;Q_max"), |mapping| mapping.shear = Some(3)).unwrap();
    assert_eq!(shears(&extremes), [-20.0, 40.0]);
    assert!(converted(&table("SF2;X"), |_| {}).unwrap_err().contains("or say that the table has none"));
    assert_eq!(shears(&converted(&table("X;Y"), |mapping| mapping.has_no_shear = true).unwrap()), [0.0, 0.0]);
}

#[test]
fn a_lone_quote_loses_no_reading() {
    for (file, count, closure_mm) in [("j-unclosed-quote.csv", 8, 127.0), ("j-ditto-mark.csv", 7, 84.2)] {
        let readings = &sections(read(&format!("tests/samples/{file}")), &[])[0].segments[0].readings;
        let moved_m = readings[0].span_m.unwrap() - readings[readings.len() - 1].span_m.unwrap();
        assert_eq!(readings.len(), count);
        assert_near(1000.0 * moved_m, closure_mm, 1e-9);
    }
}

#[test]
fn quotes_anywhere_leave_every_row_or_are_refused_by_their_line() {
    let rows = |remarks: [&str; 4]| {
        let lines = remarks.iter().zip(1..).map(|(remark, node)| format!("{node},{remark},-900,10\n"));
        let table = format!("Node,Remark,N [kN/m],M [kNm/m]\n{}", lines.collect::<String>());
        converted(&table, |_| {}).map(|table| table.points.len())
    };
    let remarks = ["", "dry", "\"", "\"wet", "4\" pipe", "\"wet, left\"", "\"\""];
    for index in 0..remarks.len().pow(4) {
        let chosen = [0, 1, 2, 3].map(|place| remarks[index / remarks.len().pow(place) % remarks.len()]);
        assert_eq!(rows(chosen), Ok(4), "{chosen:?}");
    }
    assert_eq!(rows(["", "\"two\nlines\"", "", ""]), Ok(4));
    assert!(rows(["", "4\" pipe,\"wet", "", ""]).unwrap_err().starts_with("Line 3: an unclosed double quote"));

    let table = "label,axial_kn_per_m,moment_knm_per_m\n\",9000,0\n\",900,0\n";
    let stored = json!({"table": table, "holds": "totals", "axis": "mid_depth", "stages": [{"layers": 1}]});
    assert!(
        refusals(&changed(plain_section(0.0, 0.0), json!({"imported": stored})))[0].message.contains("double quote")
    );
}

#[test]
fn a_row_of_sums_is_no_point_of_the_lining() {
    let table = "Stage,Node,N [kN/m],M [kNm/m]\nTotal,1,-100,5\nTotal,2,-200,5\n";
    assert_eq!(converted(table, |_| {}).unwrap().points.len(), 2);
    let refusal = converted("Node,N [kN/m],M [kNm/m]\n1,-100,5\n2,-200,5\nTOTAL,-300,10\n", |_| {}).unwrap_err();
    assert!(refusal.starts_with("Line 4: it sums up"), "{refusal}");
}

#[test]
fn stages_are_ordered_by_their_numbers_only_where_those_count_one_thing() {
    let stages = |names: &str, order: &[&str]| {
        let rows: String = names.split('|').map(|name| format!("A;{name};100;1\n")).collect();
        let table = converted(&format!("Node;Phase;N [kN/m];M [kNm/m]\n{rows}"), |mapping| {
            mapping.stage_order = order.iter().map(ToString::to_string).collect();
        });
        table.map(|table| table.stages.join("|"))
    };
    for (given, built) in [
        ("Phase_10|Phase_2|Phase_1", "Phase_1|Phase_2|Phase_10"),
        ("Step 2.1|Step 1.2|Step 1.1", "Step 1.1|Step 1.2|Step 2.1"),
        ("Phase 2: bench|Phase 1: heading", "Phase 1: heading|Phase 2: bench"),
        ("Initial|Phase 1|Phase 2", "Initial|Phase 1|Phase 2"),
        ("Heading|Bench", "Heading|Bench"),
    ] {
        assert_eq!(stages(given, &[]).as_deref(), Ok(built));
    }
    for doubtful in ["7 days|28 days|1 year", "Heading 2|Bench 1", "Initial|Phase 10|Phase 2", "t = 0.25|t = 0.5"] {
        assert!(stages(doubtful, &[]).unwrap_err().contains("order of the stages"), "{doubtful}");
    }
    assert_eq!(stages("1 year|7 days", &["7 days", "1 year"]).as_deref(), Ok("7 days|1 year"));
}
