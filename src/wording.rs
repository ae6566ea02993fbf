//! Small pieces of English that messages share.

use std::fmt::Display;

use itertools::Itertools;

/// `1 file`, `2 files`, `no files`.
pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// `` `a`, `b` and `c` ``, cut short if there are many.
pub fn quoted_list(items: impl IntoIterator<Item = impl Display>) -> String {
    const MOST: usize = 6;
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(MOST).map(|item| format!("`{item}`")).collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.iter().join(", ")),
        _ => shown.concat(),
    }
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    let tolerance = name.len().min(12) / 3;
    let close = candidates.into_iter().filter(|other| *other != name && other.len().abs_diff(name.len()) <= tolerance);
    let distance = |other: &str| if other.eq_ignore_ascii_case(name) { 0 } else { strsim::osa_distance(name, other) };
    let scored = close.filter(|other| other.len() < 100).map(|other| (distance(other), other));
    scored.filter(|&(distance, _)| distance <= tolerance).min().map(|(_, other)| other)
}

/// The start of a long text.
pub fn shortened(text: &str) -> String {
    const LONGEST: usize = 200;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
