//! The workspace's tests, in one binary so that they link once.

#![cfg(test)]

mod cells;
mod clipboard;
mod history;
mod numbers;
mod periods;
mod support;
