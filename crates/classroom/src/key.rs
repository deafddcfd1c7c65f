//! What the symbols in a method's trace stand for.

use lotplan_core::Method;

/// The key to a method's formulas and tables; none where they are in plain words.
pub fn key_to(method: Method) -> Option<&'static str> {
    Some(match method {
        Method::WagnerWhitin => {
            "F(t) is the least cost of periods 1 to t, and j the period of their last lot."
        }
        Method::Hwang => {
            "A group, from period λ to γ, shares no stock with any other. Ω lists the totals that it can have \
             made so far. F(β, γ) is the least cost of the demand to γ with nothing shipped after β. Within a \
             group, π and f are its cost so far, by shipment s: E when the customer has run out, and F when \
             the supplier has."
        }
        Method::WakinagaSawaki => {
            "The method works backwards. A run made in period i lasts to period j. V is the least cost from i \
             to the end, and Y the same without the cost of making this run."
        }
        Method::Lee => {
            "F(t) is the least cost of periods 1 to t, j* its last run and f* where its first run ends. C(j, t) \
             is the cost of shipping a run made in j, whose last dispatch is in ℓ. E holds the runs that could \
             still be best, L those just ruled out, and R the periods before those in E."
        }
        Method::LeeHong => {
            "The method works backwards. A point lists the four stocks at the end of a period, at least one of \
             them zero, in the order of the table's corner. d is the cost of going straight to a point in period \
             v, and f the least cost from a point to the end."
        }
        Method::Hsu => {
            "P(r, i) is the least cost of serving periods r to i from one lot, made in period k. V(i) is the \
             least cost of periods 1 to i."
        }
        Method::Isik => {
            "Z is what one period's lot delivers to another's demand. P(s, m, p, r) is the cost of serving \
             periods p to r from the lots of periods s to m, where K is a full lot and ε a partial one. V(m, r) \
             is the least cost found for the demand to r from the lots to m."
        }
        _ => return None,
    })
}
