//! A class file that was found: its header, its bytes for the rest, and where it came from.

use std::path::Path;
use std::sync::Arc;

use super::bytes::Bytes;
use super::class_file::{ClassHeader, ClassMembers};
use super::decode::Decoder;
use super::error::ClassPathError;

pub struct ClassFile {
    pub header: ClassHeader,
    binary_name: Box<str>,
    bytes: Bytes,
    container: Arc<Path>,
    /// The JDK's description, for one of its classes.
    jdk: Option<Arc<str>>,
}

impl ClassFile {
    /// `None` if the bytes declare another class.
    pub(super) fn parse(
        bytes: Bytes,
        binary_name: &str,
        container: &Arc<Path>,
    ) -> Result<Option<ClassFile>, ClassPathError> {
        let header = Decoder::new(&bytes)
            .and_then(|decoder| (decoder.own_name()? == binary_name).then(|| decoder.header()).transpose())
            .map_err(|cause| ClassPathError::class(container, binary_name, cause))?;
        Ok(header.map(|header| ClassFile {
            header,
            binary_name: binary_name.into(),
            bytes,
            container: container.clone(),
            jdk: None,
        }))
    }

    pub(super) fn in_jdk(self, description: &Arc<str>) -> ClassFile {
        ClassFile { jdk: Some(description.clone()), ..self }
    }

    /// The Java release that the class was compiled for.
    pub(super) fn release(&self) -> u16 {
        const MAJOR_VERSION_BEFORE_JAVA_1: u16 = 44;
        u16::from_be_bytes([self.bytes[6], self.bytes[7]]).saturating_sub(MAJOR_VERSION_BEFORE_JAVA_1)
    }

    /// Parses them anew on each call.
    pub fn members(&self) -> Result<ClassMembers, ClassPathError> {
        Decoder::new(&self.bytes)
            .and_then(|decoder| decoder.members(&self.header))
            .map_err(|cause| ClassPathError::class(&self.container, &self.binary_name, cause))
    }

    /// The binary names of the annotations on the class.
    pub fn annotations(&self) -> Result<Vec<String>, ClassPathError> {
        Decoder::new(&self.bytes)
            .and_then(|decoder| decoder.annotations())
            .map_err(|cause| ClassPathError::class(&self.container, &self.binary_name, cause))
    }

    /// The path of the jar or folder, or the JDK's description.
    pub fn origin(&self) -> String {
        self.jdk.as_deref().map_or_else(|| self.container.display().to_string(), str::to_owned)
    }
}
