//! The numbers behind a picture, as a table for those who cannot see it or want them exact.

use leptos::prelude::*;
use lotplan_core::Periods;
use lotplan_workspace::CostKind;

use super::Chart;
use crate::app::App;

/// Lines of text under their headings. The first cell of a line names it.
pub struct Numbers {
    pub headings: Vec<String>,
    pub lines: Vec<Vec<String>>,
}

impl Numbers {
    /// A line for each period, and a column for each series.
    pub fn of_charts(app: App, charts: &[Chart], periods: &Periods) -> Self {
        let all_series =
            || charts.iter().flat_map(|chart| chart.series.iter().map(|series| (&chart.title, series)));
        let names = all_series().map(|(title, series)| match &series.name {
            name if name == title => name.clone(),
            name => format!("{title}: {name}"),
        });
        let line = |period: usize| {
            let values = all_series().map(|(_, series)| {
                let value = series.values.get(period).filter(|value| value.is_finite());
                value.map_or("–".to_owned(), |value| app.locale.show(*value, 2))
            });
            [periods.label(period)].into_iter().chain(values).collect()
        };
        Self {
            headings: ["Period".to_owned()].into_iter().chain(names).collect(),
            lines: (0..periods.count()).map(line).collect(),
        }
    }

    pub fn of_costs(app: App, kinds: &[CostKind]) -> Self {
        let paid = kinds.iter().filter(|kind| kind.amount > 0.0);
        Self {
            headings: vec!["Kind".to_owned(), "Cost".to_owned()],
            lines: paid.map(|kind| vec![kind.label.to_owned(), app.money(kind.amount)]).collect(),
        }
    }

    /// For a picture that already shows every number, so that only a screen reader needs the table.
    pub fn unseen(self, title: &'static str) -> AnyView {
        view! { <div class="unseen">{self.table(title)}</div> }.into_any()
    }

    fn table(self, title: &'static str) -> AnyView {
        let line = |cells: Vec<String>| {
            let mut cells = cells.into_iter();
            view! {
                <tr>
                    <th scope="row">{cells.next()}</th>
                    {cells.map(|cell| view! { <td>{cell}</td> }).collect_view()}
                </tr>
            }
        };
        let headings = self.headings.into_iter().map(|heading| view! { <th scope="col">{heading}</th> });
        view! {
            <table class="numbers" aria-label=title>
                <thead>
                    <tr>{headings.collect_view()}</tr>
                </thead>
                <tbody>{self.lines.into_iter().map(line).collect_view()}</tbody>
            </table>
        }
        .into_any()
    }
}

/// A table that is folded away, and is built only while it is open.
pub fn as_table(title: &'static str, numbers: impl Fn() -> Option<Numbers> + Send + 'static) -> AnyView {
    let is_open = RwSignal::new(false);
    let toggled = move |event: web_sys::Event| {
        is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"))
    };
    view! {
        <details class="alternative" on:toggle=toggled>
            <summary>{title}</summary>
            <div tabindex="0" role="group" aria-label=title>
                {move || is_open.get().then(&numbers).flatten().map(|numbers| numbers.table(title))}
            </div>
        </details>
    }
    .into_any()
}
