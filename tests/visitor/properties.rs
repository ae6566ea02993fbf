//! On random data types and values: the output checks (Propositions 4.4 and 4.5), it computes what its encoding does,
//! and the functional and imperative sums agree (section 5).
//!
//! Each tree is visited twice. One visitor writes out every call that it gets, so that no two folds could differ and
//! give the same text; the other adds up the numbers.

use std::process::Command;

use itertools::Itertools;
use rayon::prelude::*;

use crate::normalise::{Definitions, Value, definitions};
use crate::random::{Case, DataType, Field, Flavour, Holder};
use crate::support::Project;
use crate::{STYLES, output};

const HELPERS: &str = "
    static int sum(Object o) {
        if (o instanceof Optional<?> maybe) return maybe.isPresent() ? sum(maybe.get()) : 0;
        int sum = o instanceof Integer number ? number : 0;
        if (o instanceof List<?> list) for (Object part : list) sum += sum(part);
        return sum;
    }
    static <A, B> List<B> map(List<A> list, java.util.function.Function<A, B> f) {
        List<B> results = new ArrayList<>();
        for (A part : list) results.add(f.apply(part));
        return results;
    }";

fn data_types() -> Vec<DataType> {
    let count = std::env::var("GILOG_SEEDS").map_or(6, |count| count.parse().expect("GILOG_SEEDS is a number"));
    let flavours = [Flavour::Plain, Flavour::Generic, Flavour::Indexed].into_iter().cycle();
    (0..count).zip(flavours).map(|(seed, flavour)| DataType::random(seed, flavour)).collect()
}

fn derive(data: &DataType, style: &str, flags: &[&str]) -> String {
    let project = Project::new().with("Data.java", &data.source);
    output(&project, "visitor", &[&[data.name.as_str(), "--style", style], flags].concat())
}

/// A class whose `of` gives a tree's text, or its sum.
fn visitor_class(data: &DataType, style: &str, is_java: bool, is_sum: bool) -> String {
    let (role, result, zero) = if is_sum { ("Sum", "Integer", "0") } else { ("Show", "String", "\"\"") };
    let is_indexed = data.flavour == Flavour::Indexed;
    let method = |case: &Case| {
        let is_passed = |field: &Field| style != "imperative" || matches!(field, Field::Constant(_));
        let fields = case.fields.iter().copied().filter(is_passed).collect_vec();
        let subtree = |argument| if style == "external" { data.root(argument) } else { result.to_owned() };
        let parameters = DataType::parameters(&fields, style == "external", subtree).join(", ");
        let values = fields.iter().enumerate().map(|(at, field)| match field {
            Field::Subtrees(holder, _) if style == "external" => match holder {
                Holder::One => format!("of(f{at})"),
                Holder::List => format!("Main.map(f{at}, it -> of(it))"),
                Holder::Array => format!("Main.map(Arrays.asList(f{at}), it -> of(it))"),
                Holder::Optional => format!("f{at}.map(it -> of(it))"),
            },
            _ => format!("f{at}"),
        });
        let value = match is_sum {
            true => values.fold("0".to_owned(), |sum, value| format!("{sum} + Main.sum({value})")),
            false => {
                format!("\"{}(\" + {} + \")\"", case.name, values.pad_using(1, |_| zero.to_owned()).join(" + \";\" + "))
            }
        };
        let (result, action) = if style == "imperative" { ("void", "state +=") } else { (result, "return") };
        let generics = if is_indexed && case.argument == "T" { "<T>" } else { "" };
        format!("public {generics} {result} visit{}({parameters}) {{ {action} {value}; }}", case.name)
    };
    let constructor = if is_indexed && !is_java { format!("<Y> => {result}") } else { result.to_owned() };
    let (uniform, own) = if data.flavour == Flavour::Generic { (Some("T"), "<T>") } else { (None, "") };
    let arguments = uniform.into_iter().chain((style != "imperative").then_some(constructor.as_str())).join(", ");
    let arguments = if arguments.is_empty() { arguments } else { format!("<{arguments}>") };
    let of = match style {
        "imperative" => "tree.accept(this); return state;".to_owned(),
        _ if is_indexed => format!("return tree.<{constructor}>accept(this);"),
        _ => "return tree.accept(this);".to_owned(),
    };
    let (name, generics) = (&data.name, if is_indexed { "<T>" } else { "" });
    format!(
        "class {name}{role}{own} implements {name}Visitor{arguments} {{\n{result} state = {zero};\n\
         {generics} {result} of({} tree) {{ {of} }}\n{}\n}}\n",
        data.root("T"),
        data.cases.iter().map(method).join("\n")
    )
}

/// One program for all the data types. It prints two lines for each tree.
fn program(all: &[DataType], style: &str, is_java: bool) -> Project {
    let flags: &[&str] = if is_java { &["--java"] } else { &[] };
    let derived: Vec<_> = all.par_iter().map(|data| derive(data, style, flags)).collect();
    let extension = if is_java || style == "imperative" { "java" } else { "gi" };
    let (mut project, mut classes, mut statements) = (Project::new(), String::new(), String::new());
    for (data, derived) in all.iter().zip(derived) {
        let name = &data.name;
        project = project.with(&format!("{name}Visitor.{extension}"), derived);
        if !is_java {
            project = project.with(&format!("{name}.java"), &data.source);
        }
        classes.extend([false, true].map(|is_sum| visitor_class(data, style, is_java, is_sum)));
        let arguments = if data.flavour == Flavour::Generic { "<Integer>" } else { "" };
        for tree in &data.trees {
            let [show, sum] =
                ["Show", "Sum"].map(|it| format!("System.out.println(new {name}{it}{arguments}().of(tree));"));
            statements += &format!("{{ {} tree = {}; {show} {sum} }}\n", data.root("Integer"), data.expression(tree));
        }
    }
    let main = format!("class Main {{ {HELPERS}\npublic static void main(String[] arguments) {{\n{statements}}} }}");
    project.with(&format!("Main.{extension}"), format!("import java.util.*;\n{classes}{main}"))
}

fn numbers_in(value: &Value) -> i32 {
    if let Value::Number(number) = value { *number } else { value.parts().iter().map(numbers_in).sum() }
}

/// The same two visitors in the calculus.
fn fold(names: &[String], style: &'static str, is_sum: bool, known: &Definitions, tree: Value) -> Value {
    let method = |name: &String| {
        let name = name.clone();
        let visit = move |fields: &Value| match is_sum {
            true => Value::Number(numbers_in(fields)),
            false => Value::Text(format!("{name}({fields})")),
        };
        let (names, known) = (names.to_vec(), known.clone());
        Value::function(move |fields| match style {
            "internal" => visit(&fields),
            "external" => visit(&on_subtrees(&fields, &|tree| fold(&names, style, is_sum, &known, tree))),
            _ => {
                let step = visit(&fields);
                Value::function(move |state| match (&state, &step) {
                    (Value::Number(before), Value::Number(more)) => Value::Number(before + more),
                    _ => Value::Text(format!("{state}{step}")),
                })
            }
        })
    };
    let visitor = Value::tuple(names.iter().map(method));
    match style {
        "internal" => tree.on(visitor),
        "external" => known[style].on(tree).on(visitor),
        _ => known[style].on(tree).on(visitor).on(if is_sum { Value::Number(0) } else { Value::Text(String::new()) }),
    }
}

/// A subtree is a function, and nothing else is.
fn on_subtrees(value: &Value, visit: &dyn Fn(Value) -> Value) -> Value {
    if let Value::Function(_) = value { visit(value.clone()) } else { value.map(&|part| on_subtrees(part, visit)) }
}

/// What `program` must print.
fn normal_forms(all: &[DataType], style: &'static str) -> Vec<String> {
    let of_data_type = |data: &DataType| {
        let known = definitions(&derive(data, style, &["--encoding-only"]));
        let names = data.cases.iter().map(|case| case.name.clone()).collect_vec();
        let lines = data.trees.iter().flat_map(|tree| {
            let [text, sum] =
                [false, true].map(|it| fold(&names, style, it, &known, data.term(tree, &known)).to_string());
            assert_eq!(sum, tree.sum().to_string(), "the {style} sum of {}", data.expression(tree));
            [text, sum]
        });
        lines.collect_vec()
    };
    all.par_iter().flat_map_iter(of_data_type).collect()
}

#[track_caller]
fn assert_lines(printed: &str, expected: &[String]) {
    printed.lines().zip_eq(expected).for_each(|(printed, expected)| assert_eq!(printed, expected));
}

fn agrees_with_its_encoding(style: &'static str) {
    let all = data_types();
    let expected = normal_forms(&all, style);
    for is_java in [false, true] {
        // A program with an error does not run.
        assert_lines(&output(&program(&all, style, is_java), "run", &[]), &expected);
    }
}

#[test]
fn an_internal_visitor_agrees_with_its_encoding() {
    agrees_with_its_encoding("internal");
}

#[test]
fn an_external_visitor_agrees_with_its_encoding() {
    agrees_with_its_encoding("external");
}

#[test]
fn an_imperative_visitor_agrees_with_its_encoding() {
    agrees_with_its_encoding("imperative");
}

#[test]
#[ignore = "needs a JDK, 17 or later"]
fn a_jvm_agrees_with_the_encoding() {
    let all = data_types();
    for style in STYLES {
        let project = program(&all, style, true);
        let tool = |name: &str, arguments: &[&str]| {
            let ended = Command::new(name).args(arguments).current_dir(project.path()).output().unwrap();
            assert!(ended.status.success(), "{}", String::from_utf8_lossy(&ended.stderr));
            String::from_utf8(ended.stdout).unwrap()
        };
        let files = all.iter().map(|data| format!("{}Visitor.java", data.name)).collect_vec();
        tool(
            "javac",
            &files
                .iter()
                .map(String::as_str)
                .chain(["Main.java", "-Xlint:unchecked,rawtypes", "-Werror"])
                .collect_vec(),
        );
        assert_lines(&tool("java", &["-cp", ".", "Main"]), &normal_forms(&all, style));
    }
}
