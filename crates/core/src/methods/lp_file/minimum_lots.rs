//! Restates minimum lots in the form that HiGHS solves several times faster.
//!
//! The shared program says `lot = minimum × switch + rest`, and prices `rest`. Where the cost is one
//! straight line, that is the same as `minimum × switch ≤ lot ≤ most × switch` with the lot priced.

use crate::methods::program::{Constraint, Formulation, Sense};
use crate::quantities::tolerance::TIE;

pub(super) fn restate(formulation: &mut Formulation) {
    let Formulation { network, program, switches, scale, .. } = formulation;
    for row in 0..program.rows.len() {
        let Constraint { terms, sense: Sense::Equal, .. } = &program.rows[row] else { continue };
        let &[(lot, -1.0), (switch, minimum), (rest, 1.0)] = terms.as_slice() else { continue };
        if switches.get(lot) != Some(&Some(switch)) {
            continue;
        }
        let (slope, most) = (program.columns[rest].cost, minimum + program.columns[rest].upper);
        program.columns[lot].cost += slope;
        program.columns[switch].cost -= slope * minimum;
        (program.columns[rest].cost, program.columns[rest].upper) = (0.0, 0.0);

        let step =
            network.arcs()[lot].multiple / scale.of(network.lanes()[network.arcs()[lot].lane].magnitude);
        let least = if step > 0.0 { (minimum / step - TIE).ceil() * step } else { minimum };
        program.rows[row] =
            Constraint { terms: vec![(switch, least), (lot, -1.0)], sense: Sense::AtMost, bound: 0.0 };
        program.add_row([(lot, 1.0), (switch, -most)], Sense::AtMost, 0.0);
    }
}
