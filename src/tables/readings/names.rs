//! The names of sections, segments and targets, which a table may spell in several ways.

use super::interview::Interview;
use super::wording::{quoted, some_quoted};
use std::cmp::Reverse;
use std::collections::HashMap;

/// As many as a project has cases, and a case segments.
const MOST_NAMES: usize = 1000;
const MOST_SPELLINGS: usize = 10;

struct Spelling {
    text: String,
    count: usize,
}

/// Numbers names in the order in which they come. Two spellings of one name share a number.
pub(super) struct Names {
    key_of: fn(&str) -> String,
    by_key: HashMap<String, usize>,
    /// Of each name.
    spellings: Vec<Vec<Spelling>>,
}

impl Names {
    /// Two names with the same key are one.
    pub fn new(key_of: fn(&str) -> String) -> Self {
        Self { key_of, by_key: HashMap::new(), spellings: Vec::new() }
    }

    /// The number of a name, which is the next free one if the name is new.
    pub fn index(&mut self, name: &str, line: usize) -> Result<usize, String> {
        let index = *self.by_key.entry((self.key_of)(name)).or_insert(self.spellings.len());
        if index >= MOST_NAMES {
            return Err(format!("Line {line}: {} is past the limit of {MOST_NAMES} different names.", quoted(name)));
        }
        self.spellings.resize_with(self.by_key.len(), Vec::new);
        let known = &mut self.spellings[index];
        if let Some(spelling) = known.iter_mut().find(|spelling| spelling.text == name) {
            spelling.count += 1;
        } else if known.len() < MOST_SPELLINGS {
            known.push(Spelling { text: name.into(), count: 1 });
        }
        Ok(index)
    }

    /// The commonest spelling of each.
    pub fn finish(self, interview: &mut Interview) -> Vec<String> {
        let mut names = Vec::new();
        for mut spellings in self.spellings {
            spellings.sort_by_key(|spelling| Reverse(spelling.count));
            if spellings.len() > 1 {
                let listed = some_quoted(spellings.iter().map(|spelling| &spelling.text));
                interview.note(format!("Taken as one name: {listed}."));
            }
            names.push(spellings.swap_remove(0).text);
        }
        names
    }
}
