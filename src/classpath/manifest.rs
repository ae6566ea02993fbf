//! The two attributes of a jar's manifest that bear on the class path.

use std::path::{Path, PathBuf};

pub const PATH: &str = "META-INF/MANIFEST.MF";

#[derive(Default)]
pub struct Manifest {
    pub is_multi_release: bool,
    /// URLs, separated by spaces.
    class_path: String,
}

impl Manifest {
    /// Reads the main section and skips the lines it does not understand.
    pub fn parse(bytes: &[u8]) -> Manifest {
        let mut manifest = Manifest::default();
        let unfolded = unfold_main_section(bytes);
        for (name, value) in String::from_utf8_lossy(&unfolded).lines().filter_map(|line| line.split_once(':')) {
            if name.eq_ignore_ascii_case("Multi-Release") {
                manifest.is_multi_release = value.trim().eq_ignore_ascii_case("true");
            } else if name.eq_ignore_ascii_case("Class-Path") {
                manifest.class_path = value.to_owned();
            }
        }
        manifest
    }

    /// Resolved against the folder of `jar`. A URL that is not a file's becomes a path that does not exist.
    pub fn class_path(&self, jar: &Path) -> Vec<PathBuf> {
        let folder = jar.parent().unwrap_or(jar);
        let urls = self.class_path.split_ascii_whitespace();
        urls.map(|url| folder.join(percent_decode(url.strip_prefix("file:").unwrap_or(url)))).collect()
    }
}

/// Joins continued lines. It works on bytes because a line may be folded within a character.
fn unfold_main_section(mut rest: &[u8]) -> Vec<u8> {
    let mut unfolded = Vec::new();
    loop {
        let (line, tail) = rest.split_at(memchr::memchr2(b'\r', b'\n', rest).unwrap_or(rest.len()));
        match line {
            [] => return unfolded,
            [b' ', continued @ ..] => unfolded.extend(continued),
            _ => unfolded.extend(b"\n".iter().chain(line)),
        }
        rest = tail.strip_prefix(b"\r\n").or(tail.get(1..)).unwrap_or_default();
    }
}

fn percent_decode(url: &str) -> String {
    let mut pieces = url.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece.bytes().skip(2))),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
