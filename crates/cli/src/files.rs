//! Reads the files named on the command line.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use lotplan_core::Scenario;
use lotplan_sheets::{Error, MAX_FILE_BYTES};

use crate::failure::Failure;

/// In lower case, and empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let mut read_from =
        |source: &mut dyn Read| source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    let result = if path == Path::new("-") {
        read_from(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| read_from(&mut file))
    };
    result.map_err(|source| Failure::Read { path: path.to_owned(), source })?;
    if bytes.len() > MAX_FILE_BYTES { Err(Error::FileTooLarge.into()) } else { Ok(bytes) }
}

pub fn read_scenario(path: &Path) -> Result<Scenario, Failure> {
    let (bytes, extension) = (read(path)?, extension(path));
    if matches!(extension.as_str(), "json" | "") {
        return Ok(Scenario::from_bytes(&bytes)?);
    }
    match lotplan_sheets::read_scenario(&bytes) {
        Err(error @ Error::NoScenario) if matches!(extension.as_str(), "csv" | "tsv" | "xlsx" | "xlsm") => {
            Err(Failure::NoScenario(error))
        }
        Err(Error::NoScenario) => Ok(Scenario::from_bytes(&bytes)?),
        result => Ok(result?),
    }
}
