//! The methods of the five papers and Wagner and Whitin's, each as its paper states it.

pub(super) mod assumptions;
pub(crate) mod hwang;
pub(crate) mod lee;
pub(crate) mod lee_hong;
mod thesis;
pub(crate) mod wagner_whitin;
pub(crate) mod wakinaga_sawaki;

pub(crate) use thesis::{hsu, isik};
