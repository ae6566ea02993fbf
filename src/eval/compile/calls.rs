//! Calls, and the creation of objects.

use super::{Compiler, Variable};
use crate::eval::dispatch::{Callee, Lookup, Opening};
use crate::eval::functions::Link;
use crate::eval::op::{Opcode, Register, address_of};
use crate::name::name;
use crate::program::{MethodRef, Owner};
use crate::syntax::ast::Modifiers;
use crate::types::{BoundKind, ClassId, Kind, Type, Types};
use crate::typing::constant::Constant;
use crate::typing::tree::{Call, CallKind, Expr, FieldId};

impl<'a> Compiler<'_, 'a> {
    /// Takes the register for the way back, and the callee's first, which it gives.
    fn open_frame(&mut self) -> Register {
        self.code.register();
        self.code.register()
    }

    /// The arguments after the `first` are in place, from `frame` on.
    fn emit_call(&mut self, callee: Callee<'a>, frame: Register, first: Register, to: Register) {
        match self.machine.selector(callee) {
            Some(selector) => {
                let is_by_receiver = selector.keys == [0] && !callee.method.is_static();
                let code = if is_by_receiver { Opcode::CallByReceiver } else { Opcode::CallByArguments };
                self.code.emit_with(code, to, frame, first, address_of(selector));
            }
            None => self.link(Link::Call(callee), to, frame, first),
        }
    }

    /// The arguments already have the shapes of the parameters.
    pub fn call_with(&mut self, callee: Callee<'a>, arguments: &[Register], to: Register) {
        let (used, frame) = (self.code.used, self.open_frame());
        for &argument in arguments.iter().skip(1) {
            let own = self.code.register();
            self.code.copy(own, argument);
        }
        self.emit_call(callee, frame, arguments.first().copied().unwrap_or(frame), to);
        self.code.used = used;
    }

    /// Takes the next registers.
    fn push_arguments(&mut self, arguments: &'a [Expr<'a>], parameters: &[Type]) {
        for (argument, &wanted) in arguments.iter().zip(parameters) {
            let own = self.code.register();
            self.compute_as(argument, own, wanted);
        }
    }

    pub fn call(&mut self, call: &'a Call<'a>, whole: &'a Expr<'a>, to: Register) {
        let (method, target) = (call.method, call.target.as_ref());
        let lookup = match (&call.kind, target) {
            (CallKind::New(_), _) => return self.create(call, whole.ty, None, to),
            (CallKind::Accessor(accessor), _) => return self.call_accessed(*accessor, call, to),
            (CallKind::Constructor, _) => return self.delegate(call),
            (CallKind::ArrayClone, Some(array)) => {
                let array = self.value_as(array, whole.ty);
                let copy = self.machine.library_method("Object", "shallowCopy", &[self.program.object()]);
                return self.call_with(Callee::exact(copy), &[array], to);
            }
            (CallKind::Interface(constraint), _) if method.is_static() => {
                Lookup::ForTypes(constraint.subjects.map(|ty| self.concrete(ty)))
            }
            (CallKind::Implementation(id, arguments), _) => Lookup::In(*id, arguments.map(|ty| self.concrete(ty))),
            (CallKind::Super, Some(this)) => Lookup::Exact(self.class_arguments(this.ty, method)),
            _ if method.is_static() || self.has_one_body(method) => Lookup::Exact(Types::EMPTY),
            _ => Lookup::Dynamic,
        };
        // A look-up tests the receiver itself.
        let receiver_type = match (lookup, method.class()) {
            (Lookup::Exact(_), Some(class)) => Type::plain(class),
            _ => self.program.object(),
        };
        let (receiver, arguments, parameters) = match (target, call.arguments.split_first()) {
            (Some(target), _) if !method.is_static() => {
                (Some((target, receiver_type)), &call.arguments[..], method.parameters.as_slice())
            }
            _ if !method.is_static() => return self.reject_untyped(),
            (_, Some((first, rest))) => (Some((first, method.parameters[0])), rest, &method.parameters.as_slice()[1..]),
            (_, None) => (None, &[][..], &[][..]),
        };
        target.filter(|_| method.is_static()).into_iter().for_each(|ignored| self.perform(ignored));
        let first = receiver.map(|(value, wanted)| self.lasting_value(value, wanted, arguments));
        let frame = self.open_frame();
        self.push_arguments(arguments, parameters);
        self.code.offset = target.map_or(whole.span.start, |target| target.span.end);
        let callee = self.callee(call, lookup);
        self.emit_call(callee, frame, first.unwrap_or(frame), to);
    }

    /// Whether the method cannot be overridden, and its code is the same for every receiver.
    fn has_one_body(&self, method: MethodRef<'a>) -> bool {
        let machine = &*self.machine;
        let is_final = |class| self.program.class(class).modifiers.contains(Modifiers::FINAL);
        (method.is(Modifiers::FINAL | Modifiers::PRIVATE) || method.class().is_some_and(is_final))
            && (method.outer_variables.is_empty() || !machine.reification.covers_owner(machine.tables(), method.owner))
    }

    /// The type arguments that `ty` has for the class of the method.
    fn class_arguments(&self, ty: Type, method: MethodRef<'a>) -> Types {
        let above = method.class().and_then(|class| self.machine.tables().supertype_at(self.object_type(ty), class));
        above.map_or(Types::EMPTY, Type::arguments)
    }

    /// A capture among the type arguments is opened, if an argument has the type that it was captured from.
    fn callee(&self, call: &Call<'a>, lookup: Lookup) -> Callee<'a> {
        let method = call.method;
        if !self.machine.reification.covers_method(self.machine.tables(), method) {
            return Callee { lookup, ..Callee::exact(method) };
        }
        let receiver = (!method.is_static()).then(|| call.target.as_ref().filter(|_| !method.is_constructor()));
        let operands: Vec<Option<&Expr<'a>>> = receiver.into_iter().chain(call.arguments.iter().map(Some)).collect();
        let mut openings = Vec::new();
        let first_argument = operands.len() - call.arguments.len();
        let mut open = |parameter: Type, capture: Type| {
            let Kind::Capture { site, of, index } = capture.kind() else { return None };
            // Several operands may have one type with a wildcard, which hides something else in each.
            let declaring = (first_argument..).zip(method.parameters).filter(|(_, ty)| ty.mentions(parameter));
            let registers = declaring.map(|(register, _)| register).chain(0..operands.len());
            let holding =
                |types: &[Type]| registers.clone().find(|&at| operands[at].is_some_and(|own| types.contains(&own.ty)));
            let (register, argument) = match holding(&[of, of.capture(site)]) {
                Some(register) => (register, Some((of.class()?, index as usize))),
                // The bound of `? implements I` need not implement `I`, so the class of a value stands in.
                None if matches!(
                    of.arguments()[index as usize].kind(),
                    Kind::Wildcard(Some((BoundKind::Implements, _)))
                ) =>
                {
                    (holding(&[capture])?, None)
                }
                None => return None,
            };
            openings.push(Opening { register: register as Register, argument });
            Some(Type::variable(openings.len() - 1, name!("_")))
        };
        let given = call.type_arguments.into_iter().zip(method.type_parameters);
        let type_arguments =
            given.map(|(ty, parameter)| self.concrete_with(ty, |capture| open(parameter, capture))).collect();
        Callee { method, lookup, type_arguments, openings: self.program.arena().alloc_slice_copy(&openings) }
    }

    /// `constant` is the field, if this makes an enum's constant.
    pub fn create(&mut self, call: &'a Call<'a>, ty: Type, constant: Option<FieldId>, to: Register) {
        let (used, offset, runtime_type) = (self.code.used, self.code.offset, self.object_type(ty));
        let anonymous = if let CallKind::New(Some(code)) = &call.kind { ty.class().zip(Some(code)) } else { None };
        let outer = call.target.as_ref().map(|outer| self.outer_instance(outer, call.method));
        anonymous.into_iter().for_each(|(_, code)| self.declare_class(code));
        let object = self.code.register();
        self.link(Link::New(runtime_type), object, 0, self.code.live());
        constant.into_iter().for_each(|field| self.name_constant(object, field));
        anonymous.into_iter().for_each(|(class, _)| self.connect(object, class, None));
        call.method.class().into_iter().for_each(|class| self.connect(object, class, outer));
        self.construct(object, call, ty, offset, if anonymous.is_some() { object } else { to });
        if let Some((class, _)) = anonymous {
            let frame = self.open_frame();
            self.link(Link::Initializers(class, runtime_type.arguments()), to, frame, object);
        }
        self.code.used = used;
    }

    fn construct(&mut self, object: Register, call: &'a Call<'a>, ty: Type, offset: u32, to: Register) {
        if call.arguments.is_empty() && self.does_nothing(call.method) {
            return self.code.copy(to, object);
        }
        let frame = self.open_frame();
        self.push_arguments(&call.arguments, &call.method.parameters);
        self.code.offset = offset;
        let callee = self.callee(call, Lookup::Exact(self.class_arguments(ty, call.method)));
        self.emit_call(callee, frame, object, to);
    }

    /// Whether it is `Object`'s constructor, or an implied one that leads there with nothing to do on the way.
    fn does_nothing(&mut self, constructor: MethodRef<'a>) -> bool {
        let Some(class) = constructor.class() else { return false };
        let Some(parent) = self.machine.superclass(class) else { return true };
        let layout = self.machine.layout(parent);
        let mut inherited = self.program.members(parent).methods_named(name!("<init>"));
        constructor.decl.is_none()
            && layout.outer.or(layout.environment).is_none()
            && self.machine.trees.initializers(class).is_some_and(|(_, all)| all.iter().all(|own| own.is_static))
            && inherited.find(|own| own.parameters.is_empty()).is_some_and(|own| self.does_nothing(own))
    }

    fn outer_instance(&mut self, outer: &'a Expr<'a>, constructor: MethodRef<'a>) -> Register {
        let class = constructor.class().and_then(|class| self.program.class(class).outer);
        let own = self.code.register();
        self.compute_as(outer, own, class.map_or(self.program.object(), Type::plain));
        self.code.emit(Opcode::RequireObject, 0, own, 0);
        own
    }

    /// Gives the object what the code of `class` needs of its surroundings, before a constructor of it runs.
    fn connect(&mut self, object: Register, class: ClassId, outer: Option<Register>) {
        let layout = self.machine.layout(class);
        if let Some((word, outer)) = layout.outer.zip(outer) {
            self.code.store_field(outer, object, word);
        }
        let has_captured = self.machine.classes.environments.get(&class).is_some_and(|captured| !captured.is_empty());
        if let Some(word) = layout.environment.filter(|_| has_captured) {
            let environment = self.code.register();
            self.load(Variable::Environment(class), environment);
            self.code.store_field(environment, object, word);
        }
    }

    fn name_constant(&mut self, object: Register, field: FieldId) {
        let (class, value) = (self.machine.library_class("Enum"), self.code.register());
        let name = self.field(field).name;
        let ordinal = Constant::Int(self.ordinal(field) as i32);
        for (own, constant) in
            [("name", Constant::String(name.as_str().encode_utf16().collect())), ("ordinal", ordinal)]
        {
            let word = self.machine.library_word(class, own);
            self.constant(&constant, value);
            self.code.store_field(value, object, word);
        }
    }

    /// `this(...)` or `super(...)`. After the latter come the initializers.
    fn delegate(&mut self, call: &'a Call<'a>) {
        let (Owner::Class(class), Some(called)) = (self.context.title.owner, call.method.class()) else {
            return self.reject_untyped();
        };
        if called != class {
            let outer = call.target.as_ref().map(|outer| self.outer_instance(outer, call.method));
            self.connect(0, called, outer);
        }
        self.construct(0, call, self.program.own_type(class), self.code.offset, 0);
        if called != class {
            self.initializers(class, false);
        }
    }
}
