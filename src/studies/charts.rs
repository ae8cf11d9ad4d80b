//! The charts of searches, what-if studies and support tables.

use super::study::Results;
use super::trial::{Trial, passing_ranges};
use super::{names, search, sweep, table};
use crate::format::text::{exact, figure, quantity, rounded, with_unit};
use crate::mechanics::numerics::{greatest_by, min_max};
use crate::studies::summary::block_name;
use crate::studies::sweep::{UTILISATION, Varied};
use crate::view::chart::contour::Field;
use crate::view::chart::frame::round_down;
use crate::view::chart::{Axis, Chart, Column, Ink, Style, Xy};
use crate::view::gallery::{Chooser, Panel};
use crate::view::verdict::Status;

/// A utilisation above this says no more than that it fails.
const HIGHEST_SHOWN: f64 = 3.0;
const LEVELS: f64 = 7.0;

pub(crate) fn choosers(results: &Results) -> Vec<Chooser> {
    let Results::Table(table) = results else { return Vec::new() };
    let blocks = (0..table.sizes.len())
        .flat_map(|size| (0..table.load_ratios.len()).map(move |ratio| block_name(table, size, ratio)));
    vec![Chooser { label: "Charts of".into(), options: blocks.collect(), default: 0, is_slider: false }]
}

pub(crate) fn panels(results: &Results, pick: usize) -> Vec<Panel<'_>> {
    match results {
        Results::Search(search) => {
            let has_safety = search.points.iter().any(|trial| trial.safety.is_finite());
            let safety = has_safety.then(|| Panel::new("safety", "", || searched_safety(search)));
            [Panel::new("search", "", || searched(search))].into_iter().chain(safety).collect()
        }
        Results::Sweep(sweep) => vec![match &sweep.y {
            Some(y) => Panel::new("sweep", "Map", || map(sweep, y)).second_view_if(true, "Curves", || curves(sweep)),
            None => Panel::new("sweep", "", || curves(sweep)),
        }],
        Results::Table(table) => vec![
            Panel::new("chi", "", move || coefficient(table, pick, "χ = M/(qv·B²)", |cell| cell.chi)),
            Panel::new("mu", "", move || coefficient(table, pick, "μ = N/(qv·B)", |cell| cell.mu)),
        ],
    }
}

fn input_axis(at: &str, values: &[f64], is_logarithmic: bool) -> (Axis, Column) {
    let ((name, unit), (from, to)) = (names::input(at), min_max(values.iter().copied()));
    let column = Column::new(name, unit);
    (Axis { is_logarithmic, ..Axis::new(column.heading(), from, to) }, column)
}

fn reading_name(trial: &Trial) -> String {
    let cause = trial.error.as_ref().unwrap_or(&trial.governing_name);
    if cause.is_empty() { trial.word().into() } else { format!("{}: {cause}", trial.word()) }
}

/// The unbroken pieces of a curve.
fn pieces(spots: impl Iterator<Item = Xy>) -> Vec<Vec<Xy>> {
    spots.collect::<Vec<_>>().split(|spot| !spot.1.is_finite()).map(<[_]>::to_vec).collect()
}

/// A chart over one input, with the passing stretches tinted and the case's own value marked.
fn over_input((x, column): (Axis, Column), current: Option<f64>, y: Axis, values: &[f64], points: &[Trial]) -> Chart {
    let title = format!("{} over {}", y.title.split(',').next().unwrap_or_default(), column.name.to_lowercase());
    let mut chart = Chart { columns: vec![column], ..Chart::plot(title, x, y, &[]) };
    let (low, high) = (chart.y.from, chart.y.to);
    let scanned: Vec<_> = values.iter().copied().zip(points).collect();
    // A single passing value still needs a width to be seen.
    let half = 0.002 * (chart.x.to - chart.x.from) * f64::from(!chart.x.is_logarithmic);
    let band = |[first, last]: [f64; 2]| {
        let (from, to) = ((first - half).max(chart.x.from), (last + half).min(chart.x.to));
        vec![(from, low), (to, low), (to, high), (from, high)]
    };
    let bands: Vec<_> = passing_ranges(values, points).into_iter().map(band).collect();
    chart.add_all("Passes", Ink::Green, Style::Fill, bands);
    chart.add(
        "No solution",
        Ink::Muted,
        Style::Dots,
        scanned.iter().filter(|at| at.1.error.is_some()).map(|at| (at.0, low)),
    );
    if let Some(own) = current.filter(|own| (chart.x.from..=chart.x.to).contains(own)) {
        chart.add("As typed", Ink::Text, Style::Thin, [(own, low), (own, high)]);
    }
    chart
}

fn utilisation_axis<'a>(points: impl Iterator<Item = &'a Trial>) -> Axis {
    let (lowest, highest) = min_max(points.map(|trial| trial.utilisation).filter(|value| value.is_finite()));
    let top = highest.min(HIGHEST_SHOWN.max(2.0 * lowest)).max(1.0);
    Axis::new("Highest utilisation", 0.0, 1.15 * top)
}

fn searched(search: &search::Results) -> Chart {
    let (x, unit) = (input_axis(&search.path, &search.values, false), names::input(&search.path).1);
    let mut chart =
        over_input(x, search.current, utilisation_axis(search.points.iter()), &search.values, &search.points);
    chart.columns.extend(["Utilisation", "Safety factor"].map(|name| Column::new(name, "")));
    let (scanned, top) = (|| search.values.iter().copied().zip(&search.points), chart.y.to);
    let shown = |trial: &Trial| if trial.utilisation > top { top } else { trial.utilisation };
    for (value, trial) in scanned() {
        chart.read(&reading_name(trial), &[value, trial.utilisation, trial.safety], &[(value, shown(trial).max(0.0))]);
    }
    chart.add_level("Limit, 1", Ink::Orange, Style::Dashed, 1.0);
    chart.add_all("", Ink::Muted, Style::Thin, pieces(scanned().map(|(value, trial)| (value, shown(trial)))));
    let mut governing: Vec<&String> = Vec::new();
    for trial in search.points.iter().filter(|trial| trial.error.is_none()) {
        governing.extend((!governing.contains(&&trial.governing_name)).then_some(&trial.governing_name));
    }
    for (name, ink) in governing.into_iter().zip(Ink::SERIES.into_iter().cycle()) {
        let own = scanned().filter(|(_, trial)| trial.governing_name == *name && trial.error.is_none());
        chart.add(
            name,
            ink,
            Style::Dots,
            own.map(|(value, trial)| (value, shown(trial))).filter(|spot| spot.1.is_finite()),
        );
    }
    if let Some((value, trial)) = scanned().find(|(value, _)| Some(*value) == search.choice) {
        chart.label(
            (value, trial.utilisation),
            format!("{}: {}", with_unit(&exact(value), unit), figure(trial.utilisation)),
            Ink::Text,
            (0.5, -1.0),
        );
    }
    let is_capped = search.points.iter().any(|trial| trial.utilisation > top);
    chart.caption = format!(
        "Each dot has the colour of the check that governs.{}",
        if is_capped { " Dots on the top edge lie beyond it." } else { "" }
    );
    chart
}

fn searched_safety(search: &search::Results) -> Chart {
    let factors = || search.points.iter().map(|trial| trial.safety);
    let y = Axis::around("Lowest safety factor", factors(), 0.15);
    let mut chart =
        over_input(input_axis(&search.path, &search.values, false), search.current, y, &search.values, &search.points);
    chart.columns.push(Column::new("Safety factor", ""));
    for (&value, trial) in search.values.iter().zip(&search.points) {
        chart.read(trial.word(), &[value, trial.safety], &[(value, trial.safety)]);
    }
    chart.add_all("Of the shotcrete", Ink::Blue, Style::Line, pieces(search.values.iter().copied().zip(factors())));
    Chart { caption: "Unfactored, mean strength.".into(), ..chart }
}

/// The table of a sweep. `spot` places a point from its x, its y and its result.
fn add_readings(chart: &mut Chart, sweep: &sweep::Results, spot: impl Fn(usize, f64, f64) -> Option<Xy>) {
    let (name, unit) = names::result(&sweep.result);
    let inputs = [&sweep.x].into_iter().chain(&sweep.y).map(|varied| input_axis(&varied.path, &[], false).1);
    let of_cycle = [("Cycle time", "h"), ("Achieved rate", "m/day")].map(|(name, unit)| Column::new(name, unit));
    let shown = if sweep.varies_the_advance() { of_cycle.len() } else { 0 };
    chart.columns = inputs.chain(of_cycle.into_iter().take(shown)).chain([Column::new(name, unit)]).collect();
    for (row, (values, points)) in sweep.values.iter().zip(&sweep.points).enumerate() {
        for ((&x, &value), trial) in sweep.x.values.iter().zip(values).zip(points) {
            let cycle =
                [trial.cycle_time_h, trial.achieved_m_per_day].into_iter().map(|value| value.unwrap_or(f64::NAN));
            let numbers: Vec<_> = [x]
                .into_iter()
                .chain(sweep.y.as_ref().map(|y| y.values[row]))
                .chain(cycle.take(shown))
                .chain([value])
                .collect();
            chart.read(&reading_name(trial), &numbers, spot(row, x, value).as_slice());
        }
    }
}

fn curves(sweep: &sweep::Results) -> Chart {
    let (name, unit) = names::result(&sweep.result);
    let y = match &*sweep.result {
        UTILISATION => utilisation_axis(sweep.points.iter().flatten()),
        _ => Axis::around(Column::new(name.clone(), unit).heading(), sweep.values.iter().flatten().copied(), 0.1),
    };
    let (x, only_row) = (input_axis(&sweep.x.path, &sweep.x.values, sweep.x.logarithmic), sweep.y.is_none());
    let mut chart = over_input(x, sweep.x.current, y, &sweep.x.values, if only_row { &sweep.points[0] } else { &[] });
    let last = sweep.values.len() - 1;
    let shown = last.min(Ink::SERIES.len() - 2);
    let rows: Vec<_> = (0..=shown).map(|step| step * last / shown.max(1)).collect();
    add_readings(&mut chart, sweep, |row, x, value| rows.contains(&row).then_some((x, value)));
    for (&row, ink) in rows.iter().zip(Ink::SERIES) {
        let label = sweep.y.as_ref().map_or(name.clone(), |y| {
            let (name, unit) = names::input(&y.path);
            format!("{name} {}", quantity(y.values[row], unit))
        });
        let spots = || sweep.x.values.iter().copied().zip(sweep.values[row].iter().copied());
        chart.add_all(&label, ink, Style::Line, pieces(spots()));
        let failing =
            spots().zip(&sweep.points[row]).filter(|(spot, trial)| !only_row && !trial.passes() && spot.1.is_finite());
        chart.add("", ink, Style::Dots, failing.map(|(spot, _)| spot));
    }
    if sweep.result == UTILISATION {
        chart.add_level("Limit, 1", Ink::Orange, Style::Dashed, 1.0);
    }
    chart.caption = if only_row { "" } else { "A dot marks a point that does not pass." }.into();
    chart
}

/// Round values across the middle of a field's range, so that a few wild points do not take them all.
fn levels(values: &[Vec<f64>]) -> Vec<f64> {
    let mut finite: Vec<_> = values.iter().flatten().copied().filter(|value| value.is_finite()).collect();
    finite.sort_by(f64::total_cmp);
    let (Some(&low), Some(&high)) = (finite.get(finite.len() / 50), finite.get(finite.len() * 9 / 10)) else {
        return Vec::new();
    };
    if high - low <= 1e-6 * high.abs().max(1e-6) {
        return Vec::new();
    }
    let step = round_down(1.5 * (high - low) / LEVELS);
    let count = (high / step).floor() - (low / step).ceil();
    (0..=count.max(0.0) as usize).map(|index| ((low / step).ceil() + index as f64) * step).collect()
}

fn map(sweep: &sweep::Results, y: &Varied) -> Chart {
    let (x, (name, unit)) = (&sweep.x, names::result(&sweep.result));
    let [x_axis, y_axis] = [x, y].map(|varied| input_axis(&varied.path, &varied.values, varied.logarithmic).0);
    let mut chart = Chart::plot(&name, x_axis, y_axis, &[]);
    add_readings(&mut chart, sweep, |row, x, _| Some((x, y.values[row])));
    // Below 1 exactly where the case passes, whatever the reason that it does not.
    let margin = |trial: &Trial| {
        if trial.passes() {
            trial.utilisation.clamp(0.0, 1.0)
        } else if trial.utilisation > 1.0 {
            trial.utilisation.min(HIGHEST_SHOWN)
        } else {
            100.0
        }
    };
    let margins: Vec<Vec<_>> = sweep.points.iter().map(|row| row.iter().map(margin).collect()).collect();
    let [verdicts, field] = [&margins, &sweep.values].map(|values| Field { xs: &x.values, ys: &y.values, values });
    chart.add_all("Passes", Ink::Green, Style::Fill, verdicts.area_below(1.0));
    let mut lines = Vec::new();
    for (index, level) in levels(&sweep.values).into_iter().enumerate() {
        let line = field.line_at(level);
        // Labels stand at different heights, to keep clear of each other.
        let wanted = y.values[y.values.len() * [2, 3, 1][index % 3] / 4];
        let middle = |piece: &Vec<Xy>| crate::view::chart::clip::between(piece[0], piece[1], 0.5);
        let across = x.values[x.values.len() * [1, 2, 3][index % 3] / 4];
        let nearness = |at: &Xy| {
            -((at.1 - wanted) / (chart.y.to - chart.y.from)).abs()
                - 0.5 * ((at.0 - across) / (chart.x.to - chart.x.from)).abs()
        };
        if let Some(at) = greatest_by(line.iter().map(middle), nearness) {
            chart.write(at, with_unit(&exact(rounded(level, 6)), unit), Ink::Blue);
        }
        lines.extend(line);
    }
    chart.add_all(&format!("Equal {}", name.to_lowercase()), Ink::Blue, Style::Thin, lines);
    chart.add_all("Pass boundary", Ink::Green, Style::Line, verdicts.line_at(1.0));
    let marked = |is_marked: fn(&Trial) -> bool| -> Vec<Xy> {
        let row = |(y, points): (&f64, &Vec<Trial>)| {
            x.values.iter().zip(points).filter(|at| is_marked(at.1)).map(|at| (*at.0, *y)).collect::<Vec<_>>()
        };
        y.values.iter().zip(&sweep.points).flat_map(row).collect()
    };
    chart.add("No solution", Ink::Muted, Style::Dots, marked(|trial| trial.error.is_some()));
    chart.add(
        "Out of range",
        Ink::Purple,
        Style::Dots,
        marked(|trial| trial.error.is_none() && trial.status == Some(Status::OutOfRange)),
    );
    let own = x.current.zip(y.current);
    if let Some(own) = own {
        chart.label(own, "As typed", Ink::Orange, (1.0, -1.0));
    }
    let is_on_map = |(x, y): Xy| (chart.x.from..=chart.x.to).contains(&x) && (chart.y.from..=chart.y.to).contains(&y);
    let notes = [
        (true, "Lines are interpolated between the points: check a choice near the boundary by typing it."),
        (!sweep.points.iter().flatten().any(Trial::passes), " No point passes."),
        (own.is_some_and(|own| !is_on_map(own)), " The case as typed lies off this map."),
        (sweep.varies_the_advance(), " Point at it for the cycle time and the achieved rate."),
    ];
    chart.caption = notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect();
    chart
}

fn coefficient(results: &table::Results, pick: usize, name: &'static str, value: fn(&table::Cell) -> f64) -> Chart {
    let (size, ratio) = (pick / results.load_ratios.len(), pick % results.load_ratios.len());
    let Some(block) = results.cells.get(size).map(|blocks| &blocks[ratio]) else { return Chart::default() };
    let x = Axis::around("Vertical load qv, MPa", results.vertical_loads_mpa.iter().copied(), 0.05);
    let y = Axis::around(format!("{name}, %"), block.iter().flatten().map(|cell| 100.0 * value(cell)), 0.15);
    let title = format!("{name}: {}", block_name(results, size, ratio));
    let mut chart = Chart::plot(title, x, y, &[("Vertical load", "MPa"), (name, "%")]);
    for ((ground, cells), ink) in results.grounds.iter().zip(block).zip(Ink::SERIES.into_iter().cycle()) {
        let mut spots: Vec<_> =
            results.vertical_loads_mpa.iter().copied().zip(cells.iter().map(|cell| 100.0 * value(cell))).collect();
        spots.sort_by(|one, other| one.0.total_cmp(&other.0));
        spots.iter().for_each(|spot| chart.read(ground, &[spot.0, spot.1], &[*spot]));
        chart.add_all(ground, ink, Style::Line, pieces(spots.iter().copied()));
        chart.add("", ink, Style::Dots, spots.into_iter().filter(|spot| spot.1.is_finite()));
    }
    Chart { caption: "The largest anywhere, in the support of each cell; B is the width.".into(), ..chart }
}

impl crate::view::gallery::Drawable for Results {
    fn choosers(&self) -> Vec<Chooser> {
        choosers(self)
    }

    fn panels(&self, picks: &[usize]) -> Vec<Panel<'_>> {
        panels(self, picks.first().copied().unwrap_or(0))
    }
}
