/* Repeats, groups, parameterised rules and inlining. */
%{
use anoa_tests::lexer::Token;
%}
%logos "../../src/lexer.rs"
%parse-param { log: &mut Vec<i64> }
%start item repeats groups lists pairs sum many ordered pinned extended marked
%type <String> item repeats groups lists pairs many pinned
%left '+' '-'
%left '*'
%rule pair(a, b) -> (a, b): a b { ($a, $b) };
%%
item
    : "pub"? Name '=' Name  { format!("{} {}", $1, $2) }
    | Name '(' ')'          { $1.to_owned() }
    ;

repeats: Num? Name* '+'* '-'? '(' Num+ '!'+ { format!("{:?}", ($1, $2, $3, $4, $6, $7, @2)) };

groups
    : ('+' Num | '-' '-' Num) (Name Num)* ('!' | ';') (<i64>{ 7 } | '*' Num <i64>{ -$2 })
        { format!("{:?}", ($1, $2, $4)) }
    ;

lists
    : delimited('(', separated_list(',', Num), ')') '[' separated_trailing_list(',', Name) ']'
      separated_nonempty_list(';', preceded('-', Num)) terminated(Name, '!')
        { format!("{:?}", ($1, $3, $5, $6)) }
    ;

pairs: pair(Name, pair(Num, '!')) right(Num) { format!("{:?}", ($1, $2)) };

%rule right(x) -> Vec<x>
    : %empty      { Vec::new() }
    | x right(x)  { $2.push($1); $2 }
    ;

sum -> i64
    : sum binop sum  { $2($1, $3) }
    | Num
    ;

%inline binop -> fn(i64, i64) -> i64
    : '+'  { |a, b| a + b }
    | '-'  { |a, b| a - b }
    | '*'  { |a, b| a * b }
    ;

many
    : "pub"? "let"? "if"? '+'? '-'? '*'? '<'? '!'? '['? ']'? Name '=' Num? ','? ';'? '+'? '-'? '*'?
      '<'? '!'? '['? ']'? { format!("{:?}", ($1, $7, $10, $11, $13, $22, @11, @13, @$)) }
    | Name '(' ')'  { $1.to_owned() }
    ;

extended -> Vec<i64>: Num+ ';' { $$.push(0) };

marked -> i64
    : marked '+' '!'? marked  { $1 + $4 }
    | marked '*' '!'? marked  { $1 * $4 }
    | Num
    ;

ordered: logged logged { log.push(0) };
%inline logged: Num { log.push($1) };

pinned: Num? '+'? { log.extend($1) } Name { format!("{:?}", ($1, $2, $4)) };
