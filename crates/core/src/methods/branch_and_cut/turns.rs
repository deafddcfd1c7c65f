//! Whose turn it is: that of the member who has done least, with work that has long brought nothing counted over.

/// Work that has long brought nothing counts at most this many times more.
const MOST_SHUNNED: f64 = 20.0;
/// Sharing has this many times the usual share. It waits while the others do these steps for each arc.
const SHARING_WEIGHT: f64 = 3.0;
const SHARING_DELAY: f64 = 1e3;
/// The tree has an equal share of the work on this many arcs. It has more on fewer, within these factors.
const EVEN_SIZE: f64 = 1_000.0;
const TREE_WEIGHTS: (f64, f64) = (0.2, 2.0);

/// `docs/decomposition.md` says what each does.
#[derive(Clone, Copy, Debug)]
pub(super) enum Member {
    Pricing,
    Building,
    Mending,
    Sharing,
    Rounding,
    Annealing,
    Branching,
}

use Member::*;
const MEMBERS: [Member; 7] = [Pricing, Building, Mending, Sharing, Rounding, Annealing, Branching];

#[derive(Clone, Copy, Default)]
struct Record {
    work: f64,
    /// The work done by the time that it last helped.
    helped_at: f64,
    is_retired: bool,
}

pub(super) struct Turns {
    arcs: f64,
    records: [Record; MEMBERS.len()],
}

impl Turns {
    pub fn new(arcs: usize) -> Self {
        Self { arcs: arcs as f64, records: Default::default() }
    }

    pub fn next(&self, is_ready: impl Fn(Member) -> bool) -> Option<Member> {
        let waiting = MEMBERS
            .into_iter()
            .filter(|&member| !self.records[member as usize].is_retired && is_ready(member));
        waiting.min_by(|&one, &other| self.debt(one).total_cmp(&self.debt(other)))
    }

    pub fn record(&mut self, member: Member, work: u64, has_helped: bool) {
        let record = &mut self.records[member as usize];
        record.work += work as f64;
        if has_helped {
            record.helped_at = record.work;
        }
    }

    pub fn has_worked(&self, member: Member) -> bool {
        self.records[member as usize].work > 0.0
    }

    pub fn retire(&mut self, member: Member) {
        self.records[member as usize].is_retired = true;
    }

    pub fn end(&mut self) {
        MEMBERS.into_iter().for_each(|member| self.retire(member));
    }

    fn debt(&self, member: Member) -> f64 {
        let (Record { work, helped_at, .. }, arcs) = (self.records[member as usize], self.arcs);
        // Patience is the steps for each arc that may bring nothing before they count twice.
        let with_patience = |steps: f64| {
            work * (1.0 + ((work - helped_at) / (arcs * steps + helped_at / 3.0)).min(MOST_SHUNNED))
        };
        match member {
            Pricing => with_patience(5e3),
            Building => with_patience(7e3),
            Rounding => with_patience(2e4),
            Mending | Annealing => with_patience(7e4),
            Sharing => (with_patience(5e4) + arcs * SHARING_DELAY) / SHARING_WEIGHT,
            // Solving the relaxation once takes about the square of its size.
            Branching => work.max(arcs * arcs) * (arcs / EVEN_SIZE).clamp(TREE_WEIGHTS.0, TREE_WEIGHTS.1),
        }
    }
}
