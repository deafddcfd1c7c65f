//! Works out what separates a text file's fields: whatever splits most lines so as to give numbers.

use super::fields::{Fields, Separator};
use crate::number::{is_fault, is_number};
use crate::words::is_period_heading;

/// A comma or a space can also be part of a number, so they come last.
const CANDIDATES: [Separator; 6] = [
    Separator::Mark('\t'),
    Separator::Mark(';'),
    Separator::Mark('|'),
    Separator::Gap,
    COMMA,
    Separator::Space,
];
const COMMA: Separator = Separator::Mark(',');
const SAMPLE_BYTES: usize = 1_000_000;
const SAMPLE_FIELDS: usize = 50_000;
const SAMPLE_LINES: usize = 500;

/// The separator that a first line such as `sep=;` gives, and the text without that line, as Excel shows it.
pub(super) fn declared(text: &str) -> (Option<Separator>, &str) {
    let (line, rest) = text.split_once(['\r', '\n']).unwrap_or((text, ""));
    let mark = line.trim_matches('"').strip_prefix("sep=").and_then(|mark| mark.chars().next());
    let rest = if text[line.len()..].starts_with("\r\n") { &rest[1..] } else { rest };
    mark.map_or((None, text), |mark| (Some(Separator::Mark(mark)), rest))
}

pub(super) fn detect(text: &str) -> Separator {
    let end = (0..=SAMPLE_BYTES.min(text.len())).rfind(|&end| text.is_char_boundary(end));
    let text = &text[..end.unwrap_or(0)];
    let scores = CANDIDATES
        .map(|separator| sample(text, separator).iter().filter(|line| is_split(line, separator)).count());
    let best = scores.into_iter().max().unwrap_or(0);
    let Some((separator, score)) = CANDIDATES.into_iter().zip(scores).find(|(_, score)| 2 * score > best)
    else {
        // A table of names alone, such as one of lanes, has as many marks in every line.
        let splits_evenly = |&separator: &Separator| {
            let lines = sample(text, separator);
            lines.len() > 1 && lines.iter().all(|line| line.len() > 1 && line.len() == lines[0].len())
        };
        return [CANDIDATES[0], CANDIDATES[1], COMMA]
            .into_iter()
            .find(splits_evenly)
            .unwrap_or(Separator::None);
    };
    let whole_numbers =
        sample(text, Separator::None).iter().filter(|line| line.iter().all(|field| is_number(field))).count();
    // "950,5" and "1 200" are one number or two. Only headings or a running number show that they are two.
    let may_be_one_column = matches!(separator, COMMA | Separator::Space) && whole_numbers >= score.max(2);
    if may_be_one_column && !is_table(&sample(text, separator), separator) {
        Separator::None
    } else {
        separator
    }
}

/// The fields of the first lines that are not empty.
fn sample(text: &str, separator: Separator) -> Vec<Vec<String>> {
    let mut lines: Vec<Vec<String>> = Vec::new();
    for (row, _, field) in
        Fields::new(text, separator).take(SAMPLE_FIELDS).take_while(|field| field.0 < SAMPLE_LINES)
    {
        lines.resize_with(row + 1, Vec::new);
        lines[row].push(field.into_owned());
    }
    lines.retain(|line| line.iter().any(|field| !field.is_empty()));
    lines
}

fn is_split(line: &[String], separator: Separator) -> bool {
    let is_padding = matches!(separator, Separator::Gap | Separator::Space)
        && line.iter().any(|field| field.starts_with(',') || field.ends_with(','));
    let is_figure = |field: &String| is_number(field) || is_fault(field);
    line.len() > 1 && !is_padding && line.iter().any(is_figure)
}

fn is_table(lines: &[Vec<String>], separator: Separator) -> bool {
    let heading = lines
        .iter()
        .position(|line| separator == COMMA && line.len() > 1 && !line.iter().any(|field| is_number(field)));
    let body: Vec<_> = lines[heading.unwrap_or(0)..].iter().filter(|line| is_number(&line[0])).collect();
    let has_width = |width: usize| width > 1 && body.iter().all(|line| line.len() == width);
    let counts: Option<Vec<u32>> = body.iter().map(|line| line[0].parse().ok()).collect();
    let is_counting =
        counts.is_some_and(|counts| counts.windows(2).all(|pair| pair[1].checked_sub(pair[0]) == Some(1)));
    let names_periods =
        lines.iter().any(|line| separator == COMMA && line.len() > 1 && is_period_heading(&line[0]));
    names_periods
        || heading.is_some_and(|heading| has_width(lines[heading].len()))
        || (is_counting && body.first().is_some_and(|line| has_width(line.len())))
}
