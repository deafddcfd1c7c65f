//! Where periods and lines are on the board, in pixels, and which of them are in view.

use std::ops::Range;

/// Below this width the column for all periods scrolls away, to leave room for the periods.
const NARROW: f64 = 640.0;
const WIDEST_COLUMN: f64 = 132.0;
/// A horizon that would need thinner ones scrolls after all.
const THINNEST_COLUMN: f64 = 1.0;
/// Periods and lines are drawn in blocks, so that most scrolling draws nothing.
const BLOCK: usize = 4;

/// The part of the board that is on screen.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Viewport {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

/// The period axis that the charts and the table share.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub label_width: f64,
    /// Of the column for all periods.
    pub all_width: f64,
    pub column_width: f64,
    /// How far from a column's right edge its figures end, which keeps them under their bars.
    pub inset: f64,
    pub periods: usize,
    pub is_narrow: bool,
    /// The least that holds a column's figures.
    pub cell_width: f64,
}

impl Axis {
    /// Columns fill the width. Unless they must all be in view, they are never too narrow for `characters` digits.
    pub fn fitting(width: f64, periods: usize, characters: usize, has_totals: bool, must_fit: bool) -> Self {
        let is_narrow = width < NARROW;
        let cell_width = (characters.clamp(5, 14) as f64 * 7.6 + 14.0).round();
        let total_room = match characters {
            9.. => 8.0,
            _ if periods > 20 || characters > 6 => 24.0,
            _ => 10.0,
        };
        let all_width = if has_totals { cell_width + total_room } else { 0.0 };
        let label_width = if is_narrow { 124.0 } else { 204.0 };
        let share = (width - label_width - all_width) / periods.max(1) as f64;
        let column_width = match must_fit && share < cell_width {
            true => share.max(THINNEST_COLUMN),
            false => share.floor().min(WIDEST_COLUMN).max(cell_width),
        };
        let inset = (column_width - cell_width).max(0.0) / 2.0 + 9.0;
        Self { label_width, all_width, column_width, inset, periods, is_narrow, cell_width }
    }

    /// Whether the columns are too narrow for figures, so that lines are drawn as bars.
    pub fn is_sketched(self) -> bool {
        self.column_width < self.cell_width
    }

    /// On a phone a line is high enough for a finger.
    pub fn line_height(self) -> f64 {
        if self.is_narrow { 36.0 } else { 26.0 }
    }

    /// Where a period starts.
    pub fn left_of(self, period: usize) -> f64 {
        self.label_width + self.all_width + period as f64 * self.column_width
    }

    /// The width that stays put when the board scrolls sideways.
    pub fn pinned_width(self) -> f64 {
        if self.is_narrow { self.label_width } else { self.left_of(0) }
    }

    pub fn period_at(self, x: f64) -> Option<usize> {
        let period = ((x - self.left_of(0)) / self.column_width).floor();
        (period >= 0.0 && period < self.periods as f64).then_some(period as usize)
    }

    pub fn periods_in(self, viewport: Viewport) -> Range<usize> {
        let from = viewport.left - self.all_width;
        in_blocks(from, from + viewport.width - self.label_width, self.column_width, self.periods)
    }
}

/// The items of a given size that lie between two positions, rounded out to whole blocks.
pub fn in_blocks(from: f64, to: f64, size: f64, count: usize) -> Range<usize> {
    let block = |position: f64| (position / size) as usize / BLOCK * BLOCK;
    block(from - size).min(count)..(block(to + size) + BLOCK).min(count)
}

/// The nearest scroll position that shows `item`, when the first `pinned` pixels on screen are covered.
pub fn scroll_to_show(item: Range<f64>, scroll: f64, pinned: f64, size: f64) -> f64 {
    scroll.max(item.end - size).min(item.start - pinned)
}
