//! Tests of parsing through its public functions, and what they share.

mod limits;
mod literals;
mod recovery;
mod shapes;

use bumpalo::Bump;

use super::ast::{Expr, Member, Unit};
use super::parse;

fn valid<'a>(text: &str, arena: &'a Bump) -> Unit<'a> {
    let parsed = parse(text, arena);
    assert_eq!((parsed.errors, parsed.exceeded_limit), (vec![], None), "in {text}");
    parsed.unit
}

fn in_field(expression: &str) -> String {
    format!("class C {{ Object o = {expression}; }}")
}

fn in_method(statements: &str) -> String {
    format!("class C {{ void m() {{ {statements} }} }}")
}

fn expression<'a>(text: &str, arena: &'a Bump) -> &'a Expr<'a> {
    let Member::Field(field) = valid(&in_field(text), arena).types[0].members[0] else { panic!("not a field") };
    field.initializer.unwrap()
}

/// Each error as `line: message`.
fn errors(text: &str) -> Vec<String> {
    let line = |offset: u32| text[..offset as usize].matches('\n').count() + 1;
    parse(text, &Bump::new())
        .errors
        .iter()
        .map(|error| format!("{}: {}", line(error.span.start), error.message))
        .collect()
}
