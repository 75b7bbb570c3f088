//! The README's project, built by Cargo outside the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;

use anoa_tests::compile::expect_success;
use anoa_tests::in_project;

/// Writes the README's files into `folder`, and gives what it says that they print.
fn write_project(folder: &Path) -> String {
    let readme = fs::read_to_string(in_project("README.md")).unwrap().replace("\r\n", "\n");
    let section =
        readme.split("\n## ").find(|section| section.starts_with("A whole project")).unwrap();
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::copy(in_project("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    for part in section.split("```").collect::<Vec<_>>().chunks_exact(2) {
        let (name, content) =
            (part[0].split('`').nth(1).unwrap(), part[1].split_once('\n').unwrap().1);
        if name == "cargo run" {
            return content.to_owned();
        }
        fs::write(folder.join(name), content).unwrap();
    }
    panic!("the README does not show the output")
}

fn cargo(folder: &Path, arguments: &[&str]) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).args(arguments).env("CARGO_TERM_COLOR", "never");
    cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("readme"));
    cargo
}

/// `cargo run`, with Anoa's two crates taken from these folders.
fn run(folder: &Path, generator: &Path, runtime: &Path) -> Command {
    let mut cargo = cargo(folder, &["run", "--offline", "--verbose"]);
    for (name, path) in [("anoa", generator), ("anoa-runtime", runtime)] {
        cargo.arg("--config").arg(format!("patch.crates-io.{name}.path={path:?}"));
    }
    cargo
}

#[test]
fn the_project_builds_and_its_generator_runs_only_when_it_must() {
    let folder = tempfile::Builder::new().prefix("a project ").tempdir().unwrap();
    let folder = folder.path();
    let printed = write_project(folder);
    let run = || run(folder, &in_project("generator"), &in_project("runtime"));
    let append = |name: &str, text: &str| {
        fs::write(folder.join(name), fs::read_to_string(folder.join(name)).unwrap() + text)
            .unwrap();
    };
    let generates = || {
        let (stdout, stderr) = expect_success(&mut run());
        assert_eq!(stdout, printed);
        stderr.lines().any(|line| {
            line.contains("Running")
                && line.ends_with("build-script-build`")
                && line.contains("sums-")
        })
    };

    assert!(generates());
    assert!(!generates());
    append("src/main.rs", "\n");
    assert!(!generates());
    append("src/lexer.rs", "\n");
    assert!(generates());

    append("src/calc.y", "spare: '+';\n");
    assert!(expect_success(&mut run()).1.contains("warning[unreachable-nonterminal]"));
    append("src/calc.y", "expr: Nubmer;\n");
    for _ in 0..2 {
        let failed = run().output().unwrap();
        assert!(
            !failed.status.success()
                && String::from_utf8_lossy(&failed.stderr).contains("--> src/calc.y:11:7")
        );
    }
}

#[test]
#[ignore = "needs tar and the registry"]
fn the_project_builds_from_the_packages() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let mut package = cargo(
        &in_project("."),
        &["package", "--no-verify", "--allow-dirty", "-p", "anoa", "-p", "anoa-runtime"],
    );
    expect_success(package.env("CARGO_TARGET_DIR", folder));
    let [generator, runtime] = ["anoa", "anoa-runtime"].map(|name| {
        let name = format!("{name}-{}", env!("CARGO_PKG_VERSION"));
        expect_success(
            Command::new("tar").arg("xf").arg(format!("package/{name}.crate")).current_dir(folder),
        );
        assert!(folder.join(&name).join("LICENSE-MIT").exists());
        folder.join(name)
    });
    let project = folder.join("sums");
    let printed = write_project(&project);
    assert_eq!(expect_success(&mut run(&project, &generator, &runtime)).0, printed);
}
