//! One colour for each role. They are mid-tones, to suit light and dark alike, and differ in
//! lightness as well as hue, for colour-blind readers.

use lotplan_core::Role;
use plotters::style::RGBColor;

/// For demand, grid lines and whatever else belongs to no role.
pub const NEUTRAL: RGBColor = RGBColor(0x76, 0x80, 0x90);
/// How far each lane of a role is mixed with white, or if negative with black.
const TINTS: [f64; 6] = [0.0, 0.52, -0.34, 0.26, -0.16, 0.72];
pub const SHADES: usize = TINTS.len();

pub fn colour(role: Role) -> RGBColor {
    match role {
        Role::Make => RGBColor(0x2f, 0x72, 0xd6),
        Role::Hold => RGBColor(0x1f, 0xa3, 0x83),
        Role::Ship | Role::Dispatch | Role::Serve => RGBColor(0xe8, 0x94, 0x0c),
        Role::Owe => RGBColor(0xd6, 0x3f, 0x63),
        Role::Lose => RGBColor(0x96, 0x6f, 0xd0),
        _ => NEUTRAL,
    }
}

pub fn shade(role: Role, index: usize) -> RGBColor {
    let (RGBColor(red, green, blue), tint) = (colour(role), TINTS[index % SHADES]);
    let target = if tint > 0.0 { 255.0 } else { 0.0 };
    let mix = |channel: u8| (f64::from(channel) + (target - f64::from(channel)) * tint.abs()) as u8;
    RGBColor(mix(red), mix(green), mix(blue))
}

/// The first of several scenarios is the grey ground against which the others are seen.
pub fn scenario_shade(role: Role, index: usize) -> RGBColor {
    index.checked_sub(1).map_or(shade(Role::Tally, 3), |index| shade(role, index))
}

pub fn css(RGBColor(red, green, blue): RGBColor) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub fn role_colour(role: Role) -> String {
    css(colour(role))
}
