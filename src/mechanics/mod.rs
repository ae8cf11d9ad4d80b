//! The methods: checked input in, plain results out.

pub mod catalogue;
pub mod ccm;
pub mod cracks;
pub mod face;
pub mod final_lining;
pub mod ground;
pub mod hrm;
pub mod lining;
pub mod loose_blocks;
pub mod monitoring;
pub mod numerics;
pub mod outline;
pub mod outline_fit;
pub mod outline_sizes;
pub mod perimeter;
pub mod section;
pub mod sequence;
pub mod settlement;
pub mod staged;
pub mod strength_tests;
pub mod ultimate;
