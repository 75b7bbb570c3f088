//! `heap WORK SIZE` prints how often Anoa's parser allocates, and the most bytes that it holds.
//!
//! It is a program of its own because its allocator counts, which would slow the timed contenders.

use std::io::{self, Write};

use allocation_counter::{AllocationInfo, measure};
use anyhow::{Result, bail, ensure};
use ours::arithmetic::Parser;
use workloads::{
    arithmetic::{self, Token},
    json,
};

fn main() -> Result<()> {
    let mut args = pico_args::Arguments::from_env();
    let (work, size): (String, usize) = (args.free_from_str()?, args.free_from_str()?);
    let heap = match work.as_str() {
        "new" => {
            let sentences = arithmetic::short(size);
            observe(|| ours::arithmetic(&sentences).is_some())?
        }
        "reused" => {
            let (sentences, mut parser) = (arithmetic::short(size), Parser::new());
            let mut parse_all = || ours::arithmetic_reusing(&mut parser, &sentences).is_some();
            parse_all();
            observe(parse_all)?
        }
        "recycled" => recycled(size)?,
        "list" => {
            let rest = (0..size / 2).flat_map(|_| [Token::Plus, Token::Num(1.0)]);
            observe(|| ours::arithmetic::parse([Token::Num(1.0)].into_iter().chain(rest)).is_ok())?
        }
        "json" => {
            let text = json::document(size);
            observe(|| ours::json(&text).is_some())?
        }
        "rule" | "repair" => {
            let recover =
                if work == "rule" { ours::recover_by_rule } else { ours::recover_by_repair };
            let tokens = arithmetic::garbage(size);
            observe(|| recover(&tokens).1 > 0)?
        }
        _ => bail!("no work `{work}`"),
    };
    Ok(writeln!(io::stdout(), "{} {}", heap.count_total, heap.bytes_max)?)
}

/// Parses lines that each live only for their own parse, with values that borrow from them.
fn recycled(lines: usize) -> Result<AllocationInfo> {
    use logos::Logos;
    let (mut idle, mut total) = (ours::json::Parser::new(), AllocationInfo::default());
    for index in 0..=lines {
        let line = format!("\"{index}\"");
        let mut returned = None;
        let heap = observe(|| {
            let mut parser = idle.recycle();
            let is_accepted = parser.parse(json::Token::lexer(&line).spanned()).is_ok();
            returned = Some(parser.recycle());
            is_accepted
        })?;
        idle = returned.unwrap_or_default();
        // The first line makes the stacks.
        if index > 0 {
            total += heap;
        }
    }
    Ok(total)
}

fn observe(work: impl FnOnce() -> bool) -> Result<AllocationInfo> {
    let mut is_right = false;
    let heap = measure(|| is_right = work());
    ensure!(is_right, "the parser's verdict is wrong");
    Ok(heap)
}
