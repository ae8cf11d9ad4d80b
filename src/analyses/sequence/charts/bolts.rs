//! The force along each bolt at one step.

use super::shown::{Shown, on_both_sides, spot};
use crate::analyses::sequence::json::greatest_bolt_force_kn;
use crate::format::text::quantity;
use crate::mechanics::numerics::{greatest_by, highest};
use crate::mechanics::sequence::{Bolts, Point};
use crate::view::chart::{Chart, Ink, Style};

/// The greatest force is drawn this share of the spacing, or of the length, beside its bolt.
const DEPTH_SHARE: f64 = 0.7;

/// Each force is drawn beside its bolt. All steps have one scale.
pub(super) fn forces(shown: Shown, pattern: &Bolts) -> Chart {
    let run = &shown.results.run;
    let mut chart = Chart::drawing("Bolt forces", &[("From the head", "m"), ("Force", "kN")]);
    shown.frame(&mut chart, pattern.length_m);
    shown.add_opening(&mut chart);
    let full_scale_kn = highest(run.states_at_rest().iter().map(greatest_bolt_force_kn)).max(1e-9);
    let m_per_kn = DEPTH_SHARE * pattern.ring_spacing_m.min(0.5 * pattern.length_m) / full_scale_kn;
    let count = pattern.bar_count();
    let bolts = run.bolts.iter().zip(shown.state().bolt_forces_kn.chunks(count)).enumerate();
    let placed = bolts.filter(|(_, (bolt, _))| bolt.part < shown.state().step.lined_parts && shown.is_at_rest());

    let mut lines = Vec::new();
    let mut areas = Vec::new();
    let mut bars = Vec::new();
    for (index, (bolt, forces_kn)) in placed {
        let way_m = (bolt.end_m - bolt.head_m) / count as f64;
        let aside = Point::new(way_m.y, -way_m.x).normalize();
        let mut area = vec![spot(bolt.head_m)];
        for (bar, &force_kn) in forces_kn.iter().enumerate() {
            let middle_m = bolt.head_m + way_m * (bar as f64 + 0.5);
            let tip = spot(middle_m + aside * m_per_kn * force_kn);
            let values = [way_m.norm() * (bar as f64 + 0.5), force_kn];
            chart.read(&format!("Bolt {} from the crown", index + 1), &values, &on_both_sides(vec![tip]).concat());
            area.push(tip);
            bars.push((spot(middle_m), force_kn));
        }
        area.push(spot(bolt.end_m));
        areas.extend(on_both_sides(area));
        lines.extend(on_both_sides(vec![spot(bolt.head_m), spot(bolt.end_m)]));
    }
    chart.add_all("Force", Ink::Green, Style::Fill, areas.clone());
    chart.add_all("", Ink::Green, Style::Thin, areas);
    chart.add_all("", Ink::Text, Style::Thin, lines);
    let yielding = bars.iter().filter(|(_, force_kn)| force_kn.abs() >= pattern.capacity_kn * (1.0 - 1e-9));
    chart.add_all("At capacity", Ink::Orange, Style::Dots, on_both_sides(yielding.map(|(at, _)| *at).collect()));
    match greatest_by(&bars, |(_, force_kn)| force_kn.abs()) {
        Some((at, force_kn)) => {
            chart.label(*at, quantity(*force_kn, "kN"), Ink::Text, (1.0, 0.3));
            chart.caption = format!(
                "This is the force in one bolt, with tension positive. It yields at {}.",
                quantity(pattern.capacity_kn, "kN")
            );
        }
        None => chart.caption = shown.why_empty().into(),
    }
    shown.titled(chart)
}
