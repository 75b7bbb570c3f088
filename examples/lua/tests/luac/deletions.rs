//! Our messages beside `luac`'s, on real programs with one token deleted. `docs/errors.md` has the
//! figures, which `--nocapture` prints. `LUA_SHOW=50` also prints so many pairs of messages.

use fastrand::Rng;

use super::peer::{NOT_SYNTAX, luac, programs};

const DELETIONS_IN_A_FILE: usize = 30;
const MOST_ERRORS: usize = 5;

/// How often something held, of the times that it could.
#[derive(Default)]
struct Share(usize, usize);

impl Share {
    fn count(&mut self, holds: bool) {
        *self = Self(self.0 + usize::from(holds), self.1 + 1);
    }

    fn percent(&self, what: &str) -> f64 {
        let percent = 100.0 * self.0 as f64 / self.1 as f64;
        println!("{what}: {percent:.1}% of {}", self.1);
        percent
    }
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

/// What one of our messages asks for.
fn things(message: &str) -> Vec<&str> {
    let list = between(message, "expected ", ", found").unwrap_or_default();
    let list = list.split(" after ").next().unwrap();
    list.split(", ").flat_map(|part| part.split(" or ")).collect()
}

/// The tokens that one of `luac`'s asks for, in our words.
fn named(message: &str) -> Vec<&str> {
    let list = message.split_once(" expected").map_or("", |it| it.0.rsplit(": ").next().unwrap());
    let ours = |token| match token {
        "<name>" => Some("name"),
        "<eof>" => Some("end of input"),
        _ => token.starts_with('\'').then_some(token),
    };
    list.split(" or ").filter_map(ours).collect()
}

/// The number of the line that an excerpt's second label stands under.
fn labelled_line(excerpt: &str) -> Option<&str> {
    let lines: Vec<&str> = excerpt.lines().collect();
    let is_label = |line: &&str| {
        line.trim_start().strip_prefix('|').is_some_and(|it| it.trim_start().starts_with('-'))
    };
    Some(lines[lines.iter().position(is_label)? - 1].split('|').next()?.trim())
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn messages_are_as_good_as_luacs() {
    let number = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let (mut random, mut to_show) = (Rng::with_seed(number("LUA_SEED", 54)), number("LUA_SHOW", 0));
    let [mut short, mut same_token, mut same_line, mut single] = <[Share; 4]>::default();
    let mut most = 0;
    for (path, source) in programs() {
        let spans = example_lua::token_spans(&source);
        for (round, span) in random.choose_multiple(spans, DELETIONS_IN_A_FILE).iter().enumerate() {
            let mut damaged = source.clone();
            let lines = source[span.clone()].iter().copied().filter(|&byte| byte == b'\n');
            damaged.splice(span.clone(), lines.chain([b' ']));
            let Err(theirs) = luac(&damaged) else { continue };
            if NOT_SYNTAX.iter().any(|part| theirs.contains(part)) {
                continue;
            }
            let errors = example_lua::parse(&damaged).unwrap_err();
            let (ours, excerpt) =
                (things(&errors[0].message), errors[0].excerpt(&damaged).to_string());

            short.count(ours.len() <= 4);
            if let tokens @ [_, ..] = &named(&theirs)[..] {
                same_token.count(tokens.iter().all(|token| ours.contains(token)));
            }
            if let Some(line) = between(&theirs, " at line ", ")") {
                same_line.count(labelled_line(&excerpt) == Some(line));
            }
            single.count(errors.len() == 1);
            most = most.max(errors.len());
            let lost = String::from_utf8_lossy(&source[span.clone()]);
            if errors.len() > MOST_ERRORS || (round == 0 && to_show > 0) {
                to_show = to_show.saturating_sub(1);
                println!(
                    "{} errors: {} without `{lost}` at {span:?}",
                    errors.len(),
                    path.display()
                );
                println!("{theirs}{excerpt}\n");
            }
        }
    }
    let shares = [
        (short.percent("asks for at most four things"), 95.0),
        (same_token.percent("names the token that luac names"), 90.0),
        (same_line.percent("shows the line where luac says that it opened"), 90.0),
        (single.percent("exactly one error"), 98.0),
    ];
    println!("most errors: {most}");
    assert!(shares.iter().all(|(percent, least)| percent >= least) && most <= MOST_ERRORS);
}
