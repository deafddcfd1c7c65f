//! Places the numbers in a picture of flows so that none lies on another.

use super::arrow::Point;

/// Of a digit, in pixels.
const WIDTH: f64 = 6.8;
const HEIGHT: f64 = 11.0;
/// Where a number may move to, nearest first, in its own widths and heights.
const SHIFTS: [Point; 13] = [
    (0.0, 0.0),
    (0.0, -0.5),
    (0.0, 0.5),
    (0.0, -1.0),
    (0.0, 1.0),
    (-0.5, 0.0),
    (0.5, 0.0),
    (-0.5, -1.0),
    (0.5, 1.0),
    (0.5, -1.0),
    (-0.5, 1.0),
    (0.0, -2.0),
    (0.0, 2.0),
];

/// The centres and half-widths of the numbers so far, in a picture of a given size.
pub struct Labels {
    size: Point,
    taken: Vec<(Point, f64)>,
}

impl Labels {
    pub fn within(size: Point) -> Self {
        Self { size, taken: Vec::new() }
    }

    /// The centre for a text, as near as may be to where it is wanted. None if there is no room: its arrow still has it.
    pub fn place(&mut self, text: &str, ((x, y), anchor): (Point, &str)) -> Option<Point> {
        let half = text.chars().count() as f64 * WIDTH / 2.0;
        let x = match anchor {
            "start" => x + half,
            "end" => x - half,
            _ => x,
        };
        let is_free = |(x, y): &Point| {
            let meets = |(other, its_half): &(Point, f64)| {
                (x - other.0).abs() < half + its_half + 2.0 && (y - other.1).abs() < HEIGHT
            };
            !self.taken.iter().any(meets)
        };
        let inside = |(x, y): Point| {
            (x.min(self.size.0 - half).max(half), y.min(self.size.1 - HEIGHT / 2.0).max(HEIGHT / 2.0))
        };
        let centre = SHIFTS
            .into_iter()
            .map(|(across, down)| inside((x + across * 2.0 * half, y + down * HEIGHT)))
            .find(is_free)?;
        self.taken.push((centre, half));
        Some(centre)
    }
}
