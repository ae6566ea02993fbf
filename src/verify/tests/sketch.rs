//! A generated program, in a form that can be printed and repaired. It has one declaration a line.

use itertools::Itertools;

/// A class `C<n>` or an interface `I<n>`. A generic one has the parameter `T`.
#[derive(Clone, Default)]
pub struct Declaration {
    pub name: String,
    pub is_generic: bool,
    /// A class has none. Those of an interface are `H0`, `H1` and so on, or `This` if there is just one.
    pub heads: usize,
    pub parents: Vec<Parent>,
    pub methods: Vec<Method>,
    /// The bound of a condition on an interface's first head.
    pub head_bound: Option<String>,
}

#[derive(Clone)]
pub struct Parent {
    /// An index of `Sketch::declarations`.
    pub declaration: usize,
    pub argument: Option<String>,
    /// The heads that an interface passes to it.
    pub heads: Vec<usize>,
}

/// Its types are heads, by position.
#[derive(Clone)]
pub struct Method {
    pub name: String,
    /// A static method has none.
    pub receiver: Option<usize>,
    pub parameter: Option<usize>,
    pub result: Option<usize>,
}

#[derive(Clone)]
pub struct Implementation {
    pub is_abstract: bool,
    pub interface: usize,
    pub argument: Option<String>,
    pub heads: Vec<String>,
    pub conditions: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Sketch {
    pub declarations: Vec<Declaration>,
    pub implementations: Vec<Implementation>,
    /// Assumptions on `X` and `Y`. Each list is the `where` clause of a class, so the audit checks WF-TENV for it.
    pub environments: Vec<Vec<String>>,
}

pub const VARIABLES: [&str; 2] = ["X", "Y"];

/// `keyword` and the items, or nothing if there are none.
pub fn clause(keyword: &str, items: impl IntoIterator<Item = String>) -> String {
    let items = items.into_iter().join(", ");
    if items.is_empty() { items } else { format!(" {keyword} {items}") }
}

impl Declaration {
    pub fn applied(&self, argument: Option<&str>) -> String {
        argument.map_or(self.name.clone(), |argument| format!("{}<{argument}>", self.name))
    }

    /// The methods of one receiver, or the static ones, with these types as heads and `body` after each signature.
    fn received(&self, by: Option<usize>, heads: &[String], body: &str) -> String {
        let show = |method: &Method| {
            let result = method.result.map_or("String", |head| &heads[head]);
            let parameter = method.parameter.map_or(String::new(), |head| format!("{} other", heads[head]));
            let modifier = if method.receiver.is_none() { "static " } else { "" };
            format!("public {modifier}{result} {}({parameter}){body}", method.name)
        };
        self.methods.iter().filter(|method| method.receiver == by).map(show).join(" ")
    }

    fn members(&self, heads: &[String], body: &str) -> String {
        let received = |by: Option<usize>| self.received(by, heads, body);
        let block = |head: usize| match heads.len() {
            1 => received(Some(head)),
            _ => format!("receiver {} {{ {} }}", heads[head], received(Some(head))),
        };
        format!("{} {}", received(None), (0..heads.len()).map(block).join(" "))
    }
}

impl Implementation {
    pub fn variables(&self) -> Vec<&'static str> {
        VARIABLES.into_iter().filter(|variable| self.heads.iter().any(|head| head.contains(variable))).collect()
    }
}

const BODY: &str = " { return null; }";

impl Sketch {
    pub fn text(&self) -> String {
        let declarations = self.declarations.iter().map(|own| match own.heads {
            0 => self.class(own),
            _ => self.interface(own),
        });
        let implementations = self.implementations.iter().map(|own| self.implementation(own));
        let environment =
            |(at, own): (usize, &Vec<String>)| format!("class Site{at}<X, Y>{} {{}}", clause("where", own.clone()));
        declarations.chain(implementations).chain(self.environments.iter().enumerate().map(environment)).join("\n")
    }

    /// Takes something from the declaration on this line, counted from 0. Says whether there was anything to take.
    pub fn simplify(&mut self, line: usize) -> bool {
        let Some(at) = line.checked_sub(self.declarations.len()) else {
            let own = &mut self.declarations[line];
            return own.head_bound.take().is_some() || own.parents.pop().is_some();
        };
        match at.checked_sub(self.implementations.len()) {
            Some(at) => return self.environments[at].pop().is_some(),
            None if self.implementations[at].conditions.pop().is_some() => {}
            None => drop(self.implementations.remove(at)),
        }
        true
    }

    fn parent(&self, parent: &Parent) -> String {
        self.declarations[parent.declaration].applied(parent.argument.as_deref())
    }

    /// A class with a clause is abstract, and so defines only the interface's static methods.
    fn class(&self, own: &Declaration) -> String {
        let parents = |are_classes: bool| {
            let chosen =
                own.parents.iter().filter(move |p| (self.declarations[p.declaration].heads == 0) == are_classes);
            chosen.map(|parent| self.parent(parent))
        };
        let modifier = if self.has_clause(own) { "abstract " } else { "" };
        let name = own.applied(own.is_generic.then_some("T"));
        let heads = [own.name.clone()];
        let statics =
            self.named_interfaces(own).into_iter().map(|at| self.declarations[at].received(None, &heads, BODY));
        format!(
            "{modifier}class {name}{}{} {{ {} }}",
            clause("extends", parents(true)),
            clause("implements", parents(false)),
            statics.format(" ")
        )
    }

    /// Those of its own clause, and those above them.
    fn named_interfaces(&self, own: &Declaration) -> Vec<usize> {
        let direct = own.parents.iter().map(|parent| parent.declaration).filter(|&at| self.declarations[at].heads > 0);
        direct.flat_map(|at| self.named_interfaces(&self.declarations[at]).into_iter().chain([at])).unique().collect()
    }

    fn has_clause(&self, own: &Declaration) -> bool {
        own.heads > 0 || own.parents.iter().any(|parent| self.has_clause(&self.declarations[parent.declaration]))
    }

    fn interface(&self, own: &Declaration) -> String {
        let name = own.applied(own.is_generic.then_some("T"));
        let heads: Vec<String> = match own.heads {
            1 => vec!["This".into()],
            count => (0..count).map(|head| format!("H{head}")).collect(),
        };
        let passed =
            |p: &Parent| format!("{} implements {}", p.heads.iter().map(|&at| &heads[at]).join(" * "), self.parent(p));
        let parents = match own.heads {
            1 => clause("extends", own.parents.iter().map(|parent| self.parent(parent))),
            _ => format!(" [{}{}]", heads.join(", "), clause("where", own.parents.iter().map(passed))),
        };
        let condition = clause("where", own.head_bound.iter().map(|bound| format!("{} extends {bound}", heads[0])));
        format!("interface {name}{parents}{condition} {{ {} }}", own.members(&heads, ";"))
    }

    fn implementation(&self, own: &Implementation) -> String {
        let interface = &self.declarations[own.interface];
        let variables = own.variables().join(", ");
        format!(
            "{}implementation{} {} [{}]{} {{ {} }}",
            if own.is_abstract { "abstract " } else { "" },
            if variables.is_empty() { variables } else { format!("<{variables}>") },
            interface.applied(own.argument.as_deref()),
            own.heads.join(", "),
            clause("where", own.conditions.clone()),
            interface.members(&own.heads, BODY),
        )
    }
}
