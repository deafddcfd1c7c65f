//! Sums under 0, as when more came back than was ordered.

use lotplan_core::show_number;

use crate::forecast::read::{Table, sums};

/// The most that are told one by one.
const MOST_TOLD: usize = 10;

/// Notes each, and returns how many there are.
pub fn note(table: &Table, notes: &mut Vec<String>) -> usize {
    let all = table
        .series
        .iter()
        .flat_map(|series| series.values.iter().enumerate().map(move |(t, &value)| (series, t, value)));
    let negative = || all.clone().filter(|(.., value)| *value < 0.0);
    for (series, t, value) in negative().take(MOST_TOLD) {
        let date = table.periods.get(t).and_then(|period| period.date());
        let when = date.map_or_else(|| table.labels[t].clone(), |date| date.to_string());
        notes.push(format!("\"{}\" is negative in {when}: {}.", series.name, show_number(value, 6)));
    }
    let count = negative().count();
    notes.extend((count > MOST_TOLD).then(|| format!("{} more numbers are negative.", count - MOST_TOLD)));
    count
}

/// Takes each from the periods after it.
pub fn net(table: &mut Table, notes: &mut Vec<String>) {
    notes.push("Took each negative number from the periods after it.".to_owned());
    for series in &mut table.series {
        let mut owed = 0.0;
        for value in &mut series.values {
            let net = sums::sum(owed, *value);
            (*value, owed) = (net.max(0.0), net.min(0.0));
        }
        let left = || {
            format!(
                "\"{}\" has {} left after the last period, which is dropped.",
                series.name,
                show_number(owed, 6)
            )
        };
        notes.extend((owed < 0.0).then(left));
    }
}
