//! Finding a JDK without running it, and its classes: a `lib/modules` image, or before Java 9 an `rt.jar`.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs};

use super::compiled::ClassFile;
use super::entries::Entries;
use super::error::ClassPathError;
use super::jimage::Image;

/// The jars that hold the standard library of Java 8.
const BOOT_JARS: [&str; 4] = ["rt.jar", "jsse.jar", "jce.jar", "charsets.jar"];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum JdkChoice {
    /// `JAVA_HOME`, else the `java` on `PATH`, else the embedded library.
    #[default]
    Detect,
    Embedded,
    Home(PathBuf),
}

pub struct Jdk {
    classes: Classes,
    release: u16,
    description: Arc<str>,
}

enum Classes {
    Image(Image),
    Jars(Entries),
}

impl Jdk {
    /// `None` stands for the embedded library.
    pub fn choose(choice: &JdkChoice) -> Result<Option<Jdk>, ClassPathError> {
        let (home, chosen_by) = match choice {
            JdkChoice::Embedded => return Ok(None),
            JdkChoice::Home(home) => (home.clone(), "`--jdk`"),
            JdkChoice::Detect => match env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
                Some(home) => (home.into(), "JAVA_HOME"),
                // That `java` may be a version manager's script with no JDK around it, which is no error.
                None => return home_of_java_on_path().map_or(Ok(None), |home| Jdk::open(&home)),
            },
        };
        Jdk::open(&home)?.ok_or(ClassPathError::NoJdk { home, chosen_by }).map(Some)
    }

    fn open(home: &Path) -> Result<Option<Jdk>, ClassPathError> {
        let Some(classes) = Classes::open(home)? else { return Ok(None) };
        // Unlike the `release` file, this is in every JDK.
        let object = classes.find("java/lang/Object")?;
        let release = object.ok_or_else(|| ClassPathError::file(home, "this JDK has no `java.lang.Object`"))?.release();
        Ok(Some(Jdk { classes, release, description: format!("JDK {release} ({})", home.display()).into() }))
    }

    pub fn release(&self) -> u16 {
        self.release
    }

    pub fn description(&self) -> String {
        self.description.to_string()
    }

    pub fn find(&self, binary_name: &str) -> Result<Option<ClassFile>, ClassPathError> {
        Ok(self.classes.find(binary_name)?.map(|class| class.in_jdk(&self.description)))
    }

    pub fn has_package(&self, package: &str) -> bool {
        match &self.classes {
            Classes::Image(image) => image.has_package(package),
            Classes::Jars(jars) => jars.has_package(package),
        }
    }

    pub fn class_names(&self) -> Result<Vec<String>, ClassPathError> {
        match &self.classes {
            Classes::Image(image) => image.class_names(),
            Classes::Jars(jars) => jars.class_names(),
        }
    }
}

impl Classes {
    fn open(home: &Path) -> Result<Option<Classes>, ClassPathError> {
        let image = home.join("lib").join("modules");
        if image.is_file() {
            return Ok(Some(Classes::Image(Image::open(&image)?)));
        }
        let folders = [home.join("jre").join("lib"), home.join("lib")];
        let Some(folder) = folders.iter().find(|folder| folder.join("rt.jar").is_file()) else { return Ok(None) };
        let jars: Vec<_> = BOOT_JARS.iter().map(|jar| folder.join(jar)).filter(|jar| jar.is_file()).collect();
        Ok(Some(Classes::Jars(Entries::open(&jars, 8)?)))
    }

    fn find(&self, binary_name: &str) -> Result<Option<ClassFile>, ClassPathError> {
        match self {
            Classes::Image(image) => image.find(binary_name),
            Classes::Jars(jars) => jars.find(binary_name),
        }
    }
}

fn home_of_java_on_path() -> Option<PathBuf> {
    let program = format!("java{}", env::consts::EXE_SUFFIX);
    let java = env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join(&program)).find(|it| it.is_file())?;
    Some(fs::canonicalize(java).ok()?.parent()?.parent()?.to_owned())
}
