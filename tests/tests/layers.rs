//! The modules of the core and of the simulator import only downwards.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

/// From the top down. A module may import those on later lines.
const CORE: &[&str] = &[
    "display",
    "mode",
    "jobs accelerator",
    "engine",
    "screen plan strip",
    "panel command draw",
    "frame controller test_picture",
    "area raster script bus",
    "format link orientation waits",
    "color error invariant",
];

const SIMULATOR: &[&str] = &[
    "tooling",
    "hal trace",
    "simulator",
    "board picture",
    "controller panel recorder",
    "monitor glass registers timing error",
    "chip report",
    "bus faults limits reading stats",
];

/// The code of each module without its comments, by a path such as `crate::plan::cost`.
type Modules = BTreeMap<String, String>;

fn read(name: &str) -> Modules {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    read_folder(&workspace.join(name).join("src"), "crate")
}

fn read_folder(folder: &Path, parent: &str) -> Modules {
    let mut modules = Modules::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = match path.file_stem().unwrap().to_str().unwrap() {
            "bin" | "testing" | "tests" => continue,
            "lib" | "mod" => parent.to_owned(),
            stem => format!("{parent}::{stem}"),
        };
        if path.is_dir() {
            modules.extend(read_folder(&path, &name));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(path).unwrap();
            let code = text.lines().flat_map(|line| line.split("//").next());
            modules.insert(name, code.collect());
        }
    }
    modules
}

/// The word after each `start` in `code`. If braces follow, the first word of each item in them.
fn words_after<'a>(code: &'a str, start: &str) -> BTreeSet<&'a str> {
    let is_sign = |sign: char| !sign.is_alphanumeric() && sign != '_';
    let mut words = BTreeSet::new();
    for rest in code.split(start).skip(1) {
        let mut depth = 0;
        for item in rest.split_inclusive(['{', ',', '}']) {
            if depth <= 1 {
                words.extend(item.trim().split(is_sign).next());
            }
            depth += i32::from(item.ends_with('{')) - i32::from(item.ends_with('}'));
            if depth == 0 || !rest.starts_with('{') {
                break;
            }
        }
    }
    words.remove("");
    words
}

/// The children of `parent` that `words` name, or whose re-exported items they name.
fn named<'a>(modules: &'a Modules, parent: &str, words: &BTreeSet<&str>) -> Vec<&'a str> {
    let is_named = |module: &&str| {
        module.rsplit_once("::").is_some_and(|(above, child)| {
            let exports = || words_after(&modules[parent], &format!("use {child}::"));
            above == parent && (words.contains(child) || !exports().is_disjoint(words))
        })
    };
    modules
        .keys()
        .map(String::as_str)
        .filter(is_named)
        .collect()
}

/// The imports that do not go down the `layers`, and those inside a module that form a circle.
fn faults(modules: &Modules, layers: &[&str]) -> Vec<String> {
    let top = |module: &str| module.split("::").nth(1).unwrap().to_owned();
    let layer = |module: &str| {
        let has_it = |line: &&str| line.split(' ').any(|name| name == top(module));
        let line = layers.iter().position(has_it);
        line.unwrap_or_else(|| panic!("give `{}` a layer", top(module)))
    };
    let (mut upwards, mut inner) = (Vec::new(), Vec::new());
    for (from, code) in modules {
        let ancestors = from.rmatch_indices("::").map(|(end, _)| &from[..end]);
        let supers = (1..).map(|steps| "super::".repeat(steps));
        let far = (from != "crate").then(|| ("crate", "crate::".to_owned()));
        let starts = ancestors.zip(supers).chain(far);
        for to in starts.flat_map(|(it, start)| named(modules, it, &words_after(code, &start))) {
            if top(from) != top(to) && layer(from) >= layer(to) {
                upwards.push((from.as_str(), to));
            } else if top(from) == top(to) && from != to {
                inner.push((from.as_str(), to));
            }
        }
    }
    // Only circles outlast this.
    for _ in 0..inner.len() {
        let (froms, tos): (BTreeSet<_>, BTreeSet<_>) = inner.iter().copied().unzip();
        inner.retain(|(from, to)| tos.contains(from) && froms.contains(to));
    }
    let describe = |(from, to)| format!("{from} imports {to}").replace("crate::", "");
    upwards.into_iter().chain(inner).map(describe).collect()
}

#[test]
fn the_core_imports_only_downwards() {
    assert_eq!(faults(&read("ssd13xx-core"), CORE), [""; 0]);
}

#[test]
fn the_simulator_imports_only_downwards() {
    assert_eq!(faults(&read("ssd13xx-sim"), SIMULATOR), [""; 0]);
}

#[test]
fn an_import_is_found_however_it_is_written() {
    for (module, line, expected) in [
        (
            "area",
            "use crate::{Error as E, plan::{self, Queue}};",
            "area imports plan",
        ),
        ("area", "use super::Display;", "area imports display"),
        (
            "frame::dirty",
            "fn f(_: &crate::Panel) {}",
            "frame::dirty imports panel",
        ),
        (
            "frame::dirty",
            "use super::super::Panel;",
            "frame::dirty imports panel",
        ),
        (
            "plan::cost",
            "use super::Planner;",
            "plan::cost imports plan::planner",
        ),
    ] {
        let mut core = read("ssd13xx-core");
        *core.get_mut(&format!("crate::{module}")).unwrap() += line;
        let faults = faults(&core, CORE);
        assert!(
            faults.iter().any(|fault| fault == expected),
            "{line}: {faults:?}"
        );
    }
}
