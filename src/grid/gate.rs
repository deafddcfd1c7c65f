//! A memo that every cell can read at no cost until it changes.
//!
//! At each write, Leptos walks every path from the signal to every effect, changed or not. The table is reached
//! by a dozen paths, and its cells have thousands of effects, so a gate ends that walk early.

use leptos::prelude::*;

pub struct Gate<T: Send + Sync + 'static> {
    memo: Memo<T>,
    changed: Trigger,
}

impl<T: Send + Sync + 'static> Clone for Gate<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Send + Sync + 'static> Copy for Gate<T> {}

impl<T: Send + Sync + 'static> Gate<T> {
    pub fn new(memo: Memo<T>) -> Self {
        let changed = Trigger::new();
        let watch = RenderEffect::new(move |earlier: Option<()>| {
            memo.with(|_| ());
            earlier.inspect(|()| changed.notify());
        });
        StoredValue::new_local(watch);
        Self { memo, changed }
    }

    /// The value is always current, even before the reader has been told.
    pub fn with<U>(self, read: impl FnOnce(&T) -> U) -> U {
        self.changed.track();
        untrack(|| self.memo.with(read))
    }
}
