//! Type-directed code that checks, and has no cast, never meets a value of the wrong type.
//!
//! Random methods analyse a type and use its values, rightly or not. Those that `check` accepts are run on random
//! types. The evaluator casts wherever it relies on a class, so a wrong value throws `ClassCastException`.

mod support;

use std::collections::BTreeSet;

use fastrand::Rng;
use itertools::Itertools;
use support::{Project, gilog};

const SEEDS: u64 = 6;
const METHODS: usize = 120;
const RECORDS: usize = 4;
const SUBJECTS: usize = 14;
const FORMS: [&str; 6] = ["fieldfold", "forfield", "formethod", "ifsubtypeof", "methfold", "typematch"];

const PRELUDE: &str = "
interface Priced { int price(); }
class Fruit { int weight; }
class Pear extends Fruit { int stalk; }
class Box<X> { X item; Box(X item) { this.item = item; } X get() { return item; } void set(X next) { item = next; } }
class Crate<X> extends Box<X> { Crate(X item) { super(item); } }
implementation Priced [Pear] { int price() { return stalk; } }
implementation<X> Priced [Box<X>] where X implements Priced { int price() { return item.price(); } }
class Use {
    static final java.util.Set<String> forms = new java.util.TreeSet<>();
    static int ran(String form, int result) { forms.add(form); return result; }
    static int ofInteger(Integer value) { return value; }
    static int ofNumber(Number value) { return value.intValue(); }
    static int ofString(String value) { return value.length(); }
    static int ofFruit(Fruit value) { return value.weight; }
    static int ofPear(Pear value) { return value.stalk; }
    static int ofPriced(Priced value) { return value.price(); }
    static int ofObject(Object value) { return value.toString().length(); }
}
";

/// Each class, with values of it.
const PLAIN: [(&str, &[&str]); 7] = [
    ("Integer", &["7"]),
    ("Number", &["7", "0.5"]),
    ("String", &["\"s\""]),
    ("Fruit", &["new Fruit()", "new Pear()"]),
    ("Pear", &["new Pear()"]),
    ("Priced", &["new Pear()", "new Box<Pear>(new Pear())"]),
    ("Object", &["7", "\"s\"", "new Fruit()"]),
];

#[derive(Clone)]
enum Shape {
    Plain(usize),
    Variable(String),
    Generic(&'static str, Box<Shape>),
    /// `Box<? extends T>`
    Covariant(Box<Shape>),
}

impl std::fmt::Display for Shape {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Shape::Plain(index) => f.write_str(PLAIN[*index].0),
            Shape::Variable(name) => f.write_str(name),
            Shape::Generic(class, item) => write!(f, "{class}<{item}>"),
            Shape::Covariant(item) => write!(f, "Box<? extends {item}>"),
        }
    }
}

/// Two values of one type.
#[derive(Clone)]
struct Pair {
    shape: Shape,
    values: [String; 2],
}

impl Pair {
    fn select(&self, shape: &Shape, member: &str) -> Pair {
        Pair { shape: shape.clone(), values: self.values.clone().map(|value| format!("{value}.{member}")) }
    }
}

struct Generator {
    rng: Rng,
    names: usize,
}

impl Generator {
    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn shape(&mut self, is_pattern: bool) -> Shape {
        match self.rng.u8(..10) {
            0..3 if is_pattern => Shape::Variable(self.name("P")),
            3 | 4 => Shape::Generic("Box", Box::new(self.shape(is_pattern))),
            5 => Shape::Generic("Crate", Box::new(self.shape(is_pattern))),
            6 => Shape::Covariant(Box::new(self.shape(is_pattern))),
            _ => Shape::Plain(self.rng.usize(..PLAIN.len())),
        }
    }

    fn value(&mut self, shape: &Shape) -> String {
        match shape {
            Shape::Plain(index) => self.rng.choice(PLAIN[*index].1).unwrap().to_string(),
            Shape::Variable(_) => "new Fruit()".to_owned(),
            Shape::Generic(class, item) => format!("new {class}<{item}>({})", self.value(item)),
            Shape::Covariant(item) => format!("new Crate<>({})", self.value(item)),
        }
    }

    /// An `int` that relies on all that the type says of the value.
    fn inspection(shape: &Shape, value: &str) -> String {
        match shape {
            Shape::Plain(index) => format!("Use.of{}({value})", PLAIN[*index].0),
            Shape::Variable(_) => format!("Use.ofObject({value})"),
            Shape::Generic(_, item) | Shape::Covariant(item) => Self::inspection(item, &format!("{value}.item")),
        }
    }

    /// Mostly the truth, so that the checker has both much to accept and near misses to reject.
    fn believed(&mut self, shape: &Shape) -> Shape {
        if self.rng.u8(..6) == 0 { self.shape(false) } else { shape.clone() }
    }

    fn reading(&mut self, pair: &Pair) -> String {
        Self::inspection(&self.believed(&pair.shape), &pair.values[0])
    }

    fn source(&mut self, pair: &Pair) -> String {
        let believed = self.believed(&pair.shape);
        if self.rng.bool() { pair.values[1].clone() } else { self.value(&believed) }
    }

    fn branch(&mut self, form: &str, pair: &Pair, depth: u8) -> String {
        format!("{{ Use.ran(\"{form}\", 0); {} }}", self.statement(pair, depth - 1))
    }

    fn statement(&mut self, pair: &Pair, depth: u8) -> String {
        match &pair.shape {
            Shape::Variable(subject) if depth > 0 => self.analysis(subject, pair, depth),
            Shape::Generic(_, item) | Shape::Covariant(item) => {
                let inner = pair.select(item, "item");
                match self.rng.u8(..3) {
                    0 => format!("{} = {};", inner.values[0], self.source(&inner)),
                    _ => self.statement(&inner, depth),
                }
            }
            _ => format!("{};", self.reading(pair)),
        }
    }

    fn analysis(&mut self, subject: &str, pair: &Pair, depth: u8) -> String {
        let (form, member) = (self.rng.choice(FORMS).unwrap(), self.name("m"));
        let pattern = self.shape(form != "ifsubtypeof");
        let refined = Pair { shape: pattern.clone(), ..pair.clone() };
        let (field, result) = (pair.select(&pattern, &member), pair.select(&pattern, &format!("{member}()")));
        let fold = |own: &mut Self, members: String, each: &Pair| {
            format!(
                "Use.ofInteger({form} (int n{member} = 0; {members} in {subject}) Use.ran(\"{form}\", {}));",
                own.reading(each)
            )
        };
        match form {
            "ifsubtypeof" => {
                let (then, otherwise) = (self.branch(form, &refined, depth), self.statement(pair, depth - 1));
                format!("ifsubtypeof ({subject}, {pattern}) {then} else {otherwise}")
            }
            "typematch" => {
                let (first, otherwise) = (self.branch(form, &refined, depth), self.statement(pair, depth - 1));
                format!("typematch {subject} with {pattern}: {first} default: {otherwise}")
            }
            "forfield" if self.rng.bool() => {
                format!("forfield ({pattern} {member} in {subject}) {} = {};", field.values[0], self.source(&field))
            }
            "forfield" => format!("forfield ({pattern} {member} in {subject}) {}", self.branch(form, &field, depth)),
            "formethod" if self.rng.bool() => {
                let believed = self.believed(&pattern);
                let argument = self.value(&believed);
                format!("formethod (void {member}({pattern}) in {subject}) {}.{member}({argument});", pair.values[0])
            }
            "formethod" => {
                format!("formethod ({pattern} {member}() in {subject}) {}", self.branch(form, &result, depth))
            }
            "fieldfold" => fold(self, format!("{pattern} {member}"), &field),
            _ => fold(self, format!("{pattern} {member}()"), &result),
        }
    }

    /// A class with random fields, their getters and setters, and a method that inspects them all.
    fn record(&mut self, number: usize) -> String {
        let shapes = (0..5).map(|_| self.shape(false)).collect_vec();
        let mut member = |(at, shape)| {
            let value = self.value(shape);
            format!(
                "{shape} f{at} = {value}; {shape} get{at}() {{ return f{at}; }} void set{at}({shape} v) {{ f{at} = v; }}"
            )
        };
        let members = shapes.iter().enumerate().map(&mut member).join(" ");
        let sum = shapes.iter().enumerate().map(|(at, shape)| Self::inspection(shape, &format!("r.f{at}"))).join(" + ");
        format!("class R{number} {{ int plain; {members} static int inspect(R{number} r) {{ return {sum}; }} }}\n")
    }

    /// Each block runs all methods on two values of one type, then inspects what they have left.
    fn trials(&mut self) -> String {
        let trial = |ty: String, [a, b]: [String; 2], inspection: String| {
            format!("{{ {ty} a = {a}, b = {b}; Probes.<{ty}>all(a, b); {inspection}; }}\n")
        };
        let of_record = |n| trial(format!("R{n}"), [(); 2].map(|()| format!("new R{n}()")), format!("R{n}.inspect(a)"));
        let mut all: String = (0..RECORDS).map(of_record).collect();
        for _ in 0..SUBJECTS {
            let shape = self.shape(false);
            all += &trial(shape.to_string(), [(); 2].map(|()| self.value(&shape)), Self::inspection(&shape, "a"));
        }
        all
    }
}

/// Method `n` stands on line `n + 2`. It may be refused a field whose type a wildcard hides.
fn probes(bodies: &[String]) -> String {
    let methods = bodies.iter().enumerate().map(|(n, body)| format!("static <T> void p{n}(T a, T b) {{ {body} }}\n"));
    let calls = (0..bodies.len())
        .map(|n| format!("try {{ Probes.<T>p{n}(a, b); }} catch (IllegalAccessError e) {{}}"))
        .join(" ");
    format!("class Probes {{\n{}static <T> void all(T a, T b) {{ {calls} }}\n}}\n", methods.format(""))
}

#[test]
fn checked_code_meets_no_value_of_the_wrong_type() {
    let (mut forms, mut rejected) = (BTreeSet::new(), 0);
    for seed in 0..SEEDS {
        let mut generator = Generator { rng: Rng::with_seed(seed), names: 0 };
        let records: String = (0..RECORDS).map(|number| generator.record(number)).collect();
        let trials = generator.trials();
        let report = "for (String form : Use.forms) System.out.println(form);";
        let main = format!(
            "{PRELUDE}{records}class Main {{ public static void main(String[] args) {{\n{trials}{report} }} }}"
        );
        let start = Pair { shape: Shape::Variable("T".into()), values: ["a".into(), "b".into()] };
        let mut bodies = (0..METHODS).map(|_| generator.statement(&start, 3)).collect_vec();

        let project = Project::new().with("Main.gi", main).with("Probes.gi", probes(&bodies));
        for error in project.findings(&["."]).iter().filter(|finding| finding.severity == "error") {
            assert!(error.file.ends_with("Probes.gi") && error.code != "syntax", "seed {seed}: {error:?}");
            rejected += usize::from(!std::mem::take(&mut bodies[error.line - 2]).is_empty());
        }
        let project = project.with("Probes.gi", probes(&bodies));
        let run = gilog(project.path(), "run", &["."]);
        assert_eq!(run.status, Some(0), "seed {seed}: {run}");
        forms.extend(run.stdout.lines().map(str::to_owned));
    }
    assert_eq!(forms.iter().collect_vec(), FORMS);
    let all = METHODS * SEEDS as usize;
    assert!((all / 10..all * 2 / 3).contains(&rejected), "{rejected} of {all} methods were rejected");
}
