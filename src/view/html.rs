//! HTML in which only this program's own fixed strings are markup.

use crate::view::formula::tokens;
use crate::view::table::Table;
use crate::view::verdict::Status;

#[derive(Default)]
pub struct Html(pub String);

impl Html {
    pub fn markup(&mut self, markup: &'static str) -> &mut Self {
        self.0.push_str(markup);
        self
    }

    /// Also safe within a quoted attribute.
    pub fn text(&mut self, text: &str) -> &mut Self {
        for letter in text.chars() {
            match letter {
                '<' => self.0.push_str("&lt;"),
                '>' => self.0.push_str("&gt;"),
                '&' => self.0.push_str("&amp;"),
                '"' => self.0.push_str("&quot;"),
                _ if letter.is_control() && letter != '\n' && letter != '\t' => self.0.push('\u{fffd}'),
                _ => self.0.push(letter),
            }
        }
        self
    }

    /// `tag` is a name, and perhaps its attributes.
    pub fn nest(&mut self, tag: &'static str, content: impl FnOnce(&mut Self)) -> &mut Self {
        content(self.markup("<").markup(tag).markup(">"));
        self.markup("</").markup(tag.split(' ').next().unwrap_or(tag)).markup(">")
    }

    pub fn put(&mut self, tag: &'static str, text: &str) -> &mut Self {
        self.nest(tag, |html| _ = html.text(text))
    }

    /// Nothing, for an empty text.
    pub fn put_any(&mut self, tag: &'static str, text: &str) -> &mut Self {
        if text.is_empty() { self } else { self.put(tag, text) }
    }

    /// Sets what follows `_` in each symbol as a subscript.
    pub fn formula(&mut self, formula: &str) -> &mut Self {
        for token in tokens(formula) {
            let (base, below) = token.split_once('_').unwrap_or((token, ""));
            self.text(base).put_any("sub", below);
        }
        self
    }

    /// Between backticks, every second piece is a formula.
    pub fn prose(&mut self, text: &str) {
        for (index, piece) in text.split('`').enumerate() {
            if index % 2 == 0 {
                self.text(piece)
            } else {
                self.put("code", piece)
            };
        }
    }

    pub fn list<'a>(&mut self, tag: &'static str, items: impl IntoIterator<Item = &'a str>) -> &mut Self {
        let mut items = items.into_iter().peekable();
        if items.peek().is_none() {
            return self;
        }
        self.nest(tag, |html| items.for_each(|item| _ = html.put("li", item)))
    }

    pub fn head<'a>(&mut self, columns: impl IntoIterator<Item = &'a str>) -> &mut Self {
        self.markup("<thead><tr>");
        for column in columns {
            self.put(if column.is_empty() { "td" } else { r#"th scope="col""# }, column);
        }
        self.markup("</tr></thead>")
    }

    pub fn table(&mut self, Table { title, columns, rows }: &Table) -> &mut Self {
        let has_columns = !columns.is_empty();
        self.markup(if has_columns { r#"<div class="r-wide" tabindex="0">"# } else { r#"<div class="r-pairs">"# });
        self.markup("<table>").put_any("caption", title);
        if has_columns {
            self.head(columns.iter().map(String::as_str));
        }
        for row in rows {
            self.markup("<tr>");
            for (index, cell) in row.iter().enumerate() {
                self.put(if index == 0 { r#"th scope="row""# } else { "td" }, cell);
            }
            self.markup("</tr>");
        }
        self.markup("</table></div>")
    }

    /// Word and sign tell a verdict apart in black and white.
    pub fn status(&mut self, status: Option<Status>) -> &mut Self {
        let (tag, sign) = match status {
            Some(Status::Pass) => (r#"b class="r-status pass""#, "✓"),
            Some(Status::OutOfRange) => (r#"b class="r-status doubt""#, "!"),
            Some(Status::Fail) => (r#"b class="r-status fail""#, "✕"),
            None => (r#"b class="r-status undecided""#, "–"),
        };
        self.put(tag, &format!("{sign} {}", status.map_or("No verdict", Status::word)))
    }

    pub fn verdict(&mut self, status: Option<Status>, sentence: &str) -> &mut Self {
        self.nest(r#"p class="r-verdict""#, |html| _ = html.status(status).text(" ").put("span", sentence))
    }

    /// An empty line for each role.
    pub fn signatures(&mut self, roles: &[&str]) -> &mut Self {
        self.markup(r#"<table class="r-signatures">"#).head(["", "Name", "Date", "Signature"]);
        for role in roles {
            self.markup("<tr>").put(r#"th scope="row""#, role).markup("<td></td><td></td><td></td></tr>");
        }
        self.markup("</table>")
    }
}
