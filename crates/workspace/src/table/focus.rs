//! A chain's table, for the whole plant or for one item, resource or lane. All of it at once would be thousands of lines.

use std::sync::Arc;

use lotplan_core::{Path, PinRow, Role, Scenario, Usage};

use super::line::{decisions, levels};
use super::{Line, Table};
use crate::{Locale, Outcome};

impl Table {
    /// `focus` is an entry, such as `items[3]`. For the whole plant it is empty.
    pub fn of_focus(
        scenario: Arc<Scenario>,
        outcome: Option<Arc<Outcome>>,
        locale: Locale,
        focus: &Path,
    ) -> Self {
        let is_whole = focus.steps().is_empty();
        let is_shown =
            |entry: &Path| if is_whole { entry.starts_with(&Path::of("resources")) } else { entry == focus };
        let mut layout = scenario.layout_within(&is_shown);
        layout.rows.retain(|row| row.path.starts_with(focus));
        layout.additions.retain(|addition| addition.path.starts_with(focus));

        let is_own = |row: &PinRow| is_whole || row.owners.contains(focus);
        let own = decisions(std::mem::take(&mut layout.pin_rows), outcome.as_deref(), &is_own);
        let levels = levels(outcome.as_deref(), None, &|lane| is_shown(&lane.owner));
        let figures =
            outcome.as_ref().filter(|_| !is_whole).map_or(Vec::new(), |outcome| figures(outcome, focus));
        let results = if focus.starts_with(&Path::of("items")) {
            [figures, levels, own]
        } else {
            [levels, figures, own]
        };
        let mut table = Self::of(scenario, outcome, locale, results.concat(), layout);
        // There may be hundreds, and above its capacity they would put that out of reach.
        table.lines.extend(table.outcome.iter().flat_map(|outcome| users(outcome, focus)));
        table.usual.resize(table.lines.len(), None);
        table
    }
}

fn usages_of<'a>(outcome: &'a Outcome, focus: &'a Path) -> impl Iterator<Item = (&'a Usage, Role)> {
    let lanes = outcome.network().lanes();
    outcome
        .usages()
        .iter()
        .filter(move |usage| lanes[usage.lane].owner == *focus)
        .map(|usage| (usage, lanes[usage.lane].role))
}

/// The time that each item takes of a resource.
fn users(outcome: &Outcome, focus: &Path) -> Vec<Line> {
    let all =
        usages_of(outcome, focus).filter(|(_, role)| *role == Role::Work).flat_map(|(usage, _)| &usage.users);
    all.map(|(place, hours)| {
        Line::of_figures(&format!("For {}", outcome.network().places()[*place].name), Role::Make, hours)
    })
    .collect()
}

/// An item's record but for the rows that are lanes, or a resource's set-ups, or a lane's load.
fn figures(outcome: &Outcome, focus: &Path) -> Vec<Line> {
    let mut lines = Vec::new();
    for record in outcome.records().iter().filter(|record| record.owner == *focus) {
        let flows = record.rows().take_while(|(name, _)| *name != "Stock");
        lines.extend(flows.map(|(name, row)| Line::of_figures(name, Role::Tally, row)));
    }
    lines.extend(usages_of(outcome, focus).map(|(usage, role)| match role {
        Role::Work => Line::of_figures("Set-ups", Role::Tally, &usage.set_ups),
        _ => Line::of_figures("Load", role, &usage.used),
    }));
    lines
}
