//! Lambdas and local classes, and how their code reaches the variables around it.
//!
//! A lambda's object holds what it captures. A local class puts that in an *environment* where it is declared, and
//! each of its objects points there.

use itertools::Itertools;

use super::{Compiler, Context};
use crate::eval::classes::ClassIndex;
use crate::eval::op::{Opcode, Register};
use crate::program::Owner;
use crate::types::{ClassId, Type};
use crate::typing::Node;
use crate::typing::tree::{CallKind, Code, ExprKind, Lambda, LocalId, Stmt, StmtKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Variable {
    Local(LocalId),
    This(Owner),
    Environment(ClassId),
}

#[derive(Clone, Copy)]
pub struct Closure<'a> {
    pub lambda: &'a Lambda<'a>,
    pub context: Context<'a>,
    captured: &'a [Variable],
}

#[derive(Clone, Copy)]
pub enum Instance<'a> {
    Of(ClassId),
    Closure(&'a [Variable]),
}

fn add_uses(node: Node<'_, '_>, uses: &mut Vec<Variable>) {
    if let Node::Expr(value) = node {
        match &value.kind {
            ExprKind::Local(id) => uses.push(Variable::Local(*id)),
            ExprKind::This(owner) => uses.push(Variable::This(*owner)),
            ExprKind::Call(call) if matches!(call.kind, CallKind::New(_) | CallKind::Constructor) => {
                uses.extend(call.method.class().map(Variable::Environment));
            }
            _ => {}
        }
    }
    node.for_each_child(&mut |child| add_uses(child, uses));
}

impl<'a> Compiler<'_, 'a> {
    /// The fields that lead from register 0 to a variable of the surroundings.
    fn path_to(&mut self, variable: Variable) -> Option<Vec<usize>> {
        let word_among = |captured: &[Variable]| Some(1 + captured.iter().position(|&own| own == variable)?);
        let mut class = match self.instance? {
            Instance::Closure(captured) => return Some(vec![word_among(captured)?]),
            Instance::Of(class) => class,
        };
        let mut path = Vec::new();
        while variable != Variable::This(Owner::Class(class)) {
            let layout = self.machine.layout(class);
            if let Some(word) = layout.environment {
                path.push(word);
                if variable != Variable::Environment(class) {
                    path.push(word_among(self.machine.classes.environments.get(&class)?)?);
                }
                break;
            }
            path.push(layout.outer?);
            class = self.program.class(class).outer?;
        }
        Some(path)
    }

    pub fn load(&mut self, variable: Variable, to: Register) {
        if let Some(&own) = self.variables.get(&variable) {
            return self.code.copy(to, own);
        }
        let Some(path) = self.path_to(variable) else { return self.reject_untyped() };
        // No step can fail, so `to` may hold those between.
        let last = path.into_iter().fold(0, |object, word| {
            self.code.load_field(to, object, word);
            to
        });
        self.code.copy(to, last);
    }

    /// Those that the node uses and that exist here, so not its own.
    fn captured_by(&mut self, node: Node<'a, 'a>) -> &'a [Variable] {
        let mut uses = Vec::new();
        add_uses(node, &mut uses);
        let exists = |variable: &Variable| self.variables.contains_key(variable) || self.path_to(*variable).is_some();
        let captured: Vec<Variable> = uses.into_iter().unique().filter(exists).collect();
        self.program.arena().alloc_slice_copy(&captured)
    }

    fn capture(&mut self, ty: Type, captured: &[Variable], closure: Option<Closure<'a>>, to: Register) {
        let is_reference = |variable: &Variable| match *variable {
            Variable::Local(id) => self.local_type(id).is_reference(),
            Variable::This(_) | Variable::Environment(_) => true,
        };
        let are_references: Vec<bool> = captured.iter().map(is_reference).collect();
        let class = self.machine.capturing_class(ty, &are_references, closure);
        let (used, object) = (self.code.used, self.code.register());
        self.code.push(self.machine.creation(object, class, self.code.live()));
        let scratch = self.code.register();
        for (word, &variable) in (1..).zip(captured) {
            let own = self.variables.get(&variable).copied();
            if own.is_none() {
                self.load(variable, scratch);
            }
            self.code.store_field(own.unwrap_or(scratch), object, word);
        }
        self.code.copy(to, object);
        self.code.used = used;
    }

    pub fn lambda(&mut self, lambda: &'a Lambda<'a>, ty: Type, to: Register) {
        if let Some((id, value)) = &lambda.bound {
            let receiver = self.declare(*id);
            self.compute_as(value, receiver, self.local_type(*id));
            self.code.emit(Opcode::RequireObject, 0, receiver, 0);
        }
        let captured = self.captured_by(Node::Stmt(&lambda.body));
        let closure = Closure { lambda, context: self.lambda_context(), captured };
        self.capture(self.object_type(ty), captured, Some(closure), to);
    }

    pub fn lambda_body(&mut self, class: ClassIndex) {
        let Some(Closure { lambda, captured, .. }) = self.machine.classes[class].closure else { return };
        self.code.register();
        (self.instance, self.result) = (Some(Instance::Closure(captured)), lambda.method.result);
        self.code.offset = lambda.body.span.start;
        let registers: Vec<Register> = lambda.parameters.iter().map(|&id| self.declare(id)).collect();
        for ((&id, register), given) in lambda.parameters.iter().zip(registers).zip(lambda.method.parameters) {
            self.pass(register, register, given, self.local_type(id));
        }
        self.statement(&lambda.body);
    }

    /// Takes a register for its environment, if it captures anything.
    pub fn declare_class(&mut self, code: &'a Code<'a>) {
        let Owner::Class(class) = code.owner else { return };
        if self.machine.layout(class).environment.is_none() {
            return;
        }
        let captured = self.captured_by(Node::Class(code));
        self.machine.classes.environments.insert(class, captured);
        if !captured.is_empty() {
            let environment = self.code.register();
            self.capture(self.program.object(), captured, None, environment);
            self.variables.insert(Variable::Environment(class), environment);
        }
    }

    /// A later case of a switch may be entered without passing the classes that `statements` declare.
    pub fn forget_classes(&mut self, statements: &[Stmt<'a>], compile: impl FnOnce(&mut Self)) {
        compile(self);
        for statement in statements {
            if let StmtKind::Class(code) = &statement.kind
                && let Owner::Class(class) = code.owner
            {
                self.variables.remove(&Variable::Environment(class));
            }
        }
    }
}
