//! The plain-text formulas of a trace, set as MathML Core.

/// The browser spaces these itself.
const OPERATORS: &str = "=+−×/<>≤≥→∪∈\\,;Σ";
const FENCES: &str = "()[]{}|";
const SPACE: &str = "<mtext>\u{a0}</mtext>";

/// One inline `<math>` element, safe to put in a page whatever the text holds.
///
/// A lone letter is a symbol, in italics, and a word is upright. `_{…}` and `^{…}` are scripts, in
/// which every letter is a symbol.
///
/// ```
/// assert_eq!(
///     lotplan_classroom::typeset("d_{t} < 5"),
///     "<math><msub><mi>d</mi><mrow><mi>t</mi></mrow></msub><mo>&lt;</mo><mn>5</mn></math>",
/// );
/// ```
pub fn typeset(text: &str) -> String {
    format!("<math>{}</math>", row(text, Level::Line).replace("</mtext><mtext>", ""))
}

/// How deep a text lies. Nothing nests in its own kind, which bounds the recursion.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    Line,
    Root,
    Script,
}

fn row(text: &str, level: Level) -> String {
    let (mut markup, mut rest) = (String::new(), text.trim());
    while let Some(first) = rest.chars().next() {
        let (base, after) = atom(first, rest, level);
        let (scripted, after) =
            if level == Level::Script { (base, after) } else { with_scripts(base, after) };
        markup += &scripted;
        rest = after.trim_start();
        let is_spaced = |character| OPERATORS.contains(character);
        if rest.len() < after.len() && !is_spaced(first) && !rest.starts_with(is_spaced) {
            markup += SPACE;
        }
    }
    markup
}

/// The element that `text` starts with, whose first character is `first`, and the text after it.
fn atom(first: char, text: &str, level: Level) -> (String, &str) {
    let (single, after_single) = text.split_at(first.len_utf8());
    if first == '√'
        && level == Level::Line
        && let Some((inside, after)) = enclosed(after_single, '(', ')')
    {
        return (format!("<msqrt>{}</msqrt>", row(inside, Level::Root)), after);
    }
    if first.is_ascii_digit() {
        let (number, after) = text.split_at(number_length(text, level));
        return (element("mn", number), after);
    }
    let (word, after_word) = text.split_at(word_length(text));
    let is_article =
        matches!(word, "a" | "A") && after_word.strip_prefix(' ').is_some_and(|next| word_length(next) > 2);
    if level != Level::Script && (word.len() > single.len() || is_article) {
        return (element("mtext", word), after_word);
    }
    let markup = match first {
        'Σ' => element("mo", "∑"),
        _ if OPERATORS.contains(first) => element("mo", single),
        _ if FENCES.contains(first) => {
            format!("<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">{first}</mo>")
        }
        _ if first.is_alphabetic() => element("mi", single),
        _ => element("mtext", single),
    };
    (markup, after_single)
}

/// `base` with the scripts that `text` starts with, and the text after them.
fn with_scripts(base: String, mut text: &str) -> (String, &str) {
    let (mut below, mut above) = (None, None);
    loop {
        let braced = |mark| enclosed(text.strip_prefix(mark)?, '{', '}');
        if let Some((script, after)) = braced('_').filter(|_| below.is_none()) {
            (below, text) = (Some(script), after);
        } else if let Some((script, after)) = braced('^').filter(|_| above.is_none()) {
            (above, text) = (Some(script), after);
        } else if let Some(after) = text.strip_prefix('*').filter(|_| above.is_none()) {
            (above, text) = (Some("∗"), after);
        } else {
            break;
        }
    }
    let tag = match (below, above) {
        (None, None) => return (base, text),
        (Some(_), None) => "msub",
        (None, Some(_)) => "msup",
        (Some(_), Some(_)) => "msubsup",
    };
    let set = |script| format!("<mrow>{}</mrow>", row(script, Level::Script));
    let scripts: String = below.into_iter().chain(above).map(set).collect();
    (format!("<{tag}>{base}{scripts}</{tag}>"), text)
}

/// What is within the brackets that `text` starts with, and the text after them.
fn enclosed(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let (text, mut depth) = (text.strip_prefix(open)?, 1);
    let end = text.find(|character| {
        depth += i32::from(character == open) - i32::from(character == close);
        depth == 0
    })?;
    Some((&text[..end], &text[end + close.len_utf8()..]))
}

/// In a script a comma parts two indices; elsewhere, between digits, it groups thousands.
fn number_length(text: &str, level: Level) -> usize {
    let is_mark = |character| character == '.' || (character == ',' && level != Level::Script);
    run_length(text, |character| character.is_ascii_digit(), is_mark)
}

fn word_length(text: &str) -> usize {
    run_length(text, |character| character.is_alphabetic(), |character| "-'’".contains(character))
}

/// The bytes of the members that `text` starts with, counting any joiner that stands between two.
fn run_length(text: &str, is_member: fn(char) -> bool, is_joiner: impl Fn(char) -> bool) -> usize {
    let ends = |&(at, character): &(usize, char)| {
        let joins =
            at > 0 && is_joiner(character) && text[at + character.len_utf8()..].starts_with(is_member);
        !is_member(character) && !joins
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

fn element(tag: &str, text: &str) -> String {
    let escaped = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!("<{tag}>{}</{tag}>", escaped.replace('"', "&quot;").replace('\'', "&#39;"))
}
