//! Method bodies to typed trees.
//!
//! Every question of subtyping or entailment goes to the solver. A type that is not known is the error type, which
//! fits everywhere: the checker never guesses an error, and says so where it gives up.

mod accessors;
mod attempts;
mod calculus;
mod call_errors;
mod calls;
mod checker;
mod classes;
pub mod constant;
mod constant_variables;
mod constructors;
mod conversions;
mod creation;
mod expressions;
mod flow;
mod functions;
mod inference;
mod invocation;
mod lambdas;
mod lattice;
mod links;
mod lookups;
mod loops;
mod names;
mod operand;
mod operators;
mod overloads;
mod patterns;
mod references;
mod resolution;
mod restrictions;
mod retroactive;
mod shape;
mod statements;
mod switches;
pub mod tree;
mod type_patterns;

use std::sync::Arc;

use crate::facts::Site;
use crate::finding::Finding;
use crate::program::{MethodRef, Origin, Owner};
use crate::solve::Tables;
use crate::types::{ClassId, Type};
use checker::Checker;
pub use flow::Node;
pub use lattice::without_captures;
use lookups::{Lookups, SharedLookups};
use tree::{Code, StmtKind, Unit};

/// Checks units on any thread, sharing what it learns of classes.
pub struct Typist<'a>(SharedLookups<'a>);

/// What checking tells besides the tree.
#[derive(Default)]
pub struct Report {
    pub findings: Vec<Finding>,
    /// The generic types that bodies write, and the classes that they declare: the audit's to check.
    pub sites: Vec<Site>,
    pub local_classes: Vec<ClassId>,
    pub bodies_not_checked: usize,
}

impl<'a> Typist<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Typist<'a> {
        Typist(Arc::new(Arc::new(Lookups::new(tables))))
    }

    /// The same, for a thread that checks many units.
    pub fn for_thread(&self) -> Typist<'a> {
        Typist(Arc::new(Arc::clone(&*self.0)))
    }

    /// The minimal type of the main expression of CoreGI that this class stands around, if it has one.
    pub fn main_type(&self, class: ClassId, report: &mut Report) -> Option<Type> {
        let mut found = None;
        self.check(Owner::Class(class), report)?.code.methods.first_mut()?.block.walk_mut(&mut |statement| {
            if let StmtKind::Return(Some(value)) = &statement.kind {
                found = Some(value.ty).filter(|ty| !ty.has_errors());
            }
        });
        found
    }

    /// `owner` stands outside all bodies. A class file has no code. Each call declares the local classes anew.
    pub fn check(&self, owner: Owner, report: &mut Report) -> Option<Unit<'a>> {
        let mut checker = Checker::new(self.0.clone());
        let program = checker.program;
        let (scope, code) = match owner {
            Owner::Implementation(id) => (program.implementation_scope(id), checker.implementation_code(id)),
            Owner::Class(id) => {
                let Origin::Source { scope, .. } = program.class(id).origin else { return None };
                let around = checker.surroundings(id)?;
                (scope, checker.class_code(around, id, true))
            }
        };
        let file = scope.unit.file;
        let unit = Unit { file, is_extended: scope.unit.ast.is_extended, locals: checker.locals, code };
        report.findings.append(&mut checker.findings);
        report.sites.append(&mut checker.sites);
        report.local_classes.append(&mut checker.local_classes);
        report.bodies_not_checked += checker.bodies_not_checked;
        if file.is_some() {
            report.findings.extend(flow::check(checker.tables, &unit));
        }
        Some(unit)
    }

    /// One method of a class of the embedded library, or else its initializers.
    pub fn check_part(&self, class: ClassId, method: Option<MethodRef<'a>>) -> Option<Unit<'a>> {
        let (mut checker, mut code) = (Checker::new(self.0.clone()), Code::empty(Owner::Class(class)));
        let around = checker.surroundings(class)?;
        match method {
            Some(method) => code.methods.push(checker.class_method(around, method, true)?),
            None => code.initializers = checker.initializers(around, class, true),
        }
        Some(Unit { file: None, is_extended: false, locals: checker.locals, code })
    }
}
