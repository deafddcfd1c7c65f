//! Stock on hand at the start of the first period.

/// The demand that opening stock does not cover, and what is left of that stock after each period.
pub(crate) fn net_of(demand: &[f64], opening_stock: f64) -> (Vec<f64>, Vec<f64>) {
    let mut left = opening_stock;
    let net = demand.iter().map(|wanted| {
        let covered = wanted.min(left);
        left -= covered;
        (wanted - covered, left)
    });
    net.unzip()
}
