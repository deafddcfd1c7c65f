//! Writes sheets into a workbook. Text is stored as text, never as a formula; labels that are dates, as dates.

use chrono::Datelike;
use lotplan_core::{Answer, ModelKind, Order, Periods, Problem, Scenario};
use rust_xlsxwriter::{ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use super::{measure, results};
use crate::inputs::{self, Target};
use crate::sheet::{Cell, Sheet, View};
use crate::spelling::Spelling;
use crate::{Direction, Error, MAX_FILE_BYTES, Revision, orders, plant, read_scenario, revisions};

/// Excel's limit. A longer horizon is written with its periods running down.
const MAX_COLUMNS: usize = 16_384;

/// A workbook that [`read_scenario`] reads back. It has the sheet Inputs, or for a chain a planner's tables.
/// With the scenario's answer, it also has the plan's sheets, and opens on the orders.
///
/// # Errors
/// If the file would be over a limit, or there is an answer and it is not this scenario's.
pub fn write_xlsx(scenario: &Scenario, answer: Option<&Answer>) -> Result<Vec<u8>, Error> {
    let mut sheets = match tables_of(scenario) {
        Some(tables) => tables,
        None => vec![("Inputs", inputs::table(scenario, Target::Xlsx)?)],
    };
    if let Some(answer) = answer {
        let results = results::sheets(&Problem::new(scenario)?, answer)?;
        // A released workbook has its inputs first.
        let place = if sheets.len() > 1 { 0 } else { 1 };
        sheets.splice(place..place, results);
    }
    write(&sheets, &labels_of(&scenario.periods()))
}

/// A planner's tables with nothing in them, over the periods that have these labels.
///
/// # Errors
/// If there are more periods than a sheet may hold.
pub fn write_template(labels: &[String]) -> Result<Vec<u8>, Error> {
    write(&plant::write::tables(&serde_json::Value::Null, labels, true)?, labels)
}

/// None unless it is a valid chain that comes back from them whole. One with an item called "Total" does not.
fn tables_of(scenario: &Scenario) -> Option<Vec<(&'static str, Sheet)>> {
    scenario.check().ok().filter(|model| *model == ModelKind::SupplyChain)?;
    let periods = scenario.periods();
    // Labels such as "Spring" are not known for periods, and days that skip weekends would have them put back.
    [labels_of(&periods), inputs::unlabelled(&Scenario::default(), periods.count())].iter().find_map(
        |labels| {
            let sheets = plant::write::sheets(scenario, labels).ok()?;
            let back = read_scenario(&write(&sheets, &labels_of(&periods)).ok()?).ok()?;
            plant::write::is_equal(back.as_value(), scenario.as_value()).then_some(sheets)
        },
    )
}

fn labels_of(periods: &Periods) -> Vec<String> {
    (0..periods.count()).map(|t| periods.label(t)).collect()
}

/// A workbook with only the sheet Orders.
///
/// # Errors
/// If the file would be over a limit.
pub fn write_orders_xlsx(orders: &[Order], periods: &Periods) -> Result<Vec<u8>, Error> {
    write(&[("Orders", orders::sheet(orders, periods, Target::Xlsx)?)], &labels_of(periods))
}

/// A workbook with only the sheet Changes.
///
/// # Errors
/// If the file would be over a limit.
pub fn write_revisions_xlsx(revisions: &[Revision]) -> Result<Vec<u8>, Error> {
    write(&[("Changes", revisions::sheet(revisions, Target::Xlsx)?)], &[])
}

fn write(sheets: &[(&str, Sheet)], labels: &[String]) -> Result<Vec<u8>, Error> {
    let unwritable = |cause: XlsxError| Error::Unwritable(cause.to_string());
    let mut workbook = Workbook::new();
    let spelling = Spelling::of(labels);
    if let Some(Spelling(pattern, _)) = spelling {
        workbook.define_name(Spelling::NAME, &format!("=\"{pattern}\"")).map_err(unwritable)?;
    }
    for (name, sheet) in sheets {
        let spelling_at = |(row, column)| match *name {
            "Orders" => Some(Spelling::ISO).filter(|_| orders::DATE_COLUMNS.contains(&column)),
            "Changes" => Some(Spelling::ISO).filter(|_| revisions::DATE_COLUMNS.contains(&column)),
            "Plan" | "Costs" => spelling.filter(|_| column == 0),
            "Open orders" => {
                spelling.filter(|_| sheet.view(Direction::Down).cell(0, column).text() == "Due date")
            }
            _ => spelling.filter(|_| row == 0 && *name != "Summary"),
        };
        let fits = sheet.view(Direction::Down).width() <= MAX_COLUMNS;
        let worksheet =
            workbook.add_worksheet().set_name(*name).map_err(unwritable)?.set_active(*name == "Orders");
        let view = sheet.view(if fits { Direction::Down } else { Direction::Across });
        fill(worksheet, view, |row, column| spelling_at(view.in_sheet(row, column))).map_err(unwritable)?;
    }
    let bytes = workbook.save_to_buffer().map_err(unwritable)?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::FileTooLarge);
    }
    measure::measure(&bytes).map(|_| bytes)
}

fn fill(
    worksheet: &mut Worksheet,
    view: View,
    spelling_at: impl Fn(usize, usize) -> Option<Spelling>,
) -> Result<(), XlsxError> {
    // The text format keeps "=SUM(A1)" text when its cell is edited, too.
    let text_format = Format::new().set_num_format("@");
    let heading = text_format.clone().set_bold().set_border_bottom(FormatBorder::Thin);
    let number_heading = heading.clone().set_align(FormatAlign::Right);
    for column in 0..view.width() {
        let cells = || (0..view.height()).map(|row| view.cell(row, column));
        let is_numbers = cells().skip(1).all(|cell| !matches!(cell, Cell::Text(_)));
        for (row, cell) in (0..).zip(cells()) {
            let format = if row > 0 {
                &text_format
            } else if is_numbers {
                &number_heading
            } else {
                &heading
            };
            let spelling = spelling_at(row as usize, column);
            if let Some((date, Spelling(_, shown))) =
                spelling.and_then(|spelling| spelling.date(&cell.text())).zip(spelling)
            {
                let date = ExcelDateTime::from_ymd(date.year() as u16, date.month() as u8, date.day() as u8)?;
                worksheet.write_datetime_with_format(
                    row,
                    column as u16,
                    date,
                    &format.clone().set_num_format(shown),
                )?;
                continue;
            }
            match cell {
                Cell::Blank => continue,
                Cell::Number(number) => worksheet.write_number(row, column as u16, *number)?,
                Cell::Text(text) | Cell::Uncalculated(text) => {
                    worksheet.write_string_with_format(row, column as u16, text, format)?
                }
            };
        }
        let longest = cells().map(|cell| cell.excerpt().chars().count()).max().unwrap_or(0);
        worksheet.set_column_width(column as u16, longest.max(7) as f64 + 2.0)?;
    }
    worksheet.set_freeze_panes(1, 1).map(drop)
}
