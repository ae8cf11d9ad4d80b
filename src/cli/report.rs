//! `intrados report`.

use crate::io::{self, Failure, NO_SOLUTION, NOT_WRITTEN};
use crate::progress::Progress;
use intrados::format::text::excerpt;
use intrados::report::document::{Document, Kind, Options};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

const EXIT_STATUS: &str = "Exit status:
  0  it was written, whatever its verdicts
  2  the input was refused, and nothing was written
  3  it was written, but an analysis has no solution
  4  it could not be written";

/// The options of `intrados report`.
#[derive(clap::Args)]
#[command(after_help = EXIT_STATUS)]
pub struct Arguments {
    /// A project file, a link from the app (in quotes), or - for standard input
    file: PathBuf,
    /// The HTML file to write [default: standard output]
    #[arg(short, long, value_name = "OUT.html")]
    output: Option<PathBuf>,
    /// Write a one-page site card for each case, in place of the report
    #[arg(long)]
    card: bool,
    /// Write the daily report on all monitored sections, in place of the report
    #[arg(long, conflicts_with = "card")]
    daily: bool,
    /// Only this case, counted from 1
    #[arg(long, value_name = "NUMBER")]
    case: Option<NonZeroUsize>,
    /// Where the app is published, for the link and the QR code [default: the address of a link given as FILE]
    #[arg(long, value_name = "URL", value_parser = site)]
    site: Option<String>,
}

/// An address, up to its `?` or `#`.
fn site(address: &str) -> Result<String, &'static str> {
    let is_web = address.starts_with("https://") || address.starts_with("http://");
    let site = address.split(['?', '#']).next().filter(|_| is_web);
    site.map(String::from).ok_or("it must start with https:// or http://")
}

/// Whether both lead to one file that exists.
fn is_same_file(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}

fn write_file(path: &Path, text: &str) -> Result<(), Failure> {
    let name = excerpt(&path.to_string_lossy());
    std::fs::write(path, text).map_err(|error| Failure::new(NOT_WRITTEN, [format!("cannot write {name}: {error}")]))
}

impl Arguments {
    /// Writes the document, and fails with one of the statuses that its help lists.
    pub fn run(self) -> Result<(), Failure> {
        let project = io::read_project(&self.file)?;
        let output = self.output.filter(|output| *output != *"-");
        if output.as_ref().is_some_and(|output| is_same_file(output, &self.file)) {
            return Err(Failure::new(NOT_WRITTEN, ["the report would overwrite the project file"]));
        }
        let options = Options {
            kind: match (self.card, self.daily) {
                (true, _) => Kind::SiteCard,
                (false, true) => Kind::Daily,
                (false, false) => Kind::Report,
            },
            now_h: Some(io::now_s() / 3600.0),
            case: self.case.map(|number| number.get() - 1),
            site: self.site.or_else(|| site(self.file.to_str()?).ok()).unwrap_or_default(),
        };
        let mut progress = Progress::default();
        let document = Document::new(&project, &options, &mut |share| progress.show(options.kind.name(), share))?;
        drop(progress);
        match output {
            Some(output) => write_file(&output, &document.file())?,
            None => io::print(&document.file())?,
        }
        if document.errors.is_empty() { Ok(()) } else { Err(Failure::new(NO_SOLUTION, document.errors)) }
    }
}
