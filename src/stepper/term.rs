//! The expressions of Figure 3, with substitution and printing.

use std::rc::Rc;

use itertools::Itertools;

use crate::name::{Name, name};
use crate::program::{Program, Scope};
use crate::syntax::ast::{self, ExprKind};
use crate::types::{Constraint, Kind, Type, Types};

/// Its operands are in the order of evaluation, a receiver first. Copies share their parts.
#[derive(Clone, PartialEq, Eq)]
pub struct Term(Rc<Node>);

#[derive(PartialEq, Eq)]
struct Node {
    form: Form,
    operands: Vec<Term>,
    is_value: bool,
}

/// A value may be nested too deeply for the stack.
impl Drop for Node {
    fn drop(&mut self) {
        while let Some(Term(operand)) = self.operands.pop() {
            if let Some(mut unshared) = Rc::into_inner(operand) {
                self.operands.append(&mut unshared.operands);
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// `this` is one too.
    Variable(Name),
    Field(Name),
    /// With the method's type arguments.
    Call(Name, Types),
    StaticCall(Constraint, Name, Types),
    New(Type),
    Cast(Type),
}

impl Term {
    pub fn new(form: Form, operands: Vec<Term>) -> Term {
        let is_value = matches!(form, Form::New(_)) && operands.iter().all(Term::is_value);
        Term(Rc::new(Node { form, operands, is_value }))
    }

    pub fn object(ty: Type, fields: Vec<Term>) -> Term {
        Term::new(Form::New(ty), fields)
    }

    /// `written` is of CoreGI, and has no syntax error.
    pub fn resolve<'a>(program: &Program<'a>, scope: Scope<'a>, written: &ast::Expr<'_>) -> Term {
        let resolve = |operand| Term::resolve(program, scope, operand);
        let ty = |written| program.resolve_type(scope, written);
        match written.kind {
            ExprKind::Name(ident) => Term::new(Form::Variable(ident.name), Vec::new()),
            ExprKind::This(_) => Term::new(Form::Variable(name!("this")), Vec::new()),
            ExprKind::Select { target, ident } => Term::new(Form::Field(ident.name), vec![resolve(target)]),
            ExprKind::New(new) => Term::new(Form::New(ty(&new.ty)), new.arguments.iter().map(resolve).collect()),
            ExprKind::Cast { types: [target], operand } => Term::new(Form::Cast(ty(target)), vec![resolve(operand)]),
            ExprKind::Call(&ast::Call { target: Some(target), type_arguments, ident, arguments, .. }) => {
                let types = type_arguments.iter().map(ty).collect();
                let (form, receiver) = match target.kind {
                    ExprKind::Heads(heads) => {
                        (Form::StaticCall(program.resolve_target(scope, heads), ident.name, types), None)
                    }
                    _ => (Form::Call(ident.name, types), Some(target)),
                };
                Term::new(form, receiver.into_iter().chain(arguments).map(resolve).collect())
            }
            _ => unreachable!("CoreGI has no other expressions"),
        }
    }

    pub fn form(&self) -> Form {
        self.0.form
    }

    pub fn operands(&self) -> &[Term] {
        &self.0.operands
    }

    pub fn is_value(&self) -> bool {
        self.0.is_value
    }

    /// The `N` of a value `new N(...)`.
    pub fn class_type(&self) -> Type {
        if let Form::New(ty) = self.form() { ty } else { Type::error() }
    }

    pub fn with_operand(&self, index: usize, operand: Term) -> Term {
        let mut operands = self.operands().to_vec();
        operands[index] = operand;
        Term::new(self.form(), operands)
    }

    /// `[values/x][types/X]`. What is put in is closed, so nothing can be captured.
    pub fn substitute(&self, values: &[(Name, &Term)], types: &[Type]) -> Term {
        let form = match self.form() {
            Form::Variable(name) => {
                return values.iter().find(|entry| entry.0 == name).map_or(self, |entry| entry.1).clone();
            }
            Form::Field(name) => Form::Field(name),
            Form::Call(name, arguments) => Form::Call(name, arguments.substitute(types)),
            Form::StaticCall(target, name, arguments) => {
                Form::StaticCall(target.substitute(types), name, arguments.substitute(types))
            }
            Form::New(ty) => Form::New(ty.substitute(types)),
            Form::Cast(ty) => Form::Cast(ty.substitute(types)),
        };
        Term::new(form, self.operands().iter().map(|operand| operand.substitute(values, types)).collect())
    }

    /// As it would be written. Shared parts can make that exponentially long, so past `most_bytes` it is cut off with
    /// `…`, and given as the error.
    pub fn text(&self, program: &Program<'_>, most_bytes: usize) -> Result<String, String> {
        let (mut text, mut pending) = (String::new(), vec![Piece::Term(self)]);
        while let Some(piece) = pending.pop() {
            let first = pending.len();
            match piece {
                Piece::Word(word) if text.len() + word.len() > most_bytes => return Err(text + "…"),
                Piece::Word(word) => text.push_str(word),
                Piece::Type(ty) => push_type(program, ty, &mut pending),
                Piece::Term(term) => term.push_parts(&mut pending),
            }
            pending[first..].reverse();
        }
        Ok(text)
    }

    fn push_parts<'t>(&'t self, pieces: &mut Vec<Piece<'t>>) {
        let mut operands = self.operands().iter().map(Piece::Term);
        match self.form() {
            Form::Variable(name) => return pieces.push(Piece::Word(name.as_str())),
            Form::Cast(ty) => {
                push_list(["(", ") "], [Piece::Type(ty)], pieces);
                return pieces.extend(operands);
            }
            Form::New(ty) => pieces.extend([Piece::Word("new "), Piece::Type(ty)]),
            Form::StaticCall(target, ..) => {
                pieces.push(Piece::Type(target.bound));
                push_list(["[", "]"], target.subjects.into_iter().map(Piece::Type), pieces);
            }
            // A dot binds more tightly than a cast.
            _ if matches!(self.operands()[0].form(), Form::Cast(_)) => push_list(["(", ")"], operands.next(), pieces),
            Form::Field(_) | Form::Call(..) => pieces.extend(operands.next()),
        }
        match self.form() {
            Form::Field(name) => return pieces.extend([".", name.as_str()].map(Piece::Word)),
            Form::Call(name, types) | Form::StaticCall(_, name, types) => {
                pieces.extend([".", name.as_str()].map(Piece::Word));
                push_type_arguments(types, pieces);
            }
            _ => {}
        }
        push_list(["(", ")"], operands, pieces);
    }
}

/// What is still to be printed.
enum Piece<'t> {
    Word(&'static str),
    Type(Type),
    Term(&'t Term),
}

fn push_list<'t>(
    [open, close]: [&'static str; 2],
    items: impl IntoIterator<Item = Piece<'t>>,
    pieces: &mut Vec<Piece<'t>>,
) {
    pieces.push(Piece::Word(open));
    pieces.extend(Itertools::intersperse_with(items.into_iter(), || Piece::Word(", ")));
    pieces.push(Piece::Word(close));
}

/// Unlike a type in a message, it is never cut off.
fn push_type(program: &Program<'_>, ty: Type, pieces: &mut Vec<Piece<'_>>) {
    pieces.push(Piece::Word(match ty.kind() {
        Kind::Class(class, _) => program.class(class).name.as_str(),
        Kind::Variable { name, .. } => name.as_str(),
        _ => "_",
    }));
    push_type_arguments(ty.arguments(), pieces);
}

fn push_type_arguments(arguments: Types, pieces: &mut Vec<Piece<'_>>) {
    if !arguments.is_empty() {
        push_list(["<", ">"], arguments.into_iter().map(Piece::Type), pieces);
    }
}
