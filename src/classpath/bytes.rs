//! File contents without a lifetime, and the limit on how much of them is ever held.

use std::fs::{self, File};
use std::io::{self, Read};
use std::ops::{Deref, Range};
use std::path::Path;
use std::sync::Arc;

use memmap2::Mmap;

/// The most bytes in a class file or a manifest.
pub const SIZE_LIMIT: u64 = 64 << 20;

#[derive(Clone)]
pub struct MappedFile(Arc<Mmap>);

impl MappedFile {
    pub fn open(path: &Path) -> io::Result<MappedFile> {
        let file = open_regular_file(path)?;
        // SAFETY: the map is only read. Like the JVM, we rely on nobody rewriting a jar or a JDK that is in use.
        Ok(MappedFile(Arc::new(unsafe { Mmap::map(&file) }?)))
    }

    /// `None` if the part does not lie within the file.
    pub fn part(&self, start: u64, length: u64) -> Option<Bytes> {
        let range = usize::try_from(start).ok()?..usize::try_from(start.checked_add(length)?).ok()?;
        (range.end <= self.0.len()).then(|| Bytes::Mapped(self.clone(), range))
    }
}

impl AsRef<[u8]> for MappedFile {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

pub enum Bytes {
    Mapped(MappedFile, Range<usize>),
    Owned(Vec<u8>),
}

impl Bytes {
    pub fn read_file(path: &Path) -> io::Result<Bytes> {
        let file = open_regular_file(path)?;
        let size = file.metadata()?.len();
        Bytes::read(file, size)
    }

    /// Reads exactly the `size` that the container declares, however much more a stream would inflate to.
    pub fn read(reader: impl Read, size: u64) -> io::Result<Bytes> {
        check_size(size)?;
        let mut bytes = Vec::with_capacity(size as usize + 1);
        reader.take(size + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 != size {
            return Err(io::Error::other(format!("it does not have the declared size of {size} bytes")));
        }
        Ok(Bytes::Owned(bytes))
    }
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Bytes::Mapped(file, range) => &file.as_ref()[range.clone()],
            Bytes::Owned(bytes) => bytes,
        }
    }
}

pub fn check_size(size: u64) -> io::Result<()> {
    if size > SIZE_LIMIT {
        return Err(io::Error::other(format!("its {size} bytes exceed the limit of {} MiB", SIZE_LIMIT >> 20)));
    }
    Ok(())
}

/// Opening a named pipe would wait for a writer.
fn open_regular_file(path: &Path) -> io::Result<File> {
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    File::open(path)
}
