//! What planners and ERPs call the columns of their tables.

use crate::words::fold;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Column {
    Item,
    Site,
    Unit,
    Type,
    SetUpCost,
    UnitCost,
    HoldingCost,
    OnHand,
    SafetyStock,
    MinimumLot,
    Multiple,
    LeadTime,
    Parent,
    Component,
    Level,
    Quantity,
    BaseQuantity,
    Scrap,
    Yield,
    ValidFrom,
    ValidTo,
    Resource,
    Operation,
    RunTime,
    Rate,
    SetUpTime,
    Capacity,
    OvertimeCost,
    OvertimeLimit,
    From,
    To,
    ShipmentCost,
    TruckSize,
    TruckCost,
    Due,
    Period,
    Received,
    PastDue,
    Status,
}

use Column::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Lanes,
    BillOfMaterials,
    Routing,
    Resources,
    /// Item, period and quantity: demand, or open orders.
    Lines,
    Items,
}

impl Kind {
    /// In the order in which they are tried, the most particular first.
    pub const ALL: [Self; 6] =
        [Self::Lanes, Self::BillOfMaterials, Self::Routing, Self::Resources, Self::Lines, Self::Items];

    /// A heading that two of these have is the earlier one's.
    pub fn columns(self) -> &'static [Column] {
        match self {
            Self::Lanes => &[From, To, ShipmentCost, UnitCost, TruckSize, TruckCost, Capacity, LeadTime],
            Self::BillOfMaterials => &[
                Parent,
                Component,
                Item,
                Level,
                Site,
                BaseQuantity,
                Quantity,
                Unit,
                Scrap,
                Yield,
                ValidFrom,
                ValidTo,
            ],
            Self::Routing => {
                &[Item, Resource, Site, Operation, RunTime, Rate, SetUpTime, BaseQuantity, ValidFrom, ValidTo]
            }
            Self::Resources => &[Resource, Capacity, OvertimeCost, OvertimeLimit],
            Self::Lines => &[Item, Site, Due, Period, Quantity, Received, Unit, Status],
            Self::Items => &[
                Item,
                Site,
                Unit,
                Type,
                SetUpCost,
                UnitCost,
                HoldingCost,
                OnHand,
                SafetyStock,
                MinimumLot,
                Multiple,
                LeadTime,
                PastDue,
            ],
        }
    }

    pub fn is_shown_by(self, has: impl Fn(Column) -> bool) -> bool {
        match self {
            Self::Lanes => has(From) && has(To),
            Self::BillOfMaterials => {
                has(Quantity)
                    && (has(Component) && (has(Parent) || has(Item))
                        || (has(Parent) || has(Level)) && (has(Item) || has(Component)))
            }
            Self::Routing => has(Item) && has(Resource) && (has(RunTime) || has(Rate) || has(SetUpTime)),
            Self::Resources => has(Resource),
            Self::Lines => has(Item) && has(Quantity) && (has(Due) || has(Period)),
            Self::Items => has(Item),
        }
    }
}

impl Column {
    /// Its name in a note, and its headings without spaces or punctuation, the likeliest first.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Item => (
                "item",
                "item sku part product material article stockcode partnumber artikel itemname productname",
            ),
            Site => ("site", "site location plant warehouse depot facility branch store shop werk standort"),
            Unit => (
                "unit of measure",
                "unitofmeasure uom um unit baseunit baseunitofmeasure baseuom stockunit stockuom componentunit",
            ),
            Type => ("type", "type itemtype parttype materialtype producttype procurementtype bomtype"),
            SetUpCost => (
                "set-up cost",
                "setupcost ordercost orderingcost fixedcost costperorder costpersetup changeovercost fixedordercost setup",
            ),
            UnitCost => (
                "unit cost",
                "unitcost costperunit standardcost stdcost variablecost productioncost purchasecost purchaseprice costeach cost freightperunit",
            ),
            HoldingCost => (
                "holding cost",
                "holdingcost carryingcost holding storagecost inventorycost holdingcostperunit inventoryholdingcost holdingrate",
            ),
            OnHand => (
                "on hand",
                "onhand stockonhand qtyonhand quantityonhand onhandqty onhandquantity openingstock initialstock initialinventory openinginventory currentstock availablestock freestock unrestricted instock stock inventory soh bestand",
            ),
            SafetyStock => {
                ("safety stock", "safetystock minimumstock minstock bufferstock safety sicherheitsbestand")
            }
            MinimumLot => (
                "minimum lot",
                "minimumlot minlot moq minimumorder minorder minimumorderquantity minorderqty minimumorderqty minorderquantity minimumlotsize minlotsize minimumbatch minbatch minqty minimumquantity",
            ),
            Multiple => (
                "multiple",
                "multiple lotmultiple ordermultiple packsize casepack packqty roundingvalue orderincrement increment casesize",
            ),
            LeadTime => {
                ("lead time", "leadtime lt transittime transit planneddeliverytime deliverytime lieferzeit")
            }
            Parent => (
                "parent",
                "parent parentitem parentsku parentpart parentproduct parentmaterial assembly finishedgood enditem",
            ),
            Component => (
                "component",
                "component componentitem componentsku componentpart componentmaterial child childitem childsku childpart ingredient",
            ),
            Level => ("level", "level bomlevel lvl explosionlevel"),
            Quantity => (
                "quantity",
                "quantity qty qtyper quantityper qtyperparent quantityperparent qtyperassembly qtyperunit quantityperunit componentquantity componentqty usage forecast demand ordered orderqty orderquantity qtyordered quantityordered orderedqty orderedquantity units menge",
            ),
            BaseQuantity => {
                ("base quantity", "basequantity baseqty batchsize batchquantity batchqty basismenge")
            }
            Scrap => ("scrap", "scrap scraprate scrapfactor componentscrap waste"),
            Yield => ("yield", "yield yieldrate yieldfactor"),
            ValidFrom => ("valid from", "validfrom effectivefrom effectivedate startdate fromdate"),
            ValidTo => {
                ("valid to", "validto validuntil effectiveto effectiveuntil enddate todate expirydate")
            }
            Resource => (
                "resource",
                "resource workcenter workcentre machine workstation productionline line arbeitsplatz",
            ),
            Operation => ("operation", "operation op operationseq step sequence seq"),
            RunTime => (
                "time per unit",
                "timeperunit runtime runtimeperunit unittime cycletime processingtime processtime machinetime timeperpiece run time",
            ),
            Rate => ("rate", "rate runrate speed"),
            SetUpTime => ("set-up time", "setuptime changeovertime changeover setup rustzeit"),
            Capacity => (
                "capacity",
                "capacity available availablecapacity availabletime regularcapacity maxload kapazitat",
            ),
            OvertimeCost => ("overtime cost", "overtimecost overtimerate otcost"),
            OvertimeLimit => {
                ("overtime limit", "overtimelimit maxovertime maximumovertime overtimecapacity otlimit")
            }
            From => ("from", "from origin source fromsite fromlocation shipfrom sourcelocation originsite"),
            To => ("to", "to destination dest tosite tolocation shipto destinationlocation destinationsite"),
            ShipmentCost => {
                ("cost per shipment", "costpershipment shipmentcost fixedcost costperdelivery costpertrip")
            }
            TruckSize => ("truck size", "trucksize truckcapacity truckload unitspertruck vehiclecapacity"),
            TruckCost => ("cost per truck", "costpertruck truckcost costperload costpervehicle"),
            Due => (
                "due date",
                "duedate due dueperiod dueweek deliverydate arrivaldate arrival expecteddate expected receiptdate eta promiseddate",
            ),
            Period => ("period", "period week month date day bucket weekstarting weekcommencing"),
            Received => (
                "received",
                "received qtyreceived quantityreceived receivedqty receivedquantity delivered qtydelivered deliveredqty deliveredquantity shipped qtyshipped shippedqty",
            ),
            PastDue => ("past due", "pastdue overdue"),
            Status => ("status", "status orderstatus linestatus postatus state"),
        }
    }

    pub fn name(self) -> &'static str {
        self.names().0
    }

    /// How well a heading names it, from 0 for the best. "Item no" does as "Item" does.
    pub fn rank(self, heading: &Heading) -> Option<usize> {
        // "Set-up (min)" is no cost, and "Safety stock (days)" no quantity.
        let is_amount = matches!(self, SetUpCost | UnitCost | OnHand | SafetyStock | MinimumLot | Multiple);
        if is_amount && UNIT_WORDS.iter().any(|unit| heading.has_unit(unit)) {
            return None;
        }
        let is_name = matches!(self, Item | Site | Parent | Component | Resource | Operation | From | To);
        let stem = ["no", "nr", "number", "code", "id", "name"]
            .iter()
            .find_map(|end| heading.words.strip_suffix(end))
            .filter(|_| is_name);
        let position = |words: &str| self.names().1.split(' ').position(|known| known == words);
        // "Hours per unit" and "Hours" are all unit.
        let by_unit = match (self, heading.words.as_str()) {
            (RunTime, "perunit" | "perpiece" | "each")
            | (Capacity, "")
            | (Rate, "units" | "pieces" | "pcs") => (!heading.unit.is_empty()).then_some(99),
            _ => None,
        };
        position(&heading.words).or_else(|| stem.and_then(position)).or(by_unit)
    }
}

/// A heading as its words, run together, and its unit: "Lead time (days)".
pub struct Heading {
    pub words: String,
    /// In lower case, with spaces between its words.
    pub unit: String,
}

const UNIT_WORDS: [&str; 26] = [
    "s", "sec", "secs", "seconds", "min", "mins", "minutes", "h", "hr", "hrs", "hour", "hours", "days",
    "workdays", "working", "calendar", "wks", "weeks", "months", "periods", "%", "pct", "percent", "year",
    "annual", "yearly",
];

impl Heading {
    pub fn of(text: &str) -> Self {
        let text = fold(text).replace('%', " % ").replace('/', " per ");
        let (name, bracketed) = text.split_once(['(', '[']).unwrap_or((&text, ""));
        let split = |text: &str| {
            Vec::from_iter(
                text.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '%')
                    .filter(|word| !word.is_empty())
                    .map(str::to_owned),
            )
        };
        let (mut words, mut unit) = (split(name), split(bracketed));
        if let [.., per, length] = &words[..]
            && per == "per"
            && ["period", "hour", "minute", "day", "week", "month", "year"].contains(&length.as_str())
        {
            unit.splice(..0, words.drain(words.len() - 2..));
        }
        // In "Min lot" it is no unit.
        let is_unit = |index: usize, word: &str| {
            UNIT_WORDS.contains(&word)
                && (index > 0 || word != "min" || words.get(1).is_some_and(|next| next == "per"))
        };
        let (units, rest): (Vec<_>, Vec<_>) =
            words.iter().enumerate().partition(|(index, word)| is_unit(*index, word));
        unit.splice(..0, units.into_iter().map(|(_, word)| word.clone()));
        Self {
            words: rest
                .into_iter()
                .map(|(_, word)| word.as_str())
                .filter(|word| *word != "in" || unit.is_empty())
                .collect(),
            unit: unit.join(" "),
        }
    }

    pub fn has_unit(&self, words: &str) -> bool {
        self.unit.split(' ').any(|word| words.split(' ').any(|known| known == word))
    }
}
