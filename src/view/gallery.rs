//! The charts of one subject: what there is to see, and what the user has picked of it.

use super::chart::{Chart, Reading};
use super::packed::Packed;
use super::table::Sheet;
use serde::{Deserialize, Serialize};

/// The face has handed over most of its load by this many radii.
pub(crate) const SHOWN_RADII: f64 = 8.0;

/// One way to look at a panel's subject. Its chart is built only when it is asked for.
pub struct Tab<'a> {
    pub name: &'static str,
    /// Whether it only shows the numbers of the first tab in another way. The report leaves those out.
    pub is_second_view: bool,
    pub build: Box<dyn Fn() -> Chart + 'a>,
}

/// A place on the page for one chart at a time.
pub struct Panel<'a> {
    /// Stays the same while inputs change.
    pub key: &'static str,
    /// Never empty.
    pub tabs: Vec<Tab<'a>>,
}

impl<'a> Panel<'a> {
    /// A panel with its first tab.
    pub fn new(key: &'static str, name: &'static str, build: impl Fn() -> Chart + 'a) -> Self {
        Self { key, tabs: Vec::new() }.tab_if(true, name, build)
    }

    /// Adds a tab, if it applies.
    pub fn tab_if(self, applies: bool, name: &'static str, build: impl Fn() -> Chart + 'a) -> Self {
        self.with(applies, Tab { name, is_second_view: false, build: Box::new(build) })
    }

    /// Adds a tab that shows the same numbers in another way, if it applies.
    pub fn second_view_if(self, applies: bool, name: &'static str, build: impl Fn() -> Chart + 'a) -> Self {
        self.with(applies, Tab { name, is_second_view: true, build: Box::new(build) })
    }

    fn with(mut self, applies: bool, tab: Tab<'a>) -> Self {
        if applies {
            self.tabs.push(tab);
        }
        self
    }

    /// Builds the chart of the picked tab.
    pub fn card(&self, picks: &Picks) -> Option<Card> {
        let tab = self.tabs.get(picks.tab_of(self.key)).or(self.tabs.first())?;
        Some(Card {
            key: self.key.into(),
            tabs: self.tabs.iter().map(|tab| tab.name.into()).collect(),
            chart: PackedChart::of((tab.build)()),
        })
    }
}

/// Picks the stage, step or point that the charts show.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chooser {
    pub label: String,
    pub options: Vec<String>,
    /// The one that governs, where one does.
    pub default: usize,
    pub is_slider: bool,
}

impl Chooser {
    /// A list of `count` stages.
    pub fn of_stages(count: usize, default: usize) -> Self {
        let options = (1..=count).map(|stage| format!("Stage {stage}")).collect();
        Self { label: "Charts of".into(), options, default, is_slider: false }
    }

    /// The option that is shown: the picked one as far as there is one, or else the one that governs.
    pub fn shown(&self, picked: Option<usize>) -> usize {
        picked.unwrap_or(self.default).min(self.options.len().saturating_sub(1))
    }
}

/// Anything that has charts.
pub trait Drawable {
    /// At most two.
    fn choosers(&self) -> Vec<Chooser> {
        Vec::new()
    }

    /// `picks` has an option of each chooser.
    fn panels(&self, picks: &[usize]) -> Vec<Panel<'_>>;

    /// The panels at the stage, step or point that governs.
    fn governing_panels(&self) -> Vec<Panel<'_>> {
        self.panels(&self.choosers().iter().map(|chooser| chooser.default).collect::<Vec<_>>())
    }
}

/// What the user has picked of a gallery.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Picks {
    /// By chooser. Where there is none, the charts follow what governs.
    pub options: [Option<usize>; 2],
    /// The key of a panel with its tab, where that is not the first.
    pub tabs: Vec<(String, usize)>,
}

impl Picks {
    /// The tab that is picked in a panel.
    pub fn tab_of(&self, key: &str) -> usize {
        self.tabs.iter().find(|(panel, _)| panel == key).map_or(0, |(_, tab)| *tab)
    }

    /// Picks the tab of a panel.
    pub fn set_tab(&mut self, key: &str, tab: usize) {
        self.tabs.retain(|(panel, _)| panel != key);
        self.tabs.push((key.into(), tab));
    }
}

/// A chart that the page reads only when it draws it. Its readings, the larger part, wait until they are asked for.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PackedChart {
    drawing: Packed,
    readings: Packed,
}

impl PackedChart {
    /// Packs a chart.
    pub fn of(mut chart: Chart) -> Self {
        let readings = Packed::of(&std::mem::take(&mut chart.readings));
        Self { drawing: Packed::of(&chart), readings }
    }

    /// The chart without its readings.
    pub fn drawing(&self) -> Chart {
        self.drawing.unpack().unwrap_or_default()
    }

    /// The chart as it was packed.
    pub fn whole(&self) -> Chart {
        Chart { readings: self.readings.unpack::<Vec<Reading>>().unwrap_or_default(), ..self.drawing() }
    }
}

/// A panel, with the chart of its picked tab.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Card {
    pub key: String,
    /// The name of each tab.
    pub tabs: Vec<String>,
    pub chart: PackedChart,
}

/// All that a page shows of one subject's results.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gallery {
    pub choosers: Vec<Chooser>,
    pub cards: Vec<Card>,
    pub sheet: Sheet,
}

impl Gallery {
    /// Builds the charts that `picks` asks for, and no others.
    pub fn of(subject: &dyn Drawable, sheet: Sheet, picks: &Picks) -> Self {
        let choosers = subject.choosers();
        let shown: Vec<_> = choosers.iter().zip(picks.options).map(|(chooser, picked)| chooser.shown(picked)).collect();
        let cards = subject.panels(&shown).iter().filter_map(|panel| panel.card(picks)).collect();
        Self { choosers, cards, sheet }
    }
}
