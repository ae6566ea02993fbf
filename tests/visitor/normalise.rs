//! Reads what `--encoding-only` prints, and normalises its terms by evaluation. Types steer no reduction of Figure 1,
//! so they are skipped.

use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

use itertools::Itertools;

#[derive(Clone)]
pub enum Value {
    Number(i32),
    Text(String),
    Tuple(Vec<Value>),
    List(Vec<Value>),
    Optional(Option<Box<Value>>),
    Function(Rc<dyn Fn(Value) -> Value>),
}

impl Value {
    pub fn function(body: impl Fn(Value) -> Value + 'static) -> Value {
        Value::Function(Rc::new(body))
    }

    /// A product of one factor is that factor.
    pub fn tuple(parts: impl Iterator<Item = Value>) -> Value {
        parts.collect_vec().into_iter().exactly_one().unwrap_or_else(|parts| Value::Tuple(parts.collect()))
    }

    pub fn on(&self, argument: Value) -> Value {
        let Value::Function(body) = self else { panic!("{self} is no function") };
        body(argument)
    }

    /// Goes through tuples and containers.
    pub fn map(&self, f: &dyn Fn(&Value) -> Value) -> Value {
        match self {
            Value::Tuple(parts) => Value::Tuple(parts.iter().map(f).collect()),
            Value::List(parts) => Value::List(parts.iter().map(f).collect()),
            Value::Optional(part) => Value::Optional(part.as_ref().map(|part| f(part).into())),
            other => other.clone(),
        }
    }

    pub fn parts(&self) -> &[Value] {
        match self {
            Value::Tuple(parts) | Value::List(parts) => parts,
            Value::Optional(Some(part)) => std::slice::from_ref(part),
            _ => &[],
        }
    }
}

/// As Java prints it.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Number(number) => number.fmt(f),
            Value::Text(text) => text.fmt(f),
            Value::Tuple(parts) => parts.iter().format(";").fmt(f),
            Value::List(parts) => write!(f, "[{}]", parts.iter().format(", ")),
            Value::Optional(Some(part)) => write!(f, "Optional[{part}]"),
            Value::Optional(None) => f.write_str("Optional.empty"),
            Value::Function(_) => f.write_str("a function"),
        }
    }
}

pub type Definitions = HashMap<String, Value>;

/// A term, ready to be evaluated among variables.
type Code = Rc<dyn Fn(&Definitions) -> Value>;

pub fn definitions(encoding: &str) -> Definitions {
    let map = Value::function(|f| Value::function(move |holder| holder.map(&|part| f.on(part.clone()))));
    let each = Value::function(|f| {
        Value::function(move |holder| {
            let f = f.clone();
            Value::function(move |state| holder.parts().iter().fold(state, |state, part| f.on(part.clone()).on(state)))
        })
    });
    let mut known = Definitions::new();
    for line in encoding.lines() {
        if let Some((name, _)) = line.strip_prefix("given ").and_then(|rest| rest.split_once(" : ")) {
            known.insert(name.to_owned(), if name.starts_with("map") { map.clone() } else { each.clone() });
        } else if let Some((name, text)) = line.split_once(" = ") {
            let mut reader = Reader(text);
            let value = reader.term()(&known);
            assert_eq!(reader.0, "", "in {line}");
            known.insert(name.to_owned(), value);
        }
    }
    known
}

struct Reader<'t>(&'t str);

impl<'t> Reader<'t> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.0.strip_prefix(prefix).map(|rest| self.0 = rest).is_some()
    }

    fn until(&mut self, end: &str) -> &'t str {
        let (before, after) = self.0.split_once(end).unwrap();
        self.0 = after;
        before
    }

    fn term(&mut self) -> Code {
        if self.eat("Λ") {
            self.until(". ");
            return self.term();
        } else if self.eat("λ") {
            let name = self.until(":").to_owned();
            self.until(". ");
            let body = self.term();
            return Rc::new(move |outer| {
                let (name, body, outer) = (name.clone(), body.clone(), outer.clone());
                Value::function(move |argument| {
                    let mut inner = outer.clone();
                    inner.insert(name.clone(), argument);
                    body(&inner)
                })
            });
        }
        let mut code = self.operand();
        while self.eat(" ") {
            let argument = self.operand();
            code = Rc::new(move |known| code(known).on(argument(known)));
        }
        code
    }

    fn operand(&mut self) -> Code {
        let code: Code = if self.eat("π") {
            let (position, tuple) = (self.until(" ").parse::<usize>().unwrap(), self.operand());
            Rc::new(move |known| tuple(known).parts()[position - 1].clone())
        } else if self.eat("(") {
            let inner = self.term();
            assert!(self.eat(")"));
            inner
        } else if self.eat("⟨") {
            let mut parts = Vec::new();
            while !self.eat("⟩") {
                parts.push(self.term());
                self.eat(", ");
            }
            Rc::new(move |known| Value::Tuple(parts.iter().map(|part| part(known)).collect()))
        } else {
            let (name, rest) = self.0.split_at(self.0.find([' ', '[', ',', ')', '⟩']).unwrap_or(self.0.len()));
            self.0 = rest;
            let name = name.to_owned();
            Rc::new(move |known| known[&name].clone())
        };
        let mut depth = 0;
        self.0 = self.0.trim_start_matches(|letter| {
            depth += i32::from(letter == '[') - i32::from(letter == ']');
            depth > 0 || letter == ']'
        });
        code
    }
}
