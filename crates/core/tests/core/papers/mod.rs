//! The papers' methods.

mod lee;
