//! Definite assignment in the members of a class: each blank final field gets its value exactly once.

use super::{Construction, Jump, State, Variable, Walk};
use crate::finding::Code;
use crate::program::{Field, Owner};
use crate::sources::Span;
use crate::syntax::ast::Modifiers;
use crate::typing::tree::{self, Body, Expr, ExprKind, FieldId, StmtKind};

impl<'a> Walk<'_, 'a> {
    pub(super) fn class(&mut self, code: &tree::Code<'a>) {
        let outer = self.construction.take();
        for is_static in [true, false] {
            self.aside(|walk| walk.initialization(code, is_static));
        }
        self.construction = None;
        for body in code.methods.iter().filter(|body| !body.method.is_constructor()) {
            self.aside(|walk| walk.body(body));
        }
        code.members.iter().for_each(|member| self.class(member));
        self.construction = outer;
    }

    fn body(&mut self, body: &Body<'a>) {
        body.parameters.iter().for_each(|&parameter| self.bind(parameter));
        self.statement(&body.block);
    }

    /// The static initializers, or the other initializers and the constructors.
    fn initialization(&mut self, code: &tree::Code<'a>, is_static: bool) {
        let Owner::Class(class) = code.owner else { return };
        let declared = (0..).zip(self.report.program.members(class).fields);
        let blank = declared.filter(|(_, field)| is_blank_final(field, is_static));
        let first_slot = self.slot_count;
        let fields: Vec<(FieldId, usize)> = blank
            .map(|(index, _)| FieldId { class, index })
            .map(|field| (field, self.declare(Variable::Field(field), true)))
            .collect();
        let field_slots = first_slot..self.slot_count;
        let before_initializers = self.state.clone();
        self.construction = Some(Construction { owner: code.owner, fields: None });
        for initializer in code.initializers.iter().filter(|initializer| initializer.is_static == is_static) {
            match &initializer.statement.kind {
                // A field's own initializer: the field is not blank.
                StmtKind::Expr(Expr { kind: ExprKind::Assign { value, .. }, .. }) => self.expression(value),
                _ => self.statement(&initializer.statement),
            }
            self.slot_count = field_slots.end;
        }
        let after_initializers = std::mem::replace(&mut self.state, before_initializers);
        let mut constructors = code.methods.iter().filter(|body| !is_static && body.method.is_constructor()).peekable();
        if constructors.peek().is_none() {
            self.require_assigned(&fields, &after_initializers, None);
        }
        self.construction = Some(Construction { owner: code.owner, fields: Some((field_slots, after_initializers)) });
        for constructor in constructors {
            self.aside(|walk| walk.constructor(constructor, &fields));
        }
        for (field, _) in fields {
            self.slots.remove(&Variable::Field(field));
        }
    }

    fn constructor(&mut self, body: &Body<'a>, fields: &[(FieldId, usize)]) {
        let first_jump = self.jumps.len();
        self.body(body);
        for (jump, state) in self.jumps.split_off(first_jump) {
            if let Jump::Return(span) = jump {
                self.require_assigned(fields, &state, Some(span));
            }
        }
        let end = self.leave();
        self.require_assigned(fields, &end, body.method.decl.map(|decl| decl.header));
    }

    /// `this(...)` assigns every field, and `super(...)` is followed by the initializers.
    pub(super) fn call_constructor(&mut self, called: Owner) {
        let Some(Construction { owner, fields: Some((slots, initialized)) }) = &self.construction else { return };
        for slot in slots.clone() {
            if called == *owner || !initialized.maybe_unassigned.contains(slot) {
                self.state.maybe_unassigned.set(slot, false);
            }
            if called == *owner || initialized.maybe_assigned.contains(slot) {
                self.state.maybe_assigned.set(slot, true);
            }
        }
    }

    /// `exit` is a place in a written constructor. Without one, the finding stands at the field.
    fn require_assigned(&mut self, fields: &[(FieldId, usize)], state: &State, exit: Option<Span>) {
        for &(id, _) in fields.iter().filter(|field| state.maybe_unassigned.contains(field.1)) {
            let field = self.field(id);
            // A syntax error may have cost the class the assignment.
            let Some(place) = field.place.filter(|_| !self.report.program.header(id.class).is_damaged) else { return };
            let name = field.name;
            let (message, help) = match exit {
                Some(_) => (
                    format!("the constructor can end without assigning the final field `{name}`"),
                    format!("assign `{name}` on every path through the constructor"),
                ),
                None => (
                    format!("the final field `{name}` may be left unassigned"),
                    format!("give `{name}` a value here, or on every path through an initializer block"),
                ),
            };
            let related = exit.map(|_| (place.span, "declared here"));
            self.report.add_related(Code::UnassignedVariable, exit.unwrap_or(place.span), message, help, related);
        }
    }
}

/// Of the fields without a declaration, a record's components are blank and an enum's constants are not.
fn is_blank_final(field: &Field<'_>, is_static: bool) -> bool {
    field.modifiers.contains(Modifiers::FINAL)
        && field.modifiers.contains(Modifiers::STATIC) == is_static
        && field.decl.map_or(!is_static, |decl| decl.initializer.is_none())
}
