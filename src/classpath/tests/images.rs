//! A JDK's `lib/modules`.

use std::path::Path;

use itertools::Itertools;
use tempfile::tempdir;

use super::assemble::{Class, OBJECT, damaged_copies, write};
use super::searching::compiled;
use crate::classpath::jimage::{HASH_MULTIPLIER, hash};
use crate::classpath::{ClassPath, ClassPathError, JdkChoice};

const STRINGS: [&str; 10] =
    ["", "packages", "java", "java.lang", "other", "java.base", "java/lang", "Object", "class", "zip"];

fn string(text: &str) -> u32 {
    STRINGS.iter().take_while(|&&it| it != text).map(|it| it.len() as u32 + 1).sum()
}

fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_ne_bytes()).collect()
}

/// A header, then a zlib stream of one stored block.
fn compress(content: &[u8]) -> Vec<u8> {
    let length = content.len() as u16;
    let zlib = [&[0x78, 1, 1][..], &length.to_le_bytes(), &(!length).to_le_bytes(), content, &[0; 4]].concat();
    let sizes = [zlib.len() as u64, content.len() as u64].map(u64::to_ne_bytes).concat();
    [words(&[0xCAFE_FAFA]), sizes, words(&[string("zip"), 0]), vec![1], zlib].concat()
}

/// An image whose one class is `Object`, in the second of its package's two modules.
fn image(is_compressed: bool) -> Vec<u8> {
    let modules = words(&[1, string("other"), 0, string("java.base")]);
    let resources = [
        ("/packages/java", ["packages", "", "java", ""], modules.clone()),
        ("/packages/java.lang", ["packages", "", "java.lang", ""], modules),
        (
            "/java.base/java/lang/Object.class",
            ["java.base", "java/lang", "Object", "class"],
            Class::named(OBJECT).bytes(),
        ),
    ];
    let count = resources.len() as u32;
    let slots = |seed| resources.iter().map(move |(name, ..)| (hash(name, seed) % count) as usize);
    let seed = (1..).find(|&seed| slots(seed).all_unique()).unwrap();
    let (mut redirects, mut offsets, mut locations, mut data) = ([0; 3], [0; 3], Vec::new(), Vec::new());
    for ((_, parts, content), bucket, slot) in itertools::izip!(&resources, slots(HASH_MULTIPLIER), slots(seed)) {
        redirects[bucket] = if redirects[bucket] == 0 { !(slot as u32) } else { seed };
        offsets[slot] = locations.len() as u32;
        let stored = if is_compressed { compress(content) } else { content.clone() };
        let extent = [data.len(), if is_compressed { stored.len() } else { 0 }, content.len()];
        for (kind, value) in (1..).zip(parts.map(string).into_iter().chain(extent.map(|it| it as u32))) {
            locations.extend([kind << 3 | 1, (value >> 8) as u8, value as u8]);
        }
        locations.push(0);
        data.extend(stored);
    }
    let strings = (STRINGS.join("\0") + "\0").into_bytes();
    let header = [0xCAFE_DADA, 1 << 16, 0, count, count, locations.len() as u32, strings.len() as u32];
    [words(&header), words(&redirects), words(&offsets), locations, strings, data].concat()
}

fn open(home: &Path, image: &[u8]) -> Result<ClassPath, ClassPathError> {
    write(home, "lib/modules", image);
    ClassPath::open(&[], &JdkChoice::Home(home.to_owned()))
}

#[test]
fn classes_and_packages_are_found_whether_compressed_or_not() {
    for is_compressed in [false, true] {
        let home = tempdir().unwrap();
        let class_path = open(home.path(), &image(is_compressed)).unwrap();
        assert_eq!(compiled(&class_path, OBJECT).origin(), format!("JDK 17 ({})", home.path().display()));
        assert!(["java/lang/Nothing", "java/Object", "Object"].iter().all(|it| class_path.find(it).unwrap().is_none()));
        assert!(class_path.has_package("java") && class_path.has_package("java/lang"));
        assert!(!class_path.has_package("java/util"));
        let names = class_path.class_names(true).unwrap();
        assert_eq!(names.iter().filter(|it| !it.starts_with("javagi/")).collect_vec(), [OBJECT]);
    }
}

#[test]
fn damage_never_panics_and_truncation_is_always_an_error() {
    let home = tempdir().unwrap();
    for bytes in [image(false), image(true)] {
        for copy in damaged_copies(&bytes) {
            match open(home.path(), &copy).and_then(|it| it.class_names(true)) {
                Ok(_) => assert_eq!(copy.len(), bytes.len()),
                Err(error) => assert!(error.to_string().contains(home.path().to_str().unwrap())),
            }
        }
    }
}
