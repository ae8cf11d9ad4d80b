//! The values of a choice as an enum, so that a reader has to say what each of them means.

use strum::VariantArray;

/// The key and the label of each value of a choice, in the order of the form.
pub type KeysAndLabels = &'static [(&'static str, &'static str)];

/// An enum whose variants are the values of a choice field. Define one with `choices!`.
pub trait Choice: Copy + VariantArray + Into<&'static str> {
    /// In the order of the variants.
    const CHOICES: KeysAndLabels;

    /// How a project file writes this value.
    fn key(self) -> &'static str {
        self.into()
    }

    /// How the form and the report name this value.
    fn label(self) -> &'static str {
        label_of(Self::CHOICES, self.key())
    }

    /// The value that a project file writes as `key`, if there is one.
    fn from_key(key: &str) -> Option<Self> {
        Self::VARIANTS.get(position_of(Self::CHOICES, key)?).copied()
    }
}

fn position_of(choices: KeysAndLabels, key: &str) -> Option<usize> {
    choices.iter().position(|(listed, _)| *listed == key)
}

/// The label that goes with `key`; empty if it is not listed.
pub(crate) fn label_of(choices: KeysAndLabels, key: &str) -> &'static str {
    position_of(choices, key).map_or("", |position| choices[position].1)
}

/// Defines the enum of a choice field, with each variant's label beside it.
///
/// A variant's key is its name in snake case, unless `#[strum(serialize = "...")]` gives another.
/// Keys are part of the project format, so a variant that is renamed must keep its old key in that way.
///
/// ```text
/// choices! {
///     /// What holds a loose block.
///     pub enum HeldBy {
///         Bolts => "The bolts",
///         Adhesion => "Adhesion to the rock",
///     }
/// }
/// pub static HELD_BY: Field = choice::<HeldBy>("held_by", "The block is held by");
/// ```
macro_rules! choices {
    (
        $(#[$enum_attribute:meta])*
        pub enum $name:ident {
            $($(#[$attribute:meta])* $variant:ident => $label:literal,)+
        }
    ) => {
        $(#[$enum_attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
        #[strum(serialize_all = "snake_case", const_into_str)]
        pub enum $name {
            $(#[doc = $label] $(#[$attribute])* $variant,)+
        }

        impl $name {
            /// How a project file writes this value. Unlike the trait's method, a field's `static` can call it.
            pub const fn key(self) -> &'static str {
                self.into_str()
            }
        }

        impl $crate::format::choice::Choice for $name {
            const CHOICES: $crate::format::choice::KeysAndLabels = &[$((Self::$variant.key(), $label)),+];
        }
    };
}
pub(crate) use choices;

#[cfg(test)]
mod tests {
    use super::*;

    choices! {
        /// A choice with a key of each kind.
        pub enum Method {
            ByHand => "By hand",
            #[strum(serialize = "paper_2007")]
            Paper2007 => "The paper of 2007",
        }
    }

    #[test]
    fn keys_and_labels_follow_the_variants() {
        assert_eq!(Method::CHOICES, [("by_hand", "By hand"), ("paper_2007", "The paper of 2007")]);
        assert_eq!(Method::from_key("paper_2007"), Some(Method::Paper2007));
        assert_eq!(Method::from_key("ByHand"), None);
        assert_eq!(Method::ByHand.label(), "By hand");
    }
}
