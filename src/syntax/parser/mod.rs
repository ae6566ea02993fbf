//! Recursive descent over tokens: the cursor and the limits here, a part of the grammar in each submodule.
//!
//! A rule that cannot go on reports why and returns `Reported`, which unwinds to the enclosing statement, member or
//! declaration. There `recovery` skips the rest of it, so that one cause gives one error.

mod calculus;
mod constructors;
mod declaration;
mod directed;
mod expression;
mod lookahead;
mod member;
pub(super) mod parts;
mod primary;
mod query;
mod recovery;
mod statement;
mod switch;
mod types;
mod unit;

use std::borrow::Cow;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::SyntaxError;
use super::ast::Ident;
use super::lexer::{Lexed, lex};
use super::token::{Kind, Token};
use super::unicode::{IdentifierRole, Translation};
use crate::name::Name;
use crate::sources::Span;

/// How deep each kind of `Nesting` may go.
const MAX_NESTING: u32 = 500;
/// How high chains like `a.b().c()` may make a tree.
const MAX_HEIGHT: u32 = 20_000;
/// The criteria on bounds take time quadratic in this number.
const MAX_TYPE_PARAMETERS: usize = 1_000;
/// Allowed beyond the limits on nesting and height, for the method and statement that stand around the deep part.
const LIMIT_MARGIN: u32 = 12;

/// An error has been recorded, and the rule gave up.
pub(super) struct Reported;
type Parse<T> = Result<T, Reported>;

/// A list on its way to the arena. Most are short enough to stay off the heap.
type List<T> = SmallVec<[T; 4]>;

/// Counted apart, so that one level as a reader sees it, like `f(() -> { ... })`, costs one level.
#[derive(Clone, Copy)]
enum Nesting {
    Expression,
    Lambda,
    Statement,
    Type,
    Declaration,
}

pub(super) struct Parser<'t, 'a> {
    text: &'t str,
    arena: &'a Bump,
    tokens: Vec<Token>,
    position: usize,
    /// The kind of the token at `position`.
    kind: Kind,
    has_unusual_words: bool,
    /// Where the type arguments that open at a token end, if they do. Holds long scans only.
    type_argument_ends: FxHashMap<usize, Option<usize>>,
    /// A buffer for the literal being decoded.
    units: Vec<u16>,

    /// In a `case` label, where `x ->` is no lambda.
    arrow_ends_expression: bool,
    is_query: bool,
    /// In a `.gi` file or a goal.
    is_extended: bool,
    is_in_type_pattern: bool,
    is_in_body: bool,
    bodies: u32,

    nesting: [u32; 5],
    /// The height of the highest tree finished within the innermost `measured`.
    height: u32,
    exceeded_limit: Option<SyntaxError>,

    errors: Vec<SyntaxError>,
    /// Counts errors, also those left unsaid. A node is damaged if this grew while it was parsed.
    faults: u32,
    /// The token of the last complaint; a second one there would have the same cause.
    last_complaint: Option<usize>,
    /// How many more `{` than `}` the file has that no error accounts for. Counted at the first need.
    unclosed_braces: Option<isize>,
    /// A missing `{` has put the parser at the wrong depth. It keeps quiet until the next top-level declaration.
    is_adrift: bool,
    has_given_up: bool,
}

impl<'t, 'a> Parser<'t, 'a> {
    pub(super) fn new(text: &'t str, arena: &'a Bump) -> Self {
        Parser::of_tokens(text, lex(text), arena)
    }

    fn of_tokens(text: &'t str, lexed: Lexed, arena: &'a Bump) -> Self {
        Parser {
            text,
            arena,
            kind: lexed.tokens[0].kind,
            tokens: lexed.tokens,
            position: 0,
            has_unusual_words: lexed.has_unusual_words,
            type_argument_ends: FxHashMap::default(),
            units: Vec::new(),
            arrow_ends_expression: false,
            is_query: false,
            is_extended: false,
            is_in_type_pattern: false,
            is_in_body: false,
            bodies: 0,
            nesting: [0; 5],
            height: 0,
            exceeded_limit: None,
            errors: lexed.errors,
            faults: 0,
            last_complaint: None,
            unclosed_braces: None,
            is_adrift: false,
            has_given_up: false,
        }
    }

    fn kind_at(&self, position: usize) -> Kind {
        self.tokens.get(position).map_or(Kind::End, |token| token.kind)
    }

    fn peek(&self, distance: usize) -> Kind {
        self.kind_at(self.position + distance)
    }

    fn at(&self, kind: Kind) -> bool {
        self.kind == kind
    }

    /// Whether the token `distance` ahead is of this kind and touches the one before it.
    fn is_joined(&self, distance: usize, kind: Kind) -> bool {
        let position = self.position + distance;
        self.kind_at(position) == kind && self.tokens[position - 1].span.end == self.tokens[position].span.start
    }

    fn span(&self) -> Span {
        self.tokens[self.position].span
    }

    fn previous_span(&self) -> Span {
        self.tokens[self.position.saturating_sub(1)].span
    }

    /// From `start` to the last token consumed.
    fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.previous_span().end.max(start.start) }
    }

    fn move_to(&mut self, position: usize) {
        self.position = position.min(self.tokens.len() - 1);
        self.kind = self.tokens[self.position].kind;
    }

    fn advance(&mut self) {
        self.move_to(self.position + 1);
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.advance();
        }
        is_there
    }

    fn expect(&mut self, kind: Kind) -> Parse<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.missing(&kind.description())) }
    }

    fn source(&self, span: Span) -> &'t str {
        &self.text[span.start as usize..span.end as usize]
    }

    /// The current word or number, without escapes and ignorable characters.
    fn word(&self) -> Cow<'t, str> {
        let written = self.source(self.span());
        if !self.has_unusual_words || written.bytes().all(|byte| byte.is_ascii() && byte != b'\\') {
            return Cow::Borrowed(written);
        }
        let mut word = Translation::of(written).map_or_else(|| written.to_owned(), |translation| translation.text);
        word.retain(|character| IdentifierRole::of(character) != Some(IdentifierRole::Ignorable));
        Cow::Owned(word)
    }

    fn at_word(&self, word: &str) -> bool {
        self.at(Kind::Identifier) && self.word() == word
    }

    fn ident(&mut self) -> Parse<Ident> {
        if !self.kind.is_name() {
            return Err(self.missing("a name"));
        }
        let mut ident = Ident { name: Name::new(&self.word()), span: self.span() };
        if self.is_in_type_pattern && ident.name.as_str() == "_" {
            ident.name = Name::new(&format!("_#{}", self.position));
        }
        self.advance();
        Ok(ident)
    }

    fn alloc<T: Copy>(&self, node: T) -> &'a T {
        self.arena.alloc(node)
    }

    fn slice<T: Copy>(&self, nodes: &[T]) -> &'a [T] {
        if nodes.is_empty() { &[] } else { self.arena.alloc_slice_copy(nodes) }
    }

    /// `item (separator item)*`
    fn separated<T: Copy>(&mut self, separator: Kind, mut item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<&'a [T]> {
        let first = item(self)?;
        if !self.at(separator) {
            return Ok(std::slice::from_ref(self.alloc(first)));
        }
        let mut items = List::new();
        items.push(first);
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(self.slice(&items))
    }

    /// `( item, ... )`, which may be empty.
    fn parenthesized_list<T: Copy>(&mut self, item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<&'a [T]> {
        self.expect(Kind::OpenParen)?;
        if matches!(self.kind, Kind::CloseParen | Kind::Semicolon) {
            self.expect(Kind::CloseParen)?;
            return Ok(&[]);
        }
        let items = self.separated(Kind::Comma, item)?;
        self.close_list(Kind::CloseParen)?;
        Ok(items)
    }

    fn close_list(&mut self, closer: Kind) -> Parse<()> {
        if self.eat(closer) { Ok(()) } else { Err(self.missing(&format!("`,` or {}", closer.description()))) }
    }

    /// `(introducer rule)?`
    fn after<T>(&mut self, introducer: Kind, rule: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<Option<T>> {
        if self.eat(introducer) { rule(self).map(Some) } else { Ok(None) }
    }

    /// Every cycle in the grammar passes through here, which bounds the stack.
    fn nested<T>(&mut self, nesting: Nesting, rule: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        if self.nesting[nesting as usize] >= MAX_NESTING + LIMIT_MARGIN {
            return Err(self.exceed_limit("nested", MAX_NESTING));
        }
        self.nesting[nesting as usize] += 1;
        let result = rule(self);
        self.nesting[nesting as usize] -= 1;
        result
    }

    /// Runs a rule that calls `grow`, so that its tree is not stacked on top of its siblings'.
    fn measured<T>(&mut self, rule: impl FnOnce(&mut Self) -> T) -> T {
        let siblings = std::mem::take(&mut self.height);
        let result = rule(self);
        self.height = self.height.max(siblings);
        result
    }

    /// Accounts for a node that a loop puts above what has been parsed.
    fn grow(&mut self) -> Parse<()> {
        self.height += 1;
        self.check_height(self.height as usize)
    }

    fn check_height(&mut self, height: usize) -> Parse<()> {
        if height > (MAX_HEIGHT + LIMIT_MARGIN) as usize {
            Err(self.exceed_limit("chained", MAX_HEIGHT))
        } else {
            Ok(())
        }
    }

    #[cold]
    fn exceed_limit(&mut self, how: &str, limit: u32) -> Reported {
        self.refuse(format!("this code is {how} more than {limit} levels deep"))
    }

    #[cold]
    fn refuse(&mut self, message: String) -> Reported {
        if !self.has_given_up {
            let error = SyntaxError::new(self.span(), message);
            self.exceeded_limit = Some(error.with_help("split it into smaller parts"));
        }
        self.give_up();
        Reported
    }
}
