//! The light of every monitored section. The app's second file works them out, and every page can read them.

use intrados::mechanics::monitoring::Light;
use leptos::prelude::*;

/// One monitored case.
#[derive(Clone, PartialEq)]
pub struct SectionLight {
    pub case_index: usize,
    pub name: String,
    /// `None` if it has none, or if that is not known yet.
    pub light: Option<Light>,
    /// Empty until it is known.
    pub sentence: String,
}

/// The worst first.
#[derive(Clone, Copy, Default)]
pub struct Lights(pub RwSignal<Vec<SectionLight>>);

impl Lights {
    /// How many are red.
    pub fn red_count(self) -> usize {
        self.0.read().iter().take_while(|section| section.light == Some(Light::Red)).count()
    }
}
