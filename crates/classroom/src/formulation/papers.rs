//! The six formulations, in the notation that `typeset` reads.

use lotplan_core::ModelKind;

pub(super) struct Paper {
    pub source: &'static str,
    /// A formula, and what it says.
    pub lines: &'static [(&'static str, &'static str)],
    /// A symbol, its meaning and its row.
    pub inputs: &'static [(&'static str, &'static str, &'static str)],
    /// A symbol, and its meaning.
    pub decisions: &'static [(&'static str, &'static str)],
}

pub(super) fn of(model: ModelKind) -> &'static Paper {
    match model {
        ModelKind::TwoStage => &HWANG,
        ModelKind::Shipping => &WAKINAGA_SAWAKI,
        ModelKind::MultiRetailer => &LEE,
        ModelKind::TwoRegion => &LEE_HONG,
        ModelKind::Perishable => &ISIK,
        _ => &WAGNER_WHITIN,
    }
}

const INDICATOR: (&str, &str) = ("δ(x)", "1 if x is above 0, and otherwise 0");

const WAGNER_WHITIN: Paper = Paper {
    source: "Wagner and Whitin, “Dynamic Version of the Economic Lot Size Model”, in the textbooks' symbols",
    lines: &[
        (
            "min Σ_{t} [K_{t} δ(x_{t}) + c_{t} x_{t} + h_{t} I_{t}]",
            "Spend as little as possible on set-ups, production and holding, over all periods t.",
        ),
        (
            "I_{t−1} + x_{t} = d_{t} + I_{t}",
            "What was in stock and what is made either meet demand or are kept.",
        ),
        ("I_{0} = 0", "There is no stock at the start."),
        ("x_{t} ≥ 0, I_{t} ≥ 0", "Stock is never negative, so no demand is met late."),
    ],
    inputs: &[
        ("d_{t}", "Demand in period t", "demand"),
        ("K_{t}", "Set-up cost", "production.fixed"),
        ("c_{t}", "Cost of making a unit", "production.unit"),
        ("h_{t}", "Cost of holding a unit for a period", "holding.unit"),
    ],
    decisions: &[("x_{t}", "The lot made in period t"), ("I_{t}", "Stock at the end of period t"), INDICATOR],
};

const HWANG: Paper = Paper {
    source: "Hwang, “An Improved Algorithm for a Capacitated Dynamic Lot-Sizing Problem with Two-Stage \
             Supply Chain”",
    lines: &[
        (
            "min Σ_{t} [p_{t}^{1}(x_{t}) + h_{t}^{1}(I_{t}^{1}) + p_{t}^{2}(y_{t}) + h_{t}^{2}(I_{t}^{2})]",
            "Spend as little as possible on making, shipping and holding at both stages.",
        ),
        (
            "I_{t−1}^{1} + x_{t} = y_{t} + I_{t}^{1}",
            "The supplier ships or keeps what it had and what it makes.",
        ),
        (
            "I_{t−1}^{2} + y_{t} = d_{t} + I_{t}^{2}",
            "The customer uses or keeps what it had and what arrives.",
        ),
        ("x_{t} ≤ C", "No lot is over the capacity."),
        ("I_{0}^{1} = I_{T}^{1} = I_{0}^{2} = I_{T}^{2} = 0", "Both stocks start and end empty."),
        ("x_{t}, y_{t}, I_{t}^{1}, I_{t}^{2} ≥ 0", "Nothing is negative, so no demand is met late."),
    ],
    inputs: &[
        ("d_{t}", "The customer's demand in period t", "demand"),
        ("p_{t}^{1}", "Cost of a lot, by its size", "production"),
        ("p_{t}^{2}", "Cost of a shipment, by its size", "shipping"),
        ("h_{t}^{1}", "Cost of the supplier's stock", "holding"),
        ("h_{t}^{2}", "Cost of the customer's stock", "customer_holding"),
        ("C", "Capacity, which the paper scales to 1", "capacity"),
    ],
    decisions: &[
        ("x_{t}", "The lot made in period t"),
        ("y_{t}", "The shipment in period t"),
        ("I_{t}^{1}", "The supplier's stock at the end of period t"),
        ("I_{t}^{2}", "The customer's stock at the end of period t"),
    ],
};

const WAKINAGA_SAWAKI: Paper = Paper {
    source: "Wakinaga and Sawaki, “A Dynamic Lot Size Model for Seasonal Products with Shipment Scheduling”",
    lines: &[
        (
            "min Σ_{i} [K_{i} δ(x_{i}) + p x_{i} + k_{i} δ(y_{i}) + s y_{i} + h I_{i} + w W_{i}]",
            "Spend as little as possible on making, shipping, holding and waiting, over all periods i.",
        ),
        ("I_{i−1} + x_{i} = y_{i} + I_{i}", "The factory ships or keeps what it had and what it makes."),
        (
            "W_{i} ≥ Σ_{j≤i} (D_{j} − y_{j})",
            "Demand that has not been shipped waits. Shipping early is free.",
        ),
        ("x_{i} ≤ R, y_{i} ≤ C", "No lot and no shipment is over its capacity."),
        ("I_{0} = W_{n} = 0", "There is no stock at the start, and nothing waits at the end."),
        ("x_{i}, y_{i}, I_{i}, W_{i} ≥ 0", "Nothing is negative."),
    ],
    inputs: &[
        ("D_{i}", "Demand in period i", "demand"),
        ("K_{i}", "Set-up cost of a lot", "production.fixed"),
        ("p", "Cost of making a unit", "production.unit"),
        ("k_{i}", "Fixed cost of a shipment", "shipping.fixed"),
        ("s", "Cost of shipping a unit", "shipping.unit"),
        ("h", "Cost of holding a unit at the factory", "holding"),
        ("w", "Cost of a unit waiting for a period", "waiting"),
        ("R", "Production capacity", "capacity"),
        ("C", "Shipping capacity", "shipping_capacity"),
    ],
    decisions: &[
        ("x_{i}", "The lot made in period i"),
        ("y_{i}", "The shipment in period i (the paper has no symbol for it)"),
        ("I_{i}", "The factory's stock at the end of period i"),
        ("W_{i}", "Demand waiting at the end of period i (the paper has no symbol for it)"),
        INDICATOR,
    ],
};

const LEE: Paper = Paper {
    source: "Lee, “Algorithms and Planning Horizons for a One-Plant Multi-Retailer System”",
    lines: &[
        (
            "min Σ_{t} [K_{t} δ(x_{t}) + a_{t} x_{t} + H_{t} I_{t} + S_{t} δ(z_{t}) \
             + Σ_{i} (c_{it} y_{it} + h_{it} J_{it})]",
            "Spend as little as possible at the plant, on dispatches and at every retailer i.",
        ),
        ("I_{t−1} + x_{t} = z_{t} + I_{t}", "The plant dispatches or keeps what it had and what it makes."),
        ("z_{t} = Σ_{i} y_{it}", "One dispatch carries all of a period's deliveries."),
        ("J_{i,t−1} + y_{it} = d_{it} + J_{it}", "A retailer sells or keeps what it had and what arrives."),
        ("I_{0} = I_{T} = J_{i0} = J_{iT} = 0", "Every stock starts and ends empty."),
        ("x_{t}, y_{it}, I_{t}, J_{it} ≥ 0", "Nothing is negative, so no demand is met late."),
    ],
    inputs: &[
        ("d_{it}", "Demand at retailer i in period t", "retailers.0.demand"),
        ("K_{t}", "Set-up cost", "production.fixed"),
        ("a_{t}", "Cost of making a unit", "production.unit"),
        ("H_{t}", "Cost of holding a unit at the plant", "holding"),
        ("S_{t}", "Fixed cost of a dispatch", "dispatch.fixed"),
        ("c_{it}", "Cost of delivering a unit to retailer i", "retailers.0.shipping.unit"),
        ("h_{it}", "Cost of holding a unit at retailer i", "retailers.0.holding"),
    ],
    decisions: &[
        ("x_{t}", "The lot made in period t"),
        ("y_{it}", "The delivery to retailer i"),
        ("z_{t}", "All of a period's deliveries together"),
        ("I_{t}", "The plant's stock at the end of period t"),
        ("J_{it}", "Retailer i's stock at the end of period t"),
        INDICATOR,
    ],
};

const LEE_HONG: Paper = Paper {
    source: "Lee and Hong, “Two Product, Two Region Production, Inventory, and Transportation Problems”",
    lines: &[
        (
            "min Σ_{t} Σ_{k} [P_{t}^{k}(x_{t}^{k}) + Q_{t}^{k}(y_{t}^{k}) + Σ_{i} H_{it}^{k}(I_{it}^{k})]",
            "Spend as little as possible on making, shipping and holding, in both regions k.",
        ),
        (
            "I_{1t}^{k} = I_{1,t−1}^{k} + x_{t}^{k} − r_{1t}^{k}",
            "The first product is used or kept in the region that makes it.",
        ),
        (
            "I_{2t}^{k} = I_{2,t−1}^{k} + x_{t}^{k} + y_{t}^{j} − y_{t}^{k} − r_{2t}^{k}",
            "As much of the second is made, and it may come from or go to the other region, j.",
        ),
        ("I_{i0}^{k} = I_{iT}^{k} = 0", "Every stock starts and ends empty."),
        ("x_{t}^{k}, y_{t}^{k}, I_{it}^{k} ≥ 0", "Nothing is negative, so no demand is met late."),
    ],
    inputs: &[
        ("r_{it}^{k}", "Demand for product i in region k in period t", "regions.0.products.0.demand"),
        ("P_{t}^{k}", "Cost of a lot in region k, by its size", "regions.0.production"),
        ("Q_{t}^{k}", "Cost of a shipment from region k, by its size", "regions.0.shipping"),
        ("H_{it}^{k}", "Cost of the stock of product i in region k", "regions.0.products.0.holding"),
    ],
    decisions: &[
        ("x_{t}^{k}", "The lot in region k, which yields this much of each product"),
        ("y_{t}^{k}", "The second product shipped from region k"),
        ("I_{it}^{k}", "Stock of product i in region k at the end of period t"),
    ],
};

const ISIK: Paper = Paper {
    source: "Işık, “Capacitated Dynamic Economic Lot-Sizing Problem with Perishable Items”",
    lines: &[
        (
            "min Σ_{t} [c_{t}(x_{t}) + Σ_{i≤t} H_{it}(y_{it}) + Σ_{i>t} B_{it}(Z_{it})]",
            "Spend as little as possible on making, on holding each lot i, and on lateness.",
        ),
        (
            "x_{t} − Σ_{i≤t} Z_{ti} = y_{tt}",
            "A new lot serves its own period and earlier ones, and the rest is kept.",
        ),
        (
            "(1 − α_{i,t−1}) y_{i,t−1} − Z_{it} = y_{it}",
            "Part of an older lot spoils, part serves this period, and the rest is kept.",
        ),
        ("Σ_{i} Z_{it} = d_{t}", "Every period's demand is met, from one lot or several."),
        ("x_{t} ≤ K", "No lot is over the capacity. Hsu's model has none."),
        ("x_{t}, y_{it}, Z_{it} ≥ 0", "Nothing is negative."),
    ],
    inputs: &[
        ("d_{t}", "Demand in period t", "demand"),
        ("c_{t}", "Cost of a lot, by its size", "production"),
        ("α_{it}", "The share of lot i that spoils after period t", "ages.0.loss"),
        ("H_{it}", "Cost of keeping goods of lot i after period t", "ages.0.holding"),
        ("B_{it}", "Cost of serving period t late, from lot i", "delays"),
        ("K", "Capacity", "capacity"),
    ],
    decisions: &[
        ("x_{t}", "The lot made in period t"),
        ("Z_{it}", "What lot i gives to the demand of period t"),
        ("y_{it}", "What is left of lot i at the end of period t"),
    ],
};
