// Lua 5.4. The rules have the names and the order of section 9 of its manual.

%{
use std::borrow::Cow;

use crate::{lexer::Token, tree::*};
%}
%logos "lexer.rs"
%parse-param { tree: &mut Tree<'src> }

%token Name          "name"
%token Numeral       "number"
%token LiteralString "string"

%describe exp   "an expression"
%describe stat  "a statement"
%describe args  "arguments"
%describe binop "an operator"
%message { "if" Name '=' }    "expected 'then', found '=': use '==' to compare"
%message { "while" Name '=' } "expected 'do', found '=': use '==' to compare"

// Lets a repair supply a missing name. A tree that needed repair is thrown away.
%insert Name { "_" }

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

// `a = f (g)()` could be two statements. Lua makes it one: a '(' goes on with the call.
%precedence NO_CALL
%precedence '('

%%

chunk -> BlockId: block;

block -> BlockId
    : spanned(stat)* spanned(retstat)?  { $1.extend($2); tree.block(@$, $1) }
    ;

stat -> Stat<'src>
    : ';'                                   { Stat::Empty }
    | varlist '=' explist                   { Stat::Assign { targets: $1, values: $3 } }
    | functioncall %prec NO_CALL            { Stat::Call($1) }
    | "::" name "::"                        { Stat::Label($2) }
    | "break"                               { Stat::Break }
    | "goto" name                           { Stat::Goto($2) }
    | "do" block "end"                      { Stat::Do($2) }
    | "while" exp "do" block "end"          { Stat::While { condition: $2, body: $4 } }
    | "repeat" block "until" exp            { Stat::Repeat { body: $2, condition: $4 } }
    | "if" separated_nonempty_list("elseif", (exp "then" block)) ("else" block)? "end"
                                            { Stat::If { branches: $2, otherwise: $3 } }
    | "for" name '=' exp ',' exp (',' exp)? "do" block "end"
                                            { Stat::For { name: $2, start: $4, limit: $6, step: $7, body: $9 } }
    | "for" namelist "in" explist "do" block "end"
                                            { Stat::ForIn { names: $2, values: $4, body: $6 } }
    | "function" funcname funcbody          { Stat::Function { name: $2, function: $3 } }
    | "local" "function" name funcbody      { Stat::LocalFunction { name: $3, function: $4 } }
    | "local" attnamelist ('=' explist)?    { Stat::Local { names: $2, values: $3.unwrap_or_default() } }
    ;

attnamelist -> Vec<(Name<'src>, Option<Name<'src>>)>: separated_nonempty_list(',', (name attrib?));

attrib -> Name<'src>: '<' name '>';

retstat -> Stat<'src>: "return" explist? ';'?  { Stat::Return($2.unwrap_or_default()) };

funcname -> FuncName<'src>
    : separated_nonempty_list('.', name) (':' name)?  { FuncName { path: $1, method: $2 } }
    ;

varlist -> Vec<ExpId>: separated_nonempty_list(',', var);

var -> ExpId
    : Name                   { tree.exp(@$, Exp::Name($1)) }
    | prefixexp '[' exp ']'  { tree.exp(@$, Exp::Index { table: $1, key: $3 }) }
    | prefixexp '.' name     { tree.exp(@$, Exp::Member { table: $1, name: $3 }) }
    ;

namelist -> Vec<Name<'src>>: separated_nonempty_list(',', name);

explist -> Vec<ExpId>: separated_nonempty_list(',', exp);

exp -> ExpId
    : "nil"                    { tree.exp(@$, Exp::Nil) }
    | "false"                  { tree.exp(@$, Exp::Bool(false)) }
    | "true"                   { tree.exp(@$, Exp::Bool(true)) }
    | Numeral                  { tree.exp(@$, Exp::Number($1)) }
    | string
    | "..."                    { tree.exp(@$, Exp::Vararg) }
    | "function" funcbody      { tree.exp(@$, Exp::Function($2)) }
    | prefixexp %prec NO_CALL
    | tableconstructor
    | exp binop exp            { tree.exp(@$, Exp::Binary($1, $2, $3)) }
    | unop exp %prec UNARY     { tree.exp(@$, Exp::Unary($1, $2)) }
    ;

// Inline, so that a call need not become a `prefixexp` or a `stat` before the next '(' is shifted.
%inline prefixexp -> ExpId
    : var
    | functioncall
    | '(' exp ')'  { tree.exp(@$, Exp::Paren($2)) }
    ;

functioncall -> ExpId
    : prefixexp (':' name)? args  { tree.exp(@$, Exp::Call { callee: $1, method: $2, args: $3 }) }
    ;

args -> Vec<ExpId>
    : '(' explist? ')'  { $2.unwrap_or_default() }
    | tableconstructor  { vec![$1] }
    | string            { vec![$1] }
    ;

funcbody -> Function<'src>
    : '(' parlist? ')' block "end"  { Function { parameters: $2.unwrap_or_default(), body: $4 } }
    ;

parlist -> Parameters<'src>
    : separated_nonempty_list(',', name) (',' "...")?  { Parameters { names: $1, vararg: $2 } }
    | "..."                                            { Parameters { names: vec![], vararg: true } }
    ;

tableconstructor -> ExpId
    : '{' separated_trailing_list((',' | ';'), field) '}'  { tree.exp(@$, Exp::Table($2)) }
    ;

field -> Field<'src>
    : '[' exp ']' '=' exp  { Field::Keyed($2, $5) }
    | name '=' exp         { Field::Named($1, $3) }
    | exp                  { Field::Positional($1) }
    ;

// Inline, so that each operator brings its precedence into `exp binop exp`.
%inline binop -> BinOp
    : '+'   { BinOp::Add }    | '-'   { BinOp::Sub }      | '*'  { BinOp::Mul }
    | '/'   { BinOp::Div }    | "//"  { BinOp::FloorDiv } | '^'  { BinOp::Pow }
    | '%'   { BinOp::Mod }    | '&'   { BinOp::BitAnd }   | '~'  { BinOp::BitXor }
    | '|'   { BinOp::BitOr }  | ">>"  { BinOp::Shr }      | "<<" { BinOp::Shl }
    | ".."  { BinOp::Concat } | '<'   { BinOp::Lt }       | "<=" { BinOp::Le }
    | '>'   { BinOp::Gt }     | ">="  { BinOp::Ge }       | "==" { BinOp::Eq }
    | "~="  { BinOp::Ne }     | "and" { BinOp::And }      | "or" { BinOp::Or }
    ;

unop -> UnOp
    : '-' { UnOp::Neg } | "not" { UnOp::Not } | '#' { UnOp::Len } | '~' { UnOp::BitNot }
    ;

string -> ExpId: LiteralString  { tree.exp(@$, Exp::String($1)) };

name -> Name<'src>: spanned(Name);

%rule spanned(x) -> Spanned<x>: x  { Spanned { node: $1, span: @1 } };
