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
    "bits color error invariant",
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

/// A path from the crate's root.
type Name = Vec<String>;

/// The code of each module, as words and signs.
struct Crate(BTreeMap<Name, Vec<String>>);

impl Crate {
    fn read(name: &str) -> Self {
        let mut modules = Self(BTreeMap::new());
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        modules.add(&workspace.join(name).join("src"), &[]);
        modules
    }

    fn add(&mut self, directory: &Path, parent: &[String]) {
        for entry in fs::read_dir(directory).unwrap() {
            let path = entry.unwrap().path();
            let mut name = parent.to_vec();
            match path.file_stem().unwrap().to_str().unwrap() {
                "bin" | "testing" | "tests" => continue,
                "lib" | "mod" => {}
                stem => name.push(stem.into()),
            }
            if path.is_dir() {
                self.add(&path, &name);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                self.0
                    .insert(name, tokens(&fs::read_to_string(path).unwrap()));
            }
        }
    }

    /// Every path in `module` that is imported, or that starts at `crate` or `super`.
    fn paths(&self, module: &Name) -> Vec<Name> {
        let (mut code, mut paths) = (self.0[module].as_slice(), Vec::new());
        while let [first, second, ..] = code {
            if first == "use" {
                code = read_tree(&code[1..], module.clone(), &mut paths);
            } else if (first == "crate" || first == "super") && second == ":" {
                code = read_tree(code, module.clone(), &mut paths);
            } else {
                code = &code[1..];
            }
        }
        paths
    }

    /// The module that defines what `path` names, behind any re-exports.
    fn home(&self, path: &[String]) -> Name {
        let depth = (0..=path.len()).rfind(|&len| self.0.contains_key(&path[..len]));
        let (module, rest) = path.split_at(depth.unwrap());
        let is_source = |other: &Name| {
            other.last() == rest.first() && other.len() > path.len() && other.starts_with(module)
        };
        match self.paths(&module.to_vec()).into_iter().find(is_source) {
            Some(source) => self.home(&source),
            None => module.to_vec(),
        }
    }

    /// Pairs of modules with one parent, of which the first imports the second.
    fn imports(&self) -> BTreeSet<(String, String)> {
        let mut imports = BTreeSet::new();
        for module in self.0.keys() {
            for home in self.paths(module).iter().map(|path| self.home(path)) {
                if let Some(fork) = module.iter().zip(&home).position(|(a, b)| a != b) {
                    imports.insert((module[..=fork].join("::"), home[..=fork].join("::")));
                }
            }
        }
        imports
    }
}

fn tokens(source: &str) -> Vec<String> {
    let mut spaced = String::new();
    let code = source.lines().flat_map(|line| line.split("//").next());
    for sign in code.flat_map(|line| line.chars().chain([' '])) {
        match sign.is_alphanumeric() || sign == '_' {
            true => spaced.push(sign),
            false => spaced.extend([' ', sign, ' ']),
        }
    }
    spaced.split_whitespace().map(String::from).collect()
}

/// Reads a path that goes on from `prefix`, and may branch in braces. Returns the code after it.
fn read_tree<'a>(code: &'a [String], mut prefix: Name, paths: &mut Vec<Name>) -> &'a [String] {
    let mut rest = &code[1..];
    match code[0].as_str() {
        "{" => {
            while rest[0] != "}" {
                rest = read_tree(rest, prefix.clone(), paths);
                let end = rest
                    .iter()
                    .position(|sign| sign == "," || sign == "}")
                    .unwrap();
                rest = &rest[end + usize::from(rest[end] == ",")..];
            }
            return &rest[1..];
        }
        "crate" => prefix.clear(),
        "super" => drop(prefix.pop()),
        "self" => {}
        word => prefix.push(word.into()),
    }
    match rest {
        [a, b, rest @ ..] if a == ":" && b == ":" => read_tree(rest, prefix, paths),
        _ => {
            paths.push(prefix);
            rest
        }
    }
}

/// The imports that do not go down the `layers`, and those inside a module that form a circle.
fn faults(code: &Crate, layers: &[&str]) -> Vec<String> {
    let layer = |module: &str| {
        let line = layers
            .iter()
            .position(|line| line.split(' ').any(|name| name == module));
        line.unwrap_or_else(|| panic!("give `{module}` a layer"))
    };
    let (mut inner, outer): (Vec<_>, Vec<_>) = code
        .imports()
        .into_iter()
        .partition(|(from, _)| from.contains("::"));
    // Only circles outlast this.
    for _ in 0..inner.len() {
        let (froms, tos): (BTreeSet<_>, BTreeSet<_>) = inner.iter().cloned().unzip();
        inner.retain(|(from, to)| tos.contains(from) && froms.contains(to));
    }
    let upwards = outer
        .into_iter()
        .filter(|(from, to)| layer(from) >= layer(to));
    upwards
        .chain(inner)
        .map(|(from, to)| format!("{from} imports {to}"))
        .collect()
}

#[test]
fn the_core_imports_only_downwards() {
    assert_eq!(faults(&Crate::read("ssd13xx-core"), CORE), [""; 0]);
}

#[test]
fn the_simulator_imports_only_downwards() {
    assert_eq!(faults(&Crate::read("ssd13xx-sim"), SIMULATOR), [""; 0]);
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
            "frame imports panel",
        ),
        (
            "plan::cost",
            "use super::Planner;",
            "plan::cost imports plan::planner",
        ),
    ] {
        let mut core = Crate::read("ssd13xx-core");
        let name: Name = module.split("::").map(String::from).collect();
        core.0.get_mut(&name).unwrap().extend(tokens(line));
        let faults = faults(&core, CORE);
        assert!(
            faults.iter().any(|fault| fault == expected),
            "{line}: {faults:?}"
        );
    }
}
