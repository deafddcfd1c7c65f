//! A sheet of cells, and a view of it in which the periods always run down.

use std::ops::Range;

use crate::error::MAX_CELLS;
use crate::spelling::Spelling;
use crate::{DecimalMark, Direction, Error, number};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Cell {
    #[default]
    Blank,
    /// Every cell of a text file, and a workbook's dates in ISO form.
    Text(String),
    Number(f64),
    /// A formula with no saved result. It is no blank, and must not be read as 0.
    #[cfg_attr(not(feature = "xlsx"), allow(dead_code))]
    Uncalculated(String),
}

impl Cell {
    /// A result, without floating-point dust.
    pub fn tidy(value: f64) -> Self {
        Self::Number((value * 1e6).round() / 1e6)
    }

    /// The text on one line, without control characters or spare spaces.
    pub fn text(&self) -> String {
        self.text_within(usize::MAX)
    }

    /// As [`Cell::text`], cut short after `length` characters without reading the rest.
    pub fn text_within(&self, length: usize) -> String {
        let text = match self {
            Self::Blank => return String::new(),
            Self::Number(number) => &number.to_string(),
            Self::Text(text) | Self::Uncalculated(text) => text,
        };
        let is_gap = |letter: char| {
            letter.is_whitespace() || letter.is_control() || matches!(letter, '\u{feff}' | '\u{200b}')
        };
        let (mut line, mut count, mut is_after_gap) = (String::new(), 0, false);
        for letter in text.chars() {
            if !is_gap(letter) {
                let space = (is_after_gap && count > 0).then_some(' ');
                count += 1 + usize::from(space.is_some());
                if count > length {
                    return line + "…";
                }
                line.extend(space);
                line.push(letter);
            }
            is_after_gap = is_gap(letter);
        }
        line
    }

    pub fn number(&self, mark: DecimalMark) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number).filter(|number| number.is_finite()),
            _ => number::parse(&self.text(), mark),
        }
    }

    /// The text, cut short enough for a message.
    pub fn excerpt(&self) -> String {
        self.text_within(40)
    }
}

/// The rows and columns from A1 to the last filled ones.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    height: usize,
    width: usize,
}

impl Extent {
    pub fn include(&mut self, row: usize, column: usize) {
        self.height = self.height.max(row.saturating_add(1));
        self.width = self.width.max(column.saturating_add(1));
    }

    pub fn cells(self) -> usize {
        self.height.saturating_mul(self.width)
    }

    pub fn check(self) -> Result<(), Error> {
        if self.cells() > MAX_CELLS { Err(Error::TooManyCells) } else { Ok(()) }
    }
}

/// How a workbook shows a sheet.
#[derive(Clone, Debug, Default)]
pub(crate) struct Looks {
    pub is_hidden: bool,
    pub hidden_rows: Vec<Range<usize>>,
    pub hidden_columns: Vec<Range<usize>>,
    /// Rows and columns, in order of their first column and then row.
    pub merged: Vec<(Range<usize>, Range<usize>)>,
    /// Of the labels that lotplan wrote as dates.
    pub spelling: Option<Spelling>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Sheet {
    /// None in a text file.
    pub name: Option<String>,
    /// None in a workbook, and in a text file of one column.
    pub separator: Option<char>,
    pub looks: Looks,
    rows: Vec<Vec<Cell>>,
    extent: Extent,
}

impl Sheet {
    pub fn of<Row: IntoIterator<Item = Cell>>(rows: impl IntoIterator<Item = Row>) -> Result<Self, Error> {
        let mut sheet = Self::default();
        for (row, cells) in rows.into_iter().enumerate() {
            cells.into_iter().enumerate().try_for_each(|(column, cell)| sheet.put(row, column, cell))?;
        }
        Ok(sheet)
    }

    pub fn put(&mut self, row: usize, column: usize, cell: Cell) -> Result<(), Error> {
        if matches!(&cell, Cell::Blank) || matches!(&cell, Cell::Text(text) if text.trim().is_empty()) {
            return Ok(());
        }
        self.extent.include(row, column);
        self.extent.check()?;
        self.rows.resize_with(self.extent.height, Vec::new);
        let cells = &mut self.rows[row];
        if cells.is_empty() {
            cells.reserve_exact(self.extent.width);
        }
        cells.resize_with(cells.len().max(column + 1), Cell::default);
        cells[column] = cell;
        Ok(())
    }

    pub fn view(&self, direction: Direction) -> View<'_> {
        View { sheet: self, direction, origin: (0, 0), extent: self.extent }
    }
}

/// A rectangle of a sheet, with rows and columns swapped if its periods run across.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub sheet: &'a Sheet,
    pub direction: Direction,
    /// Its first row and column, and its size, in the sheet's terms.
    origin: (usize, usize),
    extent: Extent,
}

impl<'a> View<'a> {
    /// Swaps a row and a column between the view's terms and the sheet's.
    pub fn turn<T>(self, row: T, column: T) -> (T, T) {
        if self.direction == Direction::Down { (row, column) } else { (column, row) }
    }

    pub fn turned(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    pub fn part(self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let (height, width) = self.turn(rows.len(), columns.len());
        Self { origin: self.in_sheet(rows.start, columns.start), extent: Extent { height, width }, ..self }
    }

    /// The sheet's row and column of one of the view's cells.
    pub fn in_sheet(self, row: usize, column: usize) -> (usize, usize) {
        let (row, column) = self.turn(row, column);
        (self.origin.0 + row, self.origin.1 + column)
    }

    /// The view's row and column of one of the sheet's cells, if it has that cell.
    pub fn in_view(self, row: usize, column: usize) -> Option<(usize, usize)> {
        let (row, column) = (row.checked_sub(self.origin.0)?, column.checked_sub(self.origin.1)?);
        (row < self.extent.height && column < self.extent.width).then(|| self.turn(row, column))
    }

    /// Whether a cell is merged with the one above it in the sheet.
    pub fn is_merged_upwards(self, row: usize, column: usize) -> bool {
        let ((row, column), merged) = (self.in_sheet(row, column), &self.sheet.looks.merged);
        let before =
            &merged[..merged.partition_point(|(rows, columns)| (columns.start, rows.start) < (column, row))];
        before.last().is_some_and(|(rows, columns)| columns.start == column && rows.contains(&row))
    }

    /// The refusal of a cell that holds a formula with no result.
    pub fn check_calculated(self, row: usize, column: usize) -> Result<(), Error> {
        let Cell::Uncalculated(_) = self.cell(row, column) else { return Ok(()) };
        let (cell, text) = self.cite(row, column);
        Err(Error::NotCalculated { cell, text })
    }

    pub fn height(self) -> usize {
        self.turn(self.extent.height, self.extent.width).0
    }

    pub fn width(self) -> usize {
        self.turn(self.extent.height, self.extent.width).1
    }

    pub fn cell(self, row: usize, column: usize) -> &'a Cell {
        let (row, column) = self.in_sheet(row, column);
        self.sheet.rows.get(row).and_then(|cells| cells.get(column)).unwrap_or(&Cell::Blank)
    }

    /// A cell's address as a spreadsheet shows it, and its text, for a message.
    pub fn cite(self, row: usize, column: usize) -> (String, String) {
        let text = self.cell(row, column).excerpt();
        let (row, column) = self.in_sheet(row, column);
        let sheet = self.sheet.name.as_ref().map_or(String::new(), |name| format!(" of sheet \"{name}\""));
        (format!("{}{}{sheet}", column_letters(column), row + 1), text)
    }

    /// The number in a cell, or the refusal that names the cell.
    pub fn number(self, row: usize, column: usize, mark: DecimalMark) -> Result<f64, Error> {
        self.check_calculated(row, column)?;
        self.cell(row, column).number(mark).ok_or_else(|| {
            let (cell, text) = self.cite(row, column);
            if number::is_number(&text) {
                Error::OtherDecimalMark { cell, text, mark }
            } else {
                Error::NotANumber { cell, text }
            }
        })
    }
}

pub(crate) fn column_letters(column: usize) -> String {
    let before = if column < 26 { String::new() } else { column_letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

pub(crate) fn column_of_letters(letters: &str) -> Option<usize> {
    let is_sound = (1..=3).contains(&letters.len()) && letters.bytes().all(|byte| byte.is_ascii_alphabetic());
    is_sound.then(|| {
        letters.bytes().fold(0, |sum, byte| 26 * sum + usize::from(byte.to_ascii_uppercase() - b'A') + 1) - 1
    })
}
