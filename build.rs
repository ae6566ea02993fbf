//! Lists `library/**/*.java` as the sorted table that `src/classpath/embedded.rs` includes.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let library = Path::new("library");
    let mut names = Vec::new();
    // Watching a missing folder would rebuild the crate every time.
    if library.is_dir() {
        println!("cargo::rerun-if-changed=library");
        collect_binary_names(library, "", &mut names)?;
    }
    names.sort();

    let rows: String = names
        .iter()
        .map(|name| {
            let file = format!("/library/{name}.java");
            format!("    ({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {file:?}))),\n")
        })
        .collect();
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join("library.rs");
    fs::write(output, format!("&[\n{rows}]\n"))
}

fn collect_binary_names(folder: &Path, prefix: &str, names: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            collect_binary_names(&entry.path(), &format!("{name}/"), names)?;
        } else if let Some(class) = name.strip_suffix(".java") {
            names.push(class.to_owned());
        }
    }
    Ok(())
}
