//! How bright each level looks: contrast, master current, fading and the gray table.

use super::Controller;
use crate::{Channels, Fade, registers::linear_gray_table};

/// The datasheet's figures of a fade give no step count.
const FADE_STEPS: u64 = 16;
const FRAMES_PER_FADE_INTERVAL: u64 = 8;

/// The analog side of a picture.
#[derive(Clone)]
pub(crate) struct Light {
    /// The segment current, as a share of the most that the chip can give.
    pub current: f32,
    /// The pulse of each gray-scale level, as a share of the longest in the linear table.
    pub pulses: Vec<f32>,
}

impl Controller {
    pub fn light(&self, now: u64) -> Light {
        Light {
            current: if self.is_lit() {
                self.current(now)
            } else {
                0.0
            },
            pulses: self.pulses(),
        }
    }

    fn current(&self, now: u64) -> f32 {
        let registers = &self.registers;
        if !self.chip.is_color() {
            return self.faded_contrast(now) / 255.0;
        }
        // Modules use unequal contrasts to balance their white, so only the highest counts.
        let Channels { a, b, c } = match registers.dim_mode {
            Some(dim_mode) if registers.dimmed => dim_mode.contrast,
            _ => registers.channel_contrast,
        };
        f32::from(a.max(b).max(c)) / 255.0 * f32::from(registers.master_current + 1) / 16.0
    }

    fn faded_contrast(&self, now: u64) -> f32 {
        let registers = &self.registers;
        let frames = (now - self.volatile.fade_started_at) / self.frame_period();
        let steps = frames / (FRAMES_PER_FADE_INTERVAL * u64::from(registers.fade_interval + 1));
        let share = |steps: u64| steps.min(FADE_STEPS) as f32 / FADE_STEPS as f32;
        let contrast = f32::from(registers.contrast);
        match registers.fade {
            Fade::Off => contrast,
            Fade::In => {
                let before = f32::from(self.volatile.contrast_before_fade);
                before + (contrast - before) * share(steps)
            }
            Fade::Out => contrast * (1.0 - share(steps)),
            Fade::Blink => contrast * share((steps % (2 * FADE_STEPS)).abs_diff(FADE_STEPS)),
        }
    }

    fn pulses(&self) -> Vec<f32> {
        let table = &self.registers.gray_table;
        let mut widths = vec![0];
        for (index, &width) in table.iter().enumerate() {
            // The colour chips derive each even level from its odd neighbours.
            if self.chip.is_color() && index > 0 {
                widths.push(table[index - 1].midpoint(width));
            }
            widths.push(width);
        }
        let full = linear_gray_table(self.chip).pop().map_or(1.0, f32::from);
        widths
            .into_iter()
            .map(|width| f32::from(width) / full)
            .collect()
    }
}
