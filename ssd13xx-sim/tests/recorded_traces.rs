//! Streams recorded from other drivers, against the pictures that they must leave.

use std::{env, fs, fs::File, io::BufReader, path::Path};

use ssd13xx_sim::Simulator;

/// The size and RGB pixels of an 8-bit gray or RGB PNG.
fn read_png(path: &Path) -> (u32, u32, Vec<[u8; 3]>) {
    let mut reader = png::Decoder::new(BufReader::new(File::open(path).unwrap()))
        .read_info()
        .unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut bytes).unwrap();
    let pixels = bytes
        .chunks(info.color_type.samples())
        .map(|samples| match *samples {
            [gray] => [gray; 3],
            [red, green, blue] => [red, green, blue],
            _ => panic!("{} is neither gray nor RGB", path.display()),
        });
    (info.width, info.height, pixels.collect())
}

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
        let (width, height, expected) = read_png(&path.with_extension("png"));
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
