//! The long section: cover, classes, lights and utilisation along the chainage.

use super::assessment::{Assessment, Choice};
use super::read::Zone;
use crate::format::text::excerpt;
use crate::mechanics::monitoring::Light;
use crate::mechanics::numerics::min_max;
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};
use crate::view::gallery::{Drawable, Panel};
use crate::view::headline::light_word;

/// The strip of the classes is this share of the greatest cover high.
const STRIP_SHARE: f64 = 0.2;
/// A zone shorter than this share of the tunnel has no room for the name of its class.
const LEAST_NAMED_SHARE: f64 = 0.07;
/// A utilisation above this runs out of the frame.
const MOST_SHOWN: f64 = 2.0;
/// Green, amber and red are kept for the lights.
const CLASS_INKS: [Ink; 4] = [Ink::Blue, Ink::Orange, Ink::Purple, Ink::Text];

/// A monitored section.
#[derive(Clone, Debug, PartialEq)]
pub struct SectionMark {
    pub chainage_m: f64,
    pub light: Option<Light>,
}

/// The whole tunnel from the side.
pub struct LongSection<'a> {
    pub assessment: &'a Assessment,
    pub sections: &'a [SectionMark],
}

fn block(zone: &Zone, bottom: f64, top: f64) -> Vec<Xy> {
    vec![(zone.from_m, bottom), (zone.from_m, top), (zone.to_m, top), (zone.to_m, bottom)]
}

fn middle_m(zone: &Zone) -> f64 {
    0.5 * (zone.from_m + zone.to_m)
}

impl LongSection<'_> {
    fn zones(&self) -> &[Zone] {
        &self.assessment.alignment.zones
    }

    fn chainage_axis(&self) -> Axis {
        let ends = self.zones().iter().flat_map(|zone| [zone.from_m, zone.to_m]);
        let (from_m, to_m) = min_max(ends.chain(self.sections.iter().map(|section| section.chainage_m)));
        Axis::new("Chainage, m", from_m, to_m)
    }

    fn cover_m(&self, zone: usize) -> Option<f64> {
        let mut cells =
            (0..self.assessment.alignment.classes.len()).filter_map(|class| self.assessment.cell(zone, class));
        cells.find_map(|cell| cell.cover_m)
    }

    /// The zones that have a class, or with `None` those in which none passes.
    fn zones_in(&self, class: Option<usize>) -> impl Iterator<Item = &Zone> {
        let has_it = move |(zone, _): &(usize, &Zone)| match self.assessment.choice(*zone) {
            Choice::Class(own, _) => Some(own) == class,
            Choice::NonePasses => class.is_none(),
            Choice::Open => false,
        };
        self.zones().iter().enumerate().filter(has_it).map(|(_, zone)| zone)
    }

    fn add_classes(&self, chart: &mut Chart, strip_m: f64) {
        let classes = self.assessment.alignment.classes.iter().enumerate();
        let named =
            classes.map(|(index, class)| (Some(index), excerpt(&class.name), CLASS_INKS[index % CLASS_INKS.len()]));
        for (class, name, ink) in named.chain([(None, "No class passes".into(), Ink::Red)]) {
            chart.add_all(&name, ink, Style::Fill, self.zones_in(class).map(|zone| block(zone, -strip_m, 0.0)));
            let edges =
                self.zones_in(class).map(|zone| [block(zone, -strip_m, 0.0), vec![(zone.from_m, -strip_m)]].concat());
            chart.add_all("", ink, Style::Thin, edges);
            let short: String = if class.is_some() { name.chars().take(12).collect() } else { "None".into() };
            let least_m = LEAST_NAMED_SHARE * (chart.x.to - chart.x.from) * (short.len() as f64 / 6.0).max(0.4);
            for zone in self.zones_in(class).filter(|zone| zone.to_m - zone.from_m >= least_m) {
                chart.write((middle_m(zone), -0.5 * strip_m), short.trim_end(), Ink::Text);
            }
        }
    }

    fn add_lights(&self, chart: &mut Chart) {
        let inks = [(Some(Light::Green), Ink::Green), (Some(Light::Amber), Ink::Amber), (Some(Light::Red), Ink::Red)];
        for (light, ink) in [(None, Ink::Muted)].into_iter().chain(inks) {
            let name = light.map_or("Section with no light".into(), |light| format!("{} section", light_word(light)));
            let own = self.sections.iter().filter(|section| section.light == light);
            chart.add(&name, ink, Style::Dots, own.map(|section| (section.chainage_m, 0.0)));
        }
    }

    fn classes(&self) -> Chart {
        let covers_m: Vec<_> = (0..self.zones().len()).map(|zone| self.cover_m(zone)).collect();
        let most_m = covers_m.iter().flatten().copied().fold(1.0, f64::max);
        let strip_m = STRIP_SHARE * most_m;
        let y = Axis::new("Cover above the crown, m", -1.05 * strip_m, 1.1 * most_m);
        let columns = [("From", "m"), ("To", "m"), ("Cover", "m")];
        let mut chart = Chart::plot("Long section", self.chainage_axis(), y, &columns);
        let ground =
            || self.zones().iter().zip(&covers_m).filter_map(|(zone, cover_m)| Some(block(zone, 0.0, (*cover_m)?)));
        chart.add_all("Cover", Ink::Muted, Style::Fill, ground());
        chart.add_all("", Ink::Muted, Style::Thin, ground());
        self.add_classes(&mut chart, strip_m);
        self.add_lights(&mut chart);
        for (zone, cover_m) in self.zones().iter().zip(&covers_m) {
            let values = [zone.from_m, zone.to_m, cover_m.unwrap_or(f64::NAN)];
            chart.read(&excerpt(&zone.name), &values, &[(middle_m(zone), cover_m.unwrap_or(0.0))]);
        }
        chart.caption = "The strip below zero shows the support class of each zone.".into();
        if ground().next().is_none() {
            chart.caption += " No cover is drawn, because the ground has a stress and no depth.";
        }
        chart
    }

    fn utilisation(&self) -> Chart {
        let known = || self.assessment.chosen().filter(|(.., cell)| cell.utilisation.is_finite());
        let most = known().map(|(.., cell)| cell.utilisation).fold(1.0, f64::max).min(MOST_SHOWN);
        let y = Axis::new("Utilisation", 0.0, 1.1 * most);
        let columns = [("From", "m"), ("To", "m"), ("Utilisation", "")];
        let mut chart = Chart::plot("Utilisation of the class in each zone", self.chainage_axis(), y, &columns);
        chart.add_all(
            "No class passes",
            Ink::Red,
            Style::Fill,
            self.zones_in(None).map(|zone| block(zone, 0.0, 1.1 * most)),
        );
        let steps = known().map(|(zone, _, cell)| block(&self.zones()[zone], 0.0, cell.utilisation));
        chart.add_all("Utilisation", Ink::Blue, Style::Line, steps);
        chart.add_level("Limit", Ink::Text, Style::Dashed, 1.0);
        for (index, class, cell) in known() {
            let zone = &self.zones()[index];
            let name = excerpt(&self.assessment.alignment.name_of(index, class));
            chart.read(&name, &[zone.from_m, zone.to_m, cell.utilisation], &[(middle_m(zone), cell.utilisation)]);
        }
        chart
    }
}

impl Drawable for LongSection<'_> {
    fn panels(&self, _picks: &[usize]) -> Vec<Panel<'_>> {
        vec![
            Panel::new("long-section", "", || self.classes()),
            Panel::new("long-utilisation", "", || self.utilisation()),
        ]
    }
}
