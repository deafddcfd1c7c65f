//! Branch and cut, held against `mip`.
