//! Tables of enums, and what is read from each.

use super::{LogosEnum, Variant, read};

/// `Name(Type) "text" ~ if cfg`, in which `~` is a regex.
fn show_variant(variant: &Variant) -> String {
    let value = match &variant.value {
        Ok(None) => String::new(),
        Ok(Some(value)) => format!("({}){}", value.ty, value.fields.join("+")),
        Err(reason) => format!("[{reason}]"),
    };
    let texts: String = variant.texts.iter().map(|text| format!(" {text:?}")).collect();
    let regex = if variant.has_regex { " ~" } else { "" };
    let cfg = variant.cfg.as_ref().map(|cfg| format!(" if {cfg}")).unwrap_or_default();
    format!("{}{value}{texts}{regex}{cfg}", variant.rust_name)
}

fn show_variants(found: &LogosEnum) -> String {
    found.variants.iter().map(show_variant).collect::<Vec<_>>().join(", ")
}

fn show(rust: &str) -> String {
    let show_enum = |found: &LogosEnum| format!("{}: {}", found.ty, show_variants(found));
    read(rust).iter().map(show_enum).collect::<Vec<_>>().join("; ")
}

const FILES: &[(&str, &str)] = &[
    ("#[derive(Debug, logos::Logos,)] #[repr(u8)] pub(in crate::a) enum T { A }", "T: A"),
    ("#[cfg_attr(a, allow(x), cfg_attr(b, derive(::logos::Logos)))] enum T { A }", "T: A"),
    ("use logos::Logos as Lex; #[derive(Lex)] enum T { A }", "T: A"),
    ("mod m { fn f() { #[derive(Logos)] enum T { A } } #[derive(Logos)] enum U {} }", "T: A; U: "),
    ("#[derive(Logos)] struct S; enum T { A }", ""),
    ("#[derive(Logos::Other, NotLogos)] #[wrap(derive(Logos))] enum T { A }", ""),
    ("// #[derive(Logos)]\n/* /* */ #[derive(Logos)] */ enum T { A }", ""),
    (r##"const S: &str = r#"" #[derive(Logos)] enum T { A }"#;"##, ""),
    ("\u{feff}#!/bin/sh \"/*\r\n#[derive(Logos)]\r\nenum T {\r\n A,\r\n}", "T: A"),
    ("#![allow(unused)] #[derive(Logos)] enum T { A }", "T: A"),
    // Generics.
    ("#[derive(Logos)] enum T<'a: 'b, #[x] 'b,> { A(&'a str) }", "T<'a, 'b>: A(&'a str)"),
    (
        "#[derive(Logos)] enum T<F: Fn() -> Map<A, B>, const N: usize = { 1 }> where X<{ N }>: Y { A([F; N]) }",
        "T<F, N>: A([F; N])",
    ),
    (
        "#[derive(Logos)] #[logos(type S = &str)] enum T<S> { A(S), B(Vec<(S, m::S)>), C(Box<Self>) }",
        "T<&'src str>: A(&'src str), B(Vec<(&'src str, m::S)>), C(Box<T<&'src str>>)",
    ),
    (
        "#[derive(Logos)] #[logos(type S = Cow<'static, [& u8]>, type N = u8)] enum T<'a, S, N> { A(S), B(N::X) }",
        "T<'a, Cow<'a, [&'a u8]>, u8>: A(Cow<'a, [&'a u8]>), B(<u8>::X)",
    ),
    (
        "#[derive(Logos)] #[logos(lifetime = 'b, type S = (&'a u8, &str))] enum T<'a, 'b, S> {}",
        "T<'a, 'b, (&'a u8, &'b str)>: ",
    ),
    (
        "#[derive(Logos)] #[logos(lifetime = none)] #[logos(type S = &'static str)] enum T<S> {}",
        "T<&'static str>: ",
    ),
    // Macros.
    (
        "macro_rules! m { () => { $(#[$a])* #[derive(Logos)] $(#[$b])* $v enum T {
            A, #[token(\"x\")] $name(u8) = 1, $(#[token($t)] $n,)* B($ty), $($n),*, C($crate::X) } } }",
        "T: A, B[a macro fills in its type], C(crate::X)",
    ),
    ("macro_rules! m { ($n:ident) => { #[derive(Logos)] enum $n { A } } }", "$n: A"),
    ("macro_rules! m { () => { #[derive(Logos)] enum $n { A } } } #[derive(Logos)] enum T { B }", "T: B"),
];

const BODIES: &[(&str, &str)] = &[
    (r#"#[token("if")] r#if, #[token("ถ้า")] ถ้า, यदि"#, r#"r#if "if", ถ้า "ถ\u{e49}า", यदि"#),
    (r#"#[token("&&")] #[token("and", priority = 3)] #[token("&&")] A"#, r#"A "&&" "and""#),
    (r#"#[regex("a+", |lex| f::<A, B>(lex) < 1)] #[token("b", ignore(case))] A"#, r#"A "b" ~"#),
    (
        r#"#[cfg_attr(x = "y", token("+"), cfg_attr(z, token("-"), regex("a")))] A"#,
        r#"A "+" "-" ~"#,
    ),
    (r#"#[token = "+"] A, #[error] #[doc = "x"] #[other::token("-")] B"#, r#"A "+", B"#),
    // Skips.
    (r#"#[token("a", logos::skip)] #[token("b", skip)] #[token("c", |_| Skip)] A"#, "A"),
    (r#"#[token("a", priority = 1, callback = ::logos::skip)] A"#, "A"),
    (
        r#"#[token("a", mine::skip)] #[token("b", |skip| skip)] #[token("c", callback)] A"#,
        r#"A "a" "b" "c""#,
    ),
    // Strings.
    (r###"#[token(r"\n")] #[token(r##""#"##)] #[token(br"#")] A"###, r##"A "\\n" "\"#" "#""##),
    (r#"#[token("\x41\u{1_F600}\012\'\"\\\t")] A"#, r#"A "A😀\012'\"\\\t""#),
    (r#"#[token(b"a\xC3\xA9")] #[token(b"\xFF")] A"#, r#"A "aé" "ÿ""#),
    ("#[token(\"a\\\r\n   b\r\nc\")] A", r#"A "ab\nc""#),
    (r#"#[token("\q")] #[token("\u{d800}")] #[token('"')] #[token(X)] #[token()] A"#, "A"),
    // Fields.
    (
        "A(/// Why.\n #[x(a, b)] Map<K, // Key.\n V>,), B(fn(u8) -> u8)",
        "A(Map<K, V>), B(fn(u8) -> u8)",
    ),
    ("A(u8, u8), B { x: u8 }, C()", "A((u8, u8))0+1, B(u8)x, C[its brackets are empty]"),
    // Conditions.
    ("#[cfg(test)] A, #[cfg(a)] #[cfg(not(\nb))] B(u8)", "A if test, B(u8) if all(a, not( b))"),
    ("#[cfg_attr(a, cfg_attr(b, cfg(c)))] A", "A if any(not(a), not(b), c)"),
    // Discriminants.
    ("A = 1 << 2, B = (3) << N, C = 8 >> 1, D(u8) = b',' as u8, E", "A, B, C, D(u8), E"),
    (
        "A = f::<Map<K, V>, W>() << 1, B = 1 << <X as Y<K, V>>::N, C = 1 as m::I<K, V>, D",
        "A, B, C, D",
    ),
    ("A = if X < Y { 1 } else { 2 }, B", "A, B"),
];

fn enum_of(body: &str) -> String {
    format!("#[derive(Logos)] enum T {{ {body} }}")
}

#[test]
fn enums_are_found_with_their_types() {
    for (rust, expected) in FILES {
        assert_eq!(show(rust), *expected, "{rust}");
    }
}

#[test]
fn variants_are_read() {
    for (body, expected) in BODIES {
        assert_eq!(show_variants(&read(&enum_of(body))[0]), *expected, "{body}");
    }
}

#[test]
fn options_are_read() {
    let cases = [
        (r#"skip r"error = X", extras = error, subpattern error = "a""#, false, "::logos"),
        ("error = ( ), crate = my::logos", false, "my::logos"),
        ("error((), make), source = [u8]", false, "::logos"),
        (r#"skip " ", error = E<'s>"#, true, "::logos"),
        ("error(E, callback = |lex| E(lex.span())), crate = ::l", true, "::l"),
        (r#"skip("a", f) error = E"#, true, "::logos"),
    ];
    for (options, has_own_error, path) in cases {
        let found = &read(&format!("#[derive(Logos)] #[logos({options})] enum T {{}}"))[0];
        assert_eq!((found.has_own_error, &*found.logos_path), (has_own_error, path), "{options}");
    }
}

#[test]
fn a_raw_name_is_given_both_ways_and_placed() {
    let rust = "\u{feff}#!sh\n#[derive(Logos)] enum r#type { r#if }";
    let found = &read(rust)[0];
    let variant = &found.variants[0];
    assert_eq!([&found.name, &found.ty, &variant.name], ["type", "r#type", "if"]);
    assert_eq!(&rust[variant.span.range()], "r#if");
}

#[test]
fn no_text_panics() {
    let files = FILES.iter().map(|case| case.0.to_owned());
    for rust in files.chain(BODIES.iter().map(|case| enum_of(case.0))) {
        for (at, character) in rust.char_indices() {
            let (before, after) = (&rust[..at], &rust[at + character.len_utf8()..]);
            read(before);
            for scrap in ["", "é", "\"", "'", "\\", "#", "$", ",", "<", ">", "(", "]", "}"] {
                read(&format!("{before}{scrap}{after}"));
            }
        }
    }
}

#[test]
fn depth_takes_no_stack() {
    let nest = |open: &str, close: &str| open.repeat(50_000) + &close.repeat(50_000);
    let body = format!("#[{}] A({}), B", nest("cfg_attr(a, ", ")"), nest("(V<", ">)"));
    assert_eq!(read(&(nest("mod m {", "}") + &enum_of(&body)))[0].variants.len(), 2);
}
