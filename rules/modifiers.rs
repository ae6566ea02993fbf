//! Java's rules on modifiers and sealed types (JLS 8.1.1, 8.3.1, 8.4.3, 9.1.1, 9.4), and the like for implementations.

use crate::datalog::datalog;
use crate::facts::{Declaration, Modified};
use crate::program::Program;
use crate::sources::Place;
use crate::syntax::ast::{ClassKind, Modifiers as M};
use crate::types::{ClassId, Type};

const ACCESS: M = M::PUBLIC.union(M::PROTECTED).union(M::PRIVATE);
const OPENNESS: M = M::FINAL.union(M::SEALED).union(M::NON_SEALED);

/// A declaration has at most one word of each.
const EXCLUSIVE: [M; 9] = [
    ACCESS,
    OPENNESS,
    M::FINAL.union(M::VOLATILE),
    M::NATIVE.union(M::STRICTFP),
    M::ABSTRACT.union(M::FINAL),
    M::ABSTRACT.union(M::NATIVE),
    M::ABSTRACT.union(M::SYNCHRONIZED),
    M::ABSTRACT.union(M::DEFAULT),
    M::STATIC.union(M::DEFAULT),
];

fn allowed(declaration: Declaration) -> M {
    match declaration {
        Declaration::Type { kind, is_member } => {
            let placed = if is_member { ACCESS | M::STATIC } else { M::PUBLIC };
            let own = match kind {
                ClassKind::Class => M::ABSTRACT | OPENNESS,
                ClassKind::Interface => M::ABSTRACT | M::SEALED | M::NON_SEALED,
                ClassKind::Annotation => M::ABSTRACT,
                ClassKind::Record => M::FINAL,
                ClassKind::Enum => M::empty(),
            };
            placed | own | M::STRICTFP
        }
        Declaration::Field => ACCESS | M::STATIC | M::FINAL | M::VOLATILE | M::TRANSIENT,
        Declaration::InterfaceField => M::PUBLIC | M::STATIC | M::FINAL,
        Declaration::Constructor => ACCESS,
        Declaration::EnumConstructor => M::PRIVATE,
        Declaration::Method => ACCESS | M::ABSTRACT | M::STATIC | M::FINAL | M::SYNCHRONIZED | M::NATIVE | M::STRICTFP,
        Declaration::InterfaceMethod => M::PUBLIC | M::PRIVATE | M::ABSTRACT | M::DEFAULT | M::STATIC | M::STRICTFP,
        Declaration::Implementation => M::PUBLIC | M::ABSTRACT | M::FINAL,
        Declaration::ImplementationMethod => allowed(Declaration::Method) - M::PRIVATE - M::PROTECTED,
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault {
    NotAllowed(Declaration, M),
    Exclusive(M),
}

pub fn faults(declarations: impl Iterator<Item = Modified> + Clone) -> Vec<(Place, Fault)> {
    datalog! {
        relation forbidden(Place, Declaration, M);
        forbidden(place, declaration, words) <--
            for (place, declaration, written) in declarations.clone(),
            let words = written - allowed(declaration), if !words.is_empty();

        relation combined(Place, M);
        combined(place, written & group) <--
            for (place, _, written) in declarations.clone(), if written.bits().count_ones() > 1,
            for group in EXCLUSIVE, if (written & group).bits().count_ones() > 1;

        // Nothing could override such a method. An interface's static methods are there to be implemented.
        combined(place, M::ABSTRACT | word) <--
            for (place, declaration, written) in declarations.clone(), if written.contains(M::ABSTRACT),
            for word in [M::PRIVATE, M::STATIC], if written.contains(word),
            if declaration == Declaration::Method || (declaration == Declaration::InterfaceMethod && word == M::PRIVATE);

        relation fault(Place, Fault);
        fault(place, Fault::NotAllowed(*declaration, *words)) <-- forbidden(place, declaration, words);
        fault(place, Fault::Exclusive(*words)) <-- combined(place, words), !forbidden(place, _, _);
    }
    .fault
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum SealingFault {
    /// This sealed supertype does not permit it.
    NotPermitted(ClassId),
    /// It is below this sealed type, and is neither final, sealed nor non-sealed.
    Undeclared(ClassId),
    NeedlesslyNonSealed,
    PermitsUnsealed,
    /// It permits a type that does not name it as a supertype.
    PermitsStranger(ClassId),
}

/// Only the sources are known to be sealed.
pub fn sealing_faults(program: &Program<'_>, classes: &[ClassId]) -> Vec<(ClassId, SealingFault)> {
    let has = |class: ClassId, words: M| program.class(class).modifiers.intersects(words);
    let file_of = |class: ClassId| program.class(class).place().map(|place| place.file);
    let permitted_by = |class: ClassId| program.header(class).permits.into_iter().filter_map(Type::class);
    datalog! {
        relation below_sealed(ClassId, ClassId);
        below_sealed(class, parent) <--
            for &class in classes, for parent in program.inherits_from(class),
            if has(parent, M::SEALED) && file_of(parent).is_some();

        // Without `permits`, a sealed type permits the types of its file.
        relation permitted(ClassId, ClassId);
        permitted(class, parent) <-- below_sealed(class, parent), if permitted_by(*parent).any(|named| named == *class);
        permitted(class, parent) <--
            below_sealed(class, parent), if program.header(*parent).permits.is_empty() && file_of(*class) == file_of(*parent);
        permitted(class, parent) <--
            below_sealed(class, parent), let header = program.header(*parent), if header.is_damaged || header.permits.any(Type::is_error);

        relation fault(ClassId, SealingFault);
        fault(class, SealingFault::NotPermitted(*parent)) <-- below_sealed(class, parent), !permitted(class, parent);
        fault(class, SealingFault::Undeclared(*parent)) <--
            permitted(class, parent), if !has(*class, OPENNESS) && program.class(*class).kind != ClassKind::Enum;

        fault(class, SealingFault::NeedlesslyNonSealed) <--
            for &class in classes, if has(class, M::NON_SEALED) && !program.header(class).is_damaged, !below_sealed(class, _),
            if program.header(class).supertypes.into_iter().all(|ty| ty == program.object() || ty.class().and_then(file_of).is_some());

        fault(class, SealingFault::PermitsUnsealed) <--
            for &class in classes, if !program.header(class).permits.is_empty() && !has(class, M::SEALED);
        fault(class, SealingFault::PermitsStranger(named)) <--
            for &class in classes, if has(class, M::SEALED), for named in permitted_by(class),
            if !program.header(named).is_damaged && !program.inherits_from(named).any(|parent| parent == class);
    }
    .fault
}
