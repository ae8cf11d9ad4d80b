//! The early-age rings at one step, and over their whole life.

use crate::analyses::early_age::checks::{ring_place, step_place};
use crate::analyses::early_age::read::StagedCase;
use crate::analyses::shared::capacity_charts::Cloud;
use crate::analyses::shared::outline_charts::{AXIAL, DISPLACEMENT, Diagram, Half, MOMENT, Outline, SHEAR};
use crate::analyses::shared::{capacity_charts as ultimate, outline_charts as outline};
use crate::format::text::{capitalised, figure, figure_against, quantity};
use crate::mechanics::hrm::Location;
use crate::mechanics::numerics::{greatest_by, min_max};
use crate::mechanics::outline::Part;
use crate::mechanics::staged::{Contact, Point, Step};
use crate::mechanics::ultimate::rings::{Peak, Results};
use crate::mechanics::ultimate::{Aged, Factors, Usage, rings};
use crate::view::chart::{Axis, Chart, Ink, Style};
use crate::view::gallery::{Chooser, Panel, SHOWN_RADII};

const INKS: [Ink; 2] = [Ink::Green, Ink::Purple];

type Value = fn(&Point) -> f64;

#[derive(Clone, Copy)]
struct Rings<'a> {
    case: &'a StagedCase,
    results: &'a Results,
    step: usize,
}

/// The ring, step and node of the highest utilisation in bending.
fn governing(results: &Results) -> Option<(Contact, usize, Peak)> {
    let checks = results.checks.as_ref()?;
    let peaks = Contact::ALL.into_iter().filter_map(|contact| {
        rings::governing(&results.staged.steps, &checks[contact as usize].bending)
            .map(|(step, peak)| (contact, step, peak))
    });
    greatest_by(peaks, |(.., peak)| peak.usage.utilisation)
}

/// The step of the lowest safety factor, and that factor.
fn weakest(results: &Results) -> Option<(usize, f64)> {
    let factors = Contact::ALL.into_iter().flat_map(|contact| results.staged.factors(contact).enumerate());
    // Round-off must not move it from the last step.
    greatest_by(factors, |(step, factor)| -factor * (1.0 - 1e-12 * *step as f64))
}

pub(crate) fn choosers(results: &Results) -> Vec<Chooser> {
    let default = governing(results).map(|(_, step, _)| step).or(weakest(results).map(|(step, _)| step));
    let options = results.staged.steps.iter().map(|step| capitalised(step_place(step))).collect();
    default
        .map(|default| Chooser { label: "Distance and age".into(), options, default, is_slider: true })
        .into_iter()
        .collect()
}

pub(crate) fn panels<'a>(case: &'a StagedCase, results: &'a Results, step: usize) -> Vec<Panel<'a>> {
    if step >= results.staged.steps.len() {
        return Vec::new();
    }
    let rings = Rings { case, results, step };
    let on_ring =
        |diagram: &'static Diagram, value: Value| Panel::new(diagram.key, "", move || rings.diagram(diagram, value));
    let hardens = case.input.lining.hardening.is_some();
    let over_both = |key, chart: fn(Rings, bool) -> Chart| {
        Panel::new(key, "Distance", move || chart(rings, false))
            .second_view_if(hardens, "Age", move || chart(rings, true))
    };
    let mut panels = vec![
        on_ring(&AXIAL, |at| at.axial_kn_per_m),
        on_ring(&MOMENT, |at| at.moment_knm_per_m),
        on_ring(&SHEAR, |at| at.shear_kn_per_m),
        on_ring(&DISPLACEMENT, |at| at.displacement_mm),
    ];
    let has_history = results.staged.steps.len() > 1;
    panels.extend(has_history.then(|| over_both("safety", safety)));
    if case.design.is_some() {
        panels.extend(has_history.then(|| over_both("utilisation-history", utilisation_history)));
        panels.push(Panel::new("utilisation", "", move || rings.checked(Rings::utilisation)));
        panels.push(Panel::new("capacity", "N-M", move || rings.checked(Rings::envelope)).tab_if(
            true,
            "N-V",
            move || rings.checked(Rings::shear_envelope),
        ));
    }
    panels
}

impl Rings<'_> {
    fn now(&self) -> &Step {
        &self.results.staged.steps[self.step]
    }

    fn points(&self, contact: Contact) -> &[Point] {
        &self.results.staged.ring(contact).states[self.step].points
    }

    fn titled(&self, chart: Chart) -> Chart {
        let Step { distance_m, age_h, .. } = *self.now();
        let age = if age_h.is_finite() { format!(", {}", quantity(age_h, "h")) } else { String::new() };
        let when =
            if distance_m.is_finite() { format!("{}{age}", quantity(distance_m, "m")) } else { "equilibrium".into() };
        Chart { title: format!("{} at {when}", chart.title), ..chart }
    }

    /// From invert to crown, by mirroring the upper quarter.
    fn half(&self, contact: Contact, value: impl Fn(&Point) -> f64) -> Half {
        let upper = self.results.staged.angles_deg.iter().copied().zip(self.points(contact).iter().copied());
        let mirrored = |(angle_deg, at): (f64, Point)| (-angle_deg, Point { shear_kn_per_m: -at.shear_kn_per_m, ..at });
        let nodes: Vec<_> = upper.clone().skip(1).rev().map(mirrored).chain(upper).collect();
        let radius_m = self.case.input.ccm.radius_m;
        let located = |&(angle_deg, _): &(f64, Point)| {
            let (sin, cos) = angle_deg.to_radians().sin_cos();
            let arc_length_m = radius_m * (90.0 + angle_deg).to_radians();
            let position_m = (radius_m * cos, radius_m * sin);
            (
                Location {
                    part: Part::Arch,
                    is_crown: angle_deg == 90.0,
                    arc_length_m,
                    position_m,
                    normal: (cos, sin),
                },
                ring_place(angle_deg),
            )
        };
        let values: Vec<_> = nodes.iter().map(|(_, point)| value(point)).collect();
        Half::new(contact.name(), nodes.iter().map(located).collect(), values.into_iter())
    }

    /// To one scale for both rings and all steps, so that the slider shows the growth.
    fn diagram(&self, diagram: &Diagram, value: Value) -> Chart {
        let states = self.results.staged.rings.iter().flat_map(|ring| &ring.states);
        let full_scale = min_max(states.flat_map(|state| &state.points).map(|point| value(point).abs())).1;
        let [left, right] = Contact::ALL.map(|contact| self.half(contact, value));
        let mut chart = Outline::new(&left, &right, full_scale).chart(diagram);
        if diagram.key == DISPLACEMENT.key {
            chart.caption = "Of the ring under its own load. It is not the tunnel's convergence.".into();
        }
        self.titled(chart)
    }

    fn checked(self, build: fn(Self, &Aged, &Factors) -> Chart) -> Chart {
        let Some(design) = &self.case.design else { return Chart::default() };
        self.titled(build(self, &rings::resistance(design).at(self.now().maturity), &design.factors))
    }

    fn utilisation(self, aged: &Aged, factors: &Factors) -> Chart {
        let worst = |at: &Point| aged.bending(at.into(), factors).worse(aged.shear(at.into(), factors)).utilisation;
        let [left, right] = Contact::ALL.map(|contact| self.half(contact, worst));
        Chart { caption: "The higher of bending and shear.".into(), ..outline::utilisation(&left, &right) }
    }

    fn clouds(&self, usage: impl Fn(&Point) -> Usage) -> [Cloud; 2] {
        Contact::ALL.map(|contact| {
            let nodes = self.results.staged.angles_deg.iter().zip(self.points(contact));
            let points = nodes.map(|(angle_deg, point)| (ring_place(*angle_deg), usage(point))).collect();
            Cloud { name: contact.name(), ink: INKS[contact as usize], points }
        })
    }

    fn envelope(self, aged: &Aged, factors: &Factors) -> Chart {
        let path = governing(self.results).and_then(|(contact, _, peak)| {
            let angles_deg = &self.results.staged.angles_deg;
            let node = greatest_by(0..angles_deg.len(), |node| -(angles_deg[*node] - peak.angle_deg).abs())?;
            let design = |state: &crate::mechanics::staged::RingState| {
                aged.bending((&state.points[node]).into(), factors).design.forces
            };
            Some(self.results.staged.ring(contact).states.iter().map(design).collect())
        });
        ultimate::bending(aged, &self.clouds(|at| aged.bending(at.into(), factors)), path.unwrap_or_default())
    }

    fn shear_envelope(self, aged: &Aged, factors: &Factors) -> Chart {
        ultimate::shear(aged, &self.clouds(|at| aged.shear(at.into(), factors)))
    }

    /// Curves with a value for each step, the worst point, and a line at the step that the slider is on.
    fn history(
        &self,
        by_age: bool,
        y: Axis,
        curves: Vec<(&'static str, Ink, Style, Vec<f64>)>,
        worst: Option<(usize, f64)>,
    ) -> Chart {
        let steps = &self.results.staged.steps;
        let position = |step: &Step| if by_age { step.age_h } else { step.distance_m };
        let (first, last) = min_max(steps.iter().map(position).filter(|position| position.is_finite()));
        let worst_at = worst.map(|(step, _)| position(&steps[step])).filter(|position| position.is_finite());
        let x = if by_age {
            let from_h = (last / 1000.0).min(0.5 * worst_at.unwrap_or(last)).max(first);
            Axis { is_logarithmic: true, ..Axis::new("Age of the shotcrete, h", from_h, last) }
        } else {
            let to_m = (SHOWN_RADII * self.case.input.ccm.radius_m).max(2.0 * first).max(1.5 * worst_at.unwrap_or(0.0));
            Axis::new("Distance behind the face, m", 0.0, to_m)
        };
        let columns: Vec<_> =
            [("Distance", "m"), ("Age", "h")].into_iter().chain(curves.iter().map(|curve| (curve.0, ""))).collect();
        let mut chart =
            Chart::plot(format!("{} over {}", y.title, if by_age { "age" } else { "distance" }), x, y, &columns);
        for (index, step) in steps.iter().enumerate() {
            let values: Vec<_> = curves.iter().map(|curve| curve.3[index]).collect();
            let spots: Vec<_> = values.iter().map(|value| (position(step), *value)).collect();
            chart.read("", &[&[step.distance_m, step.age_h][..], &values].concat(), &spots);
        }
        let cursor = position(self.now()).min(chart.x.to);
        chart.add("", Ink::Muted, Style::Dashed, [(cursor, chart.y.from), (cursor, chart.y.to)]);
        for (name, ink, style, values) in curves {
            let spots = steps.iter().map(position).zip(values.into_iter().map(|value| value.min(10.0 * chart.y.to)));
            let spots: Vec<_> = spots.filter(|spot| spot.0.is_finite()).collect();
            chart.add(name, ink, style, spots);
        }
        if let Some((_, value)) = worst.filter(|(_, value)| value.is_finite()) {
            let place = worst_at.map_or("equilibrium".into(), |at| quantity(at, if by_age { "h" } else { "m" }));
            chart.label(
                (worst_at.unwrap_or(chart.x.to), value),
                format!("{} at {place}", figure_against(value, 1.0)),
                Ink::Text,
                (0.5, -1.0),
            );
        }
        chart.caption = "The upright line marks the step that is shown.".into();
        chart
    }
}

fn safety(rings: Rings, by_age: bool) -> Chart {
    let (staged, required) = (&rings.results.staged, rings.case.ccm.required_safety);
    let mut curves =
        vec![("Ground reaction", Ink::Blue, Style::Line, staged.steps.iter().map(|step| step.ccm_safety).collect())];
    curves.extend(
        Contact::ALL.map(|ring| (ring.name(), INKS[ring as usize], Style::Line, staged.factors(ring).collect())),
    );
    let worst = weakest(rings.results);
    let y = Axis::new("Safety factor", 0.0, (2.5 * worst.map_or(1.0, |(_, factor)| factor)).max(1.3 * required));
    let mut chart = rings.history(by_age, y, curves, worst);
    chart.add_level(&format!("Required, {}", figure(required)), Ink::Orange, Style::Dashed, required);
    Chart { caption: format!("Unfactored, mean strength. {}", chart.caption), ..chart }
}

fn utilisation_history(rings: Rings, by_age: bool) -> Chart {
    let Some(checks) = &rings.results.checks else { return Chart::default() };
    let values = |peaks: &[Peak]| peaks.iter().map(|peak| peak.usage.utilisation).collect();
    let curves = vec![
        ("Bonded, bending", INKS[0], Style::Line, values(&checks[0].bending)),
        ("Frictionless, bending", INKS[1], Style::Line, values(&checks[1].bending)),
        ("Bonded, shear", INKS[0], Style::Thin, values(&checks[0].shear)),
        ("Frictionless, shear", INKS[1], Style::Thin, values(&checks[1].shear)),
    ];
    let worst = governing(rings.results).map(|(_, step, peak)| (step, peak.usage.utilisation));
    let y = Axis::new("Utilisation", 0.0, 1.15 * worst.map_or(1.0, |(_, utilisation)| utilisation).clamp(1.0, 5.0));
    let mut chart = rings.history(by_age, y, curves, worst);
    chart.add_level("Limit, 1", Ink::Orange, Style::Dashed, 1.0);
    chart
}
