//! The two methods of Işık, "Capacitated Dynamic Economic Lot-Sizing Problem with Perishable Items".

mod assumptions;
pub(crate) mod hsu;
pub(crate) mod isik;
mod lots;
