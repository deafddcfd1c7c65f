//! The recorded cases, whose optima come from their sources and from HiGHS and SCIP.

use lotplan_core::{Method, Status, solve_if_small};

use crate::support::{assert_close, cases, solve};

fn assert_proves(file: &str, count: usize, method: Method) {
    let cases = cases(file);
    assert_eq!(cases.len(), count);
    for case in cases {
        let answer = solve(&case.problem, method);
        let status = if case.optimum.is_some() { Status::Optimal } else { Status::Infeasible };
        assert_eq!(answer.status, status, "{}", case.name);
        assert_eq!(answer.reason.is_some(), case.optimum.is_none(), "{}", case.name);
        assert_close(answer.cost.unwrap_or(0.0), case.optimum.unwrap_or(0.0), &case.name);
    }
}

#[test]
fn the_papers_examples_are_proved() {
    assert_proves("papers", 20, Method::Auto);
    assert_proves("papers", 20, Method::Mip);
}

#[test]
fn the_textbook_cases_are_proved() {
    assert_proves("textbook", 10, Method::Auto);
    assert_proves("textbook", 10, Method::Mip);
}

#[test]
fn auto_proves_the_awkward_cases() {
    assert_proves("awkward", 660, Method::Auto);
}

#[test]
fn what_is_solved_as_small_has_the_recorded_optimum() {
    let mut solved = 0;
    for case in ["textbook", "awkward"].into_iter().flat_map(cases) {
        if let Some(answer) = solve_if_small(&case.problem) {
            assert_close(answer.cost.unwrap(), case.optimum.unwrap(), &case.name);
            solved += 1;
        }
    }
    assert!(solved >= 50, "only {solved} were solved");
}

#[test]
fn mip_proves_the_awkward_cases() {
    assert_proves("awkward", 660, Method::Mip);
}

#[test]
fn firm_orders_and_stock_on_hand_are_proved() {
    assert_proves("firm", 280, Method::Auto);
    assert_proves("firm", 280, Method::Mip);
}

#[test]
fn trucks_tiers_and_an_items_rules_are_proved() {
    assert_proves("priced", 273, Method::Auto);
    assert_proves("priced", 273, Method::Mip);
}

#[test]
fn supply_chains_are_proved() {
    assert_proves("chain", 299, Method::Auto);
    assert_proves("chain", 299, Method::Mip);
}
