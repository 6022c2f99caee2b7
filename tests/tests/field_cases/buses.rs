//! Real adapters, and the limits of real HALs.

use display_interface::{DataFormat, WriteOnlyDataCommand};
use ssd13xx_core::bus::{Generic8BitBus, Parallel, Pins6800, Pins8080};
use ssd13xx_kit::rig::{Adapter, Call, Module, Setup, Shape, Way, area, lasting_registers};
use ssd13xx_sim::{Bus, HalLimits, Simulator};

use crate::bench::{Bench, modules, on_each, setups};

/// Each of `modules` in every mode, on each of `buses` that it has.
fn on_buses(modules: &[Module], buses: &[Bus]) -> Vec<Setup> {
    let on_each_bus = |setup: Setup| {
        buses.iter().map(move |&bus| Setup {
            bus,
            ..setup.clone()
        })
    };
    let all = setups(modules, &Way::ALL).into_iter().flat_map(on_each_bus);
    all.filter(|setup| setup.module.buses().contains(&setup.bus))
        .collect()
}

#[test]
fn works_on_mocks_crashes_on_i2c() {
    let mut all = on_buses(&modules(), &[Bus::I2c]);
    all.iter_mut()
        .for_each(|setup| setup.adapter = Adapter::DisplayInterfaceI2c);
    on_each(all, |bench| {
        let (table, widths) = bench.setup.module.gray_table();
        let script = |bench: &mut Bench<'_, '_>| {
            bench.call(table.clone());
            bench.show(Shape::Fill(area(1, 2, 15, 9), 0xBEEF));
            bench.check("rectangle");
            lasting_registers(bench.sim)
        };
        let registers = script(bench);
        assert!(registers.iter().all(|chip| chip.gray_table == widths));

        let on_spi = Setup::new(&bench.setup.module, bench.setup.way, bench.setup.io);
        on_each(vec![on_spi], |bench| assert_eq!(script(bench), registers));
    });
}

#[test]
fn fails_on_linux_or_nrf() {
    for setup in on_buses(&Module::presets(), &[Bus::Spi4, Bus::Spi3, Bus::I2c]) {
        let sim = setup.simulator();
        // The tightest of each limit that Linux, the nRF52832 and the RP2040 have.
        let mut limits = HalLimits::nrf52832().refusing_empty_writes();
        limits.max_spi_transaction = HalLimits::linux().max_spi_transaction;
        assert!(limits.restart_between_i2c_writes);
        sim.set_hal_limits(limits);
        Bench::on(&setup, &sim, |bench| {
            bench.call(Call::Init);
            bench.show_noise(1);
            // Calls with nothing to send.
            bench.show(Shape::noise(area(3, 3, 0, 0), 2));
            bench.call(Call::SendRaw(Vec::new()));
            bench.call(Call::SendRawData(Vec::new()));
            bench.check("within the limits");
        });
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
fn parallel_bus_starts_wrong() {
    const SET_CONTRAST: u8 = 0x81;
    for id in [
        "ssd1362-winstar",
        "ssd1320-160x80",
        "ssd0332-96x64",
        "ssd1331-96x64",
    ] {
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
    let small = Module::small(6, 6);
    on_each(
        on_buses(&small, &[Bus::Parallel6800, Bus::Parallel8080]),
        |bench| {
            bench.show_noise(1);
            bench.check("through the driver");
        },
    );
}
