//! The imports in `src` point one way, and go round in no circle.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::Path;

/// Each may use only those before it. The last is the facade, `lib.rs`.
const LAYERS: [&str; 12] = [
    "mechanics",
    "format",
    "view",
    "tables",
    "inputs",
    "analyses",
    "case",
    "studies",
    "project",
    "report",
    "jobs",
    "lib",
];
/// Each has its own `crate` root, and may use any layer.
const PROGRAMS: [&str; 3] = ["app", "worker", "cli"];

/// The text of each file, by its path under `src`.
type Sources = BTreeMap<String, String>;
/// What each file or folder imports.
type Imports = BTreeMap<String, BTreeSet<String>>;
/// The names in a path such as `crate::view::Chart`.
type Names<'a> = Vec<&'a str>;

fn read_folder(folder: &Path, prefix: &str, sources: &mut Sources) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = format!("{prefix}{}", path.file_name().unwrap().to_string_lossy());
        if path.is_dir() {
            read_folder(&path, &format!("{name}/"), sources);
        } else if name.ends_with(".rs") {
            sources.insert(name, fs::read_to_string(path).unwrap());
        }
    }
}

fn imports_in_src() -> Imports {
    let mut sources = Sources::new();
    read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut sources);
    imports(&sources)
}

/// The length of the comment, string or character that the text starts with, if it starts with one.
fn length_to_ignore(text: &str) -> Option<usize> {
    let end_of = |closing: &str, from: usize| text[from..].find(closing).map(|at| from + at + closing.len());
    let after_raw_mark = text.strip_prefix("br").or(text.strip_prefix('r')).unwrap_or_default();
    let raw_string = after_raw_mark.trim_start_matches('#');
    if text.starts_with("//") {
        end_of("\n", 2).or(Some(text.len()))
    } else if text.starts_with("/*") {
        end_of("*/", 2)
    } else if raw_string.starts_with('"') {
        let hashes = "#".repeat(after_raw_mark.len() - raw_string.len());
        end_of(&format!("\"{hashes}"), text.len() - raw_string.len() + 1)
    } else if text.starts_with('"') {
        let mut at = 1;
        while text.as_bytes()[at] != b'"' {
            at += if text.as_bytes()[at] == b'\\' { 2 } else { 1 };
        }
        Some(at + 1)
    } else if text.starts_with("'\\") {
        end_of("'", 3)
    } else if text.starts_with('\'') {
        // A lifetime has no closing quote.
        text.char_indices().nth(2).filter(|(_, letter)| *letter == '\'').map(|(at, _)| at + 1)
    } else {
        None
    }
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The names and signs of the code, with `::` as one sign.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        if let Some(length) = length_to_ignore(text) {
            text = &text[length..];
            continue;
        }
        let name_length = text.len() - text.trim_start_matches(is_in_name).len();
        let length = if text.starts_with("::") { 2 } else { name_length.max(first.len_utf8()) };
        tokens.push(&text[..length]);
        text = text[length..].trim_start();
    }
    tokens
}

/// What follows the module that the tokens start with.
fn after_module<'a, 'b>(tokens: &'b [&'a str]) -> &'b [&'a str] {
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate() {
        match *token {
            "{" => depth += 1,
            "}" if depth > 1 => depth -= 1,
            "}" => return &tokens[index + 1..],
            ";" if depth == 0 => return &tokens[index + 1..],
            _ => {}
        }
    }
    &[]
}

/// Takes one path or `use` tree off the tokens, and adds each path in it with the name that it goes by.
fn take_tree<'a>(tokens: &mut &[&'a str], mut names: Names<'a>, paths: &mut Vec<(Names<'a>, &'a str)>) {
    while let [name, "::", rest @ ..] = *tokens {
        names.push(name);
        *tokens = rest;
    }
    let Some((&last, rest)) = tokens.split_first() else { return };
    *tokens = rest;
    if last == "{" {
        while !matches!(tokens, ["}", ..] | [",", "}", ..] | []) {
            *tokens = tokens.strip_prefix(&[","]).unwrap_or(tokens);
            take_tree(tokens, names.clone(), paths);
        }
        *tokens = tokens.strip_prefix(&[","]).unwrap_or(tokens).get(1..).unwrap_or_default();
        return;
    }
    if last != "self" {
        names.push(last);
    }
    let mut alias = names.last().copied().unwrap_or(last);
    if let ["as", name, rest @ ..] = *tokens {
        alias = name;
        *tokens = rest;
    }
    paths.push((names, alias));
}

/// Every path in a file outside its test modules. One that starts with an imported name is written out in full.
fn paths_in(text: &str) -> Vec<Names<'_>> {
    let tokens = tokens(text);
    let mut rest = &tokens[..];
    let mut used = Vec::new();
    let mut inline = Vec::new();
    loop {
        match rest {
            [] => break,
            ["#", "[", "cfg", "(", "test", ")", "]", "mod", ..] => rest = after_module(rest),
            ["use", tree @ ..] => {
                rest = tree;
                take_tree(&mut rest, Vec::new(), &mut used);
            }
            // Neither `pub(in path)` nor `.method::<Type>` imports anything.
            ["(", "in", _, after @ ..] | [".", _, "::", after @ ..] if rest[1] != "." => rest = after,
            [name, "::", ..] if name.starts_with(is_in_name) => take_tree(&mut rest, Vec::new(), &mut inline),
            [".", ".", after @ ..] | [_, after @ ..] => rest = after,
        }
    }
    let mut paths = Vec::new();
    for (names, _) in used.iter().chain(&inline) {
        match used.iter().find(|(full, alias)| names.first() == Some(alias) && full != names) {
            Some((full, _)) => paths.push([&full[..], &names[1..]].concat()),
            None => paths.push(names.clone()),
        }
    }
    paths
}

/// The module that a file holds. A program's modules are kept apart by the name of its folder.
fn module_of(file: &str) -> Names<'_> {
    let mut names: Names = file.trim_end_matches(".rs").split('/').collect();
    names.pop_if(|name| ["mod", "main", "lib"].contains(name));
    names
}

/// The file that a path leads to, as seen from `module`. `None` for a local name or another crate.
fn resolve<'a>(path: &[&'a str], module: &[&'a str], files: &BTreeMap<Names<'a>, &'a str>) -> Option<&'a str> {
    let mut reached = module.to_vec();
    for (index, &name) in path.iter().enumerate() {
        match name {
            "intrados" if index == 0 => reached.clear(),
            "crate" => reached.truncate(usize::from(module.first().is_some_and(|top| PROGRAMS.contains(top)))),
            "super" => reached.truncate(reached.len().saturating_sub(1)),
            "self" => {}
            _ if files.contains_key(&[&reached[..], &[name]].concat()) => reached.push(name),
            _ => break,
        }
    }
    files.get(&reached).copied().filter(|_| reached != module)
}

fn imports(sources: &Sources) -> Imports {
    let files = sources.keys().map(|file| (module_of(file), file.as_str())).collect();
    let mut imports = Imports::new();
    for (file, text) in sources {
        let module = module_of(file);
        let imported =
            paths_in(text).iter().filter_map(|path| resolve(path, &module, &files)).map(String::from).collect();
        imports.insert(file.clone(), imported);
    }
    imports
}

/// The folder or file directly under `src` that a file belongs to.
fn layer_of(file: &str) -> &str {
    file.split(['/', '.']).next().unwrap()
}

fn upward_imports(imports: &Imports) -> Vec<String> {
    let rank = |file: &str| LAYERS.iter().position(|layer| *layer == layer_of(file));
    let mut faults = Vec::new();
    for (file, imported) in imports.iter().filter(|(file, _)| !PROGRAMS.contains(&layer_of(file))) {
        if rank(file).is_none() {
            faults.push(format!("{file} is in no listed layer"));
            continue;
        }
        for other in imported.iter().filter(|other| rank(other) > rank(file)) {
            faults.push(format!("{file} imports {other}"));
        }
    }
    faults
}

/// The shortest chain of imports that leads from `start` back to it.
fn circle_through<'a>(start: &'a str, imports: &'a Imports) -> Option<Vec<&'a str>> {
    let mut seen = BTreeSet::new();
    let mut chains = VecDeque::from([vec![start]]);
    while let Some(chain) = chains.pop_front() {
        for next in imports.get(chain[chain.len() - 1]).into_iter().flatten() {
            if next == start {
                return Some(chain);
            } else if seen.insert(next) {
                chains.push_back([&chain[..], &[next]].concat());
            }
        }
    }
    None
}

fn circles(imports: &Imports) -> Vec<String> {
    let mut circles = BTreeSet::new();
    for mut circle in imports.keys().filter_map(|start| circle_through(start, imports)) {
        // Starting at the first name in the alphabet lists each circle once.
        let first = (0..circle.len()).min_by_key(|index| circle[*index]).unwrap();
        circle.rotate_left(first);
        circles.insert(format!("{} -> {}", circle.join(" -> "), circle[0]));
    }
    circles.into_iter().collect()
}

fn analysis_of(file: &str) -> Option<&str> {
    Some(file.strip_prefix("analyses/")?.split_once('/')?.0)
}

/// The circles between the folders of `analyses`, and the imports that make them.
fn circles_between_analyses(imports: &Imports) -> Vec<String> {
    let mut folders = Imports::new();
    let mut crossings = Vec::new();
    for (file, imported) in imports {
        for other in imported {
            if let Some((from, to)) = analysis_of(file).zip(analysis_of(other)).filter(|(from, to)| from != to) {
                folders.entry(from.into()).or_default().insert(to.into());
                crossings.push(([from, to], format!("  {file} imports {other}")));
            }
        }
    }
    crossings.retain(|(ends, _)| ends.iter().all(|folder| circle_through(folder, &folders).is_some()));
    circles(&folders).into_iter().chain(crossings.into_iter().map(|(_, line)| line)).collect()
}

#[test]
fn imports_point_one_way() {
    let faults = upward_imports(&imports_in_src());
    assert!(faults.is_empty(), "Each of {LAYERS:?} may use only those before it:\n{}", faults.join("\n"));
}

#[test]
fn imports_go_round_in_no_circle() {
    let imports = imports_in_src();
    let faults = [circles(&imports), circles_between_analyses(&imports)].concat();
    assert!(faults.is_empty(), "These import each other:\n{}", faults.join("\n"));
}

#[test]
fn planted_faults_are_found() {
    let sources = [
        ("lib.rs", "pub mod format; pub mod view;"),
        ("format/mod.rs", "pub mod a; pub mod b; pub use a::A;"),
        ("format/a.rs", "use super::{b::{self as c, B}, Shared,};"),
        ("format/b.rs", "use crate::view; fn f<'a>() { g('\"', 0..view::chart::LAST) }"),
        (
            "format/quiet.rs",
            "// crate::view\nconst A: &str = \"\\\" crate::view\"; const B: &str = r#\"\" crate::view\"#;",
        ),
        ("format/tested.rs", "#[cfg(test)] mod tests { fn f() {} use crate::view::chart; }"),
        ("view/mod.rs", "pub mod chart;"),
        ("view/chart.rs", ""),
        ("cli/main.rs", "mod io; fn main() { io::read(intrados::view::chart::LAST) }"),
        ("cli/io.rs", "use crate::Arguments;"),
        ("analyses/one/a.rs", "use crate::analyses::two::a::A;"),
        ("analyses/one/b.rs", ""),
        ("analyses/two/a.rs", "use super::super::one::b::B;"),
        ("analyses/one/mod.rs", ""),
        ("analyses/two/mod.rs", ""),
        ("analyses/mod.rs", ""),
        ("stray/mod.rs", ""),
    ];
    let imports = imports(&sources.iter().map(|(file, text)| (file.to_string(), text.to_string())).collect());
    assert_eq!(
        upward_imports(&imports),
        ["format/b.rs imports view/chart.rs", "format/b.rs imports view/mod.rs", "stray/mod.rs is in no listed layer"]
    );
    assert_eq!(
        circles(&imports),
        ["cli/io.rs -> cli/main.rs -> cli/io.rs", "format/a.rs -> format/mod.rs -> format/a.rs"]
    );
    assert_eq!(circles_between_analyses(&imports)[0], "one -> two -> one");
}
