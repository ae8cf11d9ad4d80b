//! What the readings amount to. A value that is infinite or does not apply is written as null.

use super::back_analysis::BackAnalysis;
use super::forces::Forces;
use super::forecast::{Forecast, NoForecast, forecast};
use super::input::{Input, Measured, NoSolution};
use super::light::Light;
use super::limit_state::{Mode, Plain};
use super::prediction::Design;
use super::sampling::{self, Estimate};
use super::survey::{Measure, Segment, Survey};
use super::target_results::TargetResults;
use super::track::{Rate, Standing, Track};
use crate::mechanics::numerics::{greatest_by, worse};
use serde::{Deserialize, Serialize};

const SWEPT_CREEP: [f64; 5] = [0.0, 1.0, 2.0, 3.0, 4.0];
/// A first reading is late if the design has put more than this share of its load on the lining by then.
const LATE_LOAD_SHARE: f64 = 0.1;
/// Without a design, it is late if the shotcrete has more than this share of its modulus.
const LATE_MATURITY: f64 = 0.25;

/// Every segment and target, and the worst figures among them. Each is `None` while there is a baseline only.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    pub light: Option<Light>,
    /// Of the segments.
    pub movement_mm: Option<f64>,
    pub target_movement_mm: Option<f64>,
    pub settlement_mm: Option<f64>,
    pub rate_mm_per_day: Option<f64>,
    pub utilisation: Option<f64>,
    pub segments: Vec<SegmentResults>,
    pub targets: Vec<TargetResults>,
    /// Those of the segments, then those of the targets, each with the figures that set its light.
    #[serde(skip)]
    pub tracks: Vec<(Track, Option<Standing>)>,
    #[serde(skip)]
    pub no_forces: Option<NoSolution>,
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
    /// The size of the larger change that the design expects, from the first reading to the end.
    pub expected_final_mm: Option<f64>,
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
    fn of_movement(segment: &Segment, track: &Track, index: usize, predicted_mm: Option<f64>) -> Self {
        let [rise_loss_mm, convergence_mm] = track.steps[index].changes_mm;
        let rate = track.rate(index);
        Self {
            age_h: track.steps[index].age_h,
            rise_loss_mm: (segment.survey == Survey::RiseAndSpan).then_some(rise_loss_mm),
            convergence_mm,
            movement_mm: track.movement_mm(index),
            rate_mm_per_day: rate.mm_per_day(),
            rate_from: rate,
            is_within_noise: track.is_within_noise(0, index),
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
    /// Movement, light and forecast. `expected` gives the movement to expect.
    fn of_movement(segment: &Segment, track: &Track, light: Option<Light>, expected: Option<&Design>) -> Self {
        let measure = track.leading_measure();
        let predict = |measure: Measure| expected?.of_segment(segment, track, measure);
        let predicted = predict(measure);
        let moved = |index: usize| {
            let predicted_mm = predicted.as_ref().map(|predicted| predicted.at_readings_mm[index]);
            (index > 0).then(|| ReadingResults::of_movement(segment, track, index, predicted_mm))
        };
        let finals_mm = segment.measures().iter().filter_map(|measure| Some(predict(*measure)?.final_mm.abs()));
        let forecast = forecast(track);
        Self {
            name: segment.name.clone(),
            light,
            measure,
            is_first_reading_late: false,
            initial_axial_kn_per_m: 0.0,
            readings: (0..segment.readings.len()).map(moved).collect(),
            creep_sweep: Vec::new(),
            no_forecast: forecast.as_ref().err().copied(),
            forecast: forecast.ok(),
            expected_final_mm: finals_mm.reduce(worse),
        }
    }

    /// Forces and reliability, where rise and span were read twice. `design` gives the force at the first reading.
    pub(super) fn add_forces(
        &mut self,
        input: &Input,
        segment: &Segment,
        design: Option<&Design>,
        progress: &mut dyn FnMut(f64),
    ) -> Result<(), NoSolution> {
        let has_forces = segment.survey == Survey::RiseAndSpan && segment.readings.len() > 1;
        let Some(model) = input.model.as_ref().filter(|_| has_forces) else { return Ok(()) };
        let errors = &input.measured.errors;
        let design_mn = design.and_then(|design| design.forces_mn(&Track::of_segment(segment, errors, None)));
        let initial_mn = if model.adds_design_force { design_mn.ok_or(NoSolution::NoDesignForce)?.0 } else { 0.0 };
        let first_h = segment.datum().age_h;
        let shotcrete = &model.shotcrete;
        let is_stiff = first_h > 0.0 && shotcrete.modulus_at_mpa(first_h) > LATE_MATURITY * shotcrete.modulus_mpa;
        let is_late = design_mn.map_or(is_stiff, |(first_mn, final_mn)| first_mn > LATE_LOAD_SHARE * final_mn);
        self.is_first_reading_late = is_late && !model.adds_design_force;
        self.initial_axial_kn_per_m = 1000.0 * initial_mn;

        let forces = model.forces(&segment.readings, errors, initial_mn);
        let swept: &[f64] = if model.is_modulus_reduced { &[] } else { &SWEPT_CREEP };
        let last = forces.last().filter(|last| (last.axial_mn + last.moment_mnm).is_finite());
        let last = *last.ok_or(NoSolution::NotFinite)?;
        let sampled = sampling::sample(model, (&segment.readings, errors), initial_mn, swept, progress)?;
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
    /// All that needs no lining and no Monte Carlo.
    pub(super) fn of_movement(measured: &Measured, expected: Option<&Design>) -> Self {
        let with_standing = |track: Track| {
            let standing = track.standing(measured.present_h);
            (track, standing)
        };
        let tracks: Vec<_> = measured.tracks().into_iter().map(with_standing).collect();
        let (of_segments, of_targets) = tracks.split_at(measured.segments.len());
        let light_of = |standing: &Option<Standing>| standing.and_then(|standing| standing.light);
        let mut segments = Vec::new();
        for (segment, (track, standing)) in measured.segments.iter().zip(of_segments) {
            segments.push(SegmentResults::of_movement(segment, track, light_of(standing), expected));
        }
        let places_m = expected.map(|design| design.places_m(&measured.targets));
        let mut targets = Vec::new();
        for (index, (track, standing)) in of_targets.iter().enumerate() {
            let place_m = places_m.as_ref().and_then(|places_m| places_m[index]);
            let predicted = expected.zip(place_m).and_then(|(design, place_m)| design.of_target(track, place_m));
            targets.push(TargetResults::new(&measured.targets[index], track, light_of(standing), predicted));
        }
        let highest = |tracks: &[(Track, Option<Standing>)], value: fn(Standing) -> f64| {
            tracks.iter().filter_map(|(_, standing)| standing.map(value)).reduce(worse)
        };
        Self {
            light: tracks.iter().filter_map(|(_, standing)| light_of(standing)).max(),
            movement_mm: highest(of_segments, |standing| standing.movement_mm),
            target_movement_mm: highest(of_targets, |standing| standing.movement_mm),
            settlement_mm: targets
                .iter()
                .flat_map(TargetResults::moved)
                .filter_map(|at| at.settlement_mm)
                .reduce(worse),
            rate_mm_per_day: highest(&tracks, |standing| standing.rate.mm_per_day()),
            utilisation: None,
            segments,
            targets,
            tracks,
            no_forces: None,
            back_analysis: None,
        }
    }

    /// Once the segments have their forces.
    pub(super) fn note_utilisation(&mut self) {
        self.utilisation =
            self.segments.iter().filter_map(|segment| segment.most_stressed()?.utilisation).reduce(worse);
    }

    /// Each segment and target that has been read twice.
    pub fn standings(&self) -> impl Iterator<Item = (&Track, Standing)> + Clone {
        self.tracks.iter().filter_map(|(track, standing)| Some((track, (*standing)?)))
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
