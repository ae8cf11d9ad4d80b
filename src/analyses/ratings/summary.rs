//! The rating beside the design: in a table, in a sentence, and as warnings where the two disagree.

use super::fields::{Q, RATINGS};
use super::read::RatingsCase;
use super::results::Results;
use crate::analyses::judgement::Judgement;
use crate::format::path::path_of;
use crate::format::text::{exact, figure, quantity};
use crate::mechanics::ground::Squeezing;
use crate::view::table::{Sheet, Table};

fn strain_in_words(squeezing: Squeezing) -> String {
    if squeezing.strain_percent < 100.0 {
        format!("closes by {}", quantity(squeezing.strain_percent, "%"))
    } else {
        "does not stand".into()
    }
}

/// It has no check, and so no part in the verdict.
pub(super) fn judge(case: &RatingsCase, results: &Results) -> Judgement {
    let mut judgement = Judgement::default();
    if let Some((at, length_m)) = case.bolts.as_ref().filter(|(_, length_m)| *length_m < results.bolt_length_m) {
        let message = format!(
            "The bolts are {} long. For this span, Barton's rule gives {}.",
            quantity(*length_m, "m"),
            quantity(results.bolt_length_m, "m")
        );
        judgement.warn("short_bolts", at, message);
    }
    if let Some((by_rating, squeezing)) = results.squeezes_by_rating(case).zip(results.computed)
        && results.squeezes_by_curve() != Some(by_rating)
    {
        let [finding, advice] = if by_rating { ["squeezes", "too strong"] } else { ["does not squeeze", "too weak"] };
        let message = format!(
            "By its Q the rock {finding} at this depth, but by the ground curve the unsupported tunnel {}. Squeezing \
             starts at 1\u{a0}%. Check whether the ground that you entered is {advice}.",
            strain_in_words(squeezing)
        );
        judgement.warn("squeezing_disagrees", path_of!(RATINGS, Q), message);
    }
    judgement
}

/// What the rating says of this tunnel.
pub(super) fn sentence(case: &RatingsCase, results: &Results) -> String {
    let support = if case.tunnel.width_m() > results.unsupported_span_m { "needs support" } else { "needs no support" };
    format!(
        "By Q = {}, this span {support}. Bolts are {} long, and squeezing starts at a depth of {}. This has no part in the verdict.",
        exact(case.q),
        quantity(results.bolt_length_m, "m"),
        quantity(results.squeezing_depth_m, "m")
    )
}

/// Each rule beside the design's own value, and then worked with its numbers.
pub(super) fn sheet(case: &RatingsCase, results: &Results) -> Sheet {
    let in_m = |length_m: f64| quantity(length_m, "m");
    let squeezing = |squeezes: bool| if squeezes { "yes" } else { "no" };
    let by_curve = results.squeezes_by_curve().zip(results.computed);
    let mut beside = Table::new("The rating beside the design", &["Quantity", "By Q", "In this case"]);
    beside.rows = vec![
        vec![
            "Span".into(),
            format!("{} without support", in_m(results.unsupported_span_m)),
            in_m(case.tunnel.width_m()),
        ],
        vec![
            "Bolt length".into(),
            in_m(results.bolt_length_m),
            case.bolts.as_ref().map_or("no bolts".into(), |bolts| in_m(bolts.1)),
        ],
        vec![
            "Depth".into(),
            format!("squeezes from {}", in_m(results.squeezing_depth_m)),
            case.depth_m.map_or("not given".into(), in_m),
        ],
        vec![
            "Squeezing".into(),
            results.squeezes_by_rating(case).map_or("needs the depth", squeezing).into(),
            by_curve.map_or("needs the ground".into(), |(squeezes, found)| {
                format!("{}: it {}", squeezing(squeezes), strain_in_words(found))
            }),
        ],
    ];
    let (q, ratio, span) = (exact(case.q), exact(case.support_ratio), figure(case.tunnel.width_m()));
    let mut workings = Table::new("Workings", &[]);
    workings.text("Span: 2·ESR·Q^0.4", format!("2 · {ratio} · {q}^0.4 = {}", in_m(results.unsupported_span_m)));
    workings.text("Bolts: 2 + 0.15·B/ESR", format!("2 + 0.15 · {span}/{ratio} = {}", in_m(results.bolt_length_m)));
    workings.text("Depth: 350·Q^(1/3)", format!("350 · {q}^(1/3) = {}", in_m(results.squeezing_depth_m)));
    let basis = "These rules come from experience, and are only a cross-check. The formulas are not verified.";
    Sheet { basis: basis.into(), tables: vec![beside, workings] }
}
