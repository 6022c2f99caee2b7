//! Animations play back as the pictures that went in.

use std::{io::Cursor, time::Duration};

use ssd13xx_sim::{Animation, Picture};

/// Each frame's RGB bytes and milliseconds, composed as the APNG specification says.
fn play(file: &[u8]) -> Vec<(Vec<u8>, u16)> {
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let (width, height) = reader.info().size();
    let control = reader.info().animation_control.unwrap();
    assert_eq!(control.num_plays, 0, "it loops");
    let mut screen = vec![0; (3 * width * height) as usize];
    let mut patch = vec![0; reader.output_buffer_size().unwrap()];
    let frames = (0..control.num_frames).map(|_| {
        reader.next_frame(&mut patch).unwrap();
        let frame = reader.info().frame_control.unwrap();
        assert_eq!(
            (frame.dispose_op, frame.delay_den),
            (png::DisposeOp::None, 1000)
        );
        for (at, pixel) in (0..frame.width * frame.height).zip(patch.chunks(4)) {
            let (x, y) = (
                frame.x_offset + at % frame.width,
                frame.y_offset + at / frame.width,
            );
            if pixel[3] == 255 || frame.blend_op == png::BlendOp::Source {
                screen[(3 * (y * width + x)) as usize..][..3].copy_from_slice(&pixel[..3]);
            }
        }
        (screen.clone(), frame.delay_num)
    });
    frames.collect()
}

fn still(file: &[u8]) -> Vec<u8> {
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut bytes).unwrap();
    bytes
}

fn dot_at(x: u32, y: u32) -> Picture {
    Picture::from_rgb565(9, 7, |at_x, at_y| match (at_x, at_y) == (x, y) {
        true => 0,
        false => (at_x * 7001 + at_y * 311) as u16,
    })
}

#[test]
fn each_frame_shows_its_picture_for_its_time() {
    let places = [(8, 6), (7, 6), (7, 6), (0, 1), (8, 0), (3, 3), (4, 4)];
    let times = [50, 1, 1000, 20, 65_535, 70_000, 33];
    let mut animation = Animation::new();
    for ((x, y), time) in places.into_iter().zip(times) {
        animation.push(dot_at(x, y), Duration::from_millis(time));
    }
    let (mut raw, mut enlarged) = (Vec::new(), Vec::new());
    animation.write_raw_png(&mut raw).unwrap();
    animation.write_enlarged_png(&mut enlarged).unwrap();
    let (raw, enlarged) = (play(&raw), play(&enlarged));

    let times: Vec<_> = raw.iter().map(|frame| frame.1).collect();
    assert_eq!(times, [50, 1, 1000, 20, 65_535, 65_535, 33]);
    for (index, (x, y)) in places.into_iter().enumerate() {
        let (mut small, mut large) = (Vec::new(), Vec::new());
        dot_at(x, y).write_raw_png(&mut small).unwrap();
        dot_at(x, y).write_enlarged_png(&mut large).unwrap();
        assert!(raw[index].0 == still(&small), "frame {index}");
        assert!(enlarged[index].0 == still(&large), "frame {index}");
    }
}

#[test]
fn no_frames_or_mixed_sizes_are_refused_before_anything_is_written() {
    let refusal = |animation: &Animation| {
        let mut file = Vec::new();
        let error = animation.write_raw_png(&mut file).unwrap_err();
        assert!(file.is_empty());
        error.to_string()
    };
    let mut animation = Animation::new();
    assert_eq!(refusal(&animation), "the animation has no frames");
    animation.push(dot_at(0, 0), Duration::ZERO);
    animation.push(Picture::from_gray(7, 9, |_, _| 0), Duration::ZERO);
    assert_eq!(refusal(&animation), "frame 1 is 7x9, but frame 0 is 9x7");
}
