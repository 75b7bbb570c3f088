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
    grammar::Grammar,
    race::Lap,
    tools::{self, Package, Profile, ROOT},
};

/// How a parser with recovery fared on a sentence.
pub struct Verdict {
    pub finished: bool,
    pub errors: usize,
}

/// What goes into an Anoa child.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variant {
    /// `parse`, with no actions.
    Bare,
    /// `parse`, with an action on every rule that counts the rule's reductions.
    Counting,
    /// `parse`, with an action on every rule that adds to one count for all.
    Totalling,
    /// As `Counting`, and `recover` too.
    Recovering,
}

impl Variant {
    fn name(self, grammar: &Grammar) -> String {
        format!("{}-{self:?}", grammar.name).to_lowercase()
    }

    fn counter(self, rule: usize) -> usize {
        if self == Self::Totalling { 0 } else { rule }
    }
}

pub struct Child(PathBuf);

impl Child {
    pub fn bison_arithmetic() -> Result<Self> {
        Self::bison("arithmetic", include_str!("../children/arithmetic.y"), 1)
    }

    /// Bison's parser with the actions of [`Variant::Counting`].
    pub fn bison_counting(grammar: &Grammar) -> Result<Self> {
        Self::bison_with(grammar, Variant::Counting)
    }

    pub fn bison_with(grammar: &Grammar, variant: Variant) -> Result<Self> {
        let rules =
            grammar.to_yacc(|rule| format!("{{ run->sums[{}]++; }}", variant.counter(rule)));
        let source = include_str!("../children/valueless.y").to_owned() + &rules;
        Self::bison(&variant.name(grammar), &source, grammar.rules.len())
    }

    fn bison(name: &str, grammar: &str, sums: usize) -> Result<Self> {
        let (prologue, driver) =
            (include_str!("../children/prologue.y"), include_str!("../children/driver.c"));
        let source =
            tools::write(&format!("bison/{name}.y"), format!("{prologue}{grammar}%%\n{driver}"))?;
        let (c, program) = (source.with_extension("c"), source.with_extension(""));
        let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
        if modified(&program) <= modified(&source) {
            tools::output(Command::new("bison").arg(&source).arg("-o").arg(&c))?;
            let sums = format!("-DSUMS={sums}");
            tools::output(
                Command::new("cc").args(["-O2", "-DNDEBUG", &sums, "-o"]).args([&program, &c]),
            )?;
        }
        Ok(Self(program))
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

/// The grammar for Anoa, with the tokens and the parameter of `children/driver.rs`.
pub fn anoa_source(grammar: &Grammar, variant: Variant) -> String {
    let action = |rule| match variant {
        Variant::Bare => String::new(),
        _ => format!("{{ sums[{}] += 1; }}", variant.counter(rule)),
    };
    let head = "%{ use crate::tokens::{SUMS, Token}; %}\n%token-type { Token }\n%parse-param { sums: &mut [u64; SUMS] }\n";
    head.to_owned() + &grammar.to_yacc(action)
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
    let name = variant.name(grammar);
    let write = |file: &str, contents: &str| tools::write(&format!("anoa/{name}/{file}"), contents);

    let runtime = format!("{ROOT}/../../runtime");
    let features = if variant == Variant::Recovering { "'recover'" } else { "" };
    let manifest = format!(
        "package = {{ name = {name:?}, edition = '2024' }}\n\
         dependencies.anoa-runtime.path = {runtime:?}\n\
         features = {{ default = [{features}], recover = [] }}\n\
         workspace = {{}}\n"
    );
    write("Cargo.toml", &manifest)?;

    let variants: Vec<_> = (1..=grammar.tokens.len()).map(|code| format!("T{code}")).collect();
    let (variants, rules) = (variants.join(", "), grammar.rules.len());
    let tokens = format!(
        "#[derive(Clone, Copy)]\n\
         pub enum Token {{ {variants} }}\n\
         pub const TOKENS: &[Token] = {{ use Token::*; &[{variants}] }};\n\
         pub const SUMS: usize = {rules};\n"
    );
    write("src/tokens.rs", &tokens)?;
    write("src/main.rs", include_str!("../children/driver.rs"))?;
    write("src/parser.rs", &generate(&write("parser.y", &anoa_source(grammar, variant))?)?)?;

    let workspace = tools::scratch(&format!("anoa/{name}"))?;
    Ok(Package { name, workspace, target: tools::scratch("anoa/target")?, profile })
}
