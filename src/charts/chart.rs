//! A chart over the periods, as data.

use plotters::style::RGBColor;

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    pub title: String,
    pub series: Vec<Series>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub name: String,
    pub colour: RGBColor,
    pub style: Style,
    /// One a period. A limit is infinite where there is none.
    pub values: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Narrow stacked bars, for what happens in a period.
    Lots,
    /// Stacked bars as wide as the period, for what lasts. Negative values stack downward.
    Levels,
    /// Bars side by side, one for each scenario.
    Abreast,
    /// A line with a dot in each period.
    Line,
    /// A dashed line of steps.
    Limit,
    /// A frame round the top of the stack, for the part of it that is over a limit.
    Excess,
}

impl Series {
    pub fn is_stacked(&self) -> bool {
        matches!(self.style, Style::Lots | Style::Levels)
    }
}

impl Chart {
    /// The height of the stack above zero, and its depth below.
    pub fn stack_at(&self, period: usize) -> (f64, f64) {
        let values = self
            .series
            .iter()
            .filter(|series| series.is_stacked())
            .filter_map(|series| series.values.get(period));
        values.fold((0.0, 0.0), |(up, down), value| (up + value.max(0.0), down + value.min(0.0)))
    }

    /// Round numbers below and above all that is drawn. Never an empty range.
    pub fn range(&self) -> (f64, f64) {
        let periods = self.series.iter().map(|series| series.values.len()).max().unwrap_or(0);
        let stacks = (0..periods).map(|period| self.stack_at(period));
        let (high, low) =
            stacks.fold((0.0, 0.0), |(high, low): (f64, f64), (up, down)| (high.max(up), low.min(down)));
        let values = |is_limit| {
            let series = self.series.iter().filter(move |series| (series.style == Style::Limit) == is_limit);
            series.flat_map(|series| series.values.iter().copied())
        };
        let high = values(false).fold(high, f64::max);
        // A limit far above the plan would only flatten it.
        let high = values(true).filter(|limit| *limit <= 2.0 * high).fold(high, f64::max);
        (-round_up(-low), if high > 0.0 || low < 0.0 { round_up(high) } else { 1.0 })
    }

    /// The values that get a grid line and a label.
    pub fn ticks(&self) -> Vec<f64> {
        let (low, high) = self.range();
        let is_clear_of_zero = |tick: &f64| tick.abs() >= 0.24 * (high - low);
        [0.0].into_iter().chain([low, high / 2.0, high].into_iter().filter(is_clear_of_zero)).collect()
    }
}

fn round_up(value: f64) -> f64 {
    if value <= 0.0 {
        return 0.0;
    }
    let power = 10f64.powf(value.log10().floor());
    let steps = [1.0, 1.2, 1.6, 2.0, 2.4, 3.0, 4.0, 5.0, 6.0, 8.0];
    power * steps.into_iter().find(|step| step * power >= value * (1.0 - 1e-9)).unwrap_or(10.0)
}
