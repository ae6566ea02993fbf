//! The natives of `System`: copying arrays, clocks, and the standard streams.

use std::io::{self, Read, Write};
use std::sync::LazyLock;
use std::time::{Instant, SystemTime};

use super::{Arguments, Native};
use crate::eval::machine::{Machine, Outcome, Stop};
use crate::eval::object::Object;
use crate::types::Kind;

const STANDARD_OUTPUT: u64 = 1;

static START: LazyLock<Instant> = LazyLock::new(Instant::now);

pub fn find(name: &str) -> Option<Native> {
    Some(match name {
        "arraycopy" => copy_array,
        "identityHashCode" => |machine, [object, ..]| {
            const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
            Ok(Object::at(object).map_or(0, |own| (machine.heap.offset_of(own) + 1).wrapping_mul(GOLDEN_RATIO) >> 33))
        },
        "nanoTime" => |_, _| Ok(START.elapsed().as_nanos() as u64),
        "currentTimeMillis" => |_, _| Ok(SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_millis() as u64)),
        "exit" => |_, [status, ..]| Err(Stop::Exit(status as u8)),
        "writeBytes" => |machine, [descriptor, bytes, offset, count, _]| {
            let bytes = part(machine, bytes, offset, count)?;
            if descriptor == STANDARD_OUTPUT {
                return written(io::stdout().write_all(bytes));
            }
            let _ = io::stdout().flush();
            let _ = io::stderr().write_all(bytes);
            Ok(0)
        },
        "flushBytes" => |_, _| written(io::stdout().flush()),
        "readBytes" => |machine, [bytes, offset, count, ..]| {
            let _ = io::stdout().flush();
            let count = io::stdin().read(part(machine, bytes, offset, count)?).unwrap_or(0);
            Ok(if count == 0 { u64::MAX } else { count as u64 })
        },
        _ => return None,
    })
}

pub fn write_error(text: &str) {
    let _ = io::stdout().flush();
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Java ignores a stream that fails. But a reader that closes the pipe has seen enough, so the program ends.
fn written(result: io::Result<()>) -> Outcome<u64> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Stop::Exit(0)),
        _ => Ok(0),
    }
}

/// The library has checked the range.
fn part<'o>(machine: &mut Machine<'_>, bytes: u64, offset: u64, count: u64) -> Outcome<&'o mut [u8]> {
    Ok(&mut machine.require_object(bytes)?.elements()[offset as usize..][..count as usize])
}

fn copy_array(machine: &mut Machine<'_>, [source, from, target, to, count]: Arguments) -> Outcome<u64> {
    let (source, target) = (machine.require_object(source)?, machine.require_object(target)?);
    let bytes = machine.classes[source.class()].element_bytes;
    let is_plain = source.class() == target.class() && bytes > 0;
    if !is_plain && [source, target].iter().any(|array| machine.classes[array.class()].element_test.is_none()) {
        return Err(mismatch(machine, source, target));
    }
    let [from, to, count] = [from, to, count].map(|number| number as i64);
    if from < 0 || to < 0 || count < 0 || from + count > source.length() as i64 || to + count > target.length() as i64 {
        return Err(out_of_bounds(machine, [(source, from), (target, to)], count));
    }
    let [from, to, count] = [from, to, count].map(|number| number as usize);
    if is_plain {
        // SAFETY: both ranges were checked, and the elements are of one type.
        unsafe {
            target.start::<u8>().add(to * bytes).copy_from(source.start::<u8>().add(from * bytes), count * bytes)
        };
        return Ok(0);
    }
    for index in 0..count {
        let element = source.elements()[from + index];
        machine.require_storable(target, element)?;
        target.elements()[to + index] = element;
    }
    Ok(0)
}

/// As a JVM's messages name it.
fn kind_of(machine: &Machine<'_>, array: Object) -> Option<&'static str> {
    let Kind::Array(element) = machine.classes[array.class()].ty.kind() else { return None };
    Some(element.primitive().map_or("object array", |primitive| primitive.keyword()))
}

fn mismatch(machine: &mut Machine<'_>, source: Object, target: Object) -> Stop {
    let problem = match (kind_of(machine, source), kind_of(machine, target)) {
        (None, _) => format!("source type {} is not an array", machine.class_name(source.class())),
        (_, None) => format!("destination type {} is not an array", machine.class_name(target.class())),
        (Some(from), Some(to)) => format!("type mismatch: can not copy {from}[] into {to}[]"),
    };
    machine.raise("ArrayStoreException", format!("arraycopy: {problem}"))
}

fn out_of_bounds(machine: &mut Machine<'_>, starts: [(Object, i64); 2], count: i64) -> Stop {
    let describe = |what: &str, index: i64, array: Object| {
        format!(
            "{what} index {index} out of bounds for {}[{}]",
            kind_of(machine, array).unwrap_or_default(),
            array.length()
        )
    };
    let sides = || ["source", "destination"].into_iter().zip(starts);
    let before = sides().find(|(_, (_, start))| *start < 0).map(|(side, (array, start))| describe(side, start, array));
    let past = sides().find(|(_, (array, start))| start + count > array.length() as i64).filter(|_| count >= 0);
    let past = past.map(|(side, (array, start))| describe(&format!("last {side}"), start + count, array));
    let problem = before.or(past).unwrap_or_else(|| format!("length {count} is negative"));
    machine.raise("ArrayIndexOutOfBoundsException", format!("arraycopy: {problem}"))
}
