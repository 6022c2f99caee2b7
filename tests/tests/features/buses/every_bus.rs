//! Every chip on every bus, through the real adapters.

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use display_interface_i2c::I2CInterface;
use display_interface_parallel_gpio::PGPIO8BitInterface;
use embedded_hal::digital::OutputPin;
use ssd13xx_core::{
    accelerator::Operation,
    bus::{Generic8BitBus, Parallel, Pins6800, Pins8080},
};
use ssd13xx_kit::wiring::AnyBus;

use crate::support::*;

#[test]
fn the_same_scene_comes_out_of_every_bus() {
    let full_size = buffered([Module::presets(&CHIPS), vec![Module::two_chips()]].concat());
    let small = setups(Module::small(WIDTH, HEIGHT), &Way::ALL);
    for mut rig in showing_noise(on_buses([full_size, small].concat(), Bus::ALL)) {
        rig.show_all([
            Shape::noise(area(3, 5, 7, 3), 1),
            Shape::noise(area(81, 31, 1, 1), 2),
        ]);
        rig.check("two patches");
    }
}

#[test]
fn the_wide_buses_refuse_256_colours() {
    use Bus::*;
    let narrow = Module::known(SSD1331, ssd1331::panel::GENERIC_96X64.with_256_colors());
    let wide = [
        Parallel6800x9,
        Parallel6800x16,
        Parallel8080x9,
        Parallel8080x16,
    ];
    for setup in varied(direct([narrow]), &wide, |it, bus| it.bus = bus) {
        let mut rig = setup.rig();
        let refusal = Err(Error::Bus(DisplayError::InvalidFormatError));
        assert_eq!(rig.try_call(&Call::Init), refusal, "{setup:?}");
        assert!(!rig.sim.registers().display_on);
    }
}

#[test]
fn blocking_and_async_send_the_same_bytes_and_waits() {
    let tour = |setup: &Setup| {
        let mut rig = setup.rig();
        rig.sim.start_trace();
        rig = rig.started();
        rig.show_noise(0);
        rig.paint(area(7, 3, 21, 9), 1);
        rig.paint(area(60, 20, 5, 5), 2);
        rig.flush("two patches");
        use Call::*;
        let turn = Orient(Rotation::Deg90.into());
        for call in [
            Scroll(5),
            Flush,
            Brightness(99),
            Invert(true),
            Sleep,
            turn,
            Flush,
            Wake,
            Init,
        ] {
            rig.call(call);
        }
        rig.sim.take_trace()
    };
    for module in Module::all_presets() {
        let [blocking, asynch] =
            [Io::Blocking, Io::Async].map(|io| tour(&Setup::new(&module, Way::Buffered, io)));
        assert!(
            !sent(&blocking, 'D').is_empty() && blocking == asynch,
            "{module:?}"
        );
    }
}

const STOCK_I2C: Adapter = Adapter("display-interface-i2c", |sim, _| {
    const DATA_FOLLOWS: u8 = 0x40;
    let adapter = |chip: u8| {
        I2CInterface::new(
            sim.chip(chip.into()).i2c(0x3C + chip),
            0x3C + chip,
            DATA_FOLLOWS,
        )
    };
    (0..sim.panel().chip_count() as u8)
        .map(adapter)
        .map(AnyBus::new)
        .collect()
});

/// It has no chip select, read strobe or delay.
const STOCK_8080: Adapter = Adapter("display-interface-parallel-gpio", |sim, _| {
    sim.set_timing_checks(false);
    let mut pins = sim.pins_8080::<8>();
    pins.rd.set_high().unwrap();
    pins.wr.set_high().unwrap();
    pins.cs.set_low().unwrap();
    let lines = Generic8BitBus::new(pins.data.into());
    vec![AnyBus::blocking(PGPIO8BitInterface::new(
        lines, pins.dc, pins.wr,
    ))]
});

#[test]
fn the_stock_adapters_take_the_longest_commands() {
    let script = |setup: &Setup| {
        let (mut rig, (table, widths)) = (setup.started(), setup.module.gray_table());
        expect(&mut rig, table, |r| r.gray_table = widths.clone());
        rig.call(Call::SendRaw(vec![0xA4; 40]));
        rig.show(Shape::Fill(area(1, 2, 15, 9), 0xBEEF));
        if setup.module.glass.is_color() && can_accelerate(setup.way) {
            rig.call(Call::Accelerate(Operation::fill(area(0, 0, 9, 9), 0x1234)));
        }
        rig.check("after the long commands");
        let registers = lasting_registers(&rig.sim);
        assert!(registers.iter().all(|chip| chip.gray_table == widths));
        registers
    };
    for (bus, adapter, modules) in [
        (Bus::I2c, STOCK_I2C, modules()),
        (Bus::Parallel8080, STOCK_8080, Module::small(WIDTH, HEIGHT)),
    ] {
        for setup in on_buses(setups(modules, &Way::ALL), &[bus]) {
            let on_spi = script(&setup.with(|it| it.bus = Bus::Spi4));
            assert_eq!(script(&setup.with(|it| it.adapter = adapter)), on_spi);
        }
    }
}

#[test]
fn a_full_frame_over_i2c_costs_at_most_two_percent_more_than_its_pixels() {
    for mut rig in showing_noise(on_buses(buffered(Module::presets(&CHIPS)), &[Bus::I2c])) {
        rig.call(Call::Invalidate);
        let (stats, pixel_bytes) = (rig.flush("a full frame"), rig.setup.module.frame_bytes());
        assert_eq!(stats.data_bytes, pixel_bytes);
        assert!(stats.wire_bytes() * 100 <= pixel_bytes * 102, "{stats:?}");
    }
}

/// The adapter on `Generic8BitBus`, which writes only the pins that it takes to have changed.
fn on_single_pins(sim: &Simulator, bus: Bus) -> Box<dyn WriteOnlyDataCommand> {
    if bus == Bus::Parallel8080 {
        let ssd13xx_sim::Pins8080 {
            data,
            dc,
            cs,
            wr,
            rd,
        } = sim.pins_8080::<8>();
        let lines = Generic8BitBus::new(data.into());
        Box::new(Parallel::new(lines, Pins8080 { cs, dc, wr, rd }).with_delay(sim.delay()))
    } else {
        let ssd13xx_sim::Pins6800 {
            data,
            dc,
            cs,
            e,
            rw,
        } = sim.pins_6800::<8>();
        let lines = Generic8BitBus::new(data.into());
        Box::new(Parallel::new(lines, Pins6800 { cs, dc, e, rw }).with_delay(sim.delay()))
    }
}

#[test]
fn a_parallel_bus_sets_every_pin_at_first_and_after_an_error() {
    const SET_CONTRAST: u8 = 0x81;
    for id in CHIPS {
        for bus in [Bus::Parallel6800, Bus::Parallel8080] {
            let powered = || {
                let sim = Simulator::new(id).unwrap();
                sim.advance(std::time::Duration::from_secs(1));
                sim
            };
            // The simulator's data pins start high.
            let sim = powered();
            on_single_pins(&sim, bus)
                .send_data(DataFormat::U8(&[0, 0]))
                .unwrap();
            assert_ne!(powered().ram()[0], 0, "the noise hides the result");
            assert_eq!(sim.ram()[0], 0, "{id} {bus}");

            // Each pin write of a parameter fails in turn, and another parameter follows it.
            for writes in 0.. {
                let sim = powered();
                let mut adapter = on_single_pins(&sim, bus);
                let mut send = |byte| adapter.send_commands(DataFormat::U8(&[byte]));
                send(SET_CONTRAST).unwrap();
                sim.fail_after_pin_writes(writes);
                if send(0x7E).is_ok() {
                    assert!(sim.fault_pending() && writes > 8, "{id} {bus}");
                    break;
                }
                // A no-op, unless it is the parameter: normal display, or RAM shown as it is.
                send(0xA4).unwrap();
                let registers = sim.registers();
                let latched = match sim.panel().is_color() {
                    true => registers.channel_contrast.a,
                    false => registers.contrast,
                };
                assert!(
                    matches!(latched, 0x7E | 0xA4),
                    "{id} {bus} {writes}: {latched:#x}"
                );
                assert_eq!(sim.violations(), [], "{id} {bus} {writes}");
            }
        }
    }
}
