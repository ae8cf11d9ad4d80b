//! What the rest of the program knows of an analysis without running it.

use super::gaps::Gap;
use crate::format::field::Field;
use serde_json::Value;

/// Pages, forms, the report and the command are made from this.
#[derive(Clone, Copy, Debug)]
pub struct About {
    /// The block whose presence in a case makes it run.
    pub block: &'static Field,
    /// The question that it answers, as the name of its page.
    pub title: &'static str,
    /// The short name of its method.
    pub method: &'static str,
    /// One sentence for a user who has not added it yet.
    pub purpose: &'static str,
    /// The block of the analysis that it carries further. That one runs with it, and its limits hold for both.
    pub builds_on: Option<&'static Field>,
    pub cost: Cost,
    pub loading: Loading,
    pub stage: Stage,
    /// The keys of its data, if it needs any. A block that has settings and none of these waits, and does not run.
    pub data: &'static [&'static Field],
    pub form_order: FormOrder,
    /// Whether its page keeps room for a sketch of its input.
    pub has_sketch: bool,
    /// The name of its block among the buttons that lead through a long form; `None` for no button.
    pub jump: Option<&'static str>,
    /// The keys of its panels, the most telling first. The Overview shows the first that there is.
    pub glance: &'static [&'static str],
    /// The charts that Compare draws for several cases at once.
    pub compared: &'static [Compared],
    /// What it takes off the list of things that are not checked.
    pub covers: &'static [Gap],
    /// What it takes off that list only if the case has a value at each of some paths.
    pub covers_with: &'static [(Gap, &'static [&'static str])],
    /// Whether it takes the strength of young shotcrete from the hardening curve, which tests may contradict.
    pub takes_young_strength: bool,
    /// Whether it models the true outline and the ground surface. The methods for a deep circle then only inform,
    /// wherever they do not hold.
    pub models_shape_and_cover: bool,
    /// Whether it tells of the lining as it was built, and so says nothing of a variant in a study.
    pub is_as_built: bool,
    /// The blocks of other analyses whose Method pages a report needs beside its own.
    pub refers_to: &'static [&'static Field],
    /// Whether a report with Eurocode 2 on computed forces needs its Method page.
    pub explains_eurocode: bool,
}

/// When the app solves an analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cost {
    /// At each keystroke, on every page.
    Keystroke,
    /// After the others, and only on a page that shows it. Typing on cancels it, so it ends in a pause.
    Pause,
}

/// Which worker holds an analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loading {
    /// The small one as well, which every first visit waits for. Only for the analyses of the case that opens first.
    First,
    /// Only the full one.
    Later,
}

/// The stage of the work under which its page is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Ground,
    PrimaryLining,
    PermanentLining,
    Site,
}

/// Where its block stands in a form, a report and the input reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormOrder {
    BeforeSharedInputs,
    AfterSharedInputs,
    /// After the factors of Eurocode 2.
    Last,
}

/// A chart that can be drawn for several cases at once.
#[derive(Clone, Copy, Debug)]
pub struct Compared {
    /// The key of its panel.
    pub panel: &'static str,
    pub tab: usize,
    pub title: &'static str,
    /// The names of the series to take. A chart that names none has its one curve in its readings.
    pub series: &'static [&'static str],
}

impl About {
    /// Whether a case has its block, and that does not wait for data.
    pub fn is_asked_for(&self, case: &Value) -> bool {
        match &case[self.block.key] {
            Value::Null => false,
            Value::Object(keys) if !keys.is_empty() && !self.data.is_empty() => {
                self.data.iter().any(|field| keys.contains_key(field.key))
            }
            _ => true,
        }
    }

    /// A quick analysis of the primary lining, which loads later and builds on no other.
    pub const fn new(block: &'static Field, title: &'static str, method: &'static str, purpose: &'static str) -> Self {
        Self {
            block,
            title,
            method,
            purpose,
            builds_on: None,
            cost: Cost::Keystroke,
            loading: Loading::Later,
            stage: Stage::PrimaryLining,
            data: &[],
            form_order: FormOrder::AfterSharedInputs,
            has_sketch: true,
            jump: Some(block.label),
            glance: &[],
            compared: &[],
            covers: &[],
            covers_with: &[],
            takes_young_strength: false,
            models_shape_and_cover: false,
            is_as_built: false,
            refers_to: &[],
            explains_eurocode: false,
        }
    }
}
