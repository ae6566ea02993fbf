//! A JDK's `lib/modules` image.
//!
//! The jimage-rs crate panics on a corrupt image, and a release build cannot catch that, so this reader checks every
//! offset itself. The file is a header, a perfect hash table in two parts (redirects and location offsets), the
//! locations, their strings, and the resources. Numbers are in the platform's byte order, except within a location.

use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use zip::read::{ZipReadOptions, read_zipfile_from_stream_with_options};

use super::binary_name;
use super::bytes::{self, Bytes, MappedFile};
use super::compiled::ClassFile;
use super::error::ClassPathError;

const MAGIC: u32 = 0xCAFE_DADA;
const MAJOR_VERSION: u32 = 1;
const HEADER_SIZE: usize = 28;
pub const HASH_MULTIPLIER: u32 = 0x0100_0193;
const COMPRESSED_MAGIC: u32 = 0xCAFE_FAFA;
const COMPRESSED_HEADER_SIZE: usize = 29;

/// Bounds the work and memory that a corrupt string table can ask for; real parts of names are far shorter.
const MAX_STRING_LENGTH: usize = 1024;

pub struct Image {
    path: Arc<Path>,
    file: MappedFile,
    table_length: usize,
    // These lie within the file. The resources follow the strings.
    redirects: Range<usize>,
    offsets: Range<usize>,
    locations: Range<usize>,
    strings: Range<usize>,
}

/// The resource `/module/parent/base.extension`. The four parts are offsets of strings.
#[derive(Default)]
struct Location {
    module: u64,
    parent: u64,
    base: u64,
    extension: u64,
    offset: u64,
    /// Zero if the resource is stored as it is.
    compressed_size: u64,
    size: u64,
}

impl Image {
    pub fn open(path: &Path) -> Result<Image, ClassPathError> {
        Image::map(path).map_err(|cause| ClassPathError::file(path, cause))
    }

    pub fn find(&self, binary_name: &str) -> Result<Option<ClassFile>, ClassPathError> {
        match self.class_bytes(binary_name).map_err(|cause| ClassPathError::class(&self.path, binary_name, cause))? {
            Some(bytes) => ClassFile::parse(bytes, binary_name, &self.path),
            None => Ok(None),
        }
    }

    /// The image lists the packages that only have packages below them too.
    pub fn has_package(&self, package: &str) -> bool {
        matches!(self.locate_package(package), Ok(Some(_)))
    }

    pub fn class_names(&self) -> Result<Vec<String>, ClassPathError> {
        (0..self.table_length)
            .filter_map(|slot| self.class_name_in(slot).transpose())
            .collect::<io::Result<_>>()
            .map_err(|cause| ClassPathError::file(&self.path, cause))
    }

    fn map(path: &Path) -> io::Result<Image> {
        let file = MappedFile::open(path)?;
        let header = |index| word(file.as_ref(), index);
        if header(0).ok() != Some(MAGIC) {
            return Err(io::Error::other("not a module image for this platform"));
        }
        let version = header(1)? >> 16;
        if version != MAJOR_VERSION {
            return Err(io::Error::other(format!("module images of version {version} are not supported")));
        }
        let mut end = HEADER_SIZE;
        let mut section = |length: usize| {
            let start = end;
            end = start.saturating_add(length);
            if end <= file.as_ref().len() { Ok(start..end) } else { Err(damaged("its index is cut short")) }
        };
        let table_length = header(4)? as usize;
        Ok(Image {
            path: path.into(),
            table_length,
            redirects: section(table_length.saturating_mul(4))?,
            offsets: section(table_length.saturating_mul(4))?,
            locations: section(header(5)? as usize)?,
            strings: section(header(6)? as usize)?,
            file,
        })
    }

    fn class_bytes(&self, binary_name: &str) -> io::Result<Option<Bytes>> {
        let Some(package) = self.locate_package(binary_name::split(binary_name).0)? else { return Ok(None) };
        // For each module that has the package: a word of flags, then the module's name.
        for module in self.resource(&package)?.chunks_exact(8) {
            let module = self.string(word(module, 1)?.into())?;
            if let Some(class) = self.locate(&["/", module, "/", binary_name, ".class"].concat())? {
                return self.resource(&class).map(Some);
            }
        }
        Ok(None)
    }

    fn class_name_in(&self, slot: usize) -> io::Result<Option<String>> {
        let location = self.location(slot)?;
        if matches!(self.string(location.module)?, "" | "modules" | "packages") {
            return Ok(None);
        }
        Ok(binary_name::of_path(&self.path_in_module(&location)?).map(str::to_owned))
    }

    fn locate_package(&self, package: &str) -> io::Result<Option<Location>> {
        self.locate(&["/packages/", &package.replace('/', ".")].concat())
    }

    fn locate(&self, name: &str) -> io::Result<Option<Location>> {
        if self.table_length == 0 {
            return Ok(None);
        }
        let slot_for = |seed| hash(name, seed) as usize % self.table_length;
        let slot = match word(self.section(&self.redirects), slot_for(HASH_MULTIPLIER))? as i32 {
            0 => return Ok(None),
            seed @ 1.. => slot_for(seed as u32),
            complement => !complement as usize,
        };
        // The hash is only perfect for the names that are there.
        let location = self.location(slot)?;
        let module = self.string(location.module)?;
        let path = name.strip_prefix('/').and_then(|it| it.strip_prefix(module)).and_then(|it| it.strip_prefix('/'));
        let Some(path) = path else { return Ok(None) };
        Ok((path == self.path_in_module(&location)?).then_some(location))
    }

    fn location(&self, slot: usize) -> io::Result<Location> {
        let outside = || damaged("a location lies outside its table");
        let start = word(self.section(&self.offsets), slot)? as usize;
        let mut rest = self.section(&self.locations).get(start..).ok_or_else(outside)?;
        let mut location = Location::default();
        // Seven attributes at most, then the end.
        for _ in 0..8 {
            let (&head, tail) = rest.split_first().ok_or_else(outside)?;
            let attribute = match head >> 3 {
                0 => return Ok(location),
                1 => &mut location.module,
                2 => &mut location.parent,
                3 => &mut location.base,
                4 => &mut location.extension,
                5 => &mut location.offset,
                6 => &mut location.compressed_size,
                7 => &mut location.size,
                _ => return Err(damaged("a location has an unknown attribute")),
            };
            let (value, tail) = tail.split_at_checked(usize::from(head & 7) + 1).ok_or_else(outside)?;
            *attribute = value.iter().fold(0, |number, &byte| number << 8 | u64::from(byte));
            rest = tail;
        }
        Err(damaged("a location does not end"))
    }

    fn path_in_module(&self, location: &Location) -> io::Result<String> {
        let (parent, extension) = (self.string(location.parent)?, self.string(location.extension)?);
        let slash = if parent.is_empty() { "" } else { "/" };
        let dot = if extension.is_empty() { "" } else { "." };
        Ok([parent, slash, self.string(location.base)?, dot, extension].concat())
    }

    fn string(&self, offset: u64) -> io::Result<&str> {
        let read = || {
            let rest = self.section(&self.strings).get(usize::try_from(offset).ok()?..)?;
            let length = memchr::memchr(0, &rest[..rest.len().min(MAX_STRING_LENGTH)])?;
            str::from_utf8(&rest[..length]).ok()
        };
        read().ok_or_else(|| damaged("a name is malformed"))
    }

    fn resource(&self, location: &Location) -> io::Result<Bytes> {
        bytes::check_size(location.size)?;
        let start = location.offset.saturating_add(self.strings.end as u64);
        let stored = |size| self.file.part(start, size).ok_or_else(|| damaged("a resource lies beyond its end"));
        match location.compressed_size {
            0 => stored(location.size),
            compressed_size => self.decompress(&stored(compressed_size)?),
        }
    }

    /// The header is a magic word, two 64-bit sizes, the decompressor's name, its settings and a flag.
    fn decompress(&self, resource: &[u8]) -> io::Result<Bytes> {
        let (header, content) = resource
            .split_at_checked(COMPRESSED_HEADER_SIZE)
            .filter(|(header, _)| header.starts_with(&COMPRESSED_MAGIC.to_ne_bytes()))
            .ok_or_else(|| damaged("a compressed resource has no header"))?;
        let size = u64::from_ne_bytes(std::array::from_fn(|index| header[12 + index]));
        match self.string(word(header, 5)?.into())? {
            "zip" => inflate(content, size),
            other => Err(io::Error::other(format!("the image's compression `{other}` is not supported"))),
        }
    }

    fn section(&self, range: &Range<usize>) -> &[u8] {
        &self.file.as_ref()[range.clone()]
    }
}

fn word(bytes: &[u8], index: usize) -> io::Result<u32> {
    let word = bytes.as_chunks().0.get(index).ok_or_else(|| damaged("a table is cut short"))?;
    Ok(u32::from_ne_bytes(*word))
}

pub fn hash(name: &str, seed: u32) -> u32 {
    name.bytes().fold(seed, |hash, byte| hash.wrapping_mul(HASH_MULTIPLIER) ^ u32::from(byte)) & 0x7FFF_FFFF
}

/// Inflates a zlib stream by presenting its deflate data to the zip crate as an entry.
fn inflate(zlib: &[u8], size: u64) -> io::Result<Bytes> {
    /// Signature, version 2.0, no flags, deflate, then no time, date or checksum.
    const ENTRY_START: &[u8] = b"PK\x03\x04\x14\0\0\0\x08\0\0\0\0\0\0\0\0\0";
    const NO_NAME_OR_EXTRA: &[u8] = &[0; 4];

    let [_, _, deflated @ .., _, _, _, _] = zlib else { return Err(damaged("a compressed resource is cut short")) };
    bytes::check_size(size.max(deflated.len() as u64))?;
    let sizes = [deflated.len() as u32, size as u32].map(u32::to_le_bytes);
    let mut stream = ENTRY_START.chain(sizes.as_flattened()).chain(NO_NAME_OR_EXTRA).chain(deflated);
    let entry = read_zipfile_from_stream_with_options(&mut stream, ZipReadOptions::new().ignore_crc32(true))?;
    Bytes::read(entry.ok_or_else(|| damaged("a compressed resource is empty"))?, size)
}

fn damaged(how: &str) -> io::Error {
    io::Error::other(format!("the module image is damaged: {how}"))
}
