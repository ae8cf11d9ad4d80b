//! Checks, and the verdict that follows from them. These rules are ours, not a standard's.

use crate::case::analysis::Analysis;
use crate::format::text::{figure_against, with_unit};
use crate::mechanics::numerics::{greatest_by, utilisation};
use crate::view::working::Working;
use serde::{Deserialize, Serialize};

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Pass,
    /// The numbers would pass, but their method does not hold here.
    OutOfRange,
    Fail,
}

impl Status {
    pub fn word(self) -> &'static str {
        match self {
            Self::Pass => "Pass",
            Self::OutOfRange => "Out of range",
            Self::Fail => "Fail",
        }
    }
}

/// One result against its required value. A value that is infinite or does not apply is written as null.
#[derive(Clone, Debug, Serialize)]
pub struct Check {
    /// The dotted path of the result.
    pub id: String,
    pub value: f64,
    pub required: f64,
    pub utilisation: f64,
    pub status: Status,
    #[serde(skip)]
    pub label: String,
    #[serde(skip)]
    pub(crate) unit: &'static str,
    /// Whether `required` is the least value allowed, not the greatest.
    #[serde(skip)]
    pub(crate) is_minimum: bool,
    /// Where and when.
    #[serde(skip)]
    pub place: String,
    /// Why the status is not what the numbers alone would give.
    #[serde(skip)]
    pub reason: Option<String>,
    /// Its sentence, where its numbers would mislead.
    #[serde(skip)]
    pub(crate) verbatim: Option<String>,
    /// Its formula, numbers and source.
    #[serde(skip)]
    pub working: Working,
}

impl Check {
    fn new(id: String, label: String, (value, required): (f64, f64), unit: &'static str, is_minimum: bool) -> Self {
        let ratio = if is_minimum { utilisation(required, value) } else { utilisation(value, required) };
        let utilisation = if ratio.is_nan() { f64::INFINITY } else { ratio };
        let status = if utilisation <= 1.0 { Status::Pass } else { Status::Fail };
        Self {
            id,
            value,
            required,
            utilisation,
            status,
            label,
            unit,
            is_minimum,
            place: String::new(),
            reason: None,
            verbatim: None,
            working: Working::default(),
        }
    }

    /// A value that must reach `required`.
    pub(crate) fn at_least(
        id: impl Into<String>,
        label: impl Into<String>,
        value: f64,
        required: f64,
        unit: &'static str,
    ) -> Self {
        Self::new(id.into(), label.into(), (value, required.abs()), unit, true)
    }

    /// A value that must not pass `allowed`.
    pub(crate) fn at_most(
        id: impl Into<String>,
        label: impl Into<String>,
        value: f64,
        allowed: f64,
        unit: &'static str,
    ) -> Self {
        Self::new(id.into(), label.into(), (value.max(0.0), allowed), unit, false)
    }

    /// A check for which the method gives no number.
    pub(crate) fn without_value(
        id: impl Into<String>,
        label: impl Into<String>,
        status: Status,
        reason: impl Into<String>,
    ) -> Self {
        let utilisation = if status == Status::Fail { f64::INFINITY } else { f64::NAN };
        Self {
            utilisation,
            status,
            reason: Some(reason.into()),
            ..Self::new(id.into(), label.into(), (f64::NAN, f64::NAN), "", false)
        }
    }

    pub(crate) fn at(self, place: impl Into<String>) -> Self {
        Self { place: place.into(), ..self }
    }

    pub(crate) fn worked(self, working: impl Into<Option<Working>>) -> Self {
        Self { working: working.into().unwrap_or_default(), ..self }
    }

    /// Fails it whatever its numbers say, if `condition` holds.
    pub(crate) fn failing_if(self, condition: bool, reason: &str) -> Self {
        if condition { Self { status: Status::Fail, reason: Some(reason.into()), ..self } } else { self }
    }

    /// Takes a pass away. A fail stays a fail.
    pub(crate) fn put_out_of_range(&mut self, reason: &str) {
        if self.status == Status::Pass {
            (self.status, self.reason) = (Status::OutOfRange, Some(reason.into()));
        }
    }

    pub fn value_text(&self) -> String {
        with_unit(&figure_against(self.value, self.required), self.unit)
    }

    /// Such as "≥ 1.50".
    pub fn required_text(&self) -> String {
        let sign = if self.is_minimum { "≥\u{a0}" } else { "≤\u{a0}" };
        let number = with_unit(&figure_against(self.required, self.value), self.unit);
        if self.required.is_finite() { format!("{sign}{number}") } else { number }
    }

    pub fn utilisation_text(&self) -> String {
        match self.utilisation {
            f64::INFINITY => "∞".into(),
            clear if clear < 0.99 => format!("{clear:.2}"),
            other => figure_against(other, 1.0),
        }
    }

    /// Such as "Lowest safety factor 1.42, 2.40 m behind the face at 8.00 h (required 1.20)."
    pub fn sentence(&self) -> String {
        if let Some(sentence) = &self.verbatim {
            return sentence.clone();
        }
        let place = if self.place.is_empty() { String::new() } else { format!(", {}", self.place) };
        let reason = self.reason.as_ref().map_or(String::new(), |reason| format!(" {reason}"));
        if !self.value.is_finite() {
            let size = if self.value.is_infinite() && !self.is_minimum { " unbounded" } else { "" };
            return format!("{}{size}{place}.{reason}", self.label);
        }
        let required = with_unit(&figure_against(self.required, self.value), self.unit);
        let word = if self.is_minimum { "required" } else { "allowed" };
        format!("{} {}{place} ({word} {required}).{reason}", self.label, self.value_text())
    }

    pub fn analysis(&self) -> Option<Analysis> {
        match self.id.trim_start_matches("ultimate.").split('.').next()? {
            "bonded" | "frictionless" => Some(Analysis::Staged),
            key => Analysis::from_key(key),
        }
    }
}

/// The worst status; `None` without a check.
pub fn status<'a>(checks: impl IntoIterator<Item = &'a Check>) -> Option<Status> {
    checks.into_iter().map(|check| check.status).max()
}

/// The check with the highest utilisation. One that fails for another reason comes before any that does not.
pub fn governing<'a>(checks: impl IntoIterator<Item = &'a Check>) -> Option<&'a Check> {
    let severity = |check: &&Check| match check.status {
        Status::Fail => check.utilisation.max(1.0 + f64::EPSILON),
        _ => check.utilisation.max(-1.0),
    };
    greatest_by(checks, severity)
}

/// The check that explains the status: the governing one among those that have it.
pub fn deciding<'a>(checks: impl IntoIterator<Item = &'a Check> + Clone) -> Option<&'a Check> {
    let worst = status(checks.clone())?;
    governing(checks.into_iter().filter(|check| check.status == worst))
}

/// What no analysis looks at. Loose blocks are left out only if every case checks them.
pub fn not_checked(checks_loose_blocks: bool) -> String {
    let blocks =
        if checks_loose_blocks { "wedges that reach past a bolt" } else { "loose blocks (adhesion, punching)" };
    format!(
        "the face and the unsupported span, {blocks}, buckling of the arch, web shear of sets without a shear area, \
         footings, water, creep and shrinkage, crack width, fire and earthquake"
    )
}
