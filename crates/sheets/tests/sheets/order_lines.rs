//! What an ERP or a shop exports: many columns, uneven dates, statuses and returns.

use lotplan_sheets::Grouping;

use crate::support::{assert_notes, assert_reads, read, read_with, shown};

#[test]
fn the_product_is_the_item() {
    let lines = "\nIE,A,Jan,1\nES,A,Jan,2\nIE,B,Feb,3\nES,B,Jan,4";
    for heading in [
        "StockCode",
        "PRODUCTCODE",
        "Item No.",
        "Artikelnummer",
        "Material Description",
        "Description",
        "EAN",
    ] {
        assert_eq!(
            shown(&read(format!("Country,{heading},Month,Qty{lines}"))),
            "A: 3 0; B: 4 3",
            "{heading}"
        );
    }
    assert_reads(&[
        ("Product line,Product,Month,Qty\nX,A,Jan,1\nX,B,Jan,2\nY,C,Feb,3", "A: 1 0; B: 2 0; C: 0 3"),
        ("Item,Store,Month,Qty\nA,N,Jan,1\nA,S,Jan,2\nA,N,Feb,3", "A: 3 3"),
        ("Item,Week,Qty\n1001,W1,5\n1002,W2,3", "1001: 5 0; 1002: 0 3"),
        ("Branch,Product,Jan,Feb\nN,A,1,2\nS,B,3,4", "A: 1 2; B: 3 4"),
    ]);
}

#[test]
fn a_line_gets_no_date_or_item_that_is_not_its_own() {
    assert_reads(&[
        ("Item,Month,Qty\nA,Jan,10\nA,Feb,30\nA,,40\nB,Jan,20\nB,,20", "A: 10 30; B: 20 0"),
        ("Item,Month,Qty\nA,Jan,10\nB,,7\nA,Feb,30", "Cell B3 is empty, so its line has no period."),
        ("Item,Month,Qty\nA,Jan,1\nB,Feb,3\nC,,4\nA,Mar,2", "Cell B4 is empty"),
        ("Item,Month,Qty\nA,Jan,10\nA,Feb,30\nB,soon,50", "Cell B4 holds \"soon\""),
        ("Order,Month,Item,Qty\nX1,Jan,A,1\nX1,,B,2\nX2,Feb,A,3", "A: 1 3; B: 2 0"),
        (
            "SKU,Description,Month,Qty\nA,Bolt,Jan,1\n,Freight,Jan,2\nA,Bolt,Feb,3\n,,Mar,4",
            "A: 1 3 4; Freight: 2 0 0",
        ),
        ("Item,Month,Qty\nA,,\n,Jan,10\n,Feb,30\nB,,\n,Mar,20", "A: 10 30 0; B: 0 0 20"),
        (
            "No.,Description,Qty,Month\n1000,Bike,1,Jan\n1001,Bike,2,Jan\n1000,Bike,3,Feb",
            "1000: 1 3; 1001: 2 0",
        ),
    ]);
}

#[test]
fn numbers_of_different_kinds_are_not_added_up() {
    assert_reads(&[
        (
            "Item,Month,Measure,Value\nA,Jan,Forecast,1\nA,Jan,Stock,500\nA,Feb,Forecast,3",
            "A · Forecast: 1 3; A · Stock: 500 0",
        ),
        (
            "Item,Month,Type,Qty\nA,Jan,Sale,10\nA,Jan,Return,3\nA,Feb,Sale,1",
            "A · Sale: 10 1; A · Return: 3 0",
        ),
        ("Item,Month,Type,Qty\nA,Jan,Sale,10\nA,Jan,Return,-3\nA,Feb,Sale,1", "A: 7 1"),
    ]);
}

#[test]
fn the_period_is_the_due_date_however_it_is_given() {
    let due = read("Item,Order Date,Due Date,Qty\nA,2027-01-01,2027-03-01,1\nA,2027-01-02,2027-03-02,3");
    assert_notes(&due, "Took the periods from \"Due Date\", though \"Order Date\" holds dates too.");
    let others =
        ["Item,Year,Month,Day,Qty\nA,2027,3,1,1\nA,2027,3,2,3", "Qty,Due\n1,46447.385416666664\n3,46448"]
            .map(read);
    for forecast in others.iter().chain([&due]) {
        assert_eq!(
            (forecast.periods.join(" ").as_str(), &forecast.series[0].values[..]),
            ("2027-03-01 2027-03-02", &[1.0, 3.0][..])
        );
    }
    // Week 5 of 2027 begins on 1 February.
    let weeks =
        read_with("Week,Qty\n202701,1\n202702,2\n202705,4", |choices| choices.group = Some(Grouping::Month));
    assert_eq!(shown(&weeks.unwrap()), "Qty: 3 4");
}

#[test]
fn a_line_is_closed_in_many_ways() {
    assert_reads(&[
        ("Item,Month,Qty,SalesStatus\nA,Jan,1,Open order\nA,Jan,9,Canceled\nA,Feb,2,Open order", "A: 1 2"),
        ("Item,Month,Qty,Reason for Rejection\nA,Jan,1,\nA,Jan,9,Too dear\nA,Feb,2,", "A: 1 2"),
        ("Order,Item,Month,Qty,Status\nX,A,Jan,9,Cancelled\n,A,Jan,9,\nY,A,Jan,1,\nZ,A,Feb,2,Open", "A: 1 2"),
        ("Item,Month,Qty,Status,Payment Status\nA,Jan,1,Open,Pending\nA,Feb,2,Open,Completed", "A: 1 2"),
    ]);
}

#[test]
fn other_columns_are_left_out() {
    assert_reads(&[
        ("Date,Qty,Phone\n2027-03-01,1,5550100\n2027-03-02,2,5550101", "Qty: 1 2"),
        ("Date,Sold,Contact\n2027-03-01,1,5550100\n2027-03-02,2,(555) 010-1234", "Sold: 1 2"),
        ("Month,Qty,Planner's comment\nJan,1,12\nFeb,2,see above\nMar,3,7", "Qty: 1 2 3"),
        ("Month,Phone cases,Tablet cases\nJan,1,2\nFeb,3,4", "Phone cases: 1 3; Tablet cases: 2 4"),
    ]);
}

#[test]
fn a_rounded_code_is_refused() {
    assert_reads(&[
        ("EAN;Jan;Feb\n4,01235E+12;1;2\n4,01235E+12;3;4", "Cell A2 holds \"4,01235E+12\", a code"),
        ("SKU,Month,Qty\nA7,Jan,1\n4.01E+12,Jan,2", "Cell A3 holds \"4.01E+12\", a code"),
        (
            "SKU,Month,Qty\n4012345678901,Jan,1.2E+07\n4012345678902,Jan,2",
            "4012345678901: 12000000; 4012345678902: 2",
        ),
    ]);
}

#[test]
fn closed_lines_are_left_out_unless_they_are_all_there_is() {
    let file = "Item,Month,Qty,Line status\nA,Jan,90,Closed\nA,Feb,10,Partially delivered\nB,Feb,5,CANCELED\nA,Mar,7,Closed\nA,Apr,1,";
    let open = read(file);
    assert_eq!((shown(&open).as_str(), open.periods[0].as_str(), open.closed_lines), ("A: 10 0 1", "Feb", 3));
    assert_notes(&open, "Left out 3 closed or cancelled lines, the first in row 2.");
    assert_eq!(
        shown(&read_with(file, |choices| choices.keeps_closed = true).unwrap()),
        "A: 90 10 7 1; B: 0 5 0 0"
    );

    let history = read("Item,Month,Qty,Status\nA,Jan,1,Closed\nA,Feb,2,Closed\nA,Feb,9,Cancelled");
    assert_eq!(shown(&history), "A: 1 2");
    assert_notes(&history, "history");
    assert_reads(&[("Item,Month,Qty,Closed\nA,Jan,9,Yes\nA,Jan,1,No\nA,Feb,2,", "A: 1 2")]);
}

#[test]
fn the_first_missing_date_is_noted() {
    let note = |dates: &[&str]| {
        let lines: String = dates.iter().map(|date| format!("\n{date},1")).collect();
        read(format!("Date,Qty{lines}")).notes.join(" ")
    };
    assert!(note(&["13.03.2027", "14.03.2027", "16.03.2027"]).contains("missing is 2027-03-15."));
    assert!(note(&["2027-03-01", "2027-03-08", "2027-03-22"]).contains("missing is 2027-03-15."));
    assert!(note(&["2027-01-31", "2027-02-28", "2027-04-30"]).contains("missing is 2027-03-31."));
    assert!(
        note(&["2027-03-05", "2027-03-08", "2027-03-10"])
            .contains("2027-03-06, and the first working day 2027-03-09")
    );
    for regular in [
        ["2027-01-01", "2027-02-01", "2027-03-01"],
        ["2028-02-28", "2028-02-29", "2028-03-01"],
        ["2027-01-01", "2027-04-01", "2027-07-01"],
    ] {
        assert_eq!(note(&regular), "");
    }
}

#[test]
fn dates_are_grouped_with_no_period_missing() {
    // 31 December 2026 is a Thursday, 3 January a Sunday, and 4 April a Sunday.
    let file = "Date,Qty\n2026-12-31,1\n2027-01-03,2\n2027-01-04,4\n2027-04-04,8";
    let by = |group| read_with(file, |choices| choices.group = Some(group)).unwrap();
    let [days, weeks, months, quarters] =
        [Grouping::Day, Grouping::Week, Grouping::Month, Grouping::Quarter].map(by);
    assert_eq!((days.periods.len(), &days.series[0].values[..5]), (95, &[1.0, 0.0, 0.0, 2.0, 4.0][..]));
    assert_eq!(
        (weeks.periods[0].as_str(), shown(&weeks).as_str()),
        ("2026-12-28", "Qty: 3 4 0 0 0 0 0 0 0 0 0 0 0 8")
    );
    assert_eq!((months.periods[1].as_str(), shown(&months).as_str()), ("2027-01", "Qty: 1 6 0 0 8"));
    assert_eq!((quarters.periods[2].as_str(), shown(&quarters).as_str()), ("2027-Q2", "Qty: 1 6 8"));
    assert_notes(&weeks, "The first week, 2026-12-28, is only part of one");
    assert!(!weeks.notes.join(" ").contains("The last week"));
    assert_notes(&months, "The last month, 2027-04, is only part of one");

    let group =
        |file: &str, group| read_with(file, |choices| choices.group = Some(group)).map(|found| shown(&found));
    assert_eq!(group("Item,Feb-27,Mar-27,Apr-27\nA,1,2,4", Grouping::Quarter).unwrap(), "A: 3 4");
    assert_eq!(group("Week,Qty\n2026-W53,1\n2027-W02,2", Grouping::Week).unwrap(), "Qty: 1 0 2");
    assert!(group("Item,Feb-27,Mar-27\nA,1,2", Grouping::Week).unwrap_err().contains("longer period"));
    assert!(group("Jan,1\nFeb,2", Grouping::Quarter).unwrap_err().contains("not a date with a year"));
}

#[test]
fn returns_can_be_netted() {
    let file = "Date,Qty\n01.03.2027,12\n02.03.2027,-5\n03.03.2027,3\n04.03.2027,9\n05.03.2027,-1";
    assert_notes(&read(file), "\"Qty\" is negative in 2027-03-02: −5.");
    let netted = read_with(file, |choices| choices.nets_returns = true).unwrap();
    assert_eq!((shown(&netted).as_str(), netted.negative_numbers), ("Qty: 12 0 0 7 0", 2));
    assert_notes(&netted, "−1 left after the last period");
}

#[test]
fn a_column_is_chosen_by_heading_or_else_by_letter() {
    let file = "Ordered,Due,B,Site,Qty,Weight\nJan,Feb,A,N,1,10\nJan,Mar,A,S,2,20\nFeb,Mar,C,N,4,40";
    let with = |item: &[&str], period: &[&str], quantity: &[&str], ignored: &[&str]| {
        let owned = |names: &[&str]| Vec::from_iter(names.iter().map(|&name| name.to_owned()));
        let chosen = read_with(file, |choices| {
            (choices.item, choices.period, choices.quantity, choices.ignored) =
                (owned(item), owned(period), owned(quantity), owned(ignored));
        });
        chosen.map_or_else(|refusal| refusal, |found| shown(&found))
    };
    assert_eq!(with(&["B"], &["due"], &[], &[]), "A: 1 2; C: 0 4");
    assert_eq!(with(&["C", "Site"], &["B:B"], &["F"], &[]), "A · N: 10 0; A · S: 0 20; C · N: 0 40");
    assert_eq!(with(&[], &[], &[], &["A", "D"]), "A: 1 2; C: 0 4");
    assert_eq!(
        with(&["Colour"], &[], &[], &[]),
        "There is no column \"Colour\". Give its heading or its letter."
    );
    assert_eq!(with(&["Qty"], &[], &["E"], &[]), "Column E can have only one role.");
    assert!(with(&[], &["Ordered", "Due"], &[], &[]).contains("one holds years"));
}
