//! A chain as a map of sites and lanes, and an item as a tree of components.

use std::collections::BTreeMap;

use lotplan_core::{Path, Role, Scenario};

use super::{entries, sites_of, text_of};
use crate::Outcome;

/// Past this many sites, those that the same sites supply are drawn as one.
const MOST_APART: usize = 8;
/// A tree is cut off here: shared sub-assemblies can make it vast.
const MOST_BRANCHES: usize = 300;

/// Sites in columns, from those that nothing supplies, and the lanes between them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SiteMap {
    /// Column by column.
    pub sites: Vec<Site>,
    /// One for each pair that any lane joins.
    pub links: Vec<Link>,
}

/// A site, or several that are drawn as one.
#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    /// Never none.
    pub names: Vec<String>,
    /// How many entries of `items` are there.
    pub items: usize,
    /// The fewest lanes from a site that nothing supplies.
    pub column: usize,
}

/// All the lanes from one of [`SiteMap::sites`] to another.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    /// Indices into the sites.
    pub ends: (usize, usize),
    /// Their entries of `lanes`.
    pub lanes: Vec<Path>,
    /// What they carry over the horizon.
    pub load: f64,
    /// How many loads that is.
    pub shipments: usize,
}

/// A line of an indented bill of materials.
#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    /// Its entry of `items`.
    pub item: Path,
    /// 0 for the item at the top.
    pub depth: usize,
    /// For a unit of its parent.
    pub quantity: f64,
}

impl SiteMap {
    /// The site that is `open` stands apart from its group.
    pub fn of(chain: &Scenario, outcome: Option<&Outcome>, open: &str) -> Self {
        let names = sites_of(chain);
        let index: BTreeMap<&str, usize> = names.iter().copied().zip(0..).collect();
        let ends = |lane: Path| {
            Some((*index.get(text_of(chain, &lane, "from"))?, *index.get(text_of(chain, &lane, "to"))?, lane))
        };
        let lanes = Vec::from_iter(entries(chain, &Path::of("lanes")).filter_map(ends));
        let (mut suppliers, mut customers) = (vec![Vec::new(); names.len()], vec![Vec::new(); names.len()]);
        for &(from, to, _) in &lanes {
            suppliers[to].push(from);
            customers[from].push(to);
        }
        let (columns, mut map, mut groups) =
            (columns(&suppliers, &customers), Self::default(), BTreeMap::new());
        let (mut order, mut drawn_as) = (Vec::from_iter(0..names.len()), vec![0; names.len()]);
        // Beside their suppliers, so that lanes seldom cross.
        order.sort_by_key(|&site| (columns[site], suppliers[site].first().copied()));
        for site in order {
            let is_apart = names.len() <= MOST_APART || names[site] == open;
            let key = (is_apart.then_some(site), &suppliers[site], &customers[site]);
            drawn_as[site] = *groups.entry(key).or_insert_with(|| {
                map.sites.push(Site { names: Vec::new(), items: 0, column: columns[site] });
                map.sites.len() - 1
            });
            map.sites[drawn_as[site]].names.push(names[site].to_owned());
        }
        for item in entries(chain, &Path::of("items")) {
            index
                .get(text_of(chain, &item, "site"))
                .into_iter()
                .for_each(|&site| map.sites[drawn_as[site]].items += 1);
        }
        let loads = Vec::from_iter(outcome.iter().flat_map(|outcome| {
            outcome.lanes_of(Role::Dispatch).map(|(lane, about)| (&about.owner, outcome.lane(lane)))
        }));
        let mut links = BTreeMap::new();
        for (from, to, lane) in lanes {
            let ends = (drawn_as[from], drawn_as[to]);
            let link = links.entry(ends).or_insert(Link { ends, lanes: Vec::new(), load: 0.0, shipments: 0 });
            let sent = loads.iter().find(|(owner, _)| **owner == lane).map_or(&[][..], |(_, sent)| sent);
            link.load += sent.iter().sum::<f64>();
            link.shipments += sent.iter().filter(|load| **load > 0.0).count();
            link.lanes.push(lane);
        }
        Self { links: links.into_values().collect(), ..map }
    }
}

/// Breadth first. Where lanes go round in a ring, its first site begins it.
fn columns(suppliers: &[Vec<usize>], customers: &[Vec<usize>]) -> Vec<usize> {
    let mut columns = vec![None; suppliers.len()];
    let sources = Vec::from_iter((0..suppliers.len()).filter(|&site| suppliers[site].is_empty()));
    for mut reached in [sources].into_iter().chain((0..suppliers.len()).map(|site| vec![site])) {
        for column in 0.. {
            reached.retain(|&site| columns[site].is_none() && columns[site].replace(column).is_none());
            if reached.is_empty() {
                break;
            }
            reached = reached.iter().flat_map(|&site| customers[site].iter().copied()).collect();
        }
    }
    columns.into_iter().flatten().collect()
}

/// The item, and under it each component with its own. False with it if the tree was cut off.
pub fn components_of(chain: &Scenario, item: &Path) -> (Vec<Branch>, bool) {
    let site = text_of(chain, item, "site");
    let there = entries(chain, &Path::of("items")).filter(|other| text_of(chain, other, "site") == site);
    let by_name: BTreeMap<&str, Path> = there.map(|other| (text_of(chain, &other, "name"), other)).collect();
    let (mut tree, mut due) = (Vec::new(), vec![Branch { item: item.clone(), depth: 0, quantity: 1.0 }]);
    while tree.len() < MOST_BRANCHES
        && let Some(parent) = due.pop()
    {
        let branch = |line: Path| {
            let quantity = chain.get(&line)?["quantity"].as_f64()?;
            Some(Branch {
                item: by_name.get(text_of(chain, &line, "item"))?.clone(),
                depth: parent.depth + 1,
                quantity,
            })
        };
        due.extend(
            Vec::from_iter(entries(chain, &parent.item.key("components")).filter_map(branch))
                .into_iter()
                .rev(),
        );
        tree.push(parent);
    }
    (tree, due.is_empty())
}
