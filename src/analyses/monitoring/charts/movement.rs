//! Movement and its rate against the trigger levels, with the design's prediction and the forecast.

use super::shown::{Shown, add_measured, light_ink};
use crate::analyses::monitoring::words::measure_word;
use crate::format::text::{exact, quantity, with_unit};
use crate::mechanics::monitoring::{CONFIDENCE, Forecast, Light, Measure};
use crate::mechanics::numerics::min_max;
use crate::view::chart::{Axis, Chart, Ink, Style};
use crate::view::headline::light_word;

/// Amber is dashed and red is solid, and each is named on the line, so that colour is never needed.
fn add_triggers(chart: &mut Chart, levels: [Option<f64>; 2], sign: f64, unit: &str) {
    for ((light, style), level) in [(Light::Amber, Style::Dashed), (Light::Red, Style::Line)].into_iter().zip(levels) {
        if let Some(level) = level {
            chart.add_level("", light_ink(light), style, sign * level);
            let text = format!("{} {}", light_word(light), with_unit(&exact(level), unit));
            chart.label((chart.x.to, sign * level), text, light_ink(light), (-1.0, sign));
        }
    }
}

impl Shown<'_> {
    /// What the segment has lost of its rise and span, or the leading one of them with its forecast.
    pub(super) fn movement(&self, with_forecast: bool) -> Chart {
        let leading = self.results.measure;
        let forecast = self.results.forecast.as_ref().filter(|_| with_forecast);
        let measures = self.segment.measures().iter().filter(|measure| !with_forecast || **measure == leading);
        let measured: Vec<_> =
            measures.map(|&measure| (measure, self.path(Some(0.0), |at| at.change_mm(measure)))).collect();
        let predicted = self.path(None, |at| at.predicted_mm);
        // Each point of it is an age, the lower edge of the band, the best value, and the upper edge.
        let curve = forecast.map_or(&[][..], |forecast| &forecast.curve);
        let (least_mm, most_mm) = min_max(measured.iter().flat_map(|(_, path)| path).map(|at| at.1));
        let levels = self.case.input.triggers.map_or([None; 2], |levels| [levels.amber_mm, levels.red_mm].map(Some));
        // The levels hold both ways. They are drawn on the side to which the segment moves.
        let sign = if -least_mm > most_mm { -1.0 } else { 1.0 };
        let shown = [least_mm, most_mm].into_iter().chain(levels.into_iter().flatten().map(|level| sign * level));
        let shown = shown.chain(predicted.iter().map(|at| at.1)).chain(curve.iter().flat_map(|at| [at[1], at[3]]));
        let y = Axis::around("Loss since the first reading, mm", shown, 0.1);
        let columns =
            [("Rise", "mm"), ("Span", "mm"), ("Design", "mm"), ("Forecast", "mm"), ("From", "mm"), ("To", "mm")];
        let (title, last_h) = curve.last().map_or(("Movement", self.last_h()), |last| ("Forecast", last[0]));
        let mut chart = self.over_age(title, last_h, y, &columns[..if with_forecast { 6 } else { 3 }]);

        let edge = |column: usize| curve.iter().map(move |at| (at[0], at[column]));
        chart.add(&format!("{:.0} % band", 100.0 * CONFIDENCE), Ink::Blue, Style::Fill, edge(1).chain(edge(3).rev()));
        chart.add("Forecast", Ink::Text, Style::Thin, edge(2));
        add_triggers(&mut chart, levels, sign, "mm");
        if !predicted.is_empty() {
            let from_datum = self.path(Some(0.0), |at| at.predicted_mm);
            chart.add(&format!("Design, {}", measure_word(leading)), Ink::Muted, Style::Dashed, from_datum);
        }
        for (measure, path) in &measured {
            match measure {
                Measure::Rise => add_measured(&mut chart, "Rise", Ink::Blue, path),
                Measure::Span => add_measured(&mut chart, "Span", Ink::Purple, path),
            }
        }
        for at in self.results.moved() {
            let values = [Some(at.age_h), at.rise_loss_mm, Some(at.convergence_mm), at.predicted_mm, None, None, None];
            let spots: Vec<_> =
                measured.iter().filter_map(|(measure, _)| Some((at.age_h, at.change_mm(*measure)?))).collect();
            chart.read("", &values.map(|value| value.unwrap_or(f64::NAN))[..chart.columns.len()], &spots);
        }
        for &[age_h, from_mm, best_mm, to_mm] in curve.iter().filter(|at| at[0] > self.last_h()) {
            chart.read("", &[age_h, f64::NAN, f64::NAN, f64::NAN, best_mm, from_mm, to_mm], &[(age_h, best_mm)]);
        }
        chart.caption = self.movement_caption(forecast);
        chart
    }

    fn movement_caption(&self, forecast: Option<&Forecast>) -> String {
        match forecast {
            Some(forecast) if forecast.final_mm.is_finite() => {
                let [from, to] = forecast.final_range_mm.map(|edge_mm| quantity(edge_mm, "mm"));
                format!(
                    "It ends at {}, between {from} and {to}, if nothing changes.",
                    quantity(forecast.final_mm, "mm")
                )
            }
            Some(_) => "The movement has not slowed enough to tell where it ends.".into(),
            None => {
                let noise = quantity(self.results.measure.noise_mm(&self.case.input.errors), "mm");
                format!("A change below {noise} is within survey noise. The levels hold in both directions.")
            }
        }
    }

    /// The rate at each reading, against its own trigger levels.
    pub(super) fn rate(&self) -> Chart {
        let path = self.path(None, |at| Some(at.rate_mm_per_day));
        let levels = self.case.input.triggers.map_or([None; 2], |at| [at.amber_mm_per_day, at.red_mm_per_day]);
        let y = Axis::around("Rate, mm/day", path.iter().map(|at| at.1).chain(levels.into_iter().flatten()), 0.1);
        let mut chart = self.over_age("Rate of movement", self.last_h(), y, &[("Rate", "mm/day")]);
        add_triggers(&mut chart, levels, 1.0, "mm/day");
        add_measured(&mut chart, "", Ink::Blue, &path);
        chart.read_points("", &path);
        chart.caption = "The faster of rise and span. Only the latest rate counts for the light.".into();
        chart
    }
}
