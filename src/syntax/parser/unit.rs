//! A whole file: its package, imports, and top-level or module declarations.

use super::{Kind, List, Parse, Parser};
use crate::syntax::Parsed;
use crate::syntax::ast::{Alias, Ident, ImplementationDecl, Import, TypeDecl, Unit};

#[derive(Default)]
struct PartialUnit<'a> {
    package: &'a [Ident],
    imports: Vec<Import<'a>>,
    types: Vec<&'a TypeDecl<'a>>,
    implementations: Vec<&'a ImplementationDecl<'a>>,
    aliases: Vec<Alias<'a>>,
}

impl<'a> Parser<'_, 'a> {
    pub(in crate::syntax) fn file(mut self) -> Parsed<'a> {
        let mut unit = PartialUnit::default();
        while !self.at(Kind::End) {
            let first = self.position;
            if self.top_level(&mut unit).is_err() {
                self.skip_to_top_level(first);
            }
        }
        let unit = Unit {
            package: unit.package,
            imports: self.slice(&unit.imports),
            types: self.slice(&unit.types),
            implementations: self.slice(&unit.implementations),
            aliases: self.slice(&unit.aliases),
            is_extended: self.is_extended,
            ..Unit::default()
        };
        Parsed { unit, errors: self.take_errors(), exceeded_limit: self.exceeded_limit, bodies: self.bodies }
    }

    fn top_level(&mut self, unit: &mut PartialUnit<'a>) -> Parse<()> {
        if self.eat(Kind::Semicolon) {
            return Ok(());
        }
        let has_declarations = !unit.types.is_empty() || !unit.implementations.is_empty();
        if self.at(Kind::Import) {
            if has_declarations {
                self.report_at(self.span(), "imports must come before all declarations");
            }
            unit.imports.push(self.import()?);
            return self.semicolon();
        }
        let prefix = self.prefix()?;
        self.is_adrift &= !self.is_type_declaration(self.position) && !self.at(Kind::Implementation);
        if self.is_type_declaration(self.position) {
            unit.types.push(self.type_declaration(prefix)?);
        } else if self.at(Kind::Implementation) {
            unit.implementations.push(self.implementation(prefix)?);
        } else if self.at_alias() {
            unit.aliases.push(self.alias(prefix)?);
        } else if prefix.modifiers.is_empty() && self.at(Kind::Package) {
            if has_declarations || !unit.imports.is_empty() || !unit.package.is_empty() {
                return Err(self.report_at(self.span(), "`package` must come first in the file, and only once"));
            }
            self.advance();
            unit.package = self.qualified_name()?;
            self.semicolon()?;
        } else if prefix.modifiers.is_empty() && (self.at_word("module") || self.at_word("open")) {
            self.module()?;
        } else {
            if self.lacks_open_brace() && !self.at(Kind::CloseBrace) {
                self.damage_last_declaration(unit);
            }
            return Err(self.expected("a class, interface or implementation"));
        }
        Ok(())
    }

    /// A spare `}` has closed the last declaration early, and cost it the members that follow.
    fn damage_last_declaration(&self, unit: &mut PartialUnit<'a>) {
        let type_header = unit.types.last().map(|last| last.header);
        if let Some(last) = unit.implementations.last_mut().filter(|last| Some(last.header) > type_header) {
            *last = self.alloc(ImplementationDecl { is_damaged: true, ..**last });
        } else if let Some(last) = unit.types.last_mut() {
            *last = self.alloc(TypeDecl { is_damaged: true, ..**last });
        }
    }

    fn qualified_name(&mut self) -> Parse<&'a [Ident]> {
        self.separated(Kind::Dot, Self::ident)
    }

    fn import(&mut self) -> Parse<Import<'a>> {
        self.advance();
        let is_static = self.eat(Kind::Static);
        let mut path = List::new();
        path.push(self.ident()?);
        self.expect(Kind::Dot)?;
        let on_demand = loop {
            if self.eat(Kind::Star) {
                break true;
            }
            path.push(self.ident()?);
            if !self.eat(Kind::Dot) {
                break false;
            }
        };
        Ok(Import { path: self.slice(&path), is_static, on_demand })
    }

    /// A module declaration, which is checked and dropped.
    fn module(&mut self) -> Parse<()> {
        self.eat_word("open");
        if !self.eat_word("module") {
            return Err(self.expected("`module`"));
        }
        self.qualified_name()?;
        self.open_brace()?;
        while !self.closes_braces() {
            let first = self.position;
            if self.module_directive().is_err() {
                self.skip_rest(first);
            }
        }
        Ok(())
    }

    fn module_directive(&mut self) -> Parse<()> {
        let list_introducer = if self.eat_word("requires") {
            // `transitive` may also be the module's name.
            while self.at(Kind::Static)
                || self.at_word("transitive") && !matches!(self.peek(1), Kind::Dot | Kind::Semicolon)
            {
                self.advance();
            }
            None
        } else if self.eat_word("exports") || self.eat_word("opens") {
            Some("to")
        } else if self.eat_word("provides") {
            Some("with")
        } else if self.eat_word("uses") {
            None
        } else {
            return Err(self.expected("`requires`, `exports`, `opens`, `uses` or `provides`"));
        };
        self.qualified_name()?;
        if list_introducer.is_some_and(|word| self.eat_word(word)) {
            self.separated(Kind::Comma, Self::qualified_name)?;
        } else if list_introducer == Some("with") {
            return Err(self.missing("`with`"));
        }
        self.semicolon()
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word) && self.eat(Kind::Identifier)
    }
}
