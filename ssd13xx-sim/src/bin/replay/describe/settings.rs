//! A controller's registers, as the builders of the driver's `Chip`.

use std::ops::RangeInclusive;

use ssd13xx_sim::{Channels, Chip, Note, Registers};

use super::Chain;

/// The most that `with_vendor_commands` takes.
const MAX_VENDOR_COMMANDS: usize = 16;
/// The gray chips divide their clock by 2ⁿ, up to 256.
const DIVIDER_EXPONENTS: RangeInclusive<u8> = 0..=8;
/// In the SSD0332's pre-charge commands, this bit selects VCOMH.
const PRECHARGE_AT_VCOMH: u8 = 0x80;

/// Every setting, so that the result does not lean on the driver's defaults.
pub fn of(chip: Chip, registers: &Registers, notes: &[Note]) -> Chain {
    let mut chain = Chain::default();
    if chip.is_color() {
        chain.call(
            "with_contrasts",
            channels("Contrasts", registers.channel_contrast),
        );
        chain.level(
            "with_master_current",
            "MasterCurrent",
            registers.master_current,
            0..=15,
        );
        chain.choice(
            "with_power_save",
            "PowerSave",
            registers.power_save,
            ["Off", "On"],
        );
    } else {
        chain.level("with_contrast", "Contrast", registers.contrast, 1..=255);
        chain.choice(
            "with_iref",
            "Iref",
            registers.internal_iref,
            ["External", "Internal"],
        );
    }
    // Not last, as a comment there would swallow the semicolon.
    gray_table(chip, &registers.gray_table, &mut chain);
    timing(chip, registers, &mut chain);
    match chip {
        Chip::Ssd1362 => ssd1362(registers, &mut chain),
        Chip::Ssd1320 => ssd1320(registers, notes, &mut chain),
        Chip::Ssd0332 => ssd0332(registers, &mut chain),
        _ => ssd1331(registers, &mut chain),
    }
    chain
}

fn timing(chip: Chip, registers: &Registers, chain: &mut Chain) {
    let clocks_per_step = if chip == Chip::Ssd1362 { 2 } else { 1 };
    let [reset, precharge] = [registers.phase1, registers.phase2]
        .map(|phase| chain.legal(phase, 1..=15) * clocks_per_step);
    chain.call(
        "with_phases",
        format!("checked!(Phases::new({reset}, {precharge}))"),
    );
    let divider = match chip.is_color() {
        true => u16::from(registers.clock_divider) + 1,
        false => 1 << chain.legal(registers.clock_divider, DIVIDER_EXPONENTS),
    };
    let oscillator = registers.oscillator;
    chain.call(
        "with_clock",
        format!("checked!(Clock::new({oscillator}, {divider}))"),
    );
}

fn ssd1362(registers: &Registers, chain: &mut Chain) {
    chain.choice(
        "with_regulator",
        "Regulator",
        registers.regulator,
        ["External", "Internal"],
    );
    if registers.gpio != Registers::after_reset(Chip::Ssd1362).gpio {
        let [first, second] = (registers.gpio)
            .map(|mode| ["Disabled", "Input", "Low", "High"][usize::from(mode & 3)]);
        let modes = format!("Gpio {{ gpio0: GpioMode::{first}, gpio1: GpioMode::{second} }}");
        chain.call("with_gpio", modes);
    }
    let period = registers.second_precharge_period;
    chain.level(
        "with_second_precharge",
        "SecondPrechargePeriod",
        period,
        1..=15,
    );
    chain.level(
        "with_precharge_voltage",
        "PrechargeVoltage",
        registers.precharge_voltage,
        0..=31,
    );
    let has_capacitor = registers.precharge_capacitor;
    chain.choice(
        "with_precharge_capacitor",
        "PrechargeCapacitor",
        has_capacitor,
        ["Absent", "Present"],
    );
    chain.level("with_vcomh", "Vcomh", registers.vcomh, 0..=7);
    let by_sides = mirrors_by_sides(registers);
    chain.call("with_odd_even_segments", registers.split_odd_even);
    chain.call(
        "with_swapped_segments",
        registers.swap_left_right != by_sides,
    );
    chain.call("with_mirroring_by_sides", by_sides);
}

/// Whether an SSD1362's stream reverses the columns, and leaves the nibbles alone.
pub fn mirrors_by_sides(registers: &Registers) -> bool {
    registers.column_remap && !registers.nibble_remap && registers.split_odd_even
}

fn ssd1320(registers: &Registers, notes: &[Note], chain: &mut Chain) {
    chain.level(
        "with_precharge_voltage",
        "PrechargeVoltage",
        registers.precharge_voltage,
        0..=31,
    );
    chain.vcomh(
        registers.vcomh,
        &[(0x00, 72), (0x10, 76), (0x20, 80), (0x30, 84)],
    );
    chain.choice(
        "with_low_grays",
        "LowGrays",
        registers.enhanced_low_grays,
        ["Normal", "Enhanced"],
    );
    chain.call("with_odd_even_segments", registers.split_odd_even);
    chain.call("with_swapped_segments", registers.swap_left_right);
    let mut commands: Vec<_> = (notes.iter())
        .filter_map(|note| match note {
            Note::VendorCommand { opcode, parameter } => {
                Some(format!("[{opcode:#04X}, {parameter:#04X}]"))
            }
            _ => None,
        })
        .collect();
    if commands.len() > MAX_VENDOR_COMMANDS {
        chain.doubt(format!("the stream has {} of these.", commands.len()));
        commands.truncate(MAX_VENDOR_COMMANDS);
    }
    if !commands.is_empty() {
        chain.call(
            "with_vendor_commands",
            format!("&[{}]", commands.join(", ")),
        );
    }
}

fn ssd0332(registers: &Registers, chain: &mut Chain) {
    let external = (["vcc", "vcomh", "precharge"].iter().enumerate())
        .filter(|(bit, _)| registers.master_configuration >> bit & 1 == 0)
        .map(|(_, supply)| format!(".with_internal_{supply}(false)"));
    let supplies = format!("MasterConfiguration::ALL{}", String::from_iter(external));
    chain.call("with_master_configuration", supplies);
    let Channels { a, b, c } = registers.channel_precharge_voltage;
    let [a, b, c] = [a, b, c].map(|level| match level & PRECHARGE_AT_VCOMH {
        0 => format!("checked!(PrechargeVoltage::new({level}))"),
        _ => "PrechargeVoltage::VCOMH".to_owned(),
    });
    let voltages = match a == b && b == c {
        true => format!("PrechargeVoltages::all({a})"),
        false => format!("PrechargeVoltages {{ a: {a}, b: {b}, c: {c} }}"),
    };
    chain.call("with_precharge_voltages", voltages);
    chain.level("with_vcomh", "Vcomh", registers.vcomh, 0..=63);
    chain.call("with_odd_even_commons", registers.split_odd_even);
}

fn ssd1331(registers: &Registers, chain: &mut Chain) {
    // Until all three are sent, they follow the contrasts.
    let speeds = (registers.second_precharge_speed).unwrap_or(registers.channel_contrast);
    chain.call(
        "with_second_precharge",
        channels("SecondPrechargeSpeeds", speeds),
    );
    let level = registers.precharge_voltage >> 1;
    chain.level("with_precharge_voltage", "PrechargeVoltage", level, 0..=31);
    chain.vcomh(
        registers.vcomh,
        &[(0x00, 44), (0x10, 52), (0x20, 61), (0x30, 71), (0x3E, 83)],
    );
    if let Some(dim) = registers.dim_mode {
        let contrasts = channels("Contrasts", dim.contrast);
        let level = chain.legal(dim.precharge_voltage, 0..=31);
        let voltage = format!("checked!(PrechargeVoltage::new({level:#04X}))");
        let settings =
            format!("DimSettings {{ contrasts: {contrasts}, precharge_voltage: {voltage} }}");
        chain.call("with_dim_settings", settings);
    }
    chain.call("with_odd_even_commons", registers.split_odd_even);
    chain.call("with_swapped_commons", registers.swap_left_right);
}

fn gray_table(chip: Chip, table: &[u8], chain: &mut Chain) {
    if table == Registers::after_reset(chip).gray_table {
        return;
    }
    let last_entries = match chip {
        Chip::Ssd1362 => 141..=255,
        Chip::Ssd1320 => 31..=127,
        _ => 63..=125,
    };
    match table.is_sorted() && table.last().is_some_and(|last| last_entries.contains(last)) {
        true => chain.call(
            "with_gray_table",
            format!("checked!(GrayTable::from_vendor({table:?}))"),
        ),
        false => chain.doubt(format!(
            "the stream's gray table breaks the chip's rules: {table:?}"
        )),
    }
}

fn channels(kind: &str, Channels { a, b, c }: Channels) -> String {
    format!("{kind} {{ a: {a:#04X}, b: {b:#04X}, c: {c:#04X} }}")
}

impl Chain {
    /// The nearest value that the driver takes.
    fn legal(&mut self, value: u8, range: RangeInclusive<u8>) -> u8 {
        if !range.contains(&value) {
            self.doubt(format!(
                "the stream has {value} here, which the datasheet does not allow."
            ));
        }
        value.clamp(*range.start(), *range.end())
    }

    fn level(&mut self, builder: &str, kind: &str, value: u8, range: RangeInclusive<u8>) {
        let value = self.legal(value, range);
        self.call(builder, format!("checked!({kind}::new({value:#04X}))"));
    }

    fn choice(&mut self, builder: &str, kind: &str, is_second: bool, names: [&str; 2]) {
        self.call(
            builder,
            format!("{kind}::{}", names[usize::from(is_second)]),
        );
    }

    /// `levels` are the parameters that the datasheet lists, and their percentages of VCC.
    fn vcomh(&mut self, value: u8, levels: &[(u8, u8)]) {
        let nearest = levels.iter().min_by_key(|(level, _)| level.abs_diff(value));
        if let Some(&(level, percent)) = nearest {
            self.legal(value, level..=level);
            self.call("with_vcomh", format!("Vcomh::Percent{percent}"));
        }
    }
}
