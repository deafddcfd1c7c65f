//! Text files: CSV, TSV, a clipboard's contents, or a bare list.

mod decode;
mod fields;
mod separator;

pub(crate) use decode::{Decoded, decode};
pub(crate) use fields::Separator;

use crate::sheet::{Cell, Extent, Sheet};
use crate::{DecimalMark, Error};
use fields::{Field, Fields};

pub(crate) fn read(text: &str) -> Result<Sheet, Error> {
    let (declared, body) = separator::declared(text);
    split(body, declared.unwrap_or_else(|| separator::detect(body)))
}

pub(crate) fn split(text: &str, separator: Separator) -> Result<Sheet, Error> {
    // Measuring keeps nothing, so a sheet over the limit is refused before it takes any memory.
    let mut extent = Extent::default();
    for (row, column, _) in Fields::new(text, separator).filter(|(.., text)| !text.trim().is_empty()) {
        extent.include(row, column);
        extent.check()?;
    }
    gather(Fields::new(text, separator), separator)
}

/// The first `size` rows and columns.
pub(crate) fn corner(text: &str, separator: Separator, size: usize) -> Result<Sheet, Error> {
    let rows = Fields::new(text, separator).take_while(|(row, ..)| *row < size);
    gather(rows.filter(|(_, column, _)| *column < size), separator)
}

fn gather<'a>(fields: impl Iterator<Item = Field<'a>>, separator: Separator) -> Result<Sheet, Error> {
    let mut sheet = Sheet::default();
    if let Separator::Mark(mark) = separator {
        sheet.separator = Some(mark);
    }
    for (row, column, text) in fields {
        sheet.put(row, column, Cell::Text(text.into_owned()))?;
    }
    Ok(sheet)
}

/// CSV as Excel opens it: UTF-8 with a byte-order mark, and Windows line ends. A decimal comma brings semicolons.
pub(crate) fn write(sheet: &Sheet, mark: DecimalMark) -> String {
    let (view, separator) =
        (sheet.view(crate::Direction::Down), if mark == DecimalMark::Point { "," } else { ";" });
    let field = |cell: &Cell| match cell {
        Cell::Text(text) if text.contains([',', ';', '\t', '"', '\r', '\n']) || text.trim() != text => {
            format!("\"{}\"", text.replace('"', "\"\""))
        }
        Cell::Text(text) => text.clone(),
        Cell::Number(_) if mark == DecimalMark::Comma => {
            // "1,125" could be read back as a thousand and more, and "1,1250" cannot.
            let text = cell.text().replace('.', ",");
            if crate::number::parse(&text, DecimalMark::Point).is_some() && text.contains(',') {
                text + "0"
            } else {
                text
            }
        }
        _ => cell.text(),
    };
    let line = |row| {
        (0..view.width()).map(|column| field(view.cell(row, column))).collect::<Vec<_>>().join(separator)
            + "\r\n"
    };
    std::iter::once("\u{feff}".to_owned()).chain((0..view.height()).map(line)).collect()
}
