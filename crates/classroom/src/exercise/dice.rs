//! A random generator of our own, so that no dependency's update can change an exercise.

use std::ops::RangeInclusive;

/// A 64-bit linear congruential generator with Knuth's constants, of which only high bits are used.
pub(crate) struct Dice(u64);

impl Dice {
    pub fn new(seed: u64, periods: usize) -> Self {
        // Folding the high bits down stops neighbouring seeds from giving related rolls.
        let spread = (seed << 8 | periods as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        Self(spread ^ (spread >> 32))
    }

    pub fn roll(&mut self, range: RangeInclusive<u32>) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let sides = u64::from(range.end().saturating_sub(*range.start())) + 1;
        range.start() + (((self.0 >> 32) * sides) >> 32) as u32
    }

    pub fn row(&mut self, periods: usize, range: RangeInclusive<u32>) -> Vec<u32> {
        (0..periods).map(|_| self.roll(range.clone())).collect()
    }
}
