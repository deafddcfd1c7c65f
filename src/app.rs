//! The state that every part of the page shares.

use std::collections::HashMap;
use std::fmt::Display;
use std::sync::Arc;

use leptos::prelude::*;
use lotplan_core::{ModelKind, Scenario};
use lotplan_workspace::{Cell, Locale, Outcome, Selection, TabId, Table, Workspace};

use crate::place::Place;
use crate::solving::{Planner, Task};
use crate::view::View;

/// A message about something that has just happened.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// A change that the user may want back.
    Undoable(String),
    Problem(String),
}

/// A file, or pasted text, on its way in.
#[derive(Clone, PartialEq)]
pub struct Incoming {
    pub name: String,
    pub bytes: Arc<[u8]>,
    /// The files that came with it.
    pub others: Vec<Self>,
}

impl Incoming {
    pub fn pasted(text: &str) -> Self {
        Self { name: "Pasted forecast".to_owned(), bytes: text.as_bytes().into(), others: Vec::new() }
    }
}

#[derive(Clone, Copy)]
pub struct App {
    pub workspace: RwSignal<Workspace>,
    pub locale: Locale,
    pub view: RwSignal<View>,
    pub place: Place,
    pub shows_structure: RwSignal<bool>,
    pub is_presenting: RwSignal<bool>,
    pub notice: RwSignal<Option<Notice>>,
    pub incoming: RwSignal<Option<Incoming>>,
    pub active: Memo<TabId>,
    pub scenario: Memo<Arc<Scenario>>,
    /// The same scenario, for whatever reads only its units: it signals only when they change.
    pub units: Memo<Arc<Scenario>>,
    /// The last good plan of the active scenario, which may be old.
    pub outcome: Memo<Option<Arc<Outcome>>>,
    pub table: Memo<Arc<Table>>,
    pub selection: RwSignal<Selection>,
    /// A cell that is to take the keyboard's focus.
    pub focus_request: RwSignal<Option<Cell>>,
    pub hovered_period: RwSignal<Option<usize>>,
    planners: Planners,
}

/// A scenario gets its planner when it is first wanted, so tabs that are never shown are never solved.
#[derive(Clone, Copy)]
struct Planners {
    workspace: RwSignal<Workspace>,
    owner: StoredValue<Owner>,
    started: StoredValue<HashMap<TabId, Planner>>,
}

impl Planners {
    fn of(self, id: TabId) -> Planner {
        self.started.with_value(|started| started.get(&id).copied()).unwrap_or_else(|| {
            let task = move || {
                let tab = self.workspace.read().tab(id)?.clone();
                Some(Task { method: tab.method, ..Task::automatic(tab.scenario) })
            };
            let planner = self.owner.get_value().with(|| untrack(|| Planner::new(task)));
            let others = Vec::from_iter(self.started.read_value().values().copied());
            untrack(|| others.into_iter().any(|other| planner.inherit(other)));
            self.started.write_value().insert(id, planner);
            planner
        })
    }
}

impl App {
    pub fn provide(workspace: Workspace, locale: Locale) -> Self {
        let workspace = RwSignal::new(workspace);
        let owner = StoredValue::new(Owner::new());
        let planners = Planners { workspace, owner, started: StoredValue::default() };
        let active = Memo::new(move |_| workspace.read().active().id);
        let scenario = Memo::new_with_compare(
            move |_| workspace.read().active().scenario.clone(),
            |old, new| old.map(Arc::as_ptr) != new.map(Arc::as_ptr),
        );
        let units = Memo::new_with_compare(
            move |_| scenario.get(),
            |old, new| old.map(|old| &old.as_value()["units"]) != new.map(|new| &new.as_value()["units"]),
        );
        let model = Memo::new(move |_| scenario.read().model().unwrap_or(ModelKind::SingleItem));
        let outcome = Memo::new(move |_| planners.of(active.get()).last_outcome());
        let table = Memo::new_with_compare(
            move |_| Arc::new(Table::new(scenario.get(), outcome.get(), locale)),
            |_, _| true,
        );
        let app = Self {
            workspace,
            locale,
            view: RwSignal::new(View::Plan),
            place: Place::following(model),
            shows_structure: RwSignal::new(false),
            is_presenting: RwSignal::new(false),
            notice: RwSignal::new(None),
            incoming: RwSignal::new(None),
            active,
            scenario,
            units,
            outcome,
            table,
            selection: RwSignal::new(Selection::at(table.get_untracked().first_demand())),
            focus_request: RwSignal::new(None),
            hovered_period: RwSignal::new(None),
            planners,
        };
        provide_context(app);
        app
    }

    pub fn current() -> Self {
        expect_context()
    }

    pub fn planner_of(self, id: TabId) -> Planner {
        self.planners.of(id)
    }

    pub fn planner(self) -> Planner {
        self.planner_of(self.active.get())
    }

    /// Shows a view, and any trace from its first step.
    pub fn show(self, view: View) {
        self.place.trace_step.set(0);
        self.view.set(view);
    }

    /// Changes the active scenario, as one step of undo.
    pub fn edit(self, change: impl FnOnce(&mut Scenario)) {
        self.workspace.update(|workspace| workspace.edit(change));
    }

    /// Changes the selected cells, as one step of undo.
    pub fn change_selected(self, change: impl FnOnce(&Table, &mut Scenario, Selection)) {
        let (table, selection) = (self.table.get_untracked(), self.selection.get_untracked());
        self.edit(|scenario| change(&table, scenario, selection));
    }

    /// Selects a cell and gives it the keyboard.
    pub fn go_to(self, cell: Cell) {
        self.selection.set(Selection::at(cell));
        self.focus_request.set(Some(cell));
    }

    /// The period under the pointer, or else the cursor's.
    pub fn period_in_focus(self) -> Option<usize> {
        self.hovered_period.get().or_else(|| self.selection.get().cursor.period())
    }

    pub fn complain(self, message: String) {
        self.notice.set(Some(Notice::Problem(message)));
    }

    pub fn report_saving(self, result: Result<(), impl Display>) {
        if let Err(error) = result {
            self.complain(format!("The file was not saved. {error}"));
        }
    }

    /// An amount of money, with the active scenario's unit.
    pub fn money(self, amount: f64) -> String {
        self.locale.money_in(&self.units.read(), amount)
    }

    /// An amount of goods, with the active scenario's unit.
    pub fn quantity(self, amount: f64) -> String {
        self.locale.quantity_in(&self.units.read(), amount)
    }
}
