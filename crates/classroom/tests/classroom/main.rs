//! The classroom, tested against the real solvers.
#![cfg(test)]

mod attempt;
mod exercise;
mod facts;
mod lessons;
mod player;
mod solution;
mod structure;
mod support;
mod typeset;
