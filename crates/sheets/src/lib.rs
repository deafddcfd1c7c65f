//! Spreadsheets for lotplan: forecasts in, and scenarios and plans in and out.
//!
//! Everything here takes and returns bytes. The kind of file is told from its content.
//!
//! ```
//! use lotplan_sheets::{Choices, read_forecast};
//!
//! let file = "Monat;Bedarf\nJan;1.200\nFeb;950,5\nSumme;2.150,5\n";
//! let forecast = read_forecast(file.as_bytes(), &Choices::default())?;
//!
//! assert_eq!(forecast.periods, ["Jan", "Feb"]);
//! assert_eq!(forecast.series[0].values, [1200.0, 950.5]);
//! assert_eq!(forecast.notes, ["Left out row 4 (\"Summe\"): it is a total."]);
//! # Ok::<(), lotplan_sheets::Error>(())
//! ```
//!
//! The features `xlsx` and `code-pages` are on by default, and are most of the compiled size.

#![warn(missing_docs)]

mod choices;
mod error;
mod forecast;
mod inputs;
mod number;
mod orders;
mod period;
mod plant;
mod report;
mod revisions;
mod sheet;
mod source;
mod spelling;
mod text;
mod timeline;
mod words;
#[cfg(feature = "xlsx")]
mod xlsx;

pub use choices::{Choices, DateOrder, DecimalMark, Direction, Grouping, Guess};
pub use error::{Error, MAX_FILE_BYTES};
pub use forecast::{ColumnRole, Fate, Forecast, Picture, Series, preview_forecast, read_forecast};
pub use inputs::{read_scenario, write_csv, write_csv_with};
pub use orders::write_orders_csv;
pub use plant::{
    Correction, Named, News, OpenOrder, Plant, Purpose, TableRead, preview_plant, read_news, read_plant,
};
pub use report::plan_series;
pub use revisions::{Change, Revision, write_revisions_csv};
pub use source::{is_json_object, sheet_names};
pub use timeline::{Misfit, Pace, Placement, Timeline, calendar_of, dates_of, offset_between, place_in};
#[cfg(feature = "xlsx")]
pub use xlsx::{write_orders_xlsx, write_revisions_xlsx, write_template, write_xlsx};
