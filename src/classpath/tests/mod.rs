//! Tests on class files, jars and images that are assembled here, so that none needs a JDK.

mod assemble;
mod decoding;
mod images;
mod searching;
mod signatures;
