//! Binary names such as `java/util/Map$Entry`, and the paths that hold them.

/// Also true of a package's name. A valid name never leads out of the folder it is joined to.
pub fn is_valid(name: &str) -> bool {
    name.split('/').all(|part| !part.is_empty() && !part.contains(['.', ';', '[', '\\', ':', '\0']))
}

/// The package, empty for the unnamed one, and the rest.
pub fn split(name: &str) -> (&str, &str) {
    name.rsplit_once('/').unwrap_or(("", name))
}

/// The class that belongs at a path relative to the root of a jar, folder or module.
pub fn of_path(path: &str) -> Option<&str> {
    let name = path.strip_suffix(".class")?;
    let is_metadata = name.starts_with("META-INF/") || matches!(split(name).1, "module-info" | "package-info");
    (!is_metadata && is_valid(name)).then_some(name)
}
