//! The decisions that make up a plan. Stocks and backlog follow from them.

use serde::{Deserialize, Serialize};

/// What is made and moved in each period.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// Quantities by the period in which the lot starts.
    pub production: Lots,
    /// Quantities shipped, in the models that ship.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shipping: Option<Lots>,
    /// For perishable goods: period made, period demanded and quantity delivered, periods from 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub serves: Option<Vec<(i64, usize, f64)>>,
    /// Demand that is given up, in the shape of `production`, where lost sales are allowed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lost: Option<Lots>,
}

/// A quantity for each period: one row of them, or a row for each retailer, region or item.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Lots {
    /// One quantity a period.
    Row(Vec<f64>),
    /// A row for each retailer, region or item.
    Rows(Vec<Vec<f64>>),
}

/// A row of a [`Plan`], by its index within its part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PlanRow {
    Production(usize),
    Shipping(usize),
    Lost(usize),
}

impl Plan {
    /// How many quantities its production and shipping have.
    pub fn size(&self) -> usize {
        [&self.production].into_iter().chain(&self.shipping).flat_map(Lots::rows).map(Vec::len).sum()
    }

    /// A plan that only makes.
    pub fn making(production: Vec<f64>) -> Self {
        Self { production: Lots::Row(production), shipping: None, serves: None, lost: None }
    }

    /// A plan that makes and ships.
    pub fn shipping(production: Lots, shipping: Lots) -> Self {
        Self { production, shipping: Some(shipping), serves: None, lost: None }
    }

    /// A plan for perishable goods.
    pub fn serving(production: Vec<f64>, serves: Vec<(i64, usize, f64)>) -> Self {
        Self { serves: Some(serves), ..Self::making(production) }
    }

    /// The number in `serves` of an entry of a perishable opening stock.
    pub(crate) fn opening_lot(entry: usize) -> i64 {
        -(entry as i64) - 1
    }

    /// A row's quantities, if the plan has that row.
    pub(crate) fn row(&self, row: PlanRow) -> Option<&Vec<f64>> {
        let (lots, index) = match row {
            PlanRow::Production(index) => (&self.production, index),
            PlanRow::Shipping(index) => (self.shipping.as_ref()?, index),
            PlanRow::Lost(index) => (self.lost.as_ref()?, index),
        };
        lots.rows().get(index)
    }

    pub(crate) fn row_mut(&mut self, row: PlanRow) -> Option<&mut Vec<f64>> {
        let (lots, index) = match row {
            PlanRow::Production(index) => (&mut self.production, index),
            PlanRow::Shipping(index) => (self.shipping.as_mut()?, index),
            PlanRow::Lost(index) => (self.lost.as_mut()?, index),
        };
        lots.rows_mut().get_mut(index)
    }

    pub(crate) fn quantities_mut(&mut self) -> impl Iterator<Item = &mut f64> {
        let lots = std::iter::once(&mut self.production).chain(&mut self.shipping).chain(&mut self.lost);
        let served = self.serves.iter_mut().flatten().map(|(_, _, quantity)| quantity);
        lots.flat_map(Lots::rows_mut).flatten().chain(served)
    }
}

impl Lots {
    /// Every row, whether there is one or many.
    pub fn rows(&self) -> &[Vec<f64>] {
        match self {
            Self::Row(row) => std::slice::from_ref(row),
            Self::Rows(rows) => rows,
        }
    }

    pub(crate) fn rows_mut(&mut self) -> &mut [Vec<f64>] {
        match self {
            Self::Row(row) => std::slice::from_mut(row),
            Self::Rows(rows) => rows,
        }
    }
}
