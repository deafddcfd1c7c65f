//! The workspace's tests, in one binary so that they link once.

#![cfg(test)]

mod cells;
mod chains;
mod clipboard;
mod comparing;
mod converting;
mod data_tables;
mod dates;
mod history;
mod importing;
mod keeping;
mod lots;
mod nearest;
mod numbers;
mod periods;
mod pinning;
mod regrouping;
mod remedies;
mod rolling;
mod steadying;
mod support;
mod typing;
mod updating;
