//! The syntax of an LP file.

use crate::methods::program::{Program, Sense};

/// These keep every line under the 255 characters that the strictest readers allow.
const TERMS_PER_LINE: usize = 4;
const COMMENT_LENGTH: usize = 200;

pub(super) fn write(comments: &[String], program: &Program, names: &[String]) -> String {
    let mut lines: Vec<String> = comments.iter().map(|text| comment(text)).collect();
    let columns = || program.columns.iter().zip(names);

    let costs: Vec<_> = program.columns.iter().map(|column| column.cost).enumerate().collect();
    lines.extend(["Minimize".to_owned(), format!(" cost: {}", sum(&costs, names)), "Subject To".to_owned()]);
    for (index, row) in program.rows.iter().enumerate() {
        let sense = if row.sense == Sense::Equal { "=" } else { "<=" };
        lines.push(format!(" r{index}: {} {sense} {}", sum(&row.terms, names), number(row.bound)));
    }
    lines.push("Bounds".to_owned());
    lines
        .extend(columns().map(|(column, name)| {
            format!(" {} <= {name} <= {}", number(column.lower), number(column.upper))
        }));
    if program.columns.iter().any(|column| column.is_whole) {
        lines.push("General".to_owned());
        lines.extend(columns().filter(|(column, _)| column.is_whole).map(|(_, name)| format!(" {name}")));
    }
    lines.push("End\n".to_owned());
    lines.join("\n")
}

/// One line of printable ASCII, whatever the text holds. `\*` would open a block comment in some readers.
fn comment(text: &str) -> String {
    let safe = |letter: char| match letter {
        '·' => "-".to_owned(),
        ' '..='~' if letter != '\\' => letter.to_string(),
        _ => format!("<U+{:04X}>", u32::from(letter)),
    };
    let mut line = "\\ ".to_owned();
    for part in text.trim_end().chars().map(safe) {
        if line.len() + part.len() > COMMENT_LENGTH {
            break;
        }
        line += &part;
    }
    line
}

fn sum(terms: &[(usize, f64)], names: &[String]) -> String {
    let term = |&(column, factor): &(usize, f64)| {
        format!("{} {} {}", if factor < 0.0 { '-' } else { '+' }, number(factor.abs()), names[column])
    };
    // The format has no empty sum.
    let terms = if terms.is_empty() { &[(0, 0.0)] } else { terms };
    let lines = terms.chunks(TERMS_PER_LINE).map(|line| line.iter().map(term).collect::<Vec<_>>().join(" "));
    lines.collect::<Vec<_>>().join("\n  ")
}

/// The shortest text that reads back as the same number, with an exponent if it is very large or small.
fn number(value: f64) -> String {
    format!("{value:?}").trim_end_matches(".0").to_owned()
}
