//! Draws some periods of a chart, edge to edge, so that they line up with the table's columns.

use std::ops::Range;

use lotplan_workspace::Locale;
use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::palette::NEUTRAL;
use super::{Chart, Series, Style};

/// Room above the highest tick for a bar's label, and below the lowest for a line's width.
pub const MARGINS: (u32, u32) = (17, 7);

/// A line of this opacity is dashed, by SVG. Plotters would draw each dash as an element of its own.
pub const DASHED: f64 = 0.75;

/// Columns under this many pixels have wider bars, and labels that may reach over their neighbours.
const NARROW: f64 = 30.0;
/// The least between two labels.
const GAP: f64 = 2.0;

pub type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;
type Plane<'a> = DrawingArea<SVGBackend<'a>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;

/// The periods of a chart as SVG, without axes.
pub fn plot(chart: &Chart, periods: Range<usize>, size: (u32, u32), locale: Locale) -> String {
    svg(size, |canvas| draw_chart(canvas, chart, periods, locale))
}

/// Empty if the drawing fails, which one into a string has no cause to.
pub fn svg(size: (u32, u32), draw: impl FnOnce(&Canvas) -> Drawn) -> String {
    let mut text = String::new();
    let canvas = SVGBackend::with_string(&mut text, size).into_drawing_area();
    let drawn = draw(&canvas).and_then(|()| canvas.present());
    drop(canvas);
    let dashed = format!(r#"fill="none" opacity="{DASHED}""#);
    if drawn.is_ok() {
        // No escape lets these into XML.
        let is_forbidden = |symbol| matches!(symbol, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}');
        text.replace(&dashed, &format!(r#"{dashed} stroke-dasharray="6 4""#)).replace(is_forbidden, " ")
    } else {
        String::new()
    }
}

/// The page's style sheet overrides this font and colour; an exported picture keeps them.
pub fn lettering(across: HPos, down: VPos) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", 14)).color(&RGBColor(0x3c, 0x44, 0x52)).pos(Pos::new(across, down))
}

/// An estimate in pixels, since the font is not known until the picture is shown.
pub fn text_width(text: &str) -> f64 {
    6.4 * text.chars().count() as f64
}

pub fn draw_chart(canvas: &Canvas, chart: &Chart, periods: Range<usize>, locale: Locale) -> Drawn {
    if periods.is_empty() {
        return Ok(());
    }
    let (low, high) = chart.range();
    let (left, right) = (periods.start as f64, periods.end as f64);
    let inner = canvas.margin(MARGINS.0, MARGINS.1, 0, 0);
    let (across, down) = inner.get_pixel_range();
    let coordinates = Cartesian2d::new(left..right, low..high, (across, down.end..down.start));
    let column = f64::from(canvas.dim_in_pixel().0) / (right - left);
    let painter =
        Painter { plane: inner.apply_coord_spec(coordinates), chart, periods, column, high, locale };

    for tick in chart.ticks() {
        let ink = NEUTRAL.mix(if tick == 0.0 { 0.6 } else { 0.18 });
        painter.plane.draw(&PathElement::new([(left, tick), (right, tick)], ink))?;
    }
    painter.periods.clone().try_for_each(|period| painter.bars(period))?;
    chart.series.iter().try_for_each(|series| match series.style {
        Style::Line => painter.line(series),
        Style::Limit => painter.limit(series),
        _ => Ok(()),
    })?;
    painter.labels()
}

struct Painter<'a, 'b> {
    plane: Plane<'a>,
    chart: &'b Chart,
    periods: Range<usize>,
    /// The width of a period, in pixels.
    column: f64,
    high: f64,
    locale: Locale,
}

impl Painter<'_, '_> {
    fn bars(&self, period: usize) -> Drawn {
        let middle = period as f64 + 0.5;
        let lot_width = (34.0 / self.column).min(if self.column < NARROW { 0.76 } else { 0.56 });
        let abreast = self.chart.series.iter().filter(|series| series.style == Style::Abreast).count() as f64;
        let (mut up, mut down) = (0.0, 0.0);
        for (index, series) in self.chart.series.iter().enumerate() {
            let Some(&value) = series.values.get(period).filter(|value| **value != 0.0) else { continue };
            let (centre, width) = match series.style {
                Style::Lots => (middle, lot_width),
                Style::Levels => (middle, 1.0 - 2.0 / self.column.max(8.0)),
                Style::Abreast => {
                    let pitch = (0.8 / abreast).min(lot_width);
                    (middle + pitch * (index as f64 + 0.5 - abreast / 2.0), pitch * 0.9)
                }
                Style::Excess => {
                    let corners = [(middle - lot_width / 2.0, up), (middle + lot_width / 2.0, up - value)];
                    self.plane.draw(&Rectangle::new(corners, series.colour.mix(0.55).filled()))?;
                    self.plane.draw(&Rectangle::new(corners, series.colour.stroke_width(2)))?;
                    continue;
                }
                Style::Line | Style::Limit => continue,
            };
            let level = if value > 0.0 { &mut up } else { &mut down };
            let corners = [(centre - width / 2.0, *level + value), (centre + width / 2.0, *level)];
            let opacity = if series.style == Style::Levels { 0.8 } else { 1.0 };
            self.plane.draw(&Rectangle::new(corners, series.colour.mix(opacity).filled()))?;
            if series.is_stacked() {
                *level += value;
            }
        }
        Ok(())
    }

    /// All in the fullest form that fits a column. Where none does, a label needs its neighbours to be out of its way.
    fn labels(&self) -> Drawn {
        let (heights, locale) =
            (Vec::from_iter(self.periods.clone().map(|period| self.chart.stack_at(period).0)), self.locale);
        let forms: [&dyn Fn(f64) -> String; 2] =
            [&|height| locale.rounded(height), &|height| locale.briefly(height)];
        let width =
            |text: &str| text_width(text) - 3.0 * text.matches([locale.decimal, locale.group]).count() as f64;
        let form =
            forms[usize::from(heights.iter().any(|&height| width(&forms[0](height)) + GAP > self.column))];
        let mut taken_until = 0.0;
        for (index, &height) in heights.iter().enumerate().filter(|(_, height)| **height > 0.0) {
            let (text, middle) = (form(height), (index as f64 + 0.5) * self.column);
            let (half, reach) =
                (width(&text) / 2.0, ((width(&text) + GAP) / self.column / 2.0 + 0.5) as usize);
            let is_covered = heights[index.saturating_sub(reach)..heights.len().min(index + reach + 1)]
                .iter()
                .any(|other| *other > height);
            if self.column < NARROW && (is_covered || middle - half < taken_until) {
                continue;
            }
            taken_until = middle + half + if reach > 0 { 5.0 * GAP } else { 0.0 };
            let label = Text::new(text, (0, -9), lettering(HPos::Center, VPos::Center));
            self.plane
                .draw(&(EmptyElement::at(((self.periods.start + index) as f64 + 0.5, height)) + label))?;
        }
        Ok(())
    }

    fn line(&self, series: &Series) -> Drawn {
        let point = |period: usize| Some((period as f64 + 0.5, *series.values.get(period)?));
        let points: Vec<_> = self.periods.clone().filter_map(point).collect();
        self.plane.draw(&PathElement::new(points.clone(), series.colour.stroke_width(2)))?;
        let mut dots = points.into_iter().filter(|_| self.column >= 12.0);
        dots.try_for_each(|point| self.plane.draw(&Circle::new(point, 3, series.colour.filled())))
    }

    fn limit(&self, series: &Series) -> Drawn {
        let mut left = self.periods.start as f64;
        let in_view = &series.values
            [self.periods.start.min(series.values.len())..self.periods.end.min(series.values.len())];
        for level in in_view.chunk_by(|a, b| a == b) {
            let (limit, right) = (level[0], left + level.len() as f64);
            if limit <= self.high {
                self.plane
                    .draw(&PathElement::new([(left, limit), (right, limit)], series.colour.mix(DASHED)))?;
            }
            left = right;
        }
        Ok(())
    }
}
