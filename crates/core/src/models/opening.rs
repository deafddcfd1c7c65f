//! Stock on hand at the start of the first period.

use super::Model;
use crate::Path;

impl Model {
    /// Every opening stock with its cell, in the order of the network's places.
    pub fn opening_stocks(&self) -> Vec<(Path, f64)> {
        let key = "opening_stock";
        let own = |stock: f64| (Path::of(key), stock);
        match self {
            Self::SingleItem(model) => vec![own(model.opening_stock)],
            Self::Shipping(model) => vec![own(model.opening_stock)],
            Self::TwoStage(model) => {
                vec![
                    own(model.opening_stock),
                    (Path::of("customer_opening_stock"), model.customer_opening_stock),
                ]
            }
            Self::MultiRetailer(model) => {
                let shops = model.retailers.iter().enumerate();
                let shops =
                    shops.map(|(row, shop)| (Path::of("retailers").index(row).key(key), shop.opening_stock));
                std::iter::once(own(model.opening_stock)).chain(shops).collect()
            }
            Self::TwoRegion(model) => {
                let stock = |(k, i): (usize, usize)| {
                    let product = Path::of("regions").index(k).key("products").index(i);
                    (product.key(key), model.regions[k].products[i].opening_stock)
                };
                super::two_region::PLACES.map(stock).to_vec()
            }
            Self::Perishable(model) => {
                let lots = model.opening_stock.iter().enumerate();
                lots.map(|(entry, &stock)| (Path::of(key).index(entry), stock)).collect()
            }
        }
    }

    /// The cell of the first opening stock above 0.
    pub fn first_opening_stock(&self) -> Option<Path> {
        self.opening_stocks().into_iter().find(|(_, stock)| *stock > 0.0).map(|(cell, _)| cell)
    }
}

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
