/* Precedence, errors in actions, parameters, and repair. */
%{
use anoa_tests::lexer::Token;
%}
%logos "../../src/lexer.rs"
%error-type { String }
%parse-param { names: &[(&str, i64)] }
%parse-param { scale: i64 }
%token Num "number" Name "name"
%insert Num { scale }
%nonassoc '<'
%left '+' '-'
%left '*'
%precedence NEG
%%
e -> i64
    : e '<' e               { i64::from($1 < $3) }
    | e[left] '+' e[right]  { $left.checked_add($right).expect("a small sum") }
    | e '-' e[by.far]       { $1 - $[by.far] }
    | e '*' e               { $1.checked_mul($3).ok_or("overflow")? }
    | '-' e %prec NEG       { -$2 }
    | '(' e ')'
    | Num                   { $Num * scale }
    | Name {
      match names.iter().find(|(name, _)| *name == $1) {
          Some(found) => found.1,
          None => return Err(format!("no {} at {:?}", $1, @1)),
      }
    }
    ;
