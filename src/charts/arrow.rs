//! An arrow between two points, straight or bowed, as SVG paths.

pub type Point = (f64, f64);

/// The arrow stops this far short of its end, where a node's dot is.
pub const NODE_RADIUS: f64 = 5.0;

#[derive(Clone, Copy)]
pub struct Arrow {
    pub from: Point,
    pub to: Point,
    /// How far it bows to its left.
    pub bend: f64,
    pub thickness: f64,
}

impl Arrow {
    /// The point this share of the way along.
    pub fn at(self, share: f64) -> Point {
        let between = |a: Point, b: Point| (a.0 + (b.0 - a.0) * share, a.1 + (b.1 - a.1) * share);
        between(between(self.from, self.control()), between(self.control(), self.to))
    }

    pub fn shaft(self) -> String {
        let end = self.short_of_end(self.head_length() - 1.0, 0.0);
        format!("M{}Q{} {}", text(self.from), text(self.control()), text(end))
    }

    pub fn head(self) -> String {
        let wing =
            |side: f64| text(self.short_of_end(self.head_length(), side * (self.thickness / 2.0 + 2.8)));
        format!("M{}L{}L{}Z", text(self.short_of_end(0.0, 0.0)), wing(1.0), wing(-1.0))
    }

    fn head_length(self) -> f64 {
        5.5 + self.thickness / 2.0
    }

    fn short_of_end(self, back: f64, aside: f64) -> Point {
        let ((x, y), back) = (direction(self.control(), self.to), back + NODE_RADIUS + 0.5);
        (self.to.0 - x * back + y * aside, self.to.1 - y * back - x * aside)
    }

    fn control(self) -> Point {
        let (Self { from, to, bend, .. }, (x, y)) = (self, direction(self.from, self.to));
        ((from.0 + to.0) / 2.0 + y * bend, (from.1 + to.1) / 2.0 - x * bend)
    }
}

fn direction(from: Point, to: Point) -> Point {
    let length = (to.0 - from.0).hypot(to.1 - from.1).max(1e-9);
    ((to.0 - from.0) / length, (to.1 - from.1) / length)
}

fn text((x, y): Point) -> String {
    format!("{x:.1} {y:.1}")
}
