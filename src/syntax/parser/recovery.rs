//! Reporting errors, and finding the place to go on from.

use super::{Kind, Nesting, Parse, Parser, Reported};
use crate::sources::Span;
use crate::syntax::{MAX_ERRORS, SyntaxError};

/// A message quotes a token only up to this many characters.
const MAX_QUOTED: usize = 40;
/// How far to look for a token on the same line.
const MAX_LINE_TOKENS: usize = 32;

impl Parser<'_, '_> {
    /// Records an error that leaves the parser on track.
    #[cold]
    pub(super) fn report(&mut self, error: SyntaxError) -> Reported {
        self.faults += 1;
        if !self.has_given_up && !self.is_adrift && !self.shares_line_with_invalid_token() {
            self.errors.push(error);
            if self.errors.len() > MAX_ERRORS {
                self.give_up();
            }
        }
        Reported
    }

    /// A lost quote turns the whole line inside out, and the lexer has said so.
    fn shares_line_with_invalid_token(&self) -> bool {
        let nearby =
            self.position.saturating_sub(MAX_LINE_TOKENS)..self.tokens.len().min(self.position + MAX_LINE_TOKENS);
        nearby.filter(|&position| self.kind_at(position) == Kind::Invalid).any(|position| {
            let (invalid, here) = (self.tokens[position].span, self.span());
            let between = Span { start: invalid.start.min(here.start), end: invalid.start.max(here.start) };
            !self.source(between).contains('\n')
        })
    }

    #[cold]
    pub(super) fn report_at(&mut self, span: Span, message: impl Into<String>) -> Reported {
        self.report(SyntaxError::new(span, message))
    }

    pub(super) fn give_up(&mut self) {
        self.faults += 1;
        self.has_given_up = true;
        self.move_to(usize::MAX);
    }

    /// Complains of the current token.
    #[cold]
    pub(super) fn expected(&mut self, what: &str) -> Reported {
        let span = if self.at(Kind::End) { self.end_of_previous() } else { self.span() };
        self.complain(span, what)
    }

    /// Complains of a gap, which is on the line of the previous token even if the current one is not.
    #[cold]
    pub(super) fn missing(&mut self, what: &str) -> Reported {
        if self.starts_line(self.position) { self.complain(self.end_of_previous(), what) } else { self.expected(what) }
    }

    fn complain(&mut self, span: Span, what: &str) -> Reported {
        let has_known_cause = self.last_complaint.replace(self.position) == Some(self.position)
            || self.kind_at(self.position.saturating_sub(1)) == Kind::Invalid;
        if has_known_cause {
            self.faults += 1;
            return Reported;
        }
        self.report_at(span, format!("expected {what}, found {}", self.found()))
    }

    fn found(&self) -> String {
        let text = self.source(self.span());
        match self.kind {
            Kind::End if self.is_query => "nothing more".into(),
            Kind::End => "the end of the file".into(),
            Kind::StringLiteral | Kind::TextBlock => "a string".into(),
            Kind::CharLiteral => "a character literal".into(),
            _ => match text.char_indices().nth(MAX_QUOTED) {
                Some((cut, _)) => format!("`{}...`", &text[..cut]),
                None => format!("`{text}`"),
            },
        }
    }

    fn end_of_previous(&self) -> Span {
        let end = self.previous_span().end;
        Span { start: end, end }
    }

    pub(super) fn starts_line(&self, position: usize) -> bool {
        position > 0 && {
            let gap = Span { start: self.tokens[position - 1].span.end, end: self.tokens[position].span.start };
            self.source(gap).contains('\n')
        }
    }

    /// A `;` that is missing at the end of a line or block is taken as read.
    pub(super) fn semicolon(&mut self) -> Parse<()> {
        if self.eat(Kind::Semicolon) {
            return Ok(());
        }
        let reported = self.complain(self.end_of_previous(), "`;`");
        let could_start_afresh = self.kind.is_name() || self.kind.is_keyword() || self.at(Kind::At);
        let is_forgotten =
            matches!(self.kind, Kind::CloseBrace | Kind::End) || could_start_afresh && self.starts_line(self.position);
        if is_forgotten { Ok(()) } else { Err(reported) }
    }

    /// A missing `{` is taken as read if the file has a `}` to spare.
    pub(super) fn open_brace(&mut self) -> Parse<()> {
        if self.eat(Kind::OpenBrace) {
            return Ok(());
        }
        let reported = self.missing("`{`");
        if self.assume_open_brace() { Ok(()) } else { Err(reported) }
    }

    pub(super) fn lacks_open_brace(&mut self) -> bool {
        *self.unclosed_braces() < 0
    }

    pub(super) fn lacks_close_brace(&mut self) -> bool {
        *self.unclosed_braces() > 0
    }

    pub(super) fn assume_open_brace(&mut self) -> bool {
        let is_lacking = self.lacks_open_brace();
        *self.unclosed_braces() += isize::from(is_lacking);
        is_lacking
    }

    /// At something that belongs further out: if the file lacks a `}`, reports that it is missing here.
    pub(super) fn assume_close_brace(&mut self) -> bool {
        let is_lacking = self.lacks_close_brace();
        if is_lacking {
            *self.unclosed_braces() -= 1;
            self.missing("`}`");
        }
        is_lacking
    }

    /// Whether a list in braces ends here: at its `}`, which is consumed, or at the end of the file.
    pub(super) fn closes_braces(&mut self) -> bool {
        if self.at(Kind::End) {
            self.missing("`}`");
            return true;
        }
        self.eat(Kind::CloseBrace)
    }

    fn unclosed_braces(&mut self) -> &mut isize {
        self.unclosed_braces.get_or_insert_with(|| self.tokens.iter().map(|token| brace_step(token.kind)).sum())
    }

    /// Skips what is left of the broken statement or member that began at `start`.
    #[cold]
    pub(super) fn skip_rest(&mut self, start: usize) {
        self.skip_to_boundary(start);
        if !self.has_given_up && self.lacks_open_brace() {
            self.is_adrift |= self.tokens[start..self.position].iter().any(|token| brace_step(token.kind) != 0);
        }
    }

    fn skip_to_boundary(&mut self, start: usize) {
        use Kind::*;
        if self.has_given_up {
            return self.give_up();
        }
        let first = self.kind_at(start);
        let read = &self.tokens[start..self.position];
        let mut braces = read.iter().map(|token| brace_step(token.kind)).sum::<isize>().max(0);
        let mut parens: isize = read.iter().map(|token| paren_step(token.kind)).sum();
        let mut braces_hold_statements = !read.iter().any(|token| introduces_other_braces(token.kind));
        if braces > 0 && self.lacks_close_brace() {
            // The `}` that the file lacks is likely the one that this error is about.
            *self.unclosed_braces() -= 1;
            braces -= 1;
        }
        while !self.at(End) {
            let kind = self.kind;
            let has_moved = self.position > start;
            if braces == 0 && has_moved && (kind == CloseBrace || self.at_fresh_start()) {
                return;
            }
            let follows_header = has_moved && self.kind_at(self.position - 1) == CloseParen;
            if kind == OpenBrace && braces == 0 && follows_header && braces_hold_statements {
                // The body under a broken header is of no use, but its own errors are.
                if self.nested(Nesting::Statement, Self::block).is_err() {
                    return;
                }
            } else {
                braces = (braces + brace_step(kind)).max(0);
                parens += paren_step(kind);
                braces_hold_statements &= !introduces_other_braces(kind);
                self.advance();
            }
            let is_in_header = parens > 0 && !self.starts_line(self.position);
            let may_end = match kind {
                Semicolon => !is_in_header,
                OpenBrace | CloseBrace => !matches!(self.kind, CloseParen | Comma | Dot | Semicolon),
                _ => false,
            };
            let goes_on = matches!(self.kind, Else | Catch | Finally) || first == Do && self.at(While);
            if braces == 0 && may_end && !goes_on {
                return;
            }
        }
        self.last_complaint = Some(self.position);
    }

    /// At the start of a line, with a word that seldom continues anything.
    fn at_fresh_start(&self) -> bool {
        use Kind::*;
        matches!(
            self.kind,
            If | For | Do | Try | Return | Throw | Break | Continue | Case | Public | Private | Protected
        ) && self.starts_line(self.position)
    }

    /// Skips the rest of a declaration's broken header, and the `{` after it. False if there is no body.
    #[cold]
    pub(super) fn skip_to_body(&mut self) -> bool {
        while !matches!(self.kind, Kind::OpenBrace | Kind::CloseBrace | Kind::End) {
            if self.eat(Kind::Semicolon) && !self.at(Kind::OpenBrace) || self.at_top_level_start() {
                return self.assume_open_brace();
            }
            if !self.at(Kind::OpenBrace) {
                self.advance();
            }
        }
        self.eat(Kind::OpenBrace)
    }

    /// Skips to the next thing that a file may hold, after the broken one that began at `start`.
    #[cold]
    pub(super) fn skip_to_top_level(&mut self, start: usize) {
        if self.has_given_up {
            return self.give_up();
        }
        let mut braces = 0;
        while !self.at(Kind::End) && (self.position == start || braces > 0 || !self.at_top_level_start()) {
            braces = (braces + brace_step(self.kind)).max(0);
            self.advance();
        }
    }

    fn at_top_level_start(&mut self) -> bool {
        if self.kind_at(self.position.saturating_sub(1)) == Kind::Dot {
            return false;
        }
        // No declaration has more modifiers than this, and the bound keeps skipping linear.
        let modifiers = (0..4).take_while(|&distance| self.peek(distance).modifier().is_some()).count();
        let keyword = self.position + modifiers;
        self.at(Kind::Import) || self.is_type_declaration(keyword) || self.is_implementation(keyword)
    }

    /// The errors in order of position, cut off at the limit.
    pub(super) fn take_errors(&mut self) -> Vec<SyntaxError> {
        let mut errors = std::mem::take(&mut self.errors);
        errors.sort_by_key(|error| error.span.start);
        if let Some(first_unsaid) = errors.get(MAX_ERRORS) {
            let message = format!("stopped after {MAX_ERRORS} syntax errors in this file");
            let notice = SyntaxError::new(first_unsaid.span, message);
            errors.truncate(MAX_ERRORS);
            errors.push(notice);
        }
        errors
    }
}

fn brace_step(kind: Kind) -> isize {
    isize::from(kind == Kind::OpenBrace) - isize::from(kind == Kind::CloseBrace)
}

fn paren_step(kind: Kind) -> isize {
    isize::from(kind == Kind::OpenParen) - isize::from(kind == Kind::CloseParen)
}

/// Whether a `{` that comes after this token may hold members or cases.
fn introduces_other_braces(kind: Kind) -> bool {
    matches!(kind, Kind::New | Kind::Switch | Kind::Record)
}
