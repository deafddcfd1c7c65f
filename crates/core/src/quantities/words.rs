//! Lists within a sentence.

/// "A, B and C". Empty for no parts.
pub fn show_list(parts: &[String]) -> String {
    match parts {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}
