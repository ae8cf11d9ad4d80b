//! `intrados import`.

use crate::io;
use crate::io::{Failure, REFUSED};
use intrados::analyses::monitoring::merge::segment_json;
use intrados::format::text::excerpt;
use intrados::tables::readings::{ANY, Answers, Key, Preview, Stop, Topic};
use intrados::tables::{MAX_BYTES, readings};
use std::path::PathBuf;

const ABOUT_TABLES: &str = "A table with the columns segment, age_h, rise_m and span_m needs no option.
What another table leaves open is refused, with its line and the option that settles it.
Standard error lists whatever was left out.

Exit status:
  0  the segments were printed
  2  the table was refused
  4  the segments could not be written";
const ROLES: &str = "none, section, name, age, date, time, sprayed, face, rise, span, convergence, x, y or z";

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
    #[arg(long, value_name = "COLUMN=ROLE", value_parser = pair)]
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
    #[arg(long, value_name = "NAME=NUMBERS", value_parser = pair)]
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

fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.rsplit_once('=').ok_or("it needs a name, = and a value")?;
    Ok((name.trim().into(), value.trim().into()))
}

/// The option that answers a question, and what it takes if that is no list.
fn option(topic: Topic) -> (&'static str, &'static str) {
    match topic {
        Topic::Sheet => ("--sheet", "NAME"),
        Topic::Column => ("--column", "COLUMN=ROLE"),
        Topic::Holds => ("--holds", ""),
        Topic::Section => ("--section", "NAME"),
        Topic::Unit => ("--unit", ""),
        Topic::AgeUnit => ("--age-unit", ""),
        Topic::DecimalMark => ("--decimal-mark", ""),
        Topic::DateOrder => ("--date-order", ""),
        Topic::TimeOfDay => ("--time-of-day", "HH:MM"),
        Topic::SprayedAt => ("--sprayed-at", "YYYY-MM-DDTHH:MM"),
        Topic::EmptyCells => ("--empty-cells", ""),
        Topic::Unreadable => ("--unreadable", ""),
        Topic::Duplicates => ("--duplicates", ""),
        Topic::Values => ("--values", ""),
        Topic::Positive => ("--positive", ""),
        Topic::Zero => ("--zero", "NAME=NUMBERS"),
        Topic::ZeroAge => ("--zero-age", "HOURS|first"),
        Topic::Up => ("--up", ""),
        Topic::Segments => ("--segment", "A,B,C"),
    }
}

fn with_advice(stop: &Stop, preview: &Preview) -> String {
    let Some(open) = &stop.open else { return stop.cause.clone() };
    let options =
        preview.questions.iter().filter(|question| question.key == *open).flat_map(|question| &question.options);
    let listed = options.map(|(answer, _)| answer.as_str()).collect::<Vec<_>>().join("|");
    let (flag, value) = option(open.topic);
    let roles = if open.topic == Topic::Column { format!(", where ROLE is {ROLES}") } else { String::new() };
    format!("{} Use {flag} {}{roles}.", stop.cause, if value.is_empty() { &listed } else { value })
}

/// An option that names something which the table lacks. Passing over it would hide a slip.
fn stray_option(answers: &Answers, preview: &Preview) -> Option<String> {
    let is_asked =
        |key: &Key| preview.questions.iter().any(|asked| (asked.key.topic, &asked.key.name) == (key.topic, &key.name));
    let must_fit = |topic: Topic| match topic {
        Topic::Column => preview.questions.iter().any(|asked| asked.key.topic == topic),
        Topic::Sheet | Topic::Section | Topic::Zero | Topic::Segments => preview.sections.is_ok(),
        _ => false,
    };
    let (key, answer) = answers.iter().find(|(key, _)| must_fit(key.topic) && !is_asked(key))?;
    let named = excerpt(if key.name.is_empty() { answer } else { &key.name });
    Some(format!("{} names “{named}”, which does not apply to this table.", option(key.topic).0))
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
        let single = single.into_iter().filter_map(|(topic, answer)| Some((topic.of(ANY, ""), answer?)));
        let named = [(Topic::Column, self.column), (Topic::Zero, self.zero)].into_iter();
        let named = named
            .flat_map(|(topic, pairs)| pairs.into_iter().map(move |(name, answer)| (topic.of(ANY, &name), answer)));
        single.chain(named).collect()
    }

    pub fn run(self) -> Result<(), Failure> {
        let refused = |cause: String| Failure::new(REFUSED, [cause]);
        let (bytes, answers) = (io::read(&self.file, MAX_BYTES)?, self.answers());
        let preview = readings::preview(&bytes, &answers).map_err(refused)?;
        stray_option(&answers, &preview).map_or(Ok(()), |cause| Err(refused(cause)))?;
        let [section] = &preview.sections.as_ref().map_err(|stop| refused(with_advice(stop, &preview)))?[..] else {
            return Err(refused("--section takes the name of one section.".into()));
        };
        preview.notes.iter().for_each(|note| io::note(note));
        io::print_json(&section.segments.iter().map(segment_json).collect::<Vec<_>>())
    }
}
