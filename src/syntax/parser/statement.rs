//! Blocks and statements.

use super::{Kind, List, Nesting, Parse, Parser};
use crate::syntax::SyntaxError;
use crate::syntax::ast::{
    Block, Catch, ConstructorCall, Expr, ExprKind, For, Ident, Modifiers, Parameter, Resource, Stmt, StmtKind, Try,
    TypeRef, TypeRefKind, UnaryOperator, Variable,
};

impl<'a> Parser<'_, 'a> {
    pub(super) fn block(&mut self) -> Parse<&'a Block<'a>> {
        let (start, faults) = (self.span(), self.faults);
        self.open_brace()?;
        let mut statements = List::new();
        while !self.closes_braces() && !self.runs_out_of_block() {
            if matches!(self.kind, Kind::Case | Kind::Default) && self.assume_close_brace() {
                break;
            }
            statements.push(self.block_statement());
        }
        let statements = self.slice(&statements);
        Ok(self.alloc(Block { span: self.since(start), statements, is_damaged: self.faults != faults }))
    }

    /// Whether a `}` was forgotten, and the class or the enclosing statement goes on here.
    pub(super) fn runs_out_of_block(&mut self) -> bool {
        (matches!(self.kind, Kind::Else | Kind::Catch | Kind::Finally) || self.at_member()) && self.assume_close_brace()
    }

    /// A statement or local declaration. A broken one is skipped.
    pub(super) fn block_statement(&mut self) -> Stmt<'a> {
        let (first, start) = (self.position, self.span());
        let kind = self.nested(Nesting::Statement, Self::statement_kind).unwrap_or_else(|_| {
            self.skip_rest(first);
            StmtKind::Error
        });
        Stmt { span: self.since(start), kind }
    }

    /// The body of an `if`, loop or label.
    pub(super) fn substatement(&mut self) -> Parse<Stmt<'a>> {
        let start = self.span();
        if self.at(Kind::OpenBrace) {
            return self.block().map(|block| Stmt { span: block.span, kind: StmtKind::Block(block) });
        }
        let kind = self.nested(Nesting::Statement, Self::statement_kind)?;
        let span = self.since(start);
        if matches!(kind, StmtKind::Variables(_) | StmtKind::Type(_)) {
            let error = SyntaxError::new(span, "expected a statement, found a declaration");
            self.report(error.with_help("put it in braces"));
        }
        Ok(Stmt { span, kind })
    }

    pub(super) fn boxed_substatement(&mut self) -> Parse<&'a Stmt<'a>> {
        self.substatement().map(|statement| self.alloc(statement))
    }

    fn statement_kind(&mut self) -> Parse<StmtKind<'a>> {
        match self.kind {
            Kind::OpenBrace => self.block().map(StmtKind::Block),
            Kind::If | Kind::IfSubtypeOf => self.if_chain(),
            Kind::TypeMatch => self.type_match(),
            Kind::ForMember => self.member_loop(),
            Kind::For => self.for_loop(),
            Kind::Try => self.try_statement(),
            Kind::Switch => self.switch().map(StmtKind::Switch),
            Kind::While => {
                self.advance();
                let condition = self.parenthesized()?;
                Ok(StmtKind::While { condition: self.alloc(condition), body: self.boxed_substatement()? })
            }
            Kind::Synchronized => {
                self.advance();
                let lock = self.parenthesized()?;
                Ok(StmtKind::Synchronized { lock: self.alloc(lock), body: self.block()? })
            }
            kind if kind.is_name() && self.peek(1) == Kind::Colon => {
                let label = self.ident()?;
                self.advance();
                Ok(StmtKind::Labelled { label, body: self.boxed_substatement()? })
            }
            Kind::Final | Kind::Abstract | Kind::Strictfp | Kind::At => self.local_declaration(),
            _ if self.is_type_declaration(self.position) => self.local_declaration(),
            _ => {
                let kind = self.simple_statement()?;
                self.semicolon()?;
                Ok(kind)
            }
        }
    }

    /// A statement that ends with `;`, up to there.
    fn simple_statement(&mut self) -> Parse<StmtKind<'a>> {
        use Kind::*;
        let keyword = self.kind;
        if matches!(keyword, Do | Return | Throw | Break | Continue | Assert) || self.at_yield() {
            self.advance();
        } else {
            return self.statement_without_keyword();
        }
        Ok(match keyword {
            Do => {
                let body = self.boxed_substatement()?;
                self.expect(While)?;
                let condition = self.parenthesized()?;
                StmtKind::DoWhile { body, condition: self.alloc(condition) }
            }
            Return if matches!(self.kind, Semicolon | CloseBrace) => StmtKind::Return(None),
            Return => StmtKind::Return(Some(self.boxed_expression()?)),
            Throw => StmtKind::Throw(self.boxed_expression()?),
            Break => StmtKind::Break(self.jump_label()?),
            Continue => StmtKind::Continue(self.jump_label()?),
            Assert => {
                let condition = self.boxed_expression()?;
                StmtKind::Assert { condition, detail: self.after(Colon, Self::boxed_expression)? }
            }
            _ => StmtKind::Yield(self.boxed_expression()?),
        })
    }

    fn statement_without_keyword(&mut self) -> Parse<StmtKind<'a>> {
        use Kind::*;
        let first = self.kind;
        match first {
            Semicolon => return Ok(StmtKind::Empty),
            This | Super if self.peek(1) == OpenParen => return self.constructor_call(None),
            Less => return self.constructor_call(None),
            This | Super | New | OpenParen | PlusPlus | MinusMinus | Plus | Minus | Bang | Tilde | TypeOperator => {}
            Void if self.peek(1) == Dot => {}
            _ if self.at_variable() => return self.local_variables(Modifiers::empty()),
            kind if kind.is_name() || kind.is_literal() || kind.primitive().is_some() => {}
            _ => return Err(self.expected("a statement")),
        }
        let faults = self.faults;
        let expression = self.boxed_expression()?;
        if self.eat(Dot) {
            return self.constructor_call(Some(expression));
        }
        // With no `;` after it, that is the better complaint.
        if self.at(Semicolon) && self.faults == faults {
            self.require_effect(expression);
        }
        Ok(StmtKind::Expr(expression))
    }

    /// Whether `yield` is the keyword here, and not a variable.
    fn at_yield(&self) -> bool {
        use Kind::*;
        self.at(Yield)
            && match self.peek(1) {
                PlusPlus | MinusMinus => self.peek(2) != Semicolon,
                Plus | Minus | Bang | Tilde | OpenParen | Semicolon => true,
                next => next.is_name() || next.is_keyword() || next.is_literal(),
            }
    }

    fn jump_label(&mut self) -> Parse<Option<Ident>> {
        let is_label = self.kind.is_name() && (self.peek(1) == Kind::Semicolon || !self.starts_line(self.position));
        is_label.then(|| self.ident()).transpose()
    }

    fn require_effect(&mut self, expression: &Expr<'a>) {
        use UnaryOperator::*;
        match expression.kind {
            ExprKind::Assign { .. }
            | ExprKind::Call(_)
            | ExprKind::New(_)
            | ExprKind::Error
            | ExprKind::Unary { operator: PreIncrement | PreDecrement | PostIncrement | PostDecrement, .. } => {}
            _ => {
                let error = SyntaxError::new(expression.span, "expected a statement, found an expression");
                self.report(error.with_help("only an assignment, a call, `new`, `++` or `--` can stand alone"));
            }
        }
    }

    fn statement_expression(&mut self) -> Parse<Expr<'a>> {
        let expression = self.expression()?;
        if matches!(self.kind, Kind::Comma | Kind::Semicolon | Kind::CloseParen) {
            self.require_effect(&expression);
        }
        Ok(expression)
    }

    fn constructor_call(&mut self, outer: Option<&'a Expr<'a>>) -> Parse<StmtKind<'a>> {
        let type_arguments = self.type_arguments()?;
        let is_super = self.eat(Kind::Super);
        if !is_super && !self.eat(Kind::This) {
            return Err(self.expected("`this` or `super`"));
        }
        let arguments = self.arguments()?;
        Ok(StmtKind::ConstructorCall(self.alloc(ConstructorCall { is_super, outer, type_arguments, arguments })))
    }

    fn local_declaration(&mut self) -> Parse<StmtKind<'a>> {
        let prefix = self.prefix()?;
        if self.is_type_declaration(self.position) {
            return self.type_declaration(prefix).map(StmtKind::Type);
        }
        if !Modifiers::FINAL.contains(prefix.modifiers) {
            self.report_at(self.since(prefix.start), "a local variable takes no modifier but `final`");
        }
        let variables = self.local_variables(prefix.modifiers)?;
        self.semicolon()?;
        Ok(variables)
    }

    fn local_variables(&mut self, modifiers: Modifiers) -> Parse<StmtKind<'a>> {
        let ty = self.local_type()?;
        self.declarators(modifiers, ty)
    }

    fn declarators(&mut self, modifiers: Modifiers, ty: TypeRef<'a>) -> Parse<StmtKind<'a>> {
        let variables = self.separated(Kind::Comma, |parser| parser.declarator(modifiers, ty))?;
        if let (TypeRefKind::Inferred, [_, second, ..]) = (ty.kind, variables) {
            self.report_at(second.ident.span, "`var` declares one variable at a time");
        }
        Ok(StmtKind::Variables(variables))
    }

    fn declarator(&mut self, modifiers: Modifiers, ty: TypeRef<'a>) -> Parse<Variable<'a>> {
        let ident = self.ident()?;
        let ty = self.trailing_dimensions(ty)?;
        let initializer = self.after(Kind::Assign, Self::initializer)?.map(|value| self.alloc(value));
        Ok(Variable { modifiers, ty, ident, initializer })
    }

    fn if_chain(&mut self) -> Parse<StmtKind<'a>> {
        let mut arms = List::new();
        let otherwise = loop {
            let is_on_types = self.at(Kind::IfSubtypeOf);
            self.advance();
            let condition = if is_on_types { self.subtype_test()? } else { self.parenthesized()? };
            arms.push((condition, self.substatement()?));
            if !self.eat(Kind::Else) {
                break None;
            }
            if !matches!(self.kind, Kind::If | Kind::IfSubtypeOf) {
                break Some(self.boxed_substatement()?);
            }
        };
        Ok(StmtKind::If { arms: self.slice(&arms), otherwise })
    }

    fn for_loop(&mut self) -> Parse<StmtKind<'a>> {
        self.advance();
        self.expect(Kind::OpenParen)?;
        let start = if self.at(Kind::Semicolon) {
            &[]
        } else if self.at_variable() {
            let first = self.span();
            let modifiers = self.variable_modifiers()?;
            let ty = self.local_type()?;
            let kind = self.declarators(modifiers, ty)?;
            if let StmtKind::Variables(&[Variable { ty, ident, initializer: None, .. }]) = kind
                && self.eat(Kind::Colon)
            {
                return self.for_each(Parameter { modifiers, ty, ident });
            }
            self.slice(&[Stmt { span: self.since(first), kind }])
        } else {
            self.separated(Kind::Comma, |parser| {
                let expression = parser.statement_expression()?;
                Ok(Stmt { span: expression.span, kind: StmtKind::Expr(parser.alloc(expression)) })
            })?
        };
        self.expect(Kind::Semicolon)?;
        let condition = if self.at(Kind::Semicolon) { None } else { Some(self.boxed_expression()?) };
        self.expect(Kind::Semicolon)?;
        let steps =
            if self.at(Kind::CloseParen) { &[] } else { self.separated(Kind::Comma, Self::statement_expression)? };
        self.expect(Kind::CloseParen)?;
        let body = self.substatement()?;
        Ok(StmtKind::For(self.alloc(For { start, condition, steps, body })))
    }

    fn for_each(&mut self, variable: Parameter<'a>) -> Parse<StmtKind<'a>> {
        let iterable = self.boxed_expression()?;
        self.expect(Kind::CloseParen)?;
        Ok(StmtKind::ForEach { variable: self.alloc(variable), iterable, body: self.boxed_substatement()? })
    }

    fn try_statement(&mut self) -> Parse<StmtKind<'a>> {
        let keyword = self.span();
        self.advance();
        let mut resources = List::new();
        if self.eat(Kind::OpenParen) {
            resources.push(self.resource()?);
            while self.eat(Kind::Semicolon) && !self.at(Kind::CloseParen) {
                resources.push(self.resource()?);
            }
            self.expect(Kind::CloseParen)?;
        }
        let body = self.block()?;
        let mut catches = List::new();
        while self.eat(Kind::Catch) {
            catches.push(self.catch_clause()?);
        }
        let finally = self.after(Kind::Finally, Self::block)?;
        if resources.is_empty() && catches.is_empty() && finally.is_none() && !body.is_damaged {
            self.report_at(keyword, "expected `catch` or `finally` after the block of this `try`");
        }
        let (resources, catches) = (self.slice(&resources), self.slice(&catches));
        Ok(StmtKind::Try(self.alloc(Try { resources, body, catches, finally })))
    }

    fn resource(&mut self) -> Parse<Resource<'a>> {
        if !self.at_variable() {
            let existing = self.expression()?;
            if !matches!(existing.kind, ExprKind::Name(_) | ExprKind::Select { .. } | ExprKind::This(_)) {
                self.report_at(existing.span, "expected a variable or its declaration, found another expression");
            }
            return Ok(Resource::Existing(existing));
        }
        let modifiers = self.variable_modifiers()?;
        let ty = self.local_type()?;
        let variable = self.declarator(modifiers, ty)?;
        if variable.initializer.is_none() {
            return Err(self.missing("`=`"));
        }
        Ok(Resource::Declared(variable))
    }

    fn catch_clause(&mut self) -> Parse<Catch<'a>> {
        self.expect(Kind::OpenParen)?;
        let modifiers = self.variable_modifiers()?;
        let types = self.separated(Kind::Or, Self::ty)?;
        let ident = self.ident()?;
        self.expect(Kind::CloseParen)?;
        Ok(Catch { modifiers, types, ident, body: self.block()? })
    }
}
