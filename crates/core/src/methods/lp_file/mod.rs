//! A problem as a file in the CPLEX LP format, for other solvers.
//!
//! The program is the one that `mip` solves, tightened for minimum lots, many retailers and chains.
//! Variables are named after roles and numbers; the user's own names appear only in comments.

mod commodities;
mod echelons;
mod minimum_lots;
mod names;
mod text;

use crate::methods::program::{Formulation, Knots, Scale};
use crate::models::{ModelKind, Problem};
use crate::network::Network;
use crate::quantities::{Path, show_number};
use crate::scenario::Invalid;

/// Each chord of a power cost ends √2 times as far out as it starts, which prices any exponent
/// to within 0.4%. Sixteen of them reach down to 1/256 of the largest quantity.
const CHORDS: i32 = 16;

/// Each takes up to a kilobyte while the file is written.
const MOST_PIECES: usize = 1_000_000;

const CURVE_CAVEAT: &str = "A curved cost cannot be written exactly, so the LP file's optimum is only a lower bound. \
    Chords stand for each curve: under 0.4% too low, except below 1/256 of the variable's upper bound.";

/// The big-M of an arc that has no proved one, in volumes of its goods.
const ASSUMED_ROOM: f64 = 64.0;

const ROOM_CAVEAT: &str = "A surplus may use up components or yield by-products, so some upper bounds are assumed and not proved. \
    The LP file's optimum is too high if it pays to make over 64 times what is needed.";

impl Problem {
    /// The problem as a mixed-integer program in the CPLEX LP format. Its optimum is the problem's,
    /// unless [`Problem::lp_caveat`] says otherwise. The opening comment explains the variables.
    ///
    /// # Errors
    /// If the costs of all periods have over 1,000,000 straight pieces.
    pub fn to_lp(&self) -> Result<String, Invalid> {
        check_size(self.network())?;
        let assumed =
            (!self.network().unbounded_arcs().is_empty()).then(|| self.network().assuming(ASSUMED_ROOM).0);
        let network = assumed.as_ref().unwrap_or(self.network());
        let scale = scale(network);
        let mut formulation = Formulation::new(network, &knots(network), Scale::Common(scale));
        minimum_lots::restate(&mut formulation);
        if self.kind() == ModelKind::SupplyChain {
            echelons::add(&mut formulation, scale);
        } else if commodities::pay(network) {
            commodities::add(&mut formulation, scale);
        }
        // A floor above its limit must reach the solver as the contradiction that it is.
        for (column, arc) in formulation.program.columns.iter_mut().zip(network.arcs()) {
            column.upper = column.upper.min(arc.limit / scale);
        }

        let mut comments = vec![format!("lotplan model: {}", self.kind().name())];
        let name = self.scenario().as_value()["name"].as_str();
        comments.extend(name.map(|name| format!("Scenario: {name}")));
        comments.extend(
            self.lp_caveat().into_iter().flat_map(|text| text.split_inclusive(". ")).map(String::from),
        );
        if scale > 1.0 {
            comments.push(format!("Quantities are in units of {scale}. Costs are not scaled."));
        }
        comments.extend(names::legend(network));
        Ok(text::write(&comments, &formulation.program, &names::of_columns(&formulation)))
    }

    /// How the optimum of [`Problem::to_lp`] differs from the problem's, if it may.
    pub fn lp_caveat(&self) -> Option<&'static str> {
        let is_curved = self.network().arcs().iter().any(|arc| arc.cost.is_curved() && arc.most() > 0.0);
        is_curved
            .then_some(CURVE_CAVEAT)
            .or_else(|| (!self.network().unbounded_arcs().is_empty()).then_some(ROOM_CAVEAT))
    }
}

fn check_size(network: &Network) -> Result<(), Invalid> {
    let costs = network.arcs().iter().map(|arc| &arc.cost);
    let pieces = costs.map(|cost| {
        1 + cost.breaks.len() + cost.tiers().len() + usize::from(cost.is_curved()) * CHORDS as usize
    });
    if pieces.sum::<usize>() <= MOST_PIECES {
        return Ok(());
    }
    let reason = format!(
        "The scenario is too large for an LP file: its costs have more than the limit of {} straight pieces.",
        show_number(MOST_PIECES as f64, 0)
    );
    Err(Invalid::at(Path::default(), reason))
}

fn knots(network: &Network) -> Knots {
    let shares: Vec<f64> = (1..=CHORDS).map(|chord| std::f64::consts::SQRT_2.powi(-chord)).collect();
    Knots::at_shares(network, &shares)
}

/// The quantity that 1 stands for. Solvers are faster on thousands or millions than on large numbers,
/// as long as no demand shrinks towards their tolerances and no lot must be a whole multiple.
fn scale(network: &Network) -> f64 {
    let demands = network.nodes().iter().map(|node| node.demand).filter(|&demand| demand > 0.0);
    let smallest = demands.reduce(f64::min).unwrap_or(0.0);
    let has_multiples = network.arcs().iter().any(|arc| arc.multiple > 0.0);
    let smallest = network.lanes().iter().map(|lane| lane.magnitude).fold(smallest, f64::min);
    [1e6, 1e3].into_iter().find(|&scale| smallest >= scale && !has_multiples).unwrap_or(1.0)
}
