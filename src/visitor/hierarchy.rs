//! The classes below a root: which are the constructors of a data type, and what each is called.

use itertools::Itertools;

use super::{Refusal, numbered, unless_refused};
use crate::memo::{Map, Set};
use crate::name::Name;
use crate::program::{Program, Scope};
use crate::repair::Spelling;
use crate::solve::{Tables, Witnesses};
use crate::sources::FileId;
use crate::syntax::ast::ClassKind;
use crate::types::{ClassId, Type};

pub struct Hierarchy<'a> {
    pub tables: &'a Tables<'a>,
    pub program: &'a Program<'a>,
    pub root: ClassId,
    /// The root's. The output is for a new file beside it.
    file: FileId,
    pub spelling: Spelling<'a>,
    /// In order of declaration.
    pub constructors: Vec<ClassId>,
    /// The abstract classes and interfaces below the root.
    pub groups: Vec<ClassId>,
    /// For all of these, a simple name that no other has.
    pub names: Map<ClassId, String>,
    /// The names of the visitor's interface, and of the one that has `accept`.
    pub visitor: String,
    pub visitable: String,
}

impl<'a> Hierarchy<'a> {
    pub fn below(tables: &'a Tables<'a>, root: ClassId) -> Result<Hierarchy<'a>, Vec<Refusal>> {
        let program = tables.program;
        let Some(place) = program.class(root).place() else {
            let message = format!("`{}` is not declared in the sources", program.qualified_name(root));
            return Err(vec![Refusal { place: None, message }]);
        };
        let witnesses = Witnesses::new(tables, &program.load_class_path(false));
        let is_enum = |class: ClassId| program.class(class).kind == ClassKind::Enum;
        let (mut seen, mut pending) = (Set::from_iter([root]), vec![root]);
        while let Some(class) = pending.pop() {
            // The bodies of an enum's constants are no constructors of their own.
            let below = if is_enum(class) { &[] } else { witnesses.direct_subtypes(class) };
            pending.extend(below.iter().filter(|&&subtype| seen.insert(subtype)));
        }
        let below = seen.into_iter().filter(|&class| class != root).sorted_by_key(|&class| witnesses.rank(class));
        let classes = [root].into_iter().chain(below).collect_vec();
        let is_constructor = |class: &ClassId| program.class(*class).is_concrete() || is_enum(*class);
        let (constructors, groups): (Vec<_>, Vec<_>) = classes[1..].iter().copied().partition(is_constructor);
        let [visitor, visitable] = interface_names(program, root);
        let (names, file) = (simple_names(program, &[&[root], &constructors[..], &groups].concat()), place.file);
        let spelling = Spelling::in_new_file_beside(file, program);
        let hierarchy =
            Hierarchy { tables, program, root, file, spelling, constructors, groups, names, visitor, visitable };
        let fault = |&class: &ClassId| {
            let subclasses = if is_enum(class) { &[] } else { witnesses.direct_subtypes(class) };
            let subclass = subclasses.iter().copied().min_by_key(|&subclass| witnesses.rank(subclass));
            Some(hierarchy.refusal(class, hierarchy.fault(class, subclass)?))
        };
        let refusals = classes.iter().filter_map(fault).collect();
        unless_refused(hierarchy, refusals)
    }

    fn fault(&self, id: ClassId, subclass: Option<ClassId>) -> Option<String> {
        let (program, class) = (self.program, self.program.class(id));
        let (name, root) = (program.show_class(id), program.show_class(self.root));
        let as_root = self.tables.supertype_at(program.own_type(id), self.root);
        Some(match subclass.filter(|_| class.is_concrete()) {
            _ if class.place().is_none() => {
                format!("`{name}` is a compiled subtype of `{root}`, and fields are read from sources only")
            }
            _ if self.tables.is_uncertain(id) || as_root.is_none() => {
                format!("`{name}` or a supertype has an error that leaves its members in doubt; `gilog check` shows it")
            }
            _ if class.heads.len() > 1 => format!("`{name}` has several implementing types, so it is no type"),
            _ if class.parameters.any(|parameter| !parameter.binders().is_empty()) => {
                format!("`{name}` takes a type constructor, and visitors are derived for plain parameters only")
            }
            _ if class.is_anonymous() => format!("this `{root}` is an anonymous class; give it a name"),
            _ if class.local_env.is_some() => format!("`{name}` is a local class; declare it outside the body"),
            Some(subclass) => format!(
                "`{name}` is concrete and has the subclass `{}`, so a value may belong to two cases; make `{name}` \
                 abstract, and give its own values a subclass",
                program.show_class(subclass)
            ),
            _ if id == self.root && self.constructors.is_empty() => {
                format!("`{name}` has no concrete subclass, record or enum, so there is nothing to visit")
            }
            _ if self.spelling.of(Type::plain(id)).is_none() && (id == self.root || class.is_concrete()) => {
                format!("`{name}` cannot be named in a new file beside `{root}`; widen its access")
            }
            _ if as_root.is_some_and(|ty| program.is_raw(ty)) => {
                format!("`{name}` extends the raw type `{root}`; give that its type arguments")
            }
            _ => return None,
        })
    }

    /// Inside the class, where its type parameters are in scope.
    pub fn spelling_in(&self, class: ClassId) -> Spelling<'a> {
        let mut spelling = self.spelling.clone();
        spelling.declare(&self.program.class(class).parameters, std::iter::empty());
        spelling
    }

    /// What the output may access.
    pub fn scope(&self) -> Scope<'a> {
        Scope::of(self.program.units[self.file.0 as usize])
    }

    /// The root, then the others.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> {
        [self.root].into_iter().chain(self.constructors.iter().chain(&self.groups).copied())
    }

    pub fn contains(&self, class: ClassId) -> bool {
        self.tables.inherits(class, self.root)
    }

    pub fn refusal(&self, class: ClassId, message: String) -> Refusal {
        Refusal { place: self.program.class(class).place(), message }
    }
}

/// Each class gets its own name, else that with its outer classes', else that with a number.
pub fn simple_names(program: &Program<'_>, classes: &[ClassId]) -> Map<ClassId, String> {
    let mut taken = Set::default();
    let name = |&class: &ClassId| {
        let (own, mut claim) = (program.class(class).name.to_string(), |name: &str| taken.insert(name.to_owned()));
        (class, if claim(&own) { own } else { numbered(&program.show_class(class).replace('.', ""), claim) })
    };
    classes.iter().map(name).collect()
}

/// If both names are taken, that is by an earlier output, which the new one replaces.
fn interface_names(program: &Program<'_>, root: ClassId) -> [String; 2] {
    let root = program.class(root);
    let names = |suffix: &str| ["Visitor", "Visitable"].map(|role| format!("{}{role}{suffix}", root.name));
    let is_taken = |name: &String| program.top_level_type(root.package, Name::new(name)).is_some();
    names(&numbered("", |suffix| names(suffix).iter().map(is_taken).all_equal()))
}
