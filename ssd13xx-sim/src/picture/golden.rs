//! Comparing a picture with a file that is kept beside the tests.

use std::{
    collections::BTreeSet,
    env,
    fs::{self, File},
    io::{self, BufReader},
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
};

use super::Picture;

const UPDATE_VARIABLE: &str = "SSD13XX_UPDATE_GOLDENS";

/// The goldens that have failed in this run. Tests may share one, and a test that passes must not
/// remove what another has just written, nor read a golden that is half updated.
static FAILED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

impl Picture {
    /// Asserts that the dots equal those of a *golden*: a PNG file with one pixel a dot.
    ///
    /// ```no_run
    /// # let sim = ssd13xx_sim::Simulator::new("ssd1331-96x64").unwrap();
    /// sim.picture().assert_golden("tests/screens/menu.png");
    /// ```
    ///
    /// Under `cargo test`, a relative path starts at the package's folder. With the environment
    /// variable `SSD13XX_UPDATE_GOLDENS=1`, a golden that is missing or different is written
    /// instead.
    ///
    /// # Panics
    ///
    /// If the golden differs or cannot be read. The picture is then written beside it as
    /// `menu.actual.png`, and the difference as `menu.diff.png`. The
    /// next run that passes removes both.
    #[track_caller]
    pub fn assert_golden(&self, path: impl AsRef<Path>) {
        if let Err(message) = self.check_golden(path.as_ref()) {
            panic!("{message}");
        }
    }

    fn check_golden(&self, path: &Path) -> Result<(), String> {
        let mut failed = FAILED.lock().unwrap_or_else(PoisonError::into_inner);
        let [actual, diff] = ["actual.png", "diff.png"].map(|ending| path.with_extension(ending));
        if !failed.contains(path) {
            // Usually there are none.
            let _ = fs::remove_file(&actual);
            let _ = fs::remove_file(&diff);
        }
        let golden = File::open(path).and_then(|file| match self.color {
            true => Self::from_rgb565_png(BufReader::new(file)),
            false => Self::from_gray_png(BufReader::new(file)),
        });
        let problem = match &golden {
            Ok(golden) if golden == self => return Ok(()),
            Ok(golden) => self.describe_difference(golden),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                "there is no such golden".into()
            }
            Err(error) => error.to_string(),
        };
        if env::var_os(UPDATE_VARIABLE).is_some_and(|value| value == "1") {
            return save(path, |file| self.write_raw_png(file));
        }

        failed.insert(path.into());
        let mut message = format!("{}: {problem}\n", path.display());
        let mut mention = |label: &str, path: &Path, saved: Result<(), String>| {
            let place = saved.err().unwrap_or_else(|| path.display().to_string());
            message += &format!("  {label} {place}\n");
        };
        let saved = save(&actual, |file| self.write_raw_png(file));
        mention("actual:    ", &actual, saved);
        if let Ok(golden) = &golden {
            let difference = self.difference_picture(golden);
            // A golden of another size may be far too large to enlarge.
            let saved = save(&diff, |file| match self.size() == golden.size() {
                true => difference.write_enlarged_png(file),
                false => difference.write_raw_png(file),
            });
            mention("difference:", &diff, saved);
        }
        Err(message + &format!("  To accept the actual picture, run with {UPDATE_VARIABLE}=1."))
    }

    fn describe_difference(&self, golden: &Self) -> String {
        let (width, height) = self.size();
        let first = self.first_difference(golden);
        let Some((x, y)) = first.filter(|_| self.size() == golden.size()) else {
            return format!(
                "the picture is {width}x{height}, but the golden is {}x{}",
                golden.width, golden.height
            );
        };
        let name = |picture: &Self| match (picture.color, picture.rgb(x, y)) {
            (true, [red, green, blue]) => format!("#{red:02X}{green:02X}{blue:02X}"),
            (false, _) => format!("gray {}", picture.dot(x, y)),
        };
        let count = match self.differences(golden).count() {
            1 => "1 pixel differs:".into(),
            count => format!("{count} pixels differ. The first:"),
        };
        let (is, should_be) = (name(self), name(golden));
        format!("{count} ({x}, {y}) is {is} where the golden has {should_be}")
    }
}

/// Makes the folder if need be. The old file stays as it is unless `encode` succeeds.
fn save(path: &Path, encode: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Result<(), String> {
    let mut file = Vec::new();
    encode(&mut file)
        .and_then(|()| path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| fs::write(path, file))
        .map_err(|error| format!("{} cannot be written: {error}", path.display()))
}
