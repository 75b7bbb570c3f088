// Lua 5.4. The rules have the names and the order of section 9 of its manual.

%{
use std::borrow::Cow;

use crate::{lexer::Token, tree::*};
%}
%logos "lexer.rs"
%tree
%parse-param { tree: &mut Tree<'src> }

%token Name "name"
%token Numeral "number"
%token LiteralString "string"

%describe exp "an expression"
%describe stat "a statement"
%describe args "arguments"
%describe binop "an operator"
%message { "if" Name '=' } "expected 'then', found '=': use '==' to compare"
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

block -> BlockId: spanned(stat)* spanned(retstat)? { $1.extend($2); tree.block(@$, $1) };

stat -> Stat<'src>
    : ';'                           %node Empty     { Stat::Empty }
    | varlist '=' explist           %node Assign    { Stat::Assign { targets: $1, values: $3 } }
    | functioncall %prec NO_CALL    %node Call      { Stat::Call($1) }
    | "::" name "::"                %node Label     { Stat::Label($2) }
    | "break"                       %node Break     { Stat::Break }
    | "goto" name                   %node Goto      { Stat::Goto($2) }
    | "do" block "end"              %node Do        { Stat::Do($2) }
    | "while" exp "do" block "end"  %node While     { Stat::While { condition: $2, body: $4 } }
    | "repeat" block "until" exp    %node Repeat    { Stat::Repeat { body: $2, condition: $4 } }
    | "if" separated_nonempty_list("elseif", (exp "then" block)) ("else" block[otherwise])? "end"
      %node If { Stat::If { branches: $2, otherwise: $3 } }
    | "for" name '=' exp[start] ',' exp[limit] (',' exp[step])? "do" block "end" %node For
        { Stat::For { name: $2, start: $4, limit: $6, step: $7, body: $9 } }
    | "for" namelist "in" explist "do" block "end" %node ForIn
        { Stat::ForIn { names: $2, values: $4, body: $6 } }
    | "function" funcname funcbody  %node Function  { Stat::Function { name: $2, function: $3 } }
    | "local" "function" name funcbody %node LocalFunction
        { Stat::LocalFunction { name: $3, function: $4 } }
    | "local" attnamelist ('=' explist)? %node Local
        { Stat::Local { names: $2, values: $3.unwrap_or_default() } }
    ;

attnamelist -> Vec<(Name<'src>, Option<Name<'src>>)>: separated_nonempty_list(',', (name attrib?));

attrib -> Name<'src>: '<' name '>';

retstat -> Stat<'src>: "return" explist? ';'? { Stat::Return($2.unwrap_or_default()) };

funcname -> FuncName<'src>
    : separated_nonempty_list('.', name)[path] (':' name[method])?
        { FuncName { path: $1, method: $2 } }
    ;

varlist -> Vec<ExpId>: separated_nonempty_list(',', var);

var -> ExpId
    : Name  %node Variable  { tree.exp(@$, Exp::Name($1)) }
    | prefixexp[table] '[' exp[key] ']' %node Index
        { tree.exp(@$, Exp::Index { table: $1, key: $3 }) }
    | prefixexp[table] '.' name  %node Member  { tree.exp(@$, Exp::Member { table: $1, name: $3 }) }
    ;

namelist -> Vec<Name<'src>>: separated_nonempty_list(',', name);

explist -> Vec<ExpId>: separated_nonempty_list(',', exp);

exp -> ExpId
    : "nil"                       %node Constant  { tree.exp(@$, Exp::Nil) }
    | "false"                     %node Constant  { tree.exp(@$, Exp::Bool(false)) }
    | "true"                      %node Constant  { tree.exp(@$, Exp::Bool(true)) }
    | Numeral                     %node Constant  { tree.exp(@$, Exp::Number($1)) }
    | string
    | "..."                       %node Vararg    { tree.exp(@$, Exp::Vararg) }
    | "function" funcbody         %node Closure   { tree.exp(@$, Exp::Function($2)) }
    | prefixexp %prec NO_CALL
    | tableconstructor
    | exp[left] binop exp[right]  %node Binary    { tree.exp(@$, Exp::Binary($1, $2, $3)) }
    | unop exp %prec UNARY        %node Unary     { tree.exp(@$, Exp::Unary($1, $2)) }
    ;

// Inline, so that a call need not become a `prefixexp` or a `stat` before the next '(' is shifted.
%inline prefixexp -> ExpId
    : var
    | functioncall
    | '(' exp ')'  %node Paren  { tree.exp(@$, Exp::Paren($2)) }
    ;

functioncall -> ExpId
    : prefixexp[callee] (':' name[method])? args
        { tree.exp(@$, Exp::Call { callee: $1, method: $2, args: $3 }) }
    ;

args -> Vec<ExpId>
    : '(' explist? ')'  %node Arguments  { $2.unwrap_or_default() }
    | tableconstructor                   { vec![$1] }
    | string                             { vec![$1] }
    ;

funcbody -> Function<'src>
    : '(' parlist? ')' block "end"  { Function { parameters: $2.unwrap_or_default(), body: $4 } }
    ;

parlist -> Parameters<'src>
    : separated_nonempty_list(',', name) (',' "...")?  { Parameters { names: $1, vararg: $2 } }
    | "..."  { Parameters { names: vec![], vararg: true } }
    ;

tableconstructor -> ExpId
    : '{' separated_trailing_list((',' | ';'), field) '}'  { tree.exp(@$, Exp::Table($2)) }
    ;

field -> Field<'src>
    : '[' exp[key] ']' '=' exp[value]  %node Entry  { Field::Keyed($2, $5) }
    | name '=' exp[value]              %node Entry  { Field::Named($1, $3) }
    | exp                                           { Field::Positional($1) }
    ;

// Inline, so that each operator brings its precedence into `exp binop exp`.
%inline binop -> BinOp
    : '+'    { BinOp::Add }
    | '-'    { BinOp::Sub }
    | '*'    { BinOp::Mul }
    | '/'    { BinOp::Div }
    | "//"   { BinOp::FloorDiv }
    | '^'    { BinOp::Pow }
    | '%'    { BinOp::Mod }
    | '&'    { BinOp::BitAnd }
    | '~'    { BinOp::BitXor }
    | '|'    { BinOp::BitOr }
    | ">>"   { BinOp::Shr }
    | "<<"   { BinOp::Shl }
    | ".."   { BinOp::Concat }
    | '<'    { BinOp::Lt }
    | "<="   { BinOp::Le }
    | '>'    { BinOp::Gt }
    | ">="   { BinOp::Ge }
    | "=="   { BinOp::Eq }
    | "~="   { BinOp::Ne }
    | "and"  { BinOp::And }
    | "or"   { BinOp::Or }
    ;

unop -> UnOp
    : '-'    { UnOp::Neg }
    | "not"  { UnOp::Not }
    | '#'    { UnOp::Len }
    | '~'    { UnOp::BitNot }
    ;

string -> ExpId: LiteralString { tree.exp(@$, Exp::String($1)) };

name -> Name<'src>: spanned(Name);

%rule spanned(x) -> Spanned<x>: x { Spanned { node: $1, span: @1 } };
