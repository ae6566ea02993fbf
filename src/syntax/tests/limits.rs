//! Deep and long input.

use bumpalo::Bump;

use super::{in_field, in_method};
use crate::syntax::parse;

/// The number of errors, and whether a limit was exceeded, on a stack like the ones that callers give.
fn outcome(text: String) -> (usize, bool) {
    let worker = std::thread::Builder::new().stack_size(256 << 20).spawn(move || {
        let arena = Bump::new();
        let parsed = parse(&text, &arena);
        (parsed.errors.len(), parsed.exceeded_limit.is_some())
    });
    worker.unwrap().join().unwrap()
}

type Context = fn(&str) -> String;

fn assert_limit(cases: &[(Context, &str, &str, &str)], allowed: usize, refused: usize) {
    for (context, opening, middle, closing) in cases {
        let text = |depth| context(&format!("{}{middle}{}", opening.repeat(depth), closing.repeat(depth)));
        assert_eq!(outcome(text(allowed)), (0, false), "for {opening}{middle}{closing}");
        assert_eq!(outcome(text(refused)), (0, true), "for {opening}{middle}{closing}");
    }
}

fn as_type(ty: &str) -> String {
    in_method(&format!("{ty} a;"))
}

#[test]
fn nesting_works_to_five_hundred_levels() {
    let cases: &[(Context, _, _, _)] = &[
        (in_field, "-(", "1", ")"),
        (in_field, "{", "1", "}"),
        (in_field, "f(x -> ", "1", ")"),
        (in_field, "new A() { Object m() { return ", "1", "; } }"),
        (in_field, "switch (a) { default -> ", "1", "; }"),
        (in_method, "{", "", "}"),
        (in_method, "if (a) {", "", "}"),
        (in_method, "while (a) ", ";", ""),
        (as_type, "A<", "B", ">"),
        (str::to_owned, "class A {", "", "}"),
    ];
    assert_limit(cases, 500, 600);
}

#[test]
fn chains_work_to_twenty_thousand_links() {
    let cases: &[(Context, _, _, _)] = &[
        (in_field, "", "a", ".b()"),
        (in_field, "a ? b : ", "c", ""),
        (in_field, "a = ", "c", ""),
        (in_field, "(A) ", "c", ""),
        (in_field, "", "a", " instanceof B"),
        (as_type, "", "int", "[]"),
    ];
    assert_limit(cases, 20_000, 21_000);
}

#[test]
fn chains_inside_chains_add_up() {
    let links = ".b()".repeat(15_000);
    assert_eq!(outcome(in_field(&format!("(a{links}){links}"))), (0, true));
    assert_eq!(outcome(in_field(&format!("f(a{links}, a{links}) + a{links}"))), (0, false));
}

#[test]
fn flat_chains_have_no_limit() {
    assert_eq!(outcome(in_field(&("a.b + ".repeat(50_000) + "a"))), (0, false));
    assert_eq!(outcome(in_field(&("a < ".repeat(50_000) + "a"))), (0, false));
    assert_eq!(outcome(in_method(&("if (a) f(); else ".repeat(50_000) + ";"))), (0, false));
}
