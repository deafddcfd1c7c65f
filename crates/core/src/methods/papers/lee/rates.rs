//! The paper's cost parameters, by period and after discounting.

use crate::models::multi_retailer::MultiRetailer;
use crate::quantities::Cost;

pub(super) struct Rates {
    /// K.
    pub set_up: Vec<f64>,
    /// a.
    pub making: Vec<f64>,
    /// H.
    pub plant_holding: Vec<f64>,
    /// S.
    pub dispatch: Vec<f64>,
    pub retailers: Vec<RetailerRates>,
}

pub(super) struct RetailerRates {
    /// c, which takes in the dispatch's own unit cost.
    pub delivery: Vec<f64>,
    /// h.
    pub holding: Vec<f64>,
}

impl Rates {
    pub fn new(model: &MultiRetailer, weights: &[f64]) -> Self {
        let fixed = |cost: &Cost| cost.curves(weights).iter().map(|curve| curve.fixed).collect();
        let unit = |cost: &Cost| cost.curves(weights).iter().map(|curve| curve.unit).collect::<Vec<_>>();
        let joint = unit(&model.dispatch);
        let retailers = model.retailers.iter().map(|retailer| RetailerRates {
            delivery: unit(&retailer.shipping).iter().zip(&joint).map(|(own, joint)| own + joint).collect(),
            holding: unit(&retailer.holding),
        });
        Self {
            set_up: fixed(&model.production),
            making: unit(&model.production),
            plant_holding: unit(&model.holding),
            dispatch: fixed(&model.dispatch),
            retailers: retailers.collect(),
        }
    }
}
