//! The tree of every input of project format 1. Keys, meanings and defaults are a public contract.

use crate::format::field::{Field, count, group, list, text};

pub static PROJECT: Field = group("", "Project", &[&FORMAT, &TITLE, &CASES]);
pub static FORMAT: Field = count("format", "Format", 1, 1).help("The version of the project format.");
pub static TITLE: Field = text("title", "Title");
pub static CASES: Field = list("cases", "Cases", &CASE, 1000);
pub static CASE: Field = group(
    "",
    "Case",
    &[
        &NAME,
        &crate::analyses::shotcrete_tests::fields::SHOTCRETE,
        &crate::analyses::loose_blocks::fields::LOOSE_BLOCKS,
        &crate::inputs::tunnel::fields::TUNNEL,
        &crate::inputs::ground::fields::GROUND,
        &crate::inputs::lining::fields::LINING,
        &crate::inputs::advance::fields::ADVANCE,
        &crate::analyses::ground_reaction::fields::CCM,
        &crate::analyses::lining_forces::fields::HRM,
        &crate::analyses::early_age::fields::STAGED,
        &crate::analyses::section::fields::SECTION,
        &crate::analyses::strengthening::fields::STRENGTHENING,
        &crate::analyses::imported_forces::fields::IMPORTED,
        &crate::inputs::eurocode::fields::ULTIMATE,
        &crate::analyses::monitoring::fields::MONITORING,
        &super::plans::study_fields::STUDIES,
        &super::plans::uncertainty_fields::UNCERTAINTY,
        &STARTERS,
    ],
);
pub static NAME: Field = text("name", "Case name");
pub static STARTERS: Field = list("starters", "Starter values", &STARTER, 10_000)
    .help("Paths of values that the app put in and nobody has confirmed. Each gets a warning.");
static STARTER: Field = text("", "Path");
