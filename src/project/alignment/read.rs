//! Reads the zones and the classes, and makes the case of each pair.

use crate::case::project_fields::*;
use crate::format::document::Project;
use crate::format::inheritance::{NEVER_INHERITED, Names};
use crate::format::note::{INVALID, Note};
use crate::format::patch::{leave_alone, patched};
use crate::format::path::{self, path_of};
use crate::format::reader::{self, Node};
use crate::format::text::{exact, excerpt, tidy, with_unit};
use crate::format::validate::Findings;
use serde_json::{Value, json};

/// A stretch of the tunnel with one kind of ground.
#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    pub name: String,
    pub from_m: f64,
    pub to_m: f64,
    pub changes: Value,
    /// The class that the designer has chosen for it, if any.
    pub class: Option<usize>,
}

/// One way to dig and support the tunnel.
#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    pub name: String,
    pub changes: Value,
}

/// Checked zones and classes.
#[derive(Clone, Debug, PartialEq)]
pub struct Alignment {
    /// The index of the base case, and all that it hands on.
    pub base_index: usize,
    pub base: Value,
    pub overbreak_m: f64,
    pub rebound_percent: f64,
    /// The lightest first. Neither list is empty.
    pub classes: Vec<Class>,
    pub zones: Vec<Zone>,
    /// Their paths start from the project.
    pub warnings: Vec<Note>,
}

/// A chainage or a length, with its unit.
pub(super) fn metres(length_m: f64) -> String {
    with_unit(&exact(tidy(length_m)), "m")
}

/// Takes the changes out of each item of a list, since only the case that they make can be checked.
fn take_changes(root: &mut Value, list: &str, refusals: &mut Vec<Note>) -> Vec<Value> {
    let mut all = Vec::new();
    for index in 0..path::length(root, list) {
        let at = path_of!(list, index, CHANGES);
        let changes = path::remove(root, &at).filter(|changes| !changes.is_null()).unwrap_or(json!({}));
        refusals.extend(CHANGES.fault(&changes).map(|message| Note::new(INVALID, &at, message)));
        for key in NEVER_INHERITED.iter().filter(|key| changes.get(key).is_some()) {
            refusals.push(Note::new(
                INVALID,
                path::join(&at, key),
                "This key belongs to a case, not to a zone or a class.",
            ));
        }
        all.push(changes);
    }
    all
}

fn read_classes(nodes: &[Node], changes: Vec<Value>) -> Vec<Class> {
    let mut classes: Vec<Class> = Vec::new();
    for (node, changes) in nodes.iter().zip(changes) {
        let name = node.text(&CLASS_NAME);
        if name.is_some_and(|name| name.trim().is_empty()) {
            node.refuse(&CLASS_NAME, "A class needs a name.");
        } else if let Some(name) = name.filter(|name| classes.iter().any(|class| class.name == *name)) {
            node.refuse(&CLASS_NAME, format!("Two classes are named “{}”.", excerpt(name)));
        }
        classes.push(Class { name: name.unwrap_or_default().into(), changes });
    }
    classes
}

fn read_zone(node: &Node, index: usize, changes: Value, classes: &[Class]) -> Zone {
    let name = node.optional_text(&ZONE_NAME).filter(|name| !name.trim().is_empty());
    let from_m = node.number(&FROM);
    let to_m = node.number(&TO);
    if to_m <= from_m {
        node.refuse(&TO, format!("The zone must end at a higher chainage than its start, {}.", metres(from_m)));
    }
    let class_name = node.optional_text(&CHOSEN_CLASS);
    let class = classes.iter().position(|class| Some(class.name.as_str()) == class_name);
    if let Some(unknown) = class_name.filter(|_| class.is_none()) {
        node.refuse(&CHOSEN_CLASS, format!("No class is named “{}”.", excerpt(unknown)));
    }
    Zone { name: name.map_or_else(|| format!("Zone {}", index + 1), String::from), from_m, to_m, changes, class }
}

/// Refuses zones that overlap, and warns of a gap.
fn check_neighbours(nodes: &[Node], zones: &[Zone]) {
    let mut along: Vec<_> = zones.iter().zip(nodes).filter(|(zone, _)| zone.to_m > zone.from_m).collect();
    along.sort_by(|(one, _), (other, _)| one.from_m.total_cmp(&other.from_m));
    for ((before, _), (zone, node)) in along.iter().zip(along.iter().skip(1)) {
        let (end, start) = (metres(before.to_m), metres(zone.from_m));
        if zone.from_m < before.to_m {
            let [own, other] = [zone, before].map(|zone| excerpt(&zone.name));
            node.refuse(&FROM, format!("Zones overlap: “{own}” starts at {start}, but “{other}” ends only at {end}."));
        } else if zone.from_m > before.to_m {
            node.warn(&FROM, "zone_gap", format!("No zone covers the tunnel from {end} to {start}."));
        }
    }
}

impl Alignment {
    /// `None` if the project has no zones and classes. The paths of the refusals start from the project.
    pub fn of(project: &Project) -> Option<Result<Self, Vec<Note>>> {
        let mut root = json!({ ALIGNMENT.key: project.alignment()? });
        let mut refusals = Vec::new();
        let of_classes = take_changes(&mut root, &path_of!(ALIGNMENT, CLASSES), &mut refusals);
        let of_zones = take_changes(&mut root, &path_of!(ALIGNMENT, ZONES), &mut refusals);
        let findings = Findings::of(&PROJECT, &root);
        if !findings.refusals.is_empty() {
            return Some(Err(findings.refusals));
        }
        let (alignment, record) =
            reader::read(&root, |root| Self::read(&root.group(&ALIGNMENT), project, of_classes, of_zones));
        refusals.extend(record.refusals);
        let warnings = [findings.warnings, record.warnings].concat();
        let alignment = alignment.flatten().filter(|_| refusals.is_empty());
        Some(alignment.map(|alignment| Self { warnings, ..alignment }).ok_or(refusals))
    }

    fn read(node: &Node, project: &Project, of_classes: Vec<Value>, of_zones: Vec<Value>) -> Option<Self> {
        let found = node.text(&BASE).map(|name| Names::of(project.cases()).find(name));
        let base_index = found.and_then(|found| found.map_err(|message| node.refuse(&BASE, message)).ok());
        let classes = read_classes(&node.needed_items(&CLASSES), of_classes);
        let nodes = node.needed_items(&ZONES);
        let read = |(index, (node, changes))| read_zone(node, index, changes, &classes);
        let zones: Vec<_> = nodes.iter().zip(of_zones).enumerate().map(read).collect();
        check_neighbours(&nodes, &zones);
        Some(Self {
            base_index: base_index?,
            base: project.handed_on_by(base_index?),
            overbreak_m: node.number(&OVERBREAK),
            rebound_percent: node.number(&REBOUND),
            classes,
            zones,
            warnings: Vec::new(),
        })
    }

    /// The zone and the class of every cell, zone by zone.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let class_count = self.classes.len();
        (0..self.zones.len()).flat_map(move |zone| (0..class_count).map(move |class| (zone, class)))
    }

    /// The base with the zone's changes, and then with the class's.
    pub fn case_of(&self, zone: usize, class: usize) -> Value {
        patched(&patched(&self.base, &self.zones[zone].changes), &self.classes[class].changes)
    }

    /// The name of that case.
    pub fn name_of(&self, zone: usize, class: usize) -> String {
        format!("{}, {}", self.zones[zone].name, self.classes[class].name)
    }

    /// A refusal of a cell's input, with the path at which that input is stated.
    pub fn located(&self, zone: usize, class: usize, note: &Note) -> Note {
        let is_of_zone = !leave_alone(&self.zones[zone].changes, &note.path);
        let (list, index) = if is_of_zone && leave_alone(&self.classes[class].changes, &note.path) {
            (&ZONES, zone)
        } else {
            (&CLASSES, class)
        };
        let message = format!("In “{}”: {}", excerpt(&self.name_of(zone, class)), note.message);
        Note::new(note.code, path_of!(ALIGNMENT, list, index, CHANGES, note.path).trim_end_matches('.'), message)
    }
}
