//! Sparse Gaussian elimination, taking the pivots that cause least fill first (Markowitz's rule).

/// A pivot is at least this share of the largest entry in its column.
const THRESHOLD: f64 = 0.1;
/// A column with no entry above this depends on the others.
const SINGULAR: f64 = 1e-11;
/// The only entry of a row is a pivot if it is above this, whatever else its column has.
const SOUND: f64 = 1e-4;
/// Columns with this many entries or more count as equally long.
const LONG: usize = 40;

/// The triangular factors of a square matrix, with buffers that are kept from one matrix to the next.
#[derive(Default)]
pub(super) struct Elimination {
    /// Each pivot's row and reciprocal, in order.
    pub pivots: Vec<(usize, f64)>,
    /// The pivot's row, the row that it is subtracted from, and the multiple.
    pub lower: Vec<(usize, usize, f64)>,
    /// The pivot's row, a later column, and their entry.
    pub upper: Vec<(usize, usize, f64)>,
    /// The row in which each column was pivoted; none if it depends on the others.
    pub row_of: Vec<Option<usize>>,
    /// What is left to eliminate.
    columns: Vec<Vec<(usize, f64)>>,
    /// The columns that have, or once had, an entry in each row.
    rows: Vec<Vec<usize>>,
    row_lengths: Vec<usize>,
    /// Columns by length, and rows of length one. Either may be out of date, so is checked on use.
    by_length: Vec<Vec<usize>>,
    short_rows: Vec<usize>,
    multiples: Vec<f64>,
}

impl Elimination {
    /// Factors the matrix of `columns` and a unit column for each row that `is_unit`.
    /// A row that is left without a pivot is given a unit column too.
    pub fn run<'a>(&mut self, columns: impl ExactSizeIterator<Item = &'a [(usize, f64)]>, is_unit: &[bool]) {
        self.load(columns, is_unit);
        while let Some((row, column)) = self.next_pivot() {
            self.eliminate(row, column);
        }
        if self.pivots.len() < is_unit.len() {
            let mut has_pivot = vec![false; is_unit.len()];
            self.pivots.iter().for_each(|&(row, _)| has_pivot[row] = true);
            self.pivots.extend((0..is_unit.len()).filter(|&row| !has_pivot[row]).map(|row| (row, 1.0)));
        }
    }

    fn load<'a>(&mut self, columns: impl ExactSizeIterator<Item = &'a [(usize, f64)]>, is_unit: &[bool]) {
        empty_lists(&mut self.columns, columns.len());
        empty_lists(&mut self.rows, is_unit.len());
        empty_lists(&mut self.by_length, LONG + 1);
        self.row_of.clear();
        self.row_of.resize(columns.len(), None);
        self.multiples.resize(is_unit.len(), 0.0);
        self.lower.clear();
        self.upper.clear();
        self.pivots.clear();
        self.pivots.extend((0..is_unit.len()).filter(|&row| is_unit[row]).map(|row| (row, 1.0)));
        for (column, entries) in columns.enumerate() {
            for &(row, value) in entries {
                if is_unit[row] {
                    self.upper.push((row, column, value));
                } else {
                    self.columns[column].push((row, value));
                    self.rows[row].push(column);
                }
            }
            self.by_length[self.columns[column].len().min(LONG)].push(column);
        }
        self.row_lengths.clear();
        self.row_lengths.extend(self.rows[..is_unit.len()].iter().map(Vec::len));
        self.short_rows.clear();
        self.short_rows.extend((0..is_unit.len()).filter(|&row| self.row_lengths[row] == 1));
    }

    fn next_pivot(&mut self) -> Option<(usize, usize)> {
        self.pivot_in_column_of(1)
            .or_else(|| self.pivot_in_short_row())
            .or_else(|| (2..=LONG).find_map(|length| self.pivot_in_column_of(length)))
    }

    fn pivot_in_short_row(&mut self) -> Option<(usize, usize)> {
        while let Some(row) = self.short_rows.pop() {
            let is_sound = |&(at, value): &(usize, f64)| at == row && value.abs() > SOUND;
            if let Some(&column) = self.rows[row].iter().find(|&&c| self.columns[c].iter().any(is_sound)) {
                return Some((row, column));
            }
        }
        None
    }

    fn pivot_in_column_of(&mut self, length: usize) -> Option<(usize, usize)> {
        while let Some(column) = self.by_length[length].pop() {
            let entries = &self.columns[column];
            if entries.len().min(LONG) == length {
                let largest = entries.iter().map(|(_, value)| value.abs()).fold(0.0, f64::max);
                let least = (THRESHOLD * largest).max(SINGULAR);
                let sound = entries.iter().filter(|(_, value)| value.abs() >= least);
                if let Some(&(row, _)) = sound.min_by_key(|(row, _)| self.row_lengths[*row]) {
                    return Some((row, column));
                }
            }
        }
        None
    }

    fn eliminate(&mut self, row: usize, column: usize) {
        let reciprocal = 1.0 / take_entry(&mut self.columns[column], row).unwrap_or(1.0);
        self.pivots.push((row, reciprocal));
        self.row_of[column] = Some(row);
        let first = self.lower.len();
        self.lower.extend(self.columns[column].drain(..).map(|(at, value)| (row, at, value * reciprocal)));
        let below = &self.lower[first..];
        for index in 0..self.rows[row].len() {
            let other = self.rows[row][index];
            let entries = &mut self.columns[other];
            let Some(value) = take_entry(entries, row) else { continue };
            self.upper.push((row, other, value));
            if !below.is_empty() {
                below.iter().for_each(|&(_, at, multiple)| self.multiples[at] = multiple);
                for (at, entry) in entries.iter_mut() {
                    *entry -= value * std::mem::take(&mut self.multiples[*at]);
                }
                for &(_, at, multiple) in below {
                    if std::mem::take(&mut self.multiples[at]) != 0.0 {
                        entries.push((at, -value * multiple));
                        self.rows[at].push(other);
                        self.row_lengths[at] += 1;
                    }
                }
            }
            self.by_length[entries.len().min(LONG)].push(other);
        }
        for &(_, at, _) in below {
            self.row_lengths[at] -= 1;
            if self.row_lengths[at] == 1 {
                self.short_rows.push(at);
            }
        }
    }
}

fn take_entry(entries: &mut Vec<(usize, f64)>, row: usize) -> Option<f64> {
    entries.iter().position(|&(at, _)| at == row).map(|index| entries.swap_remove(index).1)
}

/// Leaves at least `count` lists, the first `count` empty, without freeing their memory.
fn empty_lists<T>(lists: &mut Vec<Vec<T>>, count: usize) {
    lists.resize_with(count.max(lists.len()), Vec::new);
    lists[..count].iter_mut().for_each(Vec::clear);
}
