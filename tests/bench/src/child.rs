//! Parsers that are built at run time and run as programs: Bison's, and Anoa's for the corpus.
//!
//! `PROGRAM MODE FILE` reads a token file: 16-bit codes in the machine's byte order, with a 0 after
//! each sentence. In the modes `parse` and `recover` it times the parsing alone, and prints
//! nanoseconds and a checksum. In the mode `judge` it prints a [`Verdict`] for each sentence.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
    time::Duration,
};

use anyhow::{Result, ensure};

use crate::{
    actions::Variant,
    grammar::Grammar,
    race::Lap,
    tools::{self, Package, Profile, ROOT},
};

/// How a parser with recovery fared on a sentence.
pub struct Verdict {
    pub finished: bool,
    pub errors: usize,
}

pub struct Child(PathBuf);

impl Child {
    pub fn bison_arithmetic() -> Result<Self> {
        BisonSource::new("arithmetic", include_str!("../children/arithmetic.y"), 1)?.build()
    }

    pub fn bison(grammar: &Grammar, variant: Variant) -> Result<Self> {
        BisonSource::of(grammar, variant)?.build()
    }

    pub fn anoa(grammar: &Grammar, variant: Variant) -> Result<Self> {
        Ok(Self(anoa_package(grammar, variant, Profile::Release)?.build()?))
    }

    pub fn lap(&self, mode: &str, tokens: &Path) -> Result<Lap> {
        let [time, checksum] = tools::numbers(&self.run(mode, tokens)?)?;
        Ok(Lap { time: Duration::from_nanos(time), checksum })
    }

    pub fn judge(&self, sentences: &[Vec<u16>]) -> Result<Vec<Verdict>> {
        let lines = self.run("judge", &token_file("judged", sentences)?)?;
        ensure!(lines.lines().count() == sentences.len(), "a sentence has no verdict");
        let verdict = |line| {
            let [finished, errors] = tools::numbers(line)?;
            Ok(Verdict { finished: finished == 1, errors: errors as usize })
        };
        lines.lines().map(verdict).collect()
    }

    fn run(&self, mode: &str, tokens: &Path) -> Result<String> {
        tools::output(Command::new(&self.0).arg(mode).arg(tokens))
    }
}

pub fn token_file(name: &str, sentences: &[Vec<u16>]) -> Result<PathBuf> {
    let codes = sentences.iter().flat_map(|sentence| sentence.iter().chain(&[0]));
    let bytes: Vec<u8> = codes.flat_map(|code| code.to_ne_bytes()).collect();
    tools::write(&format!("tokens/{name}"), bytes)
}

fn program_name(grammar: &Grammar, variant: Variant) -> String {
    format!("{}-{variant:?}", grammar.name).to_lowercase()
}

/// The grammar file of a Bison child. Its C and its program go beside it.
pub struct BisonSource(PathBuf);

impl BisonSource {
    pub fn of(grammar: &Grammar, variant: Variant) -> Result<Self> {
        let name = program_name(grammar, variant);
        Self::new(&name, &variant.for_bison(grammar), variant.sums(grammar))
    }

    fn new(name: &str, grammar: &str, sums: usize) -> Result<Self> {
        let (prologue, driver) =
            (include_str!("../children/prologue.y"), include_str!("../children/driver.c"));
        let text =
            format!("%code top {{\n#define SUMS {sums}\n}}\n{prologue}{grammar}%%\n{driver}");
        Ok(Self(tools::write(&format!("bison/{name}.y"), text)?))
    }

    pub fn generate(&self) -> Result<()> {
        let c = self.0.with_extension("c");
        tools::output(Command::new("bison").arg(&self.0).arg("-o").arg(c)).map(drop)
    }

    pub fn compile(&self) -> Result<()> {
        let files = ["", "c"].map(|extension| self.0.with_extension(extension));
        tools::output(Command::new("cc").args(["-O2", "-DNDEBUG", "-o"]).args(files)).map(drop)
    }

    fn build(self) -> Result<Child> {
        let program = self.0.with_extension("");
        let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
        if modified(&program) <= modified(&self.0) {
            self.generate()?;
            self.compile()?;
        }
        Ok(Child(program))
    }
}

/// Runs the generator as a build script does, and gives the Rust that it wrote.
pub fn generate(grammar: &Path) -> Result<String> {
    let probe = Package::member("anoa-probe", Profile::Debug)?.build()?;
    let output = tools::scratch("generated.rs")?;
    tools::output(Command::new(probe).arg("generate").args([grammar, &output]))?;
    Ok(fs::read_to_string(output)?)
}

/// Writes the package of an Anoa child, with the parser already generated.
pub fn anoa_package(grammar: &Grammar, variant: Variant, profile: Profile) -> Result<Package> {
    let name = program_name(grammar, variant);
    let write = |file: &str, contents: &str| tools::write(&format!("anoa/{name}/{file}"), contents);

    let runtime = format!("{ROOT}/../../runtime");
    let features = match variant {
        Variant::Bare | Variant::Counting => "",
        Variant::Recovering => "'recover'",
        Variant::Values | Variant::Types => "'values'",
        Variant::Spans => "'values', 'spans'",
    };
    let manifest = format!(
        "package = {{ name = {name:?}, edition = '2024' }}\n\
         dependencies.anoa-runtime.path = {runtime:?}\n\
         features = {{ default = [{features}], recover = [], spans = [], values = [] }}\n\
         workspace = {{}}\n"
    );
    write("Cargo.toml", &manifest)?;

    write("src/tokens.rs", &variant.rust_tokens(grammar))?;
    write("src/values.rs", include_str!("../children/values.rs"))?;
    write("src/main.rs", include_str!("../children/driver.rs"))?;
    write("src/parser.rs", &generate(&write("parser.y", &variant.for_anoa(grammar))?)?)?;

    let workspace = tools::scratch(&format!("anoa/{name}"))?;
    Ok(Package { name, workspace, target: tools::scratch("anoa/target")?, profile })
}
