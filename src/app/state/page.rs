//! The pages, and their names in a link.

use intrados::Project;
use intrados::analyses::AnalysisId;
use intrados::analyses::about::Stage;
use intrados::analyses::is_monitored;
use intrados::report::document::Kind;
use serde_json::Value;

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
    /// The zones and the support classes.
    Tunnel,
    /// The base of the case, and the analyses that it could have.
    Add,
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
            "alignment" => Self::Tunnel,
            "add" => Self::Add,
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
            Self::Tunnel => "alignment",
            Self::Add => "add",
            Self::Verification => "verification",
            Self::Document(Kind::Report) => "report",
            Self::Document(Kind::SiteCard) => "card",
        }
    }

    /// The analysis that it shows, if it is the page of one.
    pub fn analysis(self) -> Option<AnalysisId> {
        if let Self::Analysis(analysis) = self { Some(analysis) } else { None }
    }

    /// Its name under its tab.
    pub fn title(self) -> &'static str {
        match self {
            Self::Overview => "All checks",
            Self::Analysis(analysis) => analysis.title(),
            Self::Drive => "Along the tunnel",
            Self::Design => "Studies",
            Self::Uncertainty => "Uncertainty",
            Self::Compare => "Compare cases",
            Self::Tunnel => "Whole tunnel",
            Self::Add => "More checks",
            Self::Document(Kind::Report) => "Calculation",
            Self::Document(Kind::SiteCard) => "Site card",
            Self::Document(Kind::Daily) => "Daily",
            Self::Verification => "Verification",
        }
    }

    /// The tab that it stands under.
    pub fn tab(self) -> Tab {
        match self {
            Self::Overview | Self::Verification => Tab::Overview,
            Self::Analysis(analysis) => Tab::Work(analysis.about().stage),
            Self::Drive => Tab::Work(Stage::Site),
            Self::Design | Self::Uncertainty | Self::Compare | Self::Tunnel => Tab::Design,
            Self::Document(_) => Tab::Documents,
            Self::Add => Tab::Add,
        }
    }

    /// Whether it has something to show for this case of this project.
    fn is_used(self, case: &Value, project: &Project) -> bool {
        match self {
            Self::Analysis(analysis) => analysis.is_in(case),
            Self::Drive | Self::Document(Kind::Daily) => project.cases().iter().any(|case| is_monitored(case)),
            Self::Compare => project.cases().len() > 1,
            Self::Overview | Self::Design | Self::Uncertainty | Self::Tunnel | Self::Add | Self::Document(_) => true,
            Self::Verification => false,
        }
    }
}

/// A group of pages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Overview,
    Work(Stage),
    Design,
    Documents,
    Add,
}

impl Tab {
    /// In the order of the work.
    pub const ALL: [Self; 8] = [
        Self::Overview,
        Self::Work(Stage::Ground),
        Self::Work(Stage::PrimaryLining),
        Self::Work(Stage::PermanentLining),
        Self::Design,
        Self::Work(Stage::Site),
        Self::Documents,
        Self::Add,
    ];

    /// As the tab shows it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Overview => "Overview",
            Self::Work(Stage::Ground) => "Ground",
            Self::Work(Stage::PrimaryLining) => "Primary lining",
            Self::Work(Stage::PermanentLining) => "Permanent lining",
            Self::Work(Stage::Site) => "Site",
            Self::Design => "Design",
            Self::Documents => "Documents",
            Self::Add => "Add",
        }
    }

    /// Its pages that a case uses, and the `shown` page if that is one of its own.
    pub fn pages(self, case: &Value, project: &Project, shown: Page) -> Vec<Page> {
        let own =
            [Page::Overview, Page::Drive, Page::Design, Page::Uncertainty, Page::Compare, Page::Tunnel, Page::Add];
        let documents = [Kind::Report, Kind::SiteCard, Kind::Daily].map(Page::Document);
        let is_listed = |page: &Page| page.tab() == self && (*page == shown || page.is_used(case, project));
        AnalysisId::all().map(Page::Analysis).chain(own).chain(documents).filter(is_listed).collect()
    }
}
