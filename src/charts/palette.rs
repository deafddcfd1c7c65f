//! One colour for each role. They are mid-tones, to suit light and dark alike, and differ in
//! lightness as well as hue, for colour-blind readers.

use lotplan_core::{Network, Role};
use plotters::style::{BLACK, RGBColor, WHITE};

/// For demand, grid lines and whatever else belongs to no role.
pub const NEUTRAL: RGBColor = RGBColor(0x76, 0x80, 0x90);
/// The colour that each lane of a role is mixed with, and how far.
const TINTS: [(RGBColor, f64); 6] = [
    (WHITE, 0.0),
    (WHITE, 0.56),
    (BLACK, 0.42),
    (RGBColor(0xe6, 0xdc, 0x50), 0.55),
    (NEUTRAL, 0.62),
    (WHITE, 0.8),
];
pub const SHADES: usize = TINTS.len();

pub fn colour(role: Role) -> RGBColor {
    match role {
        Role::Make => RGBColor(0x2f, 0x72, 0xd6),
        Role::Hold => RGBColor(0x1f, 0xa3, 0x83),
        Role::Ship | Role::Dispatch | Role::Serve => RGBColor(0xe8, 0x94, 0x0c),
        Role::Owe | Role::Overtime => RGBColor(0xd6, 0x3f, 0x63),
        Role::Lose | Role::Forgo | Role::Shortfall => RGBColor(0x96, 0x6f, 0xd0),
        Role::Work => RGBColor(0x5b, 0x7c, 0x99),
        _ => NEUTRAL,
    }
}

pub fn shade(role: Role, index: usize) -> RGBColor {
    let (base, (tint, share)) = (colour(role), TINTS[index % SHADES]);
    let mix = |from: u8, to: u8| (f64::from(from) + (f64::from(to) - f64::from(from)) * share) as u8;
    RGBColor(mix(base.0, tint.0), mix(base.1, tint.1), mix(base.2, tint.2))
}

/// The first of several scenarios is the grey ground against which the others are seen.
pub fn scenario_shade(role: Role, index: usize) -> RGBColor {
    index.checked_sub(1).map_or(RGBColor(0x9a, 0xa1, 0xad), |index| shade(role, index))
}

pub fn css(RGBColor(red, green, blue): RGBColor) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub fn role_colour(role: Role) -> String {
    css(colour(role))
}

/// A lane's colour in the charts, where the last shade stands for all the rest.
pub fn lane_colour(network: &Network, lane: usize) -> String {
    let Some(role) = network.lanes().get(lane).map(|lane| lane.role) else { return css(NEUTRAL) };
    let earlier = network.lanes()[..lane].iter().filter(|other| other.role == role).count();
    css(shade(role, earlier.min(SHADES - 1)))
}
