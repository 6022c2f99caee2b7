//! Streams recorded from other drivers, against the pictures that they must leave.

use std::{env, fs, fs::File};

use ssd13xx_sim::Simulator;

use crate::support::decode_png;

#[test]
#[ignore = "needs SSD13XX_TRACES, a directory of PANEL.DRIVER.trace files with a PNG beside each"]
fn every_trace_leaves_the_picture_beside_it() {
    let directory = env::var_os("SSD13XX_TRACES").expect("SSD13XX_TRACES is not set");
    let mut replayed = 0;
    for entry in fs::read_dir(directory).unwrap() {
        let path = entry.unwrap().path();
        if path
            .extension()
            .is_none_or(|extension| extension != "trace")
        {
            continue;
        }
        let name = path.file_name().unwrap().to_str().unwrap();
        let sim = Simulator::new(name.split('.').next().unwrap()).unwrap();
        sim.replay(File::open(&path).unwrap()).unwrap();

        let picture = sim.picture();
        let (width, height, expected) = decode_png(&fs::read(path.with_extension("png")).unwrap());
        assert_eq!(
            (picture.width(), picture.height()),
            (width, height),
            "{name}"
        );
        for (index, pixel) in (0..).zip(expected) {
            let (x, y) = (index % width, index / width);
            assert_eq!(picture.rgb(x, y), pixel, "{name} at ({x}, {y})");
        }
        replayed += 1;
    }
    assert!(replayed > 0, "the directory holds no traces");
    println!("{replayed} traces match");
}
