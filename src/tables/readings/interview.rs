//! The questions that a table raises, and the user's answers.

use super::chainage::section_key;
use super::site::{Remembered, Site};
use super::wording::{Choice, quoted};
use serde::{Deserialize, Serialize};
use std::collections::HashSet;

/// In place of a section's name: whichever there is.
pub const ANY: &str = "*";

/// The kinds of question. `docs/readings.md` says when each is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Topic {
    Sheet,
    Column,
    Holds,
    Section,
    Unit,
    AgeUnit,
    DecimalMark,
    DateOrder,
    TimeOfDay,
    SprayedAt,
    EmptyCells,
    Unreadable,
    Duplicates,
    Values,
    Positive,
    Zero,
    ZeroAge,
    Up,
    Segments,
    SprayedBefore,
    Chainage,
    Settlement,
    Left,
    HiddenRows,
    Case,
    Existing,
}

/// What a question is about.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key {
    pub topic: Topic,
    pub section: String,
    /// Of a column, segment or target.
    pub name: String,
}

/// What a remembered answer is worth.
#[derive(Clone, Copy, PartialEq)]
enum Memory {
    /// It is about one table or one section alone.
    Nothing,
    /// It holds where the table does not say.
    Fallback,
    /// It put the table's own answer right, and does so again.
    Correction,
}

impl Topic {
    /// Its name in a project, and as an option of the command.
    pub fn key(self) -> &'static str {
        self.about().0
    }

    fn about(self) -> (&'static str, Memory) {
        match self {
            Self::Sheet => ("sheet", Memory::Nothing),
            Self::Column => ("column", Memory::Correction),
            Self::Holds => ("holds", Memory::Fallback),
            Self::Section => ("section", Memory::Nothing),
            Self::Unit => ("unit", Memory::Fallback),
            Self::AgeUnit => ("age-unit", Memory::Fallback),
            Self::DecimalMark => ("decimal-mark", Memory::Fallback),
            Self::DateOrder => ("date-order", Memory::Fallback),
            Self::TimeOfDay => ("time-of-day", Memory::Fallback),
            Self::SprayedAt => ("sprayed-at", Memory::Nothing),
            Self::EmptyCells => ("empty-cells", Memory::Fallback),
            Self::Unreadable => ("unreadable", Memory::Fallback),
            Self::Duplicates => ("duplicates", Memory::Fallback),
            Self::Values => ("values", Memory::Fallback),
            Self::Positive => ("positive", Memory::Fallback),
            Self::Zero => ("zero", Memory::Nothing),
            Self::ZeroAge => ("zero-age", Memory::Nothing),
            Self::Up => ("up", Memory::Correction),
            Self::Segments => ("segment", Memory::Nothing),
            Self::SprayedBefore => ("sprayed-before", Memory::Fallback),
            Self::Chainage => ("chainage", Memory::Nothing),
            Self::Settlement => ("settlement", Memory::Correction),
            Self::Left => ("left", Memory::Nothing),
            Self::HiddenRows => ("hidden-rows", Memory::Correction),
            Self::Case => ("case", Memory::Nothing),
            Self::Existing => ("existing", Memory::Nothing),
        }
    }

    /// The key of this question about one section and name. Either may be empty.
    pub fn of(self, section: &str, name: &str) -> Key {
        Key { topic: self, section: section.into(), name: name.into() }
    }
}

impl From<Topic> for Key {
    fn from(topic: Topic) -> Self {
        topic.of("", "")
    }
}

/// A later answer replaces an earlier one.
pub type Answers = Vec<(Key, String)>;

/// Something to settle about a table, with its answer so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub key: Key,
    pub label: String,
    /// Each answer with its words. With none, the answer is typed.
    pub options: Vec<(String, String)>,
    /// The user's, or else the table's own.
    pub answer: Option<String>,
    /// Whether the table itself gives an answer.
    pub is_settled: bool,
}

/// Why there are no readings yet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stop {
    pub cause: String,
    /// The question whose answer would help.
    pub open: Option<Key>,
}

impl From<String> for Stop {
    fn from(cause: String) -> Self {
        Self { cause, open: None }
    }
}

/// How much of a table is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// The segments of one section.
    Segments,
    /// Every section, with its targets too.
    Everything,
}

/// Looks up the answers, and lists the questions and notes as they come.
pub(super) struct Interview<'a> {
    answers: &'a Answers,
    pub site: &'a Site,
    pub wants_targets: bool,
    /// Whether several tables are read together.
    pub has_several_tables: bool,
    /// The checksum of the headings of the table at hand.
    pub layout: String,
    /// Each only once, though several tables may raise it.
    pub questions: Vec<Question>,
    asked: HashSet<Key>,
    pub notes: Vec<String>,
    /// The answers that are worth keeping for the next table.
    pub learnt: Vec<Remembered>,
}

impl<'a> Interview<'a> {
    /// With no question put yet.
    pub fn new(answers: &'a Answers, site: &'a Site, wanted: Wanted) -> Self {
        Self {
            answers,
            site,
            wants_targets: wanted == Wanted::Everything,
            has_several_tables: false,
            layout: String::new(),
            questions: Vec::new(),
            asked: HashSet::new(),
            notes: Vec::new(),
            learnt: Vec::new(),
        }
    }

    fn given(&self, key: &Key, takes_any: bool) -> Option<&'a str> {
        let is_about = |given: &&(Key, String)| given.0.topic == key.topic && given.0.name == key.name;
        let about = || self.answers.iter().filter(is_about);
        let own = about()
            .rfind(|(given, _)| given.section != ANY && section_key(&given.section) == section_key(&key.section));
        let (_, answer) = own.or_else(|| about().rfind(|(given, _)| takes_any && given.section == ANY))?;
        Some(answer.as_str()).filter(|answer| !answer.trim().is_empty())
    }

    fn remembered(&self, key: &Key, memory: Memory) -> Option<&'a str> {
        let (question, own) = key.topic.about();
        let fits = |one: &&Remembered| one.layout == self.layout && one.question == question && one.about == key.name;
        Some(self.site.remembered.iter().rfind(fits).filter(|_| own == memory)?.answer.as_str())
    }

    /// The user's latest answer unless it is blank, or else the one that is remembered.
    pub fn answer(&self, key: &Key) -> Option<&'a str> {
        self.given(key, true).or(self.remembered(key, Memory::Correction)).or(self.remembered(key, Memory::Fallback))
    }

    /// The user's answer for that very section.
    pub fn own_answer(&self, key: &Key) -> Option<&'a str> {
        self.given(key, false)
    }

    /// Keeps an answer for the next table with these headings.
    pub fn learn(&mut self, key: &Key, answer: &str) {
        let (question, memory) = key.topic.about();
        let (layout, about) = (self.layout.clone(), key.name.clone());
        let learnt = Remembered { layout, question: question.into(), about, answer: answer.into() };
        if memory != Memory::Nothing && !self.learnt.contains(&learnt) {
            self.learnt.push(learnt);
        }
    }

    /// Tells the user what was left out or taken in a certain way.
    pub fn note(&mut self, note: String) {
        self.notes.push(note);
    }

    /// `shown` is the table's own answer, or why it has none.
    fn ask(
        &mut self,
        key: Key,
        label: &str,
        options: Vec<(String, String)>,
        shown: Result<String, String>,
    ) -> Result<String, Stop> {
        let is_allowed = |answer: &&str| options.is_empty() || options.iter().any(|(option, _)| option == answer);
        let recalled = |memory| self.remembered(&key, memory).filter(is_allowed).map(String::from);
        let shown =
            recalled(Memory::Correction).map_or(shown, Ok).or_else(|cause| recalled(Memory::Fallback).ok_or(cause));
        let is_settled = shown.is_ok();
        let answer = match self.given(&key, true) {
            Some(given) if is_allowed(&given) => {
                self.learn(&key, given);
                Ok(given.into())
            }
            Some(given) => Err(format!("{label}: {} is not among the choices.", quoted(given))),
            None => shown,
        };
        let question =
            Question { key: key.clone(), label: label.into(), options, answer: answer.clone().ok(), is_settled };
        if self.asked.insert(key.clone()) {
            self.questions.push(question);
        } else if !is_settled && let Some(earlier) = self.questions.iter_mut().find(|earlier| earlier.key == key) {
            *earlier = question;
        }
        answer.map_err(|cause| Stop { cause, open: Some(key) })
    }

    /// The index of the option that is picked.
    pub fn pick(
        &mut self,
        key: Key,
        label: &str,
        options: Vec<(String, String)>,
        shown: Result<usize, String>,
    ) -> Result<usize, Stop> {
        let answer = self.ask(key, label, options.clone(), shown.map(|index| options[index].0.clone()))?;
        Ok(options.iter().position(|(option, _)| *option == answer).unwrap_or(0))
    }

    /// The meaning of the choice that is picked.
    pub fn choose<T: Copy + PartialEq>(
        &mut self,
        key: impl Into<Key>,
        label: &str,
        choices: &[Choice<T>],
        shown: Result<T, String>,
    ) -> Result<T, Stop> {
        let options = choices.iter().map(|(answer, words, _)| (answer.to_string(), words.to_string())).collect();
        let shown = shown.map(|meaning| choices.iter().position(|(_, _, own)| *own == meaning).unwrap_or(0));
        let (_, _, meaning) = choices[self.pick(key.into(), label, options, shown)?];
        Ok(meaning)
    }

    /// A typed answer. The error of `read` says what it should be.
    pub fn typed<T>(
        &mut self,
        key: Key,
        label: &str,
        shown: Result<String, String>,
        read: impl FnOnce(&str) -> Result<T, String>,
    ) -> Result<T, Stop> {
        let answer = self.ask(key.clone(), label, Vec::new(), shown)?;
        read(&answer)
            .map_err(|wanted| Stop { cause: format!("{label}: {} {wanted}", quoted(&answer)), open: Some(key) })
    }
}

/// Puts every question before it stops at the first that is open.
pub(super) fn ask_all<T>(answers: impl Iterator<Item = Result<T, Stop>>) -> Result<Vec<T>, Stop> {
    answers.collect::<Vec<_>>().into_iter().collect()
}
