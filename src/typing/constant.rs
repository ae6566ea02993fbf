//! The values of constant expressions (JLS 15.29).

use std::cmp::Ordering;
use std::sync::Arc;

use crate::syntax::ast::{BinaryOperator, Primitive, UnaryOperator};

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Boolean(bool),
    Char(u16),
    /// Also a `byte` or `short`.
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    String(Arc<[u16]>),
}

impl Constant {
    pub fn as_int(&self) -> Option<i32> {
        match *self {
            Constant::Char(value) => Some(value.into()),
            Constant::Int(value) => Some(value),
            _ => None,
        }
    }

    pub fn convert(&self, to: Primitive) -> Option<Constant> {
        let (int, long, float, double) = match *self {
            Constant::Boolean(_) => return (to == Primitive::Boolean).then(|| self.clone()),
            Constant::String(_) => return None,
            Constant::Char(value) => (value.into(), value.into(), value.into(), value.into()),
            Constant::Int(value) => (value, value.into(), value as f32, value.into()),
            Constant::Long(value) => (value as i32, value, value as f32, value as f64),
            Constant::Float(value) => (value as i32, value as i64, value, value.into()),
            Constant::Double(value) => (value as i32, value as i64, value as f32, value),
        };
        Some(match to {
            Primitive::Boolean => return None,
            Primitive::Byte => Constant::Int((int as i8).into()),
            Primitive::Short => Constant::Int((int as i16).into()),
            Primitive::Char => Constant::Char(int as u16),
            Primitive::Int => Constant::Int(int),
            Primitive::Long => Constant::Long(long),
            Primitive::Float => Constant::Float(float),
            Primitive::Double => Constant::Double(double),
        })
    }

    /// The operand is already promoted.
    pub fn unary(&self, operator: UnaryOperator) -> Option<Constant> {
        Some(match (operator, self) {
            (UnaryOperator::Plus, _) => self.clone(),
            (UnaryOperator::Not, Constant::Boolean(value)) => Constant::Boolean(!value),
            (UnaryOperator::Complement, Constant::Int(value)) => Constant::Int(!value),
            (UnaryOperator::Complement, Constant::Long(value)) => Constant::Long(!value),
            (UnaryOperator::Minus, Constant::Int(value)) => Constant::Int(value.wrapping_neg()),
            (UnaryOperator::Minus, Constant::Long(value)) => Constant::Long(value.wrapping_neg()),
            (UnaryOperator::Minus, Constant::Float(value)) => Constant::Float(-value),
            (UnaryOperator::Minus, Constant::Double(value)) => Constant::Double(-value),
            _ => return None,
        })
    }

    /// The operands are already promoted. Division by zero is no constant, and concatenation is `append_to`.
    pub fn binary(&self, operator: BinaryOperator, right: &Constant) -> Option<Constant> {
        use BinaryOperator::*;
        macro_rules! integer {
            ($variant:ident, $unsigned:ty, $a:expr, $b:expr) => {
                Constant::$variant(match operator {
                    Add => $a.wrapping_add($b),
                    Subtract => $a.wrapping_sub($b),
                    Multiply => $a.wrapping_mul($b),
                    Divide if $b != 0 => $a.wrapping_div($b),
                    Remainder if $b != 0 => $a.wrapping_rem($b),
                    BitAnd => $a & $b,
                    BitOr => $a | $b,
                    BitXor => $a ^ $b,
                    ShiftLeft => $a.wrapping_shl($b as u32),
                    ShiftRight => $a.wrapping_shr($b as u32),
                    UnsignedShiftRight => ($a as $unsigned).wrapping_shr($b as u32) as _,
                    _ => return compare(operator, $a.partial_cmp(&$b)),
                })
            };
        }
        macro_rules! floating {
            ($variant:ident, $a:expr, $b:expr) => {
                Constant::$variant(match operator {
                    Add => $a + $b,
                    Subtract => $a - $b,
                    Multiply => $a * $b,
                    Divide => $a / $b,
                    Remainder => $a % $b,
                    _ => return compare(operator, $a.partial_cmp(&$b)),
                })
            };
        }
        Some(match (self, right) {
            (&Constant::Int(a), &Constant::Int(b)) => integer!(Int, u32, a, b),
            (&Constant::Long(a), &Constant::Long(b)) => integer!(Long, u64, a, b),
            // Only a shift has operands of two types.
            (&Constant::Int(a), &Constant::Long(b)) => integer!(Int, u32, a, b as i32),
            (&Constant::Long(a), &Constant::Int(b)) => integer!(Long, u64, a, i64::from(b)),
            (&Constant::Float(a), &Constant::Float(b)) => floating!(Float, a, b),
            (&Constant::Double(a), &Constant::Double(b)) => floating!(Double, a, b),
            (&Constant::Boolean(a), &Constant::Boolean(b)) => Constant::Boolean(match operator {
                And | BitAnd => a & b,
                Or | BitOr => a | b,
                BitXor | NotEqual => a ^ b,
                _ => a == b,
            }),
            (Constant::String(a), Constant::String(b)) => return compare(operator, a.partial_cmp(b)),
            _ => return None,
        })
    }

    /// Java's string conversion.
    pub fn append_to(&self, text: &mut Vec<u16>) {
        let written = match self {
            Constant::String(units) => return text.extend_from_slice(units),
            Constant::Char(unit) => return text.push(*unit),
            Constant::Boolean(value) => value.to_string(),
            Constant::Int(value) => value.to_string(),
            Constant::Long(value) => value.to_string(),
            Constant::Float(value) => floating_text(*value),
            Constant::Double(value) => floating_text(*value),
        };
        text.extend(written.encode_utf16());
    }
}

fn compare(operator: BinaryOperator, order: Option<Ordering>) -> Option<Constant> {
    Some(Constant::Boolean(match operator {
        BinaryOperator::Equal => order.is_some_and(Ordering::is_eq),
        BinaryOperator::NotEqual => !order.is_some_and(Ordering::is_eq),
        BinaryOperator::Less => order.is_some_and(Ordering::is_lt),
        BinaryOperator::LessOrEqual => order.is_some_and(Ordering::is_le),
        BinaryOperator::Greater => order.is_some_and(Ordering::is_gt),
        BinaryOperator::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
        _ => return None,
    }))
}

/// `Double.toString` and `Float.toString`: the shortest digits that identify the value, and at least two.
pub fn floating_text<F: Copy + Into<f64> + std::fmt::LowerExp + std::fmt::Display>(value: F) -> String {
    let magnitude = value.into().abs();
    if magnitude.is_nan() {
        "NaN".to_owned()
    } else if magnitude.is_infinite() {
        if value.into() < 0.0 { "-Infinity" } else { "Infinity" }.to_owned()
    } else if magnitude == 0.0 || (1e-3..1e7).contains(&magnitude) {
        let plain = value.to_string();
        if plain.contains('.') { plain } else { plain + ".0" }
    } else {
        let shortest = format!("{value:e}");
        if shortest.contains('.') { shortest } else { format!("{value:.1e}") }.replace('e', "E")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floating_point_prints_as_in_java() {
        let printed = [1.0, -0.0, 0.001, 1e7, 1.25e-4, 5e-324, f64::INFINITY].map(floating_text);
        assert_eq!(printed, ["1.0", "-0.0", "0.001", "1.0E7", "1.25E-4", "4.9E-324", "Infinity"]);
        assert_eq!(floating_text(0.1_f32), "0.1");
    }

    #[test]
    fn integers_wrap_and_division_by_zero_is_no_constant() {
        let least = Constant::Int(i32::MIN);
        assert_eq!(least.binary(BinaryOperator::Divide, &Constant::Int(-1)), Some(least.clone()));
        assert_eq!(least.binary(BinaryOperator::UnsignedShiftRight, &Constant::Long(63)), Some(Constant::Int(1)));
        assert_eq!(least.binary(BinaryOperator::Remainder, &Constant::Int(0)), None);
    }
}
