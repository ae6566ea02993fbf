//! Declarations from jars, class folders, the JDK and the embedded library.
//!
//! Everything is read lazily, and a damaged file gives an error that names it, never a panic.

pub mod class_file;
