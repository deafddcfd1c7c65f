//! Reading the user's files, and giving them files to keep.

use std::time::Duration;

use js_sys::Uint8Array;
use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, HtmlAnchorElement, Url};

use super::{describe, object_url};

/// Of the largest size.
const SCENARIOS_IN_A_BACKUP: f64 = 10.0;

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("{}", lotplan_sheets::Error::FileTooLarge)]
    TooLarge,
    #[error("The browser could not do it: {0}")]
    Browser(String),
}

impl From<JsValue> for FileError {
    fn from(error: JsValue) -> Self {
        Self::Browser(describe(&error))
    }
}

pub async fn read(file: &File) -> Result<Vec<u8>, FileError> {
    let times = if file.name().ends_with(".json") { SCENARIOS_IN_A_BACKUP } else { 1.0 };
    if file.size() > times * lotplan_sheets::MAX_FILE_BYTES as f64 {
        return Err(FileError::TooLarge);
    }
    Ok(Uint8Array::new(&JsFuture::from(file.array_buffer()).await?).to_vec())
}

/// Saves a file named after `title`.
pub fn download(title: &str, extension: &str, bytes: &[u8]) -> Result<(), FileError> {
    let words = title.split(|symbol: char| !symbol.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(80).collect();
    let name = format!("{}.{extension}", if stem.is_empty() { "scenario" } else { &stem });
    let url = object_url(bytes, "application/octet-stream")?;
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&url);
    link.set_download(&name);
    link.click();
    set_timeout(move || Url::revoke_object_url(&url).unwrap_or(()), Duration::from_secs(60));
    Ok(())
}
