//! Telling constructs apart that begin alike, without building or reporting anything.
//!
//! A `skip_` function takes the position of a construct's first token and gives the one after its last. None looks
//! past a type, and long type arguments are scanned once, so lookahead is linear in the file.

use super::{Kind, List, Parser};

/// Type arguments of up to this many tokens are cheaper to scan again than to remember.
const SHORT_SCAN: usize = 32;

impl Parser<'_, '_> {
    pub(super) fn skip_qualified_name(&self, mut position: usize) -> Option<usize> {
        while self.kind_at(position).is_name() {
            if self.kind_at(position + 1) != Kind::Dot {
                return Some(position + 1);
            }
            position += 2;
        }
        None
    }

    pub(super) fn skip_annotations(&self, mut position: usize) -> usize {
        while self.kind_at(position) == Kind::At
            && let Some(name_end) = self.skip_qualified_name(position + 1)
        {
            position = name_end;
            let mut depth = 0;
            while depth > 0 || position == name_end && self.kind_at(position) == Kind::OpenParen {
                match self.kind_at(position) {
                    Kind::OpenParen => depth += 1,
                    Kind::CloseParen => depth -= 1,
                    Kind::Semicolon | Kind::End => return position,
                    _ => {}
                }
                position += 1;
            }
        }
        position
    }

    pub(super) fn skip_type(&mut self, start: usize) -> Option<usize> {
        let mut position = self.skip_annotations(start);
        if self.kind_at(position).primitive().is_some() {
            return Some(self.skip_dimensions(position + 1));
        }
        while self.kind_at(position).is_name() {
            position += 1;
            if self.kind_at(position) == Kind::Less {
                position = self.skip_type_arguments(position)?;
            }
            if self.kind_at(position) != Kind::Dot {
                return Some(self.skip_dimensions(position));
            }
            position = self.skip_annotations(position + 1);
        }
        None
    }

    fn skip_dimensions(&self, mut position: usize) -> usize {
        loop {
            let bracket = self.skip_annotations(position);
            if self.kind_at(bracket) != Kind::OpenBracket || self.kind_at(bracket + 1) != Kind::CloseBracket {
                return position;
            }
            position = bracket + 2;
        }
    }

    /// Also skips type parameters.
    pub(super) fn skip_type_arguments(&mut self, start: usize) -> Option<usize> {
        use Kind::*;
        if let Some(&end) = self.type_argument_ends.get(&start) {
            return end;
        }
        let mut open = List::new();
        let mut position = start;
        let mut previous = End;
        loop {
            let kind = self.kind_at(position);
            let mut next = position + 1;
            match kind {
                Less => open.push(position),
                // The binders of an anonymous constructor.
                Greater if open.len() > 1 && open.last().is_some_and(|&opening| self.opens_binders(opening)) => {
                    if !self.is_fat_arrow(next) {
                        break;
                    }
                    open.pop();
                    next += 2;
                }
                And if open.iter().skip(1).any(|&opening| self.opens_binders(opening)) => {}
                Greater => {
                    self.remember_scan(open.pop()?, position, Some(next));
                    if open.is_empty() {
                        return Some(next);
                    }
                }
                Question if matches!(previous, Less | Comma | At) => {}
                OpenBracket if self.kind_at(next) == CloseBracket => next += 1,
                At => next = next.max(self.skip_annotations(position)),
                Dot | Comma | Extends | Super | Implements => {}
                _ if kind.is_name() || kind.primitive().is_some() => {}
                _ => break,
            }
            (previous, position) = (kind, next);
        }
        for opening in open {
            self.remember_scan(opening, position, None);
        }
        None
    }

    fn opens_binders(&self, opening: usize) -> bool {
        self.is_extended && matches!(self.kind_at(opening - 1), Kind::Less | Kind::Comma)
    }

    fn remember_scan(&mut self, opening: usize, reached: usize, end: Option<usize>) {
        if reached - opening > SHORT_SCAN {
            self.type_argument_ends.insert(opening, end);
        }
    }

    /// The kind of the token after the type that starts at `position`.
    pub(super) fn kind_after_type(&mut self, position: usize) -> Option<Kind> {
        self.skip_type(position).map(|end| self.kind_at(end))
    }

    pub(super) fn at_variable(&mut self) -> bool {
        if self.kind.primitive().is_some() {
            return !matches!(self.kind_after_type(self.position), Some(Kind::Dot | Kind::ColonColon));
        }
        matches!(self.kind, Kind::Final | Kind::At) || self.kind_after_type(self.position).is_some_and(Kind::is_name)
    }

    pub(super) fn at_pattern(&mut self) -> bool {
        self.at(Kind::Final)
            || self.kind_after_type(self.position).is_some_and(|next| next.is_name() || next == Kind::OpenParen)
    }

    /// At a `(`: whether the parameters of a lambda follow.
    pub(super) fn at_lambda_parameters(&mut self) -> bool {
        let first = self.skip_annotations(self.position + 1);
        if matches!(self.kind_at(first), Kind::CloseParen | Kind::Final) {
            return true;
        }
        let Some(end) = self.skip_type(first) else { return false };
        let after_name = self.kind_at(end + 1);
        match self.kind_at(self.skip_annotations(end)) {
            Kind::Comma | Kind::Ellipsis => true,
            Kind::CloseParen => after_name == Kind::Arrow && !self.arrow_ends_expression,
            next => next.is_name() && matches!(after_name, Kind::Comma | Kind::CloseParen | Kind::OpenBracket),
        }
    }

    /// At a `(`: whether it opens a cast. `(a) - b` is a subtraction, but `(int) - b` is a cast.
    pub(super) fn at_cast(&mut self) -> bool {
        use Kind::*;
        let Some(mut end) = self.skip_type(self.position + 1) else { return false };
        while self.kind_at(end) == And {
            let Some(next) = self.skip_type(end + 1) else { return false };
            end = next;
        }
        let operand = self.kind_at(end + 1);
        self.kind_at(end) == CloseParen
            && (self.kind_at(end - 1).primitive().is_some()
                || operand.is_name()
                || operand.is_literal()
                || operand.primitive().is_some()
                || matches!(operand, OpenParen | Bang | Tilde | This | Super | New | Switch | Void | TypeOperator))
    }

    /// At a `[` after a name: whether it opens implementing types that cannot be an index.
    pub(super) fn at_heads(&mut self) -> bool {
        let first = self.position + 1;
        let Some(end) = self.skip_type(first) else { return false };
        match self.kind_at(end) {
            Kind::Comma => self.skip_heads(first).is_some_and(|end| self.kind_at(end) == Kind::Dot),
            Kind::CloseBracket => self.skip_qualified_name(first) != Some(end) && self.kind_at(end + 1) == Kind::Dot,
            _ => false,
        }
    }

    /// Skips `A, B]`.
    fn skip_heads(&mut self, first: usize) -> Option<usize> {
        let mut end = self.skip_type(first)?;
        while self.kind_at(end) == Kind::Comma {
            end = self.skip_type(end + 1)?;
        }
        (self.kind_at(end) == Kind::CloseBracket).then_some(end + 1)
    }

    /// At a `::` after a name: whether it is the `::I(` of a call, not a method reference.
    pub(super) fn at_specifier(&self) -> bool {
        self.at(Kind::ColonColon)
            && self.skip_qualified_name(self.position + 1).is_some_and(|end| self.kind_at(end) == Kind::OpenParen)
    }

    /// Whether the word at `position`, which is past any modifiers, begins a type declaration.
    pub(super) fn is_type_declaration(&self, position: usize) -> bool {
        match self.kind_at(position) {
            Kind::Class | Kind::Interface | Kind::Enum => true,
            Kind::At => self.kind_at(position + 1) == Kind::Interface,
            Kind::Record => {
                self.kind_at(position + 1).is_name()
                    && matches!(self.kind_at(position + 2), Kind::OpenParen | Kind::Less)
            }
            _ => false,
        }
    }

    /// Whether an implementation begins at `position`, not a member whose type is named `implementation`.
    pub(super) fn is_implementation(&mut self, position: usize) -> bool {
        self.kind_at(position) == Kind::Implementation && {
            let has_parameters = self.kind_at(position + 1) == Kind::Less;
            let interface = if has_parameters { self.skip_type_arguments(position + 1) } else { Some(position + 1) };
            interface.and_then(|start| self.kind_after_type(start)) == Some(Kind::OpenBracket)
        }
    }

    pub(super) fn at_receiver_block(&mut self) -> bool {
        self.at(Kind::Receiver) && self.kind_after_type(self.position + 1) == Some(Kind::OpenBrace)
    }

    /// Where a statement should be: whether this can only be a member of a class.
    pub(super) fn at_member(&mut self) -> bool {
        let first = self.skip_annotations(self.position);
        match self.kind_at(first) {
            Kind::Public | Kind::Private | Kind::Protected | Kind::Static => true,
            Kind::Void => self.kind_at(first + 1).is_name(),
            Kind::Yield => false,
            _ => self
                .skip_type(first)
                .is_some_and(|end| self.kind_at(end).is_name() && self.kind_at(end + 1) == Kind::OpenParen),
        }
    }
}
