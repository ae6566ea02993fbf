//! The grammar of signatures.

use itertools::Itertools;

use crate::classpath::class_file::Signature;
use crate::classpath::signature::{parse_class, parse_field, parse_method};

/// Types much as Java writes them.
pub fn show<'a>(types: impl IntoIterator<Item = &'a Signature>) -> String {
    let one = |ty: &Signature| match ty {
        Signature::Primitive(primitive) => primitive.keyword().to_owned(),
        Signature::Void => "void".to_owned(),
        Signature::Class { name, arguments } if arguments.is_empty() => name.clone(),
        Signature::Class { name, arguments } => format!("{name}<{}>", show(arguments)),
        Signature::Variable(name) => format!("'{name}"),
        Signature::Array(element) => format!("{}[]", show([&**element])),
        Signature::Wildcard(None) => "?".to_owned(),
        Signature::Wildcard(Some((kind, bound))) => format!("? {kind:?} {}", show([&**bound])),
    };
    types.into_iter().map(one).join(", ")
}

#[test]
fn an_inner_class_gathers_the_arguments_of_its_outer_classes() {
    let ty = parse_field("Lp/Outer<TA;*>.Middle.Inner<+[I-Lp/B;>;");
    assert_eq!(show(&ty), "p/Outer$Middle$Inner<'A, ?, ? Extends int[], ? Super p/B>");
}

#[test]
fn a_class_bound_may_be_left_out() {
    let class = parse_class("<T::LI<TT;>;:LJ;L:TT;>LBase<TL;>;LI<TT;>;").unwrap();
    let parameters = class.type_parameters.iter().map(|it| format!("{}: {}", it.name, show(&it.bounds))).join("; ");
    assert_eq!(parameters, "T: I<'T>, J; L: 'T");
    assert_eq!(show([&class.superclass]), "Base<'L>");
    assert_eq!(show(&class.interfaces), "I<'T>");
}

#[test]
fn a_method_has_parameters_a_result_and_throws() {
    let method = parse_method("<E:LFailure;>(ZBSCIJFD)V^TE;^LOops;").unwrap();
    assert_eq!(show(&method.parameters), "boolean, byte, short, char, int, long, float, double");
    assert_eq!(method.result, Signature::Void);
    assert_eq!(show(&method.throws), "'E, Oops");
}

#[test]
fn malformed_types_are_refused() {
    for text in ["", "V", "[V", "II", "L;", "Lp/;", "LA", "LA<I>;", "LA<TT;", "T;", "*", "é"] {
        assert_eq!(parse_field(text), None, "{text}");
    }
}

#[test]
fn depth_is_limited() {
    assert!(parse_field(&format!("{}LA;", "[".repeat(255))).is_some());
    assert_eq!(parse_field(&format!("{}LA;", "[".repeat(60_000))), None);
    assert_eq!(parse_field(&format!("{}LA;{}", "LA<+".repeat(10_000), ">;".repeat(10_000))), None);
}
