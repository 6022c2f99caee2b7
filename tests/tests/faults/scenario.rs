//! A call to cut short, with what comes before and after it.

use embedded_graphics::primitives::Rectangle;
use ssd13xx_kit::rig::{Call, Module, Remedy, Setup, Shape, area};

/// Small glass is no larger, so that every byte of a frame can be cut.
pub const WIDTH: u16 = 6;
pub const HEIGHT: u16 = 6;
const STRIP_ROWS: usize = 4;

#[derive(Clone, Debug)]
pub struct Scenario {
    pub before: Vec<Call>,
    pub cut: Call,
    pub remedy: Remedy,
    /// Calls between the cut and the recovery.
    pub meanwhile: Vec<Call>,
    pub recovery: Vec<Call>,
    /// Calls that show whether the driver and the controller still agree.
    pub afterwards: Vec<Call>,
    /// Whether even a quick run cuts it at every byte on every bus.
    pub is_central: bool,
    /// Whether the call may have nothing to send. Otherwise that would be a test of nothing.
    pub may_be_idle: bool,
    /// Chooses the display's options.
    pub options: fn(&mut Setup),
}

impl Scenario {
    /// Cuts `call` on a display that shows a picture, and recovers as the manual says.
    pub fn of(setup: &Setup, call: Call) -> Self {
        let remedy = call.remedy(setup.way);
        let recovery = match remedy {
            Remedy::None => return Self::of(setup, Call::Flush).after([call]),
            Remedy::Repeat => vec![match call.clone() {
                // A cut may spoil the first pixel of the next strip, so that too must be drawn.
                Call::TryStrips(scene, buffer, _) => Call::Strips(scene, buffer),
                call => call,
            }],
            Remedy::InitIfAsked if !setup.way.has_frame() => {
                vec![Call::Draw(picture(setup, 1)), call.clone()]
            }
            Remedy::Flush | Remedy::InitIfAsked => vec![Call::Flush],
            Remedy::Init => vec![Call::Init],
        };
        Self {
            before: [vec![Call::Reset, Call::Init], show(setup, 1)].concat(),
            may_be_idle: matches!(call, Call::Reset),
            cut: call,
            remedy,
            meanwhile: Vec::new(),
            is_central: false,
            options: |_| {},
            recovery,
            afterwards: vec![
                Call::Draw(Shape::noise(patch(setup, 0, 3, 6, 2), 2)),
                Call::Flush,
            ],
        }
    }

    pub fn central(mut self) -> Self {
        self.is_central = true;
        self
    }

    pub fn with_options(mut self, options: fn(&mut Setup)) -> Self {
        self.options = options;
        self
    }

    pub fn after(mut self, calls: impl IntoIterator<Item = Call>) -> Self {
        self.before.extend(calls);
        self
    }

    pub fn meanwhile(mut self, calls: impl IntoIterator<Item = Call>) -> Self {
        self.meanwhile.extend(calls);
        self
    }

    pub fn recovered_by(mut self, calls: impl Into<Vec<Call>>) -> Self {
        self.recovery = calls.into();
        self
    }
}

/// Every chip and format, and the panel with two chips.
pub fn modules() -> Vec<Module> {
    [Module::small(WIDTH, HEIGHT), vec![Module::two_chips()]].concat()
}

/// A part of the small screen. On two chips, that screen lies across the seam.
pub fn patch(setup: &Setup, x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    let left = match setup.module.glass.chip_count() {
        1 => 0,
        _ => setup.module.glass.width() as i32 / 2 - 2,
    };
    area(left + x, y, width, height)
}

/// A picture that covers the small screen.
pub fn picture(setup: &Setup, seed: u64) -> Shape {
    Shape::noise(patch(setup, 0, 0, WIDTH.into(), HEIGHT.into()), seed)
}

/// The calls that put a picture on the glass.
pub fn show(setup: &Setup, seed: u64) -> Vec<Call> {
    vec![Call::Draw(picture(setup, seed)), Call::Flush]
}

pub fn strips(setup: &Setup, seed: u64) -> Call {
    setup.strips(vec![picture(setup, seed)], STRIP_ROWS)
}
