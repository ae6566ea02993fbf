//! Name resolution: syntax trees and class files become one `Program`.
//!
//! A class's header and members are resolved when first asked for, so libraries cost only what is used.
//! This module says what names mean; whether the result is well-formed is for the rules to say.

mod calculus;
mod class;
mod classes;
mod compiled;
mod compiled_paths;
mod constructors;
mod declare;
mod display;
mod display_constructors;
mod handlers;
mod header;
mod implementation;
mod imports;
mod local;
mod lookup;
mod members;
mod query;
mod resolve;
mod scope;
mod sealed;

use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;

use bumpalo::Bump;
use parking_lot::Mutex;
use rayon::prelude::*;
use thread_local::ThreadLocal;

pub use class::{Class, Field, Header, Members, Method, MethodRef, Origin, Owner};
use classes::Classes;
pub use handlers::HandlerSet;
pub use implementation::{ImplId, Implementation, ParentRef};
pub use lookup::Meaning;
pub use query::UNKNOWN_LEVEL;
pub use scope::{Frame, Scope, UnitScope};

use crate::classpath::{ClassPath, ClassPathError};
use crate::finding::{Code, Finding};
use crate::memo::{Map, Memo, Set, fill};
use crate::name::{Name, name};
use crate::sources::{Place, Span};
use crate::syntax::ast;
use crate::types::{ClassId, Type, Types};

/// Holds trees and declarations for as long as a program lives.
#[derive(Default)]
pub struct Arenas(ThreadLocal<Bump>);

impl Arenas {
    pub fn local(&self) -> &Bump {
        self.0.get_or_default()
    }
}

pub struct Program<'a> {
    arenas: &'a Arenas,
    class_path: &'a ClassPath,
    pub units: Vec<&'a UnitScope<'a>>,
    classes: Classes<'a>,
    /// In order of declaration; then the handlers of each handler type, in order of their places.
    pub implementations: Vec<Implementation<'a>>,
    pub handlers: handlers::Handlers,
    /// Of the classes in the jars and class folders that are audited.
    compiled_places: Map<ClassId, Place>,
    /// By package and simple name, like `named_implementations`.
    source_types: Map<(Name, Name), ClassId>,
    named_implementations: Map<(Name, Name), ImplId>,
    /// With all their prefixes.
    source_packages: Set<Name>,
    /// By package and the rest of the binary name.
    library_types: Memo<(Name, Name), Option<ClassId>>,
    /// Held while a library class is given its id. It keeps the classes that class files mention and lack.
    missing_types: parking_lot::ReentrantMutex<std::cell::RefCell<Map<(Name, Name), ClassId>>>,
    /// What a simple name means at the top of a file.
    unit_names: Memo<(usize, Name), lookup::Meaning>,
    /// The sources' classes by simple name, for questions.
    source_names: OnceLock<Map<Name, Vec<ClassId>>>,
    object: OnceLock<Type>,
    is_calculus: bool,
    is_extended: bool,
    aliases: constructors::Aliases<'a>,
    /// The class around CoreGI's main expression.
    main_class: Option<ClassId>,
    /// Counts towards the limit on CoreGI's constructors.
    inherited_fields: AtomicUsize,
    findings: Mutex<Vec<Finding>>,
    failures: Mutex<Vec<ClassPathError>>,
}

impl<'a> Program<'a> {
    /// Resolves every declaration of `units`, which are in the order of their files.
    pub fn new(units: &[ast::Unit<'a>], class_path: &'a ClassPath, arenas: &'a Arenas) -> Program<'a> {
        let mut program = Program {
            arenas,
            class_path,
            units: Vec::new(),
            classes: Classes::reserving(0),
            implementations: Vec::new(),
            handlers: Default::default(),
            compiled_places: Map::default(),
            source_types: Map::default(),
            named_implementations: Map::default(),
            source_packages: Set::default(),
            library_types: Memo::default(),
            missing_types: parking_lot::ReentrantMutex::default(),
            unit_names: Memo::default(),
            source_names: OnceLock::new(),
            object: OnceLock::new(),
            is_calculus: units.iter().any(|unit| unit.is_calculus),
            is_extended: units.iter().any(|unit| unit.is_extended),
            aliases: constructors::Aliases::default(),
            main_class: None,
            inherited_fields: AtomicUsize::new(0),
            findings: Mutex::default(),
            failures: Mutex::default(),
        };
        program.declare_sources(units);
        program.main_class = units.iter().find_map(|unit| unit.main).map(|decl| program.declare_main(decl));
        program.declare_aliases();
        let implementations = program.declare_implementations();
        program.alias_classes().for_each(|alias| _ = program.alias(alias));
        // In order, on one thread: where supertypes depend on each other's member types, the order decides.
        let classes = (0..program.classes.reserved_count()).into_par_iter().map(ClassId);
        for class in classes.clone().filter(|&class| program.may_extend_member_type(class)).collect::<Vec<_>>() {
            program.parents(class);
        }
        if program.is_calculus {
            program.resolve_calculus_classes();
        }
        program.units.par_iter().for_each(|unit| program.check_imports(unit));
        classes.for_each(|class| {
            program.own_type(class);
            program.header(class);
            program.members(class);
        });
        program.implementations = program.resolve_implementations(&implementations);
        program
    }

    /// Whether any file may use type constructors.
    pub fn is_extended(&self) -> bool {
        self.is_extended
    }

    pub fn arena(&self) -> &'a Bump {
        self.arenas.local()
    }

    #[inline]
    pub fn class(&self, id: ClassId) -> &Class<'a> {
        self.classes.get(id)
    }

    #[inline]
    pub fn implementation(&self, id: ImplId) -> &Implementation<'a> {
        &self.implementations[id.0 as usize]
    }

    /// The classes that the sources declare outside bodies, in order.
    pub fn source_classes(&self) -> impl ExactSizeIterator<Item = ClassId> + Clone + use<> {
        (0..self.classes.reserved_count()).map(ClassId)
    }

    /// Every class met so far, in no particular order.
    pub fn known_classes(&self) -> Vec<ClassId> {
        self.classes.ids().collect()
    }

    pub fn implementation_ids(&self) -> impl ExactSizeIterator<Item = ImplId> + Clone + use<> {
        (0..self.implementations.len() as u32).map(ImplId)
    }

    #[inline]
    pub fn header(&self, id: ClassId) -> &Header {
        let class = self.class(id);
        class.header.get().unwrap_or_else(|| self.resolve_header(id))
    }

    pub fn members(&self, id: ClassId) -> &Members<'a> {
        let class = self.class(id);
        fill(&class.members, || match &class.origin {
            Origin::Source { decl, .. } => self.source_members(id, decl),
            Origin::Compiled(file) => self.compiled_members(id, file),
            Origin::Missing | Origin::Handled | Origin::Array(_) => Members::default(),
        })
    }

    /// The class applied to its own parameters.
    pub fn own_type(&self, id: ClassId) -> Type {
        let class = self.class(id);
        *fill(&class.own_type, || Type::class_type(id, class.parameters))
    }

    pub fn is_raw(&self, ty: Type) -> bool {
        ty.arguments().is_empty() && ty.class().is_some_and(|class| !self.class(class).parameters.is_empty())
    }

    pub fn is_interface(&self, ty: Type) -> bool {
        ty.class().is_some_and(|class| self.class(class).is_interface())
    }

    pub fn object(&self) -> Type {
        *fill(&self.object, || self.java_lang(name!("Object")))
    }

    pub fn java_lang(&self, name: Name) -> Type {
        self.well_known(name!("java.lang"), name)
    }

    pub fn well_known(&self, package: Name, name: Name) -> Type {
        Type::plain(self.top_level_type(package, name).unwrap_or_else(|| self.missing_class(package, name)))
    }

    /// The supertypes that every array has.
    pub fn array_supertypes(&self) -> Types {
        Types::new(&[self.java_lang(name!("Cloneable")), self.well_known(name!("java.io"), name!("Serializable"))])
    }

    pub fn unchecked_exceptions(&self) -> Types {
        Types::new(&[self.java_lang(name!("RuntimeException")), self.java_lang(name!("Error"))])
    }

    /// Records a finding, unless the scope is the embedded library's.
    fn report(&self, scope: Scope<'_>, span: Span, finding: impl FnOnce(Place) -> Finding) {
        if let Some(place) = scope.place(span) {
            let finding = finding(place);
            self.findings.lock().push(finding);
        } else if let Some(findings) = &scope.unit.query_findings {
            let finding = finding(Place { file: query::NO_FILE, span });
            findings.lock().push(finding);
        }
    }

    fn report_plain(&self, scope: Scope<'_>, span: Span, code: Code, message: String) {
        self.report(scope, span, |place| Finding::new(code, place, message));
    }

    /// The findings of name resolution so far, in order.
    pub fn findings(&self) -> Vec<Finding> {
        let mut findings = self.findings.lock().clone();
        findings.sort_unstable();
        findings.dedup();
        findings
    }

    /// A class file that was needed and could not be read. Results mean nothing if there is one.
    pub fn failure(&self) -> Option<ClassPathError> {
        self.failures.lock().iter().min_by_key(|failure| failure.to_string()).cloned()
    }

    fn or_fail<T>(&self, result: Result<T, ClassPathError>) -> Option<T> {
        result.map_err(|failure| self.failures.lock().push(failure)).ok()
    }
}
