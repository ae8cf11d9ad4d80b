//! The points of the lining inside the envelopes of their age.

use super::shown::Shown;
use crate::analyses::sequence::words::part_name;
use crate::analyses::shared::capacity_charts::{self, Cloud};
use crate::format::text::quantity;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::sequence::checks::{self, Mode, Use};
use crate::mechanics::sequence::{Resistances, Station};
use crate::mechanics::ultimate::Aged;
use crate::view::chart::{Axis, Chart, Ink};

/// The stations that have one age and one thickness, and so one envelope.
struct Zone<'a> {
    aged: Aged<'a>,
    uses: Vec<Use>,
    /// Which lining it is, and how old.
    words: String,
}

/// The zone that has the worst check among `modes`, with those of its checks. `None` if nothing is lined.
fn worst_zone<'a>(shown: Shown, resistances: &'a Resistances, modes: &[Mode]) -> Option<Zone<'a>> {
    let stations = &shown.results.run.stations;
    let mut uses = checks::all(shown.input(), &shown.results.run, shown.state());
    uses.retain(|used| modes.contains(&used.mode) && shown.is_at_rest());
    let worst = stations[greatest_by(&uses, |used| used.usage.utilisation)?.station];
    let has_own_invert = shown.input().lining.as_ref()?.invert.is_some();
    let kind = |station: &Station| (station.part, station.is_invert() && has_own_invert);
    uses.retain(|used| kind(&stations[used.station]) == kind(&worst));
    let age_h = shown.input().age_h(worst.part, shown.state().step.distance_m);
    let name = match kind(&worst) {
        (_, true) => "invert".into(),
        (part, false) if shown.input().parts.len() > 1 => format!("lining of the {}", part_name(shown.input(), part)),
        _ => "lining".into(),
    };
    let age = if age_h.is_finite() { format!("{} old", quantity(age_h, "h")) } else { "hard".into() };
    Some(Zone {
        aged: resistances.at(worst.is_invert(), age_h),
        uses,
        words: format!("The {name} is shown, and is {age}."),
    })
}

fn empty(shown: Shown, title: &str, across: &str) -> Chart {
    let chart = Chart::plot(title, Axis::new(across, 0.0, 1.0), Axis::new("Design N, kN/m", 0.0, 1.0), &[]);
    shown.titled(Chart { caption: shown.why_empty().into(), ..chart })
}

/// The N-M envelope.
pub(super) fn bending(shown: Shown, resistances: &Resistances) -> Chart {
    let Some(zone) = worst_zone(shown, resistances, &[Mode::Axial, Mode::Bending, Mode::Rotation]) else {
        return empty(shown, "Forces in the envelope", "Design M, kNm/m");
    };
    let mut clouds = [("Shotcrete", Ink::Green), ("Hinge or crack", Ink::Purple)].map(|(name, ink)| Cloud {
        name,
        ink,
        points: Vec::new(),
    });
    for of_station in zone.uses.chunk_by(|one, next| one.station == next.station) {
        let index = of_station[0].station;
        let Some(state) = shown.state().lining[index] else { continue };
        // A hinge holds its point on the envelope, and is judged by its rotation.
        let mut usage = zone.aged.bending(state.shotcrete, &resistances.factors);
        usage.utilisation = of_station.iter().map(|used| used.usage.utilisation).fold(0.0, f64::max);
        let cloud = &mut clouds[usize::from(state.has_turned() || state.is_open())];
        cloud.points.push((shown.place(&shown.results.run.stations[index]), usage));
    }
    let hinges =
        if clouds[1].points.is_empty() { "" } else { " A hinge may lie on the envelope: its rotation is checked." };
    let chart = capacity_charts::bending(&zone.aged, &clouds, Vec::new());
    shown.titled(Chart { caption: format!("{} {}{hinges}", zone.words, chart.caption), ..chart })
}

/// The N-V envelope.
pub(super) fn shear(shown: Shown, resistances: &Resistances) -> Chart {
    let Some(zone) = worst_zone(shown, resistances, &[Mode::Shear]) else {
        return empty(shown, "Shear in the envelope", "Design |V|, kN/m");
    };
    let point = |used: &Use| (shown.place(&shown.results.run.stations[used.station]), used.usage);
    let cloud = Cloud { name: "Shotcrete", ink: Ink::Green, points: zone.uses.iter().map(point).collect() };
    let chart = capacity_charts::shear(&zone.aged, &[cloud], zone.aged.shear_by_fibres_kn_per_m());
    shown.titled(Chart { caption: format!("{} {}", zone.words, chart.caption), ..chart })
}
