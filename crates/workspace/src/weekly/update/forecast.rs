//! A new forecast's series, each into its row.

use std::collections::HashMap;

use lotplan_core::{ModelKind, Path};
use lotplan_sheets::Named;
use serde_json::{Value, json};

use super::names::folded;
use super::{Draft, UpdateError};
use crate::chain::{keeping_pins, periods_in_words};
use crate::horizon::{field_of, forecast_periods, set_forecast_periods};
use crate::import::hint;
use crate::weekly::{numbers, tidy};
use crate::{Importer, add_input, entries, resize_horizon, sites_of, text_of};

/// A row with its label, and the file's values for it.
type Target<'a> = (Path, String, &'a [f64]);

impl<'a> Draft<'a> {
    /// `places` has the plan's period for each of the file's. The first `passed` are about to go. Returns the rows.
    pub(super) fn take_forecast(
        &mut self,
        places: &[isize],
        passed: usize,
    ) -> Result<Vec<Path>, UpdateError> {
        let (Some(&first), Some(&last)) = (places.first(), places.last()) else { return Ok(Vec::new()) };
        let (covered, old) = (first.max(0) as usize..last as usize + 1, self.scenario.periods().count());
        let (known, horizon) = (forecast_periods(&self.scenario).unwrap_or(old), old.max(covered.end));
        let owners = self.names.owners.len();
        self.extend_to(horizon, places);
        let (periods, mut sums) = (self.scenario.periods(), HashMap::<Path, (String, Vec<f64>)>::new());
        let mut rows = Vec::new();
        for (row, label, values) in self.targets()? {
            rows.extend((!sums.contains_key(&row)).then(|| row.clone()));
            let (_, sum) = sums.entry(row).or_insert((label, vec![0.0; horizon]));
            places
                .iter()
                .zip(values)
                .filter(|(t, _)| **t >= 0)
                .for_each(|(t, value)| sum[*t as usize] += value);
        }
        let mut forgiven = Vec::new();
        for (row, (label, new)) in rows.iter().filter_map(|row| Some((row, sums.get(row)?))) {
            let (mut values, is_new) =
                (numbers(&self.scenario, row, horizon), self.scenario.get(row).is_none());
            forgiven.extend(
                (covered.start == 0 && passed == 0 && new[0] < values[0] && self.may_be_owed(row))
                    .then(|| label.clone()),
            );
            for t in covered.clone() {
                if !is_new && (passed..known).contains(&t) {
                    self.record(|| format!("{label}, {}", periods.name(t)), values[t], new[t]);
                }
                values[t] = new[t];
            }
            self.scenario.set(row, values.into_iter().map(tidy).collect());
        }
        if covered.start <= known {
            set_forecast_periods(&mut self.scenario, known.max(covered.end));
        }

        let words = |range: std::ops::Range<usize>| {
            Vec::from_iter((!range.is_empty()).then(|| periods_in_words(&periods, &Vec::from_iter(range))))
        };
        self.note("Added", &words(old..horizon));
        self.note("After the file, and left as it is", &words(covered.end..old));
        let early = Vec::from_iter(
            places.iter().zip(&self.news.periods).filter(|(t, _)| **t < 0).map(|(_, label)| label.clone()),
        );
        self.note("In the file but before the plan, and not used", &early);
        let is_missing =
            |owner: &&super::names::Owner| owner.has_demand && !sums.contains_key(&owner.path.key("demand"));
        let missing =
            Vec::from_iter(self.names.owners[..owners].iter().filter(is_missing).map(|owner| {
                if owner.title.is_empty() { owner.label("Demand") } else { owner.title.clone() }
            }));
        let fate = if horizon > old {
            "keep their old forecast, and have no demand in the new periods"
        } else {
            "keep their old forecast"
        };
        self.note(&format!("These are not in the file, so they {fate}"), &missing);
        self.note(
            "If the first period had what was owed from before, the file's figure replaces that too",
            &forgiven,
        );
        Ok(rows)
    }

    /// Periods that cannot be labelled from the plan's own take the file's labels.
    fn extend_to(&mut self, horizon: usize, places: &[isize]) {
        let (old, labels) = (self.scenario.periods(), Path::of("periods"));
        resize_horizon(&mut self.scenario, horizon);
        let is_dated = lotplan_sheets::Timeline::of(&old).is_some();
        let shares_labels = places
            .iter()
            .zip(&self.news.periods)
            .any(|(&t, label)| t >= 0 && (t as usize) < old.count() && old.label(t as usize) == *label);
        if !is_dated && shares_labels && self.scenario.get(&labels).is_some() {
            for (&t, label) in
                places.iter().zip(&self.news.periods).filter(|(t, _)| **t >= old.count() as isize)
            {
                self.scenario.set(&labels.index(t as usize), label.as_str().into());
            }
        }
    }

    fn may_be_owed(&self, row: &Path) -> bool {
        let owner = row.split_last().filter(|_| field_of(row) == "demand").map(|(owner, _)| owner);
        owner.is_some_and(|owner| {
            ["backlog", "waiting", "delays"]
                .iter()
                .any(|field| self.scenario.get(&owner.key(field)).is_some())
        })
    }

    fn targets(&mut self) -> Result<Vec<Target<'a>>, UpdateError> {
        let importer = (!crate::is_chain(&self.scenario))
            .then(|| (Importer::new(&self.scenario), self.scenario.layout()));
        let (mut targets, mut strangers, mut unused) = (Vec::new(), Vec::new(), Vec::new());
        for (name, values) in &self.news.series {
            let by_row = importer.as_ref().and_then(|(importer, layout)| {
                let row = importer.named(&name.title()).filter(|row| self.scenario.get(row).is_some())?;
                Some((row.clone(), layout.describe(row)?))
            });
            let demand = |index: usize| {
                (self.names.owners[index].path.key("demand"), self.names.owners[index].label("Demand"))
            };
            let is_passed_over =
                self.choices.series.as_ref().is_some_and(|series| folded(series) != folded(&name.title()));
            match self.names.find(name, true)?.map(demand).or(by_row) {
                Some((row, _)) if is_passed_over && row == Path::of("demand") => unused.push(name.title()),
                Some((row, label)) => targets.push((row, label, &values[..])),
                None if importer.is_some() && hint(&name.title()).is_some() => unused.push(name.title()),
                None => strangers.push((name, &values[..])),
            }
        }
        self.matches += targets.len();
        if self.names.is_single()
            && targets.iter().all(|(row, ..)| *row != Path::of("demand"))
            && !strangers.is_empty()
        {
            let is_chosen = |name: &Named| {
                self.choices
                    .series
                    .as_ref()
                    .map_or(strangers.len() == 1, |series| folded(series) == folded(&name.title()))
            };
            let chosen = strangers.iter().position(|(name, _)| is_chosen(name));
            let titles = || strangers.iter().map(|(name, _)| name.title()).collect();
            let (name, values) = strangers.remove(chosen.ok_or_else(|| UpdateError::WhichSeries(titles()))?);
            self.account.push(format!("\"{}\" is taken as the demand.", name.title()));
            targets.push((Path::of("demand"), "Demand".to_owned(), values));
            self.matches += 1;
        }
        let mut added = Vec::new();
        for (name, values) in strangers {
            match self.add_owner(name) {
                Some(path) => targets.push((path.key("demand"), String::new(), values)),
                None => unused.push(name.title()),
            }
            added.extend(self.names.find(name, true)?.map(|index| self.names.owners[index].title.clone()));
        }
        let costs = if importer.is_some() {
            "the first retailer's costs"
        } else {
            "no costs until you give them some"
        };
        self.note(&format!("New, with {costs}"), &added);
        self.note("In the file but not in the plan, and not used", &unused);
        Ok(targets)
    }

    /// None if the model has no list to add it to, or it is not known where it would be.
    fn add_owner(&mut self, name: &Named) -> Option<Path> {
        let (scenario, last) = (&mut self.scenario, self.names.owners.len());
        let demand = Value::from(vec![0; scenario.periods().count()]);
        let (path, item, site) = match scenario.model()? {
            ModelKind::MultiRetailer => {
                let (path, first) = (Path::of("retailers").index(last), &scenario.as_value()["retailers"][0]);
                let retailer = json!({ "name": name.title(), "demand": demand, "shipping": first["shipping"], "holding": first["holding"] });
                add_input(scenario, &path, without_nulls(retailer));
                (path, name.title(), String::new())
            }
            ModelKind::SupplyChain => {
                let (sites, has_lanes) =
                    (sites_of(scenario), entries(scenario, &Path::of("lanes")).next().is_some());
                let site = match (&name.site, &sites[..]) {
                    (Some(site), _) => sites
                        .iter()
                        .find(|own| folded(own) == folded(site))
                        .copied()
                        .or((!has_lanes).then_some(site.as_str()))?,
                    (None, []) => "",
                    (None, [only]) => only,
                    (None, _) => return None,
                };
                let namesake =
                    self.names.has_item(&name.item).map(|owner| text_of(scenario, &owner.path, "name"));
                let (item, site) = (namesake.unwrap_or(&name.item).to_owned(), site.to_owned());
                // An item that the chain has elsewhere comes by its lanes.
                let production = (namesake.is_none() || !has_lanes).then(|| json!({}));
                let entry = json!({ "name": item, "site": Some(&site).filter(|site| !site.is_empty()), "production": production });
                let path = Path::of("items").index(last);
                keeping_pins(scenario, &[], |chain| chain.set(&path, without_nulls(entry)));
                (path, item, site)
            }
            _ => return None,
        };
        self.names.add(&self.scenario, path.clone(), &item, &site);
        Some(path)
    }
}

fn without_nulls(mut entry: Value) -> Value {
    entry.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
    entry
}
