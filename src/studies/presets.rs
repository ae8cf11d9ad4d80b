//! Ready-made studies, fitted to the case that they are added to.

use super::inputs::is_used;
use super::measures::{SAFETY, UTILISATION};
use crate::analyses::final_lining::fields::{FINAL_LINING, permanent_layer};
use crate::analyses::ground_reaction::fields::CCM;
use crate::analyses::lining_forces::fields::HRM;
use crate::analyses::ratings::fields::{Q, RATINGS};
use crate::analyses::sequence::edit::part_count;
use crate::analyses::sequence::fields::{BEHIND, PARTS, SEQUENCE};
use crate::analyses::settlement::fields::{SETTLEMENT, VOLUME_LOSS};
use crate::case::derived::number_at;
use crate::case::fields::field_at;
use crate::case::intake::Intake;
use crate::case::plans::study::RATING;
use crate::case::plans::study_fields::{NAME, STUDIES};
use crate::format::field::{Field, Kind};
use crate::format::json::number;
use crate::format::path;
use crate::format::path::path_of;
use crate::format::text::{rounded, tidy};
use crate::inputs::advance::fields::{ADVANCE, LONGEST_ROUND, RATE, ROUND_LENGTH};
use crate::inputs::lining::fields::{
    BAR_AREA, BARS, FCK, HARDENING, LAYERS, LINING, MODULUS_RATE, SET_HEIGHT, SET_SPACING, STEEL_SETS, STRENGTH_RATE,
    THICKNESS,
};
use crate::inputs::tunnel::fields::{RADIUS, TUNNEL};
use serde_json::{Value, json};

/// Thinner shotcrete is a sealing coat, not a ring.
const PRACTICAL_THICKNESS_M: f64 = 0.05;
const LEAST_COVER_M: f64 = 0.04;
/// The range of the rock mass rating, which has no field to give it one.
const USUAL_RATINGS: (f64, f64) = (25.0, 65.0);

/// A study that one button adds.
pub struct Preset {
    /// The question that it answers.
    pub group: &'static str,
    pub name: &'static str,
    pub note: &'static str,
    /// The path of an input that the case must use, and the words for it.
    needs: (fn() -> String, &'static str),
    build: fn(&Value) -> Value,
}

/// In the order of the page.
pub static PRESETS: [Preset; 15] = [
    Preset {
        group: "What lining do I need?",
        name: "Thickness",
        note: "It runs every check over a range of thicknesses, from a practical minimum.",
        needs: (thickness_path, "a layer"),
        build: thickness,
    },
    Preset {
        group: "What lining do I need?",
        name: "Mesh",
        note: "It runs every check over the area of each row of bars.",
        needs: (|| path_of!(bars_path(), 0, BAR_AREA), "bars and a Eurocode 2 check"),
        build: |_| json!({"kind": "mesh", "from_cm2_per_m": 0, "to_cm2_per_m": 15, "step_cm2_per_m": 0.5}),
    },
    Preset {
        group: "What lining do I need?",
        name: "Set spacing",
        note: "It runs every check over the spacing of the steel sets.",
        needs: (|| path_of!(LINING, STEEL_SETS, SET_SPACING), "steel sets"),
        build: |_| json!({"kind": "set_spacing", "from_m": 0.5, "to_m": 2.5, "step_m": 0.05}),
    },
    Preset {
        group: "What lining do I need?",
        name: "Concrete strength",
        note: "It runs every check over the strength of the concrete.",
        needs: (|| path_of!(LINING, LAYERS, 0, FCK), "a Eurocode 2 check"),
        build: |_| json!({"kind": "concrete", "from_mpa": 16, "to_mpa": 50, "step_mpa": 1}),
    },
    Preset {
        group: "What lining do I need?",
        name: "Ring closure",
        note: "It finds how far behind the first face the ring may be closed.",
        needs: (|| path_of!(SEQUENCE, PARTS, 1, BEHIND), "Sequence, dug in parts"),
        build: ring_closure,
    },
    Preset {
        group: "What lining do I need?",
        name: "Permanent lining",
        note: "It finds the least thickness and the lightest bars that meet strength and crack width.",
        needs: (|| path_of!(FINAL_LINING), "Permanent lining"),
        build: permanent_lining,
    },
    Preset {
        group: "What if?",
        name: "Volume loss",
        note: "How much ground may be lost before the settlement or a building fails?",
        needs: (|| path_of!(SETTLEMENT), "Settlement"),
        build: |_| json!({"kind": "sweep", "x": {"path": path_of!(SETTLEMENT, VOLUME_LOSS), "from": 0.2, "to": 3, "points": 15}}),
    },
    Preset {
        group: "What if?",
        name: "Rock mass quality",
        note: "At what depth does squeezing start, if Q is up to ten times lower or higher?",
        needs: (|| path_of!(RATINGS), "Rock rating"),
        build: rock_quality,
    },
    Preset {
        group: "What if?",
        name: "Advance rate and round length",
        note: "How fast, and with what round length, may the face advance with this lining?",
        needs: (rate_path, "hardening shotcrete"),
        build: site_map,
    },
    Preset {
        group: "What if?",
        name: "Advance rate",
        note: "How does the lowest safety factor change from a slow face to a fast one (Oreste 2003)?",
        needs: (rate_path, "hardening shotcrete"),
        build: |case| json!({"kind": "sweep", "result": followed(case), "x": around(case, &rate_path(), 5.0, 25)}),
    },
    Preset {
        group: "What if?",
        name: "Hardening rates",
        note: "A mix that stiffens before it strengthens draws load that it cannot carry (Oreste 2003).",
        needs: (|| hardening_path(&STRENGTH_RATE), "two hardening rates"),
        build: hardening_map,
    },
    Preset {
        group: "What if?",
        name: "Radius",
        note: "Does the same lining hold in a smaller or a larger tunnel?",
        needs: (radius_path, "a tunnel"),
        build: |case| json!({"kind": "sweep", "x": range_for(case, &radius_path())}),
    },
    Preset {
        group: "What if?",
        name: "Thickness and rock quality",
        note: "It draws lines of equal safety factor over RMR and thickness (Oreste 2003, section 6).",
        needs: (|| path_of!(CCM), "Ground reaction"),
        build: rock_quality_map,
    },
    Preset {
        group: "What if?",
        name: "Any input",
        note: "Vary any number, or two, and plot any result.",
        needs: (thickness_path, "a layer"),
        build: |case| json!({"kind": "sweep", "x": range_for(case, &thickness_path())}),
    },
    Preset {
        group: "Support tables",
        name: "Support table",
        note: "It lists the lightest support for each ground class and load, for this shape (Oreste 2007).",
        needs: (|| path_of!(HRM), "Lining forces"),
        build: support_table,
    },
];

impl Preset {
    /// What the case would need first, if anything.
    pub fn lacks(&self, intake: &Intake) -> Option<&'static str> {
        let (path, words) = self.needs;
        (!is_used(intake, &path())).then_some(words)
    }

    /// Appends it to the case's studies.
    pub fn add_to(&self, case: &mut Value) {
        let mut study = (self.build)(case);
        path::set(&mut study, NAME.key, self.name.into());
        let count = path::length(case, STUDIES.key);
        path::set(case, &path::join(STUDIES.key, count), study);
    }
}

/// The safety factor of the papers, unless the case has a sequence, whose checks may have none.
fn followed(case: &Value) -> &'static str {
    if case.get(SEQUENCE.key).is_some_and(Value::is_object) { UTILISATION } else { SAFETY }
}

fn thickness_path() -> String {
    path_of!(LINING, LAYERS, 0, THICKNESS)
}

fn bars_path() -> String {
    path_of!(LINING, LAYERS, 0, BARS)
}

fn hardening_path(rate: &Field) -> String {
    path_of!(LINING, LAYERS, 0, HARDENING, rate)
}

fn rate_path() -> String {
    path_of!(ADVANCE, RATE)
}

fn radius_path() -> String {
    path_of!(TUNNEL, RADIUS)
}

fn two_digits(value: f64) -> Value {
    number(rounded(value, 2))
}

/// Enough to embed the sets and to cover the bars.
fn least_thickness_m(case: &Value) -> f64 {
    let rows = path::length(case, &bars_path());
    let for_bars_m = if rows > 0 { LEAST_COVER_M * (rows.min(2) + 1) as f64 } else { 0.0 };
    let for_sets_m = number_at(case, &path_of!(LINING, STEEL_SETS, SET_HEIGHT)).unwrap_or(0.0);
    let least_m = PRACTICAL_THICKNESS_M.max(for_bars_m).max(for_sets_m);
    (100.0 * least_m - 1e-9).ceil() / 100.0
}

fn most_thickness_m(case: &Value) -> f64 {
    let wanted_m = (2.0 * number_at(case, &thickness_path()).unwrap_or(0.0)).max(0.5);
    let most_m = number_at(case, &radius_path()).map_or(wanted_m, |radius_m| wanted_m.min(0.4 * radius_m));
    (100.0 * most_m.max(least_thickness_m(case) + 0.05)).round() / 100.0
}

fn thickness(case: &Value) -> Value {
    json!({"kind": "thickness", "from_m": least_thickness_m(case), "to_m": most_thickness_m(case), "step_m": 0.01})
}

fn permanent_lining(case: &Value) -> Value {
    let thickest_m = number_at(case, &radius_path()).map_or(0.8, |radius_m| (0.4 * radius_m).clamp(0.2, 0.8));
    let layer = permanent_layer(case).unwrap_or(1) + 1;
    json!({"kind": "thickness_and_bars", "layer": layer, "from_m": 0.15, "to_m": two_digits(thickest_m), "step_m": 0.01})
}

fn rock_quality(case: &Value) -> Value {
    let at = path_of!(RATINGS, Q);
    let own = number_at(case, &at).unwrap_or(1.0).clamp(0.01, 100.0);
    let x = json!({"path": at, "from": two_digits(0.1 * own), "to": two_digits(10.0 * own), "logarithmic": true});
    json!({"kind": "sweep", "result": path_of!(RATINGS, "squeezing_depth_m"), "x": x})
}

/// In whole rounds, up to twice today's lag and at least thirty rounds.
fn ring_closure(case: &Value) -> Value {
    const POINTS: f64 = 15.0;
    let round_m = number_at(case, &path_of!(ADVANCE, ROUND_LENGTH)).unwrap_or(1.0);
    let own_m = number_at(case, &path_of!(SEQUENCE, PARTS, part_count(case) - 1, BEHIND)).unwrap_or(0.0);
    let step_m = tidy(round_m * (2.0 * own_m / POINTS / round_m).round().max(2.0));
    json!({"kind": "ring_closure", "from_behind_m": 0, "to_behind_m": number(tidy(POINTS * step_m)), "step_behind_m": number(step_m)})
}

/// From the case's own value over `factor` to that times `factor`.
fn around(case: &Value, at: &str, factor: f64, points: usize) -> Value {
    let own = number_at(case, at).unwrap_or(1.0);
    json!({"path": at, "from": two_digits(own / factor), "to": two_digits(own * factor), "points": points, "logarithmic": true})
}

fn site_map(case: &Value) -> Value {
    let round = path_of!(ADVANCE, ROUND_LENGTH);
    let round_m = number_at(case, &round).unwrap_or(1.0);
    // Without the designer's limit, no round longer than today's is offered.
    let longest_m = number_at(case, &path_of!(ADVANCE, LONGEST_ROUND)).unwrap_or(round_m).max(round_m);
    let y = json!({"path": round, "from": two_digits(0.4 * round_m), "to": longest_m, "points": 9});
    json!({"kind": "sweep", "x": around(case, &rate_path(), 4.0, 15), "y": y})
}

fn hardening_map(case: &Value) -> Value {
    let x = around(case, &hardening_path(&MODULUS_RATE), 4.0, 13);
    let y = around(case, &hardening_path(&STRENGTH_RATE), 4.0, 13);
    json!({"kind": "sweep", "result": followed(case), "x": x, "y": y})
}

fn rock_quality_map(case: &Value) -> Value {
    let x = json!({"path": RATING, "from": 25, "to": 65, "points": 17});
    let y =
        json!({"path": thickness_path(), "from": least_thickness_m(case), "to": most_thickness_m(case), "points": 13});
    json!({"kind": "sweep", "result": followed(case), "x": x, "y": y})
}

fn support_table(_: &Value) -> Value {
    let loads = [0.025, 0.05, 0.075, 0.1, 0.125, 0.15];
    json!({"kind": "support_table", "vertical_loads_mpa": loads, "load_ratios": [0.33, 0.66, 1], "sizes": [1]})
}

/// A range to start from, for any input.
pub fn range_for(case: &Value, at: &str) -> Value {
    let field = field_at(at);
    let kind = field.map(|field| field.kind);
    let (least, most) = if let Some(Kind::Number { least, most, .. }) = kind { (least, most) } else { USUAL_RATINGS };
    let (from, to) = match number_at(case, at).filter(|own| *own != 0.0) {
        Some(own) => (own - 0.5 * own.abs(), own + 0.5 * own.abs()),
        None => field.and_then(|field| field.usual).unwrap_or((least, most.min(least.abs() + 100.0))),
    };
    json!({"path": at, "from": two_digits(from.max(least)), "to": two_digits(to.min(most)), "points": 15})
}
