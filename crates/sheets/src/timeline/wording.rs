//! How a row of labels spells its dates, learnt from the labels, so that further ones can be spelled alike.

use chrono::{Datelike, NaiveDate};

use super::Pace;
use crate::period::{Period, Span};

const MONTH_NAMES: [&str; 14] = [
    "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
    "January February March April May June July August September October November December",
    "Jan Feb Mar Apr May June July Aug Sept Oct Nov Dec",
    "Jan Feb Mär Apr Mai Jun Jul Aug Sep Okt Nov Dez",
    "Jan Feb Mrz Apr Mai Jun Jul Aug Sep Okt Nov Dez",
    "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
    "Janv Févr Mars Avr Mai Juin Juil Août Sept Oct Nov Déc",
    "Janvier Février Mars Avril Mai Juin Juillet Août Septembre Octobre Novembre Décembre",
    "Ene Feb Mar Abr May Jun Jul Ago Sep Oct Nov Dic",
    "Enero Febrero Marzo Abril Mayo Junio Julio Agosto Septiembre Octubre Noviembre Diciembre",
    "Gen Feb Mar Apr Mag Giu Lug Ago Set Ott Nov Dic",
    "Jan Fev Mar Abr Mai Jun Jul Ago Set Out Nov Dez",
    "Jan Feb Mrt Apr Mei Jun Jul Aug Sep Okt Nov Dec",
    "Januari Februari Maart April Mei Juni Juli Augustus September Oktober November December",
];
const DAY_NAMES: [&str; 3] = [
    "Mon Tue Wed Thu Fri Sat Sun",
    "Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
    "Mo Di Mi Do Fr Sa So",
];
const CASES: [Case; 3] = [str::to_owned, str::to_lowercase, str::to_uppercase];

type Case = fn(&str) -> String;

#[derive(Clone, Debug)]
pub struct Wording(Vec<Part>);

#[derive(Clone, Debug)]
enum Part {
    Text(String),
    /// As chrono has it.
    Number(&'static str),
    Month(&'static str, Case),
    Weekday(&'static str, Case),
    /// The "nd" of "22nd".
    Ordinal,
}

impl Wording {
    /// None unless each part of the labels is the same in all, or is a part of their dates.
    pub fn of(labels: &[String], dates: &[NaiveDate], pace: Pace) -> Option<Self> {
        let split = Vec::from_iter(labels.iter().map(|label| tokens(label)));
        let (first, mut parts) = (split.first()?, Vec::new());
        split.iter().all(|own| own.len() == first.len()).then_some(())?;
        let mut numbers = numbers_in(&labels[0], &split, pace)?;
        for (index, token) in first.iter().enumerate() {
            let fits =
                |part: &Part| split.iter().zip(dates).all(|(own, date)| part.spell(*date) == own[index]);
            // Each field is used once, so that 3 March does not have its day twice.
            let number = numbers.iter().enumerate().find_map(|(field, patterns)| {
                patterns.iter().map(|pattern| Part::Number(pattern)).find(fits).map(|part| (field, part))
            });
            number.iter().for_each(|(field, _)| drop(numbers.remove(*field)));
            let words = CASES.into_iter().flat_map(|case| {
                let months = MONTH_NAMES.map(|names| Part::Month(names, case));
                months.into_iter().chain(DAY_NAMES.map(|names| Part::Weekday(names, case)))
            });
            let word = || words.chain([Part::Ordinal, Part::Text((*token).to_owned())]).find(fits);
            parts.push(number.map(|(_, part)| part).or_else(word)?);
        }
        parts.iter().any(|part| matches!(part, Part::Number(_) | Part::Month(..))).then_some(Self(parts))
    }

    pub fn spell(&self, date: NaiveDate) -> String {
        self.0.iter().map(|part| part.spell(date)).collect()
    }
}

impl Part {
    fn spell(&self, date: NaiveDate) -> String {
        let name = |names: &str, index: u32, case: &Case| {
            case(names.split(' ').nth(index as usize).unwrap_or_default())
        };
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(pattern) => date.format(pattern).to_string(),
            Self::Month(names, case) => name(names, date.month0(), case),
            Self::Weekday(names, case) => name(names, date.weekday().num_days_from_monday(), case),
            Self::Ordinal => match date.day() {
                1 | 21 | 31 => "st",
                2 | 22 => "nd",
                3 | 23 => "rd",
                _ => "th",
            }
            .to_owned(),
        }
    }
}

/// The fields that such labels may have, each with its patterns, the likeliest first. None for running numbers.
fn numbers_in(label: &str, split: &[Vec<&str>], pace: Pace) -> Option<Vec<Vec<&'static str>>> {
    let period =
        Period::recognise(label).filter(|period| period.span < Span::Year || period.year.is_some())?;
    let digits =
        || split.iter().flatten().filter(|token| token.starts_with(|letter: char| letter.is_ascii_digit()));
    // Where every number has two digits, "28 June" goes on as "5 July", and "28.12.2026" as "04.01.2027".
    let is_padded = digits().any(|token| token.starts_with('0'))
        || digits().all(|token| token.len() > 1) && !label.contains(' ');
    let either = |padded, bare| if is_padded { vec![padded, bare] } else { vec![bare, padded] };
    let [day, month] = [either("%d", "%-d"), either("%m", "%-m")];
    Some(match period.span {
        Span::Quarter => vec![vec!["%q"], vec!["%Y", "%y"]],
        _ if period.span == Span::Week || period.day == 0 && pace == Pace::Days(7) => {
            vec![either("%V", "%-V"), vec!["%G", "%g", "%G%V"]]
        }
        _ if digits().next().is_some_and(|token| token.len() > 2) => {
            vec![vec!["%Y", "%Y%m%d", "%Y%m"], month, day]
        }
        _ => vec![day, month, vec!["%Y", "%y"]],
    })
}

/// Runs of digits, of letters, and of anything else.
fn tokens(mut text: &str) -> Vec<&str> {
    let class = |letter: char| (letter.is_ascii_digit(), letter.is_alphabetic());
    let next = || {
        let own = class(text.chars().next()?);
        let token;
        (token, text) = text.split_at(text.find(|letter| class(letter) != own).unwrap_or(text.len()));
        Some(token)
    };
    std::iter::from_fn(next).collect()
}
