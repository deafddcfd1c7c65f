//! Planning and forecast horizons, by Proposition 4.
//!
//! Whatever demand comes later, some optimal plan has a run that starts in E(t), and before it the
//! best plan of the periods before. Where all those plans begin with the same run, that run stands.
//! The paper stops at the first such run; here the test is then repeated for the one after it.

use super::Recursion;
use crate::methods::Horizon;

impl Recursion<'_> {
    /// The first regeneration point after `settled` in the best plan for `end` periods.
    /// With nothing settled this is the paper's f*.
    pub(super) fn first_regeneration(&self, settled: usize, end: usize) -> Option<usize> {
        let points = std::iter::successors(Some(end), |&point| Some(self.best[point].previous));
        points.take_while(|&point| point > settled).last()
    }

    /// The planning horizon after `settled`, if the periods solved so far prove one.
    pub(super) fn next_horizon(&self, settled: usize) -> Option<Horizon> {
        let mut firsts = self.runs.iter().map(|run| self.first_regeneration(settled, run.start));
        let planning = firsts.next()??;
        (self.has_demand() && firsts.all(|first| first == Some(planning)))
            .then_some(Horizon { planning, forecast: self.best.len() - 1 })
    }
}
