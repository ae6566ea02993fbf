//! Finds the class that a name means: in packages, among member types, and through a scope.

use std::cell::{Cell, RefCell};

use super::scope::Frame;
use super::{Origin, Program, Scope};
use crate::memo::Set;
use crate::name::{Name, name};
use crate::syntax::ast::{self, Modifiers};
use crate::types::{ClassId, Kind, Type};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Class(ClassId),
    /// A member type, declared or inherited, of the enclosing class `of`.
    Member {
        class: ClassId,
        of: ClassId,
    },
    Variable(Type),
    /// A type variable seen from a static context.
    OutOfReach,
    Ambiguous(ClassId, ClassId),
    /// It is imported, and that import has been reported.
    BrokenImport,
    Unknown,
}

impl Meaning {
    pub fn class(self) -> Option<ClassId> {
        match self {
            Meaning::Class(class) | Meaning::Member { class, .. } => Some(class),
            _ => None,
        }
    }
}

thread_local! {
    /// The classes whose supertypes this thread is looking up.
    static IN_PROGRESS: RefCell<Set<ClassId>> = RefCell::default();
    /// How often one of them was asked for its supertypes meanwhile. An answer that saw this happen is not kept.
    static SHORTFALLS: Cell<u64> = const { Cell::new(0) };
}

/// The result, and whether it is final.
pub(super) fn settled<T>(look_up: impl FnOnce() -> T) -> (T, bool) {
    let before = SHORTFALLS.get();
    (look_up(), SHORTFALLS.get() == before)
}

/// `entries` are sorted by the name's key.
fn entries_named(entries: &[(Name, ClassId)], name: Name) -> impl Iterator<Item = ClassId> {
    let first = entries.partition_point(|entry| entry.0.key() < name.key());
    entries[first..].iter().take_while(move |entry| entry.0 == name).map(|entry| entry.1)
}

impl<'a> Program<'a> {
    /// Sources win over the class path.
    pub fn top_level_type(&self, package: Name, name: Name) -> Option<ClassId> {
        self.source_types.get(&(package, name)).copied().or_else(|| self.library_type(package, name))
    }

    pub fn has_package(&self, package: Name) -> bool {
        self.source_packages.contains(&package) || self.class_path.has_package(&package.as_str().replace('.', "/"))
    }

    /// The direct supertypes, by name alone.
    pub(super) fn parents(&self, id: ClassId) -> &'a [ClassId] {
        let class = self.class(id);
        if let Some(parents) = class.parents.get() {
            return parents;
        }
        let parents: smallvec::SmallVec<[ClassId; 4]> = match class.origin {
            Origin::Source { decl, scope } => {
                if !IN_PROGRESS.with_borrow_mut(|classes| classes.insert(id)) {
                    SHORTFALLS.set(SHORTFALLS.get() + 1);
                    return &[];
                }
                let written = decl.superclass.into_iter().chain(decl.interfaces);
                let named = written.filter_map(|ty| self.class_named(scope, ty));
                let parents = named.chain(self.implicit_superclass(id).and_then(Type::class)).collect();
                IN_PROGRESS.with_borrow_mut(|classes| classes.remove(&id));
                parents
            }
            _ => self.header(id).supertypes.into_iter().filter_map(Type::class).collect(),
        };
        class.parents.get_or_init(|| self.arena().alloc_slice_copy(&parents))
    }

    /// Whether finding its supertypes may take the member types of other classes.
    pub(super) fn may_extend_member_type(&self, id: ClassId) -> bool {
        let Origin::Source { decl, scope } = self.class(id).origin else { return false };
        let is_simple = |ty: &ast::TypeRef<'_>| matches!(ty.kind, ast::TypeRefKind::Named([_]));
        self.class(id).outer.is_some()
            || !scope.unit.ast.imports.is_empty()
            || !decl.superclass.into_iter().chain(decl.interfaces).all(is_simple)
    }

    /// The class of a written type, without a look at its arguments and without findings.
    fn class_named(&self, scope: Scope<'a>, ty: &ast::TypeRef<'_>) -> Option<ClassId> {
        let ast::TypeRefKind::Named(segments) = ty.kind else { return None };
        let names: smallvec::SmallVec<[ast::Ident; 4]> = segments.iter().map(|segment| segment.ident).collect();
        let (first, used) = match self.meaning(scope, names[0].name) {
            Meaning::Unknown => self.class_in_package(&names)?,
            meaning => (meaning.class()?, 1),
        };
        let meant = |meaning: Type| meaning.class().or_else(|| meaning.parts().first()?.class());
        let first = self.alias(first).map_or(Some(first), meant)?;
        names[used..].iter().try_fold(first, |outer, ident| self.member_type(outer, ident.name))
    }

    /// Reads `a.b.C...` as a package and a class in it; also says how many names that took.
    pub(super) fn class_in_package(&self, path: &[ast::Ident]) -> Option<(ClassId, usize)> {
        let mut package = path[0].name;
        for (used, ident) in (2..).zip(&path[1..]) {
            if !self.has_package(package) {
                break;
            }
            if let Some(class) = self.top_level_type(package, ident.name) {
                return Some((class, used));
            }
            package = Name::new(&format!("{package}.{}", ident.name));
        }
        None
    }

    pub fn meaning(&self, scope: Scope<'a>, name: Name) -> Meaning {
        let mut is_static = false;
        let mut this_type = None;
        for frame in scope.frames() {
            match frame {
                Frame::Static => is_static = true,
                Frame::Local(own, class) if own == name => return Meaning::Class(class),
                Frame::Local(..) => {}
                Frame::Variables(variables) => {
                    let is_it = |ty: &Type| matches!(ty.kind(), Kind::Variable { name: own, .. } if own == name);
                    let Some(variable) = variables.into_iter().find(is_it) else { continue };
                    let meaning = if is_static { Meaning::OutOfReach } else { Meaning::Variable(variable) };
                    // `This` is no keyword: Java code may have a class of that name.
                    if name != name!("This") || !self.is_implicit_head(scope, variable) {
                        return meaning;
                    }
                    this_type.get_or_insert(meaning);
                }
                Frame::Class(of) => match *self.inherited_member_types(of, name) {
                    [] => {}
                    [class] => return Meaning::Member { class, of },
                    [first, second, ..] => return Meaning::Ambiguous(first, second),
                },
            }
        }
        match self.meaning_in_unit(scope.unit, name) {
            Meaning::Unknown => this_type.unwrap_or(Meaning::Unknown),
            meaning => meaning,
        }
    }

    /// The qualified name of the class that a simple name means here, if it would mean just the same.
    pub fn full_spelling(&self, scope: Scope<'a>, name: &str) -> Option<String> {
        // An inner class takes type arguments from where it is named.
        let class =
            self.meaning(scope, Name::new(name)).class().filter(|&id| self.class(id).inherited_parameters == 0)?;
        let mut outers = std::iter::successors(self.class(class).outer, |&inner| self.class(inner).outer);
        let (top, full) = (outers.clone().last().unwrap_or(class), self.qualified_name(class));
        let (package, start) = (self.class(top).package, self.meaning(scope, Name::new(full.split('.').next()?)));
        let is_in_sight =
            if package.as_str().is_empty() { start.class() == Some(top) } else { start == Meaning::Unknown };
        let is_first = self.top_level_type(package, self.class(top).name) == Some(top);
        (is_in_sight && is_first && outers.all(|outer| self.can_name(scope, outer))).then_some(full)
    }

    fn is_implicit_head(&self, scope: Scope<'a>, variable: Type) -> bool {
        scope.enclosing_classes().any(|class| self.class(class).heads.contains(&variable))
    }

    /// A member type of the class or of a supertype, even one that is not inherited for want of access.
    pub fn member_type(&self, class: ClassId, name: Name) -> Option<ClassId> {
        let inherited = self.inherited_member_types(class, name).first().copied();
        inherited.or_else(|| self.member_types_named(class, name).next())
    }

    /// A declaration hides those above it, even if it is not inherited itself.
    fn inherited_member_types(&self, class: ClassId, name: Name) -> Vec<ClassId> {
        if self.member_types_named(class, name).next().is_none() {
            return Vec::new();
        }
        let is_inherited = |&member: &ClassId| {
            let member = self.class(member);
            member.outer == Some(class)
                || member.modifiers.intersects(Modifiers::PUBLIC | Modifiers::PROTECTED)
                || (!member.modifiers.contains(Modifiers::PRIVATE) && member.package == self.class(class).package)
        };
        let (mut found, mut seen, mut pending) = (Vec::new(), Set::default(), vec![class]);
        while let Some(next) = pending.pop() {
            match self.declared_member_type(next, name) {
                Some(member) => found.extend(Some(member).filter(is_inherited)),
                None => pending.extend(self.parents(next).iter().rev().filter(|&&parent| seen.insert(parent))),
            }
        }
        found
    }

    fn member_types_named(&self, class: ClassId, name: Name) -> impl Iterator<Item = ClassId> {
        let owners = entries_named(self.visible_types(class), name);
        owners.filter_map(move |owner| self.declared_member_type(owner, name))
    }

    pub(super) fn declared_member_type(&self, owner: ClassId, name: Name) -> Option<ClassId> {
        let owner = self.class(owner);
        match &owner.origin {
            Origin::Compiled(file) => {
                let (_, binary_name) = file.header.member_types.iter().find(|entry| entry.0 == name)?;
                self.find_binary(binary_name)
            }
            _ => entries_named(owner.member_types.get()?, name).next(),
        }
    }

    pub(super) fn visible_types(&self, id: ClassId) -> &'a [(Name, ClassId)] {
        if let Some(types) = self.class(id).visible_types.get() {
            return types;
        }
        let (types, is_final) = settled(|| {
            let (mut types, mut seen, mut pending) = (Vec::new(), Set::default(), vec![id]);
            while let Some(next) = pending.pop() {
                let class = self.class(next);
                if !seen.insert(next) {
                    continue;
                } else if let Some(known) = class.visible_types.get() {
                    types.extend_from_slice(known);
                    continue;
                }
                match &class.origin {
                    Origin::Compiled(file) => {
                        types.extend(file.header.member_types.iter().map(|entry| (entry.0, next)))
                    }
                    _ => types
                        .extend(class.member_types.get().copied().into_iter().flatten().map(|entry| (entry.0, next))),
                }
                pending.extend(self.parents(next).iter().rev());
            }
            let mut listed = Set::default();
            types.retain(|&entry| listed.insert(entry));
            types.sort_by_key(|entry| entry.0.key());
            &*self.arena().alloc_slice_copy(&types)
        });
        if is_final { self.class(id).visible_types.get_or_init(|| types) } else { types }
    }

    /// Whether walking up the names of supertypes reaches `ancestor`.
    pub(super) fn descends_from(&self, class: ClassId, ancestor: ClassId) -> bool {
        if self.object().class() == Some(ancestor) {
            return true;
        }
        let (mut seen, mut pending) = (Set::default(), vec![class]);
        while let Some(next) = pending.pop() {
            if next == ancestor {
                return true;
            }
            pending.extend(self.parents(next).iter().filter(|&&parent| seen.insert(parent)));
        }
        false
    }

    pub fn outermost(&self, id: ClassId) -> ClassId {
        let class = self.class(id);
        let enclosing = match class.origin {
            Origin::Source { scope, .. } => scope.enclosing_classes().last(),
            _ => class.outer.map(|outer| self.outermost(outer)),
        };
        enclosing.unwrap_or(id)
    }

    /// Java's access rule for a member of `owner`, but for its clause on the receiver of a protected member.
    pub fn can_access(&self, scope: Scope<'a>, owner: ClassId, modifiers: Modifiers) -> bool {
        if modifiers.contains(Modifiers::PUBLIC) {
            true
        } else if modifiers.contains(Modifiers::PRIVATE) {
            scope.within.is_some_and(|class| self.outermost(class) == self.outermost(owner))
        } else {
            self.class(owner).package == scope.unit.package
                || (modifiers.contains(Modifiers::PROTECTED)
                    && scope
                        .within
                        .into_iter()
                        .chain(scope.enclosing_classes())
                        .any(|class| self.descends_from(class, owner)))
        }
    }

    pub fn can_name(&self, scope: Scope<'a>, id: ClassId) -> bool {
        let class = self.class(id);
        self.can_access(scope, class.outer.unwrap_or(id), class.modifiers)
    }
}
