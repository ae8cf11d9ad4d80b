//! What the readings mean for the shotcrete: forces, stress against strength, β, and the limit curve.

use super::over_age::add_measured;
use super::shown::Shown;
use crate::analyses::monitoring::words::beta_text;
use crate::format::text::{exact, quantity};
use crate::mechanics::monitoring::{Estimate, Model, ReadingResults};
use crate::mechanics::numerics::{lerp, min_max};
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};

const AGE_STEPS: usize = 100;

impl Shown<'_> {
    /// N over age, from the force that the lining had at the first reading.
    pub(super) fn axial_force(&self) -> Chart {
        let path = self.path(Some(self.results.initial_axial_kn_per_m), |at| at.axial_kn_per_m);
        self.force("Axial force", "N", "kN/m", &path)
    }

    /// M over age, from zero at the first reading.
    pub(super) fn moment(&self) -> Chart {
        self.force("Bending moment", "M", "kNm/m", &self.path(Some(0.0), |at| at.moment_knm_per_m))
    }

    fn force(&self, title: &str, symbol: &'static str, unit: &'static str, path: &[Xy]) -> Chart {
        let y = Axis::around(format!("{symbol}, {unit}"), path.iter().map(|at| at.1), 0.08);
        let mut chart = self.over_age(title, self.last_h(), y, &[(symbol, unit)]);
        add_measured(&mut chart, "", Ink::Blue, path);
        chart.read_points("", path);
        chart.caption = "These are mean values. +N is compression, and +M stretches the inner face.".into();
        chart
    }

    /// The stress at both faces, between the strengths as they grow.
    pub(super) fn stress(&self, model: &Model) -> Chart {
        let depth_m = model.shotcrete.thickness_m;
        let at_face = |side: f64| {
            self.path(None, |at| {
                Some((at.axial_kn_per_m? + side * 6.0 * at.moment_knm_per_m? / depth_m) / depth_m / 1e3)
            })
        };
        let outer = at_face(1.0);
        let inner = at_face(-1.0);
        let noise = self.path(None, |at| Some(2.0 * at.noise_stress_mpa?));
        let ages_h = (0..=AGE_STEPS).map(|step| lerp(0.0, self.last_h(), (step as f64 / AGE_STEPS as f64).powi(2)));
        let strengths: Vec<_> = ages_h.map(|age_h| (age_h, model.section_at(age_h))).collect();
        let shown =
            [&outer, &inner].into_iter().flatten().map(|at| at.1).chain(noise.iter().flat_map(|at| [at.1, -at.1]));
        let last = model.section_at(self.last_h());
        let y = Axis::around("Stress, MPa", shown.chain([last.strength_mpa, -last.tensile_strength_mpa]), 0.06);
        let columns = ["Outer face", "Inner face", "Noise", "fc", "ft"].map(|name| (name, "MPa"));
        let mut chart = self.over_age("Stress against strength", self.last_h(), y, &columns);
        let band = noise.iter().copied().chain(noise.iter().rev().map(|at| (at.0, -at.1)));
        chart.add("Survey noise", Ink::Muted, Style::Fill, band);
        let compressive = strengths.iter().map(|(age_h, at)| (*age_h, at.strength_mpa)).collect();
        let tensile = strengths.iter().map(|(age_h, at)| (*age_h, -at.tensile_strength_mpa)).collect();
        chart.add_all("Strength", Ink::Orange, Style::Line, [compressive, tensile]);
        add_measured(&mut chart, "Outer face", Ink::Blue, &outer);
        add_measured(&mut chart, "Inner face", Ink::Purple, &inner);
        for ((outer, inner), noise) in outer.iter().zip(&inner).zip(&noise) {
            let at = model.section_at(outer.0);
            let values = [outer.0, outer.1, inner.1, noise.1, at.strength_mpa, at.tensile_strength_mpa];
            chart.read("", &values, &[*outer, *inner]);
        }
        chart.caption =
            "The stresses are elastic mean values, and compression is positive. The noise is two standard deviations of N/h.".into();
        chart
    }

    /// β at each reading with its bounds, against the target.
    pub(super) fn reliability(&self) -> Chart {
        let estimates: Vec<_> = self.results.moved().filter_map(|at| Some((at, at.reliability()?))).collect();
        let shown = estimates.iter().flat_map(|(_, at)| at.beta_range).chain([self.case.target_beta]);
        let y = Axis::around("Reliability index β", shown, 0.1);
        let bottom = y.from;
        let top = y.to;
        let columns = ["β", "At least", "At most", "Samples crushed", "Samples cracked"].map(|name| (name, ""));
        let mut chart = self.over_age("Reliability", self.last_h(), y, &columns);
        let edge = |value: fn(&Estimate) -> f64| {
            estimates.iter().map(move |(reading, at)| (reading.age_h, value(at).clamp(bottom, top)))
        };
        chart.add("95 % bounds", Ink::Blue, Style::Fill, edge(lower_bound).chain(edge(upper_bound).rev()));
        chart.add_level(
            &format!("Target {}", exact(self.case.target_beta)),
            Ink::Orange,
            Style::Dashed,
            self.case.target_beta,
        );
        chart.add("", Ink::Blue, Style::Thin, edge(beta_or_bound));
        let kinds = [
            (Evidence::Estimate, "β", Ink::Blue),
            (Evidence::Bound, "A bound only", Ink::Purple),
            (Evidence::Noise, "Within survey noise", Ink::Muted),
        ];
        for (evidence, name, ink) in kinds {
            let alike = estimates.iter().filter(|(reading, at)| Evidence::of(reading, at) == evidence);
            chart.add(name, ink, Style::Dots, alike.map(|(reading, at)| (reading.age_h, beta_or_bound(at))));
        }
        for (reading, at) in &estimates {
            let counts = [at.crushed, at.failures - at.crushed].map(|count| count as f64);
            let values = [reading.age_h, at.beta, lower_bound(at), upper_bound(at), counts[0], counts[1]];
            chart.read("", &values, &[(reading.age_h, beta_or_bound(at))]);
        }
        if let Some((reading, at)) = estimates.last() {
            let text = format!("β {}", beta_text(at.beta, at.beta_range));
            chart.label((reading.age_h, beta_or_bound(at)), text, Ink::Text, (-0.5, 1.0));
        }
        chart.caption =
            "The index is for the first cracking or crushing, by the worse material model. Early values are mostly noise.".into();
        chart
    }

    /// The way of N and M inside the limit curve of the latest age.
    pub(super) fn limit_curve(&self, model: &Model) -> Chart {
        let half = model.section_at(self.last_h()).limit_curve();
        let side = |sign: f64| half.iter().map(move |(axial_mn, moment_mnm)| (sign * 1e3 * moment_mnm, 1e3 * axial_mn));
        let edge: Vec<_> = side(1.0).chain(side(-1.0).rev()).collect();
        let spot = |at: &ReadingResults| at.moment_knm_per_m.zip(at.axial_kn_per_m);
        let start = (0.0, self.results.initial_axial_kn_per_m);
        let path: Vec<_> = [start].into_iter().chain(self.results.moved().filter_map(spot)).collect();
        let axis = |title: &str, along: fn(&(f64, f64)) -> f64| {
            let (least, most) = min_max(edge.iter().chain(&path).map(along));
            Axis::around(title, [least, most], 0.06)
        };
        let x = axis("M, kNm/m", |at| at.0);
        let y = axis("N, kN/m", |at| at.1);
        let columns = [("Age", "h"), ("M", "kNm/m"), ("N", "kN/m"), ("Margin", "kN/m")];
        let mut chart = Chart::plot(format!("Forces in the limit curve: {}", self.segment.name), x, y, &columns);
        chart.add("", Ink::Orange, Style::Fill, edge.iter().copied());
        chart.add(&format!("Limit at {}", quantity(self.last_h(), "h")), Ink::Orange, Style::Line, edge);
        add_measured(&mut chart, "Readings", Ink::Blue, &path);
        for (at, spot) in self.results.moved().filter_map(|at| Some((at, spot(at)?))) {
            chart.read("", &[at.age_h, spot.0, spot.1, at.margin_kn_per_m.unwrap_or(f64::NAN)], &[spot]);
        }
        chart.label(path[path.len() - 1], "Latest", Ink::Text, (1.0, 0.3));
        chart.caption = "Earlier readings had a smaller curve: the table gives each its own margin.".into();
        chart
    }
}

/// How much the β of one reading tells.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    Estimate,
    /// No sample failed, or every one did.
    Bound,
    Noise,
}

impl Evidence {
    fn of(reading: &ReadingResults, estimate: &Estimate) -> Self {
        match reading.telling_utilisation() {
            None => Self::Noise,
            Some(_) if estimate.beta.is_infinite() => Self::Bound,
            Some(_) => Self::Estimate,
        }
    }
}

fn lower_bound(estimate: &Estimate) -> f64 {
    estimate.beta_range[0]
}

fn upper_bound(estimate: &Estimate) -> f64 {
    estimate.beta_range[1]
}

/// Where no sample fails, or every one, the bound stands for β.
fn beta_or_bound(estimate: &Estimate) -> f64 {
    if estimate.beta.is_finite() {
        estimate.beta
    } else if estimate.beta < 0.0 {
        upper_bound(estimate)
    } else {
        lower_bound(estimate)
    }
}
