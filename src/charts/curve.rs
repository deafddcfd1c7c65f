//! What a sweep does to one measure of the plan.

use lotplan_core::{Role, Status};
use lotplan_workspace::{Locale, Sample};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, VPos};

use super::figure::{FOOT, HEAD, SCALE, draw_title};
use super::palette::{NEUTRAL, colour};
use super::plot::{DASHED, lettering, svg};

/// The room to the right of the highest value, for its label.
const RIGHT_MARGIN: i32 = 28;

pub struct Curve<'a> {
    pub title: &'a str,
    /// The measure of a plan's cost and number of runs.
    pub measure: fn((f64, usize)) -> f64,
    pub samples: &'a [Sample],
    /// The lowest and highest value of the input.
    pub range: (f64, f64),
    /// The value that the slider is on.
    pub chosen: f64,
    pub locale: Locale,
}

impl Curve<'_> {
    /// A dot for each plan, hollow if it is not proved; a dashed line where the plan changes; and a
    /// shaded band with a cross where there is none.
    pub fn draw(&self, size: (u32, u32)) -> String {
        let (from, to) =
            if self.range.0 < self.range.1 { self.range } else { (self.range.0, self.range.0 + 1.0) };
        let (low, high, step) = self.scale();
        let point = |sample: &Sample| sample.plan.map(|plan| (sample.value, (self.measure)(plan)));
        svg(size, |canvas| {
            draw_title(canvas, self.title)?;
            let area = canvas.margin(HEAD + 8, FOOT + 8, SCALE, RIGHT_MARGIN);
            let (across, down) = area.get_pixel_range();
            let coordinates: Cartesian2d<RangedCoordf64, RangedCoordf64> =
                Cartesian2d::new(from..to, low..high, (across, down.end..down.start));
            let plane = area.apply_coord_spec(coordinates);
            let label = |text: String, at, offset, across| {
                EmptyElement::at(at) + Text::new(text, offset, lettering(across, VPos::Center))
            };

            for level in (0..=((high - low) / step).round() as u32).map(|index| low + f64::from(index) * step)
            {
                plane.draw(&PathElement::new([(from, level), (to, level)], NEUTRAL.mix(0.2)))?;
                plane.draw(&label(self.locale.show(level, 2), (from, level), (-8, 0), HPos::Right))?;
            }
            for value in (0..=4).map(|quarter| from + (to - from) * f64::from(quarter) / 4.0) {
                plane.draw(&label(self.locale.show(value, 3), (value, low), (0, 15), HPos::Center))?;
            }
            for pair in self.samples.windows(2) {
                let middle = (pair[0].value + pair[1].value) / 2.0;
                for sample in pair.iter().filter(|sample| sample.plan.is_none()) {
                    plane.draw(&Rectangle::new(
                        [(sample.value, low), (middle, high)],
                        colour(Role::Owe).mix(0.1).filled(),
                    ))?;
                }
                if pair[1].plan_differs_from(&pair[0]) {
                    plane.draw(&PathElement::new([(middle, low), (middle, high)], NEUTRAL.mix(DASHED)))?;
                }
                if let (Some(start), Some(end)) = (point(&pair[0]), point(&pair[1])) {
                    plane.draw(&PathElement::new([start, end], colour(Role::Make).stroke_width(2)))?;
                }
            }
            plane.draw(&PathElement::new(
                [(self.chosen, low), (self.chosen, high)],
                colour(Role::Ship).stroke_width(2),
            ))?;
            self.samples.iter().try_for_each(|sample| match (point(sample), sample.status) {
                (Some(at), Some(Status::Optimal)) => {
                    plane.draw(&Circle::new(at, 3, colour(Role::Make).filled()))
                }
                (Some(at), _) => plane.draw(&Circle::new(at, 4, colour(Role::Make))),
                (None, Some(Status::Unknown)) => {
                    plane.draw(&label("?".into(), (sample.value, low), (0, -8), HPos::Center))
                }
                (None, _) => plane.draw(
                    &(EmptyElement::at((sample.value, low))
                        + Cross::new((0, -8), 3, colour(Role::Owe).stroke_width(2))),
                ),
            })
        })
    }

    /// Round numbers below and above the curve, and the step between grid lines.
    fn scale(&self) -> (f64, f64, f64) {
        let levels = || self.samples.iter().filter_map(|sample| sample.plan.map(self.measure));
        let (least, most) =
            (levels().reduce(f64::min).unwrap_or(0.0), levels().reduce(f64::max).unwrap_or(1.0));
        let spread = (most - least).max(most * 1e-4);
        let power = 10f64.powf((spread / 3.0).max(1e-9).log10().floor());
        let step =
            power * [1.0, 2.0, 5.0].into_iter().find(|step| step * power >= spread / 3.0).unwrap_or(10.0);
        let step = if levels().all(|level| level.fract() == 0.0) { step.max(1.0) } else { step };
        let low = (least / step).floor() * step;
        (low, ((most / step).ceil() * step).max(low + step), step)
    }
}
