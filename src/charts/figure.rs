//! A whole chart that stands alone, with its title, legend and both axes.

use lotplan_core::Periods;
use lotplan_workspace::Locale;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, VPos};

use super::plot::{Canvas, Drawn, MARGINS, draw_chart, lettering, svg, text_width};
use super::{Chart, Style};

/// The room for the title and legend, the period labels, and the scale.
pub const HEAD: i32 = 24;
pub const FOOT: i32 = 18;
pub const SCALE: i32 = 64;

/// In pixels. A legend drops entries rather than cut a name shorter.
const SHORTEST_NAME: f64 = 100.0;

pub fn figure(chart: &Chart, periods: &Periods, size: (u32, u32), locale: Locale) -> String {
    svg(size, |canvas| {
        draw_heading(canvas, chart)?;
        let area = canvas.margin(HEAD, FOOT, SCALE, 4);
        draw_chart(&area, chart, 0..periods.count(), locale)?;

        let (width, height) = area.dim_in_pixel();
        let ((low, high), span) = (chart.range(), f64::from(height.saturating_sub(MARGINS.0 + MARGINS.1)));
        for tick in chart.ticks() {
            let y = HEAD + MARGINS.0 as i32 + (span * (high - tick) / (high - low)) as i32;
            canvas.draw(&Text::new(
                locale.rounded(tick),
                (SCALE - 8, y),
                lettering(HPos::Right, VPos::Center),
            ))?;
        }
        let column = f64::from(width) / periods.count().max(1) as f64;
        let widest = (0..periods.count()).map(|t| text_width(&periods.label(t))).fold(0.0, f64::max);
        for t in (0..periods.count()).step_by(((widest + 10.0) / column).ceil().max(1.0) as usize) {
            let place = (SCALE + ((t as f64 + 0.5) * column) as i32, size.1 as i32 - FOOT / 2 - 2);
            canvas.draw(&Text::new(periods.label(t), place, lettering(HPos::Center, VPos::Center)))?;
        }
        Ok(())
    })
}

pub fn draw_title(canvas: &Canvas, title: &str) -> Drawn {
    let plain = lettering(HPos::Left, VPos::Center);
    let bold = TextStyle { font: plain.font.resize(16.0).style(FontStyle::Bold), ..plain };
    canvas.draw(&Text::new(title, (0, HEAD / 2), bold))
}

fn draw_heading(canvas: &Canvas, chart: &Chart) -> Drawn {
    draw_title(canvas, &chart.title)?;
    let (mut x, y) = ((text_width(&chart.title) * 1.2) as i32 + 16, HEAD / 2);
    let end = canvas.dim_in_pixel().0 as i32 - 14;
    for (index, series) in chart.series.iter().enumerate() {
        let (room, later) = (f64::from(end - x), &chart.series[index + 1..]);
        let spare = room - later.iter().map(|series| text_width(&series.name) + 24.0).sum::<f64>();
        let name = shortened(&series.name, spare.max(room / (later.len() + 1) as f64).max(SHORTEST_NAME));
        if x + text_width(&name) as i32 > end {
            return canvas.draw(&Text::new("…", (x, y), lettering(HPos::Left, VPos::Center)));
        }
        let half = if matches!(series.style, Style::Line | Style::Limit) { 1 } else { 5 };
        let ink = ShapeStyle { filled: series.style != Style::Excess, ..series.colour.stroke_width(1) };
        canvas.draw(&Rectangle::new([(x, y - half), (x + 10, y + half)], ink))?;
        canvas.draw(&Text::new(name.as_str(), (x + 14, y), lettering(HPos::Left, VPos::Center)))?;
        x += text_width(&name) as i32 + 24;
    }
    Ok(())
}

/// Cuts from the middle, since retailers differ at the start of their names and what-ifs at the end.
fn shortened(name: &str, width: f64) -> String {
    let letters: Vec<char> = name.chars().collect();
    let room = (width / text_width("…")) as usize;
    if letters.len() <= room {
        return name.to_owned();
    }
    let head = room * 2 / 5;
    letters[..head].iter().chain(&['…']).chain(&letters[letters.len() + head + 1 - room..]).collect()
}
