//! The core's tests, in one binary so that they link once.

#![cfg(test)]

mod big_m;
mod branch_and_cut;
mod calendar;
mod cases;
mod chain;
mod checker;
mod every_field;
mod layers;
mod layout;
mod limits;
mod lp_file;
mod mip;
mod no_plan;
mod options;
mod papers;
mod pins;
mod records;
mod recursions;
mod scale;
mod statement;
mod support;
mod text;
mod validation;
mod wagner_whitin;
