//! Unicode escapes (JLS 3.3) and the characters of identifiers (JLS 3.8).

use logos::Logos;

use super::{MAX_ERRORS, SyntaxError};
use crate::sources::Span;

/// Text with its escapes replaced, and the way back to positions in the original.
pub struct Translation {
    pub text: String,
    /// The end of each escape, here and in the original.
    escape_ends: Vec<(u32, u32)>,
    pub errors: Vec<SyntaxError>,
}

impl Translation {
    /// A surrogate without its partner becomes U+FFFD, so literals take their value from `to_utf16` instead.
    pub fn of(original: &str) -> Option<Translation> {
        let mut starts = escape_starts(original).peekable();
        starts.peek()?;
        let mut result =
            Translation { text: String::with_capacity(original.len()), escape_ends: Vec::new(), errors: Vec::new() };
        let mut copied = 0;
        for start in starts {
            if start < copied {
                continue;
            }
            let Some((unit, mut end)) = escape_at(original, start) else {
                if result.errors.len() <= MAX_ERRORS {
                    let span = Span { start: start as u32, end: start as u32 + 2 };
                    let error = SyntaxError::new(span, "expected four hexadecimal digits after `\\u`");
                    result
                        .errors
                        .push(error.with_help("Java reads `\\u` even in comments; write `\\\\u` for the text"));
                }
                continue;
            };
            let mut character = char::from_u32(unit.into());
            if character.is_none()
                && let Some((low, low_end)) = escape_at(original, end)
                && let Some(Ok(pair)) = char::decode_utf16([unit, low]).next()
            {
                (character, end) = (Some(pair), low_end);
            }
            result.text.push_str(&original[copied..start]);
            result.text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
            result.escape_ends.push((result.text.len() as u32, end as u32));
            copied = end;
        }
        result.text.push_str(&original[copied..]);
        Some(result)
    }

    pub fn original_span(&self, span: Span) -> Span {
        let original = |offset: u32| {
            let passed = self.escape_ends.partition_point(|&(end, _)| end <= offset);
            self.escape_ends[..passed].last().map_or(offset, |&(here, there)| there + (offset - here))
        };
        Span { start: original(span.start), end: original(span.end) }
    }
}

/// Appends the code units of `text`, with well-formed escapes replaced.
pub fn to_utf16(text: &str, units: &mut Vec<u16>) {
    let mut copied = 0;
    for start in escape_starts(text) {
        if let Some((unit, end)) = escape_at(text, start) {
            units.extend(text[copied..start].encode_utf16());
            units.push(unit);
            copied = end;
        }
    }
    units.extend(text[copied..].encode_utf16());
}

/// Each `\u` whose backslash is not itself escaped.
fn escape_starts(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    memchr::memchr_iter(b'\\', bytes).filter(move |&start| {
        bytes.get(start + 1) == Some(&b'u')
            && bytes[..start].iter().rev().take_while(|&&byte| byte == b'\\').count().is_multiple_of(2)
    })
}

/// The value and the end of the escape at `start`.
fn escape_at(text: &str, start: usize) -> Option<(u16, usize)> {
    let rest = text[start..].strip_prefix("\\u")?.trim_start_matches('u');
    let digits = rest.get(..4).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
    Some((u16::from_str_radix(digits, 16).ok()?, text.len() - rest.len() + 4))
}

/// What a character may be in an identifier. A lexer of its own, since logos has the Unicode categories and the
/// standard library does not.
#[derive(Logos, Clone, Copy, PartialEq, Eq)]
pub enum IdentifierRole {
    #[regex(r"[\p{L}\p{Nl}\p{Sc}\p{Pc}]")]
    Start,
    #[regex(r"[\p{Nd}\p{Mn}\p{Mc}]")]
    Part,
    /// Allowed after the start, but no part of the name.
    #[regex(r"[\p{Cf}\u{80}-\u{9F}]")]
    Ignorable,
}

impl IdentifierRole {
    pub fn of(character: char) -> Option<IdentifierRole> {
        IdentifierRole::lexer(character.encode_utf8(&mut [0; 4])).next()?.ok()
    }
}
