//! Small random changes to text and to bytes.

use fastrand::Rng;

const ODD_WORDS: [&str; 24] = [
    "<",
    ">",
    "?",
    "_",
    "[]",
    ".",
    ",",
    "*",
    "=>",
    "->",
    "::",
    "This",
    "this",
    "null",
    "int",
    "void",
    "Object",
    "0",
    "\\u",
    "\"",
    "\t",
    "4294967296",
    "-1",
    "é\u{1F600}",
];

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Words, and each other character by itself. Joined, they are the text again.
fn pieces(text: &str) -> Vec<&str> {
    let (mut pieces, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let end =
            if is_word(first) { rest.find(|next| !is_word(next)).unwrap_or(rest.len()) } else { first.len_utf8() };
        pieces.push(&rest[..end]);
        rest = &rest[end..];
    }
    pieces
}

/// Most changes swap a name for another, which keeps the syntax and so reaches the rules.
pub fn text(rng: &mut Rng, original: &str, donor: &str) -> String {
    let (mut own, donated) = (pieces(original), pieces(donor));
    let is_name = |piece: &&str| piece.starts_with(char::is_uppercase);
    for _ in 0..rng.usize(1..=3) {
        own.extend(own.is_empty().then_some(" "));
        let start = rng.usize(..own.len());
        let end = (start + rng.usize(1..12)).min(own.len());
        match rng.u8(..14) {
            0 => drop(own.drain(start..end)),
            1 => own[start] = ODD_WORDS[rng.usize(..ODD_WORDS.len())],
            2 => {
                let repeated = own[start..end].repeat([2, 3, 40, 600, 5000][rng.usize(..5)]);
                own.splice(start..end, repeated);
            }
            3 => {
                let from = rng.usize(..=donated.len());
                own.splice(start..start, donated[from..].iter().copied().take(rng.usize(1..30)));
            }
            4 | 5 => {
                let source = if rng.bool() { original } else { donor };
                let lines: Vec<&str> = source.split_inclusive('\n').collect();
                let at = own[start..].iter().position(|&piece| piece == "\n").map_or(own.len(), |at| start + at + 1);
                own.splice(at..at, rng.choice(lines));
            }
            choice => {
                let is_alike = |piece: &&str| piece.starts_with(is_word) && is_name(piece) == (choice > 7);
                let places: Vec<usize> = (0..own.len()).filter(|&at| is_alike(&own[at])).collect();
                if let (Some(&to), Some(&from)) = (rng.choice(&places), rng.choice(&places)) {
                    let wrapped = [own[to], "<", own[from], ">"];
                    own.splice(to..=to, if choice == 13 { wrapped.to_vec() } else { vec![own[from]] });
                }
            }
        }
    }
    own.concat()
}

/// Keeps the length. Some changes put the punctuation of signatures into text.
pub fn bytes(rng: &mut Rng, bytes: &mut [u8]) {
    const PUNCTUATION: &[u8] = b"<>;:[LT*+-./()^VI$";
    for _ in 0..rng.usize(1..=4).min(bytes.len()) {
        let start = rng.usize(..bytes.len());
        match rng.u8(..6) {
            0 => bytes[start] ^= 1 << rng.u8(..8),
            1 => bytes[start] = bytes[start].wrapping_add(rng.u8(..5)).wrapping_sub(2),
            2 => bytes[start..].iter_mut().take(rng.usize(1..=4)).for_each(|byte| *byte = [0, 0x7f, 0xff][start % 3]),
            3 => bytes[start] = bytes[rng.usize(..bytes.len())],
            _ => {
                if let Some(mark) = bytes[start..].iter_mut().find(|byte| b"<>;:[".contains(byte)) {
                    *mark = PUNCTUATION[rng.usize(..PUNCTUATION.len())];
                }
            }
        }
    }
}
