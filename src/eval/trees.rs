//! The typed trees of the code that may run. The library's are typed a method at a time, when first called.

use itertools::Itertools;

use crate::memo::Map;
use crate::name::Name;
use crate::program::{MethodRef, Owner, Program};
use crate::solve::Tables;
use crate::types::ClassId;
use crate::typing::tree::{Body, Code, Initializer, Unit};
use crate::typing::{Node, Report, Typist};

pub struct Trees<'a> {
    program: &'a Program<'a>,
    typist: Typist<'a>,
    bodies: Map<MethodRef<'a>, (&'a Unit<'a>, &'a Body<'a>)>,
    initializers: Map<ClassId, (&'a Unit<'a>, &'a [Initializer<'a>])>,
    /// For a local or anonymous class: where it stands, and its number among those of its name there.
    pub local_classes: Map<ClassId, (Owner, u32)>,
    numbers: Map<(Owner, Option<Name>), u32>,
}

impl<'a> Trees<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Trees<'a> {
        Trees {
            program: tables.program,
            typist: Typist::new(tables),
            bodies: Map::default(),
            initializers: Map::default(),
            local_classes: Map::default(),
            numbers: Map::default(),
        }
    }

    /// Types those of the sources' declarations in `tables` that are new.
    pub fn add(&mut self, tables: &'a Tables<'a>, is_new: impl Fn(Owner) -> bool) -> Vec<&'a Unit<'a>> {
        let typist = Typist::new(tables);
        let owners = tables.classes().map(Owner::Class).chain(tables.implementations().map(Owner::Implementation));
        let units = owners.filter(|&owner| is_new(owner)).filter_map(|own| typist.check(own, &mut Report::default()));
        units.map(|unit| self.keep(unit, true)).collect()
    }

    /// Types the class around CoreGI's main expression, which is none of the sources' declarations.
    pub fn add_main(&mut self, main: MethodRef<'a>) {
        if let Some(unit) = self.typist.check(main.owner, &mut Report::default()) {
            self.keep(unit, true);
        }
    }

    /// `None` for a method that is abstract, native or implied.
    pub fn body(&mut self, method: MethodRef<'a>) -> Option<(&'a Unit<'a>, &'a Body<'a>)> {
        if !self.bodies.contains_key(&method) {
            self.keep(self.typist.check_part(self.library_class(method.class()?)?, Some(method))?, false);
        }
        self.bodies.get(&method).copied()
    }

    pub fn initializers(&mut self, class: ClassId) -> Option<(&'a Unit<'a>, &'a [Initializer<'a>])> {
        if !self.initializers.contains_key(&class) {
            self.keep(self.typist.check_part(self.library_class(class)?, None)?, true);
        }
        self.initializers.get(&class).copied()
    }

    /// Local classes were typed with the body that they stand in.
    fn library_class(&self, id: ClassId) -> Option<ClassId> {
        let mut nest = std::iter::successors(Some(id), |&inner| self.program.class(inner).outer);
        let is_local = nest.any(|class| self.program.class(class).local_env.is_some());
        (self.program.class(id).place().is_none() && !is_local).then_some(id)
    }

    fn keep(&mut self, unit: Unit<'a>, has_initializers: bool) -> &'a Unit<'a> {
        let unit = &*self.program.arena().alloc(unit);
        self.index(unit, &unit.code, has_initializers);
        unit
    }

    fn index(&mut self, unit: &'a Unit<'a>, code: &'a Code<'a>, has_initializers: bool) {
        self.bodies.extend(code.methods.iter().map(|body| (body.method, (unit, body))));
        if let (Owner::Class(class), true) = (code.owner, has_initializers) {
            self.initializers.insert(class, (unit, &code.initializers));
        }
        let mut inner = Vec::new();
        Node::Class(code).for_each_child(&mut |child| outermost_classes(child, &mut inner));
        let program = self.program;
        let class_of = |code: &Code<'a>| if let Owner::Class(id) = code.owner { Some(id) } else { None };
        for own in inner.into_iter().sorted_by_key(|&own| class_of(own).and_then(|id| program.class(id).place())) {
            if let Some((id, class)) = class_of(own).map(|id| (id, program.class(id)))
                && class.local_env.is_some()
            {
                let number =
                    self.numbers.entry((code.owner, (!class.is_anonymous()).then_some(class.name))).or_default();
                *number += 1;
                self.local_classes.insert(id, (code.owner, *number));
            }
            self.index(unit, own, true);
        }
    }
}

fn outermost_classes<'a>(node: Node<'a, 'a>, found: &mut Vec<&'a Code<'a>>) {
    match node {
        Node::Class(code) => found.push(code),
        _ => node.for_each_child(&mut |child| outermost_classes(child, found)),
    }
}
