//! The pages, and their names in a link.

use intrados::case::analysis::Analysis;
use intrados::report::document::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Overview,
    Analysis(Analysis),
    Design,
    Uncertainty,
    Compare,
    Document(Kind),
    Verification,
}

impl Page {
    /// An unknown name is the Overview.
    pub fn from_key(key: &str) -> Self {
        match key {
            "design" => Self::Design,
            "uncertainty" => Self::Uncertainty,
            "compare" => Self::Compare,
            "verification" => Self::Verification,
            "report" => Self::Document(Kind::Report),
            "card" => Self::Document(Kind::SiteCard),
            key => Analysis::from_key(key).map_or(Self::Overview, Self::Analysis),
        }
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Overview => "overview",
            Self::Analysis(analysis) => analysis.key(),
            Self::Design => "design",
            Self::Uncertainty => "uncertainty",
            Self::Compare => "compare",
            Self::Verification => "verification",
            Self::Document(Kind::Report) => "report",
            Self::Document(Kind::SiteCard) => "card",
        }
    }

    pub fn analysis(self) -> Option<Analysis> {
        if let Self::Analysis(analysis) = self { Some(analysis) } else { None }
    }

    /// The page whose tab it stands under.
    pub fn tab(self) -> Self {
        match self {
            Self::Analysis(Analysis::Strengthening | Analysis::Imported) => Self::Analysis(Analysis::Section),
            Self::Analysis(Analysis::LooseBlocks) => Self::Analysis(Analysis::Hrm),
            Self::Analysis(Analysis::Shotcrete) => Self::Analysis(Analysis::Staged),
            Self::Uncertainty | Self::Compare => Self::Design,
            page => page,
        }
    }

    /// The pages under its tab, each with its name there; none if it is alone.
    pub fn siblings(self) -> &'static [(Self, &'static str)] {
        match self.tab() {
            Self::Analysis(Analysis::Section) => &[
                (Self::Analysis(Analysis::Section), "Typed forces"),
                (Self::Analysis(Analysis::Strengthening), "Strengthening"),
                (Self::Analysis(Analysis::Imported), "From a table"),
            ],
            Self::Design => {
                &[(Self::Design, "Studies"), (Self::Uncertainty, "Uncertainty"), (Self::Compare, "Compare cases")]
            }
            Self::Analysis(Analysis::Hrm) => &[
                (Self::Analysis(Analysis::Hrm), "Whole lining"),
                (Self::Analysis(Analysis::LooseBlocks), "Loose blocks"),
            ],
            Self::Analysis(Analysis::Staged) => &[
                (Self::Analysis(Analysis::Staged), "Young ring"),
                (Self::Analysis(Analysis::Shotcrete), "Shotcrete tests"),
            ],
            Self::Document(_) => {
                &[(Self::Document(Kind::Report), "Calculation"), (Self::Document(Kind::SiteCard), "Site card")]
            }
            _ => &[],
        }
    }
}
