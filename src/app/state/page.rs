//! The pages, and their names in a link.

use intrados::analyses::AnalysisId;
use intrados::report::document::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Overview,
    Analysis(AnalysisId),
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
            key => AnalysisId::from_key(key).map_or(Self::Overview, Self::Analysis),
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

    pub fn analysis(self) -> Option<AnalysisId> {
        if let Self::Analysis(analysis) = self { Some(analysis) } else { None }
    }

    /// The page whose tab it stands under.
    pub fn tab(self) -> Self {
        match self {
            Self::Analysis(AnalysisId::Strengthening | AnalysisId::Imported) => Self::Analysis(AnalysisId::Section),
            Self::Analysis(AnalysisId::LooseBlocks) => Self::Analysis(AnalysisId::Hrm),
            Self::Analysis(AnalysisId::Shotcrete) => Self::Analysis(AnalysisId::Staged),
            Self::Uncertainty | Self::Compare => Self::Design,
            page => page,
        }
    }

    /// The pages under its tab, each with its name there; none if it is alone.
    pub fn siblings(self) -> &'static [(Self, &'static str)] {
        match self.tab() {
            Self::Analysis(AnalysisId::Section) => &[
                (Self::Analysis(AnalysisId::Section), "Typed forces"),
                (Self::Analysis(AnalysisId::Strengthening), "Strengthening"),
                (Self::Analysis(AnalysisId::Imported), "From a table"),
            ],
            Self::Design => {
                &[(Self::Design, "Studies"), (Self::Uncertainty, "Uncertainty"), (Self::Compare, "Compare cases")]
            }
            Self::Analysis(AnalysisId::Hrm) => &[
                (Self::Analysis(AnalysisId::Hrm), "Whole lining"),
                (Self::Analysis(AnalysisId::LooseBlocks), "Loose blocks"),
            ],
            Self::Analysis(AnalysisId::Staged) => &[
                (Self::Analysis(AnalysisId::Staged), "Young ring"),
                (Self::Analysis(AnalysisId::Shotcrete), "Shotcrete tests"),
            ],
            Self::Document(_) => {
                &[(Self::Document(Kind::Report), "Calculation"), (Self::Document(Kind::SiteCard), "Site card")]
            }
            _ => &[],
        }
    }
}
