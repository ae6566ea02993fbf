//! The kinds of token, and the patterns that match them.
//!
//! A pattern matches only the start of a comment or literal; the lexer finds the end.

use logos::Logos;

use super::ast::{Modifiers, Primitive};
use crate::sources::Span;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\n\r\x0C]+")]
#[rustfmt::skip]
pub enum Kind {
    #[regex("[A-Za-z_$][A-Za-z0-9_$]*")] Identifier,

    // Contextual keywords, which are names too. `is_name` relies on their coming first.
    #[token("as")] As,
    #[token("implementation")] Implementation,
    #[token("permits")] Permits,
    #[token("receiver")] Receiver,
    #[token("record")] Record,
    #[token("sealed")] Sealed,
    #[token("var")] Var,
    #[token("when")] When,
    #[token("where")] Where,
    #[token("yield")] Yield,

    #[token("abstract")] Abstract,
    #[token("assert")] Assert,
    #[token("boolean")] Boolean,
    #[token("break")] Break,
    #[token("byte")] Byte,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("char")] Char,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("final")] Final,
    #[token("finally")] Finally,
    #[token("float")] Float,
    #[token("for")] For,
    #[token("if")] If,
    #[token("implements")] Implements,
    #[token("import")] Import,
    #[token("instanceof")] Instanceof,
    #[token("int")] Int,
    #[token("interface")] Interface,
    #[token("long")] Long,
    #[token("native")] Native,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("package")] Package,
    #[token("private")] Private,
    #[token("protected")] Protected,
    #[token("public")] Public,
    #[token("return")] Return,
    #[token("short")] Short,
    #[token("static")] Static,
    #[token("strictfp")] Strictfp,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("synchronized")] Synchronized,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("throws")] Throws,
    #[token("transient")] Transient,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("void")] Void,
    #[token("volatile")] Volatile,
    #[token("while")] While,
    // Names, except in a `.gi` file.
    IfSubtypeOf, TypeMatch, ForMember, TypeOperator,
    #[token("const")] #[token("goto")] Reserved,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("@")] At,
    #[token("::")] ColonColon,
    #[token(":")] Colon,
    #[token("?")] Question,
    #[token("->")] Arrow,
    #[token("=")] Assign,
    #[token("==")] EqualEqual,
    #[token("!=")] BangEqual,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token("<<")] LessLess,
    /// Always alone, since it may close type arguments. The parser joins `>>`, `>=` and the like.
    #[token(">")] Greater,
    #[token("!")] Bang,
    #[token("~")] Tilde,
    #[token("&&")] AndAnd,
    #[token("||")] OrOr,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("^")] Caret,
    #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign,
    #[token("*=")] StarAssign,
    #[token("/=")] SlashAssign,
    #[token("%=")] PercentAssign,
    #[token("&=")] AndAssign,
    #[token("|=")] OrAssign,
    #[token("^=")] CaretAssign,
    #[token("<<=")] LessLessAssign,

    #[regex(r"\.?[0-9]")] Number,
    #[token("'")] CharLiteral,
    #[token("\"")] StringLiteral,
    #[token("\"\"\"")] TextBlock,
    #[token("//")] LineComment,
    #[token("/*")] BlockComment,

    /// CoreGI's `•`, the empty sequence.
    Bullet,
    /// Text that the lexer has reported.
    Invalid,
    End,
}

impl Kind {
    pub fn is_name(self) -> bool {
        self as u8 <= Kind::Yield as u8
    }

    pub fn is_keyword(self) -> bool {
        !self.is_name() && self as u8 <= Kind::Reserved as u8
    }

    pub fn is_literal(self) -> bool {
        use Kind::*;
        matches!(self, Number | CharLiteral | StringLiteral | TextBlock | True | False | Null)
    }

    pub fn primitive(self) -> Option<Primitive> {
        Some(match self {
            Kind::Boolean => Primitive::Boolean,
            Kind::Byte => Primitive::Byte,
            Kind::Short => Primitive::Short,
            Kind::Char => Primitive::Char,
            Kind::Int => Primitive::Int,
            Kind::Long => Primitive::Long,
            Kind::Float => Primitive::Float,
            Kind::Double => Primitive::Double,
            _ => return None,
        })
    }

    /// The modifier that a reserved word stands for.
    pub fn modifier(self) -> Option<Modifiers> {
        Some(match self {
            Kind::Public => Modifiers::PUBLIC,
            Kind::Private => Modifiers::PRIVATE,
            Kind::Protected => Modifiers::PROTECTED,
            Kind::Static => Modifiers::STATIC,
            Kind::Final => Modifiers::FINAL,
            Kind::Synchronized => Modifiers::SYNCHRONIZED,
            Kind::Volatile => Modifiers::VOLATILE,
            Kind::Transient => Modifiers::TRANSIENT,
            Kind::Native => Modifiers::NATIVE,
            Kind::Abstract => Modifiers::ABSTRACT,
            Kind::Strictfp => Modifiers::STRICTFP,
            Kind::Default => Modifiers::DEFAULT,
            _ => return None,
        })
    }

    /// How a message names a token that the grammar demands.
    pub fn description(self) -> String {
        let spelling = match self {
            Kind::OpenParen => "(",
            Kind::CloseParen => ")",
            Kind::OpenBrace => "{",
            Kind::CloseBrace => "}",
            Kind::OpenBracket => "[",
            Kind::CloseBracket => "]",
            Kind::Semicolon => ";",
            Kind::Dot => ".",
            Kind::Comma => ",",
            Kind::Less => "<",
            Kind::Colon => ":",
            Kind::ColonColon => "::",
            Kind::Arrow => "->",
            Kind::Assign => "=",
            Kind::Greater => ">",
            keyword => &format!("{keyword:?}").to_lowercase(),
        };
        format!("`{spelling}`")
    }
}
