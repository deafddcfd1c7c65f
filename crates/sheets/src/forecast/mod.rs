//! Reads a forecast as people save it.
//!
//! 1. A [`grid`] says what each cell looks like, and is turned so that the periods run down.
//! 2. [`blocks`] finds the sheet's tables.
//! 3. [`classify`] says what each row and column of a table is, unless the user has [`chosen`].
//! 4. [`read`] takes its series out. The [`ledger`] then knows of every cell that it was used, or why not.
//! 5. [`finish`] makes one forecast of the tables.
//!
//! The [`survey`] of a sheet takes it through these steps.

mod blocks;
mod chosen;
mod classify;
mod finish;
mod grid;
mod ledger;
mod picture;
mod read;
mod survey;
mod worded;

use lotplan_core::{RowKind, Scenario};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::error::MAX_CELLS;
use crate::sheet::Sheet;
use crate::source::Source;
use crate::{Choices, Error, Guess, inputs};
pub(crate) use finish::gaps::Step;
pub(crate) use finish::grouping::starts;
pub use picture::{ColumnRole, Fate, Picture};
use read::names;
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
    /// Whether the labels are such that [`Choices::group`] can sum them.
    #[serde(default)]
    pub can_be_grouped: bool,
    /// How many lines [`Choices::keeps_closed`] is about.
    #[serde(default)]
    pub closed_lines: usize,
    /// How many numbers [`Choices::nets_returns`] is about.
    #[serde(default)]
    pub negative_numbers: usize,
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

/// Finds the periods and series in a CSV, TSV, text, xlsx, xls or ods file.
///
/// # Errors
/// If the file is over a limit, holds no numbers, or has other text in a number's place.
pub fn read_forecast(bytes: &[u8], choices: &Choices) -> Result<Forecast, Error> {
    read(bytes, choices, None, &mut |_| {})
}

/// As [`read_forecast`], with a picture of the sheet even if it is refused. `report` is told the share that is done.
pub fn preview_forecast(
    bytes: &[u8],
    choices: &Choices,
    report: &mut dyn FnMut(f64),
) -> (Result<Forecast, Error>, Picture) {
    let mut picture = Picture::default();
    (read(bytes, choices, Some(&mut picture), report), picture)
}

fn read(
    bytes: &[u8],
    choices: &Choices,
    picture: Option<&mut Picture>,
    report: &mut dyn FnMut(f64),
) -> Result<Forecast, Error> {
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
    let (mut best, mut rivals) = (None::<Survey>, Vec::new());
    // Loading the sheets and looking them over take about a third of the time each.
    let share = |halves: usize| halves as f64 / (3 * candidates.len()) as f64;
    for (done, index) in candidates.clone().enumerate() {
        report(share(2 * done));
        let sheet = source.sheet(index)?;
        report(share(2 * done + 1));
        let Some(survey) = Survey::of(sheet, choices) else { continue };
        rivals.extend(survey.sheet.name.clone());
        if best.as_ref().is_none_or(|best| survey.promise() > best.promise()) {
            best = Some(survey);
        }
    }
    report(share(2 * candidates.len()));
    let survey = best.ok_or(Error::NoNumbers)?;
    let name = survey.sheet.name.clone();
    if let Some(name) = name.as_ref().filter(|_| rivals.len() > 1) {
        forecast.guess(Guess::Sheet, format!("{} sheets hold numbers; read \"{name}\".", rivals.len()));
    }
    let result = inputs::scenario_in(&survey.sheet).and_then(|scenario| match scenario {
        Some(scenario) => take_inputs(&scenario, &mut forecast),
        None => survey.read(choices, &mut forecast, picture),
    });
    let is_empty = forecast.series.is_empty() || forecast.periods.is_empty();
    rivals.retain(|rival| Some(rival) != name.as_ref());
    forecast.read_as.sheet = name;
    match result.err().or(is_empty.then_some(Error::NoNumbers)) {
        None => Ok(forecast),
        Some(cause) if rivals.is_empty() => Err(cause),
        Some(cause) => Err(Error::InGuessedSheet { cause: Box::new(cause), others: rivals }),
    }
}

/// The forecast in one sheet that is already loaded. None unless it names its periods.
pub(crate) fn in_sheet(sheet: Sheet, choices: &Choices) -> Option<Result<Forecast, Error>> {
    let (survey, mut forecast) =
        (Survey::of(sheet, choices).filter(Survey::has_periods)?, Forecast::default());
    Some(survey.read(choices, &mut forecast, None).map(|()| forecast))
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
