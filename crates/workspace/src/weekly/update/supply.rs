//! A stock count into the opening stocks, and a list of open orders into the receipts.

use std::collections::{BTreeMap, HashMap, HashSet};

use lotplan_core::{ModelKind, Path, Periods};
use lotplan_sheets::{Named, place_in};

use super::names::folded;
use super::{Draft, UpdateError};
use crate::weekly::{numbers, tidy};

/// What a count may call the place that makes an item, in a model that has no name for it.
const MAKERS: [&str; 3] = ["plant", "factory", "supplier"];

impl Draft<'_> {
    /// Unless `is_at_start`, the count is of a later day than the plan's first.
    pub(super) fn take_count(&mut self, is_at_start: bool) -> Result<(), UpdateError> {
        let refusal = match self.scenario.model() {
            _ if self.news.stock.is_empty() => return Ok(()),
            Some(ModelKind::Perishable) => Some("it does not say how old the goods are"),
            _ => (!is_at_start).then_some("the plan starts before the file does. Roll forward to use it"),
        };
        if let Some(reason) = refusal {
            self.account.push(format!("The stock count is not used, since {reason}."));
            return Ok(());
        }
        let (mut counts, mut unknown) = (Vec::<(Path, String, f64)>::new(), Vec::new());
        let mut places = HashMap::new();
        for (name, count) in &self.news.stock {
            let Some((cell, label)) = self.stock_of(name)? else {
                unknown.push(name.title());
                continue;
            };
            let place = *places.entry(cell.clone()).or_insert(counts.len());
            counts.extend((place == counts.len()).then_some((cell, label, 0.0)));
            counts[place].2 += count;
        }
        self.matches += counts.len();
        for (cell, label, count) in counts {
            self.record(|| label, numbers(&self.scenario, &cell, 1)[0], count);
            self.scenario.set(&cell, tidy(count));
        }
        let start = self.scenario.periods().name(0);
        self.account
            .extend((!places.is_empty()).then(|| format!("The count is the stock at the start of {start}.")));
        let uncounted = self
            .names
            .owners
            .iter()
            .filter(|own| !own.title.is_empty() && !places.contains_key(&own.path.key("opening_stock")));
        self.note(
            "Not counted, so their stock stays",
            &Vec::from_iter(uncounted.map(|own| own.title.clone())),
        );
        self.note("Counted but not in the plan, and not used", &unknown);
        Ok(())
    }

    fn stock_of(&self, name: &Named) -> Result<Option<(Path, String)>, UpdateError> {
        let (place, model) = (folded(name.site.as_ref().unwrap_or(&name.item)), self.scenario.model());
        let top = |field: &str, label: &str| Some((Path::of(field), label.to_owned()));
        Ok(match model {
            Some(ModelKind::TwoStage) if place == "customer" => {
                top("customer_opening_stock", "Customer opening stock")
            }
            Some(ModelKind::TwoStage | ModelKind::Shipping | ModelKind::MultiRetailer)
                if MAKERS.contains(&place.as_str()) =>
            {
                top("opening_stock", "Opening stock")
            }
            // Either of its two places could be meant.
            Some(ModelKind::TwoStage) => None,
            _ => self.owner_of(name, self.news.stock.len() == 1)?.map(|index| {
                let owner = &self.names.owners[index];
                (owner.path.key("opening_stock"), owner.label("Opening stock"))
            }),
        })
    }

    /// A file's only item is a scenario's only item, whatever each calls it.
    fn owner_of(&self, name: &Named, is_only_one: bool) -> Result<Option<usize>, UpdateError> {
        let is_chosen = self
            .choices
            .series
            .as_ref()
            .map_or(is_only_one, |series| folded(series) == folded(&name.title()));
        Ok(self.names.find(name, false)?.or((is_chosen && self.names.is_single()).then_some(0)))
    }

    /// The list replaces the receipts from the period `first` on, which is where what is overdue arrives.
    pub(super) fn take_orders(&mut self, first: usize) -> Result<(), UpdateError> {
        let (Some(orders), periods) = (&self.news.orders, self.scenario.periods()) else { return Ok(()) };
        if !matches!(self.scenario.model(), Some(ModelKind::SingleItem | ModelKind::SupplyChain)) {
            self.account.push("The open orders are not used, since this model has none.".to_owned());
            return Ok(());
        }
        let is_only_one = orders.iter().map(|order| &order.name).collect::<HashSet<_>>().len() == 1;
        let (mut due, mut places) = (BTreeMap::<usize, Vec<f64>>::new(), HashMap::new());
        let (mut unknown, mut overdue, mut late) = (Vec::new(), Vec::new(), Vec::new());
        for order in orders {
            let place = |text: &String| {
                place_in(&periods, &Periods::labelled(vec![text.clone()]))
                    .ok()
                    .map(|placed| placed.periods[0])
            };
            let t = match &order.due {
                Some((cell, text)) => places
                    .entry(text)
                    .or_insert_with(|| place(text))
                    .ok_or_else(|| UpdateError::NoPeriod(cell.clone(), text.clone()))?,
                None => -1,
            };
            let Some(index) = self.owner_of(&order.name, is_only_one)? else {
                unknown.push(order.name.title());
                continue;
            };
            let row = due.entry(index).or_insert_with(|| vec![0.0; periods.count()]);
            overdue.extend((t < first as isize && order.quantity > 0.0).then(|| order.name.title()));
            match row.get_mut(t.max(first as isize) as usize) {
                Some(sum) => *sum += order.quantity,
                None => late.push(order.name.title()),
            }
        }
        self.matches += due.len();
        let unlisted = self.replace_receipts(due, first);
        let fate =
            if self.choices.keeps_unlisted { "keep their open orders" } else { "no longer have open orders" };
        self.note(&format!("These are not in the list, so they {fate}"), &unlisted);
        self.note(&format!("Overdue, and taken to arrive in {}", periods.name(first)), &overdue);
        self.note("Due after the last period, and not used", &late);
        self.note("On order but not in the plan, and not used", &unknown);
        Ok(())
    }

    /// Returns the owners that had some, and are not in the list.
    fn replace_receipts(&mut self, mut due: BTreeMap<usize, Vec<f64>>, first: usize) -> Vec<String> {
        let (periods, mut unlisted) = (self.scenario.periods(), Vec::new());
        for index in 0..self.names.owners.len() {
            let owner = &self.names.owners[index];
            let (row, label) = (owner.path.key("receipts"), owner.label("Open orders"));
            let mut values = numbers(&self.scenario, &row, periods.count());
            let new = match due.remove(&index) {
                Some(new) => new,
                None if values.iter().skip(first).all(|quantity| *quantity == 0.0) => continue,
                None => {
                    unlisted.push(if owner.title.is_empty() {
                        "the item".to_owned()
                    } else {
                        owner.title.clone()
                    });
                    if self.choices.keeps_unlisted { values.clone() } else { vec![0.0; values.len()] }
                }
            };
            for t in first..values.len() {
                self.record(|| format!("{label}, {}", periods.name(t)), values[t], new[t]);
                values[t] = new[t];
            }
            self.scenario.set(&row, values.into_iter().map(tidy).collect());
        }
        unlisted
    }
}
