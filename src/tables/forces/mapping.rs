//! From a user's table of forces to our units and signs.

use super::columns::{self, AXIAL, MOMENT, SHEAR};
use super::stage_order::StageOrder;
use super::stored::{AXIAL_HEADING, Entry, MOMENT_HEADING, gather, write};
use super::units::{FORCE_UNITS, MOMENT_UNITS, unit_in};
use crate::format::decimal_mark::DecimalMark;
use crate::format::text::tidy;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::ultimate::Effects;
use crate::mechanics::ultimate::imported::Point;
use crate::tables::grid::{Grid, Row, names_a_sum};
use crate::tables::numbers::{self, CHOOSE_MARK, not_a_number};

const MOST_STAGES: usize = 100;

/// How to read a user's table. `None` is a question that is still open, or a column that is not there.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mapping {
    pub label: Option<usize>,
    pub stage: Option<usize>,
    pub axial: Option<usize>,
    pub moment: Option<usize>,
    pub shear: Option<usize>,
    /// Whether it is settled that no column holds V.
    pub has_no_shear: bool,
    /// Indices into [`FORCE_UNITS`] and [`MOMENT_UNITS`].
    pub force_unit: Option<usize>,
    pub moment_unit: Option<usize>,
    pub compression_is_positive: Option<bool>,
    pub positive_stretches_inside: Option<bool>,
    pub decimal_mark: Option<DecimalMark>,
    /// Rows with neither N nor M as a number, such as repeated headings, are left out.
    pub skips_text_rows: bool,
    /// The names of the stages as the user has ordered them. It counts only while the table has just these.
    pub stage_order: Vec<String>,
}

/// A table in our units and signs.
#[derive(Clone, Debug, PartialEq)]
pub struct Converted {
    /// As `imported.table` holds it.
    pub text: String,
    pub points: Vec<Point>,
    /// The table's own names for its stages, in order.
    pub stages: Vec<String>,
}

/// Whether a heading starts with one of the symbols, or has one of the words before its unit.
fn heading_fits(heading: &str, symbols: &[&str], words: &[&str]) -> bool {
    symbols.contains(&columns::first_word(heading).as_str())
        || words.iter().any(|word| columns::name(heading).contains(word))
}

/// A spreadsheet's sums stand in the last row alone. Several rows may belong to a stage that is called "Total".
fn refuse_a_row_of_sums(rows: &[&Row]) -> Result<(), String> {
    match rows {
        [.., before, last] if names_a_sum(last.cell(0)) && !names_a_sum(before.cell(0)) => {
            Err(format!("Line {}: it sums up the other rows, and is no point of the lining. Remove it.", last.line))
        }
        _ => Ok(()),
    }
}

/// A column of forces or moments, with all that turns its cells into ours.
struct ForceColumn {
    symbol: &'static str,
    index: usize,
    mark: DecimalMark,
    factor: f64,
}

impl ForceColumn {
    fn read(&self, row: &Row) -> Result<f64, String> {
        let cell = row.cell(self.index);
        let value = self.mark.parse(cell).ok_or_else(|| not_a_number(row.line, self.symbol, cell))?;
        // Adding zero turns −0 into 0.
        Ok(tidy(value * self.factor) + 0.0)
    }
}

struct ForceColumns {
    axial: ForceColumn,
    moment: ForceColumn,
    /// The largest of these counts.
    shears: Vec<ForceColumn>,
}

impl ForceColumns {
    fn read(&self, row: &Row) -> Result<Effects, String> {
        let axial = self.axial.read(row)?;
        let moment = self.moment.read(row)?;
        let shears = self.shears.iter().map(|shear| shear.read(row)).collect::<Result<Vec<_>, _>>()?;
        Ok(Effects::new(axial, moment, greatest_by(shears, |shear| shear.abs()).unwrap_or(0.0)))
    }
}

impl Mapping {
    /// What the headings say. Signs are known only for a table of our own.
    pub fn guess(grid: &Grid) -> Self {
        let column =
            |symbols: &[&str], words: &[&str]| grid.only_column(|heading| heading_fits(heading, symbols, words));
        let axial = AXIAL.column(grid);
        let moment = MOMENT.column(grid);
        let heading = |column: Option<usize>| column.map_or("", |index| &grid.headings[index]);
        let is_ours = heading(axial) == AXIAL_HEADING && heading(moment) == MOMENT_HEADING;
        let mut mapping = Self {
            label: column(&["id", "no"], &["label", "node", "point", "name"]).or(column(&[], &["elem"])),
            stage: column(&[], &["stage", "phase", "step"]),
            axial,
            moment,
            shear: SHEAR.column(grid),
            force_unit: if is_ours { Some(0) } else { unit_in(heading(axial), &FORCE_UNITS) },
            moment_unit: if is_ours { Some(0) } else { unit_in(heading(moment), &MOMENT_UNITS) },
            compression_is_positive: is_ours.then_some(true),
            positive_stretches_inside: is_ours.then_some(true),
            ..Self::default()
        };
        mapping.decimal_mark = DecimalMark::of(grid.rows.iter().flat_map(|row| mapping.cells(row)));
        // Numbers under a heading that is not known may be the shear.
        let chosen = mapping.chosen_columns();
        mapping.has_no_shear =
            !(0..grid.headings.len()).any(|other| !chosen.contains(&other) && columns::has_values(grid, other));
        mapping
    }

    fn chosen_columns(&self) -> Vec<usize> {
        [self.label, self.stage, self.axial, self.moment, self.shear].into_iter().flatten().collect()
    }

    /// The columns of V. One extreme brings the others, since the largest shear may have either sign.
    /// The error is a question: a table that has a shear force is never read without it.
    fn shear_columns(&self, grid: &Grid) -> Result<Vec<usize>, String> {
        let mut known = SHEAR.columns(grid);
        known.retain(|column| columns::has_values(grid, *column));
        let is_extreme = |column: &usize| columns::is_extreme(&grid.headings[*column]);
        match self.shear {
            Some(chosen) if known.contains(&chosen) && is_extreme(&chosen) => {
                Ok(known.into_iter().filter(is_extreme).collect())
            }
            Some(chosen) if known.is_empty() || columns::has_values(grid, chosen) => Ok(vec![chosen]),
            None if known.is_empty() && self.has_no_shear => Ok(Vec::new()),
            None if known.is_empty() => Err("Choose the column of V, or say that the table has none.".into()),
            Some(_) | None => {
                let names = grid.column_names();
                let listed = known.iter().map(|column| format!("“{}”", names[*column])).collect::<Vec<_>>().join(", ");
                let kind = if known.len() > 1 { "several shear columns" } else { "a shear column" };
                Err(format!("The table has {kind}: {listed}. Choose the one that belongs to M."))
            }
        }
    }

    /// N, M and V as written, or every cell while their columns are not known.
    fn cells<'a>(&self, row: &'a Row) -> Vec<&'a str> {
        match self.axial.zip(self.moment) {
            Some((axial, moment)) => {
                [axial, moment].into_iter().chain(self.shear).map(|column| row.cell(column)).collect()
            }
            None => row.cells.iter().map(String::as_str).collect(),
        }
    }

    fn is_text(&self, row: &Row) -> bool {
        self.axial.and(self.moment).is_some() && self.cells(row).iter().all(|cell| !numbers::looks_like_one(cell))
    }

    /// The lines of the rows that hold no force at all.
    pub fn text_lines(&self, grid: &Grid) -> Vec<usize> {
        grid.rows.iter().filter(|row| self.is_text(row)).map(|row| row.line).collect()
    }

    /// The table in our form. The error is the first open question, or the first line that cannot be read.
    pub fn convert(&self, grid: &Grid) -> Result<Converted, String> {
        let columns = self.force_columns(grid)?;
        let rows = self.force_rows(grid);
        refuse_a_row_of_sums(&rows)?;
        let StageOrder { names: stages, is_doubtful } = self.stages(grid)?;
        if is_doubtful {
            return Err(
                "The names of the stages and the rows point to different orders. Confirm the order of the stages."
                    .into(),
            );
        }
        let mut entries = Vec::new();
        for row in rows {
            let stage = self.stage.and_then(|column| stages.iter().position(|name| name == row.cell(column)));
            let label = self.label.map_or("", |column| row.cell(column)).to_string();
            entries.push(Entry { line: row.line, label, stage: stage.unwrap_or(0), effects: columns.read(row)? });
        }
        let points = gather(entries, stages.len())?;
        Ok(Converted { text: write(&points), points, stages })
    }

    /// The error is the first open question.
    fn force_columns(&self, grid: &Grid) -> Result<ForceColumns, String> {
        let (axial, moment) = self.axial.zip(self.moment).ok_or("Choose the columns of N and M.")?;
        let chosen = self.chosen_columns();
        if (1..chosen.len()).any(|index| chosen[..index].contains(&chosen[index])) {
            return Err("One column is chosen twice.".into());
        }
        let shears = self.shear_columns(grid)?;
        let (force_unit, moment_unit) = self.force_unit.zip(self.moment_unit).ok_or("Choose the units.")?;
        let unit_over = |column: usize| unit_in(&grid.headings[column], &FORCE_UNITS);
        if self.shear.and_then(unit_over).is_some_and(|of_v| unit_over(axial).is_some_and(|of_n| of_n != of_v)) {
            return Err("The headings give N and V different units. They must have the same.".into());
        }
        let sign =
            |is_as_ours: Option<bool>| is_as_ours.map(|is| if is { 1.0 } else { -1.0 }).ok_or("Choose the signs.");
        let axial_sign = sign(self.compression_is_positive)?;
        let moment_sign = sign(self.positive_stretches_inside)?;
        let mark = self.decimal_mark.ok_or(CHOOSE_MARK)?;
        let (_, force_factor) = FORCE_UNITS[force_unit];
        let (_, moment_factor) = MOMENT_UNITS[moment_unit];
        Ok(ForceColumns {
            axial: ForceColumn { symbol: "N", index: axial, mark, factor: axial_sign * force_factor },
            moment: ForceColumn { symbol: "M", index: moment, mark, factor: moment_sign * moment_factor },
            shears: shears
                .into_iter()
                .map(|index| ForceColumn { symbol: "V", index, mark, factor: force_factor })
                .collect(),
        })
    }

    fn force_rows<'a>(&self, grid: &'a Grid) -> Vec<&'a Row> {
        grid.rows.iter().filter(|row| !(self.skips_text_rows && self.is_text(row))).collect()
    }

    /// The table's stages: in the user's order, or else in the one that their names suggest.
    pub fn stages(&self, grid: &Grid) -> Result<StageOrder, String> {
        let Some(column) = self.stage else { return Ok(StageOrder::of(vec![String::new()])) };
        let mut names: Vec<String> = Vec::new();
        for row in self.force_rows(grid) {
            if row.cell(column).is_empty() {
                return Err(format!("Line {}: the stage is empty.", row.line));
            } else if names.len() > MOST_STAGES {
                return Err(format!("The stage column has more than the limit of {MOST_STAGES} different values."));
            } else if !names.iter().any(|name| name == row.cell(column)) {
                names.push(row.cell(column).into());
            }
        }
        if names.len() == self.stage_order.len() && names.iter().all(|name| self.stage_order.contains(name)) {
            return Ok(StageOrder { names: self.stage_order.clone(), is_doubtful: false });
        }
        Ok(StageOrder::of(names))
    }
}
