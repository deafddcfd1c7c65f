//! Holds a zipped workbook against the limits before it is loaded, by skimming its tags.
//!
//! That is several times faster than reading the cells, and also finds what calamine does not tell: what is
//! hidden or merged, and whether formulas were calculated. Sizes need not be exact, as a sheet checks itself too.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Cursor, Read};
use std::ops::Range;

use super::read::broken;
use crate::Error;
use crate::error::{MAX_FORMATS, MAX_UNPACKED_BYTES};
use crate::sheet::{Extent, Looks, column_of_letters};

#[derive(Default)]
pub(super) struct Measures {
    /// The sum of each sheet's rows × columns.
    pub cells: usize,
    /// For each sheet, in the workbook's order.
    pub looks: Vec<Looks>,
    pub is_ods: bool,
    /// Whether it asks to be calculated on opening, and every formula's saved result is 0.
    pub has_only_stand_ins: bool,
}

/// Neither the sizes nor the dimensions that the file declares are trusted.
pub(super) fn measure(bytes: &[u8]) -> Result<Measures, Error> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
    let (mut skim, mut piece, mut by_part) = (Skim::default(), Vec::new(), HashMap::new());
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(broken)?;
        let name = file_name(part.name_raw());
        let mut part = BufReader::new(part.take((MAX_UNPACKED_BYTES - skim.bytes) as u64 + 1));
        while part.read_until(b'<', &mut piece).map_err(broken)? > 0 {
            skim.take_in(&piece);
            piece.clear();
            if skim.bytes > MAX_UNPACKED_BYTES {
                return Err(Error::UnpacksTooLarge);
            }
        }
        if skim.formats > MAX_FORMATS {
            return Err(Error::TooManyFormats);
        }
        if let Some(looks) = skim.end_sheet() {
            by_part.insert(name, looks);
        }
    }
    let mut measures = skim.measures;
    let looks_of =
        |id: &Vec<u8>| skim.targets.get(id).and_then(|part| by_part.remove(part)).unwrap_or_default();
    measures.looks.extend(skim.sheet_ids.iter().map(looks_of));
    measures.has_only_stand_ins = skim.asks_for_calculation && !skim.has_result;
    Ok(measures)
}

#[derive(Default)]
struct Skim {
    measures: Measures,
    /// Unpacked, with what an ods file repeats counted each time.
    bytes: usize,
    formats: usize,
    /// Each sheet's relationship, and the part that each relationship names.
    sheet_ids: Vec<Vec<u8>>,
    targets: HashMap<Vec<u8>, Vec<u8>>,
    asks_for_calculation: bool,
    has_result: bool,
    sheet: Option<(Extent, Looks)>,
    /// Those of the latest cell. In an ods file, one tag may stand for many.
    rows: Range<usize>,
    columns: Range<usize>,
    is_formula: bool,
}

impl Skim {
    /// `piece` runs from just after one `<` to the next: a tag, and any text that follows it.
    fn take_in(&mut self, piece: &[u8]) {
        let is_in_name = |byte: &u8| byte.is_ascii_alphabetic() || matches!(byte, b':' | b'-');
        let (name, rest) = piece.split_at(piece.iter().position(|byte| !is_in_name(byte)).unwrap_or(0));
        self.bytes = self.bytes.saturating_add(piece.len());
        match name.rsplit(|&byte| byte == b':').next().unwrap_or_default() {
            b"spreadsheet" => self.measures.is_ods = true,
            _ if self.measures.is_ods => self.take_ods(piece, name, rest),
            name => self.take_xlsx(name, rest),
        }
    }

    fn take_xlsx(&mut self, name: &[u8], rest: &[u8]) {
        let is_true = |name| matches!(attribute(rest, name), Some(b"1" | b"true"));
        match (name, &mut self.sheet) {
            (b"worksheet", _) => (self.sheet, self.rows) = (Some(Default::default()), 0..0),
            (b"xf", _) => self.formats += 1,
            (b"calcPr", _) => self.asks_for_calculation |= is_true(" fullCalcOnLoad"),
            (b"sheet", None) => self.sheet_ids.extend(attribute(rest, ":id").map(<[u8]>::to_vec)),
            (b"Relationship", _)
                if attribute(rest, " Type").is_some_and(|kind| kind.ends_with(b"/worksheet")) =>
            {
                let target = attribute(rest, " Target").map(file_name);
                self.targets.extend(attribute(rest, " Id").map(<[u8]>::to_vec).zip(target));
            }
            (b"col", Some((_, looks))) if is_true(" hidden") => {
                looks.hidden_columns.push(count(rest, " min").saturating_sub(1)..count(rest, " max"));
            }
            (b"row", Some((_, looks))) => {
                let row =
                    attribute(rest, " r").map_or(self.rows.end, |_| count(rest, " r").saturating_sub(1));
                (self.rows, self.columns) = (from(row, 1), 0..0);
                looks.hidden_rows.extend(is_true(" hidden").then(|| self.rows.clone()));
            }
            (b"c", _) => {
                let (row, column) =
                    attribute(rest, " r").and_then(address).unwrap_or((self.rows.start, self.columns.end));
                (self.rows, self.columns, self.is_formula) = (from(row, 1), from(column, 1), false);
            }
            (b"f", _) => self.is_formula = true,
            (b"v" | b"t", Some((extent, _))) if !rest.ends_with(b"><") => {
                extent.include(self.rows.start, self.columns.start);
                self.has_result |= self.is_formula && !rest.ends_with(b">0<");
            }
            (b"mergeCell", Some((_, looks))) => {
                let mut corners =
                    attribute(rest, " ref").unwrap_or_default().split(|&byte| byte == b':').map(address);
                let corners = corners.next().flatten().zip(corners.next().flatten());
                looks.merged.extend(corners.map(|(first, last)| (first.0..last.0 + 1, first.1..last.1 + 1)));
            }
            _ => {}
        }
    }

    fn take_ods(&mut self, piece: &[u8], name: &[u8], rest: &[u8]) {
        let is_hidden = || matches!(attribute(rest, ":visibility"), Some(b"collapse" | b"filter"));
        let times = |name| count(rest, name).max(1);
        match (name, &mut self.sheet) {
            (b"table:table", _) => {
                (self.sheet, self.rows, self.columns) = (Some(Default::default()), 0..0, 0..0)
            }
            (b"table:table-column", Some((_, looks))) => {
                self.columns = from(self.columns.end, times(":number-columns-repeated"));
                looks.hidden_columns.extend(is_hidden().then(|| self.columns.clone()));
            }
            (b"table:table-row", Some((_, looks))) => {
                (self.rows, self.columns) = (from(self.rows.end, times(":number-rows-repeated")), 0..0);
                looks.hidden_rows.extend(is_hidden().then(|| self.rows.clone()));
            }
            (b"table:table-cell" | b"table:covered-table-cell", Some((extent, _))) => {
                self.columns = from(self.columns.end, times(":number-columns-repeated"));
                if attribute(rest, ":value-type").or(attribute(rest, ":formula")).is_some() {
                    extent.include(self.rows.end.saturating_sub(1), self.columns.end - 1);
                    self.count_copies(piece);
                    self.note_span(times(":number-rows-spanned"), times(":number-columns-spanned"));
                }
            }
            (b"text:p" | b"text:span", Some(_)) => self.count_copies(piece),
            _ if piece.starts_with(b"/table:table>") => {
                let looks = self.end_sheet();
                self.measures.looks.extend(looks);
            }
            _ => {}
        }
    }

    fn note_span(&mut self, height: usize, width: usize) {
        let span = (from(self.rows.start, height), from(self.columns.start, width));
        self.sheet
            .iter_mut()
            .filter(|_| height > 1 || width > 1)
            .for_each(|(_, looks)| looks.merged.push(span.clone()));
    }

    fn count_copies(&mut self, piece: &[u8]) {
        let copies = self.rows.len().saturating_mul(self.columns.len()).saturating_sub(1);
        self.bytes = self.bytes.saturating_add(copies.saturating_mul(piece.len()));
    }

    fn end_sheet(&mut self) -> Option<Looks> {
        let (extent, looks) = self.sheet.take()?;
        self.measures.cells = self.measures.cells.saturating_add(extent.cells());
        Some(looks)
    }
}

fn from(start: usize, count: usize) -> Range<usize> {
    start..start.saturating_add(count)
}

fn file_name(path: &[u8]) -> Vec<u8> {
    path.rsplit(|&byte| byte == b'/').next().unwrap_or_default().to_ascii_lowercase()
}

/// The value of the attribute whose name ends so.
fn attribute<'a>(tag: &'a [u8], name: &str) -> Option<&'a [u8]> {
    let is_it = |text: &[u8]| text.last() == Some(&b'=') && text.starts_with(name.as_bytes());
    let (quote, rest) = tag[tag.windows(name.len() + 1).position(is_it)? + name.len() + 1..].split_first()?;
    rest.split(|byte| byte == quote).next()
}

/// 0 if it is absent.
fn count(tag: &[u8], name: &str) -> usize {
    attribute(tag, name).and_then(|digits| str::from_utf8(digits).ok()?.parse().ok()).unwrap_or(0)
}

/// The row and column, from 0, of `B3`.
fn address(text: &[u8]) -> Option<(usize, usize)> {
    let (letters, digits) =
        str::from_utf8(text).ok()?.split_at_checked(text.iter().position(u8::is_ascii_digit)?)?;
    Some((digits.parse::<usize>().ok()?.checked_sub(1)?, column_of_letters(letters)?))
}
