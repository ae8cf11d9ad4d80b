//! A loose block: its sketch, and its safety as the bolts or the shotcrete change.

use crate::format::text::{exact, figure, quantity, with_unit};
use crate::mechanics::loose_blocks::{Input, Mode, Results, solve};
use crate::mechanics::numerics::{greatest_by, lerp};
use crate::view::chart::{Axis, Chart, Ink, Style};
use crate::view::gallery::Panel;

const STEPS: usize = 60;

pub(crate) fn panels<'a>(input: &'a Input, results: &'a Results) -> Vec<Panel<'a>> {
    let over_spacing = move || {
        let (now_m, least_m) = (input.bolt_spacing_m, 2.0 * input.plate_width_m);
        let axis = Axis::new("Bolt spacing, m", least_m.max(0.5 * now_m), 2.0 * now_m);
        safety(("Bolt spacing", axis, now_m), input, results, |bolt_spacing_m| Input { bolt_spacing_m, ..*input })
    };
    let over_thickness = move || {
        let axis = Axis::new("Thickness, m", 0.2 * input.thickness_m, 2.0 * input.thickness_m);
        safety(("Thickness", axis, input.thickness_m), input, results, |thickness_m| Input { thickness_m, ..*input })
    };
    vec![
        Panel::new("block-spacing", "Spacing", over_spacing),
        Panel::new("block-thickness", "Thickness", over_thickness),
    ]
}

fn safety(
    (name, x, now_m): (&'static str, Axis, f64),
    input: &Input,
    results: &Results,
    with: impl Fn(f64) -> Input,
) -> Chart {
    let lengths_m: Vec<_> = (0..=STEPS).map(|step| lerp(x.from, x.to, step as f64 / STEPS as f64)).collect();
    let factors = |length_m: f64| Mode::ALL.map(|mode| solve(&with(length_m)).of(mode).safety);
    let now = Mode::ALL.map(|mode| results.of(mode).safety);
    let shown = now.into_iter().filter(|factor| *factor > 0.0).chain([input.required_safety]);
    let (least, most) = crate::mechanics::numerics::min_max(shown);
    let y = Axis { is_logarithmic: true, ..Axis::new("Safety factor", least / 3.0, 3.0 * most) };
    let columns: Vec<_> = [(name, "m")].into_iter().chain(Mode::ALL.map(|mode| (mode.name(), ""))).collect();
    let mut chart = Chart::plot(format!("Safety factors over {}", name.to_lowercase()), x, y, &columns);
    for mode in Mode::ALL.into_iter().filter(|mode| now[*mode as usize] > 0.0) {
        let path = lengths_m.iter().map(|length_m| (*length_m, factors(*length_m)[mode as usize]));
        chart.add(
            mode.name(),
            Ink::SERIES[mode as usize],
            if input.counts(mode) { Style::Line } else { Style::Thin },
            path,
        );
    }
    for length_m in lengths_m {
        let factors = factors(length_m);
        chart.read("", &[&[length_m][..], &factors].concat(), &factors.map(|factor| (length_m, factor)));
    }
    chart.add_level(
        &format!("Required, {}", figure(input.required_safety)),
        Ink::Text,
        Style::Dashed,
        input.required_safety,
    );
    let governing = greatest_by(Mode::ALL.into_iter().filter(|mode| input.counts(*mode)), |mode| -now[*mode as usize]);
    if let Some(mode) = governing.filter(|mode| now[*mode as usize] > 0.0) {
        let factor = now[mode as usize];
        chart.label((now_m, factor), format!("{}: {}", mode.name(), figure(factor)), Ink::Text, (1.0, 1.0));
    }
    Chart { caption: "Thin lines have no part in the verdict.".into(), ..chart }
}

pub(crate) fn sketch(input: &Input) -> Chart {
    let (half_m, d, height_m) = (0.5 * input.bolt_spacing_m, input.thickness_m, input.block_height_m());
    let title = format!("The block as typed, {} high, between two bolts", quantity(height_m, "m"));
    let (mut chart, end_m) = (Chart::drawing(title, &[]), 1.6 * half_m);
    let (block, panel) =
        ([(-half_m, 0.0), (0.0, height_m), (half_m, 0.0)], [(-end_m, 0.0), (end_m, 0.0), (end_m, -d), (-end_m, -d)]);
    chart.add("", Ink::Orange, Style::Fill, block);
    chart.add("", Ink::Orange, Style::Thin, block);
    chart.add("", Ink::Blue, Style::Fill, panel);
    chart.add_all("", Ink::Blue, Style::Thin, panel.chunks(2).map(<[_]>::to_vec));
    for x_m in [-half_m, half_m] {
        let plate = [-0.5, 0.5].map(|side| (x_m + side * input.plate_width_m, -d));
        chart.add_all("", Ink::Text, Style::Line, [vec![(x_m, -d), (x_m, 1.1 * height_m)], plate.into()]);
    }
    let below_m = -d - 0.15 * height_m.max(half_m);
    chart.add("", Ink::Muted, Style::Dimension, [(-half_m, below_m), (half_m, below_m)]);
    chart.write((0.0, below_m), with_unit(&exact(input.bolt_spacing_m), "m"), Ink::Text);
    chart.write((0.0, 0.35 * height_m), quantity(solve(input).block_weight_kn, "kN"), Ink::Text);
    chart.label((end_m, -0.5 * d), format!("d = {}", with_unit(&exact(d), "m")), Ink::Blue, (1.0, 0.0));
    chart
}
