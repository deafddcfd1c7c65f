//! The ways of spelling a date that a workbook can show, so that labels go in as dates and come back as they were.

use chrono::{Datelike, NaiveDate};

use crate::period::YEARS;

/// As chrono and as a spreadsheet have each.
const SPELLINGS: [Spelling; 17] = [
    Spelling("%Y-%m-%d", "yyyy-mm-dd"),
    Spelling("%Y/%m/%d", r"yyyy\/mm\/dd"),
    Spelling("%d.%m.%Y", r"dd\.mm\.yyyy"),
    Spelling("%-d.%-m.%Y", r"d\.m\.yyyy"),
    Spelling("%d.%m.%y", r"dd\.mm\.yy"),
    Spelling("%d-%m-%Y", "dd-mm-yyyy"),
    Spelling("%d/%m/%Y", r"dd\/mm\/yyyy"),
    Spelling("%-d/%-m/%Y", r"d\/m\/yyyy"),
    Spelling("%m/%d/%Y", r"mm\/dd\/yyyy"),
    Spelling("%-m/%-d/%Y", r"m\/d\/yyyy"),
    Spelling("%-d %b %Y", "d mmm yyyy"),
    Spelling("%d %b %Y", "dd mmm yyyy"),
    Spelling("%d-%b-%y", "dd-mmm-yy"),
    Spelling("%b %-d, %Y", r"mmm d\, yyyy"),
    Spelling("%b %Y", "mmm yyyy"),
    Spelling("%B %Y", "mmmm yyyy"),
    Spelling("%Y-%m", "yyyy-mm"),
];

#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "xlsx"), allow(dead_code))]
pub(crate) struct Spelling(pub &'static str, pub &'static str);

#[cfg_attr(not(feature = "xlsx"), allow(dead_code))]
impl Spelling {
    /// The name under which a workbook keeps the spelling of its labels.
    pub const NAME: &str = "lotplan_dates";
    pub const ISO: Self = SPELLINGS[0];

    /// None unless every label is a date so spelled, and no other spelling makes them other dates.
    pub fn of(labels: &[String]) -> Option<Self> {
        let dates =
            |spelling: Self| labels.iter().map(|label| spelling.date(label)).collect::<Option<Vec<_>>>();
        let mut fitting = SPELLINGS.into_iter().filter_map(|spelling| Some((spelling, dates(spelling)?)));
        let (first, dates) = fitting.next().filter(|_| !labels.is_empty())?;
        fitting.all(|(_, others)| others == dates).then_some(first)
    }

    /// The one that a defined name's formula holds.
    pub fn named(formula: &str) -> Option<Self> {
        SPELLINGS.into_iter().find(|spelling| formula.split('"').nth(1) == Some(spelling.0))
    }

    /// A month stands for its first day.
    pub fn date(self, label: &str) -> Option<NaiveDate> {
        let date = NaiveDate::parse_from_str(label, self.0)
            .or_else(|_| NaiveDate::parse_from_str(&format!("{label} 1"), &format!("{} %d", self.0)));
        date.ok()
            .filter(|date| YEARS.contains(&(date.year() as u32)) && date.format(self.0).to_string() == label)
    }

    /// A date that was read in ISO form, spelled so if that loses nothing.
    pub fn respell(self, iso: &str) -> Option<String> {
        let date = Self::ISO.date(iso)?;
        Some(date.format(self.0).to_string()).filter(|label| self.date(label) == Some(date))
    }
}
