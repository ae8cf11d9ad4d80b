//! The tunnel as a point among the limits of experience, over Q.

use super::read::RatingsCase;
use crate::format::text::quantity;
use crate::mechanics::ground::ratings::{squeezing_depth_m, unsupported_span_m};
use crate::view::chart::{Axis, Chart, Ink, Style};
use crate::view::gallery::Panel;

/// The range of Q, as powers of ten.
const DECADES: i32 = 3;

/// The span and the depth over Q.
pub(super) fn panels(case: &RatingsCase) -> Vec<Panel<'_>> {
    let span = move || {
        let limit_m = |q| unsupported_span_m(q, case.support_ratio);
        let chart = over_q(case, "Span", "Longest span without support", &limit_m, Some(case.tunnel.width_m()));
        Chart { caption: "A tunnel above the line needs support (Barton).".into(), ..chart }
    };
    let depth = move || {
        let chart = over_q(case, "Depth", "Depth at which squeezing starts", &squeezing_depth_m, case.depth_m);
        Chart { caption: "A tunnel above the line squeezes (Singh et al. 1992).".into(), ..chart }
    };
    vec![Panel::new("span", "", span), Panel::new("squeezing", "", depth)]
}

/// A limit over the whole range of Q, with the tunnel's own value.
fn over_q(
    case: &RatingsCase,
    name: &'static str,
    title: &str,
    limit_m: &dyn Fn(f64) -> f64,
    own_m: Option<f64>,
) -> Chart {
    let qualities = (-4 * DECADES..=4 * DECADES).map(|step| 10f64.powf(f64::from(step) / 4.0));
    let line: Vec<_> = qualities.map(|q| (q, limit_m(q))).collect();
    let (first, last) = (line[0], line[line.len() - 1]);
    let (least_m, most_m) = own_m.map_or((first.1, last.1), |own_m| (first.1.min(own_m), last.1.max(own_m)));
    let x = Axis { is_logarithmic: true, ..Axis::new("Rock mass quality Q", first.0, last.0) };
    let y = Axis { is_logarithmic: true, ..Axis::new(format!("{name}, m"), 0.7 * least_m, 1.5 * most_m) };
    let mut chart = Chart::plot(title, x, y, &[("Q", ""), (name, "m")]);
    chart.add_with_readings("Limit", Ink::Blue, Style::Line, line);
    if let Some(own_m) = own_m {
        chart.read_points("This tunnel", &[(case.q, own_m)]);
        chart.label((case.q, own_m), format!("This tunnel: {}", quantity(own_m, "m")), Ink::Orange, (-1.0, 1.0));
    }
    chart
}
