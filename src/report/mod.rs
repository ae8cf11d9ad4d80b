//! Results as words and tables, for the page and the command alike.

pub mod document;
pub mod qr;
pub mod summary;
pub mod verification;

use crate::case::analysis::Analysis;
use crate::case::calculation::Solved;
use crate::case::edit;
use crate::case::outcome::Outcome;
use crate::case::run::Run;
use crate::format::text::quantity;
use crate::view::table::{Sheet, Table};
use crate::view::verdict;
use crate::view::verdict::{Check, Status};

pub fn sheet(solved: Solved) -> Sheet {
    let mut sheet = match solved {
        Solved::Ccm(case, results) => crate::analyses::ground_reaction::summary::sheet(case, results),
        Solved::Hrm(case, results) => crate::analyses::lining_forces::summary::sheet(case, results),
        Solved::Staged(case, results) => crate::analyses::early_age::summary::sheet(case, results),
        Solved::Section(input, results) => crate::analyses::section::summary::sheet(input, results),
        Solved::Strengthening(case, results) => crate::analyses::strengthening::summary::strengthening(case, results),
        Solved::Imported(input, results) => crate::analyses::imported_forces::summary::imported(input, results),
        Solved::Monitoring(case, results) => crate::analyses::monitoring::summary::sheet(case, results),
        Solved::Shotcrete(input, results) => crate::analyses::shotcrete_tests::summary::sheet(input, results),
        Solved::LooseBlocks(input, results) => crate::analyses::loose_blocks::summary::sheet(input, results),
    };
    sheet.tables.retain(|table| !table.rows.is_empty());
    sheet
}

/// The inputs of a case that follow from others, if it has any.
pub fn derived(outcome: &Outcome) -> Option<Table> {
    let mut table = Table::new("Derived inputs", &[]);
    for (at, derived) in outcome.derived() {
        let value = quantity(derived.value, edit::field_at(&at)?.unit);
        let instead = if derived.overridden { "typed, in place of " } else { "" };
        table.text(edit::path_in_words(&at)?, format!("{instead}{value} from {}", derived.source));
    }
    Some(table).filter(|table| !table.rows.is_empty())
}

/// The verdict of one analysis, and the sentence that explains it.
pub fn headline(outcome: &Outcome, analysis: Analysis) -> (Option<Status>, String) {
    let solved = outcome.run(analysis).and_then(Run::solved);
    if let (Some(run), Some(Solved::Monitoring(case, results))) = (outcome.run(analysis), solved) {
        return (
            verdict::status(run.checks()),
            crate::analyses::monitoring::summary::sentence(case, results, run.checks()),
        );
    }
    let Some(check) = verdict::deciding(outcome.checks_for(analysis)) else {
        let found = match solved {
            Some(Solved::Ccm(_, results)) => {
                Some(crate::analyses::ground_reaction::summary::unsupported_sentence(results))
            }
            Some(Solved::Shotcrete(input, results)) => {
                crate::analyses::shotcrete_tests::summary::sentence(input, results)
            }
            _ => None,
        };
        return (None, found.unwrap_or("There is nothing to check.".into()));
    };
    // What a user of the page is watching is named even when something else governs.
    let watched = |is_watched: fn(&str) -> bool| {
        let worst = verdict::governing(outcome.checks_for(analysis).filter(|other| is_watched(&other.id)));
        let worst = worst.filter(|other: &&Check| {
            other.id != check.id && other.value.is_finite() && check.status != Status::OutOfRange
        });
        worst.map(|other| format!(" {} {}.", other.label, other.value_text()))
    };
    let aside = match solved {
        Some(Solved::Shotcrete(input, results)) if !check.id.contains(".reentry.") => {
            crate::analyses::shotcrete_tests::summary::sentence(input, results).map(|sentence| format!(" {sentence}"))
        }
        Some(Solved::Ccm(..)) => watched(|id| matches!(id, "ccm.safety.minimum" | "ccm.long_term.safety")),
        Some(Solved::Staged(..)) if check.analysis() != Some(analysis) => {
            watched(|id| id.contains(".bonded.") || id.contains(".frictionless."))
        }
        Some(Solved::Hrm(_, results)) if results.response.is_some() && !results.candidates.is_empty() => {
            let lightest = results.lightest.map_or("none", |candidate| candidate.name());
            Some(format!(" Lightest standard support that holds: {lightest}."))
        }
        _ => None,
    };
    (Some(check.status), check.sentence() + &aside.unwrap_or_default())
}
