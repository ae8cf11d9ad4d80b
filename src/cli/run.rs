//! `intrados run`.

use crate::io::{self, Failure, NO_SOLUTION, NOT_A_PASS};
use crate::progress::Progress;
use intrados::analyses::monitoring::watch::red_lights;
use intrados::project::results::Standing;
use intrados::report::summary::summary;
use intrados::{Project, Refusal};
use std::path::PathBuf;
use std::sync::Mutex;

const EXIT_STATUS: &str = "Exit status:
  0  every analysis ran, whatever its verdict
  1  with --check, a verdict is not a pass
  2  the input was refused
  3  an analysis has no solution; the other results are printed
  4  the results could not be written";

/// The options of `intrados run`.
#[derive(clap::Args)]
#[command(after_help = EXIT_STATUS)]
pub struct Arguments {
    /// A project file, a link from the app (in quotes), or - for standard input
    file: PathBuf,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    /// Exit with status 1 unless every case passes, and every zone has a class that passes
    #[arg(long)]
    check: bool,
}

/// Refused input gives no results, but must not hide a red light.
fn refused(project: &Project, refusal: Refusal) -> Failure {
    red_lights(project.whole_cases()).iter().for_each(|sentence| io::note(sentence));
    refusal.into()
}

impl Arguments {
    /// Prints the results, and fails with one of the statuses that its help lists.
    pub fn run(self) -> Result<(), Failure> {
        let progress = Mutex::new(Progress::default());
        let show = |name: &str, share| progress.try_lock().map_or((), |mut line| line.show(name, share));
        let project = io::read_project(&self.file)?;
        let Standing { passes, errors } = if self.json {
            let results = project.run_with_progress(&show).map_err(|refusal| refused(&project, refusal))?;
            drop((project, progress));
            io::print_json(&results)?;
            Standing { passes: results.passes(), errors: results.errors() }
        } else {
            let (text, standing) = summary(&project, &show).map_err(|refusal| refused(&project, refusal))?;
            drop(progress);
            io::print(&text)?;
            standing
        };
        if !errors.is_empty() {
            Err(Failure::new(NO_SOLUTION, errors))
        } else if self.check && !passes {
            Err(Failure::new(NOT_A_PASS, errors))
        } else {
            Ok(())
        }
    }
}
