//! What every command reads and prints, and how it fails.

use intrados::format::json::{MAX_BYTES, text_of_file};
use intrados::format::link;
use intrados::format::text::excerpt;
use intrados::{Project, Refusal};
use std::fs::File;
use std::io;
use std::io::{BufWriter, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::SystemTime;

/// The exit status when there are results, but they do not all pass.
pub const NOT_A_PASS: u8 = 1;
/// The exit status for input that cannot be used.
pub const REFUSED: u8 = 2;
/// The exit status when an analysis finds no solution.
pub const NO_SOLUTION: u8 = 3;
/// The exit status when the output cannot be written.
pub const NOT_WRITTEN: u8 = 4;

/// An exit status, with the lines for standard error.
pub struct Failure {
    status: u8,
    reasons: Vec<String>,
}

impl Failure {
    /// Each reason becomes a line of its own.
    pub fn new(status: u8, reasons: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { status, reasons: reasons.into_iter().map(|reason| reason.to_string()).collect() }
    }

    /// Prints the reasons, and gives the status to exit with.
    pub fn tell(self) -> ExitCode {
        for reason in self.reasons {
            // With standard error closed, the status still tells.
            let _ = writeln!(io::stderr(), "error: {}", reason.replace('\u{a0}', " "));
        }
        self.status.into()
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::new(REFUSED, refusal.notes)
    }
}

fn first_bytes(file: &Path, count: u64) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> = if file == "-" { Box::new(io::stdin()) } else { Box::new(File::open(file)?) };
    let mut bytes = Vec::new();
    source.take(count).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A file, or standard input for `-`. One byte past the limit is enough to refuse it.
pub fn read(file: &Path, most_bytes: usize) -> Result<Vec<u8>, Failure> {
    first_bytes(file, most_bytes as u64 + 1)
        .map_err(|error| Failure::new(REFUSED, [format!("cannot read {}: {error}", excerpt(&file.to_string_lossy()))]))
}

/// The project in a file, on standard input, or in the link that stands in place of a file's name.
pub fn read_project(file: &Path) -> Result<Project, Failure> {
    let is_link = |text: &&str| !file.exists() && link::looks_like_one(text) && !text.ends_with(".json");
    let bytes = match file.to_str().filter(is_link) {
        Some(link) => link.into(),
        None => read(file, MAX_BYTES)?,
    };
    let text = text_of_file(&bytes).map_err(Refusal::from)?;
    Ok(Project::from_json_or_link(&text)?)
}

/// A remark beside the output.
pub fn note(text: &str) {
    let _ = writeln!(io::stderr(), "note: {text}");
}

/// Writes to standard output, and never panics as `print!` does.
fn write_out(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(NOT_WRITTEN, [format!("cannot write the results: {error}")]))
        }
        _ => Ok(()),
    }
}

/// Prints a text as it is.
pub fn print(text: &str) -> Result<(), Failure> {
    write_out(|out| out.write_all(text.as_bytes()))
}

/// Indented, and with a line feed at its end. It is printed while it is made.
pub fn print_json(value: &impl serde::Serialize) -> Result<(), Failure> {
    write_out(|out| {
        serde_json::to_writer_pretty(&mut *out, value)?;
        writeln!(out)
    })
}

/// The present, in seconds of UTC since 1970.
pub fn now_s() -> f64 {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64()
}
