//! What is recorded in both front ends. This file is compiled once for each.

use std::fmt::Debug;

use bench_common::scenes::{self, SCENES};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ssd13xx_core::{
    Buffered, Display, Error, Mode, Orientation, Panel, Unbuffered,
    accelerator::Operation,
    controller::{Controller, RgbController},
    format::{Format, RgbFormat},
};

use super::{Bus, Io, NAME, finish};
use crate::{
    Folder, ORIENTATIONS, frames_of,
    recorder::{Cut, Recorder},
};

/// The bytes after which a call is cut: in its first commands, and at odd and even places in data.
const CUTS: [usize; 10] = [0, 1, 2, 3, 5, 6, 7, 10, 13, 40];
/// It starts and ends inside a byte of gray pixels.
const PATCH: Rectangle = Rectangle::new(Point::new(3, 5), Size::new(22, 9));

/// A display, and the trace of its bus.
pub struct Session<C, F, DI, M> {
    pub display: Display<C, F, DI, M, Io>,
    pub recorder: Recorder,
}

/// Awaits a method of the session's display if need be, and notes the call and its result.
macro_rules! call {
    ($session:expr, $method:ident($($argument:expr),*)) => {{
        $session.recorder.comment(stringify!($method));
        let outcome = finish($session.display.$method($($argument),*));
        $session.note(outcome);
    }};
}

/// Records each mode in each orientation.
pub fn record<C: Controller, F: Format<Color: From<Rgb888>>, DI: Bus>(
    folder: &Folder,
    panel: Panel<C, F>,
    wire: fn(&Recorder) -> DI,
) {
    let mut memory = vec![0; panel.shadow_len()];
    for (turn, orientation) in ORIENTATIONS {
        let new = || Session::new(panel, orientation, wire);
        let save = |mode, trace| folder.save(&format!("{mode}.{turn}.{NAME}"), trace);
        save("buffered", new().framed(false, &mut memory).flush_all());
        save("shadowed", new().framed(true, &mut memory).flush_all());
        save("strips", new().draw_strips(panel));
        save("writes", new().write());
        save("parts", new().framed(true, &mut memory).in_parts());
        save("parts-plain", new().framed(false, &mut memory).in_parts());
        save("checksummed", new().checksummed(panel));
    }
}

/// Records the accelerator's operations, with a frame and without.
pub fn record_accelerator<C: RgbController, F: RgbFormat<Color: From<Rgb888>>>(
    folder: &Folder,
    panel: Panel<C, F>,
) {
    let mut memory = vec![0; panel.shadow_len()];
    for (turn, orientation) in ORIENTATIONS {
        let new = || Session::new(panel, orientation, Recorder::clone);
        let framed = new().framed(true, &mut memory).accelerate();
        let traces = framed + &new().accelerate();
        folder.save(&format!("operations.{turn}.{NAME}"), traces);
    }
}

impl<C: Controller, F: Format<Color: From<Rgb888>>, DI: Bus, M: Mode> Session<C, F, DI, M> {
    pub fn start(&mut self) {
        let (pin, delay) = (&mut self.recorder.clone(), &mut self.recorder.clone());
        call!(self, reset(pin, delay));
        call!(self, init(delay));
    }

    /// `None` stands for a dropped future.
    fn note(&self, outcome: Option<Result<(), Error>>) {
        self.recorder.set_cut(None);
        match outcome {
            Some(Ok(())) => {}
            None | Some(Err(Error::Bus(_))) => self.recorder.comment("cut short"),
            Some(Err(error)) => self.heading(error),
        }
    }

    fn heading(&self, title: impl Debug) {
        self.recorder.comment(format_args!("{title:?}"));
    }

    /// Runs `calls` once for each of `cuts`, with the first call cut there.
    fn cut(&mut self, cuts: &[usize], mut calls: impl FnMut(&mut Self, i32)) {
        for (&bytes, round) in cuts.iter().zip(0..) {
            let how = [Cut::Error, Cut::Hang][round as usize % 2];
            self.recorder.set_cut(Some((bytes, how)));
            calls(self, round);
        }
    }

    /// The settings and power calls, whole and cut. It ends the session.
    fn power(mut self) -> String {
        let (vcc, delay) = (&mut self.recorder.clone(), &mut self.recorder.clone());
        call!(self, set_brightness(90));
        call!(self, set_inverted(true));
        call!(self, sleep());
        call!(self, wake(delay));
        self.cut(&[0, 1, 2], |session, round| {
            call!(session, set_brightness(100 + round as u8));
            call!(session, flush());
        });
        self.cut(&[0], |session, _| call!(session, sleep()));
        self.cut(&[0, 2], |session, _| call!(session, wake(delay)));
        call!(self, wake(delay));
        self.cut(&[1], |session, _| call!(session, send_raw(&[0x81, 0x40])));
        call!(self, flush());
        self.cut(&[9, 200], |session, _| call!(session, init(delay)));
        call!(self, power_off(vcc, delay));
        call!(self, flush());
        call!(self, power_on(vcc, delay));
        call!(self, power_off(vcc, delay));
        self.recorder.take_trace()
    }
}

impl<C: Controller, F: Format<Color: From<Rgb888>>, DI: Bus> Session<C, F, DI, Unbuffered> {
    pub fn new(panel: Panel<C, F>, orientation: Orientation, wire: fn(&Recorder) -> DI) -> Self {
        let recorder = Recorder::default();
        let display = Display::new(wire(&recorder), panel).with_orientation(orientation);
        Self { display, recorder }
    }

    fn framed(self, shadowed: bool, memory: &mut [u8]) -> Session<C, F, DI, Buffered<'_>> {
        let Self { display, recorder } = self;
        let display = match shadowed {
            true => display.shadowed(memory),
            false => display.buffered(memory),
        };
        Session { display, recorder }
    }

    fn draw_strips(mut self, panel: Panel<C, F>) -> String {
        self.start();
        let show = |session: &mut Self, scene, rows| {
            let buffer = &mut vec![0; panel.strip_len(rows)];
            session.heading((scene, rows));
            call!(
                session,
                draw_strips(buffer, |strip| scenes::draw(scene, 1, strip))
            );
        };
        for (scene, rows) in SCENES.into_iter().zip([8, 1, 3, 24, 11, 64]) {
            show(&mut self, scene, rows);
        }
        self.cut(&[4, 41], |session, _| show(session, "sprite", 8));
        show(&mut self, "sprite", 8);
        self.power()
    }

    fn checksummed(self, panel: Panel<C, F>) -> String {
        let mut sums = [0; 128];
        let (display, recorder) = (self.display.checksummed(&mut sums), self.recorder);
        let mut this = Session { display, recorder };
        this.start();
        for (scene, rows) in SCENES.into_iter().zip([8, 1, 3, 24, 11, 64]) {
            let buffer = &mut vec![0; panel.strip_len(rows)];
            this.cut(&[9999, 9999, 4, 41, 9999], |session, n| {
                call!(
                    session,
                    draw_strips(buffer, |strip| scenes::draw(scene, n, strip))
                );
            });
        }
        this.power()
    }

    fn write(mut self) -> String {
        self.start();
        let bytes: Vec<u8> = (0..=255).cycle().step_by(7).take(1024).collect();
        let colors = || bytes.iter().map(|&n| Rgb888::new(n, !n, n / 2).into());
        let corner = self.display.bounding_box().bottom_right().unwrap();
        for offset in [0, 1, -8].map(Point::new_equal) {
            for area in [PATCH, PATCH.translate(corner - Point::new(11, 9))] {
                let area = &area.translate(offset);
                call!(self, write_pixels(area, colors()));
                call!(self, write_pixels(area, colors().take(51)));
                call!(self, write_packed(area, &bytes));
            }
        }
        self.cut(&CUTS, |session, _| {
            call!(session, write_pixels(&PATCH, colors()));
            call!(session, write_packed(&PATCH, &bytes));
        });
        self.display.set_orientation(ORIENTATIONS[1].1);
        call!(self, write_pixels(&PATCH, colors()));
        self.recorder.take_trace()
    }
}

impl<C: Controller, F: Format<Color: From<Rgb888>>, DI: Bus> Session<C, F, DI, Buffered<'_>> {
    fn show(&mut self, scene: &str, n: i32) {
        self.heading((scene, n));
        let Ok(()) = scenes::draw(scene, n, &mut self.display);
        call!(self, flush());
    }

    fn flush_all(mut self) -> String {
        self.start();
        for scene in SCENES {
            let Ok(()) = self.display.clear(Rgb888::BLACK.into());
            frames_of(scene).for_each(|n| self.show(scene, n));
        }
        self.show("menu", 0);
        self.scroll();
        self.cut(&CUTS, |session, round| {
            session.show("dashboard", round);
            call!(session, flush());
        });
        self.display.invalidate();
        call!(self, flush());
        self.display.set_orientation(ORIENTATIONS[1].1);
        self.show("sprite", 1);
        self.power()
    }

    fn in_parts(mut self) -> String {
        let delay = &mut self.recorder.clone();
        let Ok(()) = scenes::draw("menu", 0, &mut self.display);
        self.cut(&[3, 200, 300, 900, 9000, 3000, 5000], |session, _| {
            call!(session, init(delay));
        });
        call!(self, init(delay));
        for (scene, budget) in SCENES.into_iter().zip([256, 300, 256, 1000, 512, 4000]) {
            for n in 0..9 {
                let Ok(()) = scenes::draw(scene, n, &mut self.display);
                let outcome = finish(self.display.flush_at_most(budget));
                self.heading(outcome);
            }
            self.cut(&[50, 700], |session, _| call!(session, flush()));
            self.cut(&[2, 30], |session, _| call!(session, heal(delay)));
            call!(self, heal(delay));
            call!(self, set_brightness(200));
            while finish(self.display.flush_at_most(budget)) == Some(Ok(true)) {}
        }
        self.power()
    }

    fn scroll(&mut self) {
        for area in [None, Some(4..28)] {
            if let Some(rows) = area {
                self.heading(&rows);
                let outcome = self.display.set_scroll_area(rows);
                self.note(Some(outcome));
            }
            for rows in [1, 10, -3] {
                self.heading(("scroll", rows));
                self.display.scroll(rows);
                self.show("sprite", rows.abs());
            }
            self.cut(&[1], |session, _| {
                session.display.scroll(2);
                call!(session, flush());
                call!(session, flush());
            });
        }
    }
}

impl<C: RgbController, F: RgbFormat<Color: From<Rgb888>>, M: Mode> Session<C, F, Recorder, M> {
    fn accelerate(mut self) -> String {
        self.start();
        let delay = &mut self.recorder.clone();
        let [color, outline] = [Rgb888::CYAN, Rgb888::RED].map(Into::into);
        let (area, source, start) = (PATCH, PATCH, PATCH.top_left);
        let lines = [(40, 5), (3, 50), (40, 30), (40, 0)].map(|end| {
            let end = end.into();
            Operation::Line { start, end, color }
        });
        let rectangles = [None, Some(color)].map(|fill| Operation::Rectangle {
            area,
            outline,
            fill,
        });
        let copies = [(30, 30), (2, 5), (4, 5), (3, 4), (3, 6), (-5, 60)].map(|to| {
            let to = to.into();
            Operation::Copy { source, to }
        });
        let to = Point::new(30, 40);
        let others = [
            Operation::InvertedCopy { source, to },
            Operation::Dim(area),
            Operation::Clear(area),
        ];
        for operation in [&lines[..], &rectangles, &copies, &others].concat() {
            call!(self, accelerate(operation, delay));
        }
        self.cut(&[1, 6], |session, _| {
            call!(session, accelerate(Operation::fill(area, color), delay));
            call!(session, flush());
            call!(session, init(delay));
        });
        self.recorder.take_trace()
    }
}
