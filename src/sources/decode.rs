//! From the bytes of a file to UTF-8 text with `\n` line ends.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Span;

/// How much of a file's start is examined to tell what it holds.
const SAMPLE_BYTES: usize = 8192;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error("holds binary data, not source text")]
    Binary,
    #[error("line {line} is not valid {encoding}")]
    Invalid { encoding: &'static str, line: usize },
}

#[derive(Debug)]
pub struct Decoded {
    pub text: String,
    pub encoding: &'static Encoding,
    /// The first character that was read as Windows-1252 for want of anything better.
    pub first_guess: Option<Span>,
}

/// Accepts the labels of the WHATWG Encoding Standard, and Java's names for the same encodings.
pub fn encoding_for(label: &str) -> Option<&'static Encoding> {
    let lookup = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    let dashed = label.trim().to_ascii_lowercase().replace('_', "-");
    let standard = match dashed.as_str() {
        "utf-16" | "utf16" | "unicodebig" | "unicodebigunmarked" => "utf-16be",
        "unicodelittle" | "unicodelittleunmarked" => "utf-16le",
        "cp932" | "shift-jis" => "shift_jis",
        "cp936" | "ms936" | "euc-cn" => "gbk",
        "cp949" | "ms949" => "euc-kr",
        "cp950" | "ms950" => "big5",
        "cp874" | "ms874" | "tis620" => "windows-874",
        "iso2022jp" => "iso-2022-jp",
        "macroman" => "macintosh",
        "maccyrillic" => "x-mac-cyrillic",
        "8859-1" => "iso-8859-1",
        other => other,
    };
    lookup(standard).or_else(|| lookup(label))
}

/// A byte order mark settles the encoding; otherwise `chosen` does; otherwise it is detected.
pub fn decode(mut bytes: Vec<u8>, chosen: Option<&'static Encoding>) -> Result<Decoded, DecodeError> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    let decoded = match marked.or(chosen).or_else(|| evident_utf16(&bytes)) {
        Some(encoding) if encoding != UTF_8 || chosen.is_some() => {
            Decoded { text: with_unix_line_ends(decode_strictly(&bytes, encoding)?), encoding, first_guess: None }
        }
        _ => match String::from_utf8(bytes) {
            Ok(text) => Decoded { text: with_unix_line_ends(text), encoding: UTF_8, first_guess: None },
            Err(error) => decode_by_guessing(error.as_bytes()),
        },
    };
    if is_binary(&decoded) { Err(DecodeError::Binary) } else { Ok(decoded) }
}

/// Source code is mostly ASCII, which in UTF-16 has a zero in every other byte.
fn evident_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    memchr::memchr(0, sample)?;
    let mostly_ascii = |unit_of: fn([u8; 2]) -> u16| {
        let units = sample.chunks_exact(2).map(|pair| unit_of([pair[0], pair[1]]));
        units.filter(|unit| matches!(unit, 0x09..=0x0D | 0x20..=0x7E)).count() * 4 > sample.len()
    };
    if mostly_ascii(u16::from_le_bytes) { Some(UTF_16LE) } else { mostly_ascii(u16::from_be_bytes).then_some(UTF_16BE) }
}

fn decode_strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String, DecodeError> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();
    let mut rest = bytes;
    loop {
        text.reserve(rest.len() + 4);
        match decoder.decode_to_string_without_replacement(rest, &mut text, true) {
            (DecoderResult::InputEmpty, _) => return Ok(text),
            (DecoderResult::OutputFull, read) => rest = &rest[read..],
            (DecoderResult::Malformed(..), _) => {
                let line = with_unix_line_ends(text).matches('\n').count() + 1;
                return Err(DecodeError::Invalid { encoding: encoding.name(), line });
            }
        }
    }
}

/// Keeps what is valid UTF-8, since a file that two editors have touched may hold both encodings.
fn decode_by_guessing(bytes: &[u8]) -> Decoded {
    let mut text = String::with_capacity(bytes.len());
    let mut first_guess = None;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        let (guess, _) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
        first_guess.get_or_insert_with(|| {
            let start = (text.len() - text.matches("\r\n").count()) as u32;
            Span { start, end: start + guess.chars().next().map_or(0, char::len_utf8) as u32 }
        });
        text.push_str(&guess);
    }
    Decoded { text: with_unix_line_ends(text), encoding: WINDOWS_1252, first_guess }
}

fn with_unix_line_ends(text: String) -> String {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Java allows control characters in comments and literals, so a stray one in valid text is not enough.
fn is_binary(decoded: &Decoded) -> bool {
    let sample = &decoded.text.as_bytes()[..decoded.text.len().min(SAMPLE_BYTES)];
    let zeros = memchr::memchr_iter(0, sample).count();
    if decoded.first_guess.is_none() {
        return zeros * 100 > sample.len();
    }
    let controls = sample.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
    zeros > 0 || controls.count() * 25 > sample.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "class Café {\n  // 😀\n}\n";

    fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes_of).collect()
    }

    #[test]
    fn every_way_of_saving_gives_one_text() {
        let marked = format!("\u{FEFF}{}", TEXT.replace('\n', "\r\n"));
        for bytes in [
            TEXT.into(),
            TEXT.replace('\n', "\r").into(),
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(TEXT, u16::to_le_bytes),
            utf16(TEXT, u16::to_be_bytes),
        ] {
            let decoded = decode(bytes, None).unwrap();
            assert_eq!((decoded.text.as_str(), decoded.first_guess), (TEXT, None));
        }
    }

    #[test]
    fn stray_bytes_are_windows_1252() {
        let decoded = decode(b"\xC3\xA9\r\n\r\n\x80 \xE9".into(), None).unwrap();
        assert_eq!(decoded.text, "é\n\n€ é");
        assert_eq!(decoded.first_guess, Some(Span { start: 4, end: 7 }));
    }

    #[test]
    fn a_chosen_encoding_is_strict() {
        assert_eq!(decode(b"\x93\xFA\x96\x7B".into(), encoding_for("MS932")).unwrap().text, "日本");
        assert_eq!(decode(vec![0x80; 100], encoding_for("Cp1252")).unwrap().text, "€".repeat(100));
        let error = decode(b"a\r\nb\xE9\n".into(), encoding_for("UTF8")).unwrap_err();
        assert_eq!(error, DecodeError::Invalid { encoding: "UTF-8", line: 2 });
    }

    #[test]
    fn java_spellings_are_known() {
        for label in ["Cp1252", "ISO8859_1", "ISO-8859-15", "EUC_JP", "SJIS", "Shift_JIS", "UTF_16LE", "KOI8_R"] {
            assert!(encoding_for(label).is_some(), "{label}");
        }
        assert_eq!(encoding_for("klingon"), None);
    }

    #[test]
    fn binary_data_is_refused_but_one_odd_literal_is_not() {
        for bytes in [b"\xCA\xFE\xBA\xBE\0\0\0\x41".to_vec(), vec![0; 64], (1..=255).collect()] {
            assert_eq!(decode(bytes, None).unwrap_err(), DecodeError::Binary);
        }
        assert!(decode(format!("{}char zero = '\0';", TEXT.repeat(9)).into(), None).is_ok());
    }
}
