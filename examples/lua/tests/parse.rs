//! The library: trees, the values of literals, errors and depth.

use std::borrow::Cow;

use example_lua::{
    parse,
    tree::{Exp, ExpId, Number, Stat, Tree},
};

/// Hands `inspect` the tree of `return {exp}` and the expression in it.
fn returned<T>(exp: &[u8], inspect: impl Fn(&Tree<'_>, ExpId) -> T) -> T {
    let source = [b"return ", exp].concat();
    let tree = parse(&source).unwrap_or_else(|errors| panic!("{}: {errors:?}", exp.escape_ascii()));
    let Stat::Return(values) = &tree[tree.root()].node[0].node else { panic!("{tree}") };
    inspect(&tree, values[0])
}

fn bracketed(tree: &Tree<'_>, id: ExpId) -> String {
    match tree[id].node {
        Exp::Name(name) => name.to_owned(),
        Exp::Unary(op, operand) => format!("({op:?} {})", bracketed(tree, operand)),
        Exp::Binary(a, op, b) => format!("({} {op:?} {})", bracketed(tree, a), bracketed(tree, b)),
        ref other => panic!("{other:?}"),
    }
}

#[test]
fn the_tree_of_every_construct() {
    insta::assert_snapshot!(parse(include_bytes!("samples/tour.lua")).unwrap());
}

#[test]
fn operators_group_as_the_manual_says() {
    for (exp, grouped) in [
        ("a or b and c < d | e", "(a Or (b And (c Lt (d BitOr e))))"),
        ("a | b ~ c & d << e", "(a BitOr (b BitXor (c BitAnd (d Shl e))))"),
        ("a >> b .. c + d * e", "(a Shr (b Concat (c Add (d Mul e))))"),
        ("a // b % c / d - e - f", "(((((a FloorDiv b) Mod c) Div d) Sub e) Sub f)"),
        ("a <= b >= c > d ~= e == f", "(((((a Le b) Ge c) Gt d) Ne e) Eq f)"),
        ("a .. b .. c", "(a Concat (b Concat c))"),
        ("-a ^ b ^ c", "(Neg (a Pow (b Pow c)))"),
        ("a ^ -b * c", "((a Pow (Neg b)) Mul c)"),
        ("not a == ~b ~ #c", "((Not a) Eq ((BitNot b) BitXor (Len c)))"),
    ] {
        assert_eq!(returned(exp.as_bytes(), bracketed), grouped);
    }
}

#[test]
fn a_bracket_on_the_next_line_goes_on_with_the_call() {
    for (source, statements) in
        [("a = f\n(g)()", 1), ("f()\n(g)()", 1), ("f();(g)()", 3), ("a = 1\n(g)()", 2)]
    {
        let tree = parse(source.as_bytes()).unwrap();
        assert_eq!(tree[tree.root()].node.len(), statements, "{source}");
    }
}

#[test]
fn numerals_have_their_values() {
    use Number::{Float, Integer};
    for (numeral, value) in [
        ("007", Integer(7)),
        ("0XbeE", Integer(0xbee)),
        ("9223372036854775807", Integer(i64::MAX)),
        ("9223372036854775808", Float(9_223_372_036_854_775_808.0)),
        ("0x1ffffffffffffffff", Integer(-1)),
        ("3.", Float(3.0)),
        (".5E+1", Float(5.0)),
        ("25e-2", Float(0.25)),
        ("0x.8", Float(0.5)),
        ("0xA.8P-1", Float(5.25)),
        ("0x1p-1074", Float(5e-324)),
        ("0x1.00000000000008000001", Float(1.0 + f64::EPSILON)),
        ("0x1p99999999999", Float(f64::INFINITY)),
        ("0x0p99999999999", Float(0.0)),
    ] {
        returned(numeral.as_bytes(), |tree, id| {
            assert_eq!(tree[id].node, Exp::Number(value), "{numeral}");
        });
    }
    // In hexadecimal, `e` is a digit and starts no exponent.
    returned(b"0xe+1", |tree, id| assert!(matches!(tree[id].node, Exp::Binary(..))));
}

#[test]
fn strings_have_their_bytes() {
    for (literal, value) in [
        (&br#"'\a\b\f\n\r\t\v\\\"\'"'"#[..], &b"\x07\x08\x0c\n\r\t\x0b\\\"'\""[..]),
        (br"'\0\65\0651\255\xfF'", b"\0AA1\xff\xff"),
        (br"'\u{41}\u{e9}\u{7ff}\u{800}\u{00001F600}'", "Aé\u{7ff}\u{800}😀".as_bytes()),
        (br"'\u{d800}\u{7FFFFFFF}'", b"\xed\xa0\x80\xfd\xbf\xbf\xbf\xbf\xbf"),
        (b"'a\\z \n\x0b b\\\r\nc'", b"ab\nc"),
        (b"'\xff\0' -- \xfe", b"\xff\0"),
        (b"[==[\n]]\\n]=]]==]", b"]]\\n]=]"),
        (b"[[\r\na\r\nb\rc\n\rd\n\n]]", b"a\nb\nc\nd\n\n"),
        (b"--[=[ ]] ]=] --[= \r ''", b""),
    ] {
        returned(literal, |tree, id| assert_eq!(tree[id].node, Exp::String(value.into())));
    }
}

#[test]
fn a_plain_string_borrows_from_the_source() {
    for literal in [&b"'text'"[..], b"[[\ntext\n]]"] {
        returned(literal, |tree, id| {
            assert!(matches!(tree[id].node, Exp::String(Cow::Borrowed(_))));
        });
    }
}

#[test]
fn a_file_may_start_with_a_mark_and_a_hash_line() {
    for (source, statements) in
        [("", 0), ("#!lua", 0), ("\u{feff}f()", 1), ("\u{feff}# it's\r\nf()", 1)]
    {
        assert_eq!(parse(source.as_bytes()).unwrap().stats().count(), statements, "{source}");
    }
}

#[test]
fn one_mistake_is_one_error_at_its_place() {
    for (source, place, message) in [
        ("x = 3x + 1", "3x", "malformed number"),
        ("x = 1..2", "1..2", "malformed number"),
        ("x = 0x", "0x", "malformed number"),
        ("x = 0x1p+", "0x1p+", "malformed number"),
        (r"x = 'a\qb' .. y", r"\q", "unknown escape"),
        (r"x = '\256'", r"\256", "at most 255"),
        (r"x = '\xf'", r"\xf", "two hexadecimal digits"),
        (r"x = '\u{}'", r"\u{}", "in braces"),
        (r"x = '\u{80000000}'", r"\u{80000000}", "less than 2^31"),
        ("x = 'abc\ny = 1", "'abc", "unfinished string"),
        ("x = 'abc\\", "'abc\\", "unfinished string"),
        ("x = [=[ ]]", "[=[", "unfinished long string"),
        ("f() --[[ ]", "--[[", "unfinished long comment"),
        ("x = größe", "öß", "not ASCII"),
        ("x = a ! b", "!", "unexpected character '!'"),
        ("local x <static> = 1", "static", "'const' or 'close'"),
        ("if x f() end", "f", "'then'"),
        ("(a) = 1", "=", "expected"),
        ("while x do f()", "", "'end'"),
    ] {
        let errors = parse(source.as_bytes()).unwrap_err();
        let [error] = &errors[..] else { panic!("{source}: {errors:?}") };
        assert_eq!(&source[error.span.clone()], place, "{source}");
        assert!(error.message.replace('"', "'").contains(message), "{source}: {error}");
    }
}

#[test]
fn deep_nesting_and_long_chains_are_parsed_printed_and_dropped() {
    const DEPTH: usize = 20_000;
    for (start, open, middle, close) in [
        ("x = ", "(", "1", ")"),
        ("x = ", "{", "", "}"),
        ("x = ", "not ", "1", ""),
        ("x = ", "a .. ", "a", ""),
        ("x = ", "", "1", " + 1"),
        ("x = ", "", "a", ".b"),
        ("", "", "f", "()"),
        ("", "do ", "", " end"),
        ("", "return function() ", "", " end"),
    ] {
        let source = [start, &open.repeat(DEPTH), middle, &close.repeat(DEPTH)].concat();
        let outline = parse(source.as_bytes()).unwrap().to_string();
        assert!(outline.contains(&format!("[{DEPTH}] ")), "{open}{close}");
        assert!(outline.lines().all(|line| line.len() < 200), "{open}{close}");
    }
}

#[test]
fn nesting_past_the_limit_is_an_error() {
    let errors = parse(&[b'('; 1_100_000]).unwrap_err();
    assert!(errors[0].message.contains("deep"), "{errors:?}");
}

#[test]
fn a_token_or_a_gap_may_be_a_megabyte_long() {
    let [name, level, escapes, gap] = ["n", "=", r"\n", "--\n"].map(|text| text.repeat(500_000));
    let source = format!("{name} = [{level}[]{level}] .. '{escapes}' {gap}");
    assert_eq!(parse(source.as_bytes()).unwrap().stats().count(), 1);
}
