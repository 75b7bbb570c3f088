//! The README's project, and variations on it, built by Cargo outside the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;

use anoa_tests::compile::expect_success;
use anoa_tests::in_project;

use crate::lints::all_lints;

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

fn ran_script(log: &str) -> bool {
    log.lines().any(|line| {
        line.contains("Running") && line.ends_with("build-script-build`") && line.contains("sums-")
    })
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
        ran_script(&stderr)
    };

    assert!(generates());
    assert!(!generates());
    append("src/main.rs", "\n");
    assert!(!generates());
    append("src/calc.y", "\n");
    assert!(generates());

    append("src/calc.y", "spare: '+';\n");
    assert!(expect_success(&mut run()).1.contains("warning[unreachable-nonterminal]"));
    append("src/calc.y", "expr: Nubmer;\n");
    for _ in 0..2 {
        let failed = run().output().unwrap();
        assert!(
            !failed.status.success()
                && String::from_utf8_lossy(&failed.stderr).contains("--> src/calc.y:12:7")
        );
    }
}

/// The README's project with other files. Its script takes its orders from the variable `CASE`, so
/// that it is compiled only once.
struct Variation(tempfile::TempDir);

impl Variation {
    /// The projects share a build folder, in which only `name` tells them apart.
    fn new(name: &str, script: &str, main: &str) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        write_project(&project.path(""));
        let manifest = fs::read_to_string(project.path("Cargo.toml")).unwrap();
        project.write("Cargo.toml", &manifest.replace("\"sums\"", &format!("\"sums-{name}\"")));
        let script = format!(
            "#![allow(unused)] use anoa::Builder; use std::{{env, fs}};
             fn main() -> Result<(), Box<dyn std::error::Error>> {{
                 println!(\"cargo:rerun-if-env-changed=CASE\");
                 let (case, out_dir) = (env::var(\"CASE\")?, env::var(\"OUT_DIR\")?);
                 {script}
                 Ok(())
             }}"
        );
        project.write("build.rs", &script);
        project.write("src/main.rs", main);
        project
    }

    fn path(&self, name: impl AsRef<Path>) -> std::path::PathBuf {
        self.0.path().join("sums").join(name)
    }

    fn write(&self, name: impl AsRef<Path>, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// What the program prints, and Cargo's log.
    fn run(&self, case: &str) -> (String, String) {
        let mut cargo = run(&self.path(""), &in_project("generator"), &in_project("runtime"));
        expect_success(cargo.env("CASE", case))
    }

    /// An edit of `file`, and no edit of the `others`, must run the script again.
    fn assert_watches(&self, case: &str, file: impl AsRef<Path>, others: &[&str]) {
        let runs = || ran_script(&self.run(case).1);
        runs();
        others.iter().for_each(|other| self.write(other, case));
        assert!(!runs(), "{case}: the script runs for no reason");
        self.write(&file, &fs::read_to_string(self.path(&file)).unwrap());
        assert!(runs(), "{case}: the parser is stale");
    }
}

const GRAMMAR: &str = "%% s: 'a';";
const LEXER: &str = "#[derive(Logos)] enum Token { #[token(\"a\")] A }";

#[test]
fn a_parser_is_never_stale() {
    let script = r#"
        let text = fs::read_to_string("texts/deep/g.txt")?;
        let with_lexer = |lexer: &str| format!("%logos {lexer:?} {text}");
        match &*case {
            "lexer" => Builder::new("g.y").source(with_lexer("../lexer.rs")).build()?,
            "beside" => {
                anoa::build("src/calc.y");
                Builder::new("g.y").source(text).build()?;
            }
            "outside" => Builder::new("../g.y").source(fs::read_to_string("../g.y")?).build()?,
            "watch" => Builder::new("g.y").source(text).watch("texts").build()?,
            "written" => {
                fs::write(format!("{out_dir}/g.y"), text)?;
                anoa::build(format!("{out_dir}/g.y"));
            }
            "include" => Builder::new("g.y").source("%include \"../g.y\"").watch("build.rs").build()?,
            "moved" => {
                env::set_current_dir("src")?;
                anoa::build("calc.y");
            }
            lexer => drop(Builder::new("g.y").source(with_lexer(lexer)).build()),
        }"#;
    let project = Variation::new("stale", script, "fn main() {}");
    let text = "texts/deep/g.txt";
    for (name, content) in
        [(text, GRAMMAR), ("../g.y", GRAMMAR), ("../lexer.rs", LEXER), ("../empty.rs", "")]
    {
        project.write(name, content);
    }
    let foreign = ["target/CACHEDIR.TAG", "texts/inner/Cargo.toml", ".git/index"];
    foreign.iter().for_each(|name| project.write(name, ""));
    #[cfg(unix)]
    for (target, link) in [("nowhere", "dangling"), ("..", "src/circle")] {
        std::os::unix::fs::symlink(target, project.path(link)).unwrap();
    }

    project.assert_watches("lexer", text, &foreign);
    project.assert_watches("lexer", "../lexer.rs", &[]);
    project.assert_watches("beside", text, &foreign);
    project.assert_watches("outside", "../g.y", &[]);
    project.assert_watches("watch", text, &["src/other.txt", "texts/inner/other.txt"]);
    project.assert_watches("written", text, &foreign);
    project.assert_watches("include", "../g.y", &["src/other.txt"]);
    project.assert_watches("moved", "src/calc.y", &["src/other.txt"]);
    project.assert_watches("../empty.rs", "../empty.rs", &[]);

    project.run("../late.rs");
    project.write("../late.rs", LEXER);
    assert!(ran_script(&project.run("../late.rs").1));
    assert!(!ran_script(&project.run("../late.rs").1));
}

#[test]
#[cfg(target_os = "linux")]
fn a_path_that_fits_no_line_is_watched() {
    use std::os::unix::ffi::OsStrExt;

    let script = r#"
        anoa::build("src/calc.y");
        for entry in fs::read_dir(".")?.flatten().filter(|entry| entry.path().is_file()) {
            if entry.file_name().to_string_lossy().contains("odd") {
                anoa::build(entry.file_name());
            }
        }"#;
    let project = Variation::new("paths", script, "fn main() {}");
    let names: [&[u8]; 4] = [b"odd\ncargo:warning=a.y", b"odd\xff.y", b" odd.y", b"odd.y "];
    let names = names.map(std::ffi::OsStr::from_bytes);
    names.iter().for_each(|name| project.write(name, GRAMMAR));
    for name in names {
        project.assert_watches("odd", name, &["src/other.txt"]);
    }
}

#[test]
fn any_file_name_gives_a_module() {
    // A stem, its module, and the name to `include!`.
    let cases = [
        ("type", "r#type", "type"),
        ("gen", "r#gen", "gen"),
        ("my-lang", "my_lang", "my_lang"),
        ("a.b", "a_b", "a_b"),
        ("3d", "_3d", "_3d"),
        ("self", "self_", "self"),
        ("crate", "crate_", "crate"),
        ("_", "__", "_"),
        ("x²", "x_", "x²"),
        ("ถ้า", "ถ้า", "ถ_า"),
        ("ถ่า", "ถ่า", ""),
        ("यदि", "यदि", "यदि"),
        ("cafe\u{301}", "caf\u{e9}", "cafe_"),
        ("th\u{e9}", "the\u{301}", "th\u{e9}"),
        // Of two that would have one module, it goes to the one whose own name it is.
        ("super", "", "super"),
        ("super_", "super_", "super_"),
        ("Self_", "Self_", "Self_"),
        ("Self", "", "Self"),
    ];
    let mut main = String::new();
    for (index, (_, module, file)) in cases.iter().enumerate() {
        if !module.is_empty() {
            main += &format!(
                "{{ anoa_runtime::include_parser!({module}); {module}::Token::T{index}; }}"
            );
        }
        if !file.is_empty() {
            let include = format!("include!(concat!(env!(\"OUT_DIR\"), \"/{file}.rs\"));");
            main += &format!("{{ mod parser {{ {include} }} parser::Token::T{index}; }}");
        }
    }
    let script = r#"
        for (index, stem) in case.split(' ').enumerate() {
            let builder = |folder| {
                let text = format!("%token T{index} %% s: T{index};");
                Builder::new(format!("{folder}/{stem}.y")).source(text)
            };
            builder("src").build()?;
            builder("other").build().unwrap_err();
        }"#;
    let project =
        Variation::new("names", script, &format!("#![allow(warnings)] fn main() {{ {main} }}"));
    let log = project.run(&cases.map(|case| case.0).join(" ")).1;
    assert!(log.contains("`src/super.y` and `src/super_.y` would both be written"), "{log}");
}

#[test]
fn lexers_and_trees_are_clean_in_a_strict_no_std_crate() {
    let project = Variation::new(
        "strict",
        r#"anoa::build("src/calc.y"); anoa::build("src/bare.y"); anoa::build("src/shaped.y"); anoa::build("src/foreign.y");"#,
        "fn main() {}",
    );
    let grammar = r#"%generics { T: From<u8> } %ignore-case %skip r" +" %fallback NAME "let"
        %regex <T> N r"[0-9]+" { $text.parse::<u8>()?.into() } %regex NAME r"[a-z]+" %regex <()> M r"!" { }
        %% s -> (T, &'src str): "let" NAME N M { ($3, $2) };"#;
    project.write("src/calc.y", grammar);
    project.write(
        "src/shaped.y",
        r#"%tree %skip r" " %start s e %% s: e[a] e[b] 'x'*; e: 'a' %node A | 'b';"#,
    );
    let manifest = project.0.path().join("sums/Cargo.toml");
    fs::write(
        &manifest,
        fs::read_to_string(&manifest).unwrap().replace(r#""logos""#, r#""logos", "rowan""#),
    )
    .unwrap();
    project.write(
        "src/foreign.y",
        "%tree %token-type { char } %pattern 'a' { 'a' } %% s: 'a'[a] 'a'[b];",
    );
    project.write("src/bare.y", r#"%skip r" " %% s: %empty;"#);
    // These are about the crate or the derive's own code, and none of ours.
    let others = ["unused-crate-dependencies", "linker-messages"];
    let lints = all_lints().into_iter().filter(|lint| !others.contains(&&**lint));
    let lints = lints.map(|lint| lint.replace('-', "_")).collect::<Vec<_>>().join(", ");
    project.write(
        "src/lib.rs",
        &format!(
            "//! A library.\n#![no_std] #![allow(unknown_lints)] #![forbid({lints})]
             anoa_runtime::include_parser!(pub calc); anoa_runtime::include_parser!(bare);
             anoa_runtime::include_parser!(pub shaped); anoa_runtime::include_parser!(foreign);"
        ),
    );
    let log = project.run("").1;
    assert!(!log.contains("warning:"), "{log}");
}

#[test]
#[ignore = "needs git and the registry"]
fn the_project_builds_from_a_git_url() {
    let folder = tempfile::tempdir().unwrap();
    let (repository, project) = (folder.path().join("anoa"), folder.path().join("sums"));
    let git = |place: &Path, line: &str| {
        expect_success(Command::new("git").current_dir(place).args(line.split(' '))).0
    };
    for name in git(&in_project("."), "ls-files --cached --others --exclude-standard").lines() {
        fs::create_dir_all(repository.join(name).parent().unwrap()).unwrap();
        fs::copy(in_project(name), repository.join(name)).ok();
    }
    for line in
        ["init -q", "add .", "-c user.name=test -c user.email=test@example.com commit -qm all"]
    {
        git(&repository, line);
    }
    let printed = write_project(&project);
    let source = format!("git = \"file://{}\"", repository.display());
    let manifest = fs::read_to_string(project.join("Cargo.toml")).unwrap();
    let manifest = manifest
        .replace("version = \"0.1\"", &source)
        .replace("\"0.1\"", &format!("{{ {source} }}"));
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    assert_eq!(expect_success(&mut cargo(&project, &["run"])).0, printed);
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
