//! Method pages, which are written in Markdown: a title, then `##` headings with bullet points.

use pulldown_cmark::{Event, HeadingLevel, Parser, Tag, TagEnd};

/// A heading of a page, with what stands under it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Topic {
    pub heading: String,
    /// As HTML.
    pub body: String,
    /// Each bullet point as plain text, for a terminal.
    pub points: Vec<String>,
}

/// A page, cut at its headings.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MethodPage {
    pub title: String,
    pub topics: Vec<Topic>,
}

fn plain_text(event: &Event) -> String {
    match event {
        Event::Text(text) | Event::Code(text) => text.to_string(),
        Event::SoftBreak => " ".into(),
        _ => String::new(),
    }
}

impl MethodPage {
    /// Reads one of this program's own pages. Whatever stands before its first topic is only for the manual.
    pub fn new(markdown: &str) -> Self {
        let events: Vec<_> = Parser::new(markdown).collect();
        let mut page = Self::default();
        for part in events.chunk_by(|_, next| !matches!(next, Event::Start(Tag::Heading { .. }))) {
            let heading_end = part.iter().position(|event| matches!(event, Event::End(TagEnd::Heading(_))));
            let (heading, below) = part.split_at(heading_end.map_or(0, |end| end + 1));
            let words = heading.iter().map(plain_text).collect();
            if heading.last() == Some(&Event::End(TagEnd::Heading(HeadingLevel::H1))) {
                page.title = words;
            } else {
                let mut body = String::new();
                pulldown_cmark::html::push_html(&mut body, below.iter().cloned());
                let items = below.split(|event| *event == Event::Start(Tag::Item)).skip(1);
                let points = items.map(|item| item.iter().map(plain_text).collect()).collect();
                page.topics.push(Topic { heading: words, body, points });
            }
        }
        page
    }
}
