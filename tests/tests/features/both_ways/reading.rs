//! The status byte and RAM, over the buses that can turn around.

use ssd13xx_core::bus::{I2cAddress, I2cBus, Parallel};
use ssd13xx_kit::wiring::{parallel_6800, parallel_8080};
use ssd1362::command::CommandLock;

use super::prelude::*;

trait Readable: Link + ReadStatus + ReadData {}

impl<T: Link + ReadStatus + ReadData> Readable for T {}

fn assert_status_follows_sleep<C: Controller, F: Dots>(
    rig: &mut Framed<C, F, impl Link + ReadStatus>,
) {
    assert!(rig.display.read_status().finish().unwrap().is_display_on());
    rig.display.sleep().finish().unwrap();
    let status = rig.display.read_status().finish().unwrap();
    assert!(!status.is_display_on() && !status.is_locked());
    assert_eq!(status.bits(), 0x40);
    rig.wake();
}

fn assert_reads<C: Controller, F: Dots, DI: Readable>(
    (id, panel): Module<C, F>,
    wire: fn(&Simulator) -> DI,
) {
    let sim = simulator(id);
    let mut rig = framed_on(&sim, wire(&sim), panel, Rotation::Deg0);
    assert_status_follows_sleep(&mut rig);
    for orientation in ORIENTATIONS.into_iter().rev() {
        rig.display.set_orientation(orientation);
        rig.reference = Reference::new(&sim, orientation);
        let Size { width, height } = rig.reference.size();
        // Odd edges, a whole row and a whole column. Reading flushes them first.
        for part in [
            area(5, 3, 13, 7),
            area(0, 11, width, 1),
            area(20, 0, 1, height),
        ] {
            rig.paint(part, 1);
            let mut colors = noise(&part, 2);
            rig.display
                .read_pixels(&part, &mut colors)
                .finish()
                .unwrap();
            assert_eq!(colors, noise(&part, 1), "{id} {orientation:?} {part:?}");
        }
        rig.show("after reading");
    }
}

fn narrow_6800(sim: &Simulator) -> impl Readable + use<> {
    parallel_6800::<u8, 8>(sim, Parallel::new)
}

fn narrow_8080(sim: &Simulator) -> impl Readable + use<> {
    parallel_8080::<u8, 8>(sim, Parallel::new)
}

#[test]
fn every_chip_reads_back_over_8_bits() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>) {
        assert_reads(module, narrow_6800);
        assert_reads(module, narrow_8080);
    }
    on_each_chip!(check);
    check(("ssd1362-truly", ssd1362::panel::TRULY_OEL9M1020));
    check(("ssd1320-128x72", ssd1320::panel::EASTRISING_128X72));
    assert_reads(
        ("ssd0332-pictiva", ssd0332::panel::OSRAM_PICTIVA_OS288048),
        narrow_8080,
    );
}

#[test]
fn the_ssd1331_reads_back_over_9_and_16_bits() {
    assert_reads(SSD1331, |sim| {
        parallel_6800::<u16, 9>(sim, Parallel::new_9bit)
    });
    assert_reads(SSD1331, |sim| {
        parallel_8080::<u16, 9>(sim, Parallel::new_9bit)
    });
    assert_reads(SSD1331, |sim| {
        parallel_6800::<u16, 16>(sim, Parallel::new_16bit)
    });
    assert_reads(SSD1331, |sim| {
        parallel_8080::<u16, 16>(sim, Parallel::new_16bit)
    });
}

#[test]
fn the_ssd0332_gives_its_status_over_i2c_at_either_address() {
    for (address, number) in [(I2cAddress::Sa0Low, 0x3C), (I2cAddress::Sa0High, 0x3D)] {
        let sim = simulator(SSD0332.0);
        let bus = I2cBus::new(sim.i2c(number), address);
        assert_status_follows_sleep(&mut framed_on(&sim, bus, SSD0332.1, Rotation::Deg0));
    }
}

#[test]
fn reads_come_from_the_controller_and_not_the_frame() {
    let sim = simulator(SSD1362.0);
    let mut rig = framed_on(&sim, narrow_8080(&sim), SSD1362.1, Rotation::Deg0);
    sim.command(&hex("15 02 02  75 03 03"));
    sim.data(&[0x9C]);
    let mut colors = [Dot::from_bits(0); 2];
    rig.display
        .read_pixels(&area(4, 3, 2, 1), &mut colors)
        .finish()
        .unwrap();
    assert_eq!(colors.map(Dot::bits), [0x9, 0xC]);

    rig.send(CommandLock::Locked);
    assert!(rig.display.read_status().finish().unwrap().is_locked());
}

#[test]
fn reads_that_cannot_work_are_refused() {
    let (sim, panel) = (simulator(SSD1331.0), SSD1331.1);
    let mut rig = Rig::start(&sim, unstarted(narrow_8080(&sim), panel));
    let mut colors = [Dot::from_bits(0); 3];
    let off_screen = rig
        .display
        .read_pixels(&area(95, 0, 2, 1), &mut colors)
        .finish();
    assert_refused(off_screen, "on the screen");
    let short = rig
        .display
        .read_pixels(&area(0, 0, 2, 2), &mut colors)
        .finish();
    assert_eq!(
        short,
        Err(Error::BufferTooSmall {
            needed: 4,
            given: 3
        })
    );

    let mut display = unstarted(narrow_8080(&sim), panel.with_256_colors());
    display.attach();
    let unknown = display
        .read_pixels(&area(0, 0, 1, 1), &mut [Dot::from_bits(0)])
        .finish();
    assert_refused(unknown, "256");
}
