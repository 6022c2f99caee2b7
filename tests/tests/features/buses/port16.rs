//! An SSD1331 behind `Port16Bit`, on display-interface-parallel-gpio's 16-bit port.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use display_interface_parallel_gpio::{Generic16BitBus, PGPIO16BitInterface};
use embedded_hal::digital::OutputPin;
use ssd13xx_core::bus::Port16Bit;
use ssd13xx_kit::wiring::AnyBus;
use ssd13xx_sim::Rule;

use crate::support::*;

/// The stock port, which only blocks, for both front ends.
struct StockPort(Box<dyn WriteOnlyDataCommand>);

impl StockPort {
    /// It has no chip select, read strobe or delay.
    fn on(sim: &Simulator) -> Self {
        sim.set_timing_checks(false);
        let mut pins = sim.pins_8080::<16>();
        pins.cs.set_low().unwrap();
        let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = pins.data;
        let lines = Generic16BitBus::new((a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p));
        Self(Box::new(PGPIO16BitInterface::new(lines, pins.dc, pins.wr)))
    }
}

impl WriteOnlyDataCommand for StockPort {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_commands(commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_data(data)
    }
}

impl AsyncWriteOnlyDataCommand for StockPort {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_commands(commands)
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_data(data)
    }
}

const WRAPPED: Adapter = Adapter("Port16Bit", |sim, _| {
    vec![AnyBus::new(Port16Bit::new(StockPort::on(sim)))]
});

fn on_the_port(setups: Vec<Setup>) -> Vec<Setup> {
    let setups = on_buses(setups, &[Bus::Parallel8080x16]);
    varied(setups, &[WRAPPED], |it, adapter| it.adapter = adapter)
}

#[test]
fn every_way_of_drawing_is_exact() {
    let small = setups(Module::small(WIDTH, HEIGHT), &Way::ALL);
    // An odd limit must not split a pixel.
    let small = varied(small, &[None, Some(9)], |it, most| it.max_transfer = most);
    for mut rig in showing_noise(on_the_port([buffered([SSD1331]), small].concat())) {
        rig.show(Shape::noise(area(3, 5, 7, 3), 1));
        rig.check("a patch");
    }
}

#[test]
fn the_bare_port_garbles_the_picture() {
    const BARE: Adapter = Adapter("bare", |sim, _| vec![AnyBus::new(StockPort::on(sim))]);
    let setup = on_the_port(buffered([SSD1331]))[0].with(|it| it.adapter = BARE);
    let mut rig = setup.started();
    rig.show_noise(0);
    assert!(rig.sim.picture() != rig.model.picture());
}

#[test]
fn a_flush_recovers_from_a_failure_at_any_word_or_pin() {
    let setups = on_the_port(buffered(Module::small(WIDTH, HEIGHT)));
    for mut rig in showing_noise(setups) {
        let registers = lasting_registers(&rig.sim);
        for fault in [Fault::Byte, Fault::Pin] {
            for after in 0.. {
                rig.paint(area(3, 5, 3, 2), after as u64);
                let cut = Cut::after(fault, after);
                let ending = rig.attempt(&Call::Flush, Some(cut));
                if !ending.was_cut {
                    assert!(after > 6, "{cut:?} did not reach the pixels");
                    break;
                }
                assert!(matches!(ending.result, Some(Err(Error::Bus(_)))), "{cut:?}");
                rig.call(Call::Flush);
                for violation in rig.sim.take_violations() {
                    let is_excused = match violation.rule {
                        // A filler completes the command that was cut.
                        Rule::IllegalParameter { .. } | Rule::ReversedRange { .. } => true,
                        // The port leaves WR low, and then moves D/C.
                        Rule::StrobeConflict => fault == Fault::Pin,
                        _ => false,
                    };
                    assert!(is_excused, "{cut:?}: {violation}");
                }
                rig.check(cut);
                assert_eq!(lasting_registers(&rig.sim), registers, "{cut:?}");
            }
        }
    }
}

#[test]
fn what_is_not_whole_pixels_is_refused() {
    let narrow = Module::known(SSD1331, ssd1331::panel::GENERIC_96X64.with_256_colors());
    for setup in varied(direct([narrow]), &[Bus::Parallel8080x16], |it, bus| {
        (it.bus, it.adapter) = (bus, WRAPPED);
    }) {
        let mut rig = setup.rig();
        let refusal = Err(Error::Bus(DisplayError::InvalidFormatError));
        assert_eq!(rig.try_call(&Call::Init), refusal, "{setup:?}");
        assert!(!rig.sim.registers().display_on);
    }

    let sim = simulator(SSD1331);
    let mut port = Port16Bit::new(StockPort::on(&sim));
    let result = WriteOnlyDataCommand::send_data(&mut port, DataFormat::U16(&[1]));
    assert!(matches!(
        result,
        Err(DisplayError::DataFormatNotImplemented)
    ));
    assert_eq!(sim.stats().data_bytes, 0);
}
