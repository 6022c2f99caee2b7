//! Which half of a byte holds the left dot. No command says, but pictures are mostly smooth.

/// How much rougher one order must be to rule it out.
const CLEARLY_ROUGHER: f64 = 1.2;
/// A few edges prove nothing.
const LEAST_ROUGHNESS: u64 = 200;

/// The steps in gray from each byte's right dot to the next one's left, in either order.
#[derive(Default)]
pub struct Packing {
    previous: Option<u8>,
    if_high: u64,
    if_low: u64,
}

impl Packing {
    pub fn add(&mut self, is_data: bool, bytes: &[u8]) {
        if !is_data {
            self.previous = None;
            return;
        }
        for &right in bytes {
            if let Some(left) = self.previous.replace(right) {
                self.if_high += u64::from((left & 0x0F).abs_diff(right >> 4));
                self.if_low += u64::from((left >> 4).abs_diff(right & 0x0F));
            }
        }
    }

    /// Whether the left dot is in the low nibble, if the pixels show it.
    pub fn is_low(&self) -> Option<bool> {
        let (smooth, rough) = (self.if_high.min(self.if_low), self.if_high.max(self.if_low));
        let is_clear = rough >= LEAST_ROUGHNESS && rough as f64 > smooth as f64 * CLEARLY_ROUGHER;
        is_clear.then_some(self.if_low < self.if_high)
    }
}
