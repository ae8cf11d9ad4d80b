//! The lining's life behind the face, over distance or over age.

use crate::analyses::ground_reaction::read::CcmCase;
use crate::analyses::ground_reaction::results::Results;
use crate::analyses::shared::over::Over;
use crate::format::text::{figure, quantity};
use crate::mechanics::ccm::{Installation, State};
use crate::mechanics::numerics::min_max;
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};
use crate::view::gallery::SHOWN_RADII;

const SHOWN_DECADES_OF_AGE: i32 = 3;

/// The states of the march, along one axis.
pub(super) struct History<'a> {
    case: &'a CcmCase,
    results: &'a Results,
    over: Over,
    /// Those that have a place on the axis.
    states: Vec<&'a State>,
}

impl<'a> History<'a> {
    /// Takes the states that have a place on the axis `over`.
    pub fn new(case: &'a CcmCase, results: &'a Results, over: Over) -> Self {
        let is_on_axis = |state: &&State| match over {
            Over::Distance => state.distance_m.is_finite(),
            Over::Age => state.age_h.is_finite() && state.age_h > 0.0,
        };
        Self { case, results, over, states: results.trace(case).iter().filter(is_on_axis).collect() }
    }

    fn axis(&self) -> Axis {
        let safety = self.results.safety;
        if self.over == Over::Age {
            let (first_h, last_h) = min_max(self.states.iter().map(|state| state.age_h));
            let weakest_h = safety.and_then(|safety| safety.minimum_age_h).unwrap_or(last_h);
            let from_h = (last_h / 10f64.powi(SHOWN_DECADES_OF_AGE)).min(0.5 * weakest_h).max(first_h);
            return Axis { is_logarithmic: true, ..Axis::new("Age of the shotcrete, h", from_h, last_h) };
        }
        let input = &self.case.input;
        let lining_m = if let Installation::DistanceM(at_m) = input.installation { at_m } else { 0.0 };
        let last_placed_m = input.all_supports().map(|support| support.install_distance_m).fold(lining_m, f64::max);
        let weakest_m = safety.and_then(|safety| safety.minimum_distance_m).unwrap_or(0.0);
        let to_m = (1.5 * weakest_m).max(2.0 * last_placed_m).max(SHOWN_RADII * input.radius_m);
        Axis::new("Distance behind the face, m", 0.0, to_m)
    }

    /// Each of the `curves` is a name, a unit and a look. `values_of` gives their values at a state.
    fn chart<const N: usize>(
        &self,
        title: &str,
        y: Axis,
        curves: [(&'static str, &'static str, Ink, Style); N],
        values_of: impl Fn(&State) -> [f64; N],
    ) -> Chart {
        let columns = [("Distance", "m"), ("Age", "h")].into_iter().chain(curves.map(|(name, unit, ..)| (name, unit)));
        let over = self.over.word();
        let mut chart = Chart::plot(format!("{title} over {over}"), self.axis(), y, &columns.collect::<Vec<_>>());
        let mut paths = [(); N].map(|()| Vec::new());
        for state in &self.states {
            let position = self.over.position(state.distance_m, state.age_h);
            let values = values_of(state);
            let spots = values.map(|value| (position, value));
            chart.read("", &[&[state.distance_m, state.age_h][..], &values].concat(), &spots);
            for (path, spot) in paths.iter_mut().zip(spots) {
                if spot.1.is_finite() {
                    path.push(spot);
                }
            }
        }
        for ((name, _, ink, style), path) in curves.into_iter().zip(paths) {
            chart.add(name, ink, style, path);
        }
        chart
    }

    /// Where the safety factor is lowest, unless that is the final state.
    fn weakest(&self) -> Option<Xy> {
        let safety = self.results.safety?;
        Some((self.over.position(safety.minimum_distance_m?, safety.minimum_age_h?), safety.minimum))
    }
}

/// The shotcrete's safety factor, against the required one and those of the other supports.
pub(super) fn safety(history: &History) -> Chart {
    let required = history.case.required_safety;
    let (lowest, last) = history.results.safety.map_or((1.0, 1.0), |safety| (safety.minimum, safety.at_equilibrium));
    let y = Axis::new("Safety factor", 0.0, (2.0 * lowest).max(1.4 * last.min(5.0 * lowest)).max(1.3 * required));
    let curve = ("Shotcrete's factor", "", Ink::Blue, Style::Line);
    let mut chart = history.chart("Safety factor", y, [curve], |state| [state.safety()]);
    chart.add_level(&format!("At equilibrium, {}", figure(last)), Ink::Blue, Style::Thin, last);
    let late = history.results.long_term.as_ref();
    if let Some(factor) = late.and_then(|late| late.safety).filter(|factor| factor.is_finite()) {
        chart.add_level(&format!("Long term, {}", figure(factor)), Ink::Purple, Style::Line, factor);
    }
    let others = history.results.supports.iter().chain(&history.results.steel_sets);
    let others = others.chain(late.into_iter().flat_map(|late| late.supports.iter().chain(&late.steel_sets)));
    let (least_other, _) = min_max(others.map(|load| load.safety));
    if least_other < chart.y.to {
        let name = format!("Weakest other support, {}", figure(least_other));
        chart.add_level(&name, Ink::Green, Style::Thin, least_other);
    }
    chart.add_level(&format!("Required, {}", figure(required)), Ink::Orange, Style::Dashed, required);
    match history.weakest() {
        Some(at) => {
            let place = quantity(at.0, history.over.unit());
            chart.label(at, format!("Lowest: {} at {place}", figure(lowest)), Ink::Text, (1.0, -1.0));
        }
        None => chart.label((chart.x.to, last), format!("At equilibrium: {}", figure(last)), Ink::Text, (-1.0, -1.0)),
    }
    let input = &history.case.input;
    let hardens = input.lining.is_some_and(|lining| lining.hardening.is_some());
    if hardens && input.advance.is_some_and(|advance| advance.dead_time_h > 0.0) {
        chart.caption = "The factor jumps in each stop, because the shotcrete hardens and gets no new load.".into();
    }
    chart
}

/// The hoop stress and the strength, as both grow.
pub(super) fn stress(history: &History) -> Chart {
    let input = &history.case.input;
    let radius_m = history.results.lining.map_or(input.radius_m, |ring| ring.radius_m);
    let pressure_per_stress = input.lining.map_or(1.0, |lining| lining.pressure_per_stress(radius_m));
    let ends_mpa = history.results.lining.map(|lining| [lining.capacity_mpa / pressure_per_stress, lining.stress_mpa]);
    let y = Axis::around("Stress and strength, MPa", ends_mpa.unwrap_or_default(), 0.08);
    let curves = [("Strength", "MPa", Ink::Orange, Style::Dashed), ("Stress", "MPa", Ink::Blue, Style::Line)];
    let values = |state: &State| {
        [state.limit_pressure_mpa / pressure_per_stress, state.lining_pressure_mpa / pressure_per_stress]
    };
    let mut chart = history.chart("Stress and strength", y, curves, values);
    chart.caption = "The hoop stress at the inner face is compared with the mean strength.".into();
    if let Some((_, lowest)) = history.weakest()
        && let Some(state) = history.states.iter().find(|state| state.safety() <= lowest * (1.0 + 1e-9))
    {
        let [strength_mpa, stress_mpa] = values(state);
        let text = format!("Least safe: {}\nagainst {}", quantity(stress_mpa, "MPa"), quantity(strength_mpa, "MPa"));
        chart.label((history.over.position(state.distance_m, state.age_h), stress_mpa), text, Ink::Text, (1.0, -0.5));
    }
    chart
}

/// How the load passes from the face to the shotcrete and the other supports.
pub(super) fn transfer(history: &History) -> Chart {
    let y = Axis::around("Pressure on the ground, MPa", history.states.iter().map(|state| state.pressure_mpa), 0.05);
    let curves = [
        ("Together", "MPa", Ink::Text, Style::Line),
        ("Face", "MPa", Ink::Muted, Style::Dashed),
        ("Shotcrete", "MPa", Ink::Blue, Style::Line),
        ("Other supports", "MPa", Ink::Green, Style::Line),
    ];
    let input = &history.case.input;
    let only_if = |is_there: bool, value: f64| if is_there { value } else { f64::NAN };
    history.chart("Load sharing", y, curves, |state| {
        let others_mpa = (state.pressure_mpa - state.face_pressure_mpa - state.lining_pressure_mpa).max(0.0);
        [
            state.pressure_mpa,
            state.face_pressure_mpa,
            only_if(input.lining.is_some(), state.lining_pressure_mpa),
            only_if(input.all_supports().next().is_some(), others_mpa),
        ]
    })
}
