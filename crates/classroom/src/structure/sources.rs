//! Which lots of perishable goods serve each period.

use lotplan_core::Role;

use super::Band;
use super::reading::Reading;

/// Each period that is served, in order, with the periods in which its goods were made.
pub(crate) struct Sources(Vec<(usize, Vec<i64>)>);

impl Sources {
    pub fn of(plan: &Reading) -> Self {
        let mut lots = vec![Vec::new(); plan.horizon];
        for (arc, _) in plan.used_to(Role::Serve).chain(plan.used_to(Role::Owe)) {
            // A node's place is the age of its goods.
            let shelf = arc.from.map(|from| &plan.network.nodes()[from]);
            lots[arc.period].extend(shelf.map(|shelf| shelf.period as i64 - shelf.place as i64));
        }
        Self(lots.into_iter().enumerate().filter(|(_, lots)| !lots.is_empty()).collect())
    }

    /// The first period that several lots serve.
    pub fn first_shared(&self) -> Option<usize> {
        self.0.iter().find(|(_, lots)| lots.len() > 1).map(|(t, _)| *t)
    }

    /// The first period served by a lot that had given way to another.
    pub fn first_return(&self) -> Option<usize> {
        let mut passed = Vec::new();
        self.0.windows(2).filter(|pair| pair[0].1 != pair[1].1).find_map(|pair| {
            passed.push(&pair[0].1);
            passed.contains(&&pair[1].1).then_some(pair[1].0)
        })
    }

    /// A lot is called after its period, counted from 1.
    pub fn band(&self) -> Band {
        let label = |lots: &[i64]| match lots {
            [made] if *made < 0 => "Opening stock".to_owned(),
            [made] => format!("Period {}", made + 1),
            _ => format!("{} lots", lots.len()),
        };
        Band::joined("Served from", self.0.iter().map(|(t, lots)| (*t, label(lots))).collect())
    }
}
