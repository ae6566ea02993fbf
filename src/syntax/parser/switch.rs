//! Switches, their cases, and patterns.

use super::{Kind, List, Nesting, Parse, Parser};
use crate::syntax::ast::{Case, CaseBody, CaseLabel, Parameter, Pattern, Stmt, Switch};

impl<'a> Parser<'_, 'a> {
    /// A switch statement or expression.
    pub(super) fn switch(&mut self) -> Parse<&'a Switch<'a>> {
        self.advance();
        let selector = self.parenthesized()?;
        self.open_brace()?;
        let mut cases = List::new();
        while !self.closes_braces() && !self.runs_out_of_block() {
            let first = self.position;
            match self.case() {
                Ok(case) => cases.push(case),
                Err(_) => {
                    self.skip_rest(first);
                    self.case_statements();
                }
            }
        }
        let has_colon = |case: &Case<'a>| matches!(case.body, CaseBody::Statements(_));
        if let Some(odd) = cases.iter().find(|case| has_colon(case) != has_colon(&cases[0])) {
            self.report_at(odd.span, "the cases of a switch must all use `:` or all use `->`");
        }
        Ok(self.alloc(Switch { selector, cases: self.slice(&cases) }))
    }

    fn case(&mut self) -> Parse<Case<'a>> {
        let start = self.span();
        let labels = if self.eat(Kind::Default) {
            &[CaseLabel::Default]
        } else if self.eat(Kind::Case) {
            self.separated(Kind::Comma, Self::case_label)?
        } else {
            return Err(self.expected("`case`, `default` or `}`"));
        };
        let guard =
            self.after(Kind::When, |parser| parser.expression_until_arrow(true))?.map(|guard| self.alloc(guard));
        let has_arrow = self.eat(Kind::Arrow);
        if !has_arrow && !self.eat(Kind::Colon) {
            return Err(self.missing("`:` or `->`"));
        }
        let span = self.since(start);
        let body = if !has_arrow {
            let statements = self.case_statements();
            CaseBody::Statements(self.slice(&statements))
        } else if matches!(self.kind, Kind::OpenBrace | Kind::Throw) {
            CaseBody::Stmt(self.substatement().map(|statement| self.alloc(statement))?)
        } else {
            let value = self.boxed_expression()?;
            self.semicolon()?;
            CaseBody::Expr(value)
        };
        Ok(Case { span, labels, guard, body })
    }

    fn case_statements(&mut self) -> List<Stmt<'a>> {
        let mut statements = List::new();
        while !matches!(self.kind, Kind::Case | Kind::Default | Kind::CloseBrace | Kind::End) {
            if self.at_member() && self.lacks_close_brace() {
                break;
            }
            statements.push(self.block_statement());
        }
        statements
    }

    fn case_label(&mut self) -> Parse<CaseLabel<'a>> {
        if self.eat(Kind::Default) {
            Ok(CaseLabel::Default)
        } else if self.at_pattern() {
            self.pattern().map(CaseLabel::Pattern)
        } else {
            self.expression_until_arrow(true).map(CaseLabel::Value)
        }
    }

    pub(super) fn pattern(&mut self) -> Parse<Pattern<'a>> {
        if self.at_word("_") && matches!(self.peek(1), Kind::Comma | Kind::CloseParen) {
            return self.untyped_parameter().map(|unnamed| Pattern::Binding(self.alloc(unnamed)));
        }
        let modifiers = self.variable_modifiers()?;
        let ty = self.local_type()?;
        if self.at(Kind::OpenParen) {
            let components = self.nested(Nesting::Type, |parser| parser.parenthesized_list(Self::pattern))?;
            return Ok(Pattern::Record { ty: self.alloc(ty), components });
        }
        let ident = self.ident()?;
        Ok(Pattern::Binding(self.alloc(Parameter { modifiers, ty, ident })))
    }
}
