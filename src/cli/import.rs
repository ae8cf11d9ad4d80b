//! `intrados import`.

use crate::io;
use crate::io::{Failure, REFUSED};
use intrados::analyses::monitoring::merge::segment_json;
use intrados::format::text::excerpt;
use intrados::tables::forces::Mapping;
use intrados::tables::readings::{ANY, Answers, Key, Preview, Stop, Topic};
use intrados::tables::{self, MAX_BYTES, readings};
use std::path::PathBuf;

const ABOUT_TABLES: &str = "A table with the columns segment, age_h, rise_m and span_m needs no option.
What another table leaves open is refused, with its line and the option that settles it.
Standard error lists whatever was left out.

Exit status:
  0  the segments were printed
  2  the table was refused
  4  the segments could not be written";
const FORCES: &str = "This is a table of forces, and the command reads only survey readings. Open it in the app, under \
    Section, “From a table”.";
const ROLES: &str = "none, section, name, age, date, time, sprayed, face, rise, span, convergence, x, y or z";
/// The options for these name a part of the table.
const NAMING_TOPICS: [Topic; 5] = [Topic::Sheet, Topic::Column, Topic::Section, Topic::Zero, Topic::Segments];

/// The options of `intrados import`. Each answers a question that a table may leave open.
#[derive(clap::Args)]
#[command(after_help = ABOUT_TABLES)]
pub struct Arguments {
    /// A CSV, TSV, text or xlsx file, or - for standard input
    file: PathBuf,
    /// The sheet of a workbook that has several tables
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The chainage or series to read, of a table that has several
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    section: Option<String>,
    #[arg(long, value_name = "COLUMN=ROLE", value_parser = name_and_value)]
    #[arg(help = format!("What a column holds, by its heading or number: {ROLES}"))]
    column: Vec<(String, String)>,
    /// What the numbers are, if their headings only name tape lines
    #[arg(long, value_parser = ["length", "convergence"])]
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
    /// When the shotcrete was sprayed, as 2026-04-03T14:30
    #[arg(long, value_name = "TIME")]
    sprayed_at: Option<String>,
    /// The time of readings that have only a date
    #[arg(long, value_name = "HH:MM")]
    time_of_day: Option<String>,
    /// Whether the values are changes from a zero reading, given with --zero or as the first reading
    #[arg(long, value_parser = ["absolute", "changes", "changes-from-first"])]
    values: Option<String>,
    /// What a positive change or convergence means
    #[arg(long, value_parser = ["shorter", "longer"])]
    positive: Option<String>,
    /// A zero reading in metres: rise and span, or coordinates, as "crown=2.75 9.53"
    #[arg(long, value_name = "NAME=NUMBERS", value_parser = name_and_value)]
    zero: Vec<(String, String)>,
    /// The age in hours at the zero reading of changes that do not start at zero, or "first" to count from the first
    #[arg(long, value_name = "HOURS")]
    zero_age: Option<String>,
    /// The upward axis of 3D coordinates
    #[arg(long, value_parser = ["x", "y", "z"])]
    up: Option<String>,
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

/// The option that answers a question.
fn flag(topic: Topic) -> &'static str {
    match topic {
        Topic::Sheet => "--sheet",
        Topic::Column => "--column",
        Topic::Holds => "--holds",
        Topic::Section => "--section",
        Topic::Unit => "--unit",
        Topic::AgeUnit => "--age-unit",
        Topic::DecimalMark => "--decimal-mark",
        Topic::DateOrder => "--date-order",
        Topic::TimeOfDay => "--time-of-day",
        Topic::SprayedAt => "--sprayed-at",
        Topic::EmptyCells => "--empty-cells",
        Topic::Unreadable => "--unreadable",
        Topic::Duplicates => "--duplicates",
        Topic::Values => "--values",
        Topic::Positive => "--positive",
        Topic::Zero => "--zero",
        Topic::ZeroAge => "--zero-age",
        Topic::Up => "--up",
        Topic::Segments => "--segment",
    }
}

/// What the option for a question takes: a pattern, or else the list of its choices.
fn wanted_value(key: &Key, preview: &Preview) -> String {
    match key.topic {
        Topic::Sheet | Topic::Section => "NAME".into(),
        Topic::Column => format!("COLUMN=ROLE, where ROLE is {ROLES}"),
        Topic::TimeOfDay => "HH:MM".into(),
        Topic::SprayedAt => "YYYY-MM-DDTHH:MM".into(),
        Topic::Zero => "NAME=NUMBERS".into(),
        Topic::ZeroAge => "HOURS|first".into(),
        Topic::Segments => "A,B,C".into(),
        Topic::Holds
        | Topic::Unit
        | Topic::AgeUnit
        | Topic::DecimalMark
        | Topic::DateOrder
        | Topic::EmptyCells
        | Topic::Unreadable
        | Topic::Duplicates
        | Topic::Values
        | Topic::Positive
        | Topic::Up => {
            let asked = preview.questions.iter().filter(|question| question.key == *key);
            let choices = asked.flat_map(|question| &question.options).map(|(answer, _)| answer.as_str());
            choices.collect::<Vec<_>>().join("|")
        }
    }
}

fn with_advice(stop: &Stop, preview: &Preview) -> String {
    match &stop.open {
        Some(key) => format!("{} Use {} {}.", stop.cause, flag(key.topic), wanted_value(key, preview)),
        None => stop.cause.clone(),
    }
}

/// Whether an answer names something which the table lacks. That is known only once the reading has got far enough.
fn is_stray(key: &Key, preview: &Preview) -> bool {
    let asked: Vec<_> = preview.questions.iter().filter(|question| question.key.topic == key.topic).collect();
    let is_known = if key.topic == Topic::Column { !asked.is_empty() } else { preview.sections.is_ok() };
    NAMING_TOPICS.contains(&key.topic) && is_known && !asked.iter().any(|question| question.key.name == key.name)
}

/// Refuses a stray option, since passing over it would hide a slip.
fn check_options(answers: &Answers, preview: &Preview) -> Result<(), Failure> {
    let Some((key, answer)) = answers.iter().find(|(key, _)| is_stray(key, preview)) else { return Ok(()) };
    let named = excerpt(if key.name.is_empty() { answer } else { &key.name });
    Err(refused(format!("{} names “{named}”, which does not apply to this table.", flag(key.topic))))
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
            (Topic::SprayedAt, self.sprayed_at),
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
        answers
    }

    /// Prints the segments of one section, with the notes on standard error.
    pub fn run(self) -> Result<(), Failure> {
        let bytes = io::read(&self.file, MAX_BYTES)?;
        let answers = self.answers();
        let preview = readings::preview(&bytes, &answers).map_err(refused)?;
        check_options(&answers, &preview)?;
        let cause = |stop| if holds_forces(&bytes) { FORCES.into() } else { with_advice(stop, &preview) };
        let sections = preview.sections.as_ref().map_err(|stop| refused(cause(stop)))?;
        let [section] = &sections[..] else {
            return Err(refused("--section takes the name of one section.".into()));
        };
        for note in &preview.notes {
            io::note(note);
        }
        io::print_json(&section.segments.iter().map(segment_json).collect::<Vec<_>>())
    }
}
