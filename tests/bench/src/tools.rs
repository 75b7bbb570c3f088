//! Other programs, and the folder under `target` that they work in.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};

/// The folder of the benchmark's sources.
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Runs a command to a successful end, and gives its standard output.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{complaint}");
    Ok(String::from_utf8(output.stdout)?)
}

/// Reads a line of exactly `N` whole numbers.
pub fn numbers<const N: usize>(line: &str) -> Result<[u64; N]> {
    let numbers: Option<Vec<u64>> = line.split_whitespace().map(|word| word.parse().ok()).collect();
    let numbers = numbers.and_then(|numbers| numbers.try_into().ok());
    numbers.with_context(|| format!("expected {N} numbers, found {line:?}"))
}

/// The target folder that this program was built in.
fn target() -> Result<PathBuf> {
    let program = env::current_exe()?;
    Ok(program.ancestors().nth(2).context("not in a target folder")?.into())
}

/// The place of a scratch file or folder.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let path = target()?.join("scratch").join(name);
    fs::create_dir_all(path.parent().unwrap_or(&path))?;
    Ok(path)
}

/// Writes a scratch file, unless it holds the same already: then Cargo has nothing to rebuild.
pub fn write(name: &str, contents: impl AsRef<[u8]>) -> Result<PathBuf> {
    let path = scratch(name)?;
    if !fs::read(&path).is_ok_and(|old| old == contents.as_ref()) {
        fs::write(&path, contents)?;
    }
    Ok(path)
}

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

/// One package, as Cargo builds it.
pub struct Package {
    pub name: String,
    pub workspace: PathBuf,
    pub target: PathBuf,
    pub profile: Profile,
}

impl Package {
    /// A member of the benchmark's workspace.
    pub fn member(name: &str, profile: Profile) -> Result<Self> {
        Ok(Self { name: name.into(), workspace: ROOT.into(), target: target()?, profile })
    }

    /// Builds the package, and gives the program that has its name.
    pub fn build(&self) -> Result<PathBuf> {
        self.build_program(&self.name)
    }

    pub fn build_program(&self, name: &str) -> Result<PathBuf> {
        output(self.cargo("build", &self.name).args(["--bin", name]))?;
        Ok(self.program(name))
    }

    fn program(&self, name: &str) -> PathBuf {
        let folder = match self.profile {
            Profile::Debug => "debug",
            Profile::Release => "release",
        };
        self.target.join(folder).join(name)
    }

    /// Cargo compiles a crate from a path incrementally, which is slower the first time, and one
    /// from a registry not. This builds them all as from a registry.
    pub fn build_once(&self) -> Result<PathBuf> {
        output(self.cargo("build", &self.name).env("CARGO_INCREMENTAL", "0"))?;
        Ok(self.program(&self.name))
    }

    pub fn build_dependency(&self, name: &str) -> Result<()> {
        output(&mut self.cargo("build", name)).map(drop)
    }

    /// Removes what was built of the package, but not of its dependencies.
    pub fn clean(&self) -> Result<()> {
        output(&mut self.cargo("clean", &self.name)).map(drop)
    }

    fn cargo(&self, verb: &str, package: &str) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.current_dir(&self.workspace).args([verb, "--package", package]);
        command.arg("--target-dir").arg(&self.target);
        // A compiler cache would spoil the times of builds.
        command.env("RUSTC_WRAPPER", "");
        if let Profile::Release = self.profile {
            command.arg("--release");
        }
        command
    }
}

/// Downloads whatever the workspace needs, so that no timed build does.
pub fn fetch() -> Result<()> {
    output(Command::new(env!("CARGO")).current_dir(ROOT).arg("fetch")).map(drop)
}

/// The versions of the compilers and the peers.
pub fn versions() -> Vec<String> {
    let programs = ["rustc", "cc", "bison"].map(|program| {
        let version = output(Command::new(program).arg("--version")).unwrap_or_default();
        version.lines().next().map_or(format!("no {program}"), String::from)
    });
    let lock = fs::read_to_string(Path::new(ROOT).join("Cargo.lock")).unwrap_or_default();
    let crates = [
        "anoa",
        "lalrpop",
        "lrpar",
        "pomelo",
        "winnow",
        "chumsky",
        "full_moon",
        "tree-sitter",
        "logos",
    ]
    .iter()
    .filter_map(|name| {
        let (_, rest) = lock.split_once(&format!("name = \"{name}\"\nversion = \""))?;
        Some(format!("{name} {}", rest.split_once('"')?.0))
    });
    programs.into_iter().chain(crates).collect()
}
