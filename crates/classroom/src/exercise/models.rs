//! Each model's numbers, with why its cheapest plan is neither one lot nor a lot in every period.

use serde_json::{Value, json};

use super::dice::Dice;

pub(super) fn single_item(dice: &mut Dice, periods: usize) -> Value {
    let (demand, holding) = (dice.row(periods, 2..=12), dice.roll(1..=3));
    let set_up = Carrying::of(&demand, holding).set_up(dice, 0);
    json!({ "demand": demand, "production": { "fixed": set_up }, "holding": { "unit": holding } })
}

/// The capacity rules out one lot. A shipment costs no more than the customer's holding of any
/// demand, so with a lot in every period nothing beats lot for lot; and joining two lots beats that.
pub(super) fn two_stage(dice: &mut Dice, periods: usize) -> Value {
    let (demand, holding) = (dice.row(periods, 2..=9), dice.roll(1..=2));
    let (capacity, dearest) = (capacity(dice, &demand), Carrying::of(&demand, holding).dearest);
    let set_up = dice.roll(dearest + 1..=3 * dearest);
    let shipment = (holding + 1) * demand.iter().copied().fold(u32::MAX, u32::min);
    json!({ "demand": demand, "production": { "fixed": set_up }, "shipping": { "fixed": shipment },
        "holding": { "unit": holding }, "customer_holding": { "unit": holding + 1 }, "capacity": capacity })
}

/// The capacity rules out one lot. Lot for lot with two periods joined holds nothing at the factory,
/// and the set-up that it saves is worth more than all its shipments.
pub(super) fn shipping(dice: &mut Dice, periods: usize) -> Value {
    let demand = dice.row(periods, 2..=9);
    let (one, other) = (capacity(dice, &demand), capacity(dice, &demand));
    let (shipment, holding) = (dice.roll(3..=6), dice.roll(1..=2));
    let set_up = shipment * (periods as u32 + dice.roll(0..=3));
    json!({ "demand": demand, "production": { "fixed": set_up }, "shipping": { "fixed": shipment },
        "holding": { "unit": holding }, "capacity": one.max(other), "shipping_capacity": one.min(other) })
}

/// As a single item held at the plant, but that a second lot may need a dispatch of its own.
pub(super) fn multi_retailer(dice: &mut Dice, periods: usize) -> Value {
    let (north, south) = (dice.row(periods, 2..=9), dice.row(periods, 2..=6));
    let total: Vec<u32> = north.iter().zip(&south).map(|(north, south)| north + south).collect();
    let carrying = Carrying::of(&total, 1);
    let most = carrying.dearest.min(carrying.saved_by_split - carrying.dearest - 2);
    let dispatch = dice.roll(most / 2..=most);
    let set_up = carrying.set_up(dice, dispatch);
    let retailers = [("North", north), ("South", south)].map(
        |(name, demand)| json!({ "name": name, "demand": demand, "holding": { "unit": dice.roll(2..=3) } }),
    );
    json!({ "production": { "fixed": set_up }, "holding": { "unit": 1 }, "dispatch": { "fixed": dispatch },
        "retailers": retailers })
}

/// Each region needs of the second product what the other needs of the first, and all stock costs
/// the same. The total shipped is then fixed, and each region is a single item that holds two products.
pub(super) fn two_region(dice: &mut Dice, periods: usize) -> Value {
    // Lee and Hong's states are whole stock levels, so a long horizon needs tiny demands.
    let largest = if periods <= 5 { 3 } else { 2 };
    let mut more = dice.row(periods, 1..=largest);
    let mut less: Vec<u32> = more.iter().map(|&more| dice.roll(1..=more)).collect();
    // So that there is always something to ship.
    (more[1], less[1]) = (largest, 1);
    let holding = dice.roll(1..=3);
    let mut region = |name: &str, first: &[u32], second: &[u32]| {
        let set_up = Carrying::of(first, 2 * holding).set_up(dice, 0);
        let products =
            [first, second].map(|demand| json!({ "demand": demand, "holding": { "unit": holding } }));
        json!({ "name": name, "production": { "fixed": set_up }, "products": products })
    };
    let (mut east, west) = (region("East", &more, &less), region("West", &less, &more));
    east["shipping"] = json!({ "unit": dice.roll(1..=3) });
    json!({ "regions": [east, west] })
}

/// Demand comes in fours, which keeps the lots whole: four need five made a period earlier, or ten
/// made two earlier. The second period of keeping costs more than the first, as `Carrying` needs.
pub(super) fn perishable(dice: &mut Dice, periods: usize) -> Value {
    let (fours, holding, making) = (dice.row(periods, 1..=5), dice.roll(1..=2), dice.roll(1..=3));
    let set_up = Carrying::of(&fours, 5 * holding + making).set_up(dice, 0);
    let demand: Vec<u32> = fours.iter().map(|fours| 4 * fours).collect();
    json!({ "demand": demand, "production": { "fixed": set_up, "unit": making }, "ages": [
        { "loss": 0.2, "holding": { "unit": holding } }, { "loss": 0.5, "holding": { "unit": holding + 1 } }] })
}

/// What it costs to make demand early.
struct Carrying {
    /// The most that it costs to make one period's demand a period early.
    dearest: u32,
    /// The most holding that a second lot saves a plan of one lot. With three periods or more, it
    /// exceeds `dearest` by at least the cost of carrying the smallest demand.
    saved_by_split: u32,
}

impl Carrying {
    fn of(demand: &[u32], rate: u32) -> Self {
        let saved_at = |t: usize| t as u32 * demand[t..].iter().sum::<u32>();
        Self {
            dearest: rate * demand[1..].iter().copied().fold(0, u32::max),
            saved_by_split: rate * (1..demand.len()).map(saved_at).fold(0, u32::max),
        }
    }

    /// A set-up cost at which joining two neighbouring lots pays, and so does splitting a single lot,
    /// even if that costs `extra` besides.
    fn set_up(&self, dice: &mut Dice, extra: u32) -> u32 {
        dice.roll(self.dearest + 1..=(self.saved_by_split - extra - 1).min(3 * self.dearest))
    }
}

/// Enough for any period, and for some two neighbours together, but not for all.
fn capacity(dice: &mut Dice, demand: &[u32]) -> u32 {
    let peak = demand.iter().copied().fold(0, u32::max);
    let least = demand.windows(2).map(|pair| pair[0] + pair[1]).fold(u32::MAX, u32::min).max(peak);
    dice.roll(least..=(least + peak).min(demand.iter().sum::<u32>() - 1))
}
