//! The cells that something is wrong with.

use std::collections::HashMap;

use leptos::prelude::*;
use lotplan_core::Path;
use lotplan_workspace::Cell;

use super::gate::Gate;
use crate::app::App;

/// A pasted column of text can spoil thousands of cells; the first ones are enough to show that.
const MOST_MARKS: usize = 2_000;

#[derive(Clone, PartialEq)]
pub enum Mark {
    /// Holds something unusable, for this reason.
    Bad(String),
    /// Is sound, but stands in the way of a plan.
    Blamed,
}

#[derive(Clone, Copy)]
pub struct Marks(Gate<HashMap<Cell, Mark>>);

impl Marks {
    pub fn new(app: App) -> Self {
        Self(Gate::new(Memo::new(move |_| {
            let planner = app.planner();
            let errors = planner.invalid().into_iter().flat_map(|invalid| invalid.errors);
            let mut blamed: Vec<Path> =
                planner.live.run.read().answer().map_or(Vec::new(), |answer| answer.cells.clone());
            blamed.extend(planner.declined().and_then(|declined| declined.cell));
            let marks = errors.map(|error| (error.path, Mark::Bad(error.reason)));
            let marks = marks.chain(blamed.into_iter().map(|path| (path, Mark::Blamed)));
            let table = app.table.get();
            marks.take(MOST_MARKS).filter_map(|(path, mark)| Some((table.locate(&path)?, mark))).collect()
        })))
    }

    pub fn of(self, cell: Cell) -> Option<Mark> {
        self.0.with(|marks| marks.get(&cell).cloned())
    }
}
