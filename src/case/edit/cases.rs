//! The project as a whole: its title, its cases, and keys that do not belong.

use crate::case::fields::{CASES, FORMAT, NAME, TITLE};
use crate::format::document::{FORMAT_VERSION, Project};
use crate::format::field::Kind;
use crate::format::path;
use serde_json::Value;
use std::sync::Arc;

impl Project {
    /// Changes one case. Others, and copies of the project, stay as they are.
    #[doc(hidden)]
    pub fn case_mut(&mut self, index: usize) -> Option<&mut Value> {
        self.cases.get_mut(index).map(Arc::make_mut)
    }

    /// `index` must be that of a case.
    pub(crate) fn with_only_case(&self, index: usize) -> Self {
        Self { head: self.head.clone(), cases: vec![self.cases[index].clone()], faults: self.faults.clone() }
    }
}

pub fn set_title(project: &mut Project, title: &str) {
    project.head.insert(TITLE.key.into(), title.into());
}

pub fn remove_own_key(project: &mut Project, key: &str) {
    project.head.shift_remove(key);
}

/// Removes a key that no field describes, and which may itself hold dots.
pub fn remove_stray_key(case: &mut Value, at: &str) {
    let mut splits = at.match_indices('.').map(|(dot, _)| (&at[..dot], &at[dot + 1..])).chain([("", at)]);
    splits.any(|(parent, key)| {
        path::get_mut(case, parent)
            .and_then(Value::as_object_mut)
            .is_some_and(|group| group.shift_remove(key).is_some())
    });
}

/// The user has looked at a damaged project and takes it as it stands.
pub fn accept_faults(project: &mut Project) {
    project.faults.clear();
    project.head.shift_insert(0, FORMAT.key.into(), FORMAT_VERSION.into());
}

pub fn has_room_for_a_case(project: &Project) -> bool {
    matches!(CASES.kind, Kind::List { most, .. } if project.cases.len() < most)
}

/// Puts a copy of a case after it.
pub fn duplicate_case(project: &mut Project, index: usize) {
    let Some(case) = project.cases.get(index).filter(|_| has_room_for_a_case(project)) else { return };
    let mut copy = Value::clone(case);
    path::set(&mut copy, NAME.key, format!("{} (copy)", case_name(case, index)).into());
    project.cases.insert(index + 1, Arc::new(copy));
}

/// The last case stays.
pub fn remove_case(project: &mut Project, index: usize) {
    if project.cases.len() > 1 && index < project.cases.len() {
        project.cases.remove(index);
    }
}

pub fn case_name(case: &Value, index: usize) -> String {
    let name = case.get(NAME.key).and_then(Value::as_str).filter(|name| !name.trim().is_empty());
    name.map_or_else(|| format!("Case {}", index + 1), String::from)
}
