//! No two modules of a crate import each other, directly or through others.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The code of a module with its submodules, less comments and unit tests.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    }
    let is_code =
        path.extension().is_some_and(|ending| ending == "rs") && !path.ends_with("tests.rs");
    let text = if is_code { fs::read_to_string(path).unwrap() } else { String::new() };
    let lines = text.lines().take_while(|line| !line.ends_with("mod tests {"));
    lines
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(|line| [line, "\n"])
        .collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The first name of each path that starts with `crate::`.
fn imported(code: &str) -> Vec<&str> {
    let mut names = Vec::new();
    for rest in code.split("crate::").skip(1) {
        let (mut depth, mut starts) = (0, vec![0]);
        for (index, c) in rest.char_indices() {
            depth += i32::from(c == '{') - i32::from(c == '}');
            match (depth, c) {
                (..=0, _) => break,
                (1, ',') => starts.push(index),
                _ => {}
            }
        }
        names.extend(
            starts.into_iter().filter_map(|start| words(rest[start..].split('}').next()?).next()),
        );
    }
    names
}

/// The modules at the top of a crate that lie on a cycle or between two.
fn entangled(source: &Path) -> Vec<String> {
    let root = fs::read_to_string(source.join("lib.rs"))
        .or_else(|_| fs::read_to_string(source.join("main.rs")))
        .unwrap();
    let mut modules: BTreeMap<String, String> = BTreeMap::new();
    for path in fs::read_dir(source).unwrap().map(|entry| entry.unwrap().path()) {
        *modules.entry(path.file_stem().unwrap().to_string_lossy().into()).or_default() +=
            &code(&path);
    }
    let mut homes: BTreeMap<&str, &str> = BTreeMap::new();
    for export in root.split("use ").skip(1).filter_map(|rest| rest.split(';').next()) {
        let names: Vec<&str> = words(export).filter(|word| *word != "crate").collect();
        homes.extend(names.iter().map(|name| (*name, names[0])));
    }
    homes.extend(modules.keys().map(|name| (&**name, &**name)));
    let mut imports: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (name, code) in &modules {
        let targets = imported(code).into_iter().filter_map(|item| homes.get(item).copied());
        imports.insert(name, targets.filter(|target| target != name).collect());
    }
    loop {
        let before = imports.clone();
        let is_imported = |name: &&str| before.values().any(|targets| targets.contains(name));
        imports.retain(|name, targets| {
            is_imported(name) && targets.iter().any(|target| before.contains_key(target))
        });
        if imports.len() == before.len() {
            let shown = |(name, targets): (&&str, &BTreeSet<&str>)| {
                format!(
                    "{name} -> {:?}",
                    targets.iter().filter(|own| before.contains_key(**own)).collect::<Vec<_>>()
                )
            };
            return imports.iter().map(shown).collect();
        }
    }
}

#[test]
fn no_two_modules_import_each_other() {
    let crates = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("..")).unwrap();
    let sources =
        crates.map(|entry| entry.unwrap().path().join("src")).filter(|path| path.is_dir());
    let cycles: Vec<_> = sources.map(|source| (entangled(&source), source)).collect();
    assert!(cycles.len() > 10);
    let cycles: Vec<_> = cycles.into_iter().filter(|(modules, _)| !modules.is_empty()).collect();
    assert!(cycles.is_empty(), "{cycles:#?}");
}

#[test]
fn imports_are_found_in_groups_and_in_paths() {
    assert_eq!(
        imported("use crate::{a::{b, c}, D,\n};\nlet x = crate::e::f(g, h);"),
        ["a", "D", "e"]
    );
}
