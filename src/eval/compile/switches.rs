//! Switch statements and expressions.

use super::Compiler;
use super::assembler::Label;
use super::exits::Exit;
use super::operators::Right;
use crate::eval::classes::primitive;
use crate::eval::dispatch::Callee;
use crate::eval::functions::Link;
use crate::eval::op::{Op, Opcode, Register};
use crate::syntax::ast::BinaryOperator;
use crate::types::{Primitive, Type};
use crate::typing::constant::Constant;
use crate::typing::tree::{CaseLabel, FieldId, Switch};

/// Fewer keys are compared one by one.
const LEAST_FOR_SEARCH: usize = 4;
/// A table may have this many entries for each key.
const MOST_SPARSE: i64 = 4;

impl<'a> Compiler<'_, 'a> {
    /// An expression has a `result`: where it goes, and its type.
    pub fn switch(&mut self, switch: &'a Switch<'a>, result: Option<(Register, Type)>) {
        let starts: Vec<Label> = switch.cases.iter().map(|_| self.code.label()).collect();
        let (unmatched, end, used) = (self.code.label(), self.code.label(), self.code.used);
        self.select(switch, &starts, unmatched);
        self.code.used = used;
        self.code.place(unmatched);
        if switch.must_be_exhaustive {
            self.fail("IncompatibleClassChangeError", "no case of an exhaustive switch matches");
        }
        self.code.jump(end);
        let exit = match result {
            Some((to, ty)) => Exit::SwitchExpression { to, ty, end },
            None => Exit::Statement { label: switch.label, end, again: end },
        };
        self.within(exit, |own| {
            for (case, &start) in switch.cases.iter().zip(&starts) {
                own.code.place(start);
                own.forget_classes(&case.body, |own| case.body.iter().for_each(|statement| own.statement(statement)));
                if !case.falls_through {
                    own.code.jump(end);
                }
            }
        });
        self.code.place(end);
    }

    fn select(&mut self, switch: &'a Switch<'a>, starts: &[Label], unmatched: Label) {
        let labels =
            || switch.cases.iter().zip(starts).flat_map(|(case, &to)| case.labels.iter().map(move |own| (own, to)));
        let find = |wanted: fn(&CaseLabel) -> bool| labels().find(|entry| wanted(entry.0)).map(|entry| entry.1);
        let otherwise = find(|label| matches!(label, CaseLabel::Default)).unwrap_or(unmatched);
        let selector = &switch.selector;
        let (value, given) = (self.code.register(), [self.declared_type(selector), selector.ty]);
        self.compute(selector, value);
        match find(|label| matches!(label, CaseLabel::Null)) {
            Some(start) => self.code.jump_if(value, false, start),
            None if selector.ty.is_reference() => self.code.emit(Opcode::RequireObject, 0, value, 0),
            None => {}
        }
        let is_enum = self
            .erasure(selector.ty)
            .class()
            .is_some_and(|class| self.machine.superclass(class) == Some(self.machine.library_class("Enum")));
        let keys =
            labels().filter(|entry| !matches!(entry.0, CaseLabel::Default | CaseLabel::Null)).map(|(label, to)| {
                match label {
                    CaseLabel::Constant(constant) => Some((constant.as_int()?, to)),
                    CaseLabel::EnumConstant(field) if is_enum => Some((self.ordinal(*field) as i32, to)),
                    _ => None,
                }
            });
        let Some(mut keys) = keys.collect::<Option<Vec<_>>>() else {
            return self.select_in_order(switch, value, given, starts, otherwise);
        };
        if is_enum {
            let class = self.machine.library_class("Enum");
            self.pass(value, value, given[0], Type::plain(class));
            let word = self.machine.library_word(class, "ordinal");
            self.code.load_field(value, value, word);
        } else if !keys.is_empty() {
            self.convert(value, value, given, primitive(Primitive::Int));
        }
        keys.sort_by_key(|key| key.0);
        self.search(value, &keys, otherwise);
    }

    pub fn ordinal(&self, constant: FieldId) -> usize {
        let fields = self.program.members(constant.class).fields;
        constant.index as usize - fields.iter().take_while(|field| !field.is_enum_constant).count()
    }

    /// `keys` are sorted.
    fn search(&mut self, value: Register, keys: &[(i32, Label)], otherwise: Label) {
        if keys.len() < LEAST_FOR_SEARCH {
            keys.iter().for_each(|&(key, to)| self.code.jump_with(Opcode::IfEqualConstant, value, 0, key, to));
            return self.code.jump(otherwise);
        }
        let (least, greatest) = (keys[0].0, keys[keys.len() - 1].0);
        let range = i64::from(greatest) - i64::from(least) + 1;
        if let Some(entries) = Register::try_from(range).ok().filter(|_| range <= MOST_SPARSE * keys.len() as i64) {
            self.code.emit_with(Opcode::JumpTable, value, entries, 0, Op::jump_word(least, 0));
            for key in least..=greatest {
                self.code.jump(keys.binary_search_by_key(&key, |own| own.0).map_or(otherwise, |index| keys[index].1));
            }
            return self.code.jump(otherwise);
        }
        let ((lower, upper), second_half) = (keys.split_at(keys.len() / 2), self.code.label());
        self.code.jump_with(Opcode::IfGreaterOrEqualConstant, value, 0, upper[0].0, second_half);
        self.search(value, lower, otherwise);
        self.code.place(second_half);
        self.search(value, upper, otherwise);
    }

    fn select_in_order(
        &mut self,
        switch: &'a Switch<'a>,
        value: Register,
        given: [Type; 2],
        starts: &[Label],
        otherwise: Label,
    ) {
        for (case, &start) in switch.cases.iter().zip(starts) {
            let (guard, next, used) = (self.code.label(), self.code.label(), self.code.used);
            for label in &case.labels {
                let (mismatch, other) = (self.code.label(), self.code.register());
                match label {
                    CaseLabel::Constant(text @ Constant::String(_)) => {
                        let equals = self.machine.library_method("String", "equals", &[self.program.object()]);
                        self.constant(text, other);
                        self.call_with(Callee::exact(equals), &[other, value], other);
                        self.code.jump_if(other, false, mismatch);
                    }
                    CaseLabel::Constant(number) => {
                        self.convert(other, value, given, primitive(Primitive::Int));
                        let key = Right::Constant(number.as_int().unwrap_or_default() as u64);
                        self.compare_integers(BinaryOperator::NotEqual, other, key, mismatch);
                    }
                    CaseLabel::EnumConstant(field) => {
                        self.link(Link::LoadStatic(*field), other, 0, 0);
                        self.compare_integers(BinaryOperator::NotEqual, value, Right::Register(other), mismatch);
                    }
                    CaseLabel::Pattern(pattern) if given[1].is_reference() => {
                        self.match_object(pattern, value, mismatch)
                    }
                    _ => self.code.jump(mismatch),
                }
                self.code.jump(guard);
                self.code.place(mismatch);
                self.code.used = used;
            }
            self.code.jump(next);
            self.code.place(guard);
            case.guard.iter().for_each(|guard| self.branch(guard, false, next));
            self.code.jump(start);
            self.code.place(next);
        }
        self.code.jump(otherwise);
    }
}
