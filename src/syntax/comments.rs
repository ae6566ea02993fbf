//! Line comments that speak to gilog, and the code that each is about. Trees keep no comments, so this reads tokens.

use itertools::Itertools;

use super::lexer::lex_with_signs;
use super::token::{Kind, Token};
use crate::sources::Span;

pub struct MarkedComment<'t> {
    pub span: Span,
    /// What follows the marker.
    pub text: &'t str,
    /// The declaration or statement that follows it or, after code on the same line, the one that it stands in.
    pub subject: Span,
}

/// The `//` comments of `text` that open with `marker`, in order.
pub fn marked_comments<'t>(text: &'t str, marker: &str) -> Vec<MarkedComment<'t>> {
    let mut mentions = memchr::memmem::find_iter(text.as_bytes(), marker).peekable();
    if mentions.peek().is_none() {
        return Vec::new();
    }
    let tokens = lex_with_signs(text).tokens;
    let mut comments = Vec::new();
    for next in mentions.map(|at| tokens.partition_point(|token| token.span.start as usize <= at)).dedup() {
        let gap_start = next.checked_sub(1).map_or(0, |previous| tokens[previous].span.end as usize);
        let gap = tokens.get(next).and_then(|token| text.get(gap_start..token.span.start as usize)).unwrap_or_default();
        let mut following = None;
        for (offset, comment) in line_comments(gap) {
            let Some(rest) = comment.trim_start_matches('/').trim_start().strip_prefix(marker) else { continue };
            let start = gap_start + offset;
            let subject = match next > 0 && !gap[..offset].contains('\n') {
                true => items_on_line(&tokens, text[..start].rfind('\n').unwrap_or(0), next),
                false => *following.get_or_insert_with(|| tokens[next].span.to(tokens[last_of(&tokens, next)].span)),
            };
            let span = Span { start: start as u32, end: (start + comment.len()) as u32 };
            comments.push(MarkedComment { span, text: rest.trim(), subject });
        }
    }
    comments
}

/// Each with its offset. Between two tokens there is nothing but space and comments.
fn line_comments(gap: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = gap;
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_start();
            let Some(block) = rest.strip_prefix("/*") else { break };
            rest = block.split_once("*/")?.1;
        }
        let (offset, comment) = (gap.len() - rest.len(), rest.lines().next().filter(|line| line.starts_with("//"))?);
        rest = &rest[comment.len()..];
        Some((offset, comment.trim_end()))
    })
}

/// The items that have a token on the line, whose tokens end before `next`.
fn items_on_line(tokens: &[Token], line_start: usize, next: usize) -> Span {
    let first_on_line = tokens.partition_point(|token| (token.span.start as usize) < line_start).min(next - 1);
    let is_boundary = |token: &Token| matches!(token.kind, Kind::Semicolon | Kind::OpenBrace | Kind::CloseBrace);
    let first = tokens[..first_on_line].iter().rposition(is_boundary).map_or(0, |boundary| boundary + 1);
    let mut last = last_of(tokens, first);
    while last + 1 < next {
        last = last_of(tokens, last + 1);
    }
    tokens[first].span.to(tokens[last].span)
}

/// The last token of the declaration or statement that starts at `first`.
fn last_of(tokens: &[Token], first: usize) -> usize {
    let (mut depth, mut has_value) = (0_usize, false);
    for (at, pair) in (first..).zip(tokens[first..].windows(2)) {
        match pair[0].kind {
            Kind::OpenBrace | Kind::OpenParen => depth += 1,
            Kind::CloseBrace if depth == 0 => return at,
            Kind::CloseBrace | Kind::CloseParen => depth = depth.saturating_sub(1),
            Kind::Assign | Kind::Return if depth == 0 => has_value = true,
            _ => {}
        }
        let is_end = pair[0].kind == Kind::Semicolon || (pair[0].kind == Kind::CloseBrace && !has_value);
        if depth == 0 && is_end && !matches!(pair[1].kind, Kind::Else | Kind::Catch | Kind::Finally) {
            return at;
        }
    }
    tokens.len() - 1
}
