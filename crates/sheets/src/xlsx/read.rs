//! Reads a workbook's cells, after measuring it. An xlsx file's are streamed.

use std::io::Cursor;

use calamine::{Data, DataRef, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsx};

use super::measure::{Measures, measure};
use crate::Error;
use crate::error::{MAX_CELLS, MAX_UNPACKED_BYTES};
use crate::sheet::{Cell, Looks, Sheet};
use crate::spelling::Spelling;

pub(crate) struct Workbook<'a> {
    /// Hidden sheets come last, and charts not at all.
    pub names: Vec<String>,
    looks: Vec<Looks>,
    /// The sum of each sheet's rows × columns.
    cells: usize,
    has_only_stand_ins: bool,
    reader: Sheets<Cursor<&'a [u8]>>,
}

impl<'a> Workbook<'a> {
    /// An xlsx or ods file.
    pub fn unzip(bytes: &'a [u8]) -> Result<Self, Error> {
        let (measures, file) = (measure(bytes)?, Cursor::new(bytes));
        let reader = match measures.is_ods {
            // Every sheet of it is loaded at once.
            true if measures.cells > MAX_CELLS => return Err(Error::TooManyCells),
            true => Sheets::Ods(Ods::new(file).map_err(broken)?),
            false => Sheets::Xlsx(Xlsx::new(file).map_err(broken)?),
        };
        Ok(Self::new(reader, measures))
    }

    /// An xls file. Other documents, and workbooks with a password, begin as one does.
    pub fn open_old(bytes: &'a [u8]) -> Result<Self, Error> {
        let reader = Xls::new(Cursor::new(bytes)).map_err(|_| Error::UnknownFormat)?;
        let looks_of = |index| {
            let regions = reader.merge_cells_by_sheet_id(index).unwrap_or_default();
            let span = |first: u32, last: u32| first as usize..last as usize + 1;
            let merged = regions
                .iter()
                .map(|region| (span(region.start.0, region.end.0), span(region.start.1, region.end.1)));
            Looks { merged: merged.collect(), ..Looks::default() }
        };
        let looks = (0..reader.sheets_metadata().len()).map(looks_of).collect();
        Ok(Self::new(Sheets::Xls(reader), Measures { looks, ..Measures::default() }))
    }

    fn new(
        reader: Sheets<Cursor<&'a [u8]>>,
        Measures { cells, looks, has_only_stand_ins, .. }: Measures,
    ) -> Self {
        let named = reader.defined_names().iter().find(|(name, _)| name == Spelling::NAME);
        let spelling = named.and_then(|(_, formula)| Spelling::named(formula));
        let all =
            reader.sheets_metadata().iter().zip(looks.into_iter().chain(std::iter::repeat(Looks::default())));
        let mut sheets: Vec<_> = all
            .filter(|(sheet, _)| sheet.typ == SheetType::WorkSheet)
            .map(|(sheet, looks)| {
                (
                    sheet.name.clone(),
                    Looks { is_hidden: sheet.visible != SheetVisible::Visible, spelling, ..looks },
                )
            })
            .collect();
        sheets.sort_by_key(|(_, looks)| looks.is_hidden);
        let (names, looks) = sheets.into_iter().unzip();
        Self { names, looks, cells, has_only_stand_ins, reader }
    }

    pub fn check_all_sheets(&self) -> Result<(), Error> {
        match self.names.len() {
            _ if self.cells <= MAX_CELLS => Ok(()),
            1 => Err(Error::TooManyCells),
            _ => Err(Error::TooManyCellsTogether),
        }
    }

    /// The first `size` rows and columns of a sheet.
    pub fn sheet(&mut self, index: usize, size: usize) -> Result<Sheet, Error> {
        let name = self.names.get(index).ok_or(Error::UnknownFormat)?;
        let mut sheet = Sheet::default();
        (sheet.name, sheet.looks) = (Some(name.clone()), self.looks[index].clone());
        sheet.looks.merged.sort_by_key(|(rows, columns)| (columns.start, rows.start));
        // A shared string is stored once, but unpacks again in every cell that shows it.
        let mut text_bytes = 0;
        let mut put = |row: usize, column: usize, cell: Cell| {
            if let Cell::Text(text) | Cell::Uncalculated(text) = &cell {
                text_bytes += text.len();
            }
            match text_bytes {
                0..=MAX_UNPACKED_BYTES if row < size && column < size => sheet.put(row, column, cell),
                0..=MAX_UNPACKED_BYTES => Ok(()),
                _ => Err(Error::UnpacksTooLarge),
            }
        };
        if let Sheets::Xlsx(reader) = &mut self.reader {
            let mut cells = reader.worksheet_cells_reader(name).map_err(broken)?;
            while let Some(found) =
                cells.next_cell_with_formula().map_err(broken)?.filter(|found| (found.pos.0 as usize) < size)
            {
                let formula =
                    found.formula.filter(|_| self.has_only_stand_ins || found.value == DataRef::Empty);
                put(
                    found.pos.0 as usize,
                    found.pos.1 as usize,
                    formula.map_or_else(|| cell(found.value), |text| uncalculated(&text)),
                )?;
            }
        } else {
            let (values, formulas) = (
                self.reader.worksheet_range(name).map_err(broken)?,
                self.reader.worksheet_formula(name).unwrap_or_default(),
            );
            let (top, left) = formulas.start().unwrap_or_default();
            for (row, column, formula) in formulas.used_cells() {
                let (row, column) = (top + row as u32, left + column as u32);
                if values.get_value((row, column)).is_none_or(|value| *value == Data::Empty)
                    && matches!(self.reader, Sheets::Ods(_))
                {
                    put(row as usize, column as usize, uncalculated(formula.trim_start_matches("of:=")))?;
                }
            }
            let (top, left) = values.start().unwrap_or_default();
            for (row, column, value) in values.used_cells() {
                put(top as usize + row, left as usize + column, cell(borrowed(value)))?;
            }
        }
        Ok(sheet)
    }
}

fn uncalculated(formula: &str) -> Cell {
    Cell::Uncalculated(format!("={formula}"))
}

fn borrowed(value: &Data) -> DataRef<'_> {
    match value {
        Data::Empty => DataRef::Empty,
        Data::Int(number) => DataRef::Int(*number),
        Data::Float(number) => DataRef::Float(*number),
        Data::String(text) | Data::DurationIso(text) => DataRef::SharedString(text),
        Data::DateTimeIso(time) => DataRef::SharedString(time.split('T').next().unwrap_or(time)),
        Data::Bool(flag) => DataRef::Bool(*flag),
        Data::Error(error) => DataRef::Error(error.clone()),
        Data::DateTime(time) => DataRef::DateTime(*time),
    }
}

fn cell(value: DataRef) -> Cell {
    match value {
        DataRef::Empty => Cell::Blank,
        DataRef::Int(number) => Cell::Number(number as f64),
        DataRef::Float(number) => Cell::Number(number),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::Text(text),
        DataRef::SharedString(text) => Cell::Text(text.to_owned()),
        DataRef::Bool(flag) => Cell::Text(flag.to_string()),
        DataRef::Error(error) => Cell::Text(error.to_string()),
        // Spreadsheets have dates up to the year 9999.
        DataRef::DateTime(time) if time.is_datetime() && (1.0..3e6).contains(&time.as_f64()) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            Cell::Text(format!("{year}-{month:02}-{day:02}"))
        }
        DataRef::DateTime(time) => Cell::Number(time.as_f64()),
    }
}

pub(super) fn broken(cause: impl std::fmt::Display) -> Error {
    Error::BrokenWorkbook(cause.to_string())
}
