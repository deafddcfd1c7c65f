//! Chooses the column to branch on, by how far each side raises the bound.
//!
//! A column is probed until its record is reliable, and estimated from its record after that
//! (Achterberg, Koch and Martin, "Branching rules revisited").

use crate::methods::Search;
use crate::methods::simplex::Simplex;
use crate::quantities::tolerance::TIE;

/// A record of this many rises each way is trusted.
const RELIABLE: f64 = 2.0;
/// A shorter move would give a rate that is mostly rounding error.
const LEAST_DISTANCE: f64 = 1e-3;
const PIVOTS_PER_PROBE: usize = 15;
/// The choice is made once this many columns in a row have been no better.
const LOOK_AHEAD: usize = 8;

/// New bounds for a column.
#[derive(Clone, Copy)]
pub(super) struct Restriction {
    pub column: usize,
    pub bounds: (f64, f64),
}

/// One side of a branch.
#[derive(Clone, Copy)]
pub(super) struct Side {
    pub restriction: Restriction,
    /// 0 for down, 1 for up.
    way: usize,
    /// How far the column must move.
    distance: f64,
    /// The objective before it moves, and the estimated rise.
    objective: f64,
    rise: f64,
}

pub(super) enum Choice {
    /// Every column is whole.
    Whole,
    /// The other side is cut off.
    Only(Restriction),
    /// The more promising side comes first.
    Both([Side; 2]),
}

/// The rises seen for each unit that a column has moved one way.
#[derive(Clone, Copy, Default)]
struct Record {
    total: f64,
    count: f64,
}

pub(super) struct Branching {
    records: Vec<[Record; 2]>,
}

impl Branching {
    pub fn new(column_count: usize) -> Self {
        Self { records: vec![Default::default(); column_count] }
    }

    /// Notes the objective that a side led to.
    pub fn learn(&mut self, side: &Side, objective: f64) {
        if objective.is_finite() {
            let record = &mut self.records[side.restriction.column][side.way];
            record.total += (objective - side.objective).max(0.0) / side.distance.max(LEAST_DISTANCE);
            record.count += 1.0;
        }
    }

    pub fn choose(
        &mut self,
        simplex: &mut Simplex,
        fractional: &[usize],
        cutoff: f64,
        search: &mut Search,
    ) -> Choice {
        // A side that does not rise must not hide how far the other does.
        let least = TIE * simplex.objective().abs() + f64::MIN_POSITIVE.sqrt();
        let score = |[down, up]: &[Side; 2]| down.rise.max(least) * up.rise.max(least);
        let mut branches: Vec<[Side; 2]> =
            fractional.iter().map(|&column| self.sides(simplex, column)).collect();
        branches.sort_by(|a, b| score(b).total_cmp(&score(a)));
        let (mut best, mut since_best): (Option<[Side; 2]>, usize) = (None, 0);
        for mut sides in branches {
            let column = sides[0].restriction.column;
            if self.records[column].iter().any(|record| record.count < RELIABLE) && !search.out_of_time() {
                for way in 0..2 {
                    let reached =
                        simplex.probe(column, sides[way].restriction.bounds, cutoff, PIVOTS_PER_PROBE);
                    let Some(reached) = reached else {
                        self.learn(&sides[way], cutoff);
                        return Choice::Only(sides[1 - way].restriction);
                    };
                    self.learn(&sides[way], reached);
                    sides[way].rise = reached - simplex.objective();
                }
            }
            since_best += 1;
            if best.is_none_or(|best| score(&sides) > score(&best)) {
                (best, since_best) = (Some(sides), 0);
            } else if since_best >= LOOK_AHEAD {
                break;
            }
        }
        best.map_or(Choice::Whole, |[down, up]| {
            Choice::Both(if down.rise < up.rise { [down, up] } else { [up, down] })
        })
    }

    fn sides(&self, simplex: &Simplex, column: usize) -> [Side; 2] {
        let (value, (lower, upper)) = (simplex.values()[column], simplex.bounds(column));
        let below = value.floor();
        [(0, (lower, below), value - below), (1, (below + 1.0, upper), below + 1.0 - value)].map(
            |(way, bounds, distance)| {
                let Record { total, count } = self.records[column][way];
                // A column with no record looks good, so that it gets one.
                let rate = if count > 0.0 { total / count } else { simplex.objective().abs() };
                Side {
                    restriction: Restriction { column, bounds },
                    way,
                    distance,
                    objective: simplex.objective(),
                    rise: rate * distance,
                }
            },
        )
    }
}
