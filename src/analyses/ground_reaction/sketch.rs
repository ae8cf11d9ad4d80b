//! The sketch of the tunnel, with the circle that the method takes in its place.

use super::read::CcmCase;
use crate::inputs::tunnel::sketch::{circle, mid_height_m, tunnel};
use crate::view::chart::{Chart, Ink, Style};

/// The outline and its lining, and the circle of equal area if that differs.
pub fn ring(case: &CcmCase) -> Chart {
    let mut chart = tunnel(&case.tunnel, case.input.lining.map(|lining| lining.thickness_m));
    if !case.tunnel.is_circle() {
        chart.add("", Ink::Muted, Style::Dashed, circle(mid_height_m(&case.tunnel), case.input.radius_m));
    }
    chart
}
