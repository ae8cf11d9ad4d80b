//! The supports at the foot of an open lining.

/// How the foot of an open shape is held. Every kind is held vertically.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foot {
    HingedRoller,
    Hinged,
    ClampedRoller,
    Clamped,
}
