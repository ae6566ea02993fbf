//! Random data types and values, as Java and as terms.

use fastrand::Rng;
use itertools::Itertools;

use crate::normalise::{Definitions, Value};

#[derive(Clone, Copy, PartialEq)]
pub enum Flavour {
    Plain,
    /// Every case passes the root's parameter on.
    Generic,
    /// Cases fix it.
    Indexed,
}

/// The root's type argument: `Integer`, `String`, or the case's variable `T`.
type Argument = &'static str;

#[derive(Clone, Copy, PartialEq)]
pub enum Holder {
    One,
    List,
    Array,
    Optional,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    /// `int`, `String` or `T`.
    Constant(&'static str),
    Subtrees(Holder, Argument),
}

pub struct Case {
    pub name: String,
    pub argument: Argument,
    pub fields: Vec<Field>,
}

pub struct DataType {
    pub name: String,
    pub flavour: Flavour,
    pub cases: Vec<Case>,
    pub source: String,
    /// All are of the type for `Integer`.
    pub trees: Vec<Tree>,
}

pub enum Tree {
    Number(i32),
    Text(char),
    Node { case: usize, variable: Argument, fields: Vec<Tree> },
    Several(Holder, Argument, Vec<Tree>),
}

impl DataType {
    pub fn random(seed: u64, flavour: Flavour) -> DataType {
        let (rng, name) = (&mut Rng::with_seed(seed), format!("D{seed}"));
        let indexed = flavour == Flavour::Indexed;
        let leaves = if indexed { 2 } else { 1 };
        let case = |index: usize| {
            let arguments = match flavour {
                Flavour::Plain => ["Integer"; 3],
                Flavour::Generic => ["T"; 3],
                Flavour::Indexed => ["Integer", "String", "T"],
            };
            let argument = arguments[if index < leaves { index } else { rng.usize(..3) }];
            let choices = if argument == "T" { 3 } else { 2 };
            let field = |_| match rng.usize(..if index < leaves { 2 } else { 7 }) {
                0 | 1 => Field::Constant(["int", "String", "T"][rng.usize(..choices)]),
                2 => Field::Subtrees(Holder::List, arguments[rng.usize(..choices)]),
                3 => Field::Subtrees(Holder::Optional, arguments[rng.usize(..choices)]),
                4 if flavour == Flavour::Plain => Field::Subtrees(Holder::Array, argument),
                _ => Field::Subtrees(Holder::One, arguments[rng.usize(..choices)]),
            };
            let count = Rng::with_seed(seed << 8 | index as u64).usize(..5);
            Case { name: format!("{name}c{index}"), argument, fields: (0..count).map(field).collect() }
        };
        let cases = (0..leaves + [7, 6, 8, 0, 2, 4, 1][seed as usize % 7]).map(case).collect();
        let mut data = DataType { name, flavour, cases, source: String::new(), trees: Vec::new() };
        data.source = data.declarations(rng);
        data.trees = (0..4).map(|depth| data.tree("Integer", depth, rng)).collect();
        data
    }

    pub fn root(&self, argument: &str) -> String {
        if self.flavour == Flavour::Plain { self.name.clone() } else { format!("{}<{argument}>", self.name) }
    }

    /// `subtree` gives what stands in the place of one.
    pub fn parameters(fields: &[Field], keeps_arrays: bool, subtree: impl Fn(Argument) -> String) -> Vec<String> {
        let ty = |field: Field| match field {
            Field::Constant(ty) => ty.to_owned(),
            Field::Subtrees(Holder::One, argument) => subtree(argument),
            Field::Subtrees(Holder::Array, argument) if keeps_arrays => subtree(argument) + "[]",
            Field::Subtrees(Holder::Optional, argument) => format!("Optional<{}>", subtree(argument)),
            Field::Subtrees(_, argument) => format!("List<{}>", subtree(argument)),
        };
        fields.iter().enumerate().map(|(at, &field)| format!("{} f{at}", ty(field))).collect()
    }

    /// Records, classes with open fields, and classes with getters.
    fn declarations(&self, rng: &mut Rng) -> String {
        let is_interface = rng.bool();
        let (keyword, inherits) =
            if is_interface { ("interface", "implements") } else { ("abstract class", "extends") };
        let mut text = format!("import java.util.*;\n{keyword} {} {{}}\n", self.root("T"));
        for Case { name, argument, fields } in &self.cases {
            let typed = DataType::parameters(fields, true, |argument| self.root(argument));
            let (list, parent) = (typed.join(", "), self.root(argument));
            let generics = if *argument == "T" { "<T>" } else { "" };
            if is_interface && rng.bool() {
                text += &format!("record {name}{generics}({list}) implements {parent} {{}}\n");
                continue;
            }
            let member = |(at, field): (usize, &String)| match rng.bool() {
                true => format!("{field};"),
                false => format!("private {field}; {}() {{ return f{at}; }}", field.replace(" f", " getF")),
            };
            let members = typed.iter().enumerate().map(member).join(" ");
            let stores = (0..fields.len()).map(|at| format!("this.f{at} = f{at};")).join(" ");
            text +=
                &format!("class {name}{generics} {inherits} {parent} {{ {members} {name}({list}) {{ {stores} }} }}\n");
        }
        text
    }

    fn tree(&self, wanted: Argument, depth: usize, rng: &mut Rng) -> Tree {
        let fitting = self.cases.iter().positions(|case| [wanted, "T"].contains(&case.argument)).collect_vec();
        let case = fitting[if depth == 0 { 0 } else { rng.usize(fitting.len().min(2) - 1..fitting.len()) }];
        let actual = |ty| if ty == "T" { wanted } else { ty };
        let field = |field: &Field| match *field {
            Field::Constant(ty) if actual(ty) == "String" => Tree::Text(rng.lowercase()),
            Field::Constant(_) => Tree::Number(rng.i32(1..1000)),
            Field::Subtrees(Holder::One, argument) => self.tree(actual(argument), depth - 1, rng),
            Field::Subtrees(holder, argument) => {
                let count = rng.usize(..if holder == Holder::Optional { 2 } else { 4 });
                let parts = (0..count).map(|_| self.tree(actual(argument), depth - 1, rng)).collect();
                Tree::Several(holder, actual(argument), parts)
            }
        };
        Tree::Node { case, variable: wanted, fields: self.cases[case].fields.iter().map(field).collect() }
    }

    pub fn expression(&self, tree: &Tree) -> String {
        let list = |parts: &[Tree]| parts.iter().map(|part| self.expression(part)).join(", ");
        match tree {
            Tree::Number(number) => number.to_string(),
            Tree::Text(letter) => format!("\"{letter}\""),
            Tree::Node { case, variable, fields } => {
                let Case { name, argument, .. } = &self.cases[*case];
                let arguments = if *argument == "T" { format!("<{variable}>") } else { String::new() };
                format!("new {name}{arguments}({})", list(fields))
            }
            Tree::Several(Holder::Array, _, parts) => format!("new {}[] {{{}}}", self.name, list(parts)),
            Tree::Several(holder, argument, parts) => {
                let class = if *holder == Holder::List { "List" } else { "Optional" };
                let method = if *holder == Holder::Optional && parts.is_empty() { "empty" } else { "of" };
                format!("{class}.<{}>{method}({})", self.root(argument), list(parts))
            }
        }
    }

    /// Built from the encoding's constructors.
    pub fn term(&self, tree: &Tree, known: &Definitions) -> Value {
        let term = |part| self.term(part, known);
        match tree {
            Tree::Number(number) => Value::Number(*number),
            Tree::Text(letter) => Value::Text(letter.to_string()),
            Tree::Node { case, fields, .. } => {
                known[&self.cases[*case].name.to_lowercase()].on(Value::tuple(fields.iter().map(term)))
            }
            Tree::Several(Holder::Optional, _, parts) => Value::Optional(parts.first().map(|part| term(part).into())),
            Tree::Several(_, _, parts) => Value::List(parts.iter().map(term).collect()),
        }
    }
}

impl Tree {
    pub fn sum(&self) -> i32 {
        match self {
            Tree::Number(number) => *number,
            Tree::Text(_) => 0,
            Tree::Node { fields: parts, .. } | Tree::Several(_, _, parts) => parts.iter().map(Tree::sum).sum(),
        }
    }
}
