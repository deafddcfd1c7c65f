use std::sync::Arc;

use lotplan_core::{Method, Path, Role};
use lotplan_workspace::{
    Concern, Locale, Lot, SiteMap, Table, add_item, components_of, from_link, others_in_link, pins_of,
    remove_entry, remove_period, rename_site, revisions, summaries, to_comparison_link,
};
use serde_json::json;

use crate::support::*;

fn item(index: usize) -> Path {
    Path::of("items").index(index)
}

fn pins(chain: &lotplan_core::Scenario) -> Vec<String> {
    chain.check().unwrap();
    pins_of(chain)
        .iter()
        .map(|pin| format!("{} {}", pin.label, chain.get(&pin.row).unwrap()[pin.period]))
        .collect()
}

#[test]
fn what_is_removed_takes_its_references_and_every_other_pin_keeps_its_order() {
    let all = pins(&works());
    for (entry, others, lost_pin) in [
        (item(0), 1, Some(0)),
        (item(2), 1, Some(2)),
        (Path::of("lanes").index(0), 0, Some(2)),
        (Path::of("resources").index(0), 1, None),
    ] {
        let (mut chain, mut kept) = (works(), all.clone());
        lost_pin.into_iter().for_each(|index| drop(kept.remove(index)));
        assert_eq!(remove_entry(&mut chain, &entry), Some(others), "{entry}");
        assert_eq!(pins(&chain), kept, "{entry}");
    }
    let mut chain = works();
    add_item(&mut chain);
    assert_eq!(pins(&chain), all);
}

#[test]
fn the_horizon_outlasts_the_last_demand_and_the_last_item_stays() {
    let mut chain = works();
    (1..4).rev().for_each(|index| assert!(remove_entry(&mut chain, &item(index)).is_some()));
    assert_eq!((chain.periods().count(), remove_entry(&mut chain, &item(0))), (2, None));
    chain.check().unwrap();
}

#[test]
fn a_site_is_renamed_in_its_items_and_lanes_but_not_to_anothers_name() {
    let mut chain = works();
    assert!(!rename_site(&mut chain, "North", "South") && rename_site(&mut chain, "Works", "Mill"));
    assert_eq!(chain.to_json(), works().to_json().replace("Works", "Mill"));
}

#[test]
fn an_item_opens_on_its_record_above_its_inputs() {
    let table =
        Table::of_focus(Arc::new(works()), Some(Arc::new(outcome(&works()))), Locale::default(), &item(0));
    let labels = Vec::from_iter(table.lines[1..].iter().map(|line| line.label()));
    assert_eq!(
        labels,
        [
            "Taken by parents",
            "Arrivals",
            "Leg at Works stock",
            "Make Leg at Works",
            "Leg at Works",
            "Leg at Works · Production cost",
            ""
        ]
    );
    assert_eq!(table.copy(range((1, 1), (1, 2))), "18\t0");
}

#[test]
fn a_paste_stays_on_its_own_side_of_the_table() {
    let (mut scenario, table) =
        (small(), Table::results_first(Arc::new(small()), None, None, Locale::default()));
    table.paste(&mut scenario, range((1, 1), (1, 1)), "90\t120\n7\t7");
    assert_eq!(
        (&scenario.as_value()["demand"], pins_of(&scenario).len()),
        (&small().as_value()["demand"], 2)
    );
    let mut scenario = small();
    table.paste(&mut scenario, range((0, 1), (0, 1)), "A\tB\n7\t7");
    assert_eq!((&scenario.as_value()["demand"], pins_of(&scenario).len()), (&json!([7, 7, 80, 70]), 0));
}

#[test]
fn a_lot_is_followed_through_its_parents_and_says_why_it_is_early() {
    let outcome = outcome(&works());
    let lots =
        Vec::from_iter(outcome.lanes_of(Role::Make).map(|(lane, _)| Lot::at(&outcome, lane, 0).unwrap()));
    let name = |&(arc, quantity): &(usize, f64)| {
        format!("{} {quantity}", outcome.network().lanes()[outcome.network().arcs()[arc].lane].name)
    };
    assert_eq!(
        Vec::from_iter(lots[0].through.iter().map(name)),
        [
            "Make Stool at Works 6",
            "Ship Stool, Works → North 1",
            "Ship Stool, Works → South 2",
            "Ship Stool, Works → North 3"
        ]
    );
    assert_eq!(
        (lots[0].early.as_deref(), lots[1].early.as_deref()),
        (None, Some("Part of it is early: Saw is closed in W2."))
    );
}

#[test]
fn a_lot_is_early_for_the_weeks_in_which_its_resource_is_full() {
    // Cake is dear to hold, so it has the oven in weeks 2 to 4.
    let baked = |name, demand, holding| json!({ "name": name, "demand": demand, "production": { "unit": 1 }, "holding": { "unit": holding }, "uses": [{ "resource": "Oven", "unit": 1 }] });
    let chain = scenario(
        json!({ "model": "supply-chain", "periods": ["W1", "W2", "W3", "W4"], "resources": [{ "name": "Oven", "capacity": 10 }],
        "items": [baked("Bread", [0, 0, 0, 5], 1), baked("Cake", [0, 10, 10, 10], 9)] }),
    );
    let outcome = outcome(&chain);
    assert_eq!(Lot::at(&outcome, 0, 0).unwrap().early.unwrap(), "It is early: Oven is full in W2 to W4.");
    let all = summaries(&chain, Some(&outcome));
    // Bread: 5 made, and held for three weeks.
    assert_eq!((&all[0].full[..], all[0].busy, all[1].cost), (&[1, 2, 3][..], Some(35.0 / 40.0), 20.0));
    assert_eq!((&all[1].concerns[..], &all[2].concerns[..]), (&[Concern::OrderNow][..], &[][..]));
}

#[test]
fn many_shops_are_drawn_as_one_but_for_the_one_that_is_open() {
    let shops = || (0..12).map(|shop| format!("Shop {shop}"));
    let items = shops()
        .map(|site| json!({ "name": "Tea", "site": site, "demand": [2] }))
        .chain([json!({ "name": "Tea", "site": "Mill", "production": { "unit": 1 } })]);
    let chain = scenario(
        json!({ "model": "supply-chain", "items": Vec::from_iter(items), "lanes": Vec::from_iter(shops().map(|to| json!({ "from": "Mill", "to": to }))) }),
    );
    let map = SiteMap::of(&chain, Some(&outcome(&chain)), "Shop 3");
    assert_eq!(
        Vec::from_iter(map.sites.iter().map(|site| (site.column, site.names.len()))),
        [(0, 1), (1, 11), (1, 1)]
    );
    assert_eq!(Vec::from_iter(map.links.iter().map(|link| link.load)), [22.0, 2.0]);
}

#[test]
fn a_tree_of_components_ends_even_in_a_loop() {
    assert_eq!(
        Vec::from_iter(
            components_of(&works(), &item(1)).0.iter().map(|branch| (branch.depth, branch.quantity))
        ),
        [(0, 1.0), (1, 3.0)]
    );
    let mut chain = works();
    chain.set(&item(0).key("components"), json!([{ "item": "Stool", "quantity": 1 }]));
    assert!(!components_of(&chain, &item(1)).1);
}

#[test]
fn a_comparison_lists_the_orders_that_change_and_goes_into_one_link() {
    // The lots of 210 and 150 stay in January and March, and the second grows by April's 10.
    let mut more = small();
    more.set(&Path::of("demand").index(3), 80.into());
    more.set(&Path::of("name"), "More".into());
    let changes = revisions(&outcome(&small()), &outcome(&more)).unwrap();
    let in_march = |quantity| Some(("Mar".to_owned(), quantity));
    assert_eq!(
        Vec::from_iter(changes.into_iter().map(|own| (own.was, own.now))),
        [(in_march(150.0), in_march(160.0))]
    );

    let link =
        to_comparison_link(&[(&small(), Method::Auto), (&more, Method::Mip), (&works(), Method::Auto)])
            .unwrap();
    assert_eq!(from_link(&link), Some(Ok((small(), Method::Auto))));
    assert_eq!(others_in_link(&link), Ok(vec![(more, Method::Mip), (works(), Method::Auto)]));
    assert!(others_in_link(&link[..link.len() - 9]).is_err());
}

#[test]
fn the_other_periods_keep_their_dates_when_the_first_goes() {
    let mut dated = scenario(
        json!({ "model": "single-item", "demand": [1, 2], "calendar": { "start": "2026-12-28", "step": "week" } }),
    );
    remove_period(&mut dated, 0);
    assert_eq!(dated.periods().label(0), "2027-01-04");
}
