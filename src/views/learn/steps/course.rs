//! The stops that a reader makes in a trace: each of its chapters, or each of its steps.

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_classroom::{Chapter, Player};

use crate::place::Place;

#[derive(Clone, Copy)]
pub struct Course {
    pub player: StoredValue<Arc<Player>>,
    pub chapters: StoredValue<Vec<Chapter>>,
    /// The step on show.
    pub index: Memo<usize>,
    place: Place,
}

impl Course {
    /// The player must have a step.
    pub fn new(player: Arc<Player>, place: Place) -> Self {
        let (last, chapters) = (player.len() - 1, StoredValue::new(player.chapters()));
        let index = Memo::new(move |_| {
            let wanted = place.trace_step.get().min(last);
            let key = chapters
                .read_value()
                .iter()
                .find(|chapter| chapter.steps.contains(&wanted))
                .map(|chapter| chapter.key);
            key.filter(|_| place.is_in_chapters.get()).unwrap_or(wanted)
        });
        Self { player: StoredValue::new(player), chapters, index, place }
    }

    pub fn is_in_chapters(self) -> bool {
        self.place.is_in_chapters.get() && !self.chapters.read_value().is_empty()
    }

    /// The one that the step on show is in, with its number from 0.
    pub fn chapter(self) -> Option<(usize, Chapter)> {
        let index = self.index.get();
        self.chapters.get_value().into_iter().enumerate().find(|(_, chapter)| chapter.steps.contains(&index))
    }

    pub fn stop(self) -> usize {
        self.chapter().filter(|_| self.is_in_chapters()).map_or(self.index.get(), |(number, _)| number)
    }

    pub fn last_stop(self) -> usize {
        (if self.is_in_chapters() {
            self.chapters.read_value().len()
        } else {
            self.player.read_value().len()
        }) - 1
    }

    pub fn go_to(self, stop: usize) {
        let (stop, is_in_chapters) = untrack(|| (stop.min(self.last_stop()), self.is_in_chapters()));
        self.place.trace_step.set(if is_in_chapters { self.chapters.read_value()[stop].key } else { stop });
    }

    /// Opens the chapter at its first step, or closes it again.
    pub fn toggle_detail(self) {
        let Some((_, chapter)) = self.chapter() else { return };
        self.place.trace_step.set(chapter.steps.start);
        self.place.is_in_chapters.update(|is_in_chapters| *is_in_chapters = !*is_in_chapters);
    }
}
