//! Runs contenders turn about, checks that their results are equal, and keeps each one's best time.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

/// One run of one contender.
pub struct Lap {
    pub time: Duration,
    pub checksum: u64,
}

impl Lap {
    /// Times `work`, but neither the checksum of its result nor dropping that.
    pub fn of<T>(work: impl FnOnce() -> Option<T>, checksum: fn(&T) -> u64) -> Result<Self> {
        let start = Instant::now();
        let result = work();
        let time = start.elapsed();
        let checksum = checksum(&result.context("the input was rejected")?);
        Ok(Self { time, checksum })
    }
}

/// Which contenders run: those whose names start with this, in any case.
#[derive(Clone)]
pub struct Only(pub String);

impl Only {
    pub fn admits(&self, name: &str) -> bool {
        name.to_lowercase().starts_with(&self.0.to_lowercase())
    }
}

struct Contender<'a> {
    name: String,
    input: usize,
    run: Box<dyn FnMut() -> Result<Lap> + 'a>,
}

/// Inputs, each followed by the contenders that must agree on it.
pub struct Race<'a> {
    rounds: usize,
    only: Only,
    sizes: Vec<usize>,
    contenders: Vec<Contender<'a>>,
}

impl<'a> Race<'a> {
    pub fn new(rounds: usize, only: Only) -> Self {
        Self { rounds, only, sizes: Vec::new(), contenders: Vec::new() }
    }

    /// Starts an input. The times of the contenders that follow are divided by `size`.
    pub fn input(&mut self, size: usize) {
        self.sizes.push(size);
    }

    /// Adds a contender that times itself.
    pub fn enter(&mut self, name: &str, run: impl FnMut() -> Result<Lap> + 'a) {
        if self.only.admits(name) {
            let input = self.sizes.len() - 1;
            self.contenders.push(Contender { name: name.into(), input, run: Box::new(run) });
        }
    }

    /// Adds a contender whose result is its checksum.
    pub fn enter_sum(&mut self, name: &str, mut work: impl FnMut() -> Option<u64> + 'a) {
        self.enter(name, move || Lap::of(&mut work, |&sum| sum));
    }

    pub fn run(mut self) -> Result<Standings> {
        let mut best = vec![Duration::MAX; self.contenders.len()];
        let mut first_results = vec![None; self.sizes.len()];
        for _ in 0..self.rounds {
            for (Contender { name, input, run }, best) in self.contenders.iter_mut().zip(&mut best)
            {
                let lap = run().with_context(|| name.clone())?;
                let (first, checksum) =
                    first_results[*input].get_or_insert((name.clone(), lap.checksum));
                ensure!(lap.checksum == *checksum, "the results of {name} and {first} differ");
                *best = lap.time.min(*best);
            }
        }
        let finishers = self.contenders.into_iter().zip(best).filter(|_| self.rounds > 0);
        let times = finishers.map(|(contender, best)| {
            (contender.name, best.as_nanos() as f64 / self.sizes[contender.input] as f64)
        });
        Ok(Standings(times.collect()))
    }
}

/// The contenders that ran, in order of entry, with their nanoseconds for each unit of input.
pub struct Standings(pub Vec<(String, f64)>);

impl Standings {
    /// The best time among these contenders, if they all ran.
    pub fn best(&self, names: &[&str]) -> Option<f64> {
        names.iter().try_fold(f64::INFINITY, |best, name| {
            let (_, time) = self.0.iter().find(|(contender, _)| contender == name)?;
            Some(time.min(best))
        })
    }

    /// The best time among `these` over the best among `those`.
    pub fn ratio(&self, these: &[&str], those: &[&str]) -> Option<f64> {
        Some(self.best(these)? / self.best(those)?)
    }
}
