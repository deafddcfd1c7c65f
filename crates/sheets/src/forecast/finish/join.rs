//! Puts the series of several tables on one timeline, under names that tell them apart.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::MAX_CELLS;
use crate::forecast::read::{Table, sums, timeline};
use crate::words::{MEASURE, QUANTITY};
use crate::{Error, Series};

/// Why a table cannot share the first one's timeline, if it cannot.
pub fn obstacle(first: &Table, other: &Table) -> Option<&'static str> {
    let kind = |table: &Table| {
        table.periods.first().map(|period| (period.span, period.year.is_some(), period.day > 0))
    };
    let goes_round = |table: &Table| BTreeSet::from_iter(&table.periods).len() < table.periods.len();
    let is_clear = first.periods == other.periods || !(goes_round(first) || goes_round(other));
    (kind(first) != kind(other) || !is_clear).then_some("Its periods are not like those of the first.")
}

/// Each comes with its title.
pub fn tables(mut tables: Vec<(Table, Option<String>)>, notes: &mut Vec<String>) -> Result<Table, Error> {
    if tables.len() < 2 {
        return Ok(tables.pop().map(|(table, _)| table).unwrap_or_default());
    }
    notes.push(format!("The sheet holds {} tables; each gives its own series.", tables.len()));
    name_apart(&mut tables);
    let tables = Vec::from_iter(tables.into_iter().map(|(table, _)| table));
    let periods = Vec::from_iter(tables.iter().flat_map(|table| table.periods.iter().copied()));
    let owners =
        Vec::from_iter(tables.iter().enumerate().flat_map(|(index, table)| vec![index; table.periods.len()]));
    let places = timeline::places(&periods, &owners);
    let labels = tables.iter().flat_map(|table| &table.labels);
    let first: BTreeMap<_, _> =
        places.iter().zip(labels.zip(periods)).collect::<Vec<_>>().into_iter().rev().collect();
    if first.len().saturating_mul(tables.iter().map(|table| table.series.len()).sum()) > MAX_CELLS {
        return Err(Error::TooManyCells);
    }
    if tables.iter().any(|table| table.periods.len() < first.len()) {
        notes.push("The tables cover different periods. A series is 0 outside its own.".to_owned());
    }
    let (mut series, mut rest) = (Vec::new(), &places[..]);
    for table in &tables {
        let own;
        (own, rest) = rest.split_at(table.periods.len());
        series.extend(
            table
                .series
                .iter()
                .map(|series| sums::moved(series, own, first.len()))
                .collect::<Result<Vec<_>, _>>()?,
        );
    }
    let (labels, periods) = first.into_values().map(|(label, period)| (label.clone(), period)).unzip();
    Ok(Table { labels, periods, series })
}

/// Unless every series has a name of its own, each takes its table's title.
fn name_apart(tables: &mut [(Table, Option<String>)]) {
    // Tables side by side may share one column of names.
    let shared = Vec::from_iter(tables[0].0.series.iter().map(|series| series.name.clone()));
    let is_unnamed = |series: &[Series]| {
        series.len() == shared.len() && series.iter().all(|series| series.name.is_empty())
    };
    for (table, _) in tables.iter_mut().filter(|(table, _)| is_unnamed(&table.series)) {
        table.series.iter_mut().zip(&shared).for_each(|(series, name)| series.name.clone_from(name));
    }
    let mut seen = BTreeSet::from([""]);
    if tables.iter().flat_map(|(table, _)| &table.series).all(|series| seen.insert(&series.name)) {
        return;
    }
    for (table, title) in tables {
        let (is_alone, Some(title)) = (table.series.len() == 1, title) else { continue };
        for Series { name, .. } in &mut table.series {
            let says_nothing = name.is_empty() || (is_alone && (QUANTITY.heads(name) || MEASURE.heads(name)));
            *name = if says_nothing { title.clone() } else { format!("{title} · {name}") };
        }
    }
}
