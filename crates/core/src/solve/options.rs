//! How a solve is asked for.

use super::Method;
use crate::methods::Notes;
use crate::network::Plan;

/// How to solve.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The method; [`Method::Auto`] unless set.
    pub method: Method,
    /// Seconds after which the best plan so far is returned; 30 unless set.
    pub time_limit: f64,
    /// Whether to record the method's working in [`Answer::trace`](crate::Answer::trace); off unless set.
    pub trace: bool,
    /// The search stops once its bound is within this share of its plan's cost; 0 unless set.
    pub gap: f64,
    /// A plan for `auto` and `mip` to start from, such as the one before an edit. If it still holds, the
    /// answer is no dearer. If not, it is at most a hint.
    pub start: Option<Plan>,
    /// The notes that came with `start`, or empty ones to begin with. With any, the answer has notes too.
    pub notes: Option<Notes>,
    /// Above 0, `auto` seeks plans more than proof, in a way of its own for each number. Run it beside a
    /// usual solve, and [merge](crate::Answer::merge) their answers.
    pub helper: u32,
    /// One of [`Method::lot_rules`], by which [`Method::Mrp`] sizes lots; lot for lot unless set.
    pub lot_rule: Method,
}

impl Default for Options {
    fn default() -> Self {
        Self::new(Method::Auto)
    }
}

impl Options {
    /// The given method, with the usual time limit.
    pub fn new(method: Method) -> Self {
        Self {
            method,
            time_limit: 30.0,
            trace: false,
            gap: 0.0,
            start: None,
            notes: None,
            helper: 0,
            lot_rule: Method::LotForLot,
        }
    }

    /// Options as a user gives them, either of which may be left out.
    ///
    /// # Errors
    /// If the name is no method's, or the time limit is negative or not a number.
    pub fn parse(method: Option<&str>, time_limit: Option<f64>) -> Result<Self, BadOption> {
        let name = method.unwrap_or(Method::Auto.name());
        let method = Method::ALL.iter().find(|method| method.name() == name);
        let usual = Self::new(*method.ok_or_else(|| BadOption::Method(name.to_owned()))?);
        match time_limit.unwrap_or(usual.time_limit) {
            time_limit if time_limit >= 0.0 => Ok(Self { time_limit, ..usual }),
            _ => Err(BadOption::TimeLimit),
        }
    }

    /// The same, with the lot rule that a user names, if any.
    ///
    /// # Errors
    /// Unless it is one of [`Method::lot_rules`].
    pub fn with_lot_rule(self, name: Option<&str>) -> Result<Self, BadOption> {
        let name = name.unwrap_or(self.lot_rule.name());
        let lot_rule = Method::lot_rules().find(|rule| rule.name() == name);
        Ok(Self { lot_rule: lot_rule.ok_or_else(|| BadOption::LotRule(name.to_owned()))?, ..self })
    }

    /// The same, with the gap that a user gives, if any.
    ///
    /// # Errors
    /// Unless it is at least 0 and under 1.
    pub fn with_gap(self, gap: Option<f64>) -> Result<Self, BadOption> {
        let gap = gap.unwrap_or(self.gap);
        if (0.0..1.0).contains(&gap) { Ok(Self { gap, ..self }) } else { Err(BadOption::Gap) }
    }
}

/// An option that cannot be used.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BadOption {
    /// A name that is no method's.
    #[error("There is no method \"{0}\". The methods are {names}.", names = method_names())]
    Method(String),
    /// A time limit that is negative or not a number.
    #[error("The time limit must be a number of seconds, 0 or more.")]
    TimeLimit,
    /// A gap that is no share of a cost.
    #[error("The gap must be at least 0 and under 1: 0.01 is 1%.")]
    Gap,
    /// A name that is no lot rule's.
    #[error("There is no lot rule \"{0}\". The rules are {names}.", names = Vec::from_iter(Method::lot_rules().map(Method::name)).join(", "))]
    LotRule(String),
}

fn method_names() -> String {
    Method::ALL.iter().map(|method| method.name()).collect::<Vec<_>>().join(", ")
}
