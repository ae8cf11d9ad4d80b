//! From files and answers to the cases that an import would change. The app and the command both go through this.

use super::known::{answers_json, site};
use super::merge::Existing;
use super::placement::{Placement, ages_h, case_name_for};
use super::shown::as_read;
use crate::analyses::is_monitored;
use crate::analyses::monitoring::fields::CHAINAGE;
use crate::format::cases::{case_name, parse_case, set_import_answers};
use crate::format::document::{MOST_CASES, NAME, Project};
use crate::format::inheritance::BASED_ON;
use crate::format::patch::changes_between;
use crate::format::text::excerpt;
use crate::format::{json, path};
use crate::tables::Grid;
use crate::tables::readings::{self, Answers, Question, Section, Site, Stop, TableFile, Topic, Wanted, is_chainage};
use crate::view::table::Table;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::sync::Arc;

/// The answer to [`Topic::Case`] that puts a lone section into the shown case.
const THIS_CASE: &str = "this";
const CHOICES: [(&str, &str, Existing); 3] = [
    ("keep", "Keep the project's values", Existing::Keep),
    ("overwrite", "Take the table's values", Existing::Overwrite),
    ("replace", "Delete them all first", Existing::Replace),
];

/// Asks a worker for a [`Plan`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// As JSON.
    pub project: String,
    /// The case that takes a section with no name, and whose design new cases get.
    pub shown: usize,
    pub files: Vec<TableFile>,
    pub answers: Answers,
}

/// What an import changes in its project.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Merged {
    /// The index and the JSON of each case that changes or is new. The new ones come in order.
    pub cases: Vec<(usize, String)>,
    /// The case that the new ones are based on. It may first need a name of its own.
    pub base: Option<usize>,
    /// The JSON of the list `import_answers`.
    pub import_answers: String,
    /// Whether the table has neither a name nor a chainage for its section.
    pub is_unnamed: bool,
    /// Of the readings that are new or have changed.
    pub count: usize,
    /// What happens to each case, in words. Whatever the user must not miss comes first, and is marked.
    pub outcomes: Vec<(bool, String)>,
}

/// How tables are read with the answers so far, and what would come of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// The first rows of the first table.
    pub given: Grid,
    pub row_count: usize,
    pub questions: Vec<Question>,
    pub notes: Vec<String>,
    /// `None` until the tables can be read.
    pub read: Option<Table>,
    pub merged: Result<Merged, Stop>,
}

fn answer_to(answers: &Answers, topic: Topic) -> Option<&str> {
    answers
        .iter()
        .rfind(|(key, _)| key.topic == topic)
        .map(|(_, answer)| answer.as_str())
        .filter(|text| !text.is_empty())
}

fn named(design: &Value, name: &str) -> Value {
    let mut case = design.clone();
    path::set(&mut case, NAME.key, name.into());
    case
}

/// One import in the making.
struct Import<'a> {
    project: &'a Project,
    site: Site,
    answers: &'a Answers,
    existing: Existing,
    questions: Vec<Question>,
}

impl Import<'_> {
    /// A lone section whose name no case has gets a new case, unless the shown one could as well be its own.
    fn ask_case(&mut self, sections: &[Section]) -> Result<(), Stop> {
        let [section] = sections else { return Ok(()) };
        let plain = Site { takes_a_stranger: false, ..self.site.clone() };
        if section.name.is_empty() || plain.case_of(&section.name, section.chainage_m).is_some() {
            return Ok(());
        }
        let shown = &self.project.cases()[self.site.shown];
        let is_settled = shown.get(CHAINAGE.key).is_some() || is_chainage(&case_name(shown, 0));
        let answer = answer_to(self.answers, Topic::Case).or(is_settled.then_some("new")).map(String::from);
        let name = excerpt(&section.name);
        let options = vec![(THIS_CASE.into(), "This case".into()), ("new".into(), format!("A new case, {name}"))];
        let (key, label) = (Topic::Case.into(), "The readings go into".into());
        let stop = Stop {
            cause: format!("No case is named “{name}”. Say where its readings go."),
            open: Some(Topic::Case.into()),
        };
        let outcome = if answer.is_some() { Ok(()) } else { Err(stop) };
        self.questions.push(Question { key, label, options, answer, is_settled });
        outcome
    }

    /// It is open only while there is a conflict, but stays in view once the user has answered it.
    fn ask_existing(&mut self, has_conflict: bool) {
        let options = CHOICES.map(|(answer, words, _)| (answer.into(), words.into())).into();
        let answer =
            answer_to(self.answers, Topic::Existing).or((!has_conflict).then_some(CHOICES[0].0)).map(String::from);
        let label = "Readings already there".into();
        self.questions.push(Question { key: Topic::Existing.into(), label, options, answer, is_settled: false });
    }

    fn merge(&mut self, sections: &[Section]) -> Result<Merged, Stop> {
        self.ask_case(sections)?;
        let cases = self.project.cases();
        let indices: Vec<_> = sections.iter().map(|one| self.site.case_of(&one.name, one.chainage_m)).collect();
        let merged = self.merge_all(sections, &indices);
        if indices.iter().flatten().any(|index| !ages_h(&cases[*index]).is_empty()) {
            self.ask_existing(merged.as_ref().is_err_and(|stop| stop.open.is_some()));
        }
        merged
    }

    /// The shown case or, if that is a measured section, the case that it is based on.
    fn design_case(&self) -> usize {
        let shown = self.site.shown;
        self.project.base_of(shown).filter(|_| is_monitored(&self.project.cases()[shown])).unwrap_or(shown)
    }

    /// `indices` has the case of each section, if it has one.
    fn merge_all(&self, sections: &[Section], indices: &[Option<usize>]) -> Result<Merged, Stop> {
        let cases = self.project.cases();
        let base = self.design_case();
        let mut design = self.project.handed_on_by(self.site.shown);
        path::set(&mut design, BASED_ON.key, self.project.clone().name_as_base(base).into());
        let of_base = self.project.handed_on_by(base);
        let (mut merged, mut conflicts, mut next_index) = (Merged::default(), Vec::new(), cases.len());
        for (section, index) in sections.iter().zip(indices) {
            let name = index.map_or_else(|| case_name_for(section), |index| case_name(&cases[index], index));
            if merged.cases.iter().any(|(earlier, _)| Some(*earlier) == *index) {
                return Err(format!("Two sections of the table belong to the case “{}”.", excerpt(&name)).into());
            }
            let before = index.map_or_else(|| named(&design, &name).into(), |index| self.project.whole_case(index));
            let placement = Placement::new(&before, section, self.existing);
            let open = || Some(Topic::Existing.into());
            let placement =
                placement.map_err(|cause| Stop { cause: format!("{}: {cause}", excerpt(&name)), open: open() })?;
            conflicts
                .extend(placement.tally.conflicts.iter().map(|conflict| format!("{}: {conflict}.", excerpt(&name))));
            merged.is_unnamed |= case_name_for(section).is_empty();
            merged.count += placement.tally.added + placement.tally.changed;
            merged.outcomes.push((placement.is_remarkable(), placement.in_words(&name, index.is_none())));
            let (inherited, earlier) = match *index {
                Some(index) => (self.project.inherited_by(index), &*cases[index]),
                None => (Some(&of_base), &Value::Null),
            };
            let changes = inherited.map(|inherited| changes_between(inherited, &placement.case, earlier));
            merged.cases.push((index.unwrap_or(next_index), changes.unwrap_or(placement.case).to_string()));
            merged.base = merged.base.or(index.is_none().then_some(base));
            next_index += usize::from(index.is_none());
        }
        if let Some(first) = conflicts.first().filter(|_| self.existing == Existing::Unsettled) {
            let more = if conflicts.len() > 1 {
                format!(" {} readings differ in all.", conflicts.len())
            } else {
                String::new()
            };
            return Err(Stop { cause: format!("{first}{more} Say which holds."), open: Some(Topic::Existing.into()) });
        }
        let untouched = (0..cases.len()).filter(|index| !indices.contains(&Some(*index)));
        let sizes = untouched
            .map(|index| cases[index].to_string().len())
            .chain(merged.cases.iter().map(|(_, text)| text.len()));
        if next_index > MOST_CASES {
            return Err(format!("A case for each section would pass the limit of {MOST_CASES} cases.").into());
        } else if sizes.sum::<usize>() > json::MAX_BYTES - json::MAX_BYTES / 100 {
            return Err("With these readings, the project would pass the limit of 20 MB.".to_string().into());
        }
        merged.outcomes.sort_by_key(|(is_remarkable, _)| !is_remarkable);
        Ok(merged)
    }
}

/// Reads files, and merges them into a project as far as the answers allow. The error says why one holds no table.
pub fn plan(project: &Project, shown: usize, files: &[TableFile], answers: &Answers) -> Result<Plan, String> {
    let chosen = CHOICES.iter().find(|(answer, ..)| Some(*answer) == answer_to(answers, Topic::Existing));
    let existing = chosen.map_or(Existing::Unsettled, |(.., existing)| *existing);
    let mut site = site(project, shown.min(project.cases().len() - 1), existing != Existing::Replace);
    site.takes_a_stranger = answer_to(answers, Topic::Case) == Some(THIS_CASE);
    let mut preview = readings::preview(files, answers, &site, Wanted::Everything)?;
    if site.takes_a_stranger && preview.sections.as_ref().is_ok_and(|sections| sections.len() > 1) {
        site.takes_a_stranger = false;
        preview = readings::preview(files, answers, &site, Wanted::Everything)?;
    }
    let import_answers = answers_json(site.remembered.clone(), preview.learnt).to_string();
    let mut import = Import { project, site, answers, existing, questions: preview.questions };
    let read = preview.sections.as_deref().ok().map(as_read);
    let merged = preview.sections.and_then(|sections| Ok(Merged { import_answers, ..import.merge(&sections)? }));
    let (given, row_count, notes) = (preview.given, preview.row_count, preview.notes);
    Ok(Plan { given, row_count, questions: import.questions, notes, read, merged })
}

impl Request {
    /// The error is a message for the user.
    pub fn run(&self) -> Result<Plan, String> {
        let project = Project::from_json_text(&self.project).map_err(|refusal| refusal.to_string())?;
        plan(&project, self.shown, &self.files, &self.answers)
    }
}

impl Merged {
    /// Makes the change at once.
    pub fn apply(&self, project: &mut Project) {
        let cases = self.cases.iter().map(|(index, text)| (*index, parse_case(text).unwrap_or_default().into()));
        self.apply_read(project, cases.collect());
    }

    /// The same with its cases, which have been read already.
    pub fn apply_read(&self, project: &mut Project, cases: Vec<(usize, Arc<Value>)>) {
        let name = self.base.map(|base| (base, project.name_as_base(base)));
        project.put_cases(cases);
        // The base may itself have taken readings, under its earlier name.
        if let Some((base, name)) = name.filter(|(base, name)| project.cases()[*base][NAME.key] != name.as_str()) {
            project.put_cases([(base, named(&project.cases()[base], &name).into())]);
        }
        set_import_answers(project, &self.import_answers);
    }
}
