//! Traces that the demo of release 0.1.0 recorded, each named for its panel, beside the picture
//! that the release showed. They stand for users' stored files, so never record them again.

use std::{fs::File, io::BufReader, path::Path};

use ssd13xx_sim::{Picture, Simulator};

const PANELS: [&str; 4] = [
    "ssd1362-206x36",
    "ssd1320-320x132",
    "ssd1331-96x64",
    "ssd0332-96x64",
];

fn open(panel: &str, extension: &str) -> BufReader<File> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("version-1-traces");
    BufReader::new(File::open(folder.join(panel).with_extension(extension)).unwrap())
}

#[test]
fn a_trace_from_the_first_release_still_leaves_its_picture() {
    for panel in PANELS {
        let sim = Simulator::new(panel).unwrap();
        sim.replay(open(panel, "trace")).unwrap();
        let shown = sim.picture();
        let expected = match shown.is_color() {
            true => Picture::from_rgb565_png(open(panel, "png")),
            false => Picture::from_gray_png(open(panel, "png")),
        };
        assert_eq!(shown.first_difference(&expected.unwrap()), None, "{panel}");
    }
}
