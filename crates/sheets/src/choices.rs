//! What a reader would otherwise have to guess.

use serde::{Deserialize, Serialize};

/// How to read a forecast. Whatever is left as `None` is worked out from the file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Choices {
    /// The name of a workbook's sheet.
    pub sheet: Option<String>,
    /// Which way the periods run.
    pub direction: Option<Direction>,
    /// How to read `1,200`.
    pub decimal_mark: Option<DecimalMark>,
    /// How to read `01/02/2027`.
    pub date_order: Option<DateOrder>,
}

/// Which way the periods run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Direction {
    /// A row for each period.
    Down,
    /// A column for each period.
    Across,
}

/// What stands between the whole part of a number and its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DecimalMark {
    /// As in `1,200.5`.
    Point,
    /// As in `1.200,5`.
    Comma,
}

/// The order of day and month in a date written in figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DateOrder {
    /// As in `31/01/2027`.
    DayFirst,
    /// As in `01/31/2027`.
    MonthFirst,
}

/// One of the [`Choices`] that a file left open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Guess {
    /// More than one sheet holds numbers.
    Sheet,
    /// No row or column names the periods.
    Direction,
    /// Every marked number can be read both ways.
    DecimalMark,
    /// Every date can be read both ways.
    DateOrder,
}

impl DecimalMark {
    pub(crate) fn name(self) -> &'static str {
        if self == Self::Point { "point" } else { "comma" }
    }
}
