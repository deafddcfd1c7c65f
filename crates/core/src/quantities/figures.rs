//! Numbers as spreadsheets print them and people type them: with signs, currencies and full-width digits.

use super::read_number;

/// A currency is part of a number's format, and so is saved with it. Each comes before any that it holds.
const CURRENCIES: &[&str] = &[
    "R$", "US$", "CA$", "C$", "AU$", "A$", "NZ$", "HK$", "S$", "MX$", "$", "€", "£", "¥", "￥", "円", "元",
    "₹", "Rs.", "₽", "руб.", "₴", "₩", "₺", "₪", "฿", "₫", "kr.", "kr", "zł", "Kč", "Ft", "lei", "Fr.",
    "CHF", "EUR", "USD", "GBP", "JPY", "CNY", "INR", "CAD", "AUD", "BRL", "MXN", "PLN", "CZK", "HUF", "SEK",
    "NOK", "DKK", "ZAR",
];

/// Reads `1,200.5`, `1 200,5`, `1'200`, `1.2E+03`, `CHF 5`, `(5)` or `5%`. Thousands must be properly grouped.
///
/// ```
/// assert_eq!(lotplan_core::read_figure("-R$ 1.200,50", ','), Some(-1200.5));
/// ```
pub fn read_figure(text: &str, decimal: char) -> Option<f64> {
    if !text.contains(char::is_numeric) {
        return None;
    } else if text.bytes().all(|byte| byte.is_ascii_digit()) {
        // Most cells of a large sheet are no more than this.
        return text.parse().ok().filter(|number: &f64| number.is_finite());
    }
    let text: String = text.chars().map(narrow).collect();
    let text = without_currency(text.trim_start_matches('\''));
    let negative = (text.strip_prefix(['-', '−']).or_else(|| text.strip_suffix('-')))
        .or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
    let text = without_currency(negative.or_else(|| text.strip_prefix('+')).unwrap_or(text));
    let size = read_number(text, decimal)?;
    Some(if negative.is_some() { 0.0 - size } else { size })
}

/// Whether this is the dash that accountants write for 0.
pub fn is_dash(text: &str) -> bool {
    let text = without_currency(text);
    !text.is_empty() && text.chars().all(|letter| matches!(narrow(letter), '-' | '‐'..='―' | '−'))
}

fn without_currency(text: &str) -> &str {
    let text = text.trim();
    let stripped =
        CURRENCIES.iter().find_map(|sign| text.strip_prefix(sign).or_else(|| text.strip_suffix(sign)));
    stripped.map_or(text, str::trim)
}

/// The ASCII form of a full-width character or of a special space.
pub fn narrow(letter: char) -> char {
    match letter {
        '！'..='～' => char::from_u32(letter as u32 - 0xfee0).unwrap_or(letter),
        _ if letter.is_whitespace() => ' ',
        _ => letter,
    }
}
