//! Says that firm orders are why there is no plan.

use super::Pinned;
use crate::answer::NoPlan;
use crate::models::Model;
use crate::numbers::amount;
use crate::{Answer, Network, Path, Problem, Status, Step};

impl NoPlan {
    /// Blames the pins that `rows` have up to period `last`. `clause` completes "By March, …".
    pub(crate) fn of_pins<'a>(
        network: &Network,
        rows: impl IntoIterator<Item = &'a Pinned>,
        last: usize,
        clause: &str,
    ) -> Self {
        let pins = rows.into_iter().flat_map(|row| row.cells().take_while(|(t, _)| *t <= last));
        let reason = format!("By {}, {clause}.", network.periods().name(last));
        Self { reason, cells: pins.map(|(_, cell)| cell).collect() }
    }

    /// The pins that `rows` have up to period `last` leave `what`, such as "demand", short.
    pub(crate) fn short_of_pins<'a>(
        network: &Network,
        rows: impl IntoIterator<Item = &'a Pinned>,
        last: usize,
        what: &str,
        short: f64,
    ) -> Self {
        Self::of_pins(network, rows, last, &format!("the firm orders leave {what} {} short", amount(short)))
    }

    /// Also blames the pins that `rows` have after period `last`.
    pub(crate) fn and_later<'a>(mut self, rows: impl IntoIterator<Item = &'a Pinned>, last: usize) -> Self {
        let pins = rows.into_iter().flat_map(|row| row.cells().skip_while(|(t, _)| *t <= last));
        self.cells.extend(pins.map(|(_, cell)| cell));
        self
    }
}

impl Problem {
    /// For perishable goods it is `mip` that finds a shortage, and it knows nothing of pins. This adds
    /// those that hold a lot under its capacity, and come soon enough to have met the demand.
    pub(crate) fn blame_pins(&self, answer: &mut Answer) {
        let (Model::Perishable(model), Status::Infeasible) = (&self.model, answer.status) else { return };
        let demand = answer.cells.iter().find(|cell| cell.starts_with(&Path::of("demand")));
        let Some((_, &Step::Index(short))) = demand.and_then(Path::split_last) else { return };
        let lots = &self.pins.production[0];
        let binds = |t: usize| lots.quantities[t].is_some_and(|pin| pin < model.capacity.at(t));
        let pins = lots.cells().filter(|(t, _)| *t <= short + model.delays.len() && binds(*t));
        let pins: Vec<Path> = pins.map(|(_, cell)| cell).collect();
        if let Some(reason) = answer.reason.as_mut().filter(|_| !pins.is_empty()) {
            *reason = format!("{}, given the firm orders.", reason.trim_end_matches('.'));
            answer.cells.retain(|cell| model.capacity.is_set() || !cell.starts_with(&Path::of("capacity")));
            answer.cells.splice(..0, pins);
        }
    }
}
