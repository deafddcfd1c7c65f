//! The cost structure of the paper's section 2, under which a nested plan is optimal.

use super::rates::Rates;
use crate::methods::Unmet;
use crate::methods::papers::assumptions::{fixed_plus_linear, linear, within_reach};
use crate::models::multi_retailer::MultiRetailer;
use crate::quantities::Path;
use crate::quantities::tolerance::SAME_SUM;

pub(crate) fn accepts(model: &MultiRetailer, weights: &[f64]) -> Result<(), Unmet> {
    let retailer_at = |row: usize, key: &str| Path::of("retailers").index(row).key(key);
    fixed_plus_linear(&model.production, &Path::of("production"))?;
    fixed_plus_linear(&model.dispatch, &Path::of("dispatch"))?;
    linear(&model.holding, &Path::of("holding"), "holding")?;
    for (row, retailer) in model.retailers.iter().enumerate() {
        linear(&retailer.shipping, &retailer_at(row, "shipping"), "a single retailer's delivery")?;
        linear(&retailer.holding, &retailer_at(row, "holding"), "holding")?;
    }
    let (periods, retailers) = (model.horizon() as f64, model.retailers.len() as f64);
    within_reach(periods.powi(3) / 6.0 + retailers * periods.powi(2) / 2.0, "periods")?;

    let rates = Rates::new(model, weights);
    never_rises(&rates.set_up, "the set-up cost", |_| Path::of("production").key("fixed"))?;
    never_rises(&rates.making, "the unit cost of production", |_| Path::of("production").key("unit"))?;
    for (row, retailer) in rates.retailers.iter().enumerate() {
        never_rises(&retailer.delivery, "the unit cost of delivery", |t| {
            let is_joint = model.dispatch.unit.at(t) > model.dispatch.unit.at(t - 1);
            if is_joint { Path::of("dispatch") } else { retailer_at(row, "shipping") }.key("unit")
        })?;
        if let Some(t) = (0..weights.len()).find(|&t| exceeds(rates.plant_holding[t], retailer.holding[t])) {
            let cell = retailer_at(row, "holding").key("unit").index(t);
            return Err(Unmet::at(
                cell,
                "it assumes that holding costs no less at a retailer than at the plant",
            ));
        }
    }
    Ok(())
}

fn never_rises(rates: &[f64], what: &str, row: impl Fn(usize) -> Path) -> Result<(), Unmet> {
    let Some(t) = (1..rates.len()).find(|&t| exceeds(rates[t], rates[t - 1])) else { return Ok(()) };
    Err(Unmet::at(row(t).index(t), format!("it assumes that {what} never rises over time")))
}

/// Beyond the rounding of a sum or a discount.
fn exceeds(rate: f64, other: f64) -> bool {
    rate > other * (1.0 + SAME_SUM)
}
