//! `intrados verify`.

use crate::io;
use crate::io::{Failure, NOT_A_PASS};
use intrados::project::verification;
use intrados::report::verification::Verification;

/// The options of `intrados verify`.
#[derive(clap::Args)]
#[command(after_help = "Exits with status 1 unless every value agrees.")]
pub struct Arguments {
    /// Print every comparison as JSON
    #[arg(long)]
    json: bool,
}

impl Arguments {
    /// Prints every comparison, and fails with the names of the problems that do not agree.
    pub fn run(self) -> Result<(), Failure> {
        let problems = verification::run(&mut |_| {});
        let found = Verification::new(&problems);
        if self.json {
            let version = env!("CARGO_PKG_VERSION");
            io::print_json(&serde_json::json!({ "version": version, "agrees": found.agrees, "problems": problems }))?;
        } else {
            io::print(&found.text())?;
        }
        let differing = problems.iter().filter(|problem| !problem.agrees());
        let reasons = differing.map(|problem| format!("{} does not agree", problem.name));
        if found.agrees { Ok(()) } else { Err(Failure::new(NOT_A_PASS, reasons)) }
    }
}
