//! Typed trees to bytecode, a function at a time, when it is first called.
//!
//! Registers are taken and given back like a stack. An expression writes its destination last, so that may be a
//! variable which the expression reads.

mod assembler;
mod calls;
mod closures;
mod conditions;
mod directed;
mod exits;
mod expressions;
mod implied;
mod operators;
mod places;
mod shapes;
mod statements;
mod switches;

pub use closures::{Closure, Variable};
pub use shapes::Checks;

use super::functions::{Function, Link, Source, Title};
use super::machine::Machine;
use super::natives;
use super::op::{Opcode, Register, address_of};
use crate::memo::Map;
use crate::name::{Name, name};
use crate::program::{MethodRef, Owner, Program};
use crate::solve::Env;
use crate::syntax::ast::Modifiers;
use crate::types::{ClassId, Constraints, FUNCTION_LEVEL, Kind, Type, Types};
use crate::typing::tree::Local;
use assembler::Assembler;
use exits::Exit;

/// Where the code stands.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub title: Title,
    locals: &'a [Local],
    is_extended: bool,
    conditions: Constraints,
    /// What the type variables stand for, by level, as far as that is needed.
    arguments: Types,
    /// The same for those from `FUNCTION_LEVEL` on.
    function_arguments: Types,
}

struct Compiler<'m, 'a> {
    machine: &'m mut Machine<'a>,
    program: &'a Program<'a>,
    code: Assembler,
    context: Context<'a>,
    variables: Map<Variable, Register>,
    /// What register 0 holds, if variables can be reached through it.
    instance: Option<closures::Instance<'a>>,
    /// The statements that a jump may leave, innermost last.
    exits: Vec<Exit>,
    result: Type,
    /// How many members the loops over them have looked at.
    unrolled: usize,
}

pub fn compile<'a>(machine: &mut Machine<'a>, source: Source<'a>, arguments: Types) -> Function {
    let program = machine.program;
    let context = |owner, name, conditions| Context {
        title: Title { owner, name, file: None },
        locals: &[],
        is_extended: false,
        conditions,
        arguments,
        function_arguments: Types::EMPTY,
    };
    let context = match source {
        Source::Method(method) => context(method.owner, method.name, method.env),
        Source::Initializers { class, is_static } => {
            let name = if is_static { name!("<clinit>") } else { name!("<init>") };
            context(Owner::Class(class), name, program.header(class).env)
        }
        Source::Lambda(class) => {
            let Closure { lambda, context, .. } = machine.classes[class].closure.expect("the class is a lambda's");
            let function_arguments = arguments.into_iter().skip(lambda.method.outer_variables.len()).collect();
            Context { function_arguments, ..context }
        }
    };
    let mut compiler = Compiler {
        machine,
        program,
        code: Assembler::default(),
        context,
        variables: Map::default(),
        instance: None,
        exits: Vec::new(),
        result: Type::new(Kind::Void),
        unrolled: 0,
    };
    match source {
        Source::Method(method) => compiler.method(method),
        Source::Initializers { class, is_static } => {
            if !is_static {
                compiler.take_receiver(Owner::Class(class));
            }
            compiler.initializers(class, is_static);
        }
        Source::Lambda(class) => compiler.lambda_body(class),
    }
    compiler.finish()
}

impl<'a> Compiler<'_, 'a> {
    fn finish(mut self) -> Function {
        if self.code.has_too_many_registers() {
            self.code = Assembler::default();
            self.fail("InternalError", "a method needs more than 65,535 registers");
        } else if self.result.kind() == Kind::Void {
            // A constructor gives its object.
            self.code.emit(Opcode::Return, 0, 0, 0);
        } else {
            self.fail("InternalError", "a method ended without a result");
        }
        self.code.finish(self.program.arena(), Some(self.context.title))
    }

    fn env(&self) -> Env<'a> {
        self.machine.tables().env(self.context.conditions)
    }

    fn link(&mut self, link: Link<'a>, a: Register, b: Register, c: Register) {
        let index = self.machine.functions.add_link(link, self.code.live());
        self.code.emit_with(Opcode::Unlinked, a, b, c, index);
    }

    fn fail(&mut self, exception: &'static str, message: &str) {
        self.link(Link::Fail(exception, self.program.arena().alloc_str(message)), 0, 0, 0);
    }

    fn reject_untyped(&mut self) {
        self.fail("InternalError", "this code could not be typed");
    }

    fn take_receiver(&mut self, owner: Owner) {
        self.variables.insert(Variable::This(owner), self.code.register());
        if let Owner::Class(class) = owner {
            self.instance = Some(closures::Instance::Of(class));
        }
    }

    fn method(&mut self, method: MethodRef<'a>) {
        self.result = method.result;
        if !method.is_static() {
            self.take_receiver(method.owner);
        }
        let parameters: Vec<Register> = method.parameters.iter().map(|_| self.code.register()).collect();
        if method.is(Modifiers::NATIVE) {
            match natives::find(self.program, method) {
                Some(native) => self.code.emit_with(Opcode::CallNative, 0, 0, 0, address_of(native as *const ())),
                None => self.fail("UnsatisfiedLinkError", &self.program.show_member(&method)),
            }
            self.code.emit(Opcode::Return, 0, 0, 0);
        } else if let Some((unit, body)) = self.machine.trees.body(method) {
            (self.context.locals, self.context.title.file) = (&unit.locals, unit.file);
            self.context.is_extended = unit.is_extended;
            self.variables.extend(body.parameters.iter().map(|&id| Variable::Local(id)).zip(parameters));
            // An enum's constructor calls no other, unless it says so.
            if let Some(class) = method.class().filter(|_| method.is_constructor() && body.constructor_call().is_none())
            {
                self.initializers(class, false);
            }
            self.statement(&body.block);
        } else {
            self.implied_method(method);
        }
    }

    /// They may have been typed apart from the constructor that they become part of.
    fn initializers(&mut self, class: ClassId, is_static: bool) {
        let Some((unit, all)) = self.machine.trees.initializers(class) else { return };
        (self.context.title.file, self.context.is_extended) = (unit.file, unit.is_extended);
        let receiver = self.variables.get_key_value(&Variable::This(Owner::Class(class)));
        let own_variables = receiver.map(|(&variable, &register)| (variable, register)).into_iter().collect();
        let variables = std::mem::replace(&mut self.variables, own_variables);
        let locals = std::mem::replace(&mut self.context.locals, &unit.locals);
        for initializer in all.iter().filter(|own| own.is_static == is_static) {
            self.nested(&initializer.statement);
        }
        (self.variables, self.context.locals) = (variables, locals);
    }

    /// The type at run time. What is not known there is the error type, which matches anything.
    fn concrete(&self, ty: Type) -> Type {
        self.concrete_with(ty, |_| None)
    }

    /// `open` may give a term for a capture.
    fn concrete_with(&self, ty: Type, mut open: impl FnMut(Type) -> Option<Type>) -> Type {
        let is_open = |part: Type| part.has_variables() || part.has_captures() || part.has_unknowns();
        let concrete = ty.rewrite(is_open, |part| match part.kind() {
            Kind::Variable { level, .. } => {
                let known = match (level as usize).checked_sub(FUNCTION_LEVEL) {
                    Some(index) => self.context.function_arguments.get(index).copied(),
                    None => self.context.arguments.get(level as usize).copied(),
                };
                Some(known.unwrap_or_else(Type::error))
            }
            Kind::Capture { .. } => Some(open(part).unwrap_or_else(Type::error)),
            Kind::Unknown(_) => Some(Type::error()),
            _ => None,
        });
        // The static type of a value of a captured type is its bound.
        match ty.kind() {
            Kind::Capture { .. } if concrete.is_error() => {
                let mut bounds = self.env().upper_bounds(ty).into_iter();
                bounds
                    .find(|bound| !matches!(bound.kind(), Kind::Capture { .. }))
                    .map_or(concrete, |it| self.concrete(it))
            }
            _ => concrete,
        }
    }

    /// The type of a new object: raw, unless its arguments are needed.
    fn object_type(&self, ty: Type) -> Type {
        let machine = &*self.machine;
        match ty.kind() {
            Kind::Intersection(parts) => ty.with_parts(parts.map(|part| self.object_type(part))),
            Kind::Class(class, _) if machine.reification.covers_owner(machine.tables(), Owner::Class(class)) => {
                self.concrete(ty)
            }
            _ => ty.raw(),
        }
    }

    fn lambda_context(&self) -> Context<'a> {
        let name = match self.context.title.name.as_str() {
            "<init>" => name!("lambda$new"),
            "<clinit>" => name!("lambda$static"),
            own if own.starts_with("lambda$") => self.context.title.name,
            own => Name::new(&format!("lambda${own}")),
        };
        Context { title: Title { name, ..self.context.title }, ..self.context }
    }
}
