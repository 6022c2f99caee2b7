//! Random sequences of calls and faults, on every preset, in every mode and under every reading of
//! the datasheets, against a plain reference image. The kit's `catalog` lists the calls.
//!
//! `SSD13XX_MODEL_OPERATIONS` sets about how many operations run in all, and `SSD13XX_MODEL_SEED`
//! picks other sequences.

use fastrand::Rng;
use ssd13xx_core::{Error, panel::ColorOrder};
use ssd13xx_kit::rig::*;
use ssd13xx_sim::{Bus, Chip, Glass, Yielding};

const DEFAULT_OPERATIONS: u64 = 16_000;
/// A new simulator, reading and bus are chosen after this many at most.
const OPERATIONS_A_START: u64 = 500;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("a whole number"))
}

struct Run {
    rig: Rig,
    rng: Rng,
    /// The seed of the run, and its step.
    place: (u64, u64),
    /// Whether a call that cannot be resumed has been cut since the last `init`.
    may_need_init: bool,
    was_refused: bool,
    /// Whether fillers may have completed a command since the last check.
    was_cut: bool,
}

impl Run {
    fn new(setup: &Setup, readings: &[ssd13xx_sim::Reading], seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        // Mostly a serial bus, since the parallel ones are slow to simulate.
        let (mut buses, parallel) = (setup.module.buses(), rng.u8(..8) == 0);
        buses.retain(|bus| matches!(bus, Bus::Spi4 | Bus::Spi3 | Bus::I2c) != parallel);
        let mut setup = match setup.io == Io::Async && rng.u8(..3) == 0 {
            true => rng.choice(setup.on_real_hals()).unwrap(),
            false => setup.with(|it| it.bus = rng.choice(buses).unwrap_or(it.bus)),
        };
        setup.readings = readings.to_vec();
        // `WaitAfterDrop` is told the time of 4,096 bytes.
        let most = if setup.hal == Hal::Nrf {
            4096
        } else {
            usize::MAX
        };
        setup.max_transfer = rng.choice([8, 51, 4096, 4096, most]);
        // An odd start shows that frames need no alignment.
        setup.memory_start = rng.usize(..4);
        Self {
            rig: setup.rig(),
            rng,
            place: (seed, 0),
            may_need_init: true,
            was_refused: true,
            was_cut: false,
        }
    }

    fn step(&mut self) {
        let way = self.rig.setup.way;
        let mut dice = Dice {
            rng: &mut self.rng,
            setup: &self.rig.setup,
            screen: self.rig.model.bounds().size,
        };
        let (call, point) = (dice.call(), dice.point());
        // Without a frame, nobody knows the picture until then.
        let must_init = self.may_need_init && !way.has_frame();
        match must_init || self.was_refused && self.rng.bool() {
            true => self.make(&Call::Init),
            false => self.make(&call),
        }
        if way.has_frame() {
            self.rig
                .check_frame(area(point.x, point.y, 1, 1), self.place);
        } else if let Call::Draw(_) | Call::DrawAccelerated(..) = call {
            self.make(&Call::Flush);
        }
        self.place.1 += 1;
    }

    /// Makes `call`, and does what the manual says if it is cut.
    fn make(&mut self, call: &Call) {
        let remedy = call.remedy(self.rig.setup.way);
        let result = loop {
            match self.attempt(call) {
                None | Some(Err(Error::Bus(_))) => self.was_cut = true,
                Some(result) => break Some(result),
            }
            if remedy != Remedy::Repeat {
                break None;
            }
        };
        match result {
            None => self.may_need_init |= matches!(remedy, Remedy::Init | Remedy::InitIfAsked),
            Some(Ok(_)) if matches!(call, Call::Init) => {
                (self.may_need_init, self.was_refused) = (false, false)
            }
            Some(Ok(_)) => {}
            Some(Err(Error::NeedsInit)) if self.may_need_init => self.was_refused = true,
            Some(Err(error)) => panic!("{error}: {call:?} {:x?} {:?}", self.place, self.rig.setup),
        }
        // A setting is kept even if it is refused.
        if remedy == Remedy::Flush || !matches!(result, Some(Err(_))) {
            self.rig.model.apply(call);
        }
        let is_known = self.rig.setup.way.has_frame() || !self.may_need_init;
        if matches!(result, Some(Ok(_))) && call.updates_glass() && is_known {
            self.check(call);
        }
    }

    /// Makes `call`, and one time in six cuts it short.
    fn attempt(&mut self, call: &Call) -> Option<Result<Reply, Error>> {
        let reach = self.rng.choice([8, 40, 600, 15_000]).unwrap();
        let fault = [Fault::Byte, Fault::Drop].get(self.rng.usize(..12));
        let cut = fault.map(|&fault| Cut::after(fault, self.rng.usize(..reach)));
        self.rig.sim.set_yielding(match fault {
            Some(Fault::Drop) => Yielding::PerByte,
            _ => Yielding::Never,
        });
        self.rig.attempt(call, cut).result
    }

    fn check(&mut self, call: &Call) {
        let (rig, context) = (&mut self.rig, (self.place, call));
        if std::mem::take(&mut self.was_cut) {
            rig.sim.take_violations();
        }
        rig.check(context);
        let Reply::Settings { size, is_on, .. } = rig.call(Call::Settings) else {
            unreachable!()
        };
        assert_eq!(size, rig.model.bounds().size, "{context:?}");
        let lit = [is_on, rig.sim.registers().display_on];
        assert_eq!(lit, [rig.model.is_on; 2], "{context:?} {:?}", rig.setup);
    }
}

/// No preset is both RGB and off-centre, nor BGR.
fn off_centre_bgr() -> Module {
    let glass = Glass::new(71, 40).first_seg(9).first_com(6);
    let panel = ssd1331::panel::GENERIC_96X64
        .with_size(71, 40)
        .with_multiplex(44)
        .with_first_segment(9)
        .with_first_common(6)
        .with_color_order(ColorOrder::Bgr);
    Module::custom(
        Chip::Ssd1331,
        glass.reverse_segs().reverse_coms().bgr(),
        panel,
    )
}

fn on_every_panel(way: Way) {
    let setups = setups(
        [Module::all_presets(), vec![off_centre_bgr()]].concat(),
        &[way],
    );
    let runs = (setups.len() * Way::ALL.len()) as u64;
    let operations = setting("SSD13XX_MODEL_OPERATIONS", DEFAULT_OPERATIONS).div_ceil(runs);
    let mut seeds = Rng::with_seed(setting("SSD13XX_MODEL_SEED", 1) ^ (way as u64) << 32);
    // Every display starts under the default reading and under all the others together. A long
    // run goes on to each of them alone, and a short one to one of them.
    let mut readings = readings();
    let count = operations.div_ceil(3).min(OPERATIONS_A_START);
    for setup in &setups {
        seeds.shuffle(&mut readings[2..]);
        for readings in readings
            .iter()
            .cycle()
            .take(operations.div_ceil(count) as usize)
        {
            let mut run = Run::new(setup, readings, seeds.u64(..));
            (0..count).for_each(|_| run.step());
            if run.was_cut {
                run.rig.sim.take_violations();
            }
        }
    }
}

#[test]
fn displays_with_a_frame_match_the_reference() {
    Way::ALL
        .into_iter()
        .filter(|way| way.has_frame())
        .for_each(on_every_panel);
}

#[test]
fn displays_without_a_frame_match_the_reference() {
    Way::ALL
        .into_iter()
        .filter(|way| !way.has_frame())
        .for_each(on_every_panel);
}
