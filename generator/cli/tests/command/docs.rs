//! The sessions in the docs are what the command prints. `UPDATE_DOCS=1` rewrites them.

use std::fs;

use crate::basics::{COMMANDS, OTHER_COMMANDS};
use crate::harness::{Folder, repository};

/// The page with each `console` block run afresh. A `yacc` block that starts with a file's name
/// in a comment is saved under that name.
fn refreshed(page: &str) -> String {
    let folder = Folder::with("");
    let refresh = |block: &str| match block.split_once('\n') {
        Some(("console", session)) => {
            let commands = session.lines().filter_map(|line| line.strip_prefix("$ "));
            let runs = commands.map(|command| format!("$ {command}\n{}", run(&folder, command)));
            "console\n".to_owned() + &runs.collect::<String>()
        }
        Some(("yacc", grammar)) => {
            let name = grammar.split_whitespace().nth(1);
            fs::write(folder.path(name.unwrap()), grammar).unwrap();
            block.to_owned()
        }
        _ => block.to_owned(),
    };
    page.split("```").map(refresh).collect::<Vec<_>>().join("```")
}

/// Runs a pipeline of `echo` and `anoa`, and gives all that a terminal would show.
fn run(folder: &Folder, pipeline: &str) -> String {
    let (mut errors, mut piped) = (String::new(), String::new());
    for stage in pipeline.split(" | ") {
        piped = match stage.split_once(' ') {
            Some(("echo", quoted)) => format!("{}\n", quoted.trim_matches('\'')),
            Some(("anoa", arguments)) => {
                let run = folder.feed(arguments, &piped);
                assert_ne!(run.code, 2, "{stage}: {}", run.err);
                errors += &run.err;
                run.out
            }
            _ => panic!("cannot run `{stage}`"),
        };
    }
    errors + &piped
}

#[test]
fn the_sessions_are_true() {
    for name in ["docs/workbench.md", "docs/command.md", "docs/trees.md"] {
        let path = repository().join(name);
        let page = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let fresh = refreshed(&page);
        if std::env::var_os("UPDATE_DOCS").is_some() {
            fs::write(path, fresh).unwrap();
            continue;
        }
        let difference = page.lines().zip(fresh.lines()).find(|(old, new)| old != new);
        assert!(page == fresh, "{name} is stale at {difference:?}: run with UPDATE_DOCS=1");
    }
}

#[test]
fn the_imported_grammar_is_the_one_that_is_shown() {
    let page =
        fs::read_to_string(repository().join("docs/lalrpop.md")).unwrap().replace("\r\n", "\n");
    let block = |kind: &str| page.split("```").find_map(|block| block.strip_prefix(kind)).unwrap();
    let imported = Folder::with("").feed("import -", block("lalrpop\n")).out;
    assert_eq!(imported.replace("scaled.lalrpop", "scaled.y"), block("yacc\n"));
}

#[test]
fn the_reference_names_every_command_and_flag() {
    let page = fs::read_to_string(repository().join("docs/command.md")).unwrap();
    let shared = page.split("\n## ").find(|section| section.starts_with("Every command")).unwrap();
    for command in COMMANDS.into_iter().chain(OTHER_COMMANDS) {
        let section =
            page.split("\n## ").find(|section| section.starts_with(&format!("`{command}`")));
        let help = Folder::with("").run(&format!("{command} -h")).out;
        for flag in help.split_whitespace().filter(|word| word.starts_with("--")) {
            assert!(section.unwrap().contains(flag) || shared.contains(flag), "{command} {flag}");
        }
    }
}
