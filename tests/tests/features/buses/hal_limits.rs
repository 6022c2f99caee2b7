//! Transfers stay within what real HALs take.

use std::rc::Rc;

use ssd13xx_sim::HalLimits;

use crate::support::*;

const SERIAL: [Bus; 3] = [Bus::Spi4, Bus::Spi3, Bus::I2c];

#[test]
fn every_mode_stays_within_the_tightest_limits_of_linux_nrf_and_rp2040() {
    let mut limits = HalLimits::nrf52832().refusing_empty_writes();
    limits.max_spi_transaction = HalLimits::linux().max_spi_transaction;
    assert!(limits.restart_between_i2c_writes);
    for setup in on_buses(setups(Module::each_format(), &Way::ALL), &SERIAL) {
        let mut rig = setup.rig();
        rig.sim.set_hal_limits(limits.clone());
        rig.call(Call::Init);
        rig.show_noise(1);
        // Calls with nothing to send.
        rig.show(Shape::noise(area(3, 3, 0, 0), 2));
        rig.call(Call::SendRaw(Vec::new()));
        rig.call(Call::SendRawData(Vec::new()));
        rig.check("within the limits");
    }
}

#[test]
fn the_default_transfers_suit_real_hals_even_from_flash() {
    let image: Rc<[u8]> = [0x5A; 160 * 160 / 2].into();
    for limits in [
        HalLimits::linux(),
        HalLimits::nrf52832(),
        HalLimits::nrf52840(),
    ] {
        for setup in on_buses(setups([SSD1320], &[Way::Buffered, Way::Direct]), &SERIAL) {
            let rig = setup.rig();
            let limits = limits.clone().refusing_empty_writes().with_flash(&image);
            rig.sim.set_hal_limits(limits);
            let mut rig = rig.started();
            rig.show(Shape::Packed(area(0, 0, 160, 160), image.clone(), 0));
            rig.check("from flash");
            assert_eq!(rig.sim.picture().dots()[..2], [0x5, 0xA]);
        }
    }
}

#[test]
fn the_largest_transfer_is_the_users_to_raise_or_lower() {
    for (limit, longest) in [(8, 8), (255, 254), (usize::MAX, 96 * 64 * 2)] {
        for setup in buffered([SSD1331]) {
            let mut rig = setup.with(|it| it.max_transfer = Some(limit)).rig();
            rig.sim.start_trace();
            rig = rig.started();
            rig.call(setup.module.gray_table().0);
            rig.show_noise(0);
            rig.check(limit);
            let trace = rig.sim.take_trace();
            let transfers = [sent(&trace, 'C'), sent(&trace, 'D')].concat();
            assert_eq!(transfers.iter().map(Vec::len).max(), Some(longest));
        }
    }
}
