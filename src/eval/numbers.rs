//! Primitive values as the bits of a register, and the conversions between them (JLS 5.1.2, 5.1.3).

use super::op::Conversion;
use crate::types::Primitive;
use crate::typing::constant::Constant;

/// `None` for a string.
pub fn bits_of(constant: &Constant) -> Option<u64> {
    Some(match *constant {
        Constant::Boolean(value) => value.into(),
        Constant::Char(value) => value.into(),
        Constant::Int(value) => value as u64,
        Constant::Long(value) => value as u64,
        Constant::Float(value) => f64::from(value).to_bits(),
        Constant::Double(value) => value.to_bits(),
        Constant::String(_) => return None,
    })
}

pub fn constant_of(bits: u64, primitive: Primitive) -> Constant {
    match primitive {
        Primitive::Boolean => Constant::Boolean(bits != 0),
        Primitive::Char => Constant::Char(bits as u16),
        Primitive::Byte | Primitive::Short | Primitive::Int => Constant::Int(bits as i32),
        Primitive::Long => Constant::Long(bits as i64),
        Primitive::Float => Constant::Float(f64::from_bits(bits) as f32),
        Primitive::Double => Constant::Double(f64::from_bits(bits)),
    }
}

pub fn is_floating(primitive: Primitive) -> bool {
    matches!(primitive, Primitive::Float | Primitive::Double)
}

/// `None` if the bits stay as they are.
pub fn conversion(from: Primitive, to: Primitive) -> Option<Conversion> {
    use Primitive::*;
    fn truncated(bits: u64) -> i32 {
        f64::from_bits(bits) as i32
    }
    Some(match (from, to) {
        _ if from == to => return None,
        (Float, Double) | (Byte, Short) | (Byte | Short | Char, Int) | (Byte | Short | Char | Int, Long) => {
            return None;
        }
        (Boolean, _) | (_, Boolean) => return None,
        (Float | Double, Byte) => |bits| truncated(bits) as i8 as u64,
        (Float | Double, Short) => |bits| truncated(bits) as i16 as u64,
        (Float | Double, Char) => |bits| truncated(bits) as u16 as u64,
        (Float | Double, Int) => |bits| truncated(bits) as u64,
        (Float | Double, Long) => |bits| f64::from_bits(bits) as i64 as u64,
        (Double, Float) => |bits| f64::from(f64::from_bits(bits) as f32).to_bits(),
        (_, Byte) => |bits| bits as i8 as u64,
        (_, Short) => |bits| bits as i16 as u64,
        (_, Char) => |bits| bits as u16 as u64,
        (_, Int | Long) => |bits| bits as i32 as u64,
        (_, Float) => |bits| f64::from(bits as i64 as f32).to_bits(),
        (_, Double) => |bits| (bits as i64 as f64).to_bits(),
    })
}
