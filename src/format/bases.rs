//! Edits to cases that may be based on others. Each keeps the ties between them whole.

use super::document::{ALIGNMENT_BASE_KEY, ALIGNMENT_KEY, Project};
use super::edit::Shelf;
use super::inheritance::{self, BASED_ON, NAME, Names, handed_on};
use super::patch::{changes_between, has_own_null, leave_alone};
use super::path;
use serde_json::Value;
use std::sync::Arc;

/// Its own name, or else its number.
pub fn case_name(case: &Value, index: usize) -> String {
    let name = case.get(NAME.key).and_then(Value::as_str).filter(|name| !name.trim().is_empty());
    name.map_or_else(|| format!("Case {}", index + 1), String::from)
}

#[doc(hidden)]
impl Project {
    /// Follows the bases again. What has not changed keeps its address, by which the app knows its results.
    pub(super) fn follow_bases(&mut self) {
        let (mut inherited, faults) = inheritance::resolve(&self.cases);
        for (new, old) in inherited.iter_mut().zip(&self.inherited) {
            if let Some((new, old)) = new.as_mut().zip(old.as_ref()).filter(|(new, old)| new.values == old.values) {
                new.values = old.values.clone();
            }
        }
        self.inherited = inherited;
        self.base_faults = faults;
    }

    /// The cases that are based on this one directly.
    pub fn users_of(&self, base: usize) -> Vec<usize> {
        (0..self.cases.len()).filter(|index| self.base_of(*index) == Some(base)).collect()
    }

    /// A case, its base, the base of that, and so on.
    pub fn line_of(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(index), |index| self.base_of(*index))
    }

    /// The case that states the value which a case has at a path.
    pub fn source_of(&self, index: usize, at: &str) -> usize {
        let states_it = |own: &usize| self.base_of(*own).is_none() || !leave_alone(&self.cases[*own], at);
        self.line_of(index).find(states_it).unwrap_or(index)
    }

    /// The case that the zones and classes start from, if there is one.
    pub fn alignment_base(&self) -> Option<usize> {
        Names::of(&self.cases).find(self.head.get(ALIGNMENT_KEY)?[ALIGNMENT_BASE_KEY].as_str()?).ok()
    }

    /// `wanted`, with a number after it if any case but `own` has that name.
    pub(super) fn free_name(&self, wanted: &str, own: usize) -> String {
        let others = || self.cases.iter().enumerate().filter(|(index, _)| *index != own);
        let is_free = |name: &String| others().all(|(_, case)| case[NAME.key] != name.as_str());
        let numbered = (2..).map(|number| format!("{wanted} ({number})"));
        [wanted.to_string()].into_iter().chain(numbered).find(is_free).unwrap_or_default()
    }

    /// Makes sure that a case has a name which no other has, and gives that name.
    pub fn name_as_base(&mut self, index: usize) -> String {
        let name = self.free_name(&case_name(&self.cases[index], index), index);
        if self.cases[index][NAME.key] != name.as_str() {
            path::set(Arc::make_mut(&mut self.cases[index]), NAME.key, name.as_str().into());
        }
        name
    }

    /// Stores a whole case as its changes to `inherited`, or as it is if no changes can say it.
    fn store_against(&mut self, index: usize, mut whole: Value, inherited: &Value, earlier: &Value) {
        self.cases[index] = Arc::new(if has_own_null(inherited, &whole) {
            path::remove(&mut whole, BASED_ON.key);
            whole
        } else {
            changes_between(inherited, &whole, earlier)
        });
    }

    /// Changes one case, which `change` sees whole. Other copies of the project stay as they are.
    pub fn change_case(&mut self, index: usize, change: impl FnOnce(&mut Value, &mut Shelf)) {
        let Some(before) = self.cases.get(index).cloned() else { return };
        let is_alignment_base = self.alignment_base() == Some(index);
        let mut whole = Arc::unwrap_or_clone(self.whole_case(index));
        change(&mut whole, Arc::make_mut(&mut self.shelves[index]));
        match self.inherited[index].clone() {
            Some(inherited) => self.store_against(index, whole, &inherited.values, &before),
            None => self.cases[index] = Arc::new(whole),
        }
        if self.cases[index][NAME.key] != before[NAME.key] {
            self.follow_renaming(index, is_alignment_base);
        }
        self.follow_bases();
    }

    /// A base keeps a name of its own, and those that use it learn the new one.
    fn follow_renaming(&mut self, index: usize, is_alignment_base: bool) {
        let users = self.users_of(index);
        let name = &self.cases[index][NAME.key];
        let of_alignment = self.head.get(ALIGNMENT_KEY).map(|alignment| &alignment[ALIGNMENT_BASE_KEY]);
        let mut references = self.cases.iter().map(|case| &case[BASED_ON.key]).chain(of_alignment);
        let is_named_as_a_base = name.is_string() && references.any(|reference| reference == name);
        if users.is_empty() && !is_alignment_base && !is_named_as_a_base {
            return;
        }
        let name = Value::from(self.name_as_base(index));
        for user in users {
            path::set(Arc::make_mut(&mut self.cases[user]), BASED_ON.key, name.clone());
        }
        if let Some(alignment) = self.head.get_mut(ALIGNMENT_KEY).filter(|_| is_alignment_base) {
            path::set(alignment, ALIGNMENT_BASE_KEY, name);
        }
    }

    /// All that a case hands on.
    pub fn handed_on_by(&self, base: usize) -> Value {
        handed_on(&self.cases[base], self.inherited[base].as_ref())
    }

    /// The same as [`Project::set_base`], for a caller that follows the bases afterwards.
    pub(super) fn rebase(&mut self, index: usize, base: Option<usize>) {
        let is_broken = self.inherited[index].is_none() && self.cases[index][BASED_ON.key].is_string();
        let mut whole = Arc::unwrap_or_clone(self.whole_case(index));
        match base {
            Some(base) => path::set(&mut whole, BASED_ON.key, self.name_as_base(base).into()),
            None => drop(path::remove(&mut whole, BASED_ON.key)),
        }
        // A case that has lost its base still holds only its changes.
        match base.filter(|_| !is_broken) {
            Some(base) => self.store_against(index, whole, &self.handed_on_by(base), &Value::Null),
            None => self.cases[index] = Arc::new(whole),
        }
    }

    /// Bases a case on another, or on none. Its values stay as they are.
    pub fn set_base(&mut self, index: usize, base: Option<usize>) {
        if base.is_none_or(|base| base < self.cases.len() && self.line_of(base).all(|above| above != index)) {
            self.rebase(index, base);
            self.follow_bases();
        }
    }

    /// Gives the value at a path back to the base.
    pub fn return_to_base(&mut self, index: usize, at: &str) {
        let Some(inherited) = self.inherited[index].clone() else { return };
        let mut whole = Arc::unwrap_or_clone(self.whole_case(index));
        match path::get(&inherited.values, at) {
            Some(value) => path::set(&mut whole, at, value.clone()),
            None => drop(path::remove(&mut whole, at)),
        }
        let mut earlier = Value::clone(&self.cases[index]);
        path::remove(&mut earlier, at);
        self.store_against(index, whole, &inherited.values, &earlier);
        self.follow_bases();
    }
}
