//! Type-directed forms. A function is compiled for its type arguments, so each match is decided here, once: a test
//! becomes its branch, and a loop a copy of its body for each member.

use super::Compiler;
use super::places::Place;
use crate::eval::dispatch::{Callee, Lookup};
use crate::eval::members::SeenField;
use crate::eval::op::Register;
use crate::facts::Signature;
use crate::name::name;
use crate::program::{MethodRef, Scope};
use crate::rules::directed::{self, Partial};
use crate::syntax::ast::{ClassKind, MemberSort, Modifiers};
use crate::types::{FRESH_LEVEL, Kind, Type, Types};
use crate::typing::constant::Constant;
use crate::typing::tree::{Accessor, Call, CallKind, Directed, DirectedForm, Expr, Loop, Refinement, Stmt};

/// How many members the loops of one function may look at. Nested loops multiply.
const MOST_UNROLLED: usize = 200_000;

impl<'a> Compiler<'_, 'a> {
    /// What the variables around a pattern stand for.
    fn arguments_before(&self, refinement: &Refinement) -> Types {
        (0..refinement.first)
            .map(|level| self.context.arguments.get(level).copied().unwrap_or_else(Type::error))
            .collect()
    }

    fn refined(&mut self, refinement: &Refinement, values: Types, compile: impl FnOnce(&mut Self)) {
        let around = self.context;
        (self.context.arguments, self.context.conditions) =
            (self.arguments_before(refinement).join(values), refinement.env);
        compile(self);
        (self.context.arguments, self.context.conditions) = (around.arguments, around.conditions);
    }

    fn match_type(&self, ty: Type, pattern: Type, refinement: &Refinement) -> Option<Partial> {
        let pattern = pattern.substitute(&self.arguments_before(refinement).join(refinement.variables));
        directed::matches(self.machine.env(), ty, pattern, Partial::unbound(refinement.variables))
    }

    /// Compiles the branch if the type matches, and says whether it does.
    pub fn take_branch(&mut self, subject: Type, refinement: &Refinement, pattern: Type, branch: &'a Stmt<'a>) -> bool {
        let matched = self.match_type(self.concrete(subject), pattern, refinement);
        matched.inspect(|bound| self.refined(refinement, known_values(*bound), |own| own.nested(branch))).is_some()
    }

    pub fn unroll(
        &mut self,
        each: &'a Loop<'a>,
        subject: Type,
        refinement: &Refinement,
        sort: MemberSort,
        shape: MethodRef<'a>,
    ) {
        if self.unrolled > MOST_UNROLLED {
            return self.fail("OutOfMemoryError", "the loops of one method look at more than 200,000 members");
        }
        let (subject, end) = (self.concrete(subject), self.code.label());
        let matches: Vec<Option<Partial>> = match sort {
            MemberSort::Field => self
                .machine
                .fields_of(subject)
                .iter()
                .map(|field| self.match_type(field.ty, shape.result, refinement))
                .collect(),
            MemberSort::Method => {
                let outer = self.arguments_before(refinement).join(refinement.variables);
                let pattern = Signature::instance(shape, outer, shape.type_parameters.renumbered(FRESH_LEVEL));
                let (methods, env) = (self.machine.methods_of(subject), self.machine.env());
                methods
                    .iter()
                    .map(|&method| directed::matches_method(env, method, pattern, refinement.variables))
                    .collect()
            }
        };
        self.unrolled += matches.len();
        for (index, bound) in matches.into_iter().enumerate().filter_map(|(index, bound)| Some((index, bound?))) {
            let values = known_values(bound).join(Types::one(Type::new(Kind::Unknown(index as u32))));
            self.refined(refinement, values, |own| own.loop_body(each.label, &each.body, end));
        }
        self.code.place(end);
    }

    /// Among the members of the accessor's type. A raw type may have lost it.
    fn member_at<T: Copy>(&self, members: &[T], slot: Type) -> Option<T> {
        let Kind::Unknown(index) = self.context.arguments.get(slot.level()?)?.kind() else { return None };
        members.get(index as usize).copied()
    }

    fn field_at(&mut self, subject: Type, slot: Type) -> Option<SeenField> {
        let fields = self.machine.fields_of(self.concrete(subject));
        self.member_at(fields, slot)
    }

    fn method_at(&mut self, subject: Type, slot: Type) -> Option<MethodRef<'a>> {
        let methods = self.machine.methods_of(self.concrete(subject));
        self.member_at(methods, slot).map(|seen| seen.method)
    }

    pub fn directed(&mut self, directed: &'a Directed<'a>, whole: &'a Expr<'a>, to: Register) {
        let (subject, ty) = (directed.subject, self.concrete(directed.subject));
        let name = match directed.form {
            DirectedForm::Field { .. } => {
                let place = self.place_of(whole, None);
                return self.read(place, to);
            }
            DirectedForm::New(scope) => return self.create_of_type(ty, scope, to),
            DirectedForm::Count(MemberSort::Field) => {
                return self.code.constant(to, self.machine.fields_of(ty).len() as u64);
            }
            DirectedForm::Count(MemberSort::Method) => {
                return self.code.constant(to, self.machine.methods_of(ty).len() as u64);
            }
            DirectedForm::ClassName => Some(self.machine.simple_name(self.erasure(ty))),
            DirectedForm::MemberName(MemberSort::Field, slot) => {
                self.field_at(subject, slot).map(|field| self.field(field.id).name.to_string())
            }
            DirectedForm::MemberName(MemberSort::Method, slot) => {
                self.method_at(subject, slot).map(|own| own.name.to_string())
            }
            DirectedForm::Matches(..) | DirectedForm::NextMember(..) => None,
        };
        match name {
            Some(name) => self.constant(&Constant::String(name.encode_utf16().collect()), to),
            None => self.reject_untyped(),
        }
    }

    pub fn accessed_field(
        &mut self,
        accessor: Accessor,
        target: &'a Expr<'a>,
        ty: Type,
        later: Option<&'a Expr<'a>>,
    ) -> Option<Place> {
        let field = self.field_at(accessor.subject, accessor.slot)?;
        Some(Place::Accessed { object: self.lasting_value(target, Type::plain(field.id.class), later), field, ty })
    }

    /// `ty` is the accessor's.
    pub fn read_accessed(&mut self, object: Register, field: SeenField, ty: Type, to: Register) {
        let (declared, word) = (self.field(field.id).ty, self.machine.word_of(field.id));
        let is_as_wanted = declared.is_reference() && self.implied_cast(declared, ty).is_none();
        let stored = if is_as_wanted { to } else { self.code.register() };
        self.code.load_field(stored, object, word);
        self.rebox(to, stored, declared, ty);
    }

    /// Boxes, unboxes or casts. A primitive becomes its own box first, which may not be the one that is wanted.
    fn rebox(&mut self, to: Register, from: Register, given: Type, wanted: Type) {
        let boxed = self.machine.boxed(given);
        if given == boxed || self.implied_cast(boxed, wanted).is_none() {
            let given = [given, if wanted.is_reference() { given } else { self.machine.boxed(wanted) }];
            return self.convert(to, from, given, if given[0] == boxed { wanted } else { boxed });
        }
        let own = self.converted(from, [given; 2], boxed);
        self.pass(to, own, boxed, wanted);
    }

    pub fn write_accessed(&mut self, object: Register, field: SeenField, ty: Type, from: Register) {
        let declared = self.field(field.id);
        let obstacle = match declared.modifiers.contains(Modifiers::FINAL) {
            true => Some("is final"),
            false => field.is_hidden.then_some("has a type that a wildcard hides"),
        };
        if let Some(obstacle) = obstacle {
            let message = format!("{}.{} {obstacle}", self.program.show_class(field.id.class), declared.name);
            return self.fail("IllegalAccessError", &message);
        }
        let (stored, word) = (self.code.register(), self.machine.word_of(field.id));
        self.rebox(stored, from, ty, declared.ty);
        self.code.store_field(stored, object, word);
    }

    pub fn call_accessed(&mut self, accessor: Accessor, call: &'a Call<'a>, to: Register) {
        let (Some(method), Some(target)) = (self.method_at(accessor.subject, accessor.slot), &call.target) else {
            return self.reject_untyped();
        };
        let mut operands = vec![self.lasting_value(target, self.program.object(), &call.arguments)];
        for ((argument, given), wanted) in call.arguments.iter().zip(call.method.parameters).zip(method.parameters) {
            let own = self.code.register();
            self.compute_as(argument, own, given);
            self.rebox(own, own, given, wanted);
            operands.push(own);
        }
        let are_needed = self.machine.reification.covers_method(self.machine.tables(), method);
        let type_arguments = if are_needed { call.type_arguments.map(|ty| self.concrete(ty)) } else { Types::EMPTY };
        let result = self.code.register();
        self.code.offset = target.span.end;
        self.call_with(Callee { lookup: Lookup::Dynamic, type_arguments, ..Callee::exact(method) }, &operands, result);
        if method.result.kind() != Kind::Void {
            self.rebox(to, result, method.result, call.method.result);
        }
    }

    /// `new T()`, as seen from `scope`.
    fn create_of_type(&mut self, ty: Type, scope: Scope<'a>, to: Register) {
        match self.plain_constructor(ty, scope) {
            Ok(method) => {
                let type_arguments = method.type_parameters.map(|_| Type::error());
                let call = Call {
                    kind: CallKind::New(None),
                    method,
                    target: None,
                    type_arguments,
                    arguments: Vec::new(),
                    throws: Types::EMPTY,
                };
                self.create(self.program.arena().alloc(call), ty, None, to);
            }
            Err(_) if ty.is_error() => self.fail("InstantiationError", "a raw type has lost the type argument"),
            Err(obstacle) => self.fail("InstantiationError", &format!("{} {obstacle}", self.program.show(ty))),
        }
    }

    fn plain_constructor(&mut self, ty: Type, scope: Scope<'a>) -> Result<MethodRef<'a>, &'static str> {
        let (program, id) = (self.program, ty.class().ok_or("is no class")?);
        let class = program.class(id);
        let has_captured = self.machine.classes.environments.get(&id).is_some_and(|captured| !captured.is_empty());
        if class.is_interface() || class.modifiers.contains(Modifiers::ABSTRACT) {
            return Err("is abstract");
        } else if class.kind == ClassKind::Enum || class.is_anonymous() || ty.arguments().any(Type::is_wildcard) {
            return Err("cannot be created with `new`");
        } else if self.machine.layout(id).outer.is_some() || has_captured {
            return Err("needs its surroundings");
        }
        let is_usable = |own: &MethodRef<'a>| {
            let conditions =
                Signature::instance(*own, ty.arguments(), own.type_parameters.map(|_| Type::error())).conditions;
            own.parameters.is_empty()
                && program.can_access(scope, id, own.modifiers - Modifiers::PROTECTED)
                && (program.is_raw(ty) || conditions.into_iter().all(|condition| self.machine.env().entails(condition)))
        };
        program
            .members(id)
            .methods_named(name!("<init>"))
            .find(is_usable)
            .ok_or("has no accessible constructor without parameters")
    }
}

/// A variable that the match has left open is as good as lost.
fn known_values(bound: Partial) -> Types {
    bound.values.map(|value| if bound.variables.contains(&value) { Type::error() } else { value })
}
