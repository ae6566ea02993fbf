//! Text to syntax trees, a file at a time.
//!
//! Parsing yields a tree and errors, never a failure, and knows no types. Text has `\n` line ends and no byte order
//! mark, and is shorter than 4 GiB. Trees do not borrow from it.

pub mod ast;
mod comments;
mod lexer;
mod literal;
mod parser;
mod respell;
#[cfg(test)]
mod tests;
mod token;
mod unicode;

use bumpalo::Bump;

use crate::sources::Span;
pub use comments::marked_comments;
use parser::Parser;
pub use respell::respell;

/// A file's errors past this many are replaced by one that says so.
const MAX_ERRORS: usize = 100;

#[derive(Debug)]
pub struct Parsed<'a> {
    pub unit: ast::Unit<'a>,
    /// In order of position.
    pub errors: Vec<SyntaxError>,
    /// Where the file nests too deeply. The tree ends there.
    pub exceeded_limit: Option<SyntaxError>,
    /// How many method, constructor and initializer bodies stand outside other bodies.
    pub bodies: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// Empty where something is missing.
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl SyntaxError {
    fn new(span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError { span, message: message.into(), help: None }
    }

    fn with_help(self, help: impl Into<String>) -> SyntaxError {
        SyntaxError { help: Some(help.into()), ..self }
    }
}

pub fn parse<'a>(text: &str, arena: &'a Bump) -> Parsed<'a> {
    Parser::new(text, arena).file()
}

/// Parses a `.gi` file.
pub fn parse_extended<'a>(text: &str, arena: &'a Bump) -> Parsed<'a> {
    Parser::extended(text, arena).reserving_directed_words().file()
}

/// Like `parse`, on all threads if the file is large. `arena` gives the calling thread's.
pub fn parse_with_threads<'a>(text: &str, arena: impl Fn() -> &'a Bump + Sync) -> Parsed<'a> {
    const TOKENS_IN_A_PART: usize = 1 << 15;
    parser::parts::parse_in_parts(text, TOKENS_IN_A_PART, arena)
}

/// Parses a program of CoreGI.
pub fn parse_calculus<'a>(text: &str, arena: &'a Bump) -> Parsed<'a> {
    Parser::for_calculus(text, arena).calculus_program()
}

/// Parses `<X, Y extends B> A * B implements I<C> where X implements J`, or `A extends B`.
pub fn parse_goal<'a>(text: &str, arena: &'a Bump) -> Result<ast::Goal<'a>, SyntaxError> {
    Parser::extended(text, arena).query(Parser::goal)
}

/// Parses `pkg.EQ.eq(Expr, int)`, or `Parseable[Integer].parse(String)`.
pub fn parse_call_query<'a>(text: &str, arena: &'a Bump) -> Result<ast::CallQuery<'a>, SyntaxError> {
    Parser::extended(text, arena).query(Parser::call_query)
}

/// The same for CoreGI, where a method may be named like a keyword of Java.
pub fn parse_calculus_call_query<'a>(text: &str, arena: &'a Bump) -> Result<ast::CallQuery<'a>, SyntaxError> {
    Parser::for_calculus(text, arena).query(Parser::call_query)
}

/// Parses `pkg.Handler(A, B)` or `pkg.Handler.handle(A, B)`, as one dotted name and the types.
pub fn parse_handler_call<'a>(
    text: &str,
    arena: &'a Bump,
) -> Result<(ast::TypeRef<'a>, &'a [ast::TypeRef<'a>]), SyntaxError> {
    Parser::new(text, arena).query(Parser::handler_call)
}

/// Parses `I<T> [A, B]`, or a name alone.
pub fn parse_target<'a>(text: &str, arena: &'a Bump) -> Result<ast::InterfaceWithHeads<'a>, SyntaxError> {
    Parser::extended(text, arena).query(Parser::lone_target)
}

/// Parses `<X, F<_> extends B>`.
pub fn parse_parameters<'a>(text: &str, arena: &'a Bump) -> Result<ast::Generics<'a>, SyntaxError> {
    Parser::extended(text, arena).query(Parser::lone_parameters)
}

/// Parses one type or constructor, or `void`.
pub fn parse_type<'a>(text: &str, arena: &'a Bump) -> Result<ast::TypeRef<'a>, SyntaxError> {
    Parser::extended(text, arena).query(Parser::lone_type)
}

/// How many tokens the text has.
pub fn token_count(text: &str) -> usize {
    lexer::lex(text).tokens.len() - 1
}

/// Each longest `a.b.c` in the text, outside comments and literals.
pub fn dotted_names(text: &str) -> Vec<Vec<crate::name::Name>> {
    let (mut paths, mut is_after_dot) = (Vec::<Vec<_>>::new(), false);
    for token in lexer::lex(text).tokens {
        if token.kind == token::Kind::Identifier {
            paths.extend((!is_after_dot || paths.is_empty()).then(Vec::new));
            let name = crate::name::Name::new(&text[token.span.start as usize..token.span.end as usize]);
            paths.last_mut().into_iter().for_each(|path| path.push(name));
        }
        is_after_dot = token.kind == token::Kind::Dot;
    }
    paths
}
