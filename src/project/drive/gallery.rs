//! The page of the whole drive.

use super::along::{deflection_lines, lights, orientations, trend_lines};
use super::sections::{Drive, Followed, Section};
use super::together::{MOST_TOGETHER, together};
use crate::format::document::Project;
use crate::mechanics::numerics::greatest_by;
use crate::view::gallery::{Chooser, Drawable, Gallery, Panel, Picks};
use crate::view::table::Sheet;
use serde::{Deserialize, Serialize};

/// Asks a worker for the page.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// As JSON.
    pub project: String,
    pub picks: Picks,
}

impl Request {
    /// The error is a message for the user.
    pub fn run(&self) -> Result<Gallery, String> {
        Ok(gallery(&Project::from_json_text(&self.project).map_err(|refusal| refusal.to_string())?, &self.picks))
    }
}

/// The sections in groups that fit one chart.
fn groups(drive: &Drive) -> Vec<Vec<&Section>> {
    drive.sections.chunks(MOST_TOGETHER).map(|group| group.iter().collect()).collect()
}

impl Drawable for Drive {
    fn choosers(&self) -> Vec<Chooser> {
        let list = |label: &str, options, default| Chooser { label: label.into(), options, default, is_slider: false };
        let named = |group: &Vec<&Section>| match group[..] {
            [first, .., last] => format!("{} to {}", first.name, last.name),
            _ => group[0].name.clone(),
        };
        let worst = greatest_by(0..self.sections.len(), |index| self.sections[*index].signal.share_of_red);
        vec![
            list("Follow", self.choices().iter().map(Followed::name).collect(), 0),
            list("Together", groups(self).iter().map(named).collect(), worst.unwrap_or(0) / MOST_TOGETHER),
        ]
    }

    fn panels(&self, picks: &[usize]) -> Vec<Panel<'_>> {
        let Some(followed) = self.choices().into_iter().nth(picks[0]) else { return Vec::new() };
        let mut panels = Vec::new();
        if self.placed().next().is_some() {
            let deflection = deflection_lines(self, &followed);
            let charts = [
                ("deflection", Some(deflection)),
                ("trend", trend_lines(self, &followed)),
                ("orientation", orientations(self, &followed)),
            ];
            panels.push(Panel::new("lights", "", || lights(self)));
            for (key, chart) in charts {
                panels.extend(chart.map(|chart| Panel::new(key, "", move || chart.clone())));
            }
        }
        let group = groups(self).swap_remove(picks[1]);
        let has_distances = group.iter().any(|section| section.face_distance_m().is_some());
        let chart = move |is_by_distance| together(&group, &followed, is_by_distance);
        let by_age = chart.clone();
        let panel = Panel::new("together", "By age", move || by_age(false));
        panels.push(panel.tab_if(has_distances, "By face distance", move || chart(true)));
        panels
    }
}

/// The charts that are picked, under a sentence on where the face is.
pub fn gallery(project: &Project, picks: &Picks) -> Gallery {
    let drive = Drive::of(project);
    let mut sentences = Vec::from_iter(drive.face().map(|face| face.sentence()));
    match drive.sections.len() - drive.placed().count() {
        0 => {}
        1 => sentences.push("One section has no chainage, and is left off the charts along the tunnel.".into()),
        count => {
            sentences.push(format!("{count} sections have no chainage, and are left off the charts along the tunnel."))
        }
    }
    Gallery::of(&drive, Sheet { basis: sentences.join(" "), tables: Vec::new() }, picks)
}
