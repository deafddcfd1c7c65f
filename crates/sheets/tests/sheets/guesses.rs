//! What a sheet leaves open is noted, and each guess can be corrected.

use lotplan_sheets::{Choices, DateOrder, DecimalMark, Direction, Forecast, Guess};

use crate::support::{read, shown};

fn read_with(file: &str, choose: impl Fn(&mut Choices)) -> Forecast {
    crate::support::read_with(file, choose).unwrap()
}

#[test]
fn the_decimal_mark() {
    let file = "Month;Qty\nJan;1.200\nFeb;950";
    let guessed = read(file);
    assert_eq!((shown(&guessed).as_str(), guessed.guesses), ("Qty: 1200 950", vec![Guess::DecimalMark]));
    assert_eq!(guessed.notes, ["Assumed a decimal comma, so \"1.200\" in B2 is 1200."]);

    let chosen = read_with(file, |choices| choices.decimal_mark = Some(DecimalMark::Point));
    assert_eq!((shown(&chosen).as_str(), chosen.guesses), ("Qty: 1.2 950", vec![]));

    let settled_by_the_total = read("Month;Qty\nJan;1.200\nFeb;950\nTotal;951.2");
    assert_eq!(
        (shown(&settled_by_the_total).as_str(), settled_by_the_total.guesses),
        ("Qty: 1.2 950", vec![])
    );
}

#[test]
fn the_order_of_day_and_month() {
    let file = "Date,Qty\n01/03/2027,1\n02/01/2027,2";
    let guessed = read(file);
    assert_eq!(
        (guessed.read_as.date_order, guessed.guesses),
        (Some(DateOrder::MonthFirst), vec![Guess::DateOrder])
    );

    let chosen = read_with(file, |choices| choices.date_order = Some(DateOrder::DayFirst));
    assert_eq!((shown(&chosen).as_str(), chosen.guesses), ("Qty: 2 1", vec![]));

    let settled_by_the_title = read(format!("Printed 18/12/2026\n{file}"));
    assert_eq!((shown(&settled_by_the_title).as_str(), settled_by_the_title.guesses), ("Qty: 2 1", vec![]));
}

#[test]
fn the_direction() {
    let file = "5,9,2\n8,1,4";
    let guessed = read(file);
    assert_eq!(
        (shown(&guessed).as_str(), guessed.guesses),
        ("Series 1: 5 9 2; Series 2: 8 1 4", vec![Guess::Direction])
    );

    let chosen = read_with(file, |choices| choices.direction = Some(Direction::Down));
    assert_eq!(
        (shown(&chosen).as_str(), chosen.guesses),
        ("Series 1: 5 8; Series 2: 9 1; Series 3: 2 4", vec![])
    );
}
