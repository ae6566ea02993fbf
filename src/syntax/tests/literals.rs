//! The values of literals, and the errors in them.

use bumpalo::Bump;

use super::{errors, expression, in_field};
use crate::syntax::ast::{ExprKind, Literal};

fn assert_value(text: &str, expected: Literal<'_>) {
    let arena = Bump::new();
    let literal = match expression(text, &arena).kind {
        ExprKind::Unary { operand, .. } => operand.kind,
        literal => literal,
    };
    assert_eq!(format!("{literal:?}"), format!("{:?}", ExprKind::Literal(expected)), "for {text}");
}

fn assert_string(text: &str, expected: &str) {
    assert_value(text, Literal::String(&expected.encode_utf16().collect::<Vec<_>>()));
}

#[test]
fn integers() {
    assert_value("0_17", Literal::Int(15));
    assert_value("0b1__01L", Literal::Long(5));
    assert_value("0xFFFF_FFFF", Literal::Int(-1));
    assert_value("-2147483648", Literal::Int(i32::MIN));
    assert_value("-9223372036854775808L", Literal::Long(i64::MIN));
    assert!(matches!(expression("0xE+1", &Bump::new()).kind, ExprKind::Binary { .. }));
}

#[test]
fn floating_point_numbers_round_to_even() {
    assert_value("09.e+1", Literal::Double(90.0));
    assert_value(".5f", Literal::Float(0.5));
    assert_value("0x1.8p1", Literal::Double(3.0));
    assert_value("0x1.fffffffffffffP+1023", Literal::Double(f64::MAX));
    assert_value("0x0.0000000000001P-1022", Literal::Double(f64::from_bits(1)));
    assert_value("0x1.000001p0f", Literal::Float(1.0));
    assert_value("0x1.0000010000000000000000000000001p0f", Literal::Float(1.0 + f32::EPSILON));
}

#[test]
fn escapes() {
    assert_string(r#""\t\s\101\477\\u0041\u005cn""#, "\t A'7\\u0041\n");
    assert_value(r"'\uD800'", Literal::Char(0xD800));
    assert_value(r"'\''", Literal::Char(39));
}

#[test]
fn text_blocks_lose_their_margin() {
    assert_string("\"\"\"  \n    a  \n\n      \"b\" \\\n    c\\s\n   \"\"\"", " a\n\n   \"b\"  c \n");
    assert_string("\"\"\"\n  a\\\"\"\"\"", "a\"");
}

#[test]
fn a_malformed_literal_is_one_error() {
    for (text, expected) in [
        ("1 -2147483648", "this number is too large for an `int`"),
        ("-(2147483648)", "this number is too large for an `int`"),
        ("0x1_0000_0000_0000_0000L", "this number is too large for a `long`"),
        ("1e39f", "this number is too large for a `float`"),
        ("0x1p-1075", "this number is too small for a `double`"),
        ("1_.0", "`_` in a number must stand between digits"),
        ("09", "expected an octal digit after a leading `0`, found `9`"),
        ("1e", "malformed floating-point number"),
        ("''", "expected a character between the single quotes"),
        (r#""\q""#, r"unknown escape `\q`"),
        (r#""C:\users""#, r"expected four hexadecimal digits after `\u`"),
        (r#""""a""""#, r#"expected a new line after the opening `"""` of a text block"#),
    ] {
        assert_eq!(errors(&in_field(text)), [format!("1: {expected}")], "for {text}");
    }
}
