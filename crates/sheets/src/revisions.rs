//! The orders that have changed since an earlier plan, as a sheet.

use serde::{Deserialize, Serialize};

use crate::inputs::{Target, write_text};
use crate::sheet::{Cell, Sheet};
use crate::{DecimalMark, Error, text};

/// Those of [`Revision::HEADINGS`] that hold a period's first day, or else its label.
#[cfg(feature = "xlsx")]
pub(crate) const DATE_COLUMNS: [usize; 2] = [4, 6];

/// What has become of an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Change {
    New,
    Cancelled,
    Earlier,
    Later,
    Resized,
}

/// An order in which two plans differ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Revision {
    /// How.
    pub change: Change,
    /// "Make", "Buy" or "Ship".
    pub action: String,
    /// Empty outside a chain.
    pub item: String,
    /// A site or a lane. Empty where there is only one.
    pub place: String,
    /// Its start, as a date or else a label, and its quantity. None if it is new.
    pub was: Option<(String, f64)>,
    /// The same in the later plan. None if it is cancelled.
    pub now: Option<(String, f64)>,
}

impl Change {
    /// In the order of a summary.
    pub const ALL: [Self; 5] = [Self::New, Self::Cancelled, Self::Earlier, Self::Later, Self::Resized];

    /// What a planner calls it.
    pub fn name(self) -> &'static str {
        ["New", "Cancelled", "Earlier", "Later", "Resized"][self as usize]
    }
}

impl Revision {
    /// Of a list of them.
    pub const HEADINGS: [&str; 8] =
        ["Change", "Order", "Item", "Site or lane", "Old start", "Old quantity", "Start", "Quantity"];
}

pub(crate) fn sheet(revisions: &[Revision], target: Target) -> Result<Sheet, Error> {
    let text = |text: &str| if text.is_empty() { Cell::Blank } else { write_text(text, target) };
    let line = |own: &Revision| {
        let words = [own.change.name(), &own.action, &own.item, &own.place].map(text);
        let sides = [&own.was, &own.now].map(|side| match side {
            Some((start, quantity)) => [
                start.parse().map_or_else(|_| text(start), |t: u16| Cell::Number(t.into())),
                Cell::tidy(*quantity),
            ],
            None => [Cell::Blank, Cell::Blank],
        });
        Vec::from_iter(words.into_iter().chain(sides.into_iter().flatten()))
    };
    Sheet::of([Revision::HEADINGS.map(text).into()].into_iter().chain(revisions.iter().map(line)))
}

/// A line for each, written as [`write_orders_csv`](crate::write_orders_csv) writes orders.
///
/// # Errors
/// If there are more than a sheet may hold.
pub fn write_revisions_csv(revisions: &[Revision], mark: DecimalMark) -> Result<String, Error> {
    Ok(text::write(&sheet(revisions, Target::Csv)?, mark))
}
