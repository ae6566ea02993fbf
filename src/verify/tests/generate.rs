//! Draws programs and types from a seed. Programs are small and crowded, so that their declarations meet often.
//!
//! `C0` and `C1` are never generic and `C2` always is. Only these occur as arguments in heads and supertypes, so
//! the types that unify two heads are among the few that `ground` lists.

use fastrand::Rng;
use itertools::Itertools;

use super::sketch::{Declaration, Implementation, Method, Parent, Sketch, VARIABLES};

const CLASSES: usize = 7;
const SINGLE_HEADED: usize = 5;
const MULTI_HEADED: usize = 2;

pub struct Generator {
    pub rng: Rng,
    pub sketch: Sketch,
}

pub fn program(seed: u64) -> Sketch {
    let mut generator = Generator { rng: Rng::with_seed(seed), sketch: Sketch::default() };
    (0..CLASSES).for_each(|index| generator.add_class(index));
    (0..SINGLE_HEADED + MULTI_HEADED).for_each(|index| generator.add_interface(index));
    (0..CLASSES).for_each(|class| generator.add_clauses(class));
    (0..16).for_each(|_| generator.add_implementations());
    generator.sketch.environments.push(Vec::new());
    for _ in 0..2 {
        let assumptions = (0..3).map(|_| generator.condition(&VARIABLES)).collect();
        generator.sketch.environments.push(assumptions);
    }
    generator.sketch
}

impl Generator {
    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    /// A declaration whose number of heads fits.
    fn declaration(&mut self, fits: impl Fn(usize) -> bool) -> Option<usize> {
        let fitting = self.sketch.declarations.iter().positions(|own| fits(own.heads)).collect_vec();
        self.rng.choice(fitting)
    }

    /// An argument for the declaration, if it takes one: mostly one of the variables.
    fn argument(&mut self, declaration: usize, variables: &[&str]) -> Option<String> {
        let is_variable = !variables.is_empty() && self.chance(75);
        let argument = self.pick(if is_variable { variables } else { &["C0", "C0", "C1"] });
        self.sketch.declarations[declaration].is_generic.then(|| argument.into())
    }

    fn applied(&mut self, declaration: usize, variables: &[&str]) -> String {
        let argument = self.argument(declaration, variables);
        self.sketch.declarations[declaration].applied(argument.as_deref())
    }

    fn parent(&mut self, declaration: usize, is_generic: bool, heads: Vec<usize>) -> Parent {
        let is_nested = is_generic && declaration == 2 && self.chance(30);
        let variables: &[&str] = if is_generic { &["T"] } else { &[] };
        Parent {
            declaration,
            argument: self.argument(declaration, if is_nested { &["C2<T>"] } else { variables }),
            heads,
        }
    }

    fn add_class(&mut self, index: usize) {
        let is_generic = index == 2 || (index > 2 && self.chance(55));
        let superclass = self.declaration(|_| true).filter(|_| self.chance(70));
        let superclass = superclass.map(|any| if is_generic && index > 2 && self.chance(50) { 2 } else { any });
        let parents = superclass.map(|parent| self.parent(parent, is_generic, Vec::new())).into_iter().collect();
        self.sketch.declarations.push(Declaration {
            name: format!("C{index}"),
            is_generic,
            parents,
            ..Default::default()
        });
    }

    fn add_interface(&mut self, index: usize) {
        let heads = if index < SINGLE_HEADED { 1 } else { self.pick(&[2, 2, 2, 3]) };
        let is_generic = self.chance(30);
        let mut parents = Vec::<Parent>::new();
        for _ in 0..self.pick(&[0, 0, 1, 1, 2]) {
            let parent = self.declaration(|count| (1..=heads).contains(&count));
            let Some(parent) = parent.filter(|&new| parents.iter().all(|old| old.declaration != new)) else { continue };
            let mut passed = (0..heads).collect_vec();
            self.rng.shuffle(&mut passed);
            passed.truncate(self.sketch.declarations[parent].heads);
            parents.push(self.parent(parent, is_generic, passed));
        }
        let method = |number: usize| Method {
            name: format!("m{index}{number}"),
            receiver: self.chance(88).then(|| self.rng.usize(..heads)),
            parameter: self.chance(if heads == 1 { 30 } else { 80 }).then(|| self.rng.usize(..heads)),
            result: self.chance(22).then(|| self.rng.usize(..heads)),
        };
        let methods = (0..1 + usize::from(index.is_multiple_of(3))).map(method).collect();
        let head_bound = (heads > 1 && self.chance(10)).then(|| "Object".into());
        self.sketch.declarations.push(Declaration {
            name: format!("I{index}"),
            is_generic,
            heads,
            parents,
            methods,
            head_bound,
        });
    }

    fn add_clauses(&mut self, class: usize) {
        let interfaces = (0..self.pick(&[0, 0, 0, 1, 1, 2])).filter_map(|_| self.declaration(|heads| heads == 1));
        for interface in interfaces.unique().collect_vec() {
            let parent = self.parent(interface, self.sketch.declarations[class].is_generic, Vec::new());
            self.sketch.declarations[class].parents.push(parent);
        }
    }

    /// One implementation, and often those that the criteria ask for beside it.
    fn add_implementations(&mut self) {
        let earlier = self.sketch.implementations.last().map(|last| last.interface).filter(|_| self.chance(35));
        let interface = earlier.or(self.declaration(|heads| heads > 0)).unwrap();
        let arity = self.sketch.declarations[interface].heads;
        let heads = (0..arity).map(|_| self.head(arity)).collect();
        let mut own =
            Implementation { is_abstract: self.chance(8), interface, argument: None, heads, conditions: Vec::new() };
        let variables = own.variables();
        own.argument = self.argument(interface, &variables);
        if !variables.is_empty() {
            own.conditions = (0..self.pick(&[0, 1, 1, 1, 2])).map(|_| self.condition(&variables)).collect();
        }
        self.add_with_superinterfaces(own.clone());
        if arity == 2 && self.chance(50) {
            let lower = own.heads.iter().map(|head| self.subclass(head)).collect_vec();
            let [first, second] = &lower[..] else { unreachable!() };
            let crossing = [[first, &own.heads[1]], [&own.heads[0], second], [first, second]];
            for heads in &crossing[..self.pick(&[2, 3, 3])] {
                let refined = Implementation { heads: heads.map(String::clone).into(), ..own.clone() };
                if refined.variables() == variables {
                    self.add_with_superinterfaces(refined);
                }
            }
        }
    }

    fn head(&mut self, arity: usize) -> String {
        if self.chance(3) {
            return "Object".into();
        }
        let heads = usize::from(arity == 1 && self.chance(22));
        let declaration = self.declaration(|count| count == heads).unwrap();
        self.applied(declaration, &VARIABLES[..arity.min(2)])
    }

    /// A direct subclass of the head's class if there is one, with the head's argument if it takes one.
    fn subclass(&mut self, head: &str) -> String {
        let declarations = &self.sketch.declarations;
        let (name, argument) =
            head.split_once('<').map_or((head, "C0"), |(name, rest)| (name, &rest[..rest.len() - 1]));
        let is_child =
            |own: &&Declaration| own.parents.first().is_some_and(|p| declarations[p.declaration].name == name);
        let child = self.rng.choice(declarations.iter().filter(is_child).collect_vec());
        child.map_or(head.into(), |child| child.applied(child.is_generic.then_some(argument)))
    }

    /// WF-IMPL-1 asks for those of the superinterfaces. Few repeats are let through to break WF-PROG-1.
    fn add_with_superinterfaces(&mut self, own: Implementation) {
        let erased =
            |of: &Implementation| (of.interface, of.heads.iter().map(|head| head[..2].to_owned()).collect_vec());
        if self.sketch.implementations.iter().any(|other| erased(other) == erased(&own)) && self.chance(85) {
            return;
        }
        for parent in self.sketch.declarations[own.interface].parents.clone() {
            let mut above = Implementation {
                interface: parent.declaration,
                argument: parent.argument.map(|argument| argument.replace('T', own.argument.as_deref().unwrap_or("T"))),
                heads: parent.heads.iter().map(|&at| own.heads[at].clone()).collect(),
                ..own.clone()
            };
            let variables = above.variables();
            let is_bound = |text: &String| VARIABLES.iter().all(|v| variables.contains(v) || !text.contains(v));
            above.conditions.retain(is_bound);
            if above.argument.iter().all(is_bound) {
                self.add_with_superinterfaces(above);
            }
        }
        self.sketch.implementations.push(own);
    }

    fn condition(&mut self, variables: &[&str]) -> String {
        let subject = self.pick(variables);
        if self.chance(35) {
            let other = variables.iter().find(|&&other| other != subject).filter(|_| self.chance(40));
            let declaration = self.declaration(|heads| heads < 2).unwrap();
            let bound = other.map_or_else(|| self.applied(declaration, variables), |other| other.to_string());
            return format!("{subject} extends {bound}");
        }
        let interface = self.declaration(|heads| heads > 0).unwrap();
        let subjects = (0..self.sketch.declarations[interface].heads).map(|_| self.pick(variables)).join(" * ");
        format!("{subjects} implements {}", self.applied(interface, variables))
    }

    /// The declaration, applied to a random type if it is generic.
    pub fn instance(&mut self, declaration: usize, variables: &[&str], depth: usize) -> String {
        let argument = self.sketch.declarations[declaration].is_generic.then(|| {
            if !variables.is_empty() && self.chance(50) {
                self.pick(variables).into()
            } else if depth == 0 || self.chance(40) {
                self.pick(&["C0", "C1"]).into()
            } else {
                let inner = self.declaration(|heads| heads < 2).unwrap();
                self.instance(inner, variables, depth - 1)
            }
        });
        self.sketch.declarations[declaration].applied(argument.as_deref())
    }
}
