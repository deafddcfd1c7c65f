//! The papers' methods.

mod brute_force;
mod every_method;
mod hsu;
mod hwang;
mod isik;
pub mod laws;
mod lee;
mod lee_hong;
mod mrp;
mod netting;
mod quality;
mod rules;
mod wakinaga_sawaki;
