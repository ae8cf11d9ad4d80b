//! `intrados report`.

use crate::io;
use crate::io::{Failure, NO_SOLUTION, NOT_WRITTEN};
use crate::progress::Progress;
use intrados::format::text::excerpt;
use intrados::report::document::{Document, Kind, Options};
use std::num::NonZeroUsize;
use std::path::PathBuf;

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

impl Arguments {
    /// Writes the report or the site card.
    pub fn run(self) -> Result<(), Failure> {
        let project = io::read_project(&self.file)?;
        let output = self.output.filter(|output| *output != *"-");
        let real = |path: &PathBuf| path.canonicalize().ok();
        if real(&self.file).is_some_and(|input| output.as_ref().and_then(real) == Some(input)) {
            return Err(Failure::new(NOT_WRITTEN, ["the report would overwrite the project file"]));
        }
        let options = Options {
            kind: if self.card { Kind::SiteCard } else { Kind::Report },
            case: self.case.map(|number| number.get() - 1),
            site: self.site.or_else(|| site(self.file.to_str()?).ok()).unwrap_or_default(),
        };
        let mut progress = Progress::default();
        let document = Document::new(&project, &options, &mut |share| progress.show(options.kind.name(), share))?;
        drop(progress);
        match output {
            Some(output) => std::fs::write(&output, document.file()).map_err(|error| {
                Failure::new(NOT_WRITTEN, [format!("cannot write {}: {error}", excerpt(&output.to_string_lossy()))])
            })?,
            None => io::print(&document.file())?,
        }
        if document.errors.is_empty() { Ok(()) } else { Err(Failure::new(NO_SOLUTION, document.errors)) }
    }
}
