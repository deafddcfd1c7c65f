//! The parts of a plan that share no goods: Hwang's regeneration groups and Işık's components.

use lotplan_core::Role;

use super::Band;
use super::reading::Reading;

pub(crate) struct Components<'a> {
    plan: &'a Reading<'a>,
    /// For each node, the first node that goods link it to.
    roots: Vec<usize>,
}

impl<'a> Components<'a> {
    pub fn of(plan: &'a Reading<'a>) -> Self {
        let mut parents: Vec<usize> = (0..plan.network.nodes().len()).collect();
        for (from, to) in plan.used().filter_map(|(arc, _)| arc.from.zip(arc.to)) {
            let (one, other) = (root(&mut parents, from), root(&mut parents, to));
            parents[one.max(other)] = one.min(other);
        }
        Self { plan, roots: (0..parents.len()).map(|node| root(&mut parents, node)).collect() }
    }

    /// The first period with a partial lot that is not its component's first.
    pub fn second_partial_lot(&self) -> Option<usize> {
        let mut has_one = vec![false; self.roots.len()];
        let mut partial = self.plan.used_to(Role::Make).filter(|(arc, lot)| self.plan.is_partial(arc, *lot));
        let second = partial
            .find(|(arc, _)| arc.to.is_some_and(|to| std::mem::replace(&mut has_one[self.roots[to]], true)));
        second.map(|(arc, _)| arc.period)
    }

    /// The periods whose demand each component meets. They need not be consecutive.
    pub fn band(&self, name: &str, noun: &str) -> Band {
        let (mut numbers, mut count) = (vec![0; self.roots.len()], 0);
        let mut labels = Vec::new();
        for (node, &root) in
            self.plan.network.nodes().iter().zip(&self.roots).filter(|(node, _)| node.demand > 0.0)
        {
            if numbers[root] == 0 {
                count += 1;
                numbers[root] = count;
            }
            labels.push((node.period, format!("{noun} {}", numbers[root])));
        }
        Band::joined(name, labels)
    }
}

fn root(parents: &mut [usize], mut node: usize) -> usize {
    while parents[node] != node {
        parents[node] = parents[parents[node]];
        node = parents[node];
    }
    node
}
