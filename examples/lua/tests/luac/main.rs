//! Our verdicts against those of Lua's own compiler: on real programs, on damaged copies of them,
//! and on random literals.

mod deletions;
mod peer;
mod trees;

use fastrand::Rng;

use self::peer::{NOT_SYNTAX, luac, programs};

const INSERTIONS: &str = r#"( ) [ ] { } , ; : :: . .. ... = == ~ - -- # < > ' " \ [[ ]] [=[ --[[ 0 0x 1e x
    and do else elseif end for function goto if in local nil not repeat return then until while"#;

/// How many sources both sides accepted, and how many both rejected.
#[derive(Debug, Default)]
struct Agreement {
    accepted: usize,
    rejected: usize,
}

impl Agreement {
    fn check(&mut self, source: &[u8], name: &str) {
        match (example_lua::parse(source).map(drop), luac(source)) {
            (Ok(()), Ok(())) => self.accepted += 1,
            (Err(_), Err(_)) => self.rejected += 1,
            (Ok(()), Err(message)) if NOT_SYNTAX.iter().any(|part| message.contains(part)) => {}
            (ours, theirs) => panic!("{name}: we say {ours:?}, luac says {theirs:?}"),
        }
    }

    fn assert_both_exceed(&self, count: usize) {
        println!("{self:?}");
        assert!(self.accepted.min(self.rejected) > count, "{self:?}");
    }
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn real_programs() {
    for (path, source) in programs() {
        assert_eq!(luac(&source), Ok(()), "{}", path.display());
        assert_eq!(example_lua::parse(&source).err(), None, "{}", path.display());
    }
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn damaged_programs() {
    let mut random = Rng::with_seed(54);
    let insertions: Vec<_> = INSERTIONS.split_whitespace().collect();
    let mut agreement = Agreement::default();
    for (path, source) in programs() {
        for _ in 0..15 {
            let start = random.usize(..=source.len());
            let cut = start..source.len().min(start + random.choice([0, 0, 1, 1, 4, 40]).unwrap());
            let word = random.choice(&insertions).unwrap();
            let text =
                random.choice([String::new(), word.to_string(), format!(" {word} ")]).unwrap();
            let mut damaged = source.clone();
            damaged.splice(cut.clone(), text.bytes());
            let lossy = String::from_utf8_lossy(&damaged);
            assert_eq!(example_lua::syntax::parse(&lossy).0.text(), &*lossy);
            agreement.check(&damaged, &format!("{} with {text:?} at {cut:?}", path.display()));
        }
    }
    agreement.assert_both_exceed(300);
}

#[test]
#[ignore = "needs Debian's lua5.4"]
fn random_literals() {
    let mut random = Rng::with_seed(54);
    let mut agreement = Agreement::default();
    for (open, alphabet, close) in [
        ("", "0019..eE+-x_", ""),
        ("0x", "019afe..pP+-g", ""),
        ("'", "\\\\\\xzun{}0259f'\" \n\r", "'"),
        (r"'\u{", "078fF}", "}'"),
        ("[", "[[]]==-\n", "]"),
        ("1--", "[[]]==-\n\r", ""),
    ] {
        for _ in 0..500 {
            let length = random.usize(..10);
            let middle: String = (0..length)
                .filter_map(|_| random.choice(alphabet.as_bytes()))
                .map(|&byte| char::from(byte))
                .collect();
            let source = format!("return {open}{middle}{close}");
            agreement.check(source.as_bytes(), &format!("{source:?}"));
        }
    }
    agreement.assert_both_exceed(300);
}
