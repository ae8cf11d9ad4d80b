//! The rows that a sheet of an xlsx workbook hides. Calamine does not tell them.

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Cursor};

/// An xlsx file is a zip archive of XML parts.
pub(super) type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

/// What `take` makes of each element with that name in a part.
fn collect<T>(archive: &mut Archive, part: &str, name: &str, mut take: impl FnMut(&BytesStart) -> Option<T>) -> Vec<T> {
    let Ok(part) = archive.by_name(part) else { return Vec::new() };
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
    let (mut buffer, mut found) = (Vec::new(), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element) | Event::Empty(element)) if element.local_name().as_ref() == name => {
                found.extend(take(&element));
            }
            Ok(Event::Eof) | Err(_) => return found,
            Ok(_) => {}
        }
        buffer.clear();
    }
}

/// The name of each sheet, with that of the part which holds it.
pub(super) fn parts_of_sheets(archive: &mut Archive) -> Vec<(String, String)> {
    let pair = |keys: [&'static str; 2]| move |of: &BytesStart| attribute(of, keys[0]).zip(attribute(of, keys[1]));
    let targets = collect(archive, "xl/_rels/workbook.xml.rels", "Relationship", pair(["Id", "Target"]));
    let with_part = |(name, id): (String, String)| {
        let (_, target) = targets.iter().find(|(other, _)| *other == id)?;
        Some((name, target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from)))
    };
    collect(archive, "xl/workbook.xml", "sheet", pair(["name", "id"])).into_iter().filter_map(with_part).collect()
}

/// Their numbers, from 1 and in order.
pub(super) fn hidden_lines(archive: &mut Archive, part: &str) -> Vec<usize> {
    let mut line = 0_usize;
    let mut lines = collect(archive, part, "row", |row| {
        line = attribute(row, "r").and_then(|number| number.parse().ok()).unwrap_or(line.saturating_add(1));
        matches!(attribute(row, "hidden")?.as_str(), "1" | "true").then_some(line)
    });
    lines.sort_unstable();
    lines
}
