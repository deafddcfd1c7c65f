//! Which of a plan's items, retailers or products a file's name is for.

use std::collections::HashMap;

use lotplan_core::{Path, Scenario};
use lotplan_sheets::Named;

use super::UpdateError;
use crate::horizon::demand_rows;
use crate::{entries, is_chain, text_of};

/// An item at a site, a retailer, or a product in a region. In the other models, the scenario itself.
pub struct Owner {
    pub path: Path,
    /// Empty for the scenario itself.
    pub title: String,
    site: String,
    pub has_demand: bool,
}

pub struct Names {
    pub owners: Vec<Owner>,
    by_name: HashMap<String, Vec<usize>>,
}

impl Owner {
    /// One of its rows, as the table names it.
    pub fn label(&self, row: &str) -> String {
        if self.title.is_empty() { row.to_owned() } else { format!("{} · {row}", self.title) }
    }
}

impl Names {
    pub fn of(scenario: &Scenario) -> Self {
        let paths = match is_chain(scenario) {
            true => Vec::from_iter(entries(scenario, &Path::of("items"))),
            false => demand_rows(scenario).iter().filter_map(|row| Some(row.split_last()?.0)).collect(),
        };
        let mut names = Self { owners: Vec::new(), by_name: HashMap::new() };
        let layout = (!is_chain(scenario)).then(|| scenario.layout());
        for path in paths {
            let row =
                layout.iter().flat_map(|layout| &layout.rows).find(|row| row.path == path.key("demand"));
            match row.map(|row| &row.group[..]) {
                Some([region, product]) => names.add(scenario, path, product, region),
                Some([retailer]) => names.add(scenario, path, retailer, ""),
                _ => names.add(
                    scenario,
                    path.clone(),
                    text_of(scenario, &path, "name"),
                    text_of(scenario, &path, "site"),
                ),
            }
        }
        names
    }

    pub fn add(&mut self, scenario: &Scenario, path: Path, name: &str, site: &str) {
        let title = match (path.steps().is_empty(), site) {
            (true, _) => String::new(),
            (_, "") => name.to_owned(),
            _ => format!("{name} at {site}"),
        };
        for key in [name, &title].map(folded).into_iter().take(1 + usize::from(!site.is_empty())) {
            self.by_name.entry(key).or_default().push(self.owners.len());
        }
        let has_demand = scenario.get(&path.key("demand")).is_some();
        self.owners.push(Owner { path, title, site: folded(site), has_demand });
    }

    /// An index into the owners. Where a name alone fits several, a forecast is for the one that has demand.
    pub fn find(&self, name: &Named, is_forecast: bool) -> Result<Option<usize>, UpdateError> {
        let at = |item: &str, site: Option<&str>| {
            let is_there = |index: &usize| {
                site.is_none_or(|site| ["", &folded(site)].contains(&self.owners[*index].site.as_str()))
            };
            Vec::from_iter(self.by_name.get(&folded(item)).into_iter().flatten().copied().filter(is_there))
        };
        // Without headings for them, the site may come first.
        let site = name.site.as_deref();
        let readings = [
            at(&name.title(), None),
            at(&name.item, site),
            site.map_or(Vec::new(), |site| at(site, Some(&name.item))),
        ];
        let mut found = readings.into_iter().find(|found| !found.is_empty()).unwrap_or_default();
        if is_forecast && found.len() > 1 && found.iter().any(|&index| self.owners[index].has_demand) {
            found.retain(|&index| self.owners[index].has_demand);
        }
        if found.len() > 1 { Err(UpdateError::SeveralSites(name.title())) } else { Ok(found.pop()) }
    }

    pub fn has_item(&self, item: &str) -> Option<&Owner> {
        self.by_name.get(&folded(item)).map(|found| &self.owners[found[0]])
    }

    /// Whether the scenario itself is the only owner.
    pub fn is_single(&self) -> bool {
        matches!(&self.owners[..], [only] if only.path.steps().is_empty())
    }
}

pub fn folded(name: &str) -> String {
    name.trim().to_lowercase()
}
