//! The `intrados` command.

mod import;
mod io;
mod progress;
mod report;
mod run;
mod verify;

use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Design and check sprayed concrete tunnel linings.
#[derive(Parser)]
#[command(name = "intrados", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run every case of a project and print its results
    Run(run::Arguments),
    /// Write the calculation report, site cards or the daily report as one HTML file
    Report(report::Arguments),
    /// Read a table of monitoring readings, and print them as JSON or merge them into a project
    Import(Box<import::Arguments>),
    /// Rerun the verification problems, and compare each result with its source
    Verify(verify::Arguments),
}

fn main() -> ExitCode {
    intrados::format::clock::set_now(1000.0 * io::now_s());
    let done = match Arguments::parse().command {
        Command::Run(arguments) => arguments.run(),
        Command::Report(arguments) => arguments.run(),
        Command::Import(arguments) => arguments.run(),
        Command::Verify(arguments) => arguments.run(),
    };
    done.map_or_else(io::Failure::tell, |()| ExitCode::SUCCESS)
}
