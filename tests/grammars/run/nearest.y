/* `parse.recovery nearest`, and the value of `error`. */
%{
use anoa_tests::lexer::Token;
use std::rc::Rc;
%}
%logos "../../src/lexer.rs"
%define parse.recovery nearest
%error-type { &'static str }
%parse-param { alive: &Rc<()> }
%start list program
%describe item "an item"
%%
list -> String: '[' separated_list(',', item) ']' { format!("[{}]", words($2)) };

item -> (String, Rc<()>)
    : sum       { ($1, alive.clone()) }
    | list      { ($1, alive.clone()) }
    | Num
        { if $1 == 13 { return Err("unlucky") } if $1 == 0 { $fail } ($1.to_string(), alive.clone()) }
    | error[e]  { (format!("E{:?}<{}>", @e, $e.found), alive.clone()) }
    ;

sum -> String
    : Name          { $1.to_owned() }
    | sum '+' Name  { $1 + "+" + $3 }
    | '(' Name ')'  { $2.to_owned() }
    ;

program -> String: statement* { words($1) };

statement -> (String, Rc<()>)
    : Name '=' Num ('+' Num)* ';'  { ($1.to_owned(), alive.clone()) }
    | "if" '(' program ')'         { (format!("if({})", $3), alive.clone()) }
    | error ';'                    { (format!("E<{}>", $1), alive.clone()) }
    ;
%%
fn words(items: Vec<(String, Rc<()>)>) -> String {
    items.into_iter().map(|item| item.0).collect::<Vec<_>>().join(" ")
}
