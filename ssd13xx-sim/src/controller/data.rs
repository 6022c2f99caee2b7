//! Writing and reading RAM through the address window.

use super::{
    Controller,
    command::{bit, field_mask, nibbles},
    ram::Cell,
};
use crate::{Bus, Channels, Chip, Note, PixelFormat, Reading, Rule, monitor::Monitor};

/// What a read gives when the chip has nothing to say. It is neither blank nor full, so it shows.
const JUNK: u16 = 0x5A5A;

/// Pixels that are part-way in or out.
#[derive(Default)]
pub(super) struct Pipeline {
    written: [u8; 3],
    written_count: usize,
    /// A data byte that waits for the next byte's clocks.
    late: Option<u8>,
    /// How many words of the current pixel have been read, once the dummy read is over.
    read_count: Option<usize>,
}

impl Pipeline {
    pub fn restart_reading(&mut self) {
        self.read_count = None;
    }
}

impl Controller {
    pub fn write_data(&mut self, bytes: &[u8], monitor: &mut Monitor) {
        self.volatile.pipeline.restart_reading();
        if !self.check_ram_access(monitor) {
            return;
        }
        self.store_late_byte();
        match bytes {
            [early @ .., last] if self.stores_late() => {
                self.store(early);
                self.volatile.pipeline.late = Some(*last);
            }
            _ => self.store(bytes),
        }
    }

    fn stores_late(&self) -> bool {
        self.chip == Chip::Ssd0332
            && self.bus == Bus::Spi4
            && self.readings.has(Reading::LateLastByte)
    }

    pub(super) fn store_late_byte(&mut self) {
        if let Some(byte) = self.volatile.pipeline.late.take() {
            self.store(&[byte]);
        }
    }

    pub(super) fn discard_partial_pixel(&mut self) {
        if !self.readings.has(Reading::HalfPixelSurvivesUntilReset) {
            self.volatile.pipeline.written_count = 0;
        }
    }

    fn store(&mut self, bytes: &[u8]) {
        match self.pixel_format() {
            PixelFormat::Gray4 => bytes.iter().for_each(|&byte| self.store_pair(byte)),
            PixelFormat::Rgb332 => {
                bytes
                    .iter()
                    .for_each(|&byte| self.store_pixel(widen_rgb332(self.chip, byte)));
            }
            PixelFormat::Rgb565 => {
                self.assemble(bytes, 2, |[high, low, _]| u16::from_be_bytes([high, low]))
            }
            PixelFormat::Rgb565ThreeBytes => self.assemble(bytes, 3, pixel_from_six_bit_channels),
        }
    }

    /// The bytes that a data word of a parallel bus stands for (SSD1331 Table 9), and their count.
    pub fn decode_word(&self, word: u16, data_lines: usize) -> ([u8; 2], usize) {
        match (data_lines, self.volatile.pipeline.written_count) {
            (16, _) => (word.to_be_bytes(), 2),
            (9, 0) => ([(word >> 1 & 0xF8 | word & 0x07) as u8, 0], 1),
            (9, _) => ([(word >> 1) as u8, 0], 1),
            _ => ([word as u8, 0], 1),
        }
    }

    /// One read cycle with D/C# high.
    pub fn read_data(&mut self, data_lines: usize, monitor: &mut Monitor) -> u16 {
        if !self.check_ram_access(monitor) {
            return JUNK;
        }
        let Some(count) = self.volatile.pipeline.read_count else {
            self.volatile.pipeline.read_count = Some(0);
            return JUNK;
        };
        let (words, length) = self.words_at_pointer(data_lines);
        let finished = count + 1 >= length;
        self.volatile.pipeline.read_count = Some(if finished { 0 } else { count + 1 });
        if finished {
            self.advance_pointer();
        }
        words[count]
    }

    fn words_at_pointer(&self, data_lines: usize) -> ([u16; 3], usize) {
        if !self.chip.is_color() {
            let [low, high] = self
                .nibble_places()
                .map(|(seg, row)| self.ram.get(seg, row).value);
            return ([high << 4 | low, 0, 0], 1);
        }
        let (column, row) = self.registers.pointer;
        let pixel = self.in_bus_order(self.ram.get(self.seg_of(column.into()), row.into()).value);
        let Channels { a, b, c } = Channels::from_pixel(pixel);
        let [a, b, c] = [a, b, c].map(u16::from);
        match (data_lines, self.registers.pixel_format) {
            (16, _) => ([pixel, 0, 0], 1),
            (9, _) => ([c << 4 | b >> 3, (pixel & 0xFF) << 1, 0], 2),
            (_, PixelFormat::Rgb332) => ([c >> 2 << 5 | b >> 3 << 2 | a >> 3, 0, 0], 1),
            (_, PixelFormat::Rgb565ThreeBytes) => ([c << 1, b, a << 1], 3),
            _ => ([pixel >> 8, pixel & 0xFF, 0], 2),
        }
    }

    fn check_ram_access(&mut self, monitor: &mut Monitor) -> bool {
        self.interrupt_accelerator(monitor);
        if let Some(opcode) = self.pending_opcode() {
            monitor.report(Rule::DataInsideCommand { opcode });
            if self.readings.has(Reading::DataEndsCommand) {
                self.volatile.pending.clear();
            }
        }
        if self.registers.locked {
            monitor.note(Note::IgnoredWhileLocked);
            return false;
        }
        self.abandon_precharge_group(monitor);
        self.check_vdd(monitor)
    }

    /// The 9-bit and 16-bit buses fix the format at 65k colours.
    fn pixel_format(&self) -> PixelFormat {
        if self.bus.data_lines() > 8 {
            PixelFormat::Rgb565
        } else {
            self.registers.pixel_format
        }
    }

    fn assemble(&mut self, bytes: &[u8], bytes_per_pixel: usize, decode: impl Fn([u8; 3]) -> u16) {
        for &byte in bytes {
            let pipeline = &mut self.volatile.pipeline;
            pipeline.written[pipeline.written_count] = byte;
            pipeline.written_count += 1;
            if pipeline.written_count >= bytes_per_pixel {
                pipeline.written_count = 0;
                let pixel = decode(pipeline.written);
                self.store_pixel(pixel);
            }
        }
    }

    fn store_pixel(&mut self, pixel: u16) {
        let (column, row) = self.registers.pointer;
        self.ram.set(
            self.seg_of(column as usize),
            row as usize,
            Cell::new(self.in_bus_order(pixel)),
        );
        self.advance_pointer();
    }

    fn store_pair(&mut self, byte: u8) {
        let (low, high) = nibbles(byte);
        let [low_place, high_place] = self.nibble_places();
        self.ram
            .set(low_place.0, low_place.1, Cell::new(low as u16));
        self.ram
            .set(high_place.0, high_place.1, Cell::new(high as u16));
        self.advance_pointer();
    }

    pub(super) fn in_bus_order(&self, pixel: u16) -> u16 {
        if self.registers.bgr {
            Channels::swap_outer(pixel)
        } else {
            pixel
        }
    }

    /// The SEG of a pixel column. Columns past the edge stay past it.
    pub(super) fn seg_of(&self, pixel_column: usize) -> usize {
        let width = self.chip.ram_size().0 as usize;
        if self.registers.column_remap && pixel_column < width {
            width - 1 - pixel_column
        } else {
            pixel_column
        }
    }

    /// The SEG and row of the low and the high nibble at the pointer.
    fn nibble_places(&self) -> [(usize, usize); 2] {
        let registers = &self.registers;
        let (column, row) = (registers.pointer.0 as usize, registers.pointer.1 as usize);
        if registers.portrait {
            let seg = self.seg_of(row);
            return [(seg, 2 * column), (seg, 2 * column + 1)];
        }
        let mut low = self.seg_of(2 * column);
        // The SSD1320 mirrors single dots. The SSD1362 mirrors bytes, and has a bit for nibbles.
        if matches!(self.chip, Chip::Ssd1362) {
            low = low & !1 | registers.nibble_remap as usize;
        }
        [(low, row), (low ^ 1, row)]
    }

    fn advance_pointer(&mut self) {
        let (chip, registers) = (self.chip, &mut self.registers);
        let (column, row) = &mut registers.pointer;
        // Portrait packing transposes the RAM, so "vertical" there follows the column pointer.
        if registers.vertical_increment == registers.portrait {
            if step(column, registers.columns, chip.last_column()) {
                step(row, registers.rows, chip.last_row());
            }
        } else if step(row, registers.rows, chip.last_row()) {
            step(column, registers.columns, chip.last_column());
        }
    }
}

/// Moves an address counter on, and returns whether it went back to its start.
fn step(address: &mut u8, (start, end): (u8, u8), last: u8) -> bool {
    let at_end = *address == end;
    *address = if at_end {
        start
    } else {
        address.wrapping_add(1) & field_mask(last)
    };
    at_end
}

/// Channels C, B and A, a byte each, with the 5-bit ones shifted left by one.
pub(super) fn pixel_from_six_bit_channels([c, b, a]: [u8; 3]) -> u16 {
    Channels {
        a: a >> 1 & 0x1F,
        b: b & 0x3F,
        c: c >> 1 & 0x1F,
    }
    .to_pixel()
}

/// Both chips copy a channel's top bit into the missing bits: the SSD1331 into all of them
/// (Figure 11), the SSD0332 only into the highest (Figure 7-14).
fn widen_rgb332(chip: Chip, byte: u8) -> u16 {
    let [fill_c, fill_b, fill_a] = match chip {
        Chip::Ssd0332 => [0b10, 0b100, 0b100],
        _ => [0b11, 0b111, 0b111],
    };
    let fill = |top_bit, bits| if bit(byte, top_bit) { bits } else { 0 };
    Channels {
        a: (byte & 0b11) << 3 | fill(1, fill_a),
        b: (byte >> 2 & 0b111) << 3 | fill(4, fill_b),
        c: byte >> 5 << 2 | fill(7, fill_c),
    }
    .to_pixel()
}
