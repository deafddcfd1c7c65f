//! A problem as an LP file, for other solvers.
