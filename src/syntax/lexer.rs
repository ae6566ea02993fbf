//! Text to tokens. Spans refer to the text as written, with its Unicode escapes.

use logos::Logos;

use super::token::{Kind, Token};
use super::unicode::{IdentifierRole, Translation};
use super::{MAX_ERRORS, SyntaxError};
use crate::sources::Span;

#[derive(Default)]
pub struct Lexed {
    /// The last one is `End`.
    pub tokens: Vec<Token>,
    pub errors: Vec<SyntaxError>,
    /// Some word may be spelled with an escape or with characters outside ASCII.
    pub has_unusual_words: bool,
    /// The file is not text. There is one error, and no token but `End`.
    is_binary: bool,
}

pub fn lex(text: &str) -> Lexed {
    let Some(mut translation) = Translation::of(text) else { return lex_translated(text) };
    let mut lexed = lex_translated(&translation.text);
    let token_spans = lexed.tokens.iter_mut().map(|token| &mut token.span);
    for span in token_spans.chain(lexed.errors.iter_mut().map(|error| &mut error.span)) {
        *span = translation.original_span(*span);
    }
    if !lexed.is_binary {
        // The backslash of a malformed escape is not a second error.
        lexed.errors.retain(|stray| translation.errors.iter().all(|escape| escape.span.start != stray.span.start));
        lexed.errors.append(&mut translation.errors);
    }
    lexed.has_unusual_words = true;
    lexed
}

/// CoreGI's two signs outside ASCII are swapped for tokens of their length.
pub fn lex_with_signs(text: &str) -> Lexed {
    lex(&text.replace('→', " ->").replace('•', "..."))
}

fn lex_translated(text: &str) -> Lexed {
    // DOS editors end a file with control-Z, which Java allows.
    let text = text.strip_suffix('\x1A').unwrap_or(text);
    let mut lexed = Lexed { tokens: Vec::with_capacity(text.len() / 6 + 1), ..Lexed::default() };
    let mut lexer = Kind::lexer(text);
    while let Some(matched) = lexer.next() {
        let std::ops::Range { start, end } = lexer.span();
        let rest = &text.as_bytes()[end..];
        let token = match matched {
            Ok(Kind::LineComment) => {
                lexer.bump(line_length(rest));
                continue;
            }
            Ok(Kind::BlockComment) => match block_comment_length(rest) {
                Some(length) => {
                    lexer.bump(length);
                    continue;
                }
                None => lexed.unterminated("comment", "*/", span(start, end), text.len()),
            },
            Ok(Kind::Number) => token(Kind::Number, start, start + number_length(&text.as_bytes()[start..])),
            Ok(kind @ (Kind::StringLiteral | Kind::CharLiteral | Kind::TextBlock)) => {
                lexed.quoted(kind, text, start, end)
            }
            Ok(kind) => {
                lexed.tokens.push(token(kind, start, end));
                continue;
            }
            Err(()) => lexed.unmatched(text, start),
        };
        if lexed.is_binary {
            break;
        }
        lexed.tokens.push(token);
        if lexed.errors.len() > MAX_ERRORS {
            break;
        }
        lexer.bump((token.span.end as usize).saturating_sub(end));
    }
    lexed.tokens.push(token(Kind::End, text.len(), text.len()));
    lexed
}

impl Lexed {
    /// Some of the tokens of a text without errors.
    pub fn part(&self, range: std::ops::Range<usize>) -> Lexed {
        let end = self.tokens[range.end].span.start as usize;
        let tokens = [&self.tokens[range], &[token(Kind::End, end, end)]].concat();
        Lexed { tokens, has_unusual_words: self.has_unusual_words, ..Lexed::default() }
    }

    /// The literal whose opening quote is `start..end`.
    fn quoted(&mut self, kind: Kind, text: &str, start: usize, end: usize) -> Token {
        let (quote, rest) = (&text[start..end], &text[end..]);
        if let Some(length) = quoted_length(rest.as_bytes(), quote.as_bytes()) {
            return token(kind, start, end + length);
        }
        if kind == Kind::TextBlock {
            return self.unterminated("text block", quote, span(start, end), text.len());
        }
        let line_end = end + line_length(rest.as_bytes());
        let what = if kind == Kind::CharLiteral { "character literal" } else { "string" };
        let mut last = self.unterminated(what, quote, span(start, line_end), end);
        // Braces and semicolons in the rest of the line were likely meant as code, and recovery steers by them.
        for (offset, byte) in (end..).zip(text[end..line_end].bytes()) {
            let kind = match byte {
                b'{' => Kind::OpenBrace,
                b'}' => Kind::CloseBrace,
                b';' => Kind::Semicolon,
                _ => continue,
            };
            self.tokens.push(std::mem::replace(&mut last, token(kind, offset, offset + 1)));
        }
        last.span.end = line_end as u32;
        last
    }

    #[cold]
    fn unterminated(&mut self, what: &str, closer: &str, shown: Span, end: usize) -> Token {
        let error = SyntaxError::new(shown, format!("unterminated {what}"));
        self.errors.push(error.with_help(format!("close it with `{closer}`")));
        token(Kind::Invalid, shown.start as usize, end)
    }

    /// What no pattern matches: a word that is not all ASCII, or stray characters.
    #[cold]
    fn unmatched(&mut self, text: &str, start: usize) -> Token {
        let rest = &text[start..];
        let first = rest.chars().next().unwrap_or_default();
        let end_of_run = |belongs: &dyn Fn(char) -> bool| {
            let tail = &rest[first.len_utf8()..];
            text.len() - tail.trim_start_matches(belongs).len()
        };
        let role = IdentifierRole::of(first);
        let word_so_far = self.tokens.pop_if(|last| {
            role.is_some() && last.span.end as usize == start && (last.kind.is_name() || last.kind.is_keyword())
        });
        if word_so_far.is_some() || role == Some(IdentifierRole::Start) {
            self.has_unusual_words = true;
            let start = word_so_far.map_or(start, |word| word.span.start as usize);
            return token(Kind::Identifier, start, end_of_run(&|next| IdentifierRole::of(next).is_some()));
        }
        if first.is_control() && text.contains('\0') {
            let error =
                SyntaxError::new(span(start, start + first.len_utf8()), "expected source text, found binary data");
            self.errors = vec![error.with_help("if the file is text, save it as UTF-8")];
            self.tokens.clear();
            self.is_binary = true;
            return token(Kind::Invalid, start, text.len());
        }
        let end = end_of_run(&|next| next == first || !next.is_ascii() && IdentifierRole::of(next).is_none());
        self.errors.push(stray_character(first, span(start, end)));
        token(Kind::Invalid, start, end)
    }
}

fn stray_character(character: char, span: Span) -> SyntaxError {
    let code = format!("U+{:04X}", u32::from(character));
    let shown = match character {
        '`' => "backtick".to_owned(),
        _ if character.is_ascii_graphic() => format!("`{character}`"),
        _ if character.escape_debug().len() > 1 => format!("character {code}"),
        _ => format!("`{character}` ({code})"),
    };
    let help = match character {
        '“' | '”' => Some("write a plain `\"`"),
        '‘' | '’' => Some("write a plain `'`"),
        char::REPLACEMENT_CHARACTER => Some("the file may be in another encoding"),
        _ if character.is_whitespace() => Some("write a plain space"),
        _ => None,
    };
    SyntaxError { span, message: format!("stray {shown} in the program"), help: help.map(str::to_owned) }
}

fn span(start: usize, end: usize) -> Span {
    Span { start: start as u32, end: end as u32 }
}

fn token(kind: Kind, start: usize, end: usize) -> Token {
    Token { kind, span: span(start, end) }
}

/// An escape can still put a `\r` in the text.
fn line_length(text: &[u8]) -> usize {
    memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len())
}

fn block_comment_length(text: &[u8]) -> Option<usize> {
    memchr::memchr_iter(b'/', text).find(|&slash| text[..slash].ends_with(b"*")).map(|slash| slash + 1)
}

/// Takes in all that looks like part of the number, so that a malformed one is one error.
fn number_length(text: &[u8]) -> usize {
    let exponent = if matches!(text, [b'0', b'x' | b'X', ..]) { b'p' } else { b'e' };
    let continues = |at: usize| match text[at] {
        b'+' | b'-' => text[at - 1].to_ascii_lowercase() == exponent,
        byte => byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'.',
    };
    (1..text.len()).find(|&at| !continues(at)).unwrap_or(text.len())
}

/// The length up to and with the closing quote. Only a text block may span lines.
fn quoted_length(text: &[u8], quote: &[u8]) -> Option<usize> {
    let is_barrier = |byte: u8| quote.len() == 1 && matches!(byte, b'\n' | b'\r');
    let mut at = 0;
    loop {
        match *text.get(at)? {
            b'\\' if !is_barrier(*text.get(at + 1)?) => at += 2,
            byte if is_barrier(byte) => return None,
            byte if byte == quote[0] && text[at..].starts_with(quote) => return Some(at + quote.len()),
            _ => at += 1,
        }
    }
}
