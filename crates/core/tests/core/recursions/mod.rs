//! The recursions of `auto`, held against `mip`.
