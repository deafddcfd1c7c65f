//! Makes one forecast of a sheet's tables: [`join`]ed, [`grouping`] if asked, with its [`gaps`] and [`returns`] told.

pub mod gaps;
pub mod grouping;
pub mod join;
pub mod returns;
