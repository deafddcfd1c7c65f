//! Amounts with the units that a scenario names.

use lotplan_core::{RowKind, Scenario, Unit};

use crate::Locale;

impl Locale {
    /// An amount of money: "€1,380", or "1.380 €".
    pub fn money_in(self, scenario: &Scenario, amount: f64) -> String {
        let (unit, number) = (label(scenario, "money"), self.money(amount));
        let is_sign = unit.chars().count() == 1 && !unit.chars().all(char::is_alphabetic);
        if is_sign && self.decimal == '.' { format!("{unit}{number}") } else { followed_by(&number, unit) }
    }

    /// An amount of goods: "120 pallets".
    pub fn quantity_in(self, scenario: &Scenario, amount: f64) -> String {
        followed_by(&self.rounded(amount), label(scenario, "quantity"))
    }
}

/// What the numbers of a row are in; empty where that is not known.
pub fn unit_of(scenario: &Scenario, kind: RowKind) -> String {
    let unit = match kind {
        RowKind::Demand => Unit::Quantity,
        RowKind::Series(unit) | RowKind::Number(unit) => unit,
        _ => return String::new(),
    };
    match unit {
        Unit::Quantity => label(scenario, "quantity").to_owned(),
        Unit::Money => label(scenario, "money").to_owned(),
        Unit::MoneyPerUnit => format!("{} each", label(scenario, "money")).trim().to_owned(),
        Unit::Time => "hours".to_owned(),
        Unit::Periods => "periods".to_owned(),
        _ => String::new(),
    }
}

fn label<'a>(scenario: &'a Scenario, kind: &str) -> &'a str {
    scenario.as_value()["units"][kind].as_str().unwrap_or_default().trim()
}

fn followed_by(number: &str, unit: &str) -> String {
    if unit.is_empty() { number.to_owned() } else { format!("{number}\u{a0}{unit}") }
}
