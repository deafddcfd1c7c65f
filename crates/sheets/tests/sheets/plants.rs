//! A planner's tables, and what an ERP's export adds to them.

use lotplan_sheets::read_plant;
use serde_json::{Value, json};

const ITEMS: &str = "Item,UoM,Set-up cost\nCart,pcs,9\nWheel,pcs,9\nSteel,kg,9";
const WEEKS: &str = "Item,2027-03-01,2027-03-08,2027-03-15\nCart,1,2,3";

/// The scenario with its notes under "notes", or the refusal as text.
fn read(tables: &[&str]) -> Value {
    let names = Vec::from_iter((1..=tables.len()).map(|number| format!("{number}.csv")));
    let files = Vec::from_iter(names.iter().zip(tables).map(|(name, text)| (name.as_str(), text.as_bytes())));
    read_plant(&files).map_or_else(
        |error| error.to_string().into(),
        |plant| {
            plant.scenario.check().unwrap();
            let mut scenario = plant.scenario.as_value().clone();
            scenario["notes"] = plant.notes.join(" ").into();
            scenario
        },
    )
}

fn with(table: &str) -> Value {
    read(&[ITEMS, WEEKS, table])
}

#[track_caller]
fn assert_says(text: &Value, words: &str) {
    assert!(text.as_str().is_some_and(|text| text.contains(words)), "{words:?} in {text}");
}

#[test]
fn columns_are_known_by_their_synonyms_in_any_order() {
    let plant = read(&[
        "Pack size;PART NO.;Min order qty;Stock on hand;Ordering cost;Holding cost (per week)\n5;cart;10;4;90,5;1",
        WEEKS,
    ]);
    let cart = json!({ "name": "cart", "production": { "fixed": 90.5 }, "holding": { "unit": 1 }, "opening_stock": 4,
        "min_lot": 10, "lot_multiple": 5, "demand": [1, 2, 3] });
    assert_eq!(plant["items"], json!([cart]));
}

#[test]
fn a_time_is_not_taken_for_a_cost_or_a_quantity() {
    let plant = read(&["Item,On hand,Set-up (min),Safety stock days\nCart,1,30,5", WEEKS]);
    assert_eq!(
        plant["items"][0],
        json!({ "name": "Cart", "opening_stock": 1, "demand": [1, 2, 3], "production": {} })
    );
    assert_says(&plant["notes"], "Did not read these columns of 1.csv: Set-up (min), Safety stock days.");
}

#[test]
fn demand_may_have_any_layout_and_keeps_its_missing_weeks() {
    for demand in
        ["Week,Cart\n2027-03-01,1\n2027-03-15,3", "Qty,SKU,Due\n1,Cart,2027-03-01\n3,Cart,2027-03-15"]
    {
        assert_eq!(read(&[ITEMS, demand])["items"][0]["demand"], json!([1, 0, 3]), "{demand}");
    }
    let sold =
        read(&[ITEMS, "Item,Week,Qty,Delivered,Status\nCart,1,5,2,Open\nCart,2,9,0,Closed\nCart,2,4,,Open"]);
    assert_eq!(sold["items"][0]["demand"], json!([3, 4]));
    assert_eq!(read(&[ITEMS, "Item,Past due,W1,W2\nCart,7,1,2"])["items"][0]["demand"], json!([8, 2]));
}

#[test]
fn an_item_in_only_one_of_the_tables_is_said_so() {
    let plant = read(&[ITEMS, "Item,Jan,Feb\nCart,1,2\nSled,3,4"]);
    assert_says(&plant["notes"], "\"Sled\" is in the forecast but not among the items");
    assert_says(&plant["notes"], "not in the forecast: Wheel, Steel.");
    assert_eq!(plant["items"][3]["demand"], json!([3, 4]));
}

#[test]
fn units_of_time_are_converted() {
    let lead = |heading: &str, length: &str, demand: &str| {
        read(&[&format!("Item,Set-up cost,{heading}\nCart,1,{length}"), demand])
    };
    assert_eq!(lead("Lead time (days)", "8", WEEKS)["items"][0]["lead_time"], 2);
    assert_eq!(lead("Lead time in weeks", "1", WEEKS)["items"][0]["lead_time"], 1);
    assert_eq!(lead("Lead time (working days)", "6", WEEKS)["items"][0]["lead_time"], 2);
    assert_says(
        &lead("Lead time (days)", "8", "Item,W1,W2\nCart,1,2"),
        "Cell C1 of sheet \"1.csv\" holds \"Lead time (days)\", but the periods have no dates",
    );
    assert_eq!(lead("Holding cost per year", "365", WEEKS)["items"][0]["holding"]["unit"], 7);
    let routing = "Item,Work center,Run time (sec),Set-up (h),Base qty\nCart,Weld,600,2,5";
    let plant = read(&[ITEMS, WEEKS, routing, "Work center,Capacity (min)\nWeld,480"]);
    assert_eq!(plant["items"][0]["uses"], json!([{ "resource": "Weld", "unit": 2, "setup": 120 }]));
}

#[test]
fn a_bill_of_materials_is_read_as_an_erp_means_it() {
    let of_cart = |table: &str| {
        let plant = with(table);
        let lines = plant["items"][0]["components"].as_array().unwrap_or_else(|| unreachable!("{plant}"));
        Vec::from_iter(
            lines.iter().map(|line| format!("{} {}", line["item"].as_str().unwrap(), line["quantity"])),
        )
        .join(", ")
    };
    assert_eq!(
        of_cart("Parent,Base quantity,Component,Qty per,UoM\nCart,4,Steel,500,g\n,,Wheel,8,ea"),
        "Steel 0.125, Wheel 2"
    );
    assert_eq!(
        of_cart("Parent,Component,Quantity,Scrap %,Yield %\nCart,Steel,10,0.5,\nCart,Wheel,4,,80"),
        "Steel 10.05, Wheel 5"
    );
    assert_eq!(of_cart("Parent,Component,Quantity\nCart,Wheel,3\nCart,Wheel,1"), "Wheel 3, Wheel 1");
    let dated = "Parent,Component,Quantity,Valid from,Valid to\nCart,Wheel,3,,2027-02-28\nCart,Wheel,4,2027-03-01,9999-12-31\nCart,Wheel,5,2027-03-02,";
    assert_eq!(of_cart(dated), "Wheel 4");
    assert_says(
        &with("Parent,Component,Quantity,UoM\nCart,Steel,1,m"),
        "Cell D2 of sheet \"3.csv\" holds \"m\", which cannot be converted",
    );
    assert_says(&with("Parent,Component,Quantity\nCart,Tyre,1"), "\"Tyre\", which is not among the items");
}

#[test]
fn a_sub_assembly_that_is_listed_again_counts_once_and_must_not_differ() {
    let levels = |again: u32| {
        with(&format!(
            "Level,Item,Quantity\n0,Cart,1\n.1,Wheel,3\n..2,Steel,2\n.1,Wheel,1\n..2,Steel,{again}"
        ))
    };
    assert_eq!(levels(2)["items"][1]["components"], json!([{ "item": "Steel", "quantity": 2 }]));
    assert_says(&levels(5), "Cells B3 of sheet \"3.csv\" and B5");
    assert_says(&with("Level,Item,Quantity\n0,Cart,1\n2,Steel,2"), "no row above it is one level up");
}

#[test]
fn a_phantom_has_no_stock_or_lead_time() {
    let plant = read(&["Item,Type,On hand,Lead time\nCart,Phantom,5,2", WEEKS]);
    assert_eq!(
        plant["items"][0],
        json!({ "name": "Cart", "storage_limit": 0, "demand": [1, 2, 3], "production": {} })
    );
}

#[test]
fn open_orders_arrive_in_the_period_of_their_date() {
    let lines = "Item,Due date,Ordered,Received,Status\nSteel,2027-02-01,1,,\nSteel,2027-03-14,9,7,Open\nSteel,2027-03-15,50,,Cancelled\nSteel,2027-03-21,4,,\nSteel,2027-03-22,80,,";
    let plant = with(lines);
    assert_eq!(plant["items"][2]["receipts"], json!([1, 2, 4]));
    ["overdue", "after the last period", "closed and cancelled", "Subtracted"]
        .into_iter()
        .for_each(|words| assert_says(&plant["notes"], words));
    assert_says(&with("Item,Due date,Quantity\nSteel,03/04/2027,1"), "the day or the month may come first");
}

#[test]
fn alternatives_and_rounded_codes_are_refused() {
    assert_says(
        &read(&["Item,Unit cost\nCart,1\nCart,2", WEEKS]),
        "Cells A2 of sheet \"1.csv\" and A3 of sheet \"1.csv\" give alternatives",
    );
    assert_says(
        &with("Item,Operation,Resource,Time per unit\nCart,10,Weld,1\nCart,10,Glue,2"),
        "Cells C2 of sheet \"3.csv\" and C3",
    );
    assert_says(&read(&["Item,Unit cost\n4.01235E+12,1", WEEKS]), "a code that has lost its last digits");
}

#[test]
fn a_line_with_no_site_is_for_the_entries_that_can_be_made() {
    let (demand, lanes, routing) =
        ("Item,Site,W1,W2\nCart,Shop,1,2", "From,To\nWorks,Shop", "Item,Resource,Time per unit\nCart,Weld,1");
    let plant = read(&["Item,Site,Unit cost,On hand\nCart,Works,1,\nCart,Shop,,3", demand, lanes, routing]);
    assert_eq!([0, 1].map(|index| plant["items"][index]["uses"].is_array()), [true, false]);
    assert_says(
        &read(&["Item,Site,On hand\nCart,Works,\nCart,Shop,3", demand, lanes, routing]),
        "which is at several sites",
    );
}

#[test]
fn damaged_tables_are_refused_or_read() {
    let tables = [
        ITEMS,
        WEEKS,
        "Level,Item,Quantity,Base qty\n0,Cart,1,2\n1,Wheel,3,",
        "Item,Resource,Run time\nCart,Weld,1\n,Glue,1",
        "Resource,Capacity,2027-03-08\nWeld,4,5",
        "Item,Due,Qty\nSteel,2027-03-02,1",
        "From,To\nA,B",
    ];
    let mut read_whole = 0;
    for seed in crate::support::seeds(3_000) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut files = tables.map(|table| table.as_bytes().to_vec());
        let file = &mut files[rng.usize(..tables.len())];
        let start = rng.usize(..file.len());
        file.splice(
            start..file.len().min(start + rng.usize(..6)),
            rng.choice(["", "\n", ",", "0", "-", "1e308", "Cart", "%"]).unwrap().bytes(),
        );
        let named = Vec::from_iter(
            files.iter().take(rng.usize(2..=tables.len())).map(|file| ("a.csv", file.as_slice())),
        );
        read_whole += usize::from(read_plant(&named).is_ok());
    }
    assert!(read_whole > 500, "{read_whole}");
}
