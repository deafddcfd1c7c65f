//! The LP file.
