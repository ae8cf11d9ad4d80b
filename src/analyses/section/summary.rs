//! The figures of the Eurocode 2 section, stage by stage.

use crate::format::text::{exact, figure, with_unit};
use crate::mechanics::section::{Input, Results, Stage, StageResult, Verdict};
use crate::view::table::{Sheet, Table};

/// A table for each stage.
pub(crate) fn sheet(input: &Input, results: &Results) -> Sheet {
    let limit = input.section.tension_limit;
    let basis = format!(
        "Forces and strengths are design values. The layers are fully bonded, and neither creep nor shrink. The tensile strain is limited to {} at the {}. \
         The utilisation is that of the forces which each stage adds.",
        with_unit(&exact(limit.strain_permille), "‰"),
        if limit.bars_only { "bars" } else { "faces" },
    );
    let stages = input.stages.iter().zip(&results.stages).enumerate();
    Sheet { basis, tables: stages.map(|(index, (stage, result))| table(index, stage, result.as_ref())).collect() }
}

fn range([from, to]: [f64; 2], unit: &str) -> String {
    format!("{} to {}", figure(from), with_unit(&figure(to), unit))
}

fn table(index: usize, stage: &Stage, result: Option<&StageResult>) -> Table {
    let layers = if stage.layers == 1 { "1 layer".into() } else { format!("{} layers", stage.layers) };
    let mut table = Table::new(format!("Stage {}, {layers}", index + 1), &[]);
    let Some(result) = result else {
        table.text("Not reached", "an earlier stage is outside");
        return table;
    };
    table.text("The load is", if result.verdict == Verdict::Inside { "inside" } else { "outside" });
    table.number("Added strain, outer face", result.outer_strain_permille, "‰");
    table.number("Added strain, inner face", result.inner_strain_permille, "‰");
    table.number("Total axial force", result.total.axial_kn_per_m, "kN/m");
    table.number("Total moment about mid-depth", result.total.moment_knm_per_m, "kNm/m");
    table.text("Range of ΔN", range(result.axial_range_kn_per_m, "kN/m"));
    table.text("Range of ΔM", range(result.moment_range_knm_per_m, "kNm/m"));
    let capacity: Vec<_> = result.moment_capacity_knm_per_m.iter().map(|ends| range(*ends, "kNm/m")).collect();
    table.text("ΔM allowed at this ΔN", if capacity.is_empty() { "none".into() } else { capacity.join(", and ") });
    table.number("Envelope area left", result.unstrained_outline.as_ref().map(|_| 100.0 * result.area_ratio), "%");
    if stage.size_bars {
        let areas = |areas: &Vec<f64>| {
            with_unit(&areas.iter().map(|area| figure(*area)).collect::<Vec<_>>().join(" + "), "cm²/m")
        };
        let required = result.required_area_cm2_per_m.as_ref().map_or("4\u{a0}% is not enough".into(), areas);
        table.text(format!("Steel required in layer {}", stage.layers), required);
    }
    let bars_count = result.before.shear_chord(result.total.moment_knm_per_m).is_some();
    table.number("Shear resistance VRd,c", result.shear_resistance_kn_per_m.filter(|_| bars_count), "kN/m");
    if let Some(joint) = result.interface {
        table.number("Joint shear stress", joint.stress_mpa, "MPa");
        table.number("Joint resistance", joint.resistance_mpa, "MPa");
    }
    if let Some(plain) = result.plain {
        table.number("Plain concrete, NRd", plain.axial_resistance_kn_per_m, "kN/m");
        table.number("Plain concrete, shear strength", plain.shear_strength_mpa, "MPa");
    }
    table
}
