//! What the manual says that each [`Call`] does to the picture.

use std::{collections::BTreeMap, ops::Range};

use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Line, Rectangle},
};
use ssd13xx_core::{Error, Orientation, Rgb332, Rotation, accelerator::Operation};
use ssd13xx_sim::{Picture, Simulator};

use super::{
    call::{Call, Reply, Way},
    chips::AnyChip,
    fast::Fast,
    palette::Palette,
    setup::Setup,
    shape::{Colors, Shape, Surface},
};
use crate::{Dot, Reference};

const WHITE_ON_BLACK: [u16; 2] = [0, u16::MAX];

/// The picture that a display should show once it is flushed.
#[derive(Clone, Debug)]
pub struct Model {
    sim: Simulator,
    /// The colours of the module, and those that are drawn in.
    native: Palette,
    palette: Palette,
    /// The module's colours for off and on, where a pixel is one bit.
    two_colors: [u16; 2],
    has_frame: bool,
    starts_dark: bool,
    first_brightness: u8,
    first_chip: AnyChip,
    /// Raw bits in the palette, for which `Rgb565` has room. But without a frame, 256 colours are
    /// held as RAM holds them, since those 16 bits are what is dimmed and inverted.
    screen: Reference<Rgb565>,
    /// What was last presented, if `screen` is a back buffer.
    front: Option<Reference<Rgb565>>,
    scroll_rows: Option<Range<u16>>,
    /// How the screen is turned.
    pub orientation: Orientation,
    /// The brightness that was last asked for.
    pub brightness: u8,
    /// The settings that were last asked for.
    pub chip: AnyChip,
    /// Whether the picture is its negative.
    pub is_inverted: bool,
    /// Whether the glass is lit.
    pub is_on: bool,
}

impl Model {
    pub(super) fn new(sim: &Simulator, setup: &Setup) -> Self {
        let screen = Reference::new(sim, setup.orientation);
        let brightness = setup.brightness.unwrap_or(u8::MAX);
        let chip = setup.module.panel.chips().preset;
        Self {
            sim: sim.clone(),
            native: setup.module.palette,
            palette: setup.palette(),
            two_colors: WHITE_ON_BLACK,
            first_chip: chip.clone(),
            chip,
            has_frame: setup.way.has_frame(),
            starts_dark: setup.starts_dark,
            first_brightness: brightness,
            front: (setup.way == Way::DoubleBuffered).then(|| screen.clone()),
            screen,
            scroll_rows: None,
            orientation: setup.orientation,
            brightness,
            is_inverted: false,
            is_on: false,
        }
    }

    /// The whole screen.
    pub fn bounds(&self) -> Rectangle {
        self.shown().bounding_box()
    }

    /// The raw colour that was drawn at `point`, if that is on the screen.
    pub fn get(&self, point: Point) -> Option<u16> {
        self.screen.get(point).map(Dot::bits)
    }

    /// The part of `area` that can be read, and its bytes as `draw_packed` takes them.
    pub(super) fn packed(&self, area: Rectangle) -> (Rectangle, Vec<u8>) {
        let area = area.intersection(&self.screen.bounding_box());
        let dots: Vec<_> = area.points().filter_map(|at| self.get(at)).collect();
        (area, self.palette.pack(&dots, area.size.width))
    }

    /// Follows `call`, which gave `reply`.
    pub fn follow(&mut self, call: &Call, reply: &Reply) {
        let Reply::Stopped(strips) = reply else {
            return self.apply(call);
        };
        let mut finished = self.clone();
        finished.apply(call);
        for at in strips.iter().flat_map(Rectangle::points) {
            self.set(at, finished.get(at).expect("a strip is on the screen"));
        }
    }

    /// Follows `call` to its end. What is sent raw or as a command is taken to be undone by `init`,
    /// and an upset by `heal` and the next picture.
    pub fn apply(&mut self, call: &Call) {
        use Call::*;
        match call {
            Init | PowerOn => {
                if !self.has_frame {
                    self.wipe();
                }
                self.is_on = !self.starts_dark;
            }
            Attach | Wake => self.is_on = true,
            Reset | PowerOff | Sleep => self.is_on = false,
            Brightness(level) => self.brightness = *level,
            Invert(inverted) => self.is_inverted = *inverted,
            SetChip(chip) => self.chip = chip.clone(),
            SetColors(on, off) => self.two_colors = [*off, *on],
            ChangeMode(way, _) => self.change_mode(*way),
            Orient(orientation) if *orientation == self.orientation => {}
            Orient(orientation) => self.turn(*orientation),
            FlipTo(orientation) => {
                if let Some(flipped) = self.screen.flipped_to(*orientation) {
                    (self.screen, self.orientation) = (flipped, *orientation);
                }
            }
            ScrollArea(rows) => self.scroll_rows = Some(rows.clone()),
            Scroll(rows) => self.scroll(*rows),
            Accelerate(operation) => self.accelerate(*operation),
            Draw(shape) | DrawAccelerated(shape, _) | Write(shape) => {
                self.present();
                self.draw(shape, !self.has_frame);
                self.present();
            }
            DrawBehind(shape) => self.draw(shape, false),
            Present => self.present(),
            Strips(scene, _) | TryStrips(scene, ..) => self.draw_scene(scene),
            NewDriver(orientation) => {
                (self.brightness, self.is_inverted) = (self.first_brightness, false);
                self.chip = self.first_chip.clone();
                self.two_colors = WHITE_ON_BLACK;
                self.scroll_rows = None;
                if self.has_frame {
                    self.turn(*orientation);
                    self.wipe();
                }
            }
            Flush | FlushAtMost(_) | FlushSynced(_) | Invalidate | Heal | Upset(_) => {}
            Send(_) | SendRaw(_) | SendRawData(_) => {}
            Settings | Pixels(_) | ReadPacked(..) | ReadStatus | ReadPixels(..) => {}
        }
    }

    /// What the glass should show.
    pub fn picture(&self) -> Picture {
        let (panel, holds_256) = (self.sim.panel(), self.holds_256_colors());
        let (chip, width, height) = (panel.chip(), panel.width(), panel.height());
        let shown = self.shown();
        let dot = |x, y| {
            let bits = shown.get(shown.point_at(x, y)).expect("a dot").bits();
            let bits = match self.palette {
                Palette::OneBit => self.two_colors[usize::from(bits)],
                _ => bits,
            };
            let lit = match holds_256 {
                true => Rgb332::from_bits(bits).on_glass(chip),
                false => bits,
            };
            match (self.is_on, self.is_inverted) {
                (false, _) => 0,
                (true, false) => lit,
                (true, true) => !lit,
            }
        };
        match panel.is_color() {
            true => Picture::from_rgb565(width, height, dot),
            false => Picture::from_gray(width, height, |x, y| dot(x, y) as u8 & 0xF),
        }
    }

    /// The calls that put the picture in a new driver's frame.
    pub fn redrawing(&self) -> Vec<Call> {
        let dot = |at| self.shown().get(at).expect("a dot").bits();
        let dots: Vec<_> = self.bounds().points().map(dot).collect();
        let image = Call::Draw(Shape::Image(self.bounds(), Colors::listed(dots)));
        let [off, on] = self.two_colors;
        match self.palette {
            Palette::OneBit => vec![image, Call::SetColors(on, off)],
            _ => vec![image],
        }
    }

    /// A new frame is black. Without one, the screen keeps what it has.
    fn change_mode(&mut self, way: Way) {
        let is_narrow = self.holds_256_colors();
        self.has_frame = way.has_frame();
        if way.is_one_bit() {
            self.palette = Palette::OneBit;
        }
        if self.has_frame {
            self.wipe();
            self.front = (way == Way::DoubleBuffered).then(|| self.screen.clone());
        } else if is_narrow {
            for at in self.bounds().points() {
                self.set(at, self.held(self.get(at).expect("a dot")));
            }
        }
    }

    fn shown(&self) -> &Reference<Rgb565> {
        self.front.as_ref().unwrap_or(&self.screen)
    }

    fn holds_256_colors(&self) -> bool {
        self.native == Palette::Rgb332 && self.has_frame
    }

    /// What the screen holds for a colour that is drawn.
    fn held(&self, bits: u16) -> u16 {
        match (self.palette, self.has_frame) {
            (Palette::Rgb332, false) => Rgb332::from_bits(bits).on_glass(self.sim.panel().chip()),
            (palette, _) => bits & palette.white(),
        }
    }

    fn set(&mut self, point: Point, held: u16) {
        self.screen.set(point, Rgb565::from_bits(held));
    }

    fn wipe(&mut self) {
        self.screen = Reference::new(&self.sim, self.orientation);
    }

    /// A back buffer keeps its picture, and its size, until it is presented.
    fn turn(&mut self, orientation: Orientation) {
        (self.orientation, self.scroll_rows) = (orientation, None);
        *self.front.as_mut().unwrap_or(&mut self.screen) = Reference::new(&self.sim, orientation);
    }

    fn present(&mut self) {
        if self.front.is_none() {
            return;
        }
        match self.screen.flipped_to(self.orientation) {
            Some(flipped) => self.screen = flipped,
            None => self.wipe(),
        }
        self.front = Some(self.screen.clone());
    }

    fn draw_scene(&mut self, scene: &[Shape]) {
        self.wipe();
        scene.iter().for_each(|shape| self.draw(shape, false));
    }

    /// The points of `area` that are on the screen, each with its column and row in `area`.
    fn visible(&self, area: Rectangle) -> impl Iterator<Item = (Point, [u64; 2])> + use<> {
        let span = |start: i32, len: u32, limit: u32| {
            i64::from(start).max(0)..(i64::from(start) + i64::from(len)).min(limit.into())
        };
        let (Point { x: left, y: top }, screen) = (area.top_left, self.screen.size());
        let columns = span(left, area.size.width, screen.width);
        span(top, area.size.height, screen.height).flat_map(move |y| {
            columns.clone().map(move |x| {
                let place = [x - i64::from(left), y - i64::from(top)].map(|it| it as u64);
                (Point::new(x as i32, y as i32), place)
            })
        })
    }

    fn draw(&mut self, shape: &Shape, is_direct: bool) {
        if let Shape::Fast(fast) = shape {
            return self.draw_fast(fast);
        }
        let palette = self.palette;
        let mut canvas = Canvas {
            model: self,
            is_direct,
        };
        shape.draw(&mut canvas, palette).expect("a model takes all");
    }

    fn draw_fast(&mut self, fast: &Fast) {
        let is_widened = self.palette == Palette::Rgb332 && !self.has_frame;
        let narrowed: BTreeMap<_, _> = (0..=0xFF)
            .filter(|_| is_widened)
            .map(|bits| (self.held(bits), bits))
            .collect();
        for (at, _) in self.visible(fast.area) {
            let held = self.get(at).expect("a visible dot");
            let old = if is_widened { narrowed[&held] } else { held };
            self.set(at, self.held(fast.result(at, old, self.palette)));
        }
    }

    /// Without a frame, the dots that share an address with one that is written become black.
    fn blacken_cell(&mut self, Point { x, y }: Point) {
        let dots = self.palette.cell_dots() as i32;
        for dot in 0..dots {
            let point = match self.orientation.rotation() {
                Rotation::Deg0 | Rotation::Deg180 => Point::new(x - x % dots + dot, y),
                Rotation::Deg90 | Rotation::Deg270 => Point::new(x, y - y % dots + dot),
            };
            self.set(point, 0);
        }
    }

    fn scroll(&mut self, up: i32) {
        let all = 0..self.screen.size().height as u16;
        let rows = self.scroll_rows.clone().unwrap_or(all);
        let (rows, old) = (i32::from(rows.start)..rows.end.into(), self.clone());
        for at in self.bounds().points().filter(|at| rows.contains(&at.y)) {
            let from = Point::new(at.x, at.y.saturating_add(up));
            let kept = old.get(from).filter(|_| rows.contains(&from.y));
            self.set(at, kept.unwrap_or(0));
        }
    }

    /// Slanted lines are those of embedded-graphics. Without a frame that is right only at 45°.
    fn accelerate(&mut self, operation: Operation<u16>) {
        let holds_256 = self.holds_256_colors();
        let all_bits = if holds_256 { 0xFF } else { 0xFFFF };
        match operation {
            Operation::Line { start, end, color } => {
                let held = self.held(color);
                Line::new(start, end)
                    .points()
                    .for_each(|at| self.set(at, held));
            }
            Operation::Rectangle {
                area,
                outline,
                fill,
            } => {
                let is_inner = |place: u64, len: u32| place > 0 && place + 1 < len.into();
                for (at, [x, y]) in self.visible(area) {
                    let is_inside = is_inner(x, area.size.width) && is_inner(y, area.size.height);
                    if let Some(color) = if is_inside { fill } else { Some(outline) } {
                        self.set(at, self.held(color));
                    }
                }
            }
            Operation::Copy { source, to } => self.copy(source, to, |bits| bits),
            Operation::InvertedCopy { source, to } => self.copy(source, to, |bits| bits ^ all_bits),
            Operation::Dim(area) => self.copy(area, area.top_left, |bits| match holds_256 {
                true => Rgb332::from(dim(Rgb332::from_bits(bits).into())).bits(),
                false => dim(Rgb565::from_bits(bits)).bits(),
            }),
            Operation::Clear(area) => self.copy(area, area.top_left, |_| 0),
            other => unreachable!("{other:?} is new"),
        }
    }

    fn copy(&mut self, source: Rectangle, to: Point, change: impl Fn(u16) -> u16) {
        let old = self.clone();
        for (at, _) in old.visible(source) {
            let bits = old.get(at).expect("a visible dot");
            self.set(at - source.top_left + to, change(bits));
        }
    }
}

/// The datasheets' table: GS0 to GS15 stay, and the others become a quarter.
fn dim(color: Rgb565) -> Rgb565 {
    let gray_scale = |level: u8| if level < 16 { level } else { level / 4 };
    let five_bits = |level: u8| gray_scale(level * 2) / 2;
    Rgb565::new(
        five_bits(color.r()),
        gray_scale(color.g()),
        five_bits(color.b()),
    )
}

struct Canvas<'a> {
    model: &'a mut Model,
    is_direct: bool,
}

impl Surface for Canvas<'_> {
    fn screen(&self) -> Rectangle {
        self.model.screen.bounding_box()
    }

    fn fill(&mut self, area: &Rectangle, bits: u16) -> Result<(), Error> {
        self.image(area, &mut std::iter::repeat(bits))
    }

    /// Takes a colour for every dot of `area`, on the screen or not, as a plain image does.
    fn image(
        &mut self,
        area: &Rectangle,
        colors: &mut dyn Iterator<Item = u16>,
    ) -> Result<(), Error> {
        let (width, mut taken) = (u64::from(area.size.width), 0);
        let mut color_at = |index: u64| {
            let skipped = index.checked_sub(taken)?;
            taken = index + 1;
            colors.nth(skipped as usize)
        };
        let visible = self.model.visible(*area);
        let dots: Vec<_> = visible
            .map_while(|(at, [x, y])| Some((at, color_at(y * width + x)?)))
            .collect();
        (width * u64::from(area.size.height))
            .checked_sub(1)
            .and_then(color_at);

        if self.is_direct {
            dots.iter().for_each(|&(at, _)| self.model.blacken_cell(at));
        }
        for (at, bits) in dots {
            self.model.set(at, self.model.held(bits));
        }
        Ok(())
    }
}
