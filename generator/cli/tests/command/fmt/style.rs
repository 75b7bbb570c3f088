//! Each case is an input, a line of dashes, and what it becomes.

use super::formatted;

fn assert_cases(cases: &[&str]) {
    for case in cases {
        let (input, expected) = case.split_once("\n---\n").unwrap();
        assert_eq!(formatted(input), expected.to_owned() + "\n");
        assert_eq!(formatted(expected), expected.to_owned() + "\n");
    }
}

#[test]
fn declarations() {
    assert_cases(&[
        "\n\n  %token<i64>A  1\"a\" , B _( \"b\" ) ; %left'+'\n\n\n%name-prefix = \"x\"
---
%token <i64> A 1 \"a\", B _(\"b\");\n%left '+'\n\n%name-prefix=\"x\"",
        "%token\nA // a\n\t\tB\n/* more */\n\nC\n// next\n%start s
---
%token\n    A // a\n    B\n    /* more */\n\n    C\n// next\n%start s",
        "%actiontype   Result<u8,  ()>  \n;%parse-param\n;
---
%actiontype Result<u8,  ()>\n    ;\n%parse-param\n    ;",
        " %{  a  \n%} %union\n{\n\tint b;\n} %%
---
%{  a  \n%}\n%union\n{\n\tint b;\n}\n%%",
    ]);
    let (token, long) = (" TOKEN \"alias\"", "x".repeat(80));
    assert_eq!(
        formatted(&format!("%token {long} A{token}")),
        format!("%token {long} A\n   {token}\n")
    );
    assert_eq!(formatted(" %% %%  c \n\n\nd"), "%%\n%%  c \n\n\nd");
    assert_eq!(formatted(" \n"), "");
}

#[test]
fn rules() {
    assert_cases(&[
        "inner->_\n  :sum\n  ;sign:'+'|'-'|;e:e'+'e{add}|NUM{num}|'('e')';last:e
---
inner -> _: sum;
sign: '+' | '-' | ;

e
    : e '+' e  {add}
    | NUM      {num}
    | '(' e ')'
    ;

last: e",
        "%rule  f( x,y )->x:g( x,y ) ? g ( x|y ) * [z] <u8> { 1 } [one] %prec  A;
---
%rule f(x, y) -> x: g(x, y)? g (x | y)*[z] <u8>{ 1 }[one] %prec A;",
        "a:b %node B {1}|c d %node Long|e{2}\n\n\n|f g h i={3};|%?{4} j %merge<m>{5};
---
a
    : b    %node B     {1}
    | c d  %node Long
    | e                {2}

    | f g h i             = {3}
    ;
    | %?{4} j %merge <m>  {5}
    ;",
    ]);
}

#[test]
fn what_is_too_long_wraps() {
    let (name, action) = ("x".repeat(40), format!("{{ {} }}", "y".repeat(60)));
    assert_cases(&[&format!(
        "a: {name} {action} | b {action} | {name} {name} f(b, {name}) {{}};
---
a
    : {name}
        {action}
    | b  {action}
    | {name} {name}
      f(b, {name}) {{}}
    ;"
    )]);
}

#[test]
fn a_block_of_several_lines_stays_above_them() {
    assert_cases(&[
        "a:  b   {\n        one\n    } c | d\n\t{\n\t\ttwo\n\t}\n| e           { three;\n                four; };
---
a
    : b {
        one
    }
      c
    | d
\t{
\t\ttwo
\t}
    | e       { three;
                four; }
    ;",
        "a: { one;\n     two; }
---
a
    :
   { one;
     two; }",
    ]);
}

#[test]
fn comments() {
    assert_cases(&[
        "  // a\na:\n  /* empty */ {0} // none\n// some\n| b/* c */d {1}; // end\n  /* e */ e:f;
---
// a
a
    : /* empty */  {0} // none
    // some
    | b /* c */ d  {1}
    ; // end

/* e */
e: f;",
        "a -> T // type\n: b // first\nc\n  #line 7 \"x.y\"\n;\n\t/*\n\t * end\n\t */
---
a -> T // type
    : b // first
      c
#line 7 \"x.y\"
    ;
\t/*
\t * end
\t */",
    ]);
}
