//! The values of literals (JLS 3.10). An error is the message to report.

use std::borrow::Cow;

use super::ast::Literal;

const BACKSLASH: u16 = b'\\' as u16;
const NEWLINE: u16 = b'\n' as u16;
const RETURN: u16 = b'\r' as u16;

/// `is_negated` admits the magnitude of the least `int` or `long`.
pub fn number(text: &str, is_negated: bool) -> Result<Literal<'static>, String> {
    let (radix, body) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    let body = without_underscores(body, radix)?;
    match radix {
        16 if body.contains(['.', 'p', 'P']) => floating(&body, true),
        10 if body.contains(['.', 'e', 'E', 'f', 'F', 'd', 'D']) => floating(&body, false),
        10 if body.starts_with('0') => integer(&body, 8, is_negated),
        _ => integer(&body, radix, is_negated),
    }
}

fn without_underscores(body: &str, radix: u32) -> Result<Cow<'_, str>, String> {
    if !body.contains('_') {
        return Ok(Cow::Borrowed(body));
    }
    let is_digit = |character: char| character.is_digit(radix.max(10));
    let mut groups = body.split('_').filter(|group| !group.is_empty());
    let mut joined = groups.next().unwrap_or_default().to_owned();
    let mut is_well_placed = !body.starts_with('_') && !body.ends_with('_');
    for group in groups {
        is_well_placed &= joined.ends_with(is_digit) && group.starts_with(is_digit);
        joined.push_str(group);
    }
    if is_well_placed { Ok(Cow::Owned(joined)) } else { Err("`_` in a number must stand between digits".into()) }
}

fn integer(body: &str, radix: u32, is_negated: bool) -> Result<Literal<'static>, String> {
    let (digits, is_long) = body.strip_suffix(['l', 'L']).map_or((body, false), |digits| (digits, true));
    let digit_name = match radix {
        2 => "a binary digit",
        8 => "an octal digit after a leading `0`",
        10 => "a digit",
        _ => "a hexadecimal digit",
    };
    if let Some(wrong) = digits.chars().find(|character| !character.is_digit(radix)) {
        return Err(format!("expected {digit_name}, found `{wrong}`"));
    }
    if digits.is_empty() {
        return Err(format!("expected {digit_name} after the number's prefix"));
    }
    let all_bits = if is_long { u64::MAX } else { u32::MAX.into() };
    let greatest = if radix == 10 { all_bits / 2 + u64::from(is_negated) } else { all_bits };
    match u64::from_str_radix(digits, radix) {
        Ok(value) if value <= greatest && is_long => Ok(Literal::Long(value as i64)),
        Ok(value) if value <= greatest => Ok(Literal::Int(value as i32)),
        _ if is_long => Err("this number is too large for a `long`".into()),
        _ => Err("this number is too large for an `int`".into()),
    }
}

fn floating(body: &str, is_hexadecimal: bool) -> Result<Literal<'static>, String> {
    let is_float = body.ends_with(['f', 'F']);
    let body = body.strip_suffix(['f', 'F', 'd', 'D']).unwrap_or(body);
    let value = match (is_hexadecimal, is_float) {
        (true, true) => hexadecimal_float(body, f32::MANTISSA_DIGITS, f32::MIN_EXP).map(|exact| (exact as f32).into()),
        (true, false) => hexadecimal_float(body, f64::MANTISSA_DIGITS, f64::MIN_EXP),
        (false, true) => body.parse::<f32>().ok().map(f64::from),
        (false, false) => body.parse::<f64>().ok(),
    };
    let value = value.ok_or("malformed floating-point number")?;
    let type_name = if is_float { "float" } else { "double" };
    let significand = body.split(if is_hexadecimal { ['p', 'P'] } else { ['e', 'E'] }).next().unwrap_or(body);
    if value.is_infinite() {
        Err(format!("this number is too large for a `{type_name}`"))
    } else if value == 0.0 && significand.contains(|digit| digit != '0' && digit != '.') {
        Err(format!("this number is too small for a `{type_name}`"))
    } else {
        Ok(if is_float { Literal::Float(value as f32) } else { Literal::Double(value) })
    }
}

/// Reads `1.8p3`, rounding once, to even, for a format with the given precision and least exponent.
fn hexadecimal_float(body: &str, precision: u32, least_exponent: i32) -> Option<f64> {
    let (significand, exponent) = body.split_once(['p', 'P'])?;
    let (whole, fraction) = significand.split_once('.').unwrap_or((significand, ""));
    let magnitude = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    if magnitude.is_empty() || !magnitude.bytes().all(|byte| byte.is_ascii_digit()) || matches!(significand, "" | ".") {
        return None;
    }
    let magnitude = i64::from(magnitude.parse().unwrap_or(u32::MAX));
    let mut scale = if exponent.starts_with('-') { -magnitude } else { magnitude } - 4 * fraction.len() as i64;
    let mut bits = 0u128;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u128::from(digit.to_digit(16)?);
        if bits >> 96 == 0 {
            bits = bits << 4 | digit;
        } else {
            // Digits this far down only break ties.
            bits |= u128::from(digit != 0);
            scale += 4;
        }
    }
    let (width, precision) = (i64::from(128 - bits.leading_zeros()), i64::from(precision));
    let excess = (width - precision).max(i64::from(least_exponent) - precision - scale);
    if bits == 0 || excess > width {
        return Some(0.0);
    }
    if excess > 0 {
        bits = (bits + (1 << (excess - 1)) - 1 + (bits >> excess & 1)) >> excess;
        scale += excess;
    }
    // In two steps, since the power alone may be out of range.
    let scale = scale.min(2000);
    let power_of_two = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    Some(bits as f64 * power_of_two(scale / 2) * power_of_two(scale - scale / 2))
}

/// Turns a string or character literal, with its quotes, into its value.
pub fn unquote(units: &mut Vec<u16>) -> Result<(), String> {
    units.pop();
    units.remove(0);
    resolve_escapes(units)
}

/// Turns a text block, with its quotes, into its value.
pub fn unquote_text_block(units: &mut Vec<u16>) -> Result<(), String> {
    let mut content = units[3..units.len() - 3].to_vec();
    content.dedup_by(|next, previous| (*previous, *next) == (RETURN, NEWLINE));
    let mut lines = content.split(|&unit| unit == NEWLINE || unit == RETURN);
    let opening = lines.next().unwrap_or_default();
    let lines: Vec<&[u16]> = lines.collect();
    let indentation = |line: &[u16]| line.iter().take_while(|&&unit| is_whitespace(unit)).count();
    let Some(last) = lines.last().filter(|_| indentation(opening) == opening.len()) else {
        return Err("expected a new line after the opening `\"\"\"` of a text block".into());
    };
    let visible = lines.iter().filter(|line| indentation(line) < line.len());
    let margin = visible.map(|line| indentation(line)).fold(indentation(last), usize::min);
    units.clear();
    for line in &lines {
        if let Some(last_visible) = line.iter().rposition(|&unit| !is_whitespace(unit)) {
            units.extend(&line[margin..=last_visible]);
        }
        units.push(NEWLINE);
    }
    units.pop();
    resolve_escapes(units)
}

/// Java's `Character.isWhitespace`, which leaves out the spaces that do not break.
fn is_whitespace(unit: u16) -> bool {
    match unit {
        0x1C..=0x1F => true,
        0x85 | 0xA0 | 0x2007 | 0x202F => false,
        _ => char::from_u32(unit.into()).is_some_and(char::is_whitespace),
    }
}

fn resolve_escapes(units: &mut Vec<u16>) -> Result<(), String> {
    let character_at = |units: &[u16], at: usize| units.get(at).and_then(|&unit| char::from_u32(unit.into()));
    let (mut read, mut written) = (0, 0);
    while let Some(mut unit) = units.get(read).copied() {
        read += 1;
        if unit == BACKSLASH {
            let escaped = character_at(units, read).unwrap_or(char::REPLACEMENT_CHARACTER);
            read += 1;
            unit = match escaped {
                '\n' => continue,
                'b' => 0x8,
                't' => 0x9,
                'n' => NEWLINE,
                'f' => 0xC,
                'r' => RETURN,
                's' => 0x20,
                '"' | '\'' | '\\' => escaped as u16,
                '0'..='7' => {
                    let mut value = escaped as u16 - u16::from(b'0');
                    for _ in 0..if value < 4 { 2 } else { 1 } {
                        let Some(digit) = character_at(units, read).and_then(|next| next.to_digit(8)) else { break };
                        value = value * 8 + digit as u16;
                        read += 1;
                    }
                    value
                }
                _ => return Err(format!("unknown escape `\\{}`", escaped.escape_debug())),
            };
        }
        units[written] = unit;
        written += 1;
    }
    units.truncate(written);
    Ok(())
}
