//! The methods that enums and records have without declaring them. Their parameters are in the first registers.

use super::Compiler;
use super::operators::Right;
use super::places::Place;
use crate::eval::classes::primitive;
use crate::eval::dispatch::Callee;
use crate::eval::functions::Link;
use crate::eval::op::{Opcode, Register};
use crate::program::{Field, MethodRef};
use crate::syntax::ast::{BinaryOperator, ClassKind, Modifiers};
use crate::types::{ClassId, Primitive, Type};
use crate::typing::constant::Constant;
use crate::typing::tree::FieldId;

const THIS: Register = 0;

impl<'a> Compiler<'_, 'a> {
    pub fn implied_method(&mut self, method: MethodRef<'a>) {
        let Some(class) = method.class().filter(|_| method.decl.is_none()) else { return self.reject_untyped() };
        let result = self.code.register();
        match (self.program.class(class).kind, method.name.as_str()) {
            (ClassKind::Enum, "values") => {
                let constants = self.program.enum_constant_indices(class);
                self.array_of(method.result, constants.len(), result, |own, index| {
                    let constant = own.code.register();
                    own.read(Place::Static(FieldId { class, index: constants[index] }), constant);
                    constant
                });
            }
            (ClassKind::Enum, _) => {
                let parameters = ["Class", "String"].map(|name| self.machine.library_type(name));
                self.link(Link::Mirror(Type::plain(class)), result, 0, 0);
                self.call_library("Enum", "valueOf", &parameters, &[result, 0], result);
                self.cast(result, result, Type::plain(class));
            }
            (_, "toString") => self.record_text(class, result),
            (_, "hashCode") => self.record_hash(class, result),
            (_, "equals") if !method.parameters.is_empty() => self.record_equality(class, result),
            _ => match self.components(class).into_iter().find(|(field, _)| field.name == method.name) {
                Some((_, word)) => self.code.load_field(result, THIS, word),
                None => self.reject_untyped(),
            },
        }
        self.code.emit(Opcode::Return, result, 0, 0);
    }

    fn call_library(&mut self, class: &str, name: &str, parameters: &[Type], arguments: &[Register], to: Register) {
        self.call_with(Callee::exact(self.machine.library_method(class, name, parameters)), arguments, to);
    }

    /// Each with its word.
    fn components(&mut self, class: ClassId) -> Vec<(&'a Field<'a>, usize)> {
        let fields = (0..).zip(self.program.members(class).fields);
        let own = fields.filter(|(_, field)| !field.modifiers.contains(Modifiers::STATIC));
        own.map(|(index, field)| (field, self.machine.word_of(FieldId { class, index }))).collect()
    }

    fn record_text(&mut self, class: ClassId, to: Register) {
        let (mut parts, string) = (self.parts(), self.machine.library_type("String"));
        let constant =
            |text: String| move |own: &mut Self, to| own.constant(&Constant::String(text.encode_utf16().collect()), to);
        self.add_part(&mut parts, string, constant(format!("{}[", self.program.class(class).name)));
        for (index, (field, word)) in self.components(class).into_iter().enumerate() {
            self.add_part(
                &mut parts,
                string,
                constant(format!("{}{}=", if index > 0 { ", " } else { "" }, field.name)),
            );
            self.add_part(&mut parts, field.ty, |own, to| own.code.load_field(to, THIS, word));
        }
        self.add_part(&mut parts, string, constant("]".to_owned()));
        self.join(parts, to);
    }

    fn record_hash(&mut self, class: ClassId, to: Register) {
        let part = self.code.register();
        self.code.constant(to, 0);
        for (field, word) in self.components(class) {
            self.code.load_field(part, THIS, word);
            match field.ty.primitive() {
                Some(Primitive::Int) => {}
                Some(own) => self.call_library(own.box_name(), "hashCode", &[field.ty], &[part], part),
                None => self.call_library("java.util.Objects", "hashCode", &[self.program.object()], &[part], part),
            }
            self.arithmetic(BinaryOperator::Multiply, Primitive::Int, to, to, Right::Constant(31));
            self.arithmetic(BinaryOperator::Add, Primitive::Int, to, to, Right::Register(part));
        }
    }

    fn record_equality(&mut self, class: ClassId, to: Register) {
        const OTHER: Register = 1;
        let (own_part, other_part) = (self.code.register(), self.code.register());
        self.truth_value(to, |own, differs| {
            own.jump_on_instance(OTHER, Type::plain(class), false, differs);
            for (field, word) in own.components(class) {
                own.code.load_field(own_part, THIS, word);
                own.code.load_field(other_part, OTHER, word);
                let parts = [own_part, other_part];
                match field.ty.primitive() {
                    Some(Primitive::Float | Primitive::Double) => {
                        own.call_library("Double", "compare", &[primitive(Primitive::Double); 2], &parts, own_part);
                        own.code.jump_if(own_part, true, differs);
                    }
                    Some(_) => {
                        own.compare_integers(BinaryOperator::NotEqual, own_part, Right::Register(other_part), differs)
                    }
                    None => {
                        own.call_library("java.util.Objects", "equals", &[own.program.object(); 2], &parts, own_part);
                        own.code.jump_if(own_part, false, differs);
                    }
                }
            }
        });
    }
}
