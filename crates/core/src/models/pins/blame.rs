//! Says that firm orders are why there is no plan.

use super::Pinned;
use crate::models::NoPlan;
use crate::network::Network;
use crate::quantities::amount;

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
