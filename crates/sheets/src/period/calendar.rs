//! Dates as the serial numbers that spreadsheets keep them in.

/// The serial number of 1 January 2000.
const MILLENNIUM: i64 = 36_526;

pub(super) fn days_in(year: u32, month: u32) -> u32 {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 => 28 + u32::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

pub(super) fn serial(year: u32, month: u32, day: u32) -> i64 {
    let days_before = |year: i64| 365 * (year - 1) + (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400;
    let in_year = (1..month).map(|month| days_in(year, month)).sum::<u32>() + day - 1;
    MILLENNIUM + days_before(year.into()) - days_before(2000) + i64::from(in_year)
}

/// The year, month and day of a serial number in this century.
pub(super) fn date(number: u32) -> Option<(u32, u32, u32)> {
    let number = i64::from(number);
    if !(MILLENNIUM..serial(2100, 1, 1)).contains(&number) {
        return None;
    }
    let year = (2000..2100).rfind(|&year| serial(year, 1, 1) <= number)?;
    let month = (1..=12).rfind(|&month| serial(year, month, 1) <= number)?;
    Some((year, month, (number - serial(year, month, 1)) as u32 + 1))
}
