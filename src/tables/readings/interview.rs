//! The questions that a table raises, and the user's answers.

use super::wording::quoted;
use serde::{Deserialize, Serialize};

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
}

/// What a question is about.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key {
    pub topic: Topic,
    pub section: String,
    /// Of a column, segment or target.
    pub name: String,
}

impl Topic {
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

/// An answer, its words, and its meaning.
pub(super) type Choice<T> = (&'static str, &'static str, T);

/// Looks up the answers, and lists the questions and notes as they come.
pub(super) struct Interview<'a> {
    answers: &'a Answers,
    pub questions: Vec<Question>,
    pub notes: Vec<String>,
}

impl<'a> Interview<'a> {
    /// With no question put yet.
    pub fn new(answers: &'a Answers) -> Self {
        Self { answers, questions: Vec::new(), notes: Vec::new() }
    }

    /// The user's latest answer, unless it is blank.
    pub fn answer(&self, key: &Key) -> Option<&'a str> {
        let fits = |given: &Key| {
            given.topic == key.topic && given.name == key.name && (given.section == key.section || given.section == ANY)
        };
        let (_, answer) = self.answers.iter().rfind(|(given, _)| fits(given))?;
        Some(answer.as_str()).filter(|answer| !answer.trim().is_empty())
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
        let is_settled = shown.is_ok();
        let answer = match self.answer(&key) {
            Some(given) if options.is_empty() || options.iter().any(|(option, _)| option == given) => Ok(given.into()),
            Some(given) => Err(format!("{label}: {} is not among the choices.", quoted(given))),
            None => shown,
        };
        let question =
            Question { key: key.clone(), label: label.into(), options, answer: answer.clone().ok(), is_settled };
        self.questions.push(question);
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
