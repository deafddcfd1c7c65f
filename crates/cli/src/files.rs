//! Reads and writes the files named on the command line.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use lotplan_core::Scenario;
use lotplan_sheets::{Choices, Error, Forecast, MAX_FILE_BYTES, News, is_json_object};

use crate::arguments::Mark;
use crate::failure::Failure;
use crate::terminal::printable;

/// In lower case, and empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let mut read_from =
        |source: &mut dyn Read| source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    let result = if path == Path::new("-") {
        read_from(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| read_from(&mut file))
    };
    result.map_err(|source| Failure::Read { path: path.to_owned(), source })?;
    match bytes.len() {
        length if length > MAX_FILE_BYTES => Err(Error::FileTooLarge.into()),
        _ if bytes.trim_ascii().is_empty() => Err(Failure::Empty),
        _ => Ok(bytes),
    }
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    std::fs::write(path, bytes).map_err(|source| Failure::Write { path: path.to_owned(), source })
}

/// The scenario as the kind of file that a path names. None if it names no such kind.
pub fn spelled(scenario: &Scenario, path: &Path, mark: Option<Mark>) -> Option<Result<Vec<u8>, Error>> {
    Some(match extension(path).as_str() {
        "xlsx" => lotplan_sheets::write_xlsx(scenario, None),
        "csv" => lotplan_sheets::write_csv_with(scenario, mark.unwrap_or(Mark::Point).into())
            .map(String::into_bytes),
        "json" => Ok(scenario.to_json().into_bytes()),
        _ => return None,
    })
}

/// Gives the files to a reader, each with its name.
fn with_names<T>(paths: &[PathBuf], contents: &[Vec<u8>], reader: impl FnOnce(&[(&str, &[u8])]) -> T) -> T {
    let names =
        Vec::from_iter(paths.iter().map(|path| path.file_name().unwrap_or_default().to_string_lossy()));
    reader(&Vec::from_iter(names.iter().zip(contents).map(|(name, bytes)| (name.as_ref(), bytes.as_slice()))))
}

/// What was converted or not used goes to standard error.
pub fn read_news(paths: &[PathBuf], are_dues_demand: bool) -> Result<News, Failure> {
    let contents: Vec<_> = paths.iter().map(|path| read(path)).collect::<Result<_, _>>()?;
    if contents.iter().any(|bytes| is_json_object(bytes)) {
        return Err(Failure::NoForecast);
    }
    let news = with_names(paths, &contents, |files| lotplan_sheets::read_news(files, are_dues_demand))?;
    news.notes.iter().for_each(|note| eprintln!("{}", printable(note)));
    Ok(news)
}

/// A planner's tables. What was converted or not used goes to standard error.
fn read_plant(paths: &[PathBuf], contents: &[Vec<u8>]) -> Result<Scenario, Error> {
    let plant = with_names(paths, contents, lotplan_sheets::read_plant)?;
    plant.notes.iter().for_each(|note| eprintln!("{}", printable(note)));
    Ok(plant.scenario)
}

/// Told from its content. A file that is none of the kinds is refused as whichever its name suggests.
pub fn read_scenario(paths: &[PathBuf]) -> Result<Scenario, Failure> {
    let contents: Vec<_> = paths.iter().map(|path| read(path)).collect::<Result<_, _>>()?;
    let ([path], [bytes]) = (paths, &contents[..]) else { return Ok(read_plant(paths, &contents)?) };
    if is_json_object(bytes) {
        return Ok(Scenario::from_bytes(bytes)?);
    }
    let as_tables = |error| match error {
        Error::NoScenario => read_plant(paths, &contents).map_err(|why| {
            if matches!(why, Error::NoItems | Error::TooManyCells | Error::TooManyCellsTogether) {
                error
            } else {
                why
            }
        }),
        other => Err(other),
    };
    match lotplan_sheets::read_scenario(bytes).or_else(as_tables) {
        Err(Error::NoScenario | Error::UnknownFormat) if matches!(extension(path).as_str(), "json" | "") => {
            Ok(Scenario::from_bytes(bytes)?)
        }
        Err(error @ Error::NoScenario) => Err(Failure::NoScenario(error)),
        result => Ok(result?),
    }
}

pub fn read_forecast(path: &Path, choices: &Choices) -> Result<Forecast, Failure> {
    let bytes = read(path)?;
    if is_json_object(&bytes) {
        return Err(Failure::NoForecast);
    }
    Ok(lotplan_sheets::read_forecast(&bytes, choices)?)
}
