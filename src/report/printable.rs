//! Keeps characters that would steer a terminal, or reorder its text, out of the output.

use std::borrow::Cow;

/// `text` with a visible stand-in for each control character but the tab, and for each bidirectional control.
/// One character replaces one, so columns stay right.
pub fn printable(text: &str) -> Cow<'_, str> {
    // Without an early exit, this test of the usual case is vectorized.
    let is_plain = text.bytes().fold(true, |so_far, byte| so_far & matches!(byte, b' '..=b'~'));
    if is_plain || !text.contains(is_unprintable) { Cow::Borrowed(text) } else { text.chars().map(stand_in).collect() }
}

/// Like [`printable`], but line ends stay.
pub(super) fn printable_lines(text: &str) -> String {
    text.chars().map(|character| if character == '\n' { character } else { stand_in(character) }).collect()
}

pub(super) fn is_unprintable(character: char) -> bool {
    let reorders =
        matches!(character, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    reorders || (character.is_control() && character != '\t')
}

fn stand_in(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        _ if !is_unprintable(character) => character,
        '\0'..='\x1F' => char::from_u32(CONTROL_PICTURES + character as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ => char::REPLACEMENT_CHARACTER,
    }
}
