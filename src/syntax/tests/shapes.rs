//! The trees of constructs that begin alike.

use bumpalo::Bump;
use itertools::Itertools;

use super::{expression, in_method, valid};
use crate::sources::Span;
use crate::syntax::ast::*;
use crate::syntax::{parse, parse_call_query, parse_goal};

fn shape(expr: &Expr<'_>) -> String {
    match expr.kind {
        ExprKind::Name(ident) => ident.name.to_string(),
        ExprKind::Select { target, ident } => format!("{}.{}", shape(target), ident.name),
        ExprKind::Parenthesized(inner) => shape(inner),
        ExprKind::Index { array, index } => format!("(index {} {})", shape(array), shape(index)),
        ExprKind::Unary { operator, operand } => format!("({operator:?} {})", shape(operand)),
        ExprKind::Cast { types, operand } => format!("(cast/{} {})", types.len(), shape(operand)),
        ExprKind::Heads(target) => format!("heads/{}", target.heads.len()),
        ExprKind::Lambda(lambda) => format!("lambda/{}", lambda.parameters.len()),
        ExprKind::MethodRef(reference) => format!("(ref {})", shape(&reference.target)),
        ExprKind::Assign { operator, target, value } => format!("({} {operator:?}= {})", shape(target), shape(value)),
        ExprKind::Conditional { condition, then, otherwise } => {
            format!("({} ? {} : {})", shape(condition), shape(then), shape(otherwise))
        }
        ExprKind::Binary { first, rest } => {
            let rest = rest.iter().map(|(operator, operand)| format!("{operator:?} {}", shape(operand))).join(" ");
            format!("({} {rest})", shape(first))
        }
        ExprKind::Call(call) => {
            let target = call.target.map(|target| shape(target) + ".").unwrap_or_default();
            let specifier = if call.specifier.is_some() { "::_" } else { "" };
            format!("{target}{}{specifier}({})", call.ident.name, call.arguments.iter().map(shape).join(", "))
        }
        other => variant(other),
    }
}

fn variant(node: impl std::fmt::Debug) -> String {
    format!("{node:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}

fn assert_shapes(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(shape(expression(text, &Bump::new())), *expected, "for {text}");
    }
}

fn excerpt(text: &str, span: Span) -> &str {
    &text[span.start as usize..span.end as usize]
}

#[test]
fn operators_group_by_precedence() {
    assert_shapes(&[
        ("a + b * c - d", "(a Add (b Multiply c) Subtract d)"),
        ("a >> b >= c >>> d", "((a ShiftRight b) GreaterOrEqual (c UnsignedShiftRight d))"),
        ("a = b >>>= c", "(a None= (b Some(UnsignedShiftRight)= c))"),
        ("a ? b : c ? d : e", "(a ? b : (c ? d : e))"),
        ("a && b instanceof List<?> c || d instanceof E", "((a And Matches) Or InstanceOf)"),
        ("-a++", "(Minus (PostIncrement a))"),
    ]);
}

#[test]
fn parentheses_open_casts_lambdas_or_groups() {
    assert_shapes(&[
        ("(a) - b", "(a Subtract b)"),
        ("(int) - b", "(cast/1 (Minus b))"),
        ("(A & B) () -> c", "(cast/2 lambda/0)"),
        ("(a & b) + c", "((a BitAnd b) Add c)"),
        ("(a) -> b", "lambda/1"),
        ("(Map<A, B> a, int... b) -> c", "lambda/2"),
        ("(a < b ? c > d : e)", "((a Less b) ? (c Greater d) : e)"),
    ]);
}

#[test]
fn brackets_after_a_name_belong_to_a_type_or_an_expression() {
    assert_shapes(&[
        ("f(a < b, c > d)", "f((a Less b), (c Greater d))"),
        ("f(Map<b, c>::new, int[]::new, a.b::c)", "f((ref Type), (ref Type), (ref a.b))"),
        ("f(a.B[].class, a.B.this, void.class)", "f(ClassLiteral, This, ClassLiteral)"),
        ("I[a.A].m()", "(index I a.A).m()"),
        ("p.I[A, B].m()", "heads/2.m()"),
        ("I<T>[A].<U>m()", "heads/1.m()"),
        ("I[List<T>].m()", "heads/1.m()"),
        ("e.m::I(a).n::p.J()", "e.m::_(a).n::_()"),
        ("m::p.I(a)", "m::_(a)"),
    ]);
}

#[test]
fn statements_are_told_apart() {
    let arena = Bump::new();
    for (text, expected) in [
        ("a<b> c;", "Variables"),
        ("implementation<X> where[] = {};", "Variables"),
        ("record record = as;", "Variables"),
        ("record R<X>(X x) {}", "Type"),
        ("yield = 1;", "Expr"),
        ("yield -1;", "Yield"),
        ("receiver: for (;;) break receiver;", "Labelled"),
        ("for (final var _ : xs);", "ForEach"),
        ("a.b().<T>super(1);", "ConstructorCall"),
        ("A.super.m();", "Expr"),
        ("switch (o) { case P(var a, _) when (a) -> f(x -> x); case A, B -> {} case null, default -> {} }", "Switch"),
        ("java.util.@A List<@B(c = {@D}) ? implements I> @E [] f = new int @F [1] @G [];", "Variables"),
    ] {
        let Member::Method(method) = valid(&in_method(text), &arena).types[0].members[0] else { panic!("no method") };
        let kinds = method.body.unwrap().statements.iter().map(|statement| variant(statement.kind));
        assert_eq!(kinds.collect_vec(), [expected], "for {text}");
    }
}

#[test]
fn an_implementation_has_all_its_clauses() {
    let header = "abstract implementation<X implements I & J> K<X> [A<X>, B] as N extends K<X> [A<X>, C] \
                  where X * B implements L";
    let text = format!("@Note {header} {{ receiver A<X> {{ abstract void m(); }} receiver receiver() {{}} }}");
    let arena = Bump::new();
    let implementation = valid(&text, &arena).implementations[0];
    assert_eq!(excerpt(&text, implementation.header), header);
    assert_eq!(implementation.generics.conditions.iter().map(|it| it.subjects.len()).collect_vec(), [1, 1, 2]);
    assert_eq!((implementation.target.heads.len(), implementation.parent.unwrap().heads.len()), (2, 2));
    assert_eq!(implementation.ident.unwrap().name.as_str(), "N");
    assert_eq!(implementation.members.iter().map(variant).collect_vec(), ["Receiver", "Method"]);
}

#[test]
fn an_interface_keeps_its_conditions_apart_from_those_of_its_heads() {
    let text = "non-sealed interface I<X> [A, B where A implements J] extends K where X extends L & M {
        static <Y> A make(I<X> this, Y... ys) throws E where Y implements J;
    }";
    let arena = Bump::new();
    let interface = valid(text, &arena).types[0];
    assert_eq!(interface.modifiers, Modifiers::NON_SEALED);
    assert_eq!(
        (interface.heads.len(), interface.head_conditions.len(), interface.generics.conditions.len()),
        (2, 1, 2)
    );
    let Member::Method(method) = interface.members[0] else { panic!("no method") };
    assert_eq!(method.modifiers, Modifiers::STATIC | Modifiers::VARARGS);
    assert!(matches!(method.parameters, [Parameter { ty: TypeRef { kind: TypeRefKind::Array(_), .. }, .. }]));
    assert_eq!(method.generics.unwrap().conditions.len(), 1);
}

#[test]
fn names_are_translated_and_spans_are_not() {
    let text = "\\u0063lass \\uu0041\\uD835\\uDC9C {} // \\u000a class intérêt\u{200B} {}";
    let arena = Bump::new();
    let names = valid(text, &arena).types.iter().map(|it| (it.ident.name.as_str(), excerpt(text, it.ident.span)));
    assert_eq!(names.collect_vec(), [("A𝒜", "\\uu0041\\uD835\\uDC9C"), ("intérêt", "intérêt\u{200B}")]);
}

#[test]
fn a_module_keeps_only_its_imports() {
    let text = "import a.B; @C open module m.n { requires transitive; exports a to b, c; provides B with a.D; }";
    let arena = Bump::new();
    let unit = valid(text, &arena);
    assert_eq!((unit.imports.len(), unit.types.len()), (1, 0));
}

#[test]
fn bodies_inside_bodies_are_not_counted() {
    let text = "class C { static {} C() {} abstract void a(); void m() { new D() { void n() {} }; } }";
    assert_eq!(parse(text, &Bump::new()).bodies, 3);
}

#[test]
fn goals() {
    let arena = Bump::new();
    let goal = parse_goal("<X, Y extends B> A * _ implements I<C> where X implements J", &arena).unwrap();
    assert_eq!((goal.generics.parameters.len(), goal.generics.conditions.len()), (2, 2));
    assert_eq!(goal.claims[0].subjects.iter().map(|it| variant(it.kind)).collect_vec(), ["Named", "Inferred"]);
    let message = |text| parse_goal(text, &arena).unwrap_err().message;
    assert_eq!(message("A is B"), "expected `extends` or `implements`, found `is`");
    assert_eq!(message("A extends B;"), "expected nothing more, found `;`");
    assert_eq!(message(""), "expected a type, found nothing more");
}

#[test]
fn call_queries() {
    let arena = Bump::new();
    for (text, expected) in [
        ("pkg.EQ.eq(PlusExpr, List<IntLit>, int)", ("pkg.EQ", 0, "eq", 3)),
        ("Parseable[Integer].parse(String)", ("Parseable", 1, "parse", 1)),
    ] {
        let CallQuery { target, method, arguments } = parse_call_query(text, &arena).unwrap();
        let interface = excerpt(text, target.interface.span);
        assert_eq!((interface, target.heads.len(), method.name.as_str(), arguments.len()), expected);
    }
    assert!(parse_call_query("eq(A)", &arena).is_err());
}
