//! The zones, their classes and their quantities as tables.

use super::assessment::{Assessment, Choice};
use super::quantities::Quantities;
use crate::format::text::{NO_VALUE, exact, excerpt, tidy};
use crate::view::table::{Sheet, Table};

const BASIS: &str = "The quantities are those of the primary lining, which is the first layer. Bars count in the hoop \
    direction only, with no laps. Lattice girders count as steel sets, by their main bars. Fibres and face bolts are not \
    counted. A dash means that the case does not give the value.";

fn quantity_cells(quantities: Option<Quantities>) -> Vec<String> {
    let Some(all) = quantities else { return vec![NO_VALUE.into(); 6] };
    let text = |(value, decimals): (f64, usize)| {
        if value.is_finite() { format!("{value:.decimals$}") } else { NO_VALUE.into() }
    };
    let figures = [
        (all.excavation_m3, 0),
        (all.shotcrete_m3, 0),
        (all.rebar_t, 1),
        (all.steel_sets_t, 1),
        (all.bolts_m, 0),
        (all.days, 1),
    ];
    figures.map(text).into()
}

fn class_name(assessment: &Assessment, zone: usize) -> String {
    match assessment.choice(zone) {
        Choice::Class(class, _) => excerpt(&assessment.alignment.classes[class].name),
        Choice::NonePasses => "None passes".into(),
        Choice::Open => "Not known yet".into(),
    }
}

fn zones(assessment: &Assessment) -> Table {
    let columns = ["Zone", "From, m", "To, m", "Class", "Verdict", "Utilisation", "Deciding check"];
    let mut table = Table::new("The class of each zone", &columns);
    for (index, zone) in assessment.alignment.zones.iter().enumerate() {
        let mut row = vec![excerpt(&zone.name), exact(zone.from_m), exact(zone.to_m), class_name(assessment, index)];
        row.extend(match assessment.choice(index) {
            Choice::Class(_, cell) => [cell.word().into(), cell.figure(), cell.cause.clone()],
            Choice::NonePasses | Choice::Open => [NO_VALUE; 3].map(String::from),
        });
        table.rows.push(row);
    }
    table
}

fn quantities(assessment: &Assessment) -> Table {
    let columns =
        ["Zone", "Length, m", "Excavation, m³", "Shotcrete, m³", "Hoop bars, t", "Steel sets, t", "Bolts, m", "Days"];
    let mut table = Table::new("Quantities", &columns);
    let mut counted_m = 0.0;
    let mut is_whole = true;
    for (index, zone) in assessment.alignment.zones.iter().enumerate() {
        let own = assessment.quantities(index);
        let length_m = zone.to_m - zone.from_m;
        counted_m += if own.is_some() { length_m } else { 0.0 };
        is_whole &= own.is_some();
        table.rows.push([vec![excerpt(&zone.name), exact(tidy(length_m))], quantity_cells(own)].concat());
    }
    let name = if is_whole { "Total" } else { "Total of the zones that have a class" };
    table.rows.push([vec![name.into(), exact(tidy(counted_m))], quantity_cells(Some(assessment.total()))].concat());
    table
}

impl Assessment {
    /// The verdict of every class in every zone.
    pub fn cell_table(&self) -> Table {
        let mut table = Table::new("Every class in every zone", &["Zone"]);
        table.columns.extend(self.alignment.classes.iter().map(|class| excerpt(&class.name)));
        for (index, zone) in self.alignment.zones.iter().enumerate() {
            let text = |class| self.cell(index, class).map(|cell| format!("{} {}", cell.word(), cell.figure()));
            let cells =
                (0..self.alignment.classes.len()).map(|class| text(class).unwrap_or_default().trim_end().into());
            table.rows.push([excerpt(&zone.name)].into_iter().chain(cells).collect());
        }
        table
    }
}

/// The class of each zone, and the quantities.
pub fn sheet(assessment: &Assessment) -> Sheet {
    Sheet { basis: BASIS.into(), tables: vec![zones(assessment), quantities(assessment)] }
}
