//! Saving the scenario and its plan.

use leptos::prelude::*;
use leptos::task::spawn_local;
use lotplan_sheets::DecimalMark;
use lotplan_worker::files::{Format, Reply, Request};

use crate::app::App;
use crate::browser::files::download;
use crate::view::View;
use crate::widgets::MenuItem;
use crate::workers::ask_about_file;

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
    match ask_about_file(&Request::Write(tab.scenario.as_value().to_string(), answer, format), drop).await {
        Ok(Reply::Written(bytes, caveat)) => {
            caveat.into_iter().for_each(|caveat| app.complain(caveat));
            let kind =
                if matches!(format, Format::OrdersXlsx(_) | Format::OrdersCsv(..)) { " orders" } else { "" };
            app.report_saving(download(&format!("{}{kind}", tab.name()), format.extension(), &bytes));
        }
        Ok(Reply::Refused(reason, ..)) => app.report_saving(Err(reason)),
        Ok(Reply::Scenario(_) | Reply::Progress(_) | Reply::Forecast(..) | Reply::Plant(_)) => {}
        Err(failure) => app.report_saving(Err(failure)),
    }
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
