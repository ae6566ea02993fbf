//! The base relations: what the sources declare.

use std::fmt::Display;

use itertools::Itertools;

use super::FactsError;
use super::schema::{Relation, kind_word};
use super::written::Facts;
use crate::finding::Code;
use crate::memo::Map;
use crate::program::{Frame, ImplId, Origin, Program, Scope, UnitScope};
use crate::sources::{Sources, Span};
use crate::syntax::ast::{self, BoundKind, Member, MethodKind, Modifiers, TypeRef, TypeRefKind};
use crate::syntax::respell;
use crate::types::ClassId;
use crate::workspace::Workspace;

pub fn declared(workspace: &Workspace<'_>) -> Result<Facts, FactsError> {
    let Workspace { program, sources, .. } = *workspace;
    if sources.is_calculus() {
        return Err(FactsError::file(&sources.files()[0].path, "facts describe JavaGI, not CoreGI"));
    } else if let Some(error) = workspace.reading_findings.iter().find(|finding| finding.code == Code::Syntax) {
        let file = &sources[error.place.file];
        let problem = format!("{}; no facts are written of a program with syntax errors", error.message);
        return Err(FactsError::Row {
            path: file.path.clone(),
            line: file.line_and_column(error.place.span.start).0,
            problem,
        });
    }
    let mut writer = Writer { program, sources, facts: Facts::default(), namesakes: Map::default() };
    program.units.iter().for_each(|unit| writer.unit(unit));
    program.source_classes().for_each(|class| writer.class(class));
    let implementations = program.units.iter().flat_map(|unit| unit.ast.implementations);
    (0..).map(ImplId).zip(implementations).for_each(|(id, decl)| writer.implementation(id, decl));
    Ok(writer.facts)
}

struct Writer<'a> {
    program: &'a Program<'a>,
    sources: &'a Sources,
    facts: Facts,
    /// How many declarations have asked for each id.
    namesakes: Map<String, usize>,
}

impl<'a> Writer<'a> {
    /// Gives a declaration its id, with what all declarations have.
    fn declare(&mut self, name: String, scope: Scope<'a>, span: Span, modifiers: Modifiers) -> String {
        let number = *self.namesakes.entry(name.clone()).and_modify(|number| *number += 1).or_insert(1);
        let id = if number == 1 { name } else { format!("{name}#{number}") };
        if let Some(file) = scope.unit.file.map(|file| &self.sources[file]) {
            let (line, column) = file.line_and_column(span.start);
            self.facts.add(Relation::Location, &[&id, &file.display_path(), &line, &column]);
        }
        modifiers.words().for_each(|word| self.facts.add(Relation::Modifier, &[&id, &word]));
        id
    }

    fn list(&mut self, relation: Relation, id: &str, items: impl IntoIterator<Item = impl Display>) {
        items.into_iter().enumerate().for_each(|(position, item)| self.facts.add(relation, &[&id, &position, &item]));
    }

    fn unit(&mut self, unit: &'a UnitScope<'a>) {
        if let Some(file) = unit.file.filter(|_| !unit.ast.package.is_empty()) {
            self.facts.add(Relation::Package, &[&self.sources[file].display_path(), &unit.package]);
        }
        for import in unit.ast.imports {
            let name = dotted(import.path) + if import.on_demand { ".*" } else { "" };
            let id = self.declare(format!("import {name}"), Scope::of(unit), import.path[0].span, Modifiers::empty());
            self.facts.add(Relation::Import, &[&id, &if import.is_static { "static" } else { "plain" }, &name]);
        }
        unit.ast.aliases.iter().for_each(|alias| self.alias(Scope::of(unit), alias));
    }

    /// `type S<X> = T` is written as `type S = <X> => T`.
    fn alias(&mut self, scope: Scope<'a>, ast::Alias { decl, meaning }: &ast::Alias<'_>) {
        let spelled = match meaning.kind {
            TypeRefKind::Constructor(ast::Constructor { body: Some(body), .. }) => {
                let binders = self.as_written(scope, Span { end: body.span.start, ..meaning.span });
                format!(
                    "{} => {}",
                    binders.trim_end_matches("=>").trim_end_matches('=').trim_end(),
                    self.as_written(scope, body.span)
                )
            }
            _ => self.spell(scope, meaning),
        };
        let name = dotted(&[scope.unit.ast.package, &[decl.ident]].concat());
        let id = self.declare(name, scope, decl.header, decl.modifiers - Modifiers::ABSTRACT);
        self.facts.add(Relation::Alias, &[&id, &decl.ident.name, &spelled]);
    }

    fn class(&mut self, class: ClassId) {
        let (program, own) = (self.program, self.program.class(class));
        let Origin::Source { decl, scope } = own.origin else { return };
        let variable_arity = decl.components.last().map_or(Modifiers::empty(), |it| it.modifiers & Modifiers::VARARGS);
        let id = self.declare(program.qualified_name(class), scope, decl.header, decl.modifiers | variable_arity);
        self.facts.add(Relation::Type, &[&id, &kind_word(decl.kind), &own.name]);
        if let Some(outer) = own.outer.map(|outer| self.facts.class_ids[&outer].clone()) {
            self.facts.add(Relation::MemberType, &[&id, &outer]);
        }
        for name in program.annotation_names(class).into_iter().unique() {
            self.facts.add(Relation::Annotation, &[&id, &name]);
        }
        let (header, body) = (program.header_scope(class, scope), program.body_scope(class, scope));
        self.generics(&id, header, &decl.generics);
        self.binders(Relation::Head, &id, header, decl.heads, &decl.generics);
        self.conditions(Relation::HeadCondition, &id, header, decl.head_conditions);
        if let Some(superclass) = decl.superclass.map(|superclass| self.spell(header, superclass)) {
            self.facts.add(Relation::Superclass, &[&id, &superclass]);
        }
        self.types(Relation::Superinterface, &id, header, decl.interfaces);
        self.types(Relation::Permits, &id, header, decl.permits);
        self.parameters(&id, body, decl.components);
        for constant in decl.constants {
            let name = constant.ident.name;
            let own = self.declare(format!("{id}.{name}"), body, constant.ident.span, Modifiers::empty());
            self.facts.add(Relation::EnumConstant, &[&own, &id, &name]);
            constant.body.iter().for_each(|_| self.facts.add(Relation::HasBody, &[&own]));
        }
        self.members(&id, body, decl.members);
        self.facts.class_ids.insert(class, id);
    }

    fn implementation(&mut self, own: ImplId, decl: &ast::ImplementationDecl<'_>) {
        let (program, scope) = (self.program, self.program.implementation_scope(own));
        let name = program.show_target(program.implementation(own).conclusion());
        let id = self.declare(name, scope, decl.header, decl.modifiers);
        let interface = self.spell(scope, &decl.target.interface);
        self.facts.add(Relation::Implementation, &[&id, &interface]);
        self.types(Relation::Head, &id, scope, decl.target.heads);
        self.generics(&id, scope, &decl.generics);
        decl.ident.iter().for_each(|ident| self.facts.add(Relation::ImplementationName, &[&id, &ident.name]));
        if let Some(parent) = decl.parent {
            let parent = match parent.heads.iter().map(|head| self.spell(scope, head)).join(", ") {
                heads if heads.is_empty() => self.as_written(scope, parent.interface.span),
                heads => format!("{} [{heads}]", self.spell(scope, &parent.interface)),
            };
            self.facts.add(Relation::ImplementationParent, &[&id, &parent]);
        }
        self.members(&id, scope, decl.members);
        self.facts.implementation_ids.push(id);
    }

    fn members(&mut self, owner: &str, scope: Scope<'a>, members: &[Member<'_>]) {
        for member in members {
            match *member {
                Member::Field(field) => {
                    let (name, ty) = (field.ident.name, self.spell(scope, &field.ty));
                    let id = self.declare(format!("{owner}.{name}"), scope, field.ident.span, field.modifiers);
                    self.facts.add(Relation::Field, &[&id, &owner, &name, &ty]);
                }
                Member::Method(method) => self.method(owner, scope, method),
                Member::Receiver(block) => {
                    let id = self.declare(format!("{owner}.receiver"), scope, block.head.span, Modifiers::empty());
                    let head = self.spell(scope, &block.head);
                    self.facts.add(Relation::Receiver, &[&id, &owner, &head]);
                    block.methods.iter().for_each(|method| self.method(&id, scope, method));
                }
                // Member types are among the program's classes, and an initializer is all body.
                Member::Type(_) | Member::Initializer { .. } => {}
            }
        }
    }

    fn method(&mut self, owner: &str, scope: Scope<'a>, decl: &ast::MethodDecl<'_>) {
        let (generics, name) = (decl.generics.copied().unwrap_or_default(), decl.ident.name);
        let scope = scope.with(Frame::Variables(scope.next_variables(&generics)), self.program.arena());
        let id = self.declare(format!("{owner}.{name}"), scope, decl.header, decl.modifiers);
        match decl.kind {
            MethodKind::Method => {
                let result = self.spell(scope, &decl.result);
                self.facts.add(Relation::Method, &[&id, &owner, &name, &result]);
            }
            MethodKind::Constructor => self.facts.add(Relation::Constructor, &[&id, &owner, &"plain"]),
            MethodKind::CompactConstructor => self.facts.add(Relation::Constructor, &[&id, &owner, &"compact"]),
        }
        self.generics(&id, scope, &generics);
        self.parameters(&id, scope, decl.parameters);
        self.types(Relation::Throws, &id, scope, decl.throws);
        decl.body.iter().for_each(|_| self.facts.add(Relation::HasBody, &[&id]));
    }

    fn parameters(&mut self, id: &str, scope: Scope<'a>, parameters: &[ast::Parameter<'_>]) {
        for (position, parameter) in parameters.iter().enumerate() {
            let ty = self.spell(scope, &parameter.ty);
            self.facts.add(Relation::Parameter, &[&id, &position, &parameter.ident.name, &ty]);
        }
    }

    fn generics(&mut self, id: &str, scope: Scope<'a>, generics: &ast::Generics<'_>) {
        self.binders(Relation::TypeParameter, id, scope, generics.parameters, generics);
        let conditions = generics.conditions.iter().copied().filter(|condition| !is_kind(condition));
        self.conditions(Relation::Condition, id, scope, &conditions.collect_vec());
    }

    /// Each name, with its kind if it is a constructor.
    fn binders(
        &mut self,
        relation: Relation,
        id: &str,
        scope: Scope<'a>,
        names: &[ast::Ident],
        generics: &ast::Generics<'_>,
    ) {
        let spelled = names.iter().map(|ident| {
            let kind = generics.conditions.iter().find(|it| is_kind(it) && it.subjects[0].span == ident.span);
            format!("{}{}", ident.name, kind.map_or(String::new(), |kind| self.as_written(scope, kind.bound.span)))
        });
        self.list(relation, id, spelled.collect_vec());
    }

    fn conditions(&mut self, relation: Relation, id: &str, scope: Scope<'a>, conditions: &[ast::Condition<'_>]) {
        let spelled = conditions.iter().map(|condition| {
            let subjects = condition.subjects.iter().map(|subject| self.spell(scope, subject)).join(" * ");
            let keyword = if condition.kind == BoundKind::Implements { "implements" } else { "extends" };
            format!("{subjects} {keyword} {}", self.spell(scope, &condition.bound))
        });
        self.list(relation, id, spelled.collect_vec());
    }

    fn types(&mut self, relation: Relation, id: &str, scope: Scope<'a>, types: &[TypeRef<'_>]) {
        self.list(relation, id, types.iter().map(|ty| self.spell(scope, ty)).collect_vec());
    }

    /// As it is written, but with its names in full.
    fn spell(&self, scope: Scope<'a>, ty: &TypeRef<'_>) -> String {
        match ty.kind {
            // Its brackets may stand after a name, or be `...`.
            TypeRefKind::Array(element) => self.spell(scope, element) + "[]",
            // The binders of an anonymous constructor may hide classes.
            _ if self.text(scope, ty.span).contains("=>") => self.as_written(scope, ty.span),
            _ => respell(self.text(scope, ty.span), |name| self.program.full_spelling(scope, name)),
        }
    }

    fn as_written(&self, scope: Scope<'a>, span: Span) -> String {
        respell(self.text(scope, span), |_| None)
    }

    fn text(&self, scope: Scope<'a>, span: Span) -> &'a str {
        let sources = self.sources;
        scope.unit.file.map_or("", |file| &sources[file].text[span.start as usize..span.end as usize])
    }
}

fn is_kind(condition: &ast::Condition<'_>) -> bool {
    matches!(condition.bound.kind, TypeRefKind::Constructor(_))
}

fn dotted(path: &[ast::Ident]) -> String {
    path.iter().map(|ident| ident.name).join(".")
}
