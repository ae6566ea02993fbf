//! Closed sets of alternatives: the subtypes that a sealed type permits, and the constants of an enum.

use super::{Origin, Program};
use crate::syntax::ast::Modifiers;
use crate::types::ClassId;

impl Program<'_> {
    /// Empty unless the class is sealed. A name that does not resolve is left out.
    pub fn permitted_subtypes(&self, id: ClassId) -> Vec<ClassId> {
        let class = self.class(id);
        match &class.origin {
            _ if !class.modifiers.contains(Modifiers::SEALED) => Vec::new(),
            Origin::Source { decl, scope } if decl.permits.is_empty() => {
                let top_level = scope.unit.ast.types.iter();
                let mut in_file: Vec<ClassId> =
                    top_level.filter_map(|decl| self.top_level_type(class.package, decl.ident.name)).collect();
                let mut next = 0;
                while let Some(&outer) = in_file.get(next) {
                    let members = self.class(outer).member_types.get().copied().unwrap_or_default();
                    in_file.extend(members.iter().map(|member| member.1));
                    next += 1;
                }
                in_file.retain(|&candidate| self.parents(candidate).contains(&id));
                in_file
            }
            Origin::Source { decl, scope } => {
                decl.permits.iter().filter_map(|written| self.resolve_type(*scope, written).class()).collect()
            }
            Origin::Compiled(file) => file.header.permitted.iter().filter_map(|name| self.find_binary(name)).collect(),
            Origin::Missing | Origin::Handled | Origin::Array(_) => Vec::new(),
        }
    }

    /// Where an enum's constants stand among its fields.
    pub fn enum_constant_indices(&self, id: ClassId) -> Vec<u32> {
        (0..).zip(self.members(id).fields).filter(|(_, field)| field.is_enum_constant).map(|(index, _)| index).collect()
    }
}
