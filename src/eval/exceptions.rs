//! Exceptions that the evaluator throws itself, the search for a handler, and stack traces.

use super::classes::{ClassIndex, array_of};
use super::functions::Title;
use super::machine::{HALT, Machine, Outcome, Position, Stop};
use super::object::Object;
use super::op::{Op, pointer_to};
use crate::name::name;
use crate::program::Owner;
use crate::types::Type;

/// As many as a JVM records.
const MOST_FRAMES: usize = 1024;

impl Position {
    /// The call that led here, unless Rust made it.
    fn caller(self) -> Option<Position> {
        // SAFETY: the word before a frame holds the operation after its call.
        unsafe {
            let call = pointer_to::<Op>(self.registers.sub(1).read()).sub(1).cast_const();
            (call != HALT.as_ptr()).then(|| Position { op: call, registers: self.registers.sub((*call).b.into()) })
        }
    }
}

impl Machine<'_> {
    fn raise_with(&mut self, class: &str, parameter: &str, argument: u64) -> Stop {
        let constructor = self.library_method(class, "<init>", &[self.library_type(parameter)]);
        self.construct(constructor, &[argument]).map_or_else(|stop| stop, Stop::Thrown)
    }

    pub fn raise(&mut self, class: &str, message: String) -> Stop {
        self.string(&message).map_or_else(|stop| stop, |message| self.raise_with(class, "String", message))
    }

    pub fn raise_around(&mut self, class: &str, cause: Object) -> Stop {
        self.raise_with(class, "Throwable", cause.bits())
    }

    pub fn null_pointer(&mut self) -> Stop {
        self.raise_with("NullPointerException", "String", 0)
    }

    pub fn bad_cast(&mut self, class: ClassIndex, target: Type) -> Stop {
        if self.program.is_calculus() {
            return self.raise("ClassCastException", self.program.show_bad_cast(self.classes[class].ty, target));
        }
        let target = if target.arguments().is_empty() { self.binary_name(target) } else { self.program.show(target) };
        self.raise("ClassCastException", format!("class {} cannot be cast to class {target}", self.class_name(class)))
    }

    pub fn stack_overflow(&mut self) -> Stop {
        if self.has_spare_stack {
            return fatal("no stack is left for a StackOverflowError");
        }
        self.with_reserves(|machine| machine.raise_with("StackOverflowError", "String", 0))
    }

    pub fn heap_exhausted(&mut self) -> Stop {
        if self.heap.may_use_reserve {
            return self.out_of_memory.map_or_else(|| fatal("no memory is left for an OutOfMemoryError"), Stop::Thrown);
        }
        let stop = self.with_reserves(|machine| machine.raise("OutOfMemoryError", "Java heap space".to_owned()));
        if let Stop::Thrown(error) = stop {
            self.out_of_memory = Some(error);
        }
        stop
    }

    /// Gives the nearest handler, unless the exception leaves the code that Rust called.
    pub fn unwind(&self, from: Position, thrown: Object) -> Outcome<Position> {
        for position in std::iter::successors(Some(from), |position| position.caller()) {
            let (function, index) = self.functions.around(position.op);
            if let Some(handler) = function.handlers.iter().find(|handler| handler.covers.contains(&index)) {
                let end = from.registers.wrapping_add(self.functions.around(from.op).0.registers);
                // SAFETY: the register is the last in use in that frame, and `end` is that of the innermost one.
                unsafe {
                    // What is left there would keep alive the very objects that a handler lets go of.
                    let register = position.registers.add(handler.register.into());
                    register.write_bytes(0, end.offset_from(register).max(0) as usize);
                    register.write(thrown.bits());
                }
                return Ok(Position { op: function.entry.wrapping_add(handler.start), ..position });
            }
        }
        Err(Stop::Thrown(thrown))
    }

    /// The functions under way, innermost first, each with the position in its source.
    pub fn frames(&self) -> impl Iterator<Item = (Title, u32)> {
        let starts = [self.here].into_iter().chain(self.activations.iter().rev().copied());
        let positions = starts.flat_map(|start| std::iter::successors(start, |position| position.caller()));
        positions.filter_map(|position| {
            let (function, index) = self.functions.around(position.op);
            Some((function.title?, function.offsets[index]))
        })
    }

    /// An array of `StackTraceElement`, without the frames that are making `thrown`.
    pub fn stack_trace(&mut self, thrown: Object) -> Outcome<u64> {
        let class = self.classes[thrown.class()].ty.class();
        let is_making = |(title, _): &(Title, u32)| match (title.owner, class) {
            (Owner::Class(owner), Some(class)) => {
                [name!("<init>"), name!("fillInStackTrace")].contains(&title.name)
                    && self.tables().inherits(class, owner)
            }
            _ => false,
        };
        let frames: Vec<_> = self.frames().skip_while(is_making).take(MOST_FRAMES).collect();
        let id = self.library_class("StackTraceElement");
        let words = ["className", "methodName", "fileName", "line"].map(|field| self.library_word(id, field));
        let [element_class, array_class] = [Type::plain(id), array_of(Type::plain(id))].map(|ty| self.class_of(ty));
        let trace = self.new_array(array_class, frames.len() as i64)?;
        for (index, (title, offset)) in frames.into_iter().enumerate() {
            let element = self.new_object(element_class)?;
            let [owner, method, file] = self.title_strings(title)?;
            let line = self.line_at(title, offset) as u64;
            words.into_iter().zip([owner, method, file, line]).for_each(|(word, value)| element.set(word, value));
            trace.elements()[index] = element.bits();
        }
        Ok(trace.bits())
    }

    fn title_strings(&mut self, title: Title) -> Outcome<[u64; 3]> {
        if let Some(&known) = self.strings.titles.get(&(title.owner, title.name)) {
            return Ok(known);
        }
        let file = match (title.file, title.owner) {
            (Some(file), _) => self.workspace.sources[file].path.file_name().unwrap_or_default().display().to_string(),
            (None, Owner::Class(class)) => format!("{}.java", self.program.class(self.program.outermost(class)).name),
            (None, Owner::Implementation(_)) => String::new(),
        };
        let owner = self.owner_name(title.owner);
        let strings = [self.literal_of(&owner)?, self.literal_of(title.name.as_str())?, self.literal_of(&file)?];
        self.strings.titles.insert((title.owner, title.name), strings);
        Ok(strings)
    }

    /// Of the first token at or after `offset`; -1 in the library.
    fn line_at(&self, title: Title, offset: u32) -> i64 {
        title.file.map_or(-1, |file| {
            let file = &self.workspace.sources[file];
            let rest = file.text.get(offset as usize..).unwrap_or_default();
            file.line_and_column(offset + (rest.len() - rest.trim_ascii_start().len()) as u32).0.into()
        })
    }
}

fn fatal(message: &str) -> Stop {
    super::natives::write_error(&format!("error: {message}\n"));
    Stop::Exit(1)
}
