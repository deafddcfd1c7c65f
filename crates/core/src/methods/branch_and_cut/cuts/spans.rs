//! Finds spans of a ledger's periods whose demand the relaxation covers too cheaply.
//!
//! Whatever meets a period's demand last enters the part of the span that leads to that period by
//! some arc. So the arcs cover the demand even if each counts only for the demand that it leads to.
//! These are the (l, S) inequalities of Barany, Van Roy and Wolsey, "Strong Formulations for Multi-Item
//! Capacitated Lot Sizing", extended to backlog and limits.

use std::ops::Range;
use std::rc::Rc;

use super::cover::Cover;
use super::ledger::{Entry, Ledger};
use crate::methods::simplex::{PRIMAL_TOLERANCE, Row};

/// Longer spans are seldom the deepest.
const LONGEST: usize = 10;

impl Ledger {
    /// The deepest cut on a span that starts in period `start`.
    pub fn cut_from(&self, start: usize, values: &[f64]) -> Option<Rc<Row>> {
        let mut cover = Cover::default();
        let mut best: Option<(f64, usize, _)> = None;
        for end in start + 1..=self.needs.len().min(start + LONGEST) {
            let need = self.needs[end - 1];
            if !self.is_chained {
                // Each period leads only to itself, so the last cover need only be added to.
                cover.demand += need;
                let entries = self.entries[end - 1].iter().filter(|_| need > 0.0);
                entries.for_each(|entry| cover.add(entry, entry.flow(values), need));
            } else if need > 0.0 {
                self.find_cover(start..end, values, &mut cover);
            }
            if need > 0.0 {
                let deepest =
                    cover.deepest(values, self.dust).map(|rounding| (rounding.depth, end, rounding));
                best = deepest.filter(|new| best.is_none_or(|best| new.0 > best.0)).or(best);
            }
        }
        let (_, end, rounding) = best?;
        self.find_cover(start..end, values, &mut cover);
        Some(cover.row(&rounding, values))
    }

    fn find_cover(&self, span: Range<usize>, values: &[f64], cover: &mut Cover) {
        let (needs, entries) = (&self.needs[span.clone()], &self.entries[span.clone()]);
        let source =
            |entry: &Entry| entry.from.filter(|from| span.contains(from)).map(|from| from - span.start);
        // For each period, a bit for each period that it leads to.
        let mut leads_to: [u32; LONGEST] = std::array::from_fn(|t| 1 << t);
        // An arc that carries nothing costs nothing as an inlet, so only the others lead anywhere.
        for t in (0..needs.len()).rev().chain(0..needs.len()) {
            let carrying = entries[t].iter().filter(|entry| entry.flow(values) > PRIMAL_TOLERANCE);
            carrying.filter_map(source).for_each(|from| leads_to[from] |= leads_to[t]);
        }
        cover.start(needs.iter().sum());
        for (t, entries) in entries.iter().enumerate() {
            for entry in entries {
                let mut periods = leads_to[t] & !source(entry).map_or(0, |from| leads_to[from]);
                let mut reach = 0.0;
                while periods != 0 {
                    reach += needs[periods.trailing_zeros() as usize].max(0.0);
                    periods &= periods - 1;
                }
                if reach > 0.0 {
                    cover.add(entry, entry.flow(values), reach);
                }
            }
        }
    }
}
