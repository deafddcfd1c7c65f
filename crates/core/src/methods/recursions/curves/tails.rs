//! Keeps a curve short, by putting a few pieces that lie below it in place of its far ends.

use crate::quantities::piece::Piece;

/// Keeps about `width` pieces on each side of `centre` exact. False if that is the whole curve.
pub(super) fn shorten(curve: &mut Vec<Piece>, centre: f64, width: usize) -> bool {
    let (middle, edges) = (curve.partition_point(|piece| piece.high < centre), width / 4);
    let (has_right, has_left) = (curve.len() > middle + width + 2 * edges, middle > width + 2 * edges);
    if has_right {
        let tail = from_below(curve.drain(middle + width..), edges);
        curve.extend(tail);
    }
    if has_left {
        let tail = from_below(curve[..middle - width].iter().rev().map(Piece::mirrored), edges);
        curve.splice(..middle - width, tail.iter().rev().map(Piece::mirrored));
    }
    has_left || has_right
}

/// The first edges of the pieces' lower hull, the last of them drawn out to the end.
fn from_below(pieces: impl Iterator<Item = Piece>, edges: usize) -> Vec<Piece> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    for (x, y) in pieces.flat_map(|piece| piece.ends()) {
        let (x, y) = match hull.pop_if(|last| last.0 >= x) {
            Some(last) => (last.0, last.1.min(y)),
            None => (x, y),
        };
        while let [.., far, near] = hull[..]
            && (near.1 - far.1) * (x - far.0) >= (y - far.1) * (near.0 - far.0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let mut tail: Vec<Piece> =
        hull.windows(2).take(edges).map(|pair| Piece::joining(pair[0], pair[1])).collect();
    if let (Some(last), Some(end)) = (tail.last_mut(), hull.last()) {
        last.high = end.0;
    }
    tail
}
