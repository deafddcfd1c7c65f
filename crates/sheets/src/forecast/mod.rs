//! Reads a forecast as people save it.
//!
//! A [`grid`] classes the cells. The [`axis`] is the row or column that names the periods; the grid is
//! turned so that it runs down. The [`frame`] is the heading and the rows that are periods, and
//! [`columns`] says which hold numbers. The [`timeline`] gives each row its place in time.

mod axis;
mod columns;
mod conventions;
mod frame;
mod grid;
mod heading;
mod labels;
mod left_out;
mod lines;
mod names;
mod survey;
mod table;
mod timeline;

use lotplan_core::{RowKind, Scenario};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::error::MAX_CELLS;
use crate::source::Source;
use crate::{Choices, Error, Guess, inputs};
use survey::Survey;

/// What a forecast sheet holds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Forecast {
    /// A label for each period, in order of time.
    pub periods: Vec<String>,
    /// At least one series. No two have the same name.
    pub series: Vec<Series>,
    /// What was left out, summed or assumed, as sentences.
    pub notes: Vec<String>,
    /// A workbook's sheets, hidden ones last; none for a text file.
    pub sheets: Vec<String>,
    /// How the file was read. A choice is `None` where it makes no difference.
    pub read_as: Choices,
    /// The choices that neither the caller nor the file settled.
    pub guesses: Vec<Guess>,
}

/// A named number for each period.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Series {
    /// Its heading or item.
    pub name: String,
    /// One for each period.
    pub values: Vec<f64>,
}

impl Series {
    /// A series with this name and these values.
    pub fn new(name: impl Into<String>, values: Vec<f64>) -> Self {
        Self { name: name.into(), values }
    }
}

impl Forecast {
    fn guess(&mut self, guess: Guess, note: String) {
        self.guesses.push(guess);
        self.notes.push(note);
    }
}

/// Finds the periods and series in a CSV, TSV, text or xlsx file.
///
/// # Errors
/// If the file is over a limit, holds no numbers, or has other text in a number's place.
pub fn read_forecast(bytes: &[u8], choices: &Choices) -> Result<Forecast, Error> {
    let mut source = Source::open(bytes)?;
    let sheets = source.names();
    let candidates = match &choices.sheet {
        Some(name) if !sheets.is_empty() => {
            let index = sheets.iter().position(|sheet| sheet.to_lowercase() == name.to_lowercase());
            let index =
                index.ok_or_else(|| Error::NoSuchSheet { name: name.clone(), sheets: sheets.clone() })?;
            index..index + 1
        }
        _ => source.check_all_sheets().map(|()| 0..sheets.len().max(1))?,
    };
    let mut forecast = Forecast { sheets, notes: Vec::from_iter(source.note()), ..Forecast::default() };

    // Only the best sheet so far is kept, so that a workbook of many takes no more memory than two.
    let (mut best, mut rivals) = (None::<Survey>, 0);
    for index in candidates {
        let Some(survey) = Survey::of(source.sheet(index)?, choices.direction) else { continue };
        rivals += 1;
        if best.as_ref().is_none_or(|best| survey.promise() > best.promise()) {
            best = Some(survey);
        }
    }
    let survey = best.ok_or(Error::NoNumbers)?;
    forecast.read_as.sheet.clone_from(&survey.sheet.name);
    if let Some(name) = survey.sheet.name.as_ref().filter(|_| rivals > 1) {
        forecast.guess(Guess::Sheet, format!("{rivals} sheets hold numbers; read \"{name}\"."));
    }
    match inputs::scenario_in(&survey.sheet)? {
        Some(scenario) => take_inputs(&scenario, &mut forecast)?,
        None => survey.read(choices, &mut forecast)?,
    }
    if forecast.series.is_empty() || forecast.periods.is_empty() {
        Err(Error::NoNumbers)
    } else {
        Ok(forecast)
    }
}

/// The series of a sheet that holds a whole scenario.
fn take_inputs(scenario: &Scenario, forecast: &mut Forecast) -> Result<(), Error> {
    let layout = scenario.layout();
    let count = layout.periods.count();
    if count.saturating_mul(layout.rows.len()) > MAX_CELLS {
        return Err(Error::TooManyCells);
    }
    forecast.periods = (0..count).map(|t| layout.periods.label(t)).collect();
    for row in layout.rows.iter().filter(|row| matches!(row.kind, RowKind::Demand | RowKind::Series(_))) {
        let Some(value) = scenario.get(&row.path) else { continue };
        let values =
            (0..count).map(|t| value.get(t).or(Some(value)).and_then(Value::as_f64)).collect::<Option<_>>();
        forecast.series.extend(values.map(|values| Series { name: row.full_label(), values }));
    }
    names::make_distinct(&mut forecast.series);
    forecast.notes.push(
        "The sheet holds a whole scenario; these are its rows that have a number for each period.".to_owned(),
    );
    Ok(())
}
