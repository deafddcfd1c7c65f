//! Excel workbooks.

mod measure;
mod read;
mod results;
mod write;

pub(crate) use read::Workbook;
pub use write::{write_orders_xlsx, write_revisions_xlsx, write_template, write_xlsx};
