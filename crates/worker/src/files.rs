//! The worker that reads and writes spreadsheets.

use lotplan_core::{Answer, Problem, Scenario};
use lotplan_sheets::{
    Choices, Correction, DecimalMark, Error, Forecast, News, Picture, Revision, TableRead, preview_forecast,
    preview_plant, read_news, read_scenario, sheet_names, write_csv_with, write_orders_csv,
    write_orders_xlsx, write_revisions_csv, write_revisions_xlsx, write_template, write_xlsx,
};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::serve::post;

/// No scenario could take more of a forecast's series.
const MOST_SERIES: usize = 10_000;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    /// Files with their names, which hold a scenario, or else a planner's tables, or else a forecast.
    Read(Vec<(String, ByteBuf)>, Reading),
    /// A planner's tables with nothing in them, over periods with these labels.
    Template(Vec<String>),
    /// A scenario as JSON text, with its answer if it has one.
    Write(String, Option<Box<Answer>>, Format),
    /// The orders that have changed, as CSV with this mark, or else as xlsx.
    WriteRevisions(Vec<Revision>, Option<DecimalMark>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Reading {
    /// As whatever they seem to be.
    Guess(Vec<Correction>),
    Tables(Vec<Correction>),
    /// The first alone.
    Forecast(Choices),
    /// As news for a plan. Unless that is certain, a scenario's file is read as one.
    News {
        is_certain: bool,
        are_dues_demand: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    Xlsx,
    Csv(DecimalMark),
    Lp,
    /// Those that start within so many periods.
    OrdersXlsx(usize),
    OrdersCsv(usize, DecimalMark),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// As JSON text.
    Scenario(String),
    /// The share of the reading that is done.
    Progress(f64),
    Forecast(Box<Found>, Picture),
    /// A chain as JSON text with its notes, or why the tables cannot be used; and what each was taken for.
    Plant(Result<(String, Vec<String>), String>, Vec<TableRead>),
    News(Box<News>),
    /// A file, and how it falls short of the scenario if it does.
    Written(ByteBuf, Option<String>),
    /// Why not, with a workbook's sheets and the one that was tried, since other choices may do.
    Refused(String, Vec<String>, Picture),
}

/// A forecast with its numbers packed, since taking in millions one by one would freeze the page.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Found {
    /// Its series have no values. If no scenario could have so many periods, it has only the first and last.
    pub forecast: Forecast,
    pub horizon: usize,
    /// For each series.
    pub totals: Vec<f64>,
    values: ByteBuf,
}

impl Found {
    fn new(mut forecast: Forecast) -> Self {
        let (horizon, mut values) = (forecast.periods.len(), Vec::new());
        if forecast.series.len() > MOST_SERIES {
            forecast.notes.insert(
                0,
                format!("Left out all but the first {MOST_SERIES} of {} series.", forecast.series.len()),
            );
            forecast.series.truncate(MOST_SERIES);
        }
        let totals = forecast.series.iter().map(|series| series.values.iter().sum()).collect();
        let all = forecast.series.iter_mut().flat_map(|series| std::mem::take(&mut series.values));
        all.filter(|_| horizon <= Scenario::MAX_PERIODS).for_each(|value| values.extend(value.to_le_bytes()));
        if horizon > Scenario::MAX_PERIODS {
            forecast.periods.drain(1..horizon - 1);
        }
        Self { forecast, horizon, totals, values: values.into() }
    }

    pub fn as_news(&self) -> News {
        let mut forecast = self.forecast.clone();
        forecast.series.iter_mut().enumerate().for_each(|(index, series)| series.values = self.values(index));
        News::of(&forecast)
    }

    pub fn values(&self, series: usize) -> Vec<f64> {
        let numbers = self.values.as_chunks().0.iter().skip(series * self.horizon).take(self.horizon);
        numbers.copied().map(f64::from_le_bytes).collect()
    }
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Xlsx | Self::OrdersXlsx(_) => "xlsx",
            Self::Csv(_) | Self::OrdersCsv(..) => "csv",
            Self::Lp => "lp",
        }
    }
}

pub fn reply_to(request: Request) -> Reply {
    match request {
        Request::Read(files, reading) => read_as(&files, reading),
        Request::Template(labels) => {
            write_template(&labels).map_or_else(refusal, |bytes| Reply::Written(bytes.into(), None))
        }
        Request::Write(scenario, answer, format) => {
            write(&scenario, answer.as_deref(), format).unwrap_or_else(refusal)
        }
        Request::WriteRevisions(revisions, mark) => {
            let as_text = |mark| write_revisions_csv(&revisions, mark).map(String::into_bytes);
            let written = mark.map_or_else(|| write_revisions_xlsx(&revisions), as_text);
            written.map_or_else(refusal, |bytes| Reply::Written(bytes.into(), None))
        }
    }
}

fn refusal(error: Error) -> Reply {
    Reply::Refused(error.to_string(), Vec::new(), Picture::default())
}

fn read_as(files: &[(String, ByteBuf)], reading: Reading) -> Reply {
    let files = Vec::from_iter(files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())));
    let first = files.first().map_or(&[][..], |(_, bytes)| bytes);
    let (corrections, is_certain) = match reading {
        Reading::Forecast(choices) => return read(first, &choices),
        Reading::News { is_certain, are_dues_demand } => {
            return match (!is_certain && files.len() == 1).then(|| read_scenario(first)) {
                Some(Ok(scenario)) => Reply::Scenario(scenario.as_value().to_string()),
                _ => read_news(&files, are_dues_demand)
                    .map_or_else(refusal, |news| Reply::News(Box::new(news))),
            };
        }
        Reading::Tables(corrections) => (corrections, true),
        Reading::Guess(corrections) => (corrections, files.len() > 1),
    };
    match (!is_certain).then(|| read_scenario(first)) {
        None | Some(Err(Error::NoScenario)) => {}
        Some(Ok(scenario)) => return Reply::Scenario(scenario.as_value().to_string()),
        Some(Err(_)) => return read(first, &Choices::default()),
    }
    match preview_plant(&files, &corrections, is_certain) {
        (Err(Error::NoItems | Error::NoDemand | Error::TooManyCells | Error::TooManyCellsTogether), _)
            if !is_certain =>
        {
            read(first, &Choices::default())
        }
        (plant, tables) => {
            let plant = plant.map(|plant| (plant.scenario.as_value().to_string(), plant.notes));
            Reply::Plant(plant.map_err(|error| error.to_string()), tables)
        }
    }
}

fn read(bytes: &[u8], choices: &Choices) -> Reply {
    let (result, picture) = match read_scenario(bytes) {
        Ok(scenario) => return Reply::Scenario(scenario.as_value().to_string()),
        Err(Error::NoScenario) => {
            preview_forecast(bytes, choices, &mut |share| post(&Reply::Progress(share)))
        }
        Err(error) => (Err(error), Picture::default()),
    };
    match result {
        Ok(forecast) => Reply::Forecast(Box::new(Found::new(forecast)), picture),
        Err(error) => Reply::Refused(error.to_string(), sheet_names(bytes).unwrap_or_default(), picture),
    }
}

fn write(json: &str, answer: Option<&Answer>, format: Format) -> Result<Reply, Error> {
    let scenario = Scenario::from_json(json)?;
    let (bytes, caveat) = match format {
        Format::Xlsx => (write_xlsx(&scenario, answer)?, None),
        Format::Csv(mark) => (write_csv_with(&scenario, mark)?.into_bytes(), None),
        Format::OrdersXlsx(within) | Format::OrdersCsv(within, _) => {
            let problem = Problem::new(&scenario)?;
            let flow = answer.and_then(|answer| problem.network().check(answer.plan.as_ref()?).ok());
            let mut orders =
                problem.orders(&flow.ok_or_else(|| Error::Unwritable("there is no plan yet.".to_owned()))?);
            orders.retain(|order| order.start < within);
            match (format, problem.network().periods()) {
                (Format::OrdersCsv(_, mark), periods) => {
                    (write_orders_csv(&orders, periods, mark)?.into_bytes(), None)
                }
                (_, periods) => (write_orders_xlsx(&orders, periods)?, None),
            }
        }
        Format::Lp => {
            let problem = Problem::new(&scenario)?;
            (problem.to_lp()?.into_bytes(), problem.lp_caveat().map(str::to_owned))
        }
    };
    Ok(Reply::Written(bytes.into(), caveat))
}
