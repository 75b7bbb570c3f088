//! Very large grammars work, and those past a limit are refused.

use anoa::Builder;
use anoa_tests::analyse;

fn generate(grammar: String) -> Result<String, String> {
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    let generate =
        move || Builder::new("big.y").source(grammar).generate().map_err(|error| error.to_string());
    thread.spawn(generate).unwrap().join().unwrap()
}

fn repeated(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

#[test]
fn long_and_deep_grammars_overflow_no_stack() {
    let chain = |mark| repeated(20_000, |n| format!("{mark} a{n}: a{};\n", n + 1));
    let cases = [
        format!("%%\n{} a20000: 'x';", chain("")),
        format!("%%\ns: a0; {} a20000: %empty;", chain("%inline")),
        format!("%%\ns: 'x' {}{};", "{".repeat(100_000), "}".repeat(100_000)),
        format!("%%\ns: {};", "'x' ".repeat(20_000)),
        format!("%%\ns: 'x' {};", repeated(20_000, |n| format!("| \"t{n}\" "))),
    ];
    for grammar in cases {
        assert!(generate(grammar).unwrap().contains("pub fn parse"));
    }
}

#[test]
fn optional_parts_do_not_multiply() {
    let analysis = analyse(
        format!("%%\ns: {} 'x' '=' | 'x' '(';", repeated(60, |n| format!("\"t{n}\"? "))),
        None,
    );
    assert!(analysis.grammar.rule_count() < 400);
    assert_eq!(analysis.table.conflict_counts(), (0, 0));
}

/// Keywords that fall back to `ID`, each with an alternative of `s` in which `@` stands for it.
fn keywords_with_rules(count: usize, alternative: &str, rest: &str) -> String {
    let keywords = repeated(count, |n| format!("K{n} "));
    let rules = repeated(count, |n| format!("| {} ", alternative.replace('@', &format!("K{n}"))));
    format!("%token ID {keywords} %fallback ID {keywords} %% s: ID ID {rules}; {rest}")
}

#[test]
fn keywords_that_fall_back_take_no_memory_for_each_state() {
    const KEYWORDS: usize = 2_500;
    let cases =
        [("@ ID", ""), ("@ gap ID", "gap: %empty | ',';"), ("@ gap ID | @ error", "gap: %empty;")];
    for (alternative, rest) in cases {
        let grammar = keywords_with_rules(KEYWORDS, alternative, rest);
        let counted = allocation_counter::measure(|| {
            Builder::new("big.y").source(grammar).generate().unwrap();
        });
        // One copy of a cell for each state and keyword would take more than this.
        let bound = 6 * KEYWORDS * KEYWORDS;
        assert!(counted.bytes_max < bound as u64, "{alternative}: {}", counted.bytes_max);
    }
}

#[test]
fn past_a_limit_a_grammar_is_refused() {
    let doubling = repeated(40, |n| format!("%inline a{n}: a{m} a{m};\n", m = n + 1));
    let cases = [
        (" ".repeat(33 << 20), "32 MiB"),
        (format!("%token {} %% s: t0;", repeated(100_000, |n| format!("t{n} "))), "100000 symbols"),
        (format!("%% s: {}'x'{};", "(".repeat(100_000), ")".repeat(100_000)), "64 groups"),
        (format!("%% s: 'x'{};", "?".repeat(100_000)), "64 groups"),
        (format!("%% s: {};", repeated(200, |n| format!("\"t{n}\"? "))), "128 optional parts"),
        (format!("%% s: {};", "'x' ".repeat(250_000)), "250000 states"),
        (format!("%% s: a0; {doubling} a40: 'x';"), "4000000 symbols in all rules"),
        (keywords_with_rules(15_000, "@ ID", ""), "200000000 table entries"),
        (
            format!("%define parse.backend code %% s: {};", "'x' ".repeat(600)),
            "500 branches in states that are code",
        ),
        ("%% s: f('x'); %rule f(x): x | f(f(x)) | f((x x));".to_owned(), "never ends"),
    ];
    for (grammar, limit) in cases {
        let error = generate(grammar).unwrap_err();
        assert!(error.lines().next().unwrap().contains(limit), "{limit}: {error}");
    }
}
