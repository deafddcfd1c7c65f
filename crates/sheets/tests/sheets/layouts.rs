//! Tables in the shapes that people give them.

use crate::support::{assert_reads, read};

#[test]
fn periods_running_down() {
    assert_reads(&[
        ("Demand,Month\n5,Jan\n7,Feb", "Demand: 5 7"),
        ("Jan,5\nFeb,7", "Series 1: 5 7"),
        ("Month,Demand\nJan,5", "Demand: 5"),
        ("Month,A,B,Total\nJan,1,2,3\nFeb,,4,4\nMar,,,", "A: 1 0 0; B: 2 4 0"),
        ("Month,A,B,All\nJan,1,2,3\nFeb,3,4,7", "A: 1 3; B: 2 4"),
        ("Month,Total demand,Price\nJan,5,2\nFeb,7,2", "Total demand: 5 7; Price: 2 2"),
        ("Month,2026,2027\nJan,1,2\nFeb,3,4", "2026: 1 3; 2027: 2 4"),
        ("Week,P1,P2\n1,5,6\n2,7,8", "P1: 5 7; P2: 6 8"),
        ("Month,Store 1,Store 2\nJan,5,6\nFeb,5,8", "Store 1: 5 5; Store 2: 6 8"),
        ("Month,Line 1,Year 2,Data\nJan,1,2,3\nFeb,4,5,6", "Line 1: 1 4; Year 2: 2 5; Data: 3 6"),
        ("Month,Qty,Qty\nJan,1,2\nFeb,3,4", "Qty: 1 3; Qty (2): 2 4"),
        ("Month,Demand,Comment\nJan,5,\nFeb,7,promo\nMar,9,12", "Demand: 5 7 9"),
        (",Date,Week,Demand\n0,2027-01-04,1,5\n1,2027-01-11,2,7", "Demand: 5 7"),
        ("Year,Month,Demand\n2026,12,5\n2027,1,7\n2027,2,9", "Demand: 5 7 9"),
        ("Year,Demand\n2026,5\n2027,7", "Demand: 5 7"),
        ("Week,Demand\n51,1\n52,2\n1,3\n2,4", "Demand: 1 2 3 4"),
        ("Month,Demand\n2027-03,3\n2027-02,2\n2027-01,1", "Demand: 1 2 3"),
        ("Quarter,Demand\nQ3,1\nQ4,2\nQ1,3\nQ2,4\nQ3,5", "Demand: 1 2 3 4 5"),
        ("Period,Demand\nW1,1\nW2,5\nW3,3\nFeb,20", "Demand: 1 5 3 20"),
    ]);
}

#[test]
fn titles_subheadings_and_totals() {
    assert_reads(&[
        ("Rows,2\nPrinted,2026-12-18\n\nMonth,Demand\nJan,5\nFeb,7\n\nSource: ERP", "Demand: 5 7"),
        ("2026-12-18,Page,1\nDate,A,B\n2027-01-01,5,1\n2027-02-01,7,2", "A: 5 7; B: 1 2"),
        (",Sales,\nMonth,North,South\nJan,1,2\nFeb,3,4", "North: 1 3; South: 2 4"),
        ("Month,Demand,Price\n,pcs,EUR\nJan,1,2\nFeb,3,4", "Demand: 1 3; Price: 2 4"),
        ("Month,Demand\nOpening stock,40\nJan,5\nFeb,7", "Demand: 5 7"),
        ("Month,Demand\nTotal,12\nJan,5\nFeb,7", "Demand: 5 7"),
        ("Month,Demand\nFeb,1\nMar,2\nQ1,3\nApr,4\nMay,5\n,9\nJun,6\n2027,18", "Demand: 1 2 4 5 6"),
        ("Month,Demand\nJan,5\nMonth,Demand\nFeb,7\nMar,9", "Demand: 5 7 9"),
        ("Month,Demand\nJan,5\nFeb,7\n\nMonth,Capacity\nJan,50\nFeb,50", "Demand: 5 7; Capacity: 50 50"),
        ("| Month | Demand |\n|---|---:|\n| Jan | 5 |\n| Feb | 7 |", "Demand: 5 7"),
    ]);
}

#[test]
fn periods_running_across() {
    assert_reads(&[
        ("Jan,Feb,Mar\n5,7,9", "Series 1: 5 7 9"),
        ("Week,1,2,3\nDemand,5,7,9\nCost,1,1,2", "Demand: 5 7 9; Cost: 1 1 2"),
        ("Item,1,2,3\nP1,5,7,9\nP2,1,1,2\nP3,0,0,1\nP4,2,2,2", "P1: 5 7 9; P2: 1 1 2; P3: 0 0 1; P4: 2 2 2"),
        ("Item,Jan,Feb\n,-,-\nA,5,7\nB,-,-", "A: 5 7; B: 0 0"),
        ("Item,2026,2027\nA,5,7", "A: 5 7"),
        ("SKU,Price,Jan,Feb\n1001,3.5,5,7\n1002,n/a,1,2", "1001: 5 7; 1002: 1 2"),
        ("Feb,Jan,Description,SKU\n7,5,Hinge,A", "A: 5 7"),
        ("Item,Feb,Mar,Q1,Apr,FY27\nA,1,2,3,4,7\nB,1,1,2,1,3\nTotal,2,3,5,5,10", "A: 1 2 4; B: 1 1 1"),
        ("Item,Jan,Feb\nA,1,2\nB,,\nC,3,4\n\nSource: ERP", "A: 1 2; B: 0 0; C: 3 4"),
        ("Item,Jan,Feb\nTotal Care,1,2\nSoap,3,4\nSoap total,4,6", "Total Care: 1 2; Soap: 3 4"),
        ("Region,Item,Jan,Feb\nN,A,1,2\n,B,3,4\nS,A,5,6", "N · A: 1 2; N · B: 3 4; S · A: 5 6"),
        (
            "Item,Updated,Jan,Feb\nA,2026-12-01,1,2\nB,2026-12-02,3,4\nC,2026-12-03,5,6",
            "A: 1 2; B: 3 4; C: 5 6",
        ),
        (",2026,2027,\nItem,Dec,Jan,Feb\n,Actual,Plan,Plan\nA,1,2,3", "A: 1 2 3"),
        ("Demand,Jan,Feb\nA,1,2\n\nCost,Jan,Feb\nA,9,9", "Demand · A: 1 2; Cost · A: 9 9"),
    ]);
}

#[test]
fn lines_of_item_period_and_quantity() {
    assert_reads(&[
        ("Item,Month,Qty\nA,Jan,1\nB,Feb,2\nA,Mar,3", "A: 1 0 3; B: 0 2 0"),
        ("Month,Qty,Who\nFeb,0.1,A\nJan,2,B\nFeb,0.2,A", "A: 0 0.3; B: 2 0"),
        ("A,Jan,1\nA,Dec,2\nB,Nov,3\nB,Jan,4", "A: 0 2 1; B: 3 0 4"),
        ("Item,Month,Qty\nA,Jan-27,1\nB,Dec-26,2\nA,Jan-26,3", "A: 3 0 1; B: 0 2 0"),
        ("Store,Week,Qty\nN,10,1\nN,9,2\nS,10,3\nS,2,4", "N: 0 2 1; S: 4 0 3"),
        ("Store,Week,Qty\nN,W10,1\nN,W9,2\nS,W10,3", "N: 2 1; S: 0 3"),
        ("SKU,Date,Qty\n1001,13/01/2027,1\n1002,02/02/2027,2\n1001,02/02/2027,3", "1001: 1 3; 1002: 0 2"),
        (
            "Order no,Customer,Item,Month,Qty,Price\n71,X,A,Jan,1,9\n72,Y,A,Jan,2,9\n73,X,B,Feb,3,8",
            "A: 3 0; B: 0 3",
        ),
        ("Month,Store,Qty\nJan,N,1\n,S,2\nJan Total,,3\nFeb,N,3\n,S,4\nGrand Total,,10", "N: 1 3; S: 2 4"),
        ("Store,Month,Qty\nN,Jan,1\n,Feb,2\nN Total,,3\nS,Jan,3", "N: 1 2; S: 3 0"),
        ("Store,Month,Qty\nNorth,Jan,1\nNORTH,Jan,2\nnorth.,Feb,4", "North: 3 4"),
        ("Date,Qty\n2027-01-02,1\n2027-01-01,2\n2027-01-02,3", "Qty: 2 4"),
        ("Item,Month,Qty\nP1,1,5\nP2,1,6\nP1,2,7", "P1: 5 7; P2: 6 0"),
    ]);
}

#[test]
fn tables_without_periods() {
    assert_reads(&[
        ("5", "Series 1: 5"),
        ("1\n2\n3", "Series 1: 1 2 3"),
        ("1,2,3", "Series 1: 1 2 3"),
        ("10,,30", "Series 1: 10 0 30"),
        ("100 120 130", "Series 1: 100 120 130"),
        ("Demand\n5\n-\n\n7\nSource: ERP", "Demand: 5 0 7"),
        ("Forecast 2027\n\nDemand\n5\n7", "Demand: 5 7"),
        ("Demand,5,7,9,3", "Demand: 5 7 9 3"),
        ("demand,cost,limit\n10,3,50\n11,4,50", "demand: 10 11; cost: 3 4; limit: 50 50"),
        ("demand,10,30\ncost,3,1\nlimit,50,50", "demand: 10 30; cost: 3 1; limit: 50 50"),
        ("Season,Demand\nSpring,5\nSummer,7\nTotal,12", "Demand: 5 7"),
        ("Item,Spring,Summer,Autumn\nA,5,9,7", "A: 5 9 7"),
    ]);
}

#[test]
fn text_in_a_numbers_place_is_refused_by_its_address() {
    assert_reads(&[
        ("Title\n\nMonth,Demand\nJan,about 5\nFeb,7", "Cell B4 holds \"about 5\""),
        ("Month,Demand\nJan,5\nFeb,ask\nMar,ask\nApr,ask", "Cell B3 holds \"ask\""),
        ("Month,A,B\nJan,5,#REF!\nFeb,7,#REF!", "Cell C2 holds \"#REF!\""),
        ("Month,Demand\nJan,5 pcs\nFeb,7 pcs", "Cell B2 holds \"5 pcs\""),
        ("Month,Demand\nJan,NaN\nFeb,inf", "Cell B2 holds \"NaN\""),
        ("Month,Demand\nJan,5\nFeb,1e999", "Cell B3 holds \"1e999\""),
        ("Item,Jan,Feb\nA,1,2\nB,3,soon", "Cell C3 holds \"soon\""),
        ("Item,Jan,Feb\nA,1,2\nB,ask,ask", "Cell B3 holds \"ask\""),
        ("Item,Month,Qty\nA,Jan,1\nA,Jan,ten", "Cell C3 holds \"ten\""),
        ("5\nsoon\n7", "Cell A2 holds \"soon\""),
        ("5\n7\nsoon", "Cell A3 holds \"soon\""),
        ("5,soon,7", "Cell B1 holds \"soon\""),
        ("sep=;\nMonth;Demand\nJan;5\nFeb;soon", "Cell B3 holds \"soon\""),
    ]);
}

#[test]
fn unclear_tables_are_refused() {
    assert_reads(&[
        ("", "The file holds no table of numbers."),
        ("Input,Field,All periods\n,model,single-item\n,capacity,5", "The file holds no table of numbers."),
        ("Month,Demand\n", "The file holds no table of numbers."),
        ("Month,Demand\nJan,1\nFbe,5\nMar,3", "Cell A3 holds \"Fbe\", which is not a period"),
        ("Month,Demand\nJna,1\nFeb,5\nMar,3", "Cell A2 holds \"Jna\", which is not a period"),
        ("Period,Demand\n1,\n2,", "The file holds no table of numbers."),
        ("Item,Jan,Jan,Feb\nA,1,2,3", "Cell C1 repeats the period \"Jan\""),
        ("Month,Demand\nJan,950\nFeb,1,200", "Cell C3 holds \"200\" but has no heading"),
        (
            "Month;Demand\nJan;1,5\nFeb;2,5\nMar;3.5",
            "Cell B4 holds \"3.5\", but the sheet is read with a decimal comma",
        ),
    ]);
}

#[test]
fn everything_left_out_has_a_note() {
    let forecast = read("Plan\n\nSKU,Price,Jan,Feb,Total\nA,9,1,2,3\nB,9,3,4,7\nTotal,,4,6,10\nSource: ERP");
    let notes = [
        "Left out row 1 (\"Plan\"): it is above the table.",
        "Left out row 6 (\"Total\"): it is a total.",
        "Left out row 7 (\"Source: ERP\"): it is not a series.",
        "Left out column B (\"Price\"): it is not a period.",
        "Left out column E (\"Total\"): it is a total.",
        "Left out 1 empty row.",
    ];
    assert_eq!(forecast.notes, notes);
    assert_eq!(
        read("Month,Qty\nJan,1\nMar,2").notes,
        ["The periods jump from \"Jan\" to \"Mar\"; none were added between."]
    );
}

#[test]
fn headings_with_words() {
    assert_reads(&[
        ("SKU,Fcst Jan-27,Fcst Feb-27,Fcst Total\nA,1,2,3\nB,3,4,7", "A: 1 2; B: 3 4"),
        ("SKU,Act Dec-26,Fcst Jan-27,Fcst Feb-27\nA,9,1,2", "A: 9 1 2"),
        ("SKU,Feb 2027 Baseline,Jan 2027 Baseline\nA,2,1", "A: 1 2"),
        ("SKU,Value Jan,Qty Jan,Value Feb,Qty Feb\nA,90,1,80,2", "A: 1 2"),
        ("SKU,Price,Sum of Jan,Sum of Feb\nA,9,1,2", "A: 1 2"),
        ("SKU,Stock 31 Dec,Jan,Feb\nA,40,1,2", "A: 1 2"),
        ("SKU,Demand W1,Demand W2,Total demand\nA,1,2,3", "A: 1 2"),
        (
            "Month,Plan Mar,Plan Apr,Plan May\nJun,1,2,3\nJul,4,5,6",
            "Plan Mar: 1 4; Plan Apr: 2 5; Plan May: 3 6",
        ),
    ]);
    assert_eq!(read("SKU,Fcst Jan-27,Fcst Feb-27\nA,1,2").periods, ["Jan-27", "Feb-27"]);
}
