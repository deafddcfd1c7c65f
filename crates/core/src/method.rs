//! The methods that can be asked for by name, and why one may decline a problem.

use crate::models::{Model, multi_retailer, single_item};
use crate::search::Search;
use crate::{ModelKind, Path, Problem, auto, mip};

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

/// An assumption that fails: what it is, as a clause such as "it assumes no capacity", and where.
#[derive(Clone, Debug)]
pub(crate) struct Unmet {
    pub assumption: String,
    pub cell: Option<Path>,
}

impl Unmet {
    pub fn at(cell: Path, assumption: impl Into<String>) -> Self {
        Self { assumption: assumption.into(), cell: Some(cell) }
    }
}

impl Method {
    /// Every method, in the order of a menu.
    pub const ALL: &[Self] = &[Self::Auto, Self::Mip, Self::WagnerWhitin, Self::Lee];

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
        self.description().2
    }

    fn description(self) -> (&'static str, &'static str, Option<ModelKind>) {
        match self {
            Self::Auto => ("auto", "Automatic", None),
            Self::Mip => ("mip", "Mixed-integer program", None),
            Self::WagnerWhitin => ("wagner-whitin", "Wagner–Whitin", Some(ModelKind::SingleItem)),
            Self::Lee => ("lee", "Lee", Some(ModelKind::MultiRetailer)),
        }
    }

    /// Checks the method's assumptions, without solving.
    ///
    /// # Errors
    /// The first assumption that the problem breaks.
    pub fn accepts(self, problem: &Problem) -> Result<(), Declined> {
        let checked = match (self, &problem.model) {
            (Self::Auto | Self::Mip, _) => Ok(()),
            (Self::WagnerWhitin, Model::SingleItem(item)) => single_item::wagner_whitin::accepts(item),
            (Self::Lee, Model::MultiRetailer(model)) => multi_retailer::lee::accepts(model, &problem.weights),
            _ => {
                let model = self.model().map_or("", ModelKind::name);
                Err(Unmet { assumption: format!("it is for the {model} model"), cell: None })
            }
        };
        checked.map_err(|Unmet { assumption, cell }| {
            let reason = match &cell {
                Some(cell) => format!("{assumption} (see {})", problem.describe(cell)),
                None => assumption,
            };
            Declined { method: self, reason, cell }
        })
    }

    /// Runs the method on a problem that it accepts.
    pub(crate) fn run(self, problem: &Problem, search: &mut Search) {
        let weights = &problem.weights;
        match (self, &problem.model) {
            (Self::Auto, _) => auto::run(problem, search),
            (Self::Mip, _) => mip::run(problem, search),
            (Self::WagnerWhitin, Model::SingleItem(item)) => {
                single_item::wagner_whitin::run(item, weights, search)
            }
            (Self::Lee, Model::MultiRetailer(model)) => multi_retailer::lee::run(model, weights, search),
            _ => {}
        }
    }
}
