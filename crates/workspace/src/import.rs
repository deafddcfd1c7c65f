//! Putting a forecast's series into a scenario.

use std::collections::HashSet;

use lotplan_core::{ModelKind, Path, Periods, Row, RowKind, Scenario};
use lotplan_sheets::offset_between;
use serde_json::{Value, json};

use crate::entry::number;
use crate::horizon::splice;
use crate::{accept_no_demand, resize_horizon};

/// Words in a series' name, and the input that they suggest.
const HINTS: [(&str, &str); 8] = [
    ("setup", "production.fixed"),
    ("fixed", "production.fixed"),
    ("ordering", "production.fixed"),
    ("holding", "holding.unit"),
    ("capacity", "capacity"),
    ("safety", "safety_stock"),
    ("cost", "production.unit"),
    ("price", "production.unit"),
];

/// Where a series goes.
#[derive(Clone, Debug, PartialEq)]
pub enum Destination {
    /// Nowhere.
    Skip,
    /// Into the input at this path, which is added if it is not there.
    Row(Path),
    /// To be the demand of a new retailer of the series' name.
    NewRetailer,
}

impl Destination {
    /// Whether it is an input other than demand.
    pub fn is_cost_or_limit(&self) -> bool {
        matches!(self, Self::Row(path) if path.steps().last() != Path::of("demand").steps().last())
    }
}

/// The rows of a scenario that can take a series, present or not.
pub struct Importer {
    rows: Vec<Row>,
    has_retailers: bool,
}

/// A series of a forecast, and where it goes.
pub struct Imported<'a> {
    /// Its heading.
    pub name: &'a str,
    /// One for each period.
    pub values: &'a [f64],
    /// Where it goes.
    pub destination: &'a Destination,
}

impl Importer {
    /// Looks the scenario over.
    pub fn new(scenario: &Scenario) -> Self {
        let mut fullest = scenario.clone();
        for addition in
            scenario.layout().additions.iter().filter(|new| new.group.is_empty() && new.value.is_number())
        {
            fullest.set(&addition.path, addition.value.clone());
        }
        let mut rows = fullest.layout().rows;
        rows.retain(|row| matches!(row.kind, RowKind::Demand | RowKind::Series(_)));
        rows.sort_by_key(|row| (row.kind != RowKind::Demand, scenario.get(&row.path).is_none()));
        Self { rows, has_retailers: scenario.model() == Some(ModelKind::MultiRetailer) }
    }

    /// Every destination, with its name.
    pub fn destinations(&self) -> Vec<(String, Destination)> {
        let general = [
            ("Leave out".to_owned(), Destination::Skip),
            ("A new retailer".to_owned(), Destination::NewRetailer),
        ];
        general
            .into_iter()
            .chain(self.rows.iter().map(|row| (row.full_label(), Destination::Row(row.path.clone()))))
            .collect()
    }

    /// A destination for each series, judged by its name. Those that name nothing are demand.
    pub fn suggest(&self, names: &[&str]) -> Vec<Destination> {
        let mut taken = HashSet::new();
        let by_name: Vec<_> =
            names.iter().map(|name| self.named(name).filter(|path| taken.insert(*path))).collect();
        let mut free_demands =
            self.rows.iter().filter(|row| row.kind == RowKind::Demand && !taken.contains(&row.path));
        let suggestion = |(name, path): (&&str, Option<&Path>)| match path {
            Some(path) => Destination::Row(path.clone()),
            None if hint(name).is_some() => Destination::Skip,
            None if self.has_retailers => Destination::NewRetailer,
            None => free_demands.next().map_or(Destination::Skip, |row| Destination::Row(row.path.clone())),
        };
        names.iter().zip(by_name).map(suggestion).collect()
    }

    pub(crate) fn named(&self, name: &str) -> Option<&Path> {
        let (hinted, name) = (hint(name), letters(name));
        let is_its_name = |row: &&Row| {
            letters(&row.full_label()) == name
                || row.kind == RowKind::Demand && letters(&row.group.concat()) == name
        };
        let by_hint = || self.rows.iter().find(|row| Some(row.path.to_string().as_str()) == hinted);
        self.rows.iter().find(is_its_name).or_else(by_hint).map(|row| &row.path)
    }
}

/// Gives a scenario a forecast's periods and series. In the periods that both have, its other rows keep their dates.
///
/// New retailers take the place of those that are given no series, and start with the first one's
/// costs. A scenario of another model becomes one plant with those retailers.
pub fn import_forecast(scenario: &mut Scenario, periods: &[String], series: &[Imported]) {
    let (old, new) = (scenario.periods(), Periods::labelled(periods.to_vec()));
    match offset_between(&old, &new)
        .filter(|offset| (1 - periods.len() as isize..old.count() as isize).contains(offset))
    {
        None | Some(0) => {}
        Some(offset) => splice(scenario, 0, offset.max(0) as usize, offset.min(0).unsigned_abs()),
    }
    resize_horizon(scenario, periods.len());
    accept_no_demand(scenario);
    scenario.set(&Path::of("periods"), periods.into());
    scenario.remove(&Path::of("calendar"));
    let row = |series: &Imported| series.values.iter().copied().map(number).collect::<Value>();
    let mut filled = Vec::new();
    for series in series {
        if let Destination::Row(path) = series.destination {
            scenario.set(path, row(series));
            filled.push(path);
        }
    }
    let new: Vec<_> =
        series.iter().filter(|series| *series.destination == Destination::NewRetailer).collect();
    if new.is_empty() {
        return;
    }
    let list = Path::of("retailers");
    let old = scenario.get(&list).and_then(Value::as_array).cloned().unwrap_or_default();
    let holding = ["customer_holding", "holding"].into_iter().find_map(|key| scenario.get(&Path::of(key)));
    let template =
        old.first().cloned().unwrap_or_else(|| holding.map_or(json!({}), |cost| json!({ "holding": cost })));
    let is_filled = |index| filled.iter().any(|path| path.starts_with(&list.index(index)));
    let mut retailers: Vec<Value> =
        (0..).zip(old).filter(|(index, _)| is_filled(*index)).map(|(_, kept)| kept).collect();
    for series in new {
        let mut retailer = json!({ "name": series.name, "demand": row(series) });
        for cost in ["shipping", "holding"].into_iter().filter(|cost| template.get(cost).is_some()) {
            retailer[cost] = template[cost].clone();
        }
        retailers.push(retailer);
    }
    become_plant(scenario);
    scenario.remove(&Path::of("pins").key("shipping"));
    scenario.set(&list, retailers.into());
}

fn become_plant(scenario: &mut Scenario) {
    const KEPT: [&str; 11] = [
        "calendar",
        "format",
        "name",
        "notes",
        "periods",
        "units",
        "discount",
        "production",
        "holding",
        "capacity",
        "opening_stock",
    ];
    if scenario.model() != Some(ModelKind::MultiRetailer) {
        let dispatch = scenario.get(&Path::of("shipping")).cloned();
        let fields: Vec<String> =
            scenario.as_value().as_object().into_iter().flat_map(|fields| fields.keys().cloned()).collect();
        let is_lost = |field: &&String| {
            !KEPT.contains(&field.as_str())
                || scenario.as_value()[field].is_array() && *field == "opening_stock"
        };
        let lost: Vec<Path> = fields.iter().filter(is_lost).map(|field| Path::of(field)).collect();
        lost.iter().for_each(|path| scenario.remove(path));
        scenario.set(&Path::of("model"), ModelKind::MultiRetailer.name().into());
        dispatch.into_iter().for_each(|cost| scenario.set(&Path::of("dispatch"), cost));
    }
}

pub(crate) fn hint(name: &str) -> Option<&'static str> {
    let words: Vec<String> = name.split([' ', '_', '(', '/']).map(letters).collect();
    let has = |word: &str| {
        words.iter().any(|found| found == word) || words.windows(2).any(|pair| pair.concat() == word)
    };
    HINTS.iter().find(|(word, _)| has(word)).map(|(_, path)| *path)
}

fn letters(text: &str) -> String {
    text.to_lowercase().chars().filter(|symbol| symbol.is_alphanumeric()).collect()
}
