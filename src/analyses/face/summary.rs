//! The figures of the face, and what the site has to keep to.

use super::read::FaceCase;
use crate::analyses::analysis::SiteLine;
use crate::format::text::{exact, figure, quantity, rounded, rounded_down, rounded_up, with_unit};
use crate::mechanics::face::{Input, Method, Results};
use crate::view::table::{Sheet, Table};
use crate::view::verdict::{Check, Status};

/// What the face has, what it needs, and the ground that it was checked in.
pub(super) fn sheet(case: &FaceCase, results: &Results) -> Sheet {
    let input = &case.input;
    let mut face = Table::new("Face", &[]);
    face.number("Safety factor", results.safety.filter(|safety| safety.is_finite()), "");
    face.number("Open length", input.open_length_m, "m");
    face.text("Longest open length", longest_open_text(input, results));
    face.number("Pressure on the face", results.pressure_mpa, "MPa");
    face.number("of it from bolts", case.bolts.map(|_| input.bolt_pressure_mpa), "MPa");
    face.number("Pressure needed", results.required_pressure_mpa.map(rounded_up), "MPa");
    if let Some((bolts, needed_mpa)) = case.bolts.zip(results.required_pressure_mpa) {
        let lacking_mpa = (needed_mpa - input.support_pressure_mpa).max(0.0);
        face.text("Bolts needed", exact((bolts.count * lacking_mpa / input.bolt_pressure_mpa).ceil()));
    }

    let mut ground = Table::new("Ground at the face", &[]);
    ground.number("Diameter of the circle of equal area", input.diameter_m, "m");
    ground.number("Cover over the crown", input.cover_m, "m");
    ground.number("Cohesion", input.strength.cohesion_mpa, "MPa");
    ground.number("Friction angle", input.strength.friction_deg, "°");
    ground.number("Stability number N", results.stability_number, "");
    ground.number("Critical number Nc", results.critical_number, "");

    let method = match results.method {
        Method::Undrained => "The friction angle is under 20°, so the ground is taken as undrained, with no friction.",
        Method::Drained => "The ground is taken as drained, with no seepage.",
    };
    let basis = format!("{method} The factor divides the residual strength. The formulas are not verified.");
    Sheet { basis, tables: vec![face, ground] }
}

fn longest_open_text(input: &Input, results: &Results) -> String {
    match results.longest_open_m {
        0.0 => "none holds".into(),
        f64::INFINITY => "no limit".into(),
        length_m if length_m == input.longest_in_range_m() => {
            format!("{} (the formula's limit)", quantity(rounded_down(length_m), "m"))
        }
        length_m => quantity(rounded_down(length_m), "m"),
    }
}

/// The sentence of the verdict. A face that fails is told what it needs.
pub(super) fn sentence(results: &Results, deciding: &Check) -> String {
    let lacking = results.required_pressure_mpa.filter(|needed_mpa| *needed_mpa > results.pressure_mpa);
    let Some(needed_mpa) = lacking.filter(|_| deciding.status() == Status::Fail) else { return deciding.sentence() };
    let shorter = match results.longest_open_m {
        0.0 => String::new(),
        length_m => format!(", or at most {} open", quantity(rounded_down(length_m), "m")),
    };
    format!("{} It needs a pressure of {}{shorter}.", deciding.sentence(), quantity(rounded_up(needed_mpa), "MPa"))
}

/// The open length that was checked, and the support of the face.
pub(super) fn site_line(case: &FaceCase, results: &Results) -> SiteLine {
    let input = &case.input;
    let mut parts = vec![format!("Open length at most {}", with_unit(&exact(rounded(input.open_length_m, 6)), "m"))];
    if input.support_pressure_mpa > 0.0 {
        parts.push(format!("support pressure {}", with_unit(&exact(input.support_pressure_mpa), "MPa")));
    }
    if let Some(bolts) = case.bolts {
        parts.push(format!("{} bolts of {}", exact(bolts.count), with_unit(&exact(bolts.capacity_kn), "kN")));
    }
    if let Some(safety) = results.safety.filter(|safety| safety.is_finite()) {
        parts.push(format!("safety factor {} (required {})", figure(safety), exact(input.required_safety)));
    }
    SiteLine::Support { name: "Face", text: parts.join("; ") }
}
