//! Text files: CSV, TSV, a clipboard's contents, or a bare list.

mod decode;
mod fields;
mod separator;

pub(crate) use decode::{Decoded, decode};
pub(crate) use fields::Separator;

use crate::Error;
use crate::sheet::{Cell, Sheet};
use fields::Fields;

pub(crate) fn read(text: &str) -> Result<Sheet, Error> {
    let (declared, body) = separator::declared(text);
    split(body, declared.unwrap_or_else(|| separator::detect(body)))
}

pub(crate) fn split(text: &str, separator: Separator) -> Result<Sheet, Error> {
    let mut sheet = Sheet::default();
    if let Separator::Mark(mark) = separator {
        sheet.separator = Some(mark);
    }
    for (row, column, text) in Fields::new(text, separator) {
        sheet.put(row, column, Cell::Text(text.into_owned()))?;
    }
    Ok(sheet)
}

/// CSV as Excel opens it: UTF-8 with a byte-order mark, and Windows line ends.
pub(crate) fn write(sheet: &Sheet) -> String {
    let view = sheet.view(crate::Direction::Down);
    let field = |cell: &Cell| match cell {
        Cell::Text(text) if text.contains([',', ';', '\t', '"', '\r', '\n']) || text.trim() != text => {
            format!("\"{}\"", text.replace('"', "\"\""))
        }
        Cell::Text(text) => text.clone(),
        _ => cell.text(),
    };
    let line = |row| {
        (0..view.width()).map(|column| field(view.cell(row, column))).collect::<Vec<_>>().join(",") + "\r\n"
    };
    std::iter::once("\u{feff}".to_owned()).chain((0..view.height()).map(line)).collect()
}
