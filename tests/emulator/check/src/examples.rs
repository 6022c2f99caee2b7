//! What each example must show, from its own drawing code on a plain image.

#[path = "../../../../examples/rp2040-dashboard/src/dashboard.rs"]
mod dashboard;
#[path = "../../../../examples/stm32f4-accelerator/src/menu.rs"]
mod menu;
#[path = "../../../../examples/stm32g031-menu/src/menu.rs"]
mod small_menu;
#[path = "../../../../examples/nrf52840-strips/src/uptime.rs"]
mod uptime;

use std::{convert::Infallible, ops::RangeInclusive, time::Duration};

use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1::FONT_6X10};
use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use ssd13xx_core::{Rotation, TestPicture};
use ssd13xx_kit::{Dot, Reference};
use ssd13xx_sim::{Registers, Simulator};

use crate::run::{Run, Shot};

/// Longer than any wait of start-up or waking.
const LONG_PAUSE: Duration = Duration::from_millis(300);

fn shot<C: Dot>(
    sim: &Simulator,
    rotation: Rotation,
    draw: impl FnOnce(&mut Reference<C>) -> Result<(), Infallible>,
) -> Shot {
    let mut image = Reference::new(sim, rotation.into());
    let Ok(()) = draw(&mut image);
    image.picture(sim).into()
}

fn looping(shots: impl Iterator<Item = Shot>, pause: Duration) -> Run {
    Run {
        shots: shots.collect(),
        repeats: true,
        pause,
        resets: 1,
    }
}

pub fn dashboard(sim: &Simulator) -> Run {
    let frame = |tick| shot(sim, Rotation::Deg0, |image| dashboard::draw(image, tick));
    looping((0..dashboard::TICKS).map(frame), Duration::from_millis(5))
}

pub fn menu(sim: &Simulator) -> Run {
    let highlight = |image: &mut Reference<Rgb565>, index| {
        menu::draw(image)?;
        for point in menu::row(index).points() {
            let color = image.get(point).expect("the menu is on the screen");
            image.set(point, Rgb565::from_bits(!color.bits()));
        }
        Ok(())
    };
    let item = |index| shot(sim, Rotation::Deg0, |image| highlight(image, index));
    looping((0..menu::ITEMS.len()).map(item), LONG_PAUSE)
}

pub fn rotations(sim: &Simulator) -> Run {
    use Rotation::*;
    let turned = |turn| shot::<Rgb565>(sim, turn, |image| TestPicture::new().draw(image));
    looping(
        [Deg0, Deg90, Deg180, Deg270].into_iter().map(turned),
        LONG_PAUSE,
    )
}

/// The emulator presses keys at 1, 2, 15 and 16 s, and resets the module at 3 s.
pub fn small_menu(sim: &Simulator) -> Run {
    use small_menu::{Key::*, Menu};
    let bright: fn(&mut Registers) = |_| {};
    // A third of the panel's 223, rounded up.
    let dim: fn(&mut Registers) = |registers| registers.contrast = 75;
    let lit = |keys: &[_], settings| {
        let mut menu = Menu::default();
        keys.iter().for_each(|&key| menu.press(key));
        let draw = |image: &mut Reference<Gray4>| menu.draw(&mut image.color_converted());
        Shot {
            settings: Some(settings),
            ..shot(sim, Rotation::Deg0, draw)
        }
    };
    let asleep = Shot {
        settings: Some(|registers| {
            registers.contrast = 75;
            registers.display_on = false;
        }),
        ..shot::<Gray4>(sim, Rotation::Deg0, |_| Ok(()))
    };
    let shots = vec![
        lit(&[], bright),
        lit(&[Next], bright),
        lit(&[Next, Switch], bright),
        // Healed, at 5, 8 and 11 s.
        lit(&[Next, Switch], bright),
        lit(&[Next, Switch], dim),
        lit(&[Next, Switch], dim),
        asleep,
        // The key that wakes it changes nothing.
        lit(&[Next, Switch], bright),
        lit(&[Next, Switch, Next], bright),
    ];
    Run {
        shots,
        repeats: false,
        pause: LONG_PAUSE,
        resets: 2,
    }
}

/// The emulator plugs the module in late, so that it starts at the second try, a second later. It
/// presses the button at 8.1 s and 14.2 s. The picture of second 13 is cut short.
pub fn uptime(sim: &Simulator) -> Run {
    let lit = |seconds| {
        shot(sim, Rotation::Deg0, |image| {
            let (words, center) = (uptime::words(seconds), image.bounding_box().center());
            uptime::ring(center).draw(image)?;
            uptime::label(&words, center).draw(image).map(drop)
        })
    };
    let asleep = || shot::<Gray4>(sim, Rotation::Deg0, |_| Ok(()));
    let spell = |seconds: RangeInclusive<u64>| seconds.map(lit).chain([asleep()]);
    Run {
        shots: spell(1..=6).chain(spell(8..=12)).chain([lit(14)]).collect(),
        repeats: false,
        pause: Duration::from_millis(50),
        resets: 2,
    }
}

/// The newest line is at the bottom, with as many before it as fit.
pub fn log(sim: &Simulator, input: &str) -> Run {
    let lines: Vec<_> = input.lines().collect();
    let style = MonoTextStyle::new(&FONT_6X10, Gray4::WHITE);
    let after = |count| {
        shot(sim, Rotation::Deg0, |image| {
            for (age, line) in (0..).zip(lines[..count].iter().rev()) {
                let position = Point::new(0, 63 - 10 * age);
                Text::with_baseline(line, position, style, Baseline::Bottom).draw(image)?;
            }
            Ok(())
        })
    };
    Run {
        shots: (1..=lines.len()).map(after).collect(),
        repeats: false,
        pause: LONG_PAUSE,
        resets: 1,
    }
}
