//! What the two methods of the thesis both assume, or need for a proof.

use crate::methods::Unmet;
use crate::methods::papers::assumptions::concave;
use crate::models::perishable::Perishable;
use crate::quantities::Path;

pub(crate) fn concave_costs(model: &Perishable) -> Result<(), Unmet> {
    let horizon = model.demand.len();
    concave(&model.production, &Path::of("production"), horizon)?;
    for (age, entry) in model.ages.iter().enumerate() {
        concave(&entry.holding, &Path::of("ages").index(age).key("holding"), horizon)?;
    }
    let mut delays = model.delays.iter().enumerate();
    delays.try_for_each(|(delay, cost)| concave(cost, &Path::of("delays").index(delay), horizon))
}

/// Whether in every period an older lot loses at least as large a share as a newer one.
pub(crate) fn older_spoils_faster(model: &Perishable) -> bool {
    let horizon = model.demand.len();
    (1..horizon).all(|newer| {
        let mut ages = 0..model.ages.len().min(horizon - 1 - newer);
        ages.all(|age| model.survival(newer - 1, age + 1) <= model.survival(newer, age))
    })
}
