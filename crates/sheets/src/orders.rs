//! A plan's orders as a sheet.

use lotplan_core::{Order, Periods};

use crate::inputs::{Target, write_text};
use crate::sheet::{Cell, Sheet};
use crate::{DecimalMark, Error, dates_of, text};

const HEADINGS: [&str; 8] = ["Order", "Item", "Site or lane", "Quantity", "Start", "Due", "Cost", "Firm"];
/// Those that hold a period's first day, or else its label.
#[cfg(feature = "xlsx")]
pub(crate) const DATE_COLUMNS: [usize; 2] = [4, 5];

pub(crate) fn sheet(orders: &[Order], periods: &Periods, target: Target) -> Result<Sheet, Error> {
    let text = |text: &str| if text.is_empty() { Cell::Blank } else { write_text(text, target) };
    let dates = dates_of(periods);
    let line = |order: &Order| {
        let [start, due] = [order.start, order.due].map(|t| {
            let label = dates
                .as_ref()
                .and_then(|dates| dates.get(t))
                .map_or_else(|| periods.label(t), ToString::to_string);
            if label == (t + 1).to_string() { Cell::Number(t as f64 + 1.0) } else { text(&label) }
        });
        let (action, firm) = (text(order.action.name()), text(if order.is_firm { "yes" } else { "no" }));
        [
            action,
            text(&order.item),
            text(&order.place),
            Cell::tidy(order.quantity),
            start,
            due,
            Cell::tidy(order.cost),
            firm,
        ]
    };
    Sheet::of([HEADINGS.map(text)].into_iter().chain(orders.iter().map(line)))
}

/// A line for each order, under headings. Text that a spreadsheet would run as a formula gets an apostrophe.
///
/// # Errors
/// If there are more than a sheet may hold.
pub fn write_orders_csv(orders: &[Order], periods: &Periods, mark: DecimalMark) -> Result<String, Error> {
    Ok(text::write(&sheet(orders, periods, Target::Csv)?, mark))
}
