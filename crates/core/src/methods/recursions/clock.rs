//! Asks for the time by the amount of work done, since one step may take less than the asking.

use crate::methods::Search;

/// Steps of some tens of nanoseconds each, so about a millisecond.
const WORK_BETWEEN_LOOKS: usize = 30_000;

#[derive(Default)]
pub(super) struct Clock {
    work: usize,
}

impl Clock {
    /// Counts `work` steps. None if the time is up.
    pub fn spend(&mut self, work: usize, search: &mut Search) -> Option<()> {
        self.work += work;
        if self.work >= WORK_BETWEEN_LOOKS {
            if search.out_of_time() {
                return None;
            }
            self.work = 0;
        }
        Some(())
    }
}
