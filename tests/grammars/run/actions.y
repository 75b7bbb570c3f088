/* The forms that an action can take. Each start symbol is one case. */
%{
use anoa_tests::lexer::Token;
%}
%logos "../../src/lexer.rs"
%parse-param { log: &mut Vec<String> }
%start first only grow assign tricky mid_rule places type
%type <i64> first only assign places
%nterm <Vec<i64>> grow
%%
first: Num Num;
only: '(' Num ')';

grow
    : Num       { vec![$1] }
    | grow Num  { $$.push($2); }
    ;

assign: Num { if $1 > 9 { $$ = 1 } else { $$ = 0 } };

tricky -> String
    : Num {
    let mut text = format!("{}{}{}$1 @1", '}', '\'', r#"}"x"#); /* /* } */ */ // }
    'a: loop { break 'a; }
    if let n @ 1..=9 = $1 { text += &n.to_string(); }
    text + "
  two"
}
    ;

mid_rule: '+' { log.push("1".into()) } b;
b: '-' { log.push("2".into()) };

places
    : Num Name Num
      <i64>{ $1 += 10; log.push(format!("{} {:?} {:?}", $2, @2, @$)); $1 * $3 }[product] Num
        { $1 + $product + $5 }
    ;

type -> usize: Name { helper($1) };
%%
fn helper(name: &str) -> usize {
    name.len()
}
