//! Every chip on every bus, through the real adapters.

use display_interface::DisplayError;
use display_interface_i2c::I2CInterface;
use ssd13xx_core::{command::GrayTable, controller::GrayScale};
use ssd13xx_sim::HalLimits;

use super::prelude::*;

const WIDE_BUSES: [Bus; 4] = [
    Bus::Parallel6800x9,
    Bus::Parallel6800x16,
    Bus::Parallel8080x9,
    Bus::Parallel8080x16,
];

struct EveryBus;

impl PresetCheck for EveryBus {
    fn check<C: Controller, F: Dots, DI: Link>(
        &mut self,
        (id, panel): Module<C, F>,
        wire: Wire<DI>,
    ) {
        for &bus in simulator(id).panel().buses() {
            if is_256_colors::<F>() && WIDE_BUSES.contains(&bus) {
                continue;
            }
            let sim = simulator(id);
            let mut rig = framed_on(&sim, wire(&sim, bus), panel, Rotation::Deg0);
            rig.paint(area(3, 5, 7, 3), 1);
            rig.paint(area(81, 31, 1, 1), 2);
            rig.show(bus);
            assert_eq!(sim.violations(), [], "{id} on {bus}");
        }
    }
}

#[test]
fn the_same_scene_comes_out_of_every_bus() {
    for id in [
        SSD1362.0,
        SSD1320.0,
        SSD1331.0,
        SSD0332.0,
        "ssd1320-320x132",
    ] {
        on_preset(id, &mut EveryBus);
    }
}

#[test]
fn the_wide_buses_refuse_256_colours() {
    for bus in WIDE_BUSES {
        let sim = simulator(SSD1331.0);
        let mut display = unstarted(connect(&sim, bus), SSD1331.1.with_256_colors());
        let error = display.init(&mut sim.delay()).finish().unwrap_err();
        assert_eq!(error, Error::Bus(DisplayError::InvalidFormatError), "{bus}");
        assert!(!sim.registers().display_on);
    }
}

/// Sends the longest command that a chip has, and a run of raw ones, and then draws.
pub fn assert_takes_long_commands<C: GrayScale, F: Dots, const N: usize>(
    sim: &Simulator,
    bus: impl Link,
    panel: Panel<C, F>,
    table: GrayTable<C, N>,
) {
    let mut rig = framed_on(sim, bus, panel, Rotation::Deg0);
    rig.expect(table, |r| r.gray_table = table.widths().to_vec());
    rig.display.send_raw(&[0xA4; 40]).finish().unwrap();
    rig.paint(area(3, 5, 7, 3), 1);
    rig.show("after the long commands");
}

#[test]
fn the_stock_i2c_adapter_takes_the_long_commands() -> Result<(), Error> {
    let [first, second, third] = [SSD1362.0, SSD1320.0, SSD0332.0].map(simulator);
    let stock = |sim: &Simulator| I2CInterface::new(sim.i2c(0x3C), 0x3C, 0x40);
    let table = ssd1362::command::GrayTable::from_gamma(2.2, 180)?;
    assert_takes_long_commands(&first, stock(&first), SSD1362.1, table);
    let table = ssd1320::command::GrayTable::from_gamma(2.2, 100)?;
    assert_takes_long_commands(&second, stock(&second), SSD1320.1, table);
    let table = ssd0332::command::GrayTable::from_gamma(2.2, 125)?;
    assert_takes_long_commands(&third, stock(&third), SSD0332.1, table);

    let mut display = unstarted(stock(&third), SSD0332.1);
    let fill = ssd0332::accelerator::Operation::fill(area(0, 0, 9, 9), Dot::from_bits(0x1234));
    display.attach();
    display.accelerate(fill, &mut third.delay()).finish()?;
    assert_eq!(third.picture().dot(8, 8), 0x1234);
    Ok(())
}

#[test]
fn a_full_frame_over_i2c_costs_at_most_two_percent_more_than_its_pixels() {
    fn check<C: Controller, F: Dots>((id, panel): Module<C, F>, pixel_bytes: u64) {
        let sim = simulator(id);
        let mut rig = framed_on(&sim, connect(&sim, Bus::I2c), panel, Rotation::Deg0);
        rig.display.invalidate();
        let stats = rig.show("a full frame");
        assert_eq!(stats.data_bytes, pixel_bytes);
        assert!(
            stats.wire_bytes() * 100 <= pixel_bytes * 102,
            "{id}: {stats:?}"
        );
    }
    check(SSD1362, 256 * 64 / 2);
    check(SSD1320, 160 * 160 / 2);
    check(SSD0332, 96 * 64 * 2);
    check((SSD0332.0, SSD0332.1.with_256_colors()), 96 * 64);
}

#[test]
fn the_default_transfers_suit_real_hals_even_from_flash() {
    static IMAGE: [u8; 160 * 160 / 2] = [0x5A; 160 * 160 / 2];
    for limits in [
        HalLimits::linux(),
        HalLimits::nrf52832(),
        HalLimits::nrf52840(),
    ] {
        for bus in [Bus::Spi4, Bus::Spi3, Bus::I2c] {
            let (id, panel) = SSD1320;
            let sim = simulator(id);
            sim.set_hal_limits(limits.clone().refusing_empty_writes().with_flash(&IMAGE));
            let rig = framed_on(&sim, connect(&sim, bus), panel, Rotation::Deg0);

            let mut display = unstarted(rig.display.release(), panel);
            display.attach();
            display
                .write_packed(&area(0, 0, 160, 160), &IMAGE)
                .finish()
                .unwrap();
            assert!(
                sim.picture()
                    .dots()
                    .chunks(2)
                    .all(|pair| pair == [0x5, 0xA]),
                "{bus}"
            );
        }
    }
}

#[test]
fn the_largest_transfer_is_the_users_to_raise_or_lower() {
    let (id, panel) = SSD1331;
    for (limit, longest) in [(8, 8), (255, 254), (usize::MAX, 96 * 64 * 2)] {
        let sim = simulator(id);
        sim.start_trace();
        let display = unstarted(connect(&sim, Bus::Spi4), panel).with_max_transfer(limit);
        let mut rig = Rig::start(&sim, display.buffered(buffer(panel.frame_len())));
        rig.send(GrayTable::<_, 32>::from_gamma(2.2, 125).unwrap());
        rig.paint_all(0);
        rig.show(limit);
        let trace = sim.take_trace();
        let transfers = [sent(&trace, 'C'), sent(&trace, 'D')].concat();
        assert_eq!(transfers.iter().map(Vec::len).max(), Some(longest));
    }
}
