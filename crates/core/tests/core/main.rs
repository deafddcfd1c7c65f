//! The core's tests, in one binary so that they link once.

#![cfg(test)]

mod cases;
mod checker;
mod layout;
mod mip;
mod no_plan;
mod support;
mod validation;
mod wagner_whitin;
