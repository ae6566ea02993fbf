//! Bodies that are huge or that make inference work hard, and what the checker says when a body fails.

mod support;

use support::{Project, codes, gilog};

const MEMBERS: &str = "
    static <T> T same(T value) { return value; }
    static <T> List<T> list(T only) { return null; }
    static <T> List<T> list(T first, T second) { return null; }
    static <T, R> R apply(T value, Function<T, R> function) { return null; }
    static <T, R> R apply(T value, BiFunction<T, T, R> function) { return null; }
    static int run(Supplier<Integer> source) { return 0; }
    static int run(Source source) { return 0; }
    static int run(Runnable action) { return 0; }
    static <T> Map<T, T> twice(T value) { return null; }
    interface Source { int get(); }
    Big<Big<E>> wrap() { return null; }
    <R> Big<R> map(Function<? super E, ? extends R> function) { return null; }";

fn with_body(body: &str) -> Project {
    let imports = "import java.util.*; import java.util.function.*;";
    let source = format!("{imports}\nclass Big<E> {{ {MEMBERS}\nvoid body(int x, String text) {{ {body} }} }}");
    Project::new().with("Big.java", source)
}

fn nested(depth: usize, open: &str, core: &str, close: &str) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

/// `body` puts an expression at its deepest or last place. A fault there must be found, and nothing else.
#[track_caller]
fn assert_typed_to_the_end(body: impl Fn(&str) -> String) {
    assert_eq!(with_body(&body("x")).findings(&[]), []);
    assert_eq!(codes(&with_body(&body("text.missing()")).findings(&[])), ["no-such-member"]);
}

#[test]
fn nested_overloads_are_not_tried_in_every_combination() {
    assert_typed_to_the_end(|core| format!("Object y = {};", nested(60, "list(null, ", core, ")")));
    assert_typed_to_the_end(|core| format!("int y = {};", nested(60, "run(() -> ", core, ")")));
    let lambdas: String = (0..30).map(|level| format!("apply(1, a{level} -> ")).collect();
    assert_typed_to_the_end(|core| format!("int y = {lambdas}{core}{};", ")".repeat(30)));
}

#[test]
fn a_type_that_doubles_with_each_call_is_neither_unfolded_nor_printed_whole() {
    let findings = with_body(&format!("String y = {};", nested(60, "twice(", "x", ")"))).findings(&[]);
    assert_eq!(codes(&findings), ["type-mismatch"]);
    assert!(findings[0].message.len() < 10_000);
}

#[test]
fn long_sums_conditions_and_call_chains_are_typed() {
    assert_typed_to_the_end(|last| format!("String y = text{} + {last};", " + x".repeat(10_000)));
    assert_typed_to_the_end(|last| format!("int y; {} y = {last}; x = y;", "if (x > 0) y = 1; else ".repeat(10_000)));
    assert_typed_to_the_end(|last| format!("Big<Integer> y = this{}.map(v -> {last});", ".map(v -> v)".repeat(1_000)));
}

#[test]
fn a_name_is_found_among_many_locals_and_not_after_its_block() {
    let locals: String = (1..5_000).map(|n| format!("int v{n} = v{}; {{ int t = v{n}; }} ", n / 2)).collect();
    assert_typed_to_the_end(|last| format!("int v0 = 0; {locals} int t = {last};"));
    let findings = with_body(&format!("int v0 = 0; {locals} x = t; int v7;")).findings(&[]);
    assert_eq!(codes(&findings), ["unresolved-name", "duplicate-definition"]);
}

#[test]
fn a_body_whose_inference_does_not_settle_is_noted_once_and_counted() {
    let (many_calls, deep_type) = (nested(120, "same(", "x", ")"), ".wrap()".repeat(700));
    let project = with_body(&format!("x = {many_calls}; same(this{deep_type}); x = text;"));
    let run = gilog(project.path(), "check", &["--format", "json"]);
    let report: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    let findings = report["findings"].as_array().unwrap();
    let found: Vec<_> = findings.iter().map(|it| [&it["severity"], &it["code"]]).collect();
    assert_eq!(found, [["note", "not-checked"], ["error", "type-mismatch"]]);
    assert_eq!(report["summary"]["bodies_not_checked"], 1);
}

#[test]
fn messages_give_both_types_a_near_name_and_a_why_command_that_runs() {
    let source = "import java.util.List;
        interface Priced { int price(); }
        implementation<X> Priced [List<X>] where X implements Priced { int price() { return size(); } }
        implementation Priced [Integer] { int price() { return this; } }
        class Shop { <T> void sell(List<T> goods, Integer one) { String text = one; one.prize(); goods.price(); } }";
    let project = Project::new().with("Shop.java", source);
    let said = gilog(project.path(), "check", &[]).stdout;
    for expected in ["expected `String`, found `Integer`", "did you mean `price`?", "root cause: "] {
        assert!(said.contains(expected), "no {expected:?} in {said}");
    }
    let goal = said.split("gilog why '").nth(1).and_then(|rest| rest.split('\'').next()).unwrap();
    assert_eq!(goal, "<T> List<T> implements Priced");
    assert_eq!(gilog(project.path(), "why", &[goal]).status, Some(1));
}
