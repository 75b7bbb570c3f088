//! The errors and warnings of a build, as their reader sees them.

use anoa::Builder;
use anoa_tests::{build_messages, check};

/// Each grammar, and under it what a build says.
fn report(grammars: &[&str]) -> String {
    let one = |grammar: &&str| {
        let messages = build_messages(grammar);
        assert!(!messages.is_empty(), "nothing is said of {grammar}");
        format!(
            "==== {}\n{messages}",
            grammar.escape_debug().to_string().replace("\\'", "'").replace("\\\"", "\"")
        )
    };
    grammars.iter().map(one).collect()
}

#[test]
fn syntax() {
    insta::assert_snapshot!(report(&[
        "",
        "\x7fELF\0\0",
        "%token A\ns: A;",
        "%token A",
        "%tokn A\n%lefft B\n%%\ns: A B;",
        "%%\ns: t u v { if x {\n;\nt: \"abc\n;\nu: /* oops\n;\nv: w;",
        "%%\ns: 'a' { f(\"oops) }\n;\nt: 'b' { g(\"fine\") };",
        "%%\ns: 'a' % 'b';\nt 'c';\nu: ('d';\nv: %empty 'e';\nw: '';",
        "%define lr.type lr2\n%define parse.backend ascent\n%expect x\n%allow unused-tokens\n%max-depth 0\n%%\ns: 'a';",
    ]));
}

#[test]
fn descriptions_and_examples() {
    insta::assert_snapshot!(report(&[
        "%token N\n%describe N \"a number\"\n%describe s \"one\"\n%describe s \"two\"\n%%\ns: N;",
        "%describe sum \"a sum\"\n%message { s } \"text\"\n%message { 'b' error } \"text\"\n%%\ns: 'a';",
        "%describe s \"\"\n%message { } \"text\"\n%message { 'a' | } \"text\"\n%message { 'a' }\n%define parse.recovery near\n%%\ns: 'a';",
        "%define parse.recovery nearest\n%%\ns: 'a';",
        "%message { 'a' 'b' } \"right\"\n%message { 'b' 'a' } \"early\"\n%%\ns: 'a' 'b';",
        "%message { '(' 'a' 'a' } \"one\"\n%message { '(' '(' 'a' ')' 'a' } \"two\"\n%%\ns: 'a' | '(' s ')';",
    ]));
}

#[test]
fn patterns() {
    insta::assert_snapshot!(report(&[
        r#"%regex A r"[a-z" r"x*" r"\bfoo" r"/\*.*?\*/" r"a\b" r"(?-u:\xff)" %% s: A "";"#,
        "%regex A r\"[a-z]+\"\n%regex B r\"[a-f]{2}\" r\"[a&&b]\" r\"\\+\"\n%token C\n%ignore-case\n%%\ns: A B C '+' \"+\" \"if\" \"IF\";",
        "%regex A \"[a-z]\"\n%regex B\n%skip r#\"x\"\n%%\ns: A B;",
        "%regex <f64> A r\"a\"\n%regex B r\"b\" { $1 }\n%skip A r\"c\"\n%regex error r\"e\"\n%pattern A { 1 }\n%%\ns: A B;",
        "%regex <u8> A r\"a\" { 1 }\n%fallback A \"k\"\n%%\ns: A;",
        "%token-type { T }\n%skip r\" \"\n%%\ns: 'a';",
        "%ignore-case\n%%\ns: 'a';",
        r#"%regex A r"[ab]*a[ab]{24}" %% s: A;"#,
        r#"%regex A r"(?m)[ \t]*^#" r"-?(?-u:\b)1" r"a{D}" %% s: A;"#,
        r#"%regex A r"\"[^\"]*\"" %% s: A;"#,
        r#"%regex <&str> A r"a" { $text } %% s: A;"#,
        r#"%skip WS r" " %% s: WS r"a";"#,
        r#"%skip r"\s+" %% s: 'a' '\n';"#,
    ]));
}

#[test]
fn trees() {
    insta::assert_snapshot!(report(&[
        "%%\ns: 'a' %node A;",
        "%tree %node A\n%%\ns: 'a' %node A %node B;\nt: 'b' %node;",
        "%tree\n%%\ns: if_x IfX;\nif_x: 'a';\nIfX: 'b';",
        "%tree\n%%\ns: e ';' %node E | error %node Broken;\ne: 'a' %node A | 'b' %node B;",
        "%tree\n%%\ns: 'a' %node Error | self;\nself: 'b';",
        "%tree %token N\n%%\ns: 'a' x | 'b' y;\nx: N[key] %node Item;\ny: N[value] %node Item;",
    ]));
}

#[test]
fn symbols() {
    insta::assert_snapshot!(report(&[
        "%token NUMBER\n%%\nexpr: exrp '+' NUMBR | other;",
        "%token A\n%left '+'\n%right '+'\n%start A\n%%\nA: 'a';\ns: 'a' %prec s;",
        "%%\ns: s 'a';",
        "%%\ns: t;\nt: 'k' | t;",
        "%start seq\n%%\ngap: %empty | ',';\nseq: gap seq | %empty;",
        "%left 'y'\n%%\na: gap a 'x' | 'y';\ngap: %prec 'y';",
        "%token-type { T }\n%token PLUS SELF\n%%\ns: PLUS '+' SELF;",
    ]));
}

#[test]
fn actions() {
    insta::assert_snapshot!(report(&[
        "%token KW\n%type <u8> s\n%%\ns: KW { $1 }\n | KW KW KW { $4 }\n | KW 'x';",
        "%token <u8> N %left '+' '-'\n%%\ne -> u8: e[left] '+' N { $lefft } | '-' e { $e } | '(' t ')' { $0 + $<i>2 };\nt: N { $1 + 1 };",
        "%token-type { T }\n%token <u8> N\n%pattern N { T::N(_) }\n%fallback N 'x'\n%%\ns: N;",
        "%parse-param { names: Vec<String> }\n%generics { T: Iterator<Item = u8>, U = u8 }\n%%\ns: 'a';",
        "%{\n#include <stdio.h>\n%}\n%union { int i; }\n%glr-parser\n%locations\n%parse-param { int *n }\n%%\ns: 'a';",
    ]));
}

#[test]
fn lowering() {
    insta::assert_snapshot!(report(&[
        "%token N\n%%\ns: N('a' | 'b');",
        "%%\ns: f('a');\n%rule f(x): x | f(x+);",
        "%%\ns: seperated_list(',', t) | delimited(t) | t('a') | option(t);\nt: 'a';",
        "%%\ns: t;\n%inline t: 'a' | t 'b';",
        "%logos \"lexer.rs\"\n%%\ns: \"lett\" '%';",
        "%logos \"lexer.rs\"\n%%\ns: Nam;",
        "%logos \"oracle.rs\"\n%%\ns: Name;",
    ]));
}

#[test]
fn lints() {
    insta::assert_snapshot!(report(&[
        "%token A B C D\n%%\ns: A;",
        "%%\ns: 'a' | loop;\nloop: loop 'b';\nlost: 'c';",
        "%left '+'\n%token A \"a\" B \"a\"\n%type <u8> ghost\n%%\ns: A '+' B;",
        "%precedence SIGN\n%%\ns: 'a' %prec SIGNS;",
        "%expect-rr 1\n%%\ns: a | b;\na: 'x';\nb: 'x';",
    ]));
}

#[test]
fn shorter_rules_that_would_surprise() {
    insta::assert_snapshot!(report(&[
        "%token <i64> N\n%left '+'\n%left '*'\n%precedence NEG\n%%\ne: e '+' sign e | e '*' sign e | N;\n%inline sign: %empty | '-' %prec NEG;",
        "%token <i64> N\n%left '-'\n%left '/'\n%%\ne: e '-' e | e '/' '-'? e | N;",
        "%token <i64> N\n%%\ns: '(' n ')' | '(' error ')';\n%inline n: N { if $1 < 0 { $fail } };",
        "%token <i64> N\n%%\ns -> Vec<i64>: (N[a] N { $a.abs() })*;",
        "%%\ns: ('a' 'b')+ ('a' 'b')* 'c';",
    ]));
}

#[test]
fn what_the_warnings_advise_silences_them() {
    for grammar in [
        "%left '+' %left '*' %precedence NEG %allow useless-precedence %% e: e '+' sign e %prec '+' | e '*' sign e %prec '*' | 'n'; %inline sign: %empty | '-' %prec NEG;",
        "%left '-' %left '/' %% e: e '-' e | e '/' '-'? e %prec '/' | 'n';",
        "%left '-' %left '/' %% e: e operator e | 'n'; %inline operator: '-' | '/';",
        "%% s: '(' n ')' | '(' error ')'; n: 'n' { $fail };",
    ] {
        assert_eq!(build_messages(grammar), "", "{grammar}");
    }
}

#[test]
fn actions_that_cannot_mean_what_they_say() {
    insta::assert_snapshot!(report(&[
        "%%\ns: 'a' 'b' { @$.start = @2.start; } | 'c' { @$ = @1; } | 'd' { @1.end += 1; };",
        "%token <i64> N\n%%\ns: N { node!(@leaf $1) };",
        "%token <i64> N\n%%\ns: N { macro_rules! m { ($x:expr) => { $x } } m!($y) };",
        "%token <i64> END 0\n%%\ns -> i64: 'a' END { $2 };",
    ]));
}

#[test]
fn warnings_can_be_allowed_or_denied() {
    let generate =
        |grammar: &str| Builder::new("test.y").source(grammar).deny_warnings(true).generate();
    assert!(
        generate("%token A B %% s: A;").unwrap_err().to_string().starts_with("error[unused-token]")
    );
    assert!(generate("%allow unused-token %token A B %% s: A;").is_ok());
}

#[test]
fn check_holds_only_rust_actions_to_rusts_rules() {
    let errors =
        |grammar: &str| check(grammar, None).1.iter().filter(|found| found.is_error()).count();
    assert_eq!(errors("%token KW %% s: KW { $$ = $1; };"), 0);
    assert_eq!(errors("%token KW %% s: KW { $$ = $2; };"), 1);
    assert_eq!(errors("%token KW %type <i32> s %% s: KW { $$ = $1; };"), 1);
    assert_eq!(errors("%token KW %% s: KW { f($1) };"), 1);
}

#[test]
fn logos_says_what_to_declare_by_hand() {
    let folder = tempfile::tempdir().unwrap();
    let lexer = "#[derive(Debug, logos::Logos)]\npub(crate) enum Tok<'a> {\n    /// Doc, { }.\n    #[token(r\"\\\")] Back = 1,\n    \
        #[token(\"a\")] #[token(\"b\")] Two,\n    #[regex(\"x\", |l| (1, 2))] Pair(u8, #[cfg(a)] u8),\n    Map(Map<u8, &'a str>),\n}";
    std::fs::write(folder.path().join("lexer.rs"), lexer).unwrap();
    let generate = |rest: &str| {
        Builder::new(folder.path().join("g.y"))
            .source(format!("%logos \"lexer.rs\" {rest}"))
            .generate()
    };
    let error = generate("%% s: Pair;").unwrap_err().to_string();
    assert!(error.contains("lexer.rs:6:31") && error.contains("`%token Pair`"), "{error}");
    let rust = generate("%token Pair %% s: Pair '\\\\' \"\\\\\" Two Map;").unwrap();
    assert!(
        rust.contains("= Tok<'a>;")
            && rust.contains("= Map<u8, &'a str>;")
            && rust.contains("::Back")
    );
    assert!(generate("%token Pair %% s: 'a' 'b';").unwrap().contains("::Two"));
    assert!(generate("%token Pair %% s: 'c';").is_err());
}

#[test]
fn logos_chooses_its_enum_and_explains_its_variants() {
    let folder = tempfile::tempdir().unwrap();
    let lexer = r#"
        #[cfg(unix)] #[derive(Logos)] #[logos(error = Fault)] enum Token {
            #[token("t", yes)] #[token("f", no)] Bool(bool), #[token("+")] #[token("*")] Op,
            #[regex("\n")] Line, #[deprecated] Old, Signal }
        #[cfg(not(unix))] #[derive(Logos)] enum Token {
            #[token("t")] Bool(bool), #[token("+")] #[token("*")] Op, Line, Old }
        #[derive(Logos)] enum InString { Text }"#;
    std::fs::write(folder.path().join("lexer.rs"), lexer).unwrap();
    let generate = |rest: &str| {
        let builder = Builder::new(folder.path().join("g.y")).deny_warnings(true);
        builder.source(format!("%logos \"lexer.rs\" {rest}")).generate().map_err(|e| e.to_string())
    };
    let rust = generate("%{ use crate::Token as Tok; %} %token-type { Tok } %% s: Op;").unwrap();
    assert!(rust.contains("::Line") && rust.contains("::logos::Logos"));
    assert!(!rust.contains("::Old") && !rust.contains("::Signal"));
    assert!(generate("%% s: Old;").unwrap().contains("::Old"));
    assert!(generate(r#"%token Line "\n" %% s: "\n";"#).is_ok());
    assert!(generate(r#"%pattern "t" { Token::Bool(true) } %% s: "t";"#).is_ok());
    for (grammar, said) in [
        (r#"%% s: "t";"#, r#"`"t"` stands for every `Bool`"#),
        ("%left '+' %left '*' %% s: Op;", "the lexer gives `Op` for both"),
        (r#"%% s: Op "\n";"#, r#"`%token Variant "\n"`"#),
        ("%% s: Op Line Text;", "no such variant written in `Token`"),
    ] {
        let error = generate(grammar).unwrap_err();
        assert!(error.contains(said), "{error}");
    }
}
