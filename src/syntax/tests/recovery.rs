//! One cause gives one error, and the rest of the tree survives it.

use bumpalo::Bump;

use super::{errors, in_method};
use crate::syntax::ast::Member;
use crate::syntax::parse;

#[test]
fn each_broken_statement_is_reported_on_its_own_line() {
    let text = in_method(
        "int a = 1
        f(a, );
        if (a > ) {
            a + 1;
        } else { g(); }
        for (int i = 0; i < ; i++) { g(); }
        if (s.equals(\"open)) { g(); }
        a = #;
        return a",
    );
    let expected = [
        "1: expected `;`, found `f`",
        "2: expected an expression, found `)`",
        "3: expected an expression, found `)`",
        "4: expected a statement, found an expression",
        "6: expected an expression, found `;`",
        "7: unterminated string",
        "8: stray `#` in the program",
        "9: expected `;`, found `}`",
    ];
    assert_eq!(errors(&text), expected);
}

#[test]
fn one_cause_is_one_error() {
    for (text, expected) in [
        ("class C {\n void a() {\n if (b) {\n }\n void c() {}\n}", "4: expected `}`, found `void`"),
        ("class C {\n void a()\n f();\n }\n}", "2: expected `{`, found `f`"),
        ("class C {\n }\n void a() {}\n int b;\n}", "3: expected a class, interface or implementation, found `void`"),
        ("implementation I [A] {\nimplementation I [B] {}", "1: expected `}`, found `implementation`"),
        ("class C { void m() {\n if (a) {\n f();\n else { g(); } } }", "3: expected `}`, found `else`"),
        ("class C { int[][] a = {\n {1, {2}\n};\n int b; }", "3: expected `,` or `}`, found `;`"),
        ("class C { Object[] a = {\n {\"a, \"b\"},\n}; }", "2: unterminated string"),
        ("implementation I { void m() {} }", "1: expected `[` and the implementing types, found `{`"),
        ("class C { void m() { if (a) {\n", "1: expected `}`, found the end of the file"),
        ("class C { void m() {\n/* open", "2: unterminated comment"),
        ("class C { String s = \"\"\"\n open; }", "1: unterminated text block"),
        ("class C { public static public int a; }", "1: repeated modifier `public`"),
        ("class C { D() {} }", "1: expected a result type before `D`"),
        ("class C { implementation I [C] {} }", "1: expected a member, found an implementation"),
        ("PK\u{3}\u{4}\0\0#`\u{1}", "1: expected source text, found binary data"),
    ] {
        assert_eq!(errors(text), [expected], "for {text}");
    }
}

#[test]
fn damage_is_marked_where_something_was_lost() {
    let text = "class A { void a() { f(; } void b() {} }
        class B extends { int kept; }
        implementation I [A] { void lost(int) {} void kept() {} }";
    let arena = Bump::new();
    let parsed = parse(text, &arena);
    assert_eq!(parsed.errors.len(), 3);
    let (&[a, b], &[implementation]) = (parsed.unit.types, parsed.unit.implementations) else { panic!("lost one") };
    let &[Member::Method(broken), Member::Method(sound)] = a.members else { panic!("lost a method") };
    assert!(!a.is_damaged && broken.body.unwrap().is_damaged && !sound.body.unwrap().is_damaged);
    assert!(b.is_damaged && implementation.is_damaged);
    assert_eq!((b.members.len(), implementation.members.len()), (1, 1));
}

#[test]
fn reporting_stops_after_a_hundred_errors() {
    for line in ["a = ;\n", "a = #;\n"] {
        let errors = errors(&in_method(&line.repeat(500)));
        assert_eq!(errors[100..], ["101: stopped after 100 syntax errors in this file"]);
    }
}

#[test]
fn every_truncation_of_a_declaration_is_an_error() {
    let text = r#"implementation<X> I<X> [A<X>, B] as N where X implements J { receiver B { @É(a = {1}) int m(X... x) {
        try (var r = new R<>() { enum E { A(1) {}, B } }) { do x = (int[]) y -> 'c'; while (I[A, B].m("\u0041")); }
        return switch (x) { case P(int a) when a > 0x1p1 -> a.m::I(); default -> { yield 1; } }; } } }"#;
    assert_eq!(errors(text), [""; 0]);
    for (end, _) in text.char_indices().skip(1) {
        assert!(!errors(&text[..end]).is_empty(), "for {}", &text[..end]);
    }
}
