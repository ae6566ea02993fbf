//! The JavaGI sources under `library/`, compiled into the executable by `build.rs`.

/// The Java release that the library stands in for.
pub const RELEASE: u16 = 21;

/// Binary names and sources, sorted by name.
static CLASSES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    /// Stands in for a JDK.
    Java,
    /// The packages below `javagi`, which no JDK has.
    JavaGi,
}

impl Part {
    pub fn find(self, binary_name: &str) -> Option<&'static str> {
        let index = CLASSES.binary_search_by_key(&binary_name, |&(name, _)| name).ok()?;
        self.covers(binary_name).then_some(CLASSES[index].1)
    }

    pub fn has_package(self, package: &str) -> bool {
        let prefix = format!("{package}/");
        let first = CLASSES.partition_point(|&(name, _)| name < prefix.as_str());
        self.covers(&prefix) && CLASSES.get(first).is_some_and(|(name, _)| name.starts_with(&prefix))
    }

    pub fn class_names(self) -> impl Iterator<Item = String> {
        CLASSES.iter().filter(move |(name, _)| self.covers(name)).map(|&(name, _)| name.to_owned())
    }

    fn covers(self, name: &str) -> bool {
        name.starts_with("javagi/") == (self == Part::JavaGi)
    }
}
