%regex <f64> NUM "number" r"[0-9]+" { $text.parse()? }
%skip r"\s+"
%left '+' '-'
%left '*' '/'
%%
expr -> f64
    : expr '+' expr  { $1 + $3 }
    | expr '-' expr  { $1 - $3 }
    | expr '*' expr  { $1 * $3 }
    | expr '/' expr  { $1 / $3 }
    | '(' expr ')'
    | NUM
    ;
