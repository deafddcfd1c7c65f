//! The methods that can be asked for by name, and why one may decline a problem.

use super::auto;
use crate::methods::papers::{hsu, hwang, isik, lee, lee_hong, wagner_whitin, wakinaga_sawaki};
use crate::methods::rules::{self, Rule};
use crate::methods::{Search, Support, Unmet, assumed, mip, mrp};
use crate::models::{Inputs, ModelKind, Problem};
use crate::quantities::Path;

/// A way to find a plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The fastest exact route.
    #[default]
    Auto,
    /// A mixed-integer program: exact for every model.
    Mip,
    /// Wagner and Whitin's recursion for one item without a capacity.
    WagnerWhitin,
    /// Lee's recursion for one plant and many retailers, which also finds planning horizons.
    Lee,
    /// Hwang's recursion for two stages with a constant capacity.
    Hwang,
    /// Wakinaga and Sawaki's best shipping schedule within a restricted policy.
    WakinagaSawaki,
    /// Lee and Hong's recursion for two regions, in small whole numbers.
    LeeHong,
    /// Hsu's recursion for perishable goods without a capacity.
    Hsu,
    /// Işık's heuristic for perishable goods with a capacity.
    Isik,
    /// Each period makes its own demand.
    LotForLot,
    /// Each lot is the whole periods' demand nearest to the economic order quantity.
    Eoq,
    /// Each lot covers as many periods as the economic order quantity would on average.
    PeriodOrderQuantity,
    /// A lot grows until its cost per period rises.
    SilverMeal,
    /// A lot grows until its cost per unit rises.
    LeastUnitCost,
    /// A lot grows until its holding cost is nearest to its set-up cost.
    PartPeriod,
    /// A lot grows until a period adds more in holding than it saves in set-ups.
    Groff,
    /// Material requirements planning: level by level, by [`Options::lot_rule`](crate::Options::lot_rule), heedless of capacity.
    Mrp,
}

/// A method's refusal of a problem that breaks one of its assumptions.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{} does not apply{}: {reason}.", method.name(), cell.as_ref().map_or(String::new(), |cell| format!(" because of {cell}")))]
#[non_exhaustive]
pub struct Declined {
    /// The method that declined.
    pub method: Method,
    /// The assumption and where it fails, as a clause.
    pub reason: String,
    /// The input that breaks the assumption, where there is a single one.
    pub cell: Option<Path>,
}

/// What a method is, whatever it is called.
#[derive(Clone, Copy)]
enum Kind {
    /// It takes every problem.
    General,
    Paper(&'static Support),
    Textbook(Rule),
    Mrp,
}

impl Method {
    /// Every method, in the order of a menu.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Mip,
        Self::WagnerWhitin,
        Self::Hwang,
        Self::WakinagaSawaki,
        Self::Lee,
        Self::LeeHong,
        Self::Hsu,
        Self::Isik,
        Self::LotForLot,
        Self::Eoq,
        Self::PeriodOrderQuantity,
        Self::SilverMeal,
        Self::LeastUnitCost,
        Self::PartPeriod,
        Self::Groff,
        Self::Mrp,
    ];

    /// The name on the command line and in an answer.
    pub fn name(self) -> &'static str {
        self.description().0
    }

    /// The name for people.
    pub fn title(self) -> &'static str {
        self.description().1
    }

    /// The model that the method belongs to; none if it takes them all.
    pub fn model(self) -> Option<ModelKind> {
        self.support().map(|support| support.models[0])
    }

    /// The methods that can size the lots of [`Method::Mrp`], lot for lot first.
    pub fn lot_rules() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(|method| method.rule().is_some()).chain([Self::WagnerWhitin])
    }

    fn rule(self) -> Option<Rule> {
        if let Kind::Textbook(rule) = self.description().2 { Some(rule) } else { None }
    }

    fn support(self) -> Option<&'static Support> {
        match self.description().2 {
            Kind::General => None,
            Kind::Paper(support) => Some(support),
            Kind::Textbook(_) => Some(&rules::SUPPORT),
            Kind::Mrp => Some(&mrp::SUPPORT),
        }
    }

    fn description(self) -> (&'static str, &'static str, Kind) {
        use Kind::{General, Paper, Textbook};
        match self {
            Self::Auto => ("auto", "Automatic", General),
            Self::Mip => ("mip", "Mixed-integer program", General),
            Self::WagnerWhitin => ("wagner-whitin", "Wagner–Whitin", Paper(&wagner_whitin::SUPPORT)),
            Self::Lee => ("lee", "Lee", Paper(&lee::SUPPORT)),
            Self::Hwang => ("hwang", "Hwang", Paper(&hwang::SUPPORT)),
            Self::WakinagaSawaki => ("wakinaga-sawaki", "Wakinaga–Sawaki", Paper(&wakinaga_sawaki::SUPPORT)),
            Self::LeeHong => ("lee-hong", "Lee–Hong", Paper(&lee_hong::SUPPORT)),
            Self::Hsu => ("hsu", "Hsu", Paper(&hsu::SUPPORT)),
            Self::Isik => ("isik", "Işık", Paper(&isik::SUPPORT)),
            Self::LotForLot => ("lot-for-lot", "Lot for lot", Textbook(Rule::LotForLot)),
            Self::Eoq => ("eoq", "Economic order quantity", Textbook(Rule::Eoq)),
            Self::PeriodOrderQuantity => {
                ("period-order-quantity", "Period order quantity", Textbook(Rule::PeriodOrderQuantity))
            }
            Self::SilverMeal => ("silver-meal", "Silver–Meal", Textbook(Rule::SilverMeal)),
            Self::LeastUnitCost => ("least-unit-cost", "Least unit cost", Textbook(Rule::LeastUnitCost)),
            Self::PartPeriod => ("part-period", "Part-period balancing", Textbook(Rule::PartPeriod)),
            Self::Groff => ("groff", "Groff", Textbook(Rule::Groff)),
            Self::Mrp => ("mrp", "MRP, level by level", Kind::Mrp),
        }
    }

    /// Checks the method's assumptions, without solving.
    ///
    /// # Errors
    /// The first assumption that the problem breaks.
    pub fn accepts(self, problem: &Problem) -> Result<(), Declined> {
        let Some(support) = self.support() else { return Ok(()) };
        if self == Self::Mrp && problem.kind() == ModelKind::SupplyChain {
            return Ok(());
        }
        let checked = support.check(problem).and_then(|()| match (self.description().2, &problem.model) {
            (Kind::Textbook(rule), Inputs::SingleItem(item)) => rules::accepts(rule, item),
            (_, Inputs::SingleItem(item)) => wagner_whitin::accepts(item),
            (_, Inputs::TwoStage(model)) => hwang::accepts(model),
            (_, Inputs::Shipping(model)) => wakinaga_sawaki::accepts(model),
            (_, Inputs::MultiRetailer(model)) => lee::accepts(model, &problem.weights),
            (_, Inputs::TwoRegion(model)) => lee_hong::accepts(model),
            (_, Inputs::Perishable(model)) if self == Self::Hsu => hsu::accepts(model),
            (_, Inputs::Perishable(model)) => isik::accepts(model),
            (_, Inputs::SupplyChain(_)) => Ok(()),
        });
        checked.map_err(|Unmet { assumption, cell }| {
            let place = cell.as_ref().map(|cell| problem.describe(cell));
            let reason = match place.filter(|place| !assumption.contains(&place.to_lowercase())) {
                Some(place) => format!("{assumption} (see {place})"),
                None => assumption,
            };
            Declined { method: self, reason, cell }
        })
    }

    /// Runs the method on a problem that it accepts. Returns the name of the route, if the search does not have it.
    pub(super) fn run(self, problem: &Problem, lot_rule: Self, search: &mut Search) -> Option<String> {
        let weights = &problem.weights;
        match (self.description().2, &problem.model) {
            _ if self == Self::Auto => return auto::run(problem, search),
            (Kind::Mrp, Inputs::SupplyChain(chain)) => mrp::run(problem, chain, lot_rule.rule(), search),
            (Kind::General, _) | (_, Inputs::SupplyChain(_)) => {
                assumed::run(problem.network(), search, mip::run)
            }
            (Kind::Textbook(rule), Inputs::SingleItem(item)) => rules::run(rule, item, weights, search),
            (_, Inputs::SingleItem(item)) => wagner_whitin::run(item, weights, search),
            (_, Inputs::TwoStage(model)) => hwang::run(model, weights, search),
            (_, Inputs::Shipping(model)) => wakinaga_sawaki::run(model, weights, search),
            (_, Inputs::MultiRetailer(model)) => lee::run(model, weights, search),
            (_, Inputs::TwoRegion(model)) => lee_hong::run(model, weights, search),
            (_, Inputs::Perishable(model)) if self == Self::Hsu => hsu::run(model, weights, search),
            (_, Inputs::Perishable(model)) => isik::run(problem, model, search),
        }
        None
    }
}
