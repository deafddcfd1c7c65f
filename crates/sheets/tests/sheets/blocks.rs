//! Several tables on one sheet, and what becomes of each cell.

use lotplan_sheets::{Choices, ColumnRole, Fate, preview_forecast};

use crate::support::{assert_notes, assert_reads, read, shown};

#[test]
fn under_one_another() {
    assert_reads(&[
        ("Hinge\nJan,1\nFeb,2\n\nLatch\nJan,3\nFeb,4", "Hinge: 1 2; Latch: 3 4"),
        ("Hinge,Qty\nJan,1\nFeb,2\nLatch,Qty\nJan,3\nFeb,4", "Hinge: 1 2; Latch: 3 4"),
        ("Item:,1001\nWeek,Qty\n1,1\n2,2\n\nItem:,1002\nWeek,Qty\n1,3\n2,4", "1001: 1 2; 1002: 3 4"),
        (
            "Hinge\nMonth,Qty\nJan,1\nFeb,2\nTotal,3\n\nLatch\nMonth,Qty\nFeb,3\nMar,4\nTotal,7",
            "Hinge: 1 2 0; Latch: 0 3 4",
        ),
        (
            "Date,Qty\n2027-01-04,1\n2027-01-11,2\n\nDate,Qty\n2027-01-04,3\n2027-01-11,4",
            "Qty: 1 2; Qty (2): 3 4",
        ),
        (
            "Hinge\nDate,Customer,Qty\n2027-01-04,X,1\n2027-01-05,X,2\nLatch\nDate,Customer,Qty\n2027-01-04,X,3\n2027-01-05,X,4",
            "Hinge · X: 1 2; Latch · X: 3 4",
        ),
        ("Hinge\nWeek,1,2,3\nDemand,5,6,7\n\nLatch\nWeek,1,2,3\nDemand,8,9,0", "Hinge: 5 6 7; Latch: 8 9 0"),
        ("Frame,1,2,3\nGross,5,6,7\nFork,1,2,3\nGross,8,9,0", "Frame · Gross: 5 6 7; Fork · Gross: 8 9 0"),
        ("Item,Jan,Feb\nA,1,2\n\nItem,Feb,Mar,Apr\nB,3,4,5", "A: 1 2 0 0; B: 0 3 4 5"),
        (
            "Frame,31,32,33,34\nGross,1,2,3,4\n\nFork,32,33,34,35\nGross,5,6,7,8",
            "Frame · Gross: 1 2 3 4 0; Fork · Gross: 0 5 6 7 8",
        ),
    ]);
}

#[test]
fn beside_one_another() {
    assert_reads(&[
        ("Hinge,,,Latch,\nMonth,Qty,,Month,Qty\nJan,1,,Jan,3\nFeb,2,,Feb,4", "Hinge: 1 2; Latch: 3 4"),
        ("Month,Hinge,Month,Latch\nJan,1,Feb,3\nFeb,2,Mar,4", "Hinge: 1 2 0; Latch: 0 3 4"),
        ("Item,Jan,Feb,,Item,Jan,Feb\nA,1,2,,B,3,4", "A: 1 2; B: 3 4"),
        (
            ",North,,,South,,\nItem,Jan,Feb,Mar,Jan,Feb,Mar\nA,1,2,3,4,5,6",
            "North · A: 1 2 3; South · A: 4 5 6",
        ),
        ("2027-01,2027-02,2027-01,2027-02\n1,2,3,4", "Series 1: 1 2; Series 2: 3 4"),
    ]);
}

#[test]
fn one_table_is_not_taken_for_several() {
    assert_reads(&[
        ("Item,Jan,Feb\nA,1,2\n\nItem,Jan,Feb\nB,3,4\nTotal,4,6", "A: 1 2; B: 3 4"),
        ("Item,1,2,3\nA,5,6,7\nB,1,2,3\nC,0,0,1", "A: 5 6 7; B: 1 2 3; C: 0 0 1"),
        (
            "Orders\nItem,Month,Qty\nA,Jan,1\nA,Feb,2\nOrders\nPage 2\nItem,Month,Qty\nA,Jan,3\nA,Feb,4",
            "A: 4 6",
        ),
        ("Date,Qty\n2027-01-04,1\n2027-01-05,2\nEaster follows\n2027-01-06,3", "Qty: 1 2 3"),
        (
            "Item,Order date,Qty,Due date,Price\nA,2027-01-04,1,2027-01-04,9\nB,2027-01-05,2,2027-01-05,9",
            "A: 1 0; B: 0 2",
        ),
    ]);
}

#[test]
fn titles_tell_whether_later_periods_are_another_series() {
    assert_reads(&[
        (
            "Hinge\nMonth,Qty\nJan,1\nFeb,2\n\nLatch\nMonth,Qty\nMar,3\nApr,4",
            "Hinge: 1 2 0 0; Latch: 0 0 3 4",
        ),
        ("Plan 2026\nMonth,Qty\nNov,1\nDec,2\n\nPlan 2027\nMonth,Qty\nJan,3\nFeb,4", "Qty: 1 2 3 4"),
        ("Item,Jan,,Feb,\n,W1,W2,W1,W2\nA,1,2,3,4", "Cell D2 repeats the period"),
        ("2027-01,2027-02,2027-01,2027-02\n,2,3,4", "Series 1: 0 2; Series 2: 3 4"),
    ]);
}

#[test]
fn settings_under_a_table_are_no_series() {
    assert_reads(&[
        ("Item,Jan,Feb,Mar\nA,1,2,3\n\nItem,Price,Lead time\nA,9.5,2", "A: 1 2 3"),
        ("Item,Jan,Feb,Mar\nA,1,2,3\n\nSetup cost,500\nHolding cost,2", "A: 1 2 3"),
    ]);
}

#[test]
fn a_table_of_other_periods_is_left_out_with_a_note() {
    let forecast = read("Month,Qty\nJan,1\nFeb,2\n\nMonth,Weekly\nW1,3\nW2,4");
    assert_eq!(shown(&forecast), "Qty: 1 2");
    assert_notes(&forecast, "Left out the table at A6.");
}

#[test]
fn every_cell_is_used_or_left_out_for_a_reason() {
    let file = "Plan 7\nSKU,Price,Jan,Feb,Total\nA,9,1,2,3\nB,9,3,4,7\nTotal,,4,6,10";
    let (forecast, picture) = preview_forecast(file.as_bytes(), &Choices::default(), &mut |_| {});
    let letter = |(_, fate): &(String, Fate)| match fate {
        Fate::None => '.',
        Fate::Used => 'U',
        Fate::Period => 'P',
        Fate::Name => 'N',
        Fate::LeftOut(reason) if reason == "it is a total" => 't',
        Fate::LeftOut(_) => 'x',
    };
    let drawn = Vec::from_iter(picture.rows.iter().map(|row| String::from_iter(row.iter().map(letter))));
    assert_eq!(drawn, ["x....", "NxPPt", "NxUUt", "NxUUt", "t.ttt"]);
    assert_eq!(picture.columns[..2], [("A".to_owned(), Some(ColumnRole::Item)), ("B".to_owned(), None)]);
    assert_eq!(shown(&forecast.unwrap()), "A: 1 2; B: 3 4");

    let (refusal, picture) = preview_forecast(b"Jan,1\nFeb,tbd", &Choices::default(), &mut |_| {});
    assert!(refusal.is_err() && picture.rows[1][1] == ("tbd".to_owned(), Fate::None));
}
