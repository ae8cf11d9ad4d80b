//! The sketch of each analysis.

use crate::analyses::lining_forces::sketch::{add_feet, add_loads};
use crate::case::calculation::Input;
use crate::inputs::lining::sketch::layers;
use crate::inputs::tunnel::sketch::{circle, mid_height_m, tunnel};
use crate::view::chart::{Chart, Ink, Style};

pub fn sketch(input: &Input) -> Chart {
    let mut chart = match input {
        Input::Ccm(case) => ring(case),
        Input::Staged(case) => ring(&case.ccm),
        Input::Hrm(case) => {
            let mut chart = tunnel(&case.input.tunnel, case.input.lining.map(|lining| lining.section.thickness_m));
            add_loads(&mut chart, &case.input);
            add_feet(&mut chart, &case.input);
            chart
        }
        Input::Section(input) => layers(&input.section),
        Input::Strengthening(case) => layers(&case.input.design.section),
        Input::Imported(input) => layers(&input.section),
        Input::Monitoring(case) => crate::analyses::monitoring::charts::sketch(case),
        Input::LooseBlocks(input) => crate::analyses::loose_blocks::charts::sketch(input),
        Input::Shotcrete(_) => return Chart::default(),
    };
    chart.fit();
    chart
}

pub(crate) fn ring(case: &crate::analyses::ground_reaction::read::CcmCase) -> Chart {
    let mut chart = tunnel(&case.tunnel, case.input.lining.map(|lining| lining.thickness_m));
    if !case.tunnel.is_circle() {
        chart.add("", Ink::Muted, Style::Dashed, circle(mid_height_m(&case.tunnel), case.input.radius_m));
    }
    chart
}
