//! Natives on strings, characters, and the digits and bits of floating point.

use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::Native;
use crate::eval::machine::{Machine, Outcome};
use crate::eval::strings::{text, units};

pub fn find(class: &str, name: &str) -> Option<Native> {
    Some(match (class, name) {
        ("String", "intern") => |machine, [this, ..]| {
            let string = machine.require_object(this)?;
            Ok(machine.strings.intern(string).bits())
        },
        ("String", "toUpperCase") => |machine, [this, ..]| change_case(machine, this, str::to_uppercase),
        ("String", "toLowerCase") => |machine, [this, ..]| change_case(machine, this, str::to_lowercase),
        ("String", "haveSameText") => |_, [a, b, ..]| Ok((units(a) == units(b)).into()),
        ("String", "hashOf") => |_, [string, ..]| {
            Ok(units(string).iter().fold(0_i32, |hash, &unit| hash.wrapping_mul(31).wrapping_add(unit.into())) as u64)
        },
        ("Character", "isLetter") => {
            |_, [c, ..]| Ok(test(c, |c| c.general_category_group() == GeneralCategoryGroup::Letter))
        }
        ("Character", "isUpperCase") => |_, [c, ..]| Ok(test(c, char::is_uppercase)),
        ("Character", "isLowerCase") => |_, [c, ..]| Ok(test(c, char::is_lowercase)),
        ("Character", "toUpperCase") => |_, [c, ..]| Ok(map(c, char::to_uppercase)),
        // The dotted capital I is the one letter that becomes two in a string, and still has a small form of its own.
        ("Character", "toLowerCase") => {
            |_, [c, ..]| Ok(if c == 0x130 { b'i'.into() } else { map(c, char::to_lowercase) })
        }
        ("Character", "decimalValue") => |_, [c, ..]| Ok(decimal_value(c) as u64),
        ("Double", "doubleToRawLongBits" | "longBitsToDouble") => |_, [bits, ..]| Ok(bits),
        ("Float", "floatToRawIntBits") => |_, [value, ..]| Ok((f64::from_bits(value) as f32).to_bits() as i32 as u64),
        ("Float", "intBitsToFloat") => |_, [bits, ..]| Ok(f64::from(f32::from_bits(bits as u32)).to_bits()),
        ("Double", "parse") => |_, [numeral, ..]| Ok(text(numeral).parse().unwrap_or(f64::NAN).to_bits()),
        ("Float", "parse") => |_, [numeral, ..]| Ok(f64::from(text(numeral).parse().unwrap_or(f32::NAN)).to_bits()),
        ("Double", "shortest") => |machine, [value, ..]| machine.string(&format!("{:e}", f64::from_bits(value))),
        ("Float", "shortest") => |machine, [value, ..]| machine.string(&format!("{:e}", f64::from_bits(value) as f32)),
        _ => return None,
    })
}

fn test(code_point: u64, test: impl Fn(char) -> bool) -> u64 {
    char::from_u32(code_point as u32).is_some_and(test).into()
}

/// A character that would become several stays as it is.
fn map<I: ExactSizeIterator<Item = char>>(code_point: u64, map: impl Fn(char) -> I) -> u64 {
    let mapped = char::from_u32(code_point as u32).map(map).filter(|all| all.len() == 1);
    mapped.and_then(|mut only| only.next()).map_or(code_point, u64::from)
}

/// Unicode has its decimal digits in runs of ten, from zero up.
fn decimal_value(code_point: u64) -> i64 {
    let is_digit = |&own: &u64| test(own, |c| c.general_category() == GeneralCategory::DecimalNumber) != 0;
    ((0..=code_point).rev().take_while(is_digit).count() as i64 - 1) % 10
}

/// Gives the string itself if nothing changes. Lone surrogates stay.
fn change_case(machine: &mut Machine<'_>, this: u64, change: fn(&str) -> String) -> Outcome<u64> {
    machine.require_object(this)?;
    let (mut changed, mut run) = (Vec::new(), String::new());
    for decoded in char::decode_utf16(units(this).iter().copied()) {
        match decoded {
            Ok(c) => run.push(c),
            Err(lone) => {
                changed.extend(change(&std::mem::take(&mut run)).encode_utf16().chain([lone.unpaired_surrogate()]))
            }
        }
    }
    changed.extend(change(&run).encode_utf16());
    if changed == units(this) { Ok(this) } else { Ok(machine.string_of_units(&changed)?.bits()) }
}
