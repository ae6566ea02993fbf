//! Prints a written type again from its tokens, whatever its form.

use super::lexer::lex;
use super::token::Kind;

/// On one line, evenly spaced, without comments and annotations. `rename` may replace the first name of each `a.b.c`.
pub fn respell(text: &str, mut rename: impl FnMut(&str) -> Option<String>) -> String {
    let is_word = |kind: Kind| kind.is_name() || kind.is_keyword();
    let mut tokens = lex(text).tokens.into_iter().take_while(|token| token.kind != Kind::End).peekable();
    let (mut spelled, mut previous) = (String::new(), Kind::End);
    while let Some(token) = tokens.next() {
        if token.kind == Kind::At {
            while tokens.next().is_some() && tokens.next_if(|token| token.kind == Kind::Dot).is_some() {}
            let mut depth = 0;
            while let Some(skipped) = tokens.next_if(|token| depth > 0 || token.kind == Kind::OpenParen) {
                depth += i32::from(skipped.kind == Kind::OpenParen) - i32::from(skipped.kind == Kind::CloseParen);
            }
            continue;
        }
        let ends_a_type = is_word(previous) || matches!(previous, Kind::Question | Kind::Greater | Kind::CloseBracket);
        let is_spaced = matches!(previous, Kind::Comma | Kind::And | Kind::Star) || spelled.ends_with("=>");
        let is_operator = matches!(token.kind, Kind::Assign | Kind::And | Kind::Star) && previous != Kind::Dot;
        if is_spaced || is_operator || (ends_a_type && is_word(token.kind)) {
            spelled.push(' ');
        }
        let written = &text[token.span.start as usize..token.span.end as usize];
        let renamed = (token.kind.is_name() && previous != Kind::Dot).then(|| rename(written)).flatten();
        spelled.push_str(renamed.as_deref().unwrap_or(written));
        previous = token.kind;
    }
    spelled
}
