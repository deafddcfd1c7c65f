//! Seeded forecasts, each written in a random mix of the ways that people save them.

use fastrand::Rng;

use crate::support::{read, seeds};

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mär", "Apr", "Mai", "Jun", "Jul", "Aug", "Sep", "Okt", "Nov", "Dez"];

fn labels(rng: &mut Rng, count: usize) -> Vec<String> {
    let (style, start) = (rng.usize(..8), rng.usize(..12));
    let label = |t: usize| {
        let (year, month) = (2026 + (start + t) / 12, (start + t) % 12 + 1);
        match style {
            0 => MONTHS[month - 1].to_owned(),
            1 => format!("{}-{}", MONTHS[month - 1], year % 100),
            2 => format!("{year}-{month:02}"),
            3 => format!("01.{month:02}.{year}"),
            4 => format!("{month}/1/{year}"),
            5 => format!("W{:02}", (40 + start + t) % 52 + 1),
            6 => (2020 + t).to_string(),
            _ => (t + 1).to_string(),
        }
    };
    (0..count).map(label).collect()
}

/// Always with two decimals, which settles the mark.
fn spell(value: f64, has_comma: bool) -> String {
    let mut text = format!("{value:.2}");
    if value >= 1000.0 {
        text.insert(text.len() - 6, '_');
    }
    if has_comma { text.replace('.', ",").replace('_', ".") } else { text.replace('_', ",") }
}

#[test]
fn a_forecast_is_found_however_it_is_laid_out() {
    for seed in seeds(1_500) {
        let mut rng = Rng::with_seed(seed);
        let count = rng.usize(3..30);
        let (labels, has_comma) = (labels(&mut rng, count), rng.bool());
        let names = &["North", "Bolt, zinc", "A-100"][..rng.usize(1..=3)];
        let mut draw = || if rng.usize(..6) == 0 { 0.0 } else { f64::from(rng.u32(1..20_000)) / 4.0 };
        let series: Vec<Vec<f64>> = names.iter().map(|_| (0..count).map(|_| draw()).collect()).collect();

        let row = |first: &str, rest: Vec<String>| [vec![first.to_owned()], rest].concat();
        let mut table = vec![row("Period", names.iter().map(|&name| name.to_owned()).collect())];
        table.extend(
            (0..count)
                .map(|t| row(&labels[t], series.iter().map(|values| spell(values[t], has_comma)).collect())),
        );
        if rng.bool() {
            table.push(row(
                "Total",
                series.iter().map(|values| spell(values.iter().sum(), has_comma)).collect(),
            ));
        }
        match rng.usize(..3) {
            0 => {}
            1 => {
                table = (0..=names.len())
                    .map(|column| table.iter().map(|row| row[column].clone()).collect())
                    .collect();
                table[0][0] = rng.choice(["Item", "Period", ""]).unwrap().to_owned();
            }
            _ => {
                let line = |item: usize, t: usize| {
                    row(names[item], vec![labels[t].clone(), spell(series[item][t], has_comma)])
                };
                table = vec![row("Item", vec!["Period".to_owned(), "Qty".to_owned()])];
                table.extend((0..names.len()).flat_map(|item| (0..count).map(move |t| line(item, t))));
            }
        }
        if rng.bool() {
            table.splice(
                0..0,
                [row("Demand plan 2027", vec![]), row("Printed", vec!["2026-12-18".to_owned()]), vec![]],
            );
        }
        let (separator, margin) = (rng.choice([",", ";", "\t"]).unwrap(), rng.usize(..2));
        let quoted =
            |cell: &String| if cell.contains(separator) { format!("\"{cell}\"") } else { cell.clone() };
        let line = |cells: &Vec<String>| {
            separator.repeat(margin) + &cells.iter().map(quoted).collect::<Vec<_>>().join(separator) + "\r\n"
        };
        let file: String = table.iter().map(line).collect();

        let forecast = read(&file);
        let found: Vec<_> =
            forecast.series.iter().map(|series| (series.name.as_str(), &series.values)).collect();
        assert_eq!(found, names.iter().copied().zip(&series).collect::<Vec<_>>(), "seed {seed}\n{file}");
        assert_eq!(forecast.periods, labels, "seed {seed}\n{file}");
    }
}
