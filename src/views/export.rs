//! Saving the scenario and its plan.

use leptos::prelude::*;
use leptos::task::spawn_local;
use lotplan_sheets::DecimalMark;
use lotplan_worker::files::{Format, Reply, Request};
use wasm_bindgen_futures::JsFuture;

use crate::app::App;
use crate::browser::files::download;
use crate::view::View;
use crate::widgets::MenuItem;
use crate::workers::ask_about_file;

const TEMPLATE_WEEKS: i32 = 13;

pub fn exports() -> AnyView {
    let app = App::current();
    let save_as = move |format| move || spawn_local(save(app, format));
    view! {
        <MenuItem
            label="Workbook (xlsx)"
            detail="Orders, plan, costs and inputs. Opens again here"
            choose=save_as(Format::Xlsx)
        />
        <MenuItem label="Table (CSV)" detail="The inputs. Opens again here" choose=save_as(Format::Csv(decimal_mark(app))) />
        <MenuItem
            label="Scenario (JSON)"
            detail="Opens again here, and on the command line"
            choose=move || save_json(app)
        />
        <MenuItem
            label="Every scenario (backup)"
            detail="One file. Import it to have them all again"
            choose=move || save_backup(app)
        />
        <MenuItem
            label="Report and charts"
            detail="To print, or to save each chart as SVG or PNG"
            choose=move || app.view.set(View::Report)
        />
        <MenuItem label="Model (LP)" detail="For other solvers" choose=save_as(Format::Lp) />
    }
    .into_any()
}

pub async fn save(app: App, format: Format) {
    let tab = app.workspace.read_untracked().active().clone();
    let answer = untrack(|| app.planner().live.run.read().answer().cloned().map(Box::new));
    let kind = if matches!(format, Format::OrdersXlsx(_) | Format::OrdersCsv(..)) { " orders" } else { "" };
    let request = Request::Write(tab.scenario.as_value().to_string(), answer, format);
    write(app, &request, &format!("{}{kind}", tab.name()), format).await;
}

/// A planner's tables with nothing in them, for the weeks from next Monday.
pub async fn save_template(app: App) {
    let today = js_sys::Date::new_0();
    let monday = |week: i32| {
        let day = today.get_date() as i32 + 7 - (today.get_day() as i32 + 6) % 7 + 7 * week;
        let date =
            js_sys::Date::new_with_year_month_day(today.get_full_year(), today.get_month() as i32, day);
        format!("{}-{:02}-{:02}", date.get_full_year(), date.get_month() + 1, date.get_date())
    };
    write(
        app,
        &Request::Template((0..TEMPLATE_WEEKS).map(monday).collect()),
        "lotplan template",
        Format::Xlsx,
    )
    .await;
}

pub async fn write(app: App, request: &Request, name: &str, format: Format) {
    match ask_about_file(request, drop).await {
        Ok(Reply::Written(bytes, caveat)) => {
            caveat.into_iter().for_each(|caveat| app.complain(caveat));
            app.report_saving(download(name, format.extension(), &bytes));
        }
        Ok(Reply::Refused(reason, ..)) => app.report_saving(Err(reason)),
        Ok(_) => {}
        Err(failure) => app.report_saving(Err(failure)),
    }
}

/// Lines of cells, as a spreadsheet pastes them.
pub fn copy(app: App, headings: &[&str], lines: impl Iterator<Item = Vec<String>>) {
    let text = Vec::from_iter([headings.join("\t")].into_iter().chain(lines.map(|cells| cells.join("\t"))))
        .join("\n");
    // Pages that are not served securely have no clipboard.
    let clipboard = window().navigator().clipboard();
    spawn_local(async move {
        if clipboard.is_undefined() || JsFuture::from(clipboard.write_text(&text)).await.is_err() {
            app.complain("The browser would not copy. Save a file instead.".to_owned());
        }
    });
}

/// A quantity or a cost for the clipboard.
pub fn copied_number(app: App, value: f64) -> String {
    app.locale.exact((value * 1e6).round() / 1e6)
}

pub fn decimal_mark(app: App) -> DecimalMark {
    if app.locale.decimal == ',' { DecimalMark::Comma } else { DecimalMark::Point }
}

pub fn save_json(app: App) {
    let tab = app.workspace.read_untracked().active().clone();
    app.report_saving(download(tab.name(), "json", tab.scenario.to_json().as_bytes()));
}

pub fn save_backup(app: App) {
    app.report_saving(download("lotplan backup", "json", app.workspace.read_untracked().backup().as_bytes()));
}
