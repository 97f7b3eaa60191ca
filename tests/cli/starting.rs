//! What a new user meets first: `rcsc init`, `rcsc completions` and `--help`.

use std::fs;

use crate::run::{Run, rcsc};

fn in_empty_folder<const N: usize>(arguments: [&str; N]) -> Run {
    rcsc(arguments).file("README", "")
}

#[test]
fn the_starter_passes_its_tests_with_no_warning() {
    let run = in_empty_folder(["init"]);
    insta::assert_snapshot!(run.output());
    let starter = fs::read_to_string(run.folder().join("spec.rcs")).unwrap();
    assert_eq!(rcsc(["init", "-"]).output().stdout, starter);
    let tested = rcsc(["test"]).file("spec.rcs", &starter).output();
    assert!(tested.code == 0 && tested.stderr.is_empty(), "{tested}");

    let suggested: Vec<&str> = starter.lines().filter_map(|line| line.strip_prefix("#   pattern ")).collect();
    assert!(!suggested.is_empty());
    for line in suggested {
        let pattern = line.split(';').next().unwrap();
        assert_eq!(rcsc(["check", "-", "--pattern", pattern]).stdin(&starter).output().code, 0, "{pattern}");
    }
}

#[test]
fn init_takes_a_file_or_a_folder() {
    let cases =
        [("a/b.rcs", "a/b.rcs"), ("poem", "poem/spec.rcs"), ("v1.0/", "v1.0/spec.rcs"), (".", "spec.rcs")];
    for (path, created) in cases {
        let run = in_empty_folder(["init", path]);
        assert_eq!(run.output().code, 0);
        assert!(run.folder().join(created).is_file(), "{path}");
    }
}

#[test]
fn init_never_overwrites() {
    let run = rcsc(["init"]).file("spec.rcs", "mine");
    insta::assert_snapshot!(run.output());
    assert_eq!(fs::read(run.folder().join("spec.rcs")).unwrap(), b"mine");
    assert_eq!(in_empty_folder(["init", "README"]).json().0, 2);
    #[cfg(unix)]
    {
        let run = in_empty_folder(["init"]);
        std::os::unix::fs::symlink("elsewhere", run.folder().join("spec.rcs")).unwrap();
        assert_eq!(run.output().code, 2);
        assert!(!run.folder().join("elsewhere").exists());
    }
}

#[test]
fn each_shell_has_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let output = rcsc(["completions", shell]).output();
        assert!(output.code == 0 && output.stdout.contains("deny-warnings"), "{shell}");
    }
    assert_eq!(rcsc(["completions", "cmd"]).output().code, 2);
}

/// Each command, from `rcsc` itself down, with the examples in its help.
fn examples() -> Vec<(String, Vec<String>)> {
    let (mut found, mut commands) = (Vec::new(), vec!["rcsc".to_owned()]);
    while let Some(command) = commands.pop() {
        let run = command.split(' ').skip(1).fold(rcsc([]), |run, word| run.args([word]));
        let help = run.args(["--help"]).output().stdout;
        let section = |heading: &'static str| {
            let lines = help.lines().skip_while(move |line| !line.starts_with(heading)).skip(1);
            lines.map_while(|line| line.strip_prefix("  "))
        };
        let names = section("Commands:").filter_map(|line| line.split(' ').next());
        commands.extend(
            names.filter(|name| !["", "help"].contains(name)).map(|name| format!("{command} {name}")),
        );
        found.push((command, section("Example").map(String::from).collect()));
    }
    found
}

#[test]
fn every_command_has_an_example() {
    let commands = examples();
    assert!(commands.iter().any(|(command, _)| command == "rcsc grl decode"));
    for (command, examples) in commands {
        assert!(
            examples.iter().any(|example| example.contains(&command)),
            "`{command} --help` has no example"
        );
    }
}

/// They need only the program, and the file that `rcsc init` writes.
#[cfg(unix)]
#[test]
fn every_example_works_outside_the_repository() {
    let starter = rcsc(["init", "-"]).output().stdout;
    // These go on for ever, or fetch a model.
    let can_run =
        |example: &&String| !["--watch", "rcsc lsp", "--rerank"].iter().any(|it| example.contains(it));
    for example in examples().iter().flat_map(|(_, examples)| examples).filter(can_run) {
        let name = if example.starts_with("rcsc init") { "README" } else { "spec.rcs" };
        let scratch = rcsc([]).file(name, &starter);
        // Where the output goes is the user's affair.
        let command = example.split(" > ~").next().unwrap().split(" | dot").next().unwrap();
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &format!("rcsc() {{ \"$0\" \"$@\"; }}; {command}"), env!("CARGO_BIN_EXE_rcsc")]);
        let output = shell.current_dir(scratch.folder()).output().unwrap();
        assert!(output.status.success(), "{example}\n{}", String::from_utf8_lossy(&output.stderr));
    }
}
