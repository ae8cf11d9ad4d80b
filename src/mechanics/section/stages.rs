//! The stages in order: each adds forces, perhaps on more layers, and leaves its strains to the next.

use super::clauses::{Interface, Joint, Plain};
use super::envelope::{COARSE, Envelope, FINE};
use super::input::{Input, Stage};
use super::layers::{Forces, Plane, Section, significant};
use super::limits::Limit;
use super::materials::{TOKEN_FIBRES_MPA, TOKEN_STEEL};
use super::sizing;
use crate::mechanics::numerics::greatest_by;
use serde::Serialize;

/// A smaller share of the envelope without pre-strain is a sliver.
pub const LEAST_AREA_RATIO: f64 = 0.25;

/// One entry for each stage of the input.
#[derive(Clone, Debug, Serialize)]
pub struct Results {
    /// `None` after a stage that is outside.
    pub stages: Vec<Option<StageResult>>,
}

/// Where a stage's load lies against its envelope. On the outline counts as inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Inside,
    Outside,
}

/// Ranges and capacities are of the added forces. An infinite value is written as null.
#[derive(Clone, Debug, Serialize)]
pub struct StageResult {
    pub outer_strain_permille: Option<f64>,
    pub inner_strain_permille: Option<f64>,
    pub utilisation: f64,
    pub verdict: Verdict,
    pub governing: Option<Limit>,
    pub axial_range_kn_per_m: [f64; 2],
    pub moment_range_knm_per_m: [f64; 2],
    pub moment_capacity_knm_per_m: Vec<[f64; 2]>,
    pub required_area_cm2_per_m: Option<Vec<f64>>,
    /// With the total moment replaced by ±N·e0, the worse of the two; `None` unless N compresses.
    pub eccentricity_utilisation: Option<f64>,
    /// The envelope's area over its area without pre-strain.
    pub area_ratio: f64,
    pub total: Forces,
    pub total_shear_kn_per_m: f64,
    pub shear_resistance_kn_per_m: Option<f64>,
    pub interface: Option<Joint>,
    /// Under compression, unless the shear check rests on the bars.
    pub plain: Option<Plain>,
    /// The added forces that give `eccentricity_utilisation`.
    #[serde(skip)]
    pub eccentric_load: Option<Forces>,
    /// VRd,c, if the shear check rests on it and not on clause 12.
    #[serde(skip)]
    pub shear_by_bars_kn_per_m: Option<f64>,
    /// Added since the innermost layer was placed.
    #[serde(skip)]
    pub joint_shear_kn_per_m: f64,
    /// Whether a tenth more or less added axial force would be outside.
    #[serde(skip)]
    pub is_on_a_sliver: bool,
    #[serde(skip)]
    pub outline: Vec<Forces>,
    /// `None` if there is no pre-strain.
    #[serde(skip)]
    pub unstrained_outline: Option<Vec<Forces>>,
    #[serde(skip)]
    pub before: Section,
    /// `None` if the load is outside.
    #[serde(skip)]
    pub after: Option<Section>,
}

/// A section with what it carries.
#[derive(Clone)]
struct Loaded {
    section: Section,
    forces: Forces,
    shear_kn_per_m: f64,
    /// The forces after each stage since the innermost layer was placed.
    since_placing: Vec<Forces>,
}

impl Loaded {
    /// Adds layers of `all` on the inside, up to `count`. The mid-depth moves inwards.
    fn grown_to(&self, all: &Section, count: usize) -> Self {
        let present = self.section.layers.len();
        let mut section = self.section.clone();
        section.layers.extend(all.layers.iter().take(count).skip(present).cloned());
        let shift_m = 0.5 * (section.depth_m() - self.section.depth_m());
        let typed_prestrain = section.unstrained(present).forces(Plane::default());
        let forces = self.forces.about_deeper_axis(shift_m) + typed_prestrain;
        Self { forces, section, since_placing: Vec::new(), ..*self }
    }
}

/// The added forces that put the total N at the worse of ±e0, and their utilisation. `None` unless N compresses.
fn at_least_eccentricity(envelope: &Envelope, now: &Loaded, total: Forces) -> Option<(Forces, f64)> {
    let least_knm_per_m = total.axial_kn_per_m * now.section.least_eccentricity_m();
    let added =
        [least_knm_per_m, -least_knm_per_m].map(|moment| Forces::new(total.axial_kn_per_m, moment) - now.forces);
    let tried =
        added.into_iter().filter(|_| least_knm_per_m > 0.0).map(|load| (load, envelope.reach(load).utilisation));
    greatest_by(tried, |(_, utilisation)| *utilisation)
}

/// Loads the section stage by stage, until one is outside its envelope.
pub fn solve(input: &Input) -> Results {
    solve_within(input, FINE)
}

/// The same utilisations and strains, sooner. Outlines, ranges and areas are good to 0.1 %.
pub fn solve_coarsely(input: &Input) -> Results {
    solve_within(input, COARSE)
}

fn solve_within(input: &Input, tolerance: f64) -> Results {
    let mut course = Some(Course::within(&input.section, input.interface, tolerance));
    let mut stages = Vec::with_capacity(input.stages.len());
    for stage in &input.stages {
        let (result, next) = course.map(|course| course.load(stage)).unzip();
        stages.push(result);
        course = next.flatten();
    }
    Results { stages }
}

/// A section between two of its stages. It can take several next stages in turn, with no need to repeat the earlier ones.
#[derive(Clone)]
pub(crate) struct Course<'a> {
    /// With every layer that any stage has, at its final strength.
    whole: &'a Section,
    interface: Option<Interface>,
    tolerance: f64,
    now: Loaded,
    /// The state when the innermost layer was new.
    at_placing: Loaded,
}

impl<'a> Course<'a> {
    /// Before the first stage, with the precision of [`solve_coarsely`].
    pub fn coarse(whole: &'a Section, interface: Option<Interface>) -> Self {
        Self::within(whole, interface, COARSE)
    }

    fn within(whole: &'a Section, interface: Option<Interface>, tolerance: f64) -> Self {
        let now = Loaded {
            section: whole.first(0),
            forces: Forces::default(),
            shear_kn_per_m: 0.0,
            since_placing: Vec::new(),
        };
        Self { whole, interface, tolerance, at_placing: now.clone(), now }
    }

    /// The result of one more stage, and the course after it unless that stage is outside.
    pub fn load(mut self, stage: &Stage) -> (StageResult, Option<Self>) {
        if stage.layers > self.now.section.layers.len() {
            self.now = self.now.grown_to(self.whole, stage.layers);
            self.at_placing = self.now.clone();
        }
        for (index, (layer, hard)) in self.now.section.layers.iter_mut().zip(&self.whole.layers).enumerate() {
            layer.concrete = hard.concrete.young(if index + 1 == stage.layers { stage.maturity } else { 1.0 });
        }
        let result = StageResult::new(&self, stage);
        self.now.since_placing.push(result.total);
        let next = result.after.clone().map(|section| {
            let now = Loaded { section, forces: result.total, shear_kn_per_m: result.total_shear_kn_per_m, ..self.now };
            Self { now, ..self }
        });
        (result, next)
    }
}

impl StageResult {
    /// Whether the face that the moment stretches has more than token fibres.
    fn has_working_fibres(&self) -> bool {
        let layers = &self.before.layers;
        let stretched = if self.total.moment_knm_per_m < 0.0 { layers.first() } else { layers.last() };
        stretched.is_some_and(|layer| layer.concrete.fibre_tension_mpa >= TOKEN_FIBRES_MPA)
    }

    /// Whether it has only token bars, without which clause 12 would not allow its forces.
    pub fn leans_on_token_bars(&self) -> bool {
        let ratio = self.before.steel_ratio();
        let is_token = ratio > 0.0 && ratio < TOKEN_STEEL - 1e-12 && !self.has_working_fibres();
        let mut bare = self.before.clone();
        bare.layers.iter_mut().for_each(|layer| layer.bars.clear());
        let holds = |plain: Plain| {
            plain.axial_resistance_kn_per_m >= Some(self.total.axial_kn_per_m)
                && plain.shear_stress_mpa <= plain.shear_strength_mpa
        };
        let is_loaded = self.total != Forces::default() || self.total_shear_kn_per_m != 0.0;
        is_token && is_loaded && !bare.plain(self.total, self.total_shear_kn_per_m).is_some_and(holds)
    }

    /// Whether the stretched half has bars, but too few to count in shear.
    pub fn has_token_tension_bars(&self) -> bool {
        let moment_knm_per_m = self.total.moment_knm_per_m;
        let has_bars = self.before.tension_chord(moment_knm_per_m).is_some_and(|chord| chord.area_cm2_per_m > 0.0);
        has_bars && self.before.shear_chord(moment_knm_per_m).is_none()
    }

    /// NRd of clause 12, if the section has neither bars nor working fibres.
    pub fn plain_axial_resistance_kn_per_m(&self) -> Option<f64> {
        self.plain?.axial_resistance_kn_per_m.filter(|_| !self.has_working_fibres())
    }

    /// Whether pre-strain leaves so little of the envelope that Mattle et al. would not accept the design.
    pub fn is_a_sliver(&self) -> bool {
        self.before.is_strained() && (self.area_ratio < LEAST_AREA_RATIO || self.is_on_a_sliver)
    }

    fn new(course: &Course, stage: &Stage) -> Self {
        let &Course { ref now, ref at_placing, interface, tolerance, .. } = course;
        let section = &now.section;
        let load = stage.added.significant();
        let envelope = Envelope::new(section, now.forces, tolerance);
        let reach = envelope.reach(load);
        let increment = reach.is_inside().then(|| envelope.increment(load, &reach));
        let virgin = section.is_strained().then(|| section.unstrained(stage.layers));
        let unstrained =
            virgin.as_ref().map(|section| Envelope::new(section, Forces::default(), tolerance.max(COARSE / 10.0)));

        let total = (now.forces + load).significant();
        let total_shear_kn_per_m = significant(now.shear_kn_per_m + stage.shear_kn_per_m);
        let joint_shear_kn_per_m = significant(total_shear_kn_per_m - at_placing.shear_kn_per_m);
        let eccentric = at_least_eccentricity(&envelope, now, total);
        let with_axial = |factor: f64| envelope.reach(Forces { axial_kn_per_m: factor * load.axial_kn_per_m, ..load });
        let chord = section.tension_chord(total.moment_knm_per_m);
        let shear_by_bars_kn_per_m = section.shear_by_bars_kn_per_m(total);
        // Other bars would have strained otherwise in the earlier stages too, so those are loaded anew.
        let size = || {
            let loads: Vec<_> =
                now.since_placing.iter().chain([&total]).map(|then| *then - at_placing.forces).collect();
            sizing::required_areas(&at_placing.section, at_placing.forces, &loads)
        };
        Self {
            outer_strain_permille: increment.map(|plane| plane.outer_permille),
            inner_strain_permille: increment.map(|plane| plane.inner_permille),
            utilisation: reach.utilisation,
            verdict: if reach.is_inside() { Verdict::Inside } else { Verdict::Outside },
            governing: reach.limit,
            axial_range_kn_per_m: envelope.axial_range_kn_per_m(),
            moment_range_knm_per_m: envelope.moment_range_knm_per_m(),
            moment_capacity_knm_per_m: envelope.moment_capacity_knm_per_m(load.axial_kn_per_m),
            required_area_cm2_per_m: stage.size_bars.then(size).flatten(),
            eccentricity_utilisation: eccentric.map(|(_, utilisation)| utilisation),
            eccentric_load: eccentric.map(|(load, _)| load),
            area_ratio: unstrained.as_ref().map_or(1.0, |whole| (envelope.area() / whole.area()).max(0.0)),
            total,
            total_shear_kn_per_m,
            shear_resistance_kn_per_m: chord
                .and_then(|chord| section.shear_resistance_kn_per_m(chord, total.axial_kn_per_m)),
            interface: interface.and_then(|interface| section.joint(&interface, chord, joint_shear_kn_per_m)),
            plain: section.plain(total, total_shear_kn_per_m).filter(|_| shear_by_bars_kn_per_m.is_none()),
            shear_by_bars_kn_per_m,
            joint_shear_kn_per_m,
            is_on_a_sliver: reach.is_inside() && !(with_axial(0.9).is_inside() && with_axial(1.1).is_inside()),
            outline: envelope.outline(),
            unstrained_outline: unstrained.map(|whole| whole.outline()),
            before: section.clone(),
            after: increment.map(|plane| section.strained_by(plane)),
        }
    }
}
