//! Edits to the project as a whole: its title, its cases, and keys that do not belong.

use super::document::{FORMAT, FORMAT_VERSION, IMPORT_ANSWERS, MOST_CASES, NAME, Project, TITLE};
use super::edit::Shelf;
use super::{json, path};
use serde_json::Value;
use std::sync::Arc;

impl Project {
    /// Changes one case. Others, and copies of the project, stay as they are.
    #[doc(hidden)]
    pub fn case_mut(&mut self, index: usize) -> Option<&mut Value> {
        self.cases.get_mut(index).map(Arc::make_mut)
    }

    /// The same, with the values that were set aside from it.
    #[doc(hidden)]
    pub fn case_and_shelf_mut(&mut self, index: usize) -> Option<(&mut Value, &mut Shelf)> {
        self.cases.get_mut(index).map(Arc::make_mut).zip(self.shelves.get_mut(index).map(Arc::make_mut))
    }

    /// `index` must be that of a case.
    pub(crate) fn with_only_case(&self, index: usize) -> Self {
        Self { cases: vec![self.cases[index].clone()], shelves: vec![Arc::default()], ..self.clone() }
    }

    /// Puts a case in the place of another or, with the next free index, at the end.
    #[doc(hidden)]
    pub fn put_case(&mut self, index: usize, case: Arc<Value>) {
        if let Some(place) = self.cases.get_mut(index) {
            *place = case;
        } else {
            self.cases.push(case);
            self.shelves.push(Arc::default());
        }
    }
}

/// Reads the text of one case; `None` unless it is sound.
pub fn parse_case(text: &str) -> Option<Value> {
    let (case, faults) = json::parse(text).ok()?;
    faults.is_empty().then_some(case)
}

/// Sets the answers on tables, from the text of their list. A project with none has no such key.
pub fn set_import_answers(project: &mut Project, text: &str) {
    if let Some(answers) = parse_case(text).filter(|answers| answers.get(0).is_some()) {
        project.head.insert(IMPORT_ANSWERS.key.into(), answers);
    }
}

/// Sets the title, as it is typed.
pub fn set_title(project: &mut Project, title: &str) {
    project.head.insert(TITLE.key.into(), title.into());
}

/// Removes a key that stands outside the cases.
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

/// Whether one more would be within the limit.
pub fn has_room_for_a_case(project: &Project) -> bool {
    project.cases.len() < MOST_CASES
}

/// Puts a copy of a case after it.
pub fn duplicate_case(project: &mut Project, index: usize) {
    add_variant(project, index, "copy");
}

/// The last case stays.
pub fn remove_case(project: &mut Project, index: usize) {
    if project.cases.len() > 1 && index < project.cases.len() {
        project.cases.remove(index);
        project.shelves.remove(index);
    }
}

/// Its own name, or else its number.
pub fn case_name(case: &Value, index: usize) -> String {
    let name = case.get(NAME.key).and_then(Value::as_str).filter(|name| !name.trim().is_empty());
    name.map_or_else(|| format!("Case {}", index + 1), String::from)
}

/// Puts a copy of a case after it, with `words` in brackets after its name. `None` if there is no room.
pub fn add_variant<'a>(project: &'a mut Project, index: usize, words: &str) -> Option<&'a mut Value> {
    let case = project.cases.get(index).filter(|_| has_room_for_a_case(project))?;
    let mut copy = Value::clone(case);
    path::set(&mut copy, NAME.key, format!("{} ({words})", case_name(case, index)).into());
    project.cases.insert(index + 1, Arc::new(copy));
    project.shelves.insert(index + 1, project.shelves[index].clone());
    project.case_mut(index + 1)
}
