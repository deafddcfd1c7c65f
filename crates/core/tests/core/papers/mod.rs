//! The papers' methods.
