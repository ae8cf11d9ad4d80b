//! Ready-made studies, fitted to the case that they are added to.

use super::inputs::is_used;
use crate::case::derived::number_at;
use crate::case::fields::field_at;
use crate::case::intake::Intake;
use crate::case::plans::study::RATING;
use crate::case::plans::study_fields::STUDIES;
use crate::format::field::Kind;
use crate::format::json::number as json_number;
use crate::format::path;
use serde_json::{Value, json};

const THICKNESS: &str = "lining.layers.0.thickness_m";
const RATE: &str = "advance.rate_m_per_day";
const MODULUS_RATE: &str = "lining.layers.0.hardening.modulus_rate_per_h";
const STRENGTH_RATE: &str = "lining.layers.0.hardening.strength_rate_per_h";
/// Thinner shotcrete is a sealing coat, not a ring.
const PRACTICAL_THICKNESS_M: f64 = 0.05;
const LEAST_COVER_M: f64 = 0.04;

pub struct Preset {
    /// The question that it answers.
    pub group: &'static str,
    pub name: &'static str,
    pub note: &'static str,
    /// An input that the case must use, and the words for it.
    needs: (&'static str, &'static str),
    build: fn(&Value) -> Value,
}

pub static PRESETS: [Preset; 11] = [
    Preset {
        group: "What lining do I need?",
        name: "Thickness",
        note: "Every check over the first layer's thickness, from a practical minimum.",
        needs: (THICKNESS, "a layer"),
        build: thickness,
    },
    Preset {
        group: "What lining do I need?",
        name: "Mesh",
        note: "The same over the area of each row of bars.",
        needs: ("lining.layers.0.bars.0.area_cm2_per_m", "bars and a Eurocode 2 check"),
        build: |_| json!({"kind": "mesh", "from_cm2_per_m": 0, "to_cm2_per_m": 15, "step_cm2_per_m": 0.5}),
    },
    Preset {
        group: "What lining do I need?",
        name: "Set spacing",
        note: "The same over the spacing of the steel sets.",
        needs: ("lining.steel_sets.spacing_m", "steel sets"),
        build: |_| json!({"kind": "set_spacing", "from_m": 0.5, "to_m": 2.5, "step_m": 0.05}),
    },
    Preset {
        group: "What lining do I need?",
        name: "Concrete strength",
        note: "The same over the strength of the mix.",
        needs: ("lining.layers.0.fck_mpa", "a Eurocode 2 check"),
        build: |_| json!({"kind": "concrete", "from_mpa": 16, "to_mpa": 50, "step_mpa": 1}),
    },
    Preset {
        group: "What if?",
        name: "Advance rate and round length",
        note: "The site's map: how fast, and in what rounds, does this lining still pass?",
        needs: (RATE, "hardening shotcrete"),
        build: site_map,
    },
    Preset {
        group: "What if?",
        name: "Advance rate",
        note: "The lowest safety factor from a slow face to a fast one (Oreste 2003).",
        needs: (RATE, "hardening shotcrete"),
        build: |case| json!({"kind": "sweep", "result": "safety", "x": around(case, RATE, 5.0, 25)}),
    },
    Preset {
        group: "What if?",
        name: "Hardening rates",
        note: "A mix that stiffens before it strengthens draws load that it cannot carry (Oreste 2003).",
        needs: (STRENGTH_RATE, "two hardening rates"),
        build: |case| {
            let (x, y) = (around(case, MODULUS_RATE, 4.0, 13), around(case, STRENGTH_RATE, 4.0, 13));
            json!({"kind": "sweep", "result": "safety", "x": x, "y": y})
        },
    },
    Preset {
        group: "What if?",
        name: "Radius",
        note: "The same lining in a smaller and a larger tunnel.",
        needs: ("tunnel.radius_m", "a tunnel"),
        build: |case| json!({"kind": "sweep", "x": range_for(case, "tunnel.radius_m")}),
    },
    Preset {
        group: "What if?",
        name: "Thickness and rock quality",
        note: "Lines of equal safety factor over RMR and thickness (Oreste 2003, section 6).",
        needs: ("ccm", "Ground reaction"),
        build: |case| {
            let x = json!({"path": RATING, "from": 25, "to": 65, "points": 17});
            let y =
                json!({"path": THICKNESS, "from": least_thickness_m(case), "to": most_thickness_m(case), "points": 13});
            json!({"kind": "sweep", "result": "safety", "x": x, "y": y})
        },
    },
    Preset {
        group: "What if?",
        name: "Any input",
        note: "Vary any number, or two, and plot any result.",
        needs: (THICKNESS, "a layer"),
        build: |case| json!({"kind": "sweep", "x": range_for(case, THICKNESS)}),
    },
    Preset {
        group: "Support tables",
        name: "Support table",
        note: "The lightest support by ground class and load, for this shape (Oreste 2007).",
        needs: ("hrm", "Lining forces"),
        build: |_| {
            let loads = [0.025, 0.05, 0.075, 0.1, 0.125, 0.15];
            json!({"kind": "support_table", "vertical_loads_mpa": loads, "load_ratios": [0.33, 0.66, 1], "sizes": [1]})
        },
    },
];

impl Preset {
    /// What the case would need first, if anything.
    pub fn lacks(&self, intake: &Intake) -> Option<&'static str> {
        (!is_used(intake, self.needs.0)).then_some(self.needs.1)
    }

    /// Appends it to the case's studies.
    pub fn add_to(&self, case: &mut Value) {
        let mut study = (self.build)(case);
        path::set(&mut study, "name", self.name.into());
        let count = path::length(case, STUDIES.key);
        path::set(case, &path::join(STUDIES.key, count), study);
    }
}

fn two_digits(value: f64) -> Value {
    json_number(crate::format::text::rounded(value, 2))
}

/// Enough to embed the sets and to cover the bars.
fn least_thickness_m(case: &Value) -> f64 {
    let rows = path::length(case, "lining.layers.0.bars");
    let for_bars_m = if rows > 0 { LEAST_COVER_M * (rows.min(2) + 1) as f64 } else { 0.0 };
    let least_m =
        PRACTICAL_THICKNESS_M.max(for_bars_m).max(number_at(case, "lining.steel_sets.height_m").unwrap_or(0.0));
    (100.0 * least_m - 1e-9).ceil() / 100.0
}

fn most_thickness_m(case: &Value) -> f64 {
    let wanted_m = (2.0 * number_at(case, THICKNESS).unwrap_or(0.0)).max(0.5);
    let most_m = number_at(case, "tunnel.radius_m").map_or(wanted_m, |radius_m| wanted_m.min(0.4 * radius_m));
    (100.0 * most_m.max(least_thickness_m(case) + 0.05)).round() / 100.0
}

fn thickness(case: &Value) -> Value {
    json!({"kind": "thickness", "from_m": least_thickness_m(case), "to_m": most_thickness_m(case), "step_m": 0.01})
}

/// From the case's own value over `factor` to that times `factor`.
fn around(case: &Value, at: &str, factor: f64, points: usize) -> Value {
    let own = number_at(case, at).unwrap_or(1.0);
    json!({"path": at, "from": two_digits(own / factor), "to": two_digits(own * factor), "points": points, "logarithmic": true})
}

fn site_map(case: &Value) -> Value {
    let round_m = number_at(case, "advance.round_length_m").unwrap_or(1.0);
    // Without the designer's limit, no round longer than today's is offered.
    let longest_m = number_at(case, "advance.longest_round_m").unwrap_or(round_m).max(round_m);
    let y = json!({"path": "advance.round_length_m", "from": two_digits(0.4 * round_m), "to": longest_m, "points": 9});
    json!({"kind": "sweep", "x": around(case, RATE, 4.0, 15), "y": y})
}

/// A range to start from, for any input.
pub fn range_for(case: &Value, at: &str) -> Value {
    let field = field_at(at);
    let (least, most) = match field.map(|field| field.kind) {
        Some(Kind::Number { least, most, .. }) => (least, most),
        _ => (25.0, 65.0),
    };
    let (from, to) = match number_at(case, at).filter(|own| *own != 0.0) {
        Some(own) => (own - 0.5 * own.abs(), own + 0.5 * own.abs()),
        None => field.and_then(|field| field.usual).unwrap_or((least, most.min(least.abs() + 100.0))),
    };
    json!({"path": at, "from": two_digits(from.max(least)), "to": two_digits(to.min(most)), "points": 15})
}
