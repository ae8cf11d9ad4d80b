//! The forces and the utilisation along the lining that stands at one step.

use super::shown::Shown;
use crate::analyses::sequence::words::location;
use crate::analyses::shared::outline_charts::{self, DEPTH_SHARE, Diagram, Half, Outline, SHEAR, columns};
use crate::mechanics::hrm::Location;
use crate::mechanics::numerics::{highest, worse};
use crate::mechanics::sequence::{Station, checks};
use crate::mechanics::ultimate::Effects;
use crate::view::chart::Chart;

impl Shown<'_> {
    fn size_m(self) -> f64 {
        let tunnel = &self.input().tunnel;
        tunnel.width_m().min(tunnel.height_m()).max(0.4 * tunnel.width_m().max(tunnel.height_m()))
    }

    /// The stations with their values, carried on to the axis wherever the lining reaches it. `None` without any.
    fn half(self, stations: Vec<(&Station, f64)>) -> Option<Half> {
        let on_axis = |(station, value): (&Station, f64), along_m: f64, up: f64| {
            let position_m = (0.0, self.contour().at(along_m).0.y);
            (
                Location { position_m, normal: (0.0, up), arc_length_m: along_m, ..location(station) },
                self.place(station),
                value,
            )
        };
        let lowest = *stations.first()?;
        let invert = (lowest.0.along_m < lowest.0.length_m).then(|| on_axis(lowest, 0.0, -1.0));
        let crown = on_axis(*stations.last()?, self.contour().length_m(), 1.0);
        let between = stations.iter().map(|(station, value)| (location(station), self.place(station), *value));
        let (nodes, values) =
            invert.into_iter().chain(between).chain([crown]).map(|(at, place, value)| ((at, place), value)).unzip();
        Some(Half::new("", nodes, values))
    }

    /// Puts the opening behind a diagram. Without a diagram, `empty` says why there is none.
    fn around_opening(self, diagram: Option<Chart>, empty: Chart) -> Chart {
        let mut chart = diagram.unwrap_or(Chart { caption: self.why_empty().into(), ..empty });
        let own = std::mem::take(&mut chart.series);
        self.add_opening(&mut chart);
        chart.series.extend(own);
        self.frame(&mut chart, 1.1 * DEPTH_SHARE * self.size_m());
        self.titled(chart)
    }
}

/// One force in the shotcrete. All steps have one scale, so that the slider shows the growth.
pub(super) fn diagram(shown: Shown, diagram: &Diagram, value: fn(&Effects) -> f64) -> Chart {
    let ever = shown.results.run.states_at_rest().iter().flat_map(|state| state.lining.iter().flatten());
    let full_scale = highest(ever.map(|state| value(&state.shotcrete).abs()));
    let half =
        shown.half(shown.lined().iter().map(|(_, station, state)| (*station, value(&state.shotcrete))).collect());
    let drawn = half.map(|half| {
        let mut chart = Outline::of_size(&half, &half, full_scale, shown.size_m()).chart(diagram);
        if diagram.key == SHEAR.key {
            chart.caption += " The check leaves out the peaks within one thickness of a corner, a joint or a foot.";
        }
        chart.caption = format!("In the shotcrete, unfactored. {}", chart.caption).trim_end().into();
        chart
    });
    shown.around_opening(drawn, Chart::drawing(diagram.name, &columns(diagram)))
}

/// The highest utilisation of any check, at each station.
pub(super) fn utilisation(shown: Shown) -> Chart {
    let mut worst = vec![0.0; shown.results.run.stations.len()];
    for used in checks::all(shown.input(), &shown.results.run, shown.state()) {
        worst[used.station] = worse(worst[used.station], shown.case.utilisation(&used).unwrap_or_default());
    }
    let half = shown.half(shown.lined().iter().map(|(index, station, _)| (*station, worst[*index])).collect());
    let caption = "Each point shows the check that is highest there.";
    let drawn = half.map(|half| Chart { caption: caption.into(), ..outline_charts::utilisation(&half, &half) });
    shown.around_opening(drawn, Chart::drawing("Utilisation", &[("Along the lining", "m"), ("Utilisation", "")]))
}
