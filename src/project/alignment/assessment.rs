//! The class of each zone, from the cells that have been run.

use super::cell::Cell;
use super::quantities::Quantities;
use super::read::{Alignment, metres};
use crate::case::project_fields::{ALIGNMENT, ZONES};
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::excerpt;
use crate::mechanics::numerics::greatest_by;
use crate::view::headline::Headline;
use crate::view::verdict::Status;
use serde_json::{Value, json};

/// The zones and classes with their cells.
#[derive(Clone, Debug, PartialEq)]
pub struct Assessment {
    pub alignment: Alignment,
    /// In the order of [`Alignment::pairs`]; `None` while a cell has yet to be run.
    pub cells: Vec<Option<Cell>>,
}

/// What is known of a zone's class.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice<'a> {
    /// A cell that decides it has yet to be run.
    Open,
    /// The designer's class, which may fail, or else the first that passes.
    Class(usize, &'a Cell),
    NonePasses,
}

impl Assessment {
    /// `None` while it has yet to be run.
    pub fn cell(&self, zone: usize, class: usize) -> Option<&Cell> {
        self.cells.get(zone * self.alignment.classes.len() + class)?.as_ref()
    }

    /// The class of a zone. A lighter class whose input is refused might pass, so it is not passed over.
    pub fn choice(&self, zone: usize) -> Choice<'_> {
        let chosen = self.alignment.zones[zone].class;
        for class in (0..self.alignment.classes.len()).filter(|class| chosen.is_none_or(|own| own == *class)) {
            match self.cell(zone, class) {
                Some(cell) if cell.passes() || chosen.is_some() => return Choice::Class(class, cell),
                Some(cell) if !cell.is_refused => {}
                Some(_) | None => return Choice::Open,
            }
        }
        Choice::NonePasses
    }

    /// Each zone that has a class: its index, that of the class, and their cell.
    pub fn chosen(&self) -> impl Iterator<Item = (usize, usize, &Cell)> {
        (0..self.alignment.zones.len()).filter_map(|zone| match self.choice(zone) {
            Choice::Class(class, cell) => Some((zone, class, cell)),
            Choice::Open | Choice::NonePasses => None,
        })
    }

    /// Why a zone has no class that passes, if that is known.
    fn trouble(&self, zone: usize) -> Option<String> {
        let own = &self.alignment.zones[zone];
        let place = format!("“{}”, from {} to {}", excerpt(&own.name), metres(own.from_m), metres(own.to_m));
        match self.choice(zone) {
            Choice::NonePasses => Some(format!("No class passes in {place}.")),
            Choice::Class(class, cell) if !cell.passes() => Some(format!(
                "The chosen class “{}” does not pass in {place}.",
                excerpt(&self.alignment.classes[class].name)
            )),
            Choice::Class(..) | Choice::Open => None,
        }
    }

    /// Whether every zone has a class that passes.
    pub fn passes(&self) -> bool {
        self.chosen().filter(|(.., cell)| cell.passes()).count() == self.alignment.zones.len()
    }

    /// The verdict of the whole tunnel. `None` while cells that decide it have yet to be run.
    pub fn headline(&self) -> Option<Headline> {
        let count = self.alignment.zones.len();
        let mut cells = self.alignment.pairs().zip(&self.cells);
        if let Some(((zone, class), Some(cell))) =
            cells.find(|(_, cell)| cell.as_ref().is_some_and(|cell| cell.is_refused))
        {
            let name = excerpt(&self.alignment.name_of(zone, class));
            return Some(Headline::new(None, format!("The input of “{name}” was refused. {}", cell.cause)));
        }
        let troubles: Vec<_> = (0..count).filter_map(|zone| self.trouble(zone)).collect();
        if let Some(first) = troubles.first() {
            let all =
                (troubles.len() > 1).then(|| format!(" In all, {} of {count} zones do not pass.", troubles.len()));
            return Some(Headline::new(Some(Status::Fail), format!("{first}{}", all.unwrap_or_default())));
        }
        let (zone, class, cell) =
            greatest_by(self.chosen(), |(.., cell)| cell.utilisation).filter(|_| self.passes())?;
        let name = excerpt(&self.alignment.name_of(zone, class));
        let sentence =
            format!("Every zone has a class that passes. The highest utilisation is {}, in “{name}”.", cell.figure());
        Some(Headline::new(Some(Status::Pass), sentence))
    }

    /// Of a zone in its class; `None` if it has none.
    pub fn quantities(&self, zone: usize) -> Option<Quantities> {
        let Choice::Class(_, cell) = self.choice(zone) else { return None };
        let Alignment { zones, overbreak_m, rebound_percent, .. } = &self.alignment;
        Some(cell.per_metre?.over(zones[zone].to_m - zones[zone].from_m, *overbreak_m, *rebound_percent))
    }

    /// Of all zones that have quantities.
    pub fn total(&self) -> Quantities {
        (0..self.alignment.zones.len())
            .filter_map(|zone| self.quantities(zone))
            .fold(Quantities::default(), Quantities::plus)
    }

    /// Those on the input, then one for each zone that does not pass or is left out of the total.
    pub fn warnings(&self) -> Vec<Note> {
        let of_zone = |zone: usize| {
            let is_left_out = self.choice(zone) == Choice::NonePasses;
            let message = self.trouble(zone)? + if is_left_out { " The quantities leave this zone out." } else { "" };
            Some(Note::new("zone_fails", path_of!(ALIGNMENT, ZONES, zone), message))
        };
        self.alignment.warnings.iter().cloned().chain((0..self.alignment.zones.len()).filter_map(of_zone)).collect()
    }

    /// Its block of the results.
    pub fn results_json(&self) -> Value {
        let Alignment { zones, classes, .. } = &self.alignment;
        let cell_json =
            |cell: &Cell| json!({"status": cell.status, "utilisation": cell.utilisation, "governing": cell.governing});
        let zone_json = |zone: usize| {
            let class = if let Choice::Class(class, _) = self.choice(zone) { Some(&classes[class].name) } else { None };
            let cells: Vec<_> = (0..classes.len()).map(|class| self.cell(zone, class).map(cell_json)).collect();
            json!({"name": zones[zone].name, "class": class, "cells": cells, "quantities": self.quantities(zone)})
        };
        let zones: Vec<_> = (0..zones.len()).map(zone_json).collect();
        json!({"zones": zones, "quantities": self.total(), "warnings": self.warnings()})
    }
}
