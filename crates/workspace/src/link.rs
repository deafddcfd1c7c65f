//! A scenario in the part of a link after `#`, which browsers never send to a server.
//!
//! It reads `format=1&method=auto&scenario=…`, the scenario being JSON, compressed with zlib and
//! written in URL-safe Base64. A comparison adds `others=`, with the method and scenario of each further side.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use lotplan_core::{Invalid, Method, ModelKind, Options, Scenario};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

const FORMAT: u64 = 1;
/// Mail and chat programs cut longer links short.
const LONGEST: usize = 8_000;
/// No link of that length has more.
const MOST_SIDES: usize = 100;
const MOST_UNPACKED_BYTES: usize = 16_000_000;

/// Why a link cannot be made or opened.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LinkError {
    /// The scenario does not fit.
    #[error("This scenario is too large for a link, which may have 8,000 characters.")]
    TooLong,
    /// It has been cut short or changed.
    #[error("The link is damaged, perhaps cut short. Ask for it again, or for the file.")]
    Damaged,
    /// Its format is not known yet.
    #[error("The link is from a newer lotplan. Reload the page, or ask for the file.")]
    Newer,
    /// It unpacks to too much.
    #[error("The link unpacks to more than the limit of 16 MB. Ask for the file.")]
    UnpacksTooLarge,
    /// It is whole, but what it holds cannot be read.
    #[error("The link's scenario cannot be read. {0}")]
    Unreadable(Invalid),
}

/// The part of a link after `#`.
///
/// # Errors
/// [`LinkError::TooLong`].
pub fn to_link(scenario: &Scenario, method: Method) -> Result<String, LinkError> {
    to_comparison_link(&[(scenario, method)])
}

/// The same for several scenarios, the baseline first. An older release opens that one alone.
///
/// # Errors
/// [`LinkError::TooLong`].
pub fn to_comparison_link(sides: &[(&Scenario, Method)]) -> Result<String, LinkError> {
    let mut link = format!("format={FORMAT}");
    for (index, (scenario, method)) in sides.iter().enumerate() {
        let packed =
            URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(scenario.as_value().to_string().as_bytes(), 9));
        link += &match (index, method.name()) {
            (0, method) => format!("&method={method}&scenario={packed}"),
            (1, method) => format!("&others={method}.{packed}"),
            (_, method) => format!(",{method}.{packed}"),
        };
    }
    if link.len() <= LONGEST { Ok(link) } else { Err(LinkError::TooLong) }
}

/// The sides of a comparison after the first, which [`from_link`] gives.
///
/// # Errors
/// If any cannot be read.
pub fn others_in_link(fragment: &str) -> Result<Vec<(Scenario, Method)>, LinkError> {
    let side = |text: &str| {
        let (method, packed) = text.split_once('.').ok_or(LinkError::Damaged)?;
        Ok((unpack(packed)?, Options::parse(Some(method), None).unwrap_or_default().method))
    };
    let others = link_field(fragment, "others");
    others.into_iter().flat_map(|others| others.split(',').take(MOST_SIDES)).map(side).collect()
}

/// The part after `#` of a link to a model's lesson.
pub fn to_lesson_link(model: ModelKind) -> String {
    to_topic_link(model.name(), None)
}

/// The part after `#` of a link to an exercise, whose size and seed are as typed.
pub fn to_exercise_link(model: ModelKind, periods: &str, seed: &str) -> String {
    to_topic_link(model.name(), Some((periods, seed)))
}

/// The same for any topic, by its name: to the exercise of that size and seed, or with none to the lesson.
pub fn to_topic_link(topic: &str, exercise: Option<(&str, &str)>) -> String {
    match exercise {
        Some((periods, seed)) => format!("format={FORMAT}&exercise={topic}&periods={periods}&seed={seed}"),
        None => format!("format={FORMAT}&lesson={topic}"),
    }
}

/// The scenario in the part of a link after `#`; none if it is to a lesson or an exercise, or is not lotplan's.
pub fn from_link(fragment: &str) -> Option<Result<(Scenario, Method), LinkError>> {
    let field = |name| link_field(fragment, name);
    let method = Options::parse(field("method"), None).unwrap_or_default().method;
    Some(match field("format").filter(|_| holds_scenario(fragment))?.parse() {
        Ok(FORMAT) => unpack(field("scenario").unwrap_or_default()).map(|scenario| (scenario, method)),
        Ok(format) if format > FORMAT => Err(LinkError::Newer),
        _ => Err(LinkError::Damaged),
    })
}

/// Whether [`from_link`] has anything to say of it.
pub fn holds_scenario(fragment: &str) -> bool {
    let field = |name| link_field(fragment, name);
    field("format")
        .is_some_and(|format| format.parse() != Ok(FORMAT) || field("lesson").or(field("exercise")).is_none())
}

fn unpack(text: &str) -> Result<Scenario, LinkError> {
    let packed = URL_SAFE_NO_PAD.decode(text).map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_zlib_with_limit(&packed, MOST_UNPACKED_BYTES) {
        Ok(json) => Scenario::from_bytes(&json).map_err(LinkError::Unreadable),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::UnpacksTooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}

/// The value of one field in the part of a link after `#`.
pub fn link_field<'a>(fragment: &'a str, name: &str) -> Option<&'a str> {
    let mut fields = fragment.trim_start_matches('#').split('&').filter_map(|field| field.split_once('='));
    fields.find(|(key, _)| *key == name).map(|(_, value)| value)
}
