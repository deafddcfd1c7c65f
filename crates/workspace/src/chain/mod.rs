//! Adding, renaming and removing a chain's entries, so that every reference and every pin stays right.

mod costs;
mod overview;
mod sites;

use lotplan_core::{ModelKind, Path, Role, Scenario, Step};
use serde_json::{Value, json};

pub use costs::{Costs, chain_of, has_costs};
pub use overview::{Concern, Kind, Summary, periods_in_words, summaries};
pub use sites::{Branch, Link, Site, SiteMap, components_of};

use crate::entry::{by_period, number};

/// Whether it is a supply chain, which has too much for one table.
pub fn is_chain(scenario: &Scenario) -> bool {
    scenario.model() == Some(ModelKind::SupplyChain)
}

/// The path of each entry of a list.
pub fn entries(scenario: &Scenario, list: &Path) -> impl Iterator<Item = Path> + use<> {
    let (count, list) = (scenario.get(list).and_then(Value::as_array).map_or(0, Vec::len), list.clone());
    (0..count).map(move |index| list.index(index))
}

/// The item, resource or lane that a cell belongs to. Empty for one of the whole plant.
pub fn owner_of(cell: &Path) -> Path {
    match cell.steps() {
        [Step::Key(list), Step::Index(index), ..]
            if ["items", "resources", "lanes"].contains(&list.as_str()) =>
        {
            Path::of(list).index(*index)
        }
        _ => Path::default(),
    }
}

/// Each site once, in the order of the items.
pub fn sites_of(chain: &Scenario) -> Vec<&str> {
    let mut seen = std::collections::BTreeSet::new();
    let items = chain.as_value()["items"].as_array().into_iter().flatten();
    items.filter_map(|item| item["site"].as_str()).filter(|site| seen.insert(*site)).collect()
}

/// A field of an entry that holds a name; empty if it has none.
pub fn text_of<'a>(chain: &'a Scenario, entry: &Path, field: &str) -> &'a str {
    chain.get(entry).and_then(|entry| entry[field].as_str()).unwrap_or_default()
}

/// One that can be made for nothing, at the last one's site.
pub fn add_item(chain: &mut Scenario) {
    let list = Path::of("items");
    let mut item = json!({ "name": unused_name(chain, &list, "Item"), "production": {} });
    let site = entries(chain, &list).last().and_then(|last| chain.get(&last.key("site")).cloned());
    site.into_iter().for_each(|site| item["site"] = site);
    push(chain, &list, item);
}

/// One with no limit.
pub fn add_resource(chain: &mut Scenario) {
    let list = Path::of("resources");
    push(chain, &list, json!({ "name": unused_name(chain, &list, "Resource") }));
}

/// One that costs nothing.
pub fn add_lane(chain: &mut Scenario, from: &str, to: &str) {
    push(chain, &Path::of("lanes"), json!({ "from": from, "to": to }));
}

/// The parent can then be made.
pub fn add_component(chain: &mut Scenario, parent: &Path, component: &str, quantity: f64) {
    let_be_made(chain, parent);
    push(chain, &parent.key("components"), json!({ "item": component, "quantity": number(quantity) }));
}

/// The item can then be made.
pub fn add_use(chain: &mut Scenario, item: &Path, resource: &str, time: f64) {
    let_be_made(chain, item);
    push(chain, &item.key("uses"), json!({ "resource": resource, "unit": number(time) }));
}

/// Raises a resource's capacity in one period.
pub fn add_capacity(chain: &mut Scenario, resource: &Path, period: usize, hours: f64) {
    let (path, horizon) = (resource.key("capacity"), chain.periods().count());
    let Some(mut all) = chain.get(&path).map(|old| by_period(old, horizon, &[], &Value::Null)) else {
        return;
    };
    all.get_mut(period).into_iter().for_each(|own| *own = number(own.as_f64().unwrap_or(0.0) + hours));
    chain.set(&path, all.into());
}

/// Removes an entry or a line of one, and whatever names it. Returns how many lines and lanes went with it.
/// The only item stays.
pub fn remove_entry(chain: &mut Scenario, entry: &Path) -> Option<usize> {
    let (items, horizon, is_item) = (Path::of("items"), chain.periods().count(), is_item(entry));
    if is_item && entries(chain, &items).count() == 1 {
        return None;
    }
    let mut gone =
        Vec::from_iter(references(chain, entry).iter().filter_map(|cell| Some(cell.split_last()?.0)));
    let site = text_of(chain, entry, "site");
    if is_item
        && entries(chain, &items).all(|other| other == *entry || text_of(chain, &other, "site") != site)
    {
        let ends_there = |lane: &Path| ["from", "to"].iter().any(|end| text_of(chain, lane, end) == site);
        gone.extend(entries(chain, &Path::of("lanes")).filter(ends_there));
    }
    let others = gone.len();
    // Removed from the last, so that each path still holds.
    gone.insert(0, entry.clone());
    keeping_pins(chain, &gone, |chain| gone.iter().rev().for_each(|path| chain.remove(path)));
    // The horizon is the length of a demand, so there must be one.
    if chain.periods().count() == 0 {
        chain.set(&items.index(0).key("demand"), vec![0; horizon].into());
    }
    Some(others)
}

/// False, changing nothing, if the name is blank or another site's.
pub fn rename_site(chain: &mut Scenario, old: &str, new: &str) -> bool {
    if new.trim().is_empty() || new != old && sites_of(chain).contains(&new) {
        return false;
    }
    for (list, field) in [("items", "site"), ("lanes", "from"), ("lanes", "to")] {
        let there = Vec::from_iter(
            entries(chain, &Path::of(list)).filter(|entry| text_of(chain, entry, field) == old),
        );
        there.iter().for_each(|entry| chain.set(&entry.key(field), new.into()));
    }
    true
}

/// Renames a resource, or an item at every site. A name that is blank or taken goes to this entry alone, where it is
/// marked as a fault: two entries' references could never be parted again.
pub(crate) fn rename(chain: &mut Scenario, entry: &Path, new: &str) {
    let Some((list, _)) = entry.split_last() else { return };
    let named = |name: &str| {
        Vec::from_iter(entries(chain, &list).filter(|other| text_of(chain, other, "name") == name))
    };
    let (namesakes, rivals) = (named(text_of(chain, entry, "name")), named(new));
    let is_beside = |one: &Path, other: &Path| {
        one != other && text_of(chain, one, "site") == text_of(chain, other, "site")
    };
    let clashes = |own: &Path| namesakes.iter().chain(&rivals).any(|other| is_beside(own, other));
    let cells = match new.is_empty() || namesakes.iter().any(clashes) {
        true => vec![entry.key("name")],
        false => namesakes
            .iter()
            .flat_map(|own| references(chain, own).into_iter().chain([own.key("name")]))
            .collect(),
    };
    keeping_pins(chain, &[], |chain| cells.iter().for_each(|cell| chain.set(cell, new.into())));
}

/// Pins are kept by position, so after a change each row is given to whichever now has its item and lane.
pub(crate) fn keeping_pins(chain: &mut Scenario, removed: &[Path], change: impl FnOnce(&mut Scenario)) {
    let pins = Path::of("pins");
    if chain.get(&pins).is_none() {
        return change(chain);
    }
    let moved = |owner: &Path| {
        let (list, Step::Index(index)) = owner.split_last().filter(|_| !removed.contains(owner))? else {
            return None;
        };
        Some(
            list.index(index - (0..*index).filter(|&earlier| removed.contains(&list.index(earlier))).count()),
        )
    };
    let mut kept = Vec::new();
    for row in chain.layout_within(&|_| false).pin_rows {
        let pinned = chain
            .get(&row.path)
            .filter(|pins| pins.as_array().is_some_and(|pins| !pins.iter().all(Value::is_null)));
        kept.extend(pinned.and_then(|pins| {
            Some((row.owners.iter().map(moved).collect::<Option<Vec<_>>>()?, pins.clone()))
        }));
    }
    let free = Value::from(vec![Value::Null; chain.periods().count()]);
    chain.remove(&pins);
    change(chain);
    let shipments = chain.layout_within(&|_| false).pin_rows;
    for (owners, row) in kept {
        let (role, section, path) = match owners.first().map(Path::steps) {
            Some([_, Step::Index(item)]) if owners.len() == 1 => {
                (Role::Make, "production", Some(pins.key("production").index(*item)))
            }
            _ => (
                Role::Ship,
                "shipping",
                shipments.iter().find(|row| row.owners == owners).map(|row| row.path.clone()),
            ),
        };
        let Some(path) = path else { continue };
        if chain.get(&pins.key(section)).is_none() {
            chain.set(&pins.key(section), vec![free.clone(); chain.plan_rows(role)].into());
        }
        chain.set(&path, row);
    }
}

fn is_item(entry: &Path) -> bool {
    entry.steps().len() == 2 && entry.starts_with(&Path::of("items"))
}

/// The cells of other entries that name an item or a resource, in order.
fn references(chain: &Scenario, entry: &Path) -> Vec<Path> {
    let (name, site, is_item) =
        (text_of(chain, entry, "name"), text_of(chain, entry, "site"), is_item(entry));
    let (lists, field): (&[&str], _) = match entry.starts_with(&Path::of("resources")) {
        true => (&["uses"], "resource"),
        false if is_item => (&["components", "by_products"], "item"),
        false => return Vec::new(),
    };
    let items = entries(chain, &Path::of("items"))
        .filter(|item| !is_item || item != entry && text_of(chain, item, "site") == site);
    let lines = items.flat_map(|item| lists.iter().flat_map(move |list| entries(chain, &item.key(list))));
    lines.filter(|line| text_of(chain, line, field) == name).map(|line| line.key(field)).collect()
}

fn push(chain: &mut Scenario, list: &Path, entry: Value) {
    keeping_pins(chain, &[], |chain| chain.set(&list.index(usize::MAX), entry));
}

fn let_be_made(chain: &mut Scenario, item: &Path) {
    if chain.get(&item.key("production")).is_none() {
        chain.set(&item.key("production"), json!({}));
    }
}

fn unused_name(chain: &Scenario, list: &Path, noun: &str) -> String {
    let all = chain.get(list).and_then(Value::as_array).map_or(&[][..], Vec::as_slice);
    let mut names = (all.len() + 1..).map(|count| format!("{noun} {count}"));
    names.find(|name| all.iter().all(|entry| entry["name"] != **name)).unwrap_or_default()
}
