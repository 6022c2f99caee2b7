//! The status byte and RAM, over the buses that can turn around.

use ssd13xx_core::bus::{I2cAddress, I2cBus};
use ssd13xx_kit::wiring::AnyBus;
use ssd1362::command::CommandLock;

use crate::support::*;

fn assert_status_follows_sleep(rig: &mut Rig) {
    assert!(matches!(
        rig.call(Call::ReadStatus),
        Reply::Status { is_on: true, .. }
    ));
    rig.call(Call::Sleep);
    let (bits, is_on, is_locked) = (0x40, false, false);
    assert_eq!(
        rig.call(Call::ReadStatus),
        Reply::Status {
            bits,
            is_on,
            is_locked
        }
    );
    rig.call(Call::Wake);
}

#[test]
fn every_chip_reads_back_over_each_parallel_bus() {
    let others = ["ssd1362-truly", "ssd1320-128x72", "ssd0332-pictiva"];
    let mut parallel = Bus::ALL.to_vec();
    parallel.retain(|bus| !matches!(bus, Bus::Spi4 | Bus::Spi3 | Bus::I2c));
    for mut rig in showing_noise(on_buses(
        buffered([&CHIPS[..], &others].concat()),
        &parallel,
    )) {
        assert_status_follows_sleep(&mut rig);
        for orientation in ORIENTATIONS.into_iter().rev() {
            rig.call(Call::Orient(orientation));
            let Size { width, height } = rig.model.bounds().size;
            // Odd edges, a whole row and a whole column. Reading flushes them first.
            for part in [
                area(5, 3, 13, 7),
                area(0, 11, width, 1),
                area(20, 0, 1, height),
            ] {
                rig.paint(part, 1);
                let drawn: Vec<_> = part.points().map(|at| rig.model.get(at)).collect();
                let read = rig.call(Call::ReadPixels(part, drawn.len()));
                assert_eq!(
                    read,
                    Reply::Pixels(drawn),
                    "{orientation:?} {:?}",
                    rig.setup
                );
            }
            rig.flush("after reading");
        }
    }
}

#[test]
fn the_ssd0332_gives_its_status_over_i2c_at_either_address() {
    let high = Adapter("at 0x3D", |sim, _| {
        vec![AnyBus::with_status(I2cBus::new(
            sim.i2c(0x3D),
            I2cAddress::Sa0High,
        ))]
    });
    let on_i2c = on_buses(buffered([SSD0332]), &[Bus::I2c]);
    for mut rig in showing_noise(varied(on_i2c, &[Adapter::USUAL, high], |it, to| {
        it.adapter = to
    })) {
        assert_status_follows_sleep(&mut rig);
    }
}

#[test]
fn reads_come_from_the_controller_and_not_the_frame() {
    for mut rig in showing_noise(on_buses(buffered([SSD1362]), &[Bus::Parallel8080])) {
        rig.sim.command(&hex("15 02 02  75 03 03"));
        rig.sim.data(&[0x9C]);
        let read = rig.call(Call::ReadPixels(area(4, 3, 2, 1), 2));
        assert_eq!(read, Reply::Pixels(vec![Some(0x9), Some(0xC)]));

        rig.call(Call::send(CommandLock::Locked));
        assert!(matches!(
            rig.call(Call::ReadStatus),
            Reply::Status {
                is_locked: true,
                ..
            }
        ));
    }
}

#[test]
fn reads_that_cannot_work_are_refused() {
    for mut rig in started(on_buses(
        direct(Module::presets(&[SSD1331])),
        &[Bus::Parallel8080],
    )) {
        let is_narrow = rig.setup.module.palette == Palette::Rgb332;
        let mut read = |area| rig.try_call(&Call::ReadPixels(area, 3));
        if is_narrow {
            assert_refused(read(area(0, 0, 1, 1)), "256");
        } else {
            assert_refused(read(area(95, 0, 2, 1)), "on the screen");
            let (needed, given) = (4, 3);
            assert_eq!(
                read(area(0, 0, 2, 2)),
                Err(Error::BufferTooSmall { needed, given })
            );
        }
    }
}
