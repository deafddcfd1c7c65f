//! The crate's tests, in one binary so that they link once.

#![cfg(test)]

mod blocks;
mod chain_workbooks;
mod corrections;
mod dates;
mod edited;
mod generated;
mod guesses;
mod layouts;
mod limits;
mod names;
mod order_lines;
mod plants;
mod round_trip;
mod samples;
mod spellings;
mod support;
mod workbooks;
