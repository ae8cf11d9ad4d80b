//! Results as drawings. A [`Chart`] is plain data, which [`draw`] puts on any Plotters backend.

use crate::view::chart::Chart;

/// The face has handed over most of its load by this many radii.
pub(crate) const SHOWN_RADII: f64 = 8.0;

/// One way to look at a panel's subject. Its chart is built only when it is asked for.
pub struct Tab<'a> {
    pub name: &'static str,
    pub build: Box<dyn Fn() -> Chart + 'a>,
}

/// A place on the page for one chart at a time.
pub struct Panel<'a> {
    /// Stays the same while inputs change.
    pub key: &'static str,
    /// Never empty.
    pub tabs: Vec<Tab<'a>>,
}

/// A panel's key, and the names of its tabs.
pub type Plan = (&'static str, Vec<&'static str>);

/// Picks the stage, step or point that the charts show.
#[derive(Clone, Debug, PartialEq)]
pub struct Chooser {
    pub label: &'static str,
    pub options: Vec<String>,
    /// The one that governs, where one does.
    pub default: usize,
    pub is_slider: bool,
}

/// Anything that has charts.
pub trait Drawable {
    fn choosers(&self) -> Vec<Chooser> {
        Vec::new()
    }

    /// `picks` has an option of each chooser.
    fn panels(&self, picks: &[usize]) -> Vec<Panel<'_>>;
}

impl<'a> Panel<'a> {
    pub(crate) fn new(key: &'static str, name: &'static str, build: impl Fn() -> Chart + 'a) -> Self {
        Self { key, tabs: Vec::new() }.tab_if(true, name, build)
    }

    pub(crate) fn tab_if(mut self, applies: bool, name: &'static str, build: impl Fn() -> Chart + 'a) -> Self {
        self.tabs.extend(applies.then(|| Tab { name, build: Box::new(build) }));
        self
    }

    pub fn plan(&self) -> Plan {
        (self.key, self.tabs.iter().map(|tab| tab.name).collect())
    }
}

impl Chooser {
    pub(crate) fn of_stages(count: usize, default: usize) -> Self {
        let options = (1..=count).map(|stage| format!("Stage {stage}")).collect();
        Self { label: "Charts of", options, default, is_slider: false }
    }
}
