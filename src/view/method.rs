//! Each analysis's Method panel. Its text is the manual's page, so the two cannot disagree.

use crate::case::analysis::Analysis;

/// A heading of the page, with its bullet points. Backticks in them mark formulas.
#[derive(Clone, Debug, PartialEq)]
pub struct Topic {
    pub heading: &'static str,
    pub points: Vec<String>,
}

pub const VERDICT: &str = include_str!("../../docs/methods/verdict.md");
pub const DESIGN: &str = include_str!("../../docs/methods/design.md");
pub const UNCERTAINTY: &str = include_str!("../../docs/methods/uncertainty.md");

pub fn page(analysis: Analysis) -> &'static str {
    match analysis {
        Analysis::Ccm => include_str!("../../docs/methods/ground-reaction.md"),
        Analysis::Hrm => include_str!("../../docs/methods/lining-forces.md"),
        Analysis::Staged => include_str!("../../docs/methods/early-age.md"),
        Analysis::Section => include_str!("../../docs/methods/section.md"),
        Analysis::Strengthening | Analysis::Imported => include_str!("../../docs/methods/strengthening.md"),
        Analysis::Monitoring => include_str!("../../docs/methods/monitoring.md"),
        Analysis::Shotcrete => include_str!("../../docs/methods/shotcrete.md"),
        Analysis::LooseBlocks => include_str!("../../docs/methods/loose-blocks.md"),
    }
}

pub fn title(page: &str) -> &str {
    page.lines().next().unwrap_or_default().trim_start_matches("# ")
}

pub fn topics(page: &'static str) -> Vec<Topic> {
    let topic = |text: &'static str| {
        let mut parts = text.split("\n- ");
        let heading = parts.next().unwrap_or_default().trim();
        Topic { heading, points: parts.map(|point| point.split_whitespace().collect::<Vec<_>>().join(" ")).collect() }
    };
    page.split("\n## ").skip(1).map(topic).collect()
}
