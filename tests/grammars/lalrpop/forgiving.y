// Recovery.

%start Lines
// TODO: `!` is now `error`: call `recover`, which may pass over other text than LALRPOP did, and gives the action a `SyntaxError`
%define parse.recovery nearest
%parse-param { errors: &'e mut Vec<anoa_runtime::SyntaxError> }

%skip r"\s+"
%regex <&'input str> LINE r"[a-z]+"
%regex <&'input str> VALUE r"[0-9]+"

%%

Lines -> _: (Line ";")*;

Line -> Option<String>
    : LINE "=" Value  { Some(format!("{}={}", $1, $3)) }
    | error           { errors.push($1); None }
    ;

Value -> String
    : VALUE           { $1.to_owned() }
    | "(" Value* ")"  { $2.concat() }
    ;
