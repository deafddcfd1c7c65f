//! Cost by kind, as labelled bars.

use lotplan_workspace::CostKind;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, VPos};

use super::figure::draw_title;
use super::palette::{NEUTRAL, colour};
use super::plot::{lettering, svg};

const PITCH: i32 = 30;

/// The kinds that cost anything as SVG, each bar as long as its share of the total.
pub fn cost_bars(
    kinds: &[CostKind],
    title: Option<&str>,
    width: u32,
    money: impl Fn(f64) -> String,
) -> String {
    let kinds: Vec<_> = kinds.iter().filter(|kind| kind.amount > 0.0).collect();
    let total: f64 = kinds.iter().map(|kind| kind.amount).sum();
    let right = width as i32;
    let first = if title.is_some() { PITCH } else { 0 };
    svg((width, (first + PITCH * kinds.len() as i32).max(1) as u32), |canvas| {
        title.into_iter().try_for_each(|title| draw_title(canvas, title))?;
        (first..).step_by(PITCH as usize).zip(kinds).try_for_each(|(top, kind)| {
            canvas.draw(&Text::new(kind.label, (0, top + 8), lettering(HPos::Left, VPos::Center)))?;
            canvas.draw(&Text::new(
                money(kind.amount),
                (right, top + 8),
                lettering(HPos::Right, VPos::Center),
            ))?;
            let bar = |length: i32| [(0, top + 18), (length, top + 24)];
            canvas.draw(&Rectangle::new(bar(right), NEUTRAL.mix(0.14).filled()))?;
            let length = (f64::from(width) * kind.amount / total).ceil() as i32;
            canvas.draw(&Rectangle::new(bar(length), colour(kind.role).filled()))
        })
    })
}
