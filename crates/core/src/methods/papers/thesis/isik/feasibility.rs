//! The feasibility test of section 4.4: make all that can be made, and use it first in, first out.
//!
//! The thesis allows any delay; here a lot serves only the periods that it can reach, so a pass is
//! always a plan. A failure proves that there is none if older goods spoil at least as fast as newer
//! ones: two deliveries that cross can then be uncrossed, within the same limits of age and delay,
//! without using more of either lot.

use super::allocation::Allocation;
use crate::methods::papers::thesis::lots::Prices;

pub(super) fn first_in_first_out<'a>(prices: &'a Prices<'a>) -> Allocation<'a> {
    let periods = 0..prices.model.demand.len();
    let mut table = Allocation::new(prices, periods.clone(), periods.clone());
    for made in periods {
        table.make(made, prices.model.capacity.at(made));
        table.reach(made).for_each(|t| table.serve(made, t));
    }
    table
}
