//! What the readings amount to. A value that is infinite or does not apply is written as null.

use super::back_analysis::BackAnalysis;
use super::forces::Forces;
use super::forecast::{Forecast, NoForecast};
use super::input::{Input, Model, NoSolution};
use super::limit_state::{Mode, Plain};
use super::movement::{LEAST_INTERVAL_H, Light, Rate, Triggers};
use super::prediction::Design;
use super::sampling::Estimate;
use super::survey::{Errors, Measure, Segment, Survey};
use super::{forecast, sampling};
use crate::mechanics::numerics::{greatest_by, worse};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

const SWEPT_CREEP: [f64; 5] = [0.0, 1.0, 2.0, 3.0, 4.0];
/// A first reading is late if the design has put more than this share of its load on the lining by then.
const LATE_LOAD_SHARE: f64 = 0.1;
/// Without a design, it is late if the shotcrete has more than this share of its modulus.
const LATE_MATURITY: f64 = 0.25;

/// Every segment, and the worst figures among them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    /// The worst of any segment. Like the three figures, `None` while there is a baseline only.
    pub light: Option<Light>,
    pub movement_mm: Option<f64>,
    pub rate_mm_per_day: Option<f64>,
    pub utilisation: Option<f64>,
    pub segments: Vec<SegmentResults>,
    #[serde(skip)]
    pub back_analysis: Option<BackAnalysis>,
}

/// One segment through all its readings.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SegmentResults {
    pub name: String,
    /// From the largest movement so far, and the latest rate.
    pub light: Option<Light>,
    /// The one that has changed most, which the forecast and the prediction follow.
    pub measure: Measure,
    /// The lining had taken load before the first reading, and that load is left out.
    pub is_first_reading_late: bool,
    pub initial_axial_kn_per_m: f64,
    /// The first is the datum.
    pub readings: Vec<Option<ReadingResults>>,
    pub creep_sweep: Vec<Creep>,
    pub forecast: Option<Forecast>,
    pub no_forecast: Option<NoForecast>,
    /// How many readings before the latest is the one whose rate sets the light.
    #[serde(skip)]
    rate_readings_back: usize,
}

/// What the forces at mean values say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum State {
    WithinNoise,
    Elastic,
    PastCracking,
    PastCrushing,
}

/// A tape line has no forces, and so nothing from `axial_kn_per_m` on.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ReadingResults {
    pub age_h: f64,
    pub rise_loss_mm: Option<f64>,
    pub convergence_mm: f64,
    /// The size of the larger of those two.
    pub movement_mm: f64,
    pub rate_mm_per_day: f64,
    pub rate_from: Rate,
    pub is_within_noise: bool,
    pub predicted_mm: Option<f64>,
    pub axial_kn_per_m: Option<f64>,
    pub moment_knm_per_m: Option<f64>,
    pub margin_kn_per_m: Option<f64>,
    pub utilisation: Option<f64>,
    pub mode: Option<Mode>,
    pub state: Option<State>,
    pub strain_permille: Option<f64>,
    /// One standard deviation of N/h, from the survey errors alone.
    pub noise_stress_mpa: Option<f64>,
    pub proportional: Option<Estimate>,
    pub independent: Option<Estimate>,
    pub correlated: Option<Estimate>,
}

/// The last reading under another creep coefficient.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Creep {
    pub creep_coefficient: f64,
    pub utilisation: f64,
    /// Of the material model that governs.
    pub beta: f64,
    pub beta_range: [f64; 2],
}

fn governing<'a>(estimates: impl IntoIterator<Item = &'a Estimate>) -> Option<&'a Estimate> {
    greatest_by(estimates, |estimate| estimate.pf)
}

impl State {
    fn of(section: &Plain, forces: &Forces, is_within_noise: bool) -> Self {
        let Forces { axial_mn, moment_mnm, .. } = *forces;
        // The tensile strength is so low that noise alone exceeds it. Cracking counts when noise cannot explain it.
        let kindest_mn = axial_mn + 2.0 * forces.axial_noise_mn;
        let kindest_mnm = worse(0.0, moment_mnm.abs() - 2.0 * forces.moment_noise_mnm);
        let may_be_noise = section.mode(kindest_mn, kindest_mnm) == Mode::Crushing
            || section.margin_mn(kindest_mn, kindest_mnm) >= 0.0;
        match (section.margin_mn(axial_mn, moment_mnm) >= 0.0, section.mode(axial_mn, moment_mnm)) {
            _ if is_within_noise => Self::WithinNoise,
            (true, _) => Self::Elastic,
            (false, Mode::Crushing) => Self::PastCrushing,
            (false, Mode::Cracking) if axial_mn > section.thickness_m * section.strength_mpa => Self::PastCrushing,
            (false, Mode::Cracking) if may_be_noise => Self::WithinNoise,
            (false, Mode::Cracking) => Self::PastCracking,
        }
    }
}

impl ReadingResults {
    /// A reading after the first, as yet without forces.
    fn of_movement(segment: &Segment, index: usize, errors: &Errors, predicted_mm: Option<f64>) -> Self {
        let reading = &segment.readings[index];
        let rate = segment.rate(index, errors);
        let has_rise = segment.survey == Survey::RiseAndSpan;
        Self {
            age_h: reading.age_h,
            rise_loss_mm: has_rise.then(|| Measure::Rise.change_mm(segment.datum(), reading)),
            convergence_mm: Measure::Span.change_mm(segment.datum(), reading),
            movement_mm: segment.movement_mm(reading),
            rate_mm_per_day: rate.mm_per_day(),
            rate_from: rate,
            is_within_noise: segment.is_within_noise(reading, errors),
            predicted_mm,
            ..Self::default()
        }
    }

    /// The material model with the lowest β.
    pub fn reliability(&self) -> Option<&Estimate> {
        governing([&self.proportional, &self.independent, &self.correlated].into_iter().flatten())
    }

    /// The utilisation, unless survey noise explains the reading.
    pub fn telling_utilisation(&self) -> Option<f64> {
        self.utilisation.filter(|_| self.state != Some(State::WithinNoise))
    }

    /// How much a measure has shrunk since the first reading, mm; `None` for the rise of a tape line.
    pub fn change_mm(&self, measure: Measure) -> Option<f64> {
        match measure {
            Measure::Rise => self.rise_loss_mm,
            Measure::Span => Some(self.convergence_mm),
        }
    }

    fn add_forces(&mut self, section: &Plain, forces: &Forces, estimates: &[Estimate], initial_mn: f64) {
        let Forces { axial_mn, moment_mnm, .. } = *forces;
        self.axial_kn_per_m = Some(1000.0 * axial_mn);
        self.moment_knm_per_m = Some(1000.0 * moment_mnm);
        self.margin_kn_per_m = Some(1000.0 * section.margin_mn(axial_mn, moment_mnm));
        self.utilisation = Some(section.utilisation(axial_mn, moment_mnm));
        self.mode = Some(section.mode(axial_mn, moment_mnm));
        // A force from the design is no noise, however little the lining has moved since.
        self.state = Some(State::of(section, forces, self.is_within_noise && initial_mn == 0.0));
        self.strain_permille = Some(1000.0 * forces.strain);
        self.noise_stress_mpa = Some(forces.axial_noise_mn / section.thickness_m);
        [self.proportional, self.independent, self.correlated] = [0, 1, 2].map(|index| estimates.get(index).copied());
    }
}

impl SegmentResults {
    /// Movement and forecast and, where rise and span were read, forces and reliability. `design` gives the
    /// force at the first reading, and `expected` the movement to expect.
    pub(super) fn solve(
        input: &Input,
        segment: &Segment,
        design: Option<&Design>,
        expected: Option<&Design>,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self, NoSolution> {
        let errors = &input.errors;
        let measure = segment.leading_measure();
        let predicted_mm = expected.and_then(|design| design.changes_mm(segment, measure));
        let moved = |index: usize| {
            let predicted_mm = predicted_mm.as_ref().map(|predicted_mm| predicted_mm[index]);
            (index > 0).then(|| ReadingResults::of_movement(segment, index, errors, predicted_mm))
        };
        let forecast = forecast::forecast(segment, measure, errors, input.triggers.as_ref());
        let mut results = Self {
            name: segment.name.clone(),
            light: None,
            measure,
            is_first_reading_late: false,
            initial_axial_kn_per_m: 0.0,
            readings: (0..segment.readings.len()).map(moved).collect(),
            creep_sweep: Vec::new(),
            no_forecast: forecast.as_ref().err().copied(),
            forecast: forecast.ok(),
            rate_readings_back: 0,
        };
        results.rate_readings_back = input.triggers.map_or(0, |levels| results.back_to_worst_rate(&levels));
        let state = results.most_moved().zip(results.rate_reading()).zip(input.triggers);
        results.light = state.map(|((most, recent), levels)| {
            levels.of_movement(most.movement_mm).max(levels.of_rate(recent.rate_mm_per_day))
        });
        if let Some(model) = input.model.filter(|_| segment.survey == Survey::RiseAndSpan && segment.readings.len() > 1)
        {
            results.add_forces(
                input,
                &model,
                segment,
                design.and_then(|design| design.forces_mn(segment)),
                progress,
            )?;
        }
        Ok(results)
    }

    /// `design_mn` is the design's N at the first reading and in the end.
    fn add_forces(
        &mut self,
        input: &Input,
        model: &Model,
        segment: &Segment,
        design_mn: Option<(f64, f64)>,
        progress: &mut dyn FnMut(f64),
    ) -> Result<(), NoSolution> {
        let initial_mn = if model.adds_design_force { design_mn.ok_or(NoSolution::NoDesignForce)?.0 } else { 0.0 };
        let first_h = segment.datum().age_h;
        let shotcrete = &model.shotcrete;
        let is_stiff = first_h > 0.0 && shotcrete.modulus_at_mpa(first_h) > LATE_MATURITY * shotcrete.modulus_mpa;
        let is_late = design_mn.map_or(is_stiff, |(first_mn, final_mn)| first_mn > LATE_LOAD_SHARE * final_mn);
        self.is_first_reading_late = is_late && !model.adds_design_force;
        self.initial_axial_kn_per_m = 1000.0 * initial_mn;

        let forces = model.forces(&segment.readings, &input.errors, initial_mn);
        let swept: &[f64] = if model.is_modulus_reduced { &[] } else { &SWEPT_CREEP };
        let last = forces.last().filter(|last| (last.axial_mn + last.moment_mnm).is_finite());
        let last = *last.ok_or(NoSolution::NotFinite)?;
        let sampled = sampling::sample(model, (&segment.readings, &input.errors), initial_mn, swept, progress)?;
        for ((reading, forces), estimates) in self.readings.iter_mut().flatten().zip(&forces).zip(&sampled.readings) {
            reading.add_forces(&model.section_at(reading.age_h), forces, estimates, initial_mn);
        }
        let section = model.section_at(segment.readings[forces.len()].age_h);
        let creep = |(&creep_coefficient, estimates): (&f64, &Vec<Estimate>)| {
            let Estimate { beta, beta_range, .. } = *governing(estimates)?;
            let scale = (1.0 + model.creep_coefficient) / (1.0 + creep_coefficient);
            let axial_mn = initial_mn + scale * (last.axial_mn - initial_mn);
            let utilisation = section.utilisation(axial_mn, scale * last.moment_mnm);
            Some(Creep { creep_coefficient, utilisation, beta, beta_range })
        };
        self.creep_sweep = swept.iter().zip(&sampled.creep).filter_map(creep).collect();
        Ok(())
    }

    /// Every reading but the first.
    pub fn moved(&self) -> impl DoubleEndedIterator<Item = &ReadingResults> + Clone {
        self.readings.iter().flatten()
    }

    /// `None` while there is only the first reading.
    pub fn latest(&self) -> Option<&ReadingResults> {
        self.moved().next_back()
    }

    /// A check reading within the hour only dilutes a rate, so it does not put out a light.
    fn back_to_worst_rate(&self, levels: &Triggers) -> usize {
        let latest_h = self.latest().map_or(0.0, |latest| latest.age_h);
        let recent = self.moved().rev().take_while(|reading| latest_h - reading.age_h < LEAST_INTERVAL_H);
        let worst = recent.enumerate().min_by_key(|(_, reading)| Reverse(levels.of_rate(reading.rate_mm_per_day)));
        worst.map_or(0, |(back, _)| back)
    }

    /// The reading whose rate counts: the latest, or one of the hour before it that has a worse light.
    pub fn rate_reading(&self) -> Option<&ReadingResults> {
        self.moved().nth_back(self.rate_readings_back)
    }

    /// The reading with the largest movement; the latest of equal ones.
    pub fn most_moved(&self) -> Option<&ReadingResults> {
        greatest_by(self.moved().rev(), |reading| reading.movement_mm)
    }

    /// The reading with the highest utilisation that survey noise does not explain.
    pub fn most_stressed(&self) -> Option<&ReadingResults> {
        let telling = self.moved().rev().filter(|reading| reading.telling_utilisation().is_some());
        greatest_by(telling, |reading| reading.utilisation.unwrap_or(0.0))
    }
}

impl Results {
    /// Adds the worst figures of any segment.
    pub(super) fn new(segments: Vec<SegmentResults>, back_analysis: Option<BackAnalysis>) -> Self {
        let highest = |value: fn(&SegmentResults) -> Option<f64>| segments.iter().filter_map(value).reduce(worse);
        Self {
            light: segments.iter().filter_map(|segment| segment.light).max(),
            movement_mm: highest(|segment| Some(segment.most_moved()?.movement_mm)),
            rate_mm_per_day: highest(|segment| Some(segment.rate_reading()?.rate_mm_per_day)),
            utilisation: highest(|segment| segment.most_stressed()?.utilisation),
            segments,
            back_analysis,
        }
    }

    /// The segment whose `pick` of readings has the highest `key`, with that reading.
    pub fn worst(
        &self,
        pick: fn(&SegmentResults) -> Option<&ReadingResults>,
        key: fn(&ReadingResults) -> f64,
    ) -> Option<(&SegmentResults, &ReadingResults)> {
        let picked = self.segments.iter().filter_map(|segment| Some((segment, pick(segment)?)));
        greatest_by(picked, |(_, reading)| key(reading))
    }
}
