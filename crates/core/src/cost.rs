//! What a quantity costs: a [`Cost`] over the whole horizon, and its [`Curve`] in one period.

use serde::Deserialize;

/// Quantities up to this are rounding error, and pay nothing.
pub(crate) const DUST: f64 = 1e-6;

/// One number for all periods, or one for each.
#[derive(Clone, Debug, Deserialize)]
#[serde(untagged)]
pub(crate) enum Series {
    Constant(f64),
    ByPeriod(Vec<f64>),
}

impl Default for Series {
    fn default() -> Self {
        Self::Constant(0.0)
    }
}

impl Series {
    pub fn at(&self, t: usize) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::ByPeriod(values) => values[t],
        }
    }

    pub fn max(&self) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::ByPeriod(values) => values.iter().copied().fold(0.0, f64::max),
        }
    }
}

/// An upper limit on a quantity, which may be absent.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct Limit(Option<Series>);

impl Limit {
    /// Infinite where there is no limit.
    pub fn at(&self, t: usize) -> f64 {
        self.0.as_ref().map_or(f64::INFINITY, |series| series.at(t))
    }

    /// The highest over all periods.
    pub fn max(&self) -> f64 {
        self.0.as_ref().map_or(f64::INFINITY, Series::max)
    }

    pub fn is_set(&self) -> bool {
        self.0.is_some()
    }
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Cost {
    pub fixed: Series,
    pub unit: Series,
    pub breaks: Vec<Break>,
    pub power: Option<Power>,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Break {
    pub above: f64,
    pub unit: Series,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Power {
    pub scale: Series,
    pub exponent: f64,
}

impl Cost {
    /// The cost with its series read at `t`, and every part multiplied by the discount `weight`.
    pub fn curve(&self, t: usize, weight: f64) -> Curve {
        let (mut scale, exponent) =
            self.power.as_ref().map_or((0.0, 1.0), |power| (weight * power.scale.at(t), power.exponent));
        // A power of one is a unit cost by another name.
        let straight = if exponent == 1.0 { std::mem::take(&mut scale) } else { 0.0 };
        Curve {
            fixed: weight * self.fixed.at(t),
            unit: weight * self.unit.at(t) + straight,
            breaks: self
                .breaks
                .iter()
                .map(|step| (step.above, weight * step.unit.at(t) + straight))
                .collect(),
            scale,
            exponent,
        }
    }

    /// The discounted curve of every period.
    pub fn curves(&self, weights: &[f64]) -> Vec<Curve> {
        weights.iter().enumerate().map(|(t, &weight)| self.curve(t, weight)).collect()
    }

    /// The first break whose unit cost is above the one before it, and the period in which it is.
    pub fn rising_break(&self, horizon: usize) -> Option<(usize, usize)> {
        self.breaks.iter().enumerate().find_map(|(k, step)| {
            let before = if k == 0 { &self.unit } else { &self.breaks[k - 1].unit };
            (0..horizon).find(|&t| step.unit.at(t) > before.at(t)).map(|t| (k, t))
        })
    }
}

/// One period's cost as a function of quantity. It never falls as the quantity grows.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Curve {
    pub fixed: f64,
    pub unit: f64,
    /// Pairs of a threshold and the unit cost beyond it, thresholds rising.
    pub breaks: Vec<(f64, f64)>,
    /// With `exponent`, the power part; 0 where there is none.
    pub scale: f64,
    pub exponent: f64,
}

impl Curve {
    pub fn price(&self, quantity: f64) -> f64 {
        if quantity <= DUST { 0.0 } else { self.fixed + self.variable(quantity) }
    }

    /// The price without its fixed part.
    pub fn variable(&self, quantity: f64) -> f64 {
        let (mut total, mut from, mut unit) = (0.0, 0.0, self.unit);
        for &(above, next_unit) in self.breaks.iter().take_while(|(above, _)| quantity > *above) {
            total += unit * (above - from);
            (from, unit) = (above, next_unit);
        }
        total += unit * (quantity - from);
        if self.is_curved() { total + self.scale * quantity.powf(self.exponent) } else { total }
    }

    /// No further unit costs less than this.
    pub fn least_rate(&self) -> f64 {
        self.breaks.iter().map(|(_, unit)| *unit).fold(self.unit, f64::min)
    }

    /// No further unit costs more than this.
    pub fn greatest_rate(&self) -> f64 {
        let first = if self.fixed > 0.0 || self.is_curved() { f64::INFINITY } else { self.unit };
        self.breaks.iter().map(|(_, unit)| *unit).fold(first, f64::max)
    }

    /// The cost of each unit, if all cost the same.
    pub fn only_rate(&self) -> Option<f64> {
        (self.least_rate() == self.greatest_rate()).then_some(self.unit)
    }

    pub fn is_curved(&self) -> bool {
        self.scale > 0.0
    }
}
