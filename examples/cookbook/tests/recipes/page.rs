//! The code on the page is the code that the other tests run.

use std::{fs, path::Path};

use crate::support::PAGE_FOLDER;

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");
/// How the page's links lead to this project.
const LINK: &str = "](../examples/cookbook/";

struct Block {
    language: String,
    code: String,
    /// The file of this project that the page linked to last.
    source: String,
}

fn blocks() -> Vec<Block> {
    let page = fs::read_to_string(format!("{PAGE_FOLDER}/cookbook.md")).unwrap();
    let pieces: Vec<_> = page.split("```").collect();
    let mut source = "";
    let blocks = pieces.chunks_exact(2).map(|pair| {
        if let Some((_, link)) = pair[0].rsplit_once(LINK) {
            source = link.split_once(')').unwrap().0;
        }
        let (language, code) = pair[1].split_once('\n').unwrap();
        Block {
            language: language.into(),
            code: code.into(),
            source: source.into(),
        }
    });
    blocks.collect()
}

fn read(file: &str) -> String {
    fs::read_to_string(Path::new(PROJECT).join(file)).unwrap()
}

#[test]
fn each_listing_is_the_whole_file_that_the_page_links_before_it() {
    for block in blocks()
        .iter()
        .filter(|block| !["toml", "sh"].contains(&&*block.language))
    {
        let file = read(&block.source);
        let code = file
            .lines()
            .skip_while(|line| line.starts_with("//!") || line.is_empty());
        let code: String = code.flat_map(|line| [line, "\n"]).collect();
        assert!(
            block.code == code,
            "the page should list {} as:\n{code}",
            block.source
        );
    }
}

#[test]
fn every_recipe_is_listed() {
    let blocks = blocks();
    for entry in fs::read_dir(format!("{PROJECT}/src")).unwrap() {
        let file = format!("src/{}", entry.unwrap().file_name().display());
        let is_listed = blocks.iter().any(|block| block.source == file);
        assert!(is_listed || file == "src/lib.rs", "the page lacks {file}");
    }
}

#[test]
fn each_dependency_on_the_page_is_one_that_was_built() {
    let manifests = read("Cargo.toml") + &read("firmware/Cargo.toml");
    let manifests = manifests.replace(", optional = true", "");
    let blocks = blocks();
    let tables = blocks.iter().filter(|block| block.language == "toml");
    for line in tables.flat_map(|block| block.code.lines()) {
        assert!(
            manifests.lines().any(|built| built == line),
            "no manifest has {line}"
        );
    }
}
