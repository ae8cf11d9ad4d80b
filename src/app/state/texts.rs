//! The project as text. A year of readings takes long to read or write, so that is done case by case.

use crate::turns;
use intrados::format::cases::parse_case;
use intrados::format::document::MOST_CASES;
use intrados::{Project, Refusal};
use serde_json::Value;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::{Arc, Weak};

thread_local! {
    /// The text of each case that has been read or written. An edit gives a case a new address.
    static TEXTS: RefCell<Vec<(Weak<Value>, Rc<str>)>> = const { RefCell::new(Vec::new()) };
}

fn text_of_case(case: &Arc<Value>) -> Rc<str> {
    let known = TEXTS.with_borrow(|texts| texts.iter().find(|(of, _)| of.as_ptr() == Arc::as_ptr(case)).cloned());
    known.map_or_else(|| keep(case, &case.to_string()), |(_, text)| text)
}

fn keep(case: &Arc<Value>, text: &str) -> Rc<str> {
    let text = Rc::<str>::from(text);
    TEXTS.with_borrow_mut(|texts| texts.push((Arc::downgrade(case), text.clone())));
    text
}

/// Its JSON, with one line for each case. Only the cases that have changed are written again.
pub fn text_of(project: &Project) -> String {
    let texts: Vec<_> = project.cases().iter().map(text_of_case).collect();
    let whole = project.with_lines(&texts);
    TEXTS.set(project.cases().iter().map(Arc::downgrade).zip(texts).collect());
    whole
}

/// Reads the text of one case, after the browser has had its turn if that is due.
pub async fn read_case(text: &str) -> Option<Arc<Value>> {
    turns::pause_if_due().await;
    let case = Arc::new(parse_case(text)?);
    keep(&case, text);
    Some(case)
}

async fn read_lines(text: &str) -> Option<Project> {
    let (mut project, lines) = Project::split_lines(text).filter(|(_, lines)| lines.len() <= MOST_CASES)?;
    let mut cases = Vec::new();
    for line in lines {
        cases.push(read_case(line).await?);
    }
    project.put_cases(cases.into_iter().enumerate());
    Some(project)
}

/// Reads the text of a project or of a link: in turns, if it has one line for each case.
pub async fn read(text: &str) -> Result<Project, Refusal> {
    read_lines(text).await.map_or_else(|| Project::from_json_or_link(text), Ok)
}
