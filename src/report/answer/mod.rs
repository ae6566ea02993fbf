//! An answer to `gilog why` in each of its forms. None recurses on a proof's depth, and each is linear in its size.

mod dot;
mod html;
mod json;
mod outline;
#[cfg(test)]
mod tests;
mod text;

use crate::explain::{Completion, Location};
pub use dot::write_answer_dot;
pub use html::write_answer_html;
pub use json::write_answer_json;
pub use text::write_answer_text;

fn mark(holds: bool) -> char {
    if holds { '✓' } else { '✗' }
}

fn show_location(location: Option<&Location>) -> String {
    location.map_or_else(String::new, |location| format!("{}:{}", location.file, location.line))
}

fn show_completion(completion: &Completion) -> String {
    match completion.conditions.as_slice() {
        [] => completion.constraint.clone(),
        conditions => format!("{} where {}", completion.constraint, conditions.join(", ")),
    }
}

fn show_hidden(claims: usize) -> String {
    format!("{} hidden", crate::wording::count(claims, "deeper claim"))
}
