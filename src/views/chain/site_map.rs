//! Sites as boxes, and lanes as arrows that are as thick as their loads.

use leptos::prelude::*;
use lotplan_core::Role;
use lotplan_workspace::{Link, Site, SiteMap};

use crate::app::App;
use crate::charts::role_colour;

const BOX: (f64, f64) = (136.0, 44.0);
const PITCH: (f64, f64) = (240.0, 60.0);
/// Room for the arrows that bend round.
const MARGIN: f64 = 24.0;
const LONGEST_NAME: usize = 18;

pub fn title_of(site: &Site) -> String {
    match &site.names[..] {
        [first, others @ ..] if !others.is_empty() => format!("{first} and {} more", others.len()),
        names => names.concat(),
    }
}

pub fn drawing(app: App, map: &SiteMap, open: RwSignal<String>) -> AnyView {
    let in_column = |column: usize| map.sites.iter().filter(|site| site.column == column).count();
    let columns = map.sites.last().map_or(1, |site| site.column + 1);
    let rows = (0..columns).map(in_column).max().unwrap_or(1) as f64;
    let corner = |index: usize| {
        let column = map.sites[index].column;
        let row = map.sites[..index].iter().filter(|site| site.column == column).count() as f64;
        (1.0 + column as f64 * PITCH.0, MARGIN + (row + (rows - in_column(column) as f64) / 2.0) * PITCH.1)
    };
    let heaviest = map.links.iter().map(|link| link.load).fold(f64::MIN_POSITIVE, f64::max);
    let arrow = |link: &Link| {
        let (from, to, middle) = (corner(link.ends.0), corner(link.ends.1), BOX.1 / 2.0);
        // One that does not lead onward leaves and arrives on the right.
        let (side, lift) = if to.0 > from.0 { (-1.0, 0.0) } else { (1.0, 12.0) };
        let tip = (if side < 0.0 { to.0 - 2.0 } else { to.0 + BOX.0 + 2.0 }, to.1 + middle + lift);
        let (start, base) = ((from.0 + BOX.0, from.1 + middle - lift), tip.0 + 9.0 * side);
        let shaft = format!(
            "M{} {}C{} {} {} {} {base} {}",
            start.0,
            start.1,
            start.0 + 36.0,
            start.1,
            base + 56.0 * side,
            tip.1,
            tip.1
        );
        // Arrows that meet share one figure, their sum.
        let is_joined =
            |other: &&Link| other.ends.1 == link.ends.1 && (to.0 > corner(other.ends.0).0) == (side < 0.0);
        let joined = Vec::from_iter(map.links.iter().filter(is_joined));
        let figure = (joined[0].ends == link.ends)
            .then(|| app.locale.briefly(joined.iter().map(|link| link.load).sum()));
        let head = format!("M{} {}L{base} {}v14z", tip.0, tip.1, tip.1 - 7.0);
        view! {
            <g style:color=role_colour(Role::Ship) class:idle=link.load == 0.0>
                <path class="shaft" d=shaft stroke-width=format!("{:.1}", 1.5 + 7.0 * link.load / heaviest) />
                <path d=head fill="currentColor" />
                <text x=base + 3.0 * side y=tip.1 - 9.0 text-anchor=if side < 0.0 { "end" } else { "start" }>{figure}</text>
            </g>
        }
    };
    let site = |(index, site): (usize, &Site)| {
        let ((x, y), first) = (corner(index), site.names[0].clone());
        let short = if first.chars().count() > LONGEST_NAME {
            first.chars().take(LONGEST_NAME - 1).chain(['…']).collect()
        } else {
            first.clone()
        };
        let detail = match site.names.len() - 1 {
            0 => app.locale.counted(site.items, "item"),
            more => format!("and {}", app.locale.counted(more, "more site")),
        };
        let is_open = *open.read() == first;
        view! {
            <g class="site" class:open=is_open on:click=move |_| open.set(first.clone())>
                <title>{site.names.join(", ")}</title>
                {(site.names.len() > 1).then(|| view! { <rect x=x + 4.0 y=y + 4.0 width=BOX.0 height=BOX.1 rx="7" /> })}
                <rect x=x y=y width=BOX.0 height=BOX.1 rx="7" />
                <text x=x + 10.0 y=y + 19.0 class="name">{short}</text>
                <text x=x + 10.0 y=y + 35.0>{detail}</text>
            </g>
        }
    };
    let (width, height) = (columns as f64 * PITCH.0 - 30.0, rows * PITCH.1 + MARGIN);
    view! {
        <svg class="site-map" role="img" aria-label="Sites and lanes; the table has the numbers" viewBox=format!("0 0 {width} {height}") width=width>
            {map.links.iter().map(arrow).collect_view()}
            {map.sites.iter().enumerate().map(site).collect_view()}
        </svg>
    }
    .into_any()
}
