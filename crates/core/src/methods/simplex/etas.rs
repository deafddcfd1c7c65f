//! A product of elementary matrices, the form in which a basis's inverse is kept.

/// Entries this small are rounding error, and are not followed.
pub(super) const NEGLIGIBLE: f64 = 1e-14;

#[derive(Clone, Copy)]
struct Eta {
    pivot: usize,
    multiplier: f64,
    start: usize,
    end: usize,
}

/// Each eta multiplies its pivot's value, and subtracts multiples of the result from other values.
#[derive(Default)]
pub(super) struct Etas {
    etas: Vec<Eta>,
    entries: Vec<(usize, f64)>,
    /// Scratch space for sorting entries by pivot.
    cursors: Vec<usize>,
}

impl Etas {
    pub fn len(&self) -> usize {
        self.etas.len()
    }

    /// The work of applying them all.
    pub fn size(&self) -> usize {
        self.etas.len() + self.entries.len()
    }

    pub fn truncate(&mut self, len: usize) {
        self.etas.truncate(len);
        self.entries.truncate(self.etas.last().map_or(0, |eta| eta.end));
    }

    pub fn push(&mut self, pivot: usize, multiplier: f64, entries: impl Iterator<Item = (usize, f64)>) {
        let start = self.entries.len();
        self.entries.extend(entries);
        self.etas.push(Eta { pivot, multiplier, start, end: self.entries.len() });
    }

    /// Appends a triangular matrix. Its `entries` are a pivot, another index and a value, in any order.
    pub fn push_triangle(
        &mut self,
        pivots: impl ExactSizeIterator<Item = (usize, f64)>,
        entries: impl Iterator<Item = (usize, usize, f64)> + Clone,
    ) {
        self.cursors.clear();
        self.cursors.resize(pivots.len(), 0);
        entries.clone().for_each(|(pivot, ..)| self.cursors[pivot] += 1);
        let mut end = self.entries.len();
        for (pivot, multiplier) in pivots {
            let start = end;
            end += std::mem::replace(&mut self.cursors[pivot], start);
            if end > start || multiplier != 1.0 {
                self.etas.push(Eta { pivot, multiplier, start, end });
            }
        }
        self.entries.resize(end, (0, 0.0));
        for (pivot, other, value) in entries {
            self.entries[self.cursors[pivot]] = (other, value);
            self.cursors[pivot] += 1;
        }
    }

    pub fn apply_all<const N: usize>(&self, values: &mut [[f64; N]]) {
        (0..self.len()).for_each(|index| self.apply(index, values));
    }

    #[inline(always)]
    pub fn apply<const N: usize>(&self, index: usize, values: &mut [[f64; N]]) {
        let eta = &self.etas[index];
        if values[eta.pivot].iter().map(|value| value.abs()).sum::<f64>() > NEGLIGIBLE {
            let scaled = values[eta.pivot].map(|value| value * eta.multiplier);
            values[eta.pivot] = scaled;
            for &(other, entry) in &self.entries[eta.start..eta.end] {
                values[other].iter_mut().zip(scaled).for_each(|(value, scaled)| *value -= entry * scaled);
            }
        } else {
            values[eta.pivot] = [0.0; N];
        }
    }

    #[inline(always)]
    pub fn apply_transposed<const N: usize>(&self, index: usize, values: &mut [[f64; N]]) {
        let eta = &self.etas[index];
        values[eta.pivot] = std::array::from_fn(|lane| {
            let sum = dot(&self.entries[eta.start..eta.end], |other| values[other][lane]);
            (values[eta.pivot][lane] - sum) * eta.multiplier
        });
    }
}

/// The product of a sparse vector and a dense one.
#[inline]
pub(super) fn dot(sparse: &[(usize, f64)], dense: impl Fn(usize) -> f64) -> f64 {
    // Two sums, so that each addition need not wait for the last.
    let (pairs, rest) = sparse.as_chunks();
    let (mut even, mut odd) = (rest.first().map_or(0.0, |&(index, value)| value * dense(index)), 0.0);
    for &[(first, first_value), (second, second_value)] in pairs {
        even += first_value * dense(first);
        odd += second_value * dense(second);
    }
    even + odd
}
