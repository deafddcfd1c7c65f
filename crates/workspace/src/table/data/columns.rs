//! A planner's tables: their lines, and their columns.

use lotplan_core::{Path, RowKind, Scenario, Unit};

use crate::chain::entries;

/// One of the tables in which a chain can be edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum DataTable {
    Items,
    Demand,
    BillOfMaterials,
    Routing,
    Resources,
    Lanes,
    OpenOrders,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    pub heading: &'static str,
    /// Keys from the line's entry, with dots between.
    pub field: &'static str,
    pub kind: RowKind,
    /// If it is one period of the field, and not all of it.
    pub period: Option<usize>,
}

const TEXT: RowKind = RowKind::Name;
const SERIES: RowKind = RowKind::Series(Unit::Quantity);
const NUMBER: RowKind = RowKind::Number(Unit::Quantity);

impl DataTable {
    /// In the order of a workbook.
    pub const ALL: [Self; 7] = [
        Self::Items,
        Self::Demand,
        Self::BillOfMaterials,
        Self::Routing,
        Self::Resources,
        Self::Lanes,
        Self::OpenOrders,
    ];

    /// What a planner calls it.
    pub fn name(self) -> &'static str {
        ["Items", "Demand", "Bill of materials", "Routing", "Resources", "Lanes", "Open orders"]
            [self as usize]
    }

    /// Whether its columns are fields, so that filling goes down and not along.
    pub fn has_fields(self) -> bool {
        !matches!(self, Self::Demand | Self::OpenOrders)
    }

    /// The entry of each line.
    pub(super) fn lines(self, chain: &Scenario) -> Vec<Path> {
        let within = |list: &str| {
            entries(chain, &Path::of("items")).flat_map(|item| entries(chain, &item.key(list))).collect()
        };
        match self {
            Self::Items | Self::Demand | Self::OpenOrders => entries(chain, &Path::of("items")).collect(),
            Self::BillOfMaterials => within("components"),
            Self::Routing => within("uses"),
            Self::Resources => entries(chain, &Path::of("resources")).collect(),
            Self::Lanes => entries(chain, &Path::of("lanes")).collect(),
        }
    }

    pub(super) fn columns(self, horizon: usize) -> Vec<Column> {
        let (fields, by_period): (&[_], _) = match self {
            Self::Items => (
                &[
                    ("Name", "name", TEXT),
                    ("Site", "site", TEXT),
                    ("Make or buy", "production", RowKind::Flag),
                    ("Set-up cost", "production.fixed", SERIES),
                    ("Unit cost", "production.unit", SERIES),
                    ("Holding cost", "holding.unit", SERIES),
                    ("On hand", "opening_stock", NUMBER),
                    ("Safety stock", "safety_stock", SERIES),
                    ("Minimum lot", "min_lot", NUMBER),
                    ("Multiple", "lot_multiple", NUMBER),
                    ("Lead time", "lead_time", NUMBER),
                ],
                None,
            ),
            Self::Demand => (&[], Some(("demand", RowKind::Demand))),
            Self::OpenOrders => (&[], Some(("receipts", RowKind::Demand))),
            Self::BillOfMaterials => (&[("Component", "item", TEXT), ("Quantity", "quantity", NUMBER)], None),
            Self::Routing => (
                &[
                    ("Resource", "resource", TEXT),
                    ("Time per unit", "unit", NUMBER),
                    ("Set-up time", "setup", NUMBER),
                ],
                None,
            ),
            Self::Resources => (
                &[
                    ("Name", "name", TEXT),
                    ("Overtime cost", "overtime.unit", SERIES),
                    ("Overtime limit", "overtime_limit", SERIES),
                    ("Capacity", "capacity", SERIES),
                ],
                Some(("capacity", SERIES)),
            ),
            Self::Lanes => (
                &[
                    ("From", "from", TEXT),
                    ("To", "to", TEXT),
                    ("Per shipment", "shipping.fixed", SERIES),
                    ("Per unit", "shipping.unit", SERIES),
                    ("Truck size", "shipping.batch.size", NUMBER),
                    ("Per truck", "shipping.batch.each", SERIES),
                    ("Capacity", "capacity", SERIES),
                    ("Lead time", "lead_time", NUMBER),
                ],
                None,
            ),
        };
        let whole =
            fields.iter().map(|&(heading, field, kind)| Column { heading, field, kind, period: None });
        let periods = by_period.into_iter().flat_map(|(field, kind)| {
            (0..horizon).map(move |t| Column { heading: "", field, kind, period: Some(t) })
        });
        whole.chain(periods).collect()
    }
}

impl Column {
    pub fn path_in(self, entry: &Path) -> Path {
        self.field.split('.').fold(entry.clone(), |path, key| path.key(key))
    }
}
