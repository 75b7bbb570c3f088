//! Our verdicts against those of Lua's own compiler: on real programs, on damaged copies of them,
//! and on random literals.

use std::{
    fs,
    io::Write,
    path::PathBuf,
    process::{Command, Stdio},
};

use fastrand::Rng;

/// Where Debian's `lua-penlight` and `luarocks` put their sources.
const LIBRARIES: [&str; 3] =
    ["/usr/share/lua/5.4/pl", "/usr/share/lua/5.4/luarocks", "/etc/luarocks"];

/// Parts of the messages for what `luac` checks beyond the syntax.
const NOT_SYNTAX: [&str; 7] = [
    "break outside loop",
    "no visible label",
    "already defined",
    "jumps into the scope",
    "outside a vararg function",
    "assign to const variable",
    "multiple to-be-closed",
];

const INSERTIONS: &str = r#"( ) [ ] { } , ; : :: . .. ... = == ~ - -- # < > ' " \ [[ ]] [=[ --[[ 0 0x 1e x
    and do else elseif end for function goto if in local nil not repeat return then until while"#;

fn programs() -> Vec<(PathBuf, Vec<u8>)> {
    let mut pending = LIBRARIES.map(PathBuf::from).to_vec();
    let mut programs = Vec::new();
    while let Some(path) = pending.pop() {
        if path.extension().is_some_and(|extension| extension == "lua") {
            programs.push((path.clone(), fs::read(path).unwrap()));
        } else if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        }
    }
    assert!(programs.len() > 100, "install lua-penlight and luarocks");
    programs.sort();
    programs
}

fn luac(source: &[u8]) -> Result<(), String> {
    let mut command = Command::new("luac5.4");
    let mut child = command
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("luac5.4");
    // It stops reading at the first error.
    child.stdin.take().unwrap().write_all(source).ok();
    let output = child.wait_with_output().unwrap();
    if output.status.success() {
        Ok(())
    } else {
        Err(String::from_utf8_lossy(&output.stderr).into())
    }
}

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
