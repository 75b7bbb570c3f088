/* A lexer in the grammar, with all that it must work with. */
%{
use core::str::FromStr;
// Names that the derive's code uses.
#[allow(dead_code)] struct Logos; #[allow(dead_code)] enum Option {}
%}
%generics { N: FromStr<Err: core::fmt::Display> + core::fmt::Debug + Default }
%parse-param { text: &str }
%error-type { String }
%ignore-case
%start statements names

// Logos alone would let the longer spelling of the second pattern win a tie.
%regex NAME "name" r"[a-z_]\w*"
%regex CONST r"[a-z][a-z][0-9]!?|[A-Z]{2,}"
%regex <N> NUM "number" r"[0-9]+" { $text.parse()? }
%regex <N> NUM r"0x[0-9a-f]+" { u8::from_str_radix(&$text[2..], 16)?.to_string().parse()? }
%regex STRING r#""[^"\n]*""# r"'[^'\n]*'" { &$text[1..$text.len() - 1] }
%regex <()> MARK r"[(?&m)]{2}" { if $text == "??" { Err("no question")? } }
%token ARROW "->"
%skip r"\s+"
%skip COMMENT r"#.*" r"/\*([^*]|\*+[^*/])*\*+/"

%fallback NAME "let" "größe"
%insert NUM { N::default() }
%%
statements -> Vec<String>: terminated(statement, ';')* { let _ = text; $1 };

statement -> String
    : "let"[keyword] "größe"? NAME <usize>{ $3.len() } '=' value
        { format!("{} {}/{} {}", $2, $3, $4, $6) }
    | "show" separated_list(",", value) MARK?  { format!("{} {}", $2.join("+"), $3) }
    ;

value -> String
    : NUM                 { format!("{:?}", $1) }
    | (NAME | STRING)     { $1.to_owned() }
    | CONST               { format!("<{}>", $1) }
    | '-' "->" '-' ARROW  { "arrows".to_owned() }
    | '(' value ',' ')'   { $2 }
    ;

names -> Vec<&'src str>: NAME*;
