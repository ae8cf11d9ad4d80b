//! The inputs that make a ring give way: blocks behind steel sets, and joints that close.

use crate::format::field::{Field, count, group, number};

pub static BLOCKS: Field =
    group("blocks", "On blocks", &[&BLOCK_COUNT, &BLOCK_THICKNESS, &BLOCK_WIDTH, &BLOCK_MODULUS])
        .expert()
        .help("Without blocks, the sets are in full contact with the ground. Only Ground reaction counts them.");
pub static BLOCK_COUNT: Field = count("count", "Blocks in a ring", 3, 1000)
    .symbol("n", "")
    .usual(8.0, 100.0)
    .starter(24.0)
    .help("The blocks are evenly spaced.");
pub static BLOCK_THICKNESS: Field =
    number("thickness_m", "Block thickness", 0.001, 5.0).symbol("t_b", "m").usual(0.03, 0.5).starter(0.1);
pub static BLOCK_WIDTH: Field = number("width_m", "Block width", 0.001, 5.0)
    .symbol("B", "m")
    .usual(0.04, 0.7)
    .starter(0.16)
    .help("The block is square. It is usually as wide as the flange.");
pub static BLOCK_MODULUS: Field = number("modulus_mpa", "Block modulus", 1.0, 1e7)
    .symbol("E_b", "MPa")
    .usual(200.0, 40_000.0)
    .often_in_gpa()
    .starter(10_000.0)
    .help("It is far lower for loose timber packing than for tight wedges.");

pub static YIELDING_ELEMENTS: Field =
    group("yielding_elements", "Yielding elements", &[&JOINT_COUNT, &JOINT_STROKE, &ELEMENT_FORCE]).expert().help(
        "They sit in slots in the shotcrete. They close under a constant force, and are rigid before and after that.",
    );
pub static SLIDING_JOINTS: Field =
    group("sliding_joints", "Sliding joints", &[&JOINT_COUNT, &JOINT_STROKE, &JOINT_FORCE])
        .expert()
        .help("TH arches have such joints. Only Ground reaction counts them.");
pub static JOINT_COUNT: Field =
    count("count", "Number in a ring", 1, 100).symbol("n", "").usual(2.0, 12.0).starter(4.0);
pub static JOINT_STROKE: Field = number("stroke_mm", "Stroke", 0.1, 5000.0)
    .symbol("", "mm")
    .usual(30.0, 600.0)
    .starter(150.0)
    .help("Each one can shorten by this length.");
pub static ELEMENT_FORCE: Field = number("force_kn_per_m", "Yield force", 0.1, 1e6)
    .symbol("N_y", "kN/m")
    .usual(200.0, 8000.0)
    .starter(1000.0)
    .help("It acts in the hoop direction. The young shotcrete must be able to carry it.");
pub static JOINT_FORCE: Field = number("force_kn", "Sliding force", 0.1, 1e6)
    .symbol("N_y", "kN")
    .usual(50.0, 1000.0)
    .starter(200.0)
    .help("This is the force in one set.");
