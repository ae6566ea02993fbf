//! Variables whose values are constants (JLS 4.12.4), in sources and class files.

use std::cell::RefCell;

use super::checker::Checker;
use super::constant::Constant;
use super::tree::{Expr, ExprKind, FieldId};
use crate::classpath::class_file::ConstantValue;
use crate::memo::Set;
use crate::syntax::ast::{self, Modifiers};
use crate::types::{Primitive, Type};

thread_local! {
    /// The fields whose initializers this thread is folding. One that needs itself is no constant.
    static FOLDING: RefCell<Set<FieldId>> = RefCell::default();
}

impl<'a> Checker<'a> {
    /// The value of a constant variable; any other variable as it is.
    pub fn folded(&mut self, variable: Expr<'a>) -> Expr<'a> {
        let constant = match &variable.kind {
            ExprKind::Local(id) => self.local(*id).constant.clone(),
            ExprKind::Field { target, field, is_plain } if target.is_none() || *is_plain => {
                self.field_constant(*field).cloned()
            }
            _ => None,
        };
        match constant {
            Some(constant) => Expr { kind: ExprKind::Constant(constant), ..variable },
            None => variable,
        }
    }

    pub fn can_be_constant(&self, ty: Type, modifiers: Modifiers) -> bool {
        modifiers.contains(Modifiers::FINAL) && (ty.primitive().is_some() || ty == self.lookups.string())
    }

    pub fn field_constant(&self, id: FieldId) -> Option<&'a Constant> {
        let field = self.lookups.field(id);
        if !self.can_be_constant(field.ty, field.modifiers) {
            return None;
        }
        self.lookups.constants.get_or(id, || {
            let constant = match (field.value, field.decl.and_then(|decl| decl.initializer)) {
                (Some(value), _) => compiled_constant(value, field.ty),
                (_, Some(initializer))
                    if looks_constant(initializer) && FOLDING.with_borrow_mut(|fields| fields.insert(id)) =>
                {
                    // Its findings are dropped: they are made when its own class is checked.
                    let mut quiet = Checker::new(self.lookups.clone());
                    let cx = quiet.member_context(id.class, field.modifiers.contains(Modifiers::STATIC));
                    let value = cx.and_then(|cx| quiet.value_as(cx, initializer, field.ty).constant().cloned());
                    FOLDING.with_borrow_mut(|fields| fields.remove(&id));
                    value
                }
                _ => None,
            };
            Some(&*self.program.arena().alloc(constant?))
        })
    }
}

fn compiled_constant(value: &ConstantValue, ty: Type) -> Option<Constant> {
    match value {
        ConstantValue::Int(number) if ty.primitive() == Some(Primitive::Boolean) => {
            Some(Constant::Boolean(*number != 0))
        }
        ConstantValue::Int(number) => Constant::Int(*number).convert(ty.primitive()?),
        ConstantValue::Long(number) => Constant::Long(*number).convert(ty.primitive()?),
        ConstantValue::Float(number) => Constant::Float(*number).convert(ty.primitive()?),
        ConstantValue::Double(number) => Constant::Double(*number).convert(ty.primitive()?),
        ConstantValue::String(text) => ty.is_reference().then(|| Constant::String(text.as_slice().into())),
    }
}

/// Whether it is made of the forms that a constant expression may have.
fn looks_constant(written: &ast::Expr<'_>) -> bool {
    use ast::ExprKind::*;
    match written.kind {
        Literal(_) | Name(_) => true,
        Select { target: inner, .. }
        | Parenthesized(inner)
        | Unary { operand: inner, .. }
        | Cast { operand: inner, .. } => looks_constant(inner),
        Binary { first, rest } => looks_constant(first) && rest.iter().all(|(_, operand)| looks_constant(operand)),
        Conditional { condition, then, otherwise } => [condition, then, otherwise].into_iter().all(looks_constant),
        _ => false,
    }
}
