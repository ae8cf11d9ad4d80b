//! The pages, and their names in a link.

use intrados::analyses::AnalysisId;
use intrados::analyses::about::Tab;
use intrados::analyses::monitoring::fields::MONITORING;
use intrados::report::document::Kind;

/// What the app is showing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Overview,
    Analysis(AnalysisId),
    /// All monitored sections together.
    Drive,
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
            "drive" => Self::Drive,
            "daily" => Self::Document(Kind::Daily),
            "design" => Self::Design,
            "uncertainty" => Self::Uncertainty,
            "compare" => Self::Compare,
            "verification" => Self::Verification,
            "report" => Self::Document(Kind::Report),
            "card" => Self::Document(Kind::SiteCard),
            key => AnalysisId::from_key(key).map_or(Self::Overview, Self::Analysis),
        }
    }

    /// Its name in a link.
    pub fn key(self) -> &'static str {
        match self {
            Self::Overview => "overview",
            Self::Analysis(analysis) => analysis.key(),
            Self::Drive => "drive",
            Self::Document(Kind::Daily) => "daily",
            Self::Design => "design",
            Self::Uncertainty => "uncertainty",
            Self::Compare => "compare",
            Self::Verification => "verification",
            Self::Document(Kind::Report) => "report",
            Self::Document(Kind::SiteCard) => "card",
        }
    }

    /// The analysis that it shows, if it is the page of one.
    pub fn analysis(self) -> Option<AnalysisId> {
        if let Self::Analysis(analysis) = self { Some(analysis) } else { None }
    }

    /// The page whose tab it stands under.
    pub fn tab(self) -> Self {
        match self {
            Self::Analysis(analysis) => match analysis.about().tab {
                Tab::Own(_) => self,
                Tab::Under(block, _) => Self::from_key(block.key),
            },
            Self::Drive => Self::from_key(MONITORING.key),
            Self::Uncertainty | Self::Compare => Self::Design,
            Self::Overview | Self::Design | Self::Document(_) | Self::Verification => self,
        }
    }

    /// The pages under its tab, each with its name there; none if it is alone.
    pub fn siblings(self) -> Vec<(Self, &'static str)> {
        let named = |analysis: AnalysisId| match analysis.about().tab {
            Tab::Own(name) | Tab::Under(_, name) => (Self::Analysis(analysis), name),
        };
        let pages = match self {
            Self::Analysis(_) | Self::Drive => {
                let pages = AnalysisId::all().map(named).chain([(Self::Drive, "Along the tunnel")]);
                pages.filter(|(page, _)| page.tab() == self.tab()).collect()
            }
            Self::Design | Self::Uncertainty | Self::Compare => {
                vec![(Self::Design, "Studies"), (Self::Uncertainty, "Uncertainty"), (Self::Compare, "Compare cases")]
            }
            Self::Document(_) => {
                let kinds = [(Kind::Report, "Calculation"), (Kind::SiteCard, "Site card"), (Kind::Daily, "Daily")];
                kinds.map(|(kind, name)| (Self::Document(kind), name)).into()
            }
            Self::Overview | Self::Verification => Vec::new(),
        };
        if pages.len() > 1 { pages } else { Vec::new() }
    }
}
