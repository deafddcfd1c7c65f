//! What follows `=` in a cell: numbers, the four operations and brackets.

use crate::Locale;
use crate::locale::without_dust;

/// Brackets and signs within one another. More could overflow the stack.
const DEEPEST: usize = 50;

/// None unless all of the text is such a sum, with a finite value.
pub(crate) fn evaluate(text: &str, locale: Locale) -> Option<f64> {
    let mut reader = Reader { rest: text, locale };
    let value = reader.sum(DEEPEST)?;
    (reader.rest.trim().is_empty() && value.is_finite()).then(|| without_dust(value) + 0.0)
}

struct Reader<'a> {
    rest: &'a str,
    locale: Locale,
}

impl Reader<'_> {
    fn take(&mut self, symbols: &str) -> Option<char> {
        let mut letters = self.rest.trim_start().chars();
        let symbol = letters.next().filter(|symbol| symbols.contains(*symbol))?;
        self.rest = letters.as_str();
        Some(symbol)
    }

    fn sum(&mut self, depth: usize) -> Option<f64> {
        let mut sum = self.product(depth)?;
        while let Some(sign) = self.take("+-−") {
            sum += self.product(depth)? * if sign == '+' { 1.0 } else { -1.0 };
        }
        Some(sum)
    }

    fn product(&mut self, depth: usize) -> Option<f64> {
        let mut product = self.factor(depth)?;
        while let Some(operation) = self.take("*×/÷") {
            let factor = self.factor(depth)?;
            product = Some(if "*×".contains(operation) { product * factor } else { product / factor })
                .filter(|value| value.is_finite())?;
        }
        Some(product)
    }

    fn factor(&mut self, depth: usize) -> Option<f64> {
        let depth = depth.checked_sub(1)?;
        match self.take("(+-−") {
            Some('(') => self.sum(depth).filter(|_| self.take(")").is_some()),
            Some('+') => self.factor(depth),
            Some(_) => self.factor(depth).map(|value| -value),
            None => {
                let number;
                (number, self.rest) = self.rest.split_at(
                    self.rest.find(|symbol| "()+-−*×/÷".contains(symbol)).unwrap_or(self.rest.len()),
                );
                self.locale.parse(number)
            }
        }
    }
}
