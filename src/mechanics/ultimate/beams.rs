//! The beam model's hard lining, at every node.

use super::design::{Design, counted_at};
use super::effects::Effects;
use super::resistance::{Resistance, Usage};
use crate::mechanics::hrm::{BeamSection, Lining, Node, Response};
use crate::mechanics::numerics::{greatest_by, is_worse};
use crate::mechanics::outline::Part;

/// The utilisations round the half lining, and the resistances behind them.
pub struct Results {
    /// One for each node.
    pub bending: Vec<Usage>,
    /// `None` where sets take the shear.
    pub shear: Vec<Option<Usage>>,
    /// A slender wall with its allowance for buckling, and its node.
    pub wall: Option<(usize, Usage)>,
    pub main: Resistance,
    /// Of an invert of its own.
    pub invert: Option<Resistance>,
}

impl From<&Node> for Effects {
    fn from(node: &Node) -> Self {
        Self::new(node.point.axial_kn_per_m, node.point.moment_knm_per_m, node.point.shear_kn_per_m)
    }
}

/// What the shotcrete carries. Sets take all of M and V, and their share of N.
pub(super) fn on_shotcrete(section: &BeamSection, node: &Node) -> Effects {
    Effects::from(node).factored(section.shotcrete_share(), if section.steel_sets.is_some() { 0.0 } else { 1.0 })
}

impl Results {
    /// Checks every node in bending and shear, and a slender wall for buckling.
    pub fn new(design: &Design, lining: &Lining, response: &Response) -> Self {
        let resistance = |section: BeamSection| Resistance::new(counted_at(&design.section, section.thickness_m));
        let main = resistance(lining.section);
        let invert = lining.invert.map(resistance);
        let hard = main.at(1.0);
        let hard_invert = invert.as_ref().map(|invert| invert.at(1.0));
        let aged = |node: &Node| hard_invert.as_ref().filter(|_| node.part == Part::Invert).unwrap_or(&hard);
        let effects = |node: &Node| on_shotcrete(lining.section_of(node.part), node);
        let shear = |node: &Node| {
            let is_alone = lining.section_of(node.part).steel_sets.is_none();
            is_alone.then(|| aged(node).shear(effects(node), &design.factors))
        };
        let wall = response.stresses.wall.filter(|wall| is_worse(wall.buckling_factor, 1.0)).map(|wall| {
            let raised = effects(&response.nodes[wall.node]).factored(wall.buckling_factor, 1.0);
            (wall.node, hard.bending(raised, &design.factors))
        });
        let bending = response.nodes.iter().map(|node| aged(node).bending(effects(node), &design.factors)).collect();
        Self { bending, shear: response.nodes.iter().map(shear).collect(), wall, main, invert }
    }

    /// The invert's own resistance where it has one, else the main one.
    pub fn resistance_of(&self, part: Part) -> &Resistance {
        self.invert.as_ref().filter(|_| part == Part::Invert).unwrap_or(&self.main)
    }

    /// The worst node in bending.
    pub fn worst_bending(&self) -> Option<(usize, Usage)> {
        greatest_by(self.bending.iter().copied().enumerate(), |(_, usage)| usage.utilisation)
    }

    /// The worst node in shear; `None` if sets take the shear everywhere.
    pub fn worst_shear(&self) -> Option<(usize, Usage)> {
        let checked = self.shear.iter().enumerate().filter_map(|(node, usage)| Some((node, (*usage)?)));
        greatest_by(checked, |(_, usage)| usage.utilisation)
    }
}
