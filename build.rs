//! Names the build after its source, so that a page can tell whether its worker is of the same one,
//! lists the verification problems that are compiled in, and prepares the page for scripts/split.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

const PROBLEMS: &str = "tests/problems";
/// No worker holds these, so a change to them need not compile the library again.
const PROGRAMS_ON_TOP: [&str; 2] = ["app", "cli"];

fn sorted_paths(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn hash_contents(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_dir() {
        sorted_paths(path)?.iter().try_for_each(|inner| hash_contents(inner, hasher))
    } else {
        fs::read(path).map(|bytes| bytes.hash(hasher))
    }
}

/// Rust source for a slice with the name and the text of each problem.
fn problem_list() -> io::Result<String> {
    let entry = |path: &PathBuf| {
        let name = path.file_name()?.to_str()?.strip_suffix(".json")?;
        Some(format!(r#"("{name}", include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/{PROBLEMS}/{name}.json"))),"#))
    };
    Ok(format!("&[{}]", sorted_paths(Path::new(PROBLEMS))?.iter().filter_map(entry).collect::<String>()))
}

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    for path in sorted_paths(Path::new("src"))? {
        if !PROGRAMS_ON_TOP.iter().any(|program| path.ends_with(program)) {
            hash_contents(&path, &mut hasher)?;
            println!("cargo::rerun-if-changed={}", path.display());
        }
    }
    println!("cargo::rustc-env=INTRADOS_BUILD={:016x}", hasher.finish());
    println!("cargo::rerun-if-changed={PROBLEMS}");
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|architecture| architecture == "wasm32") {
        println!("cargo::rustc-link-arg-bin=intrados-app=--emit-relocs");
    }
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("problems.rs"), problem_list()?)
}
