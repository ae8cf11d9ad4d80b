//! Edits to the project as a whole: its title, its cases, and keys that do not belong.

pub use super::bases::case_name;
use super::document::{ALIGNMENT_KEY, FORMAT, FORMAT_VERSION, IMPORT_ANSWERS, MOST_CASES, NAME, Project, TITLE};
use super::inheritance::BASED_ON;
use super::{json, path};
use serde_json::Value;
use std::sync::Arc;

#[doc(hidden)]
impl Project {
    /// A project of one case alone, whole. `index` must be that of a case.
    pub(crate) fn with_only_case(&self, index: usize) -> Self {
        self.with_only(Arc::unwrap_or_clone(self.whole_case(index)))
    }

    /// The same for any whole case.
    pub(crate) fn with_only(&self, mut case: Value) -> Self {
        path::remove(&mut case, BASED_ON.key);
        let mut alone = Self { cases: Vec::new(), shelves: Vec::new(), ..self.clone() };
        alone.head.shift_remove(ALIGNMENT_KEY);
        alone.put_cases([(0, Arc::new(case))]);
        alone
    }

    /// Puts each case, as it is stored, in the place of another or, with the next free index, at the end.
    pub fn put_cases(&mut self, cases: impl IntoIterator<Item = (usize, Arc<Value>)>) {
        for (index, case) in cases {
            if let Some(place) = self.cases.get_mut(index) {
                *place = case;
            } else {
                self.cases.push(case);
                self.shelves.push(Arc::default());
            }
        }
        self.follow_bases();
    }

    /// Puts a new case after the one at `index`. `None` if there is no room.
    fn insert_after(&mut self, index: usize, mut case: Value, name: &str) -> Option<usize> {
        let place = Some(index + 1).filter(|place| *place <= self.cases.len() && has_room_for_a_case(self))?;
        path::set(&mut case, NAME.key, self.free_name(name, self.cases.len()).into());
        self.cases.insert(place, Arc::new(case));
        self.inherited.insert(place, None);
        self.shelves.insert(place, self.shelves[index].clone());
        self.follow_bases();
        Some(place)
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

/// The last case stays. Those that are based on the removed one keep their values, and take over its own base.
pub fn remove_case(project: &mut Project, index: usize) {
    if project.cases.len() > 1 && index < project.cases.len() {
        for user in project.users_of(index) {
            project.rebase(user, project.base_of(index));
        }
        project.cases.remove(index);
        project.inherited.remove(index);
        project.shelves.remove(index);
        project.follow_bases();
    }
}

/// Puts a copy of a case after it, with `words` in brackets after its name. Gives its index, unless there is no room.
pub fn add_variant(project: &mut Project, index: usize, words: &str) -> Option<usize> {
    let case = project.cases.get(index)?.clone();
    project.insert_after(index, Value::clone(&case), &format!("{} ({words})", case_name(&case, index)))
}

/// Puts a new case after `base`, which is based on it and has these changes. Gives its index, unless there is no room.
pub fn add_based_case(project: &mut Project, base: usize, name: &str, mut changes: Value) -> Option<usize> {
    project.cases.get(base)?;
    path::set(&mut changes, BASED_ON.key, project.name_as_base(base).into());
    project.insert_after(base, changes, name)
}

/// Puts zones and classes into a project, or takes them out.
pub fn set_alignment(project: &mut Project, alignment: Option<Value>) {
    match alignment {
        Some(alignment) => drop(project.head.insert(ALIGNMENT_KEY.into(), alignment)),
        None => drop(project.head.shift_remove(ALIGNMENT_KEY)),
    }
}
