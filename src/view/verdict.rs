//! Checks, and the verdict that follows from them. These rules are ours, not a standard's.

pub use super::status::{Status, Utilisation};
use super::working::Working;
use crate::format::text::{NO_VALUE, figure_against, with_unit};
use serde::{Deserialize, Serialize};

const NO_NUMBER: &str = "The calculation gave no number.";

/// What a check is about. The rules that join analyses go by this, never by an id or a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    /// A stress, strength or resistance of the shotcrete.
    Shotcrete,
    /// The unfactored safety factor of the shotcrete ring.
    RingSafety,
    /// Eurocode 2 on the shotcrete, under forces that this program computed.
    FactoredShotcrete,
    /// Steel sets under factored forces.
    FactoredSets,
    /// Steel sets, bolts or another support, under unfactored load.
    Support,
    /// The ground itself, at the face or at an unsupported wall.
    Ground,
    /// A test of the shotcrete against the strength that is specified.
    Test,
    /// The strength or the age at which work under the shotcrete may go on.
    Reentry,
    /// The designer's limit on the round.
    RoundLength,
    /// A measured movement, or what follows from it.
    Reading,
    /// Stands for an analysis that has no solution.
    NoSolution,
}

impl Kind {
    /// Whether weaker shotcrete would make such a check worse.
    pub fn rests_on_shotcrete_strength(self) -> bool {
        match self {
            Self::Shotcrete | Self::RingSafety | Self::FactoredShotcrete | Self::Reentry => true,
            Self::FactoredSets | Self::Support | Self::Ground | Self::Reading => false,
            Self::Test | Self::RoundLength | Self::NoSolution => false,
        }
    }

    /// Whether such a check is of something that carries load, and not a limit on the inputs.
    pub fn is_of_load(self) -> bool {
        match self {
            Self::Shotcrete | Self::RingSafety | Self::FactoredShotcrete => true,
            Self::FactoredSets | Self::Support | Self::Ground | Self::Reading => true,
            Self::Test | Self::Reentry | Self::RoundLength | Self::NoSolution => false,
        }
    }
}

/// One result against its required value. A value that is infinite or does not apply is written as null.
///
/// The status follows from the numbers. After that, nothing can make it a pass.
#[derive(Clone, Debug, Serialize)]
pub struct Check {
    /// The dotted path of the result.
    pub id: String,
    pub value: f64,
    pub required: f64,
    /// `None` if the method gives no number, and the check does not fail for that.
    utilisation: Option<Utilisation>,
    status: Status,
    #[serde(skip)]
    pub kind: Kind,
    /// Whether it is of the state after the ground has weakened.
    #[serde(skip)]
    pub is_long_term: bool,
    /// The key of the block whose analysis made it. The run fills it in.
    #[serde(skip)]
    pub block: &'static str,
    #[serde(skip)]
    pub label: String,
    #[serde(skip)]
    unit: &'static str,
    /// Whether `required` is the least value allowed, not the greatest.
    #[serde(skip)]
    is_minimum: bool,
    /// Where and when.
    #[serde(skip)]
    pub place: String,
    /// Why the status is not what the numbers alone would give.
    #[serde(skip)]
    pub reason: Option<String>,
    /// Its sentence, where its numbers would mislead.
    #[serde(skip)]
    verbatim: Option<String>,
    /// Its formula, numbers and source.
    #[serde(skip)]
    pub working: Working,
}

impl Check {
    fn new(id: String, label: String, value: f64, required: f64, unit: &'static str, is_minimum: bool) -> Self {
        let utilisation = if is_minimum { Utilisation::of(required, value) } else { Utilisation::of(value, required) };
        Self {
            id,
            value,
            required,
            utilisation: Some(utilisation),
            status: utilisation.status(),
            kind: Kind::Shotcrete,
            is_long_term: false,
            block: "",
            label,
            unit,
            is_minimum,
            place: String::new(),
            reason: (value.is_nan() || required.is_nan()).then(|| NO_NUMBER.into()),
            verbatim: None,
            working: Working::default(),
        }
    }

    /// A value that must reach `required`.
    pub fn at_least(
        id: impl Into<String>,
        label: impl Into<String>,
        value: f64,
        required: f64,
        unit: &'static str,
    ) -> Self {
        Self::new(id.into(), label.into(), value, required.abs(), unit, true)
    }

    /// A value that must not pass `allowed`. One below zero counts as zero.
    pub fn at_most(
        id: impl Into<String>,
        label: impl Into<String>,
        value: f64,
        allowed: f64,
        unit: &'static str,
    ) -> Self {
        // Not `max`, which would turn NaN into zero.
        let value = if value <= 0.0 { 0.0 } else { value };
        Self::new(id.into(), label.into(), value, allowed, unit, false)
    }

    /// A check that fails without a number.
    pub fn failed(id: impl Into<String>, label: impl Into<String>, reason: &str) -> Self {
        Self { reason: Some(reason.into()), ..Self::new(id.into(), label.into(), f64::NAN, f64::NAN, "", false) }
    }

    /// A check for which the method gives neither a number nor a verdict.
    pub fn undecided(id: impl Into<String>, label: impl Into<String>, reason: &str) -> Self {
        Self { utilisation: None, status: Status::OutOfRange, ..Self::failed(id, label, reason) }
    }

    /// Says what it is about, if that is not [`Kind::Shotcrete`].
    pub fn of_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    /// Says where and when it is worst.
    pub fn at(self, place: impl Into<String>) -> Self {
        Self { place: place.into(), ..self }
    }

    /// Gives it the working that the report prints.
    pub fn worked(self, working: impl Into<Option<Working>>) -> Self {
        Self { working: working.into().unwrap_or_default(), ..self }
    }

    /// Gives it a sentence of its own, where its numbers would mislead.
    pub fn saying(self, sentence: Option<String>) -> Self {
        Self { verbatim: sentence, ..self }
    }

    /// Fails it whatever its numbers say, if `condition` holds.
    pub fn failing_if(self, condition: bool, reason: &str) -> Self {
        if condition { Self { status: Status::Fail, reason: Some(reason.into()), ..self } } else { self }
    }

    /// Fails it with no bound on its utilisation: the load is of a kind that the section cannot carry at all.
    pub fn without_capacity(self, reason: &str) -> Self {
        Self { utilisation: Some(Utilisation::UNBOUNDED), ..self.failing_if(true, reason) }
    }

    /// Its numbers are no evidence either way, so it neither passes nor fails.
    pub fn without_evidence(self, reason: &str) -> Self {
        Self { status: Status::OutOfRange, reason: Some(reason.into()), ..self }
    }

    /// Takes a pass away. A fail stays a fail.
    pub fn put_out_of_range(&mut self, reason: &str) {
        if self.status == Status::Pass {
            self.status = Status::OutOfRange;
            self.reason = Some(reason.into());
        }
    }

    /// Keeps its numbers, but leaves the verdict to a better model.
    pub fn keep_for_information(&mut self, reason: &str) {
        self.status = Status::Information;
        self.reason = Some(reason.into());
    }

    /// Its verdict.
    pub fn status(&self) -> Status {
        self.status
    }

    /// `None` if it is undecided and has no number.
    pub fn utilisation(&self) -> Option<Utilisation> {
        self.utilisation
    }

    /// With its unit, and the digits that tell it from the required value.
    pub fn value_text(&self) -> String {
        with_unit(&figure_against(self.value, self.required), self.unit)
    }

    /// Such as "≥ 1.50".
    pub fn required_text(&self) -> String {
        let sign = if self.is_minimum { "≥\u{a0}" } else { "≤\u{a0}" };
        let number = with_unit(&figure_against(self.required, self.value), self.unit);
        if self.required.is_finite() { format!("{sign}{number}") } else { number }
    }

    /// Such as "0.67".
    pub fn utilisation_text(&self) -> String {
        self.utilisation.map_or(NO_VALUE.into(), Utilisation::text)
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

    /// Orders checks by utilisation. One that fails for another reason comes above any that is within its limit,
    /// and one that only informs comes below all others.
    fn severity(&self) -> (bool, Option<Utilisation>) {
        let least = (self.status == Status::Fail).then(|| Utilisation::from(1.0 + f64::EPSILON));
        (self.status != Status::Information, self.utilisation.max(least))
    }
}

/// The worst status; `None` without a check.
pub fn status<'a>(checks: impl IntoIterator<Item = &'a Check>) -> Option<Status> {
    checks.into_iter().map(Check::status).max()
}

/// The most severe check, and of equal ones the first.
pub fn governing<'a>(checks: impl IntoIterator<Item = &'a Check>) -> Option<&'a Check> {
    checks.into_iter().reduce(|worst, next| if next.severity() > worst.severity() { next } else { worst })
}

/// The check that explains the status: the governing one among those that have it.
pub fn deciding<'a>(checks: impl IntoIterator<Item = &'a Check> + Clone) -> Option<&'a Check> {
    let worst = status(checks.clone())?;
    governing(checks.into_iter().filter(|check| check.status == worst))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_check_with_nan_on_either_side_fails_and_governs() {
        let sound = Check::at_most("sound", "Sound", 0.99, 1.0, "");
        let pairs = [(f64::NAN, 1.0), (0.0, f64::NAN), (1.0, f64::NAN), (f64::NAN, 0.0), (f64::NAN, f64::INFINITY)];
        for (value, limit) in pairs {
            for check in [Check::at_most("nan", "", value, limit, ""), Check::at_least("nan", "", value, limit, "")] {
                assert_eq!(check.status(), Status::Fail, "{value} against {limit}");
                assert_eq!(check.utilisation(), Some(Utilisation::UNBOUNDED));
                assert!(!check.sentence().contains("NaN"));
                assert_eq!(governing([&sound, &check, &sound]).unwrap().id, "nan");
            }
        }
    }

    #[test]
    fn exactly_one_passes_and_the_next_number_fails() {
        assert_eq!(Check::at_most("", "", 1.0, 1.0, "").status(), Status::Pass);
        assert_eq!(Check::at_most("", "", 1.0_f64.next_up(), 1.0, "").status(), Status::Fail);
        assert_eq!(Check::at_least("", "", f64::INFINITY, 1.5, "").status(), Status::Pass);
        assert_eq!(Check::at_most("", "", f64::INFINITY, f64::INFINITY, "").status(), Status::Fail);
    }
}
