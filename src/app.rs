//! The state that every part of the page shares.

use std::collections::HashMap;
use std::fmt::Display;
use std::sync::Arc;

use leptos::prelude::*;
use lotplan_core::{Method, ModelKind, Path, Problem, Scenario};
use lotplan_workspace::{
    Cell, DataTable, Locale, Outcome, Selection, TabId, Table, Workspace, is_chain, owner_of,
};

use crate::deferred;
use crate::place::Place;
use crate::solving::{Planner, Task};
use crate::view::{Chore, View};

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

    /// Its name, and how many came with it.
    pub fn title(&self) -> String {
        match self.others.len() {
            0 => self.name.clone(),
            more => format!("{} and {more} more", self.name),
        }
    }
}

#[derive(Clone, Copy)]
pub struct App {
    pub workspace: RwSignal<Workspace>,
    pub locale: Locale,
    pub view: RwSignal<View>,
    pub place: Place,
    /// How MRP sizes lots, in every scenario.
    pub lot_rule: RwSignal<Method>,
    pub shows_structure: RwSignal<bool>,
    pub is_presenting: RwSignal<bool>,
    pub notice: RwSignal<Option<Notice>>,
    pub incoming: RwSignal<Option<Incoming>>,
    /// The one whose dialog is open.
    pub chore: RwSignal<Option<Chore>>,
    pub active: Memo<TabId>,
    pub scenario: Memo<Arc<Scenario>>,
    /// The same scenario, for whatever reads only its units: it signals only when they change.
    pub units: Memo<Arc<Scenario>>,
    /// The last good plan of the active scenario, which may be old.
    pub outcome: Memo<Option<Arc<Outcome>>>,
    pub is_chain: Memo<bool>,
    /// The item, resource or lane of a chain that is on show. Empty for the whole plant.
    pub focus: Memo<Path>,
    pub wanted_focus: RwSignal<Path>,
    /// The one that the Data view has.
    pub data_table: RwSignal<DataTable>,
    /// Whether the whole horizon is fitted into the board, once the user has said.
    pub is_fitted: RwSignal<Option<bool>>,
    /// The scenarios that Compare is not to show.
    pub left_out: RwSignal<Vec<TabId>>,
    pub table: Memo<Arc<Table>>,
    /// While a cell is being typed in, lines keep their places.
    pub is_typing: RwSignal<bool>,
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
    lot_rule: RwSignal<Method>,
    owner: StoredValue<Owner>,
    started: StoredValue<HashMap<TabId, Planner>>,
}

impl Planners {
    fn of(self, id: TabId) -> Planner {
        self.started.with_value(|started| started.get(&id).copied()).unwrap_or_else(|| {
            let task = move || {
                let tab = self.workspace.read().tab(id)?.clone();
                Some(Task {
                    method: tab.method,
                    lot_rule: self.lot_rule.get(),
                    ..Task::automatic(tab.scenario)
                })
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
        let lot_rule = RwSignal::new(Method::LotForLot);
        let planners = Planners { workspace, lot_rule, owner, started: StoredValue::default() };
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
        let (view, wanted_focus, data_table) =
            (RwSignal::new(View::Plan), RwSignal::new(Path::default()), RwSignal::new(DataTable::Items));
        let (is_chain, is_typing) = (Memo::new(move |_| is_chain(&scenario.read())), RwSignal::new(false));
        let focus = Memo::new(move |_| {
            Some(wanted_focus.get()).filter(|entry| scenario.read().get(entry).is_some()).unwrap_or_default()
        });
        let shows_data = Memo::new(move |_| view.get() == View::Data && is_chain.get());
        // Once found it is kept, so that a half-typed cell does not take the plan's lines away.
        let first_problem = Memo::new_with_compare(
            move |known: Option<&(TabId, Option<Arc<Problem>>)>| {
                let (id, is_awaited) = (active.get(), outcome.read().is_none());
                let known = known.filter(|(own, _)| *own == id).and_then(|(_, problem)| problem.clone());
                (id, is_awaited.then(|| known.or_else(|| planners.of(id).problem())).flatten())
            },
            |_, _| true,
        );
        let table_with =
            move |outcome: &dyn Fn() -> Option<Arc<Outcome>>| match is_chain.get().then(deferred::rest) {
                None => {
                    let problem = first_problem.get().1;
                    Table::results_first(
                        scenario.get(),
                        outcome(),
                        problem.as_deref().map(Problem::network),
                        locale,
                    )
                }
                Some(None) => Table::results_first(Arc::default(), None, None, locale),
                Some(Some(rest)) if shows_data.get() => {
                    (rest.table_of_data)(scenario.get(), locale, data_table.get())
                }
                Some(Some(rest)) => (rest.table_of_focus)(scenario.get(), outcome(), locale, &focus.read()),
            };
        let table = Memo::new_with_compare(
            move |last: Option<&Arc<Table>>| {
                let table = table_with(&|| outcome.get());
                let held = last.filter(|last| last.first_input() != table.first_input() && is_typing.get());
                Arc::new(held.map_or(table, |last| table_with(&|| last.outcome())))
            },
            |_, _| true,
        );
        let app = Self {
            workspace,
            locale,
            view,
            place: Place::following(model),
            lot_rule,
            shows_structure: RwSignal::new(false),
            is_presenting: RwSignal::new(false),
            notice: RwSignal::new(None),
            incoming: RwSignal::new(None),
            chore: RwSignal::new(None),
            active,
            scenario,
            units,
            outcome,
            is_chain,
            focus,
            wanted_focus,
            data_table,
            is_fitted: RwSignal::new(None),
            left_out: RwSignal::new(Vec::new()),
            table,
            is_typing,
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
        self.place.rewind_trace();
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

    /// Shows a chain's item, resource or lane, or with an empty path the whole plant.
    pub fn open(self, entry: Path) {
        self.wanted_focus.set(entry);
        if self.view.get_untracked() != View::Flows {
            self.view.set(View::Plan);
        }
    }

    /// Goes to the cell that holds an input, in a chain by way of the entry that has it.
    pub fn reveal(self, path: Path) {
        if self.is_chain.get_untracked() && self.table.read_untracked().locate(&path).is_none() {
            self.open(owner_of(&path));
        }
        // A new table first takes the cursor to its own start.
        request_animation_frame(move || {
            let cell = self.table.read_untracked().locate(&path);
            cell.into_iter().for_each(|cell| self.go_to(cell));
        });
    }

    /// The period under the pointer, or else the cursor's.
    pub fn period_in_focus(self) -> Option<usize> {
        let column = self.hovered_period.get().or_else(|| self.selection.get().cursor.period());
        column.filter(|_| self.view.get() != View::Data)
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
