//! A loaded lining, strengthened and loaded further. Each node is checked against its own
//! pre-strained envelope (after Mattle et al.).

use super::beams;
use super::design::{Design, counted_at};
use super::effects::{Effects, Factors};
use super::layered::StageUse;
use crate::mechanics::hrm::{Composite, LaterLoad, Lining, NoSolution, Node};
use crate::mechanics::numerics::{is_worse, worse};
use crate::mechanics::outline::Part;
use crate::mechanics::section::{Course, Interface, Stage};
use crate::mechanics::{hrm, section};
use serde::{Deserialize, Serialize};

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub hrm: hrm::Input,
    /// That of `hrm`, which must have one.
    pub lining: Lining,
    /// With every layer that any stage has.
    pub design: Design,
    pub interface: Option<Interface>,
    /// Each with the share of its final strength that the innermost layer has by then.
    pub later: Vec<(LaterLoad, f64)>,
}

/// A node through all stages. The first stage is the beam model's own load on the first layer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Place {
    pub location: hrm::Location,
    /// Unfactored, about the mid-depth of the layers present.
    pub added: Vec<Effects>,
    /// It ends with the first stage that fails in bending.
    pub uses: Vec<StageUse>,
    /// For each use, the factors on N and on M of the earlier stages that are the worst in bending.
    pub prestrain_factors: Vec<(f64, f64)>,
    /// Unfactored, after each stage; empty without sets.
    pub set_stress_mpa: Vec<f64>,
}

/// One place for each node of the half lining, towards the crown.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    pub places: Vec<Place>,
    /// In the end, in any direction.
    pub largest_movement_m: f64,
}

/// A node's section after its first stages, all under one pair of factors.
struct Past<'a> {
    /// On N and on M.
    factors: (f64, f64),
    stages: usize,
    /// `None` after a stage that is outside.
    course: Option<Course<'a>>,
}

impl<'a> Past<'a> {
    fn new(unloaded: &Course<'a>, factors: (f64, f64)) -> Self {
        Self { factors, stages: 0, course: Some(unloaded.clone()) }
    }

    /// Goes through those of the `earlier` stages that it has not had yet.
    fn catch_up(&mut self, input: &Input, earlier: &[Effects]) {
        for (index, added) in earlier.iter().enumerate().skip(self.stages) {
            let stage = input.stage(index, added.factored(self.factors.0, self.factors.1));
            self.course = self.course.take().and_then(|course| course.load(&stage).1);
        }
        self.stages = earlier.len();
    }

    /// What a next stage would use.
    fn use_of(&self, stage: &Stage) -> StageUse {
        let added = Effects { forces: stage.added, shear_kn_per_m: stage.shear_kn_per_m };
        let unreached = StageUse { added, bending: f64::INFINITY, ..StageUse::default() };
        self.course.clone().map_or(unreached, |course| StageUse::new(stage, &course.load(stage).0))
    }
}

impl Input {
    /// How many layers are present in each stage.
    pub fn layer_counts(&self) -> Vec<usize> {
        [1].into_iter().chain(self.later.iter().map(|(load, _)| 1 + load.added_layers.len())).collect()
    }

    /// The stage with this index, as it adds these design effects.
    fn stage(&self, index: usize, added: Effects) -> Stage {
        let later = index.checked_sub(1).map(|later| &self.later[later]);
        let (layers, maturity) = later.map_or((1, 1.0), |(load, maturity)| (1 + load.added_layers.len(), *maturity));
        Stage { layers, added: added.forces, shear_kn_per_m: added.shear_kn_per_m, size_bars: false, maturity }
    }

    fn section_of(&self, part: Part) -> section::Section {
        counted_at(&self.design.section, self.lining.section_of(part).thickness_m)
    }

    /// The section of a place up to a stage, in the combination that is the worst in bending.
    pub fn worst_combination(&self, place: &Place, stage: usize) -> Option<section::Input> {
        let last = place.uses.get(stage)?.added;
        let (on_axial, on_bending) = place.prestrain_factors[stage];
        let earlier = place.added[..stage].iter().map(|added| added.factored(on_axial, on_bending));
        let stages = earlier.chain([last]).enumerate().map(|(index, added)| self.stage(index, added)).collect();
        Some(section::Input { section: self.section_of(place.location.part), stages, interface: self.interface })
    }

    /// The use of each stage, up to the first that fails in bending, with the factors on the stages before it.
    ///
    /// Earlier stages count under both factors, since less pre-strain can be the worse, and with a favourable
    /// N beside a full M, or splitting a load would escape that combination.
    fn check(&self, part: Part, added: &[Effects]) -> Vec<(StageUse, (f64, f64))> {
        let Factors { load, favourable, .. } = self.design.factors;
        let section = self.section_of(part);
        let unloaded = Course::coarse(&section, self.interface);
        let mut pasts = [(); 3].map(|()| Past::new(&unloaded, (load, load)));
        let mut checked: Vec<(StageUse, (f64, f64))> = Vec::new();
        while checked.len() < added.len() && checked.last().is_none_or(|(used, _)| used.bending <= 1.0) {
            let index = checked.len();
            let harming = (self.buckling_factor(part, index) * load, load);
            let helping = (favourable, load);
            let befores = [harming, helping, (favourable, favourable)];
            let mut tried = Vec::new();
            for (past, before) in pasts.iter_mut().zip(befores).take(if index == 0 { 1 } else { 3 }) {
                // Only a new layer changes the buckling factor, so this starts over a few times at most.
                if past.factors != before {
                    *past = Past::new(&unloaded, before);
                }
                past.catch_up(self, &added[..index]);
                for (on_axial, on_bending) in [harming, helping] {
                    tried.push((past.use_of(&self.stage(index, added[index].factored(on_axial, on_bending))), before));
                }
            }
            checked.extend(tried.into_iter().reduce(|(worst, worst_before), (used, before)| {
                (worst.worse(used), if is_worse(used.bending, worst.bending) { before } else { worst_before })
            }));
        }
        checked
    }

    /// ω of a wall with the layers of a stage; 1 elsewhere.
    fn buckling_factor(&self, part: Part, stage: usize) -> f64 {
        let wall = self.hrm.tunnel.segments().into_iter().find(|segment| segment.part == part && part == Part::Wall);
        let thickness_m = self.design.section.first(self.layer_counts()[stage]).depth_m();
        let present = hrm::BeamSection { thickness_m, ..self.lining.section };
        wall.map_or(1.0, |wall| present.buckling_factor((wall.point_m(1.0) - wall.point_m(0.0)).norm()))
    }

    /// The added layers take all of a later load; the sets are strained with them.
    fn place<'a>(&self, first: &Node, set_stress_mpa: Option<f64>, later: impl Iterator<Item = &'a Node>) -> Place {
        let own = self.lining.section_of(first.part);
        let mut added = vec![beams::on_shotcrete(own, first)];
        let mut set_stress_mpa: Vec<_> = set_stress_mpa.into_iter().collect();
        for (node, (load, _)) in later.zip(&self.later) {
            let beam = Composite::new(own, &load.added_layers);
            let point = node.point;
            let mut effects = Effects::from(node);
            effects.forces = effects.forces.about_deeper_axis(0.5 * beam.depth_m - beam.centroid_m);
            added.push(effects);
            if let Some((sets, so_far_mpa)) = own.steel_sets.zip(set_stress_mpa.last().copied()) {
                let at_flange = |side: f64| {
                    let depth_m = 0.5 * (own.thickness_m + side * sets.height_m);
                    beam.strain(point.axial_kn_per_m / 1000.0, point.moment_knm_per_m / 1000.0, depth_m).abs()
                };
                set_stress_mpa.push(so_far_mpa + sets.modulus_mpa * worse(at_flange(-1.0), at_flange(1.0)));
            }
        }
        let (uses, prestrain_factors) = self.check(first.part, &added).into_iter().unzip();
        Place { location: first.location(), added, uses, prestrain_factors, set_stress_mpa }
    }
}

/// `progress` is told the share that is done.
pub fn solve(input: &Input, progress: &mut dyn FnMut(f64)) -> Result<Results, NoSolution> {
    let loads: Vec<_> = input.later.iter().map(|(load, _)| load.clone()).collect();
    let (first, later) = hrm::solve_later(&input.hrm, &input.lining, &loads)?;
    let mut results = Results { places: Vec::new(), largest_movement_m: 0.0 };
    for (index, node) in first.nodes.iter().enumerate() {
        progress(index as f64 / first.nodes.len() as f64);
        let later = later.iter().map(|nodes| &nodes[index]);
        let movement_m = later.clone().fold(node.movement_m, |sum, node| sum + node.movement_m);
        results.largest_movement_m = worse(results.largest_movement_m, movement_m.norm());
        let buckled = first.stresses.wall.filter(|wall| wall.node == index).and_then(|wall| wall.steel_stress_mpa);
        results.places.push(input.place(
            node,
            buckled.into_iter().chain(node.point.steel_stress_mpa).reduce(worse),
            later,
        ));
    }
    Ok(results)
}
