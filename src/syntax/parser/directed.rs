//! The type-directed forms of `.gi` files.

use super::types::PartialGenerics;
use super::{Kind, List, Parse, Parser};
use crate::sources::Span;
use crate::syntax::SyntaxError;
use crate::syntax::ast::{
    Block, Directed, DirectedForm, Expr, ExprKind, Fold, MemberPattern, MemberSort, Stmt, StmtKind, TypeRef,
};

fn keyword(word: &str) -> Option<Kind> {
    Some(match word {
        "ifsubtypeof" => Kind::IfSubtypeOf,
        "typematch" => Kind::TypeMatch,
        "forfield" | "formethod" => Kind::ForMember,
        "fieldfold" | "methfold" | "getClassName" | "getFieldName" | "getMethodName" | "numFields" | "numMethods" => {
            Kind::TypeOperator
        }
        _ => return None,
    })
}

impl<'a> Parser<'_, 'a> {
    pub(in crate::syntax) fn reserving_directed_words(mut self) -> Self {
        for position in (0..self.tokens.len()).rev() {
            self.move_to(position);
            if let Some(kind) = self.at(Kind::Identifier).then(|| keyword(&self.word())).flatten() {
                (self.tokens[position].kind, self.kind) = (kind, kind);
            }
        }
        self
    }

    fn directed(&self, start: Span, subject: TypeRef<'a>, form: DirectedForm<'a>) -> Expr<'a> {
        Expr { span: self.since(start), kind: ExprKind::Directed(self.alloc(Directed { subject, form })) }
    }

    fn expect_word(&mut self, word: &str) -> Parse<()> {
        if !self.at_word(word) {
            return Err(self.missing(&format!("`{word}`")));
        }
        self.advance();
        Ok(())
    }

    /// Takes a keyword that comes in two forms.
    fn member_sort(&mut self) -> MemberSort {
        let sort = if self.word().to_lowercase().contains("field") { MemberSort::Field } else { MemberSort::Method };
        self.advance();
        sort
    }

    /// There, each `_` is a variable of its own.
    fn in_type_pattern<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.is_in_type_pattern = true;
        let parsed = rule(self);
        self.is_in_type_pattern = false;
        parsed
    }

    /// `(T, U)` after `ifsubtypeof`.
    pub(super) fn subtype_test(&mut self) -> Parse<Expr<'a>> {
        let start = self.span();
        self.expect(Kind::OpenParen)?;
        let subject = self.ty()?;
        self.expect(Kind::Comma)?;
        let bound = self.ty()?;
        self.expect(Kind::CloseParen)?;
        Ok(self.directed(start, subject, DirectedForm::IsSubtype(bound)))
    }

    pub(super) fn type_match(&mut self) -> Parse<StmtKind<'a>> {
        let keyword = self.span();
        self.advance();
        let subject = self.ty()?;
        self.expect_word("with")?;
        let mut arms = List::new();
        while !self.eat(Kind::Default) {
            if self.kind_after_type(self.position) != Some(Kind::Colon) {
                let error = SyntaxError::new(keyword, "this `typematch` ends without a `default` branch");
                self.report(error.with_help("end it with `default: {}`; a branch of several statements needs braces"));
                return Ok(StmtKind::Error);
            }
            let (start, pattern) = (self.span(), self.in_type_pattern(Self::ty)?);
            let test = self.directed(start, subject, DirectedForm::Matches(pattern));
            self.expect(Kind::Colon)?;
            arms.push((test, self.substatement()?));
        }
        self.expect(Kind::Colon)?;
        let otherwise = self.substatement()?;
        if !arms.is_empty() {
            return Ok(StmtKind::If { arms: self.slice(&arms), otherwise: Some(self.alloc(otherwise)) });
        }
        // Nothing tests the type, but it must still be one.
        let mention = self.alloc(self.directed(keyword, subject, DirectedForm::ClassName));
        let statements = self.slice(&[Stmt { span: subject.span, kind: StmtKind::Expr(mention) }, otherwise]);
        Ok(StmtKind::Block(self.alloc(Block { span: self.since(keyword), statements, is_damaged: false })))
    }

    pub(super) fn member_loop(&mut self) -> Parse<StmtKind<'a>> {
        let (start, sort) = (self.span(), self.member_sort());
        self.expect(Kind::OpenParen)?;
        let (pattern, subject) = self.members_in(sort)?;
        let condition = self.alloc(self.directed(start, subject, DirectedForm::NextMember(pattern)));
        Ok(StmtKind::While { condition, body: self.boxed_substatement()? })
    }

    /// `X f in T)` or `R m(A) in T)`
    fn members_in(&mut self, sort: MemberSort) -> Parse<(MemberPattern<'a>, TypeRef<'a>)> {
        let pattern = self.in_type_pattern(|parser| parser.member_pattern(sort))?;
        self.expect_word("in")?;
        let subject = self.ty()?;
        self.expect(Kind::CloseParen)?;
        Ok((pattern, subject))
    }

    fn member_pattern(&mut self, sort: MemberSort) -> Parse<MemberPattern<'a>> {
        let (mut generics, is_method) = (PartialGenerics::default(), sort == MemberSort::Method);
        if is_method {
            self.type_parameters(&mut generics)?;
        }
        let (ty, accessor) = (if is_method { self.type_or_void()? } else { self.ty()? }, self.ident()?);
        let parameters = if is_method { self.parenthesized_list(Self::parameter_pattern)? } else { &[] };
        if is_method {
            self.where_clause(&mut generics.conditions)?;
        }
        Ok(MemberPattern { sort, generics: self.finish_generics(&generics), ty, accessor, parameters })
    }

    /// A name may follow, and means nothing.
    fn parameter_pattern(&mut self) -> Parse<TypeRef<'a>> {
        let ty = self.ty()?;
        if self.kind.is_name() {
            self.advance();
        }
        Ok(ty)
    }

    pub(super) fn type_operator(&mut self) -> Parse<ExprKind<'a>> {
        let (start, word, sort) = (self.span(), self.word(), self.member_sort());
        if word.ends_with("fold") {
            return self.fold(start, sort);
        }
        self.expect(Kind::Less)?;
        let subject = self.ty()?;
        let form = match &*word {
            "getClassName" => DirectedForm::ClassName,
            "numFields" | "numMethods" => DirectedForm::Count(sort),
            _ => self.expect(Kind::Comma).and_then(|()| self.ident()).map(|own| DirectedForm::MemberName(sort, own))?,
        };
        self.expect(Kind::Greater)?;
        Ok(self.directed(start, subject, form).kind)
    }

    fn fold(&mut self, keyword: Span, sort: MemberSort) -> Parse<ExprKind<'a>> {
        self.expect(Kind::OpenParen)?;
        let (ty, accumulator) = (self.ty()?, self.ident()?);
        self.expect(Kind::Assign)?;
        let start = self.initializer()?;
        self.expect(Kind::Semicolon)?;
        let (pattern, subject) = self.members_in(sort)?;
        let fold = Fold { ty, accumulator, start, pattern, body: self.expression()? };
        Ok(self.directed(keyword, subject, DirectedForm::Fold(self.alloc(fold))).kind)
    }
}
