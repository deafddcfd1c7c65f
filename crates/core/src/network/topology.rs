//! The network without time: which places hold the same goods, and which lanes join them.

use super::{Network, Role, Source};

/// A lane whose arcs are decisions, each of which touches the same places.
pub(crate) struct Link {
    /// In order of time.
    pub arcs: Vec<usize>,
    /// Places, each with the quantity for a unit of flow.
    pub takes: Vec<(usize, f64)>,
    pub gives: Vec<(usize, f64)>,
    /// Periods from taking to giving.
    pub lead: usize,
    /// Whether it only moves goods. Any other link is a maker.
    pub is_transfer: bool,
    /// Whether it has an assumed limit, and so need never be followed.
    pub is_capped: bool,
}

/// Places between which goods move, or age, without becoming anything else.
#[derive(Default)]
pub(crate) struct Goods {
    /// A place comes before those that send to it, unless they send to each other.
    pub places: Vec<usize>,
    /// The links that give these goods, each with its quantity.
    pub makers: Vec<(usize, f64)>,
}

pub(crate) struct Topology {
    pub links: Vec<Link>,
    /// A product comes before its components, unless a by-product closes a loop.
    pub goods: Vec<Goods>,
    /// For each place, an index into `goods`.
    pub goods_at: Vec<usize>,
    /// For each place, the links that take from it, each with its quantity.
    pub takers: Vec<Vec<(usize, f64)>>,
    /// For each place, whether its stock stays there. Perishable goods move on to the next age.
    pub is_store: Vec<bool>,
}

impl Topology {
    pub fn of(network: &Network) -> Self {
        let (count, place) = (network.places.len(), |node: usize| network.nodes[node].place);
        let (mut links, mut link_of) = (Vec::new(), vec![None; network.lanes.len()]);
        let (mut receivers, mut is_store) = (vec![Vec::new(); count], vec![true; count]);
        for (index, arc) in network.arcs.iter().enumerate() {
            let is_link = arc.source == Source::Plan && arc.to.is_some();
            if is_link {
                let link = *link_of[arc.lane].get_or_insert(links.len());
                if link == links.len() {
                    links.push(Link::of(network, index));
                }
                links[link].arcs.push(index);
            }
            let Some(from) = arc.from.map(place) else { continue };
            let to = arc.to.map(place).filter(|&to| to != from);
            if to.is_some() && receivers[from].last() != to.as_ref() {
                receivers[from].extend(to);
            }
            is_store[from] &= is_link || (to.is_none() && arc.gain == 1.0);
        }

        let mut takers = vec![Vec::new(); count];
        for (index, link) in links.iter().enumerate() {
            link.takes.iter().for_each(|&(place, quantity)| takers[place].push((index, quantity)));
        }
        let kinds = components(&receivers);
        let mut products = vec![Vec::new(); count];
        for link in links.iter().filter(|link| !link.is_transfer && !link.is_capped) {
            for &(taken, _) in &link.takes {
                products[kinds[taken]].extend(link.gives.iter().map(|&(given, _)| kinds[given]));
            }
        }
        let (mut goods, mut positions) = (Vec::new(), vec![0; count]);
        for kind in successors_first(&products).into_iter().filter(|&place| kinds[place] == place) {
            positions[kind] = goods.len();
            goods.push(Goods::default());
        }
        let goods_at: Vec<usize> = kinds.iter().map(|&kind| positions[kind]).collect();
        successors_first(&receivers).into_iter().for_each(|place| goods[goods_at[place]].places.push(place));
        for (index, link) in links.iter().enumerate().filter(|(_, link)| !link.is_transfer) {
            link.gives
                .iter()
                .for_each(|&(place, quantity)| goods[goods_at[place]].makers.push((index, quantity)));
        }
        Self { links, goods, goods_at, takers, is_store }
    }

    /// The makers that take some goods, each with its quantity.
    pub fn users<'a>(&'a self, goods: &'a Goods) -> impl Iterator<Item = (usize, f64)> {
        let takers = goods.places.iter().flat_map(|&place| &self.takers[place]);
        takers.copied().filter(|&(link, _)| !self.links[link].is_transfer)
    }

    /// Whether goods can go on from a place to another.
    pub fn sends(&self, place: usize) -> bool {
        !self.is_store[place] || self.takers[place].iter().any(|&(link, _)| self.links[link].is_transfer)
    }
}

impl Link {
    fn of(network: &Network, first: usize) -> Self {
        let arc = &network.arcs[first];
        let ends = |sign: f64| {
            let ends = arc.ends().filter(|(_, change)| change * sign > 0.0);
            ends.map(|(node, change)| (network.nodes[node].place, change.abs())).collect()
        };
        Self {
            arcs: Vec::with_capacity(network.periods.count()),
            takes: ends(-1.0),
            gives: ends(1.0),
            lead: arc.to.map_or(0, |node| network.nodes[node].period - arc.period),
            is_capped: arc.is_capped,
            is_transfer: network.role(arc) == Role::Ship,
        }
    }
}

/// For each vertex, the first of those that it is joined to, whichever way the edges point.
pub(crate) fn components(edges: &[Vec<usize>]) -> Vec<usize> {
    fn first(leaders: &mut [usize], mut vertex: usize) -> usize {
        while leaders[vertex] != vertex {
            leaders[vertex] = leaders[leaders[vertex]];
            vertex = leaders[vertex];
        }
        vertex
    }
    let mut leaders = Vec::from_iter(0..edges.len());
    for (vertex, others) in edges.iter().enumerate() {
        for &other in others {
            let (one, other) = (first(&mut leaders, vertex), first(&mut leaders, other));
            leaders[one.max(other)] = one.min(other);
        }
    }
    (0..edges.len()).map(|vertex| first(&mut leaders, vertex)).collect()
}

/// Depth-first postorder: a vertex comes after all that it leads to, unless they lead back to it.
pub(crate) fn successors_first(edges: &[Vec<usize>]) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::with_capacity(edges.len()), vec![false; edges.len()]);
    let mut path = Vec::new();
    for root in 0..edges.len() {
        path.extend((!std::mem::replace(&mut is_seen[root], true)).then_some((root, 0)));
        while let Some((vertex, tried)) = path.pop() {
            let Some(&next) = edges[vertex].get(tried) else {
                order.push(vertex);
                continue;
            };
            path.push((vertex, tried + 1));
            path.extend((!std::mem::replace(&mut is_seen[next], true)).then_some((next, 0)));
        }
    }
    order
}
