//! The rows of a plan that can be pinned, and where their pins are in a scenario.

use serde_json::Value;

use super::{Path, Scenario};
use crate::models::name_or;
use crate::{ModelKind, Role};

pub(super) const PINS: &str = "pins";

/// A row of the plan whose quantities can be fixed as firm orders.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PinRow {
    /// Where its pins are, or would be: a list with a number or `null` for each period.
    pub path: Path,
    /// The name of its lane, such as "To North".
    pub label: String,
    /// [`Role::Make`] or [`Role::Ship`].
    pub role: Role,
}

/// The plan's production or its shipping.
pub(super) struct Part {
    pub key: &'static str,
    role: Role,
    /// "retailer" or "region" if it has a row for each; none if it is a single row.
    pub each: Option<&'static str>,
    pub labels: Vec<String>,
}

impl Scenario {
    /// Every row of the plan, even a region's shipping that does not exist.
    pub(crate) fn plan_rows(&self) -> Vec<PinRow> {
        let rows = parts(self.model(), &self.0).into_iter().flat_map(|Part { key, role, each, labels }| {
            let path = Path::of(PINS).key(key);
            labels.into_iter().enumerate().map(move |(row, label)| {
                let path = if each.is_some() { path.index(row) } else { path.clone() };
                PinRow { path, label, role }
            })
        });
        rows.collect()
    }

    /// The rows of the plan, less a region's shipping that neither exists nor has a pin.
    pub(super) fn pin_rows(&self) -> Vec<PinRow> {
        let mut rows = self.plan_rows();
        for region in (0..2).filter(|_| self.model() == Some(ModelKind::TwoRegion)) {
            let path = Path::of(PINS).key("shipping").index(region);
            let pins = self.get(&path).and_then(Value::as_array);
            let has_pin = pins.is_some_and(|pins| !pins.iter().all(Value::is_null));
            if !has_pin && self.0["regions"][region]["shipping"].is_null() {
                rows.retain(|row| row.path != path);
            }
        }
        rows
    }
}

pub(super) fn parts(kind: Option<ModelKind>, scenario: &Value) -> Vec<Part> {
    let make = |each, labels| Part { key: "production", role: Role::Make, each, labels };
    let ship = |each, labels| Part { key: "shipping", role: Role::Ship, each, labels };
    let name = |entry: &Value, noun, index| name_or(entry["name"].as_str().unwrap_or(""), noun, index);
    let one_plant = make(None, vec!["Make".to_owned()]);
    match kind {
        None => Vec::new(),
        Some(ModelKind::SingleItem | ModelKind::Perishable) => vec![one_plant],
        Some(ModelKind::TwoStage | ModelKind::Shipping) => {
            vec![one_plant, ship(None, vec!["Ship".to_owned()])]
        }
        Some(ModelKind::MultiRetailer) => {
            let retailers = scenario["retailers"].as_array().into_iter().flatten().enumerate();
            let labels = retailers.map(|(row, retailer)| format!("To {}", name(retailer, "Retailer", row)));
            vec![one_plant, ship(Some("retailer"), labels.collect())]
        }
        Some(ModelKind::TwoRegion) => {
            let labels = |words: &str, regions: [usize; 2]| {
                regions.map(|k| format!("{words} {}", name(&scenario["regions"][k], "Region", k))).to_vec()
            };
            vec![make(Some("region"), labels("Make in", [0, 1])), ship(Some("region"), labels("To", [1, 0]))]
        }
    }
}
