//! Writing files so that a failed run loses nothing.

use std::{
    error::Error,
    fmt::Display,
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use same_file::Handle;

use crate::{
    Result,
    capture::Format,
    options::{Options, is_standard_input},
};

/// A file that takes its name only once it is whole.
pub struct Output {
    pub writer: BufWriter<File>,
    /// Where it is being written, and where it belongs.
    paths: Option<(PathBuf, PathBuf)>,
}

impl Output {
    pub fn create(path: &Path) -> io::Result<Self> {
        let paths = (!is_special(path)).then(|| {
            let path = resolved(path);
            let mut partial = path.clone().into_os_string();
            partial.push(format!(".{}.part", std::process::id()));
            (PathBuf::from(partial), path)
        });
        let file = File::create(paths.as_ref().map_or(path, |(partial, _)| partial))?;
        Ok(Self {
            writer: BufWriter::new(file),
            paths,
        })
    }

    pub fn keep(mut self) -> io::Result<()> {
        self.writer.flush()?;
        (self.paths.as_ref()).map_or(Ok(()), |(partial, path)| fs::rename(partial, path))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        if let Some((partial, _)) = &self.paths {
            let _ = fs::remove_file(partial);
        }
    }
}

pub fn check_nothing_is_overwritten(options: &Options) -> Result<()> {
    let inputs = options.inputs.iter().map(|path| (path, "the trace"));
    let expected = (options.expect.iter()).map(|path| (path, "the expected picture"));
    let mut taken: Vec<_> = inputs.chain(expected).collect();
    for (flag, path) in [
        ("--out", &options.out),
        ("--write-trace", &options.write_trace),
        ("--diff", &options.difference),
    ] {
        let Some(path) = path.as_ref().filter(|path| !is_special(path)) else {
            continue;
        };
        let clash = taken.iter().find(|(other, _)| is_same(path, other));
        // With the flag's own file name left out, the first input stands in its place.
        let lost =
            (clash.map(|&(_, what)| what)).or_else(|| is_capture(path).then_some("a capture"));
        if let Some(what) = lost {
            return Err(in_file(path, format!("{flag} would overwrite {what}")));
        }
        taken.push((path, "another output"));
    }
    Ok(())
}

/// A device or a pipe holds nothing to lose, and can't be replaced.
fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file())
}

fn is_same(output: &Path, other: &Path) -> bool {
    let other_file = match is_standard_input(other) {
        true => Handle::stdin(),
        // Opening a named pipe would use it up.
        false if is_special(other) => return false,
        false => Handle::from_path(other),
    };
    match (Handle::from_path(output), other_file) {
        (Ok(output), Ok(other)) => output == other,
        _ => resolved(output) == resolved(other),
    }
}

fn is_capture(path: &Path) -> bool {
    let format = || Format::of(&Format::read_head(File::open(path)?)?);
    matches!(
        format(),
        Ok(Format::Sigrok | Format::Vcd | Format::Csv | Format::Listing)
    )
}

/// The path without links, even if only its folder exists.
fn resolved(path: &Path) -> PathBuf {
    let in_folder = || {
        let path = std::path::absolute(path).ok()?;
        Some(
            fs::canonicalize(path.parent()?)
                .ok()?
                .join(path.file_name()?),
        )
    };
    (fs::canonicalize(path).ok().or_else(in_folder)).unwrap_or_else(|| path.to_owned())
}

pub fn in_file(path: &Path, error: impl Display) -> Box<dyn Error> {
    format!("{}: {error}", path.display()).into()
}
