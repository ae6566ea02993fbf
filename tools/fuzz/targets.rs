//! The kinds of input, each with its seeds and the command that reads it.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;

use crate::mutate;
use crate::trial::{Outcome, Subject, copy_folder, files_in};

type Trial<'a> = Box<dyn FnMut(&mut Rng, &Path) -> io::Result<Outcome> + 'a>;

pub struct Target<'a> {
    pub kind: &'static str,
    /// Of the time.
    pub share: u32,
    pub try_one: Trial<'a>,
}

#[derive(Clone)]
struct Source {
    name: String,
    text: String,
}

const CHECK: [&str; 3] = ["check", "--jdk", "none"];

/// All kinds, if `wanted` is empty.
pub fn prepare<'a>(
    repository: &Path,
    work: &Path,
    gilog: &'a Subject,
    wanted: &[String],
) -> io::Result<Vec<Target<'a>>> {
    let read = |path: PathBuf| {
        let name = path.file_name()?.to_str()?.to_owned();
        ["java", "gi", "coregi"].contains(&path.extension()?.to_str()?).then_some(())?;
        Some(Source { name, text: fs::read_to_string(path).ok()? })
    };
    let corpus: Vec<Source> = files_in(&repository.join("corpus")).into_iter().filter_map(read).collect();
    let ending = |suffix: &str| corpus.iter().filter(|source| source.name.ends_with(suffix)).cloned().collect();
    let mut targets = Vec::new();
    let shares = [
        ("java", 4),
        ("gi", 4),
        ("coregi", 1),
        ("goals", 2),
        ("facts", 2),
        ("settings", 1),
        ("class", 2),
        ("jar", 1),
        ("image", 1),
    ];
    for (kind, share) in shares.into_iter().filter(|own| wanted.is_empty() || wanted.iter().any(|kind| kind == own.0)) {
        let try_one = match kind {
            "goals" => Ok(goals(gilog, corpus.clone())),
            "facts" => Ok(facts(gilog, [ending(".java"), ending(".gi")])),
            "settings" => Ok(settings(gilog, repository.join("tests/fixtures/version-1"))),
            "class" | "jar" => compile(&corpus, &work.join(kind)).map(|folders| classes(gilog, folders, kind == "jar")),
            "image" => image(gilog, &work.join(kind)),
            extension => Ok(sources(gilog, ending(&format!(".{extension}")))),
        };
        match try_one {
            Ok(try_one) => targets.push(Target { kind, share, try_one }),
            Err(error) => eprintln!("leaving out `{kind}`, which needs a JDK: {error}"),
        }
    }
    Ok(targets)
}

fn pick<'s, T>(rng: &mut Rng, all: &'s [T]) -> &'s T {
    &all[rng.usize(..all.len())]
}

fn mutate_file(rng: &mut Rng, path: &Path, donor: &Path) -> io::Result<()> {
    fs::write(path, mutate::text(rng, &fs::read_to_string(path)?, &fs::read_to_string(donor)?))
}

/// What checks is run too.
fn sources(gilog: &Subject, seeds: Vec<Source>) -> Trial<'_> {
    Box::new(move |rng, folder| {
        let (Source { name, text }, donor) = (pick(rng, &seeds), pick(rng, &seeds));
        fs::write(folder.join(name), mutate::text(rng, text, &donor.text))?;
        let outcome = gilog.run(folder, &[&CHECK[..], &[name]].concat())?;
        let is_run = outcome == Outcome::Accepted && text.contains("//@ run");
        let has_failed = is_run && gilog.run(folder, &["run", "--max-heap", "64m", name])? == Outcome::Failed;
        Ok(if has_failed { Outcome::Failed } else { outcome })
    })
}

fn questions(source: &Source) -> Vec<String> {
    let directives = source.text.lines().filter_map(|line| line.strip_prefix("//@ ")?.split_once(": "));
    let question = |(kind, rest): (&str, &str)| match kind {
        "holds" | "fails" => Some(rest.to_owned()),
        "dispatch" => Some(format!(":dispatch {}", rest.split(" => ").next()?)),
        _ => None,
    };
    directives.filter_map(question).collect()
}

/// Forty questions a run.
fn goals(gilog: &Subject, mut seeds: Vec<Source>) -> Trial<'_> {
    seeds.retain(|source| !questions(source).is_empty());
    Box::new(move |rng, folder| {
        let (source, mut input) = (pick(rng, &seeds), String::new());
        let questions = questions(source);
        for _ in 0..40 {
            let (question, donor) = (pick(rng, &questions), pick(rng, &questions));
            input += &(mutate::text(rng, question, donor) + "\n");
        }
        fs::write(folder.join(&source.name), &source.text)?;
        fs::write(folder.join("stdin"), input)?;
        gilog.run(folder, &["repl", "--jdk", "none", &source.name])
    })
}

fn facts(gilog: &Subject, seeds: [Vec<Source>; 2]) -> Trial<'_> {
    Box::new(move |rng, folder| {
        let language = pick(rng, &seeds);
        let Source { name, text } = pick(rng, language);
        fs::write(folder.join(name), text)?;
        let written = gilog.run(folder, &["facts", "--jdk", "none", "--output", "facts", name])?;
        let mut relations = files_in(&folder.join("facts"));
        relations.retain(|file| file.metadata().is_ok_and(|own| own.len() > 2));
        if written == Outcome::Failed || relations.is_empty() {
            return Ok(written);
        }
        let (relation, donor) = (pick(rng, &relations), pick(rng, &relations));
        mutate_file(rng, relation, donor)?;
        gilog.run(folder, &[&CHECK[..], &["--facts", "facts"]].concat())
    })
}

fn settings(gilog: &Subject, project: PathBuf) -> Trial<'_> {
    Box::new(move |rng, folder| {
        copy_folder(&project, folder)?;
        let file = folder.join(pick(rng, &["gilog.toml", "gilog-baseline.json"]));
        mutate_file(rng, &file, &file)?;
        gilog.run(folder, &CHECK)
    })
}

/// A folder of class files for each program of the corpus that javac takes.
fn compile(corpus: &[Source], work: &Path) -> io::Result<Vec<PathBuf>> {
    let mut folders = Vec::new();
    let is_generic = |source: &&Source| source.name.starts_with("java_") && source.text.matches("<T").count() > 1;
    for Source { name, text } in corpus.iter().filter(is_generic).filter(|source| !source.text.contains("//~")).take(6)
    {
        let folder = work.join(folders.len().to_string());
        fs::create_dir_all(&folder)?;
        fs::write(work.join(name), text)?;
        if Command::new("javac").arg("-d").args([&folder, &work.join(name)]).output()?.status.success() {
            folders.push(folder);
        }
    }
    if folders.is_empty() { Err(io::Error::other("javac compiled nothing")) } else { Ok(folders) }
}

/// Makes gilog read the supertypes and members of each class.
fn client(classes: impl Iterator<Item = String>) -> String {
    let uses =
        classes.map(|class| format!("implementation Probe [{class}] {{ int probe() {{ return hashCode(); }} }}\n"));
    format!("interface Probe {{ int probe(); }}\n{}", uses.collect::<String>())
}

fn classes(gilog: &Subject, seeds: Vec<PathBuf>, is_packed: bool) -> Trial<'_> {
    Box::new(move |rng, folder| {
        copy_folder(pick(rng, &seeds).as_path(), &folder.join("classes"))?;
        let files = files_in(&folder.join("classes"));
        let name = |file: &PathBuf| file.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let names = files.iter().map(|file| name(file).replace(".class", "").replace('$', "."));
        fs::write(folder.join("Client.java"), client(names.filter(|own| !own.contains(char::is_numeric))))?;
        let mut victim = pick(rng, &files).clone();
        if is_packed {
            victim = folder.join("classes.jar");
            let mut jar = zip::ZipWriter::new(File::create(&victim)?);
            jar.start_file("META-INF/MANIFEST.MF", zip::write::SimpleFileOptions::default())?;
            jar.write_all(b"Multi-Release: true\r\nClass-Path: classes.jar\r\n")?;
            for file in &files {
                jar.start_file(name(file), zip::write::SimpleFileOptions::default())?;
                jar.write_all(&fs::read(file)?)?;
            }
            jar.finish()?;
        }
        let mut bytes = fs::read(&victim)?;
        mutate::bytes(rng, &mut bytes);
        fs::write(victim, bytes)?;
        let path = if is_packed { "classes.jar" } else { "classes" };
        let rest = if rng.bool() { ["Client.java", "-cp", path] } else { ["--handlers", "java.lang.Comparable", path] };
        gilog.run(folder, &[&CHECK[..], &rest].concat())
    })
}

/// Changes the index of a small run-time image in place.
fn image<'a>(gilog: &'a Subject, home: &Path) -> io::Result<Trial<'a>> {
    const HEADER_BYTES: usize = 28;
    const INDEX_BYTES: u64 = 600_000;
    Command::new("jlink").args(["--add-modules", "java.base", "--output"]).arg(home).output()?;
    let (home, mut index) = (home.to_string_lossy().into_owned(), Vec::new());
    let mut image = File::options().read(true).write(true).open(Path::new(&home).join("lib/modules"))?;
    (&image).take(INDEX_BYTES).read_to_end(&mut index)?;
    Ok(Box::new(move |rng, folder| {
        let mut damaged = index.clone();
        match rng.u8(..4) {
            0 => mutate::bytes(rng, &mut damaged[..HEADER_BYTES]),
            _ => (0..rng.usize(1..400)).for_each(|_| mutate::bytes(rng, &mut damaged)),
        }
        image.rewind()?;
        image.write_all(&damaged)?;
        fs::write(folder.join("start-of-modules"), damaged)?;
        fs::write(
            folder.join("Client.java"),
            client(["String", "Thread", "java.util.TreeMap"].map(String::from).into_iter()),
        )?;
        gilog.run(folder, &["check", "--jdk", &home, "Client.java"])
    }))
}
