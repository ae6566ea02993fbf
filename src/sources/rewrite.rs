//! Carries edits of a file's text over to its bytes. Every byte outside an edit stays as it is.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::decode::{Decoded, decode};
use super::{Reading, SourceError, SourceFile, read_bytes};

/// Replaces a range of the decoded text. A list of them is in order, and they do not overlap.
#[derive(Clone)]
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

/// A file's contents before and after.
pub struct Rewrite {
    pub old: Vec<u8>,
    pub new: Vec<u8>,
}

pub fn edited(text: &str, edits: &[Edit]) -> String {
    let mut result = text.to_owned();
    edits.iter().rev().for_each(|edit| result.replace_range(edit.range.clone(), &edit.text));
    result
}

impl SourceFile {
    /// Reads the file again, and writes nothing. New text takes the file's encoding and its last line's end.
    pub fn rewrite(&self, edits: &[Edit], reading: &Reading) -> Result<Rewrite, SourceError> {
        let refusal = |cause| SourceError::NotRewritable { path: self.path.clone(), cause };
        let (chosen, (_, old)) = (reading.chosen_encoding()?, read_bytes(&self.path)?);
        let decoded = decode(old.clone(), chosen).ok().filter(|decoded| decoded.text == self.text);
        let decoded = decoded.ok_or_else(|| refusal("it changed while it was being checked"))?;
        let layout = Layout::of(&old, &decoded);

        let escape = |edit: &Edit| Edit { text: escaped(&edit.text, decoded.encoding), ..edit.clone() };
        let edits: Vec<Edit> = edits.iter().map(escape).collect();
        let mut new = old.clone();
        for Edit { range, text } in edits.iter().rev() {
            let bytes = encoded(&text.replace('\n', layout.line_end), decoded.encoding);
            new.splice(layout.offsets[range.start]..layout.offsets[range.end], bytes);
        }
        match decode(new.clone(), chosen).is_ok_and(|read_back| read_back.text == edited(&self.text, &edits)) {
            true => Ok(Rewrite { old, new }),
            false => Err(refusal("its encoding would not keep the new text")),
        }
    }
}

struct Layout {
    /// For each character boundary of the decoded text, where it lies in the bytes.
    offsets: Vec<usize>,
    line_end: &'static str,
}

impl Layout {
    fn of(bytes: &[u8], decoded: &Decoded) -> Layout {
        let mark = Encoding::for_bom(bytes).map_or(0, |(_, length)| length);
        let mut layout = Layout { offsets: vec![mark], line_end: "\n" };
        let mut is_after_return = false;
        // Takes the characters that end at a byte offset.
        let mut advance = |characters: &str, end: usize| {
            match characters {
                "\n" if is_after_return => {
                    layout.offsets.pop();
                    layout.line_end = "\r\n";
                }
                "\n" => layout.line_end = "\n",
                "\r" => layout.line_end = "\r",
                _ => {}
            }
            is_after_return = characters == "\r";
            layout.offsets.extend(std::iter::repeat_n(end, characters.len()));
        };
        if decoded.first_guess.is_some() {
            let mut end = mark;
            for chunk in bytes[mark..].utf8_chunks() {
                let (guessed, _) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
                let valid = chunk.valid().chars().map(|character| (character, character.len_utf8()));
                for (character, length) in valid.chain(guessed.chars().map(|character| (character, 1))) {
                    end += length;
                    advance(character.encode_utf8(&mut [0; 4]), end);
                }
            }
        } else {
            let mut decoder = decoded.encoding.new_decoder_without_bom_handling();
            let mut characters = String::with_capacity(32);
            for at in mark..bytes.len() {
                let _ = decoder.decode_to_string(&bytes[at..=at], &mut characters, false);
                if !characters.is_empty() {
                    advance(&characters, at + 1);
                    characters.clear();
                }
            }
        }
        // An encoding with states may end in a switch of state.
        layout.offsets[decoded.text.len()] = bytes.len();
        layout
    }
}

/// With Java's Unicode escapes for the characters that the encoding lacks.
fn escaped(text: &str, encoding: &'static Encoding) -> String {
    let mut result = String::new();
    for character in text.chars() {
        let (_, _, is_lacking) = encoding.encode(character.encode_utf8(&mut [0; 4]));
        if is_lacking {
            result.extend(character.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04X}")));
        } else {
            result.push(character);
        }
    }
    result
}

fn encoded(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    // encoding_rs writes UTF-8 when asked for UTF-16.
    match encoding {
        _ if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => encoding.encode(text).0.into_owned(),
    }
}
