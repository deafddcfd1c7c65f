//! The views that the page can show, and the dialogs of the weekly routine.

use lotplan_core::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chore {
    /// By so many periods.
    Roll(usize),
    Update,
    Freeze,
    Shutdown,
    /// Into such periods, if the user has said.
    Regroup(Option<Span>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Plan,
    Flows,
    Orders,
    Changes,
    Data,
    Network,
    Compare,
    Sensitivity,
    Report,
    Lessons,
    Steps,
    TryIt,
    Ranking,
    Mrp,
    Model,
    Exercises,
}

impl View {
    pub const PLANNING: &[Self] = &[
        Self::Plan,
        Self::Orders,
        Self::Changes,
        Self::Data,
        Self::Network,
        Self::Flows,
        Self::Compare,
        Self::Sensitivity,
        Self::Report,
    ];
    pub const LEARNING: &[Self] =
        &[Self::Lessons, Self::Steps, Self::TryIt, Self::Ranking, Self::Mrp, Self::Model, Self::Exercises];

    pub fn named(name: &str) -> Option<Self> {
        Self::PLANNING.iter().chain(Self::LEARNING).copied().find(|view| view.name() == name)
    }

    /// The name in a link.
    pub fn name(self) -> &'static str {
        self.description().0
    }

    pub fn title(self) -> &'static str {
        self.description().1
    }

    pub fn has_board(self) -> bool {
        matches!(self, Self::Plan | Self::Flows | Self::Data)
    }

    pub fn needs_chain(self) -> bool {
        matches!(self, Self::Data | Self::Network)
    }

    /// Lessons and exercises have scenarios of their own.
    pub fn shows_scenario(self) -> bool {
        !matches!(self, Self::Lessons | Self::Exercises)
    }

    /// Whether the headline would give the answer away, or be about another scenario.
    pub fn hides_headline(self) -> bool {
        matches!(self, Self::Lessons | Self::Steps | Self::TryIt | Self::Exercises)
    }

    fn description(self) -> (&'static str, &'static str) {
        match self {
            Self::Plan => ("plan", "Plan"),
            Self::Flows => ("flows", "Flows"),
            Self::Orders => ("orders", "Orders"),
            Self::Changes => ("changes", "Changes"),
            Self::Data => ("data", "Data"),
            Self::Network => ("network", "Network"),
            Self::Compare => ("compare", "Compare"),
            Self::Sensitivity => ("sensitivity", "Sensitivity"),
            Self::Report => ("report", "Report"),
            Self::Lessons => ("lessons", "Lessons"),
            Self::Steps => ("steps", "Step through"),
            Self::TryIt => ("try", "Try it"),
            Self::Ranking => ("ranking", "Rank methods"),
            Self::Mrp => ("mrp", "MRP"),
            Self::Model => ("model", "The model"),
            Self::Exercises => ("exercises", "Exercises"),
        }
    }
}
