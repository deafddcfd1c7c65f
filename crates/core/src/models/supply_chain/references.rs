//! What can be wrong between a chain's entries, and the limits on its size.

use serde_json::Value;

use super::directory::Directory;
use super::fields::item_title;
use crate::models::entries;
use crate::network::successors_first;
use crate::quantities::Path;
use crate::scenario::count;
use crate::scenario::text::{nearest, shortened};

/// Periods × (items + rows of shipping), and periods × (resources + lanes).
pub(super) const MAX_CELLS: usize = 1_100_000;
/// Periods × the lines of routings and bills of materials.
const MAX_LINES: usize = 5_000_000;
/// Finding the nearest name takes a look at every other, so only the first few faults get one.
const MOST_SUGGESTIONS: usize = 50;
/// A longer loop is named by its start.
const MOST_NAMED_IN_LOOP: usize = 12;

pub(super) fn oversize(scenario: &Value, horizon: usize) -> Option<String> {
    let (directory, horizon) = (Directory::of(scenario), horizon.max(1));
    let most_rows = MAX_CELLS / horizon;
    let lists =
        directory.items.iter().flat_map(|item| ["uses", "components", "by_products"].map(|list| &item[list]));
    let lines: usize = lists.map(|list| entries(list).len()).sum();
    let (what, limit) = if directory.items.len() + directory.hauls().take(most_rows).count() > most_rows {
        ("items + items on lanes", MAX_CELLS)
    } else if directory.lanes.len() + entries(&scenario["resources"]).len() > most_rows {
        ("resources + lanes", MAX_CELLS)
    } else if lines > MAX_LINES / horizon {
        ("uses + components + by-products", MAX_LINES)
    } else {
        return None;
    };
    Some(format!("periods × ({what}) may be at most {}", count(limit)))
}

pub(super) fn faults(scenario: &Value) -> Vec<(Path, String)> {
    let mut faults = Faults { directory: &Directory::of(scenario), found: Vec::new() };
    faults.resources(entries(&scenario["resources"]));
    let components: Vec<Vec<usize>> =
        (0..faults.directory.items.len()).map(|index| faults.item(index)).collect();
    faults.lanes();
    faults.loop_of(&components);
    faults.backlog(&components);
    let items = faults.directory.items;
    if !items.is_empty() && items.iter().all(|item| item["demand"].is_null()) {
        faults.found.push((
            Path::of("items").index(0).key("demand"),
            "At least one item must have a demand.".to_owned(),
        ));
    }
    faults.found
}

struct Faults<'a> {
    directory: &'a Directory<'a>,
    found: Vec<(Path, String)>,
}

fn quoted(name: &str) -> String {
    format!("\"{}\"", shortened(name, 60))
}

impl<'a> Faults<'a> {
    /// `what` completes "There is no …", and `place` follows the name.
    fn unknown(
        &mut self,
        cell: Path,
        what: &str,
        name: &str,
        place: &str,
        names: impl Iterator<Item = &'a str>,
    ) {
        let nearest = (self.found.len() < MOST_SUGGESTIONS).then(|| nearest(name, names)).flatten();
        let hint = nearest.map(|nearest| format!(" Did you mean {}?", quoted(nearest))).unwrap_or_default();
        self.found.push((cell, format!("There is no {what} {}{place}.{hint}", quoted(name))));
    }

    /// `first` is the first entry of `list` that has this name.
    fn name(&mut self, list: &str, index: usize, title: &str, first: usize) {
        let cell = || Path::of(list).index(index).key("name");
        if title.trim().is_empty() {
            self.found.push((cell(), "A name is needed here.".to_owned()));
        } else if first != index {
            self.found
                .push((cell(), format!("{} is listed twice: {list}[{first}] is the same.", quoted(title))));
        }
    }

    fn resources(&mut self, resources: &[Value]) {
        for (index, name) in
            resources.iter().enumerate().filter_map(|(index, entry)| Some((index, entry["name"].as_str()?)))
        {
            self.name("resources", index, name, self.directory.resources[name]);
        }
    }

    /// Returns the entries that are its components.
    fn item(&mut self, index: usize) -> Vec<usize> {
        let directory = self.directory;
        let (item, mut components) = (&directory.items[index], Vec::new());
        let cell = |list: &str, line: usize, key: &str| {
            Path::of("items").index(index).key(list).index(line).key(key)
        };
        if let Some(first) = directory.beside(index, &item["name"]) {
            self.name("items", index, &item_title(item).unwrap_or_default(), first);
        }
        for (line, name) in
            names(&item["uses"], "resource").filter(|(_, name)| !directory.resources.contains_key(name))
        {
            self.unknown(
                cell("uses", line, "resource"),
                "resource",
                name,
                "",
                directory.resources.keys().copied(),
            );
        }
        let site = item["site"].as_str();
        for list in ["components", "by_products"] {
            for (line, name) in names(&item[list], "item") {
                let here = directory.sites.get(&site);
                match here.and_then(|here| here.get(name)) {
                    Some(&other) if list == "components" => components.push(other),
                    Some(&other) if other == index => {
                        self.found.push((
                            cell(list, line, "item"),
                            "An item cannot be its own by-product.".to_owned(),
                        ));
                    }
                    Some(_) => {}
                    None => {
                        let place =
                            site.map(|site| format!(" at {}", shortened(site, 60))).unwrap_or_default();
                        self.unknown(
                            cell(list, line, "item"),
                            "item",
                            name,
                            &place,
                            here.into_iter().flat_map(|here| here.keys().copied()),
                        );
                    }
                }
            }
        }
        components
    }

    fn lanes(&mut self) {
        let Directory { lanes, sites, .. } = self.directory;
        for (index, lane) in lanes.iter().enumerate() {
            let cell = |end: &str| Path::of("lanes").index(index).key(end);
            for end in ["from", "to"] {
                if let Some(site) = lane[end].as_str().filter(|site| !sites.contains_key(&Some(site))) {
                    self.unknown(
                        cell(end),
                        "site",
                        site,
                        " among the items",
                        sites.keys().flatten().copied(),
                    );
                }
            }
            if lane["from"].is_string() && lane["from"] == lane["to"] {
                self.found.push((cell("to"), "A lane must lead to another site.".to_owned()));
            }
        }
    }

    /// Names one loop of components, if there is any.
    fn loop_of(&mut self, components: &[Vec<usize>]) {
        let mut ranks = vec![0; components.len()];
        successors_first(components).into_iter().enumerate().for_each(|(rank, item)| ranks[item] = rank);
        // In postorder only an edge back to an ancestor does not fall in rank.
        let back =
            |item: usize| Some((item, *components[item].iter().find(|&&part| ranks[part] >= ranks[item])?));
        let Some((last, first)) = (0..components.len()).find_map(back) else { return };
        let mut path = vec![first];
        while let Some(&item) = path.last().filter(|&&item| item != last) {
            // Of an ancestor's components, the first to end after a descendant is on the way to it.
            let towards = components[item]
                .iter()
                .copied()
                .filter(|&part| (ranks[last]..ranks[item]).contains(&ranks[part]));
            path.push(towards.min_by_key(|&part| ranks[part]).unwrap_or(last));
        }
        let items = self.directory.items;
        let name = |&item: &usize| shortened(items[item]["name"].as_str().unwrap_or(""), 60);
        let mut shown: Vec<String> = path.iter().take(MOST_NAMED_IN_LOOP).map(name).collect();
        shown.extend((path.len() > MOST_NAMED_IN_LOOP).then(|| "…".to_owned()));
        let line =
            entries(&items[last]["components"]).iter().position(|line| line["item"] == items[first]["name"]);
        let cell = Path::of("items").index(last).key("components").index(line.unwrap_or(0)).key("item");
        self.found.push((
            cell,
            format!("The components go round in a loop: {} → {}.", shown.join(" → "), name(&first)),
        ));
    }

    fn backlog(&mut self, components: &[Vec<usize>]) {
        let mut why = vec![None; components.len()];
        self.directory
            .hauls()
            .for_each(|haul| why[haul.sender] = Some("a lane carries this item away from its site"));
        components.iter().flatten().for_each(|&part| why[part] = Some("this item is a component"));
        for (index, why) in why
            .into_iter()
            .enumerate()
            .filter(|&(index, _)| !self.directory.items[index]["backlog"].is_null())
        {
            let cell = Path::of("items").index(index).key("backlog");
            self.found.extend(why.map(|why| (cell, format!("Only customers can wait, but {why}."))));
        }
    }
}

/// Each line of a list that has text in the field `key`, with its index.
fn names<'a>(list: &'a Value, key: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
    entries(list).iter().enumerate().filter_map(move |(line, entry)| Some((line, entry[key].as_str()?)))
}
