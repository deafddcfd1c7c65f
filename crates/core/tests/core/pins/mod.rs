//! Firm orders and opening stock, in all six models.

mod brute_force;
mod draw;
mod examples;
mod inputs;
mod properties;
mod routes;
