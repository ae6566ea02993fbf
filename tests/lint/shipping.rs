//! What a user meets around a check: `explain`, completions, the version, colour and pipes.

use std::process::{Command, Stdio};

use crate::support::{Project, documented_codes, read};
use crate::{DECLARATIONS, overlapping};

fn gilog(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gilog"));
    command.args(arguments).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE").stdin(Stdio::null());
    command
}

#[track_caller]
fn printed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn explain_prints_the_sections_of_the_manual() {
    let (page, list) = (read("docs/findings.md"), printed(&mut gilog(&["explain"])));
    let sections = documented_codes().into_iter().map(|section| {
        assert!(list.lines().any(|line| line.starts_with(&section.code) && line.ends_with('.')), "{}", section.code);
        printed(&mut gilog(&["explain", &section.code]))
    });
    assert_eq!(sections.collect::<Vec<_>>().join("\n"), page[page.find("## ").unwrap()..]);
    let slip = gilog(&["explain", "incomplet"]).output().unwrap();
    assert_eq!(slip.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&slip.stderr).contains("did you mean `incomplete`?"));
}

#[test]
fn the_version_is_the_packages() {
    assert_eq!(printed(&mut gilog(&["--version"])), format!("gilog {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn each_shell_gets_a_script() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(printed(&mut gilog(&["completions", shell])).contains("write-baseline"), "{shell}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn bash_completes_a_code() {
    let script = r#"eval "$("$0" completions bash)"; COMP_WORDS=(gilog check --allow overl); COMP_CWORD=3
        _gilog gilog overl --allow; echo "${COMPREPLY[@]}""#;
    assert_eq!(printed(Command::new("bash").args(["-c", script, env!("CARGO_BIN_EXE_gilog")])), "overlap\n");
}

#[test]
fn no_color_overrules_the_environment_but_not_the_flag() {
    let project = Project::new().with("A.java", overlapping());
    let check = |variables: &[&str], flags: &[&str]| {
        let mut command = gilog(&["check", "--jdk", "none"]);
        command.args(flags).current_dir(project.path()).envs(variables.iter().map(|name| (name, "1")));
        command
    };
    let is_coloured = |variables, flags| printed(&mut check(variables, flags)).contains('\x1B');
    assert!(!is_coloured(&[], &[]) && is_coloured(&["CLICOLOR_FORCE"], &[]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"], &[]) && is_coloured(&["NO_COLOR"], &["--color", "always"]));
    check(&["CLICOLOR_FORCE"], &["--output", "report.txt"]).output().unwrap();
    assert!(!project.text("report.txt").contains('\x1B'));
}

#[test]
fn a_closed_pipe_is_no_error_and_keeps_the_exit_status() {
    let project = Project::new().with("A.java", overlapping());
    let checks =
        ["text", "short", "github", "sarif"].map(|format| (vec!["check", "--jdk=none", "--format", format], 1));
    let others = [vec!["explain"], vec!["completions", "zsh"], vec!["--help"]].map(|arguments| (arguments, 0));
    for (arguments, status) in checks.into_iter().chain(others) {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = gilog(&arguments).current_dir(project.path()).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(status), &b""[..]), "{arguments:?}");
    }
}

#[test]
fn the_repl_ends_when_its_reader_has_left() {
    let project = Project::new().with("A.java", DECLARATIONS);
    let ((reader, output), (input, mut questions)) = (std::io::pipe().unwrap(), std::io::pipe().unwrap());
    drop(reader);
    std::io::Write::write_all(&mut questions, b"String extends Object\nnot a goal\n").unwrap();
    drop(questions);
    let ended =
        gilog(&["repl", "--jdk=none"]).current_dir(project.path()).stdin(input).stdout(output).output().unwrap();
    assert_eq!((ended.status.code(), &*ended.stderr), (Some(0), &b""[..]));
}

/// The recipes and hooks are run by other tools, so a renamed flag would otherwise break them unnoticed.
#[test]
fn the_command_of_each_recipe_and_hook_fails_on_an_error_and_passes_without() {
    let text = read("docs/pipelines.md") + &read(".pre-commit-hooks.yaml");
    let lines = text.lines().filter_map(|line| line.split_once(": gilog check").or(line.split_once("- gilog check")));
    let commands: Vec<Vec<&str>> = lines.map(|(_, flags)| flags.split_whitespace().collect()).collect();
    assert_eq!(commands.len(), 5);
    for flags in commands {
        Project::new().with("A.java", overlapping()).check(1, &flags);
        Project::new().with("A.java", DECLARATIONS).check(0, &flags);
    }
}
