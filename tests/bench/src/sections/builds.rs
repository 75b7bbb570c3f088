//! What a parser costs to generate and to compile.

use std::{fs, process::Command, time::Instant};

use anyhow::{Result, ensure};

use crate::{
    Bench,
    actions::Variant,
    child::{self, BisonSource},
    corpus,
    race::Lap,
    report::{self, Goal},
    tools::{self, Package, Profile},
};

pub(super) const BISON: &str = "Bison, generating";

/// Times work that has no result to compare, and gives what it gave.
fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(Lap, T)> {
    let start = Instant::now();
    let result = work()?;
    Ok((Lap { time: start.elapsed(), checksum: 0 }, result))
}

pub(super) fn bison_generates() -> Result<Lap> {
    let mut bison = Command::new("bison");
    bison.arg(corpus::path("postgres.y")?).arg("-o").arg(tools::scratch("generated.c")?);
    Ok(timed(|| tools::output(&mut bison))?.0)
}

pub fn generate(bench: &mut Bench) -> Result<()> {
    const RELEASE: &str = "Anoa, release";
    const UNOPTIMISED: &str = "Anoa, unoptimised";
    report::paragraph(
        "From the grammar file to the source file, as a whole process. A build script runs unoptimised.",
    )?;
    let peak = &std::cell::Cell::new(None);
    let mut race = bench.race(3);
    race.input(1);
    race.enter(BISON, bison_generates);
    for (name, profile) in [(RELEASE, Profile::Release), (UNOPTIMISED, Profile::Debug)] {
        if bench.only.admits(name) {
            let mut probe = Command::new(Package::member("anoa-probe", profile)?.build()?);
            probe
                .arg("generate")
                .args([corpus::path("postgres.y")?, tools::scratch("generated.rs")?]);
            race.enter(name, move || {
                let (lap, kibibytes) = timed(|| tools::output(&mut probe))?;
                peak.set(peak.get().max(kibibytes.trim().parse::<u32>().ok()));
                Ok(lap)
            });
        }
    }
    let standings = race.run()?;
    let megabytes = peak.get().map(|kibibytes| f64::from(kibibytes) * 1024.0 / 1e6);
    let report = &mut bench.report;
    report.target(
        "Generating: speed over Bison's, release",
        standings.ratio(&[BISON], &[RELEASE]),
        Goal::AtLeast(5.0),
    );
    report.target(
        "Generating: time over Bison's, unoptimised",
        standings.ratio(&[UNOPTIMISED], &[BISON]),
        Goal::AtMost(2.0),
    );
    report.target("Generating: peak memory in MB", megabytes, Goal::Below(200.0));
    report::times(&standings, "Milliseconds", 1e6)?;
    report::paragraph(&format!("Anoa's peak resident memory in MB: {}.", report::figure(megabytes)))
}

pub fn source(bench: &mut Bench) -> Result<()> {
    report::paragraph(
        "No values and no actions. LALRPOP has its default settings, and external tokens.",
    )?;
    let anoa = child::generate(&corpus::path("pascal.y")?)?.len() as f64;
    let grammar = tools::write("lalrpop/pascal.lalrpop", corpus::grammar("pascal")?.to_lalrpop())?;
    let probe = Package::member("lalrpop-probe", Profile::Debug)?.build()?;
    tools::output(Command::new(probe).arg(&grammar).env_remove("OUT_DIR"))?;
    let lalrpop = fs::metadata(grammar.with_extension("rs"))?.len() as f64;
    bench.report.target(
        "pascal.y: source size over LALRPOP's",
        Some(anoa / lalrpop),
        Goal::AtMost(0.2),
    );
    let rows = [("Anoa", anoa), ("LALRPOP", lalrpop)]
        .map(|(name, bytes)| [name.into(), bytes.to_string()]);
    report::table(&["Generator", "Bytes"], &rows)
}

pub fn compile(bench: &mut Bench) -> Result<()> {
    const CC: &str = "Bison's C, cc -O2";
    report::paragraph(
        "A program that calls the parser, which is already generated. Anoa's is built by \
         `cargo build`, with the runtime already built.",
    )?;
    let grammar = corpus::grammar("postgres")?;
    for (actions, variant) in
        [("no actions", Variant::Bare), ("the actions of one value type", Variant::Values)]
    {
        let mut race = bench.race(2);
        race.input(1);
        if bench.only.admits(CC) {
            let source = BisonSource::of(&grammar, variant)?;
            source.generate()?;
            race.enter(CC, move || Ok(timed(|| source.compile())?.0));
        }
        for (name, profile) in
            [("Anoa, debug", Profile::Debug), ("Anoa, release", Profile::Release)]
        {
            if bench.only.admits(name) {
                let package = child::anoa_package(&grammar, variant, profile)?;
                package.build_dependency("anoa-runtime")?;
                race.enter(name, move || {
                    package.clean()?;
                    Ok(timed(|| package.build())?.0)
                });
            }
        }
        report::paragraph(&format!("With {actions}:"))?;
        report::times(&race.run()?, "Seconds", 1e9)?;
    }
    Ok(())
}

pub fn cold(bench: &mut Bench) -> Result<()> {
    const CALCULATORS: [(&str, &str); 5] = [
        ("Anoa and logos", "calculator-anoa"),
        ("LALRPOP and logos", "calculator-lalrpop"),
        ("grmtools", "calculator-grmtools"),
        ("Anoa, tokens in the grammar", "calculator-anoa-alone"),
        ("LALRPOP and its own lexer", "calculator-lalrpop-alone"),
    ];
    let cores = std::thread::available_parallelism()?;
    report::paragraph(&format!(
        "`cargo build` into an empty folder on {cores} cores, downloads aside, and not incremental."
    ))?;
    tools::fetch()?;
    let mut race = bench.race(3);
    race.input(1);
    for (name, package) in CALCULATORS {
        let package = Package {
            target: tools::scratch("cold")?,
            ..Package::member(package, Profile::Debug)?
        };
        race.enter(name, move || {
            if package.target.exists() {
                fs::remove_dir_all(&package.target)?;
            }
            let (lap, program) = timed(|| package.build_once())?;
            let answer = tools::output(Command::new(program).arg("1 + 2 * (7 - 4) / 4"))?;
            ensure!(answer.trim() == "Some(2.5)", "the calculator answers {answer}");
            Ok(lap)
        });
    }
    let standings = race.run()?;
    let [anoa, lalrpop, grmtools, anoa_alone, lalrpop_alone] = CALCULATORS.map(|(name, _)| name);
    for (anoa, peer) in [(anoa, lalrpop), (anoa, grmtools), (anoa_alone, lalrpop_alone)] {
        bench.report.target(
            &format!("Cold build: time over that of {peer}"),
            standings.ratio(&[anoa], &[peer]),
            Goal::Below(1.0),
        );
    }
    report::times(&standings, "Seconds", 1e9)
}
