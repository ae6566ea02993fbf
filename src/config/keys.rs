//! The keys of `gilog.toml`, and the values that each takes.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::Config;
use crate::files;
use crate::policy::{Level, Subject};
use crate::sources::Excludes;
use crate::wording::{nearest, shortened};

const VERSION: &str = "1";

type Setter = fn(&mut Config, Value<'_>) -> Result<(), Fault>;

const KEYS: &[(&str, Setter)] = &[
    ("version", |_, value| value.version()),
    ("sources", |config, value| value.paths().map(|it| config.sources = it)),
    ("exclude", |config, value| value.excludes().map(|it| config.excludes = it)),
    ("dependencies", |config, value| value.paths().map(|it| config.dependencies = it)),
    ("class-path", |config, value| value.paths().map(|it| config.class_path = it)),
    ("jdk", |config, value| value.jdk().map(|it| config.jdk = Some(it))),
    ("encoding", |config, value| value.text().map(|it| config.encoding = Some(it.to_owned()))),
    ("all-jdk-types", |config, value| value.flag().map(|it| config.all_jdk_types = it)),
    ("handlers", |config, value| value.texts().map(|it| config.handlers = it)),
    ("annotated", |config, value| value.texts().map(|it| config.annotated = it)),
    ("baseline", |config, value| value.path().map(|it| config.baseline = Some(it))),
    ("deny-dependencies", |config, value| value.flag().map(|it| config.deny_dependencies = it)),
    ("levels", set_levels),
];

/// Words that other tools have for a key, and that are too unlike it to be taken for a slip.
const SYNONYMS: &[(&str, &str)] = &[
    ("src", "sources"),
    ("paths", "sources"),
    ("include", "sources"),
    ("ignore", "exclude"),
    ("cp", "class-path"),
    ("lint", "levels"),
    ("lints", "levels"),
    ("rules", "levels"),
    ("allow", "levels"),
    ("warn", "levels"),
    ("deny", "levels"),
];

pub struct Fault {
    pub offset: usize,
    pub message: String,
}

fn fault<T>(at: &Spanned<T>, message: String) -> Fault {
    Fault { offset: at.span().start, message }
}

/// `folder` leads from the current folder to the file's.
pub fn parse(text: &str, folder: &Path) -> Result<Config, Fault> {
    let table = DeTable::parse(text).map_err(|error| Fault {
        offset: error.span().map_or(0, |span| span.start),
        message: format!("not valid TOML: {}", error.message()),
    })?;
    let mut config = Config { folder: Some(files::resolved(folder)), ..Config::default() };
    // The version comes first, since a later one explains keys that are unknown here.
    for (key, value) in table.get_ref().iter().sorted_by_key(|(key, _)| (key.get_ref() != "version", key.span().start))
    {
        let known = KEYS.iter().find(|(name, _)| name == key.get_ref());
        let &(key, set) = known.ok_or_else(|| fault(key, unknown_key(key.get_ref())))?;
        set(&mut config, Value { key, value, folder })?;
    }
    Ok(config)
}

fn unknown_key(key: &str) -> String {
    let names = || KEYS.iter().map(|&(name, _)| name);
    let synonym = SYNONYMS.iter().find(|&&(word, _)| word == key).map(|&(_, name)| name);
    let advice = match synonym.or_else(|| nearest(key, names())) {
        _ if key.parse::<Subject>().is_ok() => "a level belongs under `[levels]`".to_owned(),
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("the keys are {}", names().join(", ")),
    };
    format!("unknown key `{}`; {advice}", shortened(key))
}

fn set_levels(config: &mut Config, levels: Value<'_>) -> Result<(), Fault> {
    let table = levels.value.get_ref().as_table().ok_or_else(|| levels.expected("a table of codes"))?;
    for (key, value) in table.iter().sorted_by_key(|(key, _)| key.span().start) {
        let name: &str = key.get_ref();
        let subject = name.parse().map_err(|unknown| match name {
            _ if KEYS.iter().any(|&(known, _)| known == name) => format!("`{name}` must stand above `[levels]`"),
            _ if Level::named(name).is_some() => format!("under `[levels]`, write `CODE = \"{name}\"` for each code"),
            _ => unknown,
        });
        let subject = subject.map_err(|message| fault(key, message))?;
        let wrong = || Value { key: name, value, ..levels }.expected(r#""deny", "warn" or "allow""#);
        config.levels.set(subject, value.get_ref().as_str().and_then(Level::named).ok_or_else(wrong)?);
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Value<'v> {
    key: &'v str,
    value: &'v Spanned<DeValue<'v>>,
    folder: &'v Path,
}

impl<'v> Value<'v> {
    fn expected(self, what: &str) -> Fault {
        fault(self.value, format!("`{}` takes {what}", self.key))
    }

    fn version(self) -> Result<(), Fault> {
        match self.value.get_ref().as_integer().ok_or_else(|| self.expected("a number, like 1"))?.as_str() {
            VERSION => Ok(()),
            other => Err(fault(self.value, format!("this gilog reads version {VERSION}, not {other}; upgrade it"))),
        }
    }

    fn flag(self) -> Result<bool, Fault> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("true or false"))
    }

    fn text(self) -> Result<&'v str, Fault> {
        let text = self.value.get_ref().as_str().filter(|text| !text.is_empty());
        text.ok_or_else(|| self.expected("text in quotes that is not empty"))
    }

    fn path(self) -> Result<PathBuf, Fault> {
        self.text().map(|text| self.folder.join(text))
    }

    fn jdk(self) -> Result<PathBuf, Fault> {
        if self.text()? == "none" { Ok("none".into()) } else { self.path() }
    }

    /// A lone value stands for a list of one.
    fn items(self) -> Vec<Value<'v>> {
        match self.value.get_ref().as_array() {
            Some(items) => items.iter().map(|value| Value { value, ..self }).collect(),
            None => vec![self],
        }
    }

    fn texts(self) -> Result<Vec<String>, Fault> {
        self.items().into_iter().map(|item| item.text().map(str::to_owned)).collect()
    }

    fn paths(self) -> Result<Vec<PathBuf>, Fault> {
        self.items().into_iter().map(Value::path).collect()
    }

    fn excludes(self) -> Result<Excludes, Fault> {
        let patterns: Vec<_> = self.items().into_iter().map(Value::text).try_collect()?;
        Excludes::default().and(self.folder, patterns).map_err(|error| fault(self.value, error.to_string()))
    }
}
