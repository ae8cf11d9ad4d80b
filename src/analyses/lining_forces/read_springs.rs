//! Reads the springs that stand for the ground behind the lining.

use super::fields::*;
use crate::format::reader::Node;
use crate::inputs::ground::fields::{GROUND, STRENGTH};
use crate::inputs::ground::read::{ground_modulus_mpa, has_modulus, peak_mohr_coulomb};
use crate::mechanics::hrm::Springs;
use crate::mechanics::outline::Tunnel;

const OR_THE_GROUND: &str = ", or the ground to derive it from";

/// Whatever the group of springs in `hrm` does not give comes from the ground.
pub(crate) fn read_springs(case: &Node, hrm: &Node, tunnel: Option<Tunnel>) -> Springs {
    let node = hrm.group(&SPRINGS);
    let typed_stiffness = node.optional_number(&SPRING_STIFFNESS);
    let typed_limit = node.optional_number(&SPRING_LIMIT);
    let ground = case.peek(&GROUND);

    // Someone who types one of the two values and has no ground is asked for the other, not for a ground.
    let stiffness_mpa_per_m = match typed_stiffness {
        Some(stiffness_mpa_per_m) => stiffness_mpa_per_m,
        None if typed_limit.is_some() && !has_modulus(&ground) => {
            node.missing(&SPRING_STIFFNESS, OR_THE_GROUND);
            f64::NAN
        }
        None => stiffness_of_ground_mpa_per_m(case, tunnel),
    };
    let limit_mpa = match typed_limit {
        Some(_) if node.is_null(&SPRING_LIMIT) => f64::INFINITY,
        Some(limit_mpa) => limit_mpa,
        None if typed_stiffness.is_some() && !ground.has(&STRENGTH) => {
            node.missing(&SPRING_LIMIT, OR_THE_GROUND);
            f64::NAN
        }
        None => limit_of_ground_mpa(case, hrm),
    };
    if limit_mpa <= 0.0 {
        let message = "Ground without cohesion needs a confinement above 0: the springs would have no strength.";
        hrm.refuse(&CONFINEMENT, message);
    }
    Springs { stiffness_mpa_per_m, limit_mpa }
}

fn stiffness_of_ground_mpa_per_m(case: &Node, tunnel: Option<Tunnel>) -> f64 {
    let diameter_m = tunnel.map_or(f64::NAN, |tunnel| 2.0 * tunnel.equal_area_radius_m());
    Springs::ground_stiffness_mpa_per_m(ground_modulus_mpa(&case.group(&GROUND)), diameter_m)
}

fn limit_of_ground_mpa(case: &Node, hrm: &Node) -> f64 {
    let strength = peak_mohr_coulomb(&case.group(&GROUND));
    let confinement_mpa = hrm.number(&CONFINEMENT);
    strength.map_or(f64::NAN, |strength| Springs::ground_limit_mpa(&strength, confinement_mpa))
}
