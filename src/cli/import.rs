//! `intrados import`.

use crate::io;
use crate::io::{Failure, REFUSED};
use intrados::Project;
use intrados::analyses::is_monitored;
use intrados::format::text::excerpt;
use intrados::project::import::{plan, section_json, segment_json};
use intrados::tables::forces::Mapping;
use intrados::tables::readings::{ANY, Answers, Key, Question, Site, Stop, TableFile, Topic, Wanted, role_words};
use intrados::tables::{self, MAX_BYTES, readings};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

const ABOUT_TABLES: &str = "A table with the columns segment, age_h, rise_m and span_m needs no option.
What another table leaves open is refused, with its line and the option that settles it.
Standard error lists whatever was left out.

Exit status:
  0  the readings or the project were printed
  2  the table was refused
  4  they could not be written";
const FORCES: &str = "This is a table of forces, and the command reads only survey readings. Open it in the app, under \
    Section, “From a table”.";
const LEFT_OUT: &str = "The table also holds settlements, which only --sections and --into read.";
/// The options for these name a part of the table.
const NAMING_TOPICS: [Topic; 6] =
    [Topic::Sheet, Topic::Column, Topic::Section, Topic::Zero, Topic::Segments, Topic::Chainage];

/// The options of `intrados import`. Each answers a question that a table may leave open.
#[derive(clap::Args)]
#[command(after_help = ABOUT_TABLES)]
pub struct Arguments {
    /// A CSV, TSV, text, xlsx or GSI file, or - for standard input
    file: PathBuf,
    /// Print every section, with its chainage, its targets and its segments
    #[arg(long)]
    sections: bool,
    /// Print this project, with the readings merged into it
    #[arg(long, value_name = "PROJECT", conflicts_with = "sections")]
    into: Option<PathBuf>,
    /// The case, counted from 1, that takes a lone section, and from which new cases are copied
    #[arg(long, value_name = "NUMBER", requires = "into")]
    case: Option<NonZeroUsize>,
    /// What becomes of the project's readings where the table has others; replace deletes all of the section's
    #[arg(long, value_parser = ["keep", "overwrite", "replace"], requires = "into")]
    existing: Option<String>,
    /// The sheet of a workbook that has several tables
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The chainage or series to read, of a table that has several
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    section: Option<String>,
    #[arg(long, value_name = "COLUMN=ROLE", value_parser = name_and_value)]
    #[arg(help = format!("What a column holds, by its heading or number: {}", role_words()))]
    column: Vec<(String, String)>,
    /// What the numbers are, if their headings only name tape lines
    #[arg(long, value_parser = ["length", "convergence", "settlement", "none"])]
    holds: Option<String>,
    /// The unit of lengths whose heading gives none
    #[arg(long, value_parser = ["m", "cm", "mm", "ft", "in"])]
    unit: Option<String>,
    /// The unit of ages whose heading gives none
    #[arg(long, value_parser = ["h", "d", "min"])]
    age_unit: Option<String>,
    /// The decimal mark
    #[arg(long, value_parser = ["point", "comma"])]
    decimal_mark: Option<String>,
    /// The order of day, month and year in dates such as 03/04/2026
    #[arg(long, value_parser = ["dmy", "mdy", "ymd"])]
    date_order: Option<String>,
    /// When the shotcrete was sprayed, as 2026-04-03T14:30. With SECTION= before it, for that section alone
    #[arg(long, value_name = "TIME")]
    sprayed_at: Vec<String>,
    /// For sections with no such time: the hours from spraying to the first reading
    #[arg(long, value_name = "HOURS")]
    sprayed_before: Option<String>,
    /// The chainage of a lone section, in metres or as 1+180
    #[arg(long, value_name = "CHAINAGE", allow_hyphen_values = true)]
    chainage: Option<String>,
    /// The time of readings that have only a date
    #[arg(long, value_name = "HH:MM")]
    time_of_day: Option<String>,
    /// Whether the values are changes from a zero reading, given with --zero or as the first reading
    #[arg(long, value_parser = ["absolute", "changes", "changes-from-first"])]
    values: Option<String>,
    /// What a positive change or convergence means
    #[arg(long, value_parser = ["shorter", "longer"])]
    positive: Option<String>,
    /// What a positive settlement means, if it does not go with --positive
    #[arg(long, value_parser = ["down", "up"])]
    settlement: Option<String>,
    /// A zero reading in metres: rise and span, or coordinates, as "crown=2.75 9.53"
    #[arg(long, value_name = "NAME=NUMBERS", value_parser = name_and_value)]
    zero: Vec<(String, String)>,
    /// The age in hours at the zero reading of changes that do not start at zero, or "first" to count from the first
    #[arg(long, value_name = "HOURS")]
    zero_age: Option<String>,
    /// The upward axis of 3D coordinates
    #[arg(long, value_parser = ["x", "y", "z"])]
    up: Option<String>,
    /// The outermost target on the left, as one looks at the face
    #[arg(long, value_name = "NAME")]
    left: Option<String>,
    /// Whether the hidden rows of a workbook count
    #[arg(long, value_parser = ["skip", "read"])]
    hidden_rows: Option<String>,
    /// The three targets of a segment. Without it, each three neighbours make one
    #[arg(long, value_name = "A,B,C")]
    segment: Vec<String>,
    /// Which of two different readings at one time holds
    #[arg(long, value_parser = ["first", "last", "mean"])]
    duplicates: Option<String>,
    /// Whether an empty name or date repeats the cell above, or its row is left out
    #[arg(long, value_parser = ["above", "skip"])]
    empty_cells: Option<String>,
    /// Leave out readings that cannot be read, and list their lines
    #[arg(long, value_parser = ["skip"])]
    unreadable: Option<String>,
}

fn name_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.rsplit_once('=').ok_or("it needs a name, = and a value")?;
    Ok((name.trim().into(), value.trim().into()))
}

/// What the option for a question takes: a pattern, or else the list of its choices.
fn wanted_value(key: &Key, questions: &[Question]) -> String {
    match key.topic {
        Topic::Sheet | Topic::Section | Topic::Left => "NAME".into(),
        Topic::Column => format!("COLUMN=ROLE, where ROLE is one of {}", role_words()),
        Topic::TimeOfDay => "HH:MM".into(),
        Topic::SprayedAt => "YYYY-MM-DDTHH:MM, or --sprayed-before HOURS".into(),
        Topic::SprayedBefore => "HOURS".into(),
        Topic::Chainage => "METRES".into(),
        Topic::Zero => "NAME=NUMBERS".into(),
        Topic::ZeroAge => "HOURS|first".into(),
        Topic::Segments => "A,B,C".into(),
        _ => {
            let asked = questions.iter().filter(|question| question.key == *key);
            let choices = asked.flat_map(|question| &question.options).map(|(answer, _)| answer.as_str());
            choices.collect::<Vec<_>>().join("|")
        }
    }
}

/// How far the reading of a table has got.
struct Outcome<'a> {
    bytes: &'a [u8],
    answers: &'a Answers,
    questions: &'a [Question],
    notes: &'a [String],
}

impl Outcome<'_> {
    /// Whether an answer names something which the table lacks. That is known only once the reading has got far enough.
    fn is_stray(&self, key: &Key, is_read: bool) -> bool {
        let asked: Vec<_> = self.questions.iter().filter(|question| question.key.topic == key.topic).collect();
        let is_known = if key.topic == Topic::Column { !asked.is_empty() } else { is_read };
        NAMING_TOPICS.contains(&key.topic) && is_known && !asked.iter().any(|question| question.key.name == key.name)
    }

    /// Gives what was read and prints the notes, or else refuses the table with the option that would help. A stray
    /// option is refused too, since passing over it would hide a slip.
    fn settled<T>(&self, read: Result<T, Stop>) -> Result<T, Failure> {
        if let Some((key, answer)) = self.answers.iter().find(|(key, _)| self.is_stray(key, read.is_ok())) {
            let named = excerpt(if key.name.is_empty() { answer } else { &key.name });
            return Err(refused(format!("--{} names “{named}”, which does not apply to this table.", key.topic.key())));
        }
        let read = read.map_err(|Stop { cause, open }| match open {
            _ if holds_forces(self.bytes) => refused(FORCES.into()),
            Some(key) => refused(format!("{cause} Use --{} {}.", key.topic.key(), wanted_value(&key, self.questions))),
            None => refused(cause),
        })?;
        self.notes.iter().for_each(|note| io::note(note));
        Ok(read)
    }
}

fn holds_forces(bytes: &[u8]) -> bool {
    let guess = tables::read(bytes).map(|grid| Mapping::guess(&grid));
    guess.is_ok_and(|guess| guess.axial.is_some() && guess.moment.is_some() && guess.moment_unit.is_some())
}

fn refused(cause: String) -> Failure {
    Failure::new(REFUSED, [cause])
}

impl Arguments {
    fn answers(self) -> Answers {
        let single = [
            (Topic::Sheet, self.sheet),
            (Topic::Section, self.section),
            (Topic::Holds, self.holds),
            (Topic::Unit, self.unit),
            (Topic::AgeUnit, self.age_unit),
            (Topic::DecimalMark, self.decimal_mark),
            (Topic::DateOrder, self.date_order),
            (Topic::SprayedBefore, self.sprayed_before),
            (Topic::Chainage, self.chainage),
            (Topic::Settlement, self.settlement),
            (Topic::Left, self.left),
            (Topic::HiddenRows, self.hidden_rows),
            (Topic::Existing, self.existing),
            (Topic::Case, self.into.map(|_| if self.case.is_some() { "this" } else { "new" }.into())),
            (Topic::TimeOfDay, self.time_of_day),
            (Topic::Values, self.values),
            (Topic::Positive, self.positive),
            (Topic::ZeroAge, self.zero_age),
            (Topic::Up, self.up),
            (Topic::Segments, (!self.segment.is_empty()).then(|| self.segment.join(";"))),
            (Topic::Duplicates, self.duplicates),
            (Topic::EmptyCells, self.empty_cells),
            (Topic::Unreadable, self.unreadable),
        ];
        let mut answers = Answers::new();
        for (topic, answer) in single {
            answers.extend(answer.map(|answer| (topic.of(ANY, ""), answer)));
        }
        for (topic, named) in [(Topic::Column, self.column), (Topic::Zero, self.zero)] {
            answers.extend(named.into_iter().map(|(name, answer)| (topic.of(ANY, &name), answer)));
        }
        for time in &self.sprayed_at {
            let (section, time) = time.rsplit_once('=').unwrap_or((ANY, time));
            answers.push((Topic::SprayedAt.of(section.trim(), ""), time.into()));
        }
        answers
    }

    /// Prints the readings or the project, with the notes on standard error.
    pub fn run(self) -> Result<(), Failure> {
        if self.into.as_ref().is_some_and(|into| *into == *"-" && self.file == *"-") {
            return Err(refused("Standard input can hold the table or the project, but not both.".into()));
        }
        let files = [TableFile { name: String::new(), bytes: io::read(&self.file, MAX_BYTES)? }];
        let wanted = if self.sections { Wanted::Everything } else { Wanted::Segments };
        match (self.into.clone(), self.case) {
            (Some(into), case) => print_merged(&into, case, &files, &self.answers()),
            (None, _) => print_readings(&files, &self.answers(), wanted),
        }
    }
}

fn print_readings(files: &[TableFile; 1], answers: &Answers, wanted: Wanted) -> Result<(), Failure> {
    let preview = readings::preview(files, answers, &Site::default(), wanted).map_err(refused)?;
    if preview.leaves_out_targets {
        io::note(LEFT_OUT);
    }
    let outcome = Outcome { bytes: &files[0].bytes, answers, questions: &preview.questions, notes: &preview.notes };
    let sections = outcome.settled(preview.sections)?;
    match (wanted, &sections[..]) {
        (Wanted::Everything, _) => io::print_json(&sections.iter().map(section_json).collect::<Vec<_>>()),
        (Wanted::Segments, [section]) => io::print_json(&section.segments.iter().map(segment_json).collect::<Vec<_>>()),
        (Wanted::Segments, _) => {
            Err(refused("--section takes the name of one section. --sections prints them all.".into()))
        }
    }
}

/// The case that was named, or else the last that is monitored, or else the first.
fn shown_case(project: &Project, named: Option<NonZeroUsize>) -> Result<usize, Failure> {
    let count = project.cases().len();
    match named.map(NonZeroUsize::get) {
        Some(number) if number > count => {
            Err(refused(format!("--case: the last case of this project is number {count}.")))
        }
        Some(number) => Ok(number - 1),
        None => Ok(project.cases().iter().rposition(|case| is_monitored(case)).unwrap_or(0)),
    }
}

fn print_merged(
    into: &Path,
    case: Option<NonZeroUsize>,
    files: &[TableFile; 1],
    answers: &Answers,
) -> Result<(), Failure> {
    let mut project = io::read_project(into)?;
    if !project.faults().is_empty() {
        return Err(Failure::new(REFUSED, project.faults()));
    }
    let plan = plan(&project, shown_case(&project, case)?, files, answers).map_err(refused)?;
    let outcome = Outcome { bytes: &files[0].bytes, answers, questions: &plan.questions, notes: &plan.notes };
    let merged = outcome.settled(plan.merged)?;
    let monitored_count = project.cases().iter().filter(|case| is_monitored(case)).count();
    if merged.is_unnamed && case.is_none() && monitored_count > 1 {
        return Err(refused("The table names no section, and the project has several. Use --case NUMBER.".into()));
    }
    merged.outcomes.iter().for_each(|(_, outcome)| io::note(outcome));
    merged.apply(&mut project);
    io::print(&project.to_json())
}
