//! The safety of a panel under a loose block, as the bolts or the shotcrete change.

use super::words::mode_name;
use crate::format::text::figure;
use crate::mechanics::loose_blocks::{Input, Mode, Results, solve};
use crate::mechanics::numerics::{greatest_by, lerp, min_max};
use crate::view::chart::{Axis, Chart, Ink, Style};
use crate::view::gallery::Panel;

const STEPS: usize = 60;

/// A length of the design that is varied along the x axis.
struct Varied {
    name: &'static str,
    typed_m: f64,
    from_m: f64,
    /// The input with another value of it.
    with: fn(&Input, f64) -> Input,
}

/// The safety factors over the spacing of the bolts, and over the thickness of the shotcrete.
pub(super) fn panels<'a>(input: &'a Input, results: &'a Results) -> Vec<Panel<'a>> {
    let spacing = Varied {
        name: "Bolt spacing",
        typed_m: input.bolt_spacing_m,
        from_m: (2.0 * input.plate_width_m).max(0.5 * input.bolt_spacing_m),
        with: |input, bolt_spacing_m| Input { bolt_spacing_m, ..*input },
    };
    let thickness = Varied {
        name: "Thickness",
        typed_m: input.thickness_m,
        from_m: 0.2 * input.thickness_m,
        with: |input, thickness_m| Input { thickness_m, ..*input },
    };
    vec![
        Panel::new("block-spacing", "Spacing", move || safety(input, results, &spacing)),
        Panel::new("block-thickness", "Thickness", move || safety(input, results, &thickness)),
    ]
}

fn mode_ink(mode: Mode) -> Ink {
    match mode {
        Mode::Adhesion => Ink::Blue,
        Mode::DirectShear => Ink::Orange,
        Mode::Flexure => Ink::Purple,
        Mode::Punching => Ink::Green,
    }
}

/// The axis is logarithmic, so a mode with no strength has no curve.
fn safety(input: &Input, results: &Results, varied: &Varied) -> Chart {
    let x = Axis::new(format!("{}, m", varied.name), varied.from_m, 2.0 * varied.typed_m);
    let lengths_m = (0..=STEPS).map(|step| lerp(x.from, x.to, step as f64 / STEPS as f64));
    let trials: Vec<_> = lengths_m.map(|length_m| (length_m, solve(&(varied.with)(input, length_m)))).collect();
    let as_typed = |mode: Mode| results.of(mode).safety;
    let drawn: Vec<_> = Mode::ALL.into_iter().filter(|mode| as_typed(*mode) > 0.0).collect();
    let (least, most) = min_max(drawn.iter().map(|mode| as_typed(*mode)).chain([input.required_safety]));
    let y = Axis { is_logarithmic: true, ..Axis::new("Safety factor", least / 3.0, 3.0 * most) };
    let mut columns = vec![(varied.name, "m")];
    columns.extend(Mode::ALL.map(|mode| (mode_name(mode), "")));
    let mut chart = Chart::plot(format!("Safety factors over {}", varied.name.to_lowercase()), x, y, &columns);

    for &mode in &drawn {
        let style = if input.counts(mode) { Style::Line } else { Style::Thin };
        let path = trials.iter().map(|(length_m, trial)| (*length_m, trial.of(mode).safety));
        chart.add(mode_name(mode), mode_ink(mode), style, path);
    }
    for &(length_m, trial) in &trials {
        let factors = Mode::ALL.map(|mode| trial.of(mode).safety);
        chart.read("", &[&[length_m][..], &factors].concat(), &factors.map(|factor| (length_m, factor)));
    }
    let required = input.required_safety;
    chart.add_level(&format!("Required, {}", figure(required)), Ink::Text, Style::Dashed, required);
    let governing = greatest_by(Mode::ALL.into_iter().filter(|mode| input.counts(*mode)), |mode| -as_typed(*mode));
    if let Some(mode) = governing.filter(|mode| drawn.contains(mode)) {
        let text = format!("{}: {}", mode_name(mode), figure(as_typed(mode)));
        chart.label((varied.typed_m, as_typed(mode)), text, Ink::Text, (1.0, 1.0));
    }
    Chart { caption: "Thin lines have no part in the verdict.".into(), ..chart }
}
