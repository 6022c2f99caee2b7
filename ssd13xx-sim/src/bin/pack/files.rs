//! Writing files without losing any.

use std::{fmt::Display, fs, path::Path};

use crate::options::Options;

pub fn in_file(path: &Path, error: impl Display) -> String {
    format!("{}: {error}", path.display())
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), String> {
    fs::write(path, bytes).map_err(|error| in_file(path, error))
}

/// Refuses outputs that would overwrite the image, or each other.
pub fn check_distinct(options: &Options) -> Result<(), String> {
    let files = [
        ("the image", Some(&options.image)),
        ("--out", Some(&options.out)),
        ("--preview", options.preview.as_ref()),
    ];
    let files: Vec<_> = files
        .into_iter()
        .filter_map(|(name, path)| Some((name, path?)))
        .collect();
    for (index, (name, path)) in files.iter().enumerate() {
        if let Some((other, _)) = files[..index]
            .iter()
            .find(|(_, other)| is_same(path, other))
        {
            return Err(in_file(path, format!("{name} would overwrite {other}")));
        }
    }
    Ok(())
}

/// Whether two paths lead to one file, which need not exist yet.
fn is_same(one: &Path, other: &Path) -> bool {
    if one.exists() {
        // A device such as /dev/null holds nothing to overwrite.
        return one.is_file()
            && other.is_file()
            && same_file::is_same_file(one, other).unwrap_or(false);
    }
    let place = |path: &Path| {
        let folder = fs::canonicalize(std::path::absolute(path).ok()?.parent()?).ok()?;
        Some(folder.join(path.file_name()?))
    };
    place(one).is_some_and(|one| Some(one) == place(other))
}
