//! The open scenarios, and the history of everything done to them.

use std::sync::Arc;

use lotplan_core::{Method, Path, Scenario};

pub(crate) const UNDO_STEPS: usize = 200;

/// Tells one open scenario from another for as long as it exists. Later tabs have higher ids.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TabId(pub(crate) u64);

/// An open scenario.
#[derive(Clone, Debug, PartialEq)]
pub struct Tab {
    /// Its identity.
    pub id: TabId,
    /// The scenario as typed.
    pub scenario: Arc<Scenario>,
    /// The method that it is solved by.
    pub method: Method,
    /// Whether it is an example as it came, which holds none of the user's work.
    pub is_untouched: bool,
}

/// All that undo restores. Scenarios are shared between states, so a copy is cheap.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct State {
    /// In order of id, and never empty.
    pub tabs: Vec<Tab>,
    pub active: TabId,
    pub baseline: TabId,
}

/// The open scenarios, one of them active and one the baseline that the others are measured from.
#[derive(Clone, Debug)]
pub struct Workspace {
    pub(crate) state: State,
    /// The state before the draft that is being typed.
    pub(crate) before_draft: Option<State>,
    pub(crate) past: Vec<State>,
    pub(crate) future: Vec<State>,
    first_id: u64,
    next_id: u64,
    steps_taken: usize,
}

impl Tab {
    /// The scenario's name, or a stand-in.
    pub fn name(&self) -> &str {
        let name = self.scenario.as_value()["name"].as_str();
        name.filter(|name| !name.trim().is_empty()).unwrap_or("Untitled")
    }
}

impl State {
    pub fn position(&self, id: TabId) -> usize {
        self.tabs.iter().position(|tab| tab.id == id).unwrap_or(0)
    }

    fn active_mut(&mut self) -> &mut Tab {
        let position = self.position(self.active);
        &mut self.tabs[position]
    }

    fn edit(&mut self, change: impl FnOnce(&mut Scenario)) {
        let tab = self.active_mut();
        let mut scenario = Scenario::clone(&tab.scenario);
        change(&mut scenario);
        if scenario != *tab.scenario {
            (tab.scenario, tab.is_untouched) = (Arc::new(scenario), false);
        }
    }

    pub fn close(&mut self, id: TabId) {
        let position = self.position(id);
        if self.tabs.len() > 1 && self.tabs[position].id == id {
            self.tabs.remove(position);
            if self.active == id {
                self.active = self.tabs[position.saturating_sub(1)].id;
            }
        }
    }
}

impl Workspace {
    /// A workspace with one example open. `first_id` must be unique to this window and rise with time.
    pub fn new(example: Scenario, first_id: u64) -> Self {
        let id = TabId(first_id);
        let tab = Tab { id, scenario: Arc::new(example), method: Method::Auto, is_untouched: true };
        let state = State { tabs: vec![tab], active: id, baseline: id };
        Self {
            state,
            before_draft: None,
            past: Vec::new(),
            future: Vec::new(),
            first_id,
            next_id: first_id + 1,
            steps_taken: 0,
        }
    }

    /// The open scenarios, oldest first.
    pub fn tabs(&self) -> &[Tab] {
        &self.state.tabs
    }

    /// An open scenario; none once it is closed.
    pub fn tab(&self, id: TabId) -> Option<&Tab> {
        self.tabs().iter().find(|tab| tab.id == id)
    }

    /// An open scenario's name, numbered if an older one has it too, as when a file is opened twice.
    pub fn label(&self, id: TabId) -> String {
        let name = self.tab(id).map_or("", Tab::name);
        match self.tabs().iter().filter(|tab| tab.id < id && tab.name() == name).count() {
            0 => name.to_owned(),
            namesakes => format!("{name} ({})", namesakes + 1),
        }
    }

    /// The scenario on show.
    pub fn active(&self) -> &Tab {
        &self.state.tabs[self.state.position(self.state.active)]
    }

    /// The scenario that the others are measured from: the first, unless another was chosen.
    pub fn baseline(&self) -> &Tab {
        &self.state.tabs[self.state.position(self.state.baseline)]
    }

    /// Shows another scenario. This is no step in the history.
    pub fn activate(&mut self, id: TabId) {
        self.commit_draft();
        self.state.active = id;
    }

    /// Changes the active scenario, as one step.
    pub fn edit(&mut self, change: impl FnOnce(&mut Scenario)) {
        self.step(|state| state.edit(change));
    }

    /// Changes the active scenario in place of the last draft, so that the keystrokes in a cell, or
    /// the moves of a slider, are one step.
    pub fn draft(&mut self, change: impl FnOnce(&mut Scenario)) {
        self.state = self.before_draft.get_or_insert_with(|| self.state.clone()).clone();
        self.state.edit(change);
    }

    /// Keeps the draft. Any other change does this first.
    pub fn commit_draft(&mut self) {
        if let Some(before) = self.before_draft.take().filter(|before| *before != self.state) {
            self.steps_taken += 1;
            self.future.clear();
            self.past.push(before);
            self.past.drain(..self.past.len().saturating_sub(UNDO_STEPS));
        }
    }

    /// Drops the draft.
    pub fn cancel_draft(&mut self) {
        if let Some(before) = self.before_draft.take() {
            self.state = before;
        }
    }

    /// Chooses the active scenario's method.
    pub fn set_method(&mut self, method: Method) {
        self.step(|state| state.active_mut().method = method);
    }

    /// Makes the active scenario the baseline.
    pub fn make_baseline(&mut self) {
        self.step(|state| state.baseline = state.active);
    }

    /// Opens a user's scenario in a new tab.
    pub fn open(&mut self, scenario: Scenario, method: Method) {
        let tab = self.new_tab(scenario, method, false);
        self.add(tab, true);
    }

    /// The same, but an untouched example stays open too.
    pub fn open_beside(&mut self, scenario: Scenario, method: Method) {
        let tab = self.new_tab(scenario, method, false);
        self.add(tab, false);
    }

    /// Opens an example in a new tab.
    pub fn open_example(&mut self, scenario: Scenario, method: Method) {
        let tab = self.new_tab(scenario, method, true);
        self.add(tab, true);
    }

    /// Opens a copy of the active scenario, under a name of its own.
    pub fn duplicate(&mut self) {
        let original = self.active().clone();
        let stem = original.name().trim_end_matches(|symbol: char| symbol.is_ascii_digit());
        let stem = stem.strip_suffix(", what-if ").unwrap_or(original.name());
        let mut names = (1..).map(|number| format!("{stem}, what-if {number}"));
        let name = names.find(|name| self.tabs().iter().all(|tab| tab.name() != name));
        let mut scenario = Scenario::clone(&original.scenario);
        scenario.set(&Path::of("name"), name.into());
        if original.is_untouched {
            // An example's note is about its own numbers.
            scenario.remove(&Path::of("notes"));
        }
        let tab = self.new_tab(scenario, original.method, false);
        self.add(tab, false);
    }

    /// Puts `next` in the active scenario's place, and leaves `last` beside it as the baseline, as one step.
    pub fn supersede(&mut self, last: Scenario, next: Scenario) {
        let tab = self.new_tab(next, self.active().method, false);
        self.step(|state| {
            state.edit(|scenario| *scenario = last);
            // Only some methods take the pins that hold its plan.
            state.active_mut().method = Method::Auto;
            (state.baseline, state.active) = (state.active, tab.id);
            state.tabs.push(tab);
        });
    }

    /// Closes a scenario, unless it is the only one.
    pub fn close(&mut self, id: TabId) {
        self.step(|state| state.close(id));
    }

    /// Rises with every step, undone or redone ones too, and while a draft is open.
    pub fn steps_taken(&self) -> usize {
        self.steps_taken + usize::from(self.before_draft.is_some())
    }

    /// Whether there is a step to undo.
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty() || self.before_draft.is_some()
    }

    /// Whether there is a step to redo.
    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Takes back the last step.
    pub fn undo(&mut self) {
        self.commit_draft();
        if let Some(earlier) = self.past.pop() {
            self.steps_taken += 1;
            self.future.push(std::mem::replace(&mut self.state, earlier));
        }
    }

    /// Takes the last step that was undone again.
    pub fn redo(&mut self) {
        self.commit_draft();
        if let Some(later) = self.future.pop() {
            self.steps_taken += 1;
            self.past.push(std::mem::replace(&mut self.state, later));
        }
    }

    pub(crate) fn step(&mut self, change: impl FnOnce(&mut State)) {
        self.commit_draft();
        self.before_draft = Some(self.state.clone());
        change(&mut self.state);
        self.commit_draft();
    }

    /// What tells this window from any other.
    pub(crate) fn window(&self) -> String {
        self.first_id.to_string()
    }

    pub(crate) fn new_tab(&mut self, scenario: Scenario, method: Method, is_untouched: bool) -> Tab {
        let id = TabId(self.tabs().iter().map(|tab| tab.id.0 + 1).fold(self.next_id, u64::max));
        self.next_id = id.0 + 1;
        Tab { id, scenario: Arc::new(scenario), method, is_untouched }
    }

    /// An untouched example may give way, so that browsing the gallery leaves no trail of tabs.
    fn add(&mut self, tab: Tab, replaces_example: bool) {
        let is_alone_or_last = self.tabs().last() == Some(self.active());
        let replaced =
            (replaces_example && self.active().is_untouched && is_alone_or_last).then(|| self.active().id);
        self.step(|state| {
            state.active = tab.id;
            state.tabs.push(tab);
            replaced.into_iter().for_each(|id| state.close(id));
        });
    }
}
