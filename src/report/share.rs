//! The link and the QR code that pass a project on.

use super::qr::QrCode;
use crate::format::cases::case_name;
use crate::format::document::Project;
use crate::format::link;
use crate::format::text::excerpt;
use crate::project::recent::last_days;
use serde::{Deserialize, Serialize};

/// Asks a worker for [`Shared`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// As JSON.
    pub project: String,
    /// The address of the app.
    pub site: String,
    /// The pairs of a link that say what is shown.
    pub view: Vec<(String, String)>,
    /// The case that is shown.
    pub case: usize,
}

/// What the Share dialog shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shared {
    /// In its packed form.
    pub link: String,
    pub code: Option<QrCode>,
    /// What the code holds, if that is not the whole project.
    pub part: Option<String>,
}

impl Request {
    /// The error is a message for the user.
    pub fn run(&self) -> Result<Shared, String> {
        let project = Project::from_json_text(&self.project).map_err(|refusal| refusal.to_string())?;
        let view: Vec<_> = self.view.iter().map(|(key, value)| (key.as_str(), value.clone())).collect();
        let link = format!("{}{}", self.site, link::packed(&project, &view));
        if let Some(code) = QrCode::of(&link) {
            return Ok(Shared { link, code: Some(code), part: None });
        }
        let case = self.case.min(project.cases().len() - 1);
        let name = excerpt(&case_name(&project.cases()[case], case));
        let with_code = |(part, words): (Project, String)| {
            let address = format!("{}{}", self.site, link::packed(&part, &[("page", "monitoring".into())]));
            Some((QrCode::of(&address)?, format!("“{name}” alone: {words}")))
        };
        let (code, part) = last_days(&project, case).into_iter().find_map(with_code).unzip();
        Ok(Shared { link, code, part })
    }
}
