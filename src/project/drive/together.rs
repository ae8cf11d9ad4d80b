//! The movement of several sections on one chart, against their age or their distance from the face.

use super::along::shared_levels;
use super::sections::{Followed, Section};
use crate::analyses::monitoring::charts::{add_measured, add_triggers};
use crate::mechanics::monitoring::Step;
use crate::view::chart::{Axis, Chart, Ink, Xy};

/// Each section has a colour of its own.
pub(super) const MOST_TOGETHER: usize = Ink::SERIES.len();

/// Against the face distance, or else against the age.
pub(super) fn together(sections: &[&Section], followed: &Followed, is_by_distance: bool) -> Chart {
    let along = |step: &Step| if is_by_distance { step.face_distance_m } else { Some(step.age_h) };
    let path = |section: &&Section| -> Vec<Xy> {
        section.course(followed).into_iter().filter_map(|(step, value_mm)| Some((along(step)?, value_mm))).collect()
    };
    let paths: Vec<_> = sections.iter().map(path).collect();
    let levels = shared_levels(sections, followed);
    let (name, unit) = if is_by_distance { ("Distance to the face", "m") } else { ("Age of the shotcrete", "h") };
    let x = Axis::around(format!("{name}, {unit}"), paths.iter().flatten().map(|point| point.0).chain([1.0]), 0.02);
    let values_mm = paths.iter().flatten().map(|point| point.1).chain(levels.into_iter().flatten()).chain([1.0]);
    let y = Axis::around(format!("{}, mm", followed.word()), values_mm, 0.1);
    let title = format!("Sections together. {}", followed.name());
    let mut chart = Chart::plot(title, x, y, &[(name, unit), (followed.word(), "mm")]);
    add_triggers(&mut chart, levels, 1.0, "mm");
    for ((section, path), ink) in sections.iter().zip(&paths).zip(Ink::SERIES) {
        add_measured(&mut chart, &section.name, ink, path);
        chart.read_points(&section.name, path);
    }
    chart
}
