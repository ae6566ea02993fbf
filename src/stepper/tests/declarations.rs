//! Random classes, interfaces and implementations, with a hole for each body.
//!
//! Type variables are single letters, so that a substitution is a map on characters: `A` and `B` of classes, `Z` of
//! interfaces, `P` and `Q` for implementing types, `X` and `Y` of implementations, `W` of methods.

use fastrand::Rng;
use itertools::Itertools;

pub const HOLE: &str = "hole";
const CLASSES: usize = 7;
const INTERFACES: usize = 4;

struct Class {
    parameters: &'static [&'static str],
    parent: Option<usize>,
    /// With the inherited ones.
    methods: Vec<(String, String)>,
}

struct Interface {
    is_generic: bool,
    heads: usize,
    /// Its superinterface, for the first implementing type.
    parent: Option<usize>,
    statics: Vec<String>,
    receivers: Vec<Vec<String>>,
}

struct Generator<'r> {
    rng: &'r mut Rng,
    classes: Vec<Class>,
    interfaces: Vec<Interface>,
    lines: Vec<String>,
    members: usize,
}

/// One definition on each line. Only the implementations may break a criterion.
pub fn generate(rng: &mut Rng) -> Vec<String> {
    let mut generator = Generator { rng, classes: Vec::new(), interfaces: Vec::new(), lines: Vec::new(), members: 0 };
    (0..CLASSES).for_each(|index| generator.class(index));
    (0..INTERFACES).for_each(|index| generator.interface(index));
    for index in 0..INTERFACES {
        let (argument, mut heads) = (generator.ty(&[], 0), Vec::new());
        for _ in 0..generator.rng.usize(2..6) {
            heads = generator.heads(generator.interfaces[index].heads, &heads);
            let written: Vec<String> = heads.iter().map(|&class| generator.pattern(class)).collect();
            generator.implementation(index, &argument, &written);
        }
    }
    generator.lines.push("class Held<A> where A implements I0 { A held   use : -> Object { hole } }".into());
    generator.lines
}

fn substitute(text: &str, variables: &[&str], types: &[String]) -> String {
    let replace =
        |letter: String| variables.iter().position(|&own| own == letter).map_or(letter, |at| types[at].clone());
    text.chars().map(|letter| replace(letter.into())).collect()
}

fn angled(items: &[impl std::fmt::Display]) -> String {
    if items.is_empty() { String::new() } else { format!("<{}>", items.iter().join(", ")) }
}

impl Generator<'_> {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn fresh(&mut self, prefix: char) -> String {
        self.members += 1;
        format!("{prefix}{}", self.members)
    }

    /// Of the classes so far.
    fn ty(&mut self, variables: &[&str], depth: usize) -> String {
        if !variables.is_empty() && self.chance(55) {
            return variables[self.rng.usize(..variables.len())].into();
        }
        let fitting = (0..self.classes.len()).filter(|&class| depth > 0 || self.classes[class].parameters.is_empty());
        let Some(class) = self.rng.choice(fitting.collect_vec()) else { return "Object".into() };
        let arguments = self.classes[class].parameters.iter().map(|_| self.ty(variables, depth - 1)).collect_vec();
        format!("K{class}{}", angled(&arguments))
    }

    /// `heads` stand at the top of types only. A variable is a result only if a parameter can supply it.
    fn signature(&mut self, outer: &[&str], heads: &[&str], may_have_conditions: bool) -> String {
        let own: &[&str] = if self.chance(40) { &["W"] } else { &[] };
        let variables = [outer, own].concat();
        let mut parameters = own.iter().map(ToString::to_string).collect_vec();
        for _ in 0..self.rng.usize(..3) {
            parameters.push(match self.rng.choice(heads).filter(|_| self.chance(50)) {
                Some(head) => head.to_string(),
                None if may_have_conditions && self.chance(15) => "I0".into(),
                None => self.ty(&variables, 1),
            });
        }
        let supplied = variables.iter().copied().filter(|&own| parameters.iter().any(|ty| ty == own)).collect_vec();
        let result = match self.rng.choice(heads).filter(|_| self.chance(35)) {
            Some(head) => head.to_string(),
            None if self.chance(30) => "Object".into(),
            None => self.ty(&supplied, 1),
        };
        let subject =
            self.rng.choice(if heads.is_empty() { &supplied[..] } else { own }).filter(|_| may_have_conditions);
        let condition = match (subject, self.rng.u8(..4)) {
            (Some(subject), 0 | 1) => format!(" where {subject} implements I{}", self.rng.usize(..2)),
            (Some(subject), 2) => format!(" where {subject} extends K0"),
            _ => String::new(),
        };
        let named = parameters.iter().enumerate().map(|(index, ty)| format!("{ty} x{index}")).join(", ");
        format!("{} {named} -> {result}{condition}", angled(own))
    }

    fn class(&mut self, index: usize) {
        let parameters = &["A", "B"][..[0, 0, 1, 0, 2, 1, 0][index]];
        let parent = (index > 0 && self.chance(75)).then(|| self.rng.usize(..index));
        let (mut header, mut methods, mut members) =
            (format!("class K{index}{}", angled(parameters)), Vec::new(), Vec::new());
        if let Some(parent) = parent {
            let variables = self.classes[parent].parameters;
            let arguments = variables.iter().map(|_| self.ty(parameters, 0)).collect_vec();
            header += &format!(" extends K{parent}{}", angled(&arguments));
            let inherited = self.classes[parent].methods.iter();
            methods.extend(
                inherited.map(|(name, signature)| (name.clone(), substitute(signature, variables, &arguments))),
            );
        }
        // No condition can be written once its variable has become a class.
        for (name, signature) in methods.iter().filter(|method| !method.1.contains("where K")) {
            if self.chance(40) {
                members.push(format!("{name} : {signature} {{ {HOLE} }}"));
            }
        }
        let fields = parameters.iter().map(ToString::to_string).collect_vec();
        let extra = (index > 0 && self.chance(40)).then(|| self.ty(parameters, 0));
        for ty in fields.into_iter().chain(extra) {
            members.insert(0, format!("{ty} {}", self.fresh('f')));
        }
        for _ in 0..self.rng.usize(..3) {
            let (name, signature) = (self.fresh('c'), self.signature(parameters, &[], true));
            members.push(format!("{name} : {signature} {{ {HOLE} }}"));
            methods.push((name, signature));
        }
        self.lines.push(format!("{header} {{ {} }}", members.join("; ")));
        self.classes.push(Class { parameters, parent, methods });
    }

    /// `I0` is a type whose methods can be called, `I1` has a binary or a static method, and `I2` has two heads.
    fn interface(&mut self, index: usize) {
        let heads = &["P", "Q"][..if index == 2 || (index == 3 && self.chance(40)) { 2 } else { 1 }];
        let is_generic = index > 1 && self.chance(50);
        let (outer, visible): (&[&str], _) =
            (if is_generic { &["Z"] } else { &[] }, if index == 0 { &[] } else { heads });
        let parent = (index > 0 && self.chance(35)).then_some(0);
        let statics = (0..usize::from(index > 0 && self.chance(65)))
            .map(|_| self.signature(outer, visible, index > 1))
            .collect_vec();
        let mut receivers = Vec::new();
        for position in 0..heads.len() {
            let count = if position == 0 { self.rng.usize(1..3) } else { usize::from(self.chance(40)) };
            let mut methods = (0..count).map(|_| self.signature(outer, visible, index > 1)).collect_vec();
            // Without a dispatch type, implementations could have no type parameters, and few could stand together.
            if let Some(&other) = heads.get(1 - position).filter(|_| position == 1 || index == 2) {
                methods = methods
                    .iter()
                    .map(|own| {
                        own.replacen(" ->", &format!("{} {other} y ->", if own.contains("x0") { "," } else { "" }), 1)
                    })
                    .collect();
            }
            receivers.push(methods);
        }
        let mut members = statics.iter().map(|own| format!("{} : static {own}", self.fresh('s'))).collect_vec();
        for methods in &receivers {
            members.push(format!(
                "receiver {{ {} }}",
                methods.iter().map(|own| format!("{} : {own}", self.fresh('m'))).join("; ")
            ));
        }
        let above = parent.map_or(String::new(), |parent| format!(" where P implements I{parent}"));
        self.lines.push(format!(
            "interface I{index}{} [{}{above}] {{ {} }}",
            angled(outer),
            heads.join(", "),
            members.join(" ")
        ));
        self.interfaces.push(Interface { is_generic, heads: heads.len(), parent, statics, receivers });
    }

    /// Mostly at or below the previous ones, so that dispatch has a choice.
    fn heads(&mut self, count: usize, previous: &[usize]) -> Vec<usize> {
        let mut head = |position: usize| {
            let is_near = |&class: &usize| {
                previous.get(position).is_some_and(|&above| {
                    self.classes[class].parent == Some(above)
                        || (class == above && (count > 1 || !self.classes[class].parameters.is_empty()))
                })
            };
            let near = (0..CLASSES).filter(is_near).collect_vec();
            self.rng
                .choice(near)
                .filter(|_| self.chance(75))
                .unwrap_or_else(|| self.rng.usize(..CLASSES).min(self.rng.usize(..CLASSES)))
        };
        (0..count).map(&mut head).collect()
    }

    fn pattern(&mut self, class: usize) -> String {
        let arguments = self.classes[class].parameters.iter().map(|_| self.ty(&["X", "Y"], 1)).collect_vec();
        format!("K{class}{}", angled(&arguments))
    }

    fn implementation(&mut self, index: usize, argument: &str, heads: &[String]) {
        let variables = ["X", "Y"].into_iter().filter(|own| heads.iter().any(|head| head.contains(own))).collect_vec();
        let condition = match variables.first().filter(|_| self.chance(60)) {
            Some(subject) => format!(" where {subject} implements I{}", self.rng.usize(..2)),
            None => String::new(),
        };
        let own = &self.interfaces[index];
        let types = [&[argument.to_owned()], heads].concat();
        let define = |signature: &String| format!("{} {{ {HOLE} }}", substitute(signature, &["Z", "P", "Q"], &types));
        let statics = own.statics.iter().map(|signature| format!("static {}", define(signature)));
        let receivers =
            own.receivers.iter().map(|methods| format!("receiver {{ {} }}", methods.iter().map(define).join(" ")));
        self.lines.push(format!(
            "implementation{} I{index}{} [{}]{condition} {{ {} }}",
            angled(&variables),
            angled(&types[..usize::from(own.is_generic)]),
            heads.join(", "),
            statics.chain(receivers).join(" ")
        ));
        if let Some(parent) = own.parent {
            self.implementation(parent, argument, &heads[..1]);
        }
    }
}
