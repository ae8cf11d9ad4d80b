//! What each case takes from the case that it is based on.

use super::field::{Field, text};
use super::json::MAX_BYTES;
use super::note::Note;
use super::patch::patched;
use super::path;
use super::text::excerpt;
use serde_json::{Map, Value};
use std::collections::HashMap;
use std::sync::Arc;

pub static NAME: Field = text("name", "Case name");
pub static BASED_ON: Field = text("based_on", "Based on")
    .help("Give the name of another case. This case then holds only what differs from that one.");
/// The code of the refusal of a base.
pub const NO_BASE: &str = "no_base";

/// The block of the readings, and those of its keys that belong to one measured section.
pub const OF_ONE_SECTION: (&str, [&str; 5]) =
    ("monitoring", ["segments", "targets", "sprayed_at", "surveyed_as", "bearing_deg"]);
/// The other keys that no case hands on.
pub const NEVER_INHERITED: [&str; 5] = ["name", "based_on", "chainage_m", "studies", "uncertainty"];

/// A case's tie to its base.
#[derive(Clone, Debug)]
pub struct Inherited {
    /// The index of the base.
    pub base: usize,
    /// All that the base hands on, with what it has itself inherited.
    pub values: Arc<Value>,
}

/// The keys of a group but for `left_out`.
fn without(group: &Value, left_out: &[&str]) -> Map<String, Value> {
    let kept = group.as_object().into_iter().flatten().filter(|(key, _)| !left_out.contains(&key.as_str()));
    kept.map(|(key, value)| (key.clone(), value.clone())).collect()
}

/// What a case hands on to those that are based on it. Its readings are not even copied, as they may be many.
pub fn handed_on(case: &Value, inherited: Option<&Inherited>) -> Value {
    let (block, of_section) = OF_ONE_SECTION;
    let mut own = without(case, &[&NEVER_INHERITED[..], &[block]].concat());
    match case.get(block) {
        Some(readings) if readings.is_object() => own.extend([(block.into(), without(readings, &of_section).into())]),
        other => own.extend(other.map(|value| (block.into(), value.clone()))),
    }
    let mut values = match inherited {
        Some(inherited) => patched(&inherited.values, &own.into()),
        None => own.into(),
    };
    if values[block].as_object().is_some_and(Map::is_empty) {
        path::remove(&mut values, block);
    }
    values
}

/// The cases by their names.
pub struct Names<'a>(HashMap<&'a str, Vec<usize>>);

impl<'a> Names<'a> {
    /// Cases with no name are left out.
    pub fn of(cases: &'a [Arc<Value>]) -> Self {
        let mut names: HashMap<_, Vec<_>> = HashMap::new();
        for (index, case) in cases.iter().enumerate() {
            if let Some(name) = case[NAME.key].as_str() {
                names.entry(name).or_default().push(index);
            }
        }
        Self(names)
    }

    /// The one case that has a name. The error is a message for the user.
    pub fn find(&self, name: &str) -> Result<usize, String> {
        match self.0.get(name).map(Vec::as_slice) {
            Some([only]) => Ok(*only),
            Some(several) => {
                Err(format!("{} cases are named “{}”, so the base is not clear.", several.len(), excerpt(name)))
            }
            None => Err(format!("No case is named “{}”, so it cannot be the base.", excerpt(name))),
        }
    }
}

/// Follows every `based_on` of a project.
struct Resolver<'a> {
    cases: &'a [Arc<Value>],
    /// The base of each case that has yet to be resolved.
    open: Vec<Option<usize>>,
    inherited: Vec<Option<Inherited>>,
    /// What each base hands on, once that is known.
    handed: HashMap<usize, Arc<Value>>,
    handed_bytes: usize,
    faults: Vec<Note>,
}

impl Resolver<'_> {
    fn refuse(&mut self, index: usize, message: impl Into<String>) {
        self.faults.push(Note::new(NO_BASE, BASED_ON.key, message).in_case(index));
    }

    /// Resolves a case, after the bases above it.
    fn resolve(&mut self, first: usize) {
        let mut chain = Vec::new();
        let mut index = first;
        while let Some(base) = self.open[index].take() {
            chain.push((index, base));
            index = base;
        }
        if chain.iter().any(|(own, _)| *own == index) {
            return self.refuse(index, "The bases go round in a circle, back to this case.");
        }
        for (index, base) in chain.into_iter().rev() {
            if self.handed_bytes > MAX_BYTES {
                return self.refuse(index, "With all that its cases inherit, the project is past the limit of 20 MB.");
            }
            let values = self.handed.entry(base).or_insert_with(|| {
                let values = handed_on(&self.cases[base], self.inherited[base].as_ref());
                self.handed_bytes += values.to_string().len();
                Arc::new(values)
            });
            self.inherited[index] = Some(Inherited { base, values: values.clone() });
        }
    }
}

/// What each case inherits, and a refusal for each base that cannot be followed.
pub(super) fn resolve(cases: &[Arc<Value>]) -> (Vec<Option<Inherited>>, Vec<Note>) {
    let count = cases.len();
    let mut resolver = Resolver {
        cases,
        open: vec![None; count],
        inherited: vec![None; count],
        handed: HashMap::new(),
        handed_bytes: 0,
        faults: Vec::new(),
    };
    let names = Names::of(cases);
    for (index, case) in cases.iter().enumerate() {
        match case[BASED_ON.key].as_str().map(|name| names.find(name)) {
            Some(Ok(base)) => resolver.open[index] = Some(base),
            Some(Err(message)) => resolver.refuse(index, message),
            None => {}
        }
    }
    (0..count).for_each(|index| resolver.resolve(index));
    (resolver.inherited, resolver.faults)
}
