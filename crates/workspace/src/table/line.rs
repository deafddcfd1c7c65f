//! One line of a table, and the lines that a plan gives.

use lotplan_core::{Lane, Network, Path, PinRow, Role, Row, RowKind, Scenario};

use crate::Outcome;

/// What follows from the decisions, in the order in which it is shown.
const LEVELS: [Role; 6] = [Role::Hold, Role::Owe, Role::Forgo, Role::Shortfall, Role::Work, Role::Overtime];

/// One line of the table.
#[derive(Clone, Debug, PartialEq)]
pub enum Line {
    /// The columns' labels.
    Labels,
    /// An input of the scenario.
    Input(Row),
    /// A line of one of a planner's tables: an item, say, or one component of one.
    Entry {
        /// What it is of.
        name: String,
        /// Where it is in the scenario.
        path: Path,
    },
    /// The place to add an input. It has no cells.
    Add,
    /// A row of the plan.
    Planned {
        /// An index into the network's lanes; none while there is no plan, and for a row that has its own figures.
        lane: Option<usize>,
        /// Where its pins are kept, if it is a row of decisions.
        pins: Option<Path>,
        /// The lane's name.
        name: String,
        /// What the lane does.
        role: Role,
        /// Those of a row that is no lane, such as what spoils.
        figures: Vec<f64>,
    },
}

impl Line {
    /// What the line is called, with the retailer or region that it belongs to.
    pub fn label(&self) -> String {
        match self {
            Self::Labels => "Label".to_owned(),
            Self::Input(row) => row.full_label(),
            Self::Add => String::new(),
            Self::Planned { name, .. } | Self::Entry { name, .. } => name.clone(),
        }
    }

    /// The input, if the line is one.
    pub fn row(&self) -> Option<&Row> {
        if let Self::Input(row) = self { Some(row) } else { None }
    }

    /// Where what is typed in the line is kept, unless it is the labels.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Input(row) => Some(&row.path),
            Self::Entry { path, .. } => Some(path),
            Self::Planned { pins, .. } => pins.as_ref(),
            Self::Labels | Self::Add => None,
        }
    }

    /// Whether the line has a cell for each period.
    pub fn spans_periods(&self) -> bool {
        match self {
            Self::Input(row) => matches!(row.kind, RowKind::Demand | RowKind::Series(_)),
            other => *other != Self::Add,
        }
    }

    /// Whether its cells hold words rather than numbers.
    pub fn holds_text(&self) -> bool {
        *self == Self::Labels || self.row().is_some_and(|row| row.kind == RowKind::Name)
    }

    pub(super) fn is_planned(&self) -> bool {
        matches!(self, Self::Planned { .. })
    }

    pub(super) fn of_figures(name: &str, role: Role, figures: &[f64]) -> Self {
        Self::Planned { lane: None, pins: None, name: name.to_owned(), role, figures: figures.to_vec() }
    }
}

/// The rows that can be pinned. They are there before any plan is.
pub(super) fn decisions(
    rows: Vec<PinRow>,
    outcome: Option<&Outcome>,
    is_wanted: &dyn Fn(&PinRow) -> bool,
) -> Vec<Line> {
    let pin_lanes = outcome.map_or(Vec::new(), |outcome| outcome.problem.pin_lanes());
    let line = |(index, row): (usize, PinRow)| {
        // Unless the plan is an old one, the row is found at once.
        let found = pin_lanes.get(index).into_iter().chain(&pin_lanes).find(|(path, _)| *path == row.path);
        let lane = found.map(|(_, lane)| *lane);
        Line::Planned { lane, pins: Some(row.path), name: row.label, role: row.role, figures: Vec::new() }
    };
    rows.into_iter().enumerate().filter(|(_, row)| is_wanted(row)).map(line).collect()
}

/// With a lead time, a single item's lots again, by the period in which they arrive.
pub(super) fn arrivals(scenario: &Scenario, outcome: Option<&Outcome>) -> Option<Line> {
    scenario.get(&Path::of("lead_time"))?;
    let figures =
        outcome.and_then(|outcome| outcome.records().first()).map_or(&[][..], |record| &record.arrivals);
    Some(Line::of_figures("Arrives", Role::Make, figures))
}

/// Before there is a plan, the problem's network gives the lines, with no figures.
pub(super) fn levels(
    outcome: Option<&Outcome>,
    network: Option<&Network>,
    is_wanted: &dyn Fn(&Lane) -> bool,
) -> Vec<Line> {
    let (lanes, mut lines) =
        (outcome.map(Outcome::network).or(network).map_or(&[][..], Network::lanes), Vec::new());
    for role in LEVELS {
        for (index, lane) in lanes.iter().enumerate().filter(|(_, lane)| lane.role == role && is_wanted(lane))
        {
            let (name, lane) = (lane.name.clone(), outcome.map(|_| index));
            lines.push(Line::Planned { lane, pins: None, name, role, figures: Vec::new() });
        }
    }
    lines.extend(
        outcome.and_then(Outcome::spoilage).map(|lost| Line::of_figures("Spoiled", Role::Lose, lost)),
    );
    lines
}
