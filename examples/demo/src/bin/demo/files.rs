//! Where the output goes.

use std::{
    env,
    fmt::Display,
    fs,
    path::{Path, PathBuf},
};

use ssd13xx_sim::Panel;

use crate::options::Options;

pub fn in_file(path: &Path, error: impl Display) -> String {
    format!("{}: {error}", path.display())
}

/// Writes a file, and returns the line that says so.
pub fn write(path: &Path, bytes: &[u8]) -> Result<String, String> {
    fs::write(path, bytes).map_err(|error| in_file(path, error))?;
    Ok(format!("wrote {}\n", path.display()))
}

/// Where a panel's picture goes without `--out`. The folder is made if need be.
pub fn default_picture_path(panel: Panel) -> Result<PathBuf, String> {
    let target = env::var_os("CARGO_TARGET_DIR")
        .map(PathBuf::from)
        .unwrap_or_else(|| {
            let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2);
            workspace.unwrap_or(Path::new(".")).join("target")
        });
    let folder = target.join("demo");
    fs::create_dir_all(&folder).map_err(|error| in_file(&folder, error))?;
    Ok(folder.join(format!("{}.png", panel.id())))
}

/// Where a panel's trace goes, if anywhere.
pub fn trace_path(options: &Options, panel: Panel) -> Option<PathBuf> {
    Some(for_panel(options.trace.clone()?, "trace", options, panel))
}

/// Where a panel's animation goes, if anywhere.
pub fn record_path(options: &Options, panel: Panel) -> Option<PathBuf> {
    Some(for_panel(options.record.clone()?, "png", options, panel))
}

/// Without `--panel`, each panel gets a file of its own, with its id before the extension.
fn for_panel(mut path: PathBuf, usual_extension: &str, options: &Options, panel: Panel) -> PathBuf {
    if !options.is_panel_named {
        let extension = path
            .extension()
            .unwrap_or(usual_extension.as_ref())
            .to_string_lossy();
        path.set_extension(format!("{}.{extension}", panel.id()));
    }
    path
}

/// Refuses outputs that would overwrite an image, or each other.
pub fn check_distinct(options: &Options) -> Result<(), String> {
    let mut taken: Vec<_> = options
        .images
        .iter()
        .map(|path| (resolve(path), "an input"))
        .collect();
    let of_panels = options.panels.iter().flat_map(|&panel| {
        [
            (trace_path(options, panel), "--trace"),
            (record_path(options, panel), "--record"),
        ]
    });
    for (path, flag) in [(options.out.clone(), "--out")]
        .into_iter()
        .chain(of_panels)
    {
        let Some(path) = path else { continue };
        // A device such as /dev/null holds nothing to overwrite.
        if path.exists() && !path.is_file() {
            continue;
        }
        let resolved = resolve(&path);
        if let Some((_, other)) = taken.iter().find(|(other, _)| *other == resolved) {
            return Err(in_file(&path, format!("{flag} would overwrite {other}")));
        }
        taken.push((resolved, flag));
    }
    Ok(())
}

/// One spelling of `path`, which need not exist yet.
fn resolve(path: &Path) -> PathBuf {
    let in_real_folder = || {
        let folder = fs::canonicalize(std::path::absolute(path).ok()?.parent()?).ok()?;
        Some(folder.join(path.file_name()?))
    };
    fs::canonicalize(path)
        .ok()
        .or_else(in_real_folder)
        .unwrap_or_else(|| path.into())
}
