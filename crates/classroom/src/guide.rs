//! What a step of a method's working decides, and what its symbols stand for, for someone who has not read the paper.

use lotplan_core::Method;
use lotplan_core::trace::Step;

/// How a formula starts, or a symbol; and the words for it.
type Glossary = &'static [(&'static str, &'static str)];

const NETTING: Glossary = &[
    ("net =", "How much must new lots bring, beyond the stock and the orders that are already placed?"),
    ("release", "Which lots are planned, and when must each start?"),
    ("load", "Do these lots fit the machines and lanes? MRP itself never asks."),
];
const READING_BACK: &str = "Going back from the end: which lot does the best plan have here?";

/// Why the method works as it does, to be read before its first step.
pub fn idea_of(method: Method) -> &'static str {
    match method {
        Method::WagnerWhitin => {
            "Some best plan makes a lot only when stock has run out. So find the best plan for one period, then for two, \
             and so on: each is a shorter best plan, and one last lot."
        }
        Method::Hwang => {
            "Some best plan falls into groups of periods that share no stock, and in a group all lots but one are full. \
             So price each possible group, and join the best, one more period at a time."
        }
        Method::WakinagaSawaki => {
            "Let each lot, and each shipment, carry whole periods' demand. Then work back from the last period, \
             asking how many each should carry."
        }
        Method::Lee => {
            "Some best plan dispatches whenever it makes, and to all retailers at once. So price the dispatches of \
             each possible lot, and then choose the lots, one more period at a time."
        }
        Method::LeeHong => {
            "Between two periods in which a stock runs out, some best plan has at most one lot in each region and one \
             shipment. So list the stocks that such a period can end with, and find the cheapest hops between them."
        }
        Method::Hsu => {
            "Let each lot serve an unbroken run of periods. Price the best lot for every run, and then join runs, \
             one more period at a time."
        }
        Method::Isik => {
            "First see whether there is a plan at all. Then split it into components, which share no goods. In each, \
             all lots but one are full, and a rule of thumb shares them out."
        }
        Method::Mrp => {
            "Plan one item at a time, from products down. What an item's lots take becomes the demand for the next level."
        }
        _ => {
            "Start a lot when stock runs out, and add one period's demand after another until the rule says to stop."
        }
    }
}

/// What a step decides, as a question.
pub fn question_of(method: Method, step: &Step) -> Option<&'static str> {
    let is_read_off = step.candidates.is_empty() && step.plan.is_some();
    if is_read_off && ["V(", "P("].iter().any(|start| step.formula.starts_with(start)) {
        return Some("Reading the result from the tables: which lots does the plan have here?");
    }
    let mut all = NETTING.iter().chain(guide(method).0);
    all.find(|(start, _)| step.formula.starts_with(start)).map(|(_, question)| *question)
}

/// The symbols of a step's formula and candidates, each with its meaning.
pub fn symbols_in(method: Method, step: &Step) -> Vec<(&'static str, &'static str)> {
    let texts = || {
        [&step.formula].into_iter().chain(step.candidates.iter().take(1).map(|candidate| &candidate.label))
    };
    let has = |symbol: &str| {
        texts().any(|text| text.split(|letter: char| !letter.is_alphabetic()).any(|word| word == symbol))
    };
    guide(method).1.iter().copied().filter(|(symbol, _)| has(symbol)).collect()
}

/// A method's questions and its symbols. A question with no start is for any other step.
fn guide(method: Method) -> (Glossary, Glossary) {
    match method {
        Method::WagnerWhitin => (
            &[
                ("F(", "To meet the demand up to this period, when should the last lot be?"),
                ("j*", READING_BACK),
            ],
            &[
                ("F", "the least cost up to a period"),
                ("j", "the period of the last lot; with a star, the best one"),
            ],
        ),
        Method::Hwang => (
            &[
                (
                    "Ω",
                    "Suppose these periods are a group, which shares no stock with others. Which lots can it have?",
                ),
                (
                    "F(",
                    "Where should the last group begin? A group is a run of periods that shares no stock with any other.",
                ),
                ("", "Going back through the best groups: what does this period make and ship?"),
            ],
            &[
                ("Ω", "the totals that a group can have made: full lots, with or without one partial lot"),
                ("F", "the least cost of demand to period γ, all shipped by period β, written F(β, γ)"),
                ("λ", "the last group's first period"),
                ("π", "the cost so far, inside a group"),
                ("f", "the cost so far, with a shipment"),
                ("G", "the cost so far, while a group's stock is built up"),
                ("E", "the customer has run out; an F in its place, the supplier"),
                ("EE", "the customer runs out before this shipment and the next"),
                ("EF", "the customer has run out, and this shipment empties the supplier"),
                ("FE", "the last shipment emptied the supplier, and the customer runs out before the next"),
                ("FF", "the last shipment and this one each empty the supplier"),
                ("s", "the period"),
            ],
        ),
        Method::WakinagaSawaki => (
            &[
                ("Y(", "Working backwards: how many periods' demand should this period's shipment carry?"),
                ("", "Working backwards: how many periods should a lot made here last?"),
            ],
            &[
                ("V", "the least cost from a period to the end"),
                ("Y", "the least cost from a period to the end, once its lot is made"),
                ("j", "the last period that the lot covers"),
            ],
        ),
        Method::Lee => (
            &[
                ("C(", "If one lot covers these periods, when should its last dispatch leave?"),
                ("F(", "To meet the demand up to this period, when should the last lot be made?"),
                ("E(", "Which periods could still hold the last lot, whatever demand comes next?"),
                ("j*", READING_BACK),
            ],
            &[
                ("F", "the least cost up to a period"),
                ("j", "the period of the last lot; with a star, the best one"),
                ("C", "the cost of getting one lot to the retailers"),
                ("ℓ", "the period of its last dispatch"),
                ("S", "the cost of a dispatch"),
                ("K", "the set-up cost"),
                ("a", "the cost of making a unit"),
                ("E", "the periods that could still be best"),
                ("L", "those just ruled out"),
            ],
        ),
        Method::LeeHong => (
            &[
                (
                    "f_",
                    "Working backwards: from these stocks, what is the cheapest way to the next period in which one runs out?",
                ),
                ("", "Going forwards from the start: which lots and shipment lead to the next such period?"),
            ],
            &[
                (
                    "f",
                    "the least cost to the end. In brackets are the first region's two stocks; then the other's, the travelling product first",
                ),
                ("v", "the next period in which a stock is 0"),
                ("I", "the four stocks then"),
                ("d", "the cost of getting there"),
            ],
        ),
        Method::Hsu => (
            &[
                ("P(", "If one lot serves just these periods, when is it best made?"),
                ("V(", "Which periods should the last lot serve?"),
            ],
            &[
                ("P", "the least cost of serving periods r to i from one lot, written P(r, i)"),
                ("V", "the least cost up to a period"),
                ("r", "the first period that the last lot serves"),
                ("k", "the period in which the lot is made"),
            ],
        ),
        Method::Isik => (
            &[
                (
                    "Z_",
                    "Is there a plan at all? Make a full lot, and give it to the earliest demand that it can reach.",
                ),
                (
                    "Σ",
                    "With a full lot in every period, each given to the earliest demand that it can reach, is all demand met?",
                ),
                (
                    "P(",
                    "These periods' lots are to meet just those periods' demand. Which lots are full, and which one is partial?",
                ),
                (
                    "V(",
                    "Which lots and demands should form the last component, which shares no goods with the others?",
                ),
                ("", "Which is cheaper: the plan that was built, or that of the first test?"),
            ],
            &[
                ("Z", "what the lot of period i delivers to period t"),
                ("d", "the demand"),
                (
                    "P",
                    "the cost of serving periods p to r from the lots of periods s to m, written P(s, m, p, r)",
                ),
                ("V", "the least cost found for demand to period r from lots to period m, written V(m, r)"),
                ("K", "a full lot"),
                ("ε", "the partial lot"),
            ],
        ),
        Method::Mrp => (&[], &[]),
        _ => (
            &[
                ("EOQ", "Which lot size would balance set-ups and holding, if demand were steady?"),
                ("P =", "How many periods would such a lot last?"),
                ("net demand", "When is the first lot needed?"),
                ("", "How many periods should this lot cover?"),
            ],
            &[
                ("EOQ", "the economic order quantity"),
                ("P", "the periods that such a lot lasts"),
                ("h", "the cost of holding a unit for a period"),
                ("d", "the demand of the period that is added"),
                ("n", "the periods that the lot then covers"),
            ],
        ),
    }
}
